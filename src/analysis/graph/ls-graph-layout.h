/* Where a graph's nodes and edges go on paper, in units of one pixel at a zoom of 1. A layout never
 * changes once made. Making one can take long, and is safe on any thread. */
#pragma once

#include "analysis/graph/ls-graph.h"
#include "base/ls-box.h"

typedef struct
{
  guint focus; /* the node whose surroundings matter most, or LS_GRAPH_NONE for the start */
  gboolean hide_home;
  gboolean whole;       /* every node, even past what can be read in the view */
  double width, height; /* of the view */
} LsLayoutOptions;

/* The whole graph, on landscape paper. */
#define LS_LAYOUT_FOR_PAPER ((LsLayoutOptions){ LS_GRAPH_NONE, FALSE, TRUE, 1400, 900 })

/* The size of every card of a layout, and of its parts. */
typedef struct
{
  double unit; /* scales text and lines with the card, so that they survive the same zoom */
  double width, height;
  double title_height;
  guint n_switches;
  LsPlate plate; /* of one tile, where the cards are pages */
  int cap_scale;
  LsBox first_cap;
  double cap_gap;
} LsCardMetrics;

typedef struct
{
  guint node;
  LsBox box;
  guint n_undrawn; /* edges from it that were left out */
} LsCard;

typedef enum
{
  LS_ROUTE_ONWARD,
  LS_ROUTE_RETURN, /* runs beside an onward route, the other way */
  LS_ROUTE_TAG,    /* no line: a label on the card that it leaves */
} LsRouteKind;

typedef struct
{
  guint edge;
  LsRouteKind kind;
  GArray *points; /* of LsSpot, from tail to head */
  LsBox label;
} LsRoute;

#define LS_TYPE_GRAPH_LAYOUT (ls_graph_layout_get_type ())
G_DECLARE_FINAL_TYPE (LsGraphLayout, ls_graph_layout, LS, GRAPH_LAYOUT, GObject)

/* NULL only on a cancel. */
LsGraphLayout *ls_graph_layout_new (LsGraph *graph, const LsLayoutOptions *options,
                                    GCancellable *cancellable);

LsGraph *ls_graph_layout_get_graph (LsGraphLayout *self);
void ls_graph_layout_get_size (LsGraphLayout *self, double *width, double *height);
const LsCardMetrics *ls_graph_layout_get_metrics (LsGraphLayout *self);
/* The zoom below which its text is too small to read. */
double ls_graph_layout_get_readable_zoom (LsGraphLayout *self);

/* Where something was left out, the node that the rest was chosen for; else LS_GRAPH_NONE. */
guint ls_graph_layout_get_focus (LsGraphLayout *self);
/* A sentence or two on what was left out, or NULL. */
const char *ls_graph_layout_get_note (LsGraphLayout *self);

const LsCard *ls_graph_layout_get_cards (LsGraphLayout *self, guint *n_cards);
const LsRoute *ls_graph_layout_get_routes (LsGraphLayout *self, guint *n_routes);
/* These give NULL for what was left out, and for LS_GRAPH_NONE. */
const LsCard *ls_graph_layout_find_card (LsGraphLayout *self, guint node);
const LsRoute *ls_graph_layout_find_route (LsGraphLayout *self, guint edge);
LsBox ls_graph_layout_get_cap_box (LsGraphLayout *self, const LsCard *card, guint sw);

/* What lies at a point: an edge, or a node and perhaps one of its switches. */
typedef struct
{
  guint node, edge;
  int sw;
} LsGraphHit;

#define LS_GRAPH_NO_HIT ((LsGraphHit){ LS_GRAPH_NONE, LS_GRAPH_NONE, -1 })

LsGraphHit ls_graph_layout_pick (LsGraphLayout *self, LsSpot point, double tolerance);
