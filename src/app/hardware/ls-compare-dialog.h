/* Compares the project with the controller, and lists the pages that differ. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_COMPARE_DIALOG (ls_compare_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsCompareDialog, ls_compare_dialog, LS, COMPARE_DIALOG, AdwWindow)

/* Starts at once. The window's port must not be busy. */
void ls_compare_dialog_present (LsWindow *window);
