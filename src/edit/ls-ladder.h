/* What a stepper goes through. It is read from the stepper's legends, and stored nowhere else. */
#pragma once

#include "edit/ls-key.h"

#define LS_LADDER_MIN_STEPS 3
#define LS_LADDER_MAX_STEPS 101
#define LS_RANGE_LIMIT 99999

typedef struct
{
  char *caption; /* the lines above every value; may be empty */
  GStrv values;
  gboolean has_bar;
  gboolean wraps;
} LsLadder;

/* Values that are evenly spaced whole numbers. The last is `to`, even after a shorter step. */
typedef struct
{
  int from, to;
  int step; /* positive */
  const char *unit;
} LsRange;

/* A level from 0 to 100, in quarters. */
LsLadder *ls_ladder_new (void);
LsLadder *ls_ladder_read (const LsKey *stepper);
void ls_ladder_free (LsLadder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsLadder, ls_ladder_free)

/* The switches that show the value. */
LsSwitchSet ls_ladder_get_switches (const LsKey *stepper);
/* The whole text of a step's legend. */
char *ls_ladder_dup_string (const LsLadder *self, guint step);

/* FALSE where the values are a list. The unit is borrowed from them. */
gboolean ls_ladder_get_range (const LsLadder *self, LsRange *range);
/* These two fail, and change nothing, where there would be too few or too many. */
gboolean ls_ladder_set_range (LsLadder *self, const LsRange *range, GError **error);
/* A value on each line. Empty lines do not count. */
gboolean ls_ladder_set_list (LsLadder *self, const char *lines, GError **error);
