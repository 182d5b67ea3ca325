/* The key table as a list, and back. */
#include "edit/ls-bulk.h"
#include "edit/ls-shade.h"
#include "formats/import/ls-update.h"
#include "support/console-fixture.h"
#include "support/exchange-fixture.h"

#define HEADING "Screen,Switch,Text,Style,Colour,Goes to,Page ID\r\n"

static const char exported[] = "\xef\xbb\xbf" HEADING "Main,1,Audio,,white,Audio menu,Audio\r\n"
                               "Main,2,MUTE,,white,,Mute\r\n"
                               "Main,2,,,red,,Mute on\r\n"
                               "Main,3,Help,,green,,Help\r\n"
                               "Audio menu,1,Back,,white,Main,Back\r\n"
                               "Audio menu,2,MIC\\nGAIN,,white,,Gain\r\n"
                               "Audio menu,3,Help,,green,,Help\r\n"
                               "'-,,FAULT,,white,,Fault\r\n";

/* Returns the warnings, or the error. */
static char *
update_from (LsProject *project, const char *name, int n_changes)
{
  g_autofree char *path = ls_test_path (name);
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) changes =
      ls_update (project, &(LsUpdateRequest){ path }, warnings, NULL, &error);

  g_assert_cmpint (changes != NULL ? (int) changes->len : -1, ==, n_changes);
  return error != NULL ? g_strdup (error->message) : ls_findings_to_string (warnings);
}

/* From the exported list, with each of the NULL-terminated pairs replaced. */
static char *
update_edited (LsProject *project, int n_changes, const char *const *pairs)
{
  g_autoptr (GString) list = g_string_new (exported);

  for (; *pairs != NULL; pairs += 2)
    g_assert_cmpuint (g_string_replace (list, pairs[0], pairs[1], 0), >, 0);
  write_text ("list.csv", list->str);
  return update_from (project, "list.csv", n_changes);
}

#define EDITS(...) ((const char *[]){ __VA_ARGS__, NULL })

static void
assert_round_trips (LsProject *project)
{
  static const char *const names[] = { "list.csv", "list.tsv", "list.xlsx" };
  g_autofree char *before = dup_file_text (project);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *warnings = NULL, *after = NULL;

      g_assert_true (export_to (project, "list", names[i], NULL));
      warnings = update_from (project, names[i], 0);
      after = dup_file_text (project);
      g_assert_cmpstr (warnings, ==, "");
      g_assert_cmpstr (after, ==, before);
    }
}

static void
test_exports_a_row_for_each_key (void)
{
  g_autoptr (LsProject) project = console_new ();
  g_autofree char *text = NULL;

  g_assert_true (export_to (project, "list", "list.csv", NULL));
  text = read_text ("list.csv");
  g_assert_cmpstr (text, ==, exported);
  g_assert_false (export_to (project, "list", "list.ods", NULL));
}

static void
test_leaves_the_examples_unchanged (void)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "data", "examples", NULL);
  g_autoptr (GDir) examples = g_dir_open (folder, 0, NULL);
  guint count = 0;

  for (const char *name; (name = g_dir_read_name (examples)) != NULL;)
    if (g_str_has_suffix (name, LS_PROJECT_SUFFIX))
      {
        g_autofree char *path = g_build_filename (folder, name, NULL);
        g_autoptr (LsProject) project = ls_project_file_load (path, NULL);

        assert_round_trips (project);
        count++;
      }
  g_assert_cmpuint (count, >, 0);
}

static void
test_text_stays_text (void)
{
  static const char *const cases[][2] = {
    { "=1+1", "'=1+1" },     { "+", "'+" },         { "-6 dB", "'-6 dB" },
    { "@home", "'@home" },   { "007", "'007" },     { "1/2", "'1/2" },
    { "1E+3", "'1E+3" },     { "DEC 1", "'DEC 1" }, { "TRUE", "'TRUE" },
    { "#REF!", "'#REF!" },   { "'=x", "''=x" },     { " =x", "' =x" },
    { "'90s", "'90s" },      { "12", "12" },        { "a;\"b\"", "\"a;\"\"b\"\"\"" },
    { "=a,b", "\"'=a,b\"" }, { " pad ", "pad" },    { "C:\\new", "C:\\new" },
    { "録画", "録画" },      { " ", "" },
  };
  g_autoptr (LsProject) project = console_new ();
  LsPage *page = find_page (project, "Back");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *row = g_strdup_printf ("Audio menu,1,%s,,", cases[i][1]), *text = NULL;

      ls_bulk_set_text (project, page, cases[i][0]);
      ls_object_set_name (LS_OBJECT (page), cases[i][0]);
      assert_round_trips (project);
      text = read_text ("list.csv");
      ls_assert_contains (text, row);
    }
}

