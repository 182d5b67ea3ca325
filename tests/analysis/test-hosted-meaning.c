/* Seeded hosted projects, against a model of what docs/hosted.md says they mean. The model counts
 * ticks, and shares nothing with the engine but the project's getters. */
#include "analysis/proof/ls-proof.h"
#include "device/ls-compile.h"
#include "device/ls-host.h"
#include "model/ls-trigger.h"
#include "support/ls-random-project.h"
#include "support/ls-test.h"

#define TICK_MS 70
#define MAX_SCREENS 4
#define N_SWITCHES 4 /* at most */
#define MAX_SEARCHED_STATES 800

typedef struct
{
  LsPage *shown[N_SWITCHES];
  LsPage *noted[MAX_SCREENS][N_SWITCHES];
  guint8 age[N_SWITCHES];     /* in ticks */
  guint8 holding[N_SWITCHES]; /* the ticks until a hold; 0 where none is to come */
  guint8 is_down[N_SWITCHES];
  guint32 screen;
} Model;

static Model
power_up (LsProject *project)
{
  LsScreen *start = ls_project_get_start (project);
  Model model = { .screen = ls_list_index_of (ls_project_get_screens (project), start) };

  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    model.shown[sw] = ls_screen_get_page (start, sw);
  return model;
}

static LsAction *
get_action (const Model *model, guint sw, LsTrigger trigger)
{
  return model->shown[sw] != NULL ? ls_page_get_action (model->shown[sw], trigger) : NULL;
}

static void
run_action (LsProject *project, Model *model, LsAction *action)
{
  LsScreen *old = ls_list_get (ls_project_get_screens (project), model->screen);
  LsScreen *new = ls_action_get_screen (action);
  guint n_switches = ls_project_get_switches (project);
  LsPage *put[N_SWITCHES] = { NULL };

  if (new != NULL)
    {
      LS_FOR_EACH_SWITCH (sw, ls_screen_get_remember (old) & ls_switch_set_all (n_switches))
        model->noted[model->screen][sw] = model->shown[sw];
      model->screen = ls_list_index_of (ls_project_get_screens (project), new);
      LS_FOR_EACH_SWITCH (sw, ls_switch_set_all (n_switches) & ~ls_screen_get_keep (new))
        put[sw] = model->noted[model->screen][sw] != NULL ? model->noted[model->screen][sw]
                                                          : ls_screen_get_page (new, sw);
    }
  for (guint sw = 0; sw < n_switches; sw++)
    {
      LsPage *page =
          ls_action_get_page (action, sw) != NULL ? ls_action_get_page (action, sw) : put[sw];

      if (page == NULL)
        continue;
      if (page != model->shown[sw])
        model->holding[sw] = 0;
      model->shown[sw] = page;
      model->age[sw] = 0;
    }
}

static guint
count_ticks (LsPage *page)
{
  return page != NULL ? ls_page_get_frames (page)->len * ls_page_get_wanted_ms (page) / TICK_MS : 0;
}

static void
tick (LsProject *project, Model *model)
{
  gboolean holds[N_SWITCHES];

  for (guint sw = 0; sw < N_SWITCHES; sw++)
    {
      model->age[sw] += count_ticks (model->shown[sw]) != 0;
      holds[sw] = model->holding[sw] == 1;
      model->holding[sw] -= model->holding[sw] > 1;
    }
  for (guint sw = 0; sw < N_SWITCHES; sw++)
    {
      if (holds[sw] && model->holding[sw] != 0)
        {
          model->holding[sw] = 0;
          run_action (project, model, get_action (model, sw, LS_TRIGGER_HOLD));
        }
      if (model->age[sw] != 0 && model->age[sw] == count_ticks (model->shown[sw]))
        {
          model->age[sw] = 0;
          run_action (project, model, get_action (model, sw, LS_TRIGGER_TIMER));
        }
    }
}

static void
set_down (LsProject *project, Model *model, guint sw, gboolean down)
{
  gboolean was_holding = model->holding[sw] != 0;

  if (model->is_down[sw] == down)
    return;
  model->is_down[sw] = down;
  model->holding[sw] = 0;
  if (down && get_action (model, sw, LS_TRIGGER_HOLD) != NULL)
    model->holding[sw] = ls_page_get_hold_ms (model->shown[sw]) / TICK_MS;
  else if (down || was_holding)
    run_action (project, model, get_action (model, sw, LS_TRIGGER_PRESS));
}

