/* A rocker's contacts and a hold, from the step to the graph. */
#include "analysis/ls-check.h"
#include "analysis/ls-scenario-run.h"
#include "analysis/ls-simulation.h"
#include "device/ls-compile.h"
#include "device/ls-host.h"
#include "support/emulator-fixture.h"
#include "support/panels.h"

#define ROCKER "is-eng-kit-8-r"
#define RING                                                                                       \
  "Main = One; One bottom> 1:Two; Two top> 1:One; Two bottom> 1:One; One top> 1:Two; "             \
  "Sub = Leave; Two > Sub; Leave top> Main; Leave > Main"

static LsProject *
new_hosted (guint n_switches, const char *lines)
{
  LsProject *project = panel_new ("is-c3201", n_switches, lines);

  ls_project_set_hosted (project, TRUE);
  return project;
}

static GPtrArray *
check (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  return ls_check (project, memory, NULL);
}

static void
assert_steps (GArray *steps, const char *expected)
{
  g_autofree char *text = ls_steps_to_string (steps);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_steps_name_a_contact (void)
{
  static const char *const spellings[][2] = { { "tap:1.top", "tap:1.top" },
                                              { "DOWN:2.Bottom", "down:2.bottom" },
                                              { "up:1.middle", "up:1" } };
  static const char *const wrong[] = { "tap:1.", "tap:1.left", "tap:.top", "tap:3.top",
                                       "wait:1.top" };
  g_autoptr (GError) error = NULL;
  LsStep step;

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_assert_true (ls_step_parse (spellings[i][0], 2, &step, NULL));

      g_autofree char *text = ls_step_to_string (step);
      g_assert_cmpstr (text, ==, spellings[i][1]);
    }
  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++)
    g_assert_false (ls_step_parse (wrong[i], 2, &step, NULL));

  ls_step_parse ("down:1.top", 1, &step, NULL);
  g_assert_true (ls_step_check_contact (step, ls_controllers_find (ROCKER, NULL), NULL));
  g_assert_false (ls_step_check_contact (step, ls_controllers_find ("is-c1603", NULL), &error));
  ls_assert_contains (error->message, "has only one contact. Use “down:1”.");
}

static void
test_a_trigger_that_the_project_lacks_is_refused (void)
{
  static const char *const cases[][2] = { { "Main = A; A top> Main", "“press_top”" },
                                          { "Main = A; A bottom> Main", "“press_bottom”" },
                                          { "Main = A; A hold> Main", "make the project hosted" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsProject) project = panel_new ("is-c1603", 1, cases[i][0]);
      g_autoptr (GPtrArray) findings = check (project);
      const LsFinding *finding = find_finding (findings, LS_FINDING_UNSUPPORTED);

      g_assert_cmpint (finding->severity, ==, LS_SEVERITY_ERROR);
      g_assert_cmpstr (finding->page, ==, "A");
      ls_assert_contains (finding->message, cases[i][1]);

      /* A host adds the hold, and no contacts. */
      ls_project_set_hosted (project, TRUE);
      g_autoptr (GPtrArray) hosted = check (project);
      g_assert_cmpuint (ls_findings_count (hosted, LS_SEVERITY_ERROR), ==, i < 2);
    }
}

static void
test_dead_ends_give_their_steps (void)
{
  g_autoptr (LsProject) rocker = panel_new (ROCKER, 1, RING "; Leave bottom> 1:Trap");
  g_autoptr (LsProject) hosted = new_hosted (2, "Main = A B; B hold> 2:Trap");
  g_autoptr (GPtrArray) of_rocker = check (rocker);

  assert_steps (find_finding (of_rocker, LS_FINDING_DEAD_END)->steps,
                "tap:1.top tap:1 tap:1.bottom");
  ls_page_set_hold_ms (panel_page (hosted, "B"), 1500);
  g_autoptr (GPtrArray) of_hosted = check (hosted);
  assert_steps (find_finding (of_hosted, LS_FINDING_DEAD_END)->steps, "down:2 wait:1500 up:2");

  panel_edit (hosted, "Trap hold> Main");
  g_autoptr (GPtrArray) mended = check (hosted);
  g_assert_cmpuint (mended->len, ==, 0);
}

