/* `legendsmith-cli run` in real time, against an emulator on a pseudo-terminal. The emulator's end
 * keeps wire time, and the time beyond it is that for which the emulator waits for the program:
 * its own work is no controller's. It reads the program's use of time and memory from Linux's
 * /proc. */
#include <fcntl.h>
#include <sys/select.h>
#include <unistd.h>

#include "device/ls-compile.h"
#include "formats/project/ls-project-file.h"
#include "link/ls-wire.h"
#include "support/panels.h"
#include "transfer/run/run-fixture.h"
#include "transfer/run/run-process.h"

#define N_PRESSES 300
#define N_EVENTS 1000000
#define FLOOD_TIME LS_SECONDS (5)
#define MOST_GROWTH_KB 1024
/* Beyond that, for the queue of a reader that has stalled. */
#define QUEUE_KB 4096

typedef struct
{
  LsEmulator *emulator;
  int master, slave;
  gboolean is_paced;
  Process *run;
  GThread *listener;
  int is_stalled, n_events, n_shown; /* atomic */
  gint64 pressed_at;                 /* when the last such line came; read after `n_events` */

  gsize n_bytes;     /* in both directions */
  gint64 idle_since; /* when it had last dealt with bytes */
  gint64 idle_time;  /* from each such moment until the program's next bytes */
} Board;

static const char *
judge (gboolean met)
{
  if (!met)
    g_test_fail ();
  return met ? "met" : "MISSED";
}

static void
pace (Board *self, gsize length)
{
  gint64 end =
      g_get_monotonic_time () + ls_wire_time (length, ls_emulator_get_baud (self->emulator));

  self->n_bytes += length;
  for (gint64 left; self->is_paced && (left = end - g_get_monotonic_time ()) > 0;)
    if (left > 300)
      g_usleep (left - 200);
}

/* Returns when it was written. */
static gint64
answer (Board *self)
{
  g_autoptr (GBytes) sent = ls_emulator_take_sent (self->emulator);
  gsize length = g_bytes_get_size (sent);

  pace (self, length);

  gint64 now = g_get_monotonic_time ();
  if (length > 0 && write (self->master, g_bytes_get_data (sent, NULL), length) < 0)
    g_error ("%s", g_strerror (errno));
  if (length > 0 || self->idle_since == 0)
    self->idle_since = now;
  return now;
}

/* Returns whether the program has sent anything. */
static gboolean
hear (Board *self, gint64 timeout)
{
  gint64 start = g_get_monotonic_time ();
  guint8 data[16384];
  fd_set fds;

  FD_ZERO (&fds);
  FD_SET (self->master, &fds);
  if (select (self->master + 1, &fds, NULL, NULL, &(struct timeval){ 0, timeout }) <= 0)
    {
      ls_emulator_advance (self->emulator, MIN (g_get_monotonic_time () - start, timeout));
      return FALSE;
    }
  self->idle_time += g_get_monotonic_time () - self->idle_since;
  self->idle_since = 0;

  gssize length = read (self->master, data, sizeof data);
  g_assert_cmpint (length, >, 0);
  pace (self, length);
  /* Its clock stands still while it is busy, and it ignores a command that follows too closely. */
  ls_emulator_advance (self->emulator, LS_MS (1));
  ls_emulator_receive (self->emulator, data, length);
  return TRUE;
}

static void
serve_once (Board *self, gint64 timeout)
{
  hear (self, timeout);
  answer (self);
}

static void
serve_for (Board *self, gint64 duration)
{
  for (gint64 end = g_get_monotonic_time () + duration; g_get_monotonic_time () < end;)
    serve_once (self, CLAMP (end - g_get_monotonic_time (), 0, LS_MS (1)));
}

