/* The proof for a hosted project that remembers, or whose timers race. It works backward from the
 * goal, so whatever is remembered and makes no difference to the way there is never looked at. What
 * it claims can happen, it has walked on the engine. */
#include "analysis/proof/ls-proof-private.h"
#include "analysis/proof/ls-walk.h"
#include "model/ls-trigger.h"

typedef struct
{
  LsProof *proof;
  const LsMachine *machine;
  const LsEngine *start;
  guint n_screens;
  GArray *moves; /* of LsSeatedMove */
  LsLogic *logic;
  LsCellSpace *space;
  gboolean *hurried; /* by screen: a timer there can cut another timer, or a hold, short */
  gboolean any_hurried;
} Search;

#define MOVE(i) (&g_array_index (search->moves, LsSeatedMove, i))

static LsSwitchSet
get_own_switch (Search *search, const LsSeatedMove *move)
{
  return ls_switch_set_of (ls_machine_get_fact (search->machine, move->move.fact)->sw);
}

static void
find_hurried (Search *search)
{
  g_autofree LsSwitchSet *timers = g_new0 (LsSwitchSet, search->n_screens);
  g_autofree LsSwitchSet *holds = g_new0 (LsSwitchSet, search->n_screens);

  for (guint i = 0; i < search->moves->len; i++)
    if (!ls_trigger_is_press (MOVE (i)->move.trigger))
      (MOVE (i)->move.trigger == LS_TRIGGER_TIMER ? timers : holds)[MOVE (i)->from] |=
          get_own_switch (search, MOVE (i));
  for (guint i = 0; i < search->moves->len; i++)
    {
      const LsSeatedMove *move = MOVE (i);
      LsSwitchSet waiting =
          (timers[move->from] & ~get_own_switch (search, move)) | holds[move->from];

      /* A screen can bring other timers with it. */
      if (move->action->screen == LS_PROGRAM_NONE)
        waiting &= move->action->switches;
      if (move->move.trigger == LS_TRIGGER_TIMER && waiting != 0)
        search->any_hurried = search->hurried[move->from] = TRUE;
    }
}

/* One round: where it is a race, waiting is of use only if it is whichever timer wins. */
static gboolean
add_safe_waits (Search *search, LsCondition *sure)
{
  g_autofree LsCondition *useful = ls_cell_space_new_empty (search->space);
  g_autofree LsCondition *risky = ls_cell_space_new_empty (search->space);
  LsLogic *logic = search->logic;
  gboolean grew = FALSE;

  for (guint i = 0; i < search->moves->len; i++)
    {
      const LsSeatedMove *move = MOVE (i);
      LsCondition before;

      if (!search->hurried[move->from] || ls_trigger_is_press (move->move.trigger)
          || sure[move->from] == LS_CONDITION_ALWAYS)
        continue;
      before = ls_cell_space_before (search->space, move, sure);
      useful[move->from] = ls_logic_or (logic, useful[move->from], before);
      if (move->move.trigger == LS_TRIGGER_TIMER)
        risky[move->from] = ls_logic_or (
            logic, risky[move->from],
            ls_logic_and_not (logic, ls_cell_space_offering (search->space, move), before));
    }
  for (guint screen = 0; screen < search->n_screens; screen++)
    {
      LsCondition old = sure[screen];

      sure[screen] =
          ls_logic_or (logic, old, ls_logic_and_not (logic, useful[screen], risky[screen]));
      grew |= sure[screen] != old;
    }
  return grew && !ls_logic_is_spent (logic);
}

/* Whether the panel can get where every way home depends on which timer wins. */
static gboolean
depends_on_races (Search *search, const LsCondition *live)
{
  g_autofree LsCondition *sure = ls_cell_space_new_empty (search->space);

  ls_cell_space_add_showing (search->space, sure, &search->proof->home);
  do
    ls_cell_space_close (search->space, sure, search->hurried);
  while (add_safe_waits (search, sure));
  for (guint screen = 0; screen < search->n_screens; screen++)
    sure[screen] = ls_logic_and_not (search->logic, live[screen], sure[screen]);
  return ls_cell_space_reaches (search->space, sure) || ls_logic_is_spent (search->logic);
}

