/* Bytes in and out of a session. */
#include "protocol/ls-session-private.h"

#include "link/ls-wire.h"

/* A USB adapter holds bytes back for 16 ms, and a busy computer for longer. */
#define PING_TIMEOUT LS_MS (200)
#define ANSWER_TIMEOUT LS_MS (600)
#define ANSWER_QUIET LS_MS (100)
#define MAX_ANSWER 512
#define MAX_REPORT 32
/* There and back, with the time for which a device server gathers bytes into a packet. */
#define NETWORK_DELAY LS_MS (300)

/* Waits are cut into slices, so that progress and a cancel get their turn. */
#define SLICE LS_MS (100)

/* Longer than any one reply, but for a driver's `longest_reply`. */
#define MAX_SETTLE LS_SECONDS (3)

gint64
ls_stream_now (LsSession *self)
{
  return ls_link_get_time (self->link);
}

gint64
ls_stream_get_delay (LsSession *self)
{
  return ls_link_is_remote (self->link) ? NETWORK_DELAY : 0;
}

static gint64
get_wire_time (LsSession *self, gsize length)
{
  return ls_wire_time (length,
                       ls_driver_get_wire_baud (self->driver, ls_link_get_baud (self->link)));
}

static void
note_traffic (LsSession *self, LsDirection direction, const guint8 *data, gsize length)
{
  gint64 paced = direction == LS_FROM_CONTROLLER && self->driver != NULL
                     ? (gint64) length * self->driver->byte_time
                     : 0;

  self->tally.wire_time += paced != 0 ? paced : get_wire_time (self, length);
  self->tally.n_writes += direction == LS_TO_CONTROLLER;
  if (self->observer.traffic != NULL)
    self->observer.traffic (direction, data, length, self->observer.user_data);
}

void
ls_stream_send (LsSession *self, const guint8 *data, gsize length)
{
  if (self->failure != NULL)
    return;

  gint64 now = ls_stream_now (self);
  self->line_free_at = MAX (now, self->line_free_at) + get_wire_time (self, length);
  self->first_sent = length > 0 ? data[0] : LS_NO_BYTE;
  if (ls_link_write (self->link, data, length, &self->failure))
    note_traffic (self, LS_TO_CONTROLLER, data, length);
}

gint64
ls_stream_deadline (LsSession *self, gint64 timeout)
{
  gint64 now = ls_stream_now (self);

  return MAX (now, self->line_free_at) + timeout + ls_stream_get_delay (self);
}

void
ls_session_set_baud (LsSession *self, guint baud)
{
  if (self->failure != NULL || baud == ls_link_get_baud (self->link))
    return;

  ls_stream_skip (self, self->line_free_at);
  if (self->failure == NULL)
    ls_link_set_baud (self->link, baud, &self->failure);
}

static gboolean
fill_input (LsSession *self, gint64 deadline)
{
  while (self->failure == NULL)
    {
      gint64 now = ls_stream_now (self);

      /* A deadline that has passed gets one more look, for this process may have been held up;
       * only one, or a flood of noise would never end. */
      if (now >= deadline)
        {
          if (self->spent_deadline == deadline)
            return FALSE;
          self->spent_deadline = deadline;
        }

      gssize length = ls_link_read (self->link, self->input, sizeof self->input,
                                    MIN (deadline, now + SLICE), &self->failure);
      ls_session_tell_progress (self, FALSE);
      if (length > 0)
        {
          self->heard_at = ls_stream_now (self);
          self->may_echo |= self->input[0] == self->first_sent;
          self->first_sent = LS_NO_BYTE;
          if (self->transcript != NULL)
            g_byte_array_append (self->transcript, self->input, length);
          self->input_at = 0;
          self->input_end = length;
          note_traffic (self, LS_FROM_CONTROLLER, self->input, length);
          return TRUE;
        }
    }
  return FALSE;
}

int
ls_stream_peek_byte (LsSession *self, gint64 deadline)
{
  if (self->input_at == self->input_end && !fill_input (self, deadline))
    return LS_NO_BYTE;
  return self->input[self->input_at];
}

int
ls_stream_next_byte (LsSession *self, gint64 deadline)
{
  int byte = ls_stream_peek_byte (self, deadline);

  self->input_at += byte != LS_NO_BYTE;
  return byte;
}

static void
skip_report (LsSession *self, guint8 first)
{
  gint64 report_end = ls_stream_now (self) + ANSWER_QUIET + ls_stream_get_delay (self);
  guint8 report[MAX_REPORT] = { first };

  self->tally.n_reports++;
  for (gsize n = 1;
       n < MIN (ls_driver_measure_report (self->driver, NULL, report, n), sizeof report); n++)
    report[n] = ls_stream_next_byte (self, report_end);
}

