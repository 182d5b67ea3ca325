/* Pages to addresses. An animation is a chain, in which each address's timer leads to the next. */
#include "controllers/kit2/ls-kit2-private.h"
#include "device/ls-glyphs.h"
#include "model/ls-finding.h"
#include "model/ls-settings-table.h"

#define TIMER_SWITCH 0
#define OTHER_SWITCH 1

/* The pages that need a timer and can come to the switch that has none, as a set. */
static GHashTable *
find_stranded (LsProject *project)
{
  LsList *pages = ls_project_get_pages (project);
  GHashTable *stranded = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();

  g_ptr_array_add (shown, ls_screen_get_page (ls_project_get_start (project), OTHER_SWITCH));
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      g_ptr_array_add (shown,
                       ls_action_get_target (ls_page_get_action (ls_list_get (pages, i), trigger),
                                             OTHER_SWITCH));
  for (guint i = 0; i < shown->len; i++)
    if (shown->pdata[i] != NULL && ls_page_get_wanted_ms (shown->pdata[i]) != 0)
      g_hash_table_add (stranded, shown->pdata[i]);
  return stranded;
}

static void
check_timers (LsCompiler *compiler)
{
  g_autoptr (GHashTable) stranded = find_stranded (compiler->project);

  for (const LsBlock *block = compiler->blocks; block->page != NULL; block++)
    if (g_hash_table_contains (stranded, block->page))
      ls_compiler_refuse (compiler, block,
                          _ ("Page “%s” needs a timer and is shown on switch 2, but on the %s only "
                             "switch 1 has one. Move the page to switch 1, or keep one frame and "
                             "no “after” action."),
                          ls_compiler_get_block_name (block), compiler->controller->name);
}

void
ls_kit2_adapt (LsProject *project, GPtrArray *losses)
{
  g_autoptr (GHashTable) stranded = find_stranded (project);
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);

      if (!g_hash_table_contains (stranded, page))
        continue;
      ls_page_keep_first_frame (page);
      ls_page_set_action (page, LS_TRIGGER_TIMER, NULL);
      ls_findings_warn_of (losses,
                           _ ("Pages on switch 2 lose their animation and their timed action"),
                           ls_page_get_name (page));
    }
}

static void
shape (LsCompiler *compiler, LsBlock *block)
{
  block->low = LS_KIT2_FIRST_PAGE_ADDRESS;
  if (block->page != NULL && ls_page_get_wanted_ms (block->page) != 0)
    ls_compiler_set_timer (block, LS_KIT2_TIMER_UNIT_US, 1, 1);
  if (block->pin != LS_ADDRESS_NONE && block->pin < block->low)
    {
      ls_compiler_report (compiler, LS_SEVERITY_ERROR, LS_FINDING_PIN_CLASH, block,
                          _ ("Page “%s” is pinned to address %02X, which the %s keeps for setting "
                             "the brightness. Pin it to 03 or higher, or remove the pin."),
                          ls_compiler_get_block_name (block), block->pin,
                          compiler->controller->name);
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
    .image = ls_glyphs_new_legend (ls_controller_get_main_display (compiler->controller), text),
    .has_light = TRUE,
    .light = LS_KIT2_LIGHT_GREEN,
    .has_attribute = TRUE,
  };

  ls_entry_put (compiler->memory, address, &entry);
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

  int version = ls_project_get_setting (compiler->project, "data_version");
  if (version != 0)
    ls_memory_put_setup (compiler->memory, LS_KIT2_SETUP_DATA_VERSION, version);
}
