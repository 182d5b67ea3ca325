#include "app/exchange/ls-export-dialog.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "base/ls-output.h"
#include "formats/export/ls-export.h"
#include "formats/export/ls-folder-writer.h"

typedef enum
{
  SUBJECT_SCREEN,
  SUBJECT_PAGE,
  SUBJECT_ALL,
} Subject;

struct _LsExportDialog
{
  AdwWindow parent_instance;

  LsDocument *document;
  gboolean is_writing;

  GtkWidget *export_button, *scale_row, *options;
  GtkSpinner *spinner;
  GtkLabel *summary;
  AdwComboRow *format, *subject, *level;
  GtkSpinButton *scale;
};

G_DEFINE_FINAL_TYPE (LsExportDialog, ls_export_dialog, ADW_TYPE_WINDOW)

/* A worker's own copy of everything. */
typedef struct
{
  const LsExportFormat *format;
  LsExportRequest request;
  char *title, *path, *name;
  gboolean is_folder;
  GPtrArray *warnings;
  LsExportDialog *dialog; /* not for the worker */
  char *source;           /* the project's file, or NULL */
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  g_object_unref (job->request.project);
  g_object_unref (job->dialog);
  g_free (job->title);
  g_free (job->path);
  g_free (job->source);
  g_free (job->name);
  g_ptr_array_unref (job->warnings);
  g_free (job);
}

static const LsExportFormat *
get_format (LsExportDialog *self)
{
  return ls_export_format_get (adw_combo_row_get_selected (self->format));
}

static gboolean
has_subject (LsExportDialog *self, Subject subject)
{
  return (get_format (self)->flags & LS_EXPORT_TAKES_SUBJECT) != 0
         && adw_combo_row_get_selected (self->subject) == subject;
}

static gboolean
writes_folder (LsExportDialog *self)
{
  return (get_format (self)->flags & LS_EXPORT_IS_FOLDER) != 0 || has_subject (self, SUBJECT_ALL);
}

/* Of the page or the screen that is exported alone; else of the project. */
static const char *
get_name (LsExportDialog *self)
{
  if (has_subject (self, SUBJECT_PAGE))
    return ls_page_get_name (ls_document_get_page (self->document));
  if (has_subject (self, SUBJECT_SCREEN))
    return ls_screen_get_name (ls_document_get_screen (self->document));
  return ls_document_get_title (self->document);
}

static void
update (LsExportDialog *self)
{
  const LsExportFormat *format;
  gboolean lacks_page;

  if (self->document == NULL)
    return;
  format = get_format (self);
  lacks_page = has_subject (self, SUBJECT_PAGE) && ls_document_get_page (self->document) == NULL;
  gtk_label_set_text (self->summary,
                      lacks_page ? _ ("The selected switch is empty") : _ (format->summary));
  gtk_widget_set_visible (GTK_WIDGET (self->subject), format->flags & LS_EXPORT_TAKES_SUBJECT);
  gtk_widget_set_visible (self->scale_row, format->flags & LS_EXPORT_TAKES_SUBJECT);
  gtk_widget_set_visible (GTK_WIDGET (self->level), format->flags & LS_EXPORT_TAKES_LEVEL);
  gtk_widget_set_sensitive (self->export_button, !lacks_page && !self->is_writing);
  gtk_widget_set_sensitive (self->options, !self->is_writing);
  gtk_spinner_set_spinning (self->spinner, self->is_writing);
}

static gpointer
export_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  if (job->is_folder && !ls_folder_writer_may_use (job->path))
    {
      g_autofree char *parent = job->path;
      g_autofree char *safe = ls_folder_writer_make_name (job->title);
      g_autofree char *name = g_strconcat (safe, "-", job->format->id, NULL);

      job->path = g_build_filename (parent, name, NULL);
    }
  job->request.path = job->path;

  if (ls_output_check_apart (job->path, job->source, error))
    ls_export (job->format, &job->request, job->warnings, error);
  return NULL;
}

