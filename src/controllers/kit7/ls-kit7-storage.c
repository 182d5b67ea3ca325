#include "controllers/kit7/ls-kit7-private.h"

/* Loops may overlap, so a small table could otherwise unfold into billions of frames. */
#define MAX_FOUND_FRAMES (4 * G_MAXUINT16)

void
ls_kit7_read_setup (LsMemory *memory, guint8 block[LS_KIT7_ATTRIBUTE_SIZE])
{
  static const guint8 unwritten[LS_KIT7_ATTRIBUTE_SIZE] = {
    LS_KIT7_SETUP_MAGIC, LS_KIT7_FACTORY_FLAGS, 0x00, 0x01, 0x00, 0x10
  };

  ls_memory_read (memory, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, block, sizeof unwritten, 0);
  if (block[LS_KIT7_SETUP_MARK] != LS_KIT7_SETUP_MAGIC)
    memcpy (block, unwritten, sizeof unwritten);
}

guint
ls_kit7_get_frame_ms (const guint8 factors[2])
{
  guint product = factors[0] * (factors[1] != 0 ? factors[1] : 256);

  return product != 0 ? MAX (product, LS_KIT7_MIN_FRAME_MS) : 0;
}

static void
read_entry (LsMemory *memory, LsAddress address, LsEntry *entry)
{
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  entry->has_attribute =
      ls_memory_read (memory, LS_REGION_ATTRIBUTES, address, block, sizeof block, 0);
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    entry->press[sw] = ls_byte_read_word (block + LS_KIT7_ATTRIBUTE_TARGETS + 2 * sw);
  entry->loop_end = ls_byte_read_word (block + LS_KIT7_ATTRIBUTE_END);
  memcpy (entry->factors, block + LS_KIT7_ATTRIBUTE_T1, sizeof entry->factors);
}

static void
write_entry (LsMemory *memory, LsAddress address, const LsEntry *entry)
{
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  if (!entry->has_attribute)
    return;
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    ls_byte_write_word (block + LS_KIT7_ATTRIBUTE_TARGETS + 2 * sw, entry->press[sw]);
  ls_byte_write_word (block + LS_KIT7_ATTRIBUTE_END, entry->loop_end);
  memcpy (block + LS_KIT7_ATTRIBUTE_T1, entry->factors, sizeof entry->factors);
  ls_memory_put_data (memory, LS_REGION_ATTRIBUTES, address, block, sizeof block);
}

static void
get_start (LsMemory *memory, LsAddress *start)
{
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  ls_kit7_read_setup (memory, block);
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    start[sw] = ls_byte_read_word (block + LS_KIT7_SETUP_START + 2 * sw);
}

static void
put_start (LsMemory *memory, const LsAddress *start)
{
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  ls_kit7_read_setup (memory, block);
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    ls_byte_write_word (block + LS_KIT7_SETUP_START + 2 * sw, start[sw]);
  ls_memory_put_data (memory, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, block, sizeof block);
}

/* The controller ignores a jump to an address that has no attribute. */
static void
read_live_targets (LsMemory *memory, LsAddress address, LsAddress *targets)
{
  LsEntry entry;

  ls_entry_peek (memory, address, &entry);
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    targets[sw] = ls_memory_get (memory, LS_REGION_ATTRIBUTES, entry.press[sw]) != NULL
                      ? entry.press[sw]
                      : LS_ADDRESS_NONE;
}

static gboolean *
find_entered (LsMemory *memory)
{
  gboolean *entered = g_new0 (gboolean, ls_kit7_controller.max_address + 1);
  LsAddress targets[LS_KIT7_SWITCHES];

  get_start (memory, targets);
  entered[targets[0]] = entered[targets[1]] = TRUE;
  for (LsAddress address = 1; address < ls_entry_get_end (memory); address++)
    {
      read_live_targets (memory, address, targets);
      entered[targets[0]] = entered[targets[1]] = TRUE;
    }
  return entered;
}

/* The reverse of giving a time-out two addresses. */
static void
fold_time_out (LsMemory *memory, LsFoundPage *page)
{
  GBytes *first = ls_memory_get (memory, LS_REGION_IMAGES, page->address);
  GBytes *second = ls_memory_get (memory, LS_REGION_IMAGES, page->address + 1);
  const LsAddress *after = page->targets[LS_TRIGGER_TIMER];

  if (page->frames->len == 2 && first != NULL && second != NULL && g_bytes_equal (first, second)
      && (after[0] != LS_ADDRESS_NONE || after[1] != LS_ADDRESS_NONE)
      && memcmp (after, page->targets[LS_TRIGGER_PRESS], LS_KIT7_SWITCHES * sizeof *after) != 0)
    {
      g_array_set_size (page->frames, 1);
      page->frame_ms *= 2;
    }
}

static void
find_pages (LsMemory *memory, GPtrArray *pages)
{
  g_autofree gboolean *entered = find_entered (memory);
  LsAddress covered = LS_ADDRESS_NONE; /* the last address of the loops so far */
  guint n_frames = 0;
  LsEntry entry;

  for (LsAddress address = 1; address < ls_entry_get_end (memory); address++)
    {
      if (!ls_entry_peek (memory, address, &entry))
        continue;

      gboolean loops =
          entry.factors[0] != 0 && entry.loop_end >= address && n_frames < MAX_FOUND_FRAMES;
      if (address <= covered && !entered[address] && !(loops && address < covered))
        continue;

      LsFoundPage *page = ls_storage_add_found_page (pages, memory, address);
      read_live_targets (memory, address, page->targets[LS_TRIGGER_PRESS]);
      if (!loops)
        continue;

      for (LsAddress frame = address + 1; frame <= entry.loop_end; frame++)
        g_array_append_val (page->frames, frame);
      n_frames += page->frames->len;
      covered = MAX (covered, entry.loop_end);
      page->frame_ms = ls_kit7_get_frame_ms (entry.factors);
      read_live_targets (memory, entry.loop_end, page->targets[LS_TRIGGER_TIMER]);
      fold_time_out (memory, page);
    }
}

const LsStorage ls_kit7_storage = {
  .table = LS_TABLE_LOOPS,
  .max_attribute = 0xffff,
  .read = read_entry,
  .write = write_entry,
  .get_start = get_start,
  .put_start = put_start,
  .find_pages = find_pages,
  .recover_settings = ls_kit7_recover_settings,
};
