/* The state graph of a compiled project. It never changes once made, and any thread may read it. */
#pragma once

#include "analysis/ls-machine.h"

#define LS_GRAPH_NONE G_MAXUINT

typedef enum
{
  LS_GRAPH_SCREENS, /* a node per panel state, with toggles and radio groups folded in */
  LS_GRAPH_PAGES    /* a node per page */
} LsGraphLevel;

/* A page's action, on one switch. */
typedef struct
{
  int page;
  guint sw;
  LsTrigger trigger;
  guint delay_ms;      /* of a timer or a hold */
  LsSwitchSet targets; /* the switches that it changes along this edge */
} LsGraphCause;

/* All the ways from one node to another. */
typedef struct
{
  guint from, to;
  gboolean is_home;
  GArray *causes; /* of LsGraphCause */
  char *presses;  /* "1–3, 7", "top, bottom", "1, hold 2", or NULL */
  char *timer;    /* "5 s", or NULL */
} LsGraphEdge;

typedef struct
{
  char *title;
  int screen;                 /* an index into the project's screens; -1 if it has no name */
  int pages[LS_MAX_SWITCHES]; /* or LS_NO_PAGE; a page's node has only the first */
  LsSwitchSet toggles;        /* the switches that act without leaving the node */
  int sw;                     /* the first switch that a page's node is shown on, or -1 */
  gboolean is_start, is_unreachable, is_dead_end;
  GArray *out, *in; /* of guint, edges */
} LsGraphNode;

#define LS_TYPE_GRAPH (ls_graph_get_type ())
G_DECLARE_FINAL_TYPE (LsGraph, ls_graph, LS, GRAPH, GObject)

/* Keeps @project, which nobody may edit from now on, and @memory, compiled from it. @findings, from
 * ls_check(), marks the dead ends and may be NULL. */
LsGraph *ls_graph_new (LsProject *project, LsMemory *memory, LsGraphLevel level,
                       GPtrArray *findings);

LsGraphLevel ls_graph_get_level (LsGraph *self);
LsProject *ls_graph_get_project (LsGraph *self);
LsMemory *ls_graph_get_memory (LsGraph *self);
/* NULL for LS_NO_PAGE. */
LsPage *ls_graph_get_page (LsGraph *self, int page);
/* Whether one node stands for states that differ in what earlier screens left behind. */
gboolean ls_graph_merges_leftovers (LsGraph *self);

/* Screens come nearest first, from the start; pages in the project's order. */
guint ls_graph_count_nodes (LsGraph *self);
const LsGraphNode *ls_graph_get_node (LsGraph *self, guint node);
guint ls_graph_count_edges (LsGraph *self);
const LsGraphEdge *ls_graph_get_edge (LsGraph *self, guint edge);

/* These give LS_GRAPH_NONE where there is none. */
guint ls_graph_find_edge (LsGraph *self, guint from, guint to);
guint ls_graph_find_start (LsGraph *self);
guint ls_graph_find_title (LsGraph *self, const char *title);
guint ls_graph_find_screen (LsGraph *self, const char *name);
/* The node of @other, a graph of the project in another state, as a node of this one. */
guint ls_graph_find_twin (LsGraph *self, LsGraph *other, guint node);
/* The screen most like what @emulator, which runs the graph's memory, shows. */
guint ls_graph_locate (LsGraph *self, LsEmulator *emulator);
/* Whether the node's title or the name of one of its pages contains @text, in any case. */
gboolean ls_graph_node_matches (LsGraph *self, guint node, const char *text);

/* Of LsStep: a way from power-up to the node. NULL where it is unreachable. */
GArray *ls_graph_list_steps (LsGraph *self, guint node);
/* Plain text, a line per cause. */
char *ls_graph_describe_edge (LsGraph *self, guint edge);
