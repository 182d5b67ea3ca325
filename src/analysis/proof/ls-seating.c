#include "analysis/proof/ls-seating.h"

/* Screens with gaps multiply both. */
#define MAX_SEATS 200000
#define MAX_MOVES 100000

typedef struct
{
  guint screen, sw;
  int page;
  guint place; /* among its cell's pages */
} Seat;

/* A screen that can be current. */
typedef struct
{
  GArray *pages[LS_MAX_SWITCHES];
  GHashTable *heirs; /* a screen to the LsSwitchSet on which it can inherit from this one */
} Room;

struct _LsSeating
{
  const LsMachine *machine;
  const LsProgram *program;
  guint n_switches;
  Room **rooms; /* by screen */
  GPtrArray *seats;
  GHashTable *seat_table;
  GArray *moves;
};

static guint
hash_seat (gconstpointer data)
{
  const Seat *seat = data;

  return (guint) seat->page * 0x85ebca6bu ^ (seat->screen * LS_MAX_SWITCHES + seat->sw);
}

static gboolean
are_one_seat (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, offsetof (Seat, place)) == 0;
}

int
ls_seating_find (const LsSeating *self, guint screen, guint sw, int page)
{
  const Seat *seat = g_hash_table_lookup (self->seat_table, &(Seat){ screen, sw, page });

  return seat != NULL ? (int) seat->place : -1;
}

static void
add_seat (LsSeating *self, guint screen, guint sw, int page)
{
  GArray *pages = self->rooms[screen]->pages[sw];
  Seat *seat;

  if (ls_seating_find (self, screen, sw, page) >= 0)
    return;
  seat = g_memdup2 (&(Seat){ screen, sw, page, pages->len }, sizeof *seat);
  g_array_append_val (pages, page);
  g_ptr_array_add (self->seats, seat);
  g_hash_table_add (self->seat_table, seat);
}

int
ls_seating_read_cell (const LsEngine *engine, guint screen, guint sw)
{
  const LsProgram *program = ls_engine_get_program (engine);
  int note = ls_program_find_note (program, screen, sw);

  if (screen == ls_engine_get_screen (engine))
    return ls_engine_get_origin (engine, sw).page;
  if (note != LS_PROGRAM_NONE && ls_engine_get_note (engine, note) != LS_ENGINE_NONE)
    return ls_engine_get_note (engine, note);
  return ls_program_get_screen (program, screen)->pages[sw];
}

static void
open_room (LsSeating *self, const LsEngine *engine, guint screen)
{
  const LsProgramScreen *written = ls_program_get_screen (self->program, screen);
  LsSwitchSet filled = screen == ls_engine_get_screen (engine)
                           ? ls_switch_set_all (self->n_switches)
                           : written->remember & ~written->keep;

  if (self->rooms[screen] != NULL)
    return;
  self->rooms[screen] = g_new0 (Room, 1);
  self->rooms[screen]->heirs = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  for (guint sw = 0; sw < self->n_switches; sw++)
    self->rooms[screen]->pages[sw] = g_array_new (FALSE, FALSE, sizeof (int));
  LS_FOR_EACH_SWITCH (sw, filled)
    add_seat (self, screen, sw, ls_seating_read_cell (engine, screen, sw));
}

LsCellChange
ls_seating_get_change (const LsSeating *self, const LsSeatedMove *move, guint sw, int *page)
{
  const LsProgramScreen *screen = ls_program_get_screen (self->program, move->to);
  gboolean is_kept = ls_switch_set_has (screen->keep, sw);
  gboolean is_recalled = !is_kept && ls_switch_set_has (screen->remember, sw);

  *page = move->action->pages[sw];
  if (*page != LS_PROGRAM_NONE)
    return LS_CELL_GETS_PAGE;
  if (move->action->screen == LS_PROGRAM_NONE)
    return LS_CELL_STAYS;

  *page = is_kept ? LS_PROGRAM_NONE : screen->pages[sw];
  if (*page != LS_PROGRAM_NONE)
    return is_recalled ? LS_CELL_STAYS : LS_CELL_GETS_PAGE;
  if (move->to == move->from)
    return LS_CELL_STAYS;
  return is_recalled ? LS_CELL_INHERITS_IF_EMPTY : LS_CELL_INHERITS;
}

