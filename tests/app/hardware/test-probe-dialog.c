/* Test the Controller, in the real window on the virtual controller. */
#include "app/hardware/ls-hardware.h"
#include "app/shell/ls-ui.h"
#include "probe/ls-replay.h"
#include "support/ls-test-app.h"

static void
click (const char *key)
{
  ls_test_click (ls_test_await (key));
}

static GtkWidget *
start (LsWindow *window)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (window), "win.test-controller", NULL));

  GtkWidget *dialog = GTK_WIDGET (gtk_widget_get_root (ls_test_await ("start_button")));
  ls_test_photograph ("probe-start");
  click ("start_button");
  return dialog;
}

static LsWindow *
open_on_virtual (LsProject *project)
{
  g_settings_set_string (ls_ui_get_settings (), "last-port", "");
  return ls_test_window_open (project);
}

static const char *
get_text (GtkWidget *dialog, const char *id)
{
  return gtk_label_get_text (GTK_LABEL (ls_test_find (dialog, id)));
}

static void
test_questions_lead_to_a_setting_and_a_report (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c32g1", 4, 4, 1);
  LsWindow *window = open_on_virtual (project);
  GtkWidget *dialog = start (window);

  ls_test_await ("Mirrored");
  ls_test_photograph ("probe-question");
  click ("Mirrored");
  ls_test_await ("Finish Without Writing");
  ls_assert_contains (get_text (dialog, "question"), "The test erases all its legends");
  ls_test_photograph ("probe-consent");
  click ("Write to the Controller");

  ls_test_await ("Hold switch 1 down for two seconds, then let go.");
  ls_test_settle ();
  ls_test_move_to (ls_test_find (dialog, "Switch 1\nRight-click to keep it held."), 20, 20);
  ls_test_input ("mousedown", "1");

  LsVirtualLink *link = ls_hardware_get_virtual_link (ls_hardware_for_window (window));
  gint64 until = ls_link_get_time (LS_LINK (link)) + LS_MS (1500);
  ls_test_wait_until (ls_link_get_time (LS_LINK (link)) > until);
  ls_test_input ("mouseup", "1");
  ls_test_await ("Has switch 1 become dim?");
  click ("Skip");
  ls_test_await ("Is the cable in the controller’s own USB socket?");
  click ("No");

  ls_test_await ("apply");
  ls_test_photograph ("probe-results");
  ls_assert_contains (get_text (dialog, "board"), "This is an emulator");
  click ("apply");
  ls_test_wait_until (ls_project_get_setting (project, "mirror"));
  ls_history_undo (ls_project_get_history (project));
  g_assert_false (ls_project_get_setting (project, "mirror"));

  const char *saving = get_text (dialog, "saving");
  g_autofree char *path = g_strndup (strchr (saving, '/'), strlen (strchr (saving, '/')) - 1);
  g_autofree char *text = NULL;
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  ls_assert_contains (text, "\nsettled act-on-release 0\n");
  ls_assert_contains (text, "\nopen keeps-settings skipped\n");
  g_assert_cmpstr (ls_replay_check (text), ==, NULL);
  ls_test_window_close (window);
}

static void
test_stopping_puts_the_backup_back (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-dev-kit-7", 2, 2, 1);
  g_autoptr (LsMemory) memory = ls_compile (project);
  LsWindow *window = open_on_virtual (project);

  click ("Download");
  ls_test_await ("Verified");
  ls_test_wait_until (!ls_hardware_is_busy (ls_hardware_for_window (window)));

  GtkWidget *dialog = start (window);
  ls_test_await ("Finish Without Writing");
  ls_assert_contains (get_text (dialog, "question"), "-backup.panel");
  ls_test_photograph ("probe-backup");
  click ("Write to the Controller");
  ls_test_await ("Green");
  ls_test_photograph ("probe-colour");
  click ("close_button");

  ls_test_await ("contents");
  ls_test_photograph ("probe-stopped");
  ls_assert_contains (get_text (dialog, "contents"), "The backup has been put back");

  LsVirtualLink *link = ls_hardware_get_virtual_link (ls_hardware_for_window (window));
  ls_assert_holds (ls_virtual_link_lock (link), memory);
  ls_virtual_link_unlock (link);
  ls_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  g_test_add_func ("/probe/questions", test_questions_lead_to_a_setting_and_a_report);
  g_test_add_func ("/probe/stop", test_stopping_puts_the_backup_back);
  return ls_test_run ();
}
