#include "app/design/test-window.h"
#include "edit/ls-key.h"

static LsKey *
find_key (LsWindow *window, guint number)
{
  return ls_key_find (get_project (window),
                      ls_document_get_screen (ls_window_get_document (window)), number - 1);
}

static void
assert_states_say (LsWindow *window, guint number, const char *expected)
{
  g_autoptr (LsKey) key = find_key (window, number);
  g_autoptr (GPtrArray) pages = ls_key_list_pages (key, number - 1);
  g_autoptr (GString) said = g_string_new (NULL);

  for (guint i = 0; i < pages->len; i++)
    g_string_append_printf (said, "%s%s", i > 0 ? "|" : "",
                            ls_page_get_text (pages->pdata[i])->string);
  g_assert_cmpstr (said->str, ==, expected);
}

static void
test_a_toggles_states_share_their_legend (void)
{
  LsWindow *window = open_empty ("is-c1603", 4);

  ls_test_input ("type", "MUTE");
  ls_test_input ("key", "ctrl+t");
  ls_test_input ("type", "SOLO");
  assert_states_say (window, 1, "SOLO|SOLO");
  ls_test_input ("key", "ctrl+z");
  assert_states_say (window, 1, "MUTE|MUTE");

  click ("shared");
  ls_test_input ("key", "Escape");
  ls_test_input ("type", "OPEN");
  assert_states_say (window, 1, "OPEN|MUTE");
  click ("shared");
  assert_states_say (window, 1, "OPEN|OPEN");
  click ("starts");
  g_assert_cmpstr (ls_page_get_name (get_page_on (window, 1)), ==, "OPEN on");
  ls_test_window_close (window);
}

static void
test_a_radio_group_is_edited_as_a_whole (void)
{
  LsWindow *window = open_empty ("is-c1603", 8);

  ls_test_input ("key", "shift+Right");
  ls_test_input ("key", "ctrl+r");
  click ("Blue");
  g_assert_cmphex (ls_page_get_light (get_page_on (window, 1)).color, ==, 0x00ff00);
  g_assert_cmphex (ls_page_get_light (get_page_on (window, 2)).color, ==, 0x0000ff);
  click ("remember");
  click ("members_button");
  click ("member-3");
  click ("member-4");
  click ("member-1");
  ls_test_input ("key", "Escape");
  ls_test_await ("3 members");
  g_assert_cmphex (ls_screen_get_remember (ls_project_get_start (get_project (window))), ==, 0xe);

  click ("Key Menu");
  click ("Move Down");
  g_assert_cmpstr (ls_page_get_name (get_page_on (window, 6)), ==, "2 on");
  click ("Key Menu");
  click ("Duplicate");
  assert_states_say (window, 4, "4|4");
  click_switch (window, 8);
  ls_test_input ("key", "Delete");
  click_switch (window, 7);
  ls_test_await ("2 members");
  click ("Key Menu");
  click ("Delete Key");
  ls_test_await ("Deleted the key, with all its states");
  g_assert_null (get_page_on (window, 6));
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (get_project (window))), ==, 8);
  ls_test_window_close (window);
}

static void
test_a_stepper_takes_a_range_or_a_list (void)
{
  LsWindow *window = open_empty ("is-c1603", 4);

  ls_test_input ("type", "VOL");
  ls_test_input ("key", "ctrl+e");
  gtk_widget_grab_focus (ls_test_await ("to"));
  ls_test_input ("type", "2");
  ls_test_await ("A stepper needs at least 3 steps. For two, make a toggle.");
  ls_test_input ("type", "0\t10\tdB");
  assert_states_say (window, 2, "VOL\n0dB|VOL\n10dB|VOL\n20dB");
  ls_test_input ("key", "ctrl+z");
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (ls_test_await ("unit"))), ==, "");

  click ("is_list");
  gtk_widget_grab_focus (ls_test_await ("values"));
  ls_test_input ("key", "ctrl+a");
  for (const char *letter = "ABCD"; *letter != '\0'; letter++)
    {
      ls_test_input ("type", (char[]){ *letter, '\0' });
      ls_test_input ("key", "Return");
    }
  assert_states_say (window, 2, "VOL\nA|VOL\nB|VOL\nC|VOL\nD");
  click_switch (window, 3);
  ls_test_input ("key", "Delete");
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (get_project (window))), ==, 0);
  ls_test_window_close (window);
}

static void
test_asking_first_shows_its_answers_or_says_why_not (void)
{
  LsWindow *window = open_empty ("is-dev-kit-7", 2);

  ls_test_input ("key", "ctrl+t");
  ls_test_input ("key", "ctrl+k");
  ls_test_await ("A key with states cannot ask first. Make it a plain key before.");
  click_switch (window, 2);
  ls_test_input ("key", "ctrl+k");
  ls_test_click (ls_test_find (ls_test_await ("states"), "RESET yes"));
  g_assert_true (ls_page_get_confirms (ls_document_get_page (ls_window_get_document (window))));
  ls_test_window_close (window);
}

static void
test_a_style_is_made_applied_and_changed (void)
{
  LsWindow *window = open_empty ("is-c1603", 4);
  LsList *styles = ls_project_get_styles (get_project (window));

  ls_test_input ("type", "CUT");
  click ("New Style from This Key");
  ls_test_input ("type", "Big_<b>");
  g_assert_nonnull (ls_list_find (styles, "Big_<b>"));
  click_switch (window, 2);
  ls_test_input ("type", "FADE");
  ls_test_click (ls_test_find (ls_test_await ("style_row"), "button"));
  click ("Big_<b>");
  click ("Edit Style");
  ls_test_click (ls_test_find (ls_test_await ("off_grid"), "Blue"));
  ls_test_click (ls_test_find (ls_test_await ("style_row"), "Align Left"));
  for (guint number = 1; number <= 2; number++)
    {
      g_assert_cmphex (ls_page_get_light (get_page_on (window, number)).color, ==, 0x0000ff);
      g_assert_cmpint (ls_page_get_text (get_page_on (window, number))->align, ==, LS_ALIGN_START);
    }
  click ("Delete Style");
  g_assert_cmpuint (ls_list_get_length (styles), ==, 0);
  g_assert_null (ls_page_get_style (get_page_on (window, 1)));
  ls_test_window_close (window);
}

LS_TESTS
{
  g_test_add_func ("/keys/a-toggles-states-share-their-legend",
                   test_a_toggles_states_share_their_legend);
  g_test_add_func ("/keys/a-radio-group-is-edited-as-a-whole",
                   test_a_radio_group_is_edited_as_a_whole);
  g_test_add_func ("/keys/a-stepper-takes-a-range-or-a-list",
                   test_a_stepper_takes_a_range_or_a_list);
  g_test_add_func ("/keys/asking-first-shows-its-answers-or-says-why-not",
                   test_asking_first_shows_its_answers_or_says_why_not);
  g_test_add_func ("/keys/a-style-is-made-applied-and-changed",
                   test_a_style_is_made_applied_and_changed);
}
