/* The Design view with a rocker, and with a hold. */
#include "app/design/test-window.h"
#include "edit/ls-menu.h"

static void
assert_lines (LsWindow *window, const char *expected)
{
  g_autoptr (GPtrArray) menus = ls_menu_list (get_project (window));
  g_autofree char *lines = ls_menu_dup_outline (menus->pdata[0], NULL, NULL);

  g_assert_cmpstr (lines, ==, expected);
}

static void
test_a_menu_is_typed_and_edited (void)
{
  LsWindow *window = open_empty ("is-eng-kit-8-r", 1);

  g_assert_nonnull (ls_test_find (window, "On Top Press"));
  g_assert_nonnull (ls_test_find (window, "On Bottom Press"));
  g_assert_null (ls_test_find (window, "On Hold"));
  click ("Scrolling Menu…");
  click ("lines");
  g_assert_false (gtk_widget_is_sensitive (ls_test_await ("apply")));
  ls_test_input ("type", "Fan\r\t{On,Off}\r");
  ls_test_input ("key", "shift+Tab");
  ls_test_input ("type", "Lamp");
  ls_test_await ("4 lines · 1 submenu");
  ls_test_photograph ("menu-dialog");
  click ("apply");
  assert_lines (window, "Fan\n    On\n    Off\nLamp\n");

  click ("Next Line");
  ls_test_await ("Line 2 of 2");
  ls_test_photograph ("menu-card");
  click ("Edit All Lines");
  ls_test_focus (gtk_widget_get_root (ls_test_await ("lines")));
  ls_test_input ("type", "s");
  ls_test_photograph ("menu-edited");
  ls_test_input ("key", "ctrl+Return");
  assert_lines (window, "Fan\n    On\n    Off\nLamps\n");
  g_assert_cmpstr (ls_page_get_name (ls_document_get_page (ls_window_get_document (window))), ==,
                   "Lamps");
  ls_test_window_close (window);
}

static void
test_only_a_hosted_project_offers_a_hold (void)
{
  LsWindow *window = open_empty ("is-c1603", 2);

  g_assert_null (ls_test_find (window, "On Top Press"));
  g_assert_null (ls_test_find (window, "On Hold"));
  g_assert_null (ls_test_find (window, "Scrolling Menu…"));
  ls_project_set_hosted (get_project (window), TRUE);
  gtk_expander_set_expanded (GTK_EXPANDER (ls_test_await ("hold_expander")), TRUE);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (ls_test_await ("hold_ms")), 1500);
  g_assert_cmpuint (ls_page_get_hold_ms (get_page_on (window, 1)), ==, 1500);

  g_signal_emit_by_name (ls_test_find (ls_test_await ("hold"), "screen"), "chosen",
                         ls_project_get_start (get_project (window)));
  g_assert_nonnull (ls_page_get_action (get_page_on (window, 1), LS_TRIGGER_HOLD));

  /* So that it can be removed. */
  ls_project_set_hosted (get_project (window), FALSE);
  ls_test_settle ();
  g_assert_nonnull (ls_test_find (window, "On Hold"));
  ls_test_window_close (window);
}

LS_TESTS
{
  g_test_add_func ("/menu-view/a-menu-is-typed-and-edited", test_a_menu_is_typed_and_edited);
  g_test_add_func ("/menu-view/only-a-hosted-project-offers-a-hold",
                   test_only_a_hosted_project_offers_a_hold);
}