static void
test_a_translation_keeps_all_else (void)
{
  g_autoptr (LsProject) project = console_new ();
  LsPage *gain = find_page (project, "Gain");
  GPtrArray *drawing = ls_page_get_drawing (gain);
  g_autofree char *before = NULL, *undone = NULL, *warnings = NULL;
  const char *const *edits = EDITS (",MUTE,", ",STUMM,", "MIC\\nGAIN", "'+3\\ndB", "3,Help",
                                    "3,Hilfe", "1,Audio", "1,Ton");

  ls_page_set_assigned (find_page (project, "Mute on"), 77);
  before = dup_file_text (project);
  warnings = update_edited (project, 4, edits);
  g_assert_cmpstr (warnings, ==, "");
  g_assert_cmpstr (get_text (project, "Mute on"), ==, "STUMM");
  g_assert_cmpstr (get_text (project, "Gain"), ==, "+3\ndB");
  g_assert_true (ls_page_get_drawing (gain) == drawing);
  g_assert_cmpuint (ls_page_get_address (gain), ==, 40);
  g_assert_cmpuint (ls_page_get_assigned (find_page (project, "Mute on")), ==, 77);
  assert_taps_show (project, "2", "Audio|Mute on|Help");
  assert_taps_show (project, "1", "Back|Gain|Help");

  g_free (update_edited (project, 0, edits));
  ls_history_undo (ls_project_get_history (project));
  undone = dup_file_text (project);
  g_assert_cmpstr (undone, ==, before);
}

static void
test_a_state_can_get_its_own_text (void)
{
  g_autoptr (LsProject) project = console_new ();

  g_free (update_edited (project, 1, EDITS ("2,MUTE,", "2,LIVE,", "2,,,red", "2,MUTE,,red")));
  g_assert_cmpstr (get_text (project, "Mute"), ==, "LIVE");
  g_assert_cmpstr (get_text (project, "Mute on"), ==, "MUTE");
}

static void
test_changes_styles_colours_and_links (void)
{
  g_autoptr (LsProject) project = console_new ();
  LsPage *audio = find_page (project, "Audio"), *fault = find_page (project, "Fault");
  LsLight help;

  g_free (update_edited (project, 6,
                         EDITS ("green", "Blau", "white,Audio menu", "white,-", "white,Main", ",",
                                "FAULT,,white,", "FAULT,alarm,white,MAIN", "GAIN,,white",
                                "GAIN,Alarm,#00ffff")));
  help = ls_page_get_light (find_page (project, "Help"));
  g_assert_true (help.color == 0x0000ff && help.blinks);
  g_assert_null (ls_key_table_get_target (audio));
  g_assert_nonnull (ls_action_get_page (ls_page_get_action (audio, LS_TRIGGER_PRESS), 2));
  g_assert_nonnull (ls_key_table_get_target (find_page (project, "Back")));
  g_assert_true (ls_key_table_get_target (fault) == find_screen (project, "Main"));
  g_assert_cmpint (ls_page_get_text (fault)->align, ==, LS_ALIGN_START);
  g_assert_cmphex (ls_shade_get_color (project, fault), ==, 0xffff00);
  g_assert_cmphex (ls_shade_get_color (project, find_page (project, "Gain")), ==, 0x00ffff);
}

static void
test_a_page_in_two_places_has_one_text (void)
{
  static const char *const cases[][4] = {
    { "Help", "Hilfe", "Hilfe", "Cell C5 (row 5, column 3): The page “Help”" },
    { "Aide", "Help", "Aide", "“Aide” from row 5 and not “Help”" },
    { "Aide", "Hilfe", "Aide", "“Aide” from row 5 and not “Hilfe”" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsProject) project = console_new ();
      g_autofree char *first = g_strconcat ("Main,3,", cases[i][0], NULL);
      g_autofree char *second = g_strconcat ("menu,3,", cases[i][1], NULL);
      g_autofree char *warnings =
          update_edited (project, 1, EDITS ("Main,3,Help", first, "menu,3,Help", second));

      g_assert_cmpstr (get_text (project, "Help"), ==, cases[i][2]);
      ls_assert_contains (warnings, cases[i][3]);
    }
}

