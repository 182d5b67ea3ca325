#include "analysis/ls-check.h"

#include <glib/gi18n.h>

#include "analysis/ls-check-private.h"
#include "device/ls-host.h"
#include "protocol/ls-driver.h"

/* The most pages that one key is taken to cycle through. */
#define MAX_TOGGLE_LENGTH 64
#define MAX_STEPS_IN_MESSAGE 12

static const char *
get_page_name (LsChecking *check, guint fact)
{
  int page = ls_machine_get_fact (check->machine, fact)->page;

  return page == LS_NO_PAGE ? NULL : ls_memory_get_placement (check->memory, page)->name;
}

static const char *
get_screen_name (LsChecking *check, int screen)
{
  return screen == LS_NO_SCREEN
             ? NULL
             : ls_screen_get_name (ls_list_get (ls_project_get_screens (check->project), screen));
}

static void
check_text (LsChecking *check)
{
  LsList *pages = ls_project_get_pages (check->project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      const char *name = ls_page_get_name (ls_list_get (pages, i));
      const LsText *text = ls_page_get_text (ls_list_get (pages, i));

      if (text != NULL && text->overflows)
        ls_findings_add (check->findings, LS_SEVERITY_WARNING, LS_FINDING_TEXT_OVERFLOW, name,
                         _ ("The text of page “%s” does not fit on the switch. Shorten it, break "
                            "it into lines or choose a smaller font."),
                         name);
      if (text != NULL && text->missing != NULL && *text->missing != '\0')
        ls_findings_add (check->findings, LS_SEVERITY_WARNING, LS_FINDING_MISSING_GLYPH, name,
                         _ ("The font of page “%s” lacks “%s”. Choose another font."), name,
                         text->missing);
    }
}

/* A hosted project that cannot be run does nothing at all. */
static void
check_running (LsChecking *check)
{
  const LsRunning *running = ls_memory_get_controller (check->memory)->driver->running;
  g_autoptr (GError) error = NULL;

  if (ls_memory_is_hosted (check->memory) && running != NULL && running->admit != NULL
      && !running->admit (check->memory, &error))
    ls_findings_add (check->findings, LS_SEVERITY_WARNING, LS_FINDING_SETTING, NULL, "%s",
                     error->message);
}

static gboolean
replays (LsChecking *check, const LsDeadEnd *dead_end)
{
  g_autoptr (LsEmulator) emulator = ls_host_new_emulator (check->memory);
  LsPanelState reached;

  for (guint i = 0; i < dead_end->steps->len; i++)
    ls_emulator_run_step (emulator, g_array_index (dead_end->steps, LsStep, i));
  reached = ls_machine_read_state (check->machine, emulator);
  return ls_panel_state_includes (&reached, &dead_end->state);
}

char *
ls_check_describe_steps (GArray *steps)
{
  g_autoptr (GArray) first = ls_steps_new ();
  g_autofree char *text = NULL;

  g_array_append_vals (first, steps->data, MIN (steps->len, MAX_STEPS_IN_MESSAGE));
  text = ls_steps_to_string (first);
  return g_strconcat (text, first->len < steps->len ? " …" : "", NULL);
}

/* The switch to blame: one that cannot get its home page back, the one that moved if it is such. */
static guint
find_stuck_switch (LsChecking *check, const LsDeadEnd *dead_end, gboolean *is_alone)
{
  guint moved = ls_machine_get_fact (check->machine, dead_end->move.fact)->sw;
  LsPanelState shown = ls_machine_fold (check->machine, &dead_end->state);
  LsSwitchSet lost = dead_end->lost, away = 0, suspects;

  for (guint sw = 0; sw < ls_machine_get_switches (check->machine); sw++)
    {
      guint home = check->proof->home.facts[sw];

      if (home != LS_NO_FACT && home != shown.facts[sw])
        away |= ls_switch_set_of (sw);
    }
  *is_alone = ls_switch_set_count (lost) == 1;
  suspects = lost != 0 ? lost : away;
  return suspects & ls_switch_set_of (moved) ? moved : (guint) ls_switch_set_first (suspects);
}

