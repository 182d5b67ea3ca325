/* The real window against emulators, in the process and over pseudo-terminals. */
#include "app/hardware/ls-console.h"
#include "app/shell/ls-ui.h"
#include "app/simulate/ls-simulate-view.h"
#include "formats/project/ls-project-file.h"
#include "link/ls-port.h"
#include "support/ls-rig.h"
#include "support/ls-served.h"
#include "support/ls-test-app.h"

static LsWindow *
open_on_port (LsProject *project, LsServed *served)
{
  g_settings_set_string (ls_ui_get_settings (), "last-port", served != NULL ? served->link : "");
  return ls_test_window_open (project);
}

static void
click (const char *key)
{
  ls_test_click (ls_test_await (key));
}

static void
activate (LsWindow *window, const char *action)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (window), action, NULL));
}

static void
await_idle (LsWindow *window)
{
  ls_test_wait_until (!ls_hardware_is_busy (ls_hardware_for_window (window)));
}

static const char *
get_text (LsWindow *window, const char *id)
{
  return gtk_label_get_text (GTK_LABEL (ls_test_find (window, id)));
}

static guint
count_logged (LsWindow *window, const char *start)
{
  GListModel *log = ls_hardware_get_log (ls_hardware_for_window (window));
  guint count = 0;

  for (guint i = 0; i < g_list_model_get_n_items (log); i++)
    {
      g_autoptr (LsLogEntry) entry = g_list_model_get_item (log, i);

      count += g_str_has_prefix (ls_log_entry_get_message (entry)->text, start);
    }
  return count;
}

static gboolean
virtual_shows (LsWindow *window, guint sw, LsPage *page)
{
  LsVirtualLink *link = ls_hardware_get_virtual_link (ls_hardware_for_window (window));
  gboolean shows = ls_image_equal (ls_emulator_get_face (ls_virtual_link_lock (link), sw).image,
                                   ls_page_get_frame (page, 0));

  ls_virtual_link_unlock (link);
  return shows;
}

static gboolean
is_free (LsServed *served)
{
  g_autoptr (LsLink) link = ls_port_open (served->link, NULL, NULL);

  return link != NULL;
}

static LsPage *
get_page (LsProject *project, guint index)
{
  return ls_list_get (ls_project_get_pages (project), index);
}

static void
test_download_to_the_virtual_controller_and_press_it (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 8, 10, 1);
  LsWindow *window = open_on_port (project, NULL);

  ls_test_wait_until (g_str_has_prefix (get_text (window, "estimate"), "Download takes about "));
  click ("Download");
  ls_test_await ("Verified");
  ls_test_await ("Downloaded to the virtual IS-C1603, not to hardware");
  g_assert_true (virtual_shows (window, 0, get_page (project, 0)));

  click ("show_virtual");
  GtkWidget *panel = GTK_WIDGET (gtk_widget_get_root (ls_test_await ("Switch It Off and On")));
  ls_test_photograph ("virtual-controller");
  ls_test_click (ls_test_find (panel, "Switch 3\nRight-click to keep it held."));
  ls_test_wait_until (count_logged (window, "Switch 3 released") > 0);
  g_assert_cmpuint (count_logged (window, "Switch 3 pressed"), ==, 1);
  g_assert_true (virtual_shows (window, 0, get_page (project, 3)));
  ls_test_input ("key", "space");
  ls_test_wait_until (count_logged (window, "Switch 3 released") == 2);
  ls_test_input ("key", "Escape");

  /* The download waits for the compiler, and sends only the edit. */
  ls_change_legend (project, 0);
  activate (window, "win.download");
  ls_test_wait_until (virtual_shows (window, 0, get_page (project, 0)));
  await_idle (window);
  g_assert_cmpuint (count_logged (window, "Store the legend"), ==, 11 + 1); /* and the mark */

  ls_test_focus (window);
  ls_test_input ("key", "shift+F9");
  ls_test_wait_until (count_logged (window, "Store the legend") == 21 + 2);
  await_idle (window);
  ls_test_window_close (window);
}

static void
test_a_project_with_errors_is_refused (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c3201", 2, 2, 1);

  ls_page_set_address (get_page (project, 0), 9);
  ls_page_set_address (get_page (project, 1), 9);
  LsWindow *window = open_on_port (project, NULL);

  ls_test_await ("Errors prevent a download");
  click ("Download");
  ls_test_await ("The Project Has Errors");
  click ("Close");
  g_assert_false (ls_hardware_is_connected (ls_hardware_for_window (window)));
  ls_test_window_close (window);
}

