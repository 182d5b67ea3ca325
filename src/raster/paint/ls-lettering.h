/* Sets a page's text, icon and bar graph into pixels. Safe on any thread. */
#pragma once

#include "model/ls-project.h"
#include "raster/paint/ls-tracing.h"

/* An LsText's font is a built-in id, perhaps with a multiple ("5x7*2"), or starts with one of: */
#define LS_FONT_PREFIX_BDF "bdf:"
#define LS_FONT_PREFIX_SYSTEM "system:"
#define LS_FONT_MAX_MULTIPLE 4
/* The automatic font of smooth text. */
#define LS_LETTERING_SMOOTH_FONT LS_FONT_PREFIX_SYSTEM "Roboto,Sans Medium"

/* The background of a new key on a colour display. */
#define LS_LETTERING_BACKGROUND 0x103070

/* The text that a new key gets on @page, which may be NULL: on a colour display it is smooth, and
 * has a background unless the page has a drawing. */
LsText *ls_lettering_new_text (LsProject *project, LsPage *page, const char *string);

/* The largest automatic font that suits all of @texts, for the `shared_font` of each. Those that
 * name a font or have no words do not count; NULL if none is left. */
char *ls_lettering_choose_font (const LsText *const *texts, guint n_texts, LsProject *project,
                                const LsDisplay *display);

/* Fills in the mask and the other results, for the visible part of @display.
 * Another font stands in for one that is not there, and samples for values. */
void ls_lettering_set (LsText *text, LsProject *project, const LsDisplay *display);
/* The same, taking all of its string as plain text, and noting where things go. */
void ls_lettering_trace (LsText *text, LsProject *project, const LsDisplay *display,
                         LsTracing *tracing);
/* The same as the first edition did it: never smooth, in one font, and broken only at spaces. */
void ls_lettering_set_plainly (LsText *text, LsProject *project, const LsDisplay *display);
/* Whether @text asks to be smooth, and can be. */
gboolean ls_lettering_is_smooth (const LsText *text, LsProject *project, const LsDisplay *display);

/* Sets a copy of @text and gives it to @page. NULL or an empty text removes the page's. */
void ls_lettering_apply (LsProject *project, LsPage *page, const LsText *text);

/* Whether @font is built in, in the project or installed. The automatic font, NULL, always is. */
gboolean ls_lettering_has_font (LsProject *project, const char *font);
/* The built-in or imported font that @font names, borrowed, with its multiple; or NULL. */
LsFont *ls_lettering_find_bitmap_font (LsProject *project, const char *font, int *multiple);
