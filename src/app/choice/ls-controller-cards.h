/* A card for each controller, with its switches as they look, in groups. One is always chosen.
 *
 * Signals: "changed". */
#pragma once

#include <adwaita.h>

#include "model/ls-controller.h"

#define LS_TYPE_CONTROLLER_CARDS (ls_controller_cards_get_type ())
G_DECLARE_FINAL_TYPE (LsControllerCards, ls_controller_cards, LS, CONTROLLER_CARDS, AdwBin)

const LsController *ls_controller_cards_get_chosen (LsControllerCards *self);
/* Gives its card the focus too. NULL keeps the choice. */
void ls_controller_cards_choose (LsControllerCards *self, const LsController *controller);
