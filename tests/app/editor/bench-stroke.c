/* The work from a movement of the pencil to the end of the frame that shows it, on the canvas and
 * on the lit panel, in the real window with a full project loaded.
 *
 * Work is the interface thread's CPU time. Every movement is a frame of its own, and a pause after
 * each stroke lets the compiler and the checks start, so some strokes meet their results. */
#include <time.h>

#include "app/design/bench-project.h"
#include "app/editor/ls-canvas.h"
#include "app/shell/ls-panel-grid.h"
#include "support/ls-test-app.h"

#define N_STROKES 12
#define MOVES_PER_STROKE 24
#define TARGET_MS 16.0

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

static gboolean
measure (BenchSize size)
{
  g_autoptr (LsProject) project = bench_project_new (size);
  double times[N_STROKES * MOVES_PER_STROKE];
  const guint n = G_N_ELEMENTS (times);
  LsWindow *window;
  LsCanvas *canvas;
  GtkWidget *first_switch;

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
  g_print ("A stroke reaches the canvas and %u switches, with %u pages: median %.1f ms, 99th "
           "percentile %.1f ms, worst %.1f ms of %u movements (target: under %.0f ms)\n",
           size.n_switches, size.n_pages, times[n / 2], times[n * 99 / 100], times[n - 1], n,
           TARGET_MS);
  return times[n * 99 / 100] < TARGET_MS;
}

int
main (int argc, char **argv)
{
  gboolean is_met;

  ls_test_app_init (&argc, &argv);
  is_met = measure ((BenchSize){ "is-c3201", 32, 1023 });
  is_met &= measure ((BenchSize){ "is-cuxx01", 64, 1000 });
  return is_met ? EXIT_SUCCESS : EXIT_FAILURE;
}
