#include <glib/gi18n.h>

#include "cli/hardware/ls-cli-port.h"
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
run (const LsCliCommand *command, int argc, char **argv)
{
  gboolean changed = FALSE, no_verify = FALSE;
  const GOptionEntry entries[] = {
    { "changed", 0, 0, G_OPTION_ARG_NONE, &changed,
      N_ ("Send only what has changed since the last download to this port") },
    { "no-verify", 0, 0, G_OPTION_ARG_NONE, &no_verify, N_ ("Do not read the result back") },
    { NULL },
  };
  g_auto (LsCliPort) port = { 0 };
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GError) error = NULL;

  if (!ls_cli_port_parse (&port, command, entries, &argc, &argv, 1, 1, &error)
      || (memory = ls_cli_compile_file (argv[1], &error)) == NULL
      || !ls_memory_check_sound (memory, &error))
    return ls_cli_fail (error);

  GPtrArray *findings = ls_memory_get_findings (memory);
  for (guint i = 0; i < findings->len; i++)
    if (((LsFinding *) findings->pdata[i])->severity == LS_SEVERITY_WARNING)
      ls_cli_say (_ ("warning: %s"), ((LsFinding *) findings->pdata[i])->message);

  g_autofree char *source = g_canonicalize_filename (argv[1], NULL);
  Download job = {
    memory, { changed ? LS_SCOPE_CHANGED : LS_SCOPE_EVERYTHING, no_verify, port.baud, source }
  };
  if (!ls_cli_port_run (&port, ls_memory_get_controller (memory), memory, download, &job, &error))
    return ls_cli_fail (error);

  g_autofree char *summary = ls_download_summarize (&job.result);
  g_autofree char *details = ls_download_explain (&job.result, memory);
  if (changed && !job.result.only_changes)
    ls_cli_say (_ ("No record matches this controller, so everything was sent."));
  ls_cli_print ("%s", summary);
  if (details[0] != '\0')
    ls_cli_say ("%s", details);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_download = {
  "download",
  "FILE --port PORT [--changed] [--no-verify] [--baud N]",
  N_ ("Put a project into a controller"),
  run,
};
