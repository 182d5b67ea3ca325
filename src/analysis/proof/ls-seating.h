/* A hosted panel as cells, of which each screen has one for each switch. The current screen's cells
 * are what shows; another's are what is noted for it, where it remembers the switch. So to leave a
 * screen and come back moves nothing, and its keys stay as independent as they are on the panel.
 *
 * A seating has the pages that each cell can hold, taking each by itself: all that can come about,
 * and perhaps more. */
#pragma once

#include "analysis/ls-machine.h"

/* What an action does to a cell of the screen that is current after it. */
typedef enum
{
  LS_CELL_STAYS,
  LS_CELL_GETS_PAGE,
  LS_CELL_INHERITS,          /* the page that was on the switch */
  LS_CELL_INHERITS_IF_EMPTY, /* a remembered gap, for which nothing may be noted yet */
} LsCellChange;

/* A move while some screen is current. */
typedef struct
{
  guint from, to; /* screens */
  LsMove move;
  const LsProgramAction *action;
} LsSeatedMove;

typedef struct _LsSeating LsSeating;

/* What can follow from the state of @engine. NULL where that is too much to list. Borrows
 * @machine. */
LsSeating *ls_seating_new (const LsMachine *machine, const LsEngine *engine);
void ls_seating_free (LsSeating *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsSeating, ls_seating_free)

/* Of LsSeatedMove, nearest first. */
GArray *ls_seating_get_moves (const LsSeating *self);
/* Of int, with LS_NO_PAGE for an empty cell; NULL for a screen that is never current. */
GArray *ls_seating_get_pages (const LsSeating *self, guint screen, guint sw);
/* The place of @page among those, or -1. */
int ls_seating_find (const LsSeating *self, guint screen, guint sw, int page);

/* @page is set for LS_CELL_GETS_PAGE. */
LsCellChange ls_seating_get_change (const LsSeating *self, const LsSeatedMove *move, guint sw,
                                    int *page);
/* What a cell holds in the state of @engine. */
int ls_seating_read_cell (const LsEngine *engine, guint screen, guint sw);
