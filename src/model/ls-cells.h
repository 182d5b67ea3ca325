/* Characters for a controller to draw in its own font, where it takes no pictures but stored ones.
 * Once they are attached to a legend they never change. */
#pragma once

#include "base/ls-rect.h"
#include "model/ls-image.h"

/* The size of a character that can be put anywhere. */
#define LS_CELL_WIDTH 8
#define LS_CELL_HEIGHT 10
#define LS_CELL_RUN_MAX 12

/* Characters side by side. Each covers its whole cell, a space too. */
typedef struct
{
  LsPoint at;                     /* in the legend */
  char text[LS_CELL_RUN_MAX + 1]; /* printable ASCII */
  LsColor ink, paper;
  guint group; /* runs of one group may overlap, so they are sent together and in order */
} LsCellRun;

typedef struct
{
  GArray *runs;      /* of LsCellRun, by group */
  gboolean is_large; /* for LS_LIVE_WHOLE_TEXT: which font. There is then a run for each row */
} LsCells;

LsCells *ls_cells_new (void);
void ls_cells_free (LsCells *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsCells, ls_cells_free)

/* Says that @legend, which is still its maker's, is what @self looks like. Takes over @self. */
void ls_cells_attach (LsCells *self, LsImage *legend);
/* NULL for any other image, and for NULL. */
const LsCells *ls_cells_get_attached (LsImage *legend);

/* The LsCellRun that turn @before, which may be NULL for a stored legend, into @self. */
GArray *ls_cells_list_changes (const LsCells *self, const LsCells *before);
