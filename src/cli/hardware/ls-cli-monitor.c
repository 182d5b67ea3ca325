#include <glib/gi18n.h>

#include "cli/hardware/ls-cli-port.h"

#define TICK (50 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  const LsController *controller;
  LsMemory *memory;
} Monitor;

static gboolean
tune_in (LsCliPort *port, Monitor *self, GError **error)
{
  /* With nothing left to find out, nothing is sent. */
  if (self->controller != NULL && port->baud != 0)
    return ls_link_set_baud (ls_session_get_link (port->session), port->baud, error);

  if (!ls_session_connect (port->session, self->controller, port->baud, self->memory, error))
    return FALSE;
  self->controller = ls_session_get_status (port->session)->controller;
  ls_tap_set_controller (port->tap, self->controller, self->memory);
  ls_tap_flush (port->tap, FALSE);
  return TRUE;
}

static gboolean
monitor (LsCliPort *port, gpointer user_data, GError **error)
{
  Monitor *self = user_data;
  LsLink *link = ls_session_get_link (port->session);
  g_autoptr (GError) end = NULL;

  if (!tune_in (port, self, error))
    return FALSE;

  port->prints_traffic = TRUE;
  if (ls_link_is_remote (link))
    ls_cli_say (_ ("Listening to the %s on %s. Ctrl+C stops."), self->controller->name,
                ls_link_get_name (link));
  else
    ls_cli_say (_ ("Listening to the %s on %s at %u baud. Ctrl+C stops."), self->controller->name,
                ls_link_get_name (link), ls_link_get_baud (link));
  while (ls_session_listen (port->session, TICK, &end))
    ls_tap_flush (port->tap, TRUE);

  ls_session_release (port->session);
  if (g_error_matches (end, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&end));
  return FALSE;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autofree char *id = NULL;
  g_autofree char *project = NULL;
  const GOptionEntry entries[] = {
    { "controller", 0, 0, G_OPTION_ARG_STRING, &id, N_ ("The controller’s id"), "ID" },
    { "project", 0, 0, G_OPTION_ARG_FILENAME, &project, N_ ("Take pages’ names from a project"),
      "FILE" },
    { NULL },
  };
  g_auto (LsCliPort) port = { .is_quiet = TRUE };
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GError) error = NULL;
  const LsController *controller;

  if (!ls_cli_port_parse (&port, command, entries, &argc, &argv, 0, 0, &error)
      || !ls_cli_get_target (id, project, &controller, &memory, &error)
      || !ls_cli_port_run (&port, controller, memory, monitor, &(Monitor){ controller, memory },
                           &error))
    return ls_cli_fail (error);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_monitor = {
  "monitor",
  "--port PORT [--controller ID] [--baud N] [--log FILE]",
  N_ ("Show what a controller sends, decoded"),
  run,
};
