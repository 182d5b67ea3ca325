#include "app/settings/ls-convert-dialog.h"

#include <glib/gi18n.h>

#include "analysis/ls-conversion.h"
#include "app/choice/ls-choice.h"
#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "raster/ls-cap.h"

#define PREVIEW_WIDTH 470
/* Wider caps are shown at their own size. */
#define MAX_DOUBLED_WIDTH 80

struct _LsConvertDialog
{
  AdwWindow parent_instance;

  LsDocument *document;
  LsConversion *conversion;

  GtkWidget *change_button;
  GtkGrid *controllers;
  GtkStack *states;
  GtkBox *preview;
  GtkListBox *losses;
  GtkWidget *errors_group;
  GtkListBox *errors;
};

G_DEFINE_FINAL_TYPE (LsConvertDialog, ls_convert_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  LsProject *project; /* a copy */
  const LsController *controller;
  LsConversion *conversion; /* until the dialog takes it */
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->conversion, ls_conversion_free);
  g_object_unref (job->project);
  g_free (job);
}

static void
add_row (GtkListBox *list, const char *icon_name, const char *title, const char *subtitle)
{
  g_autofree char *title_markup = g_markup_escape_text (title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text (subtitle, -1);

  gtk_list_box_append (list, g_object_new (ADW_TYPE_ACTION_ROW, "icon-name", icon_name, "title",
                                           title_markup, "subtitle", subtitle_markup, NULL));
}

static void
clear_list (GtkListBox *list)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

/* As many of the first pages as fit side by side. */
static void
show_preview (LsConvertDialog *self, LsProject *result)
{
  const LsController *controller = ls_project_get_controller (result);
  LsList *pages = ls_project_get_pages (result);
  int width, height;

  for (GtkWidget *old; (old = gtk_widget_get_first_child (GTK_WIDGET (self->preview))) != NULL;)
    gtk_box_remove (self->preview, old);
  ls_cap_get_size (controller, &width, &height);

  int scale = width <= MAX_DOUBLED_WIDTH ? 2 : 1;
  guint room = PREVIEW_WIDTH / (width * scale + gtk_box_get_spacing (self->preview));
  for (guint i = 0; i < MIN (ls_list_get_length (pages), room); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      g_autoptr (LsCapPaintable) cap = ls_cap_paintable_new (controller);
      LsFace face = ls_cap_get_page_face (result, page, 0);
      GtkWidget *picture = gtk_picture_new_for_paintable (GDK_PAINTABLE (cap));

      ls_cap_paintable_set_face (cap, controller, &face);
      gtk_widget_set_size_request (picture, width * scale, height * scale);
      ls_ui_set_name (picture, ls_page_get_name (page));
      gtk_box_append (self->preview, picture);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->preview), ls_list_get_length (pages) > 0);
}

static void
show_conversion (LsConvertDialog *self)
{
  GPtrArray *losses = ls_conversion_get_losses (self->conversion);
  GPtrArray *errors = ls_conversion_get_errors (self->conversion);

  show_preview (self, ls_conversion_get_result (self->conversion));
  clear_list (self->losses);
  for (guint i = 0; i < losses->len; i++)
    {
      const LsFinding *loss = losses->pdata[i];
      g_autofree char *names = ls_finding_dup_subjects (loss);

      add_row (self->losses, "dialog-warning-symbolic", loss->message, names);
    }
  if (losses->len == 0)
    add_row (self->losses, "object-select-symbolic", _ ("Nothing is lost."), "");

  clear_list (self->errors);
  for (guint i = 0; i < errors->len; i++)
    add_row (self->errors, "dialog-error-symbolic", ((LsFinding *) errors->pdata[i])->message, "");
  gtk_widget_set_visible (self->errors_group, errors->len > 0);
  gtk_widget_set_sensitive (self->change_button, TRUE);
  gtk_stack_set_visible_child_name (self->states, "ready");
}

static gpointer
convert_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  job->conversion = ls_conversion_new (job->project, job->controller);
  return NULL;
}

static void
on_converted (gpointer self, gpointer job, gpointer result, const GError *error)
{
  LS_CONVERT_DIALOG (self)->conversion = g_steal_pointer (&((Job *) job)->conversion);
  show_conversion (self);
}

static const LsTaskKind converting = {
  .policy = LS_TASK_LATEST,
  .run = convert_in_thread,
  .done = on_converted,
  .free_job = job_free,
};

