/* Fills in the files of templates/, so that the user gets only the code that the project needs.
 *
 *   panel_, PANEL_       at the start of a word, become the prefix
 *   #if A || !B && C     is decided here, with its #else and #endif; #ifdef and #ifndef are left
 *   @name@               on a line of its own, becomes that piece as it is
 */
#pragma once

#include <glib.h>

typedef struct
{
  char *prefix, *macro_prefix; /* "desk" and "DESK" */
  GHashTable *conditions, *pieces;
} LsCTemplate;

/* The prefix is made from @stem, the name of the file without its ending. */
LsCTemplate *ls_c_template_new (const char *stem);
void ls_c_template_free (LsCTemplate *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsCTemplate, ls_c_template_free)

/* These keep @name, which must be constant. */
void ls_c_template_set (LsCTemplate *self, const char *name, gboolean holds);
gboolean ls_c_template_holds (const LsCTemplate *self, const char *name);
/* To be appended to; empty at first. */
GString *ls_c_template_get_piece (LsCTemplate *self, const char *name);

/* Appends "#define PREFIX_", and the rest of the line. */
void ls_c_template_define (const LsCTemplate *self, GString *text, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Fills in the piece "about". */
void ls_c_template_introduce (LsCTemplate *self, const char *title, const char *controller);

void ls_c_template_expand (const LsCTemplate *self, const char *file, GString *text);
