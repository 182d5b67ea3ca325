#include "transfer/run/ls-courier.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"
#include "link/ls-wire.h"
#include "protocol/ls-stream.h"

/* A busy computer at either end must not pass for a lost link. */
#define REPLY_TIMEOUT LS_SECONDS (1)
/* No one wait counts for more. Beyond it this process was held up, and with it the system's
 * drivers or an emulator may have been. */
#define SLICE LS_MS (100)
#define MAX_TRIES 3
#define USUAL_BUSY_WAIT LS_MS (20)
#define LONGEST_BUSY LS_SECONDS (3)
/* For what is left of a failed command, or of a reply, to pass. */
#define SHORT_GAP LS_MS (100)
/* A report with no stated end is over after the first of these. Half a one is lost after both. */
#define REPORT_GAP LS_MS (2)
#define REPORT_TIMEOUT LS_MS (400)
#define MAX_DIGITS 1024

struct _LsCourier
{
  LsSession *session;
  LsLink *link;
  const LsDriver *driver;
  LsCourierOwner owner;
  LsAttendant attendant;
  GError *failure;

  LsReportContext context;
  GByteArray *input; /* the start of a report */
  gint64 heard_at, answered_at;
  gint64 line_free_at;
  gboolean awaits_code; /* of a refusal */
  gboolean is_paused;   /* its next 11 is no reboot */

  /* Of the command that is under way. */
  guint n_acks;
  gboolean is_done, has_sent_body;
  LsOutcome trouble; /* LS_OUTCOME_DONE for none */
  GByteArray *digits;
};

static gint64
get_now (LsCourier *self)
{
  return ls_link_get_time (self->link);
}

static const LsStatus *
get_status (LsCourier *self)
{
  return ls_session_get_status (self->session);
}

static void
observe (LsCourier *self, LsDirection direction, const guint8 *data, gsize length)
{
  LsObserver observer = ls_session_get_observer (self->session);

  if (observer.traffic != NULL)
    observer.traffic (direction, data, length, observer.user_data);
}

void
ls_courier_fail_restarted (LsCourier *self)
{
  if (self->failure == NULL)
    ls_link_fail (&self->failure, LS_LINK_ERROR_NOT_STARTED, _ ("The %s on %s has restarted."),
                  get_status (self)->controller->name, ls_link_get_name (self->link));
}

static void
take_signal (LsCourier *self, guint8 byte)
{
  switch (ls_driver_read_signal (self->driver, byte))
    {
    case LS_SIGNAL_ACK:
      self->n_acks++;
      return;
    case LS_SIGNAL_DONE:
      self->is_done = TRUE;
      return;
    case LS_SIGNAL_ERROR:
      self->awaits_code = self->driver->errors_have_code;
      self->trouble = LS_OUTCOME_REFUSED;
      return;
    case LS_SIGNAL_BUSY:
      /* Which bank is meant, and so whether it is busy, may come out only after the 61. */
      if (self->n_acks == 0 || (self->driver->busy_wait != 0 && !self->has_sent_body))
        self->trouble = LS_OUTCOME_BUSY;
      return;
    case LS_SIGNAL_FAULT:
      self->trouble = LS_OUTCOME_FAULT;
      return;
    case LS_SIGNAL_NONE:
      break;
    }

  if (byte == LS_BYTE_XON && self->driver->ready_wait != 0 && !self->is_paused)
    ls_courier_fail_restarted (self);
  else if (byte == LS_BYTE_XON || byte == LS_BYTE_XOFF)
    self->is_paused = byte == LS_BYTE_XOFF && self->driver->pauses;
  else if (g_ascii_isxdigit (byte) && !self->is_done && self->digits->len < MAX_DIGITS)
    g_byte_array_append (self->digits, &byte, 1);
}

/* Returns how many bytes that took; 0 if @data does not start with a whole report. */
static gsize
take_report (LsCourier *self, const guint8 *data, gsize length)
{
  LsReportContext context = self->context;
  LsMessage message = { LS_FROM_CONTROLLER };
  gsize used = self->driver->describe_report (&context, data, length, &message);

  if (used > 0)
    {
      context.down = (context.down | message.pressed) & ~message.released;
      self->context = context;
      self->owner.on_report (&message, data[0], self->owner.user_data);
    }
  g_free (message.text);
  return used;
}

static void
parse (LsCourier *self)
{
  gint64 quiet = get_now (self) - self->heard_at;
  gsize at = 0;

  while (at < self->input->len && self->failure == NULL)
    {
      const guint8 *data = self->input->data + at;
      gsize left = self->input->len - at;

      if (self->awaits_code)
        {
          self->awaits_code = FALSE;
          at++;
          continue;
        }

      gsize needed = ls_driver_measure_report (self->driver, &self->context, data, left);
      if (needed > left && quiet < REPORT_GAP)
        break;

      gsize used = needed > 0 ? take_report (self, data, left) : 0;
      if (used == 0 && needed > left && quiet < REPORT_TIMEOUT)
        break;
      if (used == 0)
        take_signal (self, data[0]);
      at += MAX (used, 1);
    }
  g_byte_array_remove_range (self->input, 0, at);
}

