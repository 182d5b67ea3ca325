/* A line with values as rows of a controller's characters. For ls-cell-text.c. */
#pragma once

#include "model/ls-text.h"

/* Printable ASCII that stands for @text. @lost, which may be NULL, gains what had to be changed. */
char *ls_cell_rows_dup_ascii (const char *text, GString *lost);

/* @text broken at spaces into rows of at most @n_columns. A longer word is a longer row. */
GStrv ls_cell_rows_break (const char *text, guint n_columns);
gboolean ls_cell_rows_fit (GStrv rows, guint n_columns, guint n_rows);
/* The rows for @template, a line of @text or a part of one, with its values shortened until they
 * fit. Whatever happens, none is too long and there are no more than @n_rows. */
GStrv ls_cell_rows_fill (const LsText *text, const char *template, const LsValues *live,
                         guint n_columns, guint n_rows);
/* @template with its values in place, each cut to @limit characters. */
char *ls_cell_rows_expand (const LsText *text, const char *template, const LsValues *live,
                           guint limit, GString *lost);
