#include "app/hardware/ls-download-button.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-run-mode.h"
#include "base/ls-path.h"
#include "model/ls-template.h"

struct _LsDownloadButton
{
  AdwBin parent_instance;

  LsHardware *hardware;
  LsDocument *document;
  LsHardwareStatus *status;
  LsRunMode *run_mode;

  LsScope scope;
  gboolean awaits_compiler;
  gboolean may_replace;
  gboolean runs_after;

  GtkStack *stack;
  GtkWidget *download_button;
  GtkWidget *cancel_button;
};

G_DEFINE_FINAL_TYPE (LsDownloadButton, ls_download_button, ADW_TYPE_BIN)

typedef struct
{
  LsMemory *memory;
  char *source;
  LsDownloadOptions options;
  LsDownloadResult result;
} Download;

static void
download_free (gpointer data)
{
  g_object_unref (((Download *) data)->memory);
  g_free (((Download *) data)->source);
  g_free (data);
}

static gboolean
download_run (LsSession *session, gpointer data, GError **error)
{
  Download *download = data;

  return ls_download (session, download->memory, &download->options, &download->result, error);
}

static void begin (LsDownloadButton *self);

static void
on_replace (LsDownloadButton *self)
{
  self->may_replace = TRUE;
  begin (self);
}

static void
ask_to_replace (LsDownloadButton *self)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))),
                              _ ("Replace What the Controller Holds?"), NULL));
  const LsController *controller = ls_document_get_controller (self->document);

  if ((controller->can & LS_CAN_READ_BACK) != 0)
    adw_message_dialog_format_body (
        dialog,
        _ ("This %s may hold another project, and downloading overwrites it. To keep a "
           "copy, use Read from Controller first."),
        controller->name);
  else
    adw_message_dialog_format_body (
        dialog,
        _ ("This %s may hold another project. Downloading erases it, and it cannot be read "
           "back."),
        controller->name);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "replace", _ ("_Replace"),
                                    NULL);
  adw_message_dialog_set_response_appearance (dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  adw_message_dialog_set_close_response (dialog, "cancel");
  g_signal_connect_object (dialog, "response::replace", G_CALLBACK (on_replace), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static gboolean
has_values (LsProject *project)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    if (ls_template_is_live (ls_page_get_text (ls_list_get (pages, i))))
      return TRUE;
  return FALSE;
}

static void
tell_success (LsDownloadButton *self, const Download *download)
{
  g_autofree char *summary =
      ls_hardware_is_virtual (self->hardware)
          ? g_strdup_printf (_ ("Downloaded to the virtual %s, not to hardware"),
                             ls_memory_get_controller (download->memory)->name)
          : ls_download_summarize (&download->result);
  g_autofree char *explanation = ls_download_explain (&download->result, download->memory);
  g_autofree char *details = g_strchomp (g_strjoin ("\n\n", summary, explanation, NULL));
  g_autofree char *toast =
      ls_memory_is_hosted (download->memory)
          /* Translators: %s is such as "Downloaded and verified in 4 s". */
          ? g_strdup_printf (_ ("%s. It works once the computer runs it"), summary)
          : g_strdup (summary);

  ls_hardware_status_set_result (
      self->status, download->result.verified ? _ ("Verified") : _ ("Acknowledged"), details);
  if (self->runs_after)
    ls_run_mode_start (self->run_mode, LS_RUN_MODE_CHECKED);
  else if (ls_memory_is_hosted (download->memory)
           || has_values (ls_document_get_snapshot (self->document)))
    ls_window_toast_with_button (
        GTK_WIDGET (self), toast,
        ls_hardware_is_virtual (self->hardware) ? _ ("_Try It") : _ ("R_un"), "win.start-run");
  else if (ls_hardware_is_virtual (self->hardware))
    ls_window_toast_with_button (GTK_WIDGET (self), toast, _ ("_Try It"), "win.virtual-controller");
  else if (explanation[0] != '\0')
    ls_window_toast_with_button (GTK_WIDGET (self), toast, _ ("_Details"), "win.download-details");
  else
    ls_window_toast (GTK_WIDGET (self), toast);
}

static void
on_done (gpointer owner, gpointer data, const GError *error)
{
  LsDownloadButton *self = owner;

  if (error == NULL)
    tell_success (self, data);
  else if (g_error_matches (error, LS_LINK_ERROR, LS_LINK_ERROR_HOLDS_OTHER))
    ask_to_replace (self);
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      ls_hardware_status_set_result (self->status, _ ("Cancelled"), error->message);
      ls_window_toast (GTK_WIDGET (self), error->message);
    }
  else
    {
      ls_hardware_status_set_result (self->status, _ ("Failed"), error->message);
      ls_window_show_error (GTK_WIDGET (self), _ ("Download Failed"), error);
    }
}

