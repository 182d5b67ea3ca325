/* Asks what to read and from where, reads it, and opens it as a new project. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_READ_BACK_DIALOG (ls_read_back_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsReadBackDialog, ls_read_back_dialog, LS, READ_BACK_DIALOG, AdwWindow)

/* @window may be empty. */
void ls_read_back_dialog_present (LsWindow *window);
