/* One try at one command: sending it, and reading its reply by count. */
#include "protocol/ls-session-private.h"

#include "link/ls-wire.h"

/* For the controller to store a chunk, on top of the time on the wire. */
#define REPLY_TIMEOUT LS_SECONDS (1)
#define PAUSE_TIMEOUT LS_SECONDS (3)
/* A controller that has been sending 65 and stops has restarted, or its 79 was lost. */
#define ERASE_SILENCE LS_SECONDS (15)
/* Without a 79, this stands in for the end of a command. */
#define BLIND_WAIT LS_MS (60)
/* The most that a controller may leave unread of a command when it sends its 79. */
#define MAX_SURPLUS 20
#define MAX_LEADING_REPORTS 8

/* A controller that pauses the host has little room left by then, so it is fed in small pieces. */
#define PIECE 32
#define MAX_LEAD 1024
/* Slowed down, the gaps between pieces must still be far shorter than its time-out. */
#define SLOW_PIECE 8
#define MAX_SLOWNESS 4
/* No controller's buffer is taken to be smaller. */
#define LEAST_BUFFER 64
/* A refusal that comes this long after the last byte is a time-out. */
#define LEAST_TIMEOUT LS_MS (35)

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
  if (ls_driver_read_signal (session->driver, token) == LS_SIGNAL_ERROR)
    {
      gint64 now = ls_stream_now (session);

      /* Over a network, nobody knows when the last byte left the wire. */
      self->result.timed_out =
          session->status.is_remote || now >= session->line_free_at + LEAST_TIMEOUT;
      if (driver->errors_have_code)
        self->result.code =
            ls_stream_next_byte (session, now + BLIND_WAIT + ls_stream_get_delay (session));
      return end_with (self, LS_OUTCOME_REFUSED);
    }
  if (ls_driver_read_signal (session->driver, token) == LS_SIGNAL_FAULT)
    return end_with (self, LS_OUTCOME_FAULT);
  if (ls_driver_read_signal (session->driver, token) == LS_SIGNAL_BUSY && !self->acked)
    return end_with (self, LS_OUTCOME_BUSY);

  self->acked |= ls_driver_read_signal (session->driver, token) == LS_SIGNAL_ACK;
  return TRUE;
}

static gboolean
await_ack (Try *self)
{
  gint64 deadline = ls_stream_deadline (self->session, REPLY_TIMEOUT);

  while (self->session->status.sends_ack && !self->acked)
    if (!take_token (self, ls_stream_next_token (self->session, deadline)))
      return FALSE;
  return TRUE;
}

static gboolean
send_with_pauses (Try *self, const guint8 *data, gsize length)
{
  LsSession *session = self->session;
  gint64 lead_time = ls_wire_time (PIECE + session->lead, session->status.baud);
  gsize piece = session->slowness > 0 ? SLOW_PIECE : PIECE;

  /* What is on its way when the 13 comes must fit in the rest of the buffer. So a slowed session
   * does not run ahead, but lets the line rest after each piece. */
  if (session->slowness > 0)
    lead_time = -ls_wire_time (piece * ((1u << session->slowness) - 1), session->status.baud);

  for (gsize at = 0; at < length; at += piece)
    {
      gint64 piece_due = session->line_free_at - lead_time;
      gint64 give_up = ls_stream_deadline (session, PAUSE_TIMEOUT);
      gboolean paused = FALSE;
      int token;

      while (
          at > 0
          && ((token = ls_stream_next_token (session, paused ? give_up : piece_due)) != LS_NO_BYTE
              || paused))
        {
          if (token == LS_BYTE_XOFF || token == LS_BYTE_XON)
            paused = token == LS_BYTE_XOFF;
          self->result.was_paused |= paused;
          if (ls_stream_now (session) > give_up && token != LS_BYTE_XON)
            return end_with (self, LS_OUTCOME_SILENCE);
          if (take_token (self, token))
            continue;

          /* If this computer let the line run dry, give it more slack. */
          if (!self->result.was_paused && ls_stream_now (session) > session->line_free_at)
            session->lead = MIN (4 * session->lead + 4 * PIECE, MAX_LEAD);
          return FALSE;
        }
      ls_stream_send (session, data + at, MIN (piece, length - at));
    }
  return TRUE;
}

gboolean
ls_session_slow_down (LsSession *self, const LsCommand *command)
{
  if (!self->driver->pauses || ls_command_get_length (command) <= LEAST_BUFFER)
    return FALSE;
  self->slowness = MIN (self->slowness + 1, MAX_SLOWNESS);
  return TRUE;
}

static gboolean
send_command (Try *self, const LsCommand *command)
{
  g_autoptr (GBytes) encoded = ls_command_encode (command);
  gsize length;
  const guint8 *data = g_bytes_get_data (encoded, &length);

  if (self->session->driver->pauses)
    return send_with_pauses (self, data, length);

  gsize ahead = command->body_waits ? command->head->len : length;
  ls_stream_send (self->session, data, ahead);
  if (ahead < length)
    {
      if (!await_ack (self))
        return FALSE;
      ls_stream_send (self->session, data + ahead, length - ahead);
    }
  return TRUE;
}

/* What took the place of raw data can be told only once the data has failed to come. */
static LsOutcome
explain_short_data (const LsDriver *driver, const GByteArray *reply)
{
  if (reply->len == 0)
    return LS_OUTCOME_SILENCE;
  if (ls_driver_read_signal (driver, reply->data[0]) == LS_SIGNAL_FAULT)
    return LS_OUTCOME_FAULT;
  return ls_driver_read_signal (driver, reply->data[0]) == LS_SIGNAL_ERROR ? LS_OUTCOME_REFUSED
                                                                           : LS_OUTCOME_GARBLED;
}