/* The switches that can never show their home page again. */
static LsSwitchSet
list_lost (Search *search, const LsEngine *engine)
{
  g_autoptr (LsSeating) seating = ls_seating_new (search->machine, engine);
  LsSwitchSet lost = 0;

  for (guint sw = 0; seating != NULL && sw < ls_machine_get_switches (search->machine); sw++)
    {
      guint home = search->proof->home.facts[sw];
      gboolean returns = home == LS_NO_FACT;

      for (guint screen = 0; !returns && screen < search->n_screens; screen++)
        returns =
            ls_seating_find (seating, screen, sw, ls_machine_get_fact (search->machine, home)->page)
            >= 0;
      lost |= returns ? 0 : ls_switch_set_of (sw);
    }
  ls_logic_spend (search->logic, search->moves->len * 16);
  return lost;
}

/* @alike has the moves of one effect. Returns FALSE where timers are in the way. */
static gboolean
walk_to_dead_end (Search *search, GPtrArray *alike, const LsCondition *brink,
                  const LsCondition *dead)
{
  g_autoptr (LsEngine) engine = ls_engine_copy (search->start);
  g_autoptr (GArray) steps = ls_steps_new ();
  LsPanelState state;

  if (!ls_walk_into (search->machine, search->space, brink, engine, steps))
    return FALSE;
  state = ls_machine_read_engine (search->machine, engine);
  for (guint i = 0; i < alike->len; i++)
    {
      LsMove move = ((LsSeatedMove *) alike->pdata[i])->move;
      g_autoptr (LsEngine) end = NULL;

      if (state.facts[ls_machine_get_fact (search->machine, move.fact)->sw] != move.fact)
        continue;
      end = ls_engine_copy (engine);
      ls_walk_move (search->machine, end, move, NULL);
      if (!ls_cell_space_contains (search->space, dead, end))
        continue;
      ls_walk_move (search->machine, engine, move, steps);
      state = ls_machine_read_engine (search->machine, engine);
      ls_proof_add_dead_end (search->proof, move, &state, g_steal_pointer (&steps))->lost =
          list_lost (search, engine);
      return TRUE;
    }
  return FALSE;
}

static int
compare_distances (gconstpointer a, gconstpointer b)
{
  return (int) ((const LsDeadEnd *) a)->steps->len - (int) ((const LsDeadEnd *) b)->steps->len;
}

static void
list_dead_ends (Search *search, const LsCondition *live, const LsCondition *dead)
{
  g_autoptr (GPtrArray) by_effect =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  LsLogic *logic = search->logic;

  while (by_effect->len < ls_machine_count_effects (search->machine))
    g_ptr_array_add (by_effect, g_ptr_array_new ());
  for (guint i = 0; i < search->moves->len; i++)
    g_ptr_array_add (
        by_effect->pdata[ls_machine_get_move_effect (search->machine, MOVE (i)->move)->first],
        MOVE (i));

  for (guint effect = 0; effect < by_effect->len && !ls_logic_is_spent (logic); effect++)
    {
      GPtrArray *alike = by_effect->pdata[effect];
      /* The states that still have a way home, and lose it by this effect. */
      g_autofree LsCondition *brink = ls_cell_space_new_empty (search->space);
      gboolean any = FALSE;

      if (!ls_proof_wants_dead_end (search->proof, effect))
        continue;
      for (guint i = 0; i < alike->len; i++)
        {
          const LsSeatedMove *move = alike->pdata[i];
          LsCondition losing = ls_logic_and (logic, live[move->from],
                                             ls_cell_space_before (search->space, move, dead));

          brink[move->from] = ls_logic_or (logic, brink[move->from], losing);
          any |= losing != LS_CONDITION_NEVER;
        }
      if (any && ls_cell_space_reaches (search->space, brink)
          && !walk_to_dead_end (search, alike, brink, dead) && !ls_logic_is_spent (logic))
        search->proof->ignored_races = TRUE;
    }
  g_array_sort (search->proof->dead_ends, compare_distances);
}

