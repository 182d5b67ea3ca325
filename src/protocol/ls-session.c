/* The session's life and its progress. */
#include "protocol/ls-session-private.h"

#include <glib/gi18n.h>

#define ERASE_GRACE LS_SECONDS (1)
#define PROGRESS_INTERVAL LS_MS (100)
/* How much the estimates count for against the pace that has been measured. */
#define PACE_INERTIA LS_SECONDS (2)

LsSession *
ls_session_new (LsLink *link, const LsController *const *models)
{
  LsSession *self = g_new0 (LsSession, 1);

  self->link = g_object_ref (link);
  self->models = models;
  self->meter.remaining = -1;
  self->spent_deadline = G_MININT64;
  self->first_sent = LS_NO_BYTE;
  return self;
}

void
ls_session_free (LsSession *self)
{
  g_object_unref (self->link);
  g_clear_object (&self->memory);
  g_clear_error (&self->failure);
  g_free (self->objection);
  g_free (self);
}

LsLink *
ls_session_get_link (LsSession *self)
{
  return self->link;
}

void
ls_session_set_link (LsSession *self, LsLink *link)
{
  g_set_object (&self->link, link);
  g_clear_error (&self->failure);
  self->input_at = self->input_end = 0;
  self->line_free_at = 0;
}

void
ls_session_set_observer (LsSession *self, LsObserver observer)
{
  self->observer = observer;
}

LsObserver
ls_session_get_observer (LsSession *self)
{
  return self->observer;
}

void
ls_session_set_cancellable (LsSession *self, GCancellable *cancellable)
{
  self->cancellable = cancellable;
}

GCancellable *
ls_session_get_cancellable (LsSession *self)
{
  return self->cancellable;
}

const LsTally *
ls_session_get_tally (LsSession *self)
{
  return &self->tally;
}

const LsStatus *
ls_session_get_status (LsSession *self)
{
  return &self->status;
}

gboolean
ls_session_is_stopped (LsSession *self)
{
  return self->failure != NULL || g_cancellable_is_cancelled (self->cancellable);
}

gboolean
ls_session_check (LsSession *self, GError **error)
{
  if (self->failure != NULL)
    g_propagate_error (error, g_error_copy (self->failure));
  else if (g_cancellable_is_cancelled (self->cancellable))
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled."));
  else
    return TRUE;
  return FALSE;
}

const char *
ls_session_describe_stage (LsStage stage)
{
  static const char *const labels[] = {
    [LS_STAGE_FINDING] = N_ ("Finding the controller"),
    [LS_STAGE_CHECKING] = N_ ("Checking what it holds"),
    [LS_STAGE_PREPARING] = N_ ("Preparing"),
    [LS_STAGE_ERASING] = N_ ("Erasing"),
    [LS_STAGE_WRITING] = N_ ("Writing"),
    [LS_STAGE_VERIFYING] = N_ ("Verifying"),
    [LS_STAGE_READING] = N_ ("Reading"),
    [LS_STAGE_STARTING] = N_ ("Starting"),
    [LS_STAGE_TESTING] = N_ ("Testing"),
  };

  return _ (labels[stage]);
}

void
ls_session_tell_progress (LsSession *self, gboolean at_once)
{
  LsMeter *meter = &self->meter;

  if (self->observer.progress == NULL)
    return;

  gint64 now = ls_stream_now (self);
  if (!at_once && now < meter->told_at + PROGRESS_INTERVAL)
    return;
  meter->told_at = now;

  LsProgress progress = { meter->stage, meter->fraction, -1 };
  if (meter->remaining >= 0)
    {
      gint64 begun =
          MIN (MIN (now - meter->command_start, meter->command_estimate), meter->remaining);
      double pace = (double) (meter->spent + PACE_INERTIA) / (meter->estimated + PACE_INERTIA);
      double fraction = (double) (meter->done + begun) / MAX (meter->done + meter->remaining, 1);

      progress.fraction = meter->fraction = MAX (meter->fraction, fraction);

      /* An erase that is overdue may go on for minutes. */
      if (meter->stage != LS_STAGE_ERASING
          || now - meter->command_start <= meter->command_estimate + ERASE_GRACE)
        progress.time_left = (meter->remaining - begun) * pace;
    }
  self->observer.progress (&progress, self->observer.user_data);
}

