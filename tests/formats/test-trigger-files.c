/* A rocker's contacts and a hold in the project file, the exports and a conversion. */
#include "edit/ls-convert.h"
#include "formats/project/ls-project-file.h"
#include "support/exchange-fixture.h"
#include "support/panels.h"

#define HEAD "{'format': 1, 'controller': 'is-c1603', 'start': 'S', 'screens': [{'name': 'S'}], "
#define ROCKER                                                                                     \
  "{'format': 1, 'controller': 'is-eng-kit-8-r', 'hosted': true, 'start': 'S',"                    \
  "'screens': [{'name': 'S', 'pages': ['A']}],"                                                    \
  "'pages': [{'name': 'A', 'press_bottom': {'switches': {'1': 'B'}}},"                             \
  "{'name': 'B', 'press_top': {'screen': 'S'}, 'hold': {'screen': 'S'}, 'hold_ms': 1200}],"        \
  "'scenarios': [{'name': 'Down', 'steps': [{'step': 'tap:1.bottom', 'pages': ['B']}]}]}"

static char *
save (LsProject *project, const char *name)
{
  char *path = ls_test_path (name);

  g_assert_true (ls_project_file_save (project, path, NULL));
  return path;
}

static void
test_they_are_saved_and_run (void)
{
  g_autoptr (LsProject) project = ls_test_project (ROCKER);
  g_autofree char *path = save (project, "rocker.panel");
  g_auto (LsTestRun) tested = ls_test_cli ("test", path, NULL);
  g_auto (LsTestRun) run = ls_test_cli ("simulate", path, "tap:1.bottom", "tap:1.top",
                                        "tap:1.bottom", "down:1", "wait:1199", "wait:1", NULL);

  g_assert_cmpint (tested.status, ==, 0);
  ls_assert_contains (run.out, "tap:1.bottom [B]  → 93");
  ls_assert_contains (run.out, "tap:1.top  [A]  → 91");
  ls_assert_contains (run.out, "wait:1199  [B]");
  ls_assert_contains (run.out, "wait:1     [A]");
}

static void
test_simulate_refuses_a_missing_contact (void)
{
  g_autoptr (LsProject) project = ls_test_project (HEAD "'pages': []}");
  g_autofree char *path = save (project, "buttons.panel");
  g_auto (LsTestRun) run = ls_test_cli ("simulate", path, "tap:2.top", NULL);

  g_assert_cmpint (run.status, ==, 2);
  ls_assert_contains (run.err, "Use “tap:2”.");
}

static void
test_a_users_own_keys_stay_notes (void)
{
  static const char *const notes[] = {
    "\"hold\": true",
    "\"hold\": { \"reason\": \"review\" }",
    "\"hold\": { \"screen\": 3 }",
    "\"hold_ms\": \"long\"",
    "\"hold_ms\": 0",
    "\"hold_ms\": 800",
    "\"hold_ms\": 1500",
    "\"hold_ms\": 2.5",
    "\"press_top\": \"Volume up\"",
    "\"press_bottom\": [ 1, 2 ]",
  };
  g_autoptr (GRegex) space = g_regex_new ("\\s+", 0, 0, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (notes); i++)
    {
      g_autofree char *json = g_strconcat (HEAD "'pages': [{'name': 'P', ", notes[i], "}]}", NULL);
      g_autoptr (LsProject) project = ls_test_project (json);
      g_autoptr (LsMemory) memory = ls_compile (project);
      g_free (save (project, "notes.panel"));

      g_autofree char *text = read_text ("notes.panel");

      g_assert_true (ls_memory_check_sound (memory, NULL));
      g_autofree char *on_one_line = g_regex_replace_literal (space, text, -1, 0, " ", 0, NULL);
      ls_assert_contains (on_one_line, notes[i]);
    }
}

static void
test_an_action_takes_the_place_of_a_note (void)
{
  g_autoptr (LsProject) project = ls_test_project (HEAD "'pages': [{'name': 'P', 'hold': true}]}");

  panel_edit (project, "P hold> S");

  g_autofree char *path = save (project, "both.panel");
  g_autoptr (LsProject) again = ls_project_file_load (path, NULL);
  g_assert_nonnull (ls_page_get_action (panel_page (again, "P"), LS_TRIGGER_HOLD));
}

static void
test_a_host_is_told_each_contacts_bytes (void)
{
  g_autoptr (LsProject) project = ls_test_project (ROCKER);

  g_assert_true (export_to (project, "json", "map.json", NULL));
  g_assert_true (export_to (project, "header", "panel.h", NULL));

  g_autofree char *map = read_text ("map.json");
  g_autofree char *header = read_text ("panel.h");
  ls_assert_contains (map, "\"press_report\": \"92\", \"release_report\": \"B2\", \"top\": { "
                           "\"press_report\": \"91\", \"release_report\": \"B1\" }");
  ls_assert_contains (header, "#define PANEL_SWITCH_1_BOTTOM_PRESS \"\\x93\"");
  ls_assert_contains (header, "#define PANEL_SWITCH_1_RELEASE \"\\xB2\"");
}

static void
test_converting_names_what_is_lost (void)
{
  g_autoptr (LsProject) project = ls_test_project (ROCKER);
  g_autoptr (GPtrArray) losses = ls_findings_new ();

  ls_project_set_hosted (project, FALSE);
  ls_convert (project, controller ("is-dev-kit-7"), losses);

  g_autofree char *text = ls_findings_to_string (losses);
  g_autoptr (LsMemory) memory = ls_compile (project);
  ls_assert_contains (text, "Actions of a rocker’s top are removed: B");
  ls_assert_contains (text, "Actions of a rocker’s bottom are removed: A");
  ls_assert_contains (text, "Hold actions are removed: B");
  ls_assert_contains (text, "Scenarios that press a rocker’s top or bottom are removed: Down");
  g_assert_true (ls_memory_check_sound (memory, NULL));
}

LS_TESTS
{
  g_test_add_func ("/trigger-files/saved-and-run", test_they_are_saved_and_run);
  g_test_add_func ("/trigger-files/simulate-refuses-a-missing-contact",
                   test_simulate_refuses_a_missing_contact);
  g_test_add_func ("/trigger-files/a-users-own-keys-stay-notes", test_a_users_own_keys_stay_notes);
  g_test_add_func ("/trigger-files/an-action-takes-the-place-of-a-note",
                   test_an_action_takes_the_place_of_a_note);
  g_test_add_func ("/trigger-files/a-host-is-told-each-contacts-bytes",
                   test_a_host_is_told_each_contacts_bytes);
  g_test_add_func ("/trigger-files/converting-names-what-is-lost",
                   test_converting_names_what_is_lost);
}
