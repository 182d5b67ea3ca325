/* The command `run`, against `emulate` on a pseudo-terminal or the loopback address. */
#include <fcntl.h>
#include <json-glib/json-glib.h>

#include "link/ls-port.h"
#include "transfer/run/run-process.h"

#define READY "{'event': 'ready'}"
#define SHOWN_SUB "{'event': 'shown', 'pages': ['Back', 'Mute']}"

static char *
write_panel (const char *controller)
{
  g_autofree char *name = g_strconcat (controller, ".panel", NULL);
  g_autofree char *text = g_strdup_printf (
      "{'format': 1, 'controller': '%s', 'switches': 2, 'hosted': true, 'start': 'Main', "
      "'screens': [{'name': 'Main', 'pages': ['Audio', 'Mute']}, {'name': 'Sub', 'pages': "
      "['Back']}], 'pages': [{'name': 'Audio', 'press': {'screen': 'Sub'}}, {'name': 'Mute'}, "
      "{'name': 'Back', 'press': {'screen': 'Main'}}]}",
      controller);

  return ls_test_write (name, g_strdelimit (text, "'", '"'));
}

typedef struct
{
  char *panel, *port;
  Process *board, *run;
} Setup;

static void
setup_clear (Setup *self)
{
  g_clear_pointer (&self->run, process_free);
  g_clear_pointer (&self->board, process_free);
  g_free (self->panel);
  g_free (self->port);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Setup, setup_clear)

static void
plug_in (Setup *self)
{
  g_clear_pointer (&self->board, process_free);
  self->board = process_new (NULL, "emulate", "--project", self->panel, "--link", self->port, NULL);
  g_free (process_read_line (self->board));
}

static Setup
set_up (void)
{
  Setup self = { write_panel ("is-c3201"), ls_test_path ("port") };

  plug_in (&self);
  return self;
}

static void
start (Setup *self, const char *shell)
{
  g_clear_pointer (&self->run, process_free);
  self->run = process_new (shell, "run", self->panel, "--port", self->port, NULL);
}

static void
expect_at (const char *where, Process *process, const char *wanted)
{
  g_autofree char *line = process_read_line (process);
  g_autofree char *json = g_strdelimit (g_strdup (wanted), "'", '"');

  if (!g_str_equal (line, json))
    g_error ("%s: %s came, not %s", where, line, json);
}
#define expect(process, wanted) expect_at (G_STRLOC, process, wanted)

static void
test_contract (void)
{
  g_auto (Setup) setup = set_up ();

  start (&setup, NULL);
  process_write (setup.run, "\xef\xbb\xbf\r\n{\"screen\": \"Nowhere\"}\r\n");
  expect (setup.run, READY);
  expect (setup.run, "{'event': 'error', 'message': 'screen: There is no screen named “Nowhere”. "
                     "Correct the name, or add the screen.', 'line': 2}");

  process_write (setup.board, "down:1\n");
  expect (setup.run, "{'event': 'press', 'switch': 1, 'page': 'Audio'}");
  expect (setup.run, SHOWN_SUB);
  process_write (setup.board, "up:1 shown\n");
  expect (setup.run, "{'event': 'release', 'switch': 1, 'page': 'Audio'}");
  expect (setup.board, "shown 0003 0002");

  /* The last line has no end, and the end of the input is not that of the run. */
  process_write (setup.run, "{\"switches\": {\"2\": \"Audio\"}}");
  g_output_stream_close (g_subprocess_get_stdin_pipe (setup.run->process), NULL, NULL);
  expect (setup.run, "{'event': 'shown', 'pages': ['Back', 'Audio']}");

  process_write (setup.board, "down:2\n");
  expect (setup.run, "{'event': 'press', 'switch': 2, 'page': 'Audio'}");
  g_assert_cmpint (process_end (setup.board, SIGTERM), ==, 0);
  expect (setup.run, "{'event': 'release', 'switch': 2, 'page': 'Audio'}");
  expect (setup.run, "{'event': 'lost'}");
  plug_in (&setup);
  expect (setup.run, READY);
  process_write (setup.board, "shown\n");
  expect (setup.board, "shown 0003 0001");
  g_assert_cmpint (process_end (setup.run, SIGINT), ==, 0);
}

/* The other controller stays, and its port with it. */
static void
test_name_is_looked_up_again (void)
{
  g_auto (Setup) setup = set_up ();

  start (&setup, NULL);
  expect (setup.run, READY);
  g_assert_cmpint (process_end (setup.board, SIGTERM), ==, 0);
  expect (setup.run, "{'event': 'lost'}");

  Process *other =
      process_new (NULL, "emulate", "--controller", "is-c32g1", "--link", setup.port, NULL);
  g_autofree char *complaint = process_read_line (setup.run);
  g_assert_nonnull (strstr (complaint, "\"code\": \"controller\""));

  plug_in (&setup);
  expect (setup.run, READY);
  process_free (other);
}

static void
test_tcp (void)
{
  g_auto (Setup) setup = { write_panel ("is-cuxx01") };

  setup.board = process_new (NULL, "emulate", "--project", setup.panel, "--listen", "0", NULL);
  setup.port = process_read_line (setup.board);
  start (&setup, NULL);
  expect (setup.run, READY);

  g_assert_cmpint (process_end (setup.board, SIGTERM), ==, 0);
  expect (setup.run, "{'event': 'lost'}");
  process_write (setup.run, "{\"screen\": \"Sub\"}\nnonsense\n");
  g_free (process_read_line (setup.run));

  process_free (setup.board);
  setup.board = process_new (NULL, "emulate", "--project", setup.panel, "--listen",
                             strrchr (setup.port, ':') + 1, NULL);
  expect (setup.run, READY);
  expect (setup.run, SHOWN_SUB);
  g_assert_cmpint (process_end (setup.run, SIGTERM), ==, 0);
}

