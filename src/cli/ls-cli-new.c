#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "cli/ls-cli.h"

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autofree char *id = NULL;
  g_autofree char *switches = NULL;
  gboolean force = FALSE, hosted = FALSE;
  const GOptionEntry entries[] = {
    { "controller", 0, 0, G_OPTION_ARG_STRING, &id, N_ ("The controller that the panel has"),
      "ID" },
    { "switches", 0, 0, G_OPTION_ARG_STRING, &switches,
      N_ ("How many switches; the controller’s most by default"), "N" },
    { "hosted", 0, 0, G_OPTION_ARG_NONE, &hosted, N_ ("Let a computer run the actions and timers"),
      NULL },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace a file that is there already"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;
  g_autoptr (LsProject) project = NULL;
  const LsController *controller;
  guint n_switches;

  if (!ls_cli_parse (command, entries, &argc, &argv, 1, 1, &error))
    return ls_cli_fail (error);
  controller = ls_cli_get_controller (id, &error);
  if (controller == NULL || !ls_cli_get_switches (controller, switches, &n_switches, &error))
    return ls_cli_fail (error);
  if (!force && g_file_test (argv[1], G_FILE_TEST_IS_REGULAR))
    {
      ls_error_set (&error, LS_ERROR_INPUT,
                    _ ("%s is there already. Choose another name, or add --force to replace it."),
                    argv[1]);
      return ls_cli_fail (error);
    }
  project = ls_project_new (controller, n_switches);
  if (hosted)
    ls_project_set_hosted (project, TRUE);
  ls_project_set_matches_fonts (project, TRUE);
  return ls_cli_save (project, argv[1], &error) ? LS_EXIT_DONE : ls_cli_fail (error);
}

const LsCliCommand ls_cli_new = { "new", "FILE --controller ID [--switches N] [--hosted]",
                                  N_ ("Make an empty project"), run };
