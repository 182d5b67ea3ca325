/* Pages to addresses. Power-up shows address n on switch n, so those belong to the start screen. */
#include "controllers/c32/ls-c32-private.h"
#include "model/ls-settings-table.h"

static gboolean
has_targets (const LsBlock *block)
{
  LsAction *action = ls_page_get_action (block->page, LS_TRIGGER_PRESS);

  for (guint sw = 0; action != NULL && sw < LS_C32_SWITCHES; sw++)
    if (ls_action_get_target (action, sw) != NULL)
      return TRUE;
  return FALSE;
}

static void
check_pin (LsCompiler *compiler, LsBlock *block)
{
  LsAddress pin = block->pin;

  if (pin != LS_ADDRESS_NONE && pin <= compiler->n_switches
      && ls_compiler_get_start (compiler, pin - 1) != block)
    {
      ls_compiler_report (compiler, LS_SEVERITY_ERROR, LS_FINDING_PIN_CLASH, block,
                          _ ("Page “%s” is pinned to address %04X, which the %s shows on switch %u "
                             "at power-up. Put the page there in the start screen, or change the "
                             "pin."),
                          ls_compiler_get_block_name (block), pin, compiler->controller->name, pin);
      block->pin = LS_ADDRESS_NONE;
    }
  else if (pin > block->high && pin <= LS_C32_MAX_ADDRESS)
    {
      ls_compiler_refuse (compiler, block,
                          _ ("Page “%s” has an action and is pinned to address %04X, but the %s "
                             "stores actions only up to 02FF. Pin it lower, or remove the pin."),
                          ls_compiler_get_block_name (block), pin, compiler->controller->name);
      block->pin = LS_ADDRESS_NONE;
    }
}

/* A start page lives at its switch's address, unless it is pinned elsewhere: then that is a copy.
 * So is any second switch that shows it. */
static void
place_start_screen (LsCompiler *compiler)
{
  compiler->blocks[compiler->n_pages].length = 0;
  for (LsAddress address = 1; address <= compiler->n_switches; address++)
    {
      LsBlock *block = ls_compiler_get_start (compiler, address - 1);

      g_array_append_val (compiler->reserved, address);
      if (block->page == NULL)
        continue;
      if (block->pin != LS_ADDRESS_NONE
              ? block->pin == address
              : block->address == LS_ADDRESS_NONE || ls_page_get_assigned (block->page) == address)
        block->address = address;
    }
}

/* Returns whether it blinks. */
static gboolean
store_at (LsCompiler *compiler, const LsBlock *block, LsAddress address)
{
  LsEntry entry = ls_compiler_make_entry (compiler, block);

  entry.has_attribute = block->page != NULL && has_targets (block);
  ls_compiler_store (compiler, block, address, 0, entry);
  return compiler->controller->decode_light (entry.light).blinks;
}

void
ls_c32_compile (LsCompiler *compiler)
{
  LsProject *project = compiler->project;
  LsMemory *memory = compiler->memory;
  gboolean blinks = FALSE;

  for (guint i = 0; i < compiler->n_pages; i++)
    {
      if (has_targets (&compiler->blocks[i]))
        compiler->blocks[i].high = LS_C32_MAX_ATTRIBUTE;
      check_pin (compiler, &compiler->blocks[i]);
    }
  place_start_screen (compiler);
  ls_compiler_place (compiler);

  if (ls_project_get_setting (project, "mirror"))
    ls_memory_put_setup (memory, LS_C32_SETUP_MIRRORED, TRUE);
  for (guint sw = 0; sw < compiler->n_switches; sw++)
    blinks |= store_at (compiler, ls_compiler_get_start (compiler, sw), sw + 1);
  for (guint i = 0; i < compiler->n_pages; i++)
    if (compiler->blocks[i].address > compiler->n_switches)
      blinks |= store_at (compiler, &compiler->blocks[i], compiler->blocks[i].address);

  ls_memory_put_setup (memory, LS_C32_SETUP_BRIGHTNESS,
                       ls_project_get_setting (project, "brightness") - 1);
  if (blinks)
    {
      guint8 times[LS_C32_BLINK_SIZE];

      ls_byte_write_word (times, ls_project_get_setting (project, "backlight_ms"));
      ls_byte_write_word (times + 2, ls_project_get_setting (project, "blink_ms"));
      ls_memory_put_data (memory, LS_REGION_SETUP, LS_C32_SETUP_BLINK, times, sizeof times);
    }
}
