/* Keys that lie: one is set, its screen is left and shown again, and it says something else. */
#include <glib/gi18n.h>

#include "analysis/ls-check-private.h"
#include "device/ls-host.h"
#include "edit/ls-key.h"

/* A fact that some moves lead to, and whether they have shown another screen on the way. */
typedef struct
{
  guint fact;
  gboolean is_away;
  int previous; /* the stop whose move led here, or -1 */
  LsTrigger trigger;
} Stop;

typedef struct
{
  LsChecking *check;
  int screen;
  GPtrArray *keys;
  const LsKey *key;

  GArray *stops;
  guint8 *fact_marks, *effect_marks; /* a bit for each value of `is_away` */
} Trip;

static gboolean
mark (guint8 *marks, guint index, gboolean is_away)
{
  gboolean is_new = (marks[index] & 1 << is_away) == 0;

  marks[index] |= 1 << is_away;
  return is_new;
}

/* A key that the user sets again has not been reset, so the trip keeps off its pages. */
static void
add_stops (Trip *trip, const LsPanelState *state, Stop way)
{
  for (guint sw = 0; sw < ls_machine_get_switches (trip->check->machine); sw++)
    {
      way.fact = state->facts[sw];
      if (way.fact != LS_NO_FACT && mark (trip->fact_marks, way.fact, way.is_away)
          && !(ls_switch_set_has (trip->key->switches, sw)
               && ls_key_locate (trip->key,
                                 ls_screen_table_get_page (trip->check->screens, way.fact))
                      >= 0))
        g_array_append_val (trip->stops, way);
    }
}

static gboolean
is_at_home (Trip *trip, guint fact)
{
  LsPage *page = ls_screen_table_get_page (trip->check->screens, fact);

  for (guint i = 0; i < trip->keys->len; i++)
    if (ls_key_locate (trip->keys->pdata[i], page) >= 0)
      return TRUE;
  return ls_screen_find_page (trip->key->screen, page) >= 0;
}

/* An action that names pages for the key sets it on purpose, as a preset does. */
static gboolean
sets_the_key (Trip *trip, LsMove move)
{
  LsAction *action = ls_screen_table_get_action (trip->check->screens, move);

  LS_FOR_EACH_SWITCH (sw, trip->key->switches)
    if (ls_key_locate (trip->key, ls_action_get_page (action, sw)) >= 0)
      return TRUE;
  return FALSE;
}

static void
append_way (Trip *trip, int stop, LsTrigger trigger, GArray *moves)
{
  guint position = moves->len;

  while (stop >= 0)
    {
      const Stop *here = &g_array_index (trip->stops, Stop, stop);

      g_array_insert_vals (moves, position, &(LsMove){ here->fact, trigger }, 1);
      trigger = here->trigger;
      stop = here->previous;
    }
}

/* Appends the fewest moves that leave the screen from @state and show it again. A key of the screen
 * itself that shows it again is a reset key, and meant. */
static gboolean
find_way_round (Trip *trip, const LsPanelState *state, GArray *moves)
{
  const LsMachine *machine = trip->check->machine;

  memset (trip->fact_marks, 0, ls_machine_count_facts (machine));
  memset (trip->effect_marks, 0, ls_machine_count_effects (machine));
  g_array_set_size (trip->stops, 0);
  add_stops (trip, state, (Stop){ .previous = -1 });
  for (guint i = 0; i < trip->stops->len; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        Stop stop = g_array_index (trip->stops, Stop, i);
        LsMove move = { stop.fact, trigger };
        guint effect = ls_machine_get_fact (machine, stop.fact)->effects[trigger];
        int shown;

        if (effect == LS_NO_EFFECT || sets_the_key (trip, move))
          continue;
        shown = ls_screen_table_find_named (trip->check->screens, move);
        if (shown == trip->screen && (stop.is_away || !is_at_home (trip, stop.fact)))
          {
            append_way (trip, (int) i, trigger, moves);
            return TRUE;
          }
        stop.is_away |= shown != LS_NO_SCREEN;
        if (shown != trip->screen && mark (trip->effect_marks, effect, stop.is_away))
          add_stops (trip, &ls_machine_get_effect (machine, effect)->puts,
                     (Stop){ .is_away = stop.is_away, .previous = (int) i, .trigger = trigger });
      }
  return FALSE;
}

