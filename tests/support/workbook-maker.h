#pragma once

#include <glib.h>

/* Before a tab's rows, it hides the tab. */
#define HIDDEN_TAB "<!-- hidden -->"

/* An .xlsx with these rows in each tab, up to a NULL. Style 1 is scientific, 2 a date, 3 a
 * percentage, 4 has four digits, 5 is scientific by a code of its own, and 6 has a sign and the
 * unit dB, with text in brackets. */
GBytes *make_workbook (const char *strings, const char *const *tabs);
