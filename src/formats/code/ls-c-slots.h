/* A slot is one thing that a host's code can have a switch show, and its tables go by slots.
 *
 * Where the code runs the actions, there is one for each address of a frame. Where it follows the
 * controller, there is one for each variant: first for each page, in their order. In both, the
 * blanks of the start screen's gaps come last. */
#pragma once

#include "device/ls-program.h"

typedef struct
{
  LsMemory *memory; /* borrowed; with variants as pages where the code follows */
  GArray *addresses;
  guint n_acting; /* those before the blanks */
  guint start[LS_MAX_SWITCHES];
  LsAddress start_addresses[LS_MAX_SWITCHES];
  GHashTable *of_address;
} LsCSlots;

LsCSlots *ls_c_slots_new (LsMemory *memory, gboolean follows);
void ls_c_slots_free (LsCSlots *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsCSlots, ls_c_slots_free)

guint ls_c_slots_count (const LsCSlots *self);
LsAddress ls_c_slots_get_address (const LsCSlots *self, guint slot);
/* @address must be a slot's own or, where the code follows, any of a variant's. */
guint ls_c_slots_find (const LsCSlots *self, LsAddress address);
/* Where the code follows: how often the controller's timer runs out before the slot's time has. */
guint ls_c_slots_count_steps (const LsCSlots *self, guint slot);
