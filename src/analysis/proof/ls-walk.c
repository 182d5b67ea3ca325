#include "analysis/proof/ls-walk.h"

#define MAX_MOVES 50000

void
ls_walk_move (const LsMachine *machine, LsEngine *engine, LsMove move, GArray *steps)
{
  const LsFact *fact = ls_machine_get_fact (machine, move.fact);

  if (move.trigger == LS_TRIGGER_TIMER)
    {
      gint64 left = ls_engine_get_time_left (engine, fact->sw);

      ls_engine_advance (engine, left);
      if (steps != NULL)
        ls_steps_append_wait (steps, MIN (left / G_TIME_SPAN_MILLISECOND, G_MAXINT));
      return;
    }

  if (move.trigger == LS_TRIGGER_HOLD)
    {
      ls_engine_set_contact (engine, fact->sw, LS_CONTACT_MIDDLE, TRUE);
      ls_engine_advance (engine, LS_MS (fact->hold_ms));
      ls_engine_set_contact (engine, fact->sw, LS_CONTACT_MIDDLE, FALSE);
    }
  else
    ls_engine_fire (engine, fact->sw, move.trigger);
  if (steps != NULL)
    ls_machine_append_step (machine, move, steps);
}

/* A press where there is the choice, since nobody has to wait for it. */
static gboolean
step_into (const LsMachine *machine, LsCellSpace *space, const LsCondition *set, LsEngine *engine,
           GArray *steps)
{
  LsPanelState state = ls_machine_read_engine (machine, engine);

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    for (guint sw = 0; sw < ls_machine_get_switches (machine); sw++)
      {
        LsMove move = { state.facts[sw], trigger };
        g_autoptr (LsEngine) trial = NULL;

        if (ls_machine_get_move_effect (machine, move) == NULL)
          continue;
        trial = ls_engine_copy (engine);
        ls_walk_move (machine, trial, move, NULL);
        if (!ls_cell_space_contains (space, set, trial))
          continue;
        ls_walk_move (machine, engine, move, steps);
        return TRUE;
      }
  return FALSE;
}

gboolean
ls_walk_into (const LsMachine *machine, LsCellSpace *space, const LsCondition *set,
              LsEngine *engine, GArray *steps)
{
  g_autoptr (GPtrArray) rings = ls_cell_space_list_rings (space, set);

  for (guint ring = rings->len - 1; ring-- > 0;)
    if (!ls_cell_space_contains (space, rings->pdata[ring], engine)
        && !step_into (machine, space, rings->pdata[ring], engine, steps))
      return FALSE;
  return ls_cell_space_contains (space, set, engine);
}

/* A state, and the switches whose page is met there for the first time with its screen current. */
typedef struct
{
  LsEngine *engine;
  LsSwitchSet fresh;
} Stop;

typedef struct
{
  const LsMachine *machine;
  LsWalkVisit visit;
  gpointer data;
  GHashTable *met;
  GArray *stops;
} Tour;

/* Takes @engine over. */
static void
arrive (Tour *tour, LsEngine *engine)
{
  LsPanelState state = ls_machine_read_engine (tour->machine, engine);
  gsize base = (gsize) ls_engine_get_screen (engine) * ls_machine_count_facts (tour->machine);
  Stop stop = { engine };

  for (guint sw = 0; sw < ls_machine_get_switches (tour->machine); sw++)
    if (g_hash_table_add (tour->met, GSIZE_TO_POINTER (base + state.facts[sw])))
      stop.fresh |= ls_switch_set_of (sw);
  if (stop.fresh == 0)
    {
      ls_engine_free (engine);
      return;
    }
  tour->visit (&state, tour->data);
  g_array_append_val (tour->stops, stop);
}

void
ls_walk_about (const LsMachine *machine, const LsEngine *start, LsWalkVisit visit, gpointer data)
{
  g_autoptr (GHashTable) met = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  Tour tour = { machine, visit, data, met, stops };
  guint n_moves = 0;

  arrive (&tour, ls_engine_copy (start));
  for (guint i = 0; i < stops->len; i++)
    {
      Stop stop = g_array_index (stops, Stop, i);
      LsPanelState state = ls_machine_read_engine (machine, stop.engine);

      LS_FOR_EACH_SWITCH (sw, stop.fresh)
        for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS && n_moves < MAX_MOVES; trigger++)
          {
            LsMove move = { state.facts[sw], trigger };
            LsEngine *next;

            if (ls_machine_get_move_effect (machine, move) == NULL)
              continue;
            n_moves++;
            next = ls_engine_copy (stop.engine);
            ls_walk_move (machine, next, move, NULL);
            arrive (&tour, next);
          }
      ls_engine_free (stop.engine);
    }
}
