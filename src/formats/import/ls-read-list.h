/* The plain list: a row for each key of a menu, in words. */
#pragma once

#include "formats/sheet/ls-worksheet.h"
#include "model/ls-project.h"

/* Errors do not name the file. */
LsProject *ls_read_list (const LsWorksheet *sheet, const LsController *controller, guint n_switches,
                         GPtrArray *warnings, GCancellable *cancellable, GError **error);

/* A CSS name, "off", a basic colour in German or Japanese, #rgb, #rrggbb or rrggbb. */
gboolean ls_read_list_parse_color (const char *text, LsColor *color);
