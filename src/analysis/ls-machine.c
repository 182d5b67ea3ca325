#include "analysis/ls-machine.h"

#include "device/ls-host.h"
#include "model/ls-trigger.h"

struct _LsMachine
{
  LsMemory *memory, *expanded;
  LsEmulator *probe;
  LsEngine *engine; /* in its place for a hosted project; else NULL */
  guint n_switches;
  gboolean can_happen[LS_N_TRIGGERS]; /* on some switch; the rest are not worth probing */
  LsPanelState start;
  GArray *facts;
  guint n_probed;
  GPtrArray *effects;
  GHashTable *fact_numbers;   /* fact_key() to the number plus one */
  GHashTable *first_numbers;  /* the same by page, not by variant */
  GHashTable *seen_effects;   /* a set that owns them; empty where there are no variants */
  GHashTable *effect_numbers; /* LsEffect to the number plus one */
};

/* A variant is the same at each of its addresses; blanks have only their address to go by. */
static gpointer
fact_key (guint sw, int variant, LsAddress address)
{
  gsize identity = variant == LS_NO_PAGE ? (gsize) address * 2 + 1 : (gsize) variant * 2;

  return GSIZE_TO_POINTER (identity * LS_MAX_SWITCHES + sw);
}

static guint
lookup (GHashTable *numbers, guint sw, int variant, LsAddress address)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (numbers, fact_key (sw, variant, address))) - 1;
}

static int
get_page (const LsMachine *self, int variant)
{
  return variant != LS_NO_PAGE ? (int) ls_memory_get_variant (self->memory, variant).page
                               : LS_NO_PAGE;
}

static guint
intern_fact (LsMachine *self, guint sw, int variant, LsAddress address, LsMove origin)
{
  guint known = lookup (self->fact_numbers, sw, variant, address), number = self->facts->len;
  LsFact fact = { sw, get_page (self, variant), address, .origin = origin };

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    fact.effects[trigger] = LS_NO_EFFECT;
  if (known != LS_NO_FACT)
    return known;
  fact.first = MIN (lookup (self->first_numbers, sw, fact.page, address), number);
  g_array_append_val (self->facts, fact);
  g_hash_table_insert (self->fact_numbers, fact_key (sw, variant, address),
                       GUINT_TO_POINTER (number + 1));
  g_hash_table_insert (self->first_numbers, fact_key (sw, fact.page, address),
                       GUINT_TO_POINTER (fact.first + 1));
  return number;
}

static int
get_variant_at (const LsMachine *self, LsAddress address)
{
  return ls_memory_get_origin (self->expanded, address).page;
}

static guint
intern_address (LsMachine *self, guint sw, LsAddress address, LsMove origin)
{
  return intern_fact (self, sw, get_variant_at (self, address), address, origin);
}

static guint
hash_effect (gconstpointer data)
{
  const LsEffect *effect = data;
  guint hash = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    hash = hash * 31 + effect->puts.facts[sw];
  return hash;
}

static gboolean
effects_equal (gconstpointer a, gconstpointer b)
{
  const LsEffect *first = a, *second = b;

  return first->carried == second->carried
         && memcmp (&first->puts, &second->puts, sizeof first->puts) == 0;
}

static void
work_out_seen (LsMachine *self, LsEffect *effect)
{
  LsEffect seen = { ls_machine_fold (self, &effect->puts), effect->switches & ~effect->carried,
                    .cause = effect->cause, .first = effect->first };

  effect->seen = effect;
  if (self->expanded == self->memory)
    return;
  LS_FOR_EACH_SWITCH (sw, effect->carried)
    seen.puts.facts[sw] = LS_NO_FACT;
  if (!g_hash_table_contains (self->seen_effects, &seen))
    {
      LsEffect *copy = g_memdup2 (&seen, sizeof seen);

      copy->seen = copy;
      g_hash_table_add (self->seen_effects, copy);
    }
  effect->seen = g_hash_table_lookup (self->seen_effects, &seen);
  effect->first = effect->seen->first;
}

