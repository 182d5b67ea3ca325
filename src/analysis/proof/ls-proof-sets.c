/* Works on whole sets of states, within a universe that no move leaves.
 *
 * Going forward, the universe is the states that power-up leads to. That is hard to describe where
 * screens with gaps leave their pages lying about in any order. Going backward, it is every
 * combination of facts, which costs nothing; but then the ways home include those from combinations
 * that never occur, and these are many where each Back key restores other switches. */
#include "analysis/proof/ls-proof-private.h"
#include "analysis/proof/ls-state-space.h"
#include "model/ls-trigger.h"

typedef struct
{
  LsProof *proof;
  LsStateSpace *space;
  guint n_effects;
  LsStateSet start;
  LsStateSet universe;
  gboolean universe_is_reachable;
  LsStateSet *offering; /* per effect, the part of the universe where it can happen */
} Search;

/* Effects are numbered by their distance from power-up. Sweeping them outward and inward in turn
 * follows a whole chain of Next or Back keys in one sweep. */
static guint
get_swept_effect (Search *search, guint sweep, guint i)
{
  return sweep % 2 == 0 ? i : search->n_effects - 1 - i;
}

static LsStateSet
step_forward (Search *search, LsStateSet set, guint effect)
{
  return ls_state_space_after (search->space, ls_state_space_offering (search->space, set, effect),
                               effect);
}

static LsStateSet
step_backward (Search *search, LsStateSet set, guint effect)
{
  return ls_state_space_before (search->space, search->offering[effect], effect, set);
}

static LsStateSet
close_under (Search *search, LsStateSet set, LsStateSet (*step) (Search *, LsStateSet, guint))
{
  LsStateSet before = LS_STATE_SET_EMPTY;

  for (guint sweep = 0; set != before; sweep++)
    {
      before = set;
      for (guint i = 0; i < search->n_effects; i++)
        {
          if (set == search->universe || ls_state_space_is_spent (search->space))
            return set;
          set = ls_state_space_unite (search->space, set,
                                      step (search, set, get_swept_effect (search, sweep, i)));
        }
    }
  return set;
}

static LsStateSet
get_states_showing (Search *search, const LsPanelState *part)
{
  return ls_state_space_intersect (search->space, search->universe,
                                   ls_state_space_showing (search->space, part));
}

static gboolean
is_reachable (Search *search, LsStateSet set)
{
  if (search->universe_is_reachable)
    return set != LS_STATE_SET_EMPTY;
  return ls_state_space_contains (search->space, close_under (search, set, step_backward),
                                  ls_machine_get_start (search->proof->machine));
}

/* A press where there is the choice, since nobody has to wait for it. */
static LsMove
find_move (const LsMachine *machine, const LsPanelState *state, guint effect)
{
  for (guint i = 0; i < LS_N_TRIGGERS; i++)
    for (guint sw = 0; sw < ls_machine_get_switches (machine); sw++)
      if (ls_machine_get_fact (machine, state->facts[sw])->effects[ls_trigger_order[i]] == effect)
        return (LsMove){ state->facts[sw], ls_trigger_order[i] };
  g_return_val_if_reached ((LsMove){ LS_NO_FACT });
}

/* Replaces @state with one in @layer that leads to it, and gives the move. */
static gboolean
step_back_into (Search *search, LsStateSet layer, LsPanelState *state, LsMove *move)
{
  const LsMachine *machine = search->proof->machine;
  LsStateSet goal = ls_state_space_including (search->space, state);

  for (guint effect = 0; effect < search->n_effects; effect++)
    {
      LsStateSet sources;

      if (!ls_panel_state_includes (state, &ls_machine_get_effect (machine, effect)->puts))
        continue;
      sources = ls_state_space_before (
          search->space, ls_state_space_offering (search->space, layer, effect), effect, goal);
      if (ls_state_space_is_spent (search->space))
        break;
      if (sources != LS_STATE_SET_EMPTY)
        {
          *state = ls_state_space_pick (search->space, sources);
          *move = find_move (machine, state, effect);
          return TRUE;
        }
    }
  return FALSE;
}

/* @brink is a part of the last of @layers. */
static void
report_dead_end (Search *search, GArray *layers, LsStateSet brink, guint effect)
{
  const LsMachine *machine = search->proof->machine;
  LsPanelState state = ls_state_space_pick (search->space, brink), end = state;
  g_autofree LsMove *moves = g_new (LsMove, layers->len);
  LsMove last = find_move (machine, &state, effect);
  GArray *steps;

  moves[layers->len - 1] = last;
  for (guint i = layers->len - 1; i-- > 0;)
    if (!step_back_into (search, g_array_index (layers, LsStateSet, i), &state, &moves[i]))
      return;

  steps = ls_steps_new ();
  for (guint i = 0; i < layers->len; i++)
    ls_machine_append_step (machine, moves[i], steps);
  ls_machine_apply (machine, last, &end);
  ls_proof_add_dead_end (search->proof, last, &end, steps);
}

