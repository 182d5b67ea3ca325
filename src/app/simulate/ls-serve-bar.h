/* Serves the simulated panel on a pseudo-terminal or a TCP port, and shows where. */
#pragma once

#include <adwaita.h>

#include "app/simulate/ls-player.h"

#define LS_TYPE_SERVE_BAR (ls_serve_bar_get_type ())
G_DECLARE_FINAL_TYPE (LsServeBar, ls_serve_bar, LS, SERVE_BAR, GtkBox)

/* Call it again whenever the player's controller may have changed its rate. */
void ls_serve_bar_show (LsServeBar *self, LsPlayer *player);
