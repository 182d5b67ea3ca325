/* The plain list: a row for each key of a menu, in words. */
#pragma once

#include "formats/sheet/ls-worksheet.h"
#include "model/ls-project.h"

/* Errors do not name the file. */
LsProject *ls_read_list (const LsWorksheet *sheet, const LsController *controller, guint n_switches,
                         GPtrArray *warnings, GCancellable *cancellable, GError **error);

/* A common name such as "red" or "off", a CSS name, #rgb, #rrggbb or rrggbb. */
gboolean ls_read_list_parse_color (const char *text, LsColor *color);
