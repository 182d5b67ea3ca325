/* Seeded projects with rockers and holds. The proofs are compared with a search that knows only
 * how to press the emulator, and the compiled rocker with the engine. */
#include "analysis/proof/ls-proof.h"
#include "device/ls-compile.h"
#include "device/ls-host.h"
#include "model/ls-trigger.h"
#include "support/ls-test.h"
#include "support/panels.h"

#define ROCKER "is-eng-kit-8-r"
#define N_PAGES 5
#define N_SCREENS 3
#define TIME_OUT_MS 100

typedef struct
{
  const char *controller;
  guint n_switches;
  gboolean is_hosted;
} Kind;

typedef struct
{
  LsEmulator *emulator;
  GPtrArray *sources; /* the states that lead here */
  guint distance;
  gboolean gets_home;
} State;

static LsProject *
make_project (const Kind *kind, GRand *random)
{
  static const char *const arrows[LS_N_TRIGGERS] = {
    [LS_TRIGGER_PRESS] = ">",        [LS_TRIGGER_TIMER] = G_STRINGIFY (TIME_OUT_MS) ">",
    [LS_TRIGGER_TOP] = "top>",       [LS_TRIGGER_BOTTOM] = "bottom>",
    [LS_TRIGGER_HOLD] = "hold>",
  };
  LsProject *project = panel_new (kind->controller, kind->n_switches, "S0 =");

  ls_project_set_hosted (project, kind->is_hosted);
  for (guint screen = 0; screen < N_SCREENS; screen++)
    {
      g_autoptr (GString) line = g_string_new (NULL);

      for (guint sw = 0; sw < kind->n_switches; sw++)
        g_string_append_printf (line, " P%d", g_rand_int_range (random, 0, N_PAGES));
      panel_edit (project, "S%u =%s", screen, line->str);
    }
  for (guint page = 0; page < N_PAGES; page++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        /* A hold takes time, and races between the two have their own test. */
        if (!ls_trigger_is_offered (trigger, project) || g_rand_int_range (random, 0, 5) < 3
            || (trigger == LS_TRIGGER_TIMER && kind->is_hosted))
          continue;
        if (g_rand_int_range (random, 0, 3) == 0)
          panel_edit (project, "P%u %s S%d", page, arrows[trigger],
                      g_rand_int_range (random, 0, N_SCREENS));
        else
          panel_edit (project, "P%u %s %d:P%d", page, arrows[trigger],
                      g_rand_int_range (random, 1, (int) kind->n_switches + 1),
                      g_rand_int_range (random, 0, N_PAGES));
      }
  return project;
}

static void
set_off (LsEmulator *emulator, guint sw, LsTrigger trigger)
{
  LsContact contact = ls_trigger_get_contact (trigger);

  if (trigger == LS_TRIGGER_TIMER)
    {
      ls_emulator_advance (emulator, LS_MS (TIME_OUT_MS));
      return;
    }
  ls_emulator_set_contact (emulator, sw, contact, TRUE);
  if (trigger == LS_TRIGGER_HOLD)
    ls_emulator_advance (emulator, LS_MS (LS_PAGE_DEFAULT_HOLD_MS));
  ls_emulator_set_contact (emulator, sw, contact, FALSE);
}

static gpointer
identify (LsEmulator *emulator, guint n_switches)
{
  guint key = 0;

  for (guint sw = 0; sw < n_switches; sw++)
    key = key * N_PAGES + ls_emulator_get_origin (emulator, sw).page;
  return GUINT_TO_POINTER (key);
}

static void
free_state (gpointer data)
{
  State *state = data;

  g_object_unref (state->emulator);
  g_ptr_array_unref (state->sources);
  g_free (state);
}

static void
mark_home (State *state)
{
  if (state->gets_home)
    return;
  state->gets_home = TRUE;
  for (guint i = 0; i < state->sources->len; i++)
    mark_home (state->sources->pdata[i]);
}

static State *
visit (GHashTable *states, GQueue *waiting, LsEmulator *emulator, guint n_switches, guint distance)
{
  State *state = g_hash_table_lookup (states, identify (emulator, n_switches));

  if (state != NULL)
    return state;
  state = g_new (State, 1);
  *state = (State){ g_object_ref (emulator), g_ptr_array_new (), distance };
  g_hash_table_insert (states, identify (emulator, n_switches), state);
  g_queue_push_tail (waiting, state);
  return state;
}

static GHashTable *
explore (LsProject *project, LsMemory *memory)
{
  GHashTable *states = g_hash_table_new_full (NULL, NULL, NULL, free_state);
  g_autoptr (LsEmulator) start = ls_host_new_emulator (memory);
  guint n_switches = ls_project_get_switches (project);
  GQueue waiting = G_QUEUE_INIT;
  State *home = visit (states, &waiting, start, n_switches, 0);

  for (State *state; (state = g_queue_pop_head (&waiting)) != NULL;)
    for (guint move = 0; move < n_switches * LS_N_TRIGGERS; move++)
      if (ls_trigger_is_offered (move % LS_N_TRIGGERS, project))
        {
          g_autoptr (LsEmulator) next = ls_emulator_copy (state->emulator);

          set_off (next, move / LS_N_TRIGGERS, move % LS_N_TRIGGERS);
          g_ptr_array_add (visit (states, &waiting, next, n_switches, state->distance + 1)->sources,
                           state);
        }
  mark_home (home);
  return states;
}

