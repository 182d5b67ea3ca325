/* Test the Controller: runs the test on the window's port, and puts its questions. */
#pragma once

#include "app/hardware/ls-hardware.h"

#define LS_TYPE_PROBE_DIALOG (ls_probe_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsProbeDialog, ls_probe_dialog, LS, PROBE_DIALOG, AdwWindow)

void ls_probe_dialog_present (LsWindow *window);
