#include "analysis/graph/ls-graph-scope.h"

#include <glib/gi18n.h>

/* Graphviz takes seconds past about this many crossings of a rank by cross edges. */
#define MAX_CROSS_SPAN 600
#define MAX_ANCESTORS 2

static void
choose (guint node, gboolean *chosen, GArray *queue, guint max_nodes)
{
  if (chosen[node] || queue->len >= max_nodes)
    return;
  chosen[node] = TRUE;
  g_array_append_val (queue, node);
}

static void
choose_neighbours (LsGraph *graph, guint node, gboolean inward, gboolean *chosen, GArray *queue,
                   guint max_nodes)
{
  GArray *edges =
      inward ? ls_graph_get_node (graph, node)->in : ls_graph_get_node (graph, node)->out;

  for (guint i = 0; i < edges->len; i++)
    {
      const LsGraphEdge *edge = ls_graph_get_edge (graph, g_array_index (edges, guint, i));

      if (!edge->is_home)
        choose (inward ? edge->from : edge->to, chosen, queue, max_nodes);
    }
}

/* The focus, the way to it, where it leads, and then outward ring by ring while there is room. */
static void
choose_neighbourhood (LsGraph *graph, guint focus, guint max_nodes, gboolean *chosen)
{
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (guint));
  guint ancestor = focus;

  choose (focus, chosen, queue, max_nodes);
  for (guint i = 0; i < MAX_ANCESTORS; i++)
    {
      const LsGraphNode *node = ls_graph_get_node (graph, ancestor);

      if (node->is_start || node->in->len == 0)
        break;
      ancestor = ls_graph_get_edge (graph, g_array_index (node->in, guint, 0))->from;
      choose (ancestor, chosen, queue, max_nodes);
    }
  for (guint i = 0; i < queue->len && queue->len < max_nodes; i++)
    {
      choose_neighbours (graph, g_array_index (queue, guint, i), FALSE, chosen, queue, max_nodes);
      choose_neighbours (graph, g_array_index (queue, guint, i), TRUE, chosen, queue, max_nodes);
    }
  /* A lone node would leave nothing to go on to. */
  for (guint node = 0; node < ls_graph_count_nodes (graph) && queue->len < max_nodes / 2; node++)
    choose (node, chosen, queue, max_nodes);
}

static void
append_node (LsGraphScope *self, guint node)
{
  self->positions[node] = self->nodes->len;
  g_array_append_val (self->nodes, node);
}

static void
grow_branches (LsGraphScope *self, guint from_position, const gboolean *chosen, guint *depths)
{
  for (guint i = from_position; i < self->nodes->len; i++)
    {
      guint node = g_array_index (self->nodes, guint, i);
      GArray *out = ls_graph_get_node (self->graph, node)->out;

      for (guint e = 0; e < out->len; e++)
        {
          const LsGraphEdge *edge = ls_graph_get_edge (self->graph, g_array_index (out, guint, e));

          if (!chosen[edge->to] || self->positions[edge->to] != LS_GRAPH_NONE
              || (edge->is_home && !(self->is_dense && node == self->focus)))
            continue;
          self->roles[g_array_index (out, guint, e)] = LS_ROLE_BRANCH;
          depths[edge->to] = depths[node] + 1;
          append_node (self, edge->to);
        }
    }
}

static void
grow_forest (LsGraphScope *self, const gboolean *chosen, guint *depths)
{
  guint n_nodes = ls_graph_count_nodes (self->graph), grown;

  g_array_set_size (self->nodes, 0);
  for (guint i = 0; i < ls_graph_count_edges (self->graph); i++)
    self->roles[i] = LS_ROLE_UNDRAWN;
  for (guint node = 0; node < n_nodes; node++)
    self->positions[node] = LS_GRAPH_NONE;

  if (self->is_dense)
    {
      append_node (self, self->focus);
      grow_branches (self, 0, chosen, depths);
    }
  grown = self->nodes->len;
  for (guint node = 0; node < n_nodes; node++)
    if (chosen[node] && self->positions[node] == LS_GRAPH_NONE
        && ls_graph_get_node (self->graph, node)->is_start)
      append_node (self, node);
  grow_branches (self, grown, chosen, depths);

  for (guint node = 0; node < n_nodes; node++)
    if (chosen[node] && self->positions[node] == LS_GRAPH_NONE)
      {
        append_node (self, node);
        grow_branches (self, self->nodes->len - 1, chosen, depths);
      }
}