static void
test_names_what_does_not_match (void)
{
  g_autoptr (LsProject) project = console_new ();
  g_autofree char *warnings = update_edited (
      project, 2,
      EDITS (
          "Back,,white,Main,Back", "Zurück,,white,Main,Gone", "FAULT", "", "1,Audio",
          "1,Far too many words for any font that there is to set them on so small a key as this"));

  g_assert_cmpstr (get_text (project, "Back"), ==, "Back");
  ls_assert_contains (warnings, "match no key, and are left out: G6 “Gone”");
  ls_assert_contains (warnings, "stay as they are: “Back” (Audio menu, switch 1)\n");
  ls_assert_contains (warnings, "its cell is empty: “Fault” (on no screen)");
  ls_assert_contains (warnings, "does not fit on these keys: “Audio” (Main, switch 1)");
}

static void
test_rows_find_their_keys (void)
{
  g_autoptr (LsProject) project = console_new ();

  write_text ("sorted.csv", HEADING "Main,2,,,blue,,Mute on\nOld,9,Aus,,,,Mute\n");
  g_free (update_from (project, "sorted.csv", 2));
  g_assert_cmpstr (get_text (project, "Mute on"), ==, "Aus");

  write_text ("typed.csv", "Menü;Beschriftung\naudio MENU;Retour\n;Niveau\n");
  g_free (update_from (project, "typed.csv", 2));
  g_assert_cmpstr (get_text (project, "Gain"), ==, "Niveau");

  write_text ("bare.csv", "Screen,Switch,Text,Colour\nAudio menu,1,,red\n,2,,\n");
  g_free (update_from (project, "bare.csv", 1));
  g_assert_cmpstr (get_text (project, "Gain"), ==, "Niveau");
}

static void
test_a_bad_list_changes_nothing (void)
{
  static const char *const cases[][3] = {
    { "white,Main", "white,Mian", "Cell F6 (row 6, column 6): The project has no screen “Mian”" },
    { "Back,,", "Back,Loud,", "no style “Loud”" },
    { "red", "reddish", "“reddish” is not a colour" },
    { "FAULT", "#NAME?", "formula without a result" },
    { HEADING, "File,Address,SP1\n", "is not a plain list" },
    { "Colour,Goes to,Page ID", "Page ID", "No row matches" },
  };
  g_autoptr (LsProject) project = console_new ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *message =
          update_edited (project, -1, EDITS ("1,Audio", "1,Ton", cases[i][0], cases[i][1]));

      ls_assert_contains (message, "list.csv");
      ls_assert_contains (message, cases[i][2]);
      g_assert_false (ls_history_is_modified (ls_project_get_history (project)));
    }
}

static void
test_the_export_makes_a_new_project_too (void)
{
  g_auto (Outcome) outcome = import_with_text ("is-c1603", 3, exported);

  g_assert_cmpstr (get_text (outcome.project, "Gain"), ==, "MIC\nGAIN");
  assert_taps_show (outcome.project, "11", "Audio|Mute|Help");
  ls_assert_contains (outcome.warnings, "came from: G4 “Mute on”, G9 “Fault”");
  g_assert_null (strstr (outcome.warnings, "column"));
}

LS_TESTS
{
  g_test_add_func ("/update/exports-a-row-for-each-key", test_exports_a_row_for_each_key);
  g_test_add_func ("/update/leaves-the-examples-unchanged", test_leaves_the_examples_unchanged);
  g_test_add_func ("/update/text-stays-text", test_text_stays_text);
  g_test_add_func ("/update/a-translation-keeps-all-else", test_a_translation_keeps_all_else);
  g_test_add_func ("/update/a-state-can-get-its-own-text", test_a_state_can_get_its_own_text);
  g_test_add_func ("/update/changes-styles-colours-and-links",
                   test_changes_styles_colours_and_links);
  g_test_add_func ("/update/a-page-in-two-places", test_a_page_in_two_places_has_one_text);
  g_test_add_func ("/update/names-what-does-not-match", test_names_what_does_not_match);
  g_test_add_func ("/update/rows-find-their-keys", test_rows_find_their_keys);
  g_test_add_func ("/update/a-bad-list-changes-nothing", test_a_bad_list_changes_nothing);
  g_test_add_func ("/update/the-export-makes-a-new-project-too",
                   test_the_export_makes_a_new_project_too);
}
