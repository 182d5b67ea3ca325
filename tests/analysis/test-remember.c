#include "analysis/ls-check.h"
#include "analysis/ls-cure.h"
#include "device/ls-compile.h"
#include "formats/project/ls-project-file.h"
#include "support/ls-rig.h"
#include "support/panels.h"

#define TOGGLE "Off > 2:On; On > 2:Off; "
#define MENU "Main = Go Off; Sub = Back Other; Go > Sub; Back > Main; " TOGGLE
#define REMEMBERED MENU "Main remembers 2"

/* The pages that show after the taps, which are digits. */
static char *
run (LsProject *project, const char *taps)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  GString *text = g_string_new (NULL);

  g_assert_true (ls_memory_check_sound (memory, NULL));
  for (const char *tap = taps; *tap != '\0'; tap++)
    ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, *tap - '1' });
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    g_string_append_printf (text, "%s%s", sw > 0 ? " " : "",
                            ls_machine_read_page_name (emulator, memory, sw));
  return g_string_free (text, FALSE);
}

static void
assert_shows (LsProject *project, const char *taps, const char *pages)
{
  g_autofree char *shown = run (project, taps);

  g_assert_cmpstr (shown, ==, pages);
}

static char *
check (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);

  return ls_findings_to_string (findings);
}

static void
assert_says (LsProject *project, const char *text)
{
  g_autofree char *said = check (project);

  g_assert_cmpstr (said, ==, text);
}

static guint
count_addresses (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  g_assert_cmpuint (ls_capacity_measure (project).n_addresses, ==,
                    ls_memory_count_addresses (memory));
  return ls_memory_count_addresses (memory);
}

static void
test_only_carriers_have_variants (void)
{
  /* Five pages, and a second Go and Back. */
  g_autoptr (LsProject) project = panel_new ("is-c1603", 3, REMEMBERED);

  panel_edit (project, "Main = Go Off Logo; Sub = Back Other Logo");
  assert_shows (project, "211", "Go On Logo");
  g_assert_cmpuint (count_addresses (project), ==, 6 + 2);

  /* A toggle that is not remembered, and a second way to the same place, cost only themselves. */
  panel_edit (project, "Sub = Back Fan Back; Fan > 2:Spin; Spin > 2:Fan; Other > Main");
  g_assert_cmpuint (count_addresses (project), ==, 8 + 2);
}

static void
test_nothing_is_spent_in_vain (void)
{
  static const char *const idle[] = { "Main remembers", "Main remembers 1 9", "Sub remembers 1 2" };
  g_autoptr (LsProject) plain = panel_new ("is-c1603", 2, MENU "Other >");
  g_autoptr (LsMemory) before = ls_compile (plain);
  g_autoptr (LsProject) toggles = panel_new_toggles ();

  for (guint i = 0; i < G_N_ELEMENTS (idle); i++)
    {
      g_autoptr (LsProject) project = ls_project_copy (plain);
      g_autoptr (LsMemory) memory = NULL;

      panel_edit (project, "%s", idle[i]);
      memory = ls_compile (project);
      g_assert_null (ls_find_difference (memory, before, LS_ALL_REGIONS));
    }

  /* A screen that is never left has nothing to note, however many states it has. */
  ls_screen_set_remember (ls_project_get_start (toggles), ls_switch_set_all (32));
  panel_edit (toggles, "Off1 > %s 1:On1", ls_screen_get_name (ls_project_get_start (toggles)));
  g_assert_cmpuint (count_addresses (toggles), ==, 64);
}

static void
test_pins_and_reports (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, REMEMBERED);
  g_autoptr (GBytes) report = g_bytes_new_static ("B", 1);
  g_autoptr (LsMemory) memory = NULL;
  guint n_backs = 0;

  ls_page_set_address (panel_page (project, "Back"), 0x40);
  ls_page_set_assigned (panel_page (project, "Other"), 6);
  ls_page_set_report (panel_page (project, "Back"), LS_REPORT_PRESS, report);
  memory = ls_compile (project);
  g_assert_cmpuint (ls_memory_get_n_pages (memory), ==, 5);
  g_assert_cmpstr (ls_memory_get_page_name (memory, 0x40), ==, "Back");
  g_assert_cmpstr (ls_memory_get_page_name (memory, 6), ==, "Other");
  for (LsAddress address = 1; address <= 0xff; address++)
    if (g_strcmp0 (ls_memory_get_page_name (memory, address), "Back") == 0)
      {
        g_assert_true (g_bytes_equal (ls_memory_get (memory, LS_REGION_PAGE_PRESS, address),
                                      ls_memory_get (memory, LS_REGION_PAGE_PRESS, 0x40)));
        n_backs++;
      }
  g_assert_cmpuint (n_backs, ==, 2);
}

