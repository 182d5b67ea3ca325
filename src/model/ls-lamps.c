#include "model/ls-lamps.h"

#define RED_AND_GREEN 0xffff00

LsLamps
ls_lamps_get (LsProject *project)
{
  return ls_project_find_setting (project, LS_LAMPS_KEY) != NULL
             ? ls_project_get_setting (project, LS_LAMPS_KEY)
             : LS_LAMPS_ALL;
}

LsColor
ls_lamps_show (LsLamps self, LsColor color)
{
  if (self == LS_LAMPS_SINGLE)
    return (color & RED_AND_GREEN) != 0 ? RED_AND_GREEN : LS_COLOR_BLACK;
  return self == LS_LAMPS_BICOLOR ? color & RED_AND_GREEN : color;
}

LsLight
ls_lamps_fit_light (LsProject *project, LsLight light)
{
  LsLamps lamps = ls_lamps_get (project);
  LsLight driven = ls_controller_fit_light (ls_project_get_controller (project), light);
  LsLight seen =
      ls_light_from_pair (ls_lamps_show (lamps, driven.color),
                          ls_lamps_show (lamps, driven.blinks ? driven.blink : driven.color));

  seen.inverse = driven.inverse;
  return seen;
}
