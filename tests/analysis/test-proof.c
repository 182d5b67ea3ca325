/* The proofs against brute force, which knows only how to press the emulator and wait. */
#include "analysis/ls-screen-table.h"
#include "analysis/proof/ls-proof.h"
#include "device/ls-compile.h"
#include "support/ls-test.h"
#include "support/panels.h"

/* A time-out can take two addresses, each with half of its time. */
#define TICK_MS 50
#define MAX_TICKS 6

typedef struct
{
  LsEmulator *emulator;
  LsPage *pages[LS_MAX_SWITCHES];
  guint distance;
  GPtrArray *next;
  gboolean gets_home;
} State;

typedef struct
{
  LsProject *project;
  LsMemory *memory;
  gboolean has_time;
  GPtrArray *states;
  GHashTable *known;
} World;

static void
free_state (gpointer data)
{
  State *state = data;

  g_object_unref (state->emulator);
  g_ptr_array_unref (state->next);
  g_free (state);
}

static LsPage *
read_page (World *world, LsEmulator *emulator, guint sw)
{
  return ls_list_find (ls_project_get_pages (world->project),
                       ls_machine_read_page_name (emulator, world->memory, sw));
}

/* How far the timers have got shows in what the controller does and reports over the next ticks. */
static char *
identify (World *world, LsEmulator *emulator)
{
  g_autoptr (LsEmulator) future = ls_emulator_copy (emulator);
  GString *key = g_string_new (NULL);

  for (guint tick = 0; tick <= (world->has_time ? MAX_TICKS : 0); tick++)
    {
      g_autoptr (GBytes) sent = ls_emulator_take_sent (future);

      for (gsize i = 0; tick > 0 && i < g_bytes_get_size (sent); i++)
        g_string_append_printf (key, "%x.", ((const guint8 *) g_bytes_get_data (sent, NULL))[i]);
      for (guint sw = 0; sw < ls_memory_get_switches (world->memory); sw++)
        g_string_append_printf (key, "%d/%u ", ls_emulator_get_origin (future, sw).page,
                                world->has_time ? ls_emulator_get_address (future, sw) : 0);
      ls_emulator_run_step (future, (LsStep){ .kind = LS_STEP_WAIT, .ms = TICK_MS });
    }
  return g_string_free (key, FALSE);
}

static State *
visit (World *world, LsEmulator *emulator, guint distance)
{
  g_autofree char *key = identify (world, emulator);
  State *state = g_hash_table_lookup (world->known, key);

  if (state != NULL)
    return state;
  state = g_new0 (State, 1);
  *state = (State){ g_object_ref (emulator), .distance = distance, .next = g_ptr_array_new () };
  for (guint sw = 0; sw < ls_memory_get_switches (world->memory); sw++)
    state->pages[sw] = read_page (world, emulator, sw);
  g_ptr_array_add (world->states, state);
  g_hash_table_insert (world->known, g_steal_pointer (&key), state);
  return state;
}

static gboolean
shows (const State *state, LsScreen *screen)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_screen_get_page (screen, sw) != NULL
        && ls_screen_get_page (screen, sw) != state->pages[sw])
      return FALSE;
  return TRUE;
}

static void
explore (World *world)
{
  g_autoptr (LsEmulator) start = ls_emulator_new_running (world->memory);
  guint n_switches = ls_memory_get_switches (world->memory);

  visit (world, start, 0);
  for (guint i = 0; i < world->states->len; i++)
    for (guint move = 0; move < n_switches + world->has_time; move++)
      {
        State *state = g_ptr_array_index (world->states, i);
        g_autoptr (LsEmulator) next = ls_emulator_copy (state->emulator);

        ls_emulator_run_step (
            next, (LsStep){ move < n_switches ? LS_STEP_TAP : LS_STEP_WAIT, move, TICK_MS });
        g_ptr_array_add (state->next, visit (world, next, state->distance + 1));
        state->gets_home = shows (state, ls_project_get_start (world->project));
      }

  for (gboolean grew = TRUE; grew;)
    {
      grew = FALSE;
      for (guint i = world->states->len; i-- > 0;)
        {
          State *state = g_ptr_array_index (world->states, i);

          for (guint n = 0; n < state->next->len && !state->gets_home; n++)
            grew |= state->gets_home = ((State *) g_ptr_array_index (state->next, n))->gets_home;
        }
    }
}

