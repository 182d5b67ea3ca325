#include "edit/ls-bulk.h"
#include "edit/ls-upkeep.h"
#include "support/console-fixture.h"

static GPtrArray *
list_pages_of_rows (const LsKeyTable *table, guint first, guint count)
{
  GPtrArray *pages = g_ptr_array_new ();

  for (guint i = first; i < first + count; i++)
    g_ptr_array_add (pages, ls_key_table_get (table, i)->page);
  return pages;
}

static void
assert_rows (LsProject *project, const char *expected)
{
  g_autoptr (LsKeyTable) table = ls_key_table_new (project);
  g_autoptr (GString) rows = g_string_new (NULL);

  for (guint i = 0; i < ls_key_table_count (table); i++)
    {
      const LsKeyRow *row = ls_key_table_get (table, i);

      g_string_append_printf (rows, "%c%u%s%s|",
                              row->screen != NULL ? ls_screen_get_name (row->screen)[0] : '-',
                              row->sw + 1, row->is_state ? "+" : " ", ls_page_get_name (row->page));
    }
  g_assert_cmpstr (rows->str, ==, expected);
}

static void
test_lists_places_then_states (void)
{
  g_autoptr (LsProject) project = console_new ();

  /* Off comes first even where the screen starts with on. */
  ls_screen_set_page (find_screen (project, "Main"), 1, find_page (project, "Mute on"));
  assert_rows (project, "M1 Audio|M2 Mute|M2+Mute on|M3 Help|A1 Back|A2 Gain|A3 Help|-1 Fault|");
}

static void
test_a_twin_has_no_row_and_is_edited_along (void)
{
  g_autoptr (LsProject) project = console_new ();
  g_autoptr (LsKeyTable) table = NULL;
  g_autoptr (GPtrArray) mute = NULL;

  ls_page_set_light (find_page (project, "Mute on"), LS_LIGHT_STEADY (0xffffff));
  assert_rows (project, "M1 Audio|M2 Mute|M3 Help|A1 Back|A2 Gain|A3 Help|-1 Fault|");
  table = ls_key_table_new (project);
  mute = list_pages_of_rows (table, 1, 1);
  ls_bulk_set_color (project, table, mute, 0x0000ff);
  g_assert_cmphex (ls_page_get_light (find_page (project, "Mute on")).color, ==, 0x0000ff);
}

static void
test_a_series_counts_each_legend_once (void)
{
  g_autoptr (LsProject) project = console_new ();
  g_autoptr (LsKeyTable) table = ls_key_table_new (project);
  g_autoptr (GPtrArray) pages = list_pages_of_rows (table, 1, 3);

  ls_upkeep_start (project);
  g_assert_null (ls_bulk_type (project, table, pages, "IN {A,B}"));
  g_assert_cmpstr (ls_key_table_get_text (pages->pdata[0]), ==, "IN A");
  g_assert_cmpstr (ls_key_table_get_text (pages->pdata[1]), ==, "IN A");
  g_assert_cmpstr (get_text (project, "IN B"), ==, "IN B");
}

static void
test_replaces_words_as_they_stand (void)
{
  static const struct
  {
    const char *words, *replacement;
    LsSearchFlags flags;
    guint count;
    const char *page, *text;
  } cases[] = {
    { "mute", "\\0 $1", 0, 1, "Mute on", "\\0 $1" },
    { "mute", "x", LS_SEARCH_MATCH_CASE, 0, "Mute", "MUTE" },
    { ".", "x", 0, 0, "Back", "Back" },
    { "l", "ll", 0, 2, "Help", "Hellp" },
    { "GAI", "x", LS_SEARCH_WHOLE_WORDS, 0, "Gain", "MIC\nGAIN" },
    { "GAIN", "Höhe", LS_SEARCH_WHOLE_WORDS, 1, "Gain", "MIC\nHöhe" },
    { "\n", " ", 0, 1, "Gain", "MIC GAIN" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsProject) project = console_new ();
      g_autoptr (LsKeyTable) table = ls_key_table_new (project);
      g_autoptr (GPtrArray) pages = list_pages_of_rows (table, 0, ls_key_table_count (table));
      g_autoptr (GRegex) search = ls_bulk_compile_search (cases[i].words, cases[i].flags);

      ls_upkeep_start (project);
      g_assert_cmpuint (ls_bulk_replace (project, table, pages, search, cases[i].replacement), ==,
                        cases[i].count);
      g_assert_cmpstr (get_text (project, cases[i].page), ==, cases[i].text);
      g_assert_cmpint (ls_history_undo (ls_project_get_history (project)), ==, cases[i].count > 0);
      g_assert_false (ls_history_is_modified (ls_project_get_history (project)));
    }
}

LS_TESTS
{
  g_test_add_func ("/key-table/lists-places-then-states", test_lists_places_then_states);
  g_test_add_func ("/key-table/a-twin-is-edited-along", test_a_twin_has_no_row_and_is_edited_along);
  g_test_add_func ("/key-table/a-series-counts-each-legend-once",
                   test_a_series_counts_each_legend_once);
  g_test_add_func ("/key-table/replaces-words-as-they-stand", test_replaces_words_as_they_stand);
}