void
ls_session_set_stage (LsSession *self, LsStage stage)
{
  if (stage == self->meter.stage)
    return;
  self->meter.stage = stage;
  ls_session_tell_progress (self, TRUE);
}

void
ls_session_expect (LsSession *self, LsStage stage, gint64 remaining)
{
  gboolean is_news = stage != self->meter.stage || stage == LS_STAGE_FINDING;

  if (stage == LS_STAGE_FINDING)
    self->meter = (LsMeter){ 0 };
  self->meter.stage = stage;
  self->meter.remaining = remaining;
  ls_session_tell_progress (self, is_news);
}

static void
count_command (LsSession *self, const LsCommand *command)
{
  LsMeter *meter = &self->meter;

  if (meter->remaining >= 0)
    {
      meter->done += meter->command_estimate;
      meter->remaining = MAX (meter->remaining - meter->command_estimate, 0);
    }
  if (command->kind == LS_COMMAND_PLAIN)
    {
      meter->estimated += meter->command_estimate;
      meter->spent += ls_stream_now (self) - meter->command_start;
    }
  meter->command_estimate = 0;
}

gboolean
ls_session_run (LsSession *self, const LsCommand *command, GBytes **reply, GError **error)
{
  g_autoptr (GByteArray) data = g_byte_array_new ();

  g_return_val_if_fail (self->status.controller != NULL, FALSE);

  if (!ls_session_check (self, error))
    return FALSE;

  memset (self->heard, 0, sizeof self->heard);
  self->meter.command_start = ls_stream_now (self);
  self->meter.command_estimate =
      ls_plan_estimate_command (self->status.controller, command, self->status.baud);

  gboolean done = ls_session_retry (self, command, data, error);
  count_command (self, command);
  if (done && reply != NULL)
    *reply = g_byte_array_free_to_bytes (g_steal_pointer (&data));
  return done;
}

gboolean
ls_session_run_all (LsSession *self, GPtrArray *commands, GError **error)
{
  for (guint i = 0; i < commands->len; i++)
    if (!ls_session_run (self, commands->pdata[i], NULL, error))
      return FALSE;
  return TRUE;
}

GBytes *
ls_session_fetch (LsSession *self, LsCommand *command, GError **error)
{
  GBytes *reply = NULL;

  ls_session_run (self, command, &reply, error);
  ls_command_free (command);
  return reply;
}

gboolean
ls_session_listen (LsSession *self, gint64 duration, GError **error)
{
  ls_stream_skip (self, ls_stream_now (self) + duration);
  return ls_session_check (self, error);
}

void
ls_session_release (LsSession *self)
{
  memset (self->padding, 0, sizeof self->padding);
  if (self->status.controller != NULL && self->driver->release != NULL)
    self->driver->release (self);
}

gboolean
ls_session_fail_not_started (GError **error)
{
  return ls_link_fail (error, LS_LINK_ERROR_NOT_STARTED,
                       _ ("The controller does not come up with the start screen. Leave its "
                          "switches alone, and see that none is stuck."));
}

gboolean
ls_session_fail_not_held (GError **error)
{
  return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                       _ ("The controller no longer holds the last download."));
}

gboolean
ls_session_fail_firmware (const LsStatus *status, const char *what, GError **error)
{
  return ls_link_fail (
      error, LS_LINK_ERROR_REFUSED,
      /* Translators: the last %s is a whole sentence that says what the firmware lacks. */
      _ ("This %s has firmware %s. %s Ask NKK for newer firmware."), status->controller->name,
      status->version, what);
}
