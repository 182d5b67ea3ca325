#include <glib/gi18n.h>

#include "app/shell/ls-open.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window-private.h"
#include "base/ls-output.h"
#include "formats/project/ls-project-file.h"

static void ask_about_change (LsWindow *self);

static void
on_saved (gpointer window, const char *kept, const GError *error)
{
  LsWindow *self = window;
  gboolean then_close = self->close_after_save;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
    {
      ls_file_banner_check (self->file_banner);
      ask_about_change (self);
      return;
    }
  self->close_after_save = FALSE;
  if (error != NULL)
    {
      ls_window_show_error (GTK_WIDGET (self), _ ("The Project Was Not Saved"), error);
      return;
    }
  ls_open_add_recent (ls_document_get_path (self->document));
  ls_window_toast_written (GTK_WIDGET (self), kept, NULL);
  /* With a copy the window stays, or nobody would learn of it. */
  if (then_close && kept == NULL)
    gtk_window_close (GTK_WINDOW (self));
}

static void
on_path_chosen (GtkWidget *widget, const char *path)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *completed = g_strconcat (path, LS_PROJECT_SUFFIX, NULL);

  /* The chooser asked about replacing only the name as it was typed. */
  if (strchr (name, '.') == NULL && !g_file_test (completed, G_FILE_TEST_EXISTS))
    path = completed;
  ls_document_save (LS_WINDOW (widget)->document, path, FALSE, on_saved, widget);
}

static void
on_path_chosen_for_closing (GtkWidget *widget, const char *path)
{
  LS_WINDOW (widget)->close_after_save = TRUE;
  on_path_chosen (widget, path);
}

static void
ask_path (LsWindow *self, LsFileChosenFunc chosen)
{
  g_autofree char *name =
      g_strconcat (ls_document_get_title (self->document), LS_PROJECT_SUFFIX, NULL);

  ls_ui_choose_file (GTK_WIDGET (self), GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the Project"),
                     ls_ui_filter_new (_ ("Legendsmith projects"), "panel", NULL), name, chosen);
}

static void
save (LsWindow *self, gboolean then_close)
{
  const char *path = ls_document_get_path (self->document);

  if (path == NULL)
    {
      ask_path (self, then_close ? on_path_chosen_for_closing : on_path_chosen);
      return;
    }
  self->close_after_save |= then_close;
  ls_document_save (self->document, path, FALSE, on_saved, self);
}

static void
on_save (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  save (self, FALSE);
}
static void
on_save_as (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ask_path (self, on_path_chosen);
}

static void
on_overwrite (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  LsWindow *self = window;

  if (ls_document_get_path (self->document) != NULL)
    ls_document_save (self->document, ls_document_get_path (self->document), TRUE, on_saved, self);
}

static void
on_change_response (LsWindow *self, const char *response)
{
  gboolean then_close = self->close_after_save;

  self->close_after_save = FALSE;
  self->asks_about_change = FALSE;
  if (g_str_equal (response, "overwrite"))
    on_overwrite (NULL, NULL, self);
  else if (g_str_equal (response, "save-as"))
    ask_path (self, then_close ? on_path_chosen_for_closing : on_path_chosen);
}

static void
ask_about_change (LsWindow *self)
{
  AdwMessageDialog *dialog;

  /* Several saves may have been waiting their turn. */
  if (self->asks_about_change)
    return;
  self->asks_about_change = TRUE;
  dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (self), _ ("Overwrite the Changed File?"), NULL));
  adw_message_dialog_format_body (
      dialog,
      _ ("Another program has changed “%s”. If you overwrite it, a copy "
         "of that version is kept beside it."),
      ls_document_get_title (self->document));
  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "save-as", _ ("Save _As…"),
                                    "overwrite", _ ("_Overwrite"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "overwrite", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "close");
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_change_response), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_active_changed (GtkWindow *window, GParamSpec *spec, LsFileBanner *banner)
{
  if (gtk_window_is_active (window))
    ls_file_banner_check (banner);
}

void
ls_window_add_file_actions (LsWindow *self)
{
  static const GActionEntry actions[] = { { "save", on_save },
                                          { "save-as", on_save_as },
                                          { "overwrite", on_overwrite } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  self->file_banner = ls_file_banner_new (self->document);
  gtk_box_prepend (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (self->views))),
                   GTK_WIDGET (self->file_banner));
  g_signal_connect_object (self, "notify::is-active", G_CALLBACK (on_active_changed),
                           self->file_banner, G_CONNECT_DEFAULT);
}

static void
on_close_response (LsWindow *self, const char *response, GtkWindow *dialog)
{
  if (g_str_equal (response, "save"))
    save (self, TRUE);
  else if (g_str_equal (response, "discard"))
    {
      g_autoptr (LsWindow) held = g_object_ref (self);

      /* GTK 4.8 keeps a dangling pointer to a parent that goes before its dialog. */
      gtk_window_set_transient_for (dialog, NULL);
      held->discarding = TRUE;
      gtk_window_close (GTK_WINDOW (held));
      held->discarding = FALSE;
    }
}

gboolean
ls_window_guard_close (LsWindow *self)
{
  AdwMessageDialog *dialog;

  if (ls_document_is_saving (self->document))
    {
      self->close_after_save = TRUE;
      return TRUE;
    }
  if (self->discarding
      || (!ls_history_is_modified (ls_document_get_history (self->document))
          && !ls_file_banner_is_file_lost (self->file_banner)))
    return FALSE;

  dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), _ ("Save Changes?"), NULL));
  adw_message_dialog_format_body (dialog,
                                  _ ("“%s” has changes that will be lost unless they are saved."),
                                  ls_document_get_title (self->document));
  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "discard", _ ("_Discard"),
                                    "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_close_response), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
  return TRUE;
}

void
ls_window_toast_written (GtkWidget *widget, const char *kept, const char *otherwise)
{
  g_autofree char *name = kept != NULL ? g_path_get_basename (kept) : NULL;
  g_autofree char *message = name != NULL ? ls_output_describe_kept (name) : g_strdup (otherwise);

  if (message != NULL)
    ls_window_toast (widget, message);
}
