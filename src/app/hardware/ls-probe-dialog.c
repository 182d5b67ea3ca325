#include "app/hardware/ls-probe-dialog.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-port-chooser.h"
#include "app/hardware/ls-probe-job.h"
#include "app/hardware/ls-probe-results.h"
#include "app/hardware/ls-virtual-switches.h"

#define WATCH_MS 50

struct _LsProbeDialog
{
  AdwWindow parent_instance;

  LsHardware *hardware;
  LsDocument *document;
  LsProbeJob *job; /* the hardware's, while it runs */
  LsProbeScene scene;
  guint watch_source;
  gboolean is_measured; /* the step in hand tells how far it is */

  AdwWindowTitle *title;
  GtkButton *close_button;
  GtkWidget *start_button;
  GtkStack *pages;
  LsPortChooser *port;
  GtkLabel *problem, *step, *question;
  GtkProgressBar *progress;
  LsVirtualSwitches *switches;
  GtkBox *choices;
};

G_DEFINE_FINAL_TYPE (LsProbeDialog, ls_probe_dialog, ADW_TYPE_WINDOW)

static void
on_chosen (LsProbeDialog *self, GtkButton *button)
{
  if (self->job != NULL)
    ls_probe_job_answer (self->job, self->scene.serial,
                         GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "answer")));
}

static void
add_choice (LsProbeDialog *self, const char *label, int answer, const char *style)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  if (style != NULL)
    gtk_widget_add_css_class (button, style);
  g_object_set_data (G_OBJECT (button), "answer", GINT_TO_POINTER (answer));
  g_signal_connect_object (button, "clicked", G_CALLBACK (on_chosen), self, G_CONNECT_SWAPPED);
  gtk_box_append (self->choices, button);
}

static void
show_scene (LsProbeDialog *self)
{
  const LsProbeScene *scene = &self->scene;
  gboolean asks = scene->question != NULL;
  GtkWidget *old;

  /* Or the focus would move on to Stop, for the next Enter to hit. */
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  while ((old = gtk_widget_get_first_child (GTK_WIDGET (self->choices))) != NULL)
    gtk_box_remove (self->choices, old);

  self->is_measured = FALSE;
  gtk_label_set_text (self->step, scene->is_consent ? _ ("Write to the Controller?") : scene->step);
  gtk_label_set_text (self->question, asks ? scene->question : "");
  gtk_widget_set_visible (GTK_WIDGET (self->question), asks);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), !asks);
  gtk_widget_set_visible (GTK_WIDGET (self->switches),
                          ls_hardware_is_virtual (self->hardware) && !scene->is_consent);
  gtk_progress_bar_set_show_text (self->progress, FALSE);
  if (!asks)
    return;

  for (int i = 0; scene->choices != NULL && scene->choices[i].id != NULL; i++)
    add_choice (self, _ (scene->choices[i].label), i,
                scene->is_consent && i == 0 ? "destructive-action" : NULL);
  if (!scene->is_consent)
    add_choice (self, _ ("Skip"), LS_QUESTION_SKIPPED, "flat");

  /* The last choice claims nothing and writes nothing. */
  GtkWidget *last = gtk_widget_get_last_child (GTK_WIDGET (self->choices));
  gtk_accessible_update_property (GTK_ACCESSIBLE (last), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  scene->question, -1);
  gtk_widget_grab_focus (last);
}

static gboolean
watch (gpointer data)
{
  LsProbeDialog *self = data;

  if (ls_probe_job_update_scene (self->job, &self->scene))
    show_scene (self);
  if (!self->is_measured)
    gtk_progress_bar_pulse (self->progress);
  return G_SOURCE_CONTINUE;
}

/* Only the backup knows how long it will take. */
static void
on_progress (LsProbeDialog *self, const LsProgress *progress)
{
  g_autofree char *text = ls_hardware_describe_progress (progress);

  self->is_measured = progress->time_left >= 0;
  gtk_progress_bar_set_show_text (self->progress, self->is_measured);
  gtk_progress_bar_set_text (self->progress, text);
  if (self->is_measured)
    ls_hardware_show_progress (progress, self->progress);
}

