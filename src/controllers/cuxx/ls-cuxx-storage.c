#include "controllers/cuxx/ls-cuxx-private.h"
#include "model/ls-settings-table.h"

/* An address holds its legend and nothing else. */
static void
read_entry (LsMemory *memory, LsAddress address, LsEntry *entry)
{
}

static void
write_entry (LsMemory *memory, LsAddress address, const LsEntry *entry)
{
}

static void
get_start (LsMemory *memory, LsAddress *start)
{
  guint8 words[2 * LS_CUXX_SWITCHES];

  if (ls_memory_read (memory, LS_REGION_SETUP, LS_CUXX_SETUP_START, words, sizeof words, 0))
    for (gsize sw = 0; sw < ls_memory_get_switches (memory); sw++)
      start[sw] = ls_byte_read_word (words + 2 * sw);
}

static void
put_start (LsMemory *memory, const LsAddress *start)
{
  guint8 words[2 * LS_CUXX_SWITCHES] = { 0 };

  for (gsize sw = 0; sw < ls_memory_get_switches (memory); sw++)
    ls_byte_write_word (words + 2 * sw, start[sw]);
  ls_memory_put_data (memory, LS_REGION_SETUP, LS_CUXX_SETUP_START, words,
                      (gsize) 2 * ls_memory_get_switches (memory));
}

static gboolean
is_swapped (LsMemory *memory)
{
  return ls_memory_get (memory, LS_REGION_SETUP, LS_CUXX_SETUP_SWAPPED) != NULL;
}

static void
recover_settings (LsMemory *memory, LsProject *project)
{
  ls_project_put_setting (
      project, "brightness",
      1 + ls_memory_get_setup (memory, LS_CUXX_SETUP_BRIGHTNESS, LS_CUXX_MAX_BRIGHTNESS));
  ls_project_put_setting (project, "swap_bytes", is_swapped (memory));
}

const LsStorage ls_cuxx_storage = {
  .table = LS_TABLE_PRESSES,
  .max_attribute = LS_ADDRESS_NONE,
  .read = read_entry,
  .write = write_entry,
  .get_start = get_start,
  .put_start = put_start,
  .is_swapped = is_swapped,
  .recover_settings = recover_settings,
};
