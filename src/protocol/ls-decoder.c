#include "protocol/ls-driver.h"

#include <glib/gi18n.h>

/* A command with no stated end is cut off here. */
#define MAX_COMMAND 32768
#define MAX_QUOTED 64

struct _LsDecoder
{
  const LsDriver *driver;
  LsReportContext context;
  guint n_switches;

  GByteArray *command;  /* from the host, not yet whole */
  GByteArray *incoming; /* from the controller, not yet read */
  GByteArray *data;     /* of a reply, or unexplained */
  LsReplyKind reply;    /* that the last command is due */
  gsize reply_length;
  gboolean acked;

  GPtrArray *ready;
  GPtrArray *waiting; /* came in the middle of a command, and are told after it */
};

static GPtrArray *
messages_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ls_message_free);
}

LsDecoder *
ls_decoder_new (const LsController *controller, guint n_switches)
{
  LsDecoder *self = g_new0 (LsDecoder, 1);

  self->driver = controller->driver;
  self->context = (LsReportContext){ .controller = controller, .idle = TRUE };
  self->n_switches = n_switches;
  self->command = g_byte_array_new ();
  self->incoming = g_byte_array_new ();
  self->data = g_byte_array_new ();
  self->ready = messages_new ();
  self->waiting = messages_new ();
  return self;
}

void
ls_decoder_free (LsDecoder *self)
{
  g_clear_object (&self->context.memory);
  g_byte_array_unref (self->command);
  g_byte_array_unref (self->incoming);
  g_byte_array_unref (self->data);
  g_ptr_array_unref (self->ready);
  g_ptr_array_unref (self->waiting);
  g_free (self);
}

void
ls_decoder_set_memory (LsDecoder *self, LsMemory *memory)
{
  g_set_object (&self->context.memory, memory);
  if (memory != NULL)
    self->n_switches = ls_memory_get_switches (memory);
}

void
ls_decoder_set_switches (LsDecoder *self, guint n_switches)
{
  self->n_switches = n_switches;
}

gboolean
ls_decoder_is_switch_report (guint8 byte, guint n_switches)
{
  return (byte > LS_BYTE_PRESS && byte <= LS_BYTE_PRESS + n_switches)
         || (byte > LS_BYTE_RELEASE && byte <= LS_BYTE_RELEASE + n_switches);
}

gsize
ls_decoder_describe_switch_report (guint8 byte, guint n_switches, LsMessage *message)
{
  if (!ls_decoder_is_switch_report (byte, n_switches))
    return 0;

  gboolean down = byte < LS_BYTE_RELEASE;
  guint number = byte - (down ? LS_BYTE_PRESS : LS_BYTE_RELEASE);

  *(down ? &message->pressed : &message->released) = ls_switch_set_of (number - 1);
  message->text = down ? g_strdup_printf (_ ("Switch %u pressed"), number)
                       : g_strdup_printf (_ ("Switch %u released"), number);
  return 1;
}

char *
ls_decoder_describe_changes (const LsMessage *message)
{
  GString *text = g_string_new (NULL);

  LS_FOR_EACH_SWITCH (sw, message->pressed | message->released)
    {
      if (text->len > 0)
        g_string_append (text, ", ");
      if (ls_switch_set_has (message->pressed, sw))
        g_string_append_printf (text, _ ("Switch %u pressed"), sw + 1);
      else
        g_string_append_printf (text, _ ("Switch %u released"), sw + 1);
    }
  return g_string_free (text, FALSE);
}

/* Moves the first @length bytes of @from into a message, which takes over @message's text. */
static void
emit (LsDecoder *self, LsMessage message, GByteArray *from, gsize length)
{
  gboolean waits = message.direction == LS_FROM_CONTROLLER && self->command->len > 0;

  message.bytes = g_bytes_new (from->data, length);
  g_byte_array_remove_range (from, 0, length);
  g_ptr_array_add (waits ? self->waiting : self->ready, g_memdup2 (&message, sizeof message));
}

static void
emit_incoming (LsDecoder *self, char *text, gsize length)
{
  LsSignal signal = ls_driver_read_signal (self->driver, self->incoming->data[0]);

  emit (self,
        (LsMessage){ LS_FROM_CONTROLLER, .text = text,
                     .is_failure = signal == LS_SIGNAL_ERROR || signal == LS_SIGNAL_FAULT
                                   || (signal == LS_SIGNAL_BUSY && !self->acked) },
        self->incoming, length);
}

