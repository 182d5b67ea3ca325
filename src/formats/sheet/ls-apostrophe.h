/* Keeps users' text as text in a CSV file. An apostrophe goes before what a spreadsheet would take
 * for a formula, or would turn into a number or a date that is spelt otherwise. Unlike ="…", it is
 * still there when the spreadsheet saves the file again. */
#pragma once

#include <glib.h>

char *ls_apostrophe_add (const char *text);
/* For a cell that is formatted as text: adds one only where ls_apostrophe_skip() would take the
 * text's own apostrophe for it. */
char *ls_apostrophe_add_if_ambiguous (const char *text);
/* The text behind the apostrophe, or all of it. */
const char *ls_apostrophe_skip (const char *text);
