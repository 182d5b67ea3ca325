#include "device/ls-decompile.h"
#include "device/ls-entry.h"
#include "support/emulator-fixture.h"

static LsMemory *
new_memory (const char *id, guint n_switches)
{
  return ls_memory_new (ls_controllers_find (id, NULL), n_switches);
}

static void
test_entries_become_named_pages (void)
{
  g_autoptr (LsMemory) memory = new_memory ("is-c3201", 3);
  g_autoptr (GHashTable) names = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  LsEntry entry = { .has_light = TRUE, .light = 0x14, .has_attribute = TRUE, .press = { 0, 0x30 } };

  ls_entry_put (memory, 1, &entry);
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 1, repeat ("FFFF 0030", " FFFF", 30, ""));
  g_hash_table_insert (names, GUINT_TO_POINTER (1), (gpointer) "Ready");

  g_autoptr (LsProject) project = ls_decompile (memory, names, findings);
  LsPage *ready = ls_screen_get_page (ls_project_get_start (project), 0);
  LsPage *target = ls_action_get_target (ls_page_get_action (ready, LS_TRIGGER_PRESS), 1);

  g_assert_cmpuint (findings->len, ==, 0);
  g_assert_cmpstr (ls_page_get_name (ready), ==, "Ready");
  g_assert_cmphex (ls_page_get_light (ready).blink, ==, 0x0000ff);
  g_assert_cmpstr (ls_page_get_name (target), ==, "Address 0030");
  g_assert_cmphex (ls_page_get_address (target), ==, 0x30);
  g_assert_null (ls_screen_get_page (ls_project_get_start (project), 1));
}

static void
test_every_setting_comes_back (void)
{
  g_autoptr (LsMemory) memory = compile_text (
      "{'format': 1, 'controller': 'is-c1603', 'switches': 1, 'start': 'S',"
      " 'settings': {'resume': true, 'page_backlights': false, 'animation': 'on', 'unit_id': 7,"
      "  'animation_ms': 300, 'blink_ms': 70, 'backlight_ms': 700, 'repeat_ms': 26, 'baud': 19200,"
      "  'watchdog_ms': 40, 'press_color': '#00ffff', 'page_press_strings': 'off'},"
      " 'release_reports': {'1': '0A'}, 'screens': [{'name': 'S', 'pages': ['A']}],"
      " 'pages': [{'name': 'A', 'press_report': '41', 'repeat_report': true}]}");
  g_autoptr (LsProject) project = ls_decompile (memory, NULL, NULL);
  g_autoptr (LsMemory) again = ls_compile (project);

  assert_same_chunks (memory, again);
}

static void
test_a_time_out_is_one_frame_again (void)
{
  g_autoptr (LsMemory) memory = compile_text (
      "{'format': 1, 'controller': 'is-dev-kit-7', 'start': 'S',"
      " 'screens': [{'name': 'S', 'pages': ['A', 'B']}], 'pages': ["
      " {'name': 'A', 'frame_ms': 3000, 'after': {'switches': {'1': 'B'}}}, {'name': 'B'}]}");
  g_autoptr (LsProject) project = ls_decompile (memory, NULL, NULL);
  LsPage *page = ls_screen_get_page (ls_project_get_start (project), 0);

  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (project)), ==, 2);
  g_assert_cmpuint (ls_page_get_frames (page)->len, ==, 1);
  g_assert_cmpuint (ls_page_get_frame_ms (page), ==, 3000);
}

static void
test_a_tables_own_timer_factors_survive (void)
{
  g_autoptr (LsMemory) memory = new_memory ("is-dev-kit-7", 2);

  ls_entry_put (memory, 0x41,
                &(LsEntry){ .has_attribute = TRUE, .loop_end = 0x57, .factors = { 0x7d, 0x14 } });

  g_autoptr (LsProject) project = ls_decompile (memory, NULL, NULL);
  g_autoptr (LsMemory) again = ls_compile (project);
  assert_chunk (again, LS_REGION_ATTRIBUTES, 0x41, "0000 0000 0057 7D 14");

  ls_page_set_frame_ms (ls_list_find (ls_project_get_pages (project), "Address 0041"), 100);
  g_autoptr (LsMemory) retimed = ls_compile (project);
  assert_chunk (retimed, LS_REGION_ATTRIBUTES, 0x41, "0000 0000 0057 64 01");
}

static void
test_what_cannot_be_expressed_is_named (void)
{
  g_autoptr (LsMemory) memory = new_memory ("is-dev-kit-7", 2);
  g_autoptr (GPtrArray) findings = ls_findings_new ();

  /* A loop that ends before it begins. */
  ls_entry_put (memory, 5, &(LsEntry){ .has_attribute = TRUE, .loop_end = 2, .factors = { 9, 9 } });
  g_object_unref (ls_decompile (memory, NULL, findings));
  g_assert_cmpuint (findings->len, ==, 1);
  g_assert_cmpstr (((LsFinding *) findings->pdata[0])->page, ==, "Address 0005");
}

LS_TESTS
{
  g_test_add_func ("/decompile/entries-become-named-pages", test_entries_become_named_pages);
  g_test_add_func ("/decompile/every-setting-comes-back", test_every_setting_comes_back);
  g_test_add_func ("/decompile/a-time-out-is-one-frame-again", test_a_time_out_is_one_frame_again);
  g_test_add_func ("/decompile/a-tables-own-timer-factors-survive",
                   test_a_tables_own_timer_factors_survive);
  g_test_add_func ("/decompile/what-cannot-be-expressed-is-named",
                   test_what_cannot_be_expressed_is_named);
}
