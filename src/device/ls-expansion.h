/* Turns `remember` into plain pages and actions.
 *
 * A controller knows nothing but the address on each switch, and a press knows only its own. So a
 * page gets a *variant* for each combination of remembered pages that its actions have to pass on,
 * and an action that changes what another switch must know *carries* the news there: it puts
 * another variant of the same page on that switch. */
#pragma once

#include "device/ls-memory.h"
#include "model/ls-project.h"

typedef enum
{
  LS_EXPANSION_NEEDLESS, /* nothing that is remembered can change */
  LS_EXPANSION_DONE,
  LS_EXPANSION_TOO_LARGE, /* the search was given up */
} LsExpansionOutcome;

typedef struct _LsExpansion LsExpansion;

/* @remember has a set for each of the project's screens, and stands in for their own. The search is
 * given up at @max_facts combinations, as counted before equal ones are merged. */
LsExpansion *ls_expansion_new (LsProject *project, guint n_switches, const LsSwitchSet *remember,
                               guint max_facts);
void ls_expansion_free (LsExpansion *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsExpansion, ls_expansion_free)

LsExpansionOutcome ls_expansion_get_outcome (const LsExpansion *self);
/* At least 1. Where the search was given up, as many as it has shown to differ. */
guint ls_expansion_count_variants (const LsExpansion *self, guint page);

/* For one that is done: a project that behaves alike and remembers nothing. Its pages are the first
 * variant of each of the original's, in their order, and then the others. @variants gets an
 * LsVariant for each. */
LsProject *ls_expansion_make_project (const LsExpansion *self, GArray *variants);
