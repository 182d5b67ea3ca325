/* Asks for the controller and the number of switches, and opens an empty project. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_NEW_DIALOG (ls_new_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsNewDialog, ls_new_dialog, LS, NEW_DIALOG, AdwWindow)

void ls_new_dialog_present (LsWindow *parent);