static void
test_nkk_demo_by_the_download_button (void)
{
  g_autofree char *path = ls_import_nkk_demo ("C3201 Demo1", "is-c3201");

  if (path == NULL)
    return;

  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
  g_autoptr (LsServed) served = ls_served_new ("is-c3201", NULL);
  LsWindow *window = open_on_port (project, NULL);

  click ("port_button");
  click ("port_path");
  ls_test_input ("type", served->path);
  ls_test_photograph ("ports");
  ls_test_input ("key", "Return");

  click ("Download");
  ls_test_await ("Replace What the Controller Holds?");
  ls_test_photograph ("replace");
  g_assert_cmpuint (count_logged (window, "Erase"), ==, 0);
  click ("Replace");
  ls_test_await ("Acknowledged");
  activate (window, "win.download-details");
  ls_test_await ("details");
  ls_test_photograph ("acknowledged");
  ls_test_input ("key", "Escape");
  ls_test_window_close (window);

  g_object_unref (ls_served_stop (served));
  ls_served_assert_holds_nkk_demo (served, "C3201 Demo1");
}

static void
test_a_menu_made_in_the_window_runs_as_simulated (void)
{
  static const struct
  {
    guint number;
    const char *page;
  } taps[] = {
    { 2, "(blank)" }, { 1, "Back to Main" }, { 2, "MUTE on" }, { 2, "MUTE" }, { 1, "AUDIO" },
  };
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-c1603", NULL), 4);
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);
  LsWindow *window = open_on_port (project, served);

  ls_test_input ("type", "AUDIO");
  click ("Submenu");
  ls_test_input ("type", "MUTE");
  click ("Toggle");
  click ("Download");
  click ("Replace");
  ls_test_await ("Verified");
  click ("Simulate");

  LsMemory *memory = ls_document_get_memory (ls_window_get_document (window));
  LsPlayer *player = ls_simulate_view_get_player (
      LS_SIMULATE_VIEW (ls_test_find_type (window, LS_TYPE_SIMULATE_VIEW)));

  for (guint i = 0; i < G_N_ELEMENTS (taps); i++)
    {
      g_autofree char *tap = g_strdup_printf ("tap:%u", taps[i].number);
      g_autofree char *line = ls_served_type (served, tap);
      g_auto (GStrv) shown = g_strsplit (line + strlen ("shown "), " ", -1);

      ls_test_input ("key", tap + strlen ("tap:"));
      for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
        g_assert_cmphex (g_ascii_strtoull (shown[sw], NULL, 16), ==,
                         ls_emulator_get_address (
                             ls_simulation_get_emulator (ls_player_get_simulation (player)), sw));
      g_assert_cmpstr (
          ls_memory_get_page_name (memory, g_ascii_strtoull (shown[taps[i].number - 1], NULL, 16)),
          ==, taps[i].page);
    }
  ls_test_window_close (window);
}

static void
test_the_rockers_example_over_a_pty (void)
{
  g_autofree char *path =
      g_test_build_filename (G_TEST_DIST, "data", "examples", "rocker-menu.panel", NULL);
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsServed) served = ls_served_new ("is-eng-kit-8-r", "fast=1");
  LsWindow *window = open_on_port (project, served);

  click ("Download");
  click ("Replace");
  ls_test_await ("Verified");

  g_autofree char *shown = ls_served_type (served, "tap:1.bottom tap:1 tap:1.top");
  g_assert_cmpstr (
      ls_memory_get_page_name (memory, g_ascii_strtoull (shown + strlen ("shown "), NULL, 16)), ==,
      "Scene back");
  ls_test_window_close (window);
}

static void
test_an_animated_menu_over_a_pty (gconstpointer id)
{
  g_autoptr (LsProject) project = ls_noise_project (id, 2, 2, 1);
  g_autoptr (GPtrArray) frames = ls_image_array_copy (ls_page_get_frames (get_page (project, 0)));
  g_autoptr (LsServed) served =
      ls_served_new (id, g_str_equal (id, "is-dev-kit-2") ? NULL : "splash-ms=100");

  g_ptr_array_add (frames, ls_display_new_image (ls_controller_get_main_display (
                               ls_project_get_controller (project))));
  ls_page_set_drawing (get_page (project, 0), frames);
  ls_page_set_frame_ms (get_page (project, 0), 111);
  LsWindow *window = open_on_port (project, served);

  click ("Download");
  click ("Replace");
  ls_test_wait_until (count_logged (window, "Store the legend") > 0);
  ls_test_photograph ("downloading");
  ls_test_await (g_str_equal (id, "is-dev-kit-2") ? "Acknowledged" : "Verified");
  ls_test_wait_until (count_logged (window, "Timer") > 3);

  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autofree char *shown = ls_served_type (served, "tap:1");
  g_assert_cmphex (g_ascii_strtoull (shown + strlen ("shown "), NULL, 16), ==,
                   ls_memory_get_placement (memory, 1)->address);
  ls_test_window_close (window);

  g_autoptr (LsMemory) held = ls_served_stop (served);
  g_assert_null (ls_find_difference (held, memory, LS_ALL_REGIONS));
}

