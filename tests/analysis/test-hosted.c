#include "analysis/ls-check.h"
#include "analysis/ls-machine.h"
#include "analysis/ls-simulation.h"
#include "base/ls-hex.h"
#include "device/ls-compile.h"
#include "support/ls-test.h"
#include "support/panels.h"

#define MUTE_MENU "Main = Go Off; Sub = Back Help; Go > Sub; Back > Main; Off > 2:On; On > 2:Off"

static LsProject *
hosted_new (const char *controller, guint n_switches, const char *lines)
{
  LsProject *project = panel_new (controller, n_switches, lines);

  ls_project_set_hosted (project, TRUE);
  return project;
}

/* Each finding's code, with its page and its steps if it has any. */
static void
assert_findings (LsProject *project, const char *expected)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++)
    {
      const LsFinding *finding = findings->pdata[i];
      g_autofree char *steps = finding->steps != NULL ? ls_steps_to_string (finding->steps) : NULL;
      g_autofree char *line =
          g_strjoin (" ", ls_finding_code_to_id (finding->code), finding->page, steps, NULL);

      g_string_append_printf (found, "%s%s", i > 0 ? "; " : "", line);
    }
  g_assert_cmpstr (found->str, ==, expected);
}

static void
test_state_lost (void)
{
  g_autoptr (LsProject) project = hosted_new ("is-c1603", 2, MUTE_MENU);

  assert_findings (project, "state-lost Off tap:2 tap:1 tap:1");
  panel_edit (project, "Main remembers 2");
  assert_findings (project, "");
  panel_edit (project, "Sub = Back _; Help > Main; Main remembers 2");
  assert_findings (project, "state-lost Off tap:1 tap:2 tap:1; unreachable Help");
}

static void
test_remembered_latch_is_a_dead_end (void)
{
  g_autoptr (LsProject) project = hosted_new (
      "is-c1603", 2, "Main = Go Off; Sub = Back Help; Go > Sub; Back > Main; Off > 2:On");
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GPtrArray) findings = NULL;

  assert_findings (project, "");
  panel_edit (project, "Main remembers 2");
  assert_findings (project, "dead-end On tap:2");
  memory = ls_compile (project);
  findings = ls_check (project, memory, NULL);
  ls_assert_contains (((LsFinding *) findings->pdata[0])->message, "“Off” back on switch 2");
}

static void
test_page_that_is_noted_over (void)
{
  g_autoptr (LsProject) project =
      hosted_new ("is-c1603", 2,
                  "Main = Go Logo; Sub = Back Never; Go > Sub 2:First; Back > Other; "
                  "Other = Again Home; Again > Sub; Home > Main; Sub remembers 2");

  assert_findings (project, "unreachable");
}

static void
test_races (void)
{
  g_autoptr (LsProject) apart = hosted_new (
      "is-c1603", 2, "Main = A B; A > 1:LitA; B > 2:LitB; LitA 300> 1:A; LitB 500> 2:B");
  g_autoptr (LsProject) either = hosted_new (
      "is-c1603", 2, "Main = Go Logo; Ask = Yes No; Go > Ask; Yes 300> Main; No 300> Main");
  g_autoptr (LsProject) doubtful = hosted_new (
      "is-c1603", 2, "Main = Go Logo; Ask = Yes No; Go > Ask; Yes 300> Ask; No 500> Main");

  assert_findings (apart, "");
  assert_findings (either, "");
  assert_findings (doubtful, "not-proved");
}

static void
test_hundreds_of_remembered_keys (void)
{
  g_autoptr (LsProject) project = panel_new_desk (4);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsGraph) graph = ls_graph_new (project, memory, LS_GRAPH_SCREENS, NULL);

  g_assert_cmpuint (ls_memory_count_addresses (memory), ==, ls_memory_get_n_pages (memory));
  g_assert_cmpuint (ls_graph_count_nodes (graph), ==, 4);
  assert_findings (project, "");

  /* A key of the last screen that can take a start page away for good. */
  panel_edit (project, "On360 > S0 60:Stuck");
  assert_findings (project, "dead-end Stuck tap:1 tap:1 tap:1 tap:60 tap:60");
}

static void
test_settings_that_defeat_the_host (void)
{
  g_autoptr (LsProject) silent = hosted_new ("is-dev-kit-7", 2, "Main = A B");
  g_autoptr (LsProject) late = hosted_new ("is-c1603", 2, "Main = A B");

  ls_project_put_setting (silent, "report_press", FALSE);
  ls_project_put_setting (late, "act_on_release", TRUE);
  assert_findings (silent, "setting");
  assert_findings (late, "setting");
}

static void
assert_offers_hosting (LsProject *project, const char *code, gboolean is_offered)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  const LsFinding *finding = ls_memory_get_findings (memory)->pdata[0];

  g_assert_cmpstr (ls_finding_code_to_id (finding->code), ==, code);
  g_assert_cmpint (finding->wants_host, ==, is_offered);
  g_assert_cmpint (strstr (finding->message, "hosted") != NULL, ==, is_offered);
}

static void
test_hosting_is_offered_where_it_helps (void)
{
  g_autoptr (LsProject) timed = panel_new ("is-c3201", 1, "Main = Idle; Idle 500> Main");
  g_autoptr (LsProject) stranded = panel_new ("is-dev-kit-2", 2, "Main = _ Idle; Idle 500> Main");
  g_autoptr (LsProject) remembering = panel_new_remembering ("is-c1603", 8);
  g_autoptr (LsProject) crowded = panel_new ("is-c1603", 1, "Main = First");
  g_autoptr (LsProject) dimming = panel_new ("is-c3201", 1, "Main = Dim");

  for (guint i = 0; i < 255; i++)
    ls_project_add_page (crowded, "Page");
  ls_page_set_brightness_step (panel_page (dimming, "Dim"), LS_BRIGHTNESS_DOWN);
  assert_offers_hosting (timed, "unsupported", TRUE);
  assert_offers_hosting (stranded, "unsupported", TRUE);
  assert_offers_hosting (remembering, "over-capacity", TRUE);
  assert_offers_hosting (crowded, "over-capacity", FALSE);
  assert_offers_hosting (dimming, "unsupported", FALSE);
}

