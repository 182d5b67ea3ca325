#include "app/navigation/suites.h"
#include "app/simulate/ls-simulate-view.h"
#include "edit/ls-edit.h"

static guint
find_node (Fixture *fixture, const char *title)
{
  return ls_graph_find_title (ls_graph_canvas_get_graph (fixture->canvas), title);
}

static guint
find_edge (Fixture *fixture, const char *from, const char *to)
{
  return ls_graph_find_edge (ls_graph_canvas_get_graph (fixture->canvas), find_node (fixture, from),
                             find_node (fixture, to));
}

static void
point_at (Fixture *fixture, LsBox box)
{
  LsSpot point = ls_graph_canvas_to_widget (fixture->canvas, ls_box_get_center (box));

  ls_test_move_to (GTK_WIDGET (fixture->canvas), point.x, point.y);
}

static void
point_at_switch (Fixture *fixture, const char *title, guint sw)
{
  LsGraphLayout *layout = ls_graph_canvas_get_layout (fixture->canvas);

  point_at (fixture,
            ls_graph_layout_get_cap_box (
                layout, ls_graph_layout_find_card (layout, find_node (fixture, title)), sw));
}

static void
drag (Fixture *fixture, const char *from, guint sw, const char *to)
{
  point_at_switch (fixture, from, sw);
  ls_test_input ("mousedown", "1");
  point_at_switch (fixture, to, 0);
  ls_test_input ("mouseup", "1");
  fixture_settle (fixture);
}

static void
delete_edge (Fixture *fixture, const char *from, const char *to)
{
  point_at (fixture, ls_graph_layout_find_route (ls_graph_canvas_get_layout (fixture->canvas),
                                                 find_edge (fixture, from, to))
                         ->label);
  ls_test_input ("click", "1");
  ls_test_input ("key", "Delete");
  fixture_settle (fixture);
}

static LsAction *
get_press (Fixture *fixture, const char *page)
{
  return ls_page_get_action (panel_page (fixture->project, page), LS_TRIGGER_PRESS);
}

static const char *
get_selected_title (Fixture *fixture)
{
  return fixture_get_title (fixture, ls_graph_canvas_get_selection (fixture->canvas).node);
}

static void
test_selection (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c1603", 3, MENU), "navigation");

  g_assert_cmpstr (get_selected_title (&f), ==, "Main");
  point_at_switch (&f, "Picture", 1);
  ls_test_input ("click", "1");
  g_assert_cmpstr (ls_screen_get_name (ls_document_get_screen (f.document)), ==, "Picture");
  g_assert_cmpstr (ls_page_get_name (ls_document_get_page (f.document)), ==, "Zoom");

  ls_document_select_screen (f.document,
                             ls_list_find (ls_project_get_screens (f.project), "Sound"));
  g_assert_cmpstr (get_selected_title (&f), ==, "Sound");
  ls_test_click (ls_test_find (f.window, "Pages"));
  fixture_settle (&f);
  g_assert_cmpstr (get_selected_title (&f), ==, "Volume");
}

static void
test_linking (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c1603", 3, MENU), "navigation");

  drag (&f, "Sound", 1, "Picture");
  g_assert_cmpstr (ls_screen_get_name (ls_action_get_screen (get_press (&f, "Volume"))), ==,
                   "Picture");
  delete_edge (&f, "Sound", "Picture");
  g_assert_null (get_press (&f, "Volume"));
  g_assert_cmpuint (find_edge (&f, "Sound", "Picture"), ==, LS_GRAPH_NONE);

  ls_test_input ("key", "ctrl+z");
  fixture_settle (&f);
  g_assert_cmpuint (find_edge (&f, "Sound", "Picture"), !=, LS_GRAPH_NONE);
}

static void
test_linking_a_rocker (void)
{
  g_auto (Fixture) f =
      fixture_open (panel_new ("is-eng-kit-8-r", 1, "Main = A; Sub = B; A > Sub"), "navigation");
  LsPage *page = panel_page (f.project, "A");

  drag (&f, "Main", 0, "Sub");
  ls_test_photograph ("choosing-a-trigger");
  ls_test_click (ls_test_await ("On Bottom Press"));
  fixture_settle (&f);
  g_assert_nonnull (ls_page_get_action (page, LS_TRIGGER_BOTTOM));

  delete_edge (&f, "Main", "Sub");
  ls_test_click (ls_test_await ("On Middle Press"));
  g_assert_null (ls_page_get_action (page, LS_TRIGGER_PRESS));
  g_assert_nonnull (ls_page_get_action (page, LS_TRIGGER_BOTTOM));
}

