#include "analysis/graph/ls-ranking.h"

#include <locale.h>

#include "analysis/graph/ls-graphviz.h"

#define POINTS_IN_INCH 72.0
/* Every box is given this length, which makes the middle of each rank easy to find. */
#define RANK_LENGTH 72.0
#define HURRY_ABOVE_BOXES 150

/* Graphviz keeps its state in globals. */
G_LOCK_DEFINE_STATIC (graphviz);

/* Graphviz exports this, but does not install its header. */
void gv_fixLocale (int set);

/* For the time of a layout, Graphviz sets the whole process's LC_NUMERIC to "C", under the feet of
 * every other thread. It counts how deep it is in such spans, and calls setlocale() only around the
 * outermost. So this begins one that never ends, before main(), while the locale is "C" anyway. */
__attribute__ ((constructor)) static void
keep_graphviz_off_the_locale (void)
{
  gv_fixLocale (TRUE);
}

static void
clear_link (gpointer data)
{
  g_clear_pointer (&((LsRankedLink *) data)->crossings, g_array_unref);
}

GArray *
ls_ranking_new_links (void)
{
  GArray *links = g_array_new (FALSE, FALSE, sizeof (LsRankedLink));

  g_array_set_clear_func (links, clear_link);
  return links;
}

/* Its functions take strings that are not const, but only read them. */
static void
set_default (Agraph_t *graph, int kind, const char *name, const char *value)
{
  agattr (graph, kind, (char *) name, (char *) value);
}

/* Graphviz reads decimals by the locale in some versions; it reads 15e-1 the same in all. */
static void
set_inches (void *object, const char *name, double points)
{
  g_autofree char *value = g_strdup_printf ("%lde-3", (long) (points * 1000 / POINTS_IN_INCH));

  agsafeset (object, (char *) name, value, (char *) "");
}

static Agraph_t *
open_graph (guint n_boxes, double gap)
{
  Agraph_t *graph = agopen ((char *) "g", Agdirected, NULL);

  set_inches (graph, "nodesep", gap);
  set_inches (graph, "ranksep", 2 * RANK_LENGTH);
  set_default (graph, AGRAPH, "splines", "polyline");
  set_default (graph, AGNODE, "shape", "box");
  set_default (graph, AGNODE, "fixedsize", "true");
  set_default (graph, AGNODE, "label", "");
  set_default (graph, AGEDGE, "dir", "none");
  set_default (graph, AGEDGE, "weight", "1");
  if (n_boxes > HURRY_ABOVE_BOXES)
    {
      set_default (graph, AGRAPH, "nslimit", "2");
      set_default (graph, AGRAPH, "mclimit", "3e-1");
    }
  return graph;
}

/* Where the edge's route is at height @y. */
static double
find_crossing (Agedge_t *edge, double y)
{
  const bezier *route = ED_spl (edge) != NULL ? ED_spl (edge)->list : NULL;

  for (size_t i = 3; route != NULL && i < (size_t) route->size; i += 3)
    {
      pointf a = route->list[i - 3], b = route->list[i];

      if (a.y != b.y && (a.y - y) * (b.y - y) <= 0)
        return a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
    }
  return ND_coord (aghead (edge)).x;
}

static void
read_crossings (LsRankedLink *link, Agedge_t *edge)
{
  Agnode_t *tail = agtail (edge), *head = aghead (edge);
  int span = ND_rank (head) - ND_rank (tail);

  link->crossings = g_array_new (FALSE, FALSE, sizeof (double));
  for (int i = 1; i < span; i++)
    {
      double y = ND_coord (tail).y + (ND_coord (head).y - ND_coord (tail).y) * i / span;
      double across = find_crossing (edge, y);

      g_array_append_val (link->crossings, across);
    }
}

/* Two ranks. Enough for two boxes, and a stand-in where Graphviz lacks its dot plug-in. */
static void
rank_plainly (GArray *boxes, GArray *links, double gap)
{
  g_autofree double *used = g_new0 (double, boxes->len);

  for (guint i = 0; i < links->len; i++)
    {
      LsRankedLink *link = &g_array_index (links, LsRankedLink, i);

      g_array_index (boxes, LsRankedBox, link->to).rank = 1;
      link->crossings = g_array_new (FALSE, FALSE, sizeof (double));
    }
  for (guint i = 0; i < boxes->len; i++)
    {
      LsRankedBox *box = &g_array_index (boxes, LsRankedBox, i);

      box->across = used[box->rank] + box->breadth / 2;
      used[box->rank] += box->breadth + gap;
    }
  for (guint i = 0; i < boxes->len; i++)
    g_array_index (boxes, LsRankedBox, i).across -=
        used[g_array_index (boxes, LsRankedBox, i).rank] / 2;
}

/* Gives Graphviz the decimal point that it expects, on this thread alone. */
static gboolean
lay_out (GVC_t *context, Agraph_t *graph)
{
#ifdef G_OS_UNIX
  locale_t plain = newlocale (LC_ALL_MASK, "C", (locale_t) 0);
  locale_t before = uselocale (plain);
#endif
  gboolean done = gvLayout (context, graph, "dot") == 0;

#ifdef G_OS_UNIX
  uselocale (before);
  if (plain != (locale_t) 0)
    freelocale (plain);
#endif
  return done;
}

static void
run_dot (GArray *boxes, GArray *links, double gap)
{
  static GVC_t *context;
  g_autofree Agnode_t **nodes = g_new (Agnode_t *, boxes->len);
  g_autofree Agedge_t **edges = g_new (Agedge_t *, links->len);
  Agraph_t *graph;

  if (context == NULL)
    context = ls_graphviz_new_context ();
  graph = open_graph (boxes->len, gap);
  for (guint i = 0; i < boxes->len; i++)
    {
      g_autofree char *name = g_strdup_printf ("n%u", i);

      nodes[i] = agnode (graph, name, TRUE);
      set_inches (nodes[i], "width", g_array_index (boxes, LsRankedBox, i).breadth);
      set_inches (nodes[i], "height", RANK_LENGTH);
    }
  for (guint i = 0; i < links->len; i++)
    {
      const LsRankedLink *link = &g_array_index (links, LsRankedLink, i);

      edges[i] = agedge (graph, nodes[link->from], nodes[link->to], NULL, TRUE);
      if (link->is_strong)
        agset (edges[i], (char *) "weight", (char *) "4");
    }

  if (lay_out (context, graph))
    {
      for (guint i = 0; i < boxes->len; i++)
        {
          g_array_index (boxes, LsRankedBox, i).rank = ND_rank (nodes[i]);
          g_array_index (boxes, LsRankedBox, i).across = ND_coord (nodes[i]).x;
        }
      for (guint i = 0; i < links->len; i++)
        read_crossings (&g_array_index (links, LsRankedLink, i), edges[i]);
      gvFreeLayout (context, graph);
    }
  else
    rank_plainly (boxes, links, gap);
  agclose (graph);
}

void
ls_ranking_run (GArray *boxes, GArray *links, double gap)
{
  if (boxes->len <= 2)
    {
      rank_plainly (boxes, links, gap);
      return;
    }
  G_LOCK (graphviz);
  run_dot (boxes, links, gap);
  G_UNLOCK (graphviz);
}
