/* A series, typed in the Design view. */
#include "edit/ls-edit.h"
#include "edit/ls-key-table.h"
#include "edit/ls-key.h"
#include "support/console-fixture.h"
#include "support/ls-test-app.h"

static LsWindow *
open_with_three_selected (LsProject *project)
{
  LsWindow *window = ls_test_window_open (project);

  ls_test_click (ls_test_await ("switch-1"));
  ls_test_input ("key", "shift+Right");
  ls_test_input ("key", "shift+Right");
  return window;
}

static gboolean
shows (LsWindow *window, const char *expected)
{
  LsScreen *screen = ls_document_get_screen (ls_window_get_document (window));
  g_autoptr (GString) texts = g_string_new (NULL);

  for (guint sw = 0; sw < 3; sw++)
    g_string_append_printf (texts, "%s|",
                            ls_edit_get_own_page (screen, sw) != NULL
                                ? ls_key_table_get_text (ls_screen_get_page (screen, sw))
                                : "-");
  return g_str_equal (texts->str, expected);
}

static void
test_fills_empty_switches_which_stay_selected (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-c1603", NULL), 4);
  LsWindow *window = open_with_three_selected (project);
  g_autoptr (LsKey) key = NULL;

  ls_test_await ("Type a series, such as CAM {1..3}");
  ls_test_input ("type", "C {1..3}");
  ls_test_wait_until (shows (window, "C 1|C 2|C 3|"));
  ls_test_input ("type", "x");
  ls_test_wait_until (shows (window, "C 1x|C 2x|C 3x|"));
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (project)), ==, 3);

  ls_test_input ("key", "ctrl+r");
  ls_test_wait_until ((key = ls_key_find (project, ls_project_get_start (project), 0)) != NULL);
  g_assert_cmphex (key->members, ==, 0x7);

  ls_test_input ("key", "ctrl+z");
  ls_test_input ("key", "ctrl+z");
  ls_test_wait_until (shows (window, "-|-|-|"));
  g_assert_false (ls_history_is_modified (ls_project_get_history (project)));
  ls_test_window_close (window);
}

static void
test_a_shortened_series_gives_keys_back (void)
{
  g_autoptr (LsProject) project = console_new ();
  LsPage *lit = find_page (project, "Mute on");
  LsWindow *window = open_with_three_selected (project);

  ls_test_input ("type", "{A..C}");
  ls_test_wait_until (shows (window, "A|B|C|"));
  g_assert_cmpstr (ls_key_table_get_text (lit), ==, "B");
  ls_test_input ("key", "BackSpace");
  ls_test_wait_until (shows (window, "{A..C|MUTE|Help|"));
  ls_test_input ("key", "BackSpace");
  ls_test_input ("type", "B}");
  ls_test_await ("The series is too short: 1 of the 3 selected keys stays as it was.");
  g_assert_true (shows (window, "A|B|Help|"));
  ls_test_window_close (window);
}

LS_TESTS
{
  g_test_add_func ("/series/fills-empty-switches-which-stay-selected",
                   test_fills_empty_switches_which_stay_selected);
  g_test_add_func ("/series/a-shortened-series-gives-keys-back",
                   test_a_shortened_series_gives_keys_back);
}
