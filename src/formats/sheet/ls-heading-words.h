/* What people write at the head of a column. Headings are part of the file format, and so do not
 * depend on the user's language. */
#pragma once

#include "formats/sheet/ls-form.h"

/* These give LS_N_COLUMNS for any other text, and ignore case, spaces and punctuation. */

/* The headings that the manual gives. */
LsColumn ls_heading_words_find (const char *text);
/* Other usual words, in English, German and Japanese. A remark in brackets is passed over. */
LsColumn ls_heading_words_find_synonym (const char *text);

const char *ls_heading_words_get_usual (LsColumn column);
