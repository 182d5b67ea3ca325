#include "app/design/bench-project.h"

#include "controllers/ls-controllers.h"
#include "raster/paint/ls-lettering.h"

LsProject *
bench_project_new (BenchSize size)
{
  const LsController *controller = ls_controllers_find (size.controller, NULL);
  LsProject *project = ls_project_new (controller, size.n_switches);
  LsList *screens = ls_project_get_screens (project);

  while (ls_list_get_length (screens) * size.n_switches < size.n_pages)
    ls_project_add_screen (project, "Menu");
  for (guint i = 0; i < size.n_pages; i++)
    {
      g_autofree char *name = g_strdup_printf ("Key %u", i + 1);
      g_autoptr (LsText) text = ls_text_new (name);
      g_autoptr (LsAction) action =
          ls_action_with_screen (NULL, ls_list_get (screens, i % ls_list_get_length (screens)));
      LsPage *page = ls_project_add_page (project, name);

      text->smooth = ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR;
      ls_lettering_apply (project, page, text);
      ls_page_set_action (page, LS_TRIGGER_PRESS, action);
      ls_screen_set_page (ls_list_get (screens, i / size.n_switches), i % size.n_switches, page);
    }
  return project;
}
