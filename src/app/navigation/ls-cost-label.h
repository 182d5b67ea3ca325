/* Says how many addresses it takes to remember a key, worked out off the interface thread and again
 * after each edit. Property: "fits", which is TRUE until it is known not to. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_COST_LABEL (ls_cost_label_get_type ())
G_DECLARE_FINAL_TYPE (LsCostLabel, ls_cost_label, LS, COST_LABEL, AdwBin)

/* A NULL @screen is no key. */
void ls_cost_label_set_key (LsCostLabel *self, LsDocument *document, LsScreen *screen,
                            LsSwitchSet switches);
