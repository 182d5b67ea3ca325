#include "device/ls-compile.h"

#include "device/ls-compiler.h"
#include "device/ls-program.h"
#include "model/ls-mounting.h"
#include "raster/fit/ls-reshape.h"

/* A time that is off by more than this share of itself is worth a warning. */
#define TIMING_TOLERANCE 0.2

const char *
ls_compiler_get_block_name (const LsBlock *block)
{
  return block != NULL ? block->name : NULL;
}

guint
ls_compiler_count_frames (const LsBlock *block)
{
  return block->page != NULL ? ls_page_get_frames (block->page)->len : 1;
}

LsBlock *
ls_compiler_get_block (LsCompiler *self, LsPage *page)
{
  return page != NULL ? g_hash_table_lookup (self->block_of_page, page) : NULL;
}

LsBlock *
ls_compiler_get_start (LsCompiler *self, guint sw)
{
  LsPage *page = ls_screen_get_page (ls_project_get_start (self->project), sw);
  LsBlock *block = ls_compiler_get_block (self, page);

  return block != NULL ? block : &self->blocks[self->n_pages];
}

guint
ls_compiler_find_factors (double wanted, guint least, guint8 factors[2])
{
  guint best = 0;

  wanted = CLAMP (wanted, least, G_MAXUINT8 * G_MAXUINT8);
  for (guint second = 1; second <= G_MAXUINT8 && ABS (best - wanted) > 0.5 - 1e-9; second++)
    {
      guint first = CLAMP ((guint) (wanted / second + 0.5), 1, G_MAXUINT8);
      guint product = first * second;

      if (product >= least && (best == 0 || ABS (product - wanted) < ABS (best - wanted)))
        {
          best = product;
          factors[0] = first;
          factors[1] = second;
        }
    }
  return best;
}

void
ls_compiler_set_timer (LsBlock *block, guint unit_us, guint least_units, guint least_hold)
{
  gint64 wanted_us = (gint64) ls_page_get_wanted_ms (block->page) * 1000;
  gint64 longest_us = (gint64) unit_us * G_MAXUINT8 * G_MAXUINT8;

  block->hold = MAX (least_hold, (wanted_us + longest_us - 1) / longest_us);
  block->length = block->hold * ls_compiler_count_frames (block);

  gint64 units = ls_compiler_find_factors ((double) wanted_us / unit_us / block->hold, least_units,
                                           block->factors);
  block->frame_ms = (units * unit_us * block->hold + 500) / 1000;

  guint first = ls_page_get_timer_factor (block->page);
  if (first != 0 && units % first == 0 && units / first <= G_MAXUINT8)
    {
      block->factors[0] = first;
      block->factors[1] = units / first;
    }
}

void
ls_compiler_resolve (LsCompiler *self, const LsBlock *block, LsTrigger trigger,
                     LsAddress targets[LS_MAX_SWITCHES])
{
  LsAction *action = block->page != NULL ? ls_page_get_action (block->page, trigger) : NULL;

  memset (targets, 0, LS_MAX_SWITCHES * sizeof *targets);
  for (guint sw = 0; action != NULL && sw < self->controller->max_switches; sw++)
    {
      const LsBlock *target = ls_compiler_get_block (self, ls_action_get_target (action, sw));

      if (target != NULL)
        targets[sw] = target->address;
    }
}

LsEntry
ls_compiler_make_entry (LsCompiler *self, const LsBlock *block)
{
  LsEntry entry = { .has_light = self->controller->n_colors > 0, .has_attribute = TRUE };

  if (entry.has_light)
    entry.light = self->controller->encode_light (
        block->page != NULL ? ls_page_get_light (block->page) : LS_LIGHT_STEADY (LS_COLOR_BLACK));
  if (block->page != NULL)
    entry.brightness_step = ls_page_get_brightness_step (block->page);
  ls_compiler_resolve (self, block, LS_TRIGGER_PRESS, entry.press);
  ls_compiler_resolve (self, block, LS_TRIGGER_TOP, entry.top);
  ls_compiler_resolve (self, block, LS_TRIGGER_BOTTOM, entry.bottom);
  return entry;
}

static void
store_blank (LsCompiler *self, LsAddress address, LsEntry entry)
{
  const LsDisplay *other = ls_controller_get_other_display (self->controller);
  g_autoptr (LsImage) image =
      ls_display_new_image (ls_controller_get_main_display (self->controller));
  g_autoptr (LsImage) other_image = other != NULL ? ls_display_new_image (other) : NULL;

  entry.image = image;
  ls_entry_put (self->memory, address, &entry);
  entry.image = other_image;
  if (other != NULL)
    ls_entry_put (self->memory, address, &entry);
}

