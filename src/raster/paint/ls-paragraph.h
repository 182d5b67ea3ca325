/* Chooses the font for a page's text and breaks it into rows. For ls-lettering.c. */
#pragma once

#include "model/ls-project.h"

/* The rows of a block of text, each as tall as its capitals, accents and descenders together. */
typedef struct
{
  LsImage *image; /* owned */
  int above;      /* rows of the image above the capitals */
  int below;      /* and below the baseline */
  gboolean inverse;
} LsRow;

typedef struct
{
  GArray *rows;
  int gap;     /* between rows */
  int padding; /* between an inverse row and the edge of its bar */
  int width, height;
  gboolean fits;
  GString *missing;
} LsParagraph;

/* @text has more than white space in its string. */
LsParagraph *ls_paragraph_new (const LsText *text, LsProject *project, int width, int height);
void ls_paragraph_free (LsParagraph *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsParagraph, ls_paragraph_free)

/* The height of a row with its bar, and the distance from there to the next row. */
int ls_paragraph_get_row_height (const LsParagraph *self, guint index);
int ls_paragraph_get_gap_after (const LsParagraph *self, guint index);
