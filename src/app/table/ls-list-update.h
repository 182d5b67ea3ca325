/* Updating the open project from a plain list. */
#pragma once

#include "app/shell/ls-window.h"

/* Asks for the file. */
void ls_list_update_choose (LsWindow *window);
/* Off the interface thread; the result is one undo step. */
void ls_list_update_start (LsWindow *window, const char *path);
