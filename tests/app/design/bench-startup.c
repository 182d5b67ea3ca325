/* From starting the program until its window shows a full project and answers a key. */
#include <stdio.h>

#include "app/design/bench-project.h"
#include "formats/project/ls-project-file.h"

#define N_RUNS 5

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

static void
measure (BenchSize size, const char *home, int target_seconds)
{
  g_autoptr (LsProject) project = bench_project_new (size);
  g_autofree char *path = g_build_filename (home, "startup.panel", NULL);
  double slowest = 0, total = 0;

  g_assert_true (ls_project_file_save (project, path, NULL));
  for (int run = 0; run < N_RUNS; run++)
    {
      double seconds = time_one_launch (path);

      slowest = MAX (slowest, seconds);
      total += seconds;
    }
  printf ("launch to an answered key, %s with %u pages: mean %.2f s, slowest of %d %.2f s (target "
          "%d s)\n",
          size.controller, size.n_pages, total / N_RUNS, N_RUNS, slowest, target_seconds);
}

int
main (void)
{
  g_autofree char *home = g_dir_make_tmp (NULL, NULL);

  g_setenv ("HOME", home, TRUE);
  g_unsetenv ("XDG_STATE_HOME");
  g_unsetenv ("XDG_DATA_HOME");
  measure ((BenchSize){ "is-c1603", 16, 255 }, home, 1);
  measure ((BenchSize){ "is-cuxx01", 64, 1000 }, home, 2);
  return 0;
}