static void
test_restarted_timer_is_named (void)
{
  g_autoptr (LsProject) kit7 = panel_new ("is-dev-kit-7", 2, REMEMBERED "; Go 900> Sub");
  g_autoptr (LsProject) racing = ls_project_copy (kit7);
  g_autofree char *said = NULL;

  /* Any press restarts that time-out anyway. */
  assert_says (kit7, "");
  panel_edit (racing, "On 300> 2:Off");
  said = check (racing);
  ls_assert_contains (said, "Page “Go” starts its time again whenever “On” acts");
}

static void
test_over_capacity (void)
{
  g_autoptr (LsProject) small = panel_new_remembering ("is-c1603", 6);
  g_autoptr (LsProject) low = panel_new_remembering ("is-c3201", 7);
  g_autoptr (LsProject) huge = panel_new_remembering ("is-c3201", 31);
  g_autofree char *said = check (huge);
  const char *bound = strstr (said, "needs at least ");

  /* Each toggle, the way out and the way back have an address for each of the 2^n combinations. */
  assert_says (small,
               "With what its screens remember, the project needs 513 addresses, and the "
               "IS-C1603 has 255. Stop remembering switch 7 of “Main”, or let your host "
               "software keep the state. Or make the project hosted, so that a computer runs it.");
  assert_says (low, "With what its screens remember, the project needs 1152 addresses in the range "
                    "0001 to 02FF, where the IS-C3201 has 767. Stop remembering switch 8 of "
                    "“Main”, or let your host software keep the state. Or make the project hosted, "
                    "so that a computer runs it.");
  g_assert_nonnull (bound);
  g_assert_cmpuint (g_ascii_strtoull (bound + strlen ("needs at least "), NULL, 10), >, 767);
  ls_assert_contains (said, "Stop remembering switches 8–32 of “Main”");
}

static void
test_graph_has_one_card_per_screen (void)
{
  g_autoptr (LsProject) project = panel_new_remembering ("is-c3201", 4);
  g_autoptr (LsGraph) screens = make_graph (project, LS_GRAPH_SCREENS);
  g_autoptr (LsGraph) pages = make_graph (project, LS_GRAPH_PAGES);
  g_autofree char *back = ls_graph_describe_edge (screens, ls_graph_find_edge (screens, 1, 0));

  g_assert_cmpuint (ls_graph_count_nodes (screens), ==, 2);
  g_assert_cmphex (ls_graph_get_node (screens, 0)->toggles, ==, 0x1e);
  g_assert_cmpstr (back, ==, "Pressing “Back” on switch 1 leads to “Main”.");
  g_assert_cmpuint (ls_graph_count_nodes (pages), ==, 11);
  g_assert_cmpuint (ls_graph_find_edge (pages, ls_graph_find_title (pages, "Off2"),
                                        ls_graph_find_title (pages, "Go")),
                    ==, LS_GRAPH_NONE);
}

static void
test_lost_state_is_worded (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU "Other >");

  assert_says (project,
               "Leaving screen “Main” and coming back resets the toggle “Off”. After tap:2 tap:1 "
               "tap:1, switch 2 shows “Off” instead of “On”. Remember it, keep it on the other "
               "screens, or say that the reset is meant.");
}

