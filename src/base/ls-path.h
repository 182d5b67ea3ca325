/* Paths as the system follows them. After a symbolic link, `..` leads to the parent of the link's
 * target, whereas g_canonicalize_filename() and GFile go by the spelling. */
#pragma once

#include <glib.h>

/* Absolute, and without `..` unless that leads nowhere. Later links keep their names. */
char *ls_path_make_absolute (const char *path);
/* The same with every link followed, to a file that need not exist. */
char *ls_path_resolve (const char *path);
/* By whatever names and links; also for a file that is yet to be made. */
gboolean ls_path_is_same_file (const char *a, const char *b);
