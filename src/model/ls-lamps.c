#include "model/ls-lamps.h"

#include "model/ls-mounting.h"

#define RED_AND_GREEN 0xffff00

LsLamps
ls_lamps_get (LsProject *project)
{
  return ls_project_find_setting (project, LS_LAMPS_KEY) != NULL
             ? ls_project_get_setting (project, LS_LAMPS_KEY)
             : LS_LAMPS_ALL;
}

LsLamps
ls_lamps_of_switch (LsLamps self, guint sw)
{
  if (self != LS_LAMPS_FIRST_BICOLOR)
    return self;
  return sw == 0 ? LS_LAMPS_BICOLOR : LS_LAMPS_ALL;
}

LsLamps
ls_lamps_get_for_page (LsProject *project, LsPage *page)
{
  LsLamps lamps = ls_lamps_get (project);
  g_autoptr (LsMounting) mounting = NULL;

  if (lamps != LS_LAMPS_FIRST_BICOLOR)
    return lamps;
  mounting = ls_mounting_new (project);
  return ls_mounting_get_showers (mounting, page) == ls_switch_set_of (0) ? LS_LAMPS_BICOLOR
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
  return ls_lamps_show_light (ls_lamps_get (project), ls_project_get_controller (project), light);
}

LsLight
ls_lamps_show_light (LsLamps self, const LsController *controller, LsLight light)
{
  LsLight driven = ls_controller_fit_light (controller, light);
  LsLight seen =
      ls_light_from_pair (ls_lamps_show (self, driven.color),
                          ls_lamps_show (self, driven.blinks ? driven.blink : driven.color));

  seen.inverse = driven.inverse;
  return seen;
}
