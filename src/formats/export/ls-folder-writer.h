/* Writes a folder's worth of files all or not at all, among files that are not its own.
 *
 * A hidden list in the folder names what the last export wrote. The next one removes those files,
 * unless they were edited since, and no others. */
#pragma once

#include "model/ls-finding.h"

typedef struct _LsFolderWriter LsFolderWriter;

/* Makes @folder if need be. Freeing an uncommitted writer leaves everything as it was. */
LsFolderWriter *ls_folder_writer_new (const char *folder, GError **error);
void ls_folder_writer_free (LsFolderWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsFolderWriter, ls_folder_writer_free)

/* Takes over @contents. @name may lie in one subfolder, as "inner/file". */
gboolean ls_folder_writer_add (LsFolderWriter *self, const char *name, GBytes *contents,
                               GError **error);
/* Whether a file that is in the folder now will be left there beside the new ones. */
gboolean ls_folder_writer_spares (LsFolderWriter *self, const char *name);
/* Keeps a copy of any other file that is in the way, and names it in @warnings. */
gboolean ls_folder_writer_commit (LsFolderWriter *self, GPtrArray *warnings, GError **error);

/* Whether @folder is empty or holds an earlier export. */
gboolean ls_folder_writer_may_use (const char *folder);

/* @text as part of a file name that every system takes. */
char *ls_folder_writer_make_name (const char *text);
