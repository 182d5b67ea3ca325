/* What every edit waits for: compiling, and running the result. Times are CPU times. */
#include <time.h>

#include "controllers/c32/ls-c32.h"
#include "controllers/ls-controllers.h"
#include "device/ls-compile.h"
#include "device/ls-emulator.h"

static clock_t started;

static void
start (void)
{
  started = clock ();
}

static void
report (const char *what, double target_ms)
{
  g_print ("%-58s %8.1f ms (target: under %.0f ms)\n", what,
           1000.0 * (clock () - started) / CLOCKS_PER_SEC, target_ms);
}

static LsProject *
make_menu (void)
{
  LsProject *project = ls_project_new (ls_controllers_find ("is-c3201", NULL), LS_C32_SWITCHES);
  g_autoptr (LsAction) home = ls_action_new (ls_project_get_start (project), NULL, NULL);

  for (guint i = 0; i < 1023; i++)
    {
      g_autofree char *name = g_strdup_printf ("Page %u", i);
      LsPage *page = ls_project_add_page (project, name);

      if (i < LS_C32_SWITCHES)
        ls_screen_set_page (ls_project_get_start (project), i, page);
      if (i < 767)
        ls_page_set_action (page, LS_TRIGGER_PRESS, home);
    }
  return project;
}

static LsProject *
make_films (guint n_frames)
{
  const LsController *controller = ls_controllers_find ("is-dev-kit-7", NULL);
  LsProject *project = ls_project_new (controller, 2);

  for (guint i = 0; i < n_frames / 10; i++)
    {
      g_autofree char *name = g_strdup_printf ("Film %u", i);
      g_autoptr (GPtrArray) frames = ls_image_array_new ();
      LsPage *page = ls_project_add_page (project, name);

      while (frames->len < 10)
        g_ptr_array_add (frames,
                         ls_display_new_image (ls_controller_get_main_display (controller)));
      ls_page_set_drawing (page, frames);
      ls_page_set_frame_ms (page, 35);
      ls_screen_set_page (ls_project_get_start (project), i % 2, page);
    }
  return project;
}

static void
measure_menu (void)
{
  g_autoptr (LsProject) project = make_menu ();
  LsAddress targets[LS_MAX_SWITCHES];

  start ();
  g_autoptr (LsMemory) memory = ls_compile (project);
  report ("Compile 1,023 pages", 16);

  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  start ();
  for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
    for (LsAddress address = 1; address <= 1023; address++)
      ls_emulator_probe (emulator, sw, address, LS_TRIGGER_PRESS, targets, NULL);
  report ("Probe each of them on each of 32 switches", 50);
}

static void
measure_films (void)
{
  g_autoptr (LsProject) few = make_films (1000);
  g_autoptr (LsProject) many = make_films (10000);

  start ();
  g_object_unref (ls_compile (few));
  report ("Compile 1,000 colour frames", 100);
  start ();
  g_object_unref (ls_compile (many));
  report ("Compile 10,000 colour frames", 1000);
  start ();
  g_autoptr (LsMemory) memory = ls_compile (many);
  report ("Compile them again, as after an edit", 100);

  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  start ();
  ls_emulator_run_step (emulator, (LsStep){ LS_STEP_WAIT, .ms = LS_STEP_MAX_WAIT_MS });
  report ("Simulate a day of two films at 35 ms a frame", 2000);
}

int
main (void)
{
  measure_menu ();
  measure_films ();
  return 0;
}
