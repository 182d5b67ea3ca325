/* One try at one command: sending it, and reading its reply by count. */
#include "controllers/drivers/ls-session-private.h"

/* For the controller to store a cell, on top of the time on the wire. */
#define REPLY_TIMEOUT LS_SECONDS (1)
#define PAUSE_TIMEOUT LS_SECONDS (3)
/* A controller that has been sending 65 and stops has restarted, or its 79 was lost. */
#define ERASE_SILENCE LS_SECONDS (15)
/* Without a 79, this stands in for the end of a command. */
#define BLIND_WAIT LS_MS (60)
/* The most that a controller may leave unread of a frame when it sends its 79. */
#define MAX_SURPLUS 20
#define MAX_LEADING_REPORTS 8

/* A controller that pauses the host has little room left by then, so it is fed in small pieces. */
#define PIECE 32
#define MAX_LEAD 1024

typedef struct
{
  LsSession *session;
  LsAttempt result;
  gboolean acked;
} Try;

static gboolean
end_with (Try *self, LsOutcome outcome)
{
  self->result.outcome = outcome;
  return FALSE;
}

/* Returns FALSE if @token ends the command badly. */
static gboolean
take_token (Try *self, int token)
{
  LsSession *session = self->session;
  const LsDriver *driver = session->driver;

  if (token == LS_NO_BYTE)
    return end_with (self, LS_OUTCOME_SILENCE);
  if (token == LS_WIRE_ERROR)
    {
      if (driver->errors_have_code)
        self->result.code = ls_session_next_byte (session, ls_session_now (session) + BLIND_WAIT);
      return end_with (self, LS_OUTCOME_REFUSED);
    }
  if (driver->fault_byte != 0 && token == driver->fault_byte)
    return end_with (self, LS_OUTCOME_FAULT);
  if (driver->busy_byte != 0 && token == driver->busy_byte && !self->acked)
    return end_with (self, LS_OUTCOME_BUSY);

  self->acked |= token == LS_WIRE_ACK;
  return TRUE;
}

static gboolean
await_ack (Try *self)
{
  gint64 deadline = ls_session_deadline (self->session, REPLY_TIMEOUT);

  while (self->session->status.sends_ack && !self->acked)
    if (!take_token (self, ls_session_next_token (self->session, deadline)))
      return FALSE;
  return TRUE;
}

static gboolean
send_with_pauses (Try *self, const guint8 *data, gsize length)
{
  LsSession *session = self->session;
  gint64 lead_time = ls_wire_time (PIECE + session->lead, session->status.baud);
  gboolean was_paused = FALSE;

  for (gsize at = 0; at < length; at += PIECE)
    {
      gint64 piece_due = session->line_free_at - lead_time;
      gint64 give_up = ls_session_deadline (session, PAUSE_TIMEOUT);
      gboolean paused = FALSE;
      int token;

      while (
          at > 0
          && ((token = ls_session_next_token (session, paused ? give_up : piece_due)) != LS_NO_BYTE
              || paused))
        {
          if (token == LS_WIRE_XOFF || token == LS_WIRE_XON)
            paused = token == LS_WIRE_XOFF;
          was_paused |= paused;
          if (ls_session_now (session) > give_up && token != LS_WIRE_XON)
            return end_with (self, LS_OUTCOME_SILENCE);
          if (take_token (self, token))
            continue;

          /* If this computer let the line run dry, give it more slack. */
          if (!was_paused && ls_session_now (session) > session->line_free_at)
            session->lead = MIN (4 * session->lead + 4 * PIECE, MAX_LEAD);
          return FALSE;
        }
      ls_session_send (session, data + at, MIN (PIECE, length - at));
    }
  return TRUE;
}

static gboolean
send_frame (Try *self, const LsFrame *frame)
{
  g_autoptr (GBytes) encoded = ls_frame_encode (frame);
  gsize length;
  const guint8 *data = g_bytes_get_data (encoded, &length);

  if (self->session->driver->pauses)
    return send_with_pauses (self, data, length);

  gsize ahead = frame->body_waits ? frame->head->len : length;
  ls_session_send (self->session, data, ahead);
  if (ahead < length)
    {
      if (!await_ack (self))
        return FALSE;
      ls_session_send (self->session, data + ahead, length - ahead);
    }
  return TRUE;
}

/* What took the place of raw data can be told only once the data has failed to come. */
static LsOutcome
explain_short_data (const LsDriver *driver, const GByteArray *reply)
{
  if (reply->len == 0)
    return LS_OUTCOME_SILENCE;
  if (driver->fault_byte != 0 && reply->data[0] == driver->fault_byte)
    return LS_OUTCOME_FAULT;
  return reply->data[0] == LS_WIRE_ERROR ? LS_OUTCOME_REFUSED : LS_OUTCOME_GARBLED;
}

