#include "protocol/ls-message.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"

void
ls_message_free (LsMessage *message)
{
  g_bytes_unref (message->bytes);
  g_free (message->text);
  g_free (message);
}

char *
ls_message_dup_hex (const LsMessage *self, gsize max_bytes)
{
  gsize length;
  const guint8 *data = g_bytes_get_data (self->bytes, &length);
  g_autofree char *hex = ls_hex_format (data, MIN (length, max_bytes));

  return g_strconcat (hex, length > max_bytes ? " …" : "", NULL);
}

char *
ls_message_dup_line (const LsMessage *self, gint64 time, gsize max_bytes)
{
  g_autofree char *hex = ls_message_dup_hex (self, max_bytes);

  return g_strdup_printf ("%4d.%03d %c %s: %s", (int) (time / G_TIME_SPAN_SECOND),
                          (int) (time % G_TIME_SPAN_SECOND / G_TIME_SPAN_MILLISECOND),
                          self->direction == LS_TO_CONTROLLER ? '>' : '<', self->text, hex);
}
