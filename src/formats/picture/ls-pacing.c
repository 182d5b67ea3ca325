#include "formats/picture/ls-pacing.h"

#include <glib/gi18n.h>
#include <math.h>

#include "device/ls-compile.h"
#include "formats/ls-limits.h"

/* Frames are repeated at a pace no faster than this: a finer one only fills the memory. */
#define MIN_SHARED_PACE_MS 30
/* A controller that takes so many frames on a page is bounded only by its addresses. */
#define MAX_PROBED 300
#define MAX_CANDIDATES 48
/* How much nearer the times must come, as a share of them, to be worth twice the frames. */
#define DOUBLING_COST 0.03
/* A time that is off by no more than this share is kept, as far as anyone can see. */
#define UNSEEN 0.02
#define MAX_ROUNDS 16

/* What is to keep the time. */
typedef struct
{
  const LsController *controller;
  gboolean is_hosted;
} Player;

typedef struct
{
  const guint *delays;
  guint count;
  guint64 total;
} Timing;

typedef struct
{
  guint n_steps;
  double cost;
} Candidate;

/* A page of so many blank frames at this pace, compiled by itself. */
static LsMemory *
probe (const Player *player, const char *name, guint n_frames, guint frame_ms)
{
  g_autoptr (LsProject) project =
      ls_project_new (player->controller, player->controller->min_switches);
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  LsPage *page = ls_project_add_page (project, name);

  ls_project_set_hosted (project, player->is_hosted);
  while (frames->len < MIN (n_frames, MAX_PROBED))
    g_ptr_array_add (frames, g_object_ref (ls_page_get_frame (page, 0)));
  ls_page_set_drawing (page, frames);
  ls_page_set_frame_ms (page, frame_ms);
  ls_screen_set_page (ls_project_get_start (project), 0, page);
  return ls_compile (project);
}

static guint
get_pace (const Timing *timing, guint n_steps)
{
  return CLAMP ((timing->total + n_steps / 2) / n_steps, 1, LS_PAGE_MAX_FRAME_MS);
}

/* What the controller's timer makes of @frame_ms. */
static guint
obtain (const Player *player, guint frame_ms)
{
  g_autoptr (LsMemory) memory = probe (player, "?", 2, frame_ms);

  return ls_memory_get_placement (memory, 0)->frame_ms;
}

static gboolean
is_playable (const Player *player, const Timing *timing, guint n_steps)
{
  g_autoptr (LsMemory) memory = probe (player, "?", n_steps, get_pace (timing, n_steps));

  return ls_memory_check_sound (memory, NULL);
}

/* The most steps, up to @wanted, that the controller takes. */
static guint
find_most_steps (const Player *player, const Timing *timing, guint wanted)
{
  guint good = 1, bad = MIN (wanted, MAX_PROBED);

  if (is_playable (player, timing, wanted))
    return wanted;
  while (bad - good > 1)
    if (is_playable (player, timing, (good + bad) / 2))
      good = (good + bad) / 2;
    else
      bad = (good + bad) / 2;
  return good;
}

/* For how many steps each frame shows: at least one, if there are enough. */
static guint *
share_steps (const Timing *timing, guint n_steps)
{
  guint *shares = g_new (guint, timing->count), given = 0;
  guint64 elapsed = 0;

  for (guint i = 0; i < timing->count; i++)
    {
      guint end;

      elapsed += timing->delays[i];
      /* In thinning out, a step shows the frame of its beginning, so the first is kept. */
      if (n_steps < timing->count)
        end = (elapsed * n_steps + timing->total - 1) / timing->total;
      else
        end = CLAMP ((elapsed * n_steps + timing->total / 2) / timing->total, given + 1,
                     n_steps - (timing->count - 1 - i));
      shares[i] = end - given;
      given = end;
    }
  return shares;
}

static gboolean
is_near (guint obtained, guint wanted)
{
  return fabs ((double) obtained - wanted) <= wanted * UNSEEN;
}

static double
measure_miss (const Timing *timing, const guint *shares, guint frame_ms, guint frame)
{
  return fabs ((double) shares[frame] * frame_ms - timing->delays[frame]) / timing->delays[frame];
}

static void
add_candidate (GArray *candidates, const Player *player, const Timing *timing, guint n_steps)
{
  g_autofree guint *shares = share_steps (timing, n_steps);
  guint frame_ms = obtain (player, get_pace (timing, n_steps));
  Candidate candidate = { n_steps };

  for (guint i = 0; i < timing->count; i++)
    candidate.cost += measure_miss (timing, shares, frame_ms, i) / timing->count;
  /* The exact times come first, however many frames they take. */
  if (candidate.cost > UNSEEN / 2)
    candidate.cost += DOUBLING_COST * log2 (2.0 * n_steps / timing->count);
  g_array_append_val (candidates, candidate);
}

static int
compare_candidates (const void *a, const void *b)
{
  const Candidate *first = a, *second = b;

  return first->cost != second->cost ? (first->cost > second->cost) - (first->cost < second->cost)
                                     : (int) first->n_steps - (int) second->n_steps;
}

static guint
get_common_divisor (guint a, guint b)
{
  return b == 0 ? a : get_common_divisor (b, a % b);
}

