/* The work from a movement of the pencil to the end of the frame that shows it, on the canvas and
 * on a lit panel of 32 switches, in the real window with 1,023 pages loaded.
 *
 * Work is the interface thread's CPU time. Every movement is a frame of its own, and a pause after
 * each stroke lets the compiler and the checks start, so some strokes meet their results. */
#include <time.h>

#include "app/editor/ls-canvas.h"
#include "app/shell/ls-panel-grid.h"
#include "raster/paint/ls-lettering.h"
#include "support/ls-test-app.h"

#define N_PAGES 1023
#define N_SWITCHES 32
#define N_STROKES 12
#define MOVES_PER_STROKE 24
#define TARGET_MS 16.0

static LsProject *
new_full_project (void)
{
  LsProject *project = ls_project_new (ls_controllers_find ("is-c3201", NULL), N_SWITCHES);
  LsList *screens = ls_project_get_screens (project);

  ls_project_set_columns (project, 8);
  while (ls_list_get_length (screens) * N_SWITCHES < N_PAGES)
    ls_project_add_screen (project, "Menu");
  for (guint i = 0; i < N_PAGES; i++)
    {
      g_autofree char *name = g_strdup_printf ("Key %u", i + 1);
      g_autoptr (LsText) text = ls_text_new (name);
      g_autoptr (LsAction) action =
          ls_action_with_screen (NULL, ls_list_get (screens, i % ls_list_get_length (screens)));
      LsPage *page = ls_project_add_page (project, name);

      ls_lettering_apply (project, page, text);
      ls_page_set_action (page, LS_TRIGGER_PRESS, action);
      ls_screen_set_page (ls_list_get (screens, i / N_SWITCHES), i % N_SWITCHES, page);
    }
  return project;
}

static double
get_cpu_ms (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

static void
set_flag (gboolean *flag)
{
  *flag = TRUE;
}

static double
time_movement (LsCanvas *canvas, GdkPaintable *cap, LsPoint to, guint button)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (canvas));
  g_autoptr (LsImage) before = g_object_ref (ls_canvas_get_picture (canvas));
  gboolean painted = FALSE, cap_changed = FALSE;
  gulong cap_handler =
      g_signal_connect_swapped (cap, "invalidate-contents", G_CALLBACK (set_flag), &cap_changed);
  gulong handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (set_flag), &painted);
  double start = get_cpu_ms (), work;

  if (button != 0)
    g_signal_emit_by_name (canvas, "pressed", to.x, to.y, button, 0);
  else
    g_signal_emit_by_name (canvas, "moved", to.x, to.y, 0);
  while (!painted)
    g_main_context_iteration (NULL, TRUE);
  work = get_cpu_ms () - start;
  g_signal_handler_disconnect (clock, handler);
  g_signal_handler_disconnect (cap, cap_handler);
  if (!cap_changed || ls_image_equal (before, ls_canvas_get_picture (canvas)))
    g_error ("the movement did not reach both the canvas and the panel");
  return work;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

int
main (int argc, char **argv)
{
  g_autoptr (LsProject) project = NULL;
  double times[N_STROKES * MOVES_PER_STROKE];
  const guint n = G_N_ELEMENTS (times);
  LsWindow *window;
  LsCanvas *canvas;
  GtkWidget *first_switch;

  ls_test_app_init (&argc, &argv);
  project = new_full_project ();
  window = ls_test_window_open (project);
  canvas = LS_CANVAS (ls_test_find_type (window, LS_TYPE_CANVAS));
  first_switch =
      ls_test_find_type (ls_test_find_type (window, LS_TYPE_PANEL_GRID), GTK_TYPE_PICTURE);
  gtk_widget_grab_focus (GTK_WIDGET (canvas));
  ls_test_settle ();

  /* Along the top row, which the text leaves clear: drawing and erasing by turns. */
  for (guint i = 0; i < n; i++)
    {
      guint step = i % MOVES_PER_STROKE;
      guint button = i / MOVES_PER_STROKE % 2 ? GDK_BUTTON_SECONDARY : GDK_BUTTON_PRIMARY;

      times[i] = time_movement (canvas, gtk_picture_get_paintable (GTK_PICTURE (first_switch)),
                                (LsPoint){ step, 0 }, step == 0 ? button : 0);
      if (step + 1 == MOVES_PER_STROKE)
        {
          g_signal_emit_by_name (canvas, "released");
          ls_test_wait_until (ls_document_is_compiled (ls_window_get_document (window)));
        }
    }
  ls_test_window_close (window);

  qsort (times, n, sizeof *times, compare_times);
  g_print ("A stroke reaches the canvas and %d switches, with %d pages: median %.1f ms, 99th "
           "percentile %.1f ms, worst %.1f ms of %u movements (target: under %.0f ms)\n",
           N_SWITCHES, N_PAGES, times[n / 2], times[n * 99 / 100], times[n - 1], n, TARGET_MS);
  return times[n * 99 / 100] < TARGET_MS ? EXIT_SUCCESS : EXIT_FAILURE;
}