static void
run_step (LsProject *project, Model *model, LsStep step)
{
  for (guint i = 0; step.kind == LS_STEP_WAIT && i < step.ms / TICK_MS; i++)
    tick (project, model);
  if (step.contact != LS_CONTACT_MIDDLE)
    run_action (project, model, get_action (model, step.sw, ls_trigger_of_contact (step.contact)));
  if (step.contact == LS_CONTACT_MIDDLE && (step.kind == LS_STEP_TAP || step.kind == LS_STEP_DOWN))
    set_down (project, model, step.sw, TRUE);
  if (step.contact == LS_CONTACT_MIDDLE && (step.kind == LS_STEP_TAP || step.kind == LS_STEP_UP))
    set_down (project, model, step.sw, FALSE);
}

static LsProject *
make_remembering (const LsController *controller, GRand *rand)
{
  LsProject *project = ls_random_project (controller, g_rand_int (rand), 8);
  LsList *screens = ls_project_get_screens (project);

  while (ls_project_get_switches (project) > N_SWITCHES)
    {
      g_object_unref (project);
      project = ls_random_project (controller, g_rand_int (rand), 8);
      screens = ls_project_get_screens (project);
    }
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      ls_screen_set_remember (ls_list_get (screens, i), g_rand_int_range (rand, 0, 16) | (i == 0));
      if (g_rand_int_range (rand, 0, 5) == 0)
        ls_screen_set_keep (ls_list_get (screens, i),
                            ls_switch_set_of (g_rand_int_range (rand, 0, 3)));
    }
  return project;
}

/* One page in @rarity gets each of frames, a time-out and a hold, whatever its controller can do.
 */
static LsProject *
make_hosted (const LsController *controller, GRand *rand, int rarity)
{
  LsProject *project = make_remembering (controller, rand);
  LsList *pages = ls_project_get_pages (project);

  ls_project_set_hosted (project, TRUE);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      g_autoptr (GPtrArray) frames = ls_image_array_new ();

      for (int n = g_rand_int_range (rand, 0, rarity) == 0 ? 3 : 1; n > 0; n--)
        {
          g_ptr_array_add (frames, ls_image_copy (ls_page_get_frame (page, 0)));
          ls_image_set_pixel (frames->pdata[frames->len - 1], g_rand_int_range (rand, 0, 3), 0,
                              ls_image_get_ink (frames->pdata[0]));
        }
      ls_page_set_drawing (page, frames);
      ls_page_set_frame_ms (page, TICK_MS * g_rand_int_range (rand, 1, 4));
      ls_page_set_hold_ms (page, TICK_MS * g_rand_int_range (rand, 1, 4));
      for (guint k = 0; k < 2; k++)
        {
          LsPage *other =
              ls_list_get (pages, g_rand_int_range (rand, 0, ls_list_get_length (pages)));

          ls_page_set_action (page, k == 0 ? LS_TRIGGER_TIMER : LS_TRIGGER_HOLD,
                              g_rand_int_range (rand, 0, rarity) == 0
                                  ? ls_page_get_action (other, LS_TRIGGER_PRESS)
                                  : NULL);
        }
    }
  return project;
}

static LsStep
draw_step (GRand *rand, LsProject *project)
{
  LsStep step = { g_rand_int_range (rand, LS_STEP_TAP, LS_STEP_WAIT + 1) };
  LsContact contact = g_rand_int_range (rand, 0, LS_N_CONTACTS);

  if (step.kind == LS_STEP_WAIT)
    step.ms = TICK_MS * g_rand_int_range (rand, 1, 6);
  else
    step.sw = g_rand_int_range (rand, 0, ls_project_get_switches (project));
  if (step.kind == LS_STEP_TAP
      && ls_controller_has_contact (ls_project_get_controller (project), step.sw, contact))
    step.contact = contact;
  return step;
}

static void
assert_shows (LsProject *project, const Model *model, LsEmulator *emulator, gboolean with_pixels)
{
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      LsOrigin origin = ls_emulator_get_origin (emulator, sw);
      LsPage *page = model->shown[sw];

      g_assert_cmpint (origin.page, ==,
                       page != NULL ? ls_list_index_of (ls_project_get_pages (project), page) : -1);
      if (count_ticks (page) != 0)
        g_assert_cmpuint (origin.frame, ==,
                          model->age[sw] * TICK_MS / ls_page_get_wanted_ms (page));
      if (page != NULL && with_pixels)
        g_assert_true (ls_image_equal (ls_emulator_get_face (emulator, sw).image,
                                       ls_page_get_frame (page, origin.frame)));
    }
}

static guint
count_seeds (guint quick)
{
  return g_test_thorough () ? 40 * quick : quick;
}