static guint
intern_effect (LsMachine *self, const LsEffect *effect)
{
  gpointer known = g_hash_table_lookup (self->effect_numbers, effect);
  LsEffect *copy;

  if (known != NULL)
    return GPOINTER_TO_UINT (known) - 1;
  copy = g_memdup2 (effect, sizeof *effect);
  copy->first = self->effects->len;
  work_out_seen (self, copy);
  g_ptr_array_add (self->effects, copy);
  g_hash_table_insert (self->effect_numbers, copy, GUINT_TO_POINTER (self->effects->len));
  return self->effects->len - 1;
}

/* A page's time may be shared out among several addresses, so only the emulator knows its beat. */
static guint
measure_frame (LsMachine *self, const LsFact *fact)
{
  gint64 ms;

  for (guint sw = 0; sw < self->n_switches; sw++)
    ls_emulator_show (self->probe, sw, fact->address);
  ms = ls_emulator_get_next_timer (self->probe) / G_TIME_SPAN_MILLISECOND;
  return ms > 0 && fact->delay_ms % ms == 0 ? ms : fact->delay_ms;
}

static void
probe_move (LsMachine *self, LsMove move)
{
  LsFact *fact = &g_array_index (self->facts, LsFact, move.fact);
  LsEffect effect = { ls_panel_state_open (), .cause = move };
  int variant = get_variant_at (self, fact->address);
  LsAddress targets[LS_MAX_SWITCHES];
  guint delay_ms = 0;

  if (fact->address == LS_ADDRESS_NONE
      || !ls_emulator_probe (self->probe, fact->sw, fact->address, move.trigger, targets,
                             &delay_ms))
    return;

  for (guint sw = 0; sw < self->n_switches; sw++)
    if (targets[sw] != LS_ADDRESS_NONE)
      {
        effect.puts.facts[sw] = intern_address (self, sw, targets[sw], move);
        effect.switches |= ls_switch_set_of (sw);
      }
  if (effect.switches == 0)
    return;
  if (variant != LS_NO_PAGE)
    effect.carried =
        ls_memory_get_variant (self->memory, variant).carried[move.trigger] & effect.switches;

  fact = &g_array_index (self->facts, LsFact, move.fact);
  fact->effects[move.trigger] = intern_effect (self, &effect);
  if (move.trigger != LS_TRIGGER_TIMER)
    return;
  fact->delay_ms = delay_ms;
  fact->frame_ms = measure_frame (self, fact);
}

/* What the action does straight after power-up, when nothing is remembered. */
static void
probe_hosted_move (LsMachine *self, LsMove move)
{
  const LsProgram *program = ls_engine_get_program (self->engine);
  LsFact *fact = &g_array_index (self->facts, LsFact, move.fact);
  const LsProgramPage *page =
      fact->page != LS_NO_PAGE ? ls_program_get_page (program, fact->page) : NULL;
  const LsProgramAction *action = page != NULL ? page->actions[move.trigger] : NULL;
  LsEffect effect = { ls_panel_state_open (), .cause = move };

  if (action == NULL
      || !ls_controller_has_contact (ls_memory_get_controller (self->memory), fact->sw,
                                     ls_trigger_get_contact (move.trigger)))
    return;
  ls_engine_restart (self->engine);
  ls_engine_act (self->engine, action->screen, action->pages);
  effect.switches = ls_engine_take_put (self->engine);
  /* Even a screen of gaps has the one before it noted. */
  if (effect.switches == 0 && (action->screen == LS_PROGRAM_NONE || !ls_machine_has_notes (self)))
    return;
  LS_FOR_EACH_SWITCH (sw, effect.switches)
    effect.puts.facts[sw] = intern_fact (self, sw, ls_engine_get_origin (self->engine, sw).page,
                                         ls_engine_get_address (self->engine, sw), move);

  fact = &g_array_index (self->facts, LsFact, move.fact);
  fact->effects[move.trigger] = intern_effect (self, &effect);
  if (move.trigger == LS_TRIGGER_HOLD)
    fact->hold_ms = page->hold_ms;
  if (move.trigger != LS_TRIGGER_TIMER)
    return;
  fact->delay_ms = MIN ((guint64) page->frame_ms * page->n_frames, G_MAXINT);
  fact->frame_ms = page->frame_ms;
}

