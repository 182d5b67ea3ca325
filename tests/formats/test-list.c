/* The plain list. */
#include "analysis/ls-check.h"
#include "device/ls-emulator.h"
#include "device/ls-host.h"
#include "formats/project/ls-project-file.h"
#include "support/exchange-fixture.h"

#define HEADING "Screen,Switch,Text,Colour,Goes to\n"

static const char menu[] = "Studio A\n\n" HEADING "Main,1,Audio,green,audio  MENU\n"
                           ",,\"ON\nAIR\",#FF0000,\n\nAudio menu,2,Back,,Main\n";

static const char *
get_shown (const Outcome *outcome, LsEmulator *emulator, guint sw)
{
  return ls_memory_get_page_name (outcome->memory, ls_emulator_get_address (emulator, sw));
}

static void
test_becomes_a_menu (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const LsController *each = ls_controllers_get (i);

      if (each->max_switches < 2)
        continue;

      g_auto (Outcome) outcome = import_with_text (each->id, 0, menu);
      LsPage *on_air = get_page (&outcome, "ON AIR");
      g_autoptr (LsEmulator) emulator = ls_host_new_emulator (outcome.memory);
      g_autoptr (GPtrArray) findings = ls_check (outcome.project, outcome.memory, NULL);

      g_assert_cmpuint (ls_findings_count (findings, LS_SEVERITY_ERROR), ==, 0);
      g_assert_cmpuint (ls_findings_count (findings, LS_SEVERITY_WARNING), ==, 0);
      g_assert_cmpstr (ls_page_get_text (on_air)->string, ==, "ON\nAIR");
      g_assert_false (ls_image_is_blank (ls_page_get_frame (on_air, 0)));
      g_assert_cmphex (each->n_colors > 0 ? ls_page_get_light (on_air).color
                                          : ls_page_get_text (on_air)->background,
                       ==, 0xff0000);

      ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, 0 });
      g_assert_cmpstr (get_shown (&outcome, emulator, 0), ==, "(blank)");
      g_assert_cmpstr (get_shown (&outcome, emulator, 1), ==, "Back");
      ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, 1 });
      g_assert_cmpstr (get_shown (&outcome, emulator, 1), ==, "ON AIR");
    }
}

static void
test_code_pages (void)
{
  g_auto (Outcome) western = import_with_text ("is-c1603", 0, "screen;text\nA;T\xfcr, 5 \x80");
  g_auto (Outcome) japanese =
      import_with_text ("is-c1603", 0, "screen;text\nA;\x83\x7c\x81\x5b\x83\x59");
  g_auto (Outcome) russian = { 0 };

  get_page (&western, "Tür, 5 €");
  ls_assert_contains (western.warnings, "read as CP1252");
  get_page (&japanese, "ポーズ");

  write_text ("list.csv", "screen;text\nA;\xc4\xe0");
  russian = import ("is-c1603", (LsImportRequest){ .source = "list.csv", .encoding = "CP1251" });
  get_page (&russian, "Да");
  g_assert_cmpstr (russian.warnings, ==, "");
}

static void
test_errors_name_the_cell (void)
{
  const char *const cases[][3] = {
    { HEADING "A,1,Go,,Nowhere", "E2 (row 2, column 5)", "“Nowhere”" },
    { HEADING "A,3,Go", "B2", "from 1 to 2" },
    { HEADING "A,1.5,Go", "B2", "from 1 to 2" },
    { HEADING "A,1,Go\na,1,Stop", "B3", "Row 2" },
    { HEADING "A,,1\n,,2\n,,3", "row 4", "no switch left" },
    { HEADING "A,1,Go,reddish", "D2", "not a colour" },
    { HEADING "A,1,Größe\nA,2,\xeb", "Line 3", "UTF-8" },
    { HEADING ",1,Go", "A2", "first screen" },
    { HEADING "A,1,#NAME?", "C2", "formula" },
    { "Screen,Switch\nA,1", "C1", "“Text”" },
    { HEADING, "sheet.csv", "no rows" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Outcome) outcome = import_with_text ("is-c1603", 2, cases[i][0]);

      assert_refused (&outcome, cases[i][1], cases[i][2]);
    }
}

static void
test_stray_screen_is_named (void)
{
  g_auto (Outcome) outcome = import_with_text ("is-c1603", 0, HEADING "A,1,Go\nTotal,1.00E+00");

  g_assert_cmpstr (outcome.warnings, ==,
                   "Cell A3 (row 3, column 1): No key goes to the screen “Total”.");
}

static void
test_merge_is_undone_whole (void)
{
  g_auto (Outcome) outcome = import_with_text ("is-c1603", 2, menu);
  g_autoptr (LsProject) project = ls_project_copy (outcome.project);
  g_autoptr (GBytes) before = ls_project_file_serialize (project);
  g_autoptr (GBytes) after = NULL;
  LsHistory *history = ls_project_get_history (project);
  LsScreen *added;
  LsAction *press;

  ls_history_set_recording (history, TRUE);
  ls_history_begin (history, "Import");
  added = ls_import_merge (project, outcome.project, "More");
  ls_history_end (history);

  g_assert_cmpstr (ls_screen_get_name (added), ==, "Main 2");
  press = ls_page_get_action (ls_screen_get_page (added, 0), LS_TRIGGER_PRESS);
  g_assert_cmpstr (ls_screen_get_name (ls_action_get_screen (press)), ==, "Audio menu 2");
  g_assert_true (ls_image_equal (ls_page_get_frame (ls_screen_get_page (added, 0), 0),
                                 ls_page_get_frame (get_page (&outcome, "Audio"), 0)));

  g_assert_true (ls_history_undo (history));
  after = ls_project_file_serialize (project);
  g_assert_true (g_bytes_equal (before, after));
}

LS_TESTS
{
  g_test_add_func ("/list/becomes-a-menu", test_becomes_a_menu);
  g_test_add_func ("/list/code-pages", test_code_pages);
  g_test_add_func ("/list/errors-name-the-cell", test_errors_name_the_cell);
  g_test_add_func ("/list/stray-screen-is-named", test_stray_screen_is_named);
  g_test_add_func ("/list/merge-is-undone-whole", test_merge_is_undone_whole);
}