static void
test_cancel_and_close_in_mid_download (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-dev-kit-2", 2, 250, 1);
  g_autoptr (LsServed) served = ls_served_new ("is-dev-kit-2", NULL);
  LsWindow *window = open_on_port (project, served);

  click ("Download");
  click ("Replace");
  ls_test_wait_until (count_logged (window, "Store the legend") > 0);
  click ("cancel_button");
  ls_test_await ("Cancelled");

  click ("Download");
  click ("Replace");
  ls_test_await ("cancel_button");
  gtk_window_close (GTK_WINDOW (window));
  click ("Keep Going");
  g_assert_true (ls_hardware_is_busy (ls_hardware_for_window (window)));

  gtk_window_close (GTK_WINDOW (window));
  click ("Stop and Close");
  ls_test_wait_until (g_list_find (gtk_application_get_windows (ls_test_app_get ()), window)
                      == NULL);
  ls_test_wait_until (is_free (served));
}

static void
test_an_unplug_is_told_and_the_next_download_works (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-dev-kit-2", 2, 250, 1);
  g_autoptr (LsServed) served = ls_served_new ("is-dev-kit-2", NULL);
  LsWindow *window = open_on_port (project, served);

  click ("Download");
  click ("Replace");
  ls_test_wait_until (count_logged (window, "Store the legend") > 0);
  g_object_unref (ls_served_stop (served));
  ls_test_await ("Download Failed");
  ls_test_photograph ("unplugged");
  click ("Close");
  ls_test_await ("Failed");

  ls_hardware_set_port (ls_hardware_for_window (window), "");
  click ("Download");
  ls_test_await ("Acknowledged");
  ls_test_window_close (window);
}

static void
note_press (LsDocument *document, guint sw, gboolean down, LsContact contact, GString *seen)
{
  g_string_append_printf (seen, "%s:%u ", down ? "down" : "up", sw + 1);
}

static void
test_live_mode (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 3, 1);
  g_autoptr (LsImage) downloaded = g_object_ref (ls_page_get_frame (get_page (project, 1), 0));
  g_autoptr (GString) seen = g_string_new (NULL);
  LsWindow *window = open_on_port (project, NULL);
  LsDocument *document = ls_window_get_document (window);

  g_signal_connect (document, "hardware-switch", G_CALLBACK (note_press), seen);
  click ("Download");
  ls_test_await ("Verified");
  click ("live_button");
  ls_document_select_switch (document, 1);
  ls_change_legend (project, 1);
  ls_test_wait_until (virtual_shows (window, 1, get_page (project, 1)));

  LsVirtualLink *link = ls_hardware_get_virtual_link (ls_hardware_for_window (window));
  ls_emulator_run_step (ls_virtual_link_lock (link), (LsStep){ LS_STEP_TAP, 0 });
  ls_virtual_link_unlock (link);
  ls_test_wait_until (g_str_equal (seen->str, "down:1 up:1 "));

  click ("live_button");
  ls_page_set_drawing_frame (get_page (project, 1), 0, downloaded);
  ls_test_wait_until (virtual_shows (window, 1, get_page (project, 1)));
  g_signal_handlers_disconnect_by_data (document, seen);
  ls_test_window_close (window);
}

static void
test_closing_ends_live_mode_in_good_order (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 3, 1);
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);
  g_autoptr (LsEmulator) untouched = ls_emulator_new (ls_project_get_controller (project));
  g_autoptr (LsMemory) factory = ls_emulator_dump (untouched);
  LsWindow *window = open_on_port (project, served);

  ls_document_select_switch (ls_window_get_document (window), 0);
  click ("live_button");
  ls_test_wait_until (count_logged (window, "Store the legend") > 0);
  ls_test_window_close (window);
  ls_test_wait_until (is_free (served));

  g_autoptr (LsMemory) held = ls_served_stop (served);
  g_assert_null (ls_find_difference (held, factory, LS_ALL_REGIONS));
}

static void
send_line (const char *line)
{
  ls_test_input ("key", "ctrl+a");
  ls_test_input ("type", line);
  ls_test_input ("key", "Return");
}