static void
add_random_action (LsProject *project, GRand *random, guint page, guint n_pages, guint delay_ms)
{
  g_autoptr (GString) line = g_string_new (NULL);
  guint n_switches = ls_project_get_switches (project);

  g_string_printf (line, "P%u %.0u>", page, delay_ms);
  if (g_rand_int_range (random, 0, 5) < 2)
    g_string_append_printf (line, " S%d", g_rand_int_range (random, 0, 3));
  for (int n = g_rand_int_range (random, 0, 3); n > 0; n--)
    g_string_append_printf (line, " %d:P%d", g_rand_int_range (random, 1, n_switches + 1),
                            g_rand_int_range (random, 0, n_pages));
  panel_edit (project, "%s", line->str);
}

static LsProject *
make_random_project (const char *controller, gboolean has_time, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  guint n_switches = has_time ? 2 : g_rand_int_range (random, 1, 5);
  guint n_pages = g_rand_int_range (random, 3, has_time ? 7 : 9);
  LsProject *project = panel_new (controller, n_switches, "S0 =");

  for (guint screen = 0; screen < 4; screen++)
    {
      g_autoptr (GString) line = g_string_new (NULL);

      g_string_printf (line, "S%u =", screen);
      for (guint sw = 0; sw < n_switches; sw++)
        if (g_rand_int_range (random, 0, 4) == 0)
          g_string_append (line, " _");
        else
          g_string_append_printf (line, " P%d", g_rand_int_range (random, 0, n_pages));
      panel_edit (project, "%s", line->str);
    }
  for (guint page = 0; page < n_pages; page++)
    {
      g_autofree char *name = g_strdup_printf ("P%u", page);
      g_autoptr (GPtrArray) frames =
          ls_image_array_copy (ls_page_get_drawing (panel_page (project, name)));

      if (g_rand_int_range (random, 0, 10) < (has_time ? 5 : 8))
        add_random_action (project, random, page, n_pages, 0);
      if (!has_time || g_rand_boolean (random))
        continue;
      add_random_action (project, random, page, n_pages,
                         2 * TICK_MS * g_rand_int_range (random, 1, MAX_TICKS / 2 + 1));
      g_ptr_array_add (frames, g_object_ref (g_ptr_array_index (frames, 0)));
      if (g_rand_int_range (random, 0, 3) == 0)
        ls_page_set_drawing (panel_page (project, name), frames);
    }
  return project;
}

static void
assert_same_showings (World *world, LsProof *proof, LsScreenTable *table)
{
  LsList *pages = ls_project_get_pages (world->project);
  guint question = 0;

  for (guint page = 0; page < ls_list_get_length (pages); page++)
    for (guint sw = 0; sw < ls_memory_get_switches (world->memory); sw++)
      {
        guint fact = ls_machine_find_fact (proof->machine, sw, page);
        gboolean shown = FALSE;

        for (guint i = 0; i < world->states->len; i++)
          shown |= ((State *) world->states->pdata[i])->pages[sw] == ls_list_get (pages, page);
        g_assert_cmpint (fact != LS_NO_FACT && proof->fact_is_shown[fact], ==, shown);
      }
  for (guint screen = 0; screen < ls_screen_table_get_length (table); screen++)
    {
      LsVerdict verdict = ls_screen_table_get (table, screen)->is_known
                              ? g_array_index (proof->questions, LsQuestion, question++).shown
                              : LS_VERDICT_NO;
      gboolean shown = FALSE;

      for (guint i = 0; i < world->states->len; i++)
        shown |= shows (world->states->pdata[i],
                        ls_list_get (ls_project_get_screens (world->project), screen));
      g_assert_cmpint (verdict, ==, shown ? LS_VERDICT_YES : LS_VERDICT_NO);
    }
}

static void
assert_same_dead_ends (World *world, LsProof *proof)
{
  guint nearest = G_MAXUINT;

  for (guint i = 0; i < world->states->len; i++)
    if (!((State *) world->states->pdata[i])->gets_home)
      nearest = MIN (nearest, ((State *) world->states->pdata[i])->distance);
  g_assert_true (proof->found_dead_ends);
  g_assert_cmpint (proof->dead_ends->len > 0, ==, nearest != G_MAXUINT);

  for (guint i = 0; i < proof->dead_ends->len; i++)
    {
      GArray *steps = g_array_index (proof->dead_ends, LsDeadEnd, i).steps;
      g_autoptr (LsEmulator) emulator = ls_emulator_new_running (world->memory);

      for (guint s = 0; s < steps->len; s++)
        {
          g_assert_true (visit (world, emulator, 0)->gets_home);
          ls_emulator_run_step (emulator, g_array_index (steps, LsStep, s));
        }
      g_assert_false (visit (world, emulator, 0)->gets_home);
      if (i == 0 && !world->has_time)
        g_assert_cmpuint (steps->len, ==, nearest);
    }
}

