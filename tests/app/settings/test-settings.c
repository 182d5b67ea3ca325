#include "base/ls-hex.h"
#include "device/ls-compile.h"
#include "device/ls-emulator.h"
#include "edit/ls-convert.h"
#include "formats/project/ls-project-file.h"
#include "support/ls-test-app.h"

static const char menu[] =
    "{'format': 1, 'controller': 'is-c1603', 'switches': 2, 'start': 'Main',"
    " 'screens': [{'name': 'Main', 'pages': ['<b>A & B', 'C']}],"
    " 'pages': [{'name': '<b>A & B', 'backlight': '#ff0000', 'blink': '#000000'},"
    "           {'name': 'C'}]}";

static LsWindow *
open_settings (LsProject *project)
{
  LsWindow *window = ls_test_window_open (project);

  ls_window_show_view (window, "settings");
  ls_test_await ("run_actions");
  ls_test_settle ();
  return window;
}

static gboolean
shows_flag (LsWindow *window, const char *name, const char *value)
{
  return strstr (gtk_label_get_text (GTK_LABEL (ls_test_find (window, name))), value) != NULL;
}

static void
test_a_flag_changes_its_byte_and_follows_undo (void)
{
  g_autoptr (LsProject) project = ls_test_project (menu);
  LsWindow *window = open_settings (project);
  GtkWidget *control = ls_test_find (window, "run_actions");

  g_assert_true (shows_flag (window, "Flag-A", "63  0110 0011"));
  ls_test_click (control);
  ls_test_wait_until (shows_flag (window, "Flag-A", "43  0100 0011"));
  ls_test_input ("key", "ctrl+z");
  ls_test_wait_until (shows_flag (window, "Flag-A", "63  0110 0011"));
  g_assert_true (gtk_switch_get_active (GTK_SWITCH (control)));
  g_assert_false (ls_history_is_modified (ls_project_get_history (project)));
  ls_test_window_close (window);
}

static void
test_a_typed_string_reaches_the_host (void)
{
  g_autoptr (LsProject) project = ls_test_project (menu);
  LsWindow *window = open_settings (project);
  GtkWidget *entry = ls_test_find (ls_test_find (window, "Switch 2"), "press");

  ls_test_focus (window);
  gtk_widget_grab_focus (entry);
  ls_test_input ("type", "\"GO\" 0");
  ls_test_wait_until (g_str_has_suffix (gtk_editable_get_text (GTK_EDITABLE (entry)), " 0"));
  g_assert_true (gtk_widget_has_css_class (entry, "error"));
  ls_test_input ("type", "D");
  ls_test_wait_until (!gtk_widget_has_css_class (entry, "error"));
  g_assert_true (shows_flag (window, "Flag-A", "67"));

  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, 1 });

  g_autoptr (GBytes) bytes = ls_emulator_take_sent (emulator);
  g_autofree char *sent = ls_hex_format_bytes (bytes);
  g_assert_cmpstr (sent, ==, "82 47 4F 0D B2");

  ls_history_undo (ls_project_get_history (project));
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (entry)), ==, "");
  ls_test_window_close (window);
}

static void
test_the_switch_count_adds_rows (void)
{
  g_autoptr (LsProject) project = ls_test_project (menu);
  LsWindow *window = open_settings (project);

  g_assert_null (ls_test_find (window, "Switch 3"));
  ls_test_focus (window);
  gtk_widget_grab_focus (ls_test_find (window, "switches"));
  ls_test_input ("key", "Up");
  ls_test_await ("Switch 3");
  g_assert_cmpuint (ls_project_get_switches (project), ==, 3);
  ls_test_window_close (window);
}

static void
test_changing_the_controller_shows_its_cost_and_is_one_step (void)
{
  g_autoptr (LsProject) project = ls_test_project (menu);
  LsWindow *window = open_settings (project);
  g_autoptr (GBytes) before = ls_project_file_serialize (project);

  ls_test_click (ls_test_find (window, "change_button"));
  ls_test_click (ls_test_await ("IS-C32G1"));

  GtkWidget *loss = ls_test_await ("Backlights no longer blink");
  g_assert_cmpstr (adw_action_row_get_subtitle (ADW_ACTION_ROW (loss)), ==, "<b>A & B");
  g_assert_cmpstr (ls_project_get_controller (project)->id, ==, "is-c1603");

  ls_test_photograph ("change-controller");
  ls_test_click (ls_test_find (gtk_widget_get_root (loss), "change_button"));
  ls_test_await ("mirror");
  g_assert_cmpstr (ls_project_get_controller (project)->id, ==, "is-c32g1");
  g_assert_null (ls_test_find (window, "run_actions"));
  g_assert_null (ls_test_find (window, "Flag-A"));

  ls_history_undo (ls_project_get_history (project));
  ls_test_await ("run_actions");

  g_autoptr (GBytes) after = ls_project_file_serialize (project);
  g_assert_true (g_bytes_equal (before, after));
  ls_test_window_close (window);
}

static void
test_a_colour_setting_offers_what_the_lamps_show (void)
{
  g_autoptr (LsProject) project = ls_test_project (menu);
  LsWindow *window = open_settings (project);
  GtkDropDown *colors = GTK_DROP_DOWN (ls_test_find (window, "press_color"));

  ls_project_put_setting (project, "press_color", 0x00ffff);
  g_assert_cmpuint (g_list_model_get_n_items (gtk_drop_down_get_model (colors)), ==, 8);
  ls_project_put_setting (project, LS_LAMPS_KEY, LS_LAMPS_BICOLOR);
  ls_test_wait_until (g_list_model_get_n_items (gtk_drop_down_get_model (colors)) == 4);
  g_assert_cmpstr (gtk_string_object_get_string (gtk_drop_down_get_selected_item (colors)), ==,
                   "Green");
  g_assert_cmphex (ls_project_get_setting (project, "press_color"), ==, 0x00ffff);
  ls_test_window_close (window);
}

static void
test_hosting_follows_undo_and_the_controller (void)
{
  g_autoptr (LsProject) project = ls_test_project (menu);
  g_autoptr (GPtrArray) losses = ls_findings_new ();
  LsWindow *window = open_settings (project);
  GtkWidget *control = ls_test_find (window, "hosted");

  ls_test_click (control);
  ls_test_wait_until (ls_project_is_hosted (project));
  ls_history_undo (ls_project_get_history (project));
  g_assert_false (ls_project_is_hosted (project));
  ls_test_wait_until (!gtk_switch_get_active (GTK_SWITCH (control)));

  ls_convert (project, ls_controllers_find ("is-cuxx01", NULL), losses);
  ls_test_wait_until (gtk_switch_get_active (GTK_SWITCH (control)));
  g_assert_false (gtk_widget_get_sensitive (control));
  ls_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  g_test_add_func ("/settings/a-flag-changes-its-byte-and-follows-undo",
                   test_a_flag_changes_its_byte_and_follows_undo);
  g_test_add_func ("/settings/a-typed-string-reaches-the-host",
                   test_a_typed_string_reaches_the_host);
  g_test_add_func ("/settings/the-switch-count-adds-rows", test_the_switch_count_adds_rows);
  g_test_add_func ("/settings/changing-the-controller-shows-its-cost-and-is-one-step",
                   test_changing_the_controller_shows_its_cost_and_is_one_step);
  g_test_add_func ("/settings/a-colour-setting-offers-what-the-lamps-show",
                   test_a_colour_setting_offers_what_the_lamps_show);
  g_test_add_func ("/settings/hosting-follows-undo-and-the-controller",
                   test_hosting_follows_undo_and_the_controller);
  return ls_test_run ();
}
