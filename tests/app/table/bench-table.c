/* The Keys view with 1,024 pages. Times are the interface thread's CPU times, to the end of the
 * frame. */
#include <time.h>

#include "edit/ls-bulk.h"
#include "support/ls-test-app.h"

#define N_SWITCHES 32
#define N_SCREENS 32

static double
read_clock (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

static void
report (const char *what, double *since)
{
  ls_test_settle ();
  g_print ("%-32s %8.1f ms\n", what, read_clock () - *since);
  *since = read_clock ();
}

static LsProject *
make_project (void)
{
  LsProject *project = ls_project_new (ls_controllers_find ("is-c3201", NULL), N_SWITCHES);

  for (guint i = 0; i < N_SCREENS; i++)
    {
      LsScreen *screen =
          i > 0 ? ls_project_add_screen (project, "Bank") : ls_project_get_start (project);

      for (guint sw = 0; sw < N_SWITCHES; sw++)
        {
          g_autofree char *name = g_strdup_printf ("IN %u", i * N_SWITCHES + sw);

          ls_screen_set_page (screen, sw, ls_project_add_page (project, name));
          ls_bulk_set_text (project, ls_screen_get_page (screen, sw), name);
        }
    }
  return project;
}

static void
find (LsWindow *window, const char *words)
{
  GtkWidget *entry = ls_test_find (window, "find");

  gtk_editable_set_text (GTK_EDITABLE (entry), words);
  g_signal_emit_by_name (entry, "activate");
}

static void
measure (void)
{
  g_autoptr (LsProject) project = make_project ();
  LsWindow *window = ls_test_window_open (project);
  double since = read_clock ();

  ls_window_show_view (window, "keys");
  report ("showing the table", &since);
  ls_bulk_retype (project, ls_list_get (ls_project_get_pages (project), 0), "OUT");
  report ("editing a text", &since);
  find (window, "IN 10");
  report ("finding 35 rows", &since);
  find (window, "IN");
  report ("finding 1,023 rows", &since);
  g_signal_emit_by_name (ls_test_find (window, "replace_all_button"), "clicked");
  report ("replacing in 1,023 texts", &since);
  ls_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  g_test_add_func ("/table/measure", measure);
  return ls_test_run ();
}
