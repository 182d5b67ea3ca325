/* The one retry loop, and the cause that it names when it gives up. */
#include "protocol/ls-session-private.h"

#include <glib/gi18n.h>

#define MAX_TRIES 6
/* A lost byte times out too, so a board must do it this often before it is sent padding. */
#define TIMEOUTS_FOR_PADDING 3
#define BUSY_WAIT LS_MS (150)

static char *
describe_command (LsSession *self, const LsCommand *command)
{
  g_autoptr (GBytes) bytes = ls_command_encode (command);

  return ls_syntax_describe_bytes (bytes, self->status.controller, self->status.n_switches,
                                   self->memory);
}

static char *
explain_failure (LsSession *self, const LsAttempt *attempt, gboolean is_steady)
{
  if (attempt->was_paused)
    return g_strdup (_ ("Its buffer overflows even at the slowest pace: use a faster microSD card, "
                        "or an adapter with less latency."));
  if (is_steady)
    return g_strdup_printf (
        _ ("It answers other commands, so its firmware, %s, may differ from the manual."),
        self->status.version);
  return g_strdup (_ ("Check the cable."));
}

/* @is_steady says that every try ended alike, with clean answers in between: that is no noise. */
static gboolean
fail_attempt (LsSession *self, const LsCommand *command, const LsAttempt *attempt,
              gboolean is_steady, GError **error)
{
  const char *name = self->status.controller->name;

  if (!ls_session_check (self, error))
    return FALSE;
  if (attempt->outcome == LS_OUTCOME_BUSY)
    return ls_link_fail (error, LS_LINK_ERROR_BUSY,
                         _ ("The %s stays busy. Switch it off and on again."), name);
  if (attempt->outcome == LS_OUTCOME_FAULT)
    return ls_link_fail (error, LS_LINK_ERROR_STORAGE,
                         _ ("The %s cannot reach its microSD card. Switch it off, then reseat or "
                            "replace the card."),
                         name);

  g_autofree char *what = describe_command (self, command);
  g_autofree char *cure = explain_failure (self, attempt, is_steady);
  if (attempt->outcome == LS_OUTCOME_REFUSED && self->driver->describe_code != NULL)
    return ls_link_fail (
        error, LS_LINK_ERROR_REFUSED,
        /* Translators: the last %s of each of these is a whole sentence on the cause. */
        _ ("The %s keeps refusing the command “%s” (%s). %s"), name, what,
        self->driver->describe_code (attempt->code), cure);
  if (attempt->outcome == LS_OUTCOME_REFUSED)
    return ls_link_fail (error, LS_LINK_ERROR_REFUSED,
                         _ ("The %s keeps refusing the command “%s”. %s"), name, what, cure);
  return ls_link_fail (error, LS_LINK_ERROR_GARBLED,
                       _ ("The %s does not answer the command “%s” as it should. %s"), name, what,
                       cure);
}

static gboolean
fail_gone (LsSession *self, const LsCommand *command, GError **error)
{
  const char *name = self->status.controller->name, *port = ls_link_get_name (self->link);

  if (!ls_session_check (self, error))
    return FALSE;
  if (command->kind == LS_COMMAND_REBOOT)
    return ls_link_fail (
        error, LS_LINK_ERROR_NO_ANSWER,
        _ ("The %s on %s has not come back a minute after a reboot. Switch it off and on again."),
        name, port);
  return ls_link_fail (error, LS_LINK_ERROR_NO_ANSWER,
                       _ ("The %s on %s has stopped answering. Check its cable and its power."),
                       name, port);
}

/* Tries until the controller is no longer busy, and less often once that has proved not brief. */
static LsAttempt
attempt_when_free (LsSession *self, const LsCommand *command, GByteArray *reply)
{
  gint64 start = ls_stream_now (self);
  gint64 wait = self->driver->busy_wait != 0 ? self->driver->busy_wait : BUSY_WAIT;
  gint64 limit = start + LS_LONGEST_ERASE;

  for (;;)
    {
      g_byte_array_set_size (reply, 0);

      LsAttempt attempt = ls_session_attempt (self, command, reply);
      if (attempt.outcome != LS_OUTCOME_BUSY || ls_stream_now (self) >= limit
          || ls_session_is_stopped (self))
        return attempt;
      ls_stream_skip (self, ls_stream_now (self) + wait);
      wait = MIN (wait + (ls_stream_now (self) > start + BUSY_WAIT ? wait : 0), BUSY_WAIT);
    }
}

