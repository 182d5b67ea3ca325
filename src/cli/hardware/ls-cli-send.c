#include <glib/gi18n.h>

#include "cli/hardware/ls-cli-port.h"
#include "transfer/ls-send.h"

typedef struct
{
  const LsController *controller;
  LsMemory *memory;
  const char *line;
  gboolean agreed;
} Send;

static LsRequest *
parse (Send *self, GError **error)
{
  g_autoptr (LsRequest) request =
      ls_request_parse (self->line, self->controller, self->memory, error);
  const char *warning = request != NULL ? ls_request_get_warning (request) : NULL;

  if (warning == NULL || self->agreed)
    return g_steal_pointer (&request);
  ls_error_set (error, LS_ERROR_USAGE, _ ("%s Add --yes to send it."), warning);
  return NULL;
}

static gboolean
send_line (LsCliPort *port, gpointer user_data, GError **error)
{
  Send *self = user_data;
  const LsStatus *status = ls_session_get_status (port->session);

  if (!ls_session_connect (port->session, self->controller, port->baud, self->memory, error))
    return FALSE;
  self->controller = status->controller;
  ls_tap_set_controller (port->tap, self->controller, self->memory);
  ls_tap_flush (port->tap, FALSE);

  g_autoptr (LsRequest) request = parse (self, error);
  if (request == NULL)
    return FALSE;
  if (request->verb == LS_VERB_VERSION)
    {
      g_autofree char *version = ls_send_describe_status (status);

      ls_cli_print ("%s", version);
    }
  port->prints_traffic = request->verb != LS_VERB_VERSION;
  if (!ls_send (port->session, request, error))
    return FALSE;

  const char *note = ls_send_explain (port->session, request);
  ls_tap_flush (port->tap, FALSE);
  if (note != NULL)
    ls_cli_say ("%s", note);
  return TRUE;
}

static char *
list_verbs (const LsController *controller)
{
  GString *text = g_string_new (_ ("Give one of these commands:"));

  for (guint verb = 0; verb < LS_N_VERBS; verb++)
    if (controller == NULL || ls_request_verb_is_available (verb, controller))
      {
        g_autofree char *usage = ls_request_verb_dup_usage (verb, controller);

        g_string_append_printf (text, "\n  %-25s %s", usage, ls_request_verb_get_summary (verb));
      }
  return g_string_free (text, FALSE);
}

/* Finds what mistakes it can before the port is opened. */
static gboolean
check_line (Send *self, GError **error)
{
  if (self->line[0] == '\0')
    {
      g_autofree char *verbs = list_verbs (self->controller);

      return ls_error_set (error, LS_ERROR_USAGE, "%s", verbs);
    }

  g_autoptr (LsRequest) request = self->controller != NULL ? parse (self, error) : NULL;
  return self->controller == NULL || request != NULL;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autofree char *id = NULL;
  g_autofree char *project = NULL;
  Send job = { 0 };
  const GOptionEntry entries[] = {
    { "controller", 0, 0, G_OPTION_ARG_STRING, &id, N_ ("The controller’s id"), "ID" },
    { "project", 0, 0, G_OPTION_ARG_FILENAME, &project, N_ ("Take pages’ names from a project"),
      "FILE" },
    { "yes", 0, 0, G_OPTION_ARG_NONE, &job.agreed,
      N_ ("Send it even if it erases or may do harm") },
    { NULL },
  };
  g_auto (LsCliPort) port = { .is_quiet = TRUE };
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GError) error = NULL;

  if (!ls_cli_port_parse (&port, command, entries, &argc, &argv, 0, -1, &error)
      || !ls_cli_get_target (id, project, &job.controller, &memory, &error))
    return ls_cli_fail (error);

  g_autofree char *line = g_strjoinv (" ", argv + 1);
  job.line = line;
  job.memory = memory;
  if (!check_line (&job, &error)
      || !ls_cli_port_run (&port, job.controller, memory, send_line, &job, &error))
    return ls_cli_fail (error);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_send = {
  "send",
  "--port PORT [--controller ID] [--yes] COMMAND…",
  N_ ("Send a controller a command by name, or raw hex"),
  run,
};
