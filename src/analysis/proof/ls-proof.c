#include "analysis/proof/ls-proof-private.h"

/* Bounds count work, never time, so that every machine gives the same findings. */
#define MAX_ENUMERATED_MOVES 65536
#define MAX_RACING_STATES 500000
#define MAX_FALLBACK_FACTS 20000000
#define HOSTED_BUDGET 40000000
static const guint64 set_budgets[] = { 6000000, 40000000 };

/* Whether @state is a splash: all that can happen is that a timer, or a press that cuts it short,
 * brings @next. */
static gboolean
is_splash (const LsMachine *machine, const LsPanelState *state, LsPanelState *next)
{
  gboolean timed = FALSE, found = FALSE;
  LsPanelState shown = ls_panel_state_open ();

  for (guint sw = 0; sw < ls_machine_get_switches (machine); sw++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsMove move = { state->facts[sw], trigger };
        LsPanelState result = *state;

        if (ls_machine_get_move_effect (machine, move) == NULL)
          continue;
        if (ls_machine_apply (machine, move, &result) == 0
            || (found && !ls_machine_shows (machine, &result, &shown)))
          return FALSE;
        *next = result;
        shown = ls_machine_fold (machine, &result);
        found = TRUE;
        timed |= trigger == LS_TRIGGER_TIMER;
      }
  return timed;
}

static gboolean
is_frozen (const LsMachine *machine, const LsPanelState *state)
{
  for (guint sw = 0; sw < ls_machine_get_switches (machine); sw++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsPanelState result = *state;

        if (ls_machine_apply (machine, (LsMove){ state->facts[sw], trigger }, &result) != 0)
          return FALSE;
      }
  return TRUE;
}

static LsPanelState
find_home (const LsMachine *machine)
{
  LsPanelState home = *ls_machine_get_start (machine), next;

  /* A ring of splashes has no end, and any of them will do. */
  for (guint i = 0; i < ls_machine_count_effects (machine); i++)
    {
      if (!is_splash (machine, &home, &next) || is_frozen (machine, &next))
        break;
      home = next;
    }
  for (guint sw = 0; sw < ls_machine_get_switches (machine); sw++)
    if (ls_machine_get_fact (machine, home.facts[sw])->page == LS_NO_PAGE)
      home.facts[sw] = LS_NO_FACT;
  return ls_machine_fold (machine, &home);
}

static void
clear_dead_end (gpointer data)
{
  g_array_unref (((LsDeadEnd *) data)->steps);
}

LsProof *
ls_proof_new (const LsMachine *machine)
{
  LsProof *self = g_new0 (LsProof, 1);
  LsSwitchSet timers = 0;

  self->machine = machine;
  self->home = find_home (machine);
  self->questions = g_array_new (FALSE, FALSE, sizeof (LsQuestion));
  self->dead_ends = g_array_new (FALSE, FALSE, sizeof (LsDeadEnd));
  g_array_set_clear_func (self->dead_ends, clear_dead_end);
  self->fact_is_shown = g_new (gboolean, ls_machine_count_facts (machine));

  for (guint i = 0; i < ls_machine_count_facts (machine); i++)
    {
      const LsFact *fact = ls_machine_get_fact (machine, i);

      self->fact_is_shown[i] = TRUE;
      if (fact->effects[LS_TRIGGER_TIMER] != LS_NO_EFFECT)
        timers |= ls_switch_set_of (fact->sw);
    }
  self->timers_race = ls_switch_set_count (timers) > 1;
  return self;
}

void
ls_proof_free (LsProof *self)
{
  g_array_unref (self->questions);
  g_array_unref (self->dead_ends);
  g_free (self->fact_is_shown);
  g_free (self);
}

guint
ls_proof_ask (LsProof *self, const LsPanelState *part)
{
  LsQuestion question = { *part, LS_VERDICT_UNKNOWN };

  g_array_append_val (self->questions, question);
  return self->questions->len - 1;
}

/* They look alike, or come from variants of one page. */
static gboolean
is_one_action (const LsMachine *machine, const LsEffect *a, const LsEffect *b)
{
  return a->first == b->first
         || (a->cause.trigger == b->cause.trigger
             && ls_machine_get_fact (machine, a->cause.fact)->first
                    == ls_machine_get_fact (machine, b->cause.fact)->first);
}

gboolean
ls_proof_wants_dead_end (LsProof *self, guint effect)
{
  for (guint i = 0; i < self->dead_ends->len; i++)
    {
      LsMove move = g_array_index (self->dead_ends, LsDeadEnd, i).move;

      if (is_one_action (self->machine, ls_machine_get_move_effect (self->machine, move),
                         ls_machine_get_effect (self->machine, effect)))
        return FALSE;
    }
  return self->dead_ends->len < LS_PROOF_MAX_DEAD_ENDS;
}