static void
test_a_hold_that_a_time_out_forestalls (void)
{
  g_autoptr (LsProject) project =
      new_hosted (1, "Main = A; A > 1:B; B 500> Main; B hold> 1:C; C > Main");
  g_autoptr (GPtrArray) findings = check (project);

  ls_assert_contains (find_finding (findings, LS_FINDING_TIMING)->message,
                      "“B” leaves switch 1 after 500 ms, before its hold of 800 ms");
  ls_page_set_hold_ms (panel_page (project, "B"), 500);
  g_autoptr (GPtrArray) in_time = check (project);
  g_assert_cmpuint (in_time->len, ==, 0);
}

static void
test_a_held_toggle_that_was_moved (void)
{
  g_autoptr (LsProject) project = new_hosted (3, "Main = A B Off; Off hold> 2:On; On hold> 2:Off");
  g_autoptr (GPtrArray) findings = check (project);

  g_assert_cmpstr (find_finding (findings, LS_FINDING_MOVED_TOGGLE)->page, ==, "Off");
}

static void
assert_edge (LsGraph *graph, const char *from, const char *to, const char *label, const char *words)
{
  guint edge = ls_graph_find_edge (graph, ls_graph_find_title (graph, from),
                                   ls_graph_find_title (graph, to));
  g_autofree char *description = ls_graph_describe_edge (graph, edge);

  g_assert_cmpstr (ls_graph_get_edge (graph, edge)->presses, ==, label);
  g_assert_null (ls_graph_get_edge (graph, edge)->timer);
  ls_assert_contains (description, words);
}

static void
test_the_graph_names_the_trigger (void)
{
  g_autoptr (LsProject) rocker = panel_new (ROCKER, 1, RING);
  g_autoptr (LsProject) hosted =
      new_hosted (2, "Main = A B; Sub = C D; A > Sub; B hold> Sub; C > Main");
  g_autoptr (LsGraph) pages = make_graph (rocker, LS_GRAPH_PAGES);
  g_autoptr (LsGraph) screens = make_graph (rocker, LS_GRAPH_SCREENS);
  g_autoptr (LsGraph) held = make_graph (hosted, LS_GRAPH_SCREENS);
  g_autoptr (GArray) way = ls_graph_list_steps (screens, ls_graph_find_title (screens, "Sub"));

  assert_edge (pages, "One", "Two", "top, bottom", "Pressing the bottom of “One” leads to “Two”.");
  assert_edge (held, "Main", "Sub", "1, hold 2", "Holding “B” on switch 2 for 800 ms leads");

  /* Scrolling stays on its screen. */
  g_assert_cmpuint (ls_graph_count_nodes (screens), ==, 2);
  assert_edge (screens, "Main", "Sub", "middle", "Pressing the middle of “Two”");
  assert_edge (screens, "Sub", "Main", "top, middle", "Pressing the top of “Leave”");
  assert_steps (way, "tap:1.top tap:1");
}

static void
on_event (LsSimulation *simulation, const char *text, GString *log)
{
  g_string_append_printf (log, "%s\n", text);
}

static void
simulate (LsSimulation *simulation, const char *steps)
{
  g_auto (GStrv) words = g_strsplit (steps, " ", -1);

  for (char **word = words; *word != NULL; word++)
    {
      LsStep step;

      g_assert_true (ls_step_parse (*word, LS_MAX_SWITCHES, &step, NULL));
      ls_simulation_run_step (simulation, step);
    }
}

static const char *
get_shown (LsSimulation *simulation)
{
  return ls_machine_read_page_name (ls_simulation_get_emulator (simulation),
                                    ls_simulation_get_memory (simulation), 0);
}

static void
assert_recorded (LsSimulation *simulation, LsProject *project, const char *expected)
{
  g_autoptr (LsScenario) scenario = ls_simulation_stop_recording (simulation, project, "Test");
  g_autoptr (GArray) steps = ls_scenario_run_list_steps (scenario, G_MAXUINT);
  g_autoptr (LsScenarioRun) run = ls_scenario_run (scenario, ls_simulation_get_memory (simulation));

  assert_steps (steps, expected);
  g_assert_true (run->passed);
}

static void
test_a_rocker_is_simulated (void)
{
  g_autoptr (LsProject) project = panel_new (ROCKER, 1, RING);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsSimulation) simulation = ls_simulation_new (memory);
  g_autoptr (GString) log = g_string_new (NULL);

  g_signal_connect (simulation, "event", G_CALLBACK (on_event), log);
  ls_simulation_start_recording (simulation);
  simulate (simulation, "down:1.bottom down:1 up:1.bottom up:1 tap:1.top tap:1.top");
  ls_assert_contains (log->str, "Press the bottom of switch 1, “One”\n"
                                "Press the middle of switch 1, “Two”\n"
                                "Release the bottom of switch 1\n");
  g_assert_cmpstr (get_shown (simulation), ==, "Two");
  ls_simulation_step_back (simulation);
  g_assert_cmpstr (get_shown (simulation), ==, "One");
  assert_recorded (simulation, project, "down:1.bottom down:1 up:1.bottom up:1 tap:1.top");
}

