#include "analysis/graph/ls-graph-layout.h"

#include <math.h>

#include "analysis/graph/ls-arrangement.h"
#include "raster/ls-cap.h"

/* Even a whole graph stops here: past it Graphviz takes minutes, and nobody can read the result. */
#define MAX_NODES 1100
/* A graph this small is always drawn whole, and a neighbourhood is never smaller than this. */
#define SMALL_GRAPH 8
#define MIN_NODES 5
/* Up to this many nodes, every style is tried for the one that fills the view best. */
#define MAX_NODES_TO_COMPARE 120
#define PART_GAP 36.0
#define NO_BLOCKS G_MAXUINT

struct _LsGraphLayout
{
  GObject parent_instance;

  LsGraph *graph;
  LsCardMetrics metrics;
  LsArrangement *arrangement;
  guint *card_of_node;
  guint focus;
  char *note;
};

G_DEFINE_FINAL_TYPE (LsGraphLayout, ls_graph_layout, G_TYPE_OBJECT)

static void
ls_graph_layout_finalize (GObject *object)
{
  LsGraphLayout *self = LS_GRAPH_LAYOUT (object);

  g_object_unref (self->graph);
  g_clear_pointer (&self->arrangement, ls_arrangement_free);
  g_free (self->card_of_node);
  g_free (self->note);
  G_OBJECT_CLASS (ls_graph_layout_parent_class)->finalize (object);
}

static void
ls_graph_layout_class_init (LsGraphLayoutClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_graph_layout_finalize;
}

static void
ls_graph_layout_init (LsGraphLayout *self)
{
}

static LsCardMetrics
measure_cards (LsGraph *graph)
{
  LsProject *project = ls_graph_get_project (graph);
  gboolean is_page = ls_graph_get_level (graph) == LS_GRAPH_PAGES;
  LsCardMetrics metrics = {
    .n_switches = is_page ? 1 : ls_memory_get_switches (ls_graph_get_memory (graph)),
    .cap_gap = 2,
  };
  double width, height, padding;
  int cap_width, cap_height;
  LsPlate plate = ls_project_get_plate (project);
  int columns, rows;

  metrics.plate = ls_plate_resize (&plate, metrics.n_switches);
  columns = metrics.plate.columns;
  rows = metrics.plate.rows;
  ls_cap_get_tile_size (ls_project_get_controller (project), &plate, &cap_width, &cap_height);
  metrics.cap_scale = columns * cap_width <= 100 && rows * cap_height <= 45 ? 2 : 1;
  metrics.first_cap.width = cap_width * metrics.cap_scale;
  metrics.first_cap.height = cap_height * metrics.cap_scale;
  width = columns * (metrics.first_cap.width + metrics.cap_gap) - metrics.cap_gap;
  height = rows * (metrics.first_cap.height + metrics.cap_gap) - metrics.cap_gap;

  metrics.unit = is_page ? 1.2 : CLAMP (sqrt (width * height) / 125, 1, 1.7);
  padding = round (8 * metrics.unit);
  metrics.title_height = round (26 * metrics.unit);
  metrics.width = MAX (width + 2 * padding, round (112 * metrics.unit));
  metrics.height = metrics.title_height + height + round (11 * metrics.unit);
  metrics.first_cap.x = round ((metrics.width - width) / 2);
  metrics.first_cap.y = metrics.title_height;
  return metrics;
}

static guint
find_root (guint *roots, guint position)
{
  while (roots[position] != position)
    position = roots[position] = roots[roots[position]];
  return position;
}

static int
compare_parts (gconstpointer a, gconstpointer b)
{
  return (int) (*(GArray *const *) b)->len - (int) (*(GArray *const *) a)->len;
}

/* Arrays of the nodes that routes connect, largest first, each in the scope's order. */
static GPtrArray *
split_into_parts (const LsGraphScope *scope)
{
  GPtrArray *parts = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree guint *roots = g_new (guint, scope->nodes->len);
  g_autofree GArray **part_of_root = g_new0 (GArray *, scope->nodes->len);

  for (guint i = 0; i < scope->nodes->len; i++)
    roots[i] = i;
  for (guint i = 0; i < ls_graph_count_edges (scope->graph); i++)
    if (scope->roles[i] == LS_ROLE_BRANCH || scope->roles[i] == LS_ROLE_CROSS)
      {
        const LsGraphEdge *edge = ls_graph_get_edge (scope->graph, i);
        guint root = find_root (roots, scope->positions[edge->to]);

        roots[find_root (roots, scope->positions[edge->from])] = root;
      }
  for (guint i = 0; i < scope->nodes->len; i++)
    {
      GArray **part = &part_of_root[find_root (roots, i)];

      if (*part == NULL)
        {
          *part = g_array_new (FALSE, FALSE, sizeof (guint));
          g_ptr_array_add (parts, *part);
        }
      g_array_append_val (*part, g_array_index (scope->nodes, guint, i));
    }
  g_ptr_array_sort (parts, compare_parts);
  return parts;
}

