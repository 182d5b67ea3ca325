#include "controllers/c1603/ls-c1603-private.h"

guint8
ls_c1603_get_setup (LsMemory *memory, guint key)
{
  static const guint8 factory[256] = {
    [LS_C1603_STORE_ANIMATION_TIMER] = 0x10,
    [LS_C1603_STORE_ANIMATION_MULTIPLIER] = 0x05,
    [LS_C1603_STORE_BLINK_OFF] = 0x40,
    [LS_C1603_STORE_BLINK_RATIO] = 0x03,
    [LS_C1603_STORE_PRESS_LIGHT] = 0x11,
    [LS_C1603_STORE_WATCHDOG] = 0x80,
    [LS_C1603_STORE_SWITCHES] = LS_C1603_SWITCHES,
    [LS_C1603_STORE_REPEAT] = 0x08,
    [LS_C1603_STORE_FLAG_A] = LS_C1603_A_FACTORY,
    [LS_C1603_STORE_FLAG_B] = LS_C1603_B_FACTORY,
    [LS_C1603_STORE_FLAG_C] = LS_C1603_C_FACTORY,
    [LS_C1603_SETUP_UNIT_ID] = LS_C1603_FACTORY_UNIT_ID,
    [LS_C1603_SETUP_BAUD] = LS_C1603_SERIAL_9600,
  };

  return ls_memory_get_setup (memory, key, factory[key]);
}

gboolean
ls_c1603_uses_timers (LsMemory *memory)
{
  const guint timed = LS_C1603_C_REPEAT | LS_C1603_C_OPTIONS_TIMEOUT | LS_C1603_C_WATCHDOG;
  gboolean uses = (ls_c1603_get_setup (memory, LS_C1603_STORE_FLAG_A) & LS_C1603_A_ANIMATE) != 0
                  || (ls_c1603_get_setup (memory, LS_C1603_STORE_FLAG_C) & timed) != 0;
  LsEntry entry;

  for (LsAddress address = 1; !uses && address < ls_entry_get_end (memory); address++)
    uses = ls_entry_peek (memory, address, &entry)
           && ls_c1603_controller.decode_light (entry.light).blinks;
  return uses;
}

guint
ls_c1603_get_timer_share (LsMemory *memory)
{
  return ls_c1603_get_setup (memory, LS_C1603_SETUP_SHORT_TIMERS) ? ls_memory_get_switches (memory)
                                                                  : LS_C1603_SWITCHES;
}

guint
ls_c1603_get_animation_ms (LsMemory *memory)
{
  return ls_c1603_get_stated_animation_ms (memory) * ls_c1603_get_timer_share (memory)
         / LS_C1603_SWITCHES;
}

guint
ls_c1603_get_stated_animation_ms (LsMemory *memory)
{
  return LS_C1603_ANIMATION_UNIT_MS
         * MAX (ls_c1603_get_setup (memory, LS_C1603_STORE_ANIMATION_TIMER), 1)
         * MAX (ls_c1603_get_setup (memory, LS_C1603_STORE_ANIMATION_MULTIPLIER), 1);
}

static void
read_addresses (LsMemory *memory, LsRegion region, guint index, LsAddress *addresses)
{
  guint8 block[LS_C1603_SWITCHES];

  if (ls_memory_read (memory, region, index, block, sizeof block, 0))
    for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
      addresses[sw] = block[sw];
}

static void
write_addresses (LsMemory *memory, LsRegion region, guint index, const LsAddress *addresses)
{
  guint8 block[LS_C1603_SWITCHES];

  for (guint sw = 0; sw < LS_C1603_SWITCHES; sw++)
    block[sw] = addresses[sw];
  ls_memory_put_data (memory, region, index, block, ls_memory_get_switches (memory));
}

