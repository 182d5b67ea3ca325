#include <glib/gi18n.h>

#include "analysis/ls-conversion.h"
#include "base/ls-error.h"
#include "cli/ls-cli.h"
#include "formats/project/ls-project-file.h"
#include "model/ls-finding.h"

static void
print_cost (LsConversion *conversion)
{
  GPtrArray *losses = ls_conversion_get_losses (conversion);
  GPtrArray *errors = ls_conversion_get_errors (conversion);

  for (guint i = 0; i < losses->len; i++)
    {
      g_autofree char *line = ls_finding_to_string (losses->pdata[i]);

      ls_cli_print ("%s", line);
    }
  if (losses->len == 0)
    ls_cli_say ("%s", _ ("Nothing is lost."));
  for (guint i = 0; i < errors->len; i++)
    ls_cli_say (_ ("To mend before downloading: %s"), ((LsFinding *) errors->pdata[i])->message);
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *id = NULL;
  g_autofree char *output = NULL;
  gboolean dry_run = FALSE, hosted = FALSE, not_hosted = FALSE;
  const GOptionEntry entries[] = {
    { "controller", 0, 0, G_OPTION_ARG_STRING, &id, N_ ("The controller to change to"), "ID" },
    { "hosted", 0, 0, G_OPTION_ARG_NONE, &hosted,
      N_ ("Let a computer run the actions and timers") },
    { "no-hosted", 0, 0, G_OPTION_ARG_NONE, &not_hosted,
      N_ ("Let the controller run them by itself") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("Write this file, and leave the project as it is"), "FILE" },
    { "dry-run", 0, 0, G_OPTION_ARG_NONE, &dry_run, N_ ("Only list what would be lost") },
    { NULL },
  };

  if (!ls_cli_parse (command, entries, &argc, &argv, 1, 1, &error))
    return ls_cli_fail (error);

  if (hosted && not_hosted)
    {
      ls_error_set (&error, LS_ERROR_USAGE, _ ("Give either --hosted or --no-hosted."));
      return ls_cli_fail (error);
    }

  gboolean keeps_controller = id == NULL && (hosted || not_hosted);
  const LsController *controller = keeps_controller ? NULL : ls_cli_get_controller (id, &error);
  g_autoptr (LsProject) project = error == NULL ? ls_project_file_load (argv[1], &error) : NULL;
  if (project == NULL)
    return ls_cli_fail (error);
  if (keeps_controller)
    controller = ls_project_get_controller (project);
  if (not_hosted && controller->needs_host)
    {
      ls_error_set (&error, LS_ERROR_USAGE,
                    _ ("The %s runs no actions by itself, so its projects are always hosted. "
                       "Choose another controller, or leave out --no-hosted."),
                    controller->name);
      return ls_cli_fail (error);
    }

  g_autoptr (LsConversion) conversion = ls_conversion_new_hosted (
      project, controller, hosted || (ls_project_is_hosted (project) && !not_hosted));
  print_cost (conversion);
  if (!dry_run
      && !ls_cli_rewrite (ls_conversion_get_result (conversion), output != NULL ? output : argv[1],
                          &error))
    return ls_cli_fail (error);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_convert = {
  "convert",
  "FILE [--controller ID] [--hosted | --no-hosted] [-o FILE] [--dry-run]",
  N_ ("Change a project’s controller, and list what is lost"),
  run,
};
