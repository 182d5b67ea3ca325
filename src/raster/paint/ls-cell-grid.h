/* Where the lines of a text with values go among a controller's characters. The samples decide, so
 * that nothing moves as values change. For ls-cell-text.c. */
#pragma once

#include "model/ls-cells.h"
#include "model/ls-controller.h"
#include "model/ls-text.h"

/* How much ink the empty part of a bar graph has. */
#define LS_CELL_GRID_TRACK 77

typedef struct
{
  const char *id; /* of the built-in font that stands for it */
  int width, height, top;
  int box_width, box_height;
  gboolean is_large;
} LsCellFont;

typedef struct
{
  guint index;
  char *template;
  gboolean is_sent; /* or else it is only in the stored legend */
  /* What the controller's font lacks stays in the stored legend, if it is outside the values. */
  char *before, *after;
  guint first_column, n_columns, n_rows;
  LsAlign align;
  int y;
} LsCellLine;

typedef struct
{
  const LsText *text;
  gboolean is_whole; /* the controller replaces the whole legend */
  const LsCellFont *font;
  LsRect visible, icon, words;
  GArray *lines; /* of LsCellLine */
  guint n_columns, n_rows;
  int left, pitch, bar_y;
  gboolean fits;
  GString *lost; /* the characters that are spelt otherwise */
  LsColor ink, paper, track;
} LsCellGrid;

/* Borrows @text. */
void ls_cell_grid_init (LsCellGrid *self, const LsText *text, LsLiveWay way,
                        const LsDisplay *display);
void ls_cell_grid_clear (LsCellGrid *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsCellGrid, ls_cell_grid_clear)

gboolean ls_cell_grid_is_inverse (const LsCellGrid *self, const LsCellLine *line);
