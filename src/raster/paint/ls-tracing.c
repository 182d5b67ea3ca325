#include "raster/paint/ls-tracing.h"

static void
clear_slot (gpointer slot)
{
  g_free (((LsSlot *) slot)->text);
}

LsTracing *
ls_tracing_new (guint64 open_lines)
{
  LsTracing *self = g_new0 (LsTracing, 1);

  self->open_lines = open_lines;
  self->slots = g_array_new (FALSE, FALSE, sizeof (LsSlot));
  g_array_set_clear_func (self->slots, clear_slot);
  return self;
}

void
ls_tracing_free (LsTracing *self)
{
  g_array_unref (self->slots);
  g_free (self->description);
  g_free (self->chosen_font);
  g_free (self->bar);
  g_free (self);
}

void
ls_tracing_set_font (LsTracing *self, LsFontStack stack, double x_scale)
{
  g_free (self->description);
  stack.description = self->description = g_strdup (stack.description);
  self->stack = stack;
  self->x_scale = x_scale;
}

gboolean
ls_tracing_is_open (const LsTracing *self, guint line)
{
  return line < 64 && (self->open_lines >> line & 1);
}

gboolean
ls_tracing_add_slot (LsTracing *self, LsSlot slot)
{
  if (self == NULL)
    return FALSE;
  slot.text = g_strdup (slot.text);
  g_array_append_val (self->slots, slot);
  return ls_tracing_is_open (self, slot.line);
}