static LsSwitchSet
list_lost (LsProof *self, const LsPanelState *state)
{
  g_autofree gboolean *prospects = ls_machine_list_prospects (self->machine, state);
  LsSwitchSet lost = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (self->home.facts[sw] != LS_NO_FACT && !prospects[self->home.facts[sw]])
      lost |= ls_switch_set_of (sw);
  return lost;
}

LsDeadEnd *
ls_proof_add_dead_end (LsProof *self, LsMove move, const LsPanelState *state, GArray *steps)
{
  LsDeadEnd dead_end = { move, *state, steps, list_lost (self, state) };

  g_array_append_val (self->dead_ends, dead_end);
  return &g_array_index (self->dead_ends, LsDeadEnd, self->dead_ends->len - 1);
}

/* Nearly every screen is shown whole by one action, which needs no search. */
static void
answer_easy_questions (LsProof *self)
{
  for (guint i = 0; i < self->questions->len; i++)
    {
      LsQuestion *question = &g_array_index (self->questions, LsQuestion, i);
      gboolean shown =
          ls_machine_shows (self->machine, ls_machine_get_start (self->machine), &question->part);

      for (guint effect = 0; !shown && effect < ls_machine_count_effects (self->machine); effect++)
        shown = ls_machine_shows (
            self->machine, &ls_machine_get_effect (self->machine, effect)->puts, &question->part);
      if (shown)
        question->shown = LS_VERDICT_YES;
    }
}

static void
try_shortest_way_to (LsProof *self, LsMove last)
{
  g_autoptr (GArray) moves = ls_machine_list_way (self->machine, last.fact);
  g_autoptr (GArray) steps = ls_steps_new ();
  LsPanelState state = *ls_machine_get_start (self->machine), before = state;

  g_array_append_val (moves, last);
  for (guint i = 0; i < moves->len; i++)
    {
      before = state;
      ls_machine_apply (self->machine, g_array_index (moves, LsMove, i), &state);
      ls_machine_append_step (self->machine, g_array_index (moves, LsMove, i), steps);
    }
  if (list_lost (self, &state) != 0 && list_lost (self, &before) == 0)
    ls_proof_add_dead_end (self, last, &state, g_steal_pointer (&steps));
}

/* Where no method finished, the plain dead ends can still be found: those after which some page of
 * the start screen cannot come back at all. */
static void
find_plain_dead_ends (LsProof *self, GCancellable *cancellable)
{
  guint n_facts = ls_machine_count_facts (self->machine);
  guint tries = MAX_FALLBACK_FACTS / n_facts;
  g_autofree gboolean *tried = g_new0 (gboolean, ls_machine_count_effects (self->machine));

  for (guint fact = 0; fact < n_facts && !g_cancellable_is_cancelled (cancellable); fact++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS && tries > 0; trigger++)
      {
        guint effect = ls_machine_get_fact (self->machine, fact)->effects[trigger];

        if (effect == LS_NO_EFFECT || tried[effect] || !ls_proof_wants_dead_end (self, effect))
          continue;
        tried[effect] = TRUE;
        tries--;
        try_shortest_way_to (self, (LsMove){ fact, trigger });
      }
}

/* The other methods know nothing of notes, and time races as a controller does. */
static gboolean
needs_the_engine (LsProof *self)
{
  gboolean has[LS_N_TRIGGERS] = { FALSE };

  for (guint fact = 0; fact < ls_machine_count_facts (self->machine); fact++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      has[trigger] |= ls_machine_get_fact (self->machine, fact)->effects[trigger] != LS_NO_EFFECT;
  return ls_machine_is_hosted (self->machine)
         && (ls_machine_has_notes (self->machine) || self->timers_race
             || (has[LS_TRIGGER_TIMER] && has[LS_TRIGGER_HOLD]));
}

void
ls_proof_run (LsProof *self, LsMethods methods, GCancellable *cancellable)
{
  guint max_states = self->timers_race
                         ? MAX_RACING_STATES
                         : MAX_ENUMERATED_MOVES / ls_machine_get_switches (self->machine);

  if (needs_the_engine (self))
    {
      if (ls_proof_follow_host (self, HOSTED_BUDGET, cancellable)
          || ls_machine_has_notes (self->machine))
        return;
      self->assumed_pages = FALSE;
      methods &= ~LS_METHOD_ENUMERATE;
    }
  if ((methods & LS_METHOD_ENUMERATE) && ls_proof_enumerate (self, max_states, cancellable))
    return;

  self->ignored_races |= self->timers_race;
  answer_easy_questions (self);
  for (guint i = 0; i < G_N_ELEMENTS (set_budgets); i++)
    for (LsMethods method = LS_METHOD_BACKWARD; method <= LS_METHOD_FORWARD; method <<= 1)
      if ((methods & method) && ls_proof_use_sets (self, method, set_budgets[i], cancellable))
        return;
  if (!self->found_dead_ends)
    find_plain_dead_ends (self, cancellable);
}
