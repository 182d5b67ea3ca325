/* A window that shows the virtual controller's switches, and lets them be pressed. */
#pragma once

#include "app/hardware/ls-hardware.h"

#define LS_TYPE_VIRTUAL_PANEL (ls_virtual_panel_get_type ())
G_DECLARE_FINAL_TYPE (LsVirtualPanel, ls_virtual_panel, LS, VIRTUAL_PANEL, AdwWindow)

/* @window's virtual controller must be connected; the panel closes when it no longer is. */
void ls_virtual_panel_present (LsWindow *window);
