#include <glib/gi18n.h>

#include "cli/hardware/ls-cli-port.h"
#include "transfer/ls-read-back.h"

typedef struct
{
  const LsController *controller;
  LsReadOptions options;
  GPtrArray *findings;
  LsProject *project;
} ReadBack;

static gboolean
read_back (LsCliPort *port, gpointer user_data, GError **error)
{
  ReadBack *self = user_data;

  self->project =
      ls_read_back_project (port->session, self->controller, &self->options, self->findings, error);
  return self->project != NULL;
}

static gboolean
choose_addresses (ReadBack *self, const char *range, gboolean follow, GError **error)
{
  if (range != NULL && follow)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("Give either --range or --follow."));
  self->options = ls_read_back_init_options (self->controller);
  self->options.follow |= follow;
  return range == NULL || ls_read_back_set_range (&self->options, self->controller, range, error);
}

/* Reading may take hours, so a folder that is not there is better noticed first. */
static gboolean
check_folder (const char *output, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (output);
  g_autofree char *name = g_filename_display_name (folder);

  return g_file_test (folder, G_FILE_TEST_IS_DIR)
         || ls_error_set (error, LS_ERROR_INPUT, _ ("There is no folder %s."), name);
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autofree char *id = NULL;
  g_autofree char *output = NULL;
  g_autofree char *range = NULL;
  gboolean follow = FALSE, no_verify = FALSE;
  const GOptionEntry entries[] = {
    { "controller", 0, 0, G_OPTION_ARG_STRING, &id, N_ ("The controller’s id"), "ID" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The project to write"), "FILE" },
    { "range", 0, 0, G_OPTION_ARG_STRING, &range, N_ ("Read these hex addresses"), "FIRST-LAST" },
    { "follow", 0, 0, G_OPTION_ARG_NONE, &follow, N_ ("Read what the start screen leads to") },
    { "no-verify", 0, 0, G_OPTION_ARG_NONE, &no_verify, N_ ("Read everything once, not twice") },
    { NULL },
  };
  g_auto (LsCliPort) port = { 0 };
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  g_autoptr (GError) error = NULL;
  ReadBack job = { .findings = findings };

  if (!ls_cli_port_parse (&port, command, entries, &argc, &argv, 0, 0, &error)
      || (job.controller = ls_cli_get_controller (id, &error)) == NULL
      || !ls_cli_require (output, "-o", &error)
      || !ls_read_back_is_possible (job.controller, &error)
      || !choose_addresses (&job, range, follow, &error) || !check_folder (output, &error))
    return ls_cli_fail (error);

  job.options.baud = port.baud;
  job.options.skip_verify = no_verify;
  if (!ls_cli_port_run (&port, job.controller, NULL, read_back, &job, &error))
    return ls_cli_fail (error);

  g_autoptr (LsProject) project = job.project;
  if (!ls_cli_save (project, output, &error))
    return ls_cli_fail (error);

  guint n_pages = ls_list_get_length (ls_project_get_pages (project));
  for (guint i = 0; i < findings->len; i++)
    ls_cli_say ("%s", ((LsFinding *) findings->pdata[i])->message);
  ls_cli_print (ngettext ("Read %u page", "Read %u pages", n_pages), n_pages);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_read_back = {
  "read-back",
  "--port PORT --controller ID -o FILE [--range FIRST-LAST | --follow]",
  N_ ("Make a project from what a controller holds"),
  run,
};
