/* A graph as a file. Safe on any thread. */
#pragma once

#include "analysis/graph/ls-graph.h"

typedef enum
{
  LS_GRAPH_SVG,
  LS_GRAPH_PNG,
  LS_GRAPH_DOT /* has every node and edge, where a picture may have to leave some out */
} LsGraphFormat;

GBytes *ls_graph_export (LsGraph *graph, LsGraphFormat format, gboolean hide_home, GError **error);