int
ls_stream_next_token (LsSession *self, gint64 deadline)
{
  for (;;)
    {
      int byte = ls_stream_next_byte (self, deadline);

      if (byte == LS_NO_BYTE)
        return byte;
      self->heard[byte] = TRUE;

      if (self->driver == NULL || self->driver->measure_report (byte) == 0)
        return byte;

      skip_report (self, byte);
      if (ls_stream_now (self) > deadline + MAX_SETTLE)
        return LS_NO_BYTE;
    }
}

void
ls_stream_skip (LsSession *self, gint64 deadline)
{
  while (ls_stream_next_token (self, deadline) != LS_NO_BYTE)
    ;
}

void
ls_stream_await_away (LsSession *self, gint64 duration)
{
  ls_stream_skip (self, ls_stream_now (self) + duration);
  self->tally.away_time += duration;
}

gboolean
ls_stream_settle (LsSession *self, gint64 quiet)
{
  gint64 limit = ls_stream_deadline (
      self, MAX_SETTLE + (self->driver != NULL ? self->driver->longest_reply : 0));

  while (ls_stream_now (self) < limit)
    if (ls_stream_next_token (self, ls_stream_deadline (self, quiet)) == LS_NO_BYTE)
      return TRUE;
  return FALSE;
}

gboolean
ls_stream_has_heard (LsSession *self, guint8 byte)
{
  return self->heard[byte];
}

LsOutcome
ls_stream_ping (LsSession *self, const guint8 *data, gsize length)
{
  const guint max_tries = 3;

  for (guint tries = 0; tries < max_tries; tries++)
    {
      gboolean refused = FALSE;
      guint n_tokens = 0, n_busy = 0;
      int token;

      ls_stream_send (self, data, length);
      gint64 deadline = ls_stream_deadline (self, PING_TIMEOUT);
      while ((token = ls_stream_next_token (self, deadline)) != LS_NO_BYTE
             && ls_driver_read_signal (self->driver, token) != LS_SIGNAL_ACK)
        {
          refused |= ls_driver_read_signal (self->driver, token) == LS_SIGNAL_ERROR;
          n_busy += ls_driver_read_signal (self->driver, token) == LS_SIGNAL_BUSY;
          n_tokens += ls_driver_read_signal (self->driver, token) != LS_SIGNAL_DONE;
        }

      if (ls_driver_read_signal (self->driver, token) == LS_SIGNAL_ACK)
        return LS_OUTCOME_DONE;
      if (n_busy > 0 && n_busy == n_tokens)
        return LS_OUTCOME_BUSY;
      if (!refused)
        return LS_OUTCOME_SILENCE;
    }
  return LS_OUTCOME_REFUSED;
}

GByteArray *
ls_stream_ask (LsSession *self, LsCommand *command, gboolean (*is_whole) (const GByteArray *answer))
{
  GByteArray *answer = g_byte_array_new ();

  ls_stream_skip (self, ls_stream_now (self));
  ls_stream_send (self, command->head->data, command->head->len);
  ls_command_free (command);

  gint64 limit = ls_stream_deadline (self, ANSWER_TIMEOUT);
  gint64 deadline = limit;
  while (answer->len < MAX_ANSWER && !is_whole (answer))
    {
      int byte = ls_stream_next_byte (self, deadline);

      if (byte == LS_NO_BYTE)
        break;
      self->heard[byte] = TRUE;
      g_byte_array_append (answer, &(guint8){ byte }, 1);

      /* A 61 or a report says nothing of when the rest will come. */
      gint64 quiet_at = ls_stream_now (self) + ANSWER_QUIET + ls_stream_get_delay (self);
      if (self->driver->measure_report (byte) > 0)
        self->tally.n_reports++;
      else if (ls_driver_read_signal (self->driver, byte) != LS_SIGNAL_ACK)
        deadline = MIN (quiet_at, limit + ANSWER_TIMEOUT);
    }
  return answer;
}

GByteArray *
ls_stream_exchange (LsSession *self, GBytes *bytes, gint64 quiet)
{
  ls_stream_skip (self, ls_stream_now (self));
  self->transcript = g_byte_array_new ();
  ls_stream_send (self, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  ls_stream_settle (self, quiet);
  return g_steal_pointer (&self->transcript);
}

LsPresence
ls_stream_object (LsSession *self, char *reason)
{
  g_free (self->objection);
  self->objection = reason;
  return LS_PRESENCE_OBJECTION;
}
