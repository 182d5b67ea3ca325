/* A project's legends as C arrays, in the order in which the bare switches take them. */
#pragma once

#include "model/ls-project.h"

/* Appends to @header, whose name without its ending is @stem. */
gboolean ls_c_images_write (LsProject *project, const char *title, const char *stem,
                            GString *header, GPtrArray *warnings, GError **error);
