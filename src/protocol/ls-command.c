#include "protocol/ls-command.h"

static const char hex_digits[] = "0123456789ABCDEF";

LsCommand *
ls_command_new_from (const guint8 *data, gsize length)
{
  LsCommand *self = g_new0 (LsCommand, 1);

  self->head = g_byte_array_new ();
  return ls_command_add_raw (self, data, length);
}

LsCommand *
ls_command_new_reboot (guint next_baud)
{
  LsCommand *self = ls_command_new (LS_BYTE_REBOOT);

  self->kind = LS_COMMAND_REBOOT;
  self->next_baud = next_baud;
  return self;
}

void
ls_command_free (LsCommand *self)
{
  g_byte_array_unref (self->head);
  g_bytes_unref (self->body);
  g_free (self);
}

LsCommand *
ls_command_add_hex (LsCommand *self, guint value, int n_digits)
{
  for (int digit = n_digits - 1; digit >= 0; digit--)
    ls_command_add_raw (self, &hex_digits[value >> (4 * digit) & 0xf], 1);
  return self;
}

LsCommand *
ls_command_add_raw (LsCommand *self, gconstpointer data, gsize length)
{
  g_byte_array_append (self->head, data, length);
  return self;
}

LsCommand *
ls_command_set_body (LsCommand *self, GBytes *body)
{
  self->body = g_bytes_ref (body);
  return self;
}

LsCommand *
ls_command_set_chunk (LsCommand *self, LsRegion region, guint index)
{
  self->region = region;
  self->index = index;
  self->n_chunks = 1;
  return self;
}

LsCommand *
ls_command_set_reply (LsCommand *self, guint length, gboolean is_hex)
{
  self->reply_length = length;
  self->reply_is_hex = is_hex;
  return self;
}

static gsize
get_body_size (const LsCommand *self)
{
  return self->body != NULL ? g_bytes_get_size (self->body) : 0;
}

gsize
ls_command_get_length (const LsCommand *self)
{
  if (self->body_is_raw)
    return self->head->len + get_body_size (self);
  return self->head->len + 2 * (get_body_size (self) + (self->is_padded ? self->padding : 0));
}

gsize
ls_command_get_traffic (const LsCommand *self)
{
  const gsize ack_and_done = 2;

  return ls_command_get_length (self) + ack_and_done
         + self->reply_length * (self->reply_is_hex ? 2 : 1);
}

GBytes *
ls_command_encode (const LsCommand *self)
{
  gsize length = ls_command_get_length (self);
  guint8 *encoded = g_malloc (length);
  const guint8 *body = self->body != NULL ? g_bytes_get_data (self->body, NULL) : NULL;

  memset (encoded, '0', length);
  memcpy (encoded, self->head->data, self->head->len);
  if (self->body_is_raw && body != NULL)
    {
      memcpy (encoded + self->head->len, body, length - self->head->len);
      return g_bytes_new_take (encoded, length);
    }

  gsize end = self->head->len + 2 * get_body_size (self);
  for (gsize at = self->head->len; at < end; at += 2, body++)
    {
      encoded[at] = hex_digits[*body >> 4];
      encoded[at + 1] = hex_digits[*body & 0xf];
    }
  return g_bytes_new_take (encoded, length);
}

GPtrArray *
ls_command_list_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ls_command_free);
}
