/* Seeded projects that remember, against an interpreter of what docs/file-format.md says they mean.
 * It shares nothing with the compiler but the model's getters. */
#include "analysis/graph/ls-graph.h"
#include "analysis/proof/ls-proof.h"
#include "device/ls-expansion.h"
#include "support/ls-random-project.h"
#include "support/ls-rig.h"

#define MAX_SCREENS 4
#define MAX_SEARCHED_STATES 1500
#define N_SWITCHES 6 /* at most; the seeds with more are passed over */
#define UNSURE (-1)

typedef struct
{
  gintptr screen;
  LsPage *shown[N_SWITCHES];
  LsPage *noted[MAX_SCREENS][N_SWITCHES];
} Panel;

static Panel
power_up (LsProject *project)
{
  LsScreen *start = ls_project_get_start (project);
  Panel panel = { ls_list_index_of (ls_project_get_screens (project), start) };

  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    panel.shown[sw] = ls_screen_get_page (start, sw);
  return panel;
}

/* Returns the switches on which it put a page. */
static LsSwitchSet
act (LsProject *project, Panel *panel, guint actor, LsTrigger trigger)
{
  LsList *screens = ls_project_get_screens (project);
  LsAction *action = panel->shown[actor] ? ls_page_get_action (panel->shown[actor], trigger) : NULL;
  LsScreen *next = ls_action_get_screen (action), *current = ls_list_get (screens, panel->screen);
  LsSwitchSet put = 0;

  for (guint sw = 0; next != NULL && sw < N_SWITCHES; sw++)
    if (ls_screen_get_remember (current) >> sw & 1)
      panel->noted[panel->screen][sw] = panel->shown[sw];
  if (next != NULL)
    panel->screen = ls_list_index_of (screens, next);
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      LsPage *page = ls_action_get_page (action, sw);

      if (page == NULL && next != NULL && !(ls_screen_get_keep (next) >> sw & 1))
        page = panel->noted[panel->screen][sw] != NULL ? panel->noted[panel->screen][sw]
                                                       : ls_screen_get_page (next, sw);
      if (page != NULL)
        {
          panel->shown[sw] = page;
          put |= ls_switch_set_of (sw);
        }
    }
  return put;
}

/* NULL for a seed that is of no use. */
static LsProject *
make_project (const char *id, guint32 seed, LsMemory **memory)
{
  g_autoptr (LsProject) project = ls_random_project (ls_controllers_find (id, NULL), seed, 9);
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  LsList *screens = ls_project_get_screens (project);

  if (ls_project_get_switches (project) > N_SWITCHES)
    return NULL;
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      ls_screen_set_remember (ls_list_get (screens, i),
                              g_rand_int_range (rand, 0, 1 << N_SWITCHES));
      if (g_rand_int_range (rand, 0, 8) == 0)
        ls_screen_set_keep (ls_list_get (screens, i), 1 << g_rand_int_range (rand, 0, 2));
    }
  *memory = ls_compile (project);
  return ls_memory_check_sound (*memory, NULL) && ls_memory_get_expanded (*memory) != *memory
             ? g_steal_pointer (&project)
             : NULL;
}

typedef struct
{
  LsProject *project;
  LsMemory *memory;
  LsEmulator *emulator;
  Panel panel;
  int left_ms[N_SWITCHES]; /* until the `after` action; 0 where there is none */
  gboolean was_warned;     /* that carrying restarts some timer */
} Run;

static int
get_delay (LsPage *page)
{
  return page != NULL && ls_page_get_action (page, LS_TRIGGER_TIMER) != NULL
             ? (int) (ls_page_get_frames (page)->len * ls_page_get_wanted_ms (page))
             : 0;
}

/* What a press does to a timer in mid-run differs among controllers, and is not the file's to say.
 */
static void
fire (Run *run, guint actor, LsTrigger trigger)
{
  LsSwitchSet put = act (run->project, &run->panel, actor, trigger);

  for (guint sw = 0; sw < N_SWITCHES; sw++)
    if (ls_switch_set_has (put, sw) || (trigger == LS_TRIGGER_TIMER && sw == actor))
      run->left_ms[sw] = get_delay (run->panel.shown[sw]);
    else if (run->left_ms[sw] != get_delay (run->panel.shown[sw])
             && (trigger == LS_TRIGGER_PRESS || run->was_warned))
      run->left_ms[sw] = UNSURE;
}

static void
wait_for_time_out (Run *run)
{
  int wait = G_MAXINT, first = -1;

  for (int sw = 0; sw < N_SWITCHES; sw++)
    if (run->left_ms[sw] == UNSURE || run->left_ms[sw] == wait)
      return;
    else if (run->left_ms[sw] != 0 && run->left_ms[sw] < wait)
      wait = run->left_ms[first = sw];
  if (first < 0)
    return;
  for (guint sw = 0; sw < N_SWITCHES; sw++)
    run->left_ms[sw] -= run->left_ms[sw] != 0 ? wait : 0;
  ls_emulator_advance (run->emulator, LS_MS (wait));
  fire (run, first, LS_TRIGGER_TIMER);
}

