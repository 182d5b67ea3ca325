/* The text that a spreadsheet shows for a value in a number format. A workbook does not say which
 * separators its author saw, so the decimal one is a point and the grouping one a comma. */
#pragma once

#include <glib.h>

/* @code is a format such as `#,##0.0 "dB";[Red]-0`. Dates, times and exponents are not its job. */
char *ls_number_shown_dup (const char *code, double value);
/* The same for a cell of text. NULL where the format leaves it as it is. */
char *ls_number_shown_dup_text (const char *code, const char *text);
