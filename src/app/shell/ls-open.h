/* Opening projects, off the interface thread. Errors are shown over @window. */
#pragma once

#include "app/shell/ls-window.h"

void ls_open_ask (LsWindow *window);
/* An example opens as a copy with no file. */
void ls_open_path (LsWindow *window, const char *path);
void ls_open_file (LsWindow *window, GFile *file);

/* Asks about the work that a crash left behind, if there is any. */
void ls_open_offer_drafts (LsWindow *window);

void ls_open_add_recent (const char *path);
/* Keeps @menu filled with the recent projects, for as long as it lives. */
void ls_open_list_recent (GMenu *menu);
/* Whether a project is being read for a window. */
gboolean ls_open_is_pending (void);
