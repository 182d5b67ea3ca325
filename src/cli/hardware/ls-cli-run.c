/* A panel as lines of JSON. The port, the input and the output each have a thread, so that none
 * waits for another. */
#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gi18n.h>

#include "cli/hardware/ls-cli-outbox.h"
#include "cli/hardware/ls-cli-port.h"
#include "device/ls-compile.h"
#include "formats/project/ls-project-file.h"
#include "formats/run/ls-event-line.h"
#include "formats/run/ls-order-reader.h"

typedef struct
{
  LsRunner *runner;
  const LsProgram *program;
  gboolean skip_check;
  GCancellable *signalled, *stop;
  LsCliOutbox *outbox;
  GThread *reader; /* from the first `ready` on, which thus is the first event */
} Run;

static void
on_order (guint64 number, const LsOrder *order, const GError *error, gpointer user_data)
{
  Run *self = user_data;
  g_autoptr (GError) refusal = NULL;

  if (order != NULL && ls_runner_post (self->runner, order, &refusal))
    return;
  ls_cli_outbox_await_room (self->outbox, LS_CLI_LINE_ERROR);
  ls_cli_outbox_put (self->outbox, LS_CLI_LINE_ERROR,
                     ls_event_line_format_refusal (number, order != NULL ? refusal : error));
}

/* An input that cannot be read, as a terminal in the background, has ended. */
static gpointer
read_input (gpointer data)
{
  Run *self = data;
  g_autoptr (LsOrderReader) reader = ls_order_reader_new (self->program, on_order, self);
  GPollFD sources[2] = { { STDIN_FILENO, G_IO_IN } };
  guint8 buffer[16384];

  g_cancellable_make_pollfd (self->stop, &sources[1]);
  while (!g_cancellable_is_cancelled (self->stop))
    {
      if (g_poll (sources, G_N_ELEMENTS (sources), -1) <= 0 || sources[0].revents == 0)
        continue;

      gssize length = read (STDIN_FILENO, buffer, sizeof buffer);
      if (length > 0)
        ls_order_reader_feed (reader, buffer, length);
      else if (length == 0 || (errno != EINTR && errno != EAGAIN))
        {
          ls_order_reader_finish (reader);
          break;
        }
    }
  g_cancellable_release_fd (self->stop);
  return NULL;
}

static void
on_event (const LsEvent *event, gpointer user_data)
{
  Run *self = user_data;
  char *line = ls_event_line_format (self->program, event);

  if (line != NULL)
    ls_cli_outbox_put (self->outbox,
                       event->kind == LS_EVENT_SHOWN   ? LS_CLI_LINE_SHOWN
                       : event->kind == LS_EVENT_ERROR ? LS_CLI_LINE_ERROR
                                                       : LS_CLI_LINE_KEY,
                       line);
  if (event->kind == LS_EVENT_LOST || event->kind == LS_EVENT_DOUBT)
    ls_cli_say ("legendsmith-cli: %s", event->error->message);
  if (event->kind == LS_EVENT_READY && self->reader == NULL)
    self->reader = g_thread_new ("input", read_input, self);
}

static gboolean
on_output_closed (int fd, GIOCondition condition, gpointer stop)
{
  g_cancellable_cancel (stop);
  return G_SOURCE_REMOVE;
}

static void
on_signalled (GCancellable *signalled, gpointer stop)
{
  g_cancellable_cancel (stop);
}

static gboolean
serve (LsCliPort *port, gpointer user_data, GError **error)
{
  Run *self = user_data;
  const LsRunOptions options = { port->path, port->baud, self->skip_check, on_event, self };

  self->stop = ls_session_get_cancellable (port->session);
  self->outbox = ls_cli_outbox_new (self->stop);
  g_unix_fd_add_full (G_PRIORITY_DEFAULT, STDOUT_FILENO, G_IO_ERR | G_IO_HUP, on_output_closed,
                      g_object_ref (self->stop), g_object_unref);

  g_cancellable_connect (self->signalled, G_CALLBACK (on_signalled), g_object_ref (self->stop),
                         g_object_unref);

  gboolean done = ls_runner_run (self->runner, port->session, &options, error);
  if (self->reader != NULL)
    g_thread_join (self->reader);

  int failure = ls_cli_outbox_close (self->outbox);
  if (done && failure != 0 && failure != EPIPE && failure != EIO && failure != ECONNRESET)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("Cannot write the events: %s."),
                         g_strerror (failure));
  return done;
}

/* Or the port would be opened in the place of a stream that is closed, and be sent the events. */
static gboolean
fill_closed_stream (int fd)
{
  return fcntl (fd, F_GETFD) >= 0 || open ("/dev/null", O_RDWR) == fd;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  Run self = { NULL };
  const GOptionEntry entries[] = {
    { "no-verify", 0, 0, G_OPTION_ARG_NONE, &self.skip_check,
      N_ ("Do not check that the controller holds the project") },
    { NULL },
  };
  g_auto (LsCliPort) port = { .is_quiet = TRUE };
  g_autoptr (LsProject) project = NULL;
  g_autoptr (GError) error = NULL;
  gboolean has_output = fcntl (STDOUT_FILENO, F_GETFD) >= 0;

  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
    if (!fill_closed_stream (fd))
      return LS_EXIT_USAGE;
  signal (SIGPIPE, SIG_IGN);
  signal (SIGTTIN, SIG_IGN);

  /* From here on, so that a signal ends it well even while the project is being read. */
  g_autoptr (GCancellable) signalled = ls_cli_port_catch_signals ();
  if (!ls_cli_port_parse (&port, command, entries, &argc, &argv, 1, 1, &error)
      || (project = ls_project_file_load (argv[1], &error)) == NULL)
    return ls_cli_fail (error);

  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRunner) runner = ls_runner_new (project, memory, &error);
  if (runner == NULL)
    return ls_cli_fail (error);

  if (!has_output)
    return LS_EXIT_DONE;

  self.signalled = signalled;
  self.runner = runner;
  self.program = ls_memory_get_program (memory);
  if (!ls_cli_port_run (&port, ls_memory_get_controller (memory), memory, serve, &self, &error)
      && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return ls_cli_fail (error);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_run = {
  "run",
  "FILE --port PORT [--no-verify] [--baud N] [--log FILE]",
  N_ ("Run a panel: events out and actions in, as lines of JSON"),
  run,
};
