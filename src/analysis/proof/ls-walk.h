/* Moves of a hosted panel as they really go: on its engine, with every timer running. */
#pragma once

#include "analysis/proof/ls-cell-space.h"

/* Makes @move, whose fact must hold. A timer or a hold may be cut short by another timer. Appends
 * the steps to @steps, which may be NULL. */
void ls_walk_move (const LsMachine *machine, LsEngine *engine, LsMove move, GArray *steps);

/* Walks @engine, which is on the start, into @set by the fewest moves. Returns FALSE where timers
 * are in the way, or the budget is spent. */
gboolean ls_walk_into (const LsMachine *machine, LsCellSpace *space, const LsCondition *set,
                       LsEngine *engine, GArray *steps);

/* Calls @visit for states that the panel gets into from @start: enough of them to show nearly every
 * page that ever shows. */
typedef void (*LsWalkVisit) (const LsPanelState *state, gpointer data);
void ls_walk_about (const LsMachine *machine, const LsEngine *start, LsWalkVisit visit,
                    gpointer data);