static void
test_a_hold_is_simulated (void)
{
  g_autoptr (LsProject) project = new_hosted (1, "Main = A; A > 1:B; B > Main; A hold> 1:C");
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsSimulation) simulation = ls_simulation_new (memory);

  ls_simulation_start_recording (simulation);
  simulate (simulation, "tap:1 tap:1 down:1 wait:900 up:1");
  g_assert_cmpstr (get_shown (simulation), ==, "C");
  assert_recorded (simulation, project, "tap:1 tap:1 down:1 wait:800 up:1");

  ls_simulation_step_back (simulation);
  g_assert_cmpstr (get_shown (simulation), ==, "A");
  g_assert_false (ls_emulator_is_down (ls_simulation_get_emulator (simulation), 0));
}

static void
test_a_scenario_fails_without_its_contact (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-c1603', 'start': 'S', 'screens': [{'name': "
      "'S'}], 'pages': [], 'scenarios': [{'name': 'C', 'steps': [{'step': 'tap:1'}, {'step': "
      "'tap:1.bottom'}]}]}");
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsScenarioRun) run =
      ls_scenario_run (ls_list_get (ls_project_get_scenarios (project), 0), memory);

  g_assert_false (run->passed);
  g_assert_cmpuint (run->step, ==, 1);
  ls_assert_contains (run->message, "“tap:1.bottom” needs a rocker");
}

/* One switch has no other to carry news to, so this is all in the variants of its own pages. */
static void
test_a_rocker_remembers_its_line (void)
{
  g_autoptr (LsProject) project = panel_new (ROCKER, 1, RING "; One > Sub; Main remembers 1");
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsSimulation) simulation = ls_simulation_new (memory);

  simulate (simulation, "tap:1.bottom tap:1 tap:1.top");
  g_assert_cmpstr (get_shown (simulation), ==, "Two");
  simulate (simulation, "tap:1.top tap:1 tap:1.top");
  g_assert_cmpstr (get_shown (simulation), ==, "One");
}

/* E shows only if the press of C gives B its whole time again. */
static void
test_a_press_restarts_timers_where_the_controller_does (void)
{
  static const char *const ids[] = { "is-eng-kit-5", "is-dev-kit-7" };

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_autoptr (LsProject) project = panel_new (
          ids[i], 2, "Main = A B; A 100> 1:C; C > 1:D; D 100> 1:E; B 150> 1:A 2:B; E > Main");
      g_autoptr (GPtrArray) findings = check (project);

      g_assert_cmpint (find_finding (findings, LS_FINDING_UNREACHABLE) != NULL, ==, i == 0);
    }
}

LS_TESTS
{
  g_test_add_func ("/triggers/a-press-restarts-timers-where-the-controller-does",
                   test_a_press_restarts_timers_where_the_controller_does);
  g_test_add_func ("/triggers/steps-name-a-contact", test_steps_name_a_contact);
  g_test_add_func ("/triggers/one-that-the-project-lacks-is-refused",
                   test_a_trigger_that_the_project_lacks_is_refused);
  g_test_add_func ("/triggers/dead-ends-give-their-steps", test_dead_ends_give_their_steps);
  g_test_add_func ("/triggers/a-hold-that-a-time-out-forestalls",
                   test_a_hold_that_a_time_out_forestalls);
  g_test_add_func ("/triggers/a-held-toggle-that-was-moved", test_a_held_toggle_that_was_moved);
  g_test_add_func ("/triggers/the-graph-names-them", test_the_graph_names_the_trigger);
  g_test_add_func ("/triggers/a-rocker-is-simulated", test_a_rocker_is_simulated);
  g_test_add_func ("/triggers/a-hold-is-simulated", test_a_hold_is_simulated);
  g_test_add_func ("/triggers/a-scenario-fails-without-its-contact",
                   test_a_scenario_fails_without_its_contact);
  g_test_add_func ("/triggers/a-rocker-remembers-its-line", test_a_rocker_remembers_its_line);
}