static void
probe_new_facts (LsMachine *self)
{
  for (; self->n_probed < self->facts->len; self->n_probed++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      if (self->can_happen[trigger])
        (self->engine != NULL ? probe_hosted_move
                              : probe_move) (self, (LsMove){ self->n_probed, trigger });
}

LsMachine *
ls_machine_new (LsMemory *memory)
{
  LsMachine *self = g_new0 (LsMachine, 1);

  self->memory = g_object_ref (memory);
  self->expanded = ls_memory_get_expanded (memory);
  self->probe = ls_host_new_emulator (self->expanded);
  self->engine = ls_memory_is_hosted (memory) ? ls_engine_new (memory) : NULL;
  self->n_switches = ls_memory_get_switches (memory);
  self->facts = g_array_new (FALSE, FALSE, sizeof (LsFact));
  self->effects = g_ptr_array_new_with_free_func (g_free);
  self->fact_numbers = g_hash_table_new (NULL, NULL);
  self->first_numbers = g_hash_table_new (NULL, NULL);
  self->seen_effects = g_hash_table_new_full (hash_effect, effects_equal, g_free, NULL);
  self->effect_numbers = g_hash_table_new (hash_effect, effects_equal);

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    for (guint sw = 0; sw < self->n_switches; sw++)
      self->can_happen[trigger] |=
          trigger == LS_TRIGGER_HOLD
              ? self->engine != NULL
              : ls_controller_has_contact (ls_memory_get_controller (memory), sw,
                                           ls_trigger_get_contact (trigger));

  self->start = ls_panel_state_open ();
  for (guint sw = 0; sw < self->n_switches; sw++)
    self->start.facts[sw] =
        intern_fact (self, sw, ls_emulator_get_origin (self->probe, sw).page,
                     ls_emulator_get_address (self->probe, sw), (LsMove){ LS_NO_FACT });
  probe_new_facts (self);
  return self;
}

void
ls_machine_free (LsMachine *self)
{
  g_hash_table_unref (self->effect_numbers);
  g_hash_table_unref (self->seen_effects);
  g_hash_table_unref (self->first_numbers);
  g_hash_table_unref (self->fact_numbers);
  g_ptr_array_unref (self->effects);
  g_array_unref (self->facts);
  g_object_unref (self->probe);
  ls_engine_free (self->engine);
  g_object_unref (self->memory);
  g_free (self);
}

gboolean
ls_machine_is_hosted (const LsMachine *self)
{
  return self->engine != NULL;
}

LsEngine *
ls_machine_new_engine (const LsMachine *self)
{
  return self->engine != NULL ? ls_engine_new (self->memory) : NULL;
}

gboolean
ls_machine_has_notes (const LsMachine *self)
{
  return self->engine != NULL && ls_program_count_notes (ls_engine_get_program (self->engine)) > 0;
}

guint
ls_machine_get_switches (const LsMachine *self)
{
  return self->n_switches;
}

const LsPanelState *
ls_machine_get_start (const LsMachine *self)
{
  return &self->start;
}

static gboolean
restarts (const LsMachine *self, const LsFact *timed, const LsFact *pressed)
{
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (self->expanded);
  gint64 whole;

  for (guint sw = 0; sw < self->n_switches; sw++)
    ls_emulator_show (emulator, sw, timed->address);
  whole = ls_emulator_get_next_timer (emulator);
  ls_emulator_advance (emulator, whole / 2);
  ls_emulator_show (emulator, pressed->sw, pressed->address);
  ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, pressed->sw });
  /* So that no other timer is nearer. */
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (sw != timed->sw)
      ls_emulator_show (emulator, sw, timed->address);
  return ls_emulator_get_next_timer (emulator) >= whole;
}

