#include "app/design/test-window.h"
#include "app/shell/ls-panel-grid.h"
#include "edit/ls-edit.h"
#include "formats/picture/ls-png.h"

static void
test_a_menu_is_built_from_the_keyboard (void)
{
  LsWindow *window = open_empty ("is-c1603", 4);
  LsDocument *document = ls_window_get_document (window);
  LsScreen *main_screen = ls_document_get_screen (document);

  ls_test_input ("type", "MIX");
  ls_test_input ("key", "ctrl+m");
  g_assert_cmpstr (ls_screen_get_name (ls_document_get_screen (document)), ==, "MIX");
  ls_test_input ("type", "MUTE");
  ls_test_input ("key", "ctrl+t");
  g_assert_cmpstr (ls_page_get_name (ls_action_get_page (
                       ls_page_get_action (get_page_on (window, 2), LS_TRIGGER_PRESS), 1)),
                   ==, "MUTE on");

  ls_test_input ("key", "alt+Right");
  g_assert_nonnull (
      ls_action_get_page (ls_page_get_action (get_page_on (window, 3), LS_TRIGGER_PRESS), 2));
  ls_test_input ("key", "Left");
  ls_test_input ("key", "Left");
  ls_test_input ("key", "ctrl+Return");
  g_assert_true (ls_document_get_screen (document) == main_screen);

  ls_test_input ("key", "Right");
  ls_test_input ("key", "shift+Right");
  ls_test_input ("key", "ctrl+r");
  g_assert_cmpstr (ls_page_get_name (get_page_on (window, 2)), ==, "1 on");
  g_assert_cmpstr (ls_page_get_name (get_page_on (window, 3)), ==, "2");
  ls_test_window_close (window);
}

static void
test_all_of_64_switches_are_in_view (void)
{
  LsWindow *window = open_empty ("is-cuxx01", 64);

  for (const char *const *view = (const char *const[]){ "design", "simulate", NULL }; *view != NULL;
       view++)
    {
      GtkWidget *grid, *port;
      graphene_rect_t last;

      ls_window_show_view (window, *view);
      ls_test_settle ();
      grid = ls_test_find_type (window, LS_TYPE_PANEL_GRID);
      port = gtk_widget_get_ancestor (grid, GTK_TYPE_SCROLLED_WINDOW);
      g_assert_true (gtk_widget_compute_bounds (gtk_widget_get_last_child (grid), port, &last));
      g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window)), <=, 1280);
      g_assert_cmpfloat (last.size.width, >=, 40);
      g_assert_cmpfloat (last.origin.x, >=, 15 * last.size.width);
      g_assert_cmpfloat (last.origin.x + last.size.width, <=, gtk_widget_get_width (port));
      g_assert_cmpfloat (last.origin.y + last.size.height, <=, gtk_widget_get_height (port));
    }
  ls_test_window_close (window);
}

static void
test_the_inspector_edits_all_selected_pages (void)
{
  LsWindow *window = open_empty ("is-c1603", 4);
  LsProject *project = get_project (window);
  LsScreen *other = ls_project_add_screen (project, "<b>Other & Co");

  for (guint sw = 0; sw < 3; sw++)
    ls_edit_add_page (project, ls_project_get_start (project), sw);
  click_switch (window, 1);
  ls_test_input ("keydown", "ctrl");
  click_switch (window, 3);
  ls_test_input ("keyup", "ctrl");
  click ("Red");
  click ("Screen to show on a press");
  ls_test_await ("none_label");
  ls_test_input ("type", "other");
  ls_test_input ("key", "Return");
  for (guint number = 1; number <= 3; number++)
    {
      LsPage *page = get_page_on (window, number);

      g_assert_cmphex (ls_page_get_light (page).color, ==, number == 2 ? 0xffffff : 0xff0000);
      g_assert_true (ls_action_get_screen (ls_page_get_action (page, LS_TRIGGER_PRESS))
                     == (number == 2 ? NULL : other));
    }
  ls_test_window_close (window);
}

