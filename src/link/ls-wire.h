/* One direction of a simulated wire: bytes leave it one by one, each after its ten bits. */
#pragma once

#include <glib.h>

#include "base/ls-time.h"

/* The rate of an end that is USB's or Ethernet's own, and so takes any. Its value stands for their
 * speed, a megabyte a second. At that rate bytes arrive in packets, each at one instant. */
#define LS_BAUD_ANY 10000000
#define LS_WIRE_PACKET 512

typedef struct
{
  GArray *bytes;
  guint head;
  gint64 free_at;
} LsWire;

void ls_wire_init (LsWire *self);
void ls_wire_clear (LsWire *self);

/* They start at @now, or after those that are on their way. */
void ls_wire_push (LsWire *self, gint64 now, const guint8 *data, gsize length, guint baud);
guint ls_wire_get_length (const LsWire *self);
/* When the next byte arrives, or LS_TIME_NEVER. */
gint64 ls_wire_get_due (const LsWire *self);
/* That byte, as a receiver at @baud reads it. */
guint8 ls_wire_pop (LsWire *self, guint baud);
/* The same for all that arrive with it: a packet, or else that byte alone. Returns their number. */
gsize ls_wire_pop_packet (LsWire *self, guint baud, guint8 packet[LS_WIRE_PACKET]);

/* The rate at which an end that is set to @own talks with one that is set to @other. */
guint ls_wire_get_baud (guint own, guint other);
/* How many microseconds @n_bytes need on the wire. */
gint64 ls_wire_time (gsize n_bytes, guint baud);
