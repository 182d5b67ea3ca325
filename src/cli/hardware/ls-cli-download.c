#include <glib/gi18n.h>

#include "base/ls-path.h"
#include "cli/hardware/ls-cli-outcomes.h"
#include "link/ls-port.h"
#include "transfer/ls-download.h"

typedef struct
{
  LsMemory *memory;
  LsDownloadOptions options;
  LsDownloadResult result;
} Download;

static gboolean
download (LsCliPort *port, gpointer user_data, GError **error)
{
  Download *self = user_data;

  return ls_download (port->session, self->memory, &self->options, &self->result, error);
}

static LsExit
run_one (LsCliPort *port, LsMemory *memory, const LsDownloadOptions *options)
{
  Download job = { memory, *options };
  g_autoptr (GError) error = NULL;

  if (!ls_cli_port_run (port, ls_memory_get_controller (memory), memory, download, &job, &error))
    return ls_cli_fail (error);

  g_autofree char *summary = ls_download_summarize (&job.result);
  g_autofree char *details = ls_download_explain (&job.result, memory);
  if (options->scope != LS_SCOPE_EVERYTHING && !job.result.only_changes && !job.result.fell_back)
    ls_cli_say (_ ("No record matches this controller, so everything was sent."));
  ls_cli_print ("%s", summary);
  if (details[0] != '\0')
    ls_cli_say ("%s", details);
  return LS_EXIT_DONE;
}

static LsExit
run_batch (LsCliPort *ports, LsMemory *memory, const LsDownloadOptions *options, gboolean as_json)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) outcomes =
      ls_cli_batch_run (ports, memory, options,
                        as_json ? ls_cli_outcomes_say_one : ls_cli_outcomes_print_one, &error);

  if (outcomes == NULL)
    return ls_cli_fail (error);
  if (as_json)
    ls_cli_outcomes_print_json (outcomes);
  return ls_cli_outcomes_sum_up (outcomes, memory, options->scope) ? LS_EXIT_DONE : LS_EXIT_LINK;
}

static gboolean
check_distinct (char **paths, GError **error)
{
  for (guint i = 0; paths[i] != NULL; i++)
    for (guint j = 0; j < i; j++)
      if (ls_port_is_same (paths[j], paths[i]))
        {
          g_autofree char *first = g_filename_display_name (paths[j]);
          g_autofree char *second = g_filename_display_name (paths[i]);

          return ls_error_set (error, LS_ERROR_USAGE,
                               _ ("%s and %s are the same port. Give each port once."), first,
                               second);
        }
  return TRUE;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  gboolean changed = FALSE, no_verify = FALSE, as_json = FALSE;
  const GOptionEntry entries[] = {
    { "changed", 0, 0, G_OPTION_ARG_NONE, &changed,
      N_ ("Send only what has changed since the last download to this port") },
    { "no-verify", 0, 0, G_OPTION_ARG_NONE, &no_verify, N_ ("Do not read the result back") },
    { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print the results as JSON") },
    { NULL },
  };
  g_auto (LsCliPort) port = { .takes_several = TRUE };
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GError) error = NULL;

  if (!ls_cli_port_parse (&port, command, entries, &argc, &argv, 1, 1, &error)
      || !check_distinct (port.paths, &error)
      || (memory = ls_cli_compile_file (argv[1], &error)) == NULL
      || !ls_memory_check_sound (memory, &error))
    return ls_cli_fail (error);

  GPtrArray *findings = ls_memory_get_findings (memory);
  for (guint i = 0; i < findings->len; i++)
    if (((LsFinding *) findings->pdata[i])->severity == LS_SEVERITY_WARNING)
      ls_cli_say (_ ("warning: %s"), ((LsFinding *) findings->pdata[i])->message);

  g_autofree char *source = ls_path_make_absolute (argv[1]);
  const LsDownloadOptions options = { .scope = changed ? LS_SCOPE_CHANGED : LS_SCOPE_EVERYTHING,
                                      .skip_verify = no_verify,
                                      .baud = port.baud,
                                      .source = source };
  return as_json || port.paths[1] != NULL ? run_batch (&port, memory, &options, as_json)
                                          : run_one (&port, memory, &options);
}

const LsCliCommand ls_cli_download = {
  "download",
  "FILE --port PORT [--port PORT...] [--changed] [--no-verify] [--baud N] [--json]",
  N_ ("Put a project into a controller"),
  run,
};