static gpointer
listen_to_run (gpointer data)
{
  Board *self = data;
  char *line;

  while ((line = g_data_input_stream_read_line (self->run->output, NULL, NULL, NULL)) != NULL)
    {
      if (strstr (line, "\"lost\"") != NULL
          || (strstr (line, "\"error\"") != NULL && strstr (line, "dropped") == NULL))
        g_error ("%s", line);
      if (strstr (line, "\"press\"") != NULL)
        self->pressed_at = g_get_monotonic_time ();
      g_atomic_int_add (&self->n_shown, strstr (line, "\"shown\"") != NULL);
      g_atomic_int_inc (&self->n_events);
      g_free (line);
      while (g_atomic_int_get (&self->is_stalled))
        g_usleep (LS_MS (10));
    }
  return NULL;
}

static Board *
board_new (LsProject *project, gboolean is_paced)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autofree char *path = ls_test_path ("bench.panel");
  Board *self = g_new0 (Board, 1);

  g_assert_true (ls_project_file_save (project, path, NULL));
  self->emulator = ls_emulator_new_running (memory);
  ls_emulator_set_option (self->emulator, "bank-ms", 0, NULL);
  self->master = posix_openpt (O_RDWR | O_NOCTTY | O_CLOEXEC);
  g_assert_true (grantpt (self->master) == 0 && unlockpt (self->master) == 0);
  self->slave = open (ptsname (self->master), O_RDWR | O_NOCTTY | O_CLOEXEC);
  self->run = process_new (NULL, "run", path, "--port", ptsname (self->master), NULL);
  self->listener = g_thread_new ("listener", listen_to_run, self);
  while (g_atomic_int_get (&self->n_events) == 0)
    {
      g_assert_nonnull (g_subprocess_get_identifier (self->run->process));
      serve_once (self, LS_MS (1));
    }
  self->is_paced = is_paced;
  return self;
}