static void
report_success (GtkWindow *window, Job *job)
{
  g_autofree char *name = g_filename_display_basename (job->path);
  g_autofree char *done = g_strdup_printf (_ ("Exported to “%s”"), name);
  g_autofree char *warnings = NULL;
  GtkWidget *dialog;

  if (job->warnings->len == 0)
    {
      ls_window_toast (GTK_WIDGET (window), done);
      return;
    }
  warnings = ls_findings_to_string (job->warnings);
  dialog = adw_message_dialog_new (window, done, warnings);
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_exported (gpointer application, gpointer job, gpointer result, const GError *error)
{
  LsExportDialog *self = ((Job *) job)->dialog;
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));

  self->is_writing = FALSE;
  update (self);
  if (error != NULL)
    {
      ls_window_show_error (GTK_WIDGET (self), _ ("The Export Failed"), error);
      return;
    }
  gtk_window_destroy (GTK_WINDOW (self));
  if (parent != NULL)
    report_success (parent, job);
}

static const LsTaskKind exporting = {
  .policy = LS_TASK_WRITE,
  .run = export_in_thread,
  .done = on_exported,
  .free_job = free_job,
};

void
ls_export_dialog_write (LsExportDialog *self, const char *path)
{
  Job *job = g_new0 (Job, 1);

  job->dialog = g_object_ref (self);
  job->format = get_format (self);
  job->title = g_strdup (ls_document_get_title (self->document));
  job->path = g_strdup (path);
  job->source = g_strdup (ls_document_get_path (self->document));
  job->name = g_strdup (get_name (self));
  job->is_folder = writes_folder (self);
  job->warnings = ls_findings_new ();
  job->request = (LsExportRequest){
    .project = ls_project_copy (ls_document_get_project (self->document)),
    .title = job->title,
    .page = has_subject (self, SUBJECT_PAGE) ? job->name : NULL,
    .screen = has_subject (self, SUBJECT_SCREEN) ? job->name : NULL,
    .scale = gtk_spin_button_get_value_as_int (self->scale),
    .graph_of_pages = adw_combo_row_get_selected (self->level) != 0,
  };

  self->is_writing = TRUE;
  update (self);
  ls_task_start (g_application_get_default (), &exporting, job);
}

static void
on_export (LsExportDialog *self)
{
  g_autofree char *safe = ls_folder_writer_make_name (get_name (self));
  g_autofree char *name = g_strconcat (safe, get_format (self)->ending, NULL);

  gtk_spin_button_update (self->scale);
  ls_ui_choose_file (GTK_WIDGET (self),
                     writes_folder (self) ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                          : GTK_FILE_CHOOSER_ACTION_SAVE,
                     _ ("Export"), NULL, name, (LsFileChosenFunc) ls_export_dialog_write);
}

void
ls_export_dialog_present_format (LsWindow *parent, const char *id)
{
  LsExportDialog *self = g_object_new (LS_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);

  self->document = g_object_ref (ls_window_get_document (parent));
  for (guint i = 0; i < ls_export_format_count (); i++)
    if (g_str_equal (ls_export_format_get (i)->id, id))
      adw_combo_row_set_selected (self->format, i);
  update (self);
  gtk_window_present (GTK_WINDOW (self));
}

void
ls_export_dialog_present (LsWindow *parent)
{
  ls_export_dialog_present_format (parent, ls_export_format_get (0)->id);
}

/* An export cannot be taken back half way, so the dialog stays to say how it ended. */
static gboolean
ls_export_dialog_close_request (GtkWindow *window)
{
  return LS_EXPORT_DIALOG (window)->is_writing
         || GTK_WINDOW_CLASS (ls_export_dialog_parent_class)->close_request (window);
}

static void
ls_export_dialog_dispose (GObject *object)
{
  g_clear_object (&LS_EXPORT_DIALOG (object)->document);
  G_OBJECT_CLASS (ls_export_dialog_parent_class)->dispose (object);
}

static void
ls_export_dialog_class_init (LsExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_export_dialog_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = ls_export_dialog_close_request;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/exchange/export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, export_button);
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, scale_row);
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, options);
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, format);
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, subject);
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, level);
  gtk_widget_class_bind_template_child (widget_class, LsExportDialog, scale);
  gtk_widget_class_bind_template_callback (widget_class, update);
  gtk_widget_class_bind_template_callback (widget_class, on_export);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_export_dialog_init (LsExportDialog *self)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < ls_export_format_count (); i++)
    gtk_string_list_append (labels, _ (ls_export_format_get (i)->label));
  adw_combo_row_set_model (self->format, G_LIST_MODEL (labels));
}
