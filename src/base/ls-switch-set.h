/* A set of a panel's switches. Nothing else shifts by a switch's number. */
#pragma once

#include <glib.h>

#define LS_MAX_SWITCHES 64

/* Bit n stands for switch n. Unite, intersect and subtract with |, & and & ~. */
typedef guint64 LsSwitchSet;
G_STATIC_ASSERT (LS_MAX_SWITCHES <= 8 * sizeof (LsSwitchSet));

static inline LsSwitchSet
ls_switch_set_of (guint sw)
{
  return (LsSwitchSet) 1 << sw;
}

/* All the switches of a panel. */
static inline LsSwitchSet
ls_switch_set_all (guint n_switches)
{
  return n_switches > 0 ? ls_switch_set_of (n_switches - 1) * 2 - 1 : 0;
}

static inline gboolean
ls_switch_set_has (LsSwitchSet self, guint sw)
{
  return (self & ls_switch_set_of (sw)) != 0;
}

static inline guint
ls_switch_set_count (LsSwitchSet self)
{
  return __builtin_popcountll (self);
}

/* The lowest switch, or -1 in an empty set. */
static inline int
ls_switch_set_first (LsSwitchSet self)
{
  return self != 0 ? __builtin_ctzll (self) : -1;
}

/* A loop over the switches of @set, from the lowest, with a new guint called @sw. */
#define LS_FOR_EACH_SWITCH(sw, set)                                                                \
  for (guint sw = ls_switch_set_first (set); sw < LS_MAX_SWITCHES;                                 \
       sw = ls_switch_set_first ((set) & ~ls_switch_set_all (sw + 1)))

/* "1–3, 7", counted from 1, with an ellipsis for what follows the first @max_ranges. */
char *ls_switch_set_to_string (LsSwitchSet self, guint max_ranges);
