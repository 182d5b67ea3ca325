/* Uses the glyphs of a bitmap typeface: in a line of text, or in a controller's fixed boxes. */
#pragma once

#include "model/ls-controller.h"
#include "model/ls-font.h"

/* Longer lines are cut here, far beyond any display. */
#define LS_TEXT_LINE_MAX_WIDTH 1024

/* One line of text in pixels. */
typedef struct
{
  LsImage *image; /* mono; owned */
  int capitals;   /* the row that the tops of capitals are on */
  int baseline;   /* the first row below them */
} LsTextLine;

/* A character that the font lacks is drawn as a box, and added to @missing. */
LsTextLine ls_typeface_set_line (LsFont *font, const char *text, GString *missing);
/* The same, with letters closed up wherever they would not touch. */
LsTextLine ls_typeface_set_condensed (LsFont *font, const char *text, GString *missing);
/* Adds @code to such a list, unless it is there. */
void ls_typeface_note_missing (GString *missing, gunichar code);

/* A font stores no baseline, but its H stands on it. */
LsRect ls_typeface_get_capital (LsFont *font);

/* A glyph in a new image of the given size. One that is too large is moved inside and then
 * squeezed, never cut. NULL where the font lacks it. */
LsImage *ls_typeface_new_box (LsFont *font, gunichar code, int width, int height);

/* The character that a user font's code stands for: as in Latin-1. 0 for a control code. */
gunichar ls_typeface_get_slot_character (guint code);
/* Gives @font every glyph of @slot that @source has, as one edit. Returns how many. */
guint ls_typeface_fill_slot (LsFont *font, const LsFontSlot *slot, LsFont *source);
