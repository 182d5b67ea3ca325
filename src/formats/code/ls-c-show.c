#include "formats/code/ls-c-show.h"

#include "protocol/ls-driver.h"

#define MAX_COLUMNS 16
#define MAX_JOINT 2

typedef struct
{
  LsMemory *memory;
  const LsCSlots *slots;
  LsStatus status;
} Asker;

/* What shows @sw, while switch @source has @slot and all others the first. @starts may be NULL. */
static GByteArray *
ask (const Asker *asker, guint sw, guint source, guint slot, GArray *starts)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  GByteArray *bytes = g_byte_array_new ();
  LsAddress addresses[LS_MAX_SWITCHES] = { 0 };
  LsSwitchSet changed = asker->status.controller->driver->running->shows_together
                            ? ls_switch_set_all (asker->status.n_switches)
                            : ls_switch_set_of (sw);

  for (guint i = 0; i < asker->status.n_switches; i++)
    addresses[i] = ls_c_slots_get_address (asker->slots, i == source ? slot : 0);
  asker->status.controller->driver->plan_show (&asker->status, asker->memory, addresses, changed,
                                               commands);
  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) encoded = ls_command_encode (commands->pdata[i]);

      if (starts != NULL)
        g_array_append_val (starts, bytes->len);
      g_byte_array_append (bytes, g_bytes_get_data (encoded, NULL), g_bytes_get_size (encoded));
    }
  return bytes;
}

/* Finds the bytes for @sw that depend on what @source shows. */
static gboolean
find_columns (LsCShow *self, const Asker *asker, guint sw, guint source)
{
  guint n_slots = ls_c_slots_count (asker->slots);
  g_autofree guint8 *table = g_malloc_n (self->length, n_slots);
  gboolean varies[LS_C_SHOW_MAX_LENGTH] = { FALSE };

  for (guint slot = 0; slot < n_slots; slot++)
    {
      g_autoptr (GByteArray) bytes = ask (asker, sw, source, slot, NULL);

      if (bytes->len != self->length)
        return FALSE;
      for (gsize at = 0; at < self->length; at++)
        {
          if (bytes->data[at] >= LS_C_SHOW_FIELD)
            return FALSE;
          table[at * n_slots + slot] = bytes->data[at];
          varies[at] |= bytes->data[at] != table[at * n_slots];
        }
    }

  for (gsize at = 0; at < self->length; at++)
    {
      LsCShowCell *cell = &self->cells[sw][at];
      g_autoptr (GBytes) column = g_bytes_new (table + at * n_slots, n_slots);

      cell->byte = table[at * n_slots];
      if (!varies[at])
        continue;
      *cell = (LsCShowCell){ .varies = TRUE, .column = self->columns->len, .source = source };
      if (!g_ptr_array_find_with_equal_func (self->columns, column, g_bytes_equal, &cell->column))
        g_ptr_array_add (self->columns, g_steal_pointer (&column));
      self->is_joint |= source != sw;
    }
  return self->columns->len <= MAX_COLUMNS;
}

LsCShow *
ls_c_show_new (LsMemory *memory, const LsCSlots *slots)
{
  const Asker asker = { memory, slots, ls_plan_input_init (memory, memory).found };
  guint n_switches = ls_memory_get_switches (memory);
  g_autoptr (LsCShow) self = g_new0 (LsCShow, 1);

  self->starts = g_array_new (FALSE, FALSE, sizeof (guint));
  self->columns = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  g_autoptr (GByteArray) first = ask (&asker, 0, 0, 0, self->starts);
  self->length = first->len;
  g_array_append_val (self->starts, self->length);
  if (self->length == 0 || self->length > LS_C_SHOW_MAX_LENGTH)
    return NULL;

  /* Only a controller of few switches sets them together. */
  for (guint sw = 0; sw < n_switches; sw++)
    for (guint source = 0; source < n_switches; source++)
      if ((source == sw || n_switches <= MAX_JOINT) && !find_columns (self, &asker, sw, source))
        return NULL;
  return g_steal_pointer (&self);
}

void
ls_c_show_free (LsCShow *self)
{
  g_array_unref (self->starts);
  g_ptr_array_unref (self->columns);
  g_free (self);
}
