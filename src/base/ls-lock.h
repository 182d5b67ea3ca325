/* A lock on a file that the system lets go of when the program ends, however it ends. */
#pragma once

#include <glib.h>

typedef struct _LsLock LsLock;

/* Makes the file if need be. NULL where somebody else holds it, or it cannot be opened. */
LsLock *ls_lock_try (const char *path);
void ls_lock_free (LsLock *self);
