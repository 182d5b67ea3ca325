#include <glib/gi18n.h>

#include "base/ls-path.h"
#include "cli/hardware/ls-cli-port.h"
#include "cli/hardware/ls-cli-tester.h"
#include "formats/project/ls-project-file.h"
#include "transfer/ls-send.h"
#include "transfer/probe/ls-probe-run.h"

#define DEFAULT_REPORT "controller-test.txt"
#define DEFAULT_BACKUP "controller-backup" LS_PROJECT_SUFFIX

typedef struct
{
  LsProbeOptions options;
  LsProbeReport *report;
} Probing;

static gboolean
save_backup (LsProject *project, const char *path, GError **error)
{
  g_autoptr (GBytes) contents = ls_project_file_serialize (project);

  return ls_cli_write (path, contents, LS_OUTPUT_PROJECT, error);
}

static gboolean
probe (LsCliPort *port, gpointer user_data, GError **error)
{
  Probing *self = user_data;

  self->report = ls_probe_run (port->session, &self->options, error);
  return *error == NULL;
}

/* The test takes minutes and a person's attention, so what would lose its result is found first. */
static gboolean
check_outputs (const char *report, const char *backup, const char *log, GError **error)
{
  const char *const paths[] = { report, backup, log };

  for (guint i = 0; i < G_N_ELEMENTS (paths) && paths[i] != NULL; i++)
    {
      g_autofree char *folder = g_path_get_dirname (paths[i]);
      g_autofree char *name = g_filename_display_name (folder);

      if (!g_file_test (folder, G_FILE_TEST_IS_DIR))
        return ls_error_set (error, LS_ERROR_INPUT, _ ("There is no folder %s."), name);
      if (!ls_cli_check_output (paths[i], error))
        return FALSE;
      for (guint other = 0; other < i; other++)
        if (ls_path_is_same_file (paths[i], paths[other]))
          return ls_error_set (error, LS_ERROR_USAGE,
                               _ ("The report, the backup and the log each need their own file."));
    }
  return TRUE;
}

static void
print_verdicts (const LsProbeReport *report)
{
  g_autofree char *summary = ls_probe_report_summarize (report);

  if (report->found.version[0] != '\0')
    {
      g_autofree char *status = ls_send_describe_status (&report->found);

      ls_cli_print ("%s", status);
    }
  for (guint i = 0; report->verdicts != NULL && i < report->verdicts->len; i++)
    {
      const LsProbeVerdict *verdict = &g_array_index (report->verdicts, LsProbeVerdict, i);
      g_autofree char *value = ls_probe_verdict_describe (verdict);
      g_autofree char *line =
          verdict->kind == LS_VERDICT_SETTLED
              ? g_strdup_printf ("%-8s%s", value, _ (verdict->variant->summary))
              /* Translators: an assumption, and why it is not settled. */
              : g_strdup_printf (_ ("?       %s (%s)"), _ (verdict->variant->summary), value);

      ls_cli_print ("%-22s%s", verdict->variant->name, line);
      if (ls_probe_report_is_trouble (report, verdict))
        ls_cli_print ("%-30s%s", "",
                      _ ("Legendsmith assumes otherwise, and has no setting for it."));
    }
  ls_cli_print ("%s", summary);
}

/* The project is read afresh, since it may have been edited during the test. */
static gboolean
offer_settings (const LsProbeReport *report, const char *path, gboolean apply, GError **error)
{
  g_autoptr (LsProject) project = path != NULL ? ls_project_file_load (path, error) : NULL;

  if (path != NULL && project == NULL)
    return FALSE;

  g_autoptr (GArray) offers = ls_probe_report_list_offers (report, project);
  if (offers->len == 0)
    return TRUE;
  if (apply)
    {
      ls_probe_report_apply_offers (offers, project);
      if (!ls_cli_rewrite (project, path, error))
        return FALSE;
    }

  ls_cli_print ("%s", apply ? _ ("These settings have been applied to the project:")
                            : _ ("These settings follow; --project with --apply sets them:"));
  for (guint i = 0; i < offers->len; i++)
    {
      const LsOffer *offer = &g_array_index (offers, LsOffer, i);
      g_autofree char *text = ls_probe_report_describe_offer (offer);

      if (offer->choice != NULL)
        ls_cli_print ("  \"%s\": \"%s\"  (%s)", offer->spec->key, offer->choice->id, text);
      else
        ls_cli_print ("  \"%s\": %s  (%s)", offer->spec->key, offer->value ? "true" : "false",
                      text);
    }
  return TRUE;
}

static gboolean
conclude (const LsProbeReport *report, const char *path, GError **error)
{
  g_autoptr (GBytes) text = ls_probe_report_serialize (report);
  g_autofree char *contents = ls_probe_report_describe_contents (report);
  g_autofree char *name = g_filename_display_name (path);

  print_verdicts (report);
  ls_cli_say ("%s", contents);
  if (!ls_cli_write (path, text, LS_OUTPUT_PROJECT, error))
    return FALSE;
  ls_cli_say (_ ("The report is saved as %s."), name);
  return TRUE;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autofree char *id = NULL;
  g_autofree char *project_path = NULL;
  g_autofree char *output = NULL;
  g_autofree char *backup = NULL;
  gboolean apply = FALSE;
  g_auto (LsCliPort) port = { 0 };
  LsCliTester tester = { .progress = &port.progress };
  const GOptionEntry entries[] = {
    { "controller", 0, 0, G_OPTION_ARG_STRING, &id, N_ ("The controller’s id"), "ID" },
    { "project", 0, 0, G_OPTION_ARG_FILENAME, &project_path,
      N_ ("The project to offer settings for"), "FILE" },
    { "apply", 0, 0, G_OPTION_ARG_NONE, &apply, N_ ("Put those settings into the project") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The report to write"), "FILE" },
    { "backup", 0, 0, G_OPTION_ARG_FILENAME, &backup, N_ ("The backup to write"), "FILE" },
    { "yes", 0, 0, G_OPTION_ARG_NONE, &tester.consents,
      N_ ("Write to the controller without asking") },
    { NULL },
  };
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (GError) afterwards = NULL;
  Probing job = { { .tester = ls_cli_tester_get (&tester), .save_backup = save_backup } };

  if (!ls_cli_port_parse (&port, command, entries, &argc, &argv, 0, 0, &error)
      || (apply && !ls_cli_require (project_path, "--project", &error))
      || !ls_cli_get_target (id, project_path, &job.options.controller, &memory, &error))
    return ls_cli_fail (error);

  if (output == NULL)
    output = g_strdup (DEFAULT_REPORT);
  if (backup == NULL)
    {
      g_autofree char *folder = g_path_get_dirname (output);

      backup = g_build_filename (folder, DEFAULT_BACKUP, NULL);
    }
  if (!check_outputs (output, backup, port.log_path, &error))
    return ls_cli_fail (error);

  job.options.baud = port.baud;
  job.options.backup_path = backup;
  ls_cli_port_run (&port, job.options.controller, NULL, probe, &job, &error);

  g_autoptr (LsProbeReport) report = job.report;
  LsExit status = LS_EXIT_DONE;
  if (report != NULL
      && !(conclude (report, output, &afterwards)
           && offer_settings (report, project_path, apply && error == NULL, &afterwards)))
    status = ls_cli_fail (afterwards);
  return error != NULL ? ls_cli_fail (error) : status;
}

const LsCliCommand ls_cli_probe = {
  "probe",
  "--port PORT [--controller ID] [--project FILE [--apply]] [-o REPORT] [--yes]",
  N_ ("Test how a controller reads its manual, and save a report"),
  run,
};
