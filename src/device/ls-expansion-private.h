/* The expansion's steps: what can show where, what each page must know there, which combinations
 * of that come about, and which of those are equal. */
#pragma once

#include "device/ls-expansion.h"

/* A page's index plus one. 0 is a gap, or the blank that stands for one at power-up. */
typedef guint LsPageId;

/* A variable is the current screen, the page on a switch, or a page that is noted for a screen
 * which is not the current one. */
#define LS_VARIABLE_SCREEN 0
#define LS_VARIABLE_SWITCH(sw) (1 + (sw))

/* A set of variables, as LsExpansion.n_words words. */
typedef guint64 *LsVariables;

typedef struct
{
  int screen; /* an index into the project's screens, or -1 */
  LsPageId pages[LS_MAX_SWITCHES];
} LsDeed;

typedef struct _LsContext LsContext;

/* A page on a switch while some screen is current. */
typedef struct
{
  LsContext *context;
  guint sw;
  LsPageId page;
  LsVariables needs; /* what its address must tell. With none, it acts just as it is written */
  GArray *listed;    /* of guint: the same, once they are settled */
} LsSeat;

/* A screen that can be current. */
struct _LsContext
{
  guint index;
  LsPageId pages[LS_MAX_SWITCHES]; /* what showing it puts on the switches */
  LsSwitchSet remembered;
  LsSwitchSet fixed;                      /* the switches that have only one seat */
  LsSwitchSet timed;                      /* those where showing a page again restarts something */
  guint notes[LS_MAX_SWITCHES];           /* the variable of each remembered switch */
  GPtrArray *seats[LS_MAX_SWITCHES];      /* all that can come about, and perhaps more */
  LsVariables needs[LS_MAX_SWITCHES];     /* of all those seats together */
  GHashTable *followers[LS_MAX_SWITCHES]; /* the contexts that can inherit the switch's page */
};

/* A seat with a value for each of its needs. */
typedef struct
{
  const LsSeat *seat;
  guint number;
  guint variant;
  guint *targets[LS_N_TRIGGERS]; /* per switch, a fact's number plus one; NULL without an action */
  LsSwitchSet carried[LS_N_TRIGGERS];
  guint values[];
} LsExpansionFact;

struct _LsExpansion
{
  LsProject *project;
  guint n_switches, n_pages;
  LsExpansionOutcome outcome;
  LsDeed *(*deeds)[LS_N_TRIGGERS]; /* by page id; NULL where there is no action */
  LsPageId start[LS_MAX_SWITCHES];

  LsContext **context_of_screen;
  GPtrArray *contexts; /* the start screen's first */
  GPtrArray *seats;
  GHashTable *seat_table;
  guint n_variables, n_words;

  GPtrArray *facts; /* nearest to power-up first */
  guint start_facts[LS_MAX_SWITCHES];
  guint n_merged;    /* the variants of all pages that show */
  guint *n_variants; /* by page id */
};

static inline gboolean
ls_expansion_has (const guint64 *set, guint variable)
{
  return (set[variable / 64] >> variable % 64 & 1) != 0;
}

static inline void
ls_expansion_add (LsVariables set, guint variable)
{
  set[variable / 64] |= (guint64) 1 << variable % 64;
}

static inline gboolean
ls_expansion_meet (const LsExpansion *self, const guint64 *a, const guint64 *b)
{
  for (guint i = 0; i < self->n_words; i++)
    if ((a[i] & b[i]) != 0)
      return TRUE;
  return FALSE;
}

/* What an action does to each switch, as far as that is known without the variables' values. */
typedef struct
{
  LsContext *from, *to;
  LsSwitchSet put;      /* gets the page in `pages` */
  LsSwitchSet recalled; /* gets the noted page, or is left alone if there is none */
  LsSwitchSet again;    /* gets the page that it has, which restarts its timer */
  LsPageId pages[LS_MAX_SWITCHES];
} LsCourse;

/* The action must exist. */
LsCourse ls_expansion_get_course (const LsExpansion *self, const LsSeat *seat, LsTrigger trigger);
/* Sets @changed to the variables that a course which stays on its screen may change. */
void ls_expansion_list_changes (const LsExpansion *self, const LsCourse *course,
                                LsVariables changed);
LsSeat *ls_expansion_find_seat (const LsExpansion *self, const LsContext *context, guint sw,
                                LsPageId page);

/* The steps. The first three return FALSE where they give up. */
gboolean ls_expansion_find_seats (LsExpansion *self, const LsSwitchSet *remember);
gboolean ls_expansion_find_needs (LsExpansion *self);
gboolean ls_expansion_search (LsExpansion *self, guint max_facts);
void ls_expansion_merge (LsExpansion *self);