/* The time-out is the only check that these protocols have, and needless padding would stand in for
 * a lost byte. So a block goes without until the board has shown that it waits for more. */
static LsAttempt
attempt_at_its_length (LsSession *self, const LsCommand *command, GByteArray *reply)
{
  LsPadding *padding = &self->padding[command->head->data[0]];
  LsCommand exact = *command;

  if (command->padding == 0)
    return attempt_when_free (self, command, reply);
  if (command->region == LS_REGION_ATTRIBUTES
      && self->status.attribute_length > self->status.n_switches)
    *padding = LS_PADDING_WANTED;

  for (guint n_timeouts = 1;; n_timeouts++)
    {
      exact.is_padded = *padding == LS_PADDING_WANTED;

      LsAttempt attempt = attempt_when_free (self, &exact, reply);
      if (*padding == LS_PADDING_UNKNOWN && attempt.outcome == LS_OUTCOME_DONE
          && self->status.sends_done)
        *padding = LS_PADDING_UNWANTED;
      if (*padding != LS_PADDING_UNKNOWN || !attempt.timed_out || ls_session_is_stopped (self))
        return attempt;
      if (n_timeouts == TIMEOUTS_FOR_PADDING)
        *padding = LS_PADDING_WANTED;
    }
}

/* The spelling that last worked comes first, and the other follows a refusal. */
static LsAttempt
attempt_either_spelling (LsSession *self, const LsCommand *command, GByteArray *reply)
{
  g_autoptr (GByteArray) head =
      g_byte_array_append (g_byte_array_new (), command->head->data, command->head->len);
  LsCommand other = *command;

  other.head = head;
  head->data[1] = command->other_second;

  LsAttempt attempt = attempt_when_free (self, self->wants_other_second ? &other : command, reply);
  if (attempt.outcome != LS_OUTCOME_REFUSED)
    return attempt;
  attempt = attempt_when_free (self, self->wants_other_second ? command : &other, reply);
  self->wants_other_second ^= attempt.outcome == LS_OUTCOME_DONE;
  return attempt;
}

static void
count_trouble (LsSession *self, const LsCommand *command, const LsAttempt *attempt, guint tries)
{
  g_debug ("Command %02X failed with outcome %d, on try %u", command->head->data[0],
           attempt->outcome, tries);
  self->tally.n_troubles++;
  if (attempt->outcome == LS_OUTCOME_FAULT || attempt->outcome == LS_OUTCOME_BUSY)
    return;

  /* Old firmware overflows without asking for a pause, which looks like noise at first. */
  if ((attempt->was_paused || tries > 1) && ls_session_slow_down (self, command))
    self->tally.n_overruns++;
  else
    self->tally.n_noisy++;
}

gboolean
ls_session_retry (LsSession *self, const LsCommand *command, GByteArray *reply, GError **error)
{
  LsAttempt last = { 0 };
  gboolean is_steady = TRUE;

  for (guint tries = 1;; tries++)
    {
      LsAttempt attempt =
          command->kind == LS_COMMAND_REBOOT ? ls_session_reboot (self, command, tries == 1)
          : command->other_second != 0       ? attempt_either_spelling (self, command, reply)
                                             : attempt_at_its_length (self, command, reply);
      guint n_missed = 0;

      if (attempt.outcome == LS_OUTCOME_DONE)
        return TRUE;

      count_trouble (self, command, &attempt, tries);
      if (command->kind == LS_COMMAND_REBOOT && attempt.outcome == LS_OUTCOME_SILENCE)
        return fail_gone (self, command, error);
      if (attempt.outcome == LS_OUTCOME_BUSY || ls_session_is_stopped (self))
        return fail_attempt (self, command, &attempt, FALSE, error);

      /* What was left of it is being read as new commands, and may be answered. */
      ls_stream_settle (self, self->driver->command_gap);
      if (!ls_session_regain (self, self->driver->patience, &n_missed))
        return fail_gone (self, command, error);

      if (self->driver->spoils != NULL && self->driver->spoils (command, &attempt))
        {
          g_autofree char *what = describe_command (self, command);

          return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                               _ ("Writes to the %s keep failing half way, last at the command "
                                  "“%s”. Check the cable."),
                               self->status.controller->name, what);
        }

      is_steady &=
          n_missed == 0
          && (tries == 1 || (attempt.outcome == last.outcome && attempt.code == last.code));
      last = attempt;
      if (tries == MAX_TRIES)
        return fail_attempt (self, command, &attempt, is_steady, error);
    }
}
