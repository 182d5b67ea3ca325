/* Cards and wires with positions: one connected part of a graph, or all of them put together. */
#pragma once

#include "analysis/graph/ls-graph-scope.h"

/* In units of LsCardMetrics. */
#define LS_LABEL_HEIGHT 20.0
#define LS_LABEL_FONT_SIZE 12.0
#define LS_LABEL_ICON_WIDTH 15.0
#define LS_LABEL_PADDING 6.0

typedef struct
{
  GArray *cards; /* of LsCard */
  GArray *wires; /* of LsWire */
  double width, height;
} LsSheet;

typedef struct
{
  gboolean downward;  /* ranks are rows, not columns */
  guint min_in_block; /* this many leaves of one node are set as a block rather than in a line */
  double aspect;      /* of the view: width over height */
  double stretch;     /* widens the gaps between ranks by this fraction */
} LsSheetStyle;

LsSheet *ls_sheet_new (void);
void ls_sheet_free (LsSheet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsSheet, ls_sheet_free)

/* Lays out @nodes, a connected part of @scope in its order. Labels get a size but no place yet. */
LsSheet *ls_sheet_arrange (const LsGraphScope *scope, const LsCardMetrics *metrics, GArray *nodes,
                           const LsSheetStyle *style);
/* Moves the contents of the sheets in @parts onto one, shaped for @aspect. */
LsSheet *ls_sheet_pack (GPtrArray *parts, double gap, double aspect);

/* A wire with no points yet, valid until the next one. */
LsWire *ls_sheet_add_wire (LsSheet *self, const LsGraphScope *scope, const LsCardMetrics *metrics,
                           guint edge, LsWireKind kind);
/* Puts each label on its wire where it covers nothing, and each tag on its card. */
void ls_sheet_place_labels (LsSheet *self, const LsGraphScope *scope, const LsCardMetrics *metrics);

/* In units. It is an estimate, so that a layout needs no fonts. */
double ls_label_get_text_width (const char *text);
double ls_label_get_width (const LsGraphEdge *edge, LsWireKind kind);