static void
board_free (Board *self)
{
  g_subprocess_force_exit (self->run->process);
  g_atomic_int_set (&self->is_stalled, FALSE);
  g_thread_join (self->listener);
  process_free (self->run);
  close (self->master);
  close (self->slave);
  g_object_unref (self->emulator);
  g_free (self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Board, board_free)

static char *
read_proc (Board *self, const char *name)
{
  g_autofree char *path =
      g_build_filename ("/proc", g_subprocess_get_identifier (self->run->process), name, NULL);
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return g_strdup (text);
}

static gint64
get_memory_kb (Board *self)
{
  g_autofree char *status = read_proc (self, "status");

  return g_ascii_strtoll (strstr (status, "VmRSS:") + strlen ("VmRSS:"), NULL, 10);
}

static double
get_cpu_seconds (Board *self)
{
  g_autofree char *stat = read_proc (self, "stat");
  g_auto (GStrv) fields = g_strsplit (strrchr (stat, ')') + 2, " ", -1);
  const guint user = 11, system = 12;

  return (g_ascii_strtod (fields[user], NULL) + g_ascii_strtod (fields[system], NULL))
         / (double) sysconf (_SC_CLK_TCK);
}

/* Switch 1 changes every page. Those of the screen "A" have a value each where @has_values. */
static LsProject *
new_project (const char *id, guint n_switches, gboolean has_values)
{
  LsProject *project = panel_new (id, n_switches, "A = A1; B = B1; A1 > B; B1 > A");
  LsList *screens = ls_project_get_screens (project);

  ls_project_set_hosted (project, TRUE);
  for (guint i = 0; i < 2 * n_switches; i++)
    {
      g_autofree char *name = g_strdup_printf ("%c%u", 'A' + i % 2, i / 2 + 1);
      LsPage *page = panel_page (project, name);

      ls_screen_set_page (ls_list_get (screens, i % 2), i / 2, page);
      ls_page_set_light (page, LS_LIGHT_STEADY (i % 2 ? 0xff0000 : 0x00ff00));
      if (has_values && i % 2 == 0)
        give_named_value (project, page, name);
    }
  return project;
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

static double
get_percentile_ms (gint64 times[N_PRESSES], guint percent)
{
  qsort (times, N_PRESSES, sizeof *times, compare_times);

  gint64 time = times[N_PRESSES * percent / 100 - 1];
  return (double) time / LS_MS (1);
}

static void
bench_presses (const char *id, guint n_switches)
{
  g_autoptr (LsProject) project = new_project (id, n_switches, FALSE);
  g_autoptr (Board) board = board_new (project, TRUE);
  gint64 to_event[N_PRESSES], beyond_wire[N_PRESSES], wire = 0;
  guint last = n_switches - 1;
  double cpu = get_cpu_seconds (board);

  for (int i = 0; i < N_PRESSES; i++)
    {
      LsAddress address = ls_emulator_get_address (board->emulator, last);
      LsColor light = ls_emulator_get_face (board->emulator, last).backlight;
      gsize before = board->n_bytes;

      ls_emulator_set_switch (board->emulator, 0, TRUE);
      board->idle_time = 0;
      beyond_wire[i] = -1;

      gint64 reported_at = answer (board);
      while (g_atomic_int_get (&board->n_shown) == i)
        {
          if (hear (board, LS_MS (1))
              && (address != ls_emulator_get_address (board->emulator, last)
                  || light != ls_emulator_get_face (board->emulator, last).backlight))
            {
              address = ls_emulator_get_address (board->emulator, last);
              light = ls_emulator_get_face (board->emulator, last).backlight;
              beyond_wire[i] = board->idle_time;
              wire = ls_wire_time (board->n_bytes - before, ls_emulator_get_baud (board->emulator));
            }
          answer (board);
        }
      g_assert_cmpint (beyond_wire[i], >=, 0);
      to_event[i] = board->pressed_at - reported_at;

      ls_emulator_set_switch (board->emulator, 0, FALSE);
      serve_for (board, LS_MS (5 + i % 7));
    }

  g_print ("%s, %u switches that all change: %.2f ms of CPU for a press\n", id, n_switches,
           1000 * (get_cpu_seconds (board) - cpu) / N_PRESSES);
  g_print ("  report to event line: median %.2f ms, 99%% %.2f ms; under 2 ms: %s\n",
           get_percentile_ms (to_event, 50), get_percentile_ms (to_event, 99),
           judge (get_percentile_ms (to_event, 99) < 2));
  g_print ("  press to last byte: %.1f ms of wire time, and a median of %.2f ms, 99%% %.2f ms; at "
           "most 5 ms: %s\n",
           (double) wire / LS_MS (1), get_percentile_ms (beyond_wire, 50),
           get_percentile_ms (beyond_wire, 99), judge (get_percentile_ms (beyond_wire, 99) <= 5));
}

static void
set_values (Board *board, guint number)
{
  g_autoptr (GString) line = g_string_new ("{\"set\": {");

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    g_string_append_printf (line, "%s\"A%u\": %.1f", sw > 0 ? ", " : "", sw + 1,
                            (number * 37 + sw * 11) % 1000 / 10.0);
  process_write (board->run, g_string_append (line, "}}\n")->str);
}

static void
bench_values (void)
{
  g_autoptr (LsProject) project = new_project ("is-cuxx01", LS_MAX_SWITCHES, TRUE);
  g_autoptr (Board) board = board_new (project, FALSE);
  const guint n_rounds = 100;

  double idle = get_cpu_seconds (board);
  serve_for (board, LS_SECONDS (5));
  g_print ("idle: %.1f%% of a core\n", 100 * (get_cpu_seconds (board) - idle) / 5);

  double cpu = get_cpu_seconds (board);
  gsize before = board->n_bytes;
  for (guint i = 0; i < n_rounds; i++)
    {
      set_values (board, i);
      serve_for (board, LS_MS (100));
    }

  double share = (get_cpu_seconds (board) - cpu) / (n_rounds / 10.0);
  g_print ("64 values ten times a second: %.1f%% of a core, %.0f kB/s; under 25%%: %s\n",
           100 * share, (double) (board->n_bytes - before) / 1000 / (n_rounds / 10.0),
           judge (share < 0.25));
}

typedef struct
{
  Board *board;
  int n_lines, n_switchings, is_over; /* atomic */
} Flood;

static gpointer
flood (gpointer data)
{
  Flood *self = data;

  for (guint i = 0; !g_atomic_int_get (&self->is_over); i++)
    {
      int n_switchings = g_atomic_int_get (&self->n_switchings);

      set_values (self->board, i);
      for (int k = 0; k < n_switchings; k++)
        process_write (self->board->run, "{\"screen\": \"B\"}\n{\"screen\": \"A\"}\n");
      g_atomic_int_add (&self->n_lines, 1 + 2 * n_switchings);
    }
  return NULL;
}

static void
bench_flood (void)
{
  g_autoptr (LsProject) project = new_project ("is-cuxx01", LS_MAX_SWITCHES, TRUE);
  g_autoptr (Board) board = board_new (project, FALSE);
  Flood state = { board };
  GThread *thread = g_thread_new ("flood", flood, &state);

  /* A page keeps its font and layouts from when it is first painted. Pages go before values, so
   * among actions it would take minutes until each had been. */
  g_atomic_int_set (&board->is_stalled, TRUE);
  serve_for (board, FLOOD_TIME);
  g_atomic_int_set (&state.n_switchings, 50);
  serve_for (board, FLOOD_TIME);

  gint64 warm = get_memory_kb (board);
  int n_lines = g_atomic_int_get (&state.n_lines);
  serve_for (board, 2 * FLOOD_TIME);
  g_atomic_int_set (&state.is_over, TRUE);

  gint64 growth = get_memory_kb (board) - warm;
  g_print ("a flood of %d lines, with nobody reading: memory grew by %d kB; flat: %s\n",
           g_atomic_int_get (&state.n_lines) - n_lines, (int) growth,
           judge (growth < MOST_GROWTH_KB));
  serve_for (board, LS_MS (500));
  g_thread_join (thread);
}

static void
tap_often (Board *board, int n_events)
{
  gboolean awaits = !g_atomic_int_get (&board->is_stalled);
  int end = g_atomic_int_get (&board->n_events);

  for (int i = 0; i < n_events; i += 200)
    {
      for (guint k = 0; k < 100; k++)
        ls_emulator_run_step (board->emulator, (LsStep){ .kind = LS_STEP_TAP, .sw = 1 });
      end += 200;
      do
        serve_once (board, 0);
      while (awaits && g_atomic_int_get (&board->n_events) < end - 400);
    }
  serve_for (board, LS_MS (200));
}

static void
bench_events (void)
{
  g_autoptr (LsProject) project = new_project ("is-c3201", 2, FALSE);
  g_autoptr (Board) board = board_new (project, FALSE);

  tap_often (board, N_EVENTS / 10);

  gint64 warm = get_memory_kb (board);
  double cpu = get_cpu_seconds (board);
  tap_often (board, N_EVENTS);

  gint64 growth = get_memory_kb (board) - warm;
  g_print ("a million events: %.1f s of CPU, memory from %d kB grew by %d kB; flat: %s\n",
           get_cpu_seconds (board) - cpu, (int) warm, (int) growth,
           judge (growth < MOST_GROWTH_KB));

  g_atomic_int_set (&board->is_stalled, TRUE);
  tap_often (board, N_EVENTS);
  growth = get_memory_kb (board) - warm;
  g_print ("a million more, with nobody reading: grew by %d kB; bounded: %s\n", (int) growth,
           judge (growth < MOST_GROWTH_KB + QUEUE_KB));
}

static void
bench_all_presses (void)
{
  bench_presses ("is-cuxx01", 64);
  bench_presses ("is-dev-kit-7", 2);
  bench_presses ("is-c1603", 16);
  bench_presses ("is-c32g1", 32);
}

LS_TESTS
{
  g_test_add_func ("/bench/values", bench_values);
  g_test_add_func ("/bench/flood", bench_flood);
  g_test_add_func ("/bench/events", bench_events);
  /* Last, since a miss ends the program and this one depends most on the machine. */
  g_test_add_func ("/bench/presses", bench_all_presses);
}
