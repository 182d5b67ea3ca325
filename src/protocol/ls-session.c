/* The session's life, its progress and its one retry loop. */
#include "protocol/ls-session-private.h"

#include <glib/gi18n.h>

#define MAX_TRIES 6
#define BUSY_WAIT LS_MS (150)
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
  return self;
}

void
ls_session_free (LsSession *self)
{
  g_object_unref (self->link);
  g_clear_object (&self->memory);
  g_clear_error (&self->failure);
  g_free (self);
}

LsLink *
ls_session_get_link (LsSession *self)
{
  return self->link;
}

void
ls_session_set_observer (LsSession *self, LsObserver observer)
{
  self->observer = observer;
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

static gboolean
fail_attempt (LsSession *self, const LsAttempt *attempt, GError **error)
{
  const char *name = self->status.controller->name;

  if (!ls_session_check (self, error))
    return FALSE;

  switch (attempt->outcome)
    {
    case LS_OUTCOME_REFUSED:
      if (self->driver->describe_code != NULL)
        return ls_link_fail (error, LS_LINK_ERROR_REFUSED,
                             _ ("The %s keeps refusing a command (%s). Check the cable."), name,
                             self->driver->describe_code (attempt->code));
      return ls_link_fail (error, LS_LINK_ERROR_REFUSED,
                           _ ("The %s keeps refusing a command. Check the cable."), name);
    case LS_OUTCOME_BUSY:
      return ls_link_fail (error, LS_LINK_ERROR_BUSY,
                           _ ("The %s stays busy. Switch it off and on again."), name);
    case LS_OUTCOME_GARBLED:
      return ls_link_fail (error, LS_LINK_ERROR_GARBLED,
                           _ ("The answers of the %s keep arriving damaged. Check the cable."),
                           name);
    case LS_OUTCOME_FAULT:
      return ls_link_fail (error, LS_LINK_ERROR_STORAGE,
                           _ ("The %s cannot reach its microSD card. Switch it off, then reseat or "
                              "replace the card."),
                           name);
    default:
      return ls_link_fail (error, LS_LINK_ERROR_NO_ANSWER,
                           _ ("The %s on %s has stopped answering. Check its cable and its power."),
                           name, ls_link_get_name (self->link));
    }
}

/* Tries until the controller is no longer busy. */
static LsAttempt
attempt_when_free (LsSession *self, const LsCommand *command, GByteArray *reply)
{
  gint64 limit = ls_stream_now (self) + LS_LONGEST_ERASE;

  for (;;)
    {
      g_byte_array_set_size (reply, 0);

      LsAttempt attempt = ls_session_attempt (self, command, reply);
      if (attempt.outcome != LS_OUTCOME_BUSY || ls_stream_now (self) >= limit
          || ls_session_is_stopped (self))
        return attempt;
      ls_stream_skip (self, ls_stream_deadline (self, BUSY_WAIT));
    }
}

static gboolean
run_with_retries (LsSession *self, const LsCommand *command, GByteArray *reply, GError **error)
{
  for (guint tries = 1;; tries++)
    {
      LsAttempt attempt = command->kind == LS_COMMAND_REBOOT
                              ? ls_session_reboot (self, command, tries == 1)
                              : attempt_when_free (self, command, reply);

      if (attempt.outcome == LS_OUTCOME_DONE)
        return TRUE;

      g_debug ("Command %02X failed with outcome %d, on try %u", command->head->data[0],
               attempt.outcome, tries);
      self->tally.n_troubles++;
      if (attempt.outcome == LS_OUTCOME_BUSY || ls_session_is_stopped (self)
          || (command->kind == LS_COMMAND_REBOOT && attempt.outcome == LS_OUTCOME_SILENCE))
        return fail_attempt (self, &attempt, error);

      /* What was left of it is being read as new commands, and may be answered. */
      ls_stream_settle (self, self->driver->command_gap);
      if (!ls_session_regain (self, NULL))
        return fail_attempt (self, &(LsAttempt){ LS_OUTCOME_SILENCE }, error);

      if (self->driver->spoils != NULL && self->driver->spoils (command, &attempt))
        return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                             _ ("Writes to the %s keep failing half way. Check the cable."),
                             self->status.controller->name);
      if (tries == MAX_TRIES)
        return fail_attempt (self, &attempt, error);
    }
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

  gboolean done = run_with_retries (self, command, data, error);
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
  if (self->status.controller != NULL && self->driver->release != NULL)
    self->driver->release (self);
}

gboolean
ls_session_fail_not_started (GError **error)
{
  return ls_link_fail (error, LS_LINK_ERROR_NOT_STARTED,
                       _ ("The controller does not come up with the start screen. Leave its "
                          "switches alone, and check the cable."));
}

gboolean
ls_session_fail_not_held (GError **error)
{
  return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                       _ ("The controller no longer holds the last download."));
}
