#include "analysis/ls-check.h"
#include "base/ls-error.h"
#include "device/ls-compile.h"
#include "edit/ls-bulk.h"
#include "edit/ls-edit-menu.h"
#include "edit/ls-key.h"
#include "edit/ls-upkeep.h"
#include "formats/project/ls-project-file.h"
#include "raster/paint/ls-lettering.h"
#include "support/emulator-fixture.h"
#include "support/panels.h"

#define LINES "Audio\n    Volume\n    Tone\n        Bass\n        Treble\nDisplay\nAbout\n"

static LsProject *
new_rocker (const char *lines)
{
  LsProject *project = panel_new ("is-eng-kit-8-r", 1, lines);

  ls_history_set_recording (ls_project_get_history (project), TRUE);
  ls_upkeep_start (project);
  return project;
}

/* On the start screen's page. */
static gboolean
try_lines (LsProject *project, const char *lines, gboolean wraps, GError **error)
{
  g_autoptr (LsOutline) outline = ls_outline_parse (lines, error);
  LsScreen *start = ls_project_get_start (project);
  g_autofree char *title = ls_edit_menu_dup_title (project, start, ls_screen_get_page (start, 0));
  LsMenuWish wish = { start, ls_screen_get_page (start, 0), title, outline, wraps };

  return outline != NULL && ls_edit_menu_apply (project, &wish, error) != NULL;
}

static LsProject *
new_menu (const char *lines, gboolean wraps)
{
  LsProject *project = new_rocker ("Main =");

  g_assert_true (try_lines (project, lines, wraps, NULL));
  return project;
}

static LsPage *
find (LsProject *project, const char *name)
{
  return ls_list_find (ls_project_get_pages (project), name);
}

/* @presses has t, m and b for the contacts; @expected has the page after each. */
static void
assert_walk (LsProject *project, const char *presses, const char *expected)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  g_autoptr (GString) walked = g_string_new (NULL);

  for (const char *press = presses; *press != '\0'; press++)
    {
      run_steps (emulator, *press == 't' ? "tap:1.top" : *press == 'b' ? "tap:1.bottom" : "tap:1");
      g_string_append_printf (walked, "%s%s", press > presses ? "|" : "",
                              ls_machine_read_page_name (emulator, memory, 0));
    }
  g_assert_cmpstr (walked->str, ==, expected);
}

static void
assert_sound (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);
  g_autofree char *text = ls_findings_to_string (findings);

  g_assert_cmpstr (text, ==, "");
}

static void
assert_lines (LsProject *project, const char *expected)
{
  g_autoptr (GPtrArray) menus = ls_menu_list (project);
  g_autofree char *lines = ls_menu_dup_outline (ls_menu_get_root (menus->pdata[0]), NULL, NULL);

  g_assert_cmpstr (lines, ==, expected);
}

/* Page for page, as a menu that is made afresh from @lines. */
static void
assert_looks_new (LsProject *project, const char *lines, gboolean wraps)
{
  g_autoptr (LsProject) fresh = new_menu (lines, wraps);
  LsList *ours = ls_project_get_pages (project), *theirs = ls_project_get_pages (fresh);

  g_assert_cmpuint (ls_list_get_length (ours), ==, ls_list_get_length (theirs));
  g_assert_cmpuint (ls_list_get_length (ls_project_get_screens (project)), ==,
                    ls_list_get_length (ls_project_get_screens (fresh)));
  for (guint i = 0; i < ls_list_get_length (ours); i++)
    g_assert_true (ls_image_equal (ls_page_get_frame (ls_list_get (ours, i), 0),
                                   ls_page_get_frame (ls_list_get (theirs, i), 0)));
}

static void
test_it_scrolls_and_chooses (void)
{
  g_autoptr (LsProject) ring = new_menu (LINES, TRUE);
  g_autoptr (LsProject) row = new_menu (LINES, FALSE);
  g_autoptr (GPtrArray) keys = ls_key_list (ring, ls_project_get_start (ring));

  assert_walk (ring, "tbbmt", "About|Audio|Display|Display|Audio");
  assert_walk (row, "tbbb", "Audio|Display|About|About");
  assert_walk (ring, "mbmtmbm", "Volume|Tone|Bass|Tone back|Tone|Audio back|Audio");
  assert_sound (ring);
  assert_sound (row);
  g_assert_cmpuint (keys->len, ==, 0);

  g_assert_true (ls_history_undo (ls_project_get_history (ring)));
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (ring)), ==, 0);
  g_assert_cmpuint (ls_list_get_length (ls_project_get_screens (ring)), ==, 1);
}

