/* The number format of each of a workbook's cell styles. */
#pragma once

#include "formats/sheet/ls-number-format.h"
#include "formats/sheet/ls-package.h"

typedef struct _LsXlsxStyles LsXlsxStyles;

LsXlsxStyles *ls_xlsx_styles_new (void);
void ls_xlsx_styles_free (LsXlsxStyles *self);

/* Reads the part of the styles into the LsXlsxStyles that is given as its data. */
extern const LsPartParser ls_xlsx_styles_parser;

/* General, for a @style that the workbook lacks. Valid as long as @self. */
LsNumberFormat ls_xlsx_styles_get (const LsXlsxStyles *self, guint style);
