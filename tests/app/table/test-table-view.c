#include "app/table/ls-key-cell.h"
#include "app/table/ls-list-update.h"
#include "edit/ls-shade.h"
#include "support/console-fixture.h"
#include "support/ls-test-app.h"

static void
press (const char *keys)
{
  g_auto (GStrv) each = g_strsplit (keys, " ", -1);

  for (guint i = 0; each[i] != NULL; i++)
    ls_test_input ("key", each[i]);
}

static LsWindow *
open_table (LsProject *project)
{
  LsWindow *window = ls_test_window_open (project);

  ls_test_focus (window);
  press ("alt+6");
  ls_test_await ("8 rows");
  ls_test_settle ();
  return window;
}

static gboolean
says (LsPage *page, const char *text)
{
  return g_str_equal (ls_key_table_get_text (page), text);
}

static void
test_texts_are_typed_in_place (void)
{
  g_autoptr (LsProject) project = console_new ();
  LsPage *mute = find_page (project, "Mute"), *lit = find_page (project, "Mute on");
  LsPage *audio = find_page (project, "Audio");
  LsWindow *window = open_table (project);

  ls_test_input ("type", "A\\nB");
  press ("Return");
  ls_test_wait_until (says (audio, "A\nB"));
  ls_test_input ("type", "no");
  press ("Escape F2 End");
  ls_test_input ("type", " 2");
  press ("Return");
  ls_test_wait_until (says (lit, "MUTE 2"));
  g_assert_true (says (mute, "MUTE 2"));

  press ("ctrl+z");
  ls_test_wait_until (says (lit, "MUTE") && ls_test_find (window, "MUTE 2") == NULL);
  g_assert_true (says (audio, "A\nB"));
  ls_test_window_close (window);
}

static void
test_an_edit_goes_to_every_selected_row (void)
{
  g_autoptr (LsProject) project = console_new ();
  LsPage *back = find_page (project, "Back"), *gain = find_page (project, "Gain");
  LsWindow *window = open_table (project);

  press ("Down Down Down Down shift+Down");
  ls_test_input ("type", "IN {L,R,C}");
  press ("Return");
  ls_test_await ("The series is too long: 1 text is left over after “IN R”.");
  g_assert_true (says (back, "IN L") && says (gain, "IN R"));

  press ("Right Return");
  ls_test_await ("Alarm");
  press ("Return");
  ls_test_wait_until (ls_page_get_style (back) != NULL && ls_page_get_style (gain) != NULL);

  press ("Right Return");
  ls_test_click (ls_test_await ("Cyan"));
  ls_test_wait_until (ls_shade_get_color (project, gain) == 0x00ffff);
  g_assert_cmphex (ls_shade_get_color (project, back), ==, 0x00ffff);

  press ("Right Return");
  ls_test_await ("Stays on its screen");
  press ("Return");
  ls_test_wait_until (ls_key_table_get_target (gain) == find_screen (project, "Audio menu"));
  press ("Delete");
  ls_test_wait_until (ls_key_table_get_target (back) == NULL);
  ls_test_window_close (window);
}

static void
test_a_double_click_edits_or_shows_the_key (void)
{
  g_autoptr (LsProject) project = console_new ();
  LsPage *fault = find_page (project, "Fault");
  LsWindow *window = open_table (project);

  ls_test_move_to (ls_test_await ("FAULT"), 5, 5);
  ls_test_input ("click", "1");
  ls_test_input ("click", "1");
  ls_test_wait_until (
      ls_test_find_type (
          gtk_widget_get_ancestor (gtk_root_get_focus (GTK_ROOT (window)), GTK_TYPE_COLUMN_VIEW),
          GTK_TYPE_ENTRY)
      != NULL);
  ls_test_input ("type", "TRIP");
  /* Leaving the cell keeps what was typed. */
  ls_test_click (ls_test_await ("Gain"));
  ls_test_wait_until (says (fault, "TRIP"));

  press ("Return");
  ls_test_await ("switch-2");
  g_assert_true (ls_document_get_page (ls_window_get_document (window))
                 == find_page (project, "Gain"));
  ls_test_window_close (window);
}

static void
test_finds_and_replaces (void)
{
  g_autoptr (LsProject) project = console_new ();
  LsWindow *window = open_table (project);

  press ("ctrl+f");
  ls_test_input ("type", "l");
  ls_test_await ("3 of 8 rows");
  press ("ctrl+h");
  ls_test_input ("type", "#");
  press ("Return Return");
  ls_test_wait_until (says (find_page (project, "Help"), "He#p"));
  g_assert_cmpstr (get_text (project, "Fault"), ==, "FAULT");

  ls_test_click (ls_test_await ("replace_all_button"));
  ls_test_await ("Replaced on 1 key");
  ls_test_await ("FAU#T");

  press ("ctrl+f End");
  ls_test_input ("type", "zz");
  ls_test_await ("No Keys Found");
  press ("Escape");
  ls_test_await ("8 rows");
  ls_test_window_close (window);
}

static void
test_a_list_updates_it_in_one_step (void)
{
  g_autoptr (LsProject) project = console_new ();
  g_autofree char *path = ls_test_write ("de.csv", "Screen,Switch,Text\nMain,2,STUMM\nMain,9,X\n");
  LsWindow *window = open_table (project);
  const char *report;
  GtkWidget *summary;

  ls_list_update_start (window, path);
  /* An edit that is made while the list is being read is kept. */
  ls_page_set_frame_ms (find_page (project, "Back"), 250);
  report = gtk_label_get_text (GTK_LABEL (ls_test_await ("report")));
  ls_assert_contains (report, "left out: C3 “X”");
  ls_assert_contains (report, "“MUTE” becomes “STUMM”");
  g_assert_cmpstr (get_text (project, "Mute on"), ==, "STUMM");
  g_assert_nonnull (ls_test_find (window, "STUMM"));

  ls_test_click (ls_test_await ("_Undo"));
  ls_test_wait_until (says (find_page (project, "Mute on"), "MUTE"));
  g_assert_cmpuint (ls_page_get_frame_ms (find_page (project, "Back")), ==, 250);

  ls_test_click (ls_test_await ("_Export List…"));
  summary = ls_test_await ("Every key’s text, to review or translate, as .xlsx or .csv");
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (summary)));
  ls_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  g_test_add_func ("/table/texts-are-typed-in-place", test_texts_are_typed_in_place);
  g_test_add_func ("/table/an-edit-goes-to-every-selected-row",
                   test_an_edit_goes_to_every_selected_row);
  g_test_add_func ("/table/a-double-click-edits-or-shows-the-key",
                   test_a_double_click_edits_or_shows_the_key);
  g_test_add_func ("/table/finds-and-replaces", test_finds_and_replaces);
  g_test_add_func ("/table/a-list-updates-it-in-one-step", test_a_list_updates_it_in_one_step);
  return ls_test_run ();
}