static void
read_entry (LsMemory *memory, LsAddress address, LsEntry *entry)
{
  guint8 legend[LS_C1603_LEGEND_SIZE];

  entry->has_light = ls_memory_read (memory, LS_REGION_IMAGES, address, legend, sizeof legend, 0);
  entry->light = legend[LS_C1603_LEGEND_LIGHT];
  entry->brightness_step = ((legend[LS_C1603_LEGEND_CONTROL] & LS_C1603_CONTROL_BRIGHTER) != 0)
                           - ((legend[LS_C1603_LEGEND_CONTROL] & LS_C1603_CONTROL_DIMMER) != 0);
  entry->has_attribute = ls_memory_get (memory, LS_REGION_ATTRIBUTES, address) != NULL;
  read_addresses (memory, LS_REGION_ATTRIBUTES, address, entry->press);
}

static void
write_entry (LsMemory *memory, LsAddress address, const LsEntry *entry)
{
  if (entry->has_light)
    {
      ls_storage_put_trailer (memory, address, LS_C1603_LEGEND_LIGHT, entry->light);
      ls_storage_put_trailer (memory, address, LS_C1603_LEGEND_CONTROL,
                              entry->brightness_step == LS_BRIGHTNESS_UP ? LS_C1603_CONTROL_BRIGHTER
                              : entry->brightness_step == LS_BRIGHTNESS_DOWN
                                  ? LS_C1603_CONTROL_DIMMER
                                  : 0);
    }
  if (entry->has_attribute)
    write_addresses (memory, LS_REGION_ATTRIBUTES, address, entry->press);
}

static void
get_start (LsMemory *memory, LsAddress *start)
{
  read_addresses (memory, LS_REGION_SETUP, LS_C1603_STORE_START, start);
}

static void
put_start (LsMemory *memory, const LsAddress *start)
{
  write_addresses (memory, LS_REGION_SETUP, LS_C1603_STORE_START, start);
}

static gboolean
is_same_legend (LsMemory *memory, LsAddress a, LsAddress b)
{
  guint8 first[LS_C1603_IMAGE_SIZE], second[LS_C1603_IMAGE_SIZE];

  ls_memory_read (memory, LS_REGION_IMAGES, a, first, sizeof first, 0);
  ls_memory_read (memory, LS_REGION_IMAGES, b, second, sizeof second, 0);
  return memcmp (first, second, sizeof first) == 0;
}

/* The reverse of filling a group: the fewest frames, evenly held, that give these eight. */
static void
fold_group (LsMemory *memory, LsFoundPage *page)
{
  for (guint n_frames = 2; n_frames <= LS_C1603_GROUP; n_frames *= 2)
    for (guint hold = 1; hold * n_frames <= LS_C1603_GROUP; hold *= 2)
      {
        gboolean matches = TRUE;

        for (guint i = 0; i < LS_C1603_GROUP && matches; i++)
          matches = is_same_legend (memory, page->address + i,
                                    page->address + i / hold % n_frames * hold);
        if (!matches)
          continue;

        for (guint frame = 1; frame < n_frames; frame++)
          g_array_append_vals (page->frames, &(LsAddress){ page->address + frame * hold }, 1);
        page->frame_ms = hold * ls_c1603_get_animation_ms (memory);
        page->span = LS_C1603_GROUP;
        return;
      }
}

static void
find_pages (LsMemory *memory, GPtrArray *pages)
{
  gboolean animates = ls_c1603_get_setup (memory, LS_C1603_STORE_FLAG_A) & LS_C1603_A_ANIMATE;
  LsEntry entry;

  for (LsAddress address = 1; address < ls_entry_get_end (memory); address++)
    {
      if (!ls_entry_peek (memory, address, &entry))
        continue;
      if (animates && address >= LS_C1603_FIRST_ANIMATED)
        {
          fold_group (memory, ls_storage_add_found_page (pages, memory,
                                                         address - address % LS_C1603_GROUP));
          address |= LS_C1603_GROUP - 1;
        }
      else
        ls_storage_add_found_page (pages, memory, address);
    }
}

const LsStorage ls_c1603_storage = {
  .table = LS_TABLE_PRESSES,
  .max_attribute = 0xff,
  .image_trailer = LS_C1603_LEGEND_SIZE - LS_C1603_IMAGE_SIZE,
  .read = read_entry,
  .write = write_entry,
  .get_start = get_start,
  .put_start = put_start,
  .find_pages = find_pages,
  .recover_settings = ls_c1603_recover_settings,
};
