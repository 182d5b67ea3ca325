/* The system calls behind ls_file_write() and ls-output.h. They return 0 or an errno. */
#pragma once

#include <glib.h>

/* Whenever the program is killed, @path, which is no link, holds all of the old contents or all of
 * the new. Removes the temporary files that a killed program left in its folder. */
int ls_replace_file (const char *path, GBytes *contents);

/* A file that is safely on the disk, or none. EEXIST where @path is taken. */
int ls_replace_create (const char *path, GBytes *contents, int mode);
