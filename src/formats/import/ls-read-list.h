/* The plain list: a row for each key of a menu, in words. */
#pragma once

#include "formats/sheet/ls-worksheet.h"
#include "model/ls-project.h"

/* In place of the name of a screen or a style. */
#define LS_LIST_NONE "-"

/* Errors do not name the file. */
LsProject *ls_read_list (const LsWorksheet *sheet, const LsController *controller, guint n_switches,
                         GPtrArray *warnings, GCancellable *cancellable, GError **error);

/* A CSS name, "off", a basic colour in German or Japanese, #rgb, #rrggbb or rrggbb. */
gboolean ls_read_list_parse_color (const char *text, LsColor *color);
/* What that reads back exactly: an English name for a basic colour, or else #rrggbb. */
char *ls_read_list_dup_color (LsColor color);
