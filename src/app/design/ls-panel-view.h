/* The selected screen as the lit panel. Signal: "typed" (the first character, or NULL). */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_PANEL_VIEW (ls_panel_view_get_type ())
G_DECLARE_FINAL_TYPE (LsPanelView, ls_panel_view, LS, PANEL_VIEW, LsDesignPart)

/* The selected switches, empty ones included: bit n is switch n. */
LsSwitchSet ls_panel_view_get_switches (LsPanelView *self);
void ls_panel_view_focus_switch (LsPanelView *self);
/* Selects them, and gives the panel the keyboard. */
void ls_panel_view_select_switches (LsPanelView *self, LsSwitchSet switches);