static double
get_fitting_zoom (const LsArrangement *arrangement, const LsLayoutOptions *options)
{
  return MIN (options->width / arrangement->width, options->height / arrangement->height);
}

typedef struct
{
  const LsGraphScope *scope;
  const LsCardMetrics *metrics;
  const LsLayoutOptions *options;
  GCancellable *cancellable;
  GPtrArray *parts;
  LsArrangement *best;
  LsArrangementStyle best_style;
} Contest;

/* @style wins if it makes the graph at least @margin times as large in the view, up to life size.
 */
static void
try_style (Contest *contest, LsArrangementStyle style, double margin)
{
  g_autoptr (GPtrArray) arrangements =
      g_ptr_array_new_with_free_func ((GDestroyNotify) ls_arrangement_free);
  g_autoptr (LsArrangement) arrangement = NULL;
  double to_beat = contest->best != NULL ? get_fitting_zoom (contest->best, contest->options) : 0;

  if (margin > 1 && to_beat >= 1)
    return;
  for (guint i = 0; i < contest->parts->len; i++)
    {
      if (g_cancellable_is_cancelled (contest->cancellable))
        return;
      g_ptr_array_add (arrangements,
                       ls_arrangement_arrange (contest->scope, contest->metrics,
                                               g_ptr_array_index (contest->parts, i), &style));
    }
  arrangement = ls_arrangement_pack (arrangements, PART_GAP * contest->metrics->unit,
                                     contest->options->width / contest->options->height);
  if (get_fitting_zoom (arrangement, contest->options) < margin * MIN (to_beat, 1))
    return;
  g_clear_pointer (&contest->best, ls_arrangement_free);
  contest->best = g_steal_pointer (&arrangement);
  contest->best_style = style;
}

static LsArrangement *
arrange (LsGraphLayout *self, const LsGraphScope *scope, const LsLayoutOptions *options,
         GCancellable *cancellable)
{
  const double aspect = options->width / options->height;
  /* In order of preference: a later one must be clearly better. */
  const LsArrangementStyle styles[] = {
    { FALSE, NO_BLOCKS, aspect }, { TRUE, NO_BLOCKS, aspect }, { FALSE, 4, aspect },
    { TRUE, 4, aspect },          { FALSE, 4, aspect * 3 },    { TRUE, 4, aspect / 3 },
  };
  g_autoptr (GPtrArray) parts = split_into_parts (scope);
  Contest contest = { scope, &self->metrics, options, cancellable, parts };

  for (guint i = 0; i < G_N_ELEMENTS (styles); i++)
    if (scope->nodes->len <= MAX_NODES_TO_COMPARE || styles[i].min_in_block != NO_BLOCKS)
      try_style (&contest, styles[i], 1.08);
  /* Room that the view has to spare makes for gentler curves. */
  for (guint i = 1; i <= 2 && scope->nodes->len <= MAX_NODES_TO_COMPARE; i++)
    {
      LsArrangementStyle style = contest.best_style;

      style.stretch = 0.5 * i;
      try_style (&contest, style, 1);
    }
  if (g_cancellable_is_cancelled (cancellable))
    g_clear_pointer (&contest.best, ls_arrangement_free);
  return contest.best;
}

/* At most as many cards as would tile the view at a readable zoom. */
static guint
estimate_readable_nodes (LsGraphLayout *self, const LsLayoutOptions *options)
{
  double zoom = ls_graph_layout_get_readable_zoom (self), gap = 30 * self->metrics.unit;
  double card = (self->metrics.width + gap) * (self->metrics.height + gap) * zoom * zoom;

  return CLAMP (options->width * options->height / card, MIN_NODES, MAX_NODES_TO_COMPARE);
}

static void
finish (LsGraphLayout *self, LsGraphScope *scope)
{
  guint n_nodes = ls_graph_count_nodes (self->graph);

  ls_arrangement_place_labels (self->arrangement, scope, &self->metrics);
  self->note = ls_graph_scope_describe (scope);
  self->focus = scope->is_dense || scope->nodes->len < n_nodes ? scope->focus : LS_GRAPH_NONE;
  self->card_of_node = g_new (guint, n_nodes);
  for (guint node = 0; node < n_nodes; node++)
    self->card_of_node[node] = LS_GRAPH_NONE;
  for (guint i = 0; i < self->arrangement->cards->len; i++)
    self->card_of_node[g_array_index (self->arrangement->cards, LsCard, i).node] = i;
}

