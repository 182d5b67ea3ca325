#include "app/hardware/ls-hardware-status.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "transfer/ls-download.h"

struct _LsHardwareStatus
{
  GtkBox parent_instance;

  LsHardware *hardware;
  LsDocument *document;
  gboolean is_stale;
  char *result_port;

  GtkLabel *estimate;
  GtkWidget *busy;
  GtkLabel *stage;
  GtkProgressBar *progress;
  GtkMenuButton *result;
  GtkLabel *details;
  GtkWidget *show_virtual;
};

G_DEFINE_FINAL_TYPE (LsHardwareStatus, ls_hardware_status, GTK_TYPE_BOX)

typedef struct
{
  LsMemory *memory;
  LsRecord *record;
  char *closed_port; /* whose record is on disk */
} Estimate;

static void
estimate_free (gpointer data)
{
  Estimate *estimate = data;

  g_object_unref (estimate->memory);
  g_clear_pointer (&estimate->record, ls_record_unref);
  g_free (estimate->closed_port);
  g_free (estimate);
}

static gpointer
estimate_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Estimate *estimate = data;

  if (estimate->closed_port != NULL)
    estimate->record = ls_record_load_for_path (estimate->closed_port);
  return ls_time_format (ls_download_estimate (estimate->memory, estimate->record));
}

static void update_estimate (LsHardwareStatus *self);

static void
on_estimated (gpointer owner, gpointer job, gpointer time, const GError *error)
{
  LsHardwareStatus *self = owner;
  g_autofree char *text = g_strdup_printf (_ ("Download takes about %s"), (const char *) time);

  gtk_label_set_text (self->estimate, text);
  if (self->is_stale)
    update_estimate (self);
}

static const LsTaskKind estimating = {
  .policy = LS_TASK_LATEST,
  .run = estimate_in_thread,
  .done = on_estimated,
  .free_job = estimate_free,
  .free_result = g_free,
};

static void
update_estimate (LsHardwareStatus *self)
{
  LsMemory *memory = ls_document_get_memory (self->document);
  LsRecord *record = ls_hardware_get_record (self->hardware);

  self->is_stale = ls_task_is_pending (self, &estimating);
  if (self->is_stale || memory == NULL || ls_hardware_is_busy (self->hardware))
    return;
  if (!ls_memory_check_sound (memory, NULL))
    {
      gtk_label_set_text (self->estimate, _ ("Errors prevent a download"));
      return;
    }

  Estimate estimate = { g_object_ref (memory), record != NULL ? ls_record_ref (record) : NULL };
  if (record == NULL && !ls_hardware_is_virtual (self->hardware))
    estimate.closed_port = g_strdup (ls_hardware_get_port (self->hardware));

  ls_task_start (self, &estimating, g_memdup2 (&estimate, sizeof estimate));
}

static void
hide_result (LsHardwareStatus *self)
{
  gtk_widget_hide (GTK_WIDGET (self->result));
  gtk_widget_set_visible (GTK_WIDGET (self->estimate), !ls_hardware_is_busy (self->hardware));
}

static void
on_hardware_changed (LsHardwareStatus *self)
{
  gboolean busy = ls_hardware_is_busy (self->hardware);

  gtk_widget_set_visible (self->busy, busy);
  gtk_widget_set_visible (self->show_virtual,
                          ls_hardware_get_virtual_link (self->hardware) != NULL);
  if (busy || !gtk_widget_get_visible (GTK_WIDGET (self->result))
      || g_strcmp0 (self->result_port, ls_hardware_get_port (self->hardware)) != 0)
    hide_result (self);
  update_estimate (self);
}

static void
on_progress (LsHardwareStatus *self, const LsProgress *progress)
{
  g_autofree char *text = ls_hardware_describe_progress (progress);

  gtk_label_set_text (self->stage, text);
  ls_hardware_show_progress (progress, self->progress);
}

void
ls_hardware_status_set_result (LsHardwareStatus *self, const char *word, const char *details)
{
  g_free (self->result_port);
  self->result_port = g_strdup (ls_hardware_get_port (self->hardware));
  gtk_menu_button_set_label (self->result, word);
  gtk_label_set_text (self->details, details);
  gtk_widget_show (GTK_WIDGET (self->result));
  gtk_widget_hide (GTK_WIDGET (self->estimate));
}

void
ls_hardware_status_show_details (LsHardwareStatus *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self->result)))
    gtk_menu_button_popup (self->result);
}

static void
ls_hardware_status_finalize (GObject *object)
{
  g_object_unref (LS_HARDWARE_STATUS (object)->hardware);
  g_object_unref (LS_HARDWARE_STATUS (object)->document);
  g_free (LS_HARDWARE_STATUS (object)->result_port);
  G_OBJECT_CLASS (ls_hardware_status_parent_class)->finalize (object);
}

static void
ls_hardware_status_class_init (LsHardwareStatusClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_hardware_status_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/hardware/status.ui");
  gtk_widget_class_bind_template_child (widget_class, LsHardwareStatus, estimate);
  gtk_widget_class_bind_template_child (widget_class, LsHardwareStatus, busy);
  gtk_widget_class_bind_template_child (widget_class, LsHardwareStatus, stage);
  gtk_widget_class_bind_template_child (widget_class, LsHardwareStatus, progress);
  gtk_widget_class_bind_template_child (widget_class, LsHardwareStatus, result);
  gtk_widget_class_bind_template_child (widget_class, LsHardwareStatus, details);
  gtk_widget_class_bind_template_child (widget_class, LsHardwareStatus, show_virtual);
}

static void
ls_hardware_status_init (LsHardwareStatus *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

LsHardwareStatus *
ls_hardware_status_new (LsHardware *hardware, LsDocument *document)
{
  LsHardwareStatus *self = g_object_new (LS_TYPE_HARDWARE_STATUS, NULL);

  self->hardware = g_object_ref (hardware);
  self->document = g_object_ref (document);
  g_signal_connect_object (hardware, "changed", G_CALLBACK (on_hardware_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (hardware, "progress", G_CALLBACK (on_progress), self, G_CONNECT_SWAPPED);

  g_signal_connect_object (document, "compiled", G_CALLBACK (update_estimate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (hide_result), self, G_CONNECT_SWAPPED);
  on_hardware_changed (self);
  return self;
}