/* What took the place of raw data can be told only once the data has failed to come. */
static gboolean
is_refusal_for_data (LsDecoder *self)
{
  const GByteArray *data = self->data;

  return self->reply == LS_REPLY_RAW && data->len < self->reply_length && data->len <= 2
         && (ls_driver_read_signal (self->driver, data->data[data->len - 1]) == LS_SIGNAL_ERROR
             || ls_driver_read_signal (self->driver, data->data[0]) == LS_SIGNAL_FAULT);
}

static void
emit_data (LsDecoder *self)
{
  GByteArray *data = self->data;
  gboolean is_text = self->reply != LS_REPLY_RAW && data->len <= MAX_QUOTED;

  if (data->len == 0)
    return;

  for (guint i = 0; i < data->len; i++)
    is_text &= g_ascii_isprint (data->data[i]);

  gboolean is_failure = is_refusal_for_data (self);
  char *text = is_failure ? g_strdup (_ ("Refused"))
               : is_text
                   ? g_strdup_printf (_ ("Data “%.*s”"), (int) data->len, data->data)
                   : g_strdup_printf (ngettext ("%u byte of data", "%u bytes of data", data->len),
                                      data->len);
  emit (self, (LsMessage){ LS_FROM_CONTROLLER, .text = text, .is_failure = is_failure }, data,
        data->len);
  self->reply = LS_REPLY_NONE;
}

static gsize
measure_junk (LsDecoder *self)
{
  GByteArray *command = self->command;
  LsSyntaxMatch match;
  gsize length = 1;

  while (length < command->len
         && ls_syntax_match (self->driver->syntax, command->data + length, 1, self->n_switches,
                             FALSE, &match)
                == LS_MATCH_NONE)
    length++;
  return length;
}

static void
read_commands (LsDecoder *self, gboolean is_final)
{
  GByteArray *command = self->command;

  while (command->len > 0)
    {
      LsMessage message = { LS_TO_CONTROLLER };
      gboolean ends = is_final || command->len >= MAX_COMMAND;
      LsSyntaxMatch match;
      LsMatchKind kind = ls_syntax_match (self->driver->syntax, command->data, command->len,
                                          self->n_switches, ends, &match);

      if (kind == LS_MATCH_PART && !ends)
        return;

      if (kind == LS_MATCH_WHOLE)
        {
          message.text =
              ls_syntax_describe (&match, self->context.controller, self->context.memory);
          if (match.syntax->reply != LS_REPLY_NONE)
            {
              self->reply = match.syntax->reply;
              self->reply_length =
                  match.syntax->reply_length
                  * (self->reply == LS_REPLY_HEX_PER_SWITCH ? self->n_switches : 1);
            }
          /* These two have no 79 to end them. */
          self->context.idle =
              command->data[0] == LS_BYTE_PING || command->data[0] == LS_BYTE_REBOOT;
        }
      else
        message.text =
            g_strdup (kind == LS_MATCH_PART ? _ ("Unfinished command") : _ ("Unknown command"));

      emit (self, message, command, kind == LS_MATCH_NONE ? measure_junk (self) : match.length);
      g_ptr_array_extend_and_steal (self->ready, g_steal_pointer (&self->waiting));
      self->waiting = messages_new ();
    }
}

/* Returns whether the next byte belongs to the data of a reply. */
static gboolean
read_reply (LsDecoder *self)
{
  guint8 byte = self->incoming->data[0];

  if (self->reply == LS_REPLY_NONE
      || (self->data->len == 0 && !self->acked
          && ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_ACK))
    return FALSE;
  if (self->reply == LS_REPLY_RAW)
    {
      if (self->data->len == 0 && !self->acked && self->driver->measure_report (byte) > 0)
        return FALSE;
    }
  else if (ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_DONE
           || ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_ERROR
           || self->driver->measure_report (byte) > 0)
    return FALSE;

  gsize length = self->reply == LS_REPLY_RAW
                     ? MIN (self->incoming->len, self->reply_length - self->data->len)
                     : 1;
  g_byte_array_append (self->data, self->incoming->data, length);
  g_byte_array_remove_range (self->incoming, 0, length);
  if (self->data->len >= self->reply_length)
    emit_data (self);
  return TRUE;
}

