/* Pages to addresses. An animation is a group of eight, and all groups step on one clock. */
#include "controllers/c1603/ls-c1603-private.h"
#include "model/ls-finding.h"
#include "model/ls-settings-table.h"

#define N_GROUPS 16
/* How much further from a page's time sharing the clock may take it, as a share of that time. */
#define SHARING_TOLERANCE 0.1

/* The number of steps after which a page's frames repeat must divide the group. */
static guint
get_period (LsPage *page)
{
  guint period = 1;

  while (period < MIN (ls_page_get_frames (page)->len, LS_C1603_GROUP))
    period *= 2;
  return period;
}

static guint
round_to_clock (double ms)
{
  guint8 factors[2];

  return LS_C1603_ANIMATION_UNIT_MS
         * ls_compiler_find_factors (ms / LS_C1603_ANIMATION_UNIT_MS, 1, factors);
}

static double
get_error (LsPage *page, guint obtained_ms)
{
  double wanted = ls_page_get_wanted_ms (page);

  return ABS (obtained_ms - wanted) / wanted;
}

/* For how many steps of the clock each frame stays. */
static guint
choose_hold (LsPage *page, guint step_ms)
{
  guint best = 1;

  for (guint hold = 2; hold * get_period (page) <= LS_C1603_GROUP; hold *= 2)
    if (get_error (page, hold * step_ms) < get_error (page, best * step_ms))
      best = hold;
  return best;
}

guint
ls_c1603_choose_animation_ms (LsProject *project)
{
  LsList *pages = ls_project_get_pages (project);
  LsPage *animated[N_GROUPS];
  guint n_animated = 0;

  if (ls_project_get_setting (project, "animation_ms") != 0)
    return round_to_clock (ls_project_get_setting (project, "animation_ms"));

  for (guint i = 0; i < ls_list_get_length (pages) && n_animated < N_GROUPS; i++)
    if (get_period (ls_list_get (pages, i)) > 1)
      animated[n_animated++] = ls_list_get (pages, i);

  guint best = 0;
  double least_error = G_MAXDOUBLE;

  for (guint hold = 1; hold < LS_C1603_GROUP; hold *= 2)
    for (guint i = 0; i < n_animated; i++)
      {
        guint step_ms = round_to_clock ((double) ls_page_get_wanted_ms (animated[i]) / hold);
        double error = 0;

        for (guint k = 0; k < n_animated; k++)
          error += get_error (animated[k], step_ms * choose_hold (animated[k], step_ms));
        if (error < least_error)
          {
            least_error = error;
            best = step_ms;
          }
      }
  return best;
}

static gboolean
suffers_from_sharing (LsPage *page, guint obtained_ms)
{
  guint alone_ms = round_to_clock (ls_page_get_wanted_ms (page));

  return get_error (page, obtained_ms) > get_error (page, alone_ms) + SHARING_TOLERANCE;
}

static void
check_frames (LsCompiler *compiler, const LsBlock *block)
{
  const char *name = ls_compiler_get_block_name (block);
  guint n_frames = ls_compiler_count_frames (block);
  guint period = get_period (block->page);
  guint wanted = ls_page_get_wanted_ms (block->page);

  if (n_frames > LS_C1603_GROUP)
    ls_compiler_refuse (compiler, block,
                        _ ("Page “%s” has %u frames, but the %s shows at most 8. Remove some."),
                        name, n_frames, compiler->controller->name);
  else if (n_frames < period)
    ls_compiler_report (compiler, LS_SEVERITY_WARNING, LS_FINDING_TIMING, block,
                        _ ("Page “%s” has %u frames, and the %s steps through groups of 8, so the "
                           "last frame shows %u times as long. Use 2, 4 or 8 frames for an even "
                           "pace."),
                        name, n_frames, compiler->controller->name, period - n_frames + 1);

  if (ls_project_get_setting (compiler->project, "animation_ms") == 0
      && suffers_from_sharing (block->page, block->frame_ms))
    ls_compiler_refuse (compiler, block,
                        _ ("Page “%s” asks for %u ms a frame, but on the %s all animations share "
                           "one clock, which gives it %u ms. Give the animated pages the same "
                           "time, or set the animation step in the settings."),
                        name, wanted, compiler->controller->name, block->frame_ms);
}

