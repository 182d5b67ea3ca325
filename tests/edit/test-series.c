#include "edit/ls-edit.h"
#include "edit/ls-key-table.h"
#include "edit/ls-series.h"
#include "edit/ls-upkeep.h"
#include "support/menu-fixture.h"

static void
test_spells_as_a_shell_does (void)
{
  static const char *const cases[][2] = {
    { "CAM {1..3}", "CAM 1|CAM 2|CAM 3" },
    { "{3..1}", "3|2|1" },
    { "{08..11}", "08|09|10|11" },
    { "{9..010}", "009|010" },
    { "{-01..1}", "-01|000|001" },
    { "{0..2}", "0|1|2" },
    { "{6..-7..6} dB", "6 dB|0 dB|-6 dB" },
    { "{1..3..0}", "1|2|3" },
    { "{5..5}", "5" },
    { "{A..C}", "A|B|C" },
    { "{e..a..2}", "e|c|a" },
    { "IN\n{L,R}", "IN\nL|IN\nR" },
    { "{1..2}{L,R}", "1L|1R|2L|2R" },
    { "{PGM,AUX {1..2},}!", "PGM!|AUX 1!|AUX 2!|!" },
    { "{左,右}", "左|右" },
    { "{temp} {1..2}", "{temp} 1|{temp} 2" },
    { "{{1..2}}", "{1}|{2}" },
    { "{ {a,b}", "{ a|{ b" },
    { "{name}" },
    { "{}" },
    { "{1..8" },
    { "{1..}" },
    { "{..}" },
    { "{1..B}" },
    { "{Z..a}" },
    { "{1.5..3}" },
    { "{1..99999999999999999999}" },
    { "a,b" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsSeries) series = ls_series_parse (cases[i][0], 10);
      g_autofree char *joined = NULL;

      if (series != NULL)
        {
          g_assert_cmpuint (series->length, ==, series->texts->len);
          g_ptr_array_add (series->texts, NULL);
          joined = g_strjoinv ("|", (char **) series->texts->pdata);
        }
      g_assert_cmpstr (joined, ==, cases[i][1]);
    }
}

static void
test_counts_a_vast_one_without_spelling_it (void)
{
  g_autoptr (LsSeries) series = ls_series_parse ("{1..999999999}{1..999999999}{a,b}", 3);
  g_autofree char *deep = g_strnfill (100000, '{');

  g_assert_cmpuint (series->length, ==, G_MAXUINT);
  g_assert_cmpuint (series->texts->len, ==, 3);
  g_assert_cmpstr (series->texts->pdata[2], ==, "12a");
  g_assert_null (ls_series_parse (deep, 3));
}

static void
test_says_where_the_counts_differ (void)
{
  g_autoptr (LsSeries) series = ls_series_parse ("CAM {1..8}", LS_MAX_SWITCHES);
  g_autofree char *longer = ls_series_dup_mismatch (series, 6);
  g_autofree char *shorter = ls_series_dup_mismatch (series, 9);

  g_assert_null (ls_series_dup_mismatch (series, 8));
  ls_assert_contains (longer, "2 texts are left over after “CAM 6”");
  ls_assert_contains (shorter, "1 of the 9 selected keys stays");
}

static void
test_fills_empty_switches_and_a_radio_group (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-c1603", NULL), 6);
  g_autoptr (LsSeries) series = ls_series_parse ("CAM {1..4}", LS_MAX_SWITCHES);
  LsScreen *screen = ls_project_get_start (project);
  g_autofree char *before = NULL, *after = NULL;

  ls_upkeep_start (project);
  ls_history_set_recording (ls_project_get_history (project), TRUE);
  ls_edit_make_radio_group (project, screen, 0x07);
  before = dup_file_text (project);
  ls_series_fill (series, project, screen, 0x37, NULL);

  assert_taps_show (project, "2", "CAM 1|CAM 2 on|CAM 3||CAM 4|");
  g_assert_cmpstr (ls_key_table_get_text (find_page (project, "CAM 1 on")), ==, "CAM 1");
  g_assert_cmpstr (ls_key_table_get_text (find_page (project, "CAM 3 on")), ==, "CAM 3");
  ls_history_undo (ls_project_get_history (project));
  after = dup_file_text (project);
  g_assert_cmpstr (after, ==, before);
}

LS_TESTS
{
  g_test_add_func ("/series/spells-as-a-shell-does", test_spells_as_a_shell_does);
  g_test_add_func ("/series/counts-a-vast-one", test_counts_a_vast_one_without_spelling_it);
  g_test_add_func ("/series/says-where-the-counts-differ", test_says_where_the_counts_differ);
  g_test_add_func ("/series/fills-empty-switches-and-a-radio-group",
                   test_fills_empty_switches_and_a_radio_group);
}
