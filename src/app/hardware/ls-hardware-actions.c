/* Puts the hardware's widgets, actions and shortcuts into the window and the application. */
#include <glib/gi18n.h>

#include "app/hardware/ls-compare-dialog.h"
#include "app/hardware/ls-console.h"
#include "app/hardware/ls-download-button.h"
#include "app/hardware/ls-live-mode.h"
#include "app/hardware/ls-network-dialog.h"
#include "app/hardware/ls-port-chooser.h"
#include "app/hardware/ls-probe-dialog.h"
#include "app/hardware/ls-read-back-dialog.h"
#include "app/hardware/ls-run-mode.h"
#include "app/hardware/ls-run-view.h"
#include "app/hardware/ls-virtual-panel.h"
#include "app/shell/ls-ui.h"
#include "transfer/ls-network-setup.h"

#define BUTTON_KEY "ls-download-button"
#define STATUS_KEY "ls-hardware-status"

void ls_hardware_attach (LsWindow *window);
void ls_hardware_startup (GtkApplication *application);

static void
on_download (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_download_button_start (g_object_get_data (window, BUTTON_KEY), LS_SCOPE_CHANGED);
}

static void
on_download_everything (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_download_button_start (g_object_get_data (window, BUTTON_KEY), LS_SCOPE_EVERYTHING);
}

static void
on_download_and_run (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_download_button_start_and_run (g_object_get_data (window, BUTTON_KEY));
}

/* Unlike "run", it never stops one: a toast's button may outlast the start. */
static void
on_start_run (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_action_group_change_action_state (window, "run", g_variant_new_boolean (TRUE));
}

static void
on_cancel (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_hardware_cancel (ls_hardware_for_window (window));
}

static void
on_details (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_hardware_status_show_details (g_object_get_data (window, STATUS_KEY));
}

static void
on_compare (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_compare_dialog_present (window);
}

static void
on_test_controller (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_probe_dialog_present (window);
}

static void
on_network (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_network_dialog_present (window);
}

static gboolean
is_live (GActionGroup *window)
{
  g_autoptr (GVariant) state = g_action_group_get_action_state (window, "live");

  return g_variant_get_boolean (state);
}

static void
on_virtual_controller (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  /* Without a runner, a hosted project's switches would do nothing. */
  if (ls_project_is_hosted (ls_document_get_project (ls_window_get_document (window)))
      && !is_live (window))
    ls_run_mode_start (ls_run_mode_for_window (window), LS_RUN_MODE_CHECKED);
  ls_virtual_panel_present (window);
}

static void
enable (LsWindow *window, const char *name, gboolean enabled)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (window), name);

  if (action != NULL)
    g_simple_action_set_enabled (G_SIMPLE_ACTION (action), enabled);
}

static void
update_actions (LsWindow *window)
{
  LsHardware *hardware = ls_hardware_for_window (window);
  const LsController *controller = ls_document_get_controller (ls_window_get_document (window));
  gboolean busy = ls_hardware_is_busy (hardware);

  enable (window, "download", !busy);
  enable (window, "download-everything", !busy);
  enable (window, "download-and-run", !busy);
  enable (window, "cancel-download", busy);
  enable (window, "compare", !busy && (controller->can & LS_CAN_READ_BACK) != 0);
  enable (window, "test-controller", !busy);
  enable (window, "network", !busy && ls_network_setup_is_offered (controller));
  enable (window, "virtual-controller", ls_hardware_get_virtual_link (hardware) != NULL);
}

static void
close_when_idle (LsWindow *window, LsHardware *hardware)
{
  if (ls_hardware_is_busy (hardware))
    return;
  g_signal_handlers_disconnect_by_func (hardware, close_when_idle, window);
  gtk_window_close (GTK_WINDOW (window));
}

