/* A cell's text as the name of something, and for matching names as people type them. */
#pragma once

#include <glib.h>

/* On one line, with single spaces. Never empty. */
char *ls_cell_name_dup (const char *text);
/* The same, whatever the case and the width of its letters. */
char *ls_cell_name_dup_key (const char *text);
/* The key's letters and digits alone. */
char *ls_cell_name_dup_letters (const char *text);
