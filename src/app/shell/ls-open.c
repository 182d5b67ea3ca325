#include "app/shell/ls-open.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-welcome.h"
#include "app/shell/ls-window-private.h"
#include "base/ls-path.h"

#define MIME_TYPE "application/x-legendsmith-panel"
#define MAX_RECENT 8

void
ls_open_add_recent (const char *path)
{
  static char name[] = "Legendsmith";
  static char command[] = "legendsmith %f";
  static char type[] = MIME_TYPE;
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  GtkRecentData data = { .mime_type = type, .app_name = name, .app_exec = command };

  if (uri != NULL && g_mkdir_with_parents (g_get_user_data_dir (), 0700) == 0)
    gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}

static int
compare_recent (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

static GStrv
list_recent (void)
{
  g_autolist (GtkRecentInfo) items = g_list_sort (
      gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), compare_recent);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  guint count = 0;

  for (GList *at = items; at != NULL && count < MAX_RECENT; at = at->next)
    {
      g_autofree char *path = g_filename_from_uri (gtk_recent_info_get_uri (at->data), NULL, NULL);

      if (path == NULL || g_strcmp0 (gtk_recent_info_get_mime_type (at->data), MIME_TYPE) != 0)
        continue;
      g_strv_builder_add (paths, path);
      count++;
    }
  return g_strv_builder_end (paths);
}

static void
fill_recent (GMenu *menu)
{
  g_auto (GStrv) paths = list_recent ();
  const char *const *shown = g_object_get_data (G_OBJECT (menu), "paths");

  /* Any program's files change the list, and an item that is replaced loses the click on it. */
  if (shown != NULL && g_strv_equal (shown, (const char *const *) paths))
    return;
  g_menu_remove_all (menu);
  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autofree char *name = g_filename_display_basename (paths[i]);
      g_autoptr (GString) label = g_string_new (name);
      g_autoptr (GMenuItem) item = NULL;

      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target_value (item, "app.open-path",
                                               g_variant_new_bytestring (paths[i]));
      g_menu_append_item (menu, item);
    }
  g_object_set_data_full (G_OBJECT (menu), "paths", g_steal_pointer (&paths),
                          (GDestroyNotify) g_strfreev);
}

void
ls_open_list_recent (GMenu *menu)
{
  g_signal_connect_object (gtk_recent_manager_get_default (), "changed", G_CALLBACK (fill_recent),
                           menu, G_CONNECT_SWAPPED);
  fill_recent (menu);
}

typedef struct
{
  GtkApplication *application;
  GtkWidget *window;
  char *path;
  char *digest;
  LsDraft *draft;
} Opening;

static void
free_opening (gpointer data)
{
  Opening *opening = data;

  gtk_widget_set_cursor (opening->window, NULL);
  g_object_unref (opening->window);
  g_application_release (G_APPLICATION (opening->application));
  g_clear_object (&opening->draft);
  g_free (opening->path);
  g_free (opening->digest);
  g_free (opening);
}

static gpointer
load_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Opening *opening = data;

  return ls_disk_file_load (opening->path, NULL, &opening->digest, error);
}

static gboolean
present_if_open (GtkApplication *application, const char *path)
{
  for (GList *at = gtk_application_get_windows (application); at != NULL; at = at->next)
    {
      LsDocument *document = LS_IS_WINDOW (at->data) ? ls_window_get_document (at->data) : NULL;

      if (document != NULL && ls_document_get_path (document) != NULL
          && ls_path_is_same_file (ls_document_get_path (document), path))
        {
          gtk_window_present (at->data);
          return TRUE;
        }
    }
  return FALSE;
}

static void
present_draft (Opening *opening, LsProject *project)
{
  g_autofree char *title = ls_draft_dup_title (opening->draft);
  g_autofree char *origin = ls_draft_dup_origin (opening->draft);
  g_autofree char *digest = ls_draft_dup_origin_digest (opening->draft);
  g_autoptr (LsDocument) document =
      ls_document_new (project, origin, title != NULL ? title : _ ("Untitled"));

  if (origin != NULL)
    ls_disk_file_set (ls_document_get_disk_file (document), origin, digest);
  ls_history_mark_saved (ls_document_get_history (document), LS_REVISION_NONE);
  ls_window_present_with_draft (opening->application, document, opening->draft);
}

