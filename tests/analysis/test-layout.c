#include <cairo.h>
#include <gvc.h>

#include "analysis/graph/ls-graph-export.h"
#include "analysis/graph/ls-graph-layout.h"
#include "base/ls-color.h"
#include "base/ls-file.h"
#include "support/ls-test.h"
#include "support/panels.h"

static const LsLayoutOptions in_window = { LS_GRAPH_NONE, FALSE, FALSE, 1280, 520 };

static gboolean
touches (LsBox box, LsSpot point, double margin)
{
  return ls_box_overlaps (ls_box_grow (box, margin), (LsBox){ point.x, point.y, 0, 0 });
}

static void
assert_route_is_tidy (LsGraphLayout *layout, const LsRoute *route)
{
  const LsGraphEdge *edge = ls_graph_get_edge (ls_graph_layout_get_graph (layout), route->edge);
  const LsSpot *points = (gconstpointer) route->points->data;
  guint n_cards;
  const LsCard *cards = ls_graph_layout_get_cards (layout, &n_cards);

  g_assert_cmpuint (ls_graph_layout_pick (layout, ls_box_get_center (route->label), 0).edge, ==,
                    route->edge);
  if (route->kind == LS_ROUTE_TAG)
    return;
  g_assert_true (touches (ls_graph_layout_find_card (layout, edge->from)->box, points[0], 1));
  g_assert_true (touches (ls_graph_layout_find_card (layout, edge->to)->box,
                          points[route->points->len - 1], 1));
  for (guint p = 1; p < route->points->len; p++)
    for (guint c = 0; c < n_cards; c++)
      g_assert_false (touches (
          cards[c].box,
          (LsSpot){ (points[p - 1].x + points[p].x) / 2, (points[p - 1].y + points[p].y) / 2 },
          -1));
}

/* Cards lie apart on the sheet, routes join their own cards and pass no other, labels can be hit.
 */
static void
assert_is_tidy (LsGraphLayout *layout)
{
  guint n_cards, n_routes;
  const LsCard *cards = ls_graph_layout_get_cards (layout, &n_cards);
  const LsRoute *routes = ls_graph_layout_get_routes (layout, &n_routes);
  double width, height;

  ls_graph_layout_get_size (layout, &width, &height);
  for (guint i = 0; i < n_cards; i++)
    {
      LsBox box = cards[i].box;

      g_assert_true (box.x >= 0 && box.y >= 0 && box.x + box.width <= width
                     && box.y + box.height <= height);
      for (guint j = 0; j < i; j++)
        g_assert_false (ls_box_overlaps (box, cards[j].box));
    }
  for (guint i = 0; i < n_routes; i++)
    assert_route_is_tidy (layout, &routes[i]);
}

static void
test_every_edge_is_drawn (void)
{
  for (guint fan_out = 1; fan_out <= 6; fan_out++)
    {
      g_autoptr (LsProject) project = panel_new_tree (14, fan_out);
      g_autoptr (LsGraph) graph = NULL;
      g_autoptr (LsGraphLayout) layout = NULL;

      panel_edit (project, "Back13.6 > S1; Back2.6 > S12");
      graph = make_graph (project, LS_GRAPH_SCREENS);
      layout = ls_graph_layout_new (graph, &LS_LAYOUT_FOR_PAPER, NULL);
      assert_is_tidy (layout);
      g_assert_null (ls_graph_layout_get_note (layout));
      for (guint edge = 0; edge < ls_graph_count_edges (graph); edge++)
        g_assert_nonnull (ls_graph_layout_find_route (layout, edge));
    }
}

static void
test_hiding_home (void)
{
  g_autoptr (LsProject) project = panel_new_tree (7, 2);
  g_autoptr (LsGraph) graph = make_graph (project, LS_GRAPH_SCREENS);
  LsLayoutOptions options = in_window;
  g_autoptr (LsGraphLayout) layout = NULL;

  options.hide_home = TRUE;
  layout = ls_graph_layout_new (graph, &options, NULL);
  for (guint edge = 0; edge < ls_graph_count_edges (graph); edge++)
    g_assert_cmpint (ls_graph_layout_find_route (layout, edge) == NULL, ==,
                     ls_graph_get_edge (graph, edge)->to == 0);
}

static void
test_neighbourhood (void)
{
  g_autoptr (LsProject) project = panel_new_tree (120, 4);
  g_autoptr (LsGraph) graph = make_graph (project, LS_GRAPH_SCREENS);
  LsLayoutOptions options = in_window;
  g_autoptr (LsGraphLayout) layout = NULL;
  double width, height;

  options.focus = ls_graph_find_screen (graph, "S20");
  layout = ls_graph_layout_new (graph, &options, NULL);
  assert_is_tidy (layout);
  ls_assert_contains (ls_graph_layout_get_note (layout), "neighbourhood of “S20”");
  g_assert_cmpuint (ls_graph_layout_find_card (layout, options.focus)->n_undrawn, ==, 0);
  g_assert_nonnull (ls_graph_layout_find_card (layout, ls_graph_find_screen (graph, "S84")));
  g_assert_null (ls_graph_layout_find_card (layout, ls_graph_find_screen (graph, "S30")));
  ls_graph_layout_get_size (layout, &width, &height);
  g_assert_cmpfloat (MIN (options.width / width, options.height / height), >=, 0.5);
}

