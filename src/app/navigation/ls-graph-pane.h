/* A canvas that keeps up with a document. It builds and lays out the graph off the interface
 * thread, and only while it is on show.
 *
 * Signals:
 *   "graph-built"   ls_graph_pane_get_graph() is new; set the focus now, before it is laid out
 *   "laid-out"      the canvas has a new layout */
#pragma once

#include "app/navigation/ls-graph-canvas.h"
#include "app/shell/ls-window.h"

#define LS_TYPE_GRAPH_PANE (ls_graph_pane_get_type ())
G_DECLARE_FINAL_TYPE (LsGraphPane, ls_graph_pane, LS, GRAPH_PANE, AdwBin)

/* Once. */
void ls_graph_pane_set_document (LsGraphPane *self, LsDocument *document);
LsGraphCanvas *ls_graph_pane_get_canvas (LsGraphPane *self);

/* Shown below the graph unless something was left out of it. Borrows @hint. */
void ls_graph_pane_set_hint (LsGraphPane *self, const char *hint);
void ls_graph_pane_set_level (LsGraphPane *self, LsGraphLevel level);
void ls_graph_pane_set_hide_home (LsGraphPane *self, gboolean hide_home);

/* The latest, which the canvas may not show yet; NULL before the first. */
LsGraph *ls_graph_pane_get_graph (LsGraphPane *self);
/* Whether the canvas shows the latest graph, so that their numbers mean the same. */
gboolean ls_graph_pane_shows_graph (LsGraphPane *self);
/* Whether no more work is to come for the document's latest compilation. */
gboolean ls_graph_pane_is_settled (LsGraphPane *self);

/* The node of the latest graph that must be in view with its edges. It survives edits. */
void ls_graph_pane_set_focus (LsGraphPane *self, guint node);
guint ls_graph_pane_get_focus (LsGraphPane *self);