LsGraphLayout *
ls_graph_layout_new (LsGraph *graph, const LsLayoutOptions *options, GCancellable *cancellable)
{
  g_autoptr (LsGraphLayout) self = g_object_new (LS_TYPE_GRAPH_LAYOUT, NULL);
  gboolean is_whole;
  guint max_nodes;

  self->graph = g_object_ref (graph);
  self->metrics = measure_cards (graph);
  is_whole = options->whole || ls_graph_count_nodes (graph) <= SMALL_GRAPH;
  max_nodes = is_whole ? MAX_NODES : estimate_readable_nodes (self, options);

  for (;;)
    {
      g_autoptr (LsGraphScope) scope = ls_graph_scope_new (graph, options, max_nodes);

      g_clear_pointer (&self->arrangement, ls_arrangement_free);
      self->arrangement = arrange (self, scope, options, cancellable);
      if (self->arrangement == NULL)
        return NULL;
      if (is_whole || scope->nodes->len <= MIN_NODES
          || get_fitting_zoom (self->arrangement, options)
                 >= ls_graph_layout_get_readable_zoom (self))
        {
          finish (self, scope);
          return g_steal_pointer (&self);
        }
      max_nodes = MAX (scope->nodes->len * 5 / 6, MIN_NODES);
    }
}

LsGraph *
ls_graph_layout_get_graph (LsGraphLayout *self)
{
  return self->graph;
}

void
ls_graph_layout_get_size (LsGraphLayout *self, double *width, double *height)
{
  *width = self->arrangement->width;
  *height = self->arrangement->height;
}

const LsCardMetrics *
ls_graph_layout_get_metrics (LsGraphLayout *self)
{
  return &self->metrics;
}

double
ls_graph_layout_get_readable_zoom (LsGraphLayout *self)
{
  return MAX (0.5, 0.64 / self->metrics.unit);
}

guint
ls_graph_layout_get_focus (LsGraphLayout *self)
{
  return self->focus;
}

const char *
ls_graph_layout_get_note (LsGraphLayout *self)
{
  return self->note;
}

const LsCard *
ls_graph_layout_get_cards (LsGraphLayout *self, guint *n_cards)
{
  *n_cards = self->arrangement->cards->len;
  return (gconstpointer) self->arrangement->cards->data;
}

const LsRoute *
ls_graph_layout_get_routes (LsGraphLayout *self, guint *n_routes)
{
  *n_routes = self->arrangement->routes->len;
  return (gconstpointer) self->arrangement->routes->data;
}

const LsCard *
ls_graph_layout_find_card (LsGraphLayout *self, guint node)
{
  if (node == LS_GRAPH_NONE || self->card_of_node[node] == LS_GRAPH_NONE)
    return NULL;
  return &g_array_index (self->arrangement->cards, LsCard, self->card_of_node[node]);
}

const LsRoute *
ls_graph_layout_find_route (LsGraphLayout *self, guint edge)
{
  for (guint i = 0; i < self->arrangement->routes->len; i++)
    if (g_array_index (self->arrangement->routes, LsRoute, i).edge == edge)
      return &g_array_index (self->arrangement->routes, LsRoute, i);
  return NULL;
}

LsBox
ls_graph_layout_get_cap_box (LsGraphLayout *self, const LsCard *card, guint sw)
{
  LsBox box = self->metrics.first_cap;
  LsPlatePlace place = self->metrics.plate.places[sw];

  box.x += card->box.x + place.column * (box.width + self->metrics.cap_gap);
  box.y += card->box.y + place.row * (box.height + self->metrics.cap_gap);
  return box;
}

static gboolean
box_contains (LsBox box, LsSpot point)
{
  return ls_box_overlaps (box, (LsBox){ point.x, point.y, 0, 0 });
}

static double
measure_distance (const LsRoute *route, LsSpot point)
{
  double least = G_MAXDOUBLE;

  for (guint i = 1; i < route->points->len; i++)
    {
      LsSpot a = g_array_index (route->points, LsSpot, i - 1);
      LsSpot b = g_array_index (route->points, LsSpot, i);
      double dx = b.x - a.x, dy = b.y - a.y, square = MAX (dx * dx + dy * dy, 1e-9);
      double t = CLAMP (((point.x - a.x) * dx + (point.y - a.y) * dy) / square, 0, 1);

      least = MIN (least, hypot (a.x + t * dx - point.x, a.y + t * dy - point.y));
    }
  return least;
}

LsGraphHit
ls_graph_layout_pick (LsGraphLayout *self, LsSpot point, double tolerance)
{
  LsGraphHit hit = LS_GRAPH_NO_HIT;
  guint n_routes, n_cards;
  const LsRoute *routes = ls_graph_layout_get_routes (self, &n_routes);
  const LsCard *cards = ls_graph_layout_get_cards (self, &n_cards);

  for (guint i = 0; i < n_routes; i++)
    if (box_contains (routes[i].label, point))
      return (LsGraphHit){ LS_GRAPH_NONE, routes[i].edge, -1 };
  for (guint i = 0; i < n_cards; i++)
    if (box_contains (cards[i].box, point))
      {
        hit.node = cards[i].node;
        for (guint sw = 0; sw < self->metrics.n_switches; sw++)
          if (box_contains (ls_graph_layout_get_cap_box (self, &cards[i], sw), point))
            hit.sw = sw;
        return hit;
      }
  for (guint i = 0; i < n_routes; i++)
    {
      double distance = measure_distance (&routes[i], point);

      if (distance < tolerance)
        {
          tolerance = distance;
          hit.edge = routes[i].edge;
        }
    }
  return hit;
}
