#include "app/exchange/ls-import-dialog.h"

#include <glib/gi18n.h>

#include "app/choice/ls-choice.h"
#include "app/exchange/ls-import-result.h"
#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "controllers/ls-controllers.h"
#include "formats/import/ls-folder.h"
#include "formats/import/ls-import.h"
#include "formats/import/ls-survey.h"

static const struct
{
  const char *name;
  const char *label;
} encodings[] = {
  { NULL, N_ ("Automatic") },
  { "CP1252", N_ ("Western") },
  { "CP1250", N_ ("Central European") },
  { "CP1251", N_ ("Cyrillic") },
  { "CP1253", N_ ("Greek") },
  { "CP1254", N_ ("Turkish") },
  { "CP1257", N_ ("Baltic") },
  { "CP932", N_ ("Japanese") },
  { "CP936", N_ ("Simplified Chinese") },
  { "CP950", N_ ("Traditional Chinese") },
  { "CP949", N_ ("Korean") },
  { "MACINTOSH", N_ ("Mac Roman") },
};

struct _LsImportDialog
{
  AdwWindow parent_instance;

  LsDocument *document; /* or NULL */
  char *folder, *sheet;
  gboolean sheet_was_found;   /* so it goes with its folder */
  gboolean is_filling;        /* the controls are being set by the program */
  gboolean controller_is_set; /* by the user, so it is no longer guessed */
  LsProject *project;         /* the result of the present choices, or NULL */

  GtkWidget *import_button, *clear_button, *panel_group, *sequences_row, *exact_row;
  AdwActionRow *folder_row, *sheet_row;
  AdwComboRow *tab, *encoding, *controller;
  GtkSpinButton *switches;
  GtkSwitch *sequences, *exact;
  LsImportResult *result;
};

G_DEFINE_FINAL_TYPE (LsImportDialog, ls_import_dialog, ADW_TYPE_WINDOW)

/* A worker's own copy of the choices. */
typedef struct
{
  char *folder, *sheet, *tab;
  LsImportRequest request;
  GPtrArray *warnings;
} Trial;

static void
free_trial (gpointer data)
{
  Trial *trial = data;

  g_free (trial->folder);
  g_free (trial->sheet);
  g_free (trial->tab);
  g_ptr_array_unref (trial->warnings);
  g_free (trial);
}

static const LsController *
get_controller (LsImportDialog *self)
{
  return self->document != NULL ? ls_document_get_controller (self->document)
                                : ls_choice_get_selected (self->controller);
}

static Trial *
make_trial (LsImportDialog *self)
{
  Trial *trial = g_new0 (Trial, 1);
  gboolean joins =
      gtk_widget_get_visible (self->sequences_row) && gtk_switch_get_active (self->sequences);
  guint tab = adw_combo_row_get_selected (self->tab);

  trial->folder = g_strdup (self->folder);
  trial->sheet = g_strdup (self->sheet);
  if (tab > 0)
    trial->tab = g_strdup (
        gtk_string_list_get_string (GTK_STRING_LIST (adw_combo_row_get_model (self->tab)), tab));
  trial->warnings = ls_findings_new ();
  trial->request = (LsImportRequest){
    .controller = get_controller (self),
    .n_switches = self->document != NULL
                      ? ls_project_get_switches (ls_document_get_project (self->document))
                      : (guint) gtk_spin_button_get_value_as_int (self->switches),
    .source = trial->folder != NULL ? trial->folder : trial->sheet,
    .attributes = trial->folder != NULL ? trial->sheet : NULL,
    .tab = trial->tab,
    .encoding = encodings[adw_combo_row_get_selected (self->encoding)].name,
    .legends.joining = joins ? LS_JOIN_NUMBERED : LS_JOIN_NONE,
    .legends.fit.stretch =
        gtk_widget_get_visible (self->exact_row) && !gtk_switch_get_active (self->exact) ? 1 : 0,
  };
  return trial;
}

static void
show_path (AdwActionRow *row, const char *path, const char *otherwise)
{
  g_autofree char *name = path != NULL ? g_filename_display_basename (path) : g_strdup (otherwise);
  g_autofree char *markup = g_markup_escape_text (name, -1);

  adw_action_row_set_subtitle (row, markup);
}

static const LsTaskKind surveying, importing;