static gboolean
is_remembered (const LsKey *key)
{
  return (key->switches & ~ls_screen_get_remember (key->screen)) == 0;
}

static char *
describe_key (const LsKey *key)
{
  guint sw = key->readout >= 0 ? key->readout : ls_switch_set_first (key->members);
  const char *name = ls_page_get_name (ls_key_get_plain (key, sw));
  g_autofree char *switches = ls_switch_set_to_string (key->switches, LS_MAX_SWITCHES);
  const char *screen = ls_screen_get_name (key->screen);

  if (key->kind == LS_KEY_TOGGLE)
    return g_strdup_printf (_ ("Leaving screen “%s” and coming back resets the toggle “%s”."),
                            screen, name);
  if (key->kind == LS_KEY_RADIO)
    return g_strdup_printf (
        _ ("Leaving screen “%s” and coming back resets the radio group of “%s” (switches %s)."),
        screen, name, switches);
  return g_strdup_printf (_ ("Leaving screen “%s” and coming back resets the level “%s”."), screen,
                          name);
}

/* @before is the state in which the screen was left. Timers may race, so the steps are tried. */
static gboolean
report_if_lost (Trip *trip, const LsPanelState *before, GArray *moves, guint pressed)
{
  LsChecking *check = trip->check;
  g_autoptr (LsEmulator) emulator = NULL;
  g_autoptr (GArray) steps = ls_steps_new ();
  g_autofree char *what = NULL, *how = NULL, *described = NULL;
  LsPanelState after = ls_machine_follow (check->machine, moves), reached;
  guint sw = trip->key->readout >= 0 ? (guint) trip->key->readout : pressed;
  LsSwitchSet lost = 0;
  LsFinding *finding;

  LS_FOR_EACH_SWITCH (other, trip->key->switches)
    if (ls_screen_table_get_page (check->screens, after.facts[other])
        != ls_screen_table_get_page (check->screens, before->facts[other]))
      lost |= ls_switch_set_of (other);
  if (lost == 0)
    return FALSE;
  if (!ls_switch_set_has (lost, sw))
    sw = ls_switch_set_first (lost);

  for (guint i = 0; i < moves->len; i++)
    ls_machine_append_step (check->machine, g_array_index (moves, LsMove, i), steps);
  emulator = ls_host_new_emulator (check->memory);
  for (guint i = 0; i < steps->len; i++)
    ls_emulator_run_step (emulator, g_array_index (steps, LsStep, i));
  reached = ls_machine_read_state (check->machine, emulator);
  if (!ls_panel_state_includes (&reached, &after))
    return FALSE;

  what = describe_key (trip->key);
  described = ls_check_describe_steps (steps);
  how = g_strdup_printf (
      _ ("After %s, switch %u shows “%s” instead of “%s”."), described, sw + 1,
      ls_page_get_name (ls_screen_table_get_page (check->screens, after.facts[sw])),
      ls_page_get_name (ls_screen_table_get_page (check->screens, before->facts[sw])));
  finding = ls_findings_add (
      check->findings, LS_SEVERITY_WARNING, LS_FINDING_STATE_LOST,
      ls_page_get_name (
          ls_screen_get_page (trip->key->screen, ls_switch_set_first (trip->key->members))),
      "%s %s %s", what, how,
      is_remembered (trip->key)
          ? _ ("It was set while another screen showed. Keep it on the other screens, or cover it "
               "there.")
          : _ ("Remember it, keep it on the other screens, or say that the reset is meant."));
  finding->screen = g_strdup (ls_screen_get_name (trip->key->screen));
  finding->switches = trip->key->switches;
  finding->steps = g_steal_pointer (&steps);
  return TRUE;
}

static gboolean
shows_the_key (Trip *trip, const LsPanelState *state)
{
  LS_FOR_EACH_SWITCH (sw, trip->key->switches)
    if (ls_key_locate (trip->key, ls_screen_table_get_page (trip->check->screens, state->facts[sw]))
        < 0)
      return FALSE;
  return TRUE;
}

/* The screen may first show with the key in any state, so one press may not be enough, or needed.
 */
