/* Lays out one connected part. Graphviz ranks and orders the boxes and finds the gaps for long
 * routes; the routes themselves are drawn here, as curves between ports. A box is a card, or a
 * block of the leaves of one node, which a comb of routes serves.
 *
 * Until the last moment x is along the ranks' direction and y across it. */
#include <math.h>

#include "analysis/graph/ls-arrangement.h"
#include "analysis/graph/ls-ranking.h"

/* In units. */
#define CARD_GAP 24.0
#define RANK_GAP 44.0
#define PORT_PITCH 26.0
#define COMB_MARGIN 18.0
#define COMB_DROP 34.0
#define CORNER_RADIUS 8.0
#define N_CURVE_POINTS 20

typedef struct
{
  GArray *edges; /* the branch to each leaf; NULL for a card */
  guint node;    /* the card's, or the leaves' parent */
  guint columns;
  LsSpot tile, size; /* on paper */
} Box;

/* A route to be: an edge on a link, with the places across at which it meets the two boxes. */
typedef struct
{
  guint link;
  guint edge; /* LS_GRAPH_NONE for the trunk of a comb */
  LsRouteKind kind;
  gboolean is_reversed;
  double offset; /* from the link's own line, to keep a pair apart */
  double ports[2];
} Strand;

typedef struct
{
  const LsGraphScope *scope;
  const LsCardMetrics *metrics;
  const LsArrangementStyle *style;
  GHashTable *box_of_node; /* to the index plus one; leaves in blocks are absent */
  GArray *boxes, *ranked, *links, *strands;
  double *rank_starts, *rank_ends;
  double least_across;
  LsArrangement *arrangement;
} Arranger;

#define BOX(i) (&g_array_index (self->boxes, Box, i))
#define RANKED(i) (&g_array_index (self->ranked, LsRankedBox, i))
#define LINK(i) (&g_array_index (self->links, LsRankedLink, i))

static LsSpot
turn (Arranger *self, LsSpot point)
{
  return self->style->downward ? (LsSpot){ point.y, point.x } : point;
}

static const LsGraphEdge *
get_edge (Arranger *self, guint edge)
{
  return ls_graph_get_edge (self->scope->graph, edge);
}

static gboolean
is_linked (Arranger *self, guint edge)
{
  return self->scope->roles[edge] == LS_ROLE_BRANCH || self->scope->roles[edge] == LS_ROLE_CROSS;
}

static gboolean
is_leaf (Arranger *self, guint node)
{
  const LsGraphNode *data = ls_graph_get_node (self->scope->graph, node);
  guint n_links = 0;

  for (guint i = 0; i < data->out->len; i++)
    n_links += is_linked (self, g_array_index (data->out, guint, i));
  for (guint i = 0; i < data->in->len; i++)
    n_links += is_linked (self, g_array_index (data->in, guint, i));
  return n_links == 1;
}

static guint
find_box (Arranger *self, guint node)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->box_of_node, GUINT_TO_POINTER (node))) - 1;
}

static guint
add_box (Arranger *self, Box box)
{
  LsSpot size = turn (self, box.size);

  g_array_append_val (self->boxes, box);
  g_array_append_vals (self->ranked, &(LsRankedBox){ size.x, size.y }, 1);
  return self->boxes->len - 1;
}

static void
add_strand (Arranger *self, guint edge, LsRouteKind kind, gboolean is_reversed, double offset)
{
  Strand strand = { self->links->len - 1, edge, kind, is_reversed, offset * self->metrics->unit };

  g_array_append_val (self->strands, strand);
}

