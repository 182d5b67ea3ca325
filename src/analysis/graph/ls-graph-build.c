/* The nodes and edges of the two levels, and the words for them. */
#include <glib/gi18n.h>
#include <math.h>

#include "analysis/graph/ls-graph-private.h"
#include "model/ls-trigger.h"

#define MAX_RANGES_IN_LABEL 3
#define MAX_DESCRIBED_CAUSES 8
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

static char *
format_delay (guint ms)
{
  if (ms < 1000)
    return g_strdup_printf (_ ("%u ms"), ms);
  return ms < 100000 ? g_strdup_printf (_ ("%.3g s"), ms / 1000.0)
                     : g_strdup_printf (_ ("%g min"), round (ms / 6000.0) / 10);
}

static gboolean
has_rocker (LsGraph *self)
{
  return ls_trigger_is_offered (LS_TRIGGER_TOP, self->project);
}

/* NULL for a pushbutton's press, which its number stands for. */
static const char *
get_word (LsGraph *self, LsTrigger trigger)
{
  if (trigger == LS_TRIGGER_TOP)
    return C_ ("graph label", "top");
  if (trigger == LS_TRIGGER_BOTTOM)
    return C_ ("graph label", "bottom");
  if (trigger == LS_TRIGGER_HOLD)
    return C_ ("graph label", "hold");
  return has_rocker (self) ? C_ ("graph label", "middle") : NULL;
}

/* @switches has a set for each trigger. */
static char *
list_presses (LsGraph *self, const LsSwitchSet *switches)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < LS_N_TRIGGERS; i++)
    {
      LsTrigger trigger = ls_trigger_order[i];
      g_autofree char *numbers = NULL;
      const char *word;

      if (switches[trigger] == 0)
        continue;
      word = get_word (self, trigger);
      if (word == NULL || ls_machine_get_switches (self->machine) > 1)
        numbers = ls_switch_set_to_string (switches[trigger], MAX_RANGES_IN_LABEL);
      g_string_append_printf (text, "%s%s%s%s", text->len > 0 ? ", " : "", word != NULL ? word : "",
                              word != NULL && numbers != NULL ? " " : "",
                              numbers != NULL ? numbers : "");
    }
  return g_string_free (text, text->len == 0);
}

void
ls_graph_label_edge (LsGraph *self, LsGraphEdge *edge)
{
  LsSwitchSet switches[LS_N_TRIGGERS] = { 0 }, pressed = 0, targets = 0;
  guint delay_ms = G_MAXUINT;

  for (guint i = 0; i < edge->causes->len; i++)
    {
      const LsGraphCause *cause = &g_array_index (edge->causes, LsGraphCause, i);

      if (cause->trigger == LS_TRIGGER_TIMER)
        {
          delay_ms = MIN (delay_ms, cause->delay_ms);
          continue;
        }
      switches[cause->trigger] |= ls_switch_set_of (cause->sw);
      pressed |= ls_switch_set_of (cause->sw);
      targets |= cause->targets;
    }
  if (delay_ms != G_MAXUINT)
    edge->timer = format_delay (delay_ms);
  edge->presses = list_presses (self, switches);
  if (self->level == LS_GRAPH_PAGES && !edge->is_home && targets != pressed)
    {
      g_autofree char *from = edge->presses;
      g_autofree char *to = ls_switch_set_to_string (targets, MAX_RANGES_IN_LABEL);
      guint n_pressed = ls_switch_set_count (switches[LS_TRIGGER_PRESS]);
      gboolean is_anywhere = n_pressed > 1 && n_pressed == ls_machine_get_switches (self->machine);

      edge->presses =
          is_anywhere ? g_strconcat ("→ ", to, NULL) : g_strconcat (from, " → ", to, NULL);
    }
}

static char *
describe_cause (LsGraph *self, const LsGraphCause *cause, const char *target)
{
  LsPage *page = ls_graph_get_page (self, cause->page);
  const char *name = page != NULL ? ls_page_get_name (page) : "";
  g_autofree char *delay = format_delay (cause->delay_ms);

  if (cause->trigger == LS_TRIGGER_TIMER)
    return g_strdup_printf (_ ("After %s, “%s” on switch %u leads to “%s”."), delay, name,
                            cause->sw + 1, target);
  if (cause->trigger == LS_TRIGGER_HOLD)
    return g_strdup_printf (_ ("Holding “%s” on switch %u for %s leads to “%s”."), name,
                            cause->sw + 1, delay, target);
  if (!has_rocker (self))
    return g_strdup_printf (_ ("Pressing “%s” on switch %u leads to “%s”."), name, cause->sw + 1,
                            target);
  return g_strdup_printf (
      cause->trigger == LS_TRIGGER_TOP      ? _ ("Pressing the top of “%s” leads to “%s”.")
      : cause->trigger == LS_TRIGGER_BOTTOM ? _ ("Pressing the bottom of “%s” leads to “%s”.")
                                            : _ ("Pressing the middle of “%s” leads to “%s”."),
      name, target);
}

char *
ls_graph_describe_edge (LsGraph *self, guint edge)
{
  const LsGraphEdge *data = ls_graph_get_edge (self, edge);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < data->causes->len && i <= MAX_DESCRIBED_CAUSES; i++)
    {
      g_autofree char *line = describe_cause (self, &g_array_index (data->causes, LsGraphCause, i),
                                              ls_graph_get_node (self, data->to)->title);

      g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "",
                              i < MAX_DESCRIBED_CAUSES ? line : "…");
    }
  return g_string_free (text, FALSE);
}
