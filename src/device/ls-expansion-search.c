/* The combinations that come about. An action depends on one fact alone, so a plain search over
 * facts finds them all, however many states of the panel they make up. */
#include "device/ls-expansion-private.h"

/* In values that are copied and compared, for each fact that the caller allows. */
#define WORK_PER_FACT 600
#define TOUR_WORK_PER_FACT 100
#define N_TOURS 2
#define MIN_TOUR_LENGTH 16

typedef struct
{
  LsExpansion *self;
  GHashTable *known;
  LsExpansionFact *scratch;
  guint *values; /* by variable. Only those that the acting seat needs mean anything */
  LsVariables changed;
  guint64 work;
} Search;

/* What an action did. */
typedef struct
{
  const LsSeat *seats[LS_MAX_SWITCHES];
  LsSwitchSet put, carried;
} Result;

static guint
mix (guint hash, guint value)
{
  hash = (hash + value) * 0x9e3779b1u;
  return hash ^ hash >> 15;
}

static guint
hash_fact (gconstpointer data)
{
  const LsExpansionFact *fact = data;
  guint hash = fact->seat->page * LS_MAX_SWITCHES + fact->seat->sw;

  for (guint i = 0; i < fact->seat->listed->len; i++)
    hash = mix (hash, fact->values[i]);
  return hash;
}

/* A seat without needs is the same on every screen. */
static gboolean
facts_equal (gconstpointer a, gconstpointer b)
{
  const LsExpansionFact *first = a, *second = b;
  guint length = first->seat->listed->len;

  if (length == 0)
    return second->seat->listed->len == 0 && first->seat->page == second->seat->page
           && first->seat->sw == second->seat->sw;
  return first->seat == second->seat
         && memcmp (first->values, second->values, length * sizeof (guint)) == 0;
}

static void
free_fact (gpointer data)
{
  LsExpansionFact *fact = data;

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    g_free (fact->targets[trigger]);
  g_free (fact);
}

static guint
intern (Search *search, const LsSeat *seat)
{
  const guint *needs = (const guint *) seat->listed->data;
  guint length = seat->listed->len;
  LsExpansionFact *fact;

  search->scratch->seat = seat;
  for (guint i = 0; i < length; i++)
    search->scratch->values[i] = search->values[needs[i]];
  search->work += length;
  fact = g_hash_table_lookup (search->known, search->scratch);
  if (fact == NULL)
    {
      fact = g_memdup2 (search->scratch, sizeof *fact + length * sizeof (guint));
      fact->number = search->self->facts->len;
      g_ptr_array_add (search->self->facts, fact);
      g_hash_table_add (search->known, fact);
    }
  return fact->number;
}

static void
load (Search *search, const LsExpansionFact *fact)
{
  for (guint i = 0; i < fact->seat->listed->len; i++)
    search->values[g_array_index (fact->seat->listed, guint, i)] = fact->values[i];
}

/* Whether the page that stays on @sw knows something that is no longer so. */
static gboolean
needs_news (Search *search, const LsCourse *course, guint sw)
{
  LsPageId page = search->values[LS_VARIABLE_SWITCH (sw)];
  const LsSeat *before = ls_expansion_find_seat (search->self, course->from, sw, page);

  if (course->to == course->from)
    return ls_expansion_meet (search->self, before->needs, search->changed);
  return before->listed->len > 0
         || ls_expansion_find_seat (search->self, course->to, sw, page)->listed->len > 0;
}

/* Fills in the pages that @seat knows without being told. Returns all the switches that it knows.
 */
static LsSwitchSet
complete_pages (Search *search, const LsSeat *seat)
{
  guint *pages = &search->values[LS_VARIABLE_SWITCH (0)];
  LsSwitchSet known = seat->context->fixed | ls_switch_set_of (seat->sw);

  LS_FOR_EACH_SWITCH (sw, seat->context->fixed)
    pages[sw] = ((LsSeat *) seat->context->seats[sw]->pdata[0])->page;
  pages[seat->sw] = seat->page;
  for (guint sw = 0; sw < search->self->n_switches; sw++)
    if (ls_expansion_has (seat->needs, LS_VARIABLE_SWITCH (sw)))
      known |= ls_switch_set_of (sw);
  return known;
}

/* Runs an action on the search's values. */
static Result
act (Search *search, const LsSeat *seat, LsTrigger trigger)
{
  LsCourse course = ls_expansion_get_course (search->self, seat, trigger);
  guint *pages = &search->values[LS_VARIABLE_SWITCH (0)];
  LsSwitchSet known = complete_pages (search, seat);
  Result result = { .put = course.put | course.again };

  ls_expansion_list_changes (search->self, &course, search->changed);
  LS_FOR_EACH_SWITCH (sw, course.to != course.from ? course.from->remembered : 0)
    search->values[course.from->notes[sw]] = pages[sw];
  LS_FOR_EACH_SWITCH (sw, course.put)
    pages[sw] = course.pages[sw];
  LS_FOR_EACH_SWITCH (sw, course.recalled)
    if (search->values[course.to->notes[sw]] != 0)
      {
        pages[sw] = search->values[course.to->notes[sw]];
        result.put |= ls_switch_set_of (sw);
      }
  LS_FOR_EACH_SWITCH (sw, known & ~result.put)
    if (needs_news (search, &course, sw))
      result.carried |= ls_switch_set_of (sw);
  search->values[LS_VARIABLE_SCREEN] = course.to->index;
  LS_FOR_EACH_SWITCH (sw, result.put | result.carried)
    result.seats[sw] = ls_expansion_find_seat (search->self, course.to, sw, pages[sw]);
  search->work += search->self->n_switches + search->self->n_words;
  return result;
}

