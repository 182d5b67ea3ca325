/* The files of a folder, on disk or in a zip. A zip is read in memory and never unpacked. What it
 * holds has a path as if the zip were a folder, such as "demo.zip/Demo1/Attributes.xlsx". Safe on
 * any thread; errors name the file. */
#pragma once

#include <glib.h>

typedef struct _LsDirectory LsDirectory;

/* Whether @path is a folder or a zip, or a folder in a zip. */
gboolean ls_directory_exists (const char *path);
/* The zip that @path is or lies in, or NULL. */
char *ls_directory_find_zip (const char *path);

/* Of a zip that holds no pictures beside its one folder, it opens that folder too. */
LsDirectory *ls_directory_open (const char *path, GError **error);
LsDirectory *ls_directory_ref (LsDirectory *self);
void ls_directory_unref (LsDirectory *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsDirectory, ls_directory_unref)

/* Of the innermost folder that was opened. */
const char *ls_directory_get_path (LsDirectory *self);
/* Borrowed paths, in no order, and without what systems leave beside a user's files. */
GPtrArray *ls_directory_get_files (LsDirectory *self);
/* The names of the folders in it that hold pictures. */
GPtrArray *ls_directory_get_subfolders (LsDirectory *self);

/* With no @self, a zip that @path lies in is opened for this file alone. */
GBytes *ls_directory_read (LsDirectory *self, const char *path, gsize max_size, GError **error);
/* Whether one of its files begins as a picture does. */
gboolean ls_directory_sniff_picture (LsDirectory *self, const char *path);
