/* A compiled project: exactly what the controller will store, as chunks of raw bytes. Each family's
 * header gives the storage of its chunks. Once its maker hands it over it never changes, and any
 * thread may read it. */
#pragma once

#include "model/ls-controller.h"
#include "model/ls-finding.h"
#include "model/ls-lamps.h"

typedef enum
{
  LS_REGION_IMAGES,       /* these six are indexed by address */
  LS_REGION_OTHER_IMAGES, /* for ls_controller_get_other_display() */
  LS_REGION_BACKLIGHTS,
  LS_REGION_ATTRIBUTES,
  LS_REGION_PAGE_PRESS,
  LS_REGION_PAGE_RELEASE,
  LS_REGION_SWITCH_PRESS, /* by switch */
  LS_REGION_SWITCH_RELEASE,
  LS_REGION_SMALL_FONT, /* by character code */
  LS_REGION_LARGE_FONT,
  LS_REGION_SETUP, /* by a key of the family's own */
  LS_N_REGIONS,
} LsRegion;

/* Where an address came from. */
typedef struct
{
  int page; /* an index into the compiled project's pages; -1 for a blank, a splash or nothing */
  guint frame;
} LsOrigin;

/* Where a page went. */
typedef struct
{
  char *name;
  LsAddress address; /* the one that host software should use; LS_ADDRESS_NONE if it did not fit */
  guint frame_ms;    /* the time per frame actually obtained; 0 for a still page */
} LsPlacement;

/* One of the ways in which a page is stored, where screens remember; see ls-expansion.h. */
typedef struct
{
  guint page;
  LsSwitchSet carried[LS_N_TRIGGERS]; /* where its action only puts another variant of the page */
} LsVariant;

typedef struct _LsProgram LsProgram; /* see ls-program.h */

#define LS_TYPE_MEMORY (ls_memory_get_type ())
G_DECLARE_FINAL_TYPE (LsMemory, ls_memory, LS, MEMORY, GObject)

LsMemory *ls_memory_new (const LsController *controller, guint n_switches);
/* Takes its own reference; NULL empties the chunk. */
void ls_memory_put (LsMemory *self, LsRegion region, guint index, GBytes *chunk);

const LsController *ls_memory_get_controller (LsMemory *self);
guint ls_memory_get_switches (LsMemory *self);
/* The project's, for showing it. No controller stores them. */
LsLamps ls_memory_get_lamps (LsMemory *self);

/* NULL where nothing is stored. Every index in use is below the region's end. */
GBytes *ls_memory_get (LsMemory *self, LsRegion region, guint index);
guint ls_memory_get_end (LsMemory *self, LsRegion region);
/* Whether there is a legend of any size, and how many addresses have one. */
gboolean ls_memory_has_legend (LsMemory *self, LsAddress address);
guint ls_memory_count_addresses (LsMemory *self);

LsOrigin ls_memory_get_origin (LsMemory *self, LsAddress address);
guint ls_memory_get_n_pages (LsMemory *self);
const LsPlacement *ls_memory_get_placement (LsMemory *self, guint page);
/* For each page, a GArray of every LsAddress that shows it, lowest first. */
GPtrArray *ls_memory_list_addresses (LsMemory *self);
/* NULL where the address belongs to no page. */
const char *ls_memory_get_page_name (LsMemory *self, LsAddress address);

/* The same chunks as the family compiled them, with each variant as a page of its own: first one
 * for each of the project's pages, then the others. It is @self where there are no variants. Probe
 * an emulator of this one, since two variants of a page do not act alike. */
LsMemory *ls_memory_get_expanded (LsMemory *self);
/* @index is that of a page of the expanded memory. */
LsVariant ls_memory_get_variant (LsMemory *self, guint index);

/* The first address of the variant that @address, which is a page's, belongs to. */
LsAddress ls_memory_get_variant_address (LsMemory *self, LsAddress address);

/* What the project's pages do. NULL for a memory that was not compiled, such as one read back. */
const LsProgram *ls_memory_get_program (LsMemory *self);
/* Whether it holds only stills, and its program is for the computer to run. */
gboolean ls_memory_is_hosted (LsMemory *self);

/* Of LsFinding: what the compiler had to say. */
GPtrArray *ls_memory_get_findings (LsMemory *self);
/* Fails, with every error's message, if the memory must not be downloaded. */
gboolean ls_memory_check_sound (LsMemory *self, GError **error);

/* For whoever makes a memory, until it is handed over. */

/* The same chunks and nothing else: no origins, placements or findings. */
LsMemory *ls_memory_copy_chunks (LsMemory *self);
/* The memory of which @expanded is the expanded one, with no findings. Keeps both. */
LsMemory *ls_memory_fold (LsMemory *expanded, GArray *variants);
/* Takes @program over. */
void ls_memory_take_program (LsMemory *self, const LsProgram *program);
void ls_memory_set_lamps (LsMemory *self, LsLamps lamps);
void ls_memory_set_switches (LsMemory *self, guint n_switches);
void ls_memory_clear_region (LsMemory *self, LsRegion region);

void ls_memory_put_data (LsMemory *self, LsRegion region, guint index, const guint8 *data,
                         gsize length);
/* Copies a chunk into @data. What the chunk lacks, or all if there is none, becomes @fill. Returns
 * whether there is one. */
gboolean ls_memory_read (LsMemory *self, LsRegion region, guint index, guint8 *data, gsize length,
                         guint8 fill);
/* The first byte of a chunk of LS_REGION_SETUP. */
guint8 ls_memory_get_setup (LsMemory *self, guint key, guint8 fallback);
void ls_memory_put_setup (LsMemory *self, guint key, guint8 value);

void ls_memory_set_origin (LsMemory *self, LsAddress address, LsOrigin origin);
/* For the next page, in the project's order. */
void ls_memory_add_placement (LsMemory *self, const char *name, LsAddress address, guint frame_ms);
