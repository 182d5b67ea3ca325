/* Sets one text again and again as its values change. Rows keep the font and the place that the
 * samples have, and a digit the place of any other. A value that would not fit there has the text
 * set anew, in a font that is no larger; one that fits in no font is shortened, and shows it. */
#pragma once

#include "model/ls-project.h"

typedef struct _LsValueText LsValueText;

/* Borrows @project, for its fonts. */
LsValueText *ls_value_text_new (const LsText *text, LsProject *project, const LsDisplay *display);
void ls_value_text_free (LsValueText *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsValueText, ls_value_text_free)

/* The text with its results for @live, which last until the next call. For NULL they are those of
 * the samples, which are never shortened: `overflows` tells the designer instead. */
const LsText *ls_value_text_set (LsValueText *self, const LsValues *live);
