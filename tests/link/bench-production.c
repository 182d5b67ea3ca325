/* One controller against eight side by side: the whole command, in real time, over
 * pseudo-terminals. Each emulator is a process on the same computer. */
#include "port-fixture.h"

#define N_CONTROLLERS 8
#define TARGET 1.15

typedef struct
{
  const char *id;
  guint n_switches, n_pages;
} Case;

static double
time_download (LsProject *project, guint n_controllers)
{
  g_autofree char *path = save (project), *cli = ls_test_cli_path ();
  g_autoptr (GPtrArray) servers = g_ptr_array_new_with_free_func ((GDestroyNotify) ls_served_free);
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();

  g_strv_builder_add_many (words, cli, "download", path, NULL);
  for (guint i = 0; i < n_controllers; i++)
    {
      LsServed *served = ls_served_new (ls_project_get_controller (project)->id, NULL);

      g_ptr_array_add (servers, served);
      g_strv_builder_add_many (words, "--port", served->link, NULL);
    }

  g_auto (GStrv) argv = g_strv_builder_end (words);
  g_test_timer_start ();
  ASSERT_RUN (finish (g_subprocess_launcher_spawnv (launcher, (const char *const *) argv, NULL)), 0,
              out, "Downloaded");
  double seconds = g_test_timer_elapsed ();

  for (guint i = 0; i < n_controllers; i++)
    assert_served_holds (servers->pdata[i], project);
  return seconds;
}

static void
measure (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (LsProject) project = ls_noise_project (self->id, self->n_switches, self->n_pages, 1);
  double one = time_download (project, 1), all = time_download (project, N_CONTROLLERS);

  g_test_message ("%s, %u pages: one %.2f s, %d %.2f s; %.3f times as long (target %.2f)", self->id,
                  self->n_pages, one, N_CONTROLLERS, all, all / one, TARGET);
  if (all > TARGET * one)
    g_test_fail ();
}

LS_TESTS
{
  static const Case cases[] = { { "is-c1603", 16, 64 }, { "is-c3201", 32, 256 } };

  g_test_add_data_func ("/production/is-c1603", &cases[0], measure);
  g_test_add_data_func ("/production/is-c3201", &cases[1], measure);
}
