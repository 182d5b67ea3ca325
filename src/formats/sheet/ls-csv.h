#pragma once

#include "formats/sheet/ls-worksheet.h"

/* Splits UTF-8 @text at @delimiter, with quotes as Excel and LibreOffice write them. */
LsWorksheet *ls_csv_parse (const char *text, char delimiter, GError **error);
/* As Excel's “CSV UTF-8”, which it opens without asking. Every row is as long as the first. */
GBytes *ls_csv_write (const LsWorksheet *sheet, char delimiter);
