/* The Navigation view: the state graph, with search, editing and export. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_NAVIGATION_VIEW (ls_navigation_view_get_type ())
G_DECLARE_FINAL_TYPE (LsNavigationView, ls_navigation_view, LS, NAVIGATION_VIEW, AdwBin)

/* Adds the view and the problems list. */
void ls_navigation_view_attach (LsWindow *window);