static void
add_block (Arranger *self, guint parent, GArray *edges)
{
  const LsCardMetrics *metrics = self->metrics;
  LsSpot tile = { metrics->width + 14 * metrics->unit,
                  metrics->height + (COMB_DROP + 20) * metrics->unit };
  double ideal = sqrt (edges->len * self->style->aspect * tile.y / tile.x);
  /* The parent takes up a row or a column of the view beside the block. */
  guint wanted =
      CLAMP (lround (ideal + (self->style->downward ? 0.9 : -0.4)), 2, (long) edges->len);
  guint rows = (edges->len + wanted - 1) / wanted, columns = (edges->len + rows - 1) / rows;
  Box box = { g_array_ref (edges),
              parent,
              columns,
              tile,
              { columns * tile.x + (COMB_MARGIN - 14) * metrics->unit,
                rows * tile.y - 20 * metrics->unit } };
  LsRankedLink link = { find_box (self, parent), add_box (self, box), TRUE };

  g_array_append_val (self->links, link);
  add_strand (self, LS_GRAPH_NONE, LS_ROUTE_ONWARD, FALSE, 0);
}

static void
add_boxes (Arranger *self, GArray *nodes)
{
  g_autoptr (GHashTable) in_block = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < nodes->len; i++)
    {
      guint node = g_array_index (nodes, guint, i);
      GArray *out = ls_graph_get_node (self->scope->graph, node)->out;
      g_autoptr (GArray) leaves = g_array_new (FALSE, FALSE, sizeof (guint));
      Box card = { .node = node, .size = { self->metrics->width, self->metrics->height } };

      if (g_hash_table_contains (in_block, GUINT_TO_POINTER (node)))
        continue;
      g_hash_table_insert (self->box_of_node, GUINT_TO_POINTER (node),
                           GUINT_TO_POINTER (add_box (self, card) + 1));

      for (guint e = 0; e < out->len; e++)
        {
          guint edge = g_array_index (out, guint, e);

          if (self->scope->roles[edge] == LS_ROLE_BRANCH
              && is_leaf (self, get_edge (self, edge)->to))
            g_array_append_val (leaves, edge);
        }
      if (leaves->len < self->style->min_in_block)
        continue;
      for (guint e = 0; e < leaves->len; e++)
        g_hash_table_add (in_block,
                          GUINT_TO_POINTER (get_edge (self, g_array_index (leaves, guint, e))->to));
      add_block (self, node, leaves);
    }
}

static gboolean
leads_to (Arranger *self, guint from, guint to)
{
  g_autofree gboolean *reached = g_new0 (gboolean, self->boxes->len);

  reached[from] = TRUE;
  for (gboolean grew = TRUE; grew && !reached[to];)
    {
      grew = FALSE;
      for (guint i = 0; i < self->links->len; i++)
        if (reached[LINK (i)->from] && !reached[LINK (i)->to])
          grew = reached[LINK (i)->to] = TRUE;
    }
  return reached[to];
}

/* A link runs the way that its edge does, unless that would close a cycle. */
static void
add_links (Arranger *self, guint box, LsEdgeRole role)
{
  GArray *out = ls_graph_get_node (self->scope->graph, BOX (box)->node)->out;

  for (guint e = 0; e < out->len; e++)
    {
      guint edge = g_array_index (out, guint, e), target = get_edge (self, edge)->to;
      guint other = find_box (self, target);
      guint back = ls_graph_find_edge (self->scope->graph, target, BOX (box)->node);
      gboolean is_pair = back != LS_GRAPH_NONE && self->scope->roles[back] == LS_ROLE_RETURN;
      gboolean is_reversed;
      LsRankedLink link;

      if (self->scope->roles[edge] != role || other == LS_GRAPH_NONE)
        continue;
      is_reversed = role == LS_ROLE_CROSS && leads_to (self, other, box);
      link = (LsRankedLink){ is_reversed ? other : box, is_reversed ? box : other,
                             role == LS_ROLE_BRANCH };
      g_array_append_val (self->links, link);
      add_strand (self, edge, LS_ROUTE_ONWARD, is_reversed, is_pair ? -4 : 0);
      if (is_pair)
        add_strand (self, back, LS_ROUTE_RETURN, !is_reversed, 4);
    }
}

