#include "transfer/ls-connection.h"

#include <glib/gi18n.h>

#include "controllers/ls-controllers.h"
#include "link/ls-port.h"
#include "transfer/ls-tap.h"

#define LISTEN_SLICE (20 * G_TIME_SPAN_MILLISECOND)
#define VIRTUAL_JOB_SPEED 20

typedef struct
{
  const LsController *controller;
  LsMemory *memory;
  LsJobFunc func; /* NULL closes the port */
  gpointer data;
} Job;

struct _LsConnection
{
  GObject parent_instance;

  char *path;
  LsVirtualLink *virtual_link;
  GMainContext *context;
  GAsyncQueue *tasks;
  GCancellable *opening;
  gboolean is_closed;

  /* The worker's own, until it has ended. */
  GThread *worker;
  LsTap *tap;
  GError *failure;

  /* What the worker has to tell, gathered so that the interface is woken seldom. */
  GMutex mutex;
  GPtrArray *entries;
  LsProgress progress;
  gboolean has_progress;
  gboolean is_telling;
};

G_DEFINE_FINAL_TYPE (LsConnection, ls_connection, G_TYPE_OBJECT)

enum
{
  PROGRESS,
  MESSAGES,
  CLOSED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
call_in_context (LsConnection *self, GSourceFunc func)
{
  g_autoptr (GSource) source = g_idle_source_new ();

  g_source_set_priority (source, G_PRIORITY_DEFAULT);
  g_source_set_callback (source, func, g_object_ref (self), g_object_unref);
  g_source_attach (source, self->context);
}

static gboolean
tell (gpointer data)
{
  LsConnection *self = data;

  g_mutex_lock (&self->mutex);
  g_autoptr (GPtrArray) entries = self->entries;
  LsProgress progress = self->progress;
  gboolean has_progress = self->has_progress;
  self->entries = g_ptr_array_new_with_free_func (g_object_unref);
  self->has_progress = self->is_telling = FALSE;
  g_mutex_unlock (&self->mutex);

  if (entries->len > 0)
    g_signal_emit (self, signals[MESSAGES], 0, entries);
  if (has_progress)
    g_signal_emit (self, signals[PROGRESS], 0, &progress);
  return G_SOURCE_REMOVE;
}

/* With the mutex held. */
static void
tell_soon (LsConnection *self)
{
  if (!self->is_telling)
    call_in_context (self, tell);
  self->is_telling = TRUE;
}

static void
on_message (LsMessage *message, gint64 time, gpointer data)
{
  LsConnection *self = data;
  LsLogEntry *entry = ls_log_entry_new (message, time);

  g_mutex_lock (&self->mutex);
  g_ptr_array_add (self->entries, entry);
  tell_soon (self);
  g_mutex_unlock (&self->mutex);
}

static void
on_progress (const LsProgress *progress, gpointer data)
{
  LsConnection *self = data;

  g_mutex_lock (&self->mutex);
  self->progress = *progress;
  if (self->virtual_link != NULL && progress->time_left > 0)
    self->progress.time_left /= VIRTUAL_JOB_SPEED;
  self->has_progress = TRUE;
  tell_soon (self);
  g_mutex_unlock (&self->mutex);
}

static void
on_traffic (LsDirection direction, const guint8 *data, gsize length, gpointer user_data)
{
  ls_tap_feed (((LsConnection *) user_data)->tap, direction, data, length);
}

static void
set_speed (LsConnection *self, guint speed)
{
  if (self->virtual_link != NULL)
    ls_virtual_link_set_speed (self->virtual_link, speed);
}

static void
run_job (LsConnection *self, LsSession *session, GTask *task)
{
  Job *job = g_task_get_task_data (task);
  GError *error = NULL;

  if (job->controller != NULL)
    ls_tap_set_controller (self->tap, job->controller, job->memory);
  ls_session_set_observer (session, (LsObserver){ on_traffic, on_progress, self });
  ls_session_set_cancellable (session, g_task_get_cancellable (task));
  set_speed (self, VIRTUAL_JOB_SPEED);

  gboolean done = job->func (session, job->data, &error);

  set_speed (self, 1);
  ls_session_set_cancellable (session, NULL);
  ls_session_set_observer (session, (LsObserver){ on_traffic, NULL, self });
  if (done)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
serve (LsConnection *self, LsSession *session)
{
  self->tap = ls_tap_new (session, on_message, self);
  set_speed (self, 1);
  while (ls_session_check (session, &self->failure))
    {
      g_autoptr (GTask) task = g_async_queue_try_pop (self->tasks);

      if (task == NULL)
        {
          ls_session_listen (session, LISTEN_SLICE, NULL);
          ls_tap_flush (self->tap, TRUE);
        }
      else if (((Job *) g_task_get_task_data (task))->func != NULL)
        run_job (self, session, task);
      else
        {
          g_task_return_boolean (task, TRUE);
          break;
        }
    }
  ls_tap_flush (self->tap, FALSE);
  g_clear_pointer (&self->tap, ls_tap_free);
}

static void
refuse_waiting (LsConnection *self)
{
  GTask *task;

  while ((task = g_async_queue_try_pop (self->tasks)) != NULL)
    {
      if (self->failure != NULL)
        g_task_return_error (task, g_error_copy (self->failure));
      else
        g_task_return_new_error (task, LS_LINK_ERROR, LS_LINK_ERROR_PORT, "%s",
                                 _ ("The port has been closed."));
      g_object_unref (task);
    }
}

static gboolean
on_worker_ended (gpointer data)
{
  LsConnection *self = data;

  g_thread_join (g_steal_pointer (&self->worker));
  self->is_closed = TRUE;
  refuse_waiting (self);
  g_signal_emit (self, signals[CLOSED], 0, self->failure);
  g_object_unref (self); /* the worker's */
  return G_SOURCE_REMOVE;
}

static gpointer
work (gpointer data)
{
  LsConnection *self = data;
  LsLink *link = self->virtual_link != NULL
                     ? g_object_ref (LS_LINK (self->virtual_link))
                     : ls_port_open (self->path, self->opening, &self->failure);

  if (link != NULL)
    {
      g_autoptr (LsSession) session = ls_session_new (link, ls_controllers_list ());

      /* A job may replace an unplugged link, whose device keeps its name until it is closed. */
      g_object_unref (link);
      serve (self, session);
    }
  call_in_context (self, on_worker_ended);
  return NULL;
}

static void
job_free (gpointer data)
{
  g_clear_object (&((Job *) data)->memory);
  g_free (data);
}

void
ls_connection_run_async (LsConnection *self, const LsController *controller, LsMemory *memory,
                         LsJobFunc func, gpointer data, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);
  Job job = { controller, memory != NULL ? g_object_ref (memory) : NULL, func, data };

  /* The job's own error says what the controller holds, so a cancel must not replace it. */
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), job_free);
  g_async_queue_push (self->tasks, task);
  /* The job may be waiting for a host that does not answer. */
  if (cancellable != NULL)
    g_signal_connect_object (cancellable, "cancelled", G_CALLBACK (g_cancellable_cancel),
                             self->opening, G_CONNECT_SWAPPED);
  if (self->is_closed)
    refuse_waiting (self);
}

