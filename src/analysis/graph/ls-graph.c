#include "analysis/graph/ls-graph-private.h"
#include "analysis/graph/ls-screen-map.h"
#include "device/ls-host.h"

G_DEFINE_FINAL_TYPE (LsGraph, ls_graph, G_TYPE_OBJECT)

static void
clear_node (gpointer data)
{
  LsGraphNode *node = data;

  g_free (node->title);
  g_array_unref (node->out);
  g_array_unref (node->in);
}

static void
clear_edge (gpointer data)
{
  LsGraphEdge *edge = data;

  g_array_unref (edge->causes);
  g_free (edge->presses);
  g_free (edge->timer);
}

static void
ls_graph_finalize (GObject *object)
{
  LsGraph *self = LS_GRAPH (object);

  g_hash_table_unref (self->edge_numbers);
  g_array_unref (self->edges);
  g_array_unref (self->nodes);
  g_clear_pointer (&self->map, ls_screen_map_free);
  ls_screen_table_free (self->screens);
  ls_machine_free (self->machine);
  g_object_unref (self->memory);
  g_object_unref (self->project);
  G_OBJECT_CLASS (ls_graph_parent_class)->finalize (object);
}

static void
ls_graph_class_init (LsGraphClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_graph_finalize;
}

static void
ls_graph_init (LsGraph *self)
{
  self->nodes = g_array_new (FALSE, FALSE, sizeof (LsGraphNode));
  self->edges = g_array_new (FALSE, FALSE, sizeof (LsGraphEdge));
  self->edge_numbers = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_array_set_clear_func (self->nodes, clear_node);
  g_array_set_clear_func (self->edges, clear_edge);
}

LsGraphNode *
ls_graph_add_node (LsGraph *self, char *title)
{
  LsGraphNode node = {
    .title = title,
    .screen = LS_NO_SCREEN,
    .sw = -1,
    .out = g_array_new (FALSE, FALSE, sizeof (guint)),
    .in = g_array_new (FALSE, FALSE, sizeof (guint)),
  };

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    node.pages[sw] = LS_NO_PAGE;
  g_array_append_val (self->nodes, node);
  return &g_array_index (self->nodes, LsGraphNode, self->nodes->len - 1);
}

static gint64
get_edge_key (LsGraph *self, guint from, guint to)
{
  return (gint64) from * self->nodes->len + to;
}

void
ls_graph_add_cause (LsGraph *self, guint from, guint to, LsMove move, LsSwitchSet targets,
                    gboolean is_home)
{
  const LsFact *fact = ls_machine_get_fact (self->machine, move.fact);
  LsGraphCause cause = { fact->page, fact->sw, move.trigger,
                         move.trigger == LS_TRIGGER_HOLD ? fact->hold_ms : fact->delay_ms,
                         targets };
  guint number = ls_graph_find_edge (self, from, to);
  LsGraphEdge *edge;

  if (number == LS_GRAPH_NONE)
    {
      LsGraphEdge new = { from, to, TRUE, g_array_new (FALSE, FALSE, sizeof (LsGraphCause)) };
      gint64 key = get_edge_key (self, from, to);

      number = self->edges->len;
      g_array_append_val (self->edges, new);
      g_array_append_val (ls_graph_get_node (self, from)->out, number);
      g_array_append_val (ls_graph_get_node (self, to)->in, number);
      g_hash_table_insert (self->edge_numbers, g_memdup2 (&key, sizeof key),
                           GUINT_TO_POINTER (number + 1));
    }
  edge = &g_array_index (self->edges, LsGraphEdge, number);
  /* Each variant of a page comes with the same cause. */
  for (guint i = 0; i < edge->causes->len; i++)
    {
      const LsGraphCause *known = &g_array_index (edge->causes, LsGraphCause, i);

      if (known->page == cause.page && known->sw == cause.sw && known->trigger == cause.trigger
          && known->targets == cause.targets)
        return;
    }
  edge->is_home &= is_home;
  g_array_append_val (edge->causes, cause);
}

guint
ls_graph_find_start (LsGraph *self)
{
  for (guint i = 0; i < self->nodes->len; i++)
    if (ls_graph_get_node (self, i)->is_start)
      return i;
  return LS_GRAPH_NONE;
}

guint
ls_graph_find_title (LsGraph *self, const char *title)
{
  for (guint i = 0; i < self->nodes->len; i++)
    if (g_strcmp0 (ls_graph_get_node (self, i)->title, title) == 0)
      return i;
  return LS_GRAPH_NONE;
}

static void
mark_dead_end (LsGraph *self, const LsFinding *finding)
{
  guint node;

  if (self->level == LS_GRAPH_PAGES)
    node = ls_graph_find_title (self, finding->page);
  else
    {
      g_autoptr (LsEmulator) emulator = ls_host_new_emulator (self->memory);

      for (guint i = 0; i < finding->steps->len; i++)
        ls_emulator_run_step (emulator, g_array_index (finding->steps, LsStep, i));
      node = ls_graph_locate (self, emulator);
    }
  if (node != LS_GRAPH_NONE)
    g_array_index (self->nodes, LsGraphNode, node).is_dead_end = TRUE;
}