static gboolean
read_data (Try *self, const LsFrame *frame, GByteArray *reply)
{
  LsSession *session = self->session;
  gint64 deadline = ls_session_deadline (
      session,
      REPLY_TIMEOUT + 2 * ls_wire_time (ls_frame_get_traffic (frame), session->status.baud));

  while (reply->len < frame->reply_length)
    {
      guint value = 0;

      /* Raw data may hold any byte; between hex digits, reports and errors stand out. */
      for (int digit = 0; digit < (frame->reply_is_hex ? 2 : 1); digit++)
        {
          int byte = frame->reply_is_hex ? ls_session_next_token (session, deadline)
                                         : ls_session_next_byte (session, deadline);

          if (byte == LS_NO_BYTE)
            return end_with (self, explain_short_data (session->driver, reply));
          if (!frame->reply_is_hex)
            value = byte;
          else if (g_ascii_isxdigit (byte) && !g_ascii_islower (byte))
            value = value << 4 | g_ascii_xdigit_value (byte);
          else
            return take_token (self, byte) && end_with (self, LS_OUTCOME_GARBLED);
        }
      g_byte_array_append (reply, &(guint8){ value }, 1);
    }
  return TRUE;
}

/* A report between the 61 and raw data cannot be told from data until the 79 fails to follow it.
 * Then the data starts after the report, and runs on for as much longer. */
static gboolean
drop_leading_reports (Try *self, const LsFrame *frame, GByteArray *reply)
{
  LsSession *session = self->session;
  guint length;

  for (guint n = 0;
       n < MAX_LEADING_REPORTS && (length = session->driver->measure_report (reply->data[0])) > 0;
       n++)
    {
      int next = ls_session_peek_byte (session, ls_session_deadline (session, REPLY_TIMEOUT));

      if (next == LS_WIRE_DONE || next == LS_NO_BYTE || length > reply->len)
        break;
      session->heard[reply->data[0]] = TRUE;
      session->tally.n_reports++;
      g_byte_array_remove_range (reply, 0, length);
      if (!read_data (self, frame, reply))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_reply (Try *self, const LsFrame *frame, GByteArray *reply)
{
  return read_data (self, frame, reply)
         && (reply->len == 0 || frame->reply_is_hex || !self->session->status.sends_done
             || drop_leading_reports (self, frame, reply));
}

static gboolean
await_done (Try *self, const LsFrame *frame)
{
  LsSession *session = self->session;
  gboolean blind = !session->status.sends_done;
  gint64 deadline = ls_session_deadline (session, blind ? BLIND_WAIT : REPLY_TIMEOUT);

  for (;;)
    {
      int token = ls_session_next_token (session, deadline);

      if (token == LS_WIRE_DONE || (token == LS_NO_BYTE && blind))
        return TRUE;
      if (!take_token (self, token))
        return FALSE;
      /* More data than was asked for means that the count has slipped. */
      if (frame->reply_length > 0)
        return end_with (self, LS_OUTCOME_GARBLED);
    }
}

static gboolean
await_erase (Try *self)
{
  LsSession *session = self->session;
  gint64 start = ls_session_now (session);
  gint64 limit = start + LS_LONGEST_ERASE;
  gint64 give_up = limit;
  gboolean says_busy = FALSE;
  int token = LS_NO_BYTE;

  while (token != LS_WIRE_DONE)
    {
      gint64 now = ls_session_now (session);

      if (now >= give_up || ls_session_is_stopped (session))
        return end_with (self, now >= limit && says_busy ? LS_OUTCOME_BUSY : LS_OUTCOME_SILENCE);

      token = ls_session_next_token (session, now + BLIND_WAIT);
      says_busy |= token == session->driver->busy_byte;
      if (token == session->driver->busy_byte)
        give_up = MIN (now + ERASE_SILENCE, limit);
      else if (token != LS_NO_BYTE && !take_token (self, token))
        return FALSE;
    }
  session->tally.away_time += ls_session_now (session) - start;
  return TRUE;
}

LsAttempt
ls_session_attempt (LsSession *self, const LsFrame *frame, GByteArray *reply)
{
  Try attempt = { .session = self };

  /* Nothing that came before the command can be its answer. */
  ls_session_skip (self, ls_session_now (self));

  attempt.result.sent = send_frame (&attempt, frame);
  if (!attempt.result.sent || !await_ack (&attempt) || !read_reply (&attempt, frame, reply)
      || !(frame->kind == LS_FRAME_ERASE ? await_erase (&attempt) : await_done (&attempt, frame)))
    return attempt.result;

  /* An early 79 comes either from a controller that wanted less than it was sent, or over USB,
   * where the baud rate means nothing. */
  gint64 surplus_end = ls_session_now (self) + ls_wire_time (MAX_SURPLUS, self->status.baud);
  if (self->line_free_at <= surplus_end)
    ls_session_skip (self, self->line_free_at);
  self->line_free_at = 0;

  if (self->failure != NULL && !self->status.sends_done)
    attempt.result.outcome = LS_OUTCOME_SILENCE;
  return attempt.result;
}
