/* One address of a memory as NKK's tables show it, whatever the controller. Importers and
 * exporters work on these, and never on the chunks' bytes. */
#pragma once

#include "device/ls-memory.h"
#include "model/ls-page.h"

/* What a controller's attribute holds. */
typedef enum
{
  LS_TABLE_PRESSES, /* `press` alone, as the `*` rows of NKK's workbook */
  LS_TABLE_CHAINS,  /* `press`, `timer` and `factors` */
  LS_TABLE_LOOPS,   /* `press`, `loop_end` and `factors`: SP1, SP2, EP1, T1V and T2V */
  LS_TABLE_BLOCKS,  /* all of them, at every address of a loop; a rocker's `top` and `bottom` too */
} LsTableKind;

typedef struct
{
  LsImage *image; /* owned; of a size that the controller stores, as the user sees it; or NULL */

  gboolean has_light;
  LsLightCode light; /* the controller's own code */
  LsBrightnessStep brightness_step;

  /* A target of LS_ADDRESS_NONE leaves its switch as it is, however the controller spells that. In
   * LS_TABLE_LOOPS, at a loop's last address, `press` holds the targets for the loop's end. */
  gboolean has_attribute;
  LsAddress press[LS_MAX_SWITCHES];
  LsAddress timer[LS_MAX_SWITCHES];
  LsAddress top[LS_MAX_SWITCHES], bottom[LS_MAX_SWITCHES]; /* of a rocker */
  LsAddress loop_end;
  guint8 factors[2]; /* T1 and T2 */
} LsEntry;

void ls_entry_clear (LsEntry *entry);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsEntry, ls_entry_clear)

LsTableKind ls_entry_get_table_kind (const LsController *self);
/* The last address that can have an attribute. */
LsAddress ls_entry_get_max_attribute (const LsController *self);
/* How an attribute spells "no change": 0 or 0xffff. */
guint ls_entry_get_no_change (const LsController *self);

/* Every address that holds anything is below this. */
LsAddress ls_entry_get_end (LsMemory *self);
/* Fills in @entry, which the caller clears. Returns whether the address holds anything. Of two
 * sizes of legend, it gets the main one. */
gboolean ls_entry_get (LsMemory *self, LsAddress address, LsEntry *entry);
/* The same without unpacking the image, so that there is nothing to clear. */
gboolean ls_entry_peek (LsMemory *self, LsAddress address, LsEntry *entry);
/* The legend that @display shows for @address, or NULL. */
LsImage *ls_entry_dup_image (LsMemory *self, LsAddress address, const LsDisplay *display);
/* Stores the parts that @entry has, and leaves the address's other parts as they are. Its
 * addresses must be within the controller's range. */
void ls_entry_put (LsMemory *self, LsAddress address, const LsEntry *entry);

/* The addresses of the start screen; where the memory does not say, the controller's own. */
void ls_entry_get_start (LsMemory *self, LsAddress start[LS_MAX_SWITCHES]);
/* Returns FALSE, and does nothing, where power-up always shows the same addresses. */
gboolean ls_entry_put_start (LsMemory *self, const LsAddress start[LS_MAX_SWITCHES]);
