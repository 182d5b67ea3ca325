/* Visits every state, breadth first. Where timers race, a state includes the time left on each. */
#include "analysis/proof/ls-proof-private.h"

#define NO_LINK G_MAXUINT

typedef struct
{
  guint way_in;  /* the link that first led here */
  guint last_in; /* the head of the list of all links that lead here */
  gboolean gets_home;
  guint length;
  guint key[]; /* a fact per switch; then, where timers race, the milliseconds left on each */
} State;

typedef struct
{
  State *from, *to;
  LsMove move;
  guint wait_ms; /* where timers race */
  guint next_in;
} Link;

typedef struct
{
  LsProof *proof;
  const LsMachine *machine;
  guint n_switches;
  GPtrArray *states;
  GHashTable *known;
  GArray *links;
  State *scratch;
  gboolean restarts_frames;
} Search;

static guint
hash_state (gconstpointer data)
{
  const State *state = data;
  guint hash = 0;

  for (guint i = 0; i < state->length; i++)
    hash = (hash + state->key[i]) * 0x9e3779b1u;
  return hash ^ hash >> 16;
}

static gboolean
states_equal (gconstpointer a, gconstpointer b)
{
  const State *first = a, *second = b;

  return memcmp (first->key, second->key, first->length * sizeof (guint)) == 0;
}

static LsPanelState
get_panel (Search *search, const State *state)
{
  LsPanelState panel = ls_panel_state_open ();

  memcpy (panel.facts, state->key, search->n_switches * sizeof (guint));
  return panel;
}

/* @time_left is 0 on a switch whose timer starts afresh. */
static State *
intern_state (Search *search, const LsPanelState *panel, const guint *time_left)
{
  State *state, *wanted = search->scratch;

  memcpy (wanted->key, panel->facts, search->n_switches * sizeof (guint));
  for (guint sw = 0; search->proof->timers_race && sw < search->n_switches; sw++)
    wanted->key[search->n_switches + sw] =
        time_left != NULL && time_left[sw] != 0
            ? time_left[sw]
            : ls_machine_get_fact (search->machine, panel->facts[sw])->delay_ms;

  state = g_hash_table_lookup (search->known, wanted);
  if (state == NULL)
    {
      state = g_memdup2 (wanted, sizeof (State) + wanted->length * sizeof (guint));
      state->way_in = search->states->len > 0 ? search->links->len : NO_LINK;
      g_ptr_array_add (search->states, state);
      g_hash_table_add (search->known, state);
    }
  return state;
}

static void
add_link (Search *search, State *from, LsMove move, guint wait_ms, State *to)
{
  Link link = { from, to, move, wait_ms, to->last_in };

  if (from == to)
    return;
  to->last_in = search->links->len;
  g_array_append_val (search->links, link);
}

static guint
get_time_left (Search *search, const State *state, guint sw)
{
  return state->key[search->n_switches + sw];
}

/* Timers that run out together act in the order of their switches, and a page that is put on a
 * switch starts its timer afresh. */
static void
wait_in_race (Search *search, State *from, guint wait_ms)
{
  guint time_left[LS_MAX_SWITCHES] = { 0 };
  LsPanelState panel = get_panel (search, from);
  LsMove winner = { from->key[0], LS_TRIGGER_TIMER };
  LsSwitchSet replaced = 0;

  for (guint sw = 0; sw < search->n_switches; sw++)
    if (get_time_left (search, from, sw) == wait_ms && !(replaced & ls_switch_set_of (sw)))
      {
        LsMove move = { from->key[sw], LS_TRIGGER_TIMER };

        if (ls_machine_apply (search->machine, move, &panel) != 0 || replaced == 0)
          winner = move;
        replaced |= ls_machine_get_move_effect (search->machine, move)->switches;
      }
  for (guint sw = 0; sw < search->n_switches; sw++)
    if (get_time_left (search, from, sw) > wait_ms && !(replaced & ls_switch_set_of (sw)))
      time_left[sw] = get_time_left (search, from, sw) - wait_ms;
  add_link (search, from, winner, wait_ms, intern_state (search, &panel, time_left));
}

/* On some controllers any press, even one that changes nothing, starts the present frame of each
 * switch again. */
static void
press_in_race (Search *search, State *from, guint pressed)
{
  LsMove move = { from->key[pressed], LS_TRIGGER_PRESS };
  const LsEffect *effect = ls_machine_get_move_effect (search->machine, move);
  guint time_left[LS_MAX_SWITCHES] = { 0 };
  LsPanelState panel = get_panel (search, from);

  ls_machine_apply (search->machine, move, &panel);
  for (guint sw = 0; sw < search->n_switches; sw++)
    {
      guint frame_ms = ls_machine_get_fact (search->machine, from->key[sw])->frame_ms;

      if (frame_ms != 0 && (effect == NULL || !(effect->switches & ls_switch_set_of (sw))))
        time_left[sw] = search->restarts_frames ? (get_time_left (search, from, sw) + frame_ms - 1)
                                                      / frame_ms * frame_ms
                                                : get_time_left (search, from, sw);
    }
  add_link (search, from, move, 0, intern_state (search, &panel, time_left));
}

static void
expand_race (Search *search, State *from)
{
  guint to_action = G_MAXUINT, to_frame = G_MAXUINT;

  for (guint sw = 0; sw < search->n_switches; sw++)
    {
      guint left = get_time_left (search, from, sw);

      press_in_race (search, from, sw);
      if (left == 0)
        continue;
      to_action = MIN (to_action, left);
      to_frame =
          MIN (to_frame,
               (left - 1) % ls_machine_get_fact (search->machine, from->key[sw])->frame_ms + 1);
    }
  if (to_action != G_MAXUINT)
    wait_in_race (search, from, to_action);
  if (to_frame != to_action)
    wait_in_race (search, from, to_frame);
}