static void
test_linking_an_empty_switch (void)
{
  g_auto (Fixture) f =
      fixture_open (panel_new ("is-c1603", 2, "Main = A _; Sub = B _"), "navigation");

  drag (&f, "Main", 1, "Sub");
  g_assert_cmpstr (
      ls_page_get_text (ls_screen_get_page (ls_project_get_start (f.project), 1))->string, ==,
      "Sub");
  g_assert_cmpuint (find_edge (&f, "Main", "Sub"), !=, LS_GRAPH_NONE);
}

static void
test_linking_a_blank_switch (void)
{
  LsProject *project = panel_new ("is-c1603", 3, "Main = A _ _; Sub = B _ _");

  ls_edit_blank_switch (project, ls_project_get_start (project), 1);
  ls_edit_blank_switch (project, ls_project_get_start (project), 2);
  g_auto (Fixture) f = fixture_open (project, "navigation");

  drag (&f, "Main", 1, "Sub");
  g_assert_nonnull (ls_edit_get_own_page (ls_project_get_start (f.project), 1));
  g_assert_null (ls_edit_get_own_page (ls_project_get_start (f.project), 2));
}

static void
test_linking_pages (void)
{
  g_auto (Fixture) f =
      fixture_open (panel_new ("is-c1603", 4, "Main = A Off B C; On >"), "navigation");

  ls_test_click (ls_test_find (f.window, "Pages"));
  fixture_settle (&f);
  drag (&f, "Off", 0, "On");
  drag (&f, "On", 0, "Off");
  drag (&f, "On", 0, "A");
  delete_edge (&f, "On", "A");
  g_assert_true (ls_action_get_page (get_press (&f, "Off"), 1) == panel_page (f.project, "On"));
  g_assert_true (ls_action_get_page (get_press (&f, "On"), 1) == panel_page (f.project, "Off"));
  g_assert_null (ls_action_get_page (get_press (&f, "On"), 0));
}

static void
press_keys (Fixture *fixture, const char *keys)
{
  g_auto (GStrv) list = g_strsplit (keys, " ", -1);

  for (char **key = list; *key != NULL; key++)
    ls_test_input ("key", *key);
  fixture_settle (fixture);
}

static void
test_keyboard (void)
{
  g_auto (Fixture) f =
      fixture_open (panel_new ("is-c1603", 2, "Main = Go B; Sub = C D; Go > Sub"), "navigation");
  LsSpot corner = { 100, 100 }, fitted = ls_graph_canvas_to_widget (f.canvas, corner);

  press_keys (&f, "e Return");
  g_assert_cmpstr (get_selected_title (&f), ==, "Sub");
  press_keys (&f, "s s l Left Return");
  g_assert_true (ls_action_get_screen (get_press (&f, "D")) == ls_project_get_start (f.project));
  press_keys (&f, "Home e Delete");
  g_assert_null (get_press (&f, "Go"));

  press_keys (&f, "ctrl+z ctrl+z minus shift+Left");
  g_assert_cmpfloat (ls_graph_canvas_to_widget (f.canvas, corner).x, !=, fitted.x);
  press_keys (&f, "0");
  g_assert_cmpfloat (ls_graph_canvas_to_widget (f.canvas, corner).x, ==, fitted.x);
}

static void
test_search (void)
{
  g_auto (Fixture) f = fixture_open (panel_new_tree (150, 4), "navigation");

  g_assert_null (
      ls_graph_layout_find_card (ls_graph_canvas_get_layout (f.canvas), find_node (&f, "S149")));
  ls_test_input ("key", "ctrl+f");
  ls_test_input ("type", "s149");
  ls_test_wait_until (g_strcmp0 (get_selected_title (&f), "S149") == 0);
  fixture_settle (&f);
  g_assert_nonnull (
      ls_graph_layout_find_card (ls_graph_canvas_get_layout (f.canvas), find_node (&f, "S149")));
  ls_assert_contains (gtk_label_get_text (GTK_LABEL (ls_test_find (f.pane, "note"))), "S149");
}