static guint
count_lit (LsPage *page, int top, int bottom)
{
  guint count = 0;

  for (int y = top; y < bottom; y++)
    for (int x = 0; x < 96; x++)
      count += ls_image_get_pixel (ls_page_get_frame (page, 0), x, y) == LS_COLOR_BLACK;
  return count;
}

static void
test_a_line_shows_among_its_neighbours (void)
{
  g_autoptr (LsProject) row = new_menu ("A\nB\nC", FALSE);
  g_autoptr (LsProject) ring = new_menu ("A\nB\nC", TRUE);

  g_assert_cmpuint (count_lit (find (row, "B"), 23, 41), >, 96 * 18 * 9 / 10);
  g_assert_cmpuint (count_lit (find (row, "B"), 23, 41), <, 96 * 18);
  g_assert_cmpuint (count_lit (find (row, "A"), 10, 23), ==, 0);
  g_assert_cmpuint (count_lit (find (row, "C"), 41, 64), ==, 0);
  /* It is the same C, above A and below B. */
  g_assert_cmpuint (count_lit (find (row, "B"), 41, 64), >, 0);
  g_assert_cmpuint (count_lit (find (ring, "A"), 10, 23), ==, count_lit (find (row, "B"), 41, 64));
}

static void
test_lines_as_people_write_them (void)
{
  g_autoptr (LsProject) project =
      new_menu ("\xef\xbb\xbf  Fan {1..2}\r\n\r\n\t\t{On,Off} \r\n  Two\\nrows\r  <b>&{x}\n", TRUE);

  assert_lines (project, "Fan 1\n    On\n    Off\nFan 2\n    On\n    Off\nTwo\\nrows\n<b>&{x}\n");
  assert_walk (project, "bmb", "Fan 2|Fan 2 On|Fan 2 Off");
  assert_sound (project);
}

static void
test_long_lines_and_lists (void)
{
  g_autofree char *wide = g_strnfill (LS_OUTLINE_MAX_CHARACTERS, 'W');
  g_autofree char *lines = g_strdup_printf (
      "%s\n  Network configuration and diagnostics for the second interface\nLine {1..120}", wide);
  g_autoptr (LsProject) project = new_menu (lines, TRUE);

  assert_walk (project, "tt", "Line 120|Line 119");
  assert_sound (project);
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "", "at least two lines" },
    { "Title\n  A\n  B", "at least two lines that are not indented" },
    { "A\n\n{1..999999999}", "Line 3 makes the list longer than 500 lines" },
    { "{1..99}\n {1..99}\n  {1..99}", "longer than 500 lines" },
    { "{1..200}\n A", "needs 600 addresses, and the IS-ENG-KIT-8-R has 511 left" },
    { "A\n B\n  C\n   D\n    E\n     F\n      G\n       H\n        I", "Line 9 is more than 8" },
    { "A\n12345678901234567890123456789012345678901234567890123456789012345", "Line 2 is longer" },
  };
  g_autoptr (LsProject) project = new_rocker ("Main =");
  g_autoptr (LsProject) buttons = panel_new ("is-c1603", 1, "Main =");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (try_lines (project, cases[i][0], TRUE, &error));
      ls_assert_contains (error->message, cases[i][1]);
    }
  g_assert_null (ls_history_get_undo_label (ls_project_get_history (project)));
  g_assert_false (try_lines (buttons, "A\nB", TRUE, NULL));
}

static void
test_it_is_edited_as_a_whole (void)
{
  static const char edited[] = "Info\nSound\n    Volume\n    Mute\nDisplay\n    Bass\nAbout\n";
  g_autoptr (LsProject) made = new_menu (LINES, TRUE);
  g_autofree char *path = ls_test_path ("menu.panel");

  panel_edit (made, "Volume > Main");
  g_assert_true (ls_project_file_save (made, path, NULL));

  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
  LsPage *volume = find (project, "Volume"), *bass = find (project, "Bass");

  assert_lines (project, LINES);
  ls_history_set_recording (ls_project_get_history (project), TRUE);
  g_assert_true (try_lines (project, edited, FALSE, NULL));
  assert_lines (project, edited);
  assert_looks_new (project, edited, FALSE);
  assert_sound (project);
  g_assert_true (find (project, "Volume") == volume && find (project, "Bass") == bass);
  assert_walk (project, "bmm", "Sound|Volume|Info");

  ls_history_undo (ls_project_get_history (project));
  assert_looks_new (project, LINES, TRUE);
}

