/* Sorts the states of a panel into places. A place is a state together with all that toggles and
 * radio groups make of it, which is what a person would call one screen. */
#pragma once

#include "analysis/ls-screen-table.h"

#define LS_NO_PLACE G_MAXUINT

typedef struct
{
  LsMove move;
  guint to;
} LsWayOut;

typedef struct
{
  LsPanelState state; /* as it is first reached */
  int screen;         /* the named screen that it is, or LS_NO_SCREEN */
  gboolean is_reachable;
  LsSwitchSet toggles;
  GArray *ways_out; /* of LsWayOut */
  LsMove way_in;    /* the move by which it is first reached; it may have no fact */
} LsPlace;

typedef struct _LsScreenMap LsScreenMap;

/* Borrows both. Place 0 is the start; named screens that nothing leads to come last. */
LsScreenMap *ls_screen_map_new (const LsMachine *machine, LsScreenTable *screens);
void ls_screen_map_free (LsScreenMap *self);

guint ls_screen_map_count_places (LsScreenMap *self);
const LsPlace *ls_screen_map_get_place (LsScreenMap *self, guint place);
/* Of LsMove: from power-up to a place that is reachable. */
GArray *ls_screen_map_list_way (LsScreenMap *self, guint place);
gboolean ls_screen_map_merges_leftovers (LsScreenMap *self);

/* The place that has the most facts of @state, which may be a part of one. */
guint ls_screen_map_locate (LsScreenMap *self, const LsPanelState *state);
