/* Live mode in a window: the page being edited shows on its real switch, and real presses reach the
 * document. It steps aside for any other job, and returns afterwards. */
#pragma once

#include "app/shell/ls-window.h"

/* Adds the boolean action "win.live". */
void ls_live_mode_attach (LsWindow *window);