static void
test_problems (void)
{
  g_auto (Fixture) f = fixture_open (panel_new ("is-c1603", 3, MENU), "navigation");
  LsSimulateView *view;
  LsSimulation *simulation;

  ls_test_await ("No problems");
  panel_edit (f.project, "Trap = X Y Z; Zoom > Trap");
  ls_test_click (ls_test_await ("1 warning"));
  ls_test_click (ls_test_await ("message"));
  ls_test_wait_until (!gtk_widget_get_mapped (GTK_WIDGET (f.pane)));
  g_assert_cmpstr (ls_screen_get_name (ls_document_get_screen (f.document)), ==, "Trap");

  ls_test_input ("key", "ctrl+shift+m");
  ls_test_click (ls_test_await ("Replay"));
  view = LS_SIMULATE_VIEW (ls_test_find_type (f.window, LS_TYPE_SIMULATE_VIEW));
  ls_test_wait_until (!ls_player_is_replaying (ls_simulate_view_get_player (view)));
  simulation = ls_player_get_simulation (ls_simulate_view_get_player (view));
  g_assert_cmpstr (ls_machine_read_page_name (ls_simulation_get_emulator (simulation),
                                              ls_simulation_get_memory (simulation), 0),
                   ==, "X");
}

static void
test_cures (void)
{
  static const char *const cures[] = { "Remember", "Keep on All Screens", "Let It Reset" };
  g_auto (Fixture) f = fixture_open (
      panel_new ("is-c1603", 3,
                 "Main = Go Off Logo; Sub = Back Other (blank); Go > Sub; Back > Main; Off > 2:On; "
                 "On > 2:Off"),
      "navigation");
  LsScreen *screen = ls_project_get_start (f.project);

  for (guint i = 0; i < G_N_ELEMENTS (cures); i++)
    {
      ls_test_click (ls_test_await ("1 warning"));
      ls_test_await ("Remembering it takes 2 more addresses.");
      ls_test_click (ls_test_await (cures[i]));
      ls_test_await ("No problems");
      g_assert_cmphex (ls_screen_get_remember (screen), ==, i == 0 ? 2 : 0);
      g_assert_cmphex (ls_screen_get_keep (screen), ==, i == 1 ? 2 : 0);
      g_assert_cmpint (ls_screen_has_remember (screen), ==, i != 1);
      ls_test_input ("key", "Escape");
      ls_test_input ("key", "ctrl+z");
    }
  ls_test_await ("1 warning");
}

static void
test_hosting (void)
{
  g_auto (Fixture) f = fixture_open (
      panel_new ("is-c1603", 1, "Main = Off; Off > 1:On; On 500> Main"), "navigation");

  ls_test_await ("1 error, 1 warning");
  ls_test_input ("key", "ctrl+shift+m");
  ls_test_click (ls_test_await ("Run from a Computer"));
  ls_test_await ("No problems");
  g_assert_true (ls_project_is_hosted (f.project));
  /* A popover that goes with its window leaves its grab behind. */
  ls_test_input ("key", "Escape");
}

void
add_navigation_view_tests (void)
{
  g_test_add_func ("/navigation/a-time-out-is-hosted-in-one-click", test_hosting);
  g_test_add_func ("/navigation/a-rockers-links-have-a-trigger", test_linking_a_rocker);
  g_test_add_func ("/navigation/selecting-a-node-selects-it-everywhere", test_selection);
  g_test_add_func ("/navigation/dragging-sets-an-action-and-deleting-clears-it", test_linking);
  g_test_add_func ("/navigation/dragging-from-an-empty-switch-makes-a-key",
                   test_linking_an_empty_switch);
  g_test_add_func ("/navigation/dragging-from-a-blank-switch-leaves-the-others-blank",
                   test_linking_a_blank_switch);
  g_test_add_func ("/navigation/two-drags-between-pages-make-a-toggle", test_linking_pages);
  g_test_add_func ("/navigation/all-works-from-the-keyboard", test_keyboard);
  g_test_add_func ("/navigation/search-moves-the-neighbourhood", test_search);
  g_test_add_func ("/navigation/lost-state-is-cured-in-one-click", test_cures);
  g_test_add_func ("/navigation/a-problem-leads-to-its-culprit-and-replays", test_problems);
}
