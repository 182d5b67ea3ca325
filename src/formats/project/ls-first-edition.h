/* Lettering as version 1 of Legendsmith did it. Its files carry no mark, so the only way to tell
 * whether a text was edited there is to set it the same way again.
 *
 * Its characters and its choice of an automatic font are copied here, so the lettering is free to
 * change those. What must never change is how it sets these characters in a named font, with the
 * icons and bar graphs round them.
 * tests/raster/test-first-edition.c holds the pixels. Safe on any thread. */
#pragma once

#include "model/ls-project.h"

typedef enum
{
  LS_MATCH_SAME,
  LS_MATCH_EDITED,
  LS_MATCH_UNKNOWN, /* the text or the computer's fonts have changed */
} LsMatch;

/* Whether @text's mask is what its other fields gave. */
LsMatch ls_first_edition_match (const LsText *text, LsProject *project, const LsDisplay *display);

/* The mask that they give. */
GBytes *ls_first_edition_set (const LsText *text, LsProject *project, const LsDisplay *display);
/* Whether that is too small to read, which its files do not say. */
gboolean ls_first_edition_is_tiny (const LsText *text, LsProject *project,
                                   const LsDisplay *display);
