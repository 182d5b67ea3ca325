/* Exports a graph from the window. */
#pragma once

#include "analysis/graph/ls-graph-export.h"
#include "app/shell/ls-window.h"

/* Asks for a file, and writes it off the interface thread. @ending is "svg", "png" or "dot". */
void ls_graph_save_as (GtkWidget *widget, LsGraph *graph, const char *title, const char *ending,
                       gboolean hide_home);