static void
begin (LsDownloadButton *self)
{
  LsMemory *memory = ls_document_get_memory (self->document);
  g_autoptr (GError) error = NULL;

  self->awaits_compiler = !ls_document_is_compiled (self->document);
  if (self->awaits_compiler || ls_hardware_is_busy (self->hardware))
    return;
  if (!ls_memory_check_sound (memory, &error))
    {
      ls_window_show_error (GTK_WIDGET (self), _ ("The Project Has Errors"), error);
      return;
    }

  const char *path = ls_document_get_path (self->document);
  Download *download = g_new0 (Download, 1);
  download->memory = g_object_ref (memory);
  download->source = path != NULL ? ls_path_make_absolute (path) : NULL;
  download->options = (LsDownloadOptions){
    .scope = self->scope,
    .source = download->source,
    .ask_first = !self->may_replace && !ls_hardware_is_virtual (self->hardware),
  };
  ls_hardware_run (self->hardware,
                   &(LsHardwareJob){ ls_memory_get_controller (memory), memory, download_run,
                                     on_done, self, download, download_free });
}

void
ls_download_button_start (LsDownloadButton *self, LsScope scope)
{
  self->scope = scope;
  self->may_replace = FALSE;
  self->runs_after = ls_run_mode_get_state (self->run_mode) != LS_RUN_MODE_STOPPED;
  begin (self);
}

void
ls_download_button_start_and_run (LsDownloadButton *self)
{
  self->scope = LS_SCOPE_CHANGED;
  self->may_replace = FALSE;
  self->runs_after = TRUE;
  begin (self);
}

static void
on_compiled (LsDownloadButton *self)
{
  if (self->awaits_compiler && gtk_widget_get_realized (GTK_WIDGET (self)))
    begin (self);
}

static void
on_hardware_changed (LsDownloadButton *self)
{
  gtk_stack_set_visible_child (self->stack, ls_hardware_is_busy (self->hardware)
                                                ? self->cancel_button
                                                : self->download_button);
}

static void
ls_download_button_finalize (GObject *object)
{
  g_object_unref (LS_DOWNLOAD_BUTTON (object)->hardware);
  g_object_unref (LS_DOWNLOAD_BUTTON (object)->document);
  G_OBJECT_CLASS (ls_download_button_parent_class)->finalize (object);
}

static void
ls_download_button_class_init (LsDownloadButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_download_button_finalize;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/download-button.ui");
  gtk_widget_class_bind_template_child (widget_class, LsDownloadButton, stack);
  gtk_widget_class_bind_template_child (widget_class, LsDownloadButton, download_button);
  gtk_widget_class_bind_template_child (widget_class, LsDownloadButton, cancel_button);
}

static void
ls_download_button_init (LsDownloadButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

LsDownloadButton *
ls_download_button_new (LsWindow *window, LsHardwareStatus *status)
{
  LsDownloadButton *self = g_object_new (LS_TYPE_DOWNLOAD_BUTTON, NULL);

  self->hardware = g_object_ref (ls_hardware_for_window (window));
  self->document = g_object_ref (ls_window_get_document (window));
  self->status = status;
  self->run_mode = ls_run_mode_for_window (window);
  g_signal_connect_object (self->hardware, "changed", G_CALLBACK (on_hardware_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "compiled", G_CALLBACK (on_compiled), self,
                           G_CONNECT_SWAPPED);
  return self;
}
