#include "analysis/ls-machine.h"
#include "analysis/ls-scenario-run.h"
#include "analysis/ls-simulation.h"
#include "base/ls-hex.h"
#include "device/ls-compile.h"
#include "support/ls-test.h"
#include "support/panels.h"

#define MENU "Main = Audio Off; Sub = Back _; Audio > Sub; Back > Main; Off > 2:On; On > 2:Off"

static LsSimulation *
simulate (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  return ls_simulation_new (memory);
}

static void
take_up_edits (LsSimulation *simulation, LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  ls_simulation_set_memory (simulation, memory);
}

static void
play (LsSimulation *simulation, const char *steps)
{
  g_auto (GStrv) words = g_strsplit (steps, " ", -1);
  LsStep step;

  for (char **word = words; *word != NULL; word++)
    {
      g_assert_true (ls_step_parse (*word, LS_MAX_SWITCHES, &step, NULL));
      ls_simulation_run_step (simulation, step);
    }
}

static const char *
page_on (LsSimulation *simulation, guint sw)
{
  return ls_machine_read_page_name (ls_simulation_get_emulator (simulation),
                                    ls_simulation_get_memory (simulation), sw);
}

#define assert_shows(simulation, first, second)                                                    \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_assert_cmpstr (page_on (simulation, 0), ==, first);                                          \
    g_assert_cmpstr (page_on (simulation, 1), ==, second);                                         \
  }                                                                                                \
  G_STMT_END

static void
test_step_back (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-7", 2, MENU "; Back 1000> Main");
  g_autoptr (LsSimulation) simulation = simulate (project);

  play (simulation, "tap:2 tap:1 wait:400");
  g_assert_true (ls_simulation_has_time_out (simulation));
  ls_simulation_step_to_timer (simulation);
  g_assert_cmpint (ls_emulator_get_time (ls_simulation_get_emulator (simulation)), ==, 1000000);
  assert_shows (simulation, "Audio", "Off");
  play (simulation, "wait:5000");

  ls_simulation_step_back (simulation);
  assert_shows (simulation, "Back", "On");
  ls_simulation_step_back (simulation);
  assert_shows (simulation, "Audio", "On");
  ls_simulation_step_back (simulation);
  assert_shows (simulation, "Audio", "Off");
  g_assert_false (ls_simulation_can_step_back (simulation));
}

static void
test_power_cycle (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-7", 2, MENU);
  g_autoptr (LsSimulation) simulation = simulate (project);

  play (simulation, "tap:2");
  ls_simulation_power_cycle (simulation);
  assert_shows (simulation, NULL, NULL);
  play (simulation, "wait:4000");
  assert_shows (simulation, "Audio", "Off");
}

static void
test_edits (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU);
  g_autoptr (LsSimulation) simulation = simulate (project);

  play (simulation, "tap:1");
  panel_edit (project, "Sub = Back Meter");
  take_up_edits (simulation, project);
  assert_shows (simulation, "Back", "Meter");

  ls_project_set_controller (project, ls_controllers_find ("is-c3201", NULL));
  take_up_edits (simulation, project);
  assert_shows (simulation, "Audio", "Off");
}

static void
test_long_session (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU);
  g_autoptr (LsSimulation) simulation = simulate (project);

  play (simulation, "tap:1");
  for (guint i = 0; i < 1501; i++)
    play (simulation, "tap:2");
  take_up_edits (simulation, project);
  assert_shows (simulation, "Back", "On");
  for (guint i = 0; i < 3; i++)
    ls_simulation_step_back (simulation);
  assert_shows (simulation, "Back", "Off");
}

static void
on_traffic (GString *log, LsDirection direction, GBytes *bytes)
{
  g_autofree char *hex = ls_hex_format_bytes (bytes);

  g_string_append_printf (log, "%c%s ", direction == LS_TO_CONTROLLER ? '>' : '<', hex);
}

static void
test_traffic (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU);
  g_autoptr (LsSimulation) simulation = simulate (project);
  g_autoptr (GBytes) ping = ls_hex_parse ("01", NULL);
  g_autoptr (GString) log = g_string_new (NULL);

  g_signal_connect_swapped (simulation, "traffic", G_CALLBACK (on_traffic), log);
  play (simulation, "tap:2");
  ls_simulation_receive (simulation, ping);
  /* The host must not hear anything twice. */
  take_up_edits (simulation, project);
  ls_simulation_step_back (simulation);
  g_assert_cmpstr (log->str, ==, "<82 <B2 >01 <61 ");
}

static LsScenario *
record (LsProject *project, const char *played, const char *kept)
{
  g_autoptr (LsSimulation) simulation = simulate (project);
  g_autoptr (GArray) steps = NULL;
  g_autofree char *text = NULL;
  LsScenario *scenario;

  play (simulation, "tap:1");
  ls_simulation_start_recording (simulation);
  play (simulation, played);
  scenario = ls_simulation_stop_recording (simulation, project, "Test");
  steps = ls_scenario_run_list_steps (scenario, G_MAXUINT);
  text = ls_steps_to_string (steps);
  g_assert_cmpstr (text, ==, kept);
  return scenario;
}

static LsScenarioRun *
run (LsProject *project, LsScenario *scenario)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  return ls_scenario_run (scenario, memory);
}

static void
test_recording (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU);
  g_autoptr (LsScenario) scenario =
      record (project, "wait:900 down:2 wait:80 up:2 down:1 tap:2 up:1 wait:700",
              "tap:2 down:1 tap:2 up:1");
  g_autoptr (LsScenarioRun) before = run (project, scenario);
  g_autoptr (LsScenarioRun) after = NULL;

  g_assert_true (before->passed);
  panel_edit (project, "On >");
  after = run (project, scenario);
  g_assert_false (after->passed);
  g_assert_cmpstr (after->message, ==,
                   "After step 3 (tap:2), switch 2 shows “On” instead of “Off”.");
}

static void
test_recording_time (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-7", 2, MENU "; Back 1000> Main");
  g_autoptr (LsScenario) scenario =
      record (project, "wait:300 down:1 wait:90 up:1 wait:600 wait:900", "tap:1 wait:1000");
  g_autoptr (LsScenarioRun) before = run (project, scenario);
  g_autoptr (LsScenarioRun) after = NULL;

  g_assert_true (before->passed);
  panel_edit (project, "Back 2000> Main");
  after = run (project, scenario);
  g_assert_cmpstr (after->shown, ==, "Back");
}

static void
test_smaller_panel (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU);
  g_autoptr (LsScenario) scenario = record (project, "tap:2", "tap:2");
  g_autoptr (LsScenarioRun) result = NULL;

  ls_project_set_switches (project, 1);
  result = run (project, scenario);
  g_assert_cmpstr (result->message, ==, "Step 1 (tap:2) needs switch 2, which the panel lacks.");
}

LS_TESTS
{
  g_test_add_func ("/simulation/steps-back-over-presses-and-time-outs", test_step_back);
  g_test_add_func ("/simulation/a-power-cycle-goes-through-the-splash", test_power_cycle);
  g_test_add_func ("/simulation/edits-show-without-a-restart", test_edits);
  g_test_add_func ("/simulation/a-long-session-keeps-its-place", test_long_session);
  g_test_add_func ("/simulation/the-host-hears-each-byte-once", test_traffic);
  g_test_add_func ("/scenarios/a-recording-catches-a-regression", test_recording);
  g_test_add_func ("/scenarios/a-recording-keeps-the-waits-that-matter", test_recording_time);
  g_test_add_func ("/scenarios/a-missing-switch-fails", test_smaller_panel);
}