static void
test_cure (gconstpointer data)
{
  static const char *const after[LS_N_CURES][2] = {
    [LS_CURE_REMEMBER] = { "Back Other (blank)", "Go On Logo" },
    [LS_CURE_KEEP] = { "Back On Other", "Go On Logo" },
    [LS_CURE_RESET] = { "Back Other (blank)", "Go Off Logo" },
  };
  LsCure cure = GPOINTER_TO_UINT (data);
  g_autoptr (LsProject) project =
      panel_new ("is-c1603", 3, MENU "Main = Go Off Logo; Sub = Back Other (blank)");
  g_autoptr (GBytes) before = ls_project_file_serialize (project);
  g_autoptr (GBytes) cured = NULL, undone = NULL;
  g_autoptr (LsProject) reopened = NULL;

  ls_history_set_recording (ls_project_get_history (project), TRUE);
  ls_cure_apply (project, ls_project_get_start (project), ls_switch_set_of (1), cure);
  cured = ls_project_file_serialize (project);
  reopened = ls_project_file_parse (cured, NULL);
  assert_says (reopened, "");
  assert_shows (reopened, "21", after[cure][0]);
  assert_shows (reopened, "211", after[cure][1]);
  ls_history_undo (ls_project_get_history (project));
  undone = ls_project_file_serialize (project);
  g_assert_true (g_bytes_equal (undone, before));
}

static void
test_keeping_from_a_submenu (void)
{
  g_autoptr (LsProject) project = panel_new (
      "is-c1603", 3,
      "Main = Go Logo _; Sub = Back Off Other; Go > Sub; Back > Main; " TOGGLE "Go > Sub");
  g_autoptr (LsProject) full = panel_new ("is-c1603", 2, MENU "Other >");
  g_autoptr (GError) error = NULL;

  ls_cure_apply (project, ls_list_get (ls_project_get_screens (project), 1), 2, LS_CURE_KEEP);
  assert_shows (project, "121", "Go On Logo");
  assert_shows (project, "1211", "Back On Other");
  assert_says (project, "");
  g_assert_false (ls_cure_check (full, ls_project_get_start (full), 2, LS_CURE_KEEP, &error));
  g_assert_cmpstr (error->message, ==, "Screen “Sub” has no room for the key.");
}

static void
test_meant_reset_is_of_one_key (void)
{
  g_autoptr (LsProject) project = panel_new_remembering ("is-c1603", 3);
  LsScreen *screen = ls_project_get_start (project);
  g_autofree char *said = NULL;

  ls_screen_set_remember (screen, ls_switch_set_of (1));
  ls_cure_apply (project, screen, ls_switch_set_of (2), LS_CURE_RESET);
  said = check (project);
  g_assert_null (strchr (said, '\n'));
  ls_assert_contains (said, "resets the toggle “Off4”");
}

static void
test_cost (void)
{
  g_autoptr (LsProject) project = panel_new_remembering ("is-c1603", 2);
  LsCureCost cost = ls_cure_measure (project, "Main", ls_switch_set_of (2));
  g_autofree char *text = ls_cure_describe_cost (&cost);

  g_assert_cmpuint (cost.with.n_addresses, ==, 4 * 4 + 1);
  g_assert_cmpuint (cost.without.n_addresses, ==, 7 + 2);
  g_assert_cmpstr (text, ==, "Remembering it takes 8 more addresses.");
}

LS_TESTS
{
  g_test_add_func ("/remember/only-carriers-have-variants", test_only_carriers_have_variants);
  g_test_add_func ("/remember/nothing-is-spent-in-vain", test_nothing_is_spent_in_vain);
  g_test_add_func ("/remember/pins-hold-and-every-variant-reports", test_pins_and_reports);
  g_test_add_func ("/remember/a-restarted-timer-is-named", test_restarted_timer_is_named);
  g_test_add_func ("/remember/over-capacity-says-what-to-drop", test_over_capacity);
  g_test_add_func ("/remember/the-graph-has-one-card-per-screen",
                   test_graph_has_one_card_per_screen);
  g_test_add_func ("/remember/lost-state-is-worded", test_lost_state_is_worded);
  g_test_add_data_func ("/remember/cure/remember", GUINT_TO_POINTER (LS_CURE_REMEMBER), test_cure);
  g_test_add_data_func ("/remember/cure/keep", GUINT_TO_POINTER (LS_CURE_KEEP), test_cure);
  g_test_add_data_func ("/remember/cure/reset", GUINT_TO_POINTER (LS_CURE_RESET), test_cure);
  g_test_add_func ("/remember/cure/keeping-from-a-submenu", test_keeping_from_a_submenu);
  g_test_add_func ("/remember/cure/a-meant-reset-is-of-one-key", test_meant_reset_is_of_one_key);
  g_test_add_func ("/remember/cure/cost", test_cost);
}