static void
receive (LsCourier *self, gint64 deadline)
{
  guint8 buffer[4096];
  gssize length = ls_link_read (self->link, buffer, sizeof buffer, deadline, &self->failure);

  if (length > 0)
    {
      self->heard_at = get_now (self);
      g_byte_array_append (self->input, buffer, length);
      observe (self, LS_FROM_CONTROLLER, buffer, length);
    }
  parse (self);
}

static gboolean
on_input (gpointer user_data)
{
  LsCourier *self = user_data;

  receive (self, get_now (self));
  return self->failure == NULL;
}

static void
wait_once (LsCourier *self, gint64 deadline)
{
  gint64 wanted = self->owner.attend (self->owner.user_data);

  ls_courier_wait (self, MIN (deadline, wanted), NULL);
}

static void
wait_out (LsCourier *self, gint64 deadline)
{
  while (self->failure == NULL && get_now (self) < deadline)
    wait_once (self, deadline);
}

static gboolean
check (LsCourier *self, GError **error)
{
  if (self->failure != NULL)
    g_propagate_error (error, g_error_copy (self->failure));
  return self->failure == NULL;
}

gboolean
ls_courier_wait (LsCourier *self, gint64 deadline, GError **error)
{
  gint64 gap_end = self->heard_at + REPORT_GAP;

  if (self->input->len > 0)
    deadline = MIN (deadline, get_now (self) < gap_end ? gap_end : self->heard_at + REPORT_TIMEOUT);
  if (self->failure == NULL)
    receive (self, deadline);
  return check (self, error);
}

static gint64
get_wire_time (LsCourier *self, gsize length)
{
  return ls_wire_time (length, ls_driver_get_wire_baud (self->driver, get_status (self)->baud));
}

static void
transmit (LsCourier *self, const guint8 *data, gsize length)
{
  g_autoptr (GError) problem = NULL;

  if (self->failure != NULL || length == 0)
    return;
  self->line_free_at = get_now (self) + get_wire_time (self, length);
  observe (self, LS_TO_CONTROLLER, data, length);
  if (!ls_link_write (self->link, data, length, &problem) && self->failure == NULL)
    self->failure = g_steal_pointer (&problem);
}

static gint64
count_time_since (LsCourier *self, gint64 start)
{
  return MIN (get_now (self) - start, SLICE);
}

/* Until it has sent so many 61s and, with @needs_done, a 79. */
static LsOutcome
await (LsCourier *self, guint n_acks, gboolean needs_done, gsize reply_length)
{
  gint64 patience = MAX (self->line_free_at - get_now (self), 0)
                    + get_wire_time (self, reply_length) + REPLY_TIMEOUT
                    + ls_stream_get_delay (self->session);

  for (gboolean is_late = FALSE; self->failure == NULL;)
    {
      if (self->trouble != LS_OUTCOME_DONE)
        return self->trouble;
      if (self->n_acks >= n_acks && (self->is_done || !needs_done))
        return LS_OUTCOME_DONE;
      if (is_late)
        break;

      /* The last look comes when the time is up, for what has arrived meanwhile. */
      gint64 start = get_now (self);
      is_late = patience <= 0;
      wait_once (self, start + CLAMP (patience, 0, SLICE));
      patience -= count_time_since (self, start);
    }
  return LS_OUTCOME_SILENCE;
}

static void
begin_attempt (LsCourier *self)
{
  self->n_acks = 0;
  self->is_done = self->has_sent_body = FALSE;
  self->trouble = LS_OUTCOME_DONE;
  g_byte_array_set_size (self->digits, 0);
}

/* The data is the last of the digits, since a report string may have come before it. */
static LsOutcome
take_data (LsCourier *self, const LsCommand *command, GByteArray *reply)
{
  guint n_digits = 2 * command->reply_length, value;

  if (self->digits->len < n_digits)
    return LS_OUTCOME_GARBLED;
  for (guint at = self->digits->len - n_digits; at < self->digits->len; at += 2)
    {
      if (!ls_hex_parse_digits (self->digits->data + at, 2, &value))
        return LS_OUTCOME_GARBLED;
      g_byte_array_append (reply, &(guint8){ value }, 1);
    }
  return LS_OUTCOME_DONE;
}

static LsOutcome
attempt (LsCourier *self, const LsCommand *command, GByteArray *reply)
{
  const LsStatus *status = get_status (self);
  g_autoptr (GBytes) encoded = ls_command_encode (command);
  gsize length;
  const guint8 *data = g_bytes_get_data (encoded, &length);
  gsize ahead = command->body_waits ? command->head->len : length;
  gboolean is_ping = data[0] == LS_BYTE_PING;
  LsOutcome outcome;

  begin_attempt (self);
  transmit (self, data, ahead);
  if (is_ping || ahead < length)
    if ((outcome = await (self, 1, FALSE, 0)) != LS_OUTCOME_DONE || is_ping)
      return outcome;
  transmit (self, data + ahead, length - ahead);
  self->has_sent_body = command->body != NULL;

  /* Where it sends no 79, its answer to a ping shows that the command has ended. */
  if (!status->sends_done)
    transmit (self, &(guint8){ LS_BYTE_PING }, 1);
  outcome = await (self, status->sends_done ? 0 : 1 + status->sends_ack, status->sends_done,
                   2 * command->reply_length);
  return outcome == LS_OUTCOME_DONE ? take_data (self, command, reply) : outcome;
}

