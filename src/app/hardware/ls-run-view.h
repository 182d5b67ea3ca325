/* The view of a running panel. It has no tab: the status bar leads to it. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_RUN_VIEW (ls_run_view_get_type ())
G_DECLARE_FINAL_TYPE (LsRunView, ls_run_view, LS, RUN_VIEW, AdwBin)

/* Adds the view "run", its button in the status bar, and the boolean action "win.run". */
void ls_run_view_attach (LsWindow *window);
