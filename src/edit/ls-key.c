#include "edit/ls-key.h"

#define NO_STATE (-1)

/* The states that the presses of some switches lead to. The first is the one that shows. */
typedef struct
{
  LsProject *project;
  LsScreen *screen;
  const LsKeyState *shown;
  LsSwitchSet members;
  GArray *states;
} Search;

static LsKeyState *
get_state (GArray *states, guint index)
{
  return &g_array_index (states, LsKeyState, index);
}

gboolean
ls_key_action_stays (LsAction *action, LsScreen *screen)
{
  return ls_action_get_screen (action) == NULL || ls_action_get_screen (action) == screen;
}

/* The press of @page, unless it leaves the screen. */
static LsAction *
get_press (const Search *search, LsPage *page)
{
  LsAction *press = page != NULL ? ls_page_get_action (page, LS_TRIGGER_PRESS) : NULL;

  return ls_key_action_stays (press, search->screen) ? press : NULL;
}

static int
find_state (GArray *states, const LsKeyState *state)
{
  for (guint i = states->len; i-- > 0;)
    if (memcmp (get_state (states, i), state, sizeof *state) == 0)
      return (int) i;
  return NO_STATE;
}

static LsKeyState
apply_press (const Search *search, const LsKeyState *before, guint sw)
{
  LsAction *press = get_press (search, before->pages[sw]);
  LsKeyState after = *before;

  LS_FOR_EACH_SWITCH (other, search->members)
    if (ls_action_get_page (press, other) != NULL)
      after.pages[other] = ls_action_get_page (press, other);
  return after;
}

static guint
get_next (const Search *search, guint state, guint sw)
{
  LsKeyState after = apply_press (search, get_state (search->states, state), sw);

  return find_state (search->states, &after);
}

/* Imported projects have no actions that name a screen: they spell out its pages. */
static gboolean
spells_other_screen (const Search *search, const LsKeyState *state)
{
  LsList *screens = ls_project_get_screens (search->project);
  guint first = ls_switch_set_first (search->members);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreen *screen = ls_list_get (screens, i);
      gboolean same =
          screen != search->screen && ls_screen_get_page (screen, first) == state->pages[first];

      for (guint sw = 0; same && sw < ls_project_get_switches (search->project); sw++)
        same = ls_screen_get_page (screen, sw) == state->pages[sw];
      if (same)
        return TRUE;
    }
  return FALSE;
}

static gboolean
explore (Search *search)
{
  LsKeyState first = { 0 };

  LS_FOR_EACH_SWITCH (sw, search->members)
    first.pages[sw] = search->shown->pages[sw];
  g_array_append_val (search->states, first);
  for (guint i = 0; i < search->states->len; i++)
    LS_FOR_EACH_SWITCH (sw, search->members)
      {
        LsKeyState after = apply_press (search, get_state (search->states, i), sw);

        if (find_state (search->states, &after) != NO_STATE)
          continue;
        if (search->states->len == LS_KEY_MAX_STATES)
          return FALSE;
        g_array_append_val (search->states, after);
      }
  return search->states->len > 1;
}

static void
add_state (LsKey *key, const Search *search, guint state)
{
  if (state == 0)
    key->start = (int) key->states->len;
  g_array_append_vals (key->states, get_state (search->states, state), 1);
}

/* Off is the page that the project lists first, whichever of the two the screen starts with. */
static gboolean
read_toggle (LsKey *key, const Search *search)
{
  LsList *pages = ls_project_get_pages (search->project);
  guint first = ls_switch_set_first (search->members), off;

  if (search->states->len != 2)
    return FALSE;
  LS_FOR_EACH_SWITCH (sw, search->members)
    if (get_next (search, 0, sw) != 1 || get_next (search, 1, sw) != 0)
      return FALSE;
  off = ls_list_index_of (pages, get_state (search->states, 0)->pages[first])
        > ls_list_index_of (pages, get_state (search->states, 1)->pages[first]);
  key->kind = LS_KEY_TOGGLE;
  add_state (key, search, off);
  add_state (key, search, 1 - off);
  return TRUE;
}

