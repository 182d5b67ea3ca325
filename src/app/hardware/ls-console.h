/* The traffic of the window's port, and a field for commands. It slides up over the status bar. */
#pragma once

#include "app/hardware/ls-hardware.h"

#define LS_TYPE_CONSOLE (ls_console_get_type ())
G_DECLARE_FINAL_TYPE (LsConsole, ls_console, LS, CONSOLE, AdwBin)

/* Adds the boolean action "win.console", which shows it. */
LsConsole *ls_console_new (LsWindow *window);
/* Every byte of the log, as the Save button writes it. */
void ls_console_save (GtkWidget *console, const char *path);
