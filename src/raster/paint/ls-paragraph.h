/* Chooses the font for a page's text and breaks it into rows. For ls-lettering.c. */
#pragma once

#include "model/ls-project.h"
#include "raster/paint/ls-font-stack.h"

/* What may be done to make a text fit. */
typedef enum
{
  LS_EFFORT_PLAIN,       /* break it at spaces, in one font */
  LS_EFFORT_WHOLE_WORDS, /* break it between words, with CJK in a font of its own */
  LS_EFFORT_ALL,         /* condense and break the words too */
} LsEffort;

/* What a row was made of. */
typedef struct
{
  char *text;
  guint line;
} LsRowSource;

typedef struct
{
  GArray *rows;      /* of LsRow */
  GArray *sources;   /* an LsRowSource for each */
  LsFontStack stack; /* it borrows from the text */
  int gap;           /* between rows */
  int padding;       /* between an inverse row and the edge of its bar */
  int width, height;
  gboolean fits;
  gboolean is_tiny;
  GString *missing;
  const char *automatic_font; /* the built-in font that was chosen for it, or NULL */
} LsParagraph;

/* @text has more than white space in its string. @stretch is a pixel's height over its width. */
LsParagraph *ls_paragraph_new (const LsText *text, LsProject *project, int width, int height,
                               double stretch, LsEffort effort);
void ls_paragraph_free (LsParagraph *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsParagraph, ls_paragraph_free)

/* The height of a row with its bar, and the distance from there to the next row. */
int ls_paragraph_get_row_height (const LsParagraph *self, guint index);
int ls_paragraph_get_gap_after (const LsParagraph *self, guint index);

/* 0 for the largest of the automatic fonts, and for any other font; more for a smaller one. */
guint ls_paragraph_rank_font (const char *font);
