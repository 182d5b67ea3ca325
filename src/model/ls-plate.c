#include "model/ls-plate.h"

static gboolean
share_tile (LsPlatePlace a, LsPlatePlace b)
{
  return a.column == b.column && a.row == b.row;
}

/* Above 0 where @a is read after @b. */
static int
compare_places (LsPlatePlace a, LsPlatePlace b)
{
  return a.row != b.row ? a.row - b.row : a.column - b.column;
}

static LsRect
get_bounds (const LsPlatePlace *places, LsSwitchSet switches)
{
  LsPoint first = { G_MAXINT, G_MAXINT }, last = { G_MININT, G_MININT };

  LS_FOR_EACH_SWITCH (sw, switches)
    {
      first = (LsPoint){ MIN (first.x, places[sw].column), MIN (first.y, places[sw].row) };
      last = (LsPoint){ MAX (last.x, places[sw].column), MAX (last.y, places[sw].row) };
    }
  return switches != 0 ? ls_rect_from_corners (first, last) : (LsRect){ 0 };
}

LsPlate
ls_plate_make (const LsPlatePlace *places, guint n_switches)
{
  LsRect bounds = get_bounds (places, ls_switch_set_all (n_switches));
  LsPlate self = { n_switches, bounds.width, bounds.height };

  for (guint sw = 0; sw < n_switches; sw++)
    self.places[sw] =
        (LsPlatePlace){ places[sw].column - bounds.x, places[sw].row - bounds.y, places[sw].turn };
  return self;
}

LsPlate
ls_plate_make_grid (guint n_switches, guint columns)
{
  LsPlatePlace places[LS_MAX_SWITCHES] = { 0 };

  columns = MAX (columns, 1);
  for (guint sw = 0; sw < n_switches; sw++)
    places[sw] = (LsPlatePlace){ (int) (sw % columns), (int) (sw / columns) };
  return ls_plate_make (places, n_switches);
}

LsPlate
ls_plate_make_boards (guint n_switches, guint columns, guint side)
{
  LsPlatePlace places[LS_MAX_SWITCHES] = { 0 };

  if (side == 0 || n_switches <= side * side || columns == 0 || columns % side != 0)
    return ls_plate_make_grid (n_switches, columns);
  for (guint sw = 0; sw < n_switches; sw++)
    {
      guint board = sw / (side * side), on_board = sw % (side * side), across = columns / side;

      places[sw] = (LsPlatePlace){ (int) (board % across * side + on_board % side),
                                   (int) (board / across * side + on_board / side) };
    }
  return ls_plate_make (places, n_switches);
}

LsPlate
ls_plate_resize (const LsPlate *self, guint n_switches)
{
  LsPlate grown = *self;
  LsPlatePlace next = self->places[self->n_switches - 1];

  while (grown.n_switches < n_switches)
    {
      next.column = (next.column + 1) % self->columns;
      next.row = (next.row + (next.column == 0)) % LS_PLATE_MAX_SIDE;
      if (ls_plate_find (&grown, next.column, next.row) < 0)
        grown.places[grown.n_switches++] = next;
    }
  return ls_plate_make (grown.places, n_switches);
}

gboolean
ls_plate_equal (const LsPlate *self, const LsPlate *other)
{
  return self->n_switches == other->n_switches
         && memcmp (self->places, other->places, self->n_switches * sizeof (LsPlatePlace)) == 0;
}

gboolean
ls_plate_is_grid (const LsPlate *self)
{
  LsPlate grid = ls_plate_make_grid (self->n_switches, self->columns);

  return ls_plate_equal (self, &grid);
}

gboolean
ls_plate_has_turns (const LsPlate *self)
{
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (self->places[sw].turn != LS_TURN_NONE)
      return TRUE;
  return FALSE;
}

int
ls_plate_find (const LsPlate *self, int column, int row)
{
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (share_tile (self->places[sw], (LsPlatePlace){ column, row }))
      return (int) sw;
  return -1;
}

