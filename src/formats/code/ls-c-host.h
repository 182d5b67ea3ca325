/* A project as code for a microcontroller that is the panel's host. */
#pragma once

#include "device/ls-memory.h"

/* Appends to @header and @source, which are to be the files @stem.h and @stem.c. @memory must be
 * sound. Fails, with the cure, where the project's settings hide what the code must know. */
gboolean ls_c_host_write (LsMemory *memory, const char *title, const char *stem, GString *header,
                          GString *source, GPtrArray *warnings, GError **error);
