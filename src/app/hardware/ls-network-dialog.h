/* Shows and changes the Ethernet settings of the controller on the window's port. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_NETWORK_DIALOG (ls_network_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsNetworkDialog, ls_network_dialog, LS, NETWORK_DIALOG, AdwWindow)

/* Reads them at once. The window's port must not be busy. */
void ls_network_dialog_present (LsWindow *window);
