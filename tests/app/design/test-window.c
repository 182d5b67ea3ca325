#include "app/design/test-window.h"

#include "formats/project/ls-project-file.h"

LsWindow *
open_empty (const char *controller, guint n_switches)
{
  g_autoptr (LsProject) project =
      ls_project_new (ls_controllers_find (controller, NULL), n_switches);

  return ls_test_window_open (project);
}

LsProject *
get_project (LsWindow *window)
{
  return ls_document_get_project (ls_window_get_document (window));
}
LsPage *
get_page_on (LsWindow *window, guint number)
{
  return ls_screen_get_page (ls_document_get_screen (ls_window_get_document (window)), number - 1);
}

void
click_switch (LsWindow *window, guint number)
{
  g_autofree char *key = g_strdup_printf ("switch-%u", number);

  ls_test_click (ls_test_find (window, key));
}

void
click (const char *key)
{
  ls_test_click (ls_test_await (key));
}

char *
dup_file_text (LsProject *project)
{
  g_autoptr (GBytes) bytes = ls_project_file_serialize (project);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  add_document_tests ();
  add_design_view_tests ();
  return ls_test_run ();
}
