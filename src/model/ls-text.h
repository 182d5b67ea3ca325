/* The editable layer over a page's drawing: text, an icon and a bar graph. A page keeps its own
 * copy; to edit, copy that, change the fields and give it to ls_lettering_apply(). */
#pragma once

#include "model/ls-finding.h"
#include "model/ls-image.h"
#include "model/ls-values.h"

typedef enum
{
  LS_ALIGN_CENTER,
  LS_ALIGN_START,
  LS_ALIGN_END
} LsAlign;
typedef enum
{
  LS_ICON_ABOVE,
  LS_ICON_LEFT,
  LS_ICON_RIGHT,
  LS_ICON_BELOW
} LsIconPlace;

/* A byte of the mask. */
typedef enum
{
  LS_MASK_CLEAR,
  LS_MASK_INK,
  LS_MASK_PAPER
} LsMaskValue;

/* How sure it is that the mask shows the text, which a script may have edited in the file. */
typedef enum
{
  LS_TEXT_SET,         /* set here, or vouched for by the file's mark */
  LS_TEXT_UNMARKED,    /* just as the first edition sets it */
  LS_TEXT_UNCERTAIN,   /* unmarked, and either it or the computer's fonts have changed */
  LS_TEXT_UNCHECKED,   /* the same, where the font that it names is absent */
  LS_TEXT_STOOD_IN,    /* edited, and set again without its font */
  LS_TEXT_OVERPRINTED, /* set over frames that may still hold an earlier text */
} LsTextStanding;

#define LS_TEXT_NO_BAR (-1)
#define LS_TEXT_MAX_ICON_SCALE 8
#define LS_TEXT_MAX_VALUES 32

/* The values at which a bar graph is empty and full. They differ, and either may be the larger. */
typedef struct
{
  double empty, full;
} LsBarRange;
/* Whole numbers up to here are exact. */
#define LS_BAR_MAX_END 1e15

typedef struct
{
  char *string; /* lines end in \n; never NULL */
  char *font; /* NULL: the largest that fits; else a built-in id, "bdf:NAME" or "system:DESCRIPTION"
               */
  /* Counts only where `font` is NULL: what ls_lettering_choose_font() gave it and the texts that it
   * belongs with. The automatic font is no larger. */
  char *shared_font;
  LsAlign align;
  LsAlign valign;
  guint32 inverse_lines; /* bit n: line n stands in an inverse bar */
  char *icon;            /* a built-in icon's id, or NULL */
  LsIconPlace icon_place;
  int icon_scale; /* in heights of the pixel icons; 0: as large as the text allows */
  int bar;        /* percent, or LS_TEXT_NO_BAR */
  LsColor color;  /* the ink on a colour legend */
  /* On a colour legend, what shows where the drawing is black. Black is none. */
  LsColor background;
  gboolean smooth; /* antialiased, on a colour display and in any font but a bitmap one */
  char *extra;     /* as in ls-object.h */

  /* See ls-template.h. */
  LsValues *values; /* the samples, or NULL */
  char *bar_value;  /* the one that `bar` follows, or NULL */
  LsBarRange bar_range;

  /* The result of setting it. It is saved, so that the font need not be there to draw. */
  GBytes *mask;     /* an LsMaskValue per pixel of the legend; NULL until it is set */
  GBytes *coverage; /* for a smooth result, how much ink each pixel has, to 255; else NULL */
  gboolean overflows;
  gboolean is_tiny; /* too small to read */
  char *missing;    /* the characters that the font lacks, or NULL */

  /* What loading found, which holds only while `mask` is still the one that was judged. */
  LsTextStanding standing;
  GBytes *judged_mask;
} LsText;

#define LS_TYPE_TEXT (ls_text_get_type ())
GType ls_text_get_type (void);

/* Centred, in the automatic font. */
LsText *ls_text_new (const char *string);
LsText *ls_text_copy (const LsText *self);
void ls_text_free (LsText *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsText, ls_text_free)

/* No string, icon or bar. */
gboolean ls_text_is_empty (const LsText *self);
/* More than white space in its string. */
gboolean ls_text_has_words (const LsText *self);
/* The offset of @size within @room. What is too large shows its beginning. */
int ls_text_align (LsAlign alignment, int size, int room);

LsTextStanding ls_text_get_standing (const LsText *self);
void ls_text_set_standing (LsText *self, LsTextStanding standing);
/* Adds a finding for each doubt that its pixels say what it does: by its standing, or by being too
 * small to read. @self may be NULL. */
void ls_text_report_doubt (const LsText *self, const char *page, GPtrArray *findings);
/* The second of those alone. */
void ls_text_report_tiny (const LsText *self, const char *page, GPtrArray *findings);

/* Sets the background, and white or black ink, whichever stands out on it. */
void ls_text_set_background (LsText *self, LsColor background);

/* @coverage is how much ink there is, to 255. */
LsColor ls_text_blend (LsColor under, LsColor ink, guint coverage);
/* @drawing with the mask laid over it. @self may be NULL. */
LsImage *ls_text_compose (const LsText *self, LsImage *drawing);