static void
report_dead_end (LsChecking *check, const LsDeadEnd *dead_end)
{
  const char *screen =
      get_screen_name (check, ls_screen_table_match_move (check->screens, dead_end->move));
  gboolean is_alone;
  guint sw = find_stuck_switch (check, dead_end, &is_alone);
  const char *page = get_page_name (check, dead_end->state.facts[sw]);
  g_autofree char *steps = ls_check_describe_steps (dead_end->steps);
  g_autofree char *what = NULL;
  g_autofree char *why = NULL;
  LsFinding *finding;

  if (screen != NULL)
    what = g_strdup_printf (
        _ ("Screen “%s” is a dead end: after %s, no press or timer leads back to the start."),
        screen, steps);
  else
    what = g_strdup_printf (
        _ ("Page “%s” is a dead end: after %s, no press or timer leads back to the start."),
        page != NULL ? page : "", steps);
  if (is_alone)
    why = g_strdup_printf (_ ("Add an action that puts “%s” back on switch %u."),
                           get_page_name (check, check->proof->home.facts[sw]), sw + 1);
  else
    why = g_strdup (_ ("Add a Back key, or another action that restores the start screen."));

  finding = ls_findings_add (check->findings, LS_SEVERITY_WARNING, LS_FINDING_DEAD_END, page,
                             "%s %s", what, why);
  finding->screen = g_strdup (screen);
  finding->steps = g_array_copy (dead_end->steps);
}

static void
note_not_proved (LsChecking *check, const char *message)
{
  ls_findings_add (check->findings, LS_SEVERITY_NOTE, LS_FINDING_NOT_PROVED, NULL, "%s", message);
}

static void
check_dead_ends (LsChecking *check)
{
  GArray *dead_ends = check->proof->dead_ends;
  gboolean doubts_timers = check->proof->ignored_races;

  for (guint i = 0; i < dead_ends->len; i++)
    if (replays (check, &g_array_index (dead_ends, LsDeadEnd, i)))
      report_dead_end (check, &g_array_index (dead_ends, LsDeadEnd, i));
    else
      doubts_timers = TRUE;

  if (dead_ends->len == LS_PROOF_MAX_DEAD_ENDS)
    note_not_proved (check, _ ("Only the nearest dead ends are listed. Mend them to see whether "
                               "there are more."));
  else if (!check->proof->found_dead_ends)
    note_not_proved (check, _ ("It was not proved that every state leads back to the start: the "
                               "panel has too many states that depend on each other."));
  if (check->proof->assumed_pages)
    note_not_proved (check, _ ("It was not proved that every page is ever shown: the panel has too "
                               "many states that depend on each other."));
  if (doubts_timers)
    note_not_proved (check, _ ("It was not proved that every timer gets to run out before another "
                               "replaces its page. The checks assume that each does."));
}

/* Whether setting @trigger off on @fact again and again comes round to @page, by actions of the
 * same size as
 * @first that show no screen. */
static gboolean
cycles_to (LsChecking *check, guint fact, LsTrigger trigger, int page, const LsEffect *first)
{
  for (guint i = 0; i < MAX_TOGGLE_LENGTH && fact != LS_NO_FACT; i++)
    {
      const LsFact *now = ls_machine_get_fact (check->machine, fact);
      LsMove press = { fact, trigger };
      const LsEffect *effect = ls_machine_get_seen_effect (check->machine, press);

      if (now->page == page)
        return i > 0;
      if (effect == NULL
          || ls_switch_set_count (effect->switches) != ls_switch_set_count (first->switches)
          || ls_screen_table_match_move (check->screens, press) != LS_NO_SCREEN)
        return FALSE;
      fact = effect->puts.facts[now->sw];
    }
  return FALSE;
}