/* Each member's off page: the one whose press changes it, and that shows more often than not. */
static LsKeyState
find_off_pages (const Search *search)
{
  LsKeyState off = { 0 };

  LS_FOR_EACH_SWITCH (sw, search->members)
    for (guint i = 0, most = 0; i < search->states->len; i++)
      {
        LsPage *page = get_state (search->states, i)->pages[sw];
        LsPage *next = ls_action_get_page (get_press (search, page), sw);
        guint count = 0;

        if (page == off.pages[sw] || next == NULL || next == page)
          continue;
        for (guint j = 0; j < search->states->len; j++)
          count += get_state (search->states, j)->pages[sw] == page;
        if (count > most)
          {
            most = count;
            off.pages[sw] = page;
          }
      }
  return off;
}

/* Besides a state for each member there may be one with none lit. */
static gboolean
read_radio (LsKey *key, const Search *search)
{
  guint n_members = ls_switch_set_count (search->members);
  LsKeyState off;

  if (n_members < 2 || search->states->len > n_members + 1)
    return FALSE;
  off = find_off_pages (search);
  if (search->states->len != n_members + (find_state (search->states, &off) != NO_STATE))
    return FALSE;
  LS_FOR_EACH_SWITCH (sw, search->members)
    {
      LsAction *press = get_press (search, off.pages[sw]);
      LsKeyState lit = apply_press (search, &off, sw);

      if (press == NULL || find_state (search->states, &lit) == NO_STATE)
        return FALSE;
      LS_FOR_EACH_SWITCH (other, search->members & ~ls_switch_set_of (sw))
        if (ls_action_get_page (press, other) != off.pages[other])
          return FALSE;
      add_state (key, search, find_state (search->states, &lit));
    }
  key->kind = LS_KEY_RADIO;
  return TRUE;
}

static gboolean
points_upwards (LsPage *page)
{
  const LsText *text = page != NULL ? ls_page_get_text (page) : NULL;

  return text != NULL
         && (g_str_equal (text->string, "+") || g_strcmp0 (text->icon, "plus") == 0
             || (text->icon != NULL
                 && (g_str_has_suffix (text->icon, "-up")
                     || g_str_has_suffix (text->icon, "-right"))));
}

/* A ring has no lowest state, so it begins with the page that the project lists first. */
static guint
find_lowest (const LsKey *key, const Search *search)
{
  LsList *pages = ls_project_get_pages (search->project);
  guint lowest = 0;
  int least = G_MAXINT;

  for (guint i = 0; key->down >= 0 && i < search->states->len; i++)
    if (get_next (search, i, key->down) == i)
      return i;
  for (guint i = 0; i < search->states->len; i++)
    {
      int position = ls_list_index_of (pages, get_state (search->states, i)->pages[key->up]);

      if (position < least)
        {
          least = position;
          lowest = i;
        }
    }
  return lowest;
}

static gboolean
read_stepper (LsKey *key, const Search *search)
{
  guint n_states = search->states->len, lowest, state;
  int first = ls_switch_set_first (search->members);
  int second = ls_switch_set_first (search->members & ~ls_switch_set_of (first));
  gboolean first_is_up = second < 0 || points_upwards (search->shown->pages[first]);

  if (n_states < 3 || ls_switch_set_count (search->members) > 2)
    return FALSE;
  key->up = first_is_up ? first : second;
  key->down = first_is_up ? second : first;
  state = lowest = find_lowest (key, search);
  for (guint i = 0; i < n_states; i++)
    {
      guint next = get_next (search, state, key->up);

      if (find_state (key->states, get_state (search->states, state)) != NO_STATE
          || (next != state && key->down >= 0 && get_next (search, next, key->down) != state))
        return FALSE;
      add_state (key, search, state);
      state = next;
    }
  key->kind = LS_KEY_STEPPER;
  key->wraps = state == lowest;
  return key->wraps || key->down >= 0;
}

