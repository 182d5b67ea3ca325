#pragma once

#include "formats/sheet/ls-worksheet.h"

/* Of LsWorksheet: the workbook's tabs in order. Hidden ones are left empty. */
GPtrArray *ls_xlsx_read (GBytes *contents, GError **error);

/* A workbook of one tab. Every cell is formatted as text, so that hex survives editing and nothing
 * is taken for a formula. The same sheet always gives the same bytes. */
GBytes *ls_xlsx_write (const LsWorksheet *sheet);
