/* Which pages can be on which switch while each screen is current, taking each switch by itself. */
#include "device/ls-expansion-private.h"

/* Screens with gaps multiply seats. No panel that a controller holds comes near this. */
#define MAX_SEATS 200000

static guint
hash_seat (gconstpointer data)
{
  const LsSeat *seat = data;

  return (seat->context->index * LS_MAX_SWITCHES + seat->sw) * 0x9e3779b1u + seat->page;
}

static gboolean
seats_equal (gconstpointer a, gconstpointer b)
{
  const LsSeat *first = a, *second = b;

  return first->context == second->context && first->sw == second->sw
         && first->page == second->page;
}

static void
free_seat (gpointer data)
{
  LsSeat *seat = data;

  g_free (seat->needs);
  g_clear_pointer (&seat->listed, g_array_unref);
  g_free (seat);
}

static void
free_context (gpointer data)
{
  LsContext *context = data;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      g_clear_pointer (&context->seats[sw], g_ptr_array_unref);
      g_clear_pointer (&context->followers[sw], g_hash_table_unref);
      g_free (context->needs[sw]);
    }
  g_free (context);
}

typedef struct
{
  LsExpansion *self;
  const LsSwitchSet *remember;
  GHashTable *numbers; /* pages and screens, to their index plus one */
} Finder;

static guint
get_number (Finder *finder, gpointer item)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (finder->numbers, item));
}

static void
read_deeds (Finder *finder)
{
  LsExpansion *self = finder->self;
  LsList *pages = ls_project_get_pages (self->project);
  LsList *screens = ls_project_get_screens (self->project);

  for (guint i = 0; i < self->n_pages; i++)
    g_hash_table_insert (finder->numbers, ls_list_get (pages, i), GUINT_TO_POINTER (i + 1));
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    g_hash_table_insert (finder->numbers, ls_list_get (screens, i), GUINT_TO_POINTER (i + 1));

  for (guint i = 0; i < self->n_pages; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsAction *action = ls_page_get_action (ls_list_get (pages, i), trigger);
        LsDeed *deed = action != NULL ? g_new0 (LsDeed, 1) : NULL;

        if (deed == NULL)
          continue;
        self->deeds[i + 1][trigger] = deed;
        deed->screen = (int) get_number (finder, ls_action_get_screen (action)) - 1;
        for (guint sw = 0; sw < self->n_switches; sw++)
          deed->pages[sw] = get_number (finder, ls_action_get_page (action, sw));
      }
}

static LsContext *
ensure_context (Finder *finder, guint index)
{
  LsExpansion *self = finder->self;
  LsScreen *screen = ls_list_get (ls_project_get_screens (self->project), index);
  LsContext *context = self->context_of_screen[index];

  if (context != NULL)
    return context;
  context = self->context_of_screen[index] = g_new0 (LsContext, 1);
  context->index = self->contexts->len;
  context->remembered =
      finder->remember[index] & ls_switch_set_all (self->n_switches) & ~ls_screen_get_keep (screen);
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      context->pages[sw] = get_number (finder, ls_screen_get_target (screen, sw));
      context->seats[sw] = g_ptr_array_new ();
    }
  g_ptr_array_add (self->contexts, context);
  return context;
}

LsSeat *
ls_expansion_find_seat (const LsExpansion *self, const LsContext *context, guint sw, LsPageId page)
{
  return g_hash_table_lookup (self->seat_table, &(LsSeat){ (LsContext *) context, sw, page });
}

static void
add_seat (LsExpansion *self, LsContext *context, guint sw, LsPageId page)
{
  LsSeat *seat;

  if (ls_expansion_find_seat (self, context, sw, page) != NULL)
    return;
  seat = g_memdup2 (&(LsSeat){ context, sw, page }, sizeof *seat);
  g_ptr_array_add (self->seats, seat);
  g_ptr_array_add (context->seats[sw], seat);
  g_hash_table_add (self->seat_table, seat);
}

