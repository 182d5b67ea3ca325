#include "controllers/engkit/ls-engkit-block.h"

#include "model/ls-mounting.h"
#include "model/ls-settings-table.h"

/* Loops may overlap, so a small table could otherwise unfold into millions of frames. */
#define MAX_FOUND_FRAMES 16384

static void
read_entry (LsMemory *memory, LsAddress address, LsEntry *entry)
{
  ls_engkit_block_read (memory, address, entry);
}

/* The backlight shares a block with the action, and a legend with no block could never show. */
static void
write_entry (LsMemory *memory, LsAddress address, const LsEntry *entry)
{
  LsEntry old, merged;

  ls_engkit_block_read (memory, address, &old);
  merged = entry->has_attribute ? *entry : old;
  merged.has_light = entry->has_light || old.has_light;
  merged.light = entry->has_light ? entry->light : old.light;

  g_autoptr (GBytes) block =
      ls_engkit_block_pack (ls_memory_get_controller (memory), address, &merged);
  ls_memory_put (memory, LS_REGION_ATTRIBUTES, address, block);
}

static void
get_start (LsMemory *memory, LsAddress *start)
{
  if (ls_memory_get_switches (memory) > 1)
    start[1] = ls_engkit_block_read_setup (memory).second_start;
}

static void
put_start (LsMemory *memory, const LsAddress *start)
{
  LsEngkitSetup setup = ls_engkit_block_read_setup (memory);

  if (ls_memory_get_switches (memory) > 1 && start[1] != LS_ADDRESS_NONE)
    setup.second_start = start[1];
  ls_engkit_block_put_setup (memory, setup);
}

/* The rows of a KIT-6 begin at the right. */
static gboolean
is_mirrored (LsMemory *memory)
{
  return ls_memory_get_controller (memory) == &ls_engkit_6_controller
         && !ls_engkit_block_read_setup (memory).is_mirrored;
}

/* The kit ignores a jump to an address that has no block. */
static void
read_live_targets (LsMemory *memory, LsEntry *entry,
                   LsAddress targets[LS_N_TRIGGERS][LS_MAX_SWITCHES])
{
  LsEntry unused;

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    {
      const LsAddress *stored = ls_engkit_block_get_targets (entry, trigger);
      gboolean comes = stored != NULL && (trigger != LS_TRIGGER_TIMER || entry->factors[0] != 0);

      for (guint sw = 0; sw < LS_ENGKIT_MAX_SWITCHES; sw++)
        targets[trigger][sw] = comes && ls_engkit_block_read (memory, stored[sw], &unused)
                                   ? stored[sw]
                                   : LS_ADDRESS_NONE;
    }
}

static gboolean *
find_entered (LsMemory *memory)
{
  gboolean *entered = g_new0 (gboolean, ls_memory_get_controller (memory)->max_address + 1);
  LsAddress targets[LS_N_TRIGGERS][LS_MAX_SWITCHES];
  LsEntry entry;

  ls_entry_get_start (memory, targets[0]);
  entered[targets[0][0]] = entered[targets[0][1]] = TRUE;
  for (LsAddress address = 1; address < ls_entry_get_end (memory); address++)
    {
      ls_engkit_block_read (memory, address, &entry);
      read_live_targets (memory, &entry, targets);
      for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
        entered[targets[trigger][0]] = entered[targets[trigger][1]] = TRUE;
    }
  return entered;
}

static void
find_pages (LsMemory *memory, GPtrArray *pages)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autofree gboolean *entered = find_entered (memory);
  LsAddress covered = LS_ADDRESS_NONE; /* the last address of the loops so far */
  guint n_frames = 0;
  LsEntry entry;

  for (LsAddress address = 1; address <= controller->max_address; address++)
    {
      if ((address <= covered && !entered[address]) || !ls_entry_peek (memory, address, &entry))
        continue;

      LsFoundPage *page = ls_storage_add_found_page (pages, memory, address);
      LsAddress end =
          n_frames < MAX_FOUND_FRAMES ? ls_engkit_block_get_end (memory, address, &entry) : address;

      /* A way into the middle of a loop is a page with frames of its own. */
      page->unpinned = address <= covered;
      read_live_targets (memory, &entry, page->targets);
      for (LsAddress frame = address + 1; frame <= end; frame++)
        g_array_append_val (page->frames, frame);
      page->frame_ms = entry.factors[0] * (entry.factors[1] != 0 ? entry.factors[1] : 1);
      n_frames += page->frames->len;
      covered = MAX (covered, end);
    }
}

static void
recover_bicolor (LsProject *project)
{
  g_autoptr (LsMounting) mounting = ls_mounting_new (project);
  LsList *pages = ls_project_get_pages (project);

  ls_project_put_setting (project, LS_LAMPS_KEY, LS_LAMPS_FIRST_BICOLOR);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);

      if (ls_mounting_get_showers (mounting, page) == ls_switch_set_of (0))
        ls_page_set_light (page, ls_engkit_block_decode_bicolor (
                                     ls_engkit_block_encode_lamps (ls_page_get_light (page))));
    }
}

/* A timer that leads nowhere is still reported to the host, so a single frame keeps it. */
static void
recover_idle_timers (LsProject *project)
{
  LsPage *no_targets[LS_MAX_SWITCHES] = { NULL };
  g_autoptr (LsAction) nothing = ls_action_new (NULL, no_targets, "{}");
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);

      if (ls_page_get_frame_ms (page) != 0 && ls_page_get_wanted_ms (page) == 0)
        ls_page_set_action (page, LS_TRIGGER_TIMER, nothing);
    }
}

static void
recover_settings (LsMemory *memory, LsProject *project)
{
  const LsController *controller = ls_memory_get_controller (memory);
  const char *key = ls_engkit_get_model (controller)->level_key;
  LsEngkitSetup setup = ls_engkit_block_read_setup (memory);

  ls_project_put_setting (project, key,
                          ls_controller_find_setting (controller, key)->minimum + setup.level);
  if (setup.is_mirrored)
    ls_project_put_setting (project, "mirror", TRUE);
  if (setup.is_bicolor)
    recover_bicolor (project);
  recover_idle_timers (project);
}

const LsStorage ls_engkit_storage = {
  .table = LS_TABLE_BLOCKS,
  .max_attribute = 0x7ff,
  .read = read_entry,
  .write = write_entry,
  .get_start = get_start,
  .put_start = put_start,
  .is_mirrored = is_mirrored,
  .find_pages = find_pages,
  .recover_settings = recover_settings,
};
