/* Pages to addresses. An animation is a chain, in which each address's timer leads to the next. */
#include "controllers/kit2/ls-kit2-private.h"
#include "controllers/ls-glyphs.h"

#define TIMER_SWITCH 0
#define OTHER_SWITCH 1

static void
check_other_switch (LsCompiler *compiler, LsBlock *block, GHashTable *reported)
{
  if (block == NULL || block->frame_ms == 0 || !g_hash_table_add (reported, block))
    return;
  ls_compiler_refuse (compiler, block,
                      _ ("Page “%s” needs a timer and is shown on switch 2, but on the %s only "
                         "switch 1 has one. Move the page to switch 1, or keep one frame and no "
                         "“after” action."),
                      ls_block_get_name (block), compiler->controller->name);
}

static void
check_timers (LsCompiler *compiler)
{
  g_autoptr (GHashTable) reported = g_hash_table_new (NULL, NULL);

  check_other_switch (compiler, ls_compiler_get_start (compiler, OTHER_SWITCH), reported);
  for (guint i = 0; i < compiler->n_pages; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsAction *action = ls_page_get_action (compiler->blocks[i].page, trigger);
        LsPage *target = ls_action_get_target (action, OTHER_SWITCH);

        check_other_switch (compiler, ls_compiler_get_block (compiler, target), reported);
      }
}

static void
shape (LsCompiler *compiler, LsBlock *block)
{
  block->low = LS_KIT2_FIRST_PAGE_ADDRESS;
  if (block->page != NULL && ls_page_get_wanted_ms (block->page) != 0)
    ls_block_set_timer (block, LS_KIT2_TIMER_UNIT_US, 1, 1);
  if (block->pin != LS_ADDRESS_NONE && block->pin < block->low)
    {
      ls_compiler_report (compiler, LS_SEVERITY_ERROR, LS_FINDING_PIN_CLASH, block,
                          _ ("Page “%s” is pinned to address %02X, which the %s keeps for setting "
                             "the brightness. Pin it to 03 or higher, or remove the pin."),
                          ls_block_get_name (block), block->pin, compiler->controller->name);
      block->pin = LS_ADDRESS_NONE;
    }
}

static void
store_chain (LsCompiler *compiler, const LsBlock *block)
{
  LsEntry entry = ls_compiler_make_entry (compiler, block);

  memcpy (entry.factors, block->factors, sizeof entry.factors);
  for (guint i = 0; i < block->length; i++)
    {
      if (i + 1 < block->length)
        entry.timer[TIMER_SWITCH] = block->address + i + 1;
      else if (block->frame_ms != 0)
        {
          /* The manual does not say whether the timer goes on when switch 1 is left alone. Showing
           * the page again settles it. */
          ls_compiler_resolve (compiler, block, LS_TRIGGER_TIMER, entry.timer);
          if (entry.timer[TIMER_SWITCH] == LS_ADDRESS_NONE)
            entry.timer[TIMER_SWITCH] = block->address;
        }
      ls_compiler_store (compiler, block, block->address + i, i / block->hold, entry);
    }
}

static void
store_splash (LsCompiler *compiler, LsAddress address, const char *text)
{
  g_auto (LsEntry) entry = {
    .image = ls_glyphs_new_legend (compiler->controller, text),
    .has_light = TRUE,
    .light = LS_KIT2_LIGHT_GREEN,
    .has_attribute = TRUE,
  };

  ls_memory_put_entry (compiler->memory, address, &entry);
}

void
ls_kit2_compile (LsCompiler *compiler)
{
  for (guint i = 0; i <= compiler->n_pages; i++)
    shape (compiler, &compiler->blocks[i]);
  check_timers (compiler);
  ls_compiler_place (compiler);

  for (guint i = 0; i <= compiler->n_pages; i++)
    if (compiler->blocks[i].address != LS_ADDRESS_NONE)
      store_chain (compiler, &compiler->blocks[i]);
  store_splash (compiler, LS_KIT2_DIMMER_ADDRESS, "LIGHT\n-");
  store_splash (compiler, LS_KIT2_BRIGHTER_ADDRESS, "LIGHT\n+");
  ls_compiler_store_start (compiler);
  ls_memory_put_setup (compiler->memory, LS_KIT2_SETUP_DATA_VERSION,
                       ls_compiler_get_data_version (compiler));
}
