#include "link/ls-wire.h"

#define BITS_PER_BYTE 10

#define COMPACT_AT 16384

typedef struct
{
  gint64 due;
  guint baud;
  guint8 value;
} Byte;

void
ls_wire_init (LsWire *self)
{
  *self = (LsWire){ .bytes = g_array_new (FALSE, FALSE, sizeof (Byte)) };
}

void
ls_wire_clear (LsWire *self)
{
  g_clear_pointer (&self->bytes, g_array_unref);
}

void
ls_wire_push (LsWire *self, gint64 now, const guint8 *data, gsize length, guint baud)
{
  gint64 start = MAX (now, self->free_at);
  gsize piece = baud == LS_BAUD_ANY ? LS_WIRE_PACKET : 1;
  guint first = self->bytes->len;

  g_array_set_size (self->bytes, first + length);
  for (gsize i = 0; i < length; i++)
    {
      if (i % piece == 0)
        self->free_at = start + ls_wire_time (MIN (i + piece, length), baud);
      g_array_index (self->bytes, Byte, first + i) = (Byte){ self->free_at, baud, data[i] };
    }
}

guint
ls_wire_get_length (const LsWire *self)
{
  return self->bytes->len - self->head;
}

gint64
ls_wire_get_due (const LsWire *self)
{
  return self->head < self->bytes->len ? g_array_index (self->bytes, Byte, self->head).due
                                       : LS_TIME_NEVER;
}

guint8
ls_wire_pop (LsWire *self, guint baud)
{
  /* A receiver at the wrong rate sees long runs of equal bits. */
  static const guint8 noise[] = { 0x00, 0xe0, 0xf0, 0xf8 };
  Byte byte = g_array_index (self->bytes, Byte, self->head++);

  if (self->head == self->bytes->len || self->head == COMPACT_AT)
    {
      g_array_remove_range (self->bytes, 0, self->head);
      self->head = 0;
    }
  return byte.baud == baud || byte.baud == LS_BAUD_ANY || baud == LS_BAUD_ANY
             ? byte.value
             : noise[byte.value % G_N_ELEMENTS (noise)];
}

gsize
ls_wire_pop_packet (LsWire *self, guint baud, guint8 packet[LS_WIRE_PACKET])
{
  gint64 due = ls_wire_get_due (self);
  gsize most = baud == LS_BAUD_ANY ? LS_WIRE_PACKET : 1, length = 0;

  do
    packet[length++] = ls_wire_pop (self, baud);
  while (length < most && ls_wire_get_due (self) == due);
  return length;
}

guint
ls_wire_get_baud (guint own, guint other)
{
  return other == LS_BAUD_ANY ? other : own;
}

gint64
ls_wire_time (gsize n_bytes, guint baud)
{
  return baud == 0 ? 0 : ((gint64) n_bytes * BITS_PER_BYTE * G_USEC_PER_SEC + baud / 2) / baud;
}