static void
test_a_reworded_line_keeps_its_page (void)
{
  g_autoptr (LsProject) project = new_menu (LINES, TRUE);
  LsPage *audio = find (project, "Audio"), *display = find (project, "Display");

  ls_object_set_name (LS_OBJECT (display), "LCD");
  try_lines (project, "Sound\n Volume\n Tone\n  Bass\n  Treble\nScreen\nAbout", TRUE, NULL);
  g_assert_true (find (project, "Sound") == audio && find (project, "LCD") == display);
  g_assert_nonnull (ls_list_find (ls_project_get_screens (project), "Sound"));
  g_assert_cmpstr (ls_page_get_text (display)->string, ==, "Screen");
}

static void
test_neighbours_follow_a_retyped_line (void)
{
  g_autoptr (LsProject) project = new_menu ("A\n B\n C\nD\nE", TRUE);
  g_autoptr (LsText) text = ls_text_copy (ls_page_get_text (find (project, "D")));
  g_autoptr (LsImage) art = NULL;

  /* As a text field does it: first nothing, and then the new words. */
  ls_lettering_apply (project, find (project, "D"), NULL);
  text->string[0] = 'X';
  ls_lettering_apply (project, find (project, "D"), text);
  assert_looks_new (project, "A\n B\n C\nX\nE", TRUE);

  /* As an update from a list does it. */
  ls_history_begin (ls_project_get_history (project), NULL);
  ls_bulk_set_text (project, find (project, "A"), "Y\u00a0»");
  ls_bulk_end_exactly (project);
  assert_looks_new (project, "Y\n B\n C\nX\nE", TRUE);

  art = ls_image_copy (ls_page_get_drawing (find (project, "E"))->pdata[0]);
  ls_image_set_pixel (art, 0, 63, LS_COLOR_BLACK);
  ls_page_set_drawing_frame (find (project, "E"), 0, art);
  text->string[0] = 'Z';
  ls_lettering_apply (project, find (project, "D"), text);
  try_lines (project, "Y\n B\nZ\nE", TRUE, NULL);
  g_assert_true (ls_page_get_drawing (find (project, "E"))->pdata[0] == art);
}

static void
test_a_page_that_is_there_opens_it (void)
{
  g_autoptr (LsProject) project = new_rocker ("Main = Logo");

  put_dot (find (project, "Logo"), 1, 1, LS_COLOR_BLACK);
  g_assert_true (try_lines (project, "A\nB", TRUE, NULL));
  assert_walk (project, "mtm", "A|Menu back|Logo");
  assert_lines (project, "A\nB\n");
  assert_sound (project);
}

static void
append_random_lines (GString *lines, GRand *random, int depth)
{
  for (int n = g_rand_int_range (random, depth == 0 ? 2 : 1, 4); n > 0; n--)
    {
      g_string_append_printf (lines, "%*s%c\n", 4 * depth, "", g_rand_int_range (random, 'A', 'F'));
      if (depth < 2 && g_rand_int_range (random, 0, 3) == 0)
        append_random_lines (lines, random, depth + 1);
    }
}

static void
test_any_menu_becomes_any_other (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (LsProject) project = new_rocker ("Main =");

  for (guint i = 0; i < (g_test_thorough () ? 1000 : 20); i++)
    {
      g_autoptr (GString) lines = g_string_new (NULL);
      gboolean wraps = g_rand_boolean (random);

      append_random_lines (lines, random, 0);
      g_assert_true (try_lines (project, lines->str, wraps, NULL));
      assert_lines (project, lines->str);
      assert_looks_new (project, lines->str, wraps);
      assert_sound (project);
    }
}

LS_TESTS
{
  g_test_add_func ("/menu/scrolls-and-chooses", test_it_scrolls_and_chooses);
  g_test_add_func ("/menu/a-line-shows-among-its-neighbours",
                   test_a_line_shows_among_its_neighbours);
  g_test_add_func ("/menu/lines-as-people-write-them", test_lines_as_people_write_them);
  g_test_add_func ("/menu/long-lines-and-lists", test_long_lines_and_lists);
  g_test_add_func ("/menu/refusals", test_refusals);
  g_test_add_func ("/menu/is-edited-as-a-whole", test_it_is_edited_as_a_whole);
  g_test_add_func ("/menu/a-reworded-line-keeps-its-page", test_a_reworded_line_keeps_its_page);
  g_test_add_func ("/menu/neighbours-follow-a-retyped-line", test_neighbours_follow_a_retyped_line);
  g_test_add_func ("/menu/a-page-that-is-there-opens-it", test_a_page_that_is_there_opens_it);
  g_test_add_func ("/menu/any-becomes-any-other", test_any_menu_becomes_any_other);
}