static void
test_engine (gconstpointer controller)
{
  for (guint32 seed = 0; seed < count_seeds (5); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (LsProject) project = make_hosted (controller, rand, 3);
      g_autoptr (LsMemory) memory = ls_compile (project);
      g_autoptr (LsEmulator) emulator = ls_host_new_emulator (memory);
      g_autoptr (LsEmulator) bare = ls_emulator_new_running (memory);
      g_autoptr (LsEmulator) untouched = ls_emulator_copy (bare);
      g_autoptr (LsMemory) again = NULL;
      g_autoptr (GError) error = NULL;
      Model model = power_up (project);

      g_test_message ("seed %u", seed);
      ls_memory_check_sound (memory, &error);
      g_assert_no_error (error);
      for (guint i = 0; i < 150; i++)
        {
          LsStep step = draw_step (rand, project);

          assert_shows (project, &model, emulator, i % 25 == 0);
          run_step (project, &model, step);
          ls_emulator_run_step (emulator, step);
          ls_emulator_run_step (bare, step);
          for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
            g_assert_cmpuint (ls_emulator_get_address (bare, sw), ==,
                              ls_emulator_get_address (untouched, sw));
        }

      /* A file that was saved after the download must still find every frame where it went. */
      ls_compile_keep_addresses (project, memory);
      again = ls_compile (project);
      for (guint i = 0; i < ls_memory_get_n_pages (memory); i++)
        {
          const LsProgramPage *first = ls_program_get_page (ls_memory_get_program (memory), i);
          const LsProgramPage *second = ls_program_get_page (ls_memory_get_program (again), i);

          g_assert_cmpmem (first->addresses, first->n_frames * sizeof (LsAddress),
                           second->addresses, second->n_frames * sizeof (LsAddress));
        }
    }
}

/* What a press does to a timer in mid-run differs among controllers, so the waits come last. */
static void
test_same_as_unhosted (gconstpointer data)
{
  const LsController *controller = data;

  for (guint32 seed = 0, n_run = 0; n_run < count_seeds (5); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (LsProject) project = make_remembering (controller, rand);
      g_autoptr (LsMemory) own = ls_compile (project), hosted = NULL;
      g_autoptr (LsEmulator) alone = NULL, with_host = NULL;
      g_autofree char *findings = ls_findings_to_string (ls_memory_get_findings (own));
      gboolean waits = (controller->can & LS_CAN_TIME_OUT) != 0
                       && strstr (findings, "starts its time again") == NULL;

      if (!ls_memory_check_sound (own, NULL))
        continue;
      n_run++;
      g_test_message ("seed %u", seed);
      ls_project_set_hosted (project, TRUE);
      hosted = ls_compile (project);
      alone = ls_host_new_emulator (own);
      with_host = ls_host_new_emulator (hosted);
      for (guint i = 0; i < (waits ? 120 : 100); i++)
        {
          LsStep step;

          do
            step = draw_step (rand, project);
          while (step.kind != (i < 100 ? LS_STEP_TAP : LS_STEP_WAIT));
          ls_emulator_run_step (alone, step);
          ls_emulator_run_step (with_host, step);
          for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
            g_assert_cmpint (ls_emulator_get_origin (alone, sw).page, ==,
                             ls_emulator_get_origin (with_host, sw).page);
        }
    }
}

typedef struct
{
  GPtrArray *states; /* of GBytes with a Model */
  GHashTable *numbers;
  GArray *next; /* for each state, where each of its N_MOVES leads */
} Search;

/* A tap and a hold for each switch, and a tick. */
#define N_MOVES (2 * N_SWITCHES + 1)

static guint
number_state (Search *search, const Model *model)
{
  GBytes *key = g_bytes_new (model, sizeof *model);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (search->numbers, key));

  if (number != 0)
    {
      g_bytes_unref (key);
      return number - 1;
    }
  g_ptr_array_add (search->states, key);
  g_hash_table_insert (search->numbers, key, GUINT_TO_POINTER (search->states->len));
  return search->states->len - 1;
}

static const Model *
get_state (Search *search, guint number)
{
  return g_bytes_get_data (search->states->pdata[number], NULL);
}

static gboolean
explore (Search *search, LsProject *project)
{
  Model start = power_up (project);

  number_state (search, &start);
  for (guint i = 0; i < search->states->len && i < MAX_SEARCHED_STATES; i++)
    for (guint move = 0; move < N_MOVES; move++)
      {
        Model model = *get_state (search, i);
        guint sw = move / 2, next;

        if (sw == N_SWITCHES)
          tick (project, &model);
        else if (move % 2 == 0 || get_action (&model, sw, LS_TRIGGER_HOLD) != NULL)
          {
            set_down (project, &model, sw, TRUE);
            for (guint n = move % 2 * model.holding[sw]; n > 0; n--)
              tick (project, &model);
            set_down (project, &model, sw, FALSE);
          }
        next = number_state (search, &model);
        g_array_append_val (search->next, next);
      }
  return search->states->len <= MAX_SEARCHED_STATES;
}