static LsEdgeRole
choose_role (LsGraphScope *self, const LsGraphEdge *edge, gboolean hide_home, gboolean *is_tagged)
{
  guint reverse = ls_graph_find_edge (self->graph, edge->to, edge->from);
  gboolean has_route =
      reverse != LS_GRAPH_NONE
      && (self->roles[reverse] == LS_ROLE_BRANCH || self->roles[reverse] == LS_ROLE_CROSS);

  if (edge->is_home && (hide_home || *is_tagged))
    return LS_ROLE_HIDDEN;
  /* Among pages, going home is one action with an edge to each page of the start screen. */
  if (edge->is_home && (!has_route || ls_graph_get_level (self->graph) == LS_GRAPH_PAGES))
    {
      *is_tagged = TRUE;
      return LS_ROLE_TAG;
    }
  if (has_route)
    return LS_ROLE_RETURN;
  return self->is_dense || self->positions[edge->to] == LS_GRAPH_NONE ? LS_ROLE_UNDRAWN
                                                                      : LS_ROLE_CROSS;
}

/* Returns whether the cross edges are few enough to follow by eye. */
static gboolean
assign_roles (LsGraphScope *self, const gboolean *chosen, gboolean hide_home)
{
  g_autofree guint *depths = g_new0 (guint, ls_graph_count_nodes (self->graph));
  guint n_cross = 0, span = 0;

  grow_forest (self, chosen, depths);
  for (guint i = 0; i < self->nodes->len; i++)
    {
      GArray *out = ls_graph_get_node (self->graph, g_array_index (self->nodes, guint, i))->out;
      gboolean is_tagged = FALSE;

      for (guint e = 0; e < out->len; e++)
        {
          const LsGraphEdge *edge = ls_graph_get_edge (self->graph, g_array_index (out, guint, e));
          LsEdgeRole *role = &self->roles[g_array_index (out, guint, e)];

          if (*role != LS_ROLE_BRANCH)
            *role = choose_role (self, edge, hide_home, &is_tagged);
          if (*role != LS_ROLE_CROSS)
            continue;
          n_cross++;
          span += 1 + ABS ((int) depths[edge->from] - (int) depths[edge->to]);
        }
    }
  return n_cross <= self->nodes->len * 2 / 3 + 3 && span <= MAX_CROSS_SPAN;
}

LsGraphScope *
ls_graph_scope_new (LsGraph *graph, const LsLayoutOptions *options, guint max_nodes)
{
  LsGraphScope *self = g_new0 (LsGraphScope, 1);
  guint n_nodes = ls_graph_count_nodes (graph);
  g_autofree gboolean *chosen = g_new (gboolean, n_nodes);

  self->graph = graph;
  self->focus = options->focus < n_nodes ? options->focus : ls_graph_find_start (graph);
  if (self->focus == LS_GRAPH_NONE)
    self->focus = 0;
  self->nodes = g_array_new (FALSE, FALSE, sizeof (guint));
  self->positions = g_new (guint, n_nodes);
  self->roles = g_new (LsEdgeRole, ls_graph_count_edges (graph));

  for (guint node = 0; node < n_nodes; node++)
    chosen[node] = n_nodes <= max_nodes;
  if (n_nodes > max_nodes)
    choose_neighbourhood (graph, self->focus, max_nodes, chosen);
  if (!assign_roles (self, chosen, options->hide_home))
    {
      self->is_dense = TRUE;
      assign_roles (self, chosen, options->hide_home);
    }
  return self;
}

void
ls_graph_scope_free (LsGraphScope *self)
{
  g_array_unref (self->nodes);
  g_free (self->positions);
  g_free (self->roles);
  g_free (self);
}

char *
ls_graph_scope_describe (LsGraphScope *self)
{
  guint n_nodes = ls_graph_count_nodes (self->graph);
  const char *focus = n_nodes > 0 ? ls_graph_get_node (self->graph, self->focus)->title : NULL;
  g_autoptr (GString) text = g_string_new (NULL);

  if (self->nodes->len < n_nodes && ls_graph_get_level (self->graph) == LS_GRAPH_SCREENS)
    g_string_append_printf (text, _ ("Showing the neighbourhood of “%s”: %u of %u screens."), focus,
                            self->nodes->len, n_nodes);
  else if (self->nodes->len < n_nodes)
    g_string_append_printf (text, _ ("Showing the neighbourhood of “%s”: %u of %u pages."), focus,
                            self->nodes->len, n_nodes);
  if (self->is_dense)
    {
      g_string_append_c (text, ' ');
      g_string_append_printf (text, _ ("Only the shortest ways from “%s” are drawn."), focus);
    }
  if (ls_graph_merges_leftovers (self->graph))
    {
      g_string_append_c (text, ' ');
      g_string_append (text, _ ("A screen with gaps is drawn once, whatever shows through them."));
    }
  return text->len > 0 ? g_strdup (g_strchug (text->str)) : NULL;
}