static guint
choose_steps (const Player *player, const Timing *timing, guint room)
{
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  guint divisor = 0, shortest = G_MAXUINT, most;
  guint64 exact, finest;

  for (guint i = 0; i < timing->count; i++)
    {
      divisor = get_common_divisor (timing->delays[i], divisor);
      shortest = MIN (shortest, timing->delays[i]);
    }
  exact = timing->total / MAX (divisor, 1);
  /* An even animation stays frame for frame. */
  finest = exact == timing->count
               ? exact
               : MAX (timing->count, timing->total / MAX (obtain (player, 1), MIN_SHARED_PACE_MS));
  most = find_most_steps (player, timing, MIN (finest, MIN (room, LS_PICTURE_MAX_FRAMES)));
  if (most <= timing->count)
    return most;

  for (guint n_steps = timing->count; n_steps < most;
       n_steps += 1 + (most - timing->count) / MAX_CANDIDATES)
    add_candidate (candidates, player, timing, n_steps);
  add_candidate (candidates, player, timing, most);
  add_candidate (candidates, player, timing, MIN (exact, most));
  add_candidate (candidates, player, timing,
                 CLAMP (timing->total / MAX (shortest, 1), timing->count, most));
  g_array_sort (candidates, compare_candidates);

  for (guint i = 0; i < candidates->len; i++)
    {
      guint n_steps = g_array_index (candidates, Candidate, i).n_steps;
      g_autoptr (LsMemory) memory = probe (player, "?", n_steps, get_pace (timing, n_steps));

      if (ls_memory_get_findings (memory)->len == 0)
        return n_steps;
    }
  return timing->count;
}

static void
warn_of_worst (const Timing *timing, const guint *shares, guint frame_ms,
               const LsController *controller, const char *name, GPtrArray *warnings)
{
  guint worst = 0;

  for (guint i = 1; i < timing->count; i++)
    if (measure_miss (timing, shares, frame_ms, i) > measure_miss (timing, shares, frame_ms, worst))
      worst = i;
  if (measure_miss (timing, shares, frame_ms, worst) > UNSEEN)
    ls_findings_warn (warnings,
                      _ ("“%s” has the nearest timing that the %s can do, in steps of %u ms: frame "
                         "%u shows for %u ms in place of %u ms."),
                      name, controller->name, frame_ms, worst + 1, shares[worst] * frame_ms,
                      timing->delays[worst]);
}

LsPacing
ls_pacing_choose (GPtrArray *frames, GArray *delays, const LsController *controller,
                  gboolean is_hosted, guint room, const char *name, GPtrArray *warnings)
{
  const Player player = { controller, is_hosted };
  Timing timing = { &g_array_index (delays, guint, 0), delays->len };
  LsPacing pacing = { ls_image_array_new () };
  g_autoptr (LsMemory) memory = NULL;
  g_autofree guint *shares = NULL;
  guint n_steps, obtained, n_shown = 0;

  for (guint i = 0; i < timing.count; i++)
    timing.total += timing.delays[i];
  g_return_val_if_fail (timing.total > 0 && timing.count == frames->len, pacing);

  n_steps = choose_steps (&player, &timing, MAX (room, 2));
  shares = share_steps (&timing, n_steps);
  pacing.frame_ms = get_pace (&timing, n_steps);
  for (guint i = 0; i < timing.count; i++)
    {
      n_shown += shares[i] > 0;
      for (guint step = 0; step < shares[i]; step++)
        g_ptr_array_add (pacing.frames, g_object_ref (frames->pdata[i]));
    }

  memory = probe (&player, name, n_steps, pacing.frame_ms);
  obtained = ls_memory_get_placement (memory, 0)->frame_ms;
  if (n_steps == timing.count)
    ls_findings_add_copies (warnings, ls_memory_get_findings (memory));
  else if (!is_near (obtained, pacing.frame_ms))
    pacing.frame_ms = obtained;

  if (n_shown < timing.count)
    ls_findings_warn (warnings,
                      _ ("“%s” has %u frames, too many for the %s. It keeps %u of them, evenly "
                         "spread, and takes about as long."),
                      name, timing.count, controller->name, n_shown);
  else
    warn_of_worst (&timing, shares, obtained, controller, name, warnings);
  return pacing;
}

/* Returns whether it changed a page. */
static gboolean
retime_refused (LsProject *project, GPtrArray *warnings)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  GPtrArray *findings = ls_memory_get_findings (memory);
  LsList *pages = ls_project_get_pages (project);
  gboolean changed = FALSE;

  for (guint i = 0; i < findings->len; i++)
    {
      const LsFinding *finding = findings->pdata[i];
      LsPage *page = finding->page != NULL ? ls_list_find (pages, finding->page) : NULL;
      g_autoptr (LsMemory) alone = NULL;
      guint wanted, obtained;

      if (page == NULL || ls_page_get_frames (page)->len == 1
          || finding->severity != LS_SEVERITY_ERROR)
        continue;
      wanted = ls_page_get_wanted_ms (page);
      obtained = ls_memory_get_placement (memory, ls_list_index_of (pages, page))->frame_ms;
      alone = probe (&(Player){ ls_project_get_controller (project) }, "?",
                     ls_page_get_frames (page)->len, wanted);
      /* Where it gets what it would get alone, the error is about something else. */
      if (obtained == 0 || obtained == ls_memory_get_placement (alone, 0)->frame_ms
          || is_near (obtained, wanted))
        continue;
      ls_page_set_frame_ms (page, obtained);
      ls_findings_warn (warnings,
                        _ ("“%s” gets %u ms a frame in place of %u ms, the nearest that the %s can "
                           "do beside the other animations."),
                        finding->page, obtained, wanted, ls_project_get_controller (project)->name);
      changed = TRUE;
    }
  return changed;
}

void
ls_pacing_reconcile (LsProject *project, GPtrArray *warnings)
{
  /* Only a controller with limits beyond its row can refuse a pace, and those have small memories.
   */
  if (ls_project_get_controller (project)->adapt == NULL || ls_project_is_hosted (project))
    return;
  for (guint round = 0; round < MAX_ROUNDS; round++)
    if (!retime_refused (project, warnings))
      return;
}
