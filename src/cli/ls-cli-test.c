#include <glib/gi18n.h>

#include "analysis/ls-scenario-run.h"
#include "cli/ls-cli-report.h"
#include "device/ls-compile.h"

static JsonObject *
describe (const char *name, const LsScenarioRun *result)
{
  JsonObject *object = json_object_new ();

  json_object_set_string_member (object, "name", name);
  json_object_set_boolean_member (object, "passed", result->passed);
  if (!result->passed)
    {
      json_object_set_int_member (object, "step", result->step + 1);
      json_object_set_int_member (object, "switch", result->sw + 1);
      ls_cli_report_set_string (object, "expected", result->expected);
      ls_cli_report_set_string (object, "shown", result->shown);
      ls_cli_report_set_string (object, "message", result->message);
    }
  return object;
}

/* Returns how many failed. */
static guint
run_scenarios (LsList *scenarios, LsMemory *memory, gboolean as_json)
{
  g_autoptr (JsonArray) list = json_array_new ();
  guint n_failed = 0;

  for (guint i = 0; i < ls_list_get_length (scenarios); i++)
    {
      const char *name = ls_scenario_get_name (ls_list_get (scenarios, i));
      g_autoptr (LsScenarioRun) result = ls_scenario_run (ls_list_get (scenarios, i), memory);

      n_failed += !result->passed;
      if (as_json)
        json_array_add_object_element (list, describe (name, result));
      else if (result->passed)
        ls_cli_print ("PASS %s", name);
      else
        ls_cli_print ("FAIL %s: %s", name, result->message);
    }
  if (as_json)
    ls_cli_report_print (list);
  return n_failed;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  gboolean as_json = FALSE;
  g_autoptr (LsProject) project = ls_cli_report_open (command, &argc, &argv, &as_json, &error);
  g_autoptr (LsMemory) memory = NULL;
  guint n_scenarios, n_failed;

  if (project == NULL)
    return ls_cli_fail (error);
  /* A pass would say nothing about a panel that cannot be downloaded. */
  memory = ls_compile (project);
  if (!ls_memory_check_sound (memory, &error))
    return ls_cli_fail (error);

  n_scenarios = ls_list_get_length (ls_project_get_scenarios (project));
  n_failed = run_scenarios (ls_project_get_scenarios (project), memory, as_json);
  if (n_scenarios == 0)
    ls_cli_say ("%s", _ ("The project has no scenarios. Record one in the Simulate view."));
  else
    ls_cli_say (ngettext ("%u of %u scenario passed.", "%u of %u scenarios passed.", n_scenarios),
                n_scenarios - n_failed, n_scenarios);
  return n_failed > 0 ? LS_EXIT_INPUT : LS_EXIT_DONE;
}

const LsCliCommand ls_cli_test = { "test", "FILE [--json]",
                                   N_ ("Run the project’s scenarios on the emulator"), run };
