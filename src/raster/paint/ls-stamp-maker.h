/* Makes stamps of pieces of a row, in the font that a text was traced in. Across, all counts from
 * where the row's ink or its indent begins, and down, from its baseline. */
#pragma once

#include "raster/paint/ls-tracing.h"

typedef struct _LsStampMaker LsStampMaker;

/* Borrows @tracing. */
LsStampMaker *ls_stamp_maker_new (const LsTracing *tracing);
void ls_stamp_maker_free (LsStampMaker *self);

/* The width of a row. @missing, which may be NULL, gains the characters that the font lacks. */
double ls_stamp_maker_measure (LsStampMaker *self, const char *text, GString *missing);
/* @text, which has no space at either end, with its ink ending at @right. */
LsStamp *ls_stamp_maker_make (LsStampMaker *self, const char *text, double right);
/* @digit in the place of a zero that ends at @right, and taking no more room. */
LsStamp *ls_stamp_maker_make_digit (LsStampMaker *self, int digit, double right);
/* That for a zero that ends at 0, which serves every place; NULL where the font is smooth. */
const LsStamp *ls_stamp_maker_get_crisp_digit (LsStampMaker *self, int digit);
