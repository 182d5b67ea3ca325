#include "analysis/graph/ls-screen-map.h"

#include "model/ls-trigger.h"

#include "edit/ls-key.h"

/* How many more places it may take to keep apart the states that differ only in leftovers. */
#define MAX_EXTRA_PLACES 8
/* A key that changes more, and changes it back, is a menu of two screens. */
#define MAX_TOGGLE_SWITCHES 3
#define NO_STRIDE G_MAXUINT
#define NO_WAY ((Stride){ { LS_NO_FACT }, NO_STRIDE })

/* The last move of a way from power-up. */
typedef struct
{
  LsMove move;
  guint previous; /* or NO_STRIDE */
} Stride;

/* A fact of a place, with a state in which it holds and the way to that. */
typedef struct
{
  guint fact;
  LsPanelState state;
  guint stride;
} Visit;

typedef struct
{
  LsPlace public;
  guint number;
  guint stride;
  GHashTable *facts; /* those that it has visited */
  GHashTable *pages; /* their first facts */
  GArray *visits;    /* that are still to be followed */
  GPtrArray *keys;   /* of its first state; NULL until they are wanted */
} Place;

struct _LsScreenMap
{
  const LsMachine *machine;
  LsScreenTable *screens;
  GPtrArray *places;
  GArray *strides;
  GQueue waiting;            /* the places that have visits */
  GPtrArray *places_of_fact; /* per first fact, NULL or an array of guint */
  guint *place_of_effect;    /* NULL where leftovers keep places apart */
  gboolean merged;
};

static void
free_place (gpointer data)
{
  Place *place = data;

  g_array_unref (place->public.ways_out);
  g_hash_table_unref (place->pages);
  g_clear_pointer (&place->keys, g_ptr_array_unref);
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

static guint
get_first (LsScreenMap *self, guint fact)
{
  return ls_machine_get_fact (self->machine, fact)->first;
}

static guint
add_stride (LsScreenMap *self, guint previous, LsMove move)
{
  g_array_append_vals (self->strides, &(Stride){ move, previous }, 1);
  return self->strides->len - 1;
}

/* Whether @move belongs to a key of @place, and changes only that. */
static gboolean
works_a_key (LsScreenMap *self, Place *place, LsMove move, LsSwitchSet changed)
{
  guint own = ls_machine_get_fact (self->machine, move.fact)->sw;

  if (place->keys == NULL)
    {
      LsProject *project = ls_screen_table_get_project (self->screens);
      int screen = place->public.screen;
      LsKeyState shown;

      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        shown.pages[sw] = ls_screen_table_get_page (self->screens, place->public.state.facts[sw]);
      place->keys = ls_key_list_among (
          project,
          screen != LS_NO_SCREEN ? ls_list_get (ls_project_get_screens (project), screen) : NULL,
          &shown);
    }
  for (guint i = 0; i < place->keys->len; i++)
    {
      const LsKey *key = place->keys->pdata[i];

      if (key->kind != LS_KEY_ASK && ls_switch_set_has (key->members, own)
          && (changed & ~key->switches) == 0)
        return key->kind != LS_KEY_TOGGLE || ls_switch_set_count (changed) <= MAX_TOGGLE_SWITCHES;
    }
  return FALSE;
}

static gboolean
stays (LsScreenMap *self, Place *place, LsMove move, const LsPanelState *after, LsSwitchSet changed)
{
  const LsEffect *effect = ls_machine_get_seen_effect (self->machine, move);
  guint n_switches = ls_machine_get_switches (self->machine);
  guint n_changed = ls_switch_set_count (changed);
  int screen = ls_screen_table_match (self->screens, after, changed);
  int recalled = ls_screen_table_find_recalled (self->screens, move);

  if (recalled != LS_NO_SCREEN)
    return recalled == place->public.screen;
  /* A rocker scrolls through one screen's lines. */
  if (ls_trigger_get_contact (move.trigger) != LS_CONTACT_MIDDLE
      && ls_screen_table_find_named (self->screens, move) == LS_NO_SCREEN
      && (screen == LS_NO_SCREEN || screen == place->public.screen))
    return TRUE;
  if (ls_screen_table_match_move (self->screens, move) != LS_NO_SCREEN
      || (screen != LS_NO_SCREEN && screen != place->public.screen))
    return FALSE;
  if (ls_switch_set_count (effect->switches) == n_switches)
    return n_changed == 1 && n_switches > 2;
  /* Somebody who names screens would have named this one too. */
  if (ls_screen_table_get_length (self->screens) > 1 && n_changed * 2 <= n_switches)
    return TRUE;
  return n_changed == 1 || works_a_key (self, place, move, changed);
}

static void
add_page (LsScreenMap *self, Place *place, guint first)
{
  GArray **places = (GArray **) &g_ptr_array_index (self->places_of_fact, first);

  if (!g_hash_table_add (place->pages, GUINT_TO_POINTER (first)))
    return;
  if (*places == NULL)
    *places = g_array_new (FALSE, FALSE, sizeof (guint));
  g_array_append_val (*places, place->number);
}

/* Without @takes_pages, it visits only other variants of the pages that the place has. */
static void
visit_facts (LsScreenMap *self, Place *place, const LsPanelState *state, Stride way,
             gboolean takes_pages)
{
  guint stride = NO_STRIDE;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      guint fact = state->facts[sw];

      if (fact == LS_NO_FACT
          || !(takes_pages
               || g_hash_table_contains (place->pages, GUINT_TO_POINTER (get_first (self, fact))))
          || !g_hash_table_add (place->facts, GUINT_TO_POINTER (fact)))
        continue;
      if (stride == NO_STRIDE && way.move.fact != LS_NO_FACT)
        stride = add_stride (self, way.previous, way.move);
      if (place->visits == NULL)
        {
          place->visits = g_array_new (FALSE, FALSE, sizeof (Visit));
          g_queue_push_tail (&self->waiting, place);
        }
      g_array_append_vals (place->visits, &(Visit){ fact, *state, stride }, 1);
      add_page (self, place, get_first (self, fact));
    }
}

