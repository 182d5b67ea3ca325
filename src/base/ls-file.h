/* The one way that users' files are read and written. Errors name the file. */
#pragma once

#include <glib.h>

/* Refuses a file of more than @max_size bytes without holding more than that. */
GBytes *ls_file_read (const char *path, gsize max_size, GError **error);

/* For a program that does one job and ends: from now on, what it reads is known as an input. */
void ls_file_track_inputs (void);
gboolean ls_file_is_input (const char *path);

/* Atomic: on any failure the old file stays whole. Writes through a symbolic link, and keeps the
 * owner, the mode and hard links. For a path that the user has named, see ls-output.h. */
gboolean ls_file_write (const char *path, GBytes *contents, GError **error);
/* Not atomic: for what has to stay the same file. */
gboolean ls_file_write_in_place (const char *path, const char *data, gsize length, GError **error);

/* Text as NUL-terminated UTF-8 with no byte-order mark, from UTF-8, UTF-16 or UTF-32. Anything
 * else is read as @fallback_charset, or, where that is NULL, refused with its line. Takes over
 * @bytes, so that a large file is not held twice. */
char *ls_file_decode_text (GBytes *bytes, const char *fallback_charset, GError **error);