static void
test_closed_streams (void)
{
  g_auto (Setup) setup = set_up ();

  start (&setup, "<&- 2>&-");
  expect (setup.run, READY);
  process_write (setup.board, "down:2\n");
  expect (setup.run, "{'event': 'press', 'switch': 2, 'page': 'Mute'}");

  /* It needs no further event to notice that nobody reads. */
  g_input_stream_close (G_INPUT_STREAM (setup.run->output), NULL, NULL);
  g_assert_cmpint (process_end (setup.run, 0), ==, 0);

  start (&setup, "</dev/null >/dev/full");
  g_assert_cmpint (process_end (setup.run, 0), ==, 1);
}

static gint64
get_number (const char *line, const char *key)
{
  g_autoptr (JsonNode) root = json_from_string (line, NULL);

  return json_object_get_int_member (json_node_get_object (root), key);
}

/* Far more errors than the pipe and the queue hold, and nothing is read until the panel has obeyed
 * the line after them. */
static void
test_stalled_reader (void)
{
  const guint n_lines = 4000;
  g_auto (Setup) setup = set_up ();
  g_autofree char *shown = NULL;
  guint n_errors = 0, n_dropped = 0;

  start (&setup, NULL);
  expect (setup.run, READY);
  for (guint i = 0; i < n_lines; i++)
    process_write (setup.run, "?\n");
  process_write (setup.run, "{\"screen\": \"Sub\"}\n");
  while (g_strcmp0 (shown, "shown 0003 0002") != 0)
    {
      process_write (setup.board, "wait:20 shown\n");
      g_free (shown);
      shown = process_read_line (setup.board);
    }

  for (;;)
    {
      g_autofree char *line = process_read_line (setup.run);

      if (strstr (line, "\"shown\"") != NULL)
        break;
      if (strstr (line, "\"code\": \"dropped\"") != NULL)
        n_dropped += get_number (line, "count");
      else
        g_assert_cmpint (get_number (line, "line"), ==, ++n_errors + n_dropped);
    }
  g_assert_cmpuint (n_dropped, >, 0);
  g_assert_cmpuint (n_errors + n_dropped, ==, n_lines);

  /* Nor does a stalled reader keep it from ending. */
  for (guint i = 0; i < 10 * n_lines; i++)
    process_write (setup.run, "?\n");
  g_assert_cmpint (process_end (setup.run, SIGTERM), ==, 0);
}

static void
test_refusals (void)
{
  g_auto (Setup) setup = set_up ();
  g_autofree char *other = write_panel ("is-c32g1");
  g_autofree char *missing = ls_test_path ("missing");
  g_auto (LsTestRun) model = ls_test_cli ("run", other, "--port", setup.port, NULL);
  g_auto (LsTestRun) port = ls_test_cli ("run", other, "--port", missing, NULL);

  g_assert_cmpint (model.status, ==, 3);
  g_assert_cmpstr (model.out, ==, "");
  ls_assert_contains (model.err, "is an IS-C3201, not an IS-C32G1");
  g_assert_cmpint (port.status, ==, 3);
  ls_assert_contains (port.err, "There is no port");
}

typedef struct
{
  LsLink *link;
  int master;
  guint8 heard;
  GThread *drain;
  gsize length;
} Attendance;

static gpointer
drain (gpointer data)
{
  Attendance *self = data;
  guint8 buffer[4096];

  for (gssize left = self->length, length; left > 0; left -= length)
    {
      length = read (self->master, buffer, sizeof buffer);
      g_assert_cmpint (length, >, 0);
    }
  return NULL;
}

static gboolean
on_input (gpointer user_data)
{
  Attendance *self = user_data;

  g_assert_cmpint (ls_link_read (self->link, &self->heard, 1, 0, NULL), ==, 1);
  self->drain = g_thread_new ("drain", drain, self);
  return TRUE;
}

/* The other end takes nothing until its report has been heard. */
static void
test_report_during_a_write (void)
{
  Attendance self = { .master = posix_openpt (O_RDWR | O_NOCTTY), .length = 1 << 18 };
  g_autofree guint8 *picture = g_malloc0 (self.length);
  g_autoptr (GCancellable) waker = g_cancellable_new ();
  const LsAttendant attendant = { waker, on_input, &self };

  g_assert_true (grantpt (self.master) == 0 && unlockpt (self.master) == 0);

  g_autoptr (LsLink) link = self.link = ls_port_open (ptsname (self.master), NULL, NULL);
  ls_link_set_attendant (link, &attendant);
  g_assert_cmpint (write (self.master, "\x81", 1), ==, 1);
  g_assert_true (ls_link_write (link, picture, self.length, NULL));
  g_assert_cmphex (self.heard, ==, 0x81);
  g_thread_join (self.drain);

  g_cancellable_cancel (waker);
  g_assert_cmpint (
      ls_link_read (link, picture, 1, g_get_monotonic_time () + LS_SECONDS (3600), NULL), ==, 0);
  close (self.master);
}

LS_TESTS
{
  g_test_add_func ("/run/contract", test_contract);
  g_test_add_func ("/run/name-is-looked-up-again", test_name_is_looked_up_again);
  g_test_add_func ("/run/tcp", test_tcp);
  g_test_add_func ("/run/closed-streams", test_closed_streams);
  g_test_add_func ("/run/stalled-reader", test_stalled_reader);
  g_test_add_func ("/run/refusals", test_refusals);
  g_test_add_func ("/run/report-during-a-write", test_report_during_a_write);
}