static void
set_job (LsProbeDialog *self, LsProbeJob *job)
{
  self->job = job;
  ls_probe_job_clear_scene (&self->scene);
  g_clear_handle_id (&self->watch_source, g_source_remove);
  if (job != NULL)
    self->watch_source = g_timeout_add (WATCH_MS, watch, self);
  gtk_button_set_label (self->close_button, job != NULL ? _ ("_Stop") : _ ("_Close"));
  gtk_widget_set_sensitive (GTK_WIDGET (self->close_button), TRUE);
  gtk_widget_set_visible (self->start_button, FALSE);
}

static void
on_done (gpointer owner, gpointer job, const GError *error)
{
  LsProbeDialog *self = owner;
  LsProbeReport *report = ls_probe_job_steal_report (job);

  set_job (self, NULL);
  if (report == NULL)
    {
      gtk_label_set_text (self->problem, error->message);
      gtk_widget_set_visible (GTK_WIDGET (self->problem), TRUE);
      gtk_widget_set_visible (self->start_button, TRUE);
      gtk_stack_set_visible_child_name (self->pages, "start");
      return;
    }

  GtkWidget *results =
      ls_probe_results_new (self->document, report, ls_probe_job_describe_saving (job), error);
  /* Or the page would hand the focus to its first label, and select all of that. */
  gtk_widget_grab_focus (GTK_WIDGET (self->close_button));
  gtk_stack_add_child (self->pages, results);
  gtk_stack_set_visible_child (self->pages, results);
}

static void
on_start (LsProbeDialog *self)
{
  const LsController *controller = ls_document_get_controller (self->document);

  if (ls_hardware_is_busy (self->hardware))
    return;

  set_job (self, ls_probe_job_new (controller));
  ls_hardware_run (self->hardware, &(LsHardwareJob){ controller, NULL, ls_probe_job_run, on_done,
                                                     self, self->job, ls_probe_job_free });

  LsVirtualLink *link = ls_hardware_get_virtual_link (self->hardware);
  if (link != NULL)
    ls_virtual_switches_show (self->switches, link, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->switches), link != NULL);
  gtk_stack_set_visible_child_name (self->pages, "running");
}

/* It stays open until the backup is back, and then says what the controller holds. */
static gboolean
ls_probe_dialog_close_request (GtkWindow *window)
{
  LsProbeDialog *self = LS_PROBE_DIALOG (window);

  if (self->job == NULL)
    return GTK_WINDOW_CLASS (ls_probe_dialog_parent_class)->close_request (window);
  ls_hardware_cancel (self->hardware);
  gtk_widget_set_sensitive (GTK_WIDGET (self->close_button), FALSE);
  return TRUE;
}

static void
ls_probe_dialog_unmap (GtkWidget *widget)
{
  g_clear_handle_id (&LS_PROBE_DIALOG (widget)->watch_source, g_source_remove);
  GTK_WIDGET_CLASS (ls_probe_dialog_parent_class)->unmap (widget);
}

static void
ls_probe_dialog_finalize (GObject *object)
{
  LsProbeDialog *self = LS_PROBE_DIALOG (object);

  ls_probe_job_clear_scene (&self->scene);
  g_object_unref (self->hardware);
  g_object_unref (self->document);
  G_OBJECT_CLASS (ls_probe_dialog_parent_class)->finalize (object);
}

static void
ls_probe_dialog_class_init (LsProbeDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_probe_dialog_finalize;
  widget_class->unmap = ls_probe_dialog_unmap;
  GTK_WINDOW_CLASS (klass)->close_request = ls_probe_dialog_close_request;
  g_type_ensure (LS_TYPE_PORT_CHOOSER);
  g_type_ensure (LS_TYPE_VIRTUAL_SWITCHES);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/probe-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, title);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, close_button);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, start_button);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, port);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, problem);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, step);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, question);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, switches);
  gtk_widget_class_bind_template_child (widget_class, LsProbeDialog, choices);
  gtk_widget_class_bind_template_callback (widget_class, on_start);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_probe_dialog_init (LsProbeDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ls_probe_dialog_present (LsWindow *window)
{
  LsProbeDialog *self = g_object_new (LS_TYPE_PROBE_DIALOG, "transient-for", window, NULL);

  self->hardware = g_object_ref (ls_hardware_for_window (window));
  self->document = g_object_ref (ls_window_get_document (window));
  adw_window_title_set_subtitle (self->title, ls_document_get_controller (self->document)->name);
  ls_port_chooser_set_hardware (self->port, self->hardware);
  g_signal_connect_object (self->hardware, "progress", G_CALLBACK (on_progress), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (self));
}
