#include "formats/project/ls-project-file.h"
#include "support/emulator-fixture.h"

static char *
write_menu (const char *controller)
{
  g_autofree char *text = g_strdup_printf (
      "{'format': 1, 'controller': '%s', 'switches': 3, 'start': 'Main',"
      " 'screens': [{'name': 'Main', 'pages': ['Audio \\'1\\'', 'Mute off']}], 'pages': ["
      " {'name': 'Audio \\'1\\''}, {'name': 'Mute off', 'press': {'switches': {'2': 'Mute on'}}},"
      " {'name': 'Mute on', 'backlight': '#ff0000', 'blink': '#000000'}]}",
      controller);

  return ls_test_write ("menu.panel", g_strdelimit (text, "'", '"'));
}

static void
test_simulate_prints_a_line_for_each_step (void)
{
  g_autofree char *path = write_menu ("is-c1603");
  g_auto (LsTestRun) json = ls_test_cli ("simulate", path, "--json", "tap:2", "wait:5", NULL);
  g_auto (LsTestRun) text = ls_test_cli ("simulate", path, "down:2", NULL);

  g_assert_cmpint (json.status, ==, 0);
  g_assert_cmpstr (json.out, ==,
                   "{\"step\": \"power-up\", \"pages\": [\"Audio \\\"1\\\"\", \"Mute off\", null], "
                   "\"frames\": [0, 0, 0], \"sent\": \"\"}\n"
                   "{\"step\": \"tap:2\", \"pages\": [\"Audio \\\"1\\\"\", \"Mute on\", null], "
                   "\"frames\": [0, 0, 0], \"sent\": \"82 B2\"}\n"
                   "{\"step\": \"wait:5\", \"pages\": [\"Audio \\\"1\\\"\", \"Mute on\", null], "
                   "\"frames\": [0, 0, 0], \"sent\": \"\"}\n");
  ls_assert_contains (text.out, "down:2     [Audio \"1\"] [Mute on] []  → 82\n");
}

static void
test_simulate_refuses_before_it_prints (void)
{
  g_autofree char *path = write_menu ("is-c32g1");
  g_auto (LsTestRun) bad_step = ls_test_cli ("simulate", path, "tap:1", "tap:4", NULL);
  g_auto (LsTestRun) unsound = ls_test_cli ("simulate", path, "tap:1", NULL);

  g_assert_cmpint (bad_step.status, ==, 2);
  g_assert_cmpstr (bad_step.out, ==, "");
  g_assert_cmpint (unsound.status, ==, 1);
  g_assert_cmpstr (unsound.out, ==, "");
  ls_assert_contains (unsound.err, "Mute on");
}

static void
assert_is_for (const char *path, const char *id)
{
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);

  g_assert_cmpstr (ls_project_get_controller (project)->id, ==, id);
}

static void
test_convert_writes_only_where_it_is_told (void)
{
  g_autofree char *path = write_menu ("is-c1603");
  g_autofree char *other = ls_test_path ("other.panel");
  g_auto (LsTestRun) dry =
      ls_test_cli ("convert", path, "--controller", "is-c32g1", "--dry-run", NULL);
  g_auto (LsTestRun) copy =
      ls_test_cli ("convert", path, "--controller", "is-dev-kit-7", "-o", other, NULL);

  g_assert_cmpstr (dry.out, ==, "Backlights no longer blink: Mute on\n");
  g_assert_cmpint (copy.status, ==, 0);
  assert_is_for (path, "is-c1603");
  assert_is_for (other, "is-dev-kit-7");

  g_auto (LsTestRun) in_place = ls_test_cli ("convert", path, "--controller", "is-c3201", NULL);
  ls_assert_contains (in_place.err, "Nothing is lost");
  assert_is_for (path, "is-c3201");
}

static void
test_simulate_sets_values (void)
{
  g_autofree char *file = g_strdelimit (
      g_strdup ("{'format': 1, 'controller': 'is-c3201', 'switches': 2, 'start': 'S', 'screens': "
                "[{'name': 'S', 'pages': ['A']}], 'pages': [{'name': 'A', 'text': {'string': "
                "'{t} {unit}', 'values': {'t': 5, 'unit': 'C'}, 'bar_value': 't'}}]}"),
      "'", '"');
  g_autofree char *path = ls_test_write ("values.panel", file);
  g_auto (LsTestRun) json =
      ls_test_cli ("simulate", path, "--json", "set:t=21.5", "set:unit=\"=", NULL);
  g_auto (LsTestRun) text = ls_test_cli ("simulate", path, "set:t=70", NULL);
  g_auto (LsTestRun) refused = ls_test_cli ("simulate", path, "tap:1", "set:t=warm", NULL);

  ls_assert_contains (json.out, "\"texts\": [\"5 C\", null], \"bars\": [5, null]}");
  ls_assert_contains (json.out, "{\"step\": \"set:unit=\\\"=\", \"pages\": [\"A\", null]");
  ls_assert_contains (json.out, "\"texts\": [\"21.5 \\\"=\", null], \"bars\": [22, null]}");
  ls_assert_contains (text.out, "set:t=70   [A “70 C” 70%] []");
  g_assert_cmpint (refused.status, ==, 2);
  g_assert_cmpstr (refused.out, ==, "");
  ls_assert_contains (refused.err, "must be a number");
}

LS_TESTS
{
  g_test_add_func ("/cli/simulate-sets-values", test_simulate_sets_values);
  g_test_add_func ("/cli/simulate-prints-a-line-for-each-step",
                   test_simulate_prints_a_line_for_each_step);
  g_test_add_func ("/cli/simulate-refuses-before-it-prints",
                   test_simulate_refuses_before_it_prints);
  g_test_add_func ("/cli/convert-writes-only-where-it-is-told",
                   test_convert_writes_only_where_it_is_told);
}
