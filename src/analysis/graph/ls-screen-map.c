#include "analysis/graph/ls-screen-map.h"

/* How many more places it may take to keep apart the states that differ only in leftovers. */
#define MAX_EXTRA_PLACES 8

/* A fact of a place, with a state in which it holds. */
typedef struct
{
  guint fact;
  LsPanelState state;
  guint previous; /* the visit whose move led here, or G_MAXUINT */
  LsTrigger trigger;
} Visit;

typedef struct
{
  LsPlace public;
  GHashTable *facts;
  GArray *visits; /* dropped once the ways out are known */
} Place;

struct _LsScreenMap
{
  const LsMachine *machine;
  LsScreenTable *screens;
  GPtrArray *places;
  guint n_followed;
  GPtrArray *places_of_fact; /* per fact, NULL or an array of guint */
  guint *place_of_effect;    /* NULL where leftovers keep places apart */
  gboolean merged;
};

static void
free_place (gpointer data)
{
  Place *place = data;

  g_array_unref (place->public.ways_out);
  g_array_unref (place->public.moves);
  g_hash_table_unref (place->facts);
  g_clear_pointer (&place->visits, g_array_unref);
  g_free (place);
}

static void
free_list (gpointer list)
{
  if (list != NULL)
    g_array_unref (list);
}

static Place *
get_place (LsScreenMap *self, guint place)
{
  return g_ptr_array_index (self->places, place);
}

/* In a radio group the legends change but each key keeps its action, or loses it while it is lit.
 */
static gboolean
is_radio (LsScreenMap *self, const LsEffect *effect, const LsPanelState *before,
          const LsPanelState *after, LsSwitchSet changed)
{
  gboolean has_way_on = FALSE;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      const LsEffect *old, *new;

      if (!(changed & ls_switch_set_of (sw)))
        continue;
      old = ls_machine_get_move_effect (self->machine,
                                        (LsMove){ before->facts[sw], LS_TRIGGER_PRESS });
      new = ls_machine_get_move_effect (self->machine,
                                        (LsMove){ after->facts[sw], LS_TRIGGER_PRESS });
      if ((old != NULL && new != NULL &&old != new)
          || (new != NULL &&new->switches != effect->switches))
        return FALSE;
      has_way_on |= new != NULL;
    }
  return has_way_on;
}

/* A key that changes itself and a lamp or two, and changes the same ones back. */
static gboolean
is_toggle (LsScreenMap *self, LsMove move, const LsPanelState *after, LsSwitchSet changed)
{
  guint own = ls_machine_get_fact (self->machine, move.fact)->sw;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (changed & ls_switch_set_of (sw))
      {
        const LsEffect *next = ls_machine_get_move_effect (
            self->machine, (LsMove){ after->facts[sw], LS_TRIGGER_PRESS });

        if ((next != NULL ? next->switches : 0) != (sw == own ? changed : 0))
          return FALSE;
      }
  return (changed & ls_switch_set_of (own)) && ls_switch_set_count (changed) <= 3;
}

static gboolean
stays (LsScreenMap *self, const Place *place, LsMove move, const LsPanelState *before,
       const LsPanelState *after, LsSwitchSet changed)
{
  const LsEffect *effect = ls_machine_get_move_effect (self->machine, move);
  guint n_switches = ls_machine_get_switches (self->machine);
  guint n_changed = ls_switch_set_count (changed);
  int screen = ls_screen_table_match (self->screens, after, changed);

  if (ls_screen_table_match_effect (self->screens, effect) != LS_NO_SCREEN
      || (screen != LS_NO_SCREEN && screen != place->public.screen))
    return FALSE;
  if (ls_switch_set_count (effect->switches) == n_switches)
    return n_changed == 1 && n_switches > 2;
  /* Somebody who names screens would have named this one too. */
  if (ls_screen_table_get_length (self->screens) > 1 && n_changed * 2 <= n_switches)
    return TRUE;
  return n_changed == 1 || is_toggle (self, move, after, changed)
         || is_radio (self, effect, before, after, changed);
}

static void
visit_facts (LsScreenMap *self, const LsPanelState *state, guint previous, LsTrigger trigger)
{
  guint number = self->places->len - 1;
  Place *place = get_place (self, number);

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      guint fact = state->facts[sw];
      GArray **places;

      if (fact == LS_NO_FACT || !g_hash_table_add (place->facts, GUINT_TO_POINTER (fact)))
        continue;
      g_array_append_vals (place->visits, &(Visit){ fact, *state, previous, trigger }, 1);
      places = (GArray **) &g_ptr_array_index (self->places_of_fact, fact);
      if (*places == NULL)
        *places = g_array_new (FALSE, FALSE, sizeof (guint));
      g_array_append_val (*places, number);
    }
}

