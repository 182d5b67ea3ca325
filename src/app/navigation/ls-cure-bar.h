/* A button for each cure of a key that loses its state, and what remembering it costs. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_CURE_BAR (ls_cure_bar_get_type ())
G_DECLARE_FINAL_TYPE (LsCureBar, ls_cure_bar, LS, CURE_BAR, AdwBin)

GtkWidget *ls_cure_bar_new (LsDocument *document, LsScreen *screen, LsSwitchSet switches);
