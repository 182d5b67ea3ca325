/* Pages to addresses. An animation is a loop, and each of its addresses has the whole action, since
 * the manuals leave open which block counts. Switch 1 always starts at address 0001. */
#include "controllers/engkit/ls-engkit-block.h"

#include "model/ls-mounting.h"
#include "model/ls-settings-table.h"

#define TIMER_UNIT_US 1000

/* Which switch's backlight codes a page's addresses have. */
typedef enum
{
  LIT_FOR_RGB,
  LIT_FOR_BICOLOR,
  LIT_FOR_EACH, /* the loop for switch 1, and then the same again for switch 2 */
} Lighting;

typedef struct
{
  LsCompiler *compiler;
  const LsEngkitModel *model;
  Lighting *lightings; /* in step with the compiler's blocks */
} Layout;

static Lighting
get_lighting (const Layout *self, const LsBlock *block)
{
  return self->lightings[block - self->compiler->blocks];
}

static guint
count_loop (const Layout *self, const LsBlock *block)
{
  return block->length / (get_lighting (self, block) == LIT_FOR_EACH ? 2 : 1);
}

static Lighting
choose_lighting (LsPage *page, LsSwitchSet showers)
{
  LsLight light = ls_page_get_light (page);
  LsLight wanted = ls_engkit_block_decode_bicolor (ls_engkit_block_encode_bicolor (light));

  if (showers == ls_switch_set_of (0))
    return LIT_FOR_BICOLOR;
  /* White and black come out right on both from one code. */
  if (!ls_switch_set_has (showers, 0)
      || ls_light_equal (ls_engkit_block_decode_bicolor (ls_engkit_block_encode_lamps (light)),
                         wanted))
    return LIT_FOR_RGB;
  return LIT_FOR_EACH;
}

static void
shape_pages (Layout *self, gboolean is_bicolor)
{
  LsCompiler *compiler = self->compiler;
  g_autoptr (LsMounting) mounting = ls_mounting_new (compiler->project);
  LsSwitchSet all = ls_switch_set_all (compiler->n_switches);

  for (guint i = 0; i < compiler->n_pages; i++)
    {
      LsBlock *block = &compiler->blocks[i];
      /* A host may put any page anywhere. */
      LsSwitchSet showers = ls_project_is_hosted (compiler->project)
                                ? all
                                : ls_mounting_get_showers (mounting, block->page);
      guint least_ms = 0;

      LS_FOR_EACH_SWITCH (sw, showers != 0 ? showers : all)
        least_ms = MAX (least_ms, ls_engkit_get_least_ms (self->model->images[sw]));
      if (ls_page_get_wanted_ms (block->page) != 0)
        ls_compiler_set_timer (block, TIMER_UNIT_US, least_ms, 1);
      if (is_bicolor)
        self->lightings[i] = choose_lighting (block->page, showers);
      if (self->lightings[i] == LIT_FOR_EACH)
        block->length *= 2;
    }
}

static void
refuse_pin (LsCompiler *compiler, LsBlock *block)
{
  ls_compiler_report (compiler, LS_SEVERITY_ERROR, LS_FINDING_PIN_CLASH, block,
                      _ ("Page “%s” is pinned to address %04X, which the %s needs for what switch "
                         "1 shows at power-up. Change or remove the pin."),
                      ls_compiler_get_block_name (block), block->pin, compiler->controller->name);
  block->pin = LS_ADDRESS_NONE;
}

/* The start page of switch 1 lives at the first address, unless it is pinned elsewhere: then that
 * has a copy. Returns whether it does. */
static gboolean
place_first_start (Layout *self)
{
  LsCompiler *compiler = self->compiler;
  LsBlock *first = ls_compiler_get_start (compiler, 0);
  LsBlock *blank = &compiler->blocks[compiler->n_pages];
  guint n_taken = count_loop (self, first);

  if (first->length > compiler->controller->max_address)
    return FALSE;
  if (first->pin > LS_ENGKIT_FIRST_START && first->pin <= n_taken)
    refuse_pin (compiler, first);

  gboolean is_copied = first == blank || first->pin > LS_ENGKIT_FIRST_START;
  if (!is_copied)
    {
      first->address = LS_ENGKIT_FIRST_START;
      n_taken = first->length;
    }
  for (LsAddress address = 1; is_copied && address <= n_taken; address++)
    g_array_append_val (compiler->reserved, address);
  blank->length = compiler->n_switches > 1 && ls_compiler_get_start (compiler, 1) == blank;

  for (LsBlock *block = compiler->blocks; block <= blank; block++)
    if (block->address == LS_ADDRESS_NONE)
      {
        block->low = n_taken + 1;
        if (block->pin != LS_ADDRESS_NONE && block->pin < block->low)
          refuse_pin (compiler, block);
      }
  return is_copied;
}

