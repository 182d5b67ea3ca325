#include "formats/export/ls-export-graph.h"

#include "analysis/graph/ls-graph-export.h"
#include "analysis/ls-check.h"

LsGraph *
ls_export_graph_new (const LsExport *export)
{
  g_autoptr (GPtrArray) findings = ls_check (export->project, export->memory, NULL);

  return ls_graph_new (export->project, export->memory,
                       export->request->graph_of_pages ? LS_GRAPH_PAGES : LS_GRAPH_SCREENS,
                       findings);
}

static gboolean
write_graph (const LsExport *export, LsGraphFormat format, GError **error)
{
  g_autoptr (LsGraph) graph = ls_export_graph_new (export);
  g_autoptr (GBytes) contents = ls_graph_export (graph, format, FALSE, error);

  return contents != NULL && ls_export_write (export, contents, error);
}

gboolean
ls_export_svg (const LsExport *export, GError **error)
{
  return write_graph (export, LS_GRAPH_SVG, error);
}

gboolean
ls_export_graph_png (const LsExport *export, GError **error)
{
  return write_graph (export, LS_GRAPH_PNG, error);
}

gboolean
ls_export_dot (const LsExport *export, GError **error)
{
  return write_graph (export, LS_GRAPH_DOT, error);
}