gboolean
ls_machine_restarts_frames (const LsMachine *self)
{
  const LsFact *timed[LS_MAX_SWITCHES] = { NULL };

  for (guint i = 0; self->engine == NULL && i < self->facts->len; i++)
    if (ls_machine_get_fact (self, i)->frame_ms != 0)
      timed[ls_machine_get_fact (self, i)->sw] = ls_machine_get_fact (self, i);
  for (guint i = 0; i < self->facts->len; i++)
    {
      const LsFact *pressed = ls_machine_get_fact (self, i);
      const LsEffect *effect = ls_machine_get_move_effect (self, (LsMove){ i, LS_TRIGGER_PRESS });

      for (guint sw = 0; sw < self->n_switches; sw++)
        if (timed[sw] != NULL && sw != pressed->sw
            && (effect == NULL || !ls_switch_set_has (effect->switches, sw)))
          return restarts (self, timed[sw], pressed);
    }
  return FALSE;
}

guint
ls_machine_count_facts (const LsMachine *self)
{
  return self->facts->len;
}

const LsFact *
ls_machine_get_fact (const LsMachine *self, guint fact)
{
  return &g_array_index (self->facts, LsFact, fact);
}

guint
ls_machine_count_effects (const LsMachine *self)
{
  return self->effects->len;
}

const LsEffect *
ls_machine_get_effect (const LsMachine *self, guint effect)
{
  return g_ptr_array_index (self->effects, effect);
}

const LsEffect *
ls_machine_get_move_effect (const LsMachine *self, LsMove move)
{
  guint effect = move.fact == LS_NO_FACT
                     ? LS_NO_EFFECT
                     : ls_machine_get_fact (self, move.fact)->effects[move.trigger];

  return effect == LS_NO_EFFECT ? NULL : ls_machine_get_effect (self, effect);
}

const LsEffect *
ls_machine_get_seen_effect (const LsMachine *self, LsMove move)
{
  const LsEffect *effect = ls_machine_get_move_effect (self, move);

  return effect != NULL && effect->seen->switches != 0 ? effect->seen : NULL;
}

static guint
get_first (const LsMachine *self, guint fact)
{
  return fact != LS_NO_FACT ? ls_machine_get_fact (self, fact)->first : LS_NO_FACT;
}

LsPanelState
ls_machine_fold (const LsMachine *self, const LsPanelState *state)
{
  LsPanelState folded = *state;

  for (guint sw = 0; sw < self->n_switches; sw++)
    folded.facts[sw] = get_first (self, state->facts[sw]);
  return folded;
}

gboolean
ls_machine_shows (const LsMachine *self, const LsPanelState *state, const LsPanelState *part)
{
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (part->facts[sw] != LS_NO_FACT && part->facts[sw] != get_first (self, state->facts[sw]))
      return FALSE;
  return TRUE;
}

guint
ls_machine_find_fact (const LsMachine *self, guint sw, int page)
{
  return lookup (self->first_numbers, sw, page, LS_ADDRESS_NONE);
}

guint
ls_machine_add_fact (LsMachine *self, guint sw, int page)
{
  guint fact = ls_machine_find_fact (self, sw, page);

  if (fact == LS_NO_FACT)
    fact = intern_fact (self, sw, page, ls_memory_get_placement (self->memory, page)->address,
                        (LsMove){ LS_NO_FACT });
  probe_new_facts (self);
  return fact;
}

LsPanelState
ls_machine_read_state (const LsMachine *self, LsEmulator *emulator)
{
  LsPanelState state = ls_panel_state_open ();

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      LsAddress address = ls_emulator_get_address (emulator, sw);
      int page = ls_emulator_get_origin (emulator, sw).page;
      int variant = get_variant_at (self, address);

      /* Only pinned loops share addresses, and a pin holds a page's first variant. */
      state.facts[sw] = lookup (self->fact_numbers, sw,
                                get_page (self, variant) == page ? variant : page, address);
    }
  return state;
}

LsPanelState
ls_machine_read_engine (const LsMachine *self, const LsEngine *engine)
{
  LsPanelState state = self->start;

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      int page = ls_engine_get_origin (engine, sw).page;

      if (page != LS_NO_PAGE)
        state.facts[sw] = ls_machine_find_fact (self, sw, page);
    }
  return state;
}

