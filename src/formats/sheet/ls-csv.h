#pragma once

#include "formats/sheet/ls-worksheet.h"

/* Splits UTF-8 @text at @delimiter, with quotes as Excel and LibreOffice write them. */
LsWorksheet *ls_csv_parse (const char *text, char delimiter, GError **error);
