/* Cards and routes with positions: one connected part of a graph, or all of them put together. */
#pragma once

#include "analysis/graph/ls-graph-scope.h"

/* In units of LsCardMetrics. */
#define LS_LABEL_HEIGHT 20.0
#define LS_LABEL_FONT_SIZE 12.0
#define LS_LABEL_ICON_WIDTH 15.0
#define LS_LABEL_PADDING 6.0

typedef struct
{
  GArray *cards;  /* of LsCard */
  GArray *routes; /* of LsRoute */
  double width, height;
} LsArrangement;

typedef struct
{
  gboolean downward;  /* ranks are rows, not columns */
  guint min_in_block; /* this many leaves of one node are set as a block rather than in a line */
  double aspect;      /* of the view: width over height */
  double stretch;     /* widens the gaps between ranks by this fraction */
} LsArrangementStyle;

LsArrangement *ls_arrangement_new (void);
void ls_arrangement_free (LsArrangement *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsArrangement, ls_arrangement_free)

/* Lays out @nodes, a connected part of @scope in its order. Labels get a size but no place yet. */
LsArrangement *ls_arrangement_arrange (const LsGraphScope *scope, const LsCardMetrics *metrics,
                                       GArray *nodes, const LsArrangementStyle *style);
/* Moves the contents of the arrangements in @parts onto one, shaped for @aspect. */
LsArrangement *ls_arrangement_pack (GPtrArray *parts, double gap, double aspect);

/* A route with no points yet, valid until the next one. */
LsRoute *ls_arrangement_add_route (LsArrangement *self, const LsGraphScope *scope,
                                   const LsCardMetrics *metrics, guint edge, LsRouteKind kind);
/* Puts each label on its route where it covers nothing, and each tag on its card. */
void ls_arrangement_place_labels (LsArrangement *self, const LsGraphScope *scope,
                                  const LsCardMetrics *metrics);

/* In units. It is an estimate, so that a layout needs no fonts. */
double ls_arrangement_measure_text (const char *text);
double ls_arrangement_measure_label (const LsGraphEdge *edge, LsRouteKind kind);