static void
assert_same (Run *run)
{
  for (guint sw = 0; sw < ls_project_get_switches (run->project); sw++)
    {
      LsAddress address = ls_emulator_get_address (run->emulator, sw);
      LsPage *page = run->panel.shown[sw];

      g_assert_cmpstr (ls_memory_get_page_name (run->memory, address), ==,
                       page != NULL ? ls_page_get_name (page) : NULL);
    }
}

static void
assert_legends (Run *run)
{
  for (guint sw = 0; sw < ls_project_get_switches (run->project); sw++)
    {
      LsOrigin origin =
          ls_memory_get_origin (run->memory, ls_emulator_get_address (run->emulator, sw));

      if (run->panel.shown[sw] != NULL)
        g_assert_true (ls_image_equal (ls_emulator_get_face (run->emulator, sw).image,
                                       ls_page_get_frame (run->panel.shown[sw], origin.frame)));
    }
}

static void
walk (LsProject *project, LsMemory *memory, LsEmulator *emulator, guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autofree char *findings = ls_findings_to_string (ls_memory_get_findings (memory));
  Run run = { project, memory, emulator, power_up (project),
              .was_warned = strstr (findings, "starts its time again") != NULL };

  for (guint sw = 0; sw < N_SWITCHES; sw++)
    run.left_ms[sw] = get_delay (run.panel.shown[sw]);
  assert_same (&run);
  for (guint i = 0; i < 200; i++)
    {
      guint sw = g_rand_int_range (rand, 0, (int) ls_project_get_switches (project) + 1);

      if (sw == ls_project_get_switches (project))
        wait_for_time_out (&run);
      else
        {
          ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, sw });
          fire (&run, sw, LS_TRIGGER_PRESS);
        }
      assert_same (&run);
    }
  assert_legends (&run);
}

static guint
count_seeds (guint quick)
{
  return g_test_thorough () ? 30 * quick : quick;
}

static void
test_downloaded_panel (gconstpointer id)
{
  for (guint32 seed = 1, n_run = 0; n_run < count_seeds (25); seed++)
    {
      g_autoptr (LsMemory) memory = NULL;
      g_autoptr (LsProject) project = make_project (id, seed, &memory);
      g_autoptr (LsMemory) held = NULL;
      g_autoptr (LsEmulator) emulator = NULL;
      g_autoptr (LsRig) rig = NULL;

      if (project == NULL)
        continue;
      g_test_message ("seed %u", seed);
      /* Downloads are the slow part. What one leaves is started afresh, so its timers are too. */
      if (n_run++ % 5 == 0)
        {
          rig = ls_rig_new (id);
          ls_rig_download (rig, memory, (LsDownloadOptions){ LS_SCOPE_EVERYTHING });
          held = ls_emulator_dump (rig->emulator);
          ls_memory_set_switches (held, ls_project_get_switches (project));
        }
      emulator = rig != NULL && ls_emulator_get_next_timer (rig->emulator) == LS_TIME_NEVER
                     ? g_object_ref (rig->emulator)
                     : ls_emulator_new_running (held != NULL ? held : memory);
      walk (project, memory, emulator, seed);
    }
}

static guint
find_or_add (GPtrArray *states, GHashTable *numbers, const Panel *panel)
{
  g_autoptr (GBytes) key = g_bytes_new (panel, sizeof *panel);

  if (!g_hash_table_contains (numbers, key))
    {
      g_hash_table_insert (numbers, key, GUINT_TO_POINTER (states->len));
      g_ptr_array_add (states, g_bytes_ref (key));
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (numbers, key));
}

static gboolean
is_home (const Panel *panel, const Panel *start)
{
  for (guint sw = 0; sw < N_SWITCHES; sw++)
    if (start->shown[sw] != NULL && start->shown[sw] != panel->shown[sw])
      return FALSE;
  return TRUE;
}

/* Visits every state. Adds the pages that show to @shown; unknown where the states are too many. */
static LsVerdict
has_dead_end (LsProject *project, GHashTable *shown)
{
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_bytes_hash, g_bytes_equal);
  g_autofree guint *next = g_new (guint, MAX_SEARCHED_STATES * N_SWITCHES);
  gboolean gets_home[MAX_SEARCHED_STATES];
  Panel start = power_up (project);
  guint n_home = 0, before;

  find_or_add (states, numbers, &start);
  for (guint i = 0; i < states->len; i++)
    for (guint sw = 0; sw < N_SWITCHES; sw++)
      {
        Panel panel = *(const Panel *) g_bytes_get_data (states->pdata[i], NULL);

        if (i == MAX_SEARCHED_STATES)
          return LS_VERDICT_UNKNOWN;
        gets_home[i] = is_home (&panel, &start);
        if (panel.shown[sw] != NULL)
          g_hash_table_add (shown, panel.shown[sw]);
        act (project, &panel, sw, LS_TRIGGER_PRESS);
        next[i * N_SWITCHES + sw] = find_or_add (states, numbers, &panel);
      }
  do
    {
      before = n_home;
      n_home = 0;
      for (guint i = states->len; i-- > 0; n_home += gets_home[i])
        for (guint sw = 0; sw < N_SWITCHES; sw++)
          gets_home[i] |= gets_home[next[i * N_SWITCHES + sw]];
    }
  while (n_home != before);
  return n_home < states->len ? LS_VERDICT_YES : LS_VERDICT_NO;
}

