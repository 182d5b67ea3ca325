#include "cli/hardware/ls-cli-port.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#ifdef G_OS_UNIX
#include <glib-unix.h>
#endif

#include "controllers/ls-controllers.h"
#include "device/ls-compile.h"
#include "formats/project/ls-project-file.h"
#include "link/ls-port.h"
#include "transfer/ls-download.h"

#define SHOWN_BYTES 40

#define SENT_STYLE "\033[34m"
#define RECEIVED_STYLE "\033[32m"
#define PLAIN_STYLE "\033[0m"

typedef struct
{
  LsCliPort *port;
  const LsController *controller;
  LsMemory *memory;
  LsCliPortJob job;
  gpointer user_data;
} Work;

void
ls_cli_port_clear (LsCliPort *self)
{
  g_clear_pointer (&self->tap, ls_tap_free);
  g_clear_pointer (&self->session, ls_session_free);
  if (!self->shares_log && self->log != NULL)
    {
      g_clear_pointer (&self->log, fclose);
      ls_output_note_derived (self->log_path);
    }
  g_strfreev (self->paths);
  g_free (self->baud_text);
  g_free (self->log_path);
}

gboolean
ls_cli_port_parse (LsCliPort *self, const LsCliCommand *command, const GOptionEntry *entries,
                   int *argc, char ***argv, int min_rest, int max_rest, GError **error)
{
  const GOptionEntry shared[] = {
    { "port", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->paths,
      self->takes_several
          ? N_ ("The serial port, or tcp://HOST:PORT; repeat it for more controllers")
          : N_ ("The serial port, or tcp://HOST:PORT"),
      "PORT" },
    { "baud", 0, 0, G_OPTION_ARG_STRING, &self->baud_text, N_ ("The baud rate to try first"), "N" },
    { "log", 0, 0, G_OPTION_ARG_FILENAME, &self->log_path, N_ ("Write all the traffic to a file"),
      "FILE" },
  };
  g_autoptr (GArray) all = g_array_new (TRUE, TRUE, sizeof (GOptionEntry));
  guint64 baud = 0;

  g_array_append_vals (all, shared, G_N_ELEMENTS (shared));
  for (; entries != NULL && entries->long_name != NULL; entries++)
    g_array_append_vals (all, entries, 1);
  if (!ls_cli_parse (command, (GOptionEntry *) all->data, argc, argv, min_rest, max_rest, error)
      || !ls_cli_require (self->paths != NULL ? self->paths[0] : NULL, "--port", error))
    return FALSE;

  for (char **path = self->paths; *path != NULL; path++)
    if (!ls_port_check (*path, error))
      return FALSE;

  self->path = self->paths[g_strv_length (self->paths) - 1];
  if (self->baud_text != NULL
      && (!g_ascii_string_to_unsigned (self->baud_text, 10, 1, G_MAXINT, &baud, NULL)
          || !ls_port_is_standard_baud (baud)))
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("--baud takes a standard rate, such as 9600, 57600 or 115200."));
  self->baud = baud;
  return TRUE;
}

static void
on_progress (const LsProgress *progress, gpointer user_data)
{
  LsCliPort *self = user_data;

  if (self->on_progress != NULL)
    self->on_progress (progress, self->user_data);
  else if (!self->is_quiet)
    ls_cli_progress_tell (&self->progress, progress);
}

static void
on_traffic (LsDirection direction, const guint8 *data, gsize length, gpointer user_data)
{
  LsCliPort *self = user_data;

  if (self->log != NULL || self->prints_traffic)
    ls_tap_feed (self->tap, direction, data, length);
}