/* Drops the result of the earlier choices, and starts a task on the present ones. */
static void
start (LsImportDialog *self, const LsTaskKind *kind)
{
  ls_task_cancel (self, &surveying);
  ls_task_cancel (self, &importing);
  g_clear_object (&self->project);
  gtk_widget_set_sensitive (self->import_button, FALSE);
  show_path (self->folder_row, self->folder, _ ("None"));
  show_path (self->sheet_row, self->sheet, _ ("None"));
  gtk_widget_set_visible (self->clear_button, self->sheet != NULL);
  gtk_widget_set_visible (self->sequences_row, self->folder != NULL && self->sheet == NULL
                                                   && ((get_controller (self)->can & LS_CAN_ANIMATE)
                                                       || get_controller (self)->needs_host));
  gtk_widget_set_visible (
      self->exact_row,
      self->folder != NULL
          && ls_display_get_stretch (ls_controller_get_main_display (get_controller (self))) != 1);

  if (self->folder == NULL && self->sheet == NULL)
    {
      ls_import_result_show_empty (self->result);
      return;
    }
  ls_import_result_show_busy (self->result);
  ls_task_start (self, kind, make_trial (self));
}

static gpointer
import_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Trial *trial = data;

  return ls_import (&trial->request, trial->warnings, cancellable, error);
}

static void
on_imported (gpointer owner, gpointer data, gpointer project, const GError *error)
{
  LsImportDialog *self = owner;
  Trial *trial = data;

  if (project != NULL)
    {
      self->project = g_object_ref (project);
      ls_import_result_show_project (self->result, project, trial->warnings);
      gtk_widget_set_sensitive (self->import_button, TRUE);
    }
  else
    ls_import_result_show_error (self->result, error);
}

static const LsTaskKind importing = {
  .policy = LS_TASK_LATEST,
  .run = import_in_thread,
  .done = on_imported,
  .free_job = free_trial,
  .free_result = g_object_unref,
};

static void
on_changed (LsImportDialog *self)
{
  if (!self->is_filling)
    start (self, &importing);
}

static void
on_controller_changed (LsImportDialog *self)
{
  const LsController *controller = get_controller (self);
  gboolean was_filling = self->is_filling;

  self->controller_is_set |= !was_filling;
  if (self->controller_is_set)
    adw_action_row_set_subtitle (ADW_ACTION_ROW (self->controller), "");
  self->is_filling = TRUE;
  gtk_spin_button_set_range (self->switches, controller->min_switches, controller->max_switches);
  gtk_spin_button_set_value (self->switches, controller->max_switches);
  gtk_widget_set_sensitive (GTK_WIDGET (self->switches),
                            controller->min_switches < controller->max_switches);
  self->is_filling = was_filling;
  on_changed (self);
}

static void
fill_choices (LsImportDialog *self, const LsSurvey *survey)
{
  g_autoptr (GtkStringList) tabs = gtk_string_list_new ((const char *[]){ _ ("Automatic"), NULL });

  self->is_filling = TRUE;
  gtk_string_list_splice (tabs, 1, 0, (const char *const *) survey->tabs);
  adw_combo_row_set_model (self->tab, G_LIST_MODEL (tabs));
  adw_combo_row_set_selected (self->encoding, 0);
  gtk_widget_set_visible (GTK_WIDGET (self->tab), g_strv_length (survey->tabs) > 1);
  gtk_widget_set_visible (GTK_WIDGET (self->encoding), survey->needs_encoding);
  if (!self->controller_is_set)
    ls_choice_select (self->controller, survey->controller);
  adw_action_row_set_subtitle (
      ADW_ACTION_ROW (self->controller),
      !self->controller_is_set && survey->suitable->len > 1 ? _ ("The files suit others too") : "");
  self->is_filling = FALSE;
}

static gpointer
survey_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Trial *trial = data;

  return ls_survey_new (trial->folder, trial->sheet);
}

static void
on_surveyed (gpointer owner, gpointer trial, gpointer result, const GError *error)
{
  LsImportDialog *self = owner;
  const LsSurvey *survey = result;

  if (self->sheet == NULL)
    {
      self->sheet = g_strdup (survey->sheet);
      self->sheet_was_found = TRUE;
    }
  fill_choices (self, survey);
  on_changed (self);
}

static const LsTaskKind surveying = {
  .policy = LS_TASK_LATEST,
  .run = survey_in_thread,
  .done = on_surveyed,
  .free_job = free_trial,
  .free_result = (GDestroyNotify) ls_survey_free,
};

void
ls_import_dialog_set_folder (LsImportDialog *self, const char *path)
{
  g_free (self->folder);
  self->folder = g_strdup (path);
  if (self->sheet_was_found)
    g_clear_pointer (&self->sheet, g_free);
  start (self, &surveying);
}

void
ls_import_dialog_set_sheet (LsImportDialog *self, const char *path)
{
  g_free (self->sheet);
  self->sheet = g_strdup (path);
  self->sheet_was_found = FALSE;
  start (self, &surveying);
}

static void
on_choose_folder (GtkWidget *self)
{
  ls_ui_choose_file (self, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _ ("Choose a Folder of Pictures"),
                     NULL, NULL, (LsFileChosenFunc) ls_import_dialog_set_folder);
}

static void
on_choose_zip (GtkWidget *self)
{
  ls_ui_choose_file (self, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Choose a Zip of Pictures"),
                     ls_ui_filter_new (_ ("Zip files"), "zip", NULL), NULL,
                     (LsFileChosenFunc) ls_import_dialog_set_folder);
}

