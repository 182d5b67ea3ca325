/* The nodes and edges of the two levels. */
#include <glib/gi18n.h>

#include "analysis/graph/ls-graph-private.h"
#include "analysis/graph/ls-screen-map.h"

static int
get_fact_page (LsGraph *self, guint fact)
{
  return fact == LS_NO_FACT ? LS_NO_PAGE : ls_machine_get_fact (self->machine, fact)->page;
}

static char *
name_place (LsGraph *self, const LsPlace *place)
{
  LsPage *key;

  if (place->screen != LS_NO_SCREEN)
    return g_strdup (
        ls_screen_get_name (ls_list_get (ls_project_get_screens (self->project), place->screen)));

  key = ls_screen_table_get_page (self->screens, place->way_in.fact);
  /* Translators: the title of a screen that has no name; %s is the page that leads to it. */
  return key != NULL ? g_strdup_printf (_ ("After %s"), ls_page_get_name (key))
                     : g_strdup (_ ("Unnamed screen"));
}

void
ls_graph_build_screens (LsGraph *self)
{
  self->map = ls_screen_map_new (self->machine, self->screens);

  for (guint i = 0; i < ls_screen_map_count_places (self->map); i++)
    {
      const LsPlace *place = ls_screen_map_get_place (self->map, i);
      LsGraphNode *node = ls_graph_add_node (self, name_place (self, place));

      node->screen = place->screen;
      node->toggles = place->toggles;
      node->is_start = i == 0;
      node->is_unreachable = !place->is_reachable;
      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        node->pages[sw] = get_fact_page (self, place->state.facts[sw]);
    }
  for (guint i = 0; i < self->nodes->len; i++)
    {
      GArray *ways_out = ls_screen_map_get_place (self->map, i)->ways_out;

      for (guint w = 0; w < ways_out->len; w++)
        {
          LsWayOut way = g_array_index (ways_out, LsWayOut, w);

          ls_graph_add_cause (self, i, way.to, way.move,
                              ls_machine_get_move_effect (self->machine, way.move)->seen->switches,
                              way.to == 0);
        }
    }
}

/* It restores most of the start screen, and does little else. */
static gboolean
leads_home (LsGraph *self, LsMove move, const LsEffect *effect)
{
  const LsFact *fact = ls_machine_get_fact (self->machine, move.fact);
  int recalled = ls_screen_table_find_recalled (self->screens, move);
  const LsPanelState *start = ls_machine_get_start (self->machine);
  guint n_start = 0, n_restored = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (get_fact_page (self, start->facts[sw]) != LS_NO_PAGE)
      {
        n_start++;
        n_restored += effect->puts.facts[sw] == start->facts[sw];
      }
  return ((n_restored > 1 && n_restored * 2 > n_start)
          || recalled == ls_screen_table_get_start (self->screens))
         && fact->first != start->facts[fact->sw];
}

static void
add_page_edges (LsGraph *self, LsMove move)
{
  const LsEffect *effect = ls_machine_get_seen_effect (self->machine, move);
  const LsFact *fact = ls_machine_get_fact (self->machine, move.fact);
  const LsPanelState *start = ls_machine_get_start (self->machine);
  gboolean recalls = ls_screen_table_find_recalled (self->screens, move) != LS_NO_SCREEN;
  gboolean is_home;

  if (effect == NULL || fact->page == LS_NO_PAGE)
    return;
  is_home = leads_home (self, move, effect);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      int target = get_fact_page (self, effect->puts.facts[sw]);

      if (target != LS_NO_PAGE && target != fact->page)
        ls_graph_add_cause (self, fact->page, target, move, ls_switch_set_of (sw),
                            is_home && (recalls || effect->puts.facts[sw] == start->facts[sw]));
    }
}

void
ls_graph_build_pages (LsGraph *self)
{
  guint n_pages = ls_memory_get_n_pages (self->memory);

  for (guint page = 0; page < n_pages; page++)
    {
      LsGraphNode *node =
          ls_graph_add_node (self, g_strdup (ls_memory_get_placement (self->memory, page)->name));

      node->pages[0] = page;
      node->is_unreachable = TRUE;
    }
  for (guint i = 0; i < ls_machine_count_facts (self->machine); i++)
    {
      const LsFact *fact = ls_machine_get_fact (self->machine, i);
      LsGraphNode *node;

      if (fact->page == LS_NO_PAGE)
        continue;
      node = &g_array_index (self->nodes, LsGraphNode, fact->page);
      node->is_unreachable &= i >= self->n_reachable_facts;
      node->is_start |= ls_machine_get_start (self->machine)->facts[fact->sw] == i;
      if (node->sw < 0)
        node->sw = fact->sw;
    }
  /* A page that is on no switch still has its actions, and the first switch is as good as any. */
  for (guint page = 0; page < n_pages; page++)
    if (ls_graph_get_node (self, page)->sw < 0)
      ls_machine_add_fact (self->machine, 0, page);

  for (guint fact = 0; fact < ls_machine_count_facts (self->machine); fact++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      add_page_edges (self, (LsMove){ fact, trigger });
}
