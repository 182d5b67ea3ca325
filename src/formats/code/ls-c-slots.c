#include "formats/code/ls-c-slots.h"

#include "device/ls-entry.h"

static void
add (LsCSlots *self, LsAddress address)
{
  if (g_hash_table_contains (self->of_address, GUINT_TO_POINTER (address)))
    return;
  g_hash_table_insert (self->of_address, GUINT_TO_POINTER (address),
                       GUINT_TO_POINTER (self->addresses->len));
  g_array_append_val (self->addresses, address);
}

static void
add_variants (LsCSlots *self)
{
  for (guint variant = 0; variant < ls_memory_get_n_pages (self->memory); variant++)
    add (self, ls_memory_get_placement (self->memory, variant)->address);
  self->n_acting = self->addresses->len;

  /* A page may be stored again where the controller's power-up wants it. */
  for (LsAddress address = 1; address < ls_entry_get_end (self->memory); address++)
    {
      int variant = ls_memory_get_origin (self->memory, address).page;

      if (variant >= 0 && !g_hash_table_contains (self->of_address, GUINT_TO_POINTER (address)))
        g_hash_table_insert (self->of_address, GUINT_TO_POINTER (address),
                             GINT_TO_POINTER (variant));
    }
  ls_entry_get_start (self->memory, self->start_addresses);
}

static void
add_frames (LsCSlots *self)
{
  const LsProgram *program = ls_memory_get_program (self->memory);
  const int *start = ls_program_get_screen (program, ls_program_get_start (program))->pages;

  for (guint i = 0; i < ls_program_count_pages (program); i++)
    for (guint frame = 0; frame < ls_program_get_page (program, i)->n_frames; frame++)
      add (self, ls_program_get_page (program, i)->addresses[frame]);
  self->n_acting = self->addresses->len;

  for (guint sw = 0; sw < ls_program_get_switches (program); sw++)
    self->start_addresses[sw] = start[sw] != LS_PROGRAM_NONE
                                    ? ls_program_get_page (program, start[sw])->addresses[0]
                                    : ls_program_get_blank (program, sw);
}

LsCSlots *
ls_c_slots_new (LsMemory *memory, gboolean follows)
{
  LsCSlots *self = g_new0 (LsCSlots, 1);

  self->memory = follows ? ls_memory_get_expanded (memory) : memory;
  self->addresses = g_array_new (FALSE, FALSE, sizeof (LsAddress));
  self->of_address = g_hash_table_new (NULL, NULL);
  if (follows)
    add_variants (self);
  else
    add_frames (self);

  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    {
      add (self, self->start_addresses[sw]);
      self->start[sw] = ls_c_slots_find (self, self->start_addresses[sw]);
    }
  return self;
}

void
ls_c_slots_free (LsCSlots *self)
{
  g_array_unref (self->addresses);
  g_hash_table_unref (self->of_address);
  g_free (self);
}

guint
ls_c_slots_count (const LsCSlots *self)
{
  return self->addresses->len;
}

LsAddress
ls_c_slots_get_address (const LsCSlots *self, guint slot)
{
  return g_array_index (self->addresses, LsAddress, slot);
}

guint
ls_c_slots_find (const LsCSlots *self, LsAddress address)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->of_address, GUINT_TO_POINTER (address)));
}

guint
ls_c_slots_count_steps (const LsCSlots *self, guint slot)
{
  LsAddress first = ls_c_slots_get_address (self, slot), end = first;
  LsEntry entry;

  if (ls_memory_get_placement (self->memory, slot)->frame_ms == 0)
    return 0;

  /* Loops may overlap, and chains do not. */
  ls_entry_peek (self->memory, first, &entry);
  if (entry.loop_end != LS_ADDRESS_NONE)
    return entry.loop_end - first + 1;
  while (ls_memory_get_origin (self->memory, end).page == (int) slot)
    end++;
  return end - first;
}
