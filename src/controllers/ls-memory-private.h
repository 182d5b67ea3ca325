/* What only the makers of a memory in this folder need. */
#pragma once

#include "controllers/ls-memory.h"

/* The same cells and nothing else: no origins, placements or findings. */
LsMemory *ls_memory_copy_cells (LsMemory *self);
void ls_memory_set_switches (LsMemory *self, guint n_switches);
void ls_memory_clear_region (LsMemory *self, LsRegion region);

void ls_memory_put_data (LsMemory *self, LsRegion region, guint index, const guint8 *data,
                         gsize length);
/* Copies a cell into @data. What the cell lacks, or all if there is none, becomes @fill. Returns
 * whether there is one. */
gboolean ls_memory_read (LsMemory *self, LsRegion region, guint index, guint8 *data, gsize length,
                         guint8 fill);
/* The first byte of a cell of LS_REGION_SETUP. */
guint8 ls_memory_get_setup (LsMemory *self, guint key, guint8 fallback);
void ls_memory_put_setup (LsMemory *self, guint key, guint8 value);

void ls_memory_set_origin (LsMemory *self, LsAddress address, LsOrigin origin);
/* For the next page, in the project's order. */
void ls_memory_add_placement (LsMemory *self, const char *name, LsAddress address, guint frame_ms);
