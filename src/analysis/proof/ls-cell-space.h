/* Sets of a hosted panel's states, and the search backward through them. A set is an array with a
 * condition on the cells of ls-seating.h for each screen that may be current; g_free() it. */
#pragma once

#include "analysis/proof/ls-logic.h"
#include "analysis/proof/ls-seating.h"

typedef struct _LsCellSpace LsCellSpace;

/* Borrows all. @start is the engine that @seating was made from. */
LsCellSpace *ls_cell_space_new (const LsMachine *machine, const LsSeating *seating,
                                const LsEngine *start, LsLogic *logic);
void ls_cell_space_free (LsCellSpace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsCellSpace, ls_cell_space_free)

LsCondition *ls_cell_space_new_empty (LsCellSpace *self);
LsCondition *ls_cell_space_copy (LsCellSpace *self, const LsCondition *set);
/* Adds the states in which all of @part shows. */
void ls_cell_space_add_showing (LsCellSpace *self, LsCondition *set, const LsPanelState *part);
gboolean ls_cell_space_contains (LsCellSpace *self, const LsCondition *set, const LsEngine *engine);

/* When the move can be made, while its `from` is current. */
LsCondition ls_cell_space_offering (LsCellSpace *self, const LsSeatedMove *move);
/* When it can be made and leads into @set. */
LsCondition ls_cell_space_before (LsCellSpace *self, const LsSeatedMove *move,
                                  const LsCondition *set);

/* Adds the states from which moves lead into @set. Where @hurried has TRUE for a screen, only
 * presses count there. It may be NULL. */
void ls_cell_space_close (LsCellSpace *self, LsCondition *set, const gboolean *hurried);
/* Whether moves lead from the start into @set, taking every timer to run out. */
gboolean ls_cell_space_reaches (LsCellSpace *self, const LsCondition *set);
/* For such a set: sets, of which number n has the states that lead into it in n moves at most. The
 * last is the first to have the start. */
GPtrArray *ls_cell_space_list_rings (LsCellSpace *self, const LsCondition *set);