static void
store_frame (LsCompiler *self, LsAddress address, LsImage *frame, LsTurn turn, LsEntry entry)
{
  g_autoptr (LsImage) image = ls_turn_to_stored (turn, self->controller, frame);

  entry.image = image;
  ls_entry_put (self->memory, address, &entry);
}

void
ls_compiler_store (LsCompiler *self, const LsBlock *block, LsAddress address, guint frame,
                   LsEntry entry)
{
  if (block->page == NULL)
    {
      store_blank (self, address, entry);
      return;
    }
  ls_memory_set_origin (self->memory, address, (LsOrigin){ block - self->blocks, frame });
  if (!block->is_only_fitted)
    store_frame (self, address, ls_page_get_frame (block->page, frame), block->turn, entry);
  if (block->fitted != NULL)
    store_frame (self, address, ls_page_get_frame (block->fitted, block->fitted_frame + frame),
                 block->fitted_turn, entry);
}

void
ls_compiler_store_start (LsCompiler *self)
{
  LsAddress start[LS_MAX_SWITCHES] = { 0 };

  for (guint sw = 0; sw < self->n_switches; sw++)
    start[sw] = ls_compiler_get_start (self, sw)->address;
  ls_entry_put_start (self->memory, start);
}

/* ls_compiler_check_support() tells the user of it. */
static void
fit_to_strangers (LsCompiler *self, LsMounting *mounting, LsBlock *block)
{
  LsSwitchSet strangers = ls_mounting_get_strangers (mounting, block->page);
  int sw = ls_switch_set_first (strangers);
  g_autoptr (GPtrArray) losses = NULL;

  if (sw < 0)
    return;
  losses = ls_findings_new ();
  block->fitted = ls_page_duplicate (block->page);
  block->fitted_turn = ls_project_get_plate (self->project).places[sw].turn;
  block->is_only_fitted = strangers == ls_mounting_get_showers (mounting, block->page);
  ls_reshape_page (self->project, block->fitted, ls_project_get_switch_display (self->project, sw),
                   losses);
}

static void
make_blocks (LsCompiler *self, GArray *variants)
{
  LsList *pages = ls_project_get_pages (self->project);
  g_autoptr (LsMounting) mounting = ls_mounting_new (self->project);

  self->n_pages = ls_list_get_length (pages);
  self->blocks = g_new (LsBlock, self->n_pages + 1);
  self->block_of_page = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i <= self->n_pages; i++)
    {
      LsBlock *block = &self->blocks[i];

      *block = (LsBlock){ .align = 1, .low = 1, .high = self->controller->max_address, .hold = 1 };
      if (i == self->n_pages)
        break;
      block->page = ls_list_get (pages, i);
      block->name = ls_page_get_name (
          ls_list_get (pages, variants != NULL ? g_array_index (variants, LsVariant, i).page : i));
      block->turn = ls_mounting_get_turn (mounting, block->page);
      fit_to_strangers (self, mounting, block);
      block->length = 1;
      block->pin = ls_page_get_address (block->page);
      g_hash_table_insert (self->block_of_page, block->page, block);
    }
  for (guint sw = 0; sw < self->n_switches; sw++)
    ls_compiler_get_start (self, sw)->length = 1;
}

static void
store_font (LsCompiler *self, const LsFontSlot *slot)
{
  LsFont *font = ls_list_find (ls_project_get_fonts (self->project), slot->id);
  guint n_glyphs = 0;
  const LsGlyph *glyphs = font != NULL ? ls_font_get_glyphs (font, &n_glyphs) : NULL;
  LsRegion region = ls_pixels_get_font_region (self->controller, slot);

  for (guint i = 0; i < n_glyphs; i++)
    if (glyphs[i].code >= slot->first_code && glyphs[i].code <= slot->last_code)
      {
        g_autoptr (GBytes) rows = ls_pixels_pack_glyph (slot, glyphs[i].image);

        ls_memory_put (self->memory, region, glyphs[i].code, rows);
      }
}

static void
record_placement (LsCompiler *self, const LsBlock *block)
{
  guint wanted = ls_page_get_wanted_ms (block->page);
  const char *name = ls_compiler_get_block_name (block);

  ls_memory_add_placement (self->memory, name, block->address, block->frame_ms);
  if (block->frame_ms != 0 && ABS ((double) block->frame_ms - wanted) > wanted * TIMING_TOLERANCE)
    ls_compiler_report (self, LS_SEVERITY_WARNING, LS_FINDING_TIMING, block,
                        _ ("Page “%s” asks for %u ms a frame, and the nearest that the %s can give "
                           "is %u ms. Choose that time if it will do."),
                        name, wanted, self->controller->name, block->frame_ms);
}

