/* Chooses what of a graph to draw, and how, before anything has a position. */
#pragma once

#include "analysis/graph/ls-graph-layout.h"

typedef enum
{
  LS_ROLE_UNDRAWN, /* left out, and counted on its card */
  LS_ROLE_HIDDEN,  /* left out by request, or said by another edge's tag */
  LS_ROLE_BRANCH,  /* how its target is first reached */
  LS_ROLE_CROSS,
  LS_ROLE_RETURN, /* the reverse of a branch or a cross edge */
  LS_ROLE_TAG,    /* leads home from afar: it would tangle the layout and slow it down */
} LsEdgeRole;

typedef struct
{
  LsGraph *graph;
  guint focus;
  GArray *nodes;     /* of guint: those to draw, each after the one that it branches from */
  guint *positions;  /* per node, its index in `nodes`, or LS_GRAPH_NONE */
  LsEdgeRole *roles; /* per edge */
  gboolean is_dense; /* there are too many cross edges to draw */
} LsGraphScope;

/* Borrows @graph. */
LsGraphScope *ls_graph_scope_new (LsGraph *graph, const LsLayoutOptions *options, guint max_nodes);
void ls_graph_scope_free (LsGraphScope *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsGraphScope, ls_graph_scope_free)

/* What was left out, or NULL. */
char *ls_graph_scope_describe (LsGraphScope *self);
