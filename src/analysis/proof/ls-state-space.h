/* Sets of panel states as decision diagrams with a level per switch. Parts of a panel that do not
 * depend on each other add to a diagram's size where they would multiply its states: 32 toggles
 * take 32 nodes. Equal sets are equal numbers. */
#pragma once

#include "analysis/ls-machine.h"

typedef guint32 LsStateSet;
#define LS_STATE_SET_EMPTY ((LsStateSet) 0)

/* Owns the sets of one machine. */
typedef struct _LsStateSpace LsStateSpace;

/* @budget bounds the work, and with it the memory, in diagram edges visited. */
LsStateSpace *ls_state_space_new (const LsMachine *machine, guint64 budget,
                                  GCancellable *cancellable);
void ls_state_space_free (LsStateSpace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsStateSpace, ls_state_space_free)

/* A diagram stays small when switches that change together are neighbours. Gives such an order for
 * @groups, of LsSwitchSet, which it sorts. */
void ls_state_space_order_switches (GArray *groups, guint n_switches, guint *switch_at);

/* Once the budget is spent, or on a cancel, results mean nothing: ask before trusting one. */
gboolean ls_state_space_is_spent (LsStateSpace *self);

/* Every combination of the machine's facts that includes @part. */
LsStateSet ls_state_space_including (LsStateSpace *space, const LsPanelState *part);
/* The same with any variant of each of its pages. */
LsStateSet ls_state_space_showing (LsStateSpace *space, const LsPanelState *part);
LsStateSet ls_state_space_unite (LsStateSpace *space, LsStateSet a, LsStateSet b);
LsStateSet ls_state_space_intersect (LsStateSpace *space, LsStateSet a, LsStateSet b);
LsStateSet ls_state_space_subtract (LsStateSpace *space, LsStateSet a, LsStateSet b);

/* The states of @set in which some press or timer has @effect. */
LsStateSet ls_state_space_offering (LsStateSpace *space, LsStateSet set, guint effect);
/* What @effect makes of the states of @set. */
LsStateSet ls_state_space_after (LsStateSpace *space, LsStateSet set, guint effect);
/* The states of @set that @effect turns into a state of @goal. */
LsStateSet ls_state_space_before (LsStateSpace *space, LsStateSet set, guint effect,
                                  LsStateSet goal);

gboolean ls_state_space_contains (LsStateSpace *space, LsStateSet set, const LsPanelState *state);
/* One state of a set that is not empty. */
LsPanelState ls_state_space_pick (LsStateSpace *space, LsStateSet set);