static void
type_into (const char *key, const char *text)
{
  gtk_widget_grab_focus (ls_test_await (key));
  ls_test_input ("key", "ctrl+a");
  ls_test_input ("type", text);
}

static void
test_codes_addresses_and_reports_are_typeable (void)
{
  LsWindow *window = open_empty ("is-c1603", 2);
  LsPage *page;

  click ("Code");
  type_into ("code", "2C");
  page = get_page_on (window, 1);
  /* Bit 2 is blue in the ON cycle, bit 3 inverse, and bit 5 green in the OFF cycle. */
  g_assert_true (
      ls_light_equal (ls_page_get_light (page), (LsLight){ 0x0000ff, 0x00ff00, TRUE, TRUE }));
  ls_test_wait_until (ls_document_is_compiled (ls_window_get_document (window)));
  gtk_expander_set_expanded (GTK_EXPANDER (ls_test_await ("expander")), TRUE);
  type_into ("address", "4f");
  g_assert_cmpuint (ls_page_get_address (page), ==, 0x4f);
  type_into ("press_report", "\"GO\" 0d");
  g_assert_cmpmem (g_bytes_get_data (ls_page_get_report (page, LS_REPORT_PRESS), NULL),
                   g_bytes_get_size (ls_page_get_report (page, LS_REPORT_PRESS)), "GO\r", 3);
  ls_test_input ("key", "ctrl+z");
  g_assert_null (ls_page_get_report (page, LS_REPORT_PRESS));
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (ls_test_await ("press_report"))), ==, "");
  ls_test_window_close (window);
}

static void
drag (GtkWidget *from, GtkWidget *to)
{
  ls_test_begin_drag (from);
  ls_test_move_to (to, 10, 10);
  ls_test_move_to (to, 20, 20);
  ls_test_move_to (to, 40, 40);
  ls_test_input ("mouseup", "1");
}

static void
test_a_picture_file_is_dropped_on_a_switch (void)
{
  LsWindow *window = open_empty ("is-c3201", 4);
  g_autofree char *path = ls_test_path ("Dot.png");
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  g_autofree char *line = g_strconcat (uri, "\r\n", NULL);
  g_autoptr (GBytes) list = g_bytes_new (line, strlen (line));
  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_for_bytes ("text/uri-list", list);
  g_autoptr (LsImage) image = ls_image_new (LS_PIXELS_MONO, 36, 24);
  g_autoptr (GBytes) png = NULL;
  /* It offers what a file manager would. */
  GtkWidget *source = g_object_new (GTK_TYPE_LABEL, "label", "Dot.png", "width-request", 80, NULL);

  ls_image_set_pixel (image, 3, 5, LS_COLOR_BLACK);
  png = ls_png_encode (image);
  g_assert_true (
      g_file_set_contents (path, g_bytes_get_data (png, NULL), g_bytes_get_size (png), NULL));
  gtk_widget_add_controller (source, g_object_new (GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
  ls_window_add_widget (window, LS_SLOT_STATUS_START, source);

  drag (source, ls_test_find (window, "switch-3"));
  ls_test_wait_until (get_page_on (window, 3) != NULL);
  g_assert_true (ls_image_equal (ls_page_get_frame (get_page_on (window, 3), 0), image));
  ls_test_window_close (window);
}

static void
test_dragging_swaps_two_switches (void)
{
  LsWindow *window = open_empty ("is-c3201", 4);
  LsPage *first =
      ls_edit_add_page (get_project (window), ls_project_get_start (get_project (window)), 0);
  LsPage *third =
      ls_edit_add_page (get_project (window), ls_project_get_start (get_project (window)), 2);

  drag (ls_test_find (window, "switch-1"), ls_test_find (window, "switch-3"));
  ls_test_wait_until (get_page_on (window, 3) == first);
  g_assert_true (get_page_on (window, 1) == third);
  ls_test_window_close (window);
}

static void
test_a_toggle_is_pasted_into_another_project (void)
{
  LsWindow *source = open_empty ("is-c1603", 2);
  LsWindow *target;
  LsPage *page;

  ls_test_input ("key", "ctrl+t");
  ls_test_input ("key", "ctrl+c");
  target = open_empty ("is-c32g1", 4);
  click_switch (target, 4);
  ls_test_input ("key", "ctrl+v");
  ls_test_wait_until (get_page_on (target, 4) != NULL);
  page = ls_action_get_page (ls_page_get_action (get_page_on (target, 4), LS_TRIGGER_PRESS), 3);
  g_assert_cmpstr (ls_page_get_text (page)->string, ==, "ON");
  g_assert_cmpint (ls_image_get_width (ls_page_get_frame (page, 0)), ==, 64);
  ls_test_window_close (target);
  ls_test_window_close (source);
}

static void
test_deleting_says_what_pointed_at_the_page (void)
{
  LsWindow *window = open_empty ("is-c1603", 2);
  LsList *pages = ls_project_get_pages (get_project (window));

  ls_test_input ("key", "ctrl+t");
  ls_test_input ("key", "ctrl+f");
  ls_test_input ("type", "on");
  ls_test_input ("key", "Return");
  g_assert_true (ls_document_get_page (ls_window_get_document (window))
                 == ls_list_find (pages, "ON"));
  click ("Page Menu");
  click ("Delete");
  ls_test_await ("Deleted “ON”. Links removed from: page “OFF”");
  g_assert_null (ls_list_find (pages, "ON"));
  click ("_Undo");
  ls_test_wait_until (ls_list_find (pages, "ON") != NULL);
  ls_test_window_close (window);
}

static gboolean
focus_is_in (LsWindow *window, const char *key)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));
  GtkWidget *part = ls_test_find (window, key);

  return focus != NULL && (focus == part || gtk_widget_is_ancestor (focus, part));
}