/* Reports the brinks that the last layer touches and empties them. Returns whether there was one.
 */
static gboolean
report_layer (Search *search, GArray *layers, LsStateSet *brinks)
{
  LsStateSet layer = g_array_index (layers, LsStateSet, layers->len - 1);
  gboolean found = FALSE;

  for (guint effect = 0; effect < search->n_effects; effect++)
    {
      LsStateSet met = ls_state_space_intersect (search->space, layer, brinks[effect]);

      if (met == LS_STATE_SET_EMPTY || ls_state_space_is_spent (search->space))
        continue;
      if (ls_proof_wants_dead_end (search->proof, effect))
        report_dead_end (search, layers, met, effect);
      brinks[effect] = LS_STATE_SET_EMPTY;
      found = TRUE;
    }
  return found;
}

static gboolean
any_is_reachable (Search *search, const LsStateSet *brinks)
{
  LsStateSet all = LS_STATE_SET_EMPTY;

  for (guint effect = 0; effect < search->n_effects; effect++)
    all = ls_state_space_unite (search->space, all, brinks[effect]);
  return is_reachable (search, all);
}

static void
find_dead_ends (Search *search)
{
  LsStateSpace *space = search->space;
  LsStateSet live =
      close_under (search, get_states_showing (search, &search->proof->home), step_backward);
  LsStateSet dead = ls_state_space_subtract (space, search->universe, live);
  LsStateSet layer = search->start, unseen = ls_state_space_subtract (space, live, layer);
  /* Per effect, the states that still have a way home and lose it by that effect. */
  g_autofree LsStateSet *brinks = g_new (LsStateSet, search->n_effects);
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (LsStateSet));
  gboolean more;

  for (guint effect = 0; effect < search->n_effects; effect++)
    brinks[effect] = ls_state_space_intersect (space, live, step_backward (search, dead, effect));

  /* Layer n holds the states that are n steps from power-up, so the ways found are shortest. */
  more = any_is_reachable (search, brinks);
  while (more && layer != LS_STATE_SET_EMPTY && !ls_state_space_is_spent (space))
    {
      LsStateSet next = LS_STATE_SET_EMPTY;

      g_array_append_val (layers, layer);
      if (report_layer (search, layers, brinks))
        more = search->proof->dead_ends->len < LS_PROOF_MAX_DEAD_ENDS
               && any_is_reachable (search, brinks);
      for (guint effect = 0; more && effect < search->n_effects; effect++)
        next = ls_state_space_unite (space, next, step_forward (search, layer, effect));
      layer = ls_state_space_intersect (space, next, unseen);
      unseen = ls_state_space_subtract (space, unseen, layer);
    }
  search->proof->found_dead_ends = !ls_state_space_is_spent (space);
}

static void
answer_questions (Search *search)
{
  for (guint i = 0; i < search->proof->questions->len; i++)
    {
      LsQuestion *question = &g_array_index (search->proof->questions, LsQuestion, i);
      gboolean shown;

      if (question->shown != LS_VERDICT_UNKNOWN)
        continue;
      shown = is_reachable (search, get_states_showing (search, &question->part));
      if (ls_state_space_is_spent (search->space))
        return;
      question->shown = shown ? LS_VERDICT_YES : LS_VERDICT_NO;
    }
}

gboolean
ls_proof_use_sets (LsProof *self, LsMethods method, guint64 budget, GCancellable *cancellable)
{
  g_autoptr (LsStateSpace) space = ls_state_space_new (self->machine, budget, cancellable);
  guint n_effects = ls_machine_count_effects (self->machine);
  g_autofree LsStateSet *offering = g_new (LsStateSet, n_effects);
  LsPanelState anything = ls_panel_state_open ();
  Search search = {
    .proof = self,
    .space = space,
    .n_effects = n_effects,
    .start = ls_state_space_including (space, ls_machine_get_start (self->machine)),
    .universe = ls_state_space_including (space, &anything),
    .universe_is_reachable = method == LS_METHOD_FORWARD,
    .offering = offering,
  };

  if (search.universe_is_reachable)
    search.universe = close_under (&search, search.start, step_forward);
  for (guint effect = 0; effect < n_effects; effect++)
    offering[effect] = ls_state_space_offering (space, search.universe, effect);

  if (!self->found_dead_ends)
    find_dead_ends (&search);
  answer_questions (&search);
  return !ls_state_space_is_spent (space);
}