static void
on_stop_and_close (LsWindow *window, const char *response, GtkWindow *dialog)
{
  LsHardware *hardware = ls_hardware_for_window (window);

  /* GTK 4.8 crashes if the window goes before its dialog. */
  gtk_window_set_transient_for (dialog, NULL);

  g_signal_connect_object (hardware, "changed", G_CALLBACK (close_when_idle), window,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  ls_hardware_cancel (hardware);
  close_when_idle (window, hardware);
}

static gboolean
on_close_request (LsWindow *window)
{
  if (!ls_hardware_is_busy (ls_hardware_for_window (window)))
    return FALSE;

  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      GTK_WINDOW (window), _ ("Stop and Close?"),
      _ ("The controller is still busy. A download that is stopped leaves it with only part of the "
         "project.")));
  adw_message_dialog_add_responses (dialog, "wait", _ ("_Keep Going"), "stop",
                                    _ ("_Stop and Close"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "stop", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "wait");
  adw_message_dialog_set_close_response (dialog, "wait");
  g_signal_connect_object (dialog, "response::stop", G_CALLBACK (on_stop_and_close), window,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
  return TRUE;
}

void
ls_hardware_attach (LsWindow *window)
{
  static const GActionEntry actions[] = {
    { "download", on_download },
    { "download-everything", on_download_everything },
    { "download-and-run", on_download_and_run },
    { "start-run", on_start_run },
    { "cancel-download", on_cancel },
    { "download-details", on_details },
    { "compare", on_compare },
    { "virtual-controller", on_virtual_controller },
    { "test-controller", on_test_controller },
    { "network", on_network },
  };
  LsHardware *hardware = ls_hardware_for_window (window);
  LsDocument *document = ls_window_get_document (window);
  LsHardwareStatus *status = ls_hardware_status_new (hardware, document);
  LsDownloadButton *button = ls_download_button_new (window, status);
  LsPortChooser *chooser = g_object_new (LS_TYPE_PORT_CHOOSER, NULL);

  ls_port_chooser_set_hardware (chooser, hardware);
  g_object_set_data (G_OBJECT (window), BUTTON_KEY, button);
  g_object_set_data (G_OBJECT (window), STATUS_KEY, status);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  ls_live_mode_attach (window);
  ls_run_view_attach (window);

  ls_window_add_widget (window, LS_SLOT_HEADER_END, GTK_WIDGET (button));
  ls_window_add_widget (window, LS_SLOT_HEADER_END, GTK_WIDGET (chooser));
  ls_window_add_widget (window, LS_SLOT_STATUS_END, GTK_WIDGET (status));
  ls_window_add_widget (window, LS_SLOT_BOTTOM, GTK_WIDGET (ls_console_new (window)));
  ls_window_add_menu_item (window, LS_MENU_HARDWARE, _ ("_Read from Controller…"), "app.read-back");
  ls_window_add_menu_item (window, LS_MENU_HARDWARE, _ ("Compare _with Controller"), "win.compare");
  ls_window_add_menu_item (window, LS_MENU_HARDWARE, _ ("_Test the Controller…"),
                           "win.test-controller");
  ls_window_add_menu_item (window, LS_MENU_HARDWARE, _ ("_Network Settings…"), "win.network");

  g_signal_connect (window, "close-request", G_CALLBACK (on_close_request), NULL);
  g_signal_connect_object (hardware, "changed", G_CALLBACK (update_actions), window,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (update_actions), window,
                           G_CONNECT_SWAPPED);
  update_actions (window);
}

static void
on_read_back (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  GtkWindow *window = gtk_application_get_active_window (application);

  if (LS_IS_WINDOW (window))
    ls_read_back_dialog_present (LS_WINDOW (window));
}

void
ls_hardware_startup (GtkApplication *application)
{
  static const GActionEntry actions[] = { { "read-back", on_read_back } };
  static const char *const shortcuts[][3] = {
    { "win.download", "F9" },
    { "win.download-everything", "<Shift>F9" },
    { "win.cancel-download", "<Control>period" },
    { "win.run", "F8" },
    { "win.live", "<Control><Shift>l" },
    { "win.console", "F12" },
  };

  ls_ui_add_style ("/app/legendsmith/Legendsmith/hardware/style.css");
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (application, shortcuts[i][0], &shortcuts[i][1]);
}