/* Gives each state its page on @follower, if every press that reaches the state agrees on one. */
static gboolean
read_follower (LsKey *key, const Search *search, guint follower)
{
  LsPage *pages[LS_KEY_MAX_STATES] = { NULL };

  for (guint i = 0; i < search->states->len; i++)
    LS_FOR_EACH_SWITCH (sw, search->members)
      {
        LsKeyState *before = get_state (search->states, i);
        LsPage *page = ls_action_get_page (get_press (search, before->pages[sw]), follower);
        guint next = get_next (search, i, sw);

        if (next == i)
          continue;
        if (page == NULL || (pages[next] != NULL && pages[next] != page)
            || ls_action_get_page (get_press (search, page), follower) != NULL)
          return FALSE;
        pages[next] = page;
      }
  if (pages[0] == pages[1] || (key->start >= 0 && pages[0] != search->shown->pages[follower]))
    return FALSE;

  for (guint i = 0; i < key->states->len; i++)
    {
      LsKeyState own = { 0 };

      LS_FOR_EACH_SWITCH (sw, search->members)
        own.pages[sw] = ls_key_get_page (key, i, sw);
      get_state (key->states, i)->pages[follower] = pages[find_state (search->states, &own)];
    }
  return TRUE;
}

static LsKey *
key_new (LsScreen *screen, LsSwitchSet members)
{
  LsKey key = { .screen = screen,
                .members = members,
                .switches = members,
                .states = g_array_new (FALSE, FALSE, sizeof (LsKeyState)),
                .start = NO_STATE,
                .down = -1,
                .up = -1,
                .readout = -1 };

  return g_memdup2 (&key, sizeof key);
}

/* @others are the switches that may follow. */
static LsKey *
read_key (Search search, LsSwitchSet others)
{
  static gboolean (*const readers[]) (LsKey *, const Search *) = { read_toggle, read_radio,
                                                                   read_stepper };
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (LsKeyState));

  search.states = states;
  if (!explore (&search))
    return NULL;
  for (guint i = 0; i < G_N_ELEMENTS (readers); i++)
    {
      g_autoptr (LsKey) key = key_new (search.screen, search.members);

      if (!readers[i](key, &search))
        continue;
      LS_FOR_EACH_SWITCH (sw, others)
        if (read_follower (key, &search, sw))
          key->switches |= ls_switch_set_of (sw);
      if (key->kind == LS_KEY_STEPPER)
        key->readout = ls_switch_set_first (key->switches & ~key->members);
      return g_steal_pointer (&key);
    }
  return NULL;
}

/* The key that a press of @seed belongs to, on the switches that are @vacant. */
static LsKey *
read_states (Search search, guint seed, LsSwitchSet vacant)
{
  LsAction *press = get_press (&search, search.shown->pages[seed]);
  LsAction *second = get_press (&search, ls_action_get_page (press, seed));
  LsSwitchSet changed = 0;
  LsKeyState after = { 0 };
  LsKey *key;

  if (ls_action_get_page (press, seed) == NULL)
    return NULL;
  LS_FOR_EACH_SWITCH (sw, vacant)
    after.pages[sw] = ls_action_get_page (press, sw);
  search.members = ls_switch_set_of (seed);
  LS_FOR_EACH_SWITCH (sw, vacant)
    {
      /* A lit member may only turn itself off, and then it takes a second press to see the rest. */
      LsPage *put = after.pages[sw] != NULL ? after.pages[sw] : ls_action_get_page (second, sw);

      if (put != NULL)
        changed |= ls_switch_set_of (sw);
      if (ls_action_get_page (get_press (&search, put), seed) != NULL)
        search.members |= ls_switch_set_of (sw);
    }
  if (ls_switch_set_count (changed) > 1 && spells_other_screen (&search, &after))
    return NULL;
  key = read_key (search, changed & ~search.members);
  if (key != NULL || search.members == ls_switch_set_of (seed))
    return key;

  /* A toggle is one still if it also does things to other keys. */
  search.members = ls_switch_set_of (seed);
  return read_key (search, 0);
}

static LsKey *
read_question (LsScreen *screen, guint sw, LsPage *page)
{
  LsScreen *question = ls_action_get_screen (ls_page_get_action (page, LS_TRIGGER_PRESS));
  LsPage *yes = NULL, *no = NULL;
  LsKeyState state = { 0 };
  LsKey *key;

  for (guint i = 0; question != NULL && question != screen && i < LS_MAX_SWITCHES; i++)
    {
      LsPage *answer = ls_screen_get_page (question, i);

      if (answer != NULL && ls_page_get_confirms (answer))
        yes = answer;
      else if (answer != NULL && screen != NULL
               && ls_action_get_screen (ls_page_get_action (answer, LS_TRIGGER_PRESS)) == screen)
        no = answer;
    }
  if (yes == NULL || no == NULL || ls_screen_find_page (screen, no) >= 0)
    return NULL;
  key = key_new (screen, ls_switch_set_of (sw));
  key->kind = LS_KEY_ASK;
  key->start = 0;
  key->question = question;
  key->yes = yes;
  key->no = no;
  state.pages[sw] = page;
  g_array_append_val (key->states, state);
  return key;
}