static void
let_inherit (LsExpansion *self, LsContext *from, LsContext *to, guint sw)
{
  if (from->followers[sw] == NULL)
    from->followers[sw] = g_hash_table_new (NULL, NULL);
  if (!g_hash_table_add (from->followers[sw], to))
    return;
  for (guint i = 0; i < from->seats[sw]->len; i++)
    add_seat (self, to, sw, ((LsSeat *) from->seats[sw]->pdata[i])->page);
}

/* A noted page needs no seat made: it had one when it was noted. */
static void
follow_deed (Finder *finder, LsContext *from, const LsDeed *deed)
{
  LsContext *to = deed->screen >= 0 ? ensure_context (finder, deed->screen) : from;

  for (guint sw = 0; sw < finder->self->n_switches; sw++)
    if (deed->pages[sw] != 0)
      add_seat (finder->self, to, sw, deed->pages[sw]);
    else if (deed->screen >= 0 && to->pages[sw] != 0)
      add_seat (finder->self, to, sw, to->pages[sw]);
    else if (to != from)
      let_inherit (finder->self, from, to, sw);
}

static void
follow_seat (Finder *finder, const LsSeat *seat)
{
  GHashTableIter followers;
  gpointer follower;

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    if (finder->self->deeds[seat->page][trigger] != NULL)
      follow_deed (finder, seat->context, finder->self->deeds[seat->page][trigger]);
  if (seat->context->followers[seat->sw] == NULL)
    return;
  g_hash_table_iter_init (&followers, seat->context->followers[seat->sw]);
  while (g_hash_table_iter_next (&followers, &follower, NULL))
    add_seat (finder->self, follower, seat->sw, seat->page);
}

static gboolean
has_own_timer (LsExpansion *self, LsPageId page)
{
  /* Without time-outs, animations run on a clock that they share, which nothing restarts. */
  return page != 0 && (ls_project_get_controller (self->project)->can & LS_CAN_TIME_OUT)
         && ls_page_get_wanted_ms (ls_list_get (ls_project_get_pages (self->project), page - 1));
}

/* Gives a variable to each remembered switch on which there is something to remember. */
static void
settle_context (LsExpansion *self, LsContext *context)
{
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      GPtrArray *seats = context->seats[sw];

      if (seats->len == 1)
        context->fixed |= ls_switch_set_of (sw);
      if (seats->len == 1 && ((LsSeat *) seats->pdata[0])->page == context->pages[sw])
        context->remembered &= ~ls_switch_set_of (sw);
      if (ls_switch_set_has (context->remembered, sw))
        context->notes[sw] = self->n_variables++;
      for (guint i = 0; i < seats->len; i++)
        if (has_own_timer (self, ((LsSeat *) seats->pdata[i])->page))
          context->timed |= ls_switch_set_of (sw);
    }
}

gboolean
ls_expansion_find_seats (LsExpansion *self, const LsSwitchSet *remember)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  Finder finder = { self, remember, numbers };
  LsScreen *start = ls_project_get_start (self->project);
  LsContext *first;

  self->contexts = g_ptr_array_new_with_free_func (free_context);
  self->seats = g_ptr_array_new_with_free_func (free_seat);
  self->seat_table = g_hash_table_new (hash_seat, seats_equal);
  read_deeds (&finder);
  first = ensure_context (&finder, get_number (&finder, start) - 1);
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      self->start[sw] = get_number (&finder, ls_screen_get_page (start, sw));
      add_seat (self, first, sw, self->start[sw]);
    }
  for (guint i = 0; i < self->seats->len; i++)
    {
      if (self->seats->len > MAX_SEATS)
        return FALSE;
      follow_seat (&finder, self->seats->pdata[i]);
    }

  self->n_variables = LS_VARIABLE_SWITCH (self->n_switches);
  for (guint i = 0; i < self->contexts->len; i++)
    settle_context (self, self->contexts->pdata[i]);
  self->n_words = (self->n_variables + 63) / 64;
  return TRUE;
}