/* The gap before a rank has room for the labels of the routes that end there. */
static double
measure_gap (Arranger *self, guint rank)
{
  double label = 0, shift = 0, depth;

  for (guint i = 0; i < self->strands->len; i++)
    {
      const Strand *strand = &g_array_index (self->strands, Strand, i);
      const LsRankedLink *link = LINK (strand->link);

      if (RANKED (link->to)->rank != rank)
        continue;
      shift = MAX (shift, fabs (RANKED (link->to)->across - RANKED (link->from)->across));
      if (strand->edge != LS_GRAPH_NONE)
        label = MAX (label, self->style->downward ? LS_LABEL_HEIGHT
                                                  : ls_arrangement_measure_label (
                                                      get_edge (self, strand->edge), strand->kind));
    }
  /* A wide fan needs depth, or its routes would run side by side. */
  depth = MIN (shift / 8, 110 * self->metrics->unit);
  return ((RANK_GAP + label) * self->metrics->unit + depth) * (1 + self->style->stretch);
}

static void
measure_ranks (Arranger *self)
{
  double most_across = -G_MAXDOUBLE, end = 0;
  guint n_ranks = 0;
  LsSpot size;

  self->least_across = G_MAXDOUBLE;
  for (guint i = 0; i < self->ranked->len; i++)
    {
      n_ranks = MAX (n_ranks, RANKED (i)->rank + 1);
      self->least_across = MIN (self->least_across, RANKED (i)->across - RANKED (i)->breadth / 2);
      most_across = MAX (most_across, RANKED (i)->across + RANKED (i)->breadth / 2);
      self->rank_ends[RANKED (i)->rank] =
          MAX (self->rank_ends[RANKED (i)->rank], RANKED (i)->length);
    }
  for (guint i = 0; i < self->links->len; i++)
    for (guint c = 0; c < LINK (i)->crossings->len; c++)
      {
        self->least_across =
            MIN (self->least_across, g_array_index (LINK (i)->crossings, double, c));
        most_across = MAX (most_across, g_array_index (LINK (i)->crossings, double, c));
      }
  for (guint rank = 0; rank < n_ranks; rank++)
    {
      self->rank_starts[rank] = rank > 0 ? end + measure_gap (self, rank) : 0;
      end = self->rank_ends[rank] += self->rank_starts[rank];
    }
  size = turn (self, (LsSpot){ end, most_across - self->least_across });
  self->arrangement->width = size.x;
  self->arrangement->height = size.y;
}

typedef struct
{
  guint side; /* twice the box, plus one for the side where links end */
  double heading;
  double *port;
} Port;

static int
compare_ports (gconstpointer a, gconstpointer b)
{
  const Port *first = a, *second = b;

  if (first->side != second->side)
    return first->side < second->side ? -1 : 1;
  return (first->heading > second->heading) - (first->heading < second->heading);
}

/* Spreads the routes along each side of a box in the order of where they go, so that none cross. */
static void
assign_ports (Arranger *self)
{
  g_autoptr (GArray) ports = g_array_new (FALSE, FALSE, sizeof (Port));

  for (guint i = 0; i < self->strands->len; i++)
    {
      Strand *strand = &g_array_index (self->strands, Strand, i);
      const LsRankedLink *link = LINK (strand->link);
      const double *crossings = (const double *) (gpointer) link->crossings->data;
      guint n = link->crossings->len;
      double onward = n > 0 ? crossings[0] : RANKED (link->to)->across;
      double backward = n > 0 ? crossings[n - 1] : RANKED (link->from)->across;
      Port ends[] = { { link->from * 2, onward + strand->offset / 100, &strand->ports[0] },
                      { link->to * 2 + 1, backward + strand->offset / 100, &strand->ports[1] } };

      g_array_append_vals (ports, ends, 2);
    }
  g_array_sort (ports, compare_ports);

  for (guint first = 0, n; first < ports->len; first += n)
    {
      Port *side = &g_array_index (ports, Port, first);
      const LsRankedBox *box = RANKED (side->side / 2);
      double pitch;

      for (n = 1; first + n < ports->len && side[n].side == side->side;)
        n++;
      pitch = MIN (PORT_PITCH * self->metrics->unit * (self->style->downward ? 1.3 : 1),
                   box->breadth * 0.8 / n);
      for (guint i = 0; i < n; i++)
        *side[i].port = box->across + (i - (n - 1) / 2.0) * pitch;
    }
}