static LsAddress
get_address_for (const Layout *self, const LsBlock *block, guint sw)
{
  gboolean has_twin =
      block->address != LS_ADDRESS_NONE && sw > 0 && get_lighting (self, block) == LIT_FOR_EACH;

  return block->address + (has_twin ? count_loop (self, block) : 0);
}

static void
aim_at_twin (const Layout *self, const LsBlock *block, LsTrigger trigger, LsAddress *targets)
{
  LsPage *page = ls_action_get_target (ls_page_get_action (block->page, trigger), 1);
  const LsBlock *target = ls_compiler_get_block (self->compiler, page);

  if (target != NULL)
    targets[1] = get_address_for (self, target, 1);
}

static void
store_loop (const Layout *self, const LsBlock *block, LsAddress address, guint sw)
{
  LsCompiler *compiler = self->compiler;
  LsEntry entry = ls_compiler_make_entry (compiler, block);
  guint length = count_loop (self, block);

  if (block->frame_ms != 0)
    {
      memcpy (entry.factors, block->factors, sizeof entry.factors);
      ls_compiler_resolve (compiler, block, LS_TRIGGER_TIMER, entry.timer);
      aim_at_twin (self, block, LS_TRIGGER_TIMER, entry.timer);
    }
  aim_at_twin (self, block, LS_TRIGGER_PRESS, entry.press);
  if (sw == 0 && get_lighting (self, block) != LIT_FOR_RGB)
    entry.light = ls_engkit_block_encode_bicolor (ls_page_get_light (block->page));
  entry.loop_end = address + length - 1;

  for (guint i = 0; i < length; i++)
    ls_compiler_store (compiler, block, address + i, i / block->hold, entry);
}

/* Each gap has an address of its own, so one size is enough. */
static void
store_gap (LsCompiler *compiler, LsAddress address, guint sw)
{
  g_auto (LsEntry) entry = ls_compiler_make_entry (compiler, &compiler->blocks[compiler->n_pages]);

  entry.image = ls_display_new_image (ls_controller_get_display (compiler->controller, sw));
  ls_entry_put (compiler->memory, address, &entry);
}

static LsEngkitSetup
make_setup (LsProject *project, const LsEngkitModel *model)
{
  const LsSettingSpec *level = ls_controller_find_setting (model->controller, model->level_key);
  int value = ls_project_get_setting (project, model->level_key);

  return (LsEngkitSetup){
    .second_start = LS_ENGKIT_FIRST_START + 1,
    .level = CLAMP (value, level->minimum, level->maximum) - level->minimum,
    .is_mirrored = model->id == LS_ENGKIT_6 && ls_project_get_setting (project, "mirror"),
    .is_bicolor = ls_lamps_get (project) == LS_LAMPS_FIRST_BICOLOR,
  };
}

void
ls_engkit_compile (LsCompiler *compiler)
{
  g_autofree Lighting *lightings = g_new0 (Lighting, compiler->n_pages + 1);
  Layout self = { compiler, ls_engkit_get_model (compiler->controller), lightings };
  LsEngkitSetup setup = make_setup (compiler->project, self.model);
  const LsBlock *first = ls_compiler_get_start (compiler, 0);
  const LsBlock *blank = &compiler->blocks[compiler->n_pages];

  shape_pages (&self, setup.is_bicolor);
  gboolean is_copied = place_first_start (&self);
  ls_compiler_place (compiler);

  /* The set-up block says how legends are packed, so it comes before them. */
  if (compiler->n_switches > 1)
    setup.second_start = MAX (get_address_for (&self, ls_compiler_get_start (compiler, 1), 1), 1);
  ls_engkit_block_put_setup (compiler->memory, setup);
  ls_memory_set_lamps (compiler->memory, ls_lamps_get (compiler->project));

  for (const LsBlock *block = compiler->blocks; block < blank; block++)
    {
      if (block->address != LS_ADDRESS_NONE)
        store_loop (&self, block, block->address, 0);
      if (get_address_for (&self, block, 1) != block->address)
        store_loop (&self, block, get_address_for (&self, block, 1), 1);
    }
  if (first == blank)
    store_gap (compiler, LS_ENGKIT_FIRST_START, 0);
  else if (is_copied)
    store_loop (&self, first, LS_ENGKIT_FIRST_START, 0);
  if (blank->address != LS_ADDRESS_NONE)
    store_gap (compiler, blank->address, 1);
}
