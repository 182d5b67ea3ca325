/* The .panel file, which docs/file-format.md describes. Safe on any thread. */
#pragma once

#include "model/ls-project.h"

#define LS_PROJECT_FORMAT 1
#define LS_PROJECT_SUFFIX ".panel"
#define LS_PROJECT_MAX_FILE_SIZE ((gsize) 1024 * 1024 * 1024)
#define LS_PROJECT_MAX_DEPTH 64
#define LS_PROJECT_MAX_ITEMS 100000

/* Errors name the line or the key, and for a file its path. */
LsProject *ls_project_file_load (const char *path, GError **error);
LsProject *ls_project_file_parse (GBytes *contents, GError **error);

/* The same project always gives the same bytes. Saving is atomic. */
GBytes *ls_project_file_serialize (LsProject *project);
gboolean ls_project_file_save (LsProject *project, const char *path, GError **error);
