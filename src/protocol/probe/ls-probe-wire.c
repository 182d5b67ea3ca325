/* What the steps send and hear, where the answer is not known beforehand. */
#include "protocol/probe/ls-probe-private.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"

#define MAX_EXCHANGES 4
#define MAX_REPLY 512
/* On top of the controller's own time-out: for it to store, and for an adapter. */
#define REPLY_MARGIN LS_MS (400)
#define REPORT_TIMEOUT LS_MS (100)
#define LONGEST_REBOOT LS_SECONDS (60)
#define REBOOT_ACK_TIMEOUT LS_MS (50)
#define PING_PERIOD LS_MS (30)

GBytes *
ls_probe_fetch (LsProbe *self, LsCommand *command)
{
  if (ls_probe_is_ok (self))
    return ls_session_fetch (self->session, command, &self->error);
  ls_command_free (command);
  return NULL;
}

void
ls_probe_send (LsProbe *self, LsCommand *command)
{
  g_bytes_unref (ls_probe_fetch (self, command));
}

void
ls_probe_send_last (LsProbe *self, LsCommand *command)
{
  g_ptr_array_add (self->last_commands, command);
}

static void
put (LsProbe *self, const LsCommand *command)
{
  g_autoptr (GBytes) bytes = ls_command_encode (command);

  ls_stream_skip (self->session, ls_stream_now (self->session));
  if (ls_probe_is_ok (self))
    ls_stream_send (self->session, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

void
ls_probe_put (LsProbe *self, LsCommand *command)
{
  put (self, command);
  ls_command_free (command);
}

static LsReplyShape
read_shape (LsProbe *self)
{
  const LsDriver *driver = self->controller->driver;
  gint64 quiet = driver->command_gap + REPLY_MARGIN;
  LsReplyShape shape = { 0 };
  int token;

  for (guint n = 0; n < MAX_REPLY && ls_probe_is_ok (self); n++)
    {
      token = ls_stream_next_token (self->session, ls_stream_deadline (self->session, quiet));
      if (token == LS_NO_BYTE)
        break;

      LsSignal signal = ls_driver_read_signal (driver, token);
      if (n == 0 && signal == LS_SIGNAL_ACK)
        shape.acked = TRUE;
      else if (signal == LS_SIGNAL_ERROR)
        shape.refused = TRUE;
      else if (signal == LS_SIGNAL_DONE && !shape.refused)
        {
          shape.done = TRUE;
          break;
        }
      else if (!shape.refused)
        shape.n_bytes++;
    }
  return shape;
}

LsReplyShape
ls_probe_exchange (LsProbe *self, LsCommand *command)
{
  g_autoptr (LsCommand) owned = command;
  LsReplyShape last = { 0 };

  for (guint n = 0; n < MAX_EXCHANGES && ls_probe_is_ok (self); n++)
    {
      put (self, owned);

      LsReplyShape shape = read_shape (self);
      if (n > 0 && memcmp (&shape, &last, sizeof shape) == 0 && ls_probe_is_ok (self))
        {
          g_autoptr (GBytes) bytes = ls_command_encode (owned);
          g_autofree char *sent = ls_hex_format_bytes (bytes);

          g_ptr_array_add (self->exchanges,
                           g_strdup_printf ("%s ->%s +%u%s%s", sent, shape.acked ? " 61" : "",
                                            shape.n_bytes, shape.refused ? " 6E" : "",
                                            shape.done ? " 79" : ""));
          return shape;
        }
      last = shape;
    }
  if (ls_probe_is_ok (self))
    ls_link_fail (&self->error, LS_LINK_ERROR_GARBLED,
                  _ ("The answers of the %s keep arriving damaged. Check the cable."),
                  self->controller->name);
  return (LsReplyShape){ 0 };
}

int
ls_probe_next_item (LsProbe *self, gint64 deadline, GByteArray *item)
{
  int first = ls_stream_next_byte (self->session, deadline);

  if (first == LS_NO_BYTE)
    return first;

  guint start = item->len;
  g_byte_array_append (item, &(guint8){ first }, 1);
  for (gsize n = 1; n < ls_driver_measure_report (self->controller->driver, NULL,
                                                  item->data + start, item->len - start);
       n++)
    {
      int byte =
          ls_stream_next_byte (self->session, ls_stream_now (self->session) + REPORT_TIMEOUT);

      if (byte != LS_NO_BYTE)
        g_byte_array_append (item, &(guint8){ byte }, 1);
    }
  return first;
}

/* @first may be LS_NO_BYTE, which never comes. */
static gint64
listen_for (LsProbe *self, int first, gint64 timeout, GByteArray *heard)
{
  g_autoptr (GByteArray) dropped = g_byte_array_new ();
  gint64 start = ls_stream_now (self->session);

  for (gint64 now = start; now < start + timeout && ls_probe_is_ok (self);
       now = ls_stream_now (self->session))
    {
      int byte = ls_probe_next_item (self, MIN (now + LS_PROBE_SLICE, start + timeout),
                                     heard != NULL ? heard : dropped);

      if (byte != LS_NO_BYTE && byte == first)
        return ls_stream_now (self->session) - start;
    }
  return -1;
}

gint64
ls_probe_await (LsProbe *self, guint8 first, gint64 timeout)
{
  return listen_for (self, first, timeout, NULL);
}

void
ls_probe_listen (LsProbe *self, gint64 duration, GByteArray *heard)
{
  listen_for (self, LS_NO_BYTE, duration, heard);
}

guint
ls_probe_count (const GByteArray *heard, guint8 byte)
{
  guint count = 0;

  for (guint i = 0; i < heard->len; i++)
    count += heard->data[i] == byte;
  return count;
}

LsReboot
ls_probe_time_reboot (LsProbe *self)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();
  gboolean is_back = FALSE;

  ls_probe_put (self, ls_command_new (LS_BYTE_REBOOT));

  gint64 start = ls_stream_now (self->session);
  if (self->controller->driver->ready_wait > 0)
    is_back = listen_for (self, LS_BYTE_XON, LONGEST_REBOOT, heard) >= 0;
  else
    {
      ls_probe_listen (self, REBOOT_ACK_TIMEOUT, heard);
      while (!is_back && ls_stream_now (self->session) < start + LONGEST_REBOOT
             && ls_probe_is_ok (self))
        {
          ls_stream_send (self->session, &(guint8){ LS_BYTE_PING }, 1);
          is_back = ls_probe_await (self, LS_BYTE_ACK, PING_PERIOD) >= 0;
        }
    }
  return (LsReboot){ ls_probe_count (heard, LS_BYTE_ACK) > 0,
                     is_back ? ls_stream_now (self->session) - start : -1 };
}

void
ls_probe_find_again (LsProbe *self)
{
  GCancellable *cancellable = ls_session_get_cancellable (self->session);

  if (!ls_probe_is_ok (self))
    return;

  /* A search that is cut short would leave no controller to send the last commands to. */
  ls_session_set_cancellable (self->session, NULL);
  ls_session_connect (self->session, self->controller, 0, NULL, &self->error);
  ls_session_set_cancellable (self->session, cancellable);
}
