#include "formats/project/ls-project-file.h"
#include "support/ls-test.h"

/* A key that goes dark by itself, and that a hold lights for good. */
static char *
write_lamp (const char *controller, gboolean hosted)
{
  g_autofree char *text = g_strdup_printf (
      "{'format': 1, 'controller': '%s', 'switches': 1, 'hosted': %s, 'start': 'Main',"
      " 'screens': [{'name': 'Main', 'pages': ['Off']}], 'pages': ["
      " {'name': 'Off', 'press': {'switches': {'1': 'On'}}, 'hold': {'switches': {'1': 'Stays'}}},"
      " {'name': 'On', 'address': 32, 'frame_ms': 3600000, 'after': {'screen': 'Main'}},"
      " {'name': 'Stays', 'press': {'screen': 'Main'}}]}",
      controller, hosted ? "true" : "false");

  return ls_test_write ("lamp.panel", g_strdelimit (text, "'", '"'));
}

static gboolean
is_hosted (const char *path)
{
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);

  return ls_project_is_hosted (project);
}

static void
test_new (void)
{
  g_autofree char *path = ls_test_path ("new.panel");
  g_auto (LsTestRun) run = ls_test_cli ("new", path, "--controller", "is-c1603", "--hosted", NULL);

  g_assert_cmpint (run.status, ==, 0);
  g_assert_true (is_hosted (path));
}

static void
test_simulate (void)
{
  g_autofree char *path = write_lamp ("is-c1603", TRUE);
  g_auto (LsTestRun) run =
      ls_test_cli ("simulate", path, "--json", "tap:1", "wait:3600000", "down:1", "wait:800", NULL);

  g_assert_cmpstr (
      g_strdelimit (run.out, "\"", '\''), ==,
      "{'step': 'power-up', 'pages': ['Off'], 'frames': [0], 'addresses': [1], 'sent': ''}\n"
      "{'step': 'tap:1', 'pages': ['On'], 'frames': [0], 'addresses': [32], 'sent': '81 B1'}\n"
      "{'step': 'wait:3600000', 'pages': ['Off'], 'frames': [0], 'addresses': [1], 'sent': ''}\n"
      "{'step': 'down:1', 'pages': ['Off'], 'frames': [0], 'addresses': [1], 'sent': '81'}\n"
      "{'step': 'wait:800', 'pages': ['Stays'], 'frames': [0], 'addresses': [2], 'sent': ''}\n");
}

static void
test_convert_on_and_off (void)
{
  g_autofree char *path = write_lamp ("is-c1603", FALSE);
  g_auto (LsTestRun) on = ls_test_cli ("convert", path, "--hosted", NULL);
  g_auto (LsTestRun) check = ls_test_cli ("check", path, "--json", NULL);
  g_auto (LsTestRun) both = ls_test_cli ("convert", path, "--hosted", "--no-hosted", NULL);
  g_auto (LsTestRun) off = ls_test_cli ("convert", path, "--no-hosted", NULL);

  g_assert_cmpint (on.status, ==, 0);
  g_assert_cmpstr (on.out, ==, "");
  g_assert_cmpstr (check.out, ==, "[]\n");
  g_assert_cmpint (both.status, ==, 2);
  ls_assert_contains (off.out, "Timed actions are removed");
  ls_assert_contains (off.out, "Hold actions are removed");
  g_assert_false (is_hosted (path));
}

static void
test_convert_from_a_controller_that_needs_a_host (void)
{
  g_autofree char *path = write_lamp ("is-cuxx01", FALSE);
  g_auto (LsTestRun) off = ls_test_cli ("convert", path, "--no-hosted", NULL);
  g_auto (LsTestRun) run = ls_test_cli ("convert", path, "--controller", "is-c3201", NULL);

  g_assert_cmpint (off.status, ==, 2);
  ls_assert_contains (off.err, "always hosted");
  g_assert_cmpint (run.status, ==, 0);
  g_assert_null (strstr (run.out, "actions are removed"));
  g_assert_true (is_hosted (path));
}

static void
test_exports_say_what_they_lack (void)
{
  g_autofree char *path = write_lamp ("is-c1603", TRUE);
  g_autofree char *folder = ls_test_path ("nkk"), *file = ls_test_path ("out"), *map = NULL;
  g_auto (LsTestRun) nkk = ls_test_cli ("export", path, "--format", "nkk", "-o", folder, NULL);
  g_auto (LsTestRun) script = ls_test_cli ("export", path, "--format", "script", "-o", file, NULL);
  g_auto (LsTestRun) json = ls_test_cli ("export", path, "--format", "json", "-o", file, NULL);

  ls_assert_contains (nkk.err, "not in the workbook");
  g_assert_null (strstr (nkk.err, "animation clock"));
  ls_assert_contains (script.err, "not in the script");
  g_assert_cmpint (json.status, ==, 0);
  g_assert_true (g_file_get_contents (file, &map, NULL, NULL));
  ls_assert_contains (map, "\"frames\": [32], \"frame_ms\": 3600000");

  g_auto (LsTestRun) header = ls_test_cli ("export", path, "--format", "header", "-o", file, NULL);
  g_autofree char *macros = NULL;

  g_assert_cmpint (header.status, ==, 0);
  g_assert_true (g_file_get_contents (file, &macros, NULL, NULL));
  ls_assert_contains (macros, "PANEL_ADDRESSES_ON { 0x20u }");
}

LS_TESTS
{
  g_test_add_func ("/cli/hosted/exports", test_exports_say_what_they_lack);
  g_test_add_func ("/cli/hosted/new", test_new);
  g_test_add_func ("/cli/hosted/simulate", test_simulate);
  g_test_add_func ("/cli/hosted/convert-on-and-off", test_convert_on_and_off);
  g_test_add_func ("/cli/hosted/convert-from-needs-host",
                   test_convert_from_a_controller_that_needs_a_host);
}