static void
shape_group (LsCompiler *compiler, LsBlock *block, guint step_ms)
{
  block->length = block->align = LS_C1603_GROUP;
  block->low = LS_C1603_FIRST_ANIMATED;
  block->hold = choose_hold (block->page, step_ms);
  block->frame_ms = block->hold * step_ms;
  check_frames (compiler, block);

  if (block->pin != LS_ADDRESS_NONE && (block->pin < block->low || block->pin % block->align != 0))
    {
      ls_compiler_refuse (compiler, block,
                          _ ("Page “%s” is pinned to address %02X, but on the %s an animation "
                             "starts at 80, 88, 90 and so on. Change or remove the pin."),
                          ls_compiler_get_block_name (block), block->pin,
                          compiler->controller->name);
      block->pin = LS_ADDRESS_NONE;
    }
}

static void
keep_still (LsCompiler *compiler, LsBlock *block)
{
  if (block->pin >= LS_C1603_FIRST_ANIMATED && block->pin <= block->high)
    {
      ls_compiler_refuse (compiler, block,
                          _ ("Page “%s” is pinned to address %02X, but while animation is on, the "
                             "%s animates every address from 80 up. Pin it lower, or remove the "
                             "pin."),
                          ls_compiler_get_block_name (block), block->pin,
                          compiler->controller->name);
      block->pin = LS_ADDRESS_NONE;
    }
  block->high = LS_C1603_FIRST_ANIMATED - 1;
}

/* Every address of a group acts and is lit alike, so it does not matter which one is pressed. */
static void
store_block (LsCompiler *compiler, const LsBlock *block)
{
  LsEntry entry = ls_compiler_make_entry (compiler, block);
  guint period = block->length > 1 ? get_period (block->page) : 1;

  for (guint i = 0; i < block->length; i++)
    ls_compiler_store (compiler, block, block->address + i,
                       MIN (i / block->hold % period, ls_compiler_count_frames (block) - 1), entry);
}

void
ls_c1603_compile (LsCompiler *compiler)
{
  guint step_ms = ls_c1603_choose_animation_ms (compiler->project);
  gboolean animates = ls_c1603_animates (compiler->project);

  ls_memory_set_lamps (compiler->memory, ls_lamps_get (compiler->project));
  for (guint i = 0; animates && i <= compiler->n_pages; i++)
    if (ls_compiler_count_frames (&compiler->blocks[i]) > 1)
      shape_group (compiler, &compiler->blocks[i], step_ms);
    else
      keep_still (compiler, &compiler->blocks[i]);
  ls_compiler_place (compiler);

  for (guint i = 0; i <= compiler->n_pages; i++)
    if (compiler->blocks[i].address != LS_ADDRESS_NONE)
      store_block (compiler, &compiler->blocks[i]);
  ls_compiler_store_start (compiler);
  ls_c1603_store_settings (compiler, step_ms);
}

/* Keeps a group's worth, evenly spaced, and the time that they take together. */
static void
thin_out (LsPage *page)
{
  GPtrArray *all = ls_page_get_drawing (page);
  g_autoptr (GPtrArray) kept = ls_image_array_new ();
  guint64 frame_ms = (guint64) ls_page_get_wanted_ms (page) * all->len / LS_C1603_GROUP;

  for (guint i = 0; i < LS_C1603_GROUP; i++)
    g_ptr_array_add (kept, g_object_ref (all->pdata[i * all->len / LS_C1603_GROUP]));
  ls_page_set_drawing (page, kept);
  ls_page_set_frame_ms (page, MIN (frame_ms, LS_PAGE_MAX_FRAME_MS));
}

void
ls_c1603_adapt (LsProject *project, GPtrArray *losses)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    if (ls_page_get_frames (ls_list_get (pages, i))->len > LS_C1603_GROUP)
      {
        thin_out (ls_list_get (pages, i));
        ls_findings_warn_of (losses, _ ("Longer animations are thinned out to 8 frames"),
                             ls_page_get_name (ls_list_get (pages, i)));
      }

  guint step_ms = ls_c1603_choose_animation_ms (project);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      guint obtained_ms = step_ms * (get_period (page) > 1 ? choose_hold (page, step_ms) : 0);

      if (obtained_ms != 0 && suffers_from_sharing (page, obtained_ms))
        {
          ls_page_set_frame_ms (page, obtained_ms);
          ls_findings_warn_of (losses, _ ("Animations change speed, because they share one clock"),
                               ls_page_get_name (page));
        }
    }
}
