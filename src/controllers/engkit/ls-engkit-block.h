/* The 16-byte blocks of the Engineering Kits, and the backlight codes in them. */
#pragma once

#include "controllers/engkit/ls-engkit-private.h"

/* Reads the block that @memory has for @address, into an entry with no image. The kit ignores one
 * that does not start with its own address; then it returns FALSE, and @entry does nothing. */
gboolean ls_engkit_block_read (LsMemory *memory, LsAddress address, LsEntry *entry);
GBytes *ls_engkit_block_pack (const LsController *controller, LsAddress address,
                              const LsEntry *entry);
/* The last address of the loop that @entry, at @address, starts; @address where it starts none. */
LsAddress ls_engkit_block_get_end (LsMemory *memory, LsAddress address, const LsEntry *entry);
LsAddress *ls_engkit_block_get_targets (LsEntry *entry, LsTrigger trigger);

typedef struct
{
  LsAddress second_start;
  guint8 level;
  /* These two mean nothing to the kit. They are in the bytes that it leaves to the customer, so
   * that a read-back can undo them. */
  gboolean is_mirrored, is_bicolor;
} LsEngkitSetup;

/* Where @memory has no valid one, what the kit assumes. */
LsEngkitSetup ls_engkit_block_read_setup (LsMemory *memory);
GBytes *ls_engkit_block_pack_setup (LsEngkitSetup setup);
void ls_engkit_block_put_setup (LsMemory *memory, LsEngkitSetup setup);

/* A page that both switches show is stored twice where the first is bicolour, since a block has one
 * backlight. Given an address of a compiled page, this is the one for @sw. */
LsAddress ls_engkit_block_find_for_switch (LsMemory *memory, LsAddress address, guint sw);

/* A light's code is the byte of the ON cycle, then that of the OFF cycle. */
LsLightCode ls_engkit_block_encode_levels (LsLight light);
LsLight ls_engkit_block_decode_levels (LsLightCode code);
/* For lamps that are either on or off. */
LsLightCode ls_engkit_block_encode_lamps (LsLight light);
LsLight ls_engkit_block_decode_lamps (LsLightCode code);
/* A bicolour switch has its red on the bits of green, and its green on those of blue. */
LsLightCode ls_engkit_block_encode_bicolor (LsLight light);
LsLight ls_engkit_block_decode_bicolor (LsLightCode code);