/* The effects that lose the way home, with the lengths of their shortest ways. */
static guint64
sum_dead_ends (LsProof *proof)
{
  guint64 sum = 0;

  for (guint i = 0; i < proof->dead_ends->len; i++)
    {
      const LsDeadEnd *end = &g_array_index (proof->dead_ends, LsDeadEnd, i);

      sum +=
          (guint64) end->steps->len
          << (3 * ls_machine_get_fact (proof->machine, end->move.fact)->effects[end->move.trigger]);
    }
  return sum;
}

/* Returns whether the project has a dead end. */
static gboolean
compare (const char *controller, gboolean has_time, guint32 seed)
{
  g_autoptr (LsProject) project = make_random_project (controller, has_time, seed);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsMachine) machine = ls_machine_new (memory);
  g_autoptr (LsScreenTable) table = ls_screen_table_new (project, memory, machine, FALSE);
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func (free_state);
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  World world = { project, memory, has_time, states, known };
  guint64 sum = 0;

  g_test_message ("seed %u", seed);
  explore (&world);
  for (LsMethods method = LS_METHOD_ENUMERATE; method <= LS_METHOD_FORWARD; method <<= 1)
    {
      g_autoptr (LsProof) proof = ls_proof_new (machine);

      for (guint i = 0; i < ls_screen_table_get_length (table); i++)
        if (ls_screen_table_get (table, i)->is_known)
          ls_proof_ask (proof, &ls_screen_table_get (table, i)->part);
      ls_proof_run (proof, method, NULL);
      if (proof->ignored_races)
        continue;

      assert_same_showings (&world, proof, table);
      /* Brute force knows nothing of splashes. */
      if (ls_panel_state_includes (ls_machine_get_start (machine), &proof->home))
        assert_same_dead_ends (&world, proof);
      if (method == LS_METHOD_ENUMERATE)
        sum = sum_dead_ends (proof);
      g_assert_cmpuint (sum_dead_ends (proof), ==, sum);
    }
  return sum != 0;
}

static void
test_agreement (gconstpointer controller)
{
  gboolean has_time = ls_controllers_find (controller, NULL)->can & LS_CAN_TIME_OUT ? TRUE : FALSE;
  guint n_seeds = g_test_thorough () ? 3000 : 100, n_dead = 0;

  for (guint32 seed = 0; seed < n_seeds; seed++)
    n_dead += compare (controller, has_time, seed);
  g_assert_cmpuint (n_dead, >, n_seeds / 10);
  g_assert_cmpuint (n_dead, <, n_seeds * 9 / 10);
}

static void
test_without_a_proof (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c1603", 2, "Main = A B; Both = C D; A > 1:C; C > 1:A; B > 2:D");
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsMachine) machine = ls_machine_new (memory);
  g_autoptr (LsScreenTable) table = ls_screen_table_new (project, memory, machine, FALSE);
  g_autoptr (LsProof) proof = ls_proof_new (machine);
  g_autofree char *steps = NULL;

  ls_proof_ask (proof, &ls_screen_table_get (table, 1)->part);
  ls_proof_run (proof, 0, NULL);
  g_assert_false (proof->found_dead_ends);
  g_assert_cmpint (g_array_index (proof->questions, LsQuestion, 0).shown, ==, LS_VERDICT_UNKNOWN);
  g_assert_cmpuint (proof->dead_ends->len, ==, 1);
  steps = ls_steps_to_string (g_array_index (proof->dead_ends, LsDeadEnd, 0).steps);
  g_assert_cmpstr (steps, ==, "tap:2");
}

LS_TESTS
{
  g_test_add_func ("/proof/plain-dead-ends-are-found-where-no-method-finishes",
                   test_without_a_proof);
  g_test_add_data_func ("/proof/agrees-with-brute-force/is-c1603", "is-c1603", test_agreement);
  g_test_add_data_func ("/proof/agrees-with-brute-force/is-c3201", "is-c3201", test_agreement);
  g_test_add_data_func ("/proof/agrees-with-brute-force/with-timers", "is-dev-kit-7",
                        test_agreement);
}
