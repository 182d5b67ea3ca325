#include "controllers/drivers/ls-frame.h"

static const char hex_digits[] = "0123456789ABCDEF";

LsFrame *
ls_frame_new_from (const guint8 *data, gsize length)
{
  LsFrame *self = g_new0 (LsFrame, 1);

  self->head = g_byte_array_new ();
  return ls_frame_add_raw (self, data, length);
}

LsFrame *
ls_frame_new_reboot (guint next_baud)
{
  LsFrame *self = ls_frame_new (LS_WIRE_REBOOT);

  self->kind = LS_FRAME_REBOOT;
  self->next_baud = next_baud;
  return self;
}

void
ls_frame_free (LsFrame *self)
{
  g_byte_array_unref (self->head);
  g_bytes_unref (self->body);
  g_free (self);
}

LsFrame *
ls_frame_add_hex (LsFrame *self, guint value, int n_digits)
{
  for (int digit = n_digits - 1; digit >= 0; digit--)
    ls_frame_add_raw (self, &hex_digits[value >> (4 * digit) & 0xf], 1);
  return self;
}

LsFrame *
ls_frame_add_raw (LsFrame *self, gconstpointer data, gsize length)
{
  g_byte_array_append (self->head, data, length);
  return self;
}

LsFrame *
ls_frame_set_body (LsFrame *self, GBytes *body)
{
  self->body = g_bytes_ref (body);
  return self;
}

LsFrame *
ls_frame_set_cell (LsFrame *self, LsRegion region, guint index)
{
  self->region = region;
  self->index = index;
  self->n_cells = 1;
  return self;
}

LsFrame *
ls_frame_set_reply (LsFrame *self, guint length, gboolean is_hex)
{
  self->reply_length = length;
  self->reply_is_hex = is_hex;
  return self;
}

gsize
ls_frame_get_length (const LsFrame *self)
{
  return self->head->len + (self->body != NULL ? 2 * g_bytes_get_size (self->body) : 0);
}

gsize
ls_frame_get_traffic (const LsFrame *self)
{
  const gsize ack_and_done = 2;

  return ls_frame_get_length (self) + ack_and_done
         + self->reply_length * (self->reply_is_hex ? 2 : 1);
}

GBytes *
ls_frame_encode (const LsFrame *self)
{
  gsize length = ls_frame_get_length (self);
  guint8 *encoded = g_malloc (length);
  const guint8 *body = self->body != NULL ? g_bytes_get_data (self->body, NULL) : NULL;

  memcpy (encoded, self->head->data, self->head->len);
  for (gsize at = self->head->len; at < length; at += 2, body++)
    {
      encoded[at] = hex_digits[*body >> 4];
      encoded[at + 1] = hex_digits[*body & 0xf];
    }
  return g_bytes_new_take (encoded, length);
}

GPtrArray *
ls_frame_list_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ls_frame_free);
}

gboolean
ls_wire_parse_hex (const guint8 *digits, gsize n_digits, guint *value)
{
  *value = 0;
  for (gsize i = 0; i < n_digits; i++)
    {
      if (!g_ascii_isxdigit (digits[i]))
        return FALSE;
      *value = *value << 4 | g_ascii_xdigit_value (digits[i]);
    }
  return TRUE;
}
