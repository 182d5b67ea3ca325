/* The front plate, as a plain value: a grid of tiles, and the place of each switch on it. */
#pragma once

#include "base/ls-switch-set.h"
#include "model/ls-turn.h"

/* In tiles, either way. */
#define LS_PLATE_MAX_SIDE 64

typedef struct
{
  int column, row; /* from 0, at the top left */
  LsTurn turn;
} LsPlatePlace;

/* Some switch is in the first column, and some in the first row. No two share a tile. */
typedef struct
{
  guint n_switches;
  int columns, rows;
  LsPlatePlace places[LS_MAX_SWITCHES]; /* in wiring order */
} LsPlate;

typedef enum
{
  LS_PLATE_LEFT,
  LS_PLATE_RIGHT,
  LS_PLATE_UP,
  LS_PLATE_DOWN
} LsPlateDirection;

/* Row by row, with no gaps and no turns. */
LsPlate ls_plate_make_grid (guint n_switches, guint columns);
/* Square boards of @side switches a side, each numbered row by row, as many across as fit in
 * @columns. It is the plain grid where one board holds them all, or @columns would cut one. */
LsPlate ls_plate_make_boards (guint n_switches, guint columns, guint side);
/* The same places, moved to the top left corner. */
LsPlate ls_plate_make (const LsPlatePlace *places, guint n_switches);
/* New switches go on from the last one, row by row, where tiles are free. They are turned as it is.
 */
LsPlate ls_plate_resize (const LsPlate *self, guint n_switches);

gboolean ls_plate_equal (const LsPlate *self, const LsPlate *other);
/* Whether ls_plate_make_grid() can make it. */
gboolean ls_plate_is_grid (const LsPlate *self);
gboolean ls_plate_has_turns (const LsPlate *self);
/* The switch on a tile, or -1. */
int ls_plate_find (const LsPlate *self, int column, int row);

/* Lists @switches as they are read, row by row. Returns their number. */
guint ls_plate_list (const LsPlate *self, LsSwitchSet switches, guint order[LS_MAX_SWITCHES]);
/* All that are read from one of the two to the other. */
LsSwitchSet ls_plate_get_range (const LsPlate *self, guint a, guint b);
/* Where an arrow key leads, over any gap; or -1. Left and right go on in the next row. */
int ls_plate_find_neighbour (const LsPlate *self, guint sw, LsPlateDirection direction);

/* These two move @switches as one board. A switch that is in the way takes a tile that they leave.
 * FALSE, with nothing changed, where the plate would grow too large. */
gboolean ls_plate_move (LsPlate *self, LsSwitchSet switches, int columns, int rows);
/* A quarter turn to the right, keeping the board's top left corner. */
gboolean ls_plate_turn_board (LsPlate *self, LsSwitchSet switches);