static void
on_choose_sheet (GtkWidget *self)
{
  ls_ui_choose_file (
      self, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Choose a Sheet"),
      ls_ui_filter_new (_ ("Sheets"), "xlsx", "xlsm", "csv", "tsv", "txt", "xls", "ods", NULL),
      NULL, (LsFileChosenFunc) ls_import_dialog_set_sheet);
}

static void
on_clear_sheet (LsImportDialog *self)
{
  g_autoptr (LsSurvey) nothing = ls_survey_new (NULL, NULL);

  g_clear_pointer (&self->sheet, g_free);
  fill_choices (self, nothing);
  on_changed (self);
}

static void
add_to_document (GtkWindow *window, LsDocument *document, LsProject *imported, const char *title)
{
  guint n_pages = ls_list_get_length (ls_project_get_pages (imported));
  g_autofree char *done =
      g_strdup_printf (ngettext ("Imported %u page", "Imported %u pages", n_pages), n_pages);
  LsScreen *screen;

  ls_history_begin (ls_document_get_history (document), _ ("Import"));
  screen = ls_import_merge (ls_document_get_project (document), imported, title);
  ls_history_end (ls_document_get_history (document));
  ls_document_select_screen (document, screen);
  ls_window_toast_undoable (GTK_WIDGET (window), done);
}

static void
on_import (LsImportDialog *self)
{
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  g_autoptr (LsProject) project = g_steal_pointer (&self->project);
  g_autoptr (LsDocument) document = g_steal_pointer (&self->document);
  g_autofree char *title = NULL;

  if (project == NULL)
    return;
  title = ls_folder_dup_stem (self->folder != NULL ? self->folder : self->sheet);
  gtk_window_destroy (GTK_WINDOW (self));
  if (document != NULL)
    {
      add_to_document (parent, document, project, title);
      return;
    }
  document = ls_document_new (project, NULL, title);
  ls_history_mark_saved (ls_document_get_history (document), LS_REVISION_NONE);
  ls_window_present_document (gtk_window_get_application (parent), document);
}

static gboolean
on_drop (LsImportDialog *self, const GValue *value)
{
  const char *path = g_file_peek_path (g_value_get_object (value));

  if (path != NULL && ls_directory_exists (path))
    ls_import_dialog_set_folder (self, path);
  else if (path != NULL)
    ls_import_dialog_set_sheet (self, path);
  return path != NULL;
}

LsImportDialog *
ls_import_dialog_present (GtkWindow *parent, LsDocument *document)
{
  LsImportDialog *self = g_object_new (LS_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);

  g_set_object (&self->document, document);
  gtk_widget_set_visible (self->panel_group, document == NULL);
  if (document != NULL)
    gtk_window_set_title (GTK_WINDOW (self), _ ("Import Into This Project"));
  on_changed (self);
  gtk_window_present (GTK_WINDOW (self));
  return self;
}

static void
ls_import_dialog_dispose (GObject *object)
{
  LsImportDialog *self = LS_IMPORT_DIALOG (object);

  self->is_filling = TRUE;
  g_clear_object (&self->document);
  g_clear_object (&self->project);
  g_clear_pointer (&self->folder, g_free);
  g_clear_pointer (&self->sheet, g_free);
  G_OBJECT_CLASS (ls_import_dialog_parent_class)->dispose (object);
}

static void
ls_import_dialog_class_init (LsImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_import_dialog_dispose;
  g_type_ensure (LS_TYPE_IMPORT_RESULT);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/exchange/import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, clear_button);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, panel_group);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, sequences_row);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, folder_row);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, sheet_row);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, tab);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, encoding);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, controller);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, switches);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, sequences);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, result);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, exact_row);
  gtk_widget_class_bind_template_child (widget_class, LsImportDialog, exact);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_controller_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_folder);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_zip);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_sheet);
  gtk_widget_class_bind_template_callback (widget_class, on_clear_sheet);
  gtk_widget_class_bind_template_callback (widget_class, on_import);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_import_dialog_init (LsImportDialog *self)
{
  g_autoptr (GtkStringList) code_pages = gtk_string_list_new (NULL);
  g_autoptr (GtkStringList) tabs = gtk_string_list_new (NULL);
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  self->is_filling = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    gtk_string_list_append (code_pages, _ (encodings[i].label));
  ls_choice_fill_row (self->controller, 0);
  /* A plain list gives no hint, and few would fit a kit's two switches. */
  ls_choice_select (self->controller, ls_controllers_get (0));
  adw_combo_row_set_model (self->encoding, G_LIST_MODEL (code_pages));
  adw_combo_row_set_model (self->tab, G_LIST_MODEL (tabs));
  on_controller_changed (self);
  self->is_filling = FALSE;

  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
}
