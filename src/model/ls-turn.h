/* How a switch is mounted, and what that does to its picture. A legend is upright, as the user sees
 * it; a controller stores it turned against the switch. */
#pragma once

#include "model/ls-controller.h"

/* Clockwise, seen from the front. */
typedef enum
{
  LS_TURN_NONE,
  LS_TURN_RIGHT,
  LS_TURN_HALF,
  LS_TURN_LEFT,
  LS_N_TURNS
} LsTurn;

static inline gboolean
ls_turn_is_sideways (LsTurn self)
{
  return self == LS_TURN_RIGHT || self == LS_TURN_LEFT;
}

static inline guint
ls_turn_to_degrees (LsTurn self)
{
  return 90 * (guint) self;
}

static inline LsTurn
ls_turn_add (LsTurn self, LsTurn more)
{
  return (self + more) % LS_N_TURNS;
}

/* What the user draws for, where one of a controller's displays is mounted so. */
const LsDisplay *ls_turn_get_display (LsTurn self, const LsDisplay *display);

/* Each gives a new reference, and undoes the other. @legend is sideways exactly if the turn is. */
LsImage *ls_turn_to_stored (LsTurn self, const LsController *controller, LsImage *legend);
LsImage *ls_turn_to_upright (LsTurn self, const LsController *controller, LsImage *stored);
