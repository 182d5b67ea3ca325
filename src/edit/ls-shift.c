#include "edit/ls-shift.h"

#include "edit/ls-clipping.h"
#include "edit/ls-edit.h"

/* Takes switch @first to switch @sw. The others keep their distance from it: in plain grids by
 * number, which goes on in the next row, and otherwise on the plate. */
static LsShift
make_shift (LsProject *clipping, LsProject *project, int first, int sw)
{
  LsPlate old = ls_project_get_plate (clipping), new = ls_project_get_plate (project);
  gboolean by_number = (!ls_project_has_plate (clipping) && !ls_project_has_plate (project))
                       || first >= (int) old.n_switches || sw >= (int) new.n_switches;
  LsShift shift;

  for (int from = 0; from < LS_MAX_SWITCHES; from++)
    if (by_number)
      shift.to[from] = from + sw - first < LS_MAX_SWITCHES ? MAX (from + sw - first, -1) : -1;
    else if (from >= (int) old.n_switches)
      shift.to[from] = -1;
    else
      shift.to[from] = ls_plate_find (
          &new, new.places[sw].column + old.places[from].column - old.places[first].column,
          new.places[sw].row + old.places[from].row - old.places[first].row);
  return shift;
}

/* Whether every page lands on the panel, and on an empty switch of @screen unless that is NULL. */
static gboolean
fits (LsProject *project, LsProject *clipping, LsScreen *screen, const LsShift *shift)
{
  for (int sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_screen_get_page (ls_project_get_start (clipping), sw) != NULL
        && (shift->to[sw] < 0 || shift->to[sw] >= (int) ls_project_get_switches (project)
            || (screen != NULL && ls_edit_get_own_page (screen, shift->to[sw]) != NULL)))
      return FALSE;
  return TRUE;
}

/* The first switch that holds a page, as the plate is read; or -1. */
static int
find_first (LsProject *clipping)
{
  LsPlate plate = ls_project_get_plate (clipping);
  guint order[LS_MAX_SWITCHES];
  LsSwitchSet filled = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_screen_get_page (ls_project_get_start (clipping), sw) != NULL)
      filled |= ls_switch_set_of (sw);
  return ls_plate_list (&plate, filled, order) > 0 ? (int) order[0] : ls_switch_set_first (filled);
}

gboolean
ls_shift_choose (LsProject *project, LsProject *clipping, LsScreen *screen, int sw, LsShift *shift)
{
  int first = find_first (clipping);

  if (first < 0)
    return FALSE;
  if (sw != LS_PASTE_WHERE_FREE)
    {
      LsPlate plate = ls_project_get_plate (project);

      /* Rather further back than with part of a key off the panel. */
      sw = MIN (sw, (int) plate.n_switches - 1);
      do
        {
          *shift = make_shift (clipping, project, first, sw);
          sw = ls_plate_find_neighbour (&plate, sw, LS_PLATE_LEFT);
        }
      while (sw >= 0 && !fits (project, clipping, NULL, shift));
      return TRUE;
    }
  for (int step = 0; step < LS_MAX_SWITCHES; step++)
    {
      *shift = make_shift (clipping, project, first, (first + step) % LS_MAX_SWITCHES);
      if (fits (project, clipping, screen, shift))
        return TRUE;
    }
  return FALSE;
}
