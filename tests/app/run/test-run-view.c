/* Run in the window, on the virtual controller, a pseudo-terminal and a TCP port. */
#include <glib/gstdio.h>

#include "app/hardware/ls-hardware.h"
#include "app/hardware/ls-run-mode.h"
#include "app/shell/ls-ui.h"
#include "link/ls-port.h"
#include "support/ls-rig.h"
#include "support/ls-served.h"
#include "support/ls-test-app.h"
#include "support/panels.h"

static LsWindow *
open_on (LsProject *project, const char *port)
{
  g_settings_set_string (ls_ui_get_settings (), "last-port", port);
  return ls_test_window_open (project);
}

static void
activate (LsWindow *window, const char *action)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (window), action, NULL));
}

static LsRunModeState
get_state (LsWindow *window)
{
  return ls_run_mode_get_state (ls_run_mode_for_window (window));
}

static guint
count_events (LsWindow *window, const char *words)
{
  GListModel *entries = G_LIST_MODEL (ls_run_mode_get_entries (ls_run_mode_for_window (window)));
  guint count = 0;

  for (guint i = 0; i < g_list_model_get_n_items (entries); i++)
    {
      g_autoptr (LsRunEntry) entry = g_list_model_get_item (entries, i);

      count += strstr (ls_run_entry_get_words (entry), words) != NULL;
    }
  return count;
}

static guint
count_logged (LsWindow *window, const char *text)
{
  GListModel *log = ls_hardware_get_log (ls_hardware_for_window (window));
  guint count = 0;

  for (guint i = 0; i < g_list_model_get_n_items (log); i++)
    {
      g_autoptr (LsLogEntry) entry = g_list_model_get_item (log, i);

      count += g_str_has_prefix (ls_log_entry_get_message (entry)->text, text);
    }
  return count;
}

static gboolean
notes (LsWindow *window, const char *text)
{
  GtkWidget *notice = ls_test_find (window, "notice");

  return notice != NULL && strstr (gtk_label_get_text (GTK_LABEL (notice)), text) != NULL;
}

static gboolean
virtual_shows (LsWindow *window, guint sw, LsProject *project, const char *page)
{
  LsVirtualLink *link = ls_hardware_get_virtual_link (ls_hardware_for_window (window));
  LsImage *image = ls_emulator_get_face (ls_virtual_link_lock (link), sw).image;
  gboolean shows =
      image != NULL && ls_image_equal (image, ls_page_get_frame (panel_page (project, page), 0));

  ls_virtual_link_unlock (link);
  return shows;
}

static gint64
get_virtual_time (LsWindow *window)
{
  LsVirtualLink *link = ls_hardware_get_virtual_link (ls_hardware_for_window (window));
  gint64 time = ls_emulator_get_time (ls_virtual_link_lock (link));

  ls_virtual_link_unlock (link);
  return time;
}

static gboolean
is_free (const char *port)
{
  g_autoptr (LsLink) link = ls_port_open (port, NULL, NULL);

  return link != NULL;
}

static LsProject *
new_desk (const char *id, const char *level)
{
  g_autofree char *value = level != NULL
                               ? g_strdup_printf ("'{level} m', 'values': {'level': '%s'}", level)
                               : g_strdup ("'Tank'");
  g_autofree char *json = g_strdup_printf (
      "{'format': 1, 'controller': '%s', 'switches': 2, 'hosted': true, 'start': 'Main', "
      "'screens': [{'name': 'Main', 'pages': ['Go', 'Tank']}, {'name': 'Sub', 'pages': ['Back', "
      "'Pump']}], 'pages': [{'name': 'Go', 'text': {'string': 'Go'}, 'press': {'screen': 'Sub'}}, "
      "{'name': 'Back', 'text': {'string': 'Back'}, 'press': {'screen': 'Main'}}, {'name': 'Pump', "
      "'text': {'string': 'Pump'}}, {'name': 'Tank', 'text': {'font': '7x10', 'string': %s}}]}",
      id, value);

  return ls_test_project (json);
}