LsPanelState
ls_machine_follow (const LsMachine *self, GArray *moves)
{
  g_autoptr (LsEngine) engine = ls_machine_has_notes (self) ? ls_machine_new_engine (self) : NULL;
  LsPanelState state = self->start;

  for (guint i = 0; i < moves->len; i++)
    {
      LsMove move = g_array_index (moves, LsMove, i);

      if (engine != NULL)
        ls_engine_fire (engine, ls_machine_get_fact (self, move.fact)->sw, move.trigger);
      else
        ls_machine_apply (self, move, &state);
    }
  return engine != NULL ? ls_machine_read_engine (self, engine) : state;
}

LsSwitchSet
ls_machine_apply (const LsMachine *self, LsMove move, LsPanelState *state)
{
  const LsEffect *effect = ls_machine_get_move_effect (self, move);
  LsSwitchSet changed = 0;

  for (guint sw = 0; effect != NULL && sw < self->n_switches; sw++)
    if (effect->puts.facts[sw] != LS_NO_FACT && effect->puts.facts[sw] != state->facts[sw])
      {
        if (get_first (self, effect->puts.facts[sw]) != get_first (self, state->facts[sw]))
          changed |= ls_switch_set_of (sw);
        state->facts[sw] = effect->puts.facts[sw];
      }
  return changed;
}

GArray *
ls_machine_list_way (const LsMachine *self, guint fact)
{
  GArray *moves = g_array_new (FALSE, FALSE, sizeof (LsMove));

  for (LsMove move = ls_machine_get_fact (self, fact)->origin; move.fact != LS_NO_FACT;
       move = ls_machine_get_fact (self, move.fact)->origin)
    g_array_prepend_val (moves, move);
  return moves;
}

void
ls_machine_append_step (const LsMachine *self, LsMove move, GArray *steps)
{
  const LsFact *fact = ls_machine_get_fact (self, move.fact);
  LsStep tap = { .kind = LS_STEP_TAP,
                 .sw = fact->sw,
                 .contact = ls_trigger_get_contact (move.trigger) };

  if (move.trigger == LS_TRIGGER_TIMER)
    ls_steps_append_wait (steps, fact->delay_ms);
  else if (move.trigger == LS_TRIGGER_HOLD)
    {
      g_array_append_vals (steps, &(LsStep){ .kind = LS_STEP_DOWN, .sw = fact->sw }, 1);
      ls_steps_append_wait (steps, fact->hold_ms);
      g_array_append_vals (steps, &(LsStep){ .kind = LS_STEP_UP, .sw = fact->sw }, 1);
    }
  else
    g_array_append_val (steps, tap);
}

static void
add_prospects (const LsPanelState *state, gboolean *prospects, GArray *queue)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (state->facts[sw] != LS_NO_FACT && !prospects[state->facts[sw]])
      {
        prospects[state->facts[sw]] = TRUE;
        g_array_append_val (queue, state->facts[sw]);
      }
}

gboolean *
ls_machine_list_prospects (const LsMachine *self, const LsPanelState *state)
{
  gboolean *prospects = g_new0 (gboolean, self->facts->len);
  g_autofree gboolean *used = g_new0 (gboolean, self->effects->len);
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (guint));

  add_prospects (state, prospects, queue);
  for (guint i = 0; i < queue->len; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        guint effect =
            ls_machine_get_fact (self, g_array_index (queue, guint, i))->effects[trigger];

        if (effect == LS_NO_EFFECT || used[effect])
          continue;
        used[effect] = TRUE;
        add_prospects (&ls_machine_get_effect (self, effect)->puts, prospects, queue);
      }
  for (guint i = 0; i < queue->len; i++)
    prospects[get_first (self, g_array_index (queue, guint, i))] = TRUE;
  return prospects;
}

const char *
ls_machine_read_page_name (LsEmulator *emulator, LsMemory *memory, guint sw)
{
  int page = ls_emulator_get_origin (emulator, sw).page;

  return page != LS_NO_PAGE ? ls_memory_get_placement (memory, page)->name : NULL;
}
