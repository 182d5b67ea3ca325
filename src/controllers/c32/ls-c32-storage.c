#include "controllers/c32/ls-c32-private.h"
#include "model/ls-settings-table.h"

static void
read_entry (LsMemory *memory, LsAddress address, LsEntry *entry)
{
  guint8 block[LS_C32_ATTRIBUTE_SIZE];
  guint8 light;

  entry->has_light =
      ls_memory_read (memory, LS_REGION_BACKLIGHTS, address, &light, 1, LS_C32_ERASED);
  entry->light = light;
  entry->has_attribute =
      ls_memory_read (memory, LS_REGION_ATTRIBUTES, address, block, sizeof block, LS_C32_ERASED);
  for (guint sw = 0; entry->has_attribute && sw < LS_C32_SWITCHES; sw++)
    {
      guint target = ls_byte_read_word (block + 2 * sw);

      entry->press[sw] = target != LS_C32_NO_CHANGE ? target : LS_ADDRESS_NONE;
    }
}

static void
write_entry (LsMemory *memory, LsAddress address, const LsEntry *entry)
{
  guint8 block[LS_C32_ATTRIBUTE_SIZE];

  if (entry->has_light)
    ls_memory_put_data (memory, LS_REGION_BACKLIGHTS, address, &(guint8){ entry->light }, 1);
  if (!entry->has_attribute)
    return;
  for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
    ls_byte_write_word (block + 2 * sw,
                        entry->press[sw] != LS_ADDRESS_NONE ? entry->press[sw] : LS_C32_NO_CHANGE);
  ls_memory_put_data (memory, LS_REGION_ATTRIBUTES, address, block, sizeof block);
}

static gboolean
is_mirrored (LsMemory *memory)
{
  return ls_memory_get (memory, LS_REGION_SETUP, LS_C32_SETUP_MIRRORED) != NULL;
}

static void
recover_settings (LsMemory *memory, LsProject *project)
{
  guint8 blink[LS_C32_BLINK_SIZE];

  ls_project_put_setting (project, "mirror", is_mirrored (memory));
  ls_project_put_setting (
      project, "brightness",
      1 + ls_memory_get_setup (memory, LS_C32_SETUP_BRIGHTNESS, LS_C32_MAX_BRIGHTNESS));
  if (ls_memory_read (memory, LS_REGION_SETUP, LS_C32_SETUP_BLINK, blink, sizeof blink, 0))
    {
      ls_project_put_setting (project, "backlight_ms", MAX (ls_byte_read_word (blink), 1));
      ls_project_put_setting (project, "blink_ms", MAX (ls_byte_read_word (blink + 2), 1));
    }
}

const LsStorage ls_c32_storage = {
  .table = LS_TABLE_PRESSES,
  .max_attribute = LS_C32_MAX_ATTRIBUTE,
  .no_change = LS_C32_NO_CHANGE,
  .read = read_entry,
  .write = write_entry,
  .is_mirrored = is_mirrored,
  .recover_settings = recover_settings,
};
