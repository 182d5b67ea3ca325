/* Pages to addresses. An animation is a loop: its first address holds the press targets and the
 * timer, its last one the targets for the loop's end. */
#include "controllers/kit7/ls-kit7-private.h"
#include "model/ls-settings-table.h"

static const struct
{
  const char *key;
  LsKit7Flags off_bit;
} flags[] = {
  { "beep", LS_KIT7_NO_BEEP },
  { "send_ack", LS_KIT7_NO_ACK },
  { "send_done", LS_KIT7_NO_DONE },
  { "report_release", LS_KIT7_NO_RELEASES },
  { "send_errors", LS_KIT7_NO_ERRORS },
  { "report_timers", LS_KIT7_NO_TIMERS },
  { "report_press", LS_KIT7_NO_PRESSES },
  { "report_addresses", LS_KIT7_NO_ADDRESSES },
};

static guint8
get_flag_byte (LsProject *project)
{
  guint8 value = 0;

  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    if (!ls_project_get_setting (project, flags[i].key))
      value |= flags[i].off_bit;
  return value;
}

GArray *
ls_kit7_list_flag_bytes (LsProject *project)
{
  const LsFlagByte byte = { N_ ("Flag byte"), get_flag_byte (project) };

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof byte), &byte, 1);
}

void
ls_kit7_recover_settings (LsMemory *memory, LsProject *project)
{
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  ls_kit7_read_setup (memory, block);
  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    ls_project_put_setting (project, flags[i].key,
                            (block[LS_KIT7_SETUP_FLAGS] & flags[i].off_bit) == 0);
  ls_project_put_setting (project, "data_version", block[LS_KIT7_SETUP_DATA_VERSION]);
}

static void
store_setup (LsCompiler *compiler)
{
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];

  ls_compiler_store_start (compiler);
  ls_kit7_read_setup (compiler->memory, block);
  block[LS_KIT7_SETUP_FLAGS] = get_flag_byte (compiler->project);
  block[LS_KIT7_SETUP_DATA_VERSION] = ls_project_get_setting (compiler->project, "data_version");
  ls_memory_put_data (compiler->memory, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, block, sizeof block);
}

/* One address has room for one pair of targets. */
static gboolean
needs_two_addresses (LsPage *page)
{
  for (guint sw = 0; ls_page_get_frames (page)->len == 1 && sw < LS_KIT7_SWITCHES; sw++)
    if (ls_action_get_target (ls_page_get_action (page, LS_TRIGGER_PRESS), sw)
        != ls_action_get_target (ls_page_get_action (page, LS_TRIGGER_TIMER), sw))
      return TRUE;
  return FALSE;
}

/* What the block needs at its address number @i. */
static LsEntry
make_entry (LsCompiler *compiler, const LsBlock *block, guint i)
{
  LsEntry entry = { .has_attribute = TRUE };

  if (i == 0)
    {
      entry = ls_compiler_make_entry (compiler, block);
      memcpy (entry.factors, block->factors, sizeof entry.factors);
      if (block->frame_ms != 0)
        entry.loop_end = block->address + block->length - 1;
    }
  else if (i == block->length - 1)
    ls_compiler_resolve (compiler, block, LS_TRIGGER_TIMER, entry.press);
  return entry;
}

/* Stores a block's addresses from number @from up to number @to. */
static void
store_part (LsCompiler *compiler, const LsBlock *block, guint from, guint to)
{
  for (guint i = from; block->address != LS_ADDRESS_NONE && i < to; i++)
    ls_compiler_store (compiler, block, block->address + i, i / block->hold,
                       make_entry (compiler, block, i));
}

/* Whether what another page stored at address number @i serves this block too. */
static gboolean
is_served (LsCompiler *compiler, const LsBlock *block, guint i)
{
  LsOrigin origin = ls_memory_get_origin (compiler->memory, block->address + i);
  const LsBlock *owner = &compiler->blocks[origin.page];
  g_autoptr (LsImage) own = ls_turn_to_stored (block->turn, compiler->controller,
                                               ls_page_get_frame (block->page, i / block->hold));
  g_autoptr (LsImage) stored = ls_turn_to_stored (owner->turn, compiler->controller,
                                                  ls_page_get_frame (owner->page, origin.frame));
  LsEntry needed = make_entry (compiler, block, i), entry;

  ls_entry_peek (compiler->memory, block->address + i, &entry);
  return (own == stored || ls_image_equal (own, stored))
         && (i + 1 < block->length || memcmp (needed.press, entry.press, sizeof entry.press) == 0);
}

/* NKK's own tables overlap their loops, so pinned pages may, for as long as they agree. */
static void
check_overlap (LsCompiler *compiler, const LsBlock *block)
{
  for (guint i = 1; block->address != LS_ADDRESS_NONE && i < block->length; i++)
    {
      int owner = ls_memory_get_origin (compiler->memory, block->address + i).page;

      if (&compiler->blocks[owner] != block && !is_served (compiler, block, i))
        {
          ls_compiler_report (compiler, LS_SEVERITY_ERROR, LS_FINDING_PIN_CLASH, block,
                              _ ("Pages “%s” and “%s” both need address %0*X. Change or remove one "
                                 "of the pins."),
                              ls_compiler_get_block_name (block),
                              ls_compiler_get_block_name (&compiler->blocks[owner]),
                              compiler->controller->address_digits, block->address + i);
          return;
        }
    }
}

void
ls_kit7_compile (LsCompiler *compiler)
{
  LsBlock *blocks = compiler->blocks;

  for (guint i = 0; i < compiler->n_pages; i++)
    if (ls_page_get_wanted_ms (blocks[i].page) != 0)
      ls_compiler_set_timer (&blocks[i], 1000, LS_KIT7_MIN_FRAME_MS,
                             needs_two_addresses (blocks[i].page) ? 2 : 1);
  compiler->pins_may_overlap = TRUE;
  ls_compiler_place (compiler);

  /* Where loops overlap, a first address outranks a last one, and that outranks a middle one. */
  for (guint i = 0; i < compiler->n_pages; i++)
    store_part (compiler, &blocks[i], 1, blocks[i].length - 1);
  for (guint i = 0; i < compiler->n_pages; i++)
    store_part (compiler, &blocks[i], MAX (blocks[i].length - 1, 1), blocks[i].length);
  for (guint i = 0; i <= compiler->n_pages; i++)
    store_part (compiler, &blocks[i], 0, 1);
  for (guint i = 0; i < compiler->n_pages; i++)
    check_overlap (compiler, &blocks[i]);
  store_setup (compiler);
}