static void
expand (Search *search, State *from)
{
  LsPanelState panel = get_panel (search, from);

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    for (guint sw = 0; sw < search->n_switches; sw++)
      {
        LsMove move = { panel.facts[sw], trigger };
        LsPanelState next;

        if (ls_machine_get_move_effect (search->machine, move) == NULL)
          continue;
        next = panel;
        ls_machine_apply (search->machine, move, &next);
        add_link (search, from, move, 0, intern_state (search, &next, NULL));
      }
}

static void
mark_ways_home (Search *search)
{
  g_autoptr (GPtrArray) queue = g_ptr_array_new ();

  for (guint i = 0; i < search->states->len; i++)
    {
      State *state = g_ptr_array_index (search->states, i);
      LsPanelState panel = get_panel (search, state);

      state->gets_home = ls_machine_shows (search->machine, &panel, &search->proof->home);
      if (state->gets_home)
        g_ptr_array_add (queue, state);
    }
  for (guint i = 0; i < queue->len; i++)
    for (guint in = ((State *) g_ptr_array_index (queue, i))->last_in; in != NO_LINK;)
      {
        const Link *link = &g_array_index (search->links, Link, in);

        if (!link->from->gets_home)
          g_ptr_array_add (queue, link->from);
        link->from->gets_home = TRUE;
        in = link->next_in;
      }
}

static GArray *
trace_steps (Search *search, guint last_link)
{
  g_autoptr (GPtrArray) way = g_ptr_array_new ();
  GArray *steps = ls_steps_new ();

  for (guint in = last_link; in != NO_LINK;
       in = g_array_index (search->links, Link, in).from->way_in)
    g_ptr_array_add (way, &g_array_index (search->links, Link, in));
  for (guint i = way->len; i-- > 0;)
    {
      const Link *link = g_ptr_array_index (way, i);

      if (link->wait_ms != 0)
        ls_steps_append_wait (steps, link->wait_ms);
      else
        ls_machine_append_step (search->machine, link->move, steps);
    }
  return steps;
}

static void
list_dead_ends (Search *search)
{
  /* Links are in the order of their distance from power-up. */
  for (guint i = 0; i < search->links->len; i++)
    {
      const Link *link = &g_array_index (search->links, Link, i);
      const LsFact *fact = ls_machine_get_fact (search->machine, link->move.fact);

      if (link->from->gets_home && !link->to->gets_home
          && ls_proof_wants_dead_end (search->proof, fact->effects[link->move.trigger]))
        {
          LsPanelState panel = get_panel (search, link->to);

          ls_proof_add_dead_end (search->proof, link->move, &panel, trace_steps (search, i));
        }
    }
  search->proof->found_dead_ends = TRUE;
}

static gboolean
shows (Search *search, const State *state, const LsPanelState *part)
{
  for (guint sw = 0; sw < search->n_switches; sw++)
    if (part->facts[sw] != LS_NO_FACT
        && part->facts[sw] != ls_machine_get_fact (search->machine, state->key[sw])->first)
      return FALSE;
  return TRUE;
}

static void
answer_questions (Search *search)
{
  LsProof *proof = search->proof;
  guint n_facts = ls_machine_count_facts (search->machine);
  g_autofree guint *first_state = g_new0 (guint, n_facts);

  memset (proof->fact_is_shown, 0, n_facts * sizeof (gboolean));
  for (guint i = search->states->len; i-- > 0;)
    for (guint sw = 0; sw < search->n_switches; sw++)
      {
        guint fact = ((State *) g_ptr_array_index (search->states, i))->key[sw];

        proof->fact_is_shown[fact] = TRUE;
        first_state[ls_machine_get_fact (search->machine, fact)->first] = i;
      }

  for (guint q = 0; q < proof->questions->len; q++)
    {
      LsQuestion *question = &g_array_index (proof->questions, LsQuestion, q);
      guint i = 0;

      /* No state before the first showing of its latest fact can be the one. */
      for (guint sw = 0; sw < search->n_switches; sw++)
        if (question->part.facts[sw] != LS_NO_FACT)
          i = MAX (i, first_state[question->part.facts[sw]]);
      while (i < search->states->len
             && !shows (search, g_ptr_array_index (search->states, i), &question->part))
        i++;
      question->shown = i < search->states->len ? LS_VERDICT_YES : LS_VERDICT_NO;
    }
}

gboolean
ls_proof_enumerate (LsProof *self, guint max_states, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) known = g_hash_table_new (hash_state, states_equal);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (Link));
  g_autofree State *scratch = g_malloc0 (sizeof (State) + 2 * sizeof (LsPanelState));
  guint n_switches = ls_machine_get_switches (self->machine);
  Search search = { self, self->machine, n_switches, states, known, links, scratch };

  search.restarts_frames = self->timers_race && ls_machine_restarts_frames (self->machine);
  scratch->last_in = NO_LINK;
  scratch->length = self->timers_race ? 2 * n_switches : n_switches;
  intern_state (&search, ls_machine_get_start (self->machine), NULL);
  for (guint i = 0; i < states->len; i++)
    {
      if (states->len > max_states || g_cancellable_is_cancelled (cancellable))
        return FALSE;
      (self->timers_race ? expand_race : expand) (&search, g_ptr_array_index (states, i));
    }

  mark_ways_home (&search);
  list_dead_ends (&search);
  answer_questions (&search);
  return TRUE;
}