static gboolean
read_data (Try *self, const LsCommand *command, GByteArray *reply)
{
  LsSession *session = self->session;
  gint64 deadline = ls_stream_deadline (
      session,
      REPLY_TIMEOUT + 2 * ls_wire_time (ls_command_get_traffic (command), session->status.baud));

  while (reply->len < command->reply_length)
    {
      guint value = 0;

      /* A slow sender is given up on only when it falls silent. */
      if (session->driver->byte_time != 0)
        deadline = ls_stream_deadline (session, REPLY_TIMEOUT);

      /* Raw data may hold any byte; between hex digits, reports and errors stand out. */
      for (int digit = 0; digit < (command->reply_is_hex ? 2 : 1); digit++)
        {
          int byte = command->reply_is_hex ? ls_stream_next_token (session, deadline)
                                           : ls_stream_next_byte (session, deadline);

          if (byte == LS_NO_BYTE)
            return end_with (self, explain_short_data (session->driver, reply));
          if (!command->reply_is_hex)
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
drop_leading_reports (Try *self, const LsCommand *command, GByteArray *reply)
{
  LsSession *session = self->session;
  guint length;

  for (guint n = 0;
       n < MAX_LEADING_REPORTS && (length = session->driver->measure_report (reply->data[0])) > 0;
       n++)
    {
      int next = ls_stream_peek_byte (session, ls_stream_deadline (session, REPLY_TIMEOUT));

      if (ls_driver_read_signal (session->driver, next) == LS_SIGNAL_DONE || next == LS_NO_BYTE
          || length > reply->len)
        break;
      session->heard[reply->data[0]] = TRUE;
      session->tally.n_reports++;
      g_byte_array_remove_range (reply, 0, length);
      if (!read_data (self, command, reply))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_reply (Try *self, const LsCommand *command, GByteArray *reply)
{
  return read_data (self, command, reply)
         && (reply->len == 0 || command->reply_is_hex || !self->session->status.sends_done
             || drop_leading_reports (self, command, reply));
}

static gboolean
await_done (Try *self, const LsCommand *command)
{
  LsSession *session = self->session;
  gboolean blind = !session->status.sends_done;
  gint64 deadline = ls_stream_deadline (session, blind ? BLIND_WAIT : REPLY_TIMEOUT);

  /* The 61 has been through the network's delay already. */
  if (blind && self->acked)
    deadline -= ls_stream_get_delay (session);

  for (;;)
    {
      int token = ls_stream_next_token (session, deadline);

      if (ls_driver_read_signal (session->driver, token) == LS_SIGNAL_DONE
          || (token == LS_NO_BYTE && blind))
        return TRUE;
      /* Which bank is meant, and so whether it is busy, may come out only after the 61. */
      if (session->driver->busy_wait != 0 && command->body == NULL
          && ls_driver_read_signal (session->driver, token) == LS_SIGNAL_BUSY)
        return end_with (self, LS_OUTCOME_BUSY);
      if (!take_token (self, token))
        return FALSE;
      /* More data than was asked for means that the count has slipped. */
      if (command->reply_length > 0)
        return end_with (self, LS_OUTCOME_GARBLED);
    }
}

static gboolean
await_erase (Try *self, LsRegion region)
{
  LsSession *session = self->session;
  gint64 start = ls_stream_now (session);
  gint64 limit = start + MAX (LS_LONGEST_ERASE, session->driver->longest_erase);
  gint64 give_up = limit;
  gboolean says_busy = FALSE;
  int token = LS_NO_BYTE;

  while (ls_driver_read_signal (session->driver, token) != LS_SIGNAL_DONE)
    {
      gint64 now = ls_stream_now (session);

      if (now >= give_up || ls_session_is_stopped (session))
        return end_with (self, now >= limit && says_busy ? LS_OUTCOME_BUSY : LS_OUTCOME_SILENCE);

      token = ls_stream_next_token (session, now + BLIND_WAIT);
      says_busy |= ls_driver_read_signal (session->driver, token) == LS_SIGNAL_BUSY;
      if (ls_driver_read_signal (session->driver, token) == LS_SIGNAL_BUSY)
        give_up = MIN (now + ERASE_SILENCE, limit);
      else if (token != LS_NO_BYTE && !take_token (self, token))
        return FALSE;
    }
  session->tally.erase_times.of[region] = ls_stream_now (session) - start;
  session->tally.away_time += session->tally.erase_times.of[region];
  return TRUE;
}

LsAttempt
ls_session_attempt (LsSession *self, const LsCommand *command, GByteArray *reply)
{
  Try attempt = { .session = self };

  /* Nothing that came before the command can be its answer. */
  ls_stream_skip (self, ls_stream_now (self));

  attempt.result.sent = send_command (&attempt, command);
  if (!attempt.result.sent || !await_ack (&attempt) || !read_reply (&attempt, command, reply)
      || !(command->kind == LS_COMMAND_ERASE ? await_erase (&attempt, command->region)
                                             : await_done (&attempt, command)))
    return attempt.result;

  /* An early 79 comes either from a controller that wanted less than it was sent, or over USB,
   * where the baud rate means nothing. */
  gint64 surplus_end = ls_stream_now (self) + ls_wire_time (MAX_SURPLUS, self->status.baud);
  if (self->line_free_at <= surplus_end)
    ls_stream_skip (self, self->line_free_at);
  self->line_free_at = 0;

  if (self->failure != NULL && !self->status.sends_done)
    attempt.result.outcome = LS_OUTCOME_SILENCE;
  return attempt.result;
}