static void
test_try_it_navigates_and_shows_values (void)
{
  g_autoptr (LsProject) project = new_desk ("is-c32g1", "2.5");
  g_autoptr (LsProject) raised = new_desk ("is-c32g1", "7");
  LsWindow *window = open_on (project, "");

  activate (window, "win.download");
  ls_test_click (ls_test_await ("Try It"));
  ls_test_await ("The panel is ready");
  g_assert_cmpint (get_state (window), ==, LS_RUN_MODE_RUNNING);

  gtk_editable_set_text (GTK_EDITABLE (ls_test_await ("value-field")), "7");
  ls_test_wait_until (virtual_shows (window, 1, raised, "Tank"));
  ls_test_click (ls_test_await ("Switch 1\nRight-click to keep it held."));
  ls_test_await ("Switch 1 pressed: Go");
  ls_test_await ("Shown: Back, Pump");
  g_assert_true (virtual_shows (window, 1, project, "Pump"));

  /* Five pings or so pass in a second, and the console lists none. */
  ls_hardware_clear_log (ls_hardware_for_window (window));
  gint64 start = get_virtual_time (window);
  ls_test_click (ls_test_await ("JSON"));
  ls_test_await ("{\"event\": \"shown\", \"pages\": [\"Back\", \"Pump\"]}");
  ls_test_click (ls_test_await ("Show Screen"));
  ls_test_wait_until (virtual_shows (window, 1, raised, "Tank"));
  ls_test_wait_until (get_virtual_time (window) > start + LS_MS (700));
  g_assert_cmpuint (count_logged (window, "Show"), >, 0);
  g_assert_cmpuint (count_logged (window, "Ping"), ==, 0);

  /* An edit is told of, and the value outlasts the download. */
  ls_change_legend (project, 0);
  ls_test_wait_until (notes (window, "runs the earlier version"));
  ls_test_photograph ("run-outdated");
  ls_test_click (ls_test_await ("Download and Run"));
  ls_test_wait_until (count_events (window, "The panel is ready") == 2);
  g_assert_null (ls_test_find (window, "notice"));
  g_assert_true (virtual_shows (window, 0, project, "Go"));
  ls_test_wait_until (virtual_shows (window, 1, raised, "Tank"));
  ls_test_click (ls_test_await ("Show the Samples Again"));
  ls_test_wait_until (virtual_shows (window, 1, project, "Tank"));
  ls_test_window_close (window);
}

static void
test_it_gives_way (void)
{
  g_autoptr (LsProject) project = new_desk ("is-c1603", NULL);
  LsWindow *window = open_on (project, "");
  LsHardware *hardware = ls_hardware_for_window (window);

  /* The virtual controller is downloaded first. */
  ls_test_input ("key", "F8");
  ls_test_wait_until (get_state (window) == LS_RUN_MODE_RUNNING);
  activate (window, "win.live");
  g_assert_true (notes (window, "Live mode has taken over"));
  ls_test_wait_until (count_events (window, "The run has ended") == 1);

  activate (window, "win.run");
  g_autoptr (GVariant) live = g_action_group_get_action_state (G_ACTION_GROUP (window), "live");
  g_assert_false (g_variant_get_boolean (live));
  ls_test_wait_until (get_state (window) == LS_RUN_MODE_RUNNING);

  activate (window, "win.console");
  gtk_editable_set_text (GTK_EDITABLE (ls_test_await ("command")), "version");
  g_signal_emit_by_name (ls_test_await ("command"), "activate");
  ls_test_wait_until (notes (window, "needed for something else"));
  g_assert_false (gtk_widget_has_css_class (ls_test_await ("reply"), "error"));

  activate (window, "win.virtual-controller");
  ls_test_wait_until (get_state (window) == LS_RUN_MODE_RUNNING);
  g_autofree char *nowhere = ls_test_path ("no-port");
  ls_hardware_set_port (hardware, nowhere);
  g_assert_true (notes (window, "The port was changed"));

  activate (window, "win.run");
  ls_test_wait_until (notes (window, nowhere));
  g_assert_cmpint (get_state (window), ==, LS_RUN_MODE_STOPPED);
  g_assert_null (ls_test_find (window, "Download and Run"));
  ls_test_window_close (window);
}

static void
plug (const char *port, LsServed *served)
{
  g_autoptr (GFile) file = g_file_new_for_path (port);

  g_unlink (port);
  g_assert_true (g_file_make_symbolic_link (file, served->link, NULL, NULL));
}