static void
test_dense (void)
{
  g_autoptr (LsProject) project = panel_new_carousel (12);

  for (LsGraphLevel level = LS_GRAPH_SCREENS; level <= LS_GRAPH_PAGES; level++)
    {
      g_autoptr (LsGraph) graph = make_graph (project, level);
      LsLayoutOptions options = LS_LAYOUT_FOR_PAPER;
      g_autoptr (LsGraphLayout) layout = NULL;

      options.focus = 5;
      layout = ls_graph_layout_new (graph, &options, NULL);
      g_assert_cmpuint (ls_graph_count_edges (graph), ==, 12 * 11);
      assert_is_tidy (layout);
      ls_assert_contains (ls_graph_layout_get_note (layout), "shortest ways");
      g_assert_cmpuint (ls_graph_layout_find_card (layout, 5)->n_undrawn, ==, 0);
      g_assert_cmpuint (ls_graph_layout_find_card (layout, 6)->n_undrawn, >=, 9);
    }
}

static char *
export_text (LsGraph *graph, LsGraphFormat format)
{
  g_autoptr (GBytes) bytes = ls_graph_export (graph, format, FALSE, NULL);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
test_dot (void)
{
  g_autoptr (LsProject) project = panel_new_tree (3, 2);
  g_autoptr (LsGraph) graph = NULL;
  g_autofree char *dot = NULL;
  Agraph_t *parsed;

  ls_object_set_name (LS_OBJECT (ls_project_get_start (project)), "<b>\"]; x -> y &lt; \\N\\");
  graph = make_graph (project, LS_GRAPH_SCREENS);
  dot = export_text (graph, LS_GRAPH_DOT);
  ls_assert_contains (dot, "label=\"<b>\\\"]; x -> y &amp;lt; \\\\N\\\\\"");
  parsed = agmemread (dot);
  g_assert_cmpint (agnnodes (parsed), ==, 3);
  g_assert_cmpint (agnedges (parsed), ==, 4);
  agclose (parsed);
}

static void
test_pictures (void)
{
  g_autoptr (LsProject) project = panel_new_tree (3, 2);
  g_autofree char *path = ls_test_path ("graph.png");
  g_autoptr (GMarkupParseContext) xml =
      g_markup_parse_context_new (&(GMarkupParser){ 0 }, 0, NULL, NULL);
  g_autoptr (LsGraph) graph = NULL;
  g_autoptr (GBytes) png = NULL;
  g_autofree char *svg = NULL;
  cairo_surface_t *picture;
  const guint32 *pixels;
  guint n_red = 0;

  ls_page_set_light (panel_page (project, "Home"), LS_LIGHT_STEADY (0xff0000));
  graph = make_graph (project, LS_GRAPH_SCREENS);
  svg = export_text (graph, LS_GRAPH_SVG);
  g_assert_true (g_markup_parse_context_parse (xml, svg, -1, NULL));
  ls_assert_contains (svg, "<image");

  png = ls_graph_export (graph, LS_GRAPH_PNG, FALSE, NULL);
  g_assert_true (ls_file_write (path, png, NULL));
  picture = cairo_image_surface_create_from_png (path);
  pixels = (gconstpointer) cairo_image_surface_get_data (picture);
  for (int i = cairo_image_surface_get_width (picture) * cairo_image_surface_get_height (picture);
       i-- > 0;)
    n_red += ls_color_distance (pixels[i] & LS_COLOR_WHITE, 0xff0000) < 10000;
  cairo_surface_destroy (picture);
  /* Two screens have a Home key, and each pixel of a legend is doubled. */
  g_assert_cmpuint (n_red, >=, 2 * 72 * 48);
}

static void
test_no_pages (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 4, "Main =");
  g_autoptr (LsGraph) graph = make_graph (project, LS_GRAPH_PAGES);
  g_autofree char *svg = export_text (graph, LS_GRAPH_SVG);

  g_assert_cmpuint (ls_graph_count_nodes (graph), ==, 0);
  ls_assert_contains (svg, "</svg>");
}

LS_TESTS
{
  g_test_add_func ("/layout/a-menu-is-drawn-whole-and-tidy", test_every_edge_is_drawn);
  g_test_add_func ("/layout/edges-home-can-be-hidden", test_hiding_home);
  g_test_add_func ("/layout/a-large-graph-shows-a-readable-neighbourhood", test_neighbourhood);
  g_test_add_func ("/layout/a-dense-graph-shows-the-edges-of-its-focus", test_dense);
  g_test_add_func ("/layout/names-stay-text-in-dot", test_dot);
  g_test_add_func ("/layout/pictures-show-the-lit-panels", test_pictures);
  g_test_add_func ("/layout/a-project-without-pages-exports", test_no_pages);
}
