/* The Engineering Kits' examples, from the window over a pseudo-terminal. */
#include "app/shell/ls-ui.h"
#include "formats/project/ls-project-file.h"
#include "support/ls-rig.h"
#include "support/ls-served.h"
#include "support/ls-test-app.h"

static void
test_an_example_downloads (gconstpointer name)
{
  g_autofree char *file = g_strconcat (name, LS_PROJECT_SUFFIX, NULL);
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "data", "examples", file, NULL);
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsServed) served = ls_served_new (ls_project_get_controller (project)->id, "fast=1");

  g_settings_set_string (ls_ui_get_settings (), "last-port", served->path);
  LsWindow *window = ls_test_window_open (project);

  ls_test_click (ls_test_await ("Download"));
  ls_test_click (ls_test_await ("Replace"));
  ls_test_await ("Verified");
  ls_test_photograph (name);
  ls_test_window_close (window);

  g_autoptr (LsMemory) held = ls_served_stop (served);
  g_assert_cmpstr (ls_find_difference (held, memory, LS_ALL_REGIONS), ==, NULL);
}

LS_TESTS
{
  /* The rocker's is pressed as well, in test-hardware.c. */
  static const char *const names[] = { "door-release", "mood-light", "fan-speed", "test-patterns",
                                       "battery-charger" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = g_strconcat ("/kit-examples/", names[i], NULL);

      g_test_add_data_func (path, names[i], test_an_example_downloads);
    }
}