static gboolean
has_effect (LsScreenMap *self, const Visit *visit, LsTrigger trigger)
{
  return ls_machine_get_move_effect (self->machine, (LsMove){ visit->fact, trigger }) != NULL;
}

/* Visits @state, and all that the place's keys make of it. */
static void
enter (LsScreenMap *self, Place *place, const LsPanelState *state, Stride way, gboolean takes_pages)
{
  guint n_before = place->visits != NULL ? place->visits->len : 0;

  visit_facts (self, place, state, way, takes_pages);
  for (guint i = n_before; place->visits != NULL && i < place->visits->len; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        const Visit *visit = &g_array_index (place->visits, Visit, i);
        Stride next = { { visit->fact, trigger }, visit->stride };
        LsPanelState after;
        LsSwitchSet changed;

        if (!has_effect (self, visit, trigger))
          continue;
        after = visit->state;
        changed = ls_machine_apply (self->machine, next.move, &after);
        if (changed != 0 && !stays (self, place, next.move, &after, changed))
          continue;
        if (changed != 0)
          place->public.toggles |=
              ls_switch_set_of (ls_machine_get_fact (self->machine, next.move.fact)->sw);
        visit_facts (self, place, &after, next, changed != 0);
      }
}

static void
add_place (LsScreenMap *self, const LsPanelState *state, int screen, gboolean is_reachable,
           Stride way)
{
  Place *place = g_new0 (Place, 1);

  place->public = (LsPlace){
    .state = *state,
    .screen = screen,
    .is_reachable = is_reachable,
    .ways_out = g_array_new (FALSE, FALSE, sizeof (LsWayOut)),
    .way_in = way.move,
  };
  place->number = self->places->len;
  place->stride =
      way.move.fact != LS_NO_FACT ? add_stride (self, way.previous, way.move) : NO_STRIDE;
  place->facts = g_hash_table_new (NULL, NULL);
  place->pages = g_hash_table_new (NULL, NULL);
  g_ptr_array_add (self->places, place);
  enter (self, place, state, way, TRUE);
}

static guint
count_foreign_facts (const Place *place, const LsPanelState *state, guint enough)
{
  guint count = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES && count < enough; sw++)
    count += state->facts[sw] != LS_NO_FACT
             && !g_hash_table_contains (place->pages, GUINT_TO_POINTER (state->facts[sw]));
  return count;
}

