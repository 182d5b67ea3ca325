/* Where a word of Latin, Cyrillic or Greek letters can take a hyphen. A legend does not say which
 * language it is in, so this goes by what their syllables have in common. */
#pragma once

#include <glib.h>

/* Sets @starts[i] for each of the @length letters of @word that may begin a row. */
void ls_syllables_find (const gunichar *word, int length, gboolean *starts);