static void
test_lost_and_back_over_a_pty (void)
{
  g_autoptr (LsProject) project = new_desk ("is-c1603", NULL);
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);
  g_autoptr (LsServed) blank = ls_served_new ("is-c1603", NULL);
  g_autofree char *port = ls_test_path ("panel");

  plug (port, served);
  LsWindow *window = open_on (project, port);

  ls_test_click (ls_test_await ("run_button"));
  ls_test_wait_until (notes (window, "does not hold this project"));
  ls_test_photograph ("run-other-contents");
  ls_test_click (ls_test_await ("Download and Run"));
  ls_test_click (ls_test_await ("Replace"));
  ls_test_await ("Switch 1: Go");
  g_free (ls_served_type (served, "down:1"));
  ls_test_await ("Switch 1 pressed: Go");
  GtkWidget *first = ls_test_await ("Switch 1: Back");
  g_assert_true (gtk_widget_has_css_class (first, "selected"));
  ls_test_photograph ("run-pressed");
  g_free (ls_served_type (served, "up:1"));
  ls_test_wait_until (!gtk_widget_has_css_class (first, "selected"));

  g_autofree char *before = ls_served_type (served, "");
  g_free (ls_served_type (served, "power-cycle"));
  ls_test_wait_until (count_events (window, "The panel is ready") == 2);
  g_autofree char *after = ls_served_type (served, "");
  g_assert_cmpstr (after, ==, before);
  g_assert_cmpint (get_state (window), ==, LS_RUN_MODE_RUNNING);

  g_object_unref (ls_served_stop (served));
  ls_test_await ("Lost, waiting for the panel");
  ls_test_photograph ("run-lost");
  plug (port, blank);
  ls_test_wait_until (notes (window, "does not hold this project"));
  g_assert_cmpint (get_state (window), ==, LS_RUN_MODE_LOST);
  activate (window, "win.run");
  activate (window, "win.run");
  ls_test_click (ls_test_await ("Run Anyway"));
  ls_test_await ("Switch 1: Go");

  ls_test_window_close (window);
  ls_test_wait_until (is_free (port));
}

static void
test_stop_over_tcp (void)
{
  g_autoptr (LsProject) project = new_desk ("is-cuxx01", "1");
  g_autoptr (LsServed) served = ls_served_new_tcp ("is-cuxx01", NULL);
  LsWindow *window = open_on (project, served->path);

  /* It cannot be read, so it runs whatever it holds. */
  activate (window, "win.start-run");
  ls_test_await ("Switch 2: Tank");
  g_free (ls_served_type (served, "down:2"));
  ls_test_await ("Switch 2 pressed: Tank");

  /* A press is never left without its release. */
  ls_test_click (ls_test_await ("start_stop"));
  ls_test_await ("The run has ended");
  g_assert_cmpuint (count_events (window, "Switch 2 released: Tank"), ==, 1);
  g_assert_cmpint (get_state (window), ==, LS_RUN_MODE_STOPPED);
  g_assert_false (gtk_widget_is_sensitive (ls_test_await ("Show Screen")));
  ls_test_window_close (window);
}

static void
keep_news (GPtrArray *kept, const LsRunNews *news)
{
  g_ptr_array_extend (kept, news->entries, (GCopyFunc) (GCallback) g_object_ref, NULL);
}

static void
test_a_flood_is_counted (void)
{
  g_autoptr (LsProject) project = new_desk ("is-c1603", NULL);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRunFeed) feed = ls_run_feed_new (memory);
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_object_unref);

  g_signal_connect_swapped (feed, "news", G_CALLBACK (keep_news), kept);
  for (guint i = 0; i < LS_RUN_FEED_MAX_ENTRIES + 3000; i++)
    ls_run_feed_add (feed, &(LsEvent){ i % 2 == 0 ? LS_EVENT_PRESS : LS_EVENT_RELEASE });
  ls_test_wait_until (kept->len > 0);
  g_assert_cmpuint (kept->len, ==, LS_RUN_FEED_MAX_ENTRIES + 1);
  g_assert_cmpstr (ls_run_entry_get_words (kept->pdata[0]), ==,
                   "3000 events came too fast to be listed");
  g_assert_cmpstr (ls_run_entry_get_words (kept->pdata[kept->len - 1]), ==,
                   "Switch 1 released: Go");
  g_signal_handlers_disconnect_by_data (feed, kept);
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  g_test_add_func ("/run/try-it-navigates-and-shows-values",
                   test_try_it_navigates_and_shows_values);
  g_test_add_func ("/run/it-gives-way", test_it_gives_way);
  g_test_add_func ("/run/lost-and-back-over-a-pty", test_lost_and_back_over_a_pty);
  g_test_add_func ("/run/stop-over-tcp", test_stop_over_tcp);
  g_test_add_func ("/run/a-flood-is-counted", test_a_flood_is_counted);
  return ls_test_run ();
}