static void
follow (Search *search, LsExpansionFact *fact, LsTrigger trigger)
{
  Result result;

  load (search, fact);
  result = act (search, fact->seat, trigger);
  fact->carried[trigger] = result.carried;
  fact->targets[trigger] = g_new0 (guint, search->self->n_switches);
  LS_FOR_EACH_SWITCH (sw, result.put | result.carried)
    fact->targets[trigger][sw] = intern (search, result.seats[sw]) + 1;
}

static void
power_up (Search *search)
{
  LsExpansion *self = search->self;

  for (guint i = 0; i < self->contexts->len; i++)
    {
      const LsContext *context = self->contexts->pdata[i];

      LS_FOR_EACH_SWITCH (sw, context->remembered)
        search->values[context->notes[sw]] = context->pages[sw];
    }
  for (guint sw = 0; sw < self->n_switches; sw++)
    search->values[LS_VARIABLE_SWITCH (sw)] = self->start[sw];
  for (guint sw = 0; sw < self->n_switches; sw++)
    self->start_facts[sw] = intern (
        search, ls_expansion_find_seat (self, self->contexts->pdata[0], sw, self->start[sw]));
}

static gboolean
shows_a_screen (const LsExpansion *self, LsPageId page)
{
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    if (self->deeds[page][trigger] != NULL && self->deeds[page][trigger]->screen >= 0)
      return TRUE;
  return FALSE;
}

/* One that has an action, if any has. */
static LsTrigger
choose_trigger (LsDeed *const *deeds, guint digest)
{
  LsTrigger choices[LS_N_TRIGGERS];
  guint n_choices = 0;

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    if (deeds[trigger] != NULL)
      choices[n_choices++] = trigger;
  return n_choices > 0 ? choices[digest % n_choices] : LS_TRIGGER_PRESS;
}

/* A digest of what is seen on a walk from @fact, on which each step is chosen by what has been seen
 * so far, and is one of the pages that the last step put up. Equal variants see the same.
 * Merging may drop a carry, but not one to a page that is @proved to have several variants. */
static guint
take_tour (Search *search, const LsExpansionFact *fact, const guint *proved, guint digest)
{
  const LsSeat *seat = fact->seat;
  /* Long enough to go round a ring of all the screens. */
  guint length = MIN_TOUR_LENGTH + search->self->contexts->len;

  load (search, fact);
  for (guint step = 0; seat != NULL && step < length; step++)
    {
      LsDeed *const *deeds = search->self->deeds[seat->page];
      LsTrigger trigger = choose_trigger (deeds, digest);
      const LsSeat *ways[LS_MAX_SWITCHES];
      guint n_ways = 0;
      Result result;

      if (deeds[trigger] == NULL)
        break;
      result = act (search, seat, trigger);
      LS_FOR_EACH_SWITCH (sw, result.put | result.carried)
        {
          if (ls_switch_set_has (result.carried, sw) && proved[result.seats[sw]->page] < 2)
            continue;
          digest = mix (digest, result.seats[sw]->page * LS_MAX_SWITCHES + sw);
          if (shows_a_screen (search->self, result.seats[sw]->page))
            ways[n_ways++] = result.seats[sw];
        }
      seat = n_ways > 0 ? ways[(digest >> 8) % n_ways] : NULL;
    }
  return digest;
}

/* Facts that were found are real, and those whose tours differ cannot share an address. */
static void
count_certain_variants (Search *search, guint64 max_work)
{
  LsExpansion *self = search->self;
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autofree guint *proved = g_steal_pointer (&self->n_variants);

  self->n_variants = g_new0 (guint, self->n_pages + 1);
  search->work = 0;
  for (guint i = 0; i < self->facts->len && search->work < max_work; i++)
    {
      const LsExpansionFact *fact = self->facts->pdata[i];
      guint digest = fact->seat->page;

      for (guint tour = 0; tour < N_TOURS; tour++)
        digest = take_tour (search, fact, proved, mix (digest, tour));
      self->n_variants[fact->seat->page] += g_hash_table_add (seen, GUINT_TO_POINTER (digest));
    }
  for (LsPageId page = 0; page <= self->n_pages; page++)
    self->n_variants[page] = MAX (self->n_variants[page], proved[page]);
}

gboolean
ls_expansion_search (LsExpansion *self, guint max_facts)
{
  g_autoptr (GHashTable) known = g_hash_table_new (hash_fact, facts_equal);
  g_autofree LsExpansionFact *scratch =
      g_malloc0 (sizeof *scratch + self->n_variables * sizeof (guint));
  g_autofree guint *values = g_new0 (guint, self->n_variables);
  g_autofree LsVariables changed = g_new (guint64, self->n_words);
  Search search = { self, known, scratch, values, changed };

  self->facts = g_ptr_array_new_with_free_func (free_fact);
  power_up (&search);
  for (guint i = 0; i < self->facts->len; i++)
    {
      LsExpansionFact *fact = self->facts->pdata[i];

      if (self->facts->len > max_facts || search.work > (guint64) max_facts * WORK_PER_FACT)
        {
          /* The second round follows the carries that the first has shown to be needed. */
          count_certain_variants (&search, (guint64) max_facts * TOUR_WORK_PER_FACT / 8);
          count_certain_variants (&search, (guint64) max_facts * TOUR_WORK_PER_FACT);
          return FALSE;
        }
      for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
        if (self->deeds[fact->seat->page][trigger] != NULL)
          follow (&search, fact, trigger);
    }
  return TRUE;
}
