/* What a document last read from its file or wrote to it, by which another program's change is
 * told from its own. Shared with workers: safe on any thread. */
#pragma once

#include "model/ls-project.h"

#define LS_TYPE_DISK_FILE (ls_disk_file_get_type ())
G_DECLARE_FINAL_TYPE (LsDiskFile, ls_disk_file, LS, DISK_FILE, GObject)

LsDiskFile *ls_disk_file_new (void);
/* @digest is that of the contents, or NULL where they are not known. */
void ls_disk_file_set (LsDiskFile *self, const char *path, const char *digest);
char *ls_disk_file_dup_digest (LsDiskFile *self);

/* ls_project_file_load(), which sets @digest whenever the file could be read. If that equals
 * @unless, which may be NULL, it gives neither a project nor an error. */
LsProject *ls_disk_file_load (const char *path, const char *unless, char **digest, GError **error);

/* Fails with G_IO_ERROR_WRONG_ETAG if another program has changed the file, unless @regardless.
 * Contents that are not the document's own are kept, at the path that @kept is set to. */
gboolean ls_disk_file_save (LsDiskFile *self, LsProject *project, const char *path,
                            gboolean regardless, char **kept, GError **error);
