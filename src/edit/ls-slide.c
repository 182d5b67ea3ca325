#include "edit/ls-slide.h"

#include <glib/gi18n.h>

#include "edit/ls-edit-key.h"
#include "edit/ls-edit.h"

LsSwitchSet
ls_slide (LsProject *project, LsScreen *screen, LsSwitchSet switches, guint from, guint to)
{
  LsPlate plate = ls_project_get_plate (project);
  int columns = plate.places[to].column - plate.places[from].column;
  int rows = plate.places[to].row - plate.places[from].row;
  gboolean is_onward = rows != 0 ? rows > 0 : columns > 0;
  guint order[LS_MAX_SWITCHES], targets[LS_MAX_SWITCHES];
  guint count = ls_plate_list (&plate, switches, order);
  LsSwitchSet moved = 0;

  /* In a plain grid, what leaves one row goes on in the next. */
  if (!ls_project_has_plate (project) || from == to)
    return ls_edit_key_move (project, screen, switches, (int) to - (int) from);

  for (guint i = 0; i < count; i++)
    {
      LsPlatePlace place = plate.places[order[i]];
      int target = ls_plate_find (&plate, place.column + columns, place.row + rows);

      if (target < 0)
        return 0;
      targets[i] = target;
      moved |= ls_switch_set_of (target);
    }
  ls_history_begin (ls_project_get_history (project), _ ("Move Page"));
  for (guint i = 0; i < count; i++)
    {
      guint foremost = is_onward ? count - 1 - i : i;

      ls_edit_swap (project, screen, order[foremost], targets[foremost]);
    }
  ls_history_end (ls_project_get_history (project));
  return moved;
}