static void
on_message (LsMessage *message, gint64 time, gpointer user_data)
{
  LsCliPort *self = user_data;

  if (self->log != NULL)
    {
      g_autofree char *line = ls_message_dup_line (message, time, G_MAXSIZE);

      /* One call, so that lines of several threads stay whole. */
      if (self->shares_log)
        fprintf (self->log, "%s: %s\n", self->path, line);
      else
        fprintf (self->log, "%s\n", line);
      fflush (self->log);
    }
  if (self->prints_traffic)
    {
      g_autofree char *line = ls_message_dup_line (
          message, time, ls_cli_progress_is_terminal (stdout) ? SHOWN_BYTES : G_MAXSIZE);

      if (ls_cli_progress_is_terminal (stdout) && g_getenv ("NO_COLOR") == NULL)
        ls_cli_print ("%s%s" PLAIN_STYLE,
                      message->direction == LS_TO_CONTROLLER ? SENT_STYLE : RECEIVED_STYLE, line);
      else
        ls_cli_print ("%s", line);
    }
  ls_message_free (message);
}

static void
work_in_thread (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  Work *work = task_data;
  GError *error = NULL;
  gboolean done = ls_cli_port_open (work->port, work->controller, work->memory, cancellable, &error)
                  && ls_cli_port_open_log (work->port, &error)
                  && work->job (work->port, work->user_data, &error);

  if (work->port->session != NULL)
    {
      ls_tap_flush (work->port->tap, FALSE);
      ls_session_set_cancellable (work->port->session, NULL);
    }
  ls_cli_progress_erase (&work->port->progress);
  if (done)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

#ifdef G_OS_UNIX
/* It goes with the first signal, so that a second ends the program at once. */
static gboolean
on_signal (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_REMOVE;
}
#endif

GCancellable *
ls_cli_port_catch_signals (void)
{
  GCancellable *cancellable = g_cancellable_new ();

#ifdef G_OS_UNIX
  g_unix_signal_add_full (G_PRIORITY_HIGH, SIGINT, on_signal, g_object_ref (cancellable),
                          g_object_unref);
  g_unix_signal_add_full (G_PRIORITY_HIGH, SIGTERM, on_signal, g_object_ref (cancellable),
                          g_object_unref);
#endif
  return cancellable;
}

gboolean
ls_cli_port_open_log (LsCliPort *self, GError **error)
{
  if (self->log_path == NULL)
    return TRUE;

  g_autofree char *name = g_filename_display_name (self->log_path);
  g_autofree char *kept = NULL;
  if (!ls_cli_check_output (self->log_path, error)
      || !ls_output_make_way (self->log_path, NULL, LS_OUTPUT_DERIVED, &kept, error))
    return FALSE;
  ls_cli_say_kept (kept);
  self->log = g_fopen (self->log_path, "w");
  return self->log != NULL
         || ls_error_set (error, LS_ERROR_INPUT, _ ("Cannot write the log %s: %s."), name,
                          g_strerror (errno));
}

void
ls_cli_port_check_log (LsCliPort *self)
{
  if (self->log != NULL && ferror (self->log))
    ls_cli_say (_ ("legendsmith-cli: The log could not be written in full."));
}

gboolean
ls_cli_port_open (LsCliPort *self, const LsController *controller, LsMemory *memory,
                  GCancellable *cancellable, GError **error)
{
  g_autoptr (LsLink) link = ls_port_open (self->path, cancellable, error);

  if (link == NULL)
    return FALSE;

  self->session = ls_session_new (link, ls_controllers_list ());
  ls_session_set_cancellable (self->session, cancellable);
  self->tap = ls_tap_new (self->session, on_message, self);
  if (controller != NULL)
    ls_tap_set_controller (self->tap, controller, memory);
  ls_session_set_observer (self->session, (LsObserver){ on_traffic, on_progress, self });
  return TRUE;
}

gboolean
ls_cli_port_run (LsCliPort *self, const LsController *controller, LsMemory *memory,
                 LsCliPortJob job, gpointer user_data, GError **error)
{
  g_autoptr (GCancellable) cancellable = ls_cli_port_catch_signals ();

  /* The job's own error says what the controller holds, so a cancel must not replace it. */
  Work work = { self, controller, memory, job, user_data };
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, NULL, NULL);
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, &work, NULL);
  g_task_run_in_thread (task, work_in_thread);
  while (!g_task_get_completed (task))
    g_main_context_iteration (NULL, TRUE);

  ls_cli_port_check_log (self);
  return g_task_propagate_boolean (task, error);
}