guint
ls_plate_list (const LsPlate *self, LsSwitchSet switches, guint order[LS_MAX_SWITCHES])
{
  guint count = 0;

  LS_FOR_EACH_SWITCH (sw, switches & ls_switch_set_all (self->n_switches))
    {
      guint i = count++;

      for (; i > 0 && compare_places (self->places[order[i - 1]], self->places[sw]) > 0; i--)
        order[i] = order[i - 1];
      order[i] = sw;
    }
  return count;
}

LsSwitchSet
ls_plate_get_range (const LsPlate *self, guint a, guint b)
{
  LsSwitchSet range = 0;

  for (guint sw = 0; sw < self->n_switches; sw++)
    if (compare_places (self->places[sw], self->places[a])
            * compare_places (self->places[sw], self->places[b])
        <= 0)
      range |= ls_switch_set_of (sw);
  return range;
}

/* How long a way @to is for an arrow key; 0 or less where it does not lead there. */
static int
measure_way (LsPlatePlace from, LsPlatePlace to, LsPlateDirection direction)
{
  int sign = direction == LS_PLATE_LEFT || direction == LS_PLATE_UP ? -1 : 1;
  int rows = sign * (to.row - from.row), aside = ABS (to.column - from.column);

  if (direction == LS_PLATE_LEFT || direction == LS_PLATE_RIGHT)
    return rows * LS_PLATE_MAX_SIDE + sign * (to.column - from.column);
  /* Any switch straight ahead is nearer than one to the side. */
  if (rows <= 0 || aside == 0)
    return rows;
  return rows * LS_PLATE_MAX_SIDE + aside;
}

int
ls_plate_find_neighbour (const LsPlate *self, guint sw, LsPlateDirection direction)
{
  /* A plain grid has no gaps to cross, and its short last row is not entered from the side. */
  int nearest = -1, shortest = ls_plate_is_grid (self) ? LS_PLATE_MAX_SIDE + 1 : G_MAXINT;

  for (guint other = 0; other < self->n_switches; other++)
    {
      int way = measure_way (self->places[sw], self->places[other], direction);

      if (way > 0 && way < shortest)
        {
          nearest = (int) other;
          shortest = way;
        }
    }
  return nearest;
}

static int
find_among (const LsPlatePlace *places, LsSwitchSet switches, LsPlatePlace tile)
{
  LS_FOR_EACH_SWITCH (sw, switches)
    if (share_tile (places[sw], tile))
      return (int) sw;
  return -1;
}

/* @places differ from the plate's own in those of @moved. */
static gboolean
settle (LsPlate *self, LsPlatePlace *places, LsSwitchSet moved)
{
  LsPlate result;

  /* Going back along the moves from a tile that was taken ends at one that was left. */
  LS_FOR_EACH_SWITCH (sw, ls_switch_set_all (self->n_switches) & ~moved)
    for (int taker; (taker = find_among (places, moved, places[sw])) >= 0;)
      {
        places[sw].column = self->places[taker].column;
        places[sw].row = self->places[taker].row;
      }
  result = ls_plate_make (places, self->n_switches);
  if (result.columns > LS_PLATE_MAX_SIDE || result.rows > LS_PLATE_MAX_SIDE)
    return FALSE;
  *self = result;
  return TRUE;
}

gboolean
ls_plate_move (LsPlate *self, LsSwitchSet switches, int columns, int rows)
{
  LsPlate moved = *self;

  switches &= ls_switch_set_all (self->n_switches);
  LS_FOR_EACH_SWITCH (sw, switches)
    {
      moved.places[sw].column += columns;
      moved.places[sw].row += rows;
    }
  return settle (self, moved.places, switches);
}

gboolean
ls_plate_turn_board (LsPlate *self, LsSwitchSet switches)
{
  LsPlate turned = *self;
  LsRect board;

  switches &= ls_switch_set_all (self->n_switches);
  board = get_bounds (self->places, switches);
  LS_FOR_EACH_SWITCH (sw, switches)
    {
      LsPlatePlace old = self->places[sw];

      turned.places[sw] =
          (LsPlatePlace){ board.x + board.height - 1 - (old.row - board.y),
                          board.y + old.column - board.x, ls_turn_add (old.turn, LS_TURN_RIGHT) };
    }
  return settle (self, turned.places, switches);
}