static void
add_point (Arranger *self, GArray *points, double along, double across)
{
  LsSpot point = turn (self, (LsSpot){ along, across - self->least_across });

  g_array_append_val (points, point);
}

/* From the end of the rank before @rank to its start, ending in a straight run for the label. */
static void
add_curve (Arranger *self, GArray *points, guint rank, double from, double to)
{
  double start = self->rank_ends[rank - 1] + 8 * self->metrics->unit;
  double end = self->rank_starts[rank] - 24 * self->metrics->unit;

  for (guint i = 0; i <= N_CURVE_POINTS; i++)
    {
      double t = (double) i / N_CURVE_POINTS, ease = t * t * (3 - 2 * t);

      add_point (self, points, start + (end - start) * (1.5 * t * (1 - t) + t * t * t),
                 from + (to - from) * ease);
    }
  add_point (self, points, self->rank_starts[rank], to);
}

static void
trace_strand (Arranger *self, const Strand *strand, GArray *points)
{
  const LsRankedLink *link = LINK (strand->link);
  const LsRankedBox *from = RANKED (link->from);
  double across = strand->ports[0];

  add_point (self, points, self->rank_starts[from->rank] + from->length, across);
  for (guint i = 0; i < link->crossings->len; i++)
    {
      double next = g_array_index (link->crossings, double, i) + strand->offset;

      add_curve (self, points, from->rank + 1 + i, across, next);
      across = next;
    }
  add_curve (self, points, RANKED (link->to)->rank, across, strand->ports[1]);

  for (guint i = 0; strand->is_reversed && i < points->len / 2; i++)
    {
      LsSpot *first = &g_array_index (points, LsSpot, i), kept = *first;

      *first = g_array_index (points, LsSpot, points->len - 1 - i);
      g_array_index (points, LsSpot, points->len - 1 - i) = kept;
    }
}

/* Continues @points through @corners, rounding each but the last. */
static void
add_rounded_path (GArray *points, const LsSpot *corners, guint n_corners, double radius)
{
  for (guint i = 0; i + 1 < n_corners; i++)
    {
      LsSpot a = g_array_index (points, LsSpot, points->len - 1), b = corners[i];
      LsSpot c = corners[i + 1];
      double in = hypot (b.x - a.x, b.y - a.y), out = hypot (c.x - b.x, c.y - b.y);
      double r = MIN (radius, MIN (in, out / 2));

      for (guint step = 0; r > 0 && step <= 6; step++)
        {
          double t = step / 6.0, back = (1 - t) * (1 - t) * r / in, on = t * t * r / out;
          LsSpot point = { b.x + (a.x - b.x) * back + (c.x - b.x) * on,
                           b.y + (a.y - b.y) * back + (c.y - b.y) * on };

          g_array_append_val (points, point);
        }
    }
  g_array_append_vals (points, &corners[n_corners - 1], 1);
}

static void
add_card (Arranger *self, guint node, LsSpot origin, gboolean is_in_block)
{
  GArray *out = ls_graph_get_node (self->scope->graph, node)->out;
  LsCard card = { node, { origin.x, origin.y, self->metrics->width, self->metrics->height } };

  for (guint e = 0; e < out->len; e++)
    {
      guint edge = g_array_index (out, guint, e);
      LsEdgeRole role = self->scope->roles[edge];

      card.n_undrawn += role == LS_ROLE_UNDRAWN;
      if (role == LS_ROLE_TAG || (role == LS_ROLE_RETURN && is_in_block))
        ls_arrangement_add_route (self->arrangement, self->scope, self->metrics, edge,
                                  LS_ROUTE_TAG);
    }
  g_array_append_val (self->arrangement->cards, card);
}