static gboolean
has_fact (LsProject *project, const LsMachine *machine, const Model *model, guint number)
{
  const LsFact *fact = ls_machine_get_fact (machine, number);

  return model->shown[fact->sw]
         == (fact->page >= 0 ? ls_list_get (ls_project_get_pages (project), fact->page) : NULL);
}

/* Returns whether every state does. */
static gboolean
mark_ways_home (Search *search, LsProject *project, LsProof *proof, gboolean *gets_home)
{
  guint n_home = 0, before;

  for (guint i = 0; i < search->states->len; i++)
    {
      gets_home[i] = TRUE;
      for (guint sw = 0; sw < N_SWITCHES; sw++)
        gets_home[i] &=
            proof->home.facts[sw] == LS_NO_FACT
            || has_fact (project, proof->machine, get_state (search, i), proof->home.facts[sw]);
    }
  do
    {
      before = n_home;
      n_home = 0;
      for (guint i = search->states->len; i-- > 0; n_home += gets_home[i])
        for (guint move = 0; move < N_MOVES; move++)
          gets_home[i] |= gets_home[g_array_index (search->next, guint, i * N_MOVES + move)];
    }
  while (n_home != before);
  return n_home == search->states->len;
}

static void
test_checks_are_exact (void)
{
  guint n_sound = 0, n_with_dead_ends = 0;

  for (guint32 seed = 0; MIN (n_sound, n_with_dead_ends) < count_seeds (30); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (LsProject) project =
          make_hosted (ls_controllers_find ("is-c1603", NULL), rand, seed % 2 == 0 ? 5 : 1000);
      g_autoptr (GPtrArray) states =
          g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
      g_autoptr (GHashTable) numbers = g_hash_table_new (g_bytes_hash, g_bytes_equal);
      g_autoptr (GArray) next = g_array_new (FALSE, FALSE, sizeof (guint));
      g_autoptr (LsMemory) memory = ls_compile (project);
      g_autoptr (LsMachine) machine = ls_machine_new (memory);
      g_autoptr (LsProof) proof = ls_proof_new (machine);
      Search search = { states, numbers, next };
      gboolean gets_home[MAX_SEARCHED_STATES], is_sound;

      if (!explore (&search, project))
        continue;
      g_test_message ("seed %u", seed);
      ls_proof_run (proof, LS_METHOD_ANY, NULL);
      g_assert_true (proof->found_dead_ends && !proof->assumed_pages);
      is_sound = mark_ways_home (&search, project, proof, gets_home);
      for (guint i = 0; i < proof->dead_ends->len; i++)
        {
          GArray *steps = g_array_index (proof->dead_ends, LsDeadEnd, i).steps;
          Model model = power_up (project);

          for (guint k = 0; k < steps->len; k++)
            run_step (project, &model, g_array_index (steps, LsStep, k));
          g_assert_false (gets_home[number_state (&search, &model)]);
        }
      if (proof->ignored_races)
        continue;
      g_assert_cmpint (proof->dead_ends->len == 0, ==, is_sound);
      n_sound += is_sound;
      n_with_dead_ends += !is_sound;
      for (guint fact = 0; fact < ls_machine_count_facts (machine); fact++)
        {
          gboolean shows = FALSE;

          for (guint i = 0; i < states->len && !shows; i++)
            shows = has_fact (project, machine, get_state (&search, i), fact);
          g_assert_cmpint (proof->fact_is_shown[fact], ==, shows);
        }
    }
}

LS_TESTS
{
  for (const LsController *const *controller = ls_controllers_list (); *controller; controller++)
    {
      g_autofree char *engine = g_strconcat ("/hosted/meaning/engine/", (*controller)->id, NULL);
      g_autofree char *same = g_strconcat ("/hosted/meaning/as-unhosted/", (*controller)->id, NULL);

      if ((*controller)->min_switches <= N_SWITCHES)
        g_test_add_data_func (engine, *controller, test_engine);
      if ((*controller)->min_switches <= N_SWITCHES && !(*controller)->needs_host)
        g_test_add_data_func (same, *controller, test_same_as_unhosted);
    }
  g_test_add_func ("/hosted/meaning/checks-are-exact", test_checks_are_exact);
}
