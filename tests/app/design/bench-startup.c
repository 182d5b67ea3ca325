/* From starting the program until its window shows a 255-page project and answers a key. */
#include <stdio.h>

#include "controllers/ls-controllers.h"
#include "formats/project/ls-project-file.h"
#include "model/ls-controller.h"
#include "raster/paint/ls-lettering.h"

#define N_PAGES 255
#define N_SWITCHES 16
#define N_RUNS 5

static void
write_project (const char *path)
{
  g_autoptr (LsProject) project =
      ls_project_new (ls_controllers_find ("is-c1603", NULL), N_SWITCHES);
  LsList *screens = ls_project_get_screens (project);

  while (ls_list_get_length (screens) * N_SWITCHES < N_PAGES)
    ls_project_add_screen (project, "Screen");
  for (guint i = 0; i < N_PAGES; i++)
    {
      g_autofree char *name = g_strdup_printf ("KEY %u", i);
      g_autoptr (LsText) text = ls_text_new (name);
      g_autoptr (LsAction) press =
          ls_action_new (ls_list_get (screens, i % ls_list_get_length (screens)), NULL, NULL);
      LsPage *page = ls_project_add_page (project, name);

      ls_lettering_apply (project, page, text);
      ls_page_set_action (page, LS_TRIGGER_PRESS, press);
      ls_screen_set_page (ls_list_get (screens, i / N_SWITCHES), i % N_SWITCHES, page);
    }
  g_assert_true (ls_project_file_save (project, path, NULL));
}

static gboolean
xdotool (const char *arguments)
{
  g_autofree char *command = g_strconcat ("xdotool ", arguments, NULL);
  g_autofree char *out = NULL;
  g_autofree char *err = NULL;
  int status;

  return g_spawn_command_line_sync (command, &out, &err, &status, NULL) && status == 0;
}

static void
await (const char *arguments)
{
  gint64 deadline = g_get_monotonic_time () + G_TIME_SPAN_MINUTE;

  while (!xdotool (arguments))
    {
      g_assert_cmpint (g_get_monotonic_time (), <, deadline);
      g_usleep (10 * G_TIME_SPAN_MILLISECOND);
    }
}

static double
time_one_launch (const char *path)
{
  g_autofree char *program =
      g_build_filename (g_getenv ("G_TEST_BUILDDIR"), "src", "app", "legendsmith", NULL);
  gint64 start = g_get_monotonic_time ();
  g_autoptr (GSubprocess) process =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, path, NULL);
  gint64 end;

  await ("search --onlyvisible --name ^startup windowfocus");
  /* A key makes a toggle, and the title then shows the mark of unsaved work. */
  xdotool ("key ctrl+t");
  await ("search --onlyvisible --name '^[^s].* startup'");
  end = g_get_monotonic_time ();
  g_subprocess_force_exit (process);
  g_subprocess_wait (process, NULL, NULL);
  return (double) (end - start) / G_USEC_PER_SEC;
}

int
main (void)
{
  g_autofree char *home = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (home, "startup.panel", NULL);
  double slowest = 0, total = 0;

  g_setenv ("HOME", home, TRUE);
  g_unsetenv ("XDG_STATE_HOME");
  g_unsetenv ("XDG_DATA_HOME");
  write_project (path);
  for (int run = 0; run < N_RUNS; run++)
    {
      double seconds = time_one_launch (path);

      slowest = MAX (slowest, seconds);
      total += seconds;
    }
  printf ("launch to an answered key, %d pages: mean %.2f s, slowest of %d %.2f s (target 1 s)\n",
          N_PAGES, total / N_RUNS, N_RUNS, slowest);
  return 0;
}