/* A place with every one of the first facts in @state: one that is @screen if possible, else the
 * first. */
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
follow_move (LsScreenMap *self, Place *place, const Visit *visit, LsTrigger trigger)
{
  LsWayOut way = { { visit->fact, trigger }, LS_NO_PLACE };
  const LsEffect *effect = ls_machine_get_move_effect (self->machine, way.move);
  Stride stride = { way.move, visit->stride };
  LsPanelState after = visit->state, shown;
  LsSwitchSet changed = ls_machine_apply (self->machine, way.move, &after);
  int screen = ls_screen_table_find_recalled (self->screens, way.move);

  if (changed == 0 || stays (self, place, way.move, &after, changed))
    return;

  if (screen == LS_NO_SCREEN)
    screen = ls_screen_table_match (self->screens, &after, changed);
  shown = ls_machine_fold (self->machine, &after);
  way.to = find_place (self, &shown, screen);
  if (way.to == LS_NO_PLACE && self->place_of_effect != NULL)
    {
      way.to = self->place_of_effect[effect->first];
      self->merged |= way.to != LS_NO_PLACE && place->public.is_reachable;
    }
  if (way.to == LS_NO_PLACE)
    {
      way.to = self->places->len;
      add_place (self, &after, screen, place->public.is_reachable, stride);
    }
  else if (place->public.is_reachable)
    enter (self, get_place (self, way.to), &after, stride, FALSE);
  if (self->place_of_effect != NULL && self->place_of_effect[effect->first] == LS_NO_PLACE)
    self->place_of_effect[effect->first] = way.to;

  if (way.to != place->number)
    g_array_append_val (place->public.ways_out, way);
  else
    place->public.toggles |=
        ls_switch_set_of (ls_machine_get_fact (self->machine, visit->fact)->sw);
}

static gboolean
follow_new_places (LsScreenMap *self, guint max_places)
{
  while (!g_queue_is_empty (&self->waiting))
    {
      Place *place = g_queue_pop_head (&self->waiting);
      g_autoptr (GArray) visits = g_steal_pointer (&place->visits);

      if (self->places->len > max_places)
        return FALSE;
      for (guint i = 0; i < visits->len; i++)
        for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
          if (has_effect (self, &g_array_index (visits, Visit, i), trigger))
            follow_move (self, place, &g_array_index (visits, Visit, i), trigger);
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
  self->strides = g_array_new (FALSE, FALSE, sizeof (Stride));
  self->places_of_fact = g_ptr_array_new_with_free_func (free_list);
  g_ptr_array_set_size (self->places_of_fact, ls_machine_count_facts (machine));
  add_place (self, start, ls_screen_table_get_start (screens), TRUE, NO_WAY);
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
        add_place (self, part, screen, FALSE, NO_WAY);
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
  g_array_unref (self->strides);
  g_queue_clear (&self->waiting);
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

GArray *
ls_screen_map_list_way (LsScreenMap *self, guint place)
{
  GArray *moves = g_array_new (FALSE, FALSE, sizeof (LsMove));

  for (guint i = get_place (self, place)->stride; i != NO_STRIDE;
       i = g_array_index (self->strides, Stride, i).previous)
    g_array_prepend_val (moves, g_array_index (self->strides, Stride, i).move);
  return moves;
}

gboolean
ls_screen_map_merges_leftovers (LsScreenMap *self)
{
  return self->merged;
}

guint
ls_screen_map_locate (LsScreenMap *self, const LsPanelState *state)
{
  LsPanelState shown = ls_machine_fold (self->machine, state);
  guint best = find_place (
      self, &shown,
      ls_screen_table_match (self->screens, state, ls_switch_set_all (LS_MAX_SWITCHES)));
  guint fewest = best == LS_NO_PLACE ? G_MAXUINT : 0;

  for (guint i = 0; i < self->places->len && fewest > 0; i++)
    {
      guint foreign = count_foreign_facts (get_place (self, i), &shown, fewest);

      if (foreign < fewest)
        {
          best = i;
          fewest = foreign;
        }
    }
  return best;
}