void
ls_compiler_run (LsCompiler *self, LsProject *project, GArray *variants)
{
  const LsController *controller = ls_project_get_controller (project);
  guint n_switches =
      CLAMP (ls_project_get_switches (project), controller->min_switches, controller->max_switches);

  *self = (LsCompiler){
    .project = project,
    .controller = controller,
    .memory = ls_memory_new (controller, n_switches),
    .n_switches = n_switches,
    .reserved = g_array_new (FALSE, FALSE, sizeof (LsAddress)),
  };
  make_blocks (self, variants);
  if (variants == NULL)
    ls_compiler_check_support (self);
  if (ls_project_is_hosted (project))
    ls_compiler_store_stills (self);
  else
    controller->compile (self);
  for (guint i = 0; i < controller->n_fonts; i++)
    store_font (self, &controller->fonts[i]);
  for (guint i = 0; i < self->n_pages; i++)
    {
      record_placement (self, &self->blocks[i]);
      ls_text_report_doubt (ls_page_get_text (self->blocks[i].page),
                            ls_compiler_get_block_name (&self->blocks[i]),
                            ls_memory_get_findings (self->memory));
    }
}

void
ls_compiler_clear (LsCompiler *self)
{
  g_clear_pointer (&self->block_of_page, g_hash_table_unref);
  for (guint i = 0; self->blocks != NULL && i < self->n_pages; i++)
    g_clear_object (&self->blocks[i].fitted);
  g_clear_pointer (&self->blocks, g_free);
  g_clear_pointer (&self->reserved, g_array_unref);
  g_clear_pointer (&self->stills, g_ptr_array_unref);
  g_clear_object (&self->memory);
}

static gboolean
is_limit (const LsFinding *finding)
{
  return finding->severity == LS_SEVERITY_ERROR
         && (finding->code == LS_FINDING_UNSUPPORTED || finding->code == LS_FINDING_OVER_CAPACITY);
}

/* Hosting is offered only where trying it shows that it helps. */
static void
suggest_hosting (LsProject *project, GPtrArray *findings)
{
  g_autoptr (GHashTable) left = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (LsProject) hosted = NULL;
  g_auto (LsCompiler) trial = { 0 };
  gboolean has_limits = FALSE, fits = TRUE;
  GPtrArray *others;

  for (guint i = 0; i < findings->len; i++)
    has_limits |= is_limit (findings->pdata[i]);
  if (!has_limits)
    return;
  hosted = ls_project_copy (project);
  ls_project_set_hosted (hosted, TRUE);
  ls_compiler_run (&trial, hosted, NULL);
  others = ls_memory_get_findings (trial.memory);
  for (guint i = 0; i < others->len; i++)
    {
      g_hash_table_add (left, ((LsFinding *) others->pdata[i])->message);
      fits &= ((LsFinding *) others->pdata[i])->code != LS_FINDING_OVER_CAPACITY;
    }

  for (guint i = 0; fits && i < findings->len; i++)
    {
      LsFinding *finding = findings->pdata[i];
      g_autofree char *own = NULL;

      if (!is_limit (finding) || g_hash_table_contains (left, finding->message))
        continue;
      own = finding->message;
      finding->wants_host = TRUE;
      finding->message =
          g_strjoin (" ", own, _ ("Or make the project hosted, so that a computer runs it."), NULL);
    }
}

LsMemory *
ls_compile (LsProject *project)
{
  g_auto (LsCompiler) plain = { 0 };
  LsMemory *memory;

  ls_compiler_run (&plain, project, NULL);
  memory = plain.stills != NULL ? g_object_ref (plain.memory) : ls_compiler_add_state (&plain);
  if (plain.stills == NULL)
    suggest_hosting (project, ls_memory_get_findings (memory));
  ls_memory_take_program (
      memory, ls_program_new (project, memory, plain.stills, plain.blocks[plain.n_pages].address));
  return memory;
}

void
ls_compile_keep_addresses (LsProject *project, LsMemory *memory)
{
  LsList *pages = ls_project_get_pages (project);
  LsHistory *history = ls_project_get_history (project);

  g_return_if_fail (ls_list_get_length (pages) == ls_memory_get_n_pages (memory));

  ls_history_begin_amending (history);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      LsAddress address = ls_memory_get_placement (memory, i)->address;

      if (address != LS_ADDRESS_NONE && address != ls_page_get_assigned (page))
        ls_page_set_assigned (page, address);
    }
  ls_history_end (history);
}
