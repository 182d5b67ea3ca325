/* What gestures on a graph do to the document. A graph is of a snapshot, so its pages and screens
 * are looked up by name. */
#pragma once

#include "analysis/graph/ls-graph-layout.h"
#include "app/shell/ls-document.h"

void ls_graph_edit_select (LsDocument *document, LsGraph *graph, LsGraphHit hit);
/* The node of the document's selection, or LS_GRAPH_NONE. */
guint ls_graph_edit_find_selection (LsDocument *document, LsGraph *graph);

/* Each is one undo step, and returns a sentence on what it did, or NULL where it could not. */
char *ls_graph_edit_link (LsDocument *document, LsGraph *graph, guint node, guint sw, guint target,
                          LsTrigger trigger);
/* With LS_N_TRIGGERS, all of the edge goes. */
char *ls_graph_edit_unlink (LsDocument *document, LsGraph *graph, guint edge, LsTrigger trigger);
