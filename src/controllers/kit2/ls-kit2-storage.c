#include "controllers/kit2/ls-kit2-private.h"
#include "model/ls-settings-table.h"

/* How long the compiled splash shows: two seconds. */
#define SPLASH_UNITS 54

static void
read_entry (LsMemory *memory, LsAddress address, LsEntry *entry)
{
  guint8 legend[LS_KIT2_LEGEND_SIZE], block[LS_KIT2_ATTRIBUTE_SIZE];

  entry->has_light = ls_memory_read (memory, LS_REGION_IMAGES, address, legend, sizeof legend, 0);
  entry->light = legend[LS_KIT2_IMAGE_SIZE];
  entry->has_attribute =
      ls_memory_read (memory, LS_REGION_ATTRIBUTES, address, block, sizeof block, 0);
  for (guint sw = 0; sw < LS_KIT2_SWITCHES; sw++)
    {
      entry->press[sw] = block[LS_KIT2_ATTRIBUTE_PRESS + sw];
      entry->timer[sw] = block[LS_KIT2_ATTRIBUTE_TIMER + sw];
    }
  memcpy (entry->factors, block + LS_KIT2_ATTRIBUTE_T1, sizeof entry->factors);
}

static void
write_entry (LsMemory *memory, LsAddress address, const LsEntry *entry)
{
  const guint8 block[LS_KIT2_ATTRIBUTE_SIZE] = { entry->press[0],   entry->press[1],
                                                 entry->timer[0],   entry->timer[1],
                                                 entry->factors[0], entry->factors[1] };

  if (entry->has_light)
    ls_storage_put_trailer (memory, address, LS_KIT2_IMAGE_SIZE, entry->light);
  if (entry->has_attribute)
    ls_memory_put_data (memory, LS_REGION_ATTRIBUTES, address, block, sizeof block);
}

/* Whether addresses 1 and 2 only lead to a start screen. */
static gboolean
has_splash (LsMemory *memory, LsEntry *first)
{
  ls_entry_peek (memory, LS_KIT2_DIMMER_ADDRESS, first);
  return first->factors[0] != 0 && first->timer[0] >= LS_KIT2_FIRST_PAGE_ADDRESS
         && first->timer[1] >= LS_KIT2_FIRST_PAGE_ADDRESS;
}

static void
get_start (LsMemory *memory, LsAddress *start)
{
  LsEntry first;

  if (has_splash (memory, &first))
    memcpy (start, first.timer, LS_KIT2_SWITCHES * sizeof *start);
}

static void
put_start (LsMemory *memory, const LsAddress *start)
{
  LsEntry first = { .has_attribute = TRUE, .timer = { start[0], start[1] } };

  /* A table that starts on addresses 1 and 2 has no splash, and keeps its own attribute there. */
  if (start[0] == LS_KIT2_DIMMER_ADDRESS)
    return;
  ls_compiler_find_factors (SPLASH_UNITS, 1, first.factors);
  write_entry (memory, LS_KIT2_DIMMER_ADDRESS, &first);
}

/* Counts the attributes that lead to each address, up to two. */
static void
count_ways_in (LsMemory *memory, guint8 *counts)
{
  LsEntry entry;

  for (LsAddress address = 1; address <= ls_kit2_controller.max_address; address++)
    {
      ls_entry_peek (memory, address, &entry);
      for (guint sw = 0; sw < LS_KIT2_SWITCHES; sw++)
        {
          counts[entry.press[sw]] = 2;
          counts[entry.timer[sw]] = MIN (counts[entry.timer[sw]] + 1, 2);
        }
    }
}

/* Takes in the following addresses for as long as they are only further frames. Returns the last.
 */
static LsAddress
fold_chain (LsMemory *memory, LsFoundPage *page, const guint8 *ways_in)
{
  LsAddress address = page->address;
  LsEntry entry, next;

  ls_entry_peek (memory, address, &entry);
  if (entry.factors[0] == 0)
    return address;

  while (entry.timer[0] == address + 1 && entry.timer[1] == LS_ADDRESS_NONE
         && ways_in[address + 1] == 1 && ls_entry_peek (memory, address + 1, &next)
         && next.light == entry.light && memcmp (next.press, entry.press, sizeof next.press) == 0
         && memcmp (next.factors, entry.factors, sizeof next.factors) == 0)
    {
      address++;
      entry = next;
      g_array_append_val (page->frames, address);
    }

  gint64 units = entry.factors[0] * (entry.factors[1] != 0 ? entry.factors[1] : 256);
  page->frame_ms = (units * LS_KIT2_TIMER_UNIT_US + 500) / 1000;
  page->targets[LS_TRIGGER_TIMER][1] = entry.timer[1];
  if (entry.timer[0] != page->address
      || (address == page->address && entry.timer[1] == LS_ADDRESS_NONE))
    page->targets[LS_TRIGGER_TIMER][0] = entry.timer[0];
  return address;
}

static void
find_pages (LsMemory *memory, GPtrArray *pages)
{
  guint8 ways_in[G_MAXUINT8 + 1] = { 0 };
  LsEntry entry;
  gboolean splash = has_splash (memory, &entry);

  count_ways_in (memory, ways_in);
  for (LsAddress address = 1; address <= ls_kit2_controller.max_address; address++)
    {
      gboolean reserved = address < LS_KIT2_FIRST_PAGE_ADDRESS;
      gboolean in_use = ls_entry_peek (memory, address, &entry) && !(reserved && splash);

      if (!in_use && ways_in[address] == 0)
        continue;

      LsFoundPage *page = ls_storage_add_found_page (pages, memory, address);
      page->unpinned = reserved;
      address = fold_chain (memory, page, ways_in);
    }
}

static void
recover_settings (LsMemory *memory, LsProject *project)
{
  ls_project_put_setting (project, "data_version",
                          ls_memory_get_setup (memory, LS_KIT2_SETUP_DATA_VERSION, 0));
}

const LsStorage ls_kit2_storage = {
  .table = LS_TABLE_CHAINS,
  .max_attribute = 0xff,
  .image_trailer = LS_KIT2_LEGEND_SIZE - LS_KIT2_IMAGE_SIZE,
  .read = read_entry,
  .write = write_entry,
  .get_start = get_start,
  .put_start = put_start,
  .find_pages = find_pages,
  .recover_settings = recover_settings,
};