static void
bequeath (LsSeating *self, guint from, guint to, LsSwitchSet switches)
{
  const Room *room = self->rooms[from];
  LsSwitchSet *known = g_hash_table_lookup (room->heirs, GUINT_TO_POINTER (to));

  if (known == NULL)
    g_hash_table_insert (room->heirs, GUINT_TO_POINTER (to), known = g_new0 (LsSwitchSet, 1));
  LS_FOR_EACH_SWITCH (sw, switches & ~*known)
    for (guint i = 0; i < room->pages[sw]->len; i++)
      add_seat (self, to, sw, g_array_index (room->pages[sw], int, i));
  *known |= switches;
}

static void
add_move (LsSeating *self, const LsEngine *engine, const Seat *seat, LsMove move)
{
  const LsProgramAction *action =
      ls_program_get_page (self->program, seat->page)->actions[move.trigger];
  guint to = action->screen != LS_PROGRAM_NONE ? (guint) action->screen : seat->screen;
  LsSeatedMove seated = { seat->screen, to, move, action };
  LsSwitchSet inherited = 0;

  g_array_append_val (self->moves, seated);
  open_room (self, engine, to);
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      int page;
      LsCellChange change = ls_seating_get_change (self, &seated, sw, &page);

      if (change == LS_CELL_GETS_PAGE)
        add_seat (self, to, sw, page);
      else if (change != LS_CELL_STAYS)
        inherited |= ls_switch_set_of (sw);
    }
  if (inherited != 0)
    bequeath (self, seat->screen, to, inherited);
}

static void
follow_seat (LsSeating *self, const LsEngine *engine, const Seat *seat)
{
  /* A page that the machine lacks is only what a cell holds until its screen first shows. */
  guint fact = seat->page != LS_NO_PAGE ? ls_machine_find_fact (self->machine, seat->sw, seat->page)
                                        : LS_NO_FACT;
  gpointer heir, switches;
  GHashTableIter heirs;

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    if (ls_machine_get_move_effect (self->machine, (LsMove){ fact, trigger }) != NULL)
      add_move (self, engine, seat, (LsMove){ fact, trigger });
  g_hash_table_iter_init (&heirs, self->rooms[seat->screen]->heirs);
  while (g_hash_table_iter_next (&heirs, &heir, &switches))
    if (ls_switch_set_has (*(LsSwitchSet *) switches, seat->sw))
      add_seat (self, GPOINTER_TO_UINT (heir), seat->sw, seat->page);
}

LsSeating *
ls_seating_new (const LsMachine *machine, const LsEngine *engine)
{
  g_autoptr (LsSeating) self = g_new0 (LsSeating, 1);

  self->machine = machine;
  self->program = ls_engine_get_program (engine);
  self->n_switches = ls_machine_get_switches (machine);
  self->rooms = g_new0 (Room *, ls_program_count_screens (self->program));
  self->seats = g_ptr_array_new_with_free_func (g_free);
  self->seat_table = g_hash_table_new (hash_seat, are_one_seat);
  self->moves = g_array_new (FALSE, FALSE, sizeof (LsSeatedMove));
  open_room (self, engine, ls_engine_get_screen (engine));
  for (guint i = 0; i < self->seats->len; i++)
    {
      if (self->seats->len > MAX_SEATS || self->moves->len > MAX_MOVES)
        return NULL;
      follow_seat (self, engine, self->seats->pdata[i]);
    }
  return g_steal_pointer (&self);
}

void
ls_seating_free (LsSeating *self)
{
  for (guint screen = 0; screen < ls_program_count_screens (self->program); screen++)
    {
      g_autofree Room *room = self->rooms[screen];

      if (room == NULL)
        continue;
      for (guint sw = 0; sw < self->n_switches; sw++)
        g_array_unref (room->pages[sw]);
      g_hash_table_unref (room->heirs);
    }
  g_free (self->rooms);
  g_hash_table_unref (self->seat_table);
  g_ptr_array_unref (self->seats);
  g_array_unref (self->moves);
  g_free (self);
}

GArray *
ls_seating_get_moves (const LsSeating *self)
{
  return self->moves;
}

GArray *
ls_seating_get_pages (const LsSeating *self, guint screen, guint sw)
{
  return self->rooms[screen] != NULL ? self->rooms[screen]->pages[sw] : NULL;
}
