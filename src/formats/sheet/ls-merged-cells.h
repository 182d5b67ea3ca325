/* A workbook keeps the value of merged cells in the first alone. */
#pragma once

#include "formats/sheet/ls-form.h"

/* Copies each such value into the rows below it that have a cell of their own, and a hex value of
 * NKK's forms into the columns beside it too. A value that merging hides is dropped, with a
 * warning. @room is as in ls_worksheet_add(). */
gboolean ls_merged_cells_fill (LsWorksheet *sheet, LsForm form, guint *room, GPtrArray *warnings,
                               GError **error);