static void
find_dead_ends (Search *search)
{
  g_autofree LsCondition *live = ls_cell_space_new_empty (search->space);
  g_autofree LsCondition *dead = ls_cell_space_new_empty (search->space);

  ls_cell_space_add_showing (search->space, live, &search->proof->home);
  ls_cell_space_close (search->space, live, NULL);
  for (guint screen = 0; screen < search->n_screens; screen++)
    dead[screen] = ls_logic_and_not (search->logic, LS_CONDITION_ALWAYS, live[screen]);
  if (ls_cell_space_reaches (search->space, dead))
    list_dead_ends (search, live, dead);
  search->proof->found_dead_ends = !ls_logic_is_spent (search->logic);
  if (search->any_hurried && depends_on_races (search, live))
    search->proof->ignored_races = TRUE;
}

static void
note_state (const LsPanelState *state, gpointer data)
{
  LsProof *proof = data;

  for (guint sw = 0; sw < ls_machine_get_switches (proof->machine); sw++)
    proof->fact_is_shown[state->facts[sw]] = TRUE;
  for (guint i = 0; i < proof->questions->len; i++)
    {
      LsQuestion *question = &g_array_index (proof->questions, LsQuestion, i);

      if (question->shown == LS_VERDICT_UNKNOWN && ls_panel_state_includes (state, &question->part))
        question->shown = LS_VERDICT_YES;
    }
}

static LsVerdict
is_shown (Search *search, const LsPanelState *part)
{
  g_autofree LsCondition *set = ls_cell_space_new_empty (search->space);
  g_autoptr (LsEngine) engine = ls_engine_copy (search->start);
  gboolean reaches;

  if (ls_logic_is_spent (search->logic))
    return LS_VERDICT_UNKNOWN;
  ls_cell_space_add_showing (search->space, set, part);
  reaches = ls_cell_space_reaches (search->space, set);
  if (ls_logic_is_spent (search->logic))
    return LS_VERDICT_UNKNOWN;
  if (reaches && search->any_hurried && !search->proof->ignored_races
      && !ls_walk_into (search->machine, search->space, set, engine, NULL))
    search->proof->ignored_races = TRUE;
  return reaches ? LS_VERDICT_YES : LS_VERDICT_NO;
}

/* A walk settles nearly everything. A page about which the rest is unsure counts as shown. */
static void
find_shown (Search *search)
{
  LsProof *proof = search->proof;
  guint n_facts = ls_machine_count_facts (search->machine);

  memset (proof->fact_is_shown, 0, n_facts * sizeof (gboolean));
  ls_walk_about (search->machine, search->start, note_state, proof);
  for (guint fact = 0; fact < n_facts; fact++)
    {
      LsPanelState part = ls_panel_state_open ();
      LsVerdict verdict;

      if (proof->fact_is_shown[fact])
        continue;
      part.facts[ls_machine_get_fact (search->machine, fact)->sw] = fact;
      verdict = search->space != NULL ? is_shown (search, &part) : LS_VERDICT_UNKNOWN;
      proof->fact_is_shown[fact] = verdict != LS_VERDICT_NO;
      proof->assumed_pages |= verdict == LS_VERDICT_UNKNOWN;
    }
  for (guint i = 0; search->space != NULL && i < proof->questions->len; i++)
    {
      LsQuestion *question = &g_array_index (proof->questions, LsQuestion, i);

      if (question->shown == LS_VERDICT_UNKNOWN)
        question->shown = is_shown (search, &question->part);
    }
}

gboolean
ls_proof_follow_host (LsProof *self, guint64 budget, GCancellable *cancellable)
{
  g_autoptr (LsEngine) start = ls_machine_new_engine (self->machine);
  g_autoptr (LsSeating) seating = ls_seating_new (self->machine, start);
  guint n_screens = ls_program_count_screens (ls_engine_get_program (start));
  g_autofree gboolean *hurried = g_new0 (gboolean, n_screens);
  g_autoptr (LsLogic) logic = ls_logic_new (budget, cancellable);
  g_autoptr (LsCellSpace) space =
      seating != NULL ? ls_cell_space_new (self->machine, seating, start, logic) : NULL;
  Search search = { self,           self->machine,     start, n_screens, .logic = logic,
                    .space = space, .hurried = hurried };

  if (seating != NULL)
    {
      search.moves = ls_seating_get_moves (seating);
      find_hurried (&search);
      find_dead_ends (&search);
    }
  find_shown (&search);
  return seating != NULL && !ls_logic_is_spent (logic);
}