static LsSpot
get_origin (Arranger *self, guint box)
{
  const LsRankedBox *ranked = RANKED (box);

  return turn (self, (LsSpot){ self->rank_starts[ranked->rank],
                               ranked->across - ranked->breadth / 2 - self->least_across });
}

/* The comb's back is the block's left edge, and a tooth runs above each row. */
static void
add_comb (Arranger *self, const Strand *trunk)
{
  const Box *block = BOX (LINK (trunk->link)->to);
  LsSpot origin = get_origin (self, LINK (trunk->link)->to);
  double unit = self->metrics->unit;

  for (guint i = 0; i < block->edges->len; i++)
    {
      guint edge = g_array_index (block->edges, guint, i), row = i / block->columns;
      double tooth = origin.y + row * block->tile.y;
      LsSpot card = { origin.x + COMB_MARGIN * unit + i % block->columns * block->tile.x,
                      tooth + COMB_DROP * unit };
      double middle = card.x + self->metrics->width / 2;
      GArray *points = ls_arrangement_add_route (self->arrangement, self->scope, self->metrics,
                                                 edge, LS_ROUTE_ONWARD)
                           ->points;
      LsSpot corners[5];
      guint n = 0;

      trace_strand (self, trunk, points);
      corners[n++] = g_array_index (points, LsSpot, points->len - 1);
      g_array_set_size (points, points->len - 1);
      if (self->style->downward && row > 0)
        corners[n++] = origin;
      if (!self->style->downward || row > 0)
        corners[n++] = (LsSpot){ origin.x, tooth };
      corners[n++] = (LsSpot){ middle, tooth };
      corners[n++] = (LsSpot){ middle, card.y };
      add_rounded_path (points, corners, n, CORNER_RADIUS * unit);
      add_card (self, get_edge (self, edge)->to, card, TRUE);
    }
}

static void
clear_box (gpointer data)
{
  g_clear_pointer (&((Box *) data)->edges, g_array_unref);
}

LsArrangement *
ls_arrangement_arrange (const LsGraphScope *scope, const LsCardMetrics *metrics, GArray *nodes,
                        const LsArrangementStyle *style)
{
  g_autoptr (GHashTable) box_of_node = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (Box));
  g_autoptr (GArray) ranked = g_array_new (FALSE, FALSE, sizeof (LsRankedBox));
  g_autoptr (GArray) links = ls_ranking_new_links ();
  g_autoptr (GArray) strands = g_array_new (FALSE, FALSE, sizeof (Strand));
  g_autofree double *rank_starts = g_new0 (double, nodes->len);
  g_autofree double *rank_ends = g_new0 (double, nodes->len);
  Arranger arranger = { scope, metrics, style,       box_of_node, boxes, ranked,
                        links, strands, rank_starts, rank_ends,   0,     ls_arrangement_new () };
  Arranger *self = &arranger;

  g_array_set_clear_func (boxes, clear_box);
  add_boxes (self, nodes);
  for (LsEdgeRole role = LS_ROLE_BRANCH; role <= LS_ROLE_CROSS; role++)
    for (guint i = 0; i < boxes->len; i++)
      if (BOX (i)->edges == NULL)
        add_links (self, i, role);
  ls_ranking_run (ranked, links, CARD_GAP * metrics->unit);
  measure_ranks (self);
  assign_ports (self);

  for (guint i = 0; i < boxes->len; i++)
    if (BOX (i)->edges == NULL)
      add_card (self, BOX (i)->node, get_origin (self, i), FALSE);
  for (guint i = 0; i < strands->len; i++)
    {
      const Strand *strand = &g_array_index (strands, Strand, i);

      if (strand->edge == LS_GRAPH_NONE)
        add_comb (self, strand);
      else
        trace_strand (
            self, strand,
            ls_arrangement_add_route (self->arrangement, scope, metrics, strand->edge, strand->kind)
                ->points);
    }
  return self->arrangement;
}
