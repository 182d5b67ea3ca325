/* One direction of a simulated wire: bytes leave it one by one, each after its ten bits. */
#pragma once

#include <glib.h>

#define LS_LINE_NEVER G_MAXINT64

typedef struct
{
  GArray *bytes;
  guint head;
  gint64 free_at;
} LsLine;

void ls_line_init (LsLine *self);
void ls_line_clear (LsLine *self);

/* They start at @now, or after those that are on their way. */
void ls_line_push (LsLine *self, gint64 now, const guint8 *data, gsize length, guint baud);
guint ls_line_get_length (const LsLine *self);
/* When the next byte arrives, or LS_LINE_NEVER. */
gint64 ls_line_get_due (const LsLine *self);
/* That byte, as a receiver at @baud reads it. */
guint8 ls_line_pop (LsLine *self, guint baud);
