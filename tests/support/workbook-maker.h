#pragma once

#include <glib.h>

/* An .xlsx with these rows in each tab, up to a NULL. Style 1 is scientific, 2 a date, 3 a
 * percentage, 4 has four digits and 5 is scientific by a code of its own. */
GBytes *make_workbook (const char *strings, const char *const *tabs);