static gboolean
fail_outcome (LsCourier *self, const LsCommand *command, LsOutcome outcome, GError **error)
{
  const LsStatus *status = get_status (self);
  const char *name = status->controller->name;

  if (self->failure != NULL)
    return check (self, error);
  if (outcome == LS_OUTCOME_SILENCE)
    ls_link_fail (&self->failure, LS_LINK_ERROR_NO_ANSWER,
                  _ ("The %s on %s has stopped answering. Check its cable and its power."), name,
                  ls_link_get_name (self->link));
  else if (outcome == LS_OUTCOME_BUSY)
    ls_link_fail (&self->failure, LS_LINK_ERROR_BUSY,
                  _ ("The %s stays busy. Switch it off and on again."), name);
  else if (outcome == LS_OUTCOME_FAULT)
    ls_link_fail (&self->failure, LS_LINK_ERROR_STORAGE,
                  _ ("The %s cannot reach its microSD card. Switch it off, then reseat or "
                     "replace the card."),
                  name);
  else
    {
      g_autoptr (GBytes) bytes = ls_command_encode (command);
      g_autofree char *what = ls_syntax_describe_bytes (bytes, status->controller,
                                                        status->n_switches, self->context.memory);
      g_autofree char *cause = g_strdup_printf (
          _ ("Check the cable, and whether its firmware, %s, has that command."), status->version);

      return ls_link_fail (error, LS_LINK_ERROR_REFUSED,
                           _ ("The %s keeps refusing the command “%s”. %s"), name, what, cause);
    }
  return check (self, error);
}

gboolean
ls_courier_run (LsCourier *self, const LsCommand *command, GByteArray *reply, GError **error)
{
  const LsDriver *driver = self->driver;
  gint64 start = get_now (self), busy_for = 0;
  guint known = reply != NULL ? reply->len : 0, n_failures = 0;
  LsOutcome outcome;

  while ((outcome = attempt (self, command, reply)) != LS_OUTCOME_DONE)
    {
      gboolean is_busy = outcome == LS_OUTCOME_BUSY;
      gint64 rest = self->has_sent_body ? driver->command_gap : SHORT_GAP;

      busy_for += count_time_since (self, start);
      start = get_now (self);
      if (outcome == LS_OUTCOME_SILENCE || (is_busy && busy_for > LONGEST_BUSY))
        return fail_outcome (self, command, outcome, error);
      if (is_busy)
        rest = driver->busy_wait != 0 ? driver->busy_wait : USUAL_BUSY_WAIT;
      wait_out (self, MAX (get_now (self), self->line_free_at) + rest);

      if (reply != NULL)
        g_byte_array_set_size (reply, known);
      if (!is_busy && ++n_failures == MAX_TRIES)
        return fail_outcome (self, command, outcome, error);
    }
  self->answered_at = get_now (self);
  return check (self, error);
}

gboolean
ls_courier_ping (LsCourier *self, GError **error)
{
  g_autoptr (LsCommand) ping = ls_command_new (LS_BYTE_PING);

  return ls_courier_run (self, ping, NULL, error);
}

void
ls_courier_send (LsCourier *self, const LsCommand *command)
{
  g_autoptr (GBytes) encoded = ls_command_encode (command);

  transmit (self, g_bytes_get_data (encoded, NULL), g_bytes_get_size (encoded));
  wait_out (self, self->line_free_at + SHORT_GAP);
}

gint64
ls_courier_get_answer_time (LsCourier *self)
{
  return self->answered_at;
}

LsCourier *
ls_courier_new (LsSession *session, LsMemory *memory, LsCourierOwner owner)
{
  LsCourier *self = g_new (LsCourier, 1);
  const LsController *controller = ls_memory_get_controller (memory);

  /* What the session has read ahead is not for the courier. */
  ls_session_listen (session, 0, NULL);
  *self = (LsCourier){
    .session = session,
    .link = ls_session_get_link (session),
    .driver = controller->driver,
    .owner = owner,
    .attendant = { owner.waker, on_input, self },
    .context = { controller, memory },
    .input = g_byte_array_new (),
    .digits = g_byte_array_new (),
  };
  self->answered_at = get_now (self);
  ls_link_set_attendant (self->link, &self->attendant);
  return self;
}

void
ls_courier_free (LsCourier *self)
{
  ls_link_set_attendant (self->link, NULL);
  g_clear_error (&self->failure);
  g_byte_array_unref (self->input);
  g_byte_array_unref (self->digits);
  g_free (self);
}