static void
assert_replays (const LsDeadEnd *dead_end, LsMemory *memory, GHashTable *states, guint distance)
{
  g_autoptr (LsEmulator) emulator = ls_host_new_emulator (memory);
  guint n_moves = dead_end->steps->len;
  State *state;

  for (guint i = 0; i < dead_end->steps->len; i++)
    {
      ls_emulator_run_step (emulator, g_array_index (dead_end->steps, LsStep, i));
      n_moves -= g_array_index (dead_end->steps, LsStep, i).kind == LS_STEP_DOWN ? 2 : 0;
    }
  state = g_hash_table_lookup (states, identify (emulator, ls_memory_get_switches (memory)));
  g_assert_false (state->gets_home);
  if (distance != G_MAXUINT)
    g_assert_cmpuint (n_moves, ==, distance);
}

static void
assert_same_pages (LsProof *proof, LsMemory *memory, GList *states)
{
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    for (int page = 0; page < (int) ls_memory_get_n_pages (memory); page++)
      {
        guint fact = ls_machine_find_fact (proof->machine, sw, page);
        gboolean is_shown = FALSE;

        for (GList *state = states; state != NULL; state = state->next)
          is_shown |= ls_emulator_get_origin (((State *) state->data)->emulator, sw).page == page;
        g_assert_cmpint (fact != LS_NO_FACT && proof->fact_is_shown[fact], ==, is_shown);
      }
}

/* Returns whether the project has a dead end. */
static gboolean
compare_proofs (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsMachine) machine = ls_machine_new (memory);
  g_autoptr (GHashTable) states = explore (project, memory);
  g_autoptr (GList) all = g_hash_table_get_values (states);
  guint nearest = G_MAXUINT;

  for (GList *state = all; state != NULL; state = state->next)
    if (!((State *) state->data)->gets_home)
      nearest = MIN (nearest, ((State *) state->data)->distance);
  for (LsMethods method = LS_METHOD_ENUMERATE; method <= LS_METHOD_FORWARD; method <<= 1)
    {
      g_autoptr (LsProof) proof = ls_proof_new (machine);

      ls_proof_run (proof, method, NULL);
      assert_same_pages (proof, memory, all);
      /* The search knows nothing of splashes. */
      if (!ls_panel_state_includes (ls_machine_get_start (machine), &proof->home))
        continue;
      g_assert_true (proof->found_dead_ends);
      g_assert_cmpint (proof->dead_ends->len > 0, ==, nearest != G_MAXUINT);
      for (guint i = 0; i < proof->dead_ends->len; i++)
        assert_replays (&g_array_index (proof->dead_ends, LsDeadEnd, i), memory, states,
                        i == 0 ? nearest : G_MAXUINT);
    }
  return nearest != G_MAXUINT;
}

static void
test_proofs (gconstpointer kind)
{
  guint n_seeds = g_test_thorough () ? 2000 : 40, n_dead = 0;

  for (guint32 seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (LsProject) project = make_project (kind, random);

      g_test_message ("seed %u", seed);
      n_dead += compare_proofs (project);
    }
  g_assert_cmpuint (n_dead, >, n_seeds / 10);
  g_assert_cmpuint (n_dead, <, n_seeds * 9 / 10);
}

static void
test_remembering (void)
{
  guint n_seeds = g_test_thorough () ? 2000 : 40, n_expanded = 0;

  for (guint32 seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (LsProject) project = make_project (&(Kind){ ROCKER, 1 }, random);

      g_test_message ("seed %u", seed);
      panel_edit (project, "S0 remembers 1; S1 remembers 1");

      g_autoptr (LsMemory) memory = ls_compile (project);
      g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
      g_autoptr (LsEngine) engine = ls_engine_new (memory);

      g_assert_true (ls_memory_check_sound (memory, NULL));
      n_expanded += ls_memory_get_expanded (memory) != memory;
      for (guint i = 0; i < 100; i++)
        {
          LsTrigger trigger = g_rand_int_range (random, 0, LS_TRIGGER_HOLD);

          set_off (emulator, 0, trigger);
          ls_engine_fire (engine, 0, trigger);
          g_assert_cmpint (ls_emulator_get_origin (emulator, 0).page, ==,
                           ls_engine_get_origin (engine, 0).page);
        }
    }
  g_assert_cmpuint (n_expanded, >, n_seeds / 10);
}

LS_TESTS
{
  static const Kind rocker = { ROCKER, 1 }, held_rocker = { ROCKER, 1, TRUE };
  static const Kind held = { "is-c3201", 3, TRUE };

  g_test_add_data_func ("/triggers/random/proofs-of-a-rocker", &rocker, test_proofs);
  g_test_add_data_func ("/triggers/random/proofs-of-a-held-rocker", &held_rocker, test_proofs);
  g_test_add_data_func ("/triggers/random/proofs-of-holds", &held, test_proofs);
  g_test_add_func ("/triggers/random/a-rocker-remembers-as-the-engine-does", test_remembering);
}
