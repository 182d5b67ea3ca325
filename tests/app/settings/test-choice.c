/* The New dialog, and Find My Controller against emulators on pseudo-terminals. */
#include "app/choice/ls-choice.h"
#include "app/hardware/ls-hardware.h"
#include "support/ls-served.h"
#include "support/ls-test-app.h"

static LsWindow *
open_window (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_get (0), 2);

  return ls_test_window_open (project);
}

static GtkWidget *
open_dialog (void)
{
  GtkWidget *dialog;

  g_action_group_activate_action (G_ACTION_GROUP (ls_test_app_get ()), "new", NULL);
  dialog = GTK_WIDGET (gtk_widget_get_root (ls_test_await ("create_button")));
  ls_test_focus (dialog);
  ls_test_settle ();
  return dialog;
}

static gboolean
is_chosen (GtkWidget *dialog, const LsController *controller)
{
  GtkWidget *name = ls_test_find (dialog, controller->name);

  return gtk_check_button_get_active (
      GTK_CHECK_BUTTON (gtk_widget_get_ancestor (name, GTK_TYPE_CHECK_BUTTON)));
}

static gboolean
says (GtkWidget *dialog, const char *part)
{
  return strstr (gtk_label_get_text (GTK_LABEL (ls_test_find (dialog, "outcome"))), part) != NULL;
}

/* The window that is not @first, once there is one. */
static LsWindow *
find_other (LsWindow *first)
{
  for (GList *at = gtk_application_get_windows (ls_test_app_get ()); at != NULL; at = at->next)
    if (at->data != first && LS_IS_WINDOW (at->data))
      return at->data;
  return NULL;
}

static void
test_arrows_choose_and_enter_creates (void)
{
  g_autoptr (GPtrArray) list = ls_choice_list (0);
  LsWindow *window = open_window ();
  GtkWidget *dialog = open_dialog ();

  ls_test_photograph ("new-dialog");
  g_assert_cmpuint (list->len, ==, ls_controllers_count ());
  g_assert_cmpint (((const LsController *) list->pdata[0])->range, ==, LS_RANGE_KIT);
  g_assert_cmpint (gtk_widget_get_width (dialog), <=, 1280);
  g_assert_cmpint (gtk_widget_get_height (dialog), <=, 680);
  g_assert_true (is_chosen (dialog, list->pdata[0]));
  ls_test_input ("key", "Down");
  ls_test_wait_until (!is_chosen (dialog, list->pdata[0]));
  ls_test_input ("key", "Up");
  ls_test_wait_until (is_chosen (dialog, list->pdata[0]));
  ls_test_input ("key", "Right");
  ls_test_wait_until (is_chosen (dialog, list->pdata[1]));
  ls_test_input ("key", "Return");
  ls_test_wait_until (find_other (window) != NULL);
  g_assert_true (ls_document_get_controller (ls_window_get_document (find_other (window)))
                 == list->pdata[1]);

  dialog = open_dialog ();
  g_assert_true (is_chosen (dialog, list->pdata[1]));
}

static void
test_the_controller_on_a_port_is_found (void)
{
  g_autoptr (LsServed) served = ls_served_new ("is-eng-kit-7-ds", NULL);
  LsWindow *window = open_window ();
  LsHardware *hardware = ls_hardware_for_window (window);
  GtkWidget *dialog = open_dialog ();

  ls_test_click (ls_test_find (dialog, "find_button"));
  ls_test_wait_until (says (dialog, "First choose the port"));
  ls_hardware_set_port (hardware, served->path);
  g_assert_false (ls_hardware_is_connected (hardware));

  ls_test_click (ls_test_find (dialog, "find_button"));
  ls_test_wait_until (says (dialog, "ENG-KIT-7-DS"));
  ls_test_photograph ("new-dialog-found");
  g_assert_true (is_chosen (dialog, ls_controllers_find ("is-eng-kit-7-ds", NULL)));
  g_assert_false (ls_hardware_is_connected (hardware));
  ls_test_click (ls_test_find (dialog, "create_button"));
  ls_test_wait_until (find_other (window) != NULL);
  g_assert_cmpstr (ls_hardware_get_port (ls_hardware_for_window (find_other (window))), ==,
                   served->path);
}

static void
test_a_search_can_fail_or_be_stopped (void)
{
  g_autofree char *missing = ls_test_path ("no-port");
  g_autoptr (LsServed) served = ls_served_new ("is-c3201", NULL);
  LsWindow *window = open_window ();
  LsHardware *hardware = ls_hardware_for_window (window);
  GtkWidget *dialog = open_dialog ();
  GtkWidget *button = ls_test_find (dialog, "find_button");

  ls_hardware_set_port (hardware, missing);
  ls_test_click (button);
  ls_test_wait_until (gtk_widget_has_css_class (ls_test_find (dialog, "outcome"), "error"));
  g_assert_true (says (dialog, "no-port"));
  ls_test_photograph ("new-dialog-failed");

  /* A stopped emulator is a port on which nothing answers. */
  g_subprocess_send_signal (served->process, SIGSTOP);
  ls_hardware_set_port (hardware, served->path);
  ls_test_click (button);
  ls_test_wait_until (ls_hardware_is_busy (hardware));
  ls_test_click (button);
  ls_test_wait_until (says (dialog, "stopped"));
  g_assert_false (ls_hardware_is_connected (hardware));
  g_subprocess_send_signal (served->process, SIGCONT);
  ls_hardware_set_port (hardware, "");
}

LS_TESTS
{
  g_test_add_func ("/choice/arrows-choose-and-enter-creates", test_arrows_choose_and_enter_creates);
  g_test_add_func ("/choice/the-controller-on-a-port-is-found",
                   test_the_controller_on_a_port_is_found);
  g_test_add_func ("/choice/a-search-can-fail-or-be-stopped", test_a_search_can_fail_or_be_stopped);
}
