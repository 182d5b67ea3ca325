#include "analysis/graph/ls-graph-export.h"

#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

#include "analysis/graph/ls-graph-painter.h"
#include "base/ls-error.h"

#define MAX_PNG_SIDE 30000.0
#define MAX_PNG_PIXELS 32e6

/* Graphviz reads backslashes and HTML entities inside quotes. */
static void
append_label (GString *dot, const char *text)
{
  g_string_append (dot, "label=\"");
  for (; *text != '\0'; text++)
    if (*text == '"' || *text == '\\')
      g_string_append_printf (dot, "\\%c", *text);
    else if (*text == '&')
      g_string_append (dot, "&amp;");
    else
      g_string_append_c (dot, (guchar) *text < ' ' ? ' ' : *text);
  g_string_append_c (dot, '"');
}

static GBytes *
export_dot (LsGraph *graph, gboolean hide_home)
{
  GString *dot = g_string_new ("digraph panel {\n"
                               "  rankdir=LR;\n"
                               "  node [shape=box, style=rounded, fontname=sans];\n"
                               "  edge [fontname=sans];\n");

  for (guint i = 0; i < ls_graph_count_nodes (graph); i++)
    {
      const LsGraphNode *node = ls_graph_get_node (graph, i);

      g_string_append_printf (dot, "  n%u [", i);
      append_label (dot, node->title);
      g_string_append_printf (dot, "%s%s%s];\n", node->is_start ? ", peripheries=2" : "",
                              node->is_unreachable ? ", style=\"rounded,dashed\"" : "",
                              node->is_dead_end ? ", color=red" : "");
    }
  for (guint i = 0; i < ls_graph_count_edges (graph); i++)
    {
      const LsGraphEdge *edge = ls_graph_get_edge (graph, i);
      g_autofree char *label = NULL;

      if (edge->is_home && hide_home)
        continue;
      label = g_strjoin (" / ", edge->presses != NULL ? edge->presses : edge->timer,
                         edge->presses != NULL ? edge->timer : NULL, NULL);
      g_string_append_printf (dot, "  n%u -> n%u [", edge->from, edge->to);
      append_label (dot, label);
      g_string_append_printf (dot, "%s%s];\n", edge->presses == NULL ? ", style=dashed" : "",
                              edge->is_home ? ", color=gray, constraint=false" : "");
    }
  return g_string_free_to_bytes (g_string_append (dot, "}\n"));
}

static cairo_status_t
append_bytes (void *output, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (output, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static GBytes *
export_picture (LsGraph *graph, LsGraphFormat format, gboolean hide_home, GError **error)
{
  LsLayoutOptions options = LS_LAYOUT_FOR_PAPER;
  g_autoptr (LsGraphLayout) layout = NULL;
  g_autoptr (GByteArray) output = g_byte_array_new ();
  double width, height, zoom = 0;
  cairo_surface_t *surface;
  cairo_status_t status;
  cairo_t *cr;

  options.hide_home = hide_home;
  layout = ls_graph_layout_new (graph, &options, NULL);
  ls_graph_painter_measure_figure (layout, &width, &height);
  if (format == LS_GRAPH_PNG)
    {
      zoom = MIN (MAX_PNG_SIDE / MAX (width, height), sqrt (MAX_PNG_PIXELS / (width * height)));
      zoom = zoom >= 1 ? MIN (floor (zoom), 2) : zoom;
      surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, ceil (width * zoom),
                                            ceil (height * zoom));
    }
  else
    surface = cairo_svg_surface_create_for_stream (append_bytes, output, width, height);

  cr = cairo_create (surface);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  if (zoom > 0)
    cairo_scale (cr, zoom, zoom);
  ls_graph_painter_draw_figure (cr, layout, width, height, zoom);
  status = cairo_status (cr);
  cairo_destroy (cr);
  if (status == CAIRO_STATUS_SUCCESS && format == LS_GRAPH_PNG)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, output);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);

  if (status != CAIRO_STATUS_SUCCESS)
    {
      ls_error_set (error, LS_ERROR_LIMIT, _ ("The graph cannot be drawn: %s. Export it as DOT."),
                    cairo_status_to_string (status));
      return NULL;
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&output));
}

GBytes *
ls_graph_export (LsGraph *graph, LsGraphFormat format, gboolean hide_home, GError **error)
{
  return format == LS_GRAPH_DOT ? export_dot (graph, hide_home)
                                : export_picture (graph, format, hide_home, error);
}
