#include "app/navigation/ls-graph-edit.h"

#include <glib/gi18n.h>

#include "edit/ls-edit.h"
#include "raster/paint/ls-lettering.h"

/* For a new time-out on a still page, where a frame's usual time would be a mere flash. */
#define TIME_OUT_MS 5000

static LsPage *
find_page (LsDocument *document, LsGraph *graph, int page)
{
  if (page == LS_NO_PAGE)
    return NULL;
  return ls_list_find (ls_project_get_pages (ls_document_get_project (document)),
                       ls_page_get_name (ls_graph_get_page (graph, page)));
}

static LsScreen *
find_screen (LsDocument *document, const LsGraphNode *node)
{
  if (node->screen < 0)
    return NULL;
  return ls_list_find (ls_project_get_screens (ls_document_get_project (document)), node->title);
}

void
ls_graph_edit_select (LsDocument *document, LsGraph *graph, LsGraphHit hit)
{
  const LsGraphNode *node;
  LsScreen *screen;
  LsPage *page = NULL;

  if (hit.edge != LS_GRAPH_NONE)
    {
      const LsGraphEdge *edge = ls_graph_get_edge (graph, hit.edge);

      hit.node = edge->from;
      page = find_page (document, graph, g_array_index (edge->causes, LsGraphCause, 0).page);
    }
  if (hit.node == LS_GRAPH_NONE)
    return;

  node = ls_graph_get_node (graph, hit.node);
  screen = find_screen (document, node);
  if (hit.sw >= 0)
    page = find_page (document, graph, node->pages[hit.sw]);
  for (guint sw = 0; page == NULL && screen == NULL && sw < LS_MAX_SWITCHES; sw++)
    page = find_page (document, graph, node->pages[sw]);

  if (screen != NULL)
    ls_document_select_screen (document, screen);
  if (screen != NULL && hit.sw >= 0)
    ls_document_select_switch (document, hit.sw);
  if (page != NULL && page != ls_document_get_page (document)
      && (screen == NULL || !ls_edit_is_blank (page)))
    ls_document_select_page (document, page);
}

guint
ls_graph_edit_find_selection (LsDocument *document, LsGraph *graph)
{
  LsPage *page = ls_document_get_page (document);

  if (ls_graph_get_level (graph) == LS_GRAPH_SCREENS)
    return ls_graph_find_screen (graph, ls_screen_get_name (ls_document_get_screen (document)));
  return page != NULL ? ls_graph_find_title (graph, ls_page_get_name (page)) : LS_GRAPH_NONE;
}

static LsAction *
make_screen_action (LsDocument *document, LsGraph *graph, const LsGraphNode *target, LsAction *old)
{
  LsScreen *screen = find_screen (document, target);
  LsPage *pages[LS_MAX_SWITCHES] = { NULL };

  for (guint sw = 0; screen == NULL && sw < LS_MAX_SWITCHES; sw++)
    pages[sw] = find_page (document, graph, target->pages[sw]);
  return ls_action_new (screen, pages, ls_action_get_extra (old));
}

/* An empty switch gets a key that is labelled with where it leads. */
static LsPage *
add_key (LsProject *project, LsScreen *screen, guint sw, const char *title)
{
  g_autoptr (LsText) text = ls_lettering_new_text (project, NULL, title);
  LsPage *page = ls_edit_add_page (project, screen, sw);

  ls_object_set_name (LS_OBJECT (page), title);
  ls_lettering_apply (project, page, text);
  return page;
}

static char *
describe_link (LsTrigger trigger, const char *page, const char *target)
{
  return g_strdup_printf (trigger == LS_TRIGGER_TIMER ? _ ("“%s” now times out to “%s”")
                          : trigger == LS_TRIGGER_TOP ? _ ("The top of “%s” now leads to “%s”")
                          : trigger == LS_TRIGGER_BOTTOM
                              ? _ ("The bottom of “%s” now leads to “%s”")
                          : trigger == LS_TRIGGER_HOLD ? _ ("Holding “%s” now leads to “%s”")
                                                       : _ ("Pressing “%s” now leads to “%s”"),
                          page, target);
}

char *
ls_graph_edit_link (LsDocument *document, LsGraph *graph, guint node, guint sw, guint target,
                    LsTrigger trigger)
{
  const LsGraphNode *from = ls_graph_get_node (graph, node),
                    *to = ls_graph_get_node (graph, target);
  LsPage *page = find_page (document, graph, from->pages[sw]);
  LsScreen *screen = find_screen (document, from);
  g_autoptr (LsAction) action = NULL;
  gboolean is_empty = from->pages[sw] == LS_NO_PAGE || (page != NULL && ls_edit_is_blank (page));

  /* An action on the shared blank page would bring every blank switch to life. */
  if (is_empty ? screen == NULL : page == NULL)
    return NULL;

  ls_history_begin (ls_document_get_history (document), _ ("Set Action"));
  if (is_empty)
    page = add_key (ls_document_get_project (document), screen, sw, to->title);
  if (ls_graph_get_level (graph) == LS_GRAPH_SCREENS)
    action = make_screen_action (document, graph, to, ls_page_get_action (page, trigger));
  else
    action = ls_action_with_page (ls_page_get_action (page, trigger),
                                  to->sw >= 0 ? to->sw : MAX (from->sw, 0),
                                  find_page (document, graph, to->pages[0]));
  if (trigger == LS_TRIGGER_TIMER && ls_page_get_wanted_ms (page) == 0
      && ls_page_get_frame_ms (page) == 0)
    ls_page_set_frame_ms (page, TIME_OUT_MS);
  ls_page_set_action (page, trigger, action);
  ls_history_end (ls_document_get_history (document));

  return describe_link (trigger, ls_page_get_name (page), to->title);
}

/* What is left of @action without its pages on @switches. A screen can only go as a whole. */
static LsAction *
remove_targets (LsAction *action, LsSwitchSet switches)
{
  LsScreen *screen = ls_action_get_screen (action);
  LsPage *pages[LS_MAX_SWITCHES];

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      pages[sw] = ls_action_get_page (action, sw);
      if (!(switches & ls_switch_set_of (sw)))
        continue;
      if (pages[sw] == NULL && ls_action_get_target (action, sw) != NULL)
        screen = NULL;
      pages[sw] = NULL;
    }
  return ls_action_new (screen, pages, ls_action_get_extra (action));
}

char *
ls_graph_edit_unlink (LsDocument *document, LsGraph *graph, guint edge, LsTrigger trigger)
{
  const LsGraphEdge *data = ls_graph_get_edge (graph, edge);
  gboolean clears_all = data->is_home || ls_graph_get_level (graph) == LS_GRAPH_SCREENS;
  gboolean found = FALSE;

  ls_history_begin (ls_document_get_history (document), _ ("Delete Link"));
  for (guint i = 0; i < data->causes->len; i++)
    {
      const LsGraphCause *cause = &g_array_index (data->causes, LsGraphCause, i);
      LsPage *page = find_page (document, graph, cause->page);
      g_autoptr (LsAction) rest = NULL;

      if (page == NULL || (trigger != LS_N_TRIGGERS && cause->trigger != trigger))
        continue;
      if (!clears_all)
        rest = remove_targets (ls_page_get_action (page, cause->trigger), cause->targets);
      ls_page_set_action (page, cause->trigger, rest);
      found = TRUE;
    }
  ls_history_end (ls_document_get_history (document));

  if (!found)
    return NULL;
  return g_strdup_printf (_ ("Link from “%s” to “%s” deleted"),
                          ls_graph_get_node (graph, data->from)->title,
                          ls_graph_get_node (graph, data->to)->title);
}