static Place *
add_place (LsScreenMap *self, const LsPanelState *state, int screen, gboolean is_reachable)
{
  Place *place = g_new0 (Place, 1);

  place->public = (LsPlace){
    .state = *state,
    .screen = screen,
    .is_reachable = is_reachable,
    .ways_out = g_array_new (FALSE, FALSE, sizeof (LsWayOut)),
    .parent = LS_NO_PLACE,
    .moves = g_array_new (FALSE, FALSE, sizeof (LsMove)),
  };
  place->facts = g_hash_table_new (NULL, NULL);
  place->visits = g_array_new (FALSE, FALSE, sizeof (Visit));
  g_ptr_array_add (self->places, place);

  visit_facts (self, state, G_MAXUINT, LS_TRIGGER_PRESS);
  for (guint i = 0; i < place->visits->len; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        const Visit *visit = &g_array_index (place->visits, Visit, i);
        LsMove move = { visit->fact, trigger };
        LsPanelState after = visit->state;
        LsSwitchSet changed = ls_machine_apply (self->machine, move, &after);

        if (changed != 0 && stays (self, place, move, &visit->state, &after, changed))
          {
            place->public.toggles |=
                ls_switch_set_of (ls_machine_get_fact (self->machine, move.fact)->sw);
            visit_facts (self, &after, i, trigger);
          }
      }
  return place;
}

static guint
count_foreign_facts (const Place *place, const LsPanelState *state, guint enough)
{
  guint count = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES && count < enough; sw++)
    count += state->facts[sw] != LS_NO_FACT
             && !g_hash_table_contains (place->facts, GUINT_TO_POINTER (state->facts[sw]));
  return count;
}

/* A place with every fact of @state: one that is @screen if possible, else the first. */
static guint
find_place (LsScreenMap *self, const LsPanelState *state, int screen)
{
  GArray *fewest = NULL;
  guint found = LS_NO_PLACE;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (state->facts[sw] != LS_NO_FACT)
      {
        GArray *places = g_ptr_array_index (self->places_of_fact, state->facts[sw]);

        if (places == NULL)
          return LS_NO_PLACE;
        if (fewest == NULL || places->len < fewest->len)
          fewest = places;
      }
  for (guint i = 0; fewest != NULL && i < fewest->len; i++)
    {
      guint number = g_array_index (fewest, guint, i);

      if (count_foreign_facts (get_place (self, number), state, 1) > 0)
        continue;
      if (screen == LS_NO_SCREEN || get_place (self, number)->public.screen == screen)
        return number;
      found = MIN (found, number);
    }
  return found;
}

static void
record_way_in (Place *place, guint parent, GArray *visits, guint visit, LsTrigger trigger)
{
  place->public.parent = parent;
  while (visit != G_MAXUINT)
    {
      const Visit *step = &g_array_index (visits, Visit, visit);

      g_array_prepend_vals (place->public.moves, &(LsMove){ step->fact, trigger }, 1);
      trigger = step->trigger;
      visit = step->previous;
    }
}

static void
follow_move (LsScreenMap *self, guint from, guint visit_number, LsTrigger trigger)
{
  Place *place = get_place (self, from);
  const Visit *visit = &g_array_index (place->visits, Visit, visit_number);
  guint effect = ls_machine_get_fact (self->machine, visit->fact)->effects[trigger];
  LsWayOut way = { { visit->fact, trigger }, LS_NO_PLACE };
  LsPanelState after = visit->state;
  LsSwitchSet changed = ls_machine_apply (self->machine, way.move, &after);
  int screen;

  if (changed == 0 || stays (self, place, way.move, &visit->state, &after, changed))
    return;

  screen = ls_screen_table_match (self->screens, &after, changed);
  way.to = find_place (self, &after, screen);
  if (way.to == LS_NO_PLACE && self->place_of_effect != NULL)
    {
      way.to = self->place_of_effect[effect];
      self->merged |= way.to != LS_NO_PLACE && place->public.is_reachable;
    }
  if (way.to == LS_NO_PLACE)
    {
      way.to = self->places->len;
      record_way_in (add_place (self, &after, screen, place->public.is_reachable), from,
                     place->visits, visit_number, trigger);
    }
  if (self->place_of_effect != NULL && self->place_of_effect[effect] == LS_NO_PLACE)
    self->place_of_effect[effect] = way.to;

  if (way.to != from)
    g_array_append_val (place->public.ways_out, way);
  else
    place->public.toggles |=
        ls_switch_set_of (ls_machine_get_fact (self->machine, visit->fact)->sw);
}