static gboolean
read_report (LsDecoder *self)
{
  LsMessage message = { LS_FROM_CONTROLLER };
  gsize length = self->driver->describe_report (&self->context, self->incoming->data,
                                                self->incoming->len, &message);

  if (length == 0)
    return FALSE;
  if (self->reply == LS_REPLY_NONE)
    emit_data (self);
  self->context.down = (self->context.down | message.pressed) & ~message.released;
  emit (self, message, self->incoming, length);
  return TRUE;
}

/* The words for a byte that may come in the middle of a command; or NULL. */
static const char *
describe_signal (LsDecoder *self, guint8 byte)
{
  if (ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_ACK)
    return _ ("Acknowledged");
  if (byte == LS_BYTE_XON)
    return _ ("Ready");
  if (byte == LS_BYTE_XOFF && self->driver->pauses)
    return _ ("Pause");
  if (ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_FAULT)
    return _ ("microSD fault");
  return NULL;
}

static void
read_ending (LsDecoder *self, guint8 byte)
{
  gboolean has_code = self->driver->errors_have_code && self->incoming->len > 1;

  emit_data (self);
  self->reply = LS_REPLY_NONE;
  self->context.idle = TRUE;

  if (ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_DONE)
    emit_incoming (self, g_strdup (_ ("Done")), 1);
  else if (ls_driver_read_signal (self->driver, byte) != LS_SIGNAL_ERROR)
    emit_incoming (self, g_strdup (_ ("Busy")), 1);
  else if (has_code)
    emit_incoming (
        self,
        g_strdup_printf (_ ("Refused: %s"), self->driver->describe_code (self->incoming->data[1])),
        2);
  else
    emit_incoming (self, g_strdup (_ ("Refused")), 1);
}

/* A report whose first byte does not give its length may come in pieces, which gather as data. */
static void
read_gathered_report (LsDecoder *self)
{
  LsMessage message = { LS_FROM_CONTROLLER };
  gsize length = self->context.idle ? self->driver->describe_report (
                     &self->context, self->data->data, self->data->len, &message)
                                    : 0;

  if (length > 0)
    emit (self, message, self->data, length);
}

static void
read_incoming (LsDecoder *self, gboolean is_final)
{
  while (self->incoming->len > 0)
    {
      guint8 byte = self->incoming->data[0];
      gsize needed = ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_ERROR
                             && self->driver->errors_have_code
                         ? 2
                         : ls_driver_measure_report (self->driver, &self->context,
                                                     self->incoming->data, self->incoming->len);
      const char *signal = describe_signal (self, byte);

      if (read_reply (self))
        continue;
      if (self->incoming->len < needed && !is_final)
        return;
      if (read_report (self))
        continue;

      if (signal != NULL)
        {
          emit_data (self);
          self->acked |= ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_ACK;
          emit_incoming (self, g_strdup (signal), 1);
        }
      else if (self->command->len > 0)
        read_commands (self, TRUE);
      else if (ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_DONE
               || ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_ERROR
               || (ls_driver_read_signal (self->driver, byte) == LS_SIGNAL_BUSY))
        read_ending (self, byte);
      else
        {
          g_byte_array_append (self->data, &byte, 1);
          g_byte_array_remove_index (self->incoming, 0);
          read_gathered_report (self);
          if (self->data->len >= MAX_COMMAND)
            emit_data (self);
        }
    }
}

static GPtrArray *
take_ready (LsDecoder *self)
{
  GPtrArray *ready = self->ready;

  self->ready = messages_new ();
  return ready;
}

GPtrArray *
ls_decoder_feed (LsDecoder *self, LsDirection direction, const guint8 *data, gsize length)
{
  if (direction == LS_FROM_CONTROLLER)
    {
      g_byte_array_append (self->incoming, data, length);
      read_incoming (self, FALSE);
    }
  else if (length > 0)
    {
      if (self->command->len == 0)
        {
          emit_data (self);
          self->reply = LS_REPLY_NONE;
          self->acked = self->context.idle = FALSE;
        }
      g_byte_array_append (self->command, data, length);
      read_commands (self, FALSE);
    }
  return take_ready (self);
}

gboolean
ls_decoder_is_waiting (LsDecoder *self)
{
  return self->incoming->len > 0;
}

GPtrArray *
ls_decoder_flush (LsDecoder *self)
{
  read_commands (self, TRUE);
  read_incoming (self, TRUE);
  emit_data (self);
  self->reply = LS_REPLY_NONE;
  self->context.idle = TRUE;
  return take_ready (self);
}
