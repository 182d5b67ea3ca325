/* Watches a document's file. It reloads another program's change where that costs nothing, and
 * otherwise shows itself, with the choice. It activates "win.save" and "win.overwrite". */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_FILE_BANNER (ls_file_banner_get_type ())
G_DECLARE_FINAL_TYPE (LsFileBanner, ls_file_banner, LS, FILE_BANNER, AdwBin)

LsFileBanner *ls_file_banner_new (LsDocument *document);

/* Looks at the file shortly, as a monitor misses some changes. */
void ls_file_banner_check (LsFileBanner *self);
/* Even over edits, which Undo brings back. */
void ls_file_banner_reload (LsFileBanner *self);
/* Whether the file is gone or unreadable, so that the window may hold the only copy. */
gboolean ls_file_banner_is_file_lost (LsFileBanner *self);
