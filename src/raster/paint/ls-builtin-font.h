/* The program's own pixel fonts: "small", "5x7", "narrow" and "7x10". Safe on any thread. */
#pragma once

#include "model/ls-font.h"

typedef struct
{
  const char *id;
  const char *label; /* N_() */
} LsBuiltinFont;

/* Smallest first. */
const LsBuiltinFont *ls_builtin_font_list (guint *n_fonts);

/* Proportional, indexed by Unicode, and never to be edited. Borrowed; NULL for an unknown id. */
LsFont *ls_builtin_font_get (const char *id);

/* A character as a character display shows it: a new mono image of the given size, with any
 * descender or accent brought inside. Blank where the font lacks the character. */
LsImage *ls_builtin_font_new_box (const char *id, gunichar code, int width, int height);