LsGraph *
ls_graph_new (LsProject *project, LsMemory *memory, LsGraphLevel level, GPtrArray *findings)
{
  LsGraph *self = g_object_new (LS_TYPE_GRAPH, NULL);

  self->level = level;
  self->project = g_object_ref (project);
  self->memory = g_object_ref (memory);
  self->machine = ls_machine_new (memory);
  self->n_reachable_facts = ls_machine_count_facts (self->machine);
  self->screens = ls_screen_table_new (project, memory, self->machine, TRUE);

  if (level == LS_GRAPH_SCREENS)
    ls_graph_build_screens (self);
  else
    ls_graph_build_pages (self);
  for (guint i = 0; i < self->edges->len; i++)
    ls_graph_label_edge (self, &g_array_index (self->edges, LsGraphEdge, i));
  for (guint i = 0; findings != NULL && i < findings->len; i++)
    if (((LsFinding *) g_ptr_array_index (findings, i))->code == LS_FINDING_DEAD_END)
      mark_dead_end (self, g_ptr_array_index (findings, i));
  return self;
}

LsGraphLevel
ls_graph_get_level (LsGraph *self)
{
  return self->level;
}

LsProject *
ls_graph_get_project (LsGraph *self)
{
  return self->project;
}

LsMemory *
ls_graph_get_memory (LsGraph *self)
{
  return self->memory;
}

LsPage *
ls_graph_get_page (LsGraph *self, int page)
{
  return page == LS_NO_PAGE ? NULL : ls_list_get (ls_project_get_pages (self->project), page);
}

gboolean
ls_graph_merges_leftovers (LsGraph *self)
{
  return self->map != NULL && ls_screen_map_merges_leftovers (self->map);
}

guint
ls_graph_count_nodes (LsGraph *self)
{
  return self->nodes->len;
}

const LsGraphNode *
ls_graph_get_node (LsGraph *self, guint node)
{
  return &g_array_index (self->nodes, LsGraphNode, node);
}

guint
ls_graph_count_edges (LsGraph *self)
{
  return self->edges->len;
}

const LsGraphEdge *
ls_graph_get_edge (LsGraph *self, guint edge)
{
  return &g_array_index (self->edges, LsGraphEdge, edge);
}

guint
ls_graph_find_edge (LsGraph *self, guint from, guint to)
{
  gint64 key = get_edge_key (self, from, to);

  return GPOINTER_TO_UINT (g_hash_table_lookup (self->edge_numbers, &key)) - 1;
}

guint
ls_graph_find_screen (LsGraph *self, const char *name)
{
  LsList *screens = ls_project_get_screens (self->project);

  for (guint i = 0; self->map != NULL && i < ls_list_get_length (screens); i++)
    {
      if (g_strcmp0 (ls_screen_get_name (ls_list_get (screens, i)), name) != 0)
        continue;
      for (guint node = 0; node < self->nodes->len; node++)
        if (ls_graph_get_node (self, node)->screen == (int) i)
          return node;
      return ls_screen_map_locate (self->map, &ls_screen_table_get (self->screens, i)->part);
    }
  return LS_GRAPH_NONE;
}

guint
ls_graph_find_twin (LsGraph *self, LsGraph *other, guint node)
{
  const char *title;

  if (other == NULL || other->level != self->level || node == LS_GRAPH_NONE)
    return LS_GRAPH_NONE;
  title = ls_graph_get_node (other, node)->title;
  /* Titles can repeat, so the same position is the better guess. */
  if (node < self->nodes->len && g_str_equal (ls_graph_get_node (self, node)->title, title))
    return node;
  return ls_graph_find_title (self, title);
}

guint
ls_graph_locate (LsGraph *self, LsEmulator *emulator)
{
  LsPanelState state = ls_machine_read_state (self->machine, emulator);

  return self->map != NULL ? ls_screen_map_locate (self->map, &state) : LS_GRAPH_NONE;
}

static gboolean
contains (const char *text, const char *folded_part)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  return strstr (folded, folded_part) != NULL;
}

gboolean
ls_graph_node_matches (LsGraph *self, guint node, const char *text)
{
  g_autofree char *part = g_utf8_casefold (text, -1);
  const LsGraphNode *data = ls_graph_get_node (self, node);

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (data->pages[sw] != LS_NO_PAGE
        && contains (ls_page_get_name (ls_graph_get_page (self, data->pages[sw])), part))
      return TRUE;
  return contains (data->title, part);
}

static GArray *
list_moves (LsGraph *self, guint node)
{
  guint fact = 0;

  if (self->map != NULL)
    return ls_screen_map_list_way (self->map, node);
  while (ls_machine_get_fact (self->machine, fact)->page != (int) node)
    fact++;
  return ls_machine_list_way (self->machine, fact);
}

GArray *
ls_graph_list_steps (LsGraph *self, guint node)
{
  g_autoptr (GArray) moves = NULL;
  GArray *steps;

  if (ls_graph_get_node (self, node)->is_unreachable)
    return NULL;
  moves = list_moves (self, node);
  steps = ls_steps_new ();
  for (guint i = 0; i < moves->len; i++)
    ls_machine_append_step (self->machine, g_array_index (moves, LsMove, i), steps);
  return steps;
}