static void
forget_conversion (LsConvertDialog *self)
{
  ls_task_cancel (self, &converting);
  g_clear_pointer (&self->conversion, ls_conversion_free);
}

static void
on_controller_toggled (GtkCheckButton *button, LsConvertDialog *self)
{
  const LsController *controller = g_object_get_data (G_OBJECT (button), "controller");
  gboolean is_other = controller != ls_document_get_controller (self->document);

  if (!gtk_check_button_get_active (button))
    return;
  forget_conversion (self);
  gtk_widget_set_sensitive (self->change_button, FALSE);
  gtk_stack_set_visible_child_name (self->states, is_other ? "working" : "unchosen");
  if (!is_other)
    return;

  Job job = { ls_project_copy (ls_document_get_project (self->document)), controller };
  ls_task_start (self, &converting, g_memdup2 (&job, sizeof job));
}

static void
on_change (LsConvertDialog *self)
{
  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));

  if (self->conversion == NULL)
    return;
  ls_convert_follow (ls_document_get_project (self->document),
                     ls_conversion_get_result (self->conversion));

  g_autofree char *text = g_strdup_printf (_ ("The project is now for the %s"),
                                           ls_document_get_controller (self->document)->name);
  gtk_window_destroy (GTK_WINDOW (self));
  ls_window_toast_undoable (parent, text);
}

static GtkCheckButton *
add_controller (LsConvertDialog *self, const LsController *controller, GtkCheckButton *group,
                int row)
{
  g_autofree char *sizes = ls_choice_dup_sizes (controller);
  g_autofree char *switches = ls_choice_dup_switches (controller);
  g_autofree char *details =
      g_strdup_printf ("%s %s, %s", sizes, ls_choice_get_technology (controller), switches);
  GtkCheckButton *button =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "group", group, "label", controller->name, "active",
                    controller == ls_document_get_controller (self->document), NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  details, -1);
  g_object_set_data (G_OBJECT (button), "controller", (gpointer) controller);
  g_signal_connect_object (button, "toggled", G_CALLBACK (on_controller_toggled), self, 0);
  gtk_grid_attach (self->controllers, GTK_WIDGET (button), 0, row, 1, 1);
  gtk_grid_attach (self->controllers,
                   g_object_new (GTK_TYPE_LABEL, "label", details, "xalign", 0.0, "css-classes",
                                 (const char *[]){ "caption", "dim-label", NULL }, NULL),
                   1, row, 1, 1);
  if (gtk_check_button_get_active (button))
    gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (button));
  return button;
}

void
ls_convert_dialog_present (LsWindow *parent)
{
  LsConvertDialog *self = g_object_new (LS_TYPE_CONVERT_DIALOG, "transient-for", parent, NULL);
  g_autoptr (GPtrArray) controllers = ls_choice_list (0);
  GtkCheckButton *group = NULL;
  int row = 0;

  self->document = g_object_ref (ls_window_get_document (parent));
  for (guint i = 0; i < controllers->len; i++)
    {
      const char *heading = ls_choice_get_heading (controllers, i);

      if (heading != NULL)
        gtk_grid_attach (self->controllers,
                         g_object_new (GTK_TYPE_LABEL, "label", heading, "xalign", 0.0,
                                       "margin-top", 14, "margin-bottom", 4, "css-classes",
                                       (const char *[]){ "heading", NULL }, NULL),
                         0, row++, 2, 1);
      group = add_controller (self, controllers->pdata[i], group, row++);
    }
  gtk_window_present (GTK_WINDOW (self));
}

static void
ls_convert_dialog_dispose (GObject *object)
{
  LsConvertDialog *self = LS_CONVERT_DIALOG (object);

  forget_conversion (self);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ls_convert_dialog_parent_class)->dispose (object);
}

static void
ls_convert_dialog_class_init (LsConvertDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_convert_dialog_dispose;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/settings/convert-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsConvertDialog, change_button);
  gtk_widget_class_bind_template_child (widget_class, LsConvertDialog, controllers);
  gtk_widget_class_bind_template_child (widget_class, LsConvertDialog, states);
  gtk_widget_class_bind_template_child (widget_class, LsConvertDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, LsConvertDialog, losses);
  gtk_widget_class_bind_template_child (widget_class, LsConvertDialog, errors_group);
  gtk_widget_class_bind_template_child (widget_class, LsConvertDialog, errors);
  gtk_widget_class_bind_template_callback (widget_class, on_change);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_convert_dialog_init (LsConvertDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
