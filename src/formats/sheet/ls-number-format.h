/* What a spreadsheet's number format says about what was typed into a cell. */
#pragma once

#include "formats/sheet/ls-worksheet.h"

typedef struct
{
  const char *code; /* borrowed */
  LsCellKind kind;
  gboolean percent;
  guint8 digits;   /* before the point, at least */
  guint8 decimals; /* after it, where the format fixes them */
} LsNumberFormat;

/* @code is NULL for a format that the workbook gives by its built-in @id alone. */
LsNumberFormat ls_number_format_parse (guint id, const char *code);

/* @value as it may have been typed: with a point, and no grouping or literal text. */
char *ls_number_format_apply (LsNumberFormat format, double value);
