#include "app/hardware/ls-hardware.h"

#include <glib/gi18n.h>

#include "app/shell/ls-ui.h"
#include "protocol/ls-driver.h"
#include "transfer/ls-download.h"

#define KEY "ls-hardware"
/* Enough for the whole download of a full IS-C3201. */
#define MAX_LOG 10000

struct _LsHardware
{
  GObject parent_instance;

  LsWindow *window; /* NULL once it has closed */
  char *port;
  LsConnection *connection;
  LsVirtualLink *virtual_link;

  LsRecord *record;
  GCancellable *running;
  GListStore *log;
  guint n_occupants;
  gboolean has_hidden_ping; /* the last command was one */
};

G_DEFINE_FINAL_TYPE (LsHardware, ls_hardware, G_TYPE_OBJECT)

enum
{
  CHANGED,
  PROGRESS,
  SWITCH,
  INTERRUPTING,
  DISCONNECTED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

typedef enum
{
  JOB_SEEN,
  JOB_UNSEEN,
  JOB_OCCUPYING,
} JobKind;

typedef struct
{
  LsHardware *hardware;
  LsHardwareJob job;
  JobKind kind;
  LsRecord *record;
} Run;

static gboolean
is_byte (const LsMessage *message, guint8 byte)
{
  return g_bytes_get_size (message->bytes) == 1
         && *(const guint8 *) g_bytes_get_data (message->bytes, NULL) == byte;
}

/* A runner's five pings a second, and their answers, would bury all else. */
static gboolean
hides (LsHardware *self, const LsMessage *message)
{
  if (message->direction == LS_FROM_CONTROLLER)
    return self->has_hidden_ping && is_byte (message, LS_BYTE_ACK);
  self->has_hidden_ping = self->n_occupants > 0 && is_byte (message, LS_BYTE_PING);
  return self->has_hidden_ping;
}

static void
on_messages (LsHardware *self, GPtrArray *all)
{
  guint n_old = g_list_model_get_n_items (G_LIST_MODEL (self->log));
  g_autoptr (GPtrArray) entries = g_ptr_array_sized_new (all->len);

  for (guint i = 0; i < all->len; i++)
    if (!hides (self, ls_log_entry_get_message (all->pdata[i])))
      g_ptr_array_add (entries, all->pdata[i]);
  if (entries->len == 0)
    return;

  g_list_store_splice (self->log, n_old, 0, entries->pdata, entries->len);
  if (n_old + entries->len > MAX_LOG + MAX_LOG / 10)
    g_list_store_splice (self->log, 0, n_old + entries->len - MAX_LOG, NULL, 0);

  for (guint i = 0; i < entries->len; i++)
    {
      const LsMessage *message = ls_log_entry_get_message (entries->pdata[i]);

      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        if (ls_switch_set_has (message->pressed | message->released, sw))
          g_signal_emit (self, signals[SWITCH], 0, sw, ls_switch_set_has (message->pressed, sw),
                         message->contact);
    }
}

static void
on_progress (LsHardware *self, const LsProgress *progress)
{
  if (self->running != NULL)
    g_signal_emit (self, signals[PROGRESS], 0, progress);
}

static void
drop_connection (LsHardware *self)
{
  g_signal_handlers_disconnect_by_data (self->connection, self);
  g_clear_object (&self->connection);
  g_clear_object (&self->virtual_link);
  g_clear_pointer (&self->record, ls_record_unref);
  g_signal_emit (self, signals[DISCONNECTED], 0);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
on_closed (LsHardware *self, const GError *error)
{
  /* A job that it cut short has said so already, with more to tell. */
  if (g_object_get_data (G_OBJECT (self->connection), "failure-told") == NULL
      && g_error_matches (error, LS_LINK_ERROR, LS_LINK_ERROR_UNPLUGGED) && self->running == NULL)
    ls_window_toast (GTK_WIDGET (self->window), error->message);
  drop_connection (self);
}

void
ls_hardware_release (LsHardware *self)
{
  if (self->connection == NULL)
    return;

  g_signal_emit (self, signals[INTERRUPTING], 0);
  ls_connection_close (self->connection);
  drop_connection (self);
}

static void
connect_for (LsHardware *self, const LsController *controller)
{
  if (self->virtual_link != NULL
      && ls_virtual_link_get_controller (self->virtual_link) != controller)
    ls_hardware_release (self);
  if (self->connection != NULL)
    return;

  if (ls_hardware_is_virtual (self))
    {
      g_autoptr (LsEmulator) emulator = ls_emulator_new (controller);

      self->virtual_link = LS_VIRTUAL_LINK (ls_virtual_link_new (emulator));

      self->connection = ls_connection_new_virtual (self->virtual_link);
    }
  else
    self->connection = ls_connection_new (self->port);

  g_signal_connect_swapped (self->connection, "messages", G_CALLBACK (on_messages), self);
  g_signal_connect_swapped (self->connection, "progress", G_CALLBACK (on_progress), self);
  g_signal_connect_swapped (self->connection, "closed", G_CALLBACK (on_closed), self);

  /* The program must not end while the controller is being put back in order. */
  g_application_hold (g_application_get_default ());
  g_signal_connect_swapped (self->connection, "closed", G_CALLBACK (g_application_release),
                            g_application_get_default ());
}

static gboolean
run_on_worker (LsSession *session, gpointer data, GError **error)
{
  Run *run = data;
  gboolean done = run->job.run (session, run->job.data, error);

  if (run->kind == JOB_SEEN)
    run->record = ls_record_load (ls_session_get_link (session));
  return done;
}

static void
on_job_done (GObject *connection, GAsyncResult *result, gpointer data)
{
  g_autofree Run *run = data;
  g_autoptr (LsHardware) self = run->hardware;
  g_autoptr (LsRecord) record = run->record;
  g_autoptr (GError) error = NULL;

  ls_connection_run_finish (LS_CONNECTION (connection), result, &error);
  if (g_error_matches (error, LS_LINK_ERROR, LS_LINK_ERROR_UNPLUGGED))
    g_object_set_data (connection, "failure-told", self);

  if (run->kind == JOB_OCCUPYING)
    self->n_occupants--;
  if (run->kind == JOB_SEEN)
    {
      g_clear_object (&self->running);
      g_clear_pointer (&self->record, ls_record_unref);
      if (self->connection == LS_CONNECTION (connection))
        self->record = g_steal_pointer (&record);
    }
  if (run->job.done != NULL && run->job.owner != NULL && self->window != NULL)
    run->job.done (run->job.owner, run->job.data, error);
  if (self->window != NULL)
    g_signal_emit (self, signals[CHANGED], 0);

  g_clear_weak_pointer (&run->job.owner);
  if (run->job.free_data != NULL)
    run->job.free_data (run->job.data);
}

static void
start (LsHardware *self, const LsHardwareJob *job, JobKind kind, GCancellable *cancellable)
{
  Run *run = g_new0 (Run, 1);

  *run = (Run){ g_object_ref (self), *job, kind };
  run->job.owner = NULL;
  g_set_weak_pointer (&run->job.owner, job->owner);

  connect_for (self, job->controller);
  ls_connection_run_async (self->connection, job->controller, job->memory, run_on_worker, run,
                           cancellable, on_job_done, run);
}

void
ls_hardware_run (LsHardware *self, const LsHardwareJob *job)
{
  g_return_if_fail (self->running == NULL);

  self->running = g_cancellable_new ();
  g_signal_emit (self, signals[INTERRUPTING], 0);
  start (self, job, JOB_SEEN, self->running);
  g_signal_emit (self, signals[CHANGED], 0);
  on_progress (self, &(LsProgress){ LS_STAGE_FINDING, 0, -1 });
}

void
ls_hardware_queue (LsHardware *self, const LsHardwareJob *job)
{
  start (self, job, JOB_UNSEEN, NULL);
}

void
ls_hardware_occupy (LsHardware *self, const LsHardwareJob *job, GCancellable *cancellable)
{
  self->n_occupants++;
  start (self, job, JOB_OCCUPYING, cancellable);
  g_signal_emit (self, signals[CHANGED], 0);
}

gboolean
ls_hardware_is_busy (LsHardware *self)
{
  return self->running != NULL;
}

void
ls_hardware_cancel (LsHardware *self)
{
  g_cancellable_cancel (self->running);
}

const char *
ls_hardware_get_port (LsHardware *self)
{
  return self->port;
}

void
ls_hardware_set_port (LsHardware *self, const char *port)
{
  if (g_str_equal (port, self->port))
    return;

  g_free (self->port);
  self->port = g_strdup (port);
  /* Next time, a pseudo-terminal's number will be somebody's shell. */
  if (!g_str_has_prefix (port, "/dev/pts/") && g_utf8_validate (port, -1, NULL))
    g_settings_set_string (ls_ui_get_settings (), "last-port", port);

  ls_hardware_release (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

gboolean
ls_hardware_is_virtual (LsHardware *self)
{
  return self->port[0] == '\0';
}

gboolean
ls_hardware_is_connected (LsHardware *self)
{
  return self->connection != NULL;
}

LsVirtualLink *
ls_hardware_get_virtual_link (LsHardware *self)
{
  return self->virtual_link;
}

LsRecord *
ls_hardware_get_record (LsHardware *self)
{
  return self->record;
}

GListModel *
ls_hardware_get_log (LsHardware *self)
{
  return G_LIST_MODEL (self->log);
}

void
ls_hardware_clear_log (LsHardware *self)
{
  g_list_store_remove_all (self->log);
}

char *
ls_hardware_describe_progress (const LsProgress *progress)
{
  const char *stage = ls_session_describe_stage (progress->stage);

  if (progress->time_left < 0)
    return g_strdup_printf (_ ("%s…"), stage);

  g_autofree char *left = ls_time_format (progress->time_left);
  return g_strdup_printf (_ ("%s, about %s left"), stage, left);
}

void
ls_hardware_show_progress (const LsProgress *progress, GtkProgressBar *bar)
{
  if (progress->time_left < 0)
    gtk_progress_bar_pulse (bar);
  else
    gtk_progress_bar_set_fraction (bar, progress->fraction);
}

static void
on_window_gone (LsHardware *self)
{
  self->window = NULL;
  ls_hardware_cancel (self);
  ls_hardware_release (self);
}

static void
ls_hardware_finalize (GObject *object)
{
  LsHardware *self = LS_HARDWARE (object);

  g_free (self->port);
  g_object_unref (self->log);
  G_OBJECT_CLASS (ls_hardware_parent_class)->finalize (object);
}

static guint
add_signal (const char *name)
{
  return g_signal_new (name, LS_TYPE_HARDWARE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                       0);
}

static void
ls_hardware_class_init (LsHardwareClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_hardware_finalize;
  signals[CHANGED] = add_signal ("changed");
  signals[INTERRUPTING] = add_signal ("interrupting");
  signals[DISCONNECTED] = add_signal ("disconnected");
  signals[PROGRESS] = g_signal_new ("progress", LS_TYPE_HARDWARE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SWITCH] = g_signal_new ("switch", LS_TYPE_HARDWARE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 3, G_TYPE_UINT, G_TYPE_BOOLEAN, G_TYPE_UINT);
}

static void
ls_hardware_init (LsHardware *self)
{
  self->port = g_settings_get_string (ls_ui_get_settings (), "last-port");
  self->log = g_list_store_new (LS_TYPE_LOG_ENTRY);
}

LsHardware *
ls_hardware_for_window (LsWindow *window)
{
  LsHardware *self = g_object_get_data (G_OBJECT (window), KEY);

  if (self == NULL)
    {
      self = g_object_new (LS_TYPE_HARDWARE, NULL);
      self->window = window;
      g_object_set_data_full (G_OBJECT (window), KEY, self, g_object_unref);
      g_signal_connect_object (window, "unrealize", G_CALLBACK (on_window_gone), self,
                               G_CONNECT_SWAPPED);
    }
  return self;
}
