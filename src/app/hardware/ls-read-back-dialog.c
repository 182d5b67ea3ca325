#include "app/hardware/ls-read-back-dialog.h"

#include <glib/gi18n.h>

#include "app/choice/ls-choice.h"
#include "app/hardware/ls-port-chooser.h"
#include "controllers/ls-controllers.h"
#include "transfer/ls-read-back.h"

#define MAX_NOTES 6

struct _LsReadBackDialog
{
  AdwWindow parent_instance;

  LsHardware *hardware;
  gboolean is_reading;

  GtkWidget *options;
  LsPortChooser *port;
  AdwComboRow *controller;
  GtkCheckButton *follow;
  GtkCheckButton *by_range;
  GtkEditable *range;
  GtkWidget *read_button;
  GtkProgressBar *progress;
  GtkLabel *problem;
};

G_DEFINE_FINAL_TYPE (LsReadBackDialog, ls_read_back_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  const LsController *controller;
  LsReadOptions options;
  GPtrArray *findings;
  LsProject *project;
} Reading;

static void
reading_free (gpointer data)
{
  g_ptr_array_unref (((Reading *) data)->findings);
  g_clear_object (&((Reading *) data)->project);
  g_free (data);
}

static gboolean
reading_run (LsSession *session, gpointer data, GError **error)
{
  Reading *reading = data;

  reading->project = ls_read_back_project (session, reading->controller, &reading->options,
                                           reading->findings, error);
  return reading->project != NULL;
}

static void
set_reading (LsReadBackDialog *self, gboolean is_reading, const GError *error)
{
  self->is_reading = is_reading;
  gtk_widget_set_sensitive (self->options, !is_reading);
  gtk_widget_set_sensitive (self->read_button, !is_reading);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), is_reading);
  gtk_widget_set_visible (GTK_WIDGET (self->problem), error != NULL);
  gtk_label_set_text (self->problem, error != NULL ? error->message : "");
}

static void
tell_notes (LsWindow *window, GPtrArray *findings)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < MIN (findings->len, MAX_NOTES); i++)
    g_string_append_printf (text, "%s\n\n", ((LsFinding *) findings->pdata[i])->message);
  if (findings->len > MAX_NOTES)
    g_string_append_printf (
        text,
        ngettext ("There is %u more note.", "There are %u more notes.", findings->len - MAX_NOTES),
        findings->len - MAX_NOTES);

  GtkWidget *dialog = adw_message_dialog_new (GTK_WINDOW (window), _ ("What Could Not Be Read"),
                                              g_strchomp (text->str));
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_done (gpointer owner, gpointer data, const GError *error)
{
  LsReadBackDialog *self = owner;
  Reading *reading = data;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  set_reading (self, FALSE, error);
  if (error != NULL)
    return;

  /* The project may open in another window, which will want the port. */
  if (!ls_hardware_is_virtual (self->hardware))
    ls_hardware_release (self->hardware);

  /* Translators: the title of a project that was read from this controller. */
  g_autofree char *title = g_strdup_printf (_ ("Read from %s"), reading->controller->name);
  g_autoptr (LsDocument) document = ls_document_new (reading->project, NULL, title);
  gtk_window_destroy (GTK_WINDOW (self));

  LsWindow *window =
      ls_window_present_document (GTK_APPLICATION (g_application_get_default ()), document);
  if (reading->findings->len > 0)
    tell_notes (window, reading->findings);
}

static void
on_read (LsReadBackDialog *self)
{
  Reading reading = { ls_choice_get_selected (self->controller), { .follow = TRUE } };
  g_autoptr (GError) error = NULL;

  if (ls_hardware_is_busy (self->hardware))
    return;
  if (gtk_check_button_get_active (self->by_range))
    ls_read_back_set_range (&reading.options, reading.controller,
                            gtk_editable_get_text (self->range), &error);
  set_reading (self, error == NULL, error);
  if (error != NULL)
    return;

  reading.findings = ls_findings_new ();
  ls_hardware_run (self->hardware,
                   &(LsHardwareJob){ reading.controller, NULL, reading_run, on_done, self,
                                     g_memdup2 (&reading, sizeof reading), reading_free });
}

static void
on_progress (LsReadBackDialog *self, const LsProgress *progress)
{
  g_autofree char *text = ls_hardware_describe_progress (progress);

  gtk_progress_bar_set_text (self->progress, text);
  ls_hardware_show_progress (progress, self->progress);
}

static void
on_controller_chosen (LsReadBackDialog *self)
{
  const LsController *controller = ls_choice_get_selected (self->controller);
  LsReadOptions usual = ls_read_back_init_options (controller);
  g_autofree char *range = g_strdup_printf ("%0*X-%0*X", controller->address_digits, usual.first,
                                            controller->address_digits, usual.last);

  gtk_check_button_set_active (usual.follow ? self->follow : self->by_range, TRUE);
  gtk_editable_set_text (self->range, range);
}

static gboolean
ls_read_back_dialog_close_request (GtkWindow *window)
{
  if (LS_READ_BACK_DIALOG (window)->is_reading)
    ls_hardware_cancel (LS_READ_BACK_DIALOG (window)->hardware);
  return GTK_WINDOW_CLASS (ls_read_back_dialog_parent_class)->close_request (window);
}

static void
ls_read_back_dialog_finalize (GObject *object)
{
  g_object_unref (LS_READ_BACK_DIALOG (object)->hardware);
  G_OBJECT_CLASS (ls_read_back_dialog_parent_class)->finalize (object);
}

static void
ls_read_back_dialog_class_init (LsReadBackDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_read_back_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = ls_read_back_dialog_close_request;
  g_type_ensure (LS_TYPE_PORT_CHOOSER);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/read-back-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, options);
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, port);
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, controller);
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, follow);
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, by_range);
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, range);
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, read_button);
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, LsReadBackDialog, problem);
  gtk_widget_class_bind_template_callback (widget_class, on_read);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_read_back_dialog_init (LsReadBackDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_choice_fill_row (self->controller, LS_CAN_READ_BACK);
}

void
ls_read_back_dialog_present (LsWindow *window)
{
  LsReadBackDialog *self = g_object_new (LS_TYPE_READ_BACK_DIALOG, "transient-for", window, NULL);
  LsDocument *document = ls_window_get_document (window);

  self->hardware = g_object_ref (ls_hardware_for_window (window));
  ls_port_chooser_set_hardware (self->port, self->hardware);
  /* The list begins with the kits, but a panel in the field is likelier to need reading. */
  ls_choice_select (self->controller, ls_controllers_get (0));
  if (document != NULL)
    ls_choice_select (self->controller, ls_document_get_controller (document));
  on_controller_chosen (self);

  g_signal_connect_object (self->controller, "notify::selected", G_CALLBACK (on_controller_chosen),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->hardware, "progress", G_CALLBACK (on_progress), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (self));
}