static void
test_console (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c3201", 2, 3, 1);
  g_autofree char *path = ls_test_path ("traffic.txt");
  g_autofree char *text = NULL;
  LsWindow *window = open_on_port (project, NULL);

  ls_test_input ("key", "F12");
  send_line ("show 9");
  ls_test_await ("The command goes like this: show SWITCH PAGE");
  send_line ("show 2 Page 3");
  ls_test_wait_until (count_logged (window, "Show address 0003 (Page 3) on switch 2") == 1);
  await_idle (window);

  send_line ("erase");
  ls_test_await ("Send This Command?");
  g_assert_cmpuint (count_logged (window, "Erase"), ==, 0);
  click ("Send Anyway");
  ls_test_wait_until (count_logged (window, "Erase") == 1);
  await_idle (window);
  click ("commands");
  ls_test_await ("brightness 0-7");
  ls_test_photograph ("console");
  ls_test_input ("key", "Escape");

  ls_console_save (ls_test_find_type (window, LS_TYPE_CONSOLE), path);
  ls_test_wait_until (g_file_get_contents (path, &text, NULL, NULL));
  ls_assert_contains (text, "> Erase everything: 21 55 AA 52 52 AA\n");
  ls_test_window_close (window);
}

static void
test_compare_leads_to_the_page (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 4, 1);

  ls_object_set_name (LS_OBJECT (get_page (project, 3)), "<b>R&D");
  LsWindow *window = open_on_port (project, NULL);

  click ("Download");
  ls_test_await ("Verified");
  activate (window, "win.compare");
  gtk_window_close (GTK_WINDOW (gtk_widget_get_root (ls_test_await ("No Differences"))));

  ls_change_legend (project, 3);
  activate (window, "win.compare");
  GtkWidget *row = ls_test_await ("The legend differs");
  g_assert_nonnull (ls_test_find (gtk_widget_get_root (row), "<b>R&D"));
  ls_test_photograph ("compare");
  ls_test_click (row);
  g_assert_true (ls_document_get_page (ls_window_get_document (window)) == get_page (project, 3));
  ls_test_window_close (window);
}

static void
test_read_back_into_an_empty_window (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 3, 1);
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);
  g_autofree char *path = ls_test_path ("panel.panel");

  g_assert_true (ls_project_file_save (project, path, NULL));
  g_auto (LsTestRun) run = ls_test_cli ("download", path, "--port", served->link, NULL);
  g_assert_cmpint (run.status, ==, 0);

  g_settings_set_string (ls_ui_get_settings (), "last-port", served->link);
  LsWindow *window = ls_window_new (ls_test_app_get ());
  gtk_window_present (GTK_WINDOW (window));
  ls_test_focus (window);
  activate (window, "app.read-back");

  gtk_editable_set_text (GTK_EDITABLE (ls_test_await ("range")), "5-1");
  click ("read_button");
  ls_test_await ("problem");
  ls_test_photograph ("read-back");
  click ("follow");
  click ("read_button");
  ls_test_await ("What Could Not Be Read");
  ls_test_photograph ("read");
  click ("Close");

  LsProject *read = ls_document_get_project (ls_window_get_document (window));
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (read)), ==, 3);
  g_assert_true (ls_image_equal (ls_page_get_frame (get_page (read, 2), 0),
                                 ls_page_get_frame (get_page (project, 2), 0)));
  ls_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  g_test_add_func ("/download/to-the-virtual-controller-and-press-it",
                   test_download_to_the_virtual_controller_and_press_it);
  g_test_add_func ("/download/a-project-with-errors-is-refused",
                   test_a_project_with_errors_is_refused);
  g_test_add_func ("/download/a-menu-made-in-the-window-runs-as-simulated",
                   test_a_menu_made_in_the_window_runs_as_simulated);
  g_test_add_func ("/download/nkk-demo-by-the-button", test_nkk_demo_by_the_download_button);
  g_test_add_func ("/download/the-rockers-example", test_the_rockers_example_over_a_pty);
  g_test_add_data_func ("/download/an-animated-menu/is-dev-kit-2", "is-dev-kit-2",
                        test_an_animated_menu_over_a_pty);
  g_test_add_data_func ("/download/an-animated-menu/is-dev-kit-7", "is-dev-kit-7",
                        test_an_animated_menu_over_a_pty);
  g_test_add_data_func ("/download/an-animated-menu/is-dev-kit-7d", "is-dev-kit-7d",
                        test_an_animated_menu_over_a_pty);
  g_test_add_func ("/download/cancel-and-close", test_cancel_and_close_in_mid_download);
  g_test_add_func ("/download/an-unplug-is-told",
                   test_an_unplug_is_told_and_the_next_download_works);
  g_test_add_func ("/live/follows-edits-and-presses", test_live_mode);
  g_test_add_func ("/live/closing-ends-it-in-good-order",
                   test_closing_ends_live_mode_in_good_order);
  g_test_add_func ("/console/sends-asks-and-saves", test_console);
  g_test_add_func ("/compare/leads-to-the-page", test_compare_leads_to_the_page);
  g_test_add_func ("/read-back/into-an-empty-window", test_read_back_into_an_empty_window);
  return ls_test_run ();
}