static gboolean
follow_new_places (LsScreenMap *self, guint max_places)
{
  for (; self->n_followed < self->places->len; self->n_followed++)
    {
      Place *place = get_place (self, self->n_followed);

      if (self->places->len > max_places)
        return FALSE;
      for (guint i = 0; i < place->visits->len; i++)
        for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
          follow_move (self, self->n_followed, i, trigger);
      g_clear_pointer (&place->visits, g_array_unref);
    }
  return TRUE;
}

static void
let_leftovers_merge (LsScreenMap *self)
{
  guint n_effects = ls_machine_count_effects (self->machine);

  if (self->place_of_effect != NULL)
    return;
  self->place_of_effect = g_new (guint, n_effects + 1);
  for (guint i = 0; i < n_effects; i++)
    self->place_of_effect[i] = LS_NO_PLACE;
}

static LsScreenMap *
start_map (const LsMachine *machine, LsScreenTable *screens)
{
  LsScreenMap *self = g_new0 (LsScreenMap, 1);
  const LsPanelState *start = ls_machine_get_start (machine);

  self->machine = machine;
  self->screens = screens;
  self->places = g_ptr_array_new_with_free_func (free_place);
  self->places_of_fact = g_ptr_array_new_with_free_func (free_list);
  g_ptr_array_set_size (self->places_of_fact, ls_machine_count_facts (machine));
  add_place (self, start, ls_screen_table_get_start (screens), TRUE);
  return self;
}

static void
add_unreached_screens (LsScreenMap *self)
{
  guint n_screens = ls_screen_table_get_length (self->screens);
  g_autofree gboolean *has_place = g_new0 (gboolean, n_screens);

  for (guint i = 0; i < self->places->len; i++)
    if (get_place (self, i)->public.screen != LS_NO_SCREEN)
      has_place[get_place (self, i)->public.screen] = TRUE;
  for (guint screen = 0; screen < n_screens; screen++)
    {
      const LsPanelState *part = &ls_screen_table_get (self->screens, screen)->part;

      if (!has_place[screen] && find_place (self, part, screen) == LS_NO_PLACE)
        add_place (self, part, screen, FALSE);
    }
  let_leftovers_merge (self);
  follow_new_places (self, G_MAXUINT);
}

LsScreenMap *
ls_screen_map_new (const LsMachine *machine, LsScreenTable *screens)
{
  LsScreenMap *self = start_map (machine, screens);

  /* Screens with gaps can be laid over each other in very many ways. Taking all that one action
   * leads to as one place bounds them; where there are only a few more, they are worth seeing. */
  let_leftovers_merge (self);
  follow_new_places (self, G_MAXUINT);
  if (self->merged)
    {
      LsScreenMap *exact = start_map (machine, screens);
      gboolean is_small = follow_new_places (exact, self->places->len + MAX_EXTRA_PLACES);

      ls_screen_map_free (is_small ? self : exact);
      if (is_small)
        self = exact;
    }
  add_unreached_screens (self);
  return self;
}

void
ls_screen_map_free (LsScreenMap *self)
{
  g_ptr_array_unref (self->places);
  g_ptr_array_unref (self->places_of_fact);
  g_free (self->place_of_effect);
  g_free (self);
}

guint
ls_screen_map_count_places (LsScreenMap *self)
{
  return self->places->len;
}

const LsPlace *
ls_screen_map_get_place (LsScreenMap *self, guint place)
{
  return &get_place (self, place)->public;
}

gboolean
ls_screen_map_merges_leftovers (LsScreenMap *self)
{
  return self->merged;
}

guint
ls_screen_map_locate (LsScreenMap *self, const LsPanelState *state)
{
  guint best = find_place (
      self, state,
      ls_screen_table_match (self->screens, state, ls_switch_set_all (LS_MAX_SWITCHES)));
  guint fewest = best == LS_NO_PLACE ? G_MAXUINT : 0;

  for (guint i = 0; i < self->places->len && fewest > 0; i++)
    {
      guint foreign = count_foreign_facts (get_place (self, i), state, fewest);

      if (foreign < fewest)
        {
          best = i;
          fewest = foreign;
        }
    }
  return best;
}
