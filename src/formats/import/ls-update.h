/* Brings a project in line with a plain list, such as one that was exported and then translated.
 * Only the texts, styles, colours and links that the list says otherwise are changed. No page is
 * added, removed, moved or renamed. */
#pragma once

#include <gio/gio.h>

#include "model/ls-project.h"

typedef struct
{
  const char *path;
  const char *tab, *encoding; /* as for ls_book_load() */
} LsUpdateRequest;

/* One undo step, outside any other; on failure nothing is changed. Returns a line for each change,
 * in the user's words. */
GPtrArray *ls_update (LsProject *project, const LsUpdateRequest *request, GPtrArray *warnings,
                      GCancellable *cancellable, GError **error);
