#include "formats/project/ls-project-file.h"
#include "support/ls-test.h"

#define SCREENS(list)                                                                              \
  "{'format': 1, 'controller': 'is-c1603', 'start': 'A', 'pages': [], 'screens': [" list "]}"

static LsScreen *
get_screen (LsProject *project, guint index)
{
  return ls_list_get (ls_project_get_screens (project), index);
}

static void
test_round_trip (void)
{
  g_autoptr (LsProject) first = ls_test_project (SCREENS (
      "{'name': 'A', 'remember': [16, 2, 2]}, {'name': 'B', 'remember': []}, {'name': 'C'}"));
  g_autoptr (LsProject) copy = ls_project_copy (first);
  g_autoptr (GBytes) saved = ls_project_file_serialize (copy);
  g_autoptr (LsProject) project = ls_project_file_parse (saved, NULL);

  ls_assert_contains ((const char *) g_bytes_get_data (saved, NULL), "\"remember\": [2, 16]");
  g_assert_cmphex (ls_screen_get_remember (get_screen (project, 0)), ==, 0x8002);
  g_assert_true (ls_screen_has_remember (get_screen (project, 1)));
  g_assert_cmphex (ls_screen_get_remember (get_screen (project, 1)), ==, 0);
  g_assert_false (ls_screen_has_remember (get_screen (project, 2)));
}

static void
test_bad_lists_are_refused (void)
{
  static const char *const lists[] = { "[0]", "[999]", "['2']", "[1.5]", "2", "true", "{}" };

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      g_autofree char *text = g_strdup_printf (SCREENS ("{'name': 'A', 'remember': %s}"), lists[i]);
      g_autoptr (GBytes) file = g_bytes_new (g_strdelimit (text, "'", '"'), strlen (text));
      g_autoptr (GError) error = NULL;

      g_assert_null (ls_project_file_parse (file, &error));
      ls_assert_contains (error->message, "remember");
    }
}

static void
test_forgetting_the_last_unsets (void)
{
  g_autoptr (LsProject) project = ls_test_project (SCREENS ("{'name': 'A', 'remember': [1, 2]}"));
  LsScreen *screen = get_screen (project, 0);

  ls_screen_forget (screen, 1);
  g_assert_cmphex (ls_screen_get_remember (screen), ==, 2);
  ls_screen_forget (screen, 2);
  g_assert_false (ls_screen_has_remember (screen));
}

static void
test_choices_change_places (void)
{
  g_autoptr (LsProject) project =
      ls_test_project (SCREENS ("{'name': 'A', 'remember': [1, 2], 'keep': [3], 'resets': [4]}"));
  LsScreen *screen = get_screen (project, 0);

  ls_screen_swap_choices (screen, 0, 2);
  ls_screen_swap_choices (screen, 3, 4);
  g_assert_cmphex (ls_screen_get_remember (screen), ==, 0x6);
  g_assert_cmphex (ls_screen_get_keep (screen), ==, 0x1);
  g_assert_cmphex (ls_screen_get_resets (screen), ==, 0x10);
}

LS_TESTS
{
  g_test_add_func ("/remember/file/choices-change-places", test_choices_change_places);
  g_test_add_func ("/remember/file/round-trip", test_round_trip);
  g_test_add_func ("/remember/file/bad-lists-are-refused", test_bad_lists_are_refused);
  g_test_add_func ("/remember/file/forgetting-the-last-unsets", test_forgetting_the_last_unsets);
}