static void
assert_simulates (LsSimulation *simulation, const char *first, const char *second)
{
  LsEmulator *emulator = ls_simulation_get_emulator (simulation);
  LsMemory *memory = ls_simulation_get_memory (simulation);

  g_assert_cmpstr (ls_machine_read_page_name (emulator, memory, 0), ==, first);
  g_assert_cmpstr (ls_machine_read_page_name (emulator, memory, 1), ==, second);
  g_assert_cmpstr (ls_memory_get_page_name (memory, ls_emulator_get_address (emulator, 1)), ==,
                   second);
}

static void
tap (LsSimulation *simulation, guint sw)
{
  ls_simulation_run_step (simulation, (LsStep){ LS_STEP_TAP, sw });
}

static void
test_power_cycle_forgets (void)
{
  for (const LsController *const *controller = ls_controllers_list (); *controller; controller++)
    {
      g_autoptr (LsProject) project = NULL;
      g_autoptr (LsMemory) memory = NULL;
      g_autoptr (LsSimulation) simulation = NULL;

      if ((*controller)->max_switches < 2)
        continue;
      g_test_message ("%s", (*controller)->id);
      project = hosted_new ((*controller)->id, MAX (2, (*controller)->min_switches),
                            MUTE_MENU "; Main remembers 2");
      memory = ls_compile (project);
      simulation = ls_simulation_new (memory);
      tap (simulation, 1);
      tap (simulation, 0);
      ls_simulation_power_cycle (simulation);
      ls_simulation_advance (simulation, 60000);
      assert_simulates (simulation, "Go", "Off");
      tap (simulation, 0);
      assert_simulates (simulation, "Back", "Help");
      tap (simulation, 0);
      assert_simulates (simulation, "Go", "Off");
    }
}

static void
test_served_port_has_no_engine (void)
{
  g_autoptr (LsProject) project = hosted_new ("is-dev-kit-2", 2, MUTE_MENU);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsSimulation) simulation = ls_simulation_new (memory);

  ls_simulation_set_served (simulation, TRUE);
  tap (simulation, 0);
  assert_simulates (simulation, "Go", "Off");
  ls_simulation_set_served (simulation, FALSE);
  tap (simulation, 0);
  assert_simulates (simulation, "Back", "Help");
}

static void
on_traffic (GString *log, LsDirection direction, GBytes *bytes)
{
  g_autofree char *hex = ls_hex_format_bytes (bytes);

  g_string_append_printf (log, "%c%s", direction == LS_TO_CONTROLLER ? '>' : '<', hex);
}

static void
test_log_has_the_hosts_bytes (void)
{
  g_autoptr (LsProject) project = hosted_new ("is-dev-kit-7", 2, MUTE_MENU);
  g_autoptr (GString) log = g_string_new (NULL);
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (LsSimulation) simulation = NULL;

  ls_page_set_address (panel_page (project, "On"), 0x1a);
  memory = ls_compile (project);
  simulation = ls_simulation_new (memory);
  g_signal_connect_swapped (simulation, "traffic", G_CALLBACK (on_traffic), log);
  tap (simulation, 1);
  g_assert_cmpstr (log->str, ==, "<82>2E 32 30 30 31 41<61 79<B2");
}

static void
test_long_session_survives_an_edit (void)
{
  g_autoptr (LsProject) project = hosted_new ("is-c1603", 2, MUTE_MENU "; Main remembers 2");
  g_autoptr (LsMemory) memory = ls_compile (project), edited = NULL;
  g_autoptr (LsSimulation) simulation = ls_simulation_new (memory);

  tap (simulation, 1);
  tap (simulation, 0);
  for (guint i = 0; i < 1100; i++)
    tap (simulation, 1);
  panel_edit (project, "Help > 2:More");
  edited = ls_compile (project);
  ls_simulation_set_memory (simulation, edited);
  assert_simulates (simulation, "Back", "More");
  tap (simulation, 0);
  assert_simulates (simulation, "Go", "On");
}

LS_TESTS
{
  g_test_add_func ("/hosted/checks/state-lost", test_state_lost);
  g_test_add_func ("/hosted/checks/remembered-latch", test_remembered_latch_is_a_dead_end);
  g_test_add_func ("/hosted/checks/page-that-is-noted-over", test_page_that_is_noted_over);
  g_test_add_func ("/hosted/checks/races", test_races);
  g_test_add_func ("/hosted/checks/hundreds-of-remembered-keys", test_hundreds_of_remembered_keys);
  g_test_add_func ("/hosted/checks/offered-where-it-helps", test_hosting_is_offered_where_it_helps);
  g_test_add_func ("/hosted/checks/settings", test_settings_that_defeat_the_host);
  g_test_add_func ("/hosted/simulation/log-has-the-hosts-bytes", test_log_has_the_hosts_bytes);
  g_test_add_func ("/hosted/simulation/power-cycle-forgets", test_power_cycle_forgets);
  g_test_add_func ("/hosted/simulation/served-port-has-no-engine", test_served_port_has_no_engine);
  g_test_add_func ("/hosted/simulation/survives-an-edit", test_long_session_survives_an_edit);
}