GPtrArray *
ls_key_list_among (LsProject *project, LsScreen *screen, const LsKeyState *shown)
{
  GPtrArray *keys = g_ptr_array_new_with_free_func ((GDestroyNotify) ls_key_free);
  LsSwitchSet vacant = ls_switch_set_all (ls_project_get_switches (project));

  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      LsKey *key;

      if (shown->pages[sw] == NULL || !ls_switch_set_has (vacant, sw))
        continue;
      key = read_states ((Search){ project, screen, shown }, sw, vacant);
      if (key == NULL)
        key = read_question (screen, sw, shown->pages[sw]);
      if (key == NULL)
        continue;
      vacant &= ~key->switches;
      g_ptr_array_add (keys, key);
    }
  return keys;
}

GPtrArray *
ls_key_list (LsProject *project, LsScreen *screen)
{
  LsKeyState shown;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    shown.pages[sw] = ls_screen_get_page (screen, sw);
  return ls_key_list_among (project, screen, &shown);
}

LsKey *
ls_key_find (LsProject *project, LsScreen *screen, guint sw)
{
  g_autoptr (GPtrArray) keys = ls_key_list (project, screen);

  for (guint i = 0; i < keys->len; i++)
    if (ls_switch_set_has (((LsKey *) keys->pdata[i])->switches, sw))
      return g_ptr_array_steal_index (keys, i);
  return NULL;
}

LsKey *
ls_key_find_page (LsProject *project, LsPage *page, guint *sw)
{
  LsList *screens = ls_project_get_screens (project);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      g_autoptr (GPtrArray) keys = ls_key_list (project, ls_list_get (screens, i));

      for (guint j = 0; j < keys->len; j++)
        {
          int place = ls_key_locate (keys->pdata[j], page);

          if (place < 0)
            continue;
          if (sw != NULL)
            *sw = place;
          return g_ptr_array_steal_index (keys, j);
        }
    }
  return NULL;
}

LsPage *
ls_key_get_page (const LsKey *self, guint state, guint sw)
{
  return get_state (self->states, state)->pages[sw];
}

LsPage *
ls_key_get_lit (const LsKey *self, guint sw)
{
  if (self->kind == LS_KEY_RADIO && ls_switch_set_has (self->members, sw))
    return ls_key_get_page (self, ls_switch_set_count (self->members & ls_switch_set_all (sw)), sw);
  return self->kind == LS_KEY_TOGGLE ? ls_key_get_page (self, 1, sw) : NULL;
}

LsPage *
ls_key_get_plain (const LsKey *self, guint sw)
{
  LsPage *lit = ls_key_get_lit (self, sw);

  if (lit == NULL)
    return ls_key_get_page (self, MAX (self->start, 0), sw);
  return ls_key_get_page (self, ls_key_get_page (self, 0, sw) == lit, sw);
}

GPtrArray *
ls_key_list_pages (const LsKey *self, guint sw)
{
  GPtrArray *pages = g_ptr_array_new ();

  if (ls_key_get_lit (self, sw) != NULL)
    g_ptr_array_add (pages, ls_key_get_plain (self, sw));
  for (guint i = 0; i < self->states->len; i++)
    if (ls_key_get_page (self, i, sw) != NULL
        && !g_ptr_array_find (pages, ls_key_get_page (self, i, sw), NULL))
      g_ptr_array_add (pages, ls_key_get_page (self, i, sw));
  return pages;
}

int
ls_key_locate (const LsKey *self, LsPage *page)
{
  for (guint i = 0; page != NULL && i < self->states->len; i++)
    LS_FOR_EACH_SWITCH (sw, self->switches)
      if (ls_key_get_page (self, i, sw) == page)
        return (int) sw;
  return -1;
}

void
ls_key_free (LsKey *self)
{
  g_array_unref (self->states);
  g_free (self);
}
