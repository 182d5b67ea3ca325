/* The Fonts view: edits the user fonts that the controller stores. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_FONTS_VIEW (ls_fonts_view_get_type ())
G_DECLARE_FINAL_TYPE (LsFontsView, ls_fonts_view, LS, FONTS_VIEW, AdwBin)

void ls_fonts_view_attach (LsWindow *window);
