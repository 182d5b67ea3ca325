#pragma once

#include "analysis/graph/ls-graph.h"
#include "analysis/graph/ls-screen-map.h"

struct _LsGraph
{
  GObject parent_instance;

  LsGraphLevel level;
  LsProject *project;
  LsMemory *memory;
  LsMachine *machine;
  guint n_reachable_facts; /* the machine's later facts are those of unreachable pages */
  LsScreenTable *screens;
  LsScreenMap *map; /* of the screens level */
  GArray *nodes;
  GArray *edges;
  GHashTable *edge_numbers;
};

/* The new node is valid until the next one. Takes over @title. */
LsGraphNode *ls_graph_add_node (LsGraph *self, char *title);
/* Merges into the edge between the same nodes, if there is one. */
void ls_graph_add_cause (LsGraph *self, guint from, guint to, LsMove move, LsSwitchSet targets,
                         gboolean is_home);

void ls_graph_build_screens (LsGraph *self);
void ls_graph_build_pages (LsGraph *self);
/* Once it has all its causes. */
void ls_graph_label_edge (LsGraph *self, LsGraphEdge *edge);