static void
test_tab_goes_round_in_reading_order_however_long_the_lists (void)
{
  static const char *const parts[] = { "editor_slot", "inspector", "header",
                                       "screens",     "pages",     "switch-1" };
  LsWindow *window = open_empty ("is-c32g1", 32);
  guint reached = 0;

  for (guint i = 0; i < 200; i++)
    ls_edit_add_page (get_project (window), ls_project_get_start (get_project (window)), i % 32);
  LsPage *selected = ls_document_get_page (ls_window_get_document (window));

  for (guint tabs = 0; tabs < 120 && reached < G_N_ELEMENTS (parts); tabs++)
    {
      ls_test_input ("key", "Tab");
      reached += focus_is_in (window, parts[reached]);
    }
  g_assert_cmpuint (reached, ==, G_N_ELEMENTS (parts));
  g_assert_true (ls_document_get_page (ls_window_get_document (window)) == selected);
  ls_test_window_close (window);
}

void
add_design_view_tests (void)
{
  g_test_add_func ("/design/all-of-64-switches-are-in-view", test_all_of_64_switches_are_in_view);
  g_test_add_func ("/design/a-menu-is-built-from-the-keyboard",
                   test_a_menu_is_built_from_the_keyboard);
  g_test_add_func ("/design/the-inspector-edits-all-selected-pages",
                   test_the_inspector_edits_all_selected_pages);
  g_test_add_func ("/design/codes-addresses-and-reports-are-typeable",
                   test_codes_addresses_and_reports_are_typeable);
  g_test_add_func ("/design/a-picture-file-is-dropped-on-a-switch",
                   test_a_picture_file_is_dropped_on_a_switch);
  g_test_add_func ("/design/tab-goes-round-in-reading-order-however-long-the-lists",
                   test_tab_goes_round_in_reading_order_however_long_the_lists);
  g_test_add_func ("/design/dragging-swaps-two-switches", test_dragging_swaps_two_switches);
  g_test_add_func ("/design/a-toggle-is-pasted-into-another-project",
                   test_a_toggle_is_pasted_into_another_project);
  g_test_add_func ("/design/deleting-says-what-pointed-at-the-page",
                   test_deleting_says_what_pointed_at_the_page);
}