/* The switch that the toggle in @fact changes instead of its own, or -1. */
static int
find_old_switch (LsChecking *check, guint fact, LsTrigger trigger)
{
  const LsFact *toggle = ls_machine_get_fact (check->machine, fact);
  LsMove press = { fact, trigger };
  const LsEffect *effect = ls_machine_get_seen_effect (check->machine, press);

  if (effect == NULL || toggle->page == LS_NO_PAGE || toggle->first != fact
      || (effect->switches & ls_switch_set_of (toggle->sw))
      || ls_screen_table_match_move (check->screens, press) != LS_NO_SCREEN)
    return -1;

  for (guint sw = 0; sw < ls_machine_get_switches (check->machine); sw++)
    {
      guint partner = effect->puts.facts[sw], partner_here;

      if (partner == LS_NO_FACT)
        continue;
      /* Where only the partner's action was corrected, the cycle runs on the new switch. */
      partner_here = ls_machine_find_fact (check->machine, toggle->sw,
                                           ls_machine_get_fact (check->machine, partner)->page);
      if (cycles_to (check, partner, trigger, toggle->page, effect)
          || cycles_to (check, partner_here, trigger, toggle->page, effect))
        return sw;
    }
  return -1;
}

static void
check_toggles (LsChecking *check)
{
  for (guint fact = 0; fact < ls_machine_count_facts (check->machine); fact++)
    {
      guint sw = ls_machine_get_fact (check->machine, fact)->sw;
      int old = -1;

      for (LsTrigger trigger = 0; old < 0 && trigger < LS_N_TRIGGERS; trigger++)
        if (trigger != LS_TRIGGER_TIMER)
          old = find_old_switch (check, fact, trigger);
      if (old >= 0)
        ls_findings_add (check->findings, LS_SEVERITY_WARNING, LS_FINDING_MOVED_TOGGLE,
                         get_page_name (check, fact),
                         _ ("The toggle “%s” is on switch %u, but pressing it changes switch %d. "
                            "Point its actions at the switch that it is on."),
                         get_page_name (check, fact), sw + 1, old + 1);
    }
}

/* Even a switch that goes down as the page appears is not down for long enough. */
static void
check_holds (LsChecking *check)
{
  for (guint i = 0; i < ls_machine_count_facts (check->machine); i++)
    {
      const LsFact *fact = ls_machine_get_fact (check->machine, i);
      const LsEffect *after =
          ls_machine_get_move_effect (check->machine, (LsMove){ i, LS_TRIGGER_TIMER });

      if (after != NULL && fact->delay_ms < fact->hold_ms
          && ls_switch_set_has (after->switches, fact->sw) && after->puts.facts[fact->sw] != i)
        ls_findings_add (check->findings, LS_SEVERITY_WARNING, LS_FINDING_TIMING,
                         get_page_name (check, i),
                         _ ("Page “%s” leaves switch %u after %u ms, before its hold of %u ms can "
                            "act. Shorten the hold, or lengthen the time-out."),
                         get_page_name (check, i), fact->sw + 1, fact->delay_ms, fact->hold_ms);
    }
}

static int
compare_severities (gconstpointer a, gconstpointer b)
{
  return (int) (*(LsFinding *const *) b)->severity - (int) (*(LsFinding *const *) a)->severity;
}

GPtrArray *
ls_check (LsProject *project, LsMemory *memory, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  g_autoptr (LsMachine) machine = ls_machine_new (memory);
  g_autoptr (LsScreenTable) screens = ls_screen_table_new (project, memory, machine, FALSE);
  g_autoptr (LsProof) proof = ls_proof_new (machine);
  LsChecking check = { project, memory, machine, screens, proof, findings };
  g_autofree guint *questions = ls_check_ask_about_screens (&check);

  ls_proof_run (proof, LS_METHOD_ANY, cancellable);
  if (g_cancellable_is_cancelled (cancellable))
    return NULL;

  ls_findings_add_copies (findings, ls_memory_get_findings (memory));
  check_running (&check);
  check_toggles (&check);
  check_holds (&check);
  check_dead_ends (&check);
  ls_check_state (&check);
  check_text (&check);
  ls_check_lamps (&check);
  ls_check_reach (&check, questions);
  g_ptr_array_sort (findings, compare_severities);
  return g_steal_pointer (&findings);
}
