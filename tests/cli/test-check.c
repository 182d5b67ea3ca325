#include <json-glib/json-glib.h>

#include "analysis/ls-scenario-run.h"
#include "device/ls-compile.h"
#include "formats/project/ls-project-file.h"
#include "support/ls-test.h"
#include "support/panels.h"

static char *
save (LsProject *project)
{
  char *path = ls_test_path ("test.panel");

  g_assert_true (ls_project_file_save (project, path, NULL));
  return path;
}

/* Without its spaces and line ends, and with ' for ". */
static char *
compact (const char *json)
{
  g_autoptr (JsonNode) node = json_from_string (json, NULL);

  return g_strdelimit (json_to_string (node, FALSE), "\"", '\'');
}

static void
test_sound (void)
{
  g_autoptr (LsProject) project = panel_new_tree (3, 2);
  g_autofree char *path = save (project);
  g_auto (LsTestRun) json = ls_test_cli ("check", path, "--json", NULL);
  g_auto (LsTestRun) text = ls_test_cli ("check", path, NULL);

  g_assert_cmpint (json.status, ==, 0);
  g_assert_cmpstr (json.out, ==, "[]\n");
  g_assert_cmpstr (text.out, ==, "");
  ls_assert_contains (text.err, "No problems");
}

static void
test_warnings (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 1, "Main = Go; Trap = X; Go > Trap");
  g_autofree char *path = save (project);
  g_auto (LsTestRun) run = ls_test_cli ("check", "--json", path, NULL);
  g_autofree char *json = compact (run.out);

  g_assert_cmpint (run.status, ==, 0);
  g_assert_cmpstr (
      json, ==,
      "[{'severity':'warning','code':'dead-end','page':'X','message':'Screen “Trap” is "
      "a dead end: after tap:1, no press or timer leads back to the start. Add an "
      "action that puts “Go” back on switch 1.','screen':'Trap','steps':['tap:1']}]");
}

static void
test_errors (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c3201", 1, "Main = A; A 500> Main");
  g_autofree char *path = save (project);
  g_auto (LsTestRun) check = ls_test_cli ("check", path, NULL);
  g_auto (LsTestRun) test = ls_test_cli ("test", path, NULL);
  g_auto (LsTestRun) absent = ls_test_cli ("check", "absent.panel", NULL);
  g_auto (LsTestRun) usage = ls_test_cli ("check", NULL);

  g_assert_cmpint (check.status, ==, 1);
  ls_assert_contains (check.out, "test.panel: error: ");
  ls_assert_contains (check.out, "[unsupported]");
  g_assert_cmpint (test.status, ==, 1);
  g_assert_cmpint (absent.status, ==, 1);
  g_assert_cmpint (usage.status, ==, 2);
}

static LsTestRun
run_scenarios (LsProject *project, const char *option)
{
  g_autofree char *path = save (project);

  return ls_test_cli ("test", path, option, NULL);
}

static void
test_scenarios (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 1, "Main = Off; Off > 1:On; On > 1:Off");
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GArray) steps = ls_steps_new ();
  g_auto (LsTestRun) good = { 0 };
  g_auto (LsTestRun) bad = { 0 };
  g_autofree char *json = NULL;

  for (guint i = 0; i < 2; i++)
    {
      g_autoptr (LsScenario) scenario = NULL;

      g_array_append_vals (steps, &(LsStep){ LS_STEP_TAP }, 1);
      scenario = ls_scenario_run_record (i == 0 ? "Once" : "Twice", steps, project, memory);
      ls_list_append (ls_project_get_scenarios (project), scenario);
    }
  good = run_scenarios (project, NULL);
  g_assert_cmpint (good.status, ==, 0);
  g_assert_cmpstr (good.out, ==, "PASS Once\nPASS Twice\n");

  panel_edit (project, "On >");
  bad = run_scenarios (project, "--json");
  json = compact (bad.out);
  g_assert_cmpint (bad.status, ==, 1);
  ls_assert_contains (json,
                      "[{'name':'Once','passed':true},{'name':'Twice','passed':false,'step':2,"
                      "'switch':1,'expected':'Off','shown':'On','message':");
  ls_assert_contains (bad.err, "1 of 2");
}

LS_TESTS
{
  g_test_add_func ("/commands/check/a-sound-project-gives-an-empty-list", test_sound);
  g_test_add_func ("/commands/check/warnings-do-not-fail", test_warnings);
  g_test_add_func ("/commands/check/errors-fail", test_errors);
  g_test_add_func ("/commands/test/a-failing-scenario-fails", test_scenarios);
}
