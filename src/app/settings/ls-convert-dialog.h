/* Changes the controller of a window's project, after showing what that will cost. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_CONVERT_DIALOG (ls_convert_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsConvertDialog, ls_convert_dialog, LS, CONVERT_DIALOG, AdwWindow)

void ls_convert_dialog_present (LsWindow *parent);
