#pragma once

#include "analysis/graph/ls-graph.h"
#include "formats/exchange/export/ls-exporters.h"

/* At the level asked for, with its dead ends marked. */
LsGraph *ls_export_make_graph (const LsExport *export);
