#include "cli/hardware/ls-cli-batch.h"

typedef struct _Batch Batch;

typedef struct
{
  Batch *batch;
  LsCliOutcome *outcome;
  GThread *thread;
  LsProgress progress; /* these two are under the batch's lock */
  gboolean is_finished;
} Worker;

struct _Batch
{
  LsCliPort *ports;
  LsMemory *memory;
  const LsDownloadOptions *options;
  LsCliBatchFunc on_finished;
  GCancellable *cancellable;
  Worker *workers;
  guint n_workers;

  GMutex lock; /* also of the output */
  guint n_finished;
};

static void
clear_outcome (gpointer data)
{
  LsCliOutcome *outcome = data;

  g_date_time_unref (outcome->started);
  g_free (outcome->firmware);
  g_clear_error (&outcome->error);
}

/* An unknown time counts as the shortest, so that a silent port does not hide the others. */
static void
tell_progress (Batch *self)
{
  const LsProgress *slowest = NULL;

  for (guint i = 0; i < self->n_workers; i++)
    if (!self->workers[i].is_finished
        && (slowest == NULL || self->workers[i].progress.time_left > slowest->time_left))
      slowest = &self->workers[i].progress;
  if (slowest != NULL)
    ls_cli_progress_tell_several (&self->ports->progress, slowest, self->n_finished,
                                  self->n_workers);
}

static void
on_progress (const LsProgress *progress, gpointer user_data)
{
  Worker *worker = user_data;

  g_mutex_lock (&worker->batch->lock);
  worker->progress = *progress;
  tell_progress (worker->batch);
  g_mutex_unlock (&worker->batch->lock);
}

static void
download (Worker *worker)
{
  Batch *batch = worker->batch;
  LsCliOutcome *outcome = worker->outcome;
  g_auto (LsCliPort) port = {
    .path = outcome->path,
    .log = batch->ports->log,
    .shares_log = TRUE,
    .on_progress = on_progress,
    .user_data = worker,
  };

  if (!ls_cli_port_open (&port, ls_memory_get_controller (batch->memory), batch->memory,
                         batch->cancellable, &outcome->error))
    return;
  ls_download (port.session, batch->memory, batch->options, &outcome->result, &outcome->error);
  ls_tap_flush (port.tap, FALSE);

  const LsStatus *status = ls_session_get_status (port.session);
  outcome->controller = status->controller;
  if (status->controller != NULL && status->version[0] != '\0')
    outcome->firmware = g_utf8_make_valid (status->version, -1);
}

static gpointer
work (gpointer data)
{
  Worker *worker = data;
  Batch *batch = worker->batch;
  gint64 start = g_get_monotonic_time ();

  worker->outcome->started = g_date_time_new_now_utc ();
  download (worker);
  worker->outcome->duration = g_get_monotonic_time () - start;

  g_mutex_lock (&batch->lock);
  worker->is_finished = TRUE;
  batch->n_finished++;
  ls_cli_progress_erase (&batch->ports->progress);
  batch->on_finished (worker->outcome);
  if (ls_cli_progress_is_terminal (stderr))
    tell_progress (batch);
  g_mutex_unlock (&batch->lock);
  g_main_context_wakeup (NULL);
  return NULL;
}

static gboolean
is_finished (Batch *self)
{
  g_mutex_lock (&self->lock);
  gboolean finished = self->n_finished == self->n_workers;
  g_mutex_unlock (&self->lock);
  return finished;
}

GArray *
ls_cli_batch_run (LsCliPort *ports, LsMemory *memory, const LsDownloadOptions *options,
                  LsCliBatchFunc on_finished, GError **error)
{
  if (!ls_cli_port_open_log (ports, error))
    return NULL;

  guint n = g_strv_length (ports->paths);
  g_autoptr (GCancellable) cancellable = ls_cli_port_catch_signals ();
  g_autofree Worker *workers = g_new (Worker, n);
  GArray *outcomes = g_array_new (FALSE, TRUE, sizeof (LsCliOutcome));
  Batch batch = { ports, memory, options, on_finished, cancellable, workers, n };

  g_array_set_clear_func (outcomes, clear_outcome);
  g_array_set_size (outcomes, n);
  g_mutex_init (&batch.lock);
  for (guint i = 0; i < n; i++)
    {
      workers[i] = (Worker){ &batch, &g_array_index (outcomes, LsCliOutcome, i),
                             .progress = { LS_STAGE_FINDING, .time_left = -1 } };
      workers[i].outcome->path = ports->paths[i];
    }

  /* Not GTask, whose pool would let only ten start at once. */
  for (guint i = 0; i < n; i++)
    workers[i].thread = g_thread_new ("download", work, &workers[i]);
  while (!is_finished (&batch))
    g_main_context_iteration (NULL, TRUE);
  for (guint i = 0; i < n; i++)
    g_thread_join (workers[i].thread);

  g_mutex_clear (&batch.lock);
  ls_cli_port_check_log (ports);
  return outcomes;
}