static void
test_checks_are_exact (void)
{
  guint n_with[3] = { 0 };

  for (guint32 seed = 1; MIN (n_with[LS_VERDICT_YES], n_with[LS_VERDICT_NO]) < count_seeds (12);
       seed++)
    {
      g_autoptr (LsMemory) memory = NULL;
      g_autoptr (LsProject) project = make_project ("is-c3201", seed, &memory);
      g_autoptr (GHashTable) shown = g_hash_table_new (NULL, NULL);
      LsVerdict verdict = project != NULL ? has_dead_end (project, shown) : LS_VERDICT_UNKNOWN;
      g_autoptr (LsMachine) machine =
          verdict != LS_VERDICT_UNKNOWN ? ls_machine_new (memory) : NULL;

      n_with[verdict]++;
      g_test_message ("seed %u", seed);
      for (LsMethods method = 1; machine != NULL && method <= LS_METHOD_FORWARD; method <<= 1)
        {
          g_autoptr (LsProof) proof = ls_proof_new (machine);

          ls_proof_run (proof, method, NULL);
          if (proof->found_dead_ends)
            g_assert_cmpint (proof->dead_ends->len > 0, ==, verdict == LS_VERDICT_YES);
          g_assert_true (proof->found_dead_ends || method == LS_METHOD_BACKWARD);
        }
      for (guint page = 0; machine != NULL && page < ls_memory_get_n_pages (memory); page++)
        {
          gboolean shows = FALSE;

          for (guint sw = 0; sw < N_SWITCHES; sw++)
            shows |= ls_machine_find_fact (machine, sw, (int) page) != LS_NO_FACT;
          g_assert_cmpint (
              shows, ==,
              g_hash_table_contains (shown, ls_list_get (ls_project_get_pages (project), page)));
        }
    }
}

/* No variant is idle, a search that is cut short claims no more than there are, and the graph's
 * steps lead to its cards. */
static void
test_variants (void)
{
  for (guint32 seed = 1, n_run = 0; n_run < count_seeds (30); seed++)
    {
      g_autoptr (LsMemory) memory = NULL;
      g_autoptr (LsProject) project = make_project ("is-c3201", seed, &memory);
      LsSwitchSet remember[MAX_SCREENS] = { 0 };

      if (project == NULL)
        continue;
      n_run++;
      g_test_message ("seed %u", seed);

      LsMemory *expanded = ls_memory_get_expanded (memory);
      g_autoptr (LsMachine) machine = ls_machine_new (expanded);
      g_autofree guint *counts = g_new0 (guint, ls_memory_get_n_pages (memory));
      for (guint i = 0; i < ls_memory_get_n_pages (expanded); i++)
        {
          gboolean shows = i < ls_memory_get_n_pages (memory);

          for (guint sw = 0; sw < N_SWITCHES; sw++)
            shows |= ls_machine_find_fact (machine, sw, (int) i) != LS_NO_FACT;
          g_assert_true (shows);
          counts[ls_memory_get_variant (memory, i).page]++;
        }

      for (guint i = 0; i < ls_list_get_length (ls_project_get_screens (project)); i++)
        remember[i] = ls_screen_get_remember (ls_list_get (ls_project_get_screens (project), i));
      g_autoptr (LsExpansion) cut =
          ls_expansion_new (project, ls_project_get_switches (project), remember,
                            ls_machine_count_facts (machine) - 1);
      for (guint page = 0; page < ls_memory_get_n_pages (memory); page++)
        g_assert_cmpuint (ls_expansion_count_variants (cut, page), <=, counts[page]);

      g_autoptr (LsGraph) graph = ls_graph_new (project, memory, LS_GRAPH_SCREENS, NULL);
      for (guint node = 0; node < ls_graph_count_nodes (graph); node++)
        {
          g_autoptr (GArray) steps = ls_graph_list_steps (graph, node);
          Panel panel = power_up (project);

          for (guint i = 0; steps != NULL && i < steps->len; i++)
            act (project, &panel, g_array_index (steps, LsStep, i).sw, LS_TRIGGER_PRESS);
          for (guint sw = 0; steps != NULL && sw < N_SWITCHES; sw++)
            g_assert_true (
                panel.shown[sw]
                == ls_graph_get_page (graph, ls_graph_get_node (graph, node)->pages[sw]));
        }
    }
}

LS_TESTS
{
  static const char *const ids[] = { "is-c1603",     "is-c3201",     "is-c32g1",
                                     "is-dev-kit-2", "is-dev-kit-7", "is-dev-kit-7d" };

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_autofree char *path = g_strconcat ("/remember/meaning/downloaded-panel/", ids[i], NULL);

      g_test_add_data_func (path, ids[i], test_downloaded_panel);
    }
  g_test_add_func ("/remember/meaning/checks-are-exact", test_checks_are_exact);
  g_test_add_func ("/remember/meaning/variants-and-graph", test_variants);
}
