/* The actions and menu items for import and export. */
#include <glib/gi18n.h>

#include "app/exchange/ls-export-dialog.h"
#include "app/exchange/ls-import-dialog.h"
#include "app/exchange/ls-picture-dialog.h"
#include "app/shell/ls-ui.h"
#include "formats/picture/ls-picture.h"

void ls_exchange_startup (GtkApplication *application);
void ls_exchange_attach (LsWindow *window);

static void
on_import_project (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  GtkWindow *window = gtk_application_get_active_window (application);

  if (window == NULL)
    {
      window = GTK_WINDOW (ls_window_new (application));
      gtk_window_present (window);
    }
  ls_import_dialog_present (window, NULL);
}

static void
on_pictures_chosen (GtkWidget *window, GSList *files)
{
  ls_picture_dialog_open_files (window, ls_window_get_document (LS_WINDOW (window)), files);
}

static void
on_import_picture (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GtkFileFilter *filter = ls_ui_filter_new (_ ("Pictures"), NULL);

  for (const char *const *ending = ls_picture_get_endings (); *ending != NULL; ending++)
    gtk_file_filter_add_suffix (filter, *ending);
  gtk_file_filter_add_suffix (filter, "zip");
  ls_ui_choose_files (window, _ ("Import Pictures"), filter, on_pictures_chosen);
}

static void
on_import_folder (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_import_dialog_present (window, ls_window_get_document (window));
}

static void
on_export (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_export_dialog_present (window);
}

void
ls_exchange_startup (GtkApplication *application)
{
  static const GActionEntry actions[] = { { "import", on_import_project } };
  static const char *const shortcuts[][3] = {
    { "app.import", "<Control><Shift>o" },
    { "win.import-picture", "<Control><Shift>p" },
    { "win.export", "<Control><Shift>e" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (application, shortcuts[i][0], &shortcuts[i][1]);
  ls_ui_add_style ("/app/legendsmith/Legendsmith/exchange/style.css");
}

void
ls_exchange_attach (LsWindow *window)
{
  static const GActionEntry actions[] = {
    { "import-picture", on_import_picture },
    { "import-folder", on_import_folder },
    { "export", on_export },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  ls_window_add_menu_item (window, LS_MENU_EXCHANGE, _ ("Import _Pictures…"), "win.import-picture");
  ls_window_add_menu_item (window, LS_MENU_EXCHANGE, _ ("Import _Folder or Sheet…"),
                           "win.import-folder");
  ls_window_add_menu_item (window, LS_MENU_EXCHANGE, _ ("_Import as New Project…"), "app.import");
  ls_window_add_menu_item (window, LS_MENU_EXCHANGE, _ ("_Export…"), "win.export");
}