static gboolean
check_key (Trip *trip, GArray *way_in)
{
  const LsMachine *machine = trip->check->machine;
  LsPanelState entered = ls_machine_follow (machine, way_in);

  if (!shows_the_key (trip, &entered))
    return FALSE;
  for (guint n_presses = 1; n_presses <= 2; n_presses++)
    LS_FOR_EACH_SWITCH (sw, trip->key->members)
      {
        g_autoptr (GArray) moves = g_array_copy (way_in);
        LsPanelState state = entered;
        LsSwitchSet changed = 0;

        for (guint i = 0; i < n_presses; i++)
          {
            LsMove press = { state.facts[sw], LS_TRIGGER_PRESS };

            changed = ls_machine_apply (machine, press, &state);
            g_array_append_val (moves, press);
          }
        if (changed == 0)
          continue;
        if (!find_way_round (trip, &state, moves))
          return FALSE;
        if (report_if_lost (trip, &state, moves, sw))
          return TRUE;
      }
  return FALSE;
}

/* A remembered key that shows through a gap in another screen can be set there, and then comes back
 * as it was noted. */
static void
check_remembered_key (Trip *trip, GArray *way_in)
{
  LsPanelState entered = ls_machine_follow (trip->check->machine, way_in);

  for (guint sw = 0; sw < ls_machine_get_switches (trip->check->machine); sw++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsMove leave = { entered.facts[sw], trigger };
        int shown = ls_screen_table_find_named (trip->check->screens, leave);
        g_autoptr (GArray) way_out = NULL;

        if (shown == LS_NO_SCREEN || shown == trip->screen)
          continue;
        way_out = g_array_append_val (g_array_copy (way_in), leave);
        if (check_key (trip, way_out))
          return;
      }
}

/* For each screen, the nearest move that shows it. */
static LsMove *
find_ways_in (LsChecking *check)
{
  guint n_screens = ls_screen_table_get_length (check->screens);
  LsMove *ways = g_new (LsMove, n_screens);

  for (guint i = 0; i < n_screens; i++)
    ways[i].fact = LS_NO_FACT;
  for (guint fact = ls_machine_count_facts (check->machine); fact-- > 0;)
    for (LsTrigger trigger = LS_N_TRIGGERS; trigger-- > 0;)
      {
        LsMove move = { fact, trigger };
        int screen = ls_screen_table_find_named (check->screens, move);

        if (screen != LS_NO_SCREEN && ls_machine_get_move_effect (check->machine, move) != NULL)
          ways[screen] = move;
      }
  return ways;
}

static void
check_screen (Trip *trip, LsMove last)
{
  LsChecking *check = trip->check;
  LsScreen *screen = ls_list_get (ls_project_get_screens (check->project), trip->screen);
  g_autoptr (GPtrArray) keys = NULL;
  g_autoptr (GArray) way_in = NULL;

  if (ls_screen_has_remember (screen) && ls_screen_get_remember (screen) == 0)
    return;
  if (trip->screen == ls_screen_table_get_start (check->screens))
    way_in = g_array_new (FALSE, FALSE, sizeof (LsMove));
  else
    way_in = g_array_append_val (ls_machine_list_way (check->machine, last.fact), last);
  trip->keys = keys = ls_key_list (check->project, screen);
  for (guint i = 0; i < keys->len; i++)
    {
      trip->key = keys->pdata[i];
      if (trip->key->kind == LS_KEY_ASK || (trip->key->switches & ls_screen_get_resets (screen))
          || (trip->key->switches & ~ls_screen_get_keep (screen)) == 0)
        continue;
      if (!is_remembered (trip->key))
        check_key (trip, way_in);
      else if (ls_memory_get_expanded (check->memory) != check->memory
               || ls_machine_has_notes (check->machine))
        check_remembered_key (trip, way_in);
    }
}

void
ls_check_state (LsChecking *check)
{
  g_autofree LsMove *ways_in = find_ways_in (check);
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  g_autofree guint8 *fact_marks = g_malloc (ls_machine_count_facts (check->machine));
  g_autofree guint8 *effect_marks = g_malloc (ls_machine_count_effects (check->machine));
  Trip trip = { check, .stops = stops, .fact_marks = fact_marks, .effect_marks = effect_marks };

  for (; trip.screen < (int) ls_screen_table_get_length (check->screens); trip.screen++)
    if (ways_in[trip.screen].fact != LS_NO_FACT)
      check_screen (&trip, ways_in[trip.screen]);
}
