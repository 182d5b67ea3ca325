/* Hex numbers as they survive a spreadsheet. */
#pragma once

#include "formats/sheet/ls-worksheet.h"

typedef struct
{
  const LsWorksheet *sheet;
  GPtrArray *warnings;
  /* The highest address that is expected. It settles what a number such as 1.00E+03 was typed as,
   * where only one reading lies at or below it. */
  guint likely_max;
} LsHexReader;

/* Takes 01E3, 1e3, 0x1E3 and 1E3H. Fails, naming the cell, above @max or where it is ambiguous. */
gboolean ls_hex_cell_read (const LsHexReader *reader, const LsCell *cell, guint max, guint *value,
                           GError **error);

/* Whether @cell, which may be NULL, is meant as a hex number rather than as words. */
gboolean ls_hex_cell_is_number (const LsCell *cell);