static void
on_loaded (gpointer application, gpointer data, gpointer project, const GError *error)
{
  Opening *opening = data;
  GtkWindow *active = gtk_application_get_active_window (opening->application);
  const char *example = ls_welcome_get_example_title (opening->path);
  g_autoptr (LsDocument) document = NULL;

  if (project == NULL)
    {
      if (active != NULL)
        ls_window_show_error (GTK_WIDGET (active), _ ("The Project Could Not Be Opened"), error);
    }
  else if (opening->draft != NULL)
    present_draft (opening, project);
  else if (!present_if_open (opening->application, opening->path))
    {
      document = ls_document_new (project, example != NULL ? NULL : opening->path, example);
      if (example == NULL)
        ls_disk_file_set (ls_document_get_disk_file (document), opening->path, opening->digest);
      ls_window_present_document (opening->application, document);
      if (example == NULL)
        ls_open_add_recent (opening->path);
    }
}

static const LsTaskKind loading = {
  .policy = LS_TASK_EACH,
  .run = load_in_thread,
  .done = on_loaded,
  .free_job = free_opening,
  .free_result = g_object_unref,
};

gboolean
ls_open_is_pending (void)
{
  return ls_task_is_pending (g_application_get_default (), &loading);
}

static void
start_opening (LsWindow *window, const char *path, LsDraft *draft)
{
  Opening *opening = g_new0 (Opening, 1);

  opening->application = gtk_window_get_application (GTK_WINDOW (window));
  opening->path = ls_path_make_absolute (path);
  g_set_object (&opening->draft, draft);
  g_application_hold (G_APPLICATION (opening->application));
  opening->window = g_object_ref (GTK_WIDGET (window));
  gtk_widget_set_cursor_from_name (opening->window, "progress");
  ls_task_start (opening->application, &loading, opening);
}

void
ls_open_path (LsWindow *window, const char *path)
{
  start_opening (window, path, NULL);
}

void
ls_open_file (LsWindow *window, GFile *file)
{
  if (g_file_peek_path (file) != NULL)
    ls_open_path (window, g_file_peek_path (file));
  else
    ls_window_toast (GTK_WIDGET (window),
                     _ ("Choose a file on this computer or in a mounted folder"));
}

static void
on_chosen (GtkWidget *window, const char *path)
{
  ls_open_path (LS_WINDOW (window), path);
}

void
ls_open_ask (LsWindow *window)
{
  ls_ui_choose_file (GTK_WIDGET (window), GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Open a Project"),
                     ls_ui_filter_new (_ ("Legendsmith projects"), "panel", NULL), NULL, on_chosen);
}

static void
on_drafts_response (AdwMessageDialog *dialog, const char *response, LsWindow *window)
{
  g_autoptr (GPtrArray) drafts = g_object_steal_data (G_OBJECT (dialog), "drafts");

  for (guint i = 0; drafts != NULL && i < drafts->len; i++)
    if (g_str_equal (response, "recover"))
      start_opening (window, ls_draft_get_file (drafts->pdata[i]), drafts->pdata[i]);
    else if (g_str_equal (response, "discard"))
      ls_draft_discard (drafts->pdata[i]);
}

void
ls_open_offer_drafts (LsWindow *window)
{
  g_autoptr (GPtrArray) drafts = ls_draft_list_abandoned ();
  g_autoptr (GString) body = NULL;
  AdwMessageDialog *dialog;

  if (drafts->len == 0)
    return;
  body = g_string_new (_ ("Legendsmith ended before these changes were saved:"));
  for (guint i = 0; i < drafts->len; i++)
    {
      g_autofree char *title = ls_draft_dup_title (drafts->pdata[i]);

      g_string_append_printf (body, "\n%s", title != NULL ? title : _ ("Untitled"));
    }
  dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (window), _ ("Recover Unsaved Work?"), body->str));
  adw_message_dialog_add_responses (dialog, "close", _ ("_Later"), "discard", _ ("_Discard"),
                                    "recover", _ ("_Recover"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "recover", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "recover");
  g_object_set_data_full (G_OBJECT (dialog), "drafts", g_steal_pointer (&drafts),
                          (GDestroyNotify) g_ptr_array_unref);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_drafts_response), window,
                           G_CONNECT_DEFAULT);
  gtk_window_present (GTK_WINDOW (dialog));
}
