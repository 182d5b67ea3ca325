/* Bytes in and out of a session. */
#include "controllers/drivers/ls-session-private.h"

/* A USB adapter holds bytes back for 16 ms, and a busy computer for longer. */
#define PING_TIMEOUT LS_MS (200)
#define ANSWER_TIMEOUT LS_MS (600)
#define ANSWER_QUIET LS_MS (100)
#define MAX_ANSWER 512

/* Waits are cut into slices, so that progress and a cancel get their turn. */
#define SLICE LS_MS (100)

/* Longer than any one reply. */
#define MAX_SETTLE LS_SECONDS (3)

gint64
ls_session_now (LsSession *self)
{
  return ls_link_get_time (self->link);
}

static void
note_traffic (LsSession *self, LsDirection direction, const guint8 *data, gsize length)
{
  self->tally.wire_time += ls_wire_time (length, ls_link_get_baud (self->link));
  if (self->observer.traffic != NULL)
    self->observer.traffic (direction, data, length, self->observer.user_data);
}

void
ls_session_send (LsSession *self, const guint8 *data, gsize length)
{
  if (self->failure != NULL)
    return;

  self->line_free_at =
      ls_session_deadline (self, ls_wire_time (length, ls_link_get_baud (self->link)));
  if (ls_link_write (self->link, data, length, &self->failure))
    note_traffic (self, LS_TO_CONTROLLER, data, length);
}

gint64
ls_session_deadline (LsSession *self, gint64 timeout)
{
  gint64 now = ls_session_now (self);

  return MAX (now, self->line_free_at) + timeout;
}

void
ls_session_set_baud (LsSession *self, guint baud)
{
  if (self->failure != NULL || baud == ls_link_get_baud (self->link))
    return;

  ls_session_skip (self, self->line_free_at);
  if (self->failure == NULL)
    ls_link_set_baud (self->link, baud, &self->failure);
}

static gboolean
fill_input (LsSession *self, gint64 deadline)
{
  while (self->failure == NULL)
    {
      gint64 now = ls_session_now (self);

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
          self->heard_at = ls_session_now (self);
          self->input_at = 0;
          self->input_end = length;
          note_traffic (self, LS_FROM_CONTROLLER, self->input, length);
          return TRUE;
        }
    }
  return FALSE;
}

int
ls_session_peek_byte (LsSession *self, gint64 deadline)
{
  if (self->input_at == self->input_end && !fill_input (self, deadline))
    return LS_NO_BYTE;
  return self->input[self->input_at];
}

int
ls_session_next_byte (LsSession *self, gint64 deadline)
{
  int byte = ls_session_peek_byte (self, deadline);

  self->input_at += byte != LS_NO_BYTE;
  return byte;
}

int
ls_session_next_token (LsSession *self, gint64 deadline)
{
  for (;;)
    {
      int byte = ls_session_next_byte (self, deadline);

      if (byte == LS_NO_BYTE)
        return byte;
      self->heard[byte] = TRUE;

      guint length = self->driver != NULL ? self->driver->measure_report (byte) : 0;
      if (length == 0)
        return byte;

      gint64 report_end = ls_session_now (self) + ANSWER_QUIET;
      self->tally.n_reports++;
      while (--length > 0)
        ls_session_next_byte (self, report_end);
      if (ls_session_now (self) > deadline + MAX_SETTLE)
        return LS_NO_BYTE;
    }
}

void
ls_session_skip (LsSession *self, gint64 deadline)
{
  while (ls_session_next_token (self, deadline) != LS_NO_BYTE)
    ;
}

void
ls_session_await_away (LsSession *self, gint64 duration)
{
  ls_session_skip (self, ls_session_now (self) + duration);
  self->tally.away_time += duration;
}

void
ls_session_settle (LsSession *self, gint64 quiet)
{
  gint64 limit = ls_session_deadline (self, MAX_SETTLE);

  while (ls_session_now (self) < limit
         && ls_session_next_token (self, ls_session_deadline (self, quiet)) != LS_NO_BYTE)
    ;
}

gboolean
ls_session_has_heard (LsSession *self, guint8 byte)
{
  return self->heard[byte];
}

LsOutcome
ls_session_ping (LsSession *self, const guint8 *data, gsize length)
{
  const guint max_tries = 3;

  for (guint tries = 0; tries < max_tries; tries++)
    {
      gboolean refused = FALSE;
      guint n_tokens = 0, n_busy = 0;
      int token;

      ls_session_send (self, data, length);
      gint64 deadline = ls_session_deadline (self, PING_TIMEOUT);
      while ((token = ls_session_next_token (self, deadline)) != LS_NO_BYTE && token != LS_WIRE_ACK)
        {
          refused |= token == LS_WIRE_ERROR;
          n_busy += token != 0 && token == self->driver->busy_byte;
          n_tokens += token != LS_WIRE_DONE;
        }

      if (token == LS_WIRE_ACK)
        return LS_OUTCOME_DONE;
      if (n_busy > 0 && n_busy == n_tokens)
        return LS_OUTCOME_BUSY;
      if (!refused)
        return LS_OUTCOME_SILENCE;
    }
  return LS_OUTCOME_REFUSED;
}

GByteArray *
ls_session_ask (LsSession *self, LsFrame *frame, gboolean (*is_whole) (const GByteArray *answer))
{
  GByteArray *answer = g_byte_array_new ();

  ls_session_skip (self, ls_session_now (self));
  ls_session_send (self, frame->head->data, frame->head->len);
  ls_frame_free (frame);

  gint64 limit = ls_session_deadline (self, ANSWER_TIMEOUT);
  gint64 deadline = limit;
  while (answer->len < MAX_ANSWER && !is_whole (answer))
    {
      int byte = ls_session_next_byte (self, deadline);

      if (byte == LS_NO_BYTE)
        break;
      self->heard[byte] = TRUE;
      g_byte_array_append (answer, &(guint8){ byte }, 1);

      /* A 61 or a report says nothing of when the rest will come. */
      gint64 quiet_at = ls_session_now (self) + ANSWER_QUIET;
      if (self->driver->measure_report (byte) > 0)
        self->tally.n_reports++;
      else if (byte != LS_WIRE_ACK)
        deadline = MIN (quiet_at, limit + ANSWER_TIMEOUT);
    }
  return answer;
}

int
ls_answer_find (const GByteArray *answer, const char *text)
{
  gsize length = strlen (text);

  for (gsize at = 0; at + length <= answer->len; at++)
    if (memcmp (answer->data + at, text, length) == 0)
      return at;
  return -1;
}

gboolean
ls_answer_has_ack_before (const GByteArray *answer, guint at,
                          guint (*measure_report) (guint8 first))
{
  while (at > 0 && measure_report (answer->data[at - 1]) == 1)
    at--;
  return at > 0 && answer->data[at - 1] == LS_WIRE_ACK;
}

gboolean
ls_answer_ends_with_done (const GByteArray *answer)
{
  return answer->len > 0 && answer->data[answer->len - 1] == LS_WIRE_DONE;
}
