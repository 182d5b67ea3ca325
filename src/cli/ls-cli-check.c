#include <glib/gi18n.h>

#include "analysis/ls-check.h"
#include "cli/ls-cli-report.h"
#include "device/ls-compile.h"

static JsonObject *
describe (const LsFinding *finding)
{
  JsonObject *object = json_object_new ();
  JsonArray *steps = json_array_new ();

  for (guint i = 0; finding->steps != NULL && i < finding->steps->len; i++)
    {
      g_autofree char *step = ls_step_to_string (g_array_index (finding->steps, LsStep, i));

      json_array_add_string_element (steps, step);
    }
  ls_cli_report_set_string (object, "severity", ls_finding_severity_to_id (finding->severity));
  ls_cli_report_set_string (object, "code", ls_finding_code_to_id (finding->code));
  ls_cli_report_set_string (object, "page", finding->page);
  ls_cli_report_set_string (object, "message", finding->message);
  ls_cli_report_set_string (object, "screen", finding->screen);
  json_object_set_array_member (object, "steps", steps);
  return object;
}

static void
print_json (GPtrArray *findings)
{
  g_autoptr (JsonArray) list = json_array_new ();

  for (guint i = 0; i < findings->len; i++)
    json_array_add_object_element (list, describe (g_ptr_array_index (findings, i)));
  ls_cli_report_print (list);
}

static void
print_text (const char *path, GPtrArray *findings)
{
  g_autofree char *name = g_filename_display_name (path);

  for (guint i = 0; i < findings->len; i++)
    {
      const LsFinding *finding = g_ptr_array_index (findings, i);

      ls_cli_print ("%s: %s: %s [%s]", name, ls_finding_severity_to_id (finding->severity),
                    finding->message, ls_finding_code_to_id (finding->code));
    }
  if (findings->len == 0)
    ls_cli_say (_ ("No problems found in %s."), name);
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  gboolean as_json = FALSE;
  g_autoptr (LsProject) project = ls_cli_report_open (command, &argc, &argv, &as_json, &error);
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GPtrArray) findings = NULL;

  if (project == NULL)
    return ls_cli_fail (error);
  memory = ls_compile (project);
  findings = ls_check (project, memory, NULL);
  if (as_json)
    print_json (findings);
  else
    print_text (argv[1], findings);
  return ls_findings_count (findings, LS_SEVERITY_ERROR) > 0 ? LS_EXIT_INPUT : LS_EXIT_DONE;
}

const LsCliCommand ls_cli_check = { "check", "FILE [--json]",
                                    N_ ("Find dead ends, unreachable pages and other problems"),
                                    run };