gboolean
ls_connection_run_finish (LsConnection *self, GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
ls_connection_close (LsConnection *self)
{
  ls_connection_run_async (self, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
}

static void
ls_connection_finalize (GObject *object)
{
  LsConnection *self = LS_CONNECTION (object);

  g_free (self->path);
  g_clear_object (&self->virtual_link);
  g_main_context_unref (self->context);
  g_async_queue_unref (self->tasks);
  g_object_unref (self->opening);
  g_clear_error (&self->failure);
  g_mutex_clear (&self->mutex);
  g_ptr_array_unref (self->entries);
  G_OBJECT_CLASS (ls_connection_parent_class)->finalize (object);
}

static void
ls_connection_class_init (LsConnectionClass *klass)
{
  static const char *const names[N_SIGNALS] = { "progress", "messages", "closed" };

  G_OBJECT_CLASS (klass)->finalize = ls_connection_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], LS_TYPE_CONNECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
ls_connection_init (LsConnection *self)
{
  self->context = g_main_context_ref_thread_default ();
  self->tasks = g_async_queue_new ();
  self->opening = g_cancellable_new ();
  self->entries = g_ptr_array_new_with_free_func (g_object_unref);
  g_mutex_init (&self->mutex);
}

static LsConnection *
start (const char *path, LsVirtualLink *link)
{
  LsConnection *self = g_object_new (LS_TYPE_CONNECTION, NULL);

  self->path = g_strdup (path);
  g_set_object (&self->virtual_link, link);
  self->worker = g_thread_new ("port", work, g_object_ref (self));
  return self;
}

LsConnection *
ls_connection_new (const char *path)
{
  return start (path, NULL);
}

LsConnection *
ls_connection_new_virtual (LsVirtualLink *link)
{
  return start (NULL, link);
}
