#include "analysis/graph/ls-graph.h"
#include "analysis/ls-check.h"
#include "device/ls-compile.h"
#include "support/ls-test.h"
#include "support/panels.h"

/* Each node with its marks, then its edges as "-label>target". */
static char *
summarize (LsGraph *graph)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < ls_graph_count_nodes (graph); i++)
    {
      const LsGraphNode *node = ls_graph_get_node (graph, i);

      g_string_append_printf (text, "%s%s%s%s", i > 0 ? "; " : "", node->title,
                              node->is_unreachable ? "?" : "", node->is_dead_end ? "!" : "");
      if (node->toggles != 0)
        g_string_append_printf (text, " ~%" G_GINT64_MODIFIER "x", node->toggles);
      for (guint e = 0; e < node->out->len; e++)
        {
          const LsGraphEdge *edge = ls_graph_get_edge (graph, g_array_index (node->out, guint, e));

          g_string_append_printf (text, " %c%s%s>%s", edge->is_home ? '^' : '-',
                                  edge->presses != NULL ? edge->presses : "",
                                  edge->timer != NULL ? edge->timer : "",
                                  ls_graph_get_node (graph, edge->to)->title);
        }
    }
  return g_string_free (text, FALSE);
}

typedef struct
{
  const char *name, *controller;
  guint n_switches;
  LsGraphLevel level;
  const char *lines, *graph;
} Case;

static const Case cases[] = {
  { "toggles-fold-into-their-screen", "is-c1603", 2, LS_GRAPH_SCREENS,
    "Main = Audio Off; Sub = Back _; Audio > Sub; Back > Main; Off > 2:On; On > 2:Off",
    "Main ~2 -1>Sub; Sub ~2 ^1>Main" },
  { "radio-groups-fold-too", "is-c1603", 3, LS_GRAPH_SCREENS,
    "Main = A1 B0 X; B0 > 1:A0 2:B1; A0 > 1:A1 2:B0", "Main ~3" },
  { "parallel-edges-merge", "is-c1603", 4, LS_GRAPH_SCREENS,
    "Main = A B X C; Sub = Y Y Y Back; A > Sub; B > Sub; C > Sub; Back > Main",
    "Main -1–2, 4>Sub; Sub ^4>Main" },
  { "a-timer-labels-its-edge", "is-dev-kit-7", 2, LS_GRAPH_SCREENS,
    "Main = Go B; Sub = Idle C; Go > Sub; Idle 2500> Main", "Main -1>Sub; Sub ^2.5 s>Main" },
  { "screens-without-names-are-found", "is-c1603", 3, LS_GRAPH_SCREENS,
    "Main = Go A B; Go > 1:Back 2:Off; Back > 1:Go 2:A; Off > 2:On; On > 2:Off",
    "Main -1>After Go; After Go ~2 ^1>Main" },
  { "a-back-key-without-a-screen-leads-home", "is-c1603", 2, LS_GRAPH_SCREENS,
    "Main = Go A; Sub = Back _; Go > Sub; Back > 1:Go", "Main -1>Sub; Sub ^1>Main" },
  { "trouble-is-marked", "is-c1603", 1, LS_GRAPH_SCREENS,
    "Main = Go; Trap = X; Lost = Back; Empty = _; Go > Trap; Back > Main",
    "Main -1>Trap; Trap!; Lost? ^1>Main; Empty?" },
  { "pages-have-an-edge-per-attribute", "is-c1603", 2, LS_GRAPH_PAGES,
    "Main = Go A; Sub = Back B; Go > Sub; Back > Main; Lost > 2:A",
    "Go -1>Back -1 → 2>B; A; Back ^1>Go ^1>A; B; Lost? -1 → 2>A" },
};

static void
test_case (gconstpointer data)
{
  const Case *row = data;
  g_autoptr (LsProject) project = panel_new (row->controller, row->n_switches, row->lines);
  g_autoptr (LsGraph) graph = make_graph (project, row->level);
  g_autofree char *summary = summarize (graph);

  g_assert_cmpstr (summary, ==, row->graph);
}

static void
test_steps_lead_to_their_node (void)
{
  for (MenuKind kind = 0; kind < N_MENU_KINDS; kind++)
    {
      g_autoptr (LsProject) project = panel_new_menu (kind, 400);
      g_autoptr (LsMemory) memory = ls_compile (project);
      g_autoptr (LsGraph) graph = ls_graph_new (project, memory, LS_GRAPH_SCREENS, NULL);
      guint n_screens = ls_list_get_length (ls_project_get_screens (project));

      g_assert_cmpuint (ls_graph_count_nodes (graph), >=, n_screens);
      g_assert_cmpuint (ls_graph_count_nodes (graph), <=,
                        n_screens + (kind == MENU_LEAVES_GAPS ? 8 : 0));
      for (guint node = 0; node < n_screens; node++)
        {
          g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
          g_autoptr (GArray) steps = ls_graph_list_steps (graph, node);

          for (guint i = 0; i < steps->len; i++)
            ls_emulator_run_step (emulator, g_array_index (steps, LsStep, i));
          g_assert_cmpuint (ls_graph_locate (graph, emulator), ==, node);
          /* The second key of a radio group. */
          ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, 6 });
          g_assert_cmpuint (ls_graph_locate (graph, emulator), ==, node);
        }
    }
}

static void
test_search (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 1, "Main = Öffnen; Sub = B; Öffnen > Sub");
  g_autoptr (LsGraph) graph = make_graph (project, LS_GRAPH_SCREENS);

  g_assert_true (ls_graph_node_matches (graph, 0, "öFF"));
  g_assert_false (ls_graph_node_matches (graph, 1, "öFF"));
  g_assert_true (ls_graph_node_matches (graph, 1, "su"));
}

LS_TESTS
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/graph/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/graph/steps-lead-to-their-node", test_steps_lead_to_their_node);
  g_test_add_func ("/graph/search-finds-titles-and-pages-in-any-case", test_search);
}
