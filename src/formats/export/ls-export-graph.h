#pragma once

#include "analysis/graph/ls-graph.h"
#include "formats/export/ls-export-private.h"

/* At the level asked for, with its dead ends marked. */
LsGraph *ls_export_graph_new (const LsExport *export);
