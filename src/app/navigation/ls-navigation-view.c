#include "app/navigation/ls-navigation-view.h"

#include <glib/gi18n.h>

#include "app/navigation/ls-graph-edit.h"
#include "app/navigation/ls-graph-pane.h"
#include "app/navigation/ls-graph-save.h"
#include "app/navigation/ls-problems.h"
#include "app/navigation/ls-trigger-menu.h"
#include "app/shell/ls-ui.h"
#include "model/ls-trigger.h"

struct _LsNavigationView
{
  AdwBin parent_instance;

  LsGraphPane *pane;
  GtkToggleButton *pages_level;
  GtkCheckButton *show_home;
  GtkWidget *search;
  GtkLabel *description;
  GtkWidget *node_buttons;
  GtkWidget *delete_button;

  LsDocument *document;
  LsGraphCanvas *canvas;
  gboolean is_selecting;     /* the document's selection is being set from here */
  gboolean follows_document; /* it was last set elsewhere */

  /* The link that a trigger is being chosen for. Its numbers are those of that graph. */
  LsGraph *link_graph;
  LsGraphHit link;
  guint link_target;
};

G_DEFINE_FINAL_TYPE (LsNavigationView, ls_navigation_view, ADW_TYPE_BIN)

static void
show_selection (LsNavigationView *self)
{
  LsGraphHit hit = ls_graph_canvas_get_selection (self->canvas);
  g_autofree char *text = ls_graph_canvas_describe (self->canvas, hit);
  g_auto (GStrv) lines = g_strsplit (text != NULL ? text : "", "\n", -1);
  g_autofree char *line = g_strjoinv ("  ·  ", lines);
  gboolean is_node = hit.node != LS_GRAPH_NONE, is_edge = hit.edge != LS_GRAPH_NONE;

  gtk_label_set_text (self->description, line);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->description), text);
  gtk_widget_set_visible (self->node_buttons, is_node);
  gtk_widget_set_visible (self->delete_button, is_edge);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "navigation.delete", is_edge);
  gtk_widget_action_set_enabled (
      GTK_WIDGET (self), "navigation.simulate",
      is_node
          && !ls_graph_get_node (ls_graph_canvas_get_graph (self->canvas), hit.node)
                  ->is_unreachable);
}

static void
select_focus (LsNavigationView *self)
{
  if (!ls_graph_pane_shows_graph (self->pane))
    return;
  ls_graph_canvas_set_selection (
      self->canvas, (LsGraphHit){ ls_graph_pane_get_focus (self->pane), LS_GRAPH_NONE, -1 });
  show_selection (self);
}

static void
on_laid_out (LsNavigationView *self)
{
  LsGraphHit hit = ls_graph_canvas_get_selection (self->canvas);

  if (hit.edge == LS_GRAPH_NONE && hit.node != ls_graph_pane_get_focus (self->pane))
    select_focus (self);
  show_selection (self);
}

static void
on_graph_built (LsNavigationView *self)
{
  if (self->follows_document || ls_graph_pane_get_focus (self->pane) == LS_GRAPH_NONE)
    ls_graph_pane_set_focus (self->pane, ls_graph_edit_find_selection (
                                             self->document, ls_graph_pane_get_graph (self->pane)));
}

static void
on_document_selection_changed (LsNavigationView *self)
{
  if (self->is_selecting)
    return;
  self->follows_document = TRUE;
  if (ls_graph_pane_get_graph (self->pane) == NULL)
    return;
  on_graph_built (self);
  select_focus (self);
}

static void
on_selected (LsNavigationView *self)
{
  LsGraph *shown = ls_graph_canvas_get_graph (self->canvas);
  LsGraphHit hit = ls_graph_canvas_get_selection (self->canvas);

  self->is_selecting = TRUE;
  ls_graph_edit_select (self->document, shown, hit);
  self->is_selecting = FALSE;
  if (hit.node != LS_GRAPH_NONE)
    {
      self->follows_document = FALSE;
      ls_graph_pane_set_focus (
          self->pane, ls_graph_find_twin (ls_graph_pane_get_graph (self->pane), shown, hit.node));
    }
  show_selection (self);
}

static void
on_activated (LsNavigationView *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.view", "s", "design");
}

/* Takes over @menu, and shows it at a point of the layout. */
static void
pop_up (LsNavigationView *self, GMenuModel *menu, LsSpot spot)
{
  LsSpot at = ls_graph_canvas_to_widget (self->canvas, spot);
  GtkWidget *canvas = GTK_WIDGET (self->canvas);

  gtk_widget_translate_coordinates (canvas, GTK_WIDGET (self),
                                    CLAMP (at.x, 0, gtk_widget_get_width (canvas)),
                                    CLAMP (at.y, 0, gtk_widget_get_height (canvas)), &at.x, &at.y);
  ls_ui_pop_up_menu (GTK_WIDGET (self), menu, at.x, at.y);
  g_object_unref (menu);
}

static void
make_link (LsNavigationView *self, LsTrigger trigger)
{
  g_autoptr (LsGraph) graph = g_steal_pointer (&self->link_graph);
  g_autofree char *message = NULL;

  if (graph == NULL || self->link.node == LS_GRAPH_NONE)
    return;
  if (!ls_trigger_is_offered (trigger, ls_document_get_project (self->document)))
    {
      message = g_strdup_printf (_ ("The %s has no time-outs"),
                                 ls_document_get_controller (self->document)->name);
      ls_window_toast (GTK_WIDGET (self), message);
      return;
    }
  message = ls_graph_edit_link (self->document, graph, self->link.node, self->link.sw,
                                self->link_target, trigger);
  if (message != NULL)
    ls_window_toast_undoable (GTK_WIDGET (self), message);
  else
    ls_window_toast (GTK_WIDGET (self), _ ("Put a page on that switch first"));
}

static void
on_link (GtkWidget *widget, const char *action, GVariant *trigger)
{
  if (g_variant_get_uint32 (trigger) < LS_N_TRIGGERS)
    make_link (LS_NAVIGATION_VIEW (widget), g_variant_get_uint32 (trigger));
}

static void
on_linked (LsNavigationView *self, guint node, guint sw, guint target, guint trigger)
{
  const LsCard *card =
      ls_graph_layout_find_card (ls_graph_canvas_get_layout (self->canvas), target);
  GMenuModel *menu = trigger == LS_TRIGGER_PRESS && card != NULL ? ls_trigger_menu_new_for_link (
                         ls_document_get_project (self->document), "navigation.link")
                                                                 : NULL;

  g_set_object (&self->link_graph, ls_graph_canvas_get_graph (self->canvas));
  self->link = (LsGraphHit){ node, LS_GRAPH_NONE, (int) sw };
  self->link_target = target;
  if (menu != NULL)
    pop_up (self, menu, ls_box_get_center (card->box));
  else
    make_link (self, trigger);
}

static void
delete_link (LsNavigationView *self, LsTrigger trigger)
{
  g_autoptr (LsGraph) graph = g_steal_pointer (&self->link_graph);
  g_autofree char *message = NULL;

  if (graph == NULL || self->link.edge == LS_GRAPH_NONE)
    return;
  message = ls_graph_edit_unlink (self->document, graph, self->link.edge, trigger);
  ls_graph_canvas_set_selection (self->canvas, LS_GRAPH_NO_HIT);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  show_selection (self);
  if (message != NULL)
    ls_window_toast_undoable (GTK_WIDGET (self), message);
}

static void
on_unlink (GtkWidget *widget, const char *action, GVariant *trigger)
{
  delete_link (LS_NAVIGATION_VIEW (widget), g_variant_get_uint32 (trigger));
}

static void
on_delete (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsNavigationView *self = LS_NAVIGATION_VIEW (widget);
  LsGraph *graph = ls_graph_canvas_get_graph (self->canvas);
  guint edge = ls_graph_canvas_get_selection (self->canvas).edge;
  const LsRoute *route =
      ls_graph_layout_find_route (ls_graph_canvas_get_layout (self->canvas), edge);
  GMenuModel *menu = ls_trigger_menu_new_for_unlink (
      ls_graph_get_project (graph), ls_graph_get_edge (graph, edge), "navigation.unlink");

  g_set_object (&self->link_graph, graph);
  self->link = (LsGraphHit){ LS_GRAPH_NONE, edge, -1 };
  if (menu != NULL)
    pop_up (self, menu, route != NULL ? ls_box_get_center (route->label) : (LsSpot){ 0, 0 });
  else
    delete_link (self, LS_N_TRIGGERS);
}

static void
on_simulate (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsNavigationView *self = LS_NAVIGATION_VIEW (widget);
  g_autoptr (GArray) steps = ls_graph_list_steps (
      ls_graph_canvas_get_graph (self->canvas), ls_graph_canvas_get_selection (self->canvas).node);

  g_signal_emit_by_name (self->document, "replay", steps);
}

static void
on_export (GtkWidget *widget, const char *action, GVariant *ending)
{
  LsNavigationView *self = LS_NAVIGATION_VIEW (widget);

  if (ls_graph_pane_get_graph (self->pane) != NULL)
    ls_graph_save_as (widget, ls_graph_pane_get_graph (self->pane),
                      ls_document_get_title (self->document), g_variant_get_string (ending, NULL),
                      !gtk_check_button_get_active (self->show_home));
}

static void
on_find (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (LS_NAVIGATION_VIEW (widget)->search);
}

/* Goes to the first match from the focus plus @first on, in steps of @direction. */
static void
go_to_match (LsNavigationView *self, int first, int direction)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->search));
  LsGraph *graph = ls_graph_pane_get_graph (self->pane);
  guint focus = ls_graph_pane_get_focus (self->pane);
  int count = graph != NULL && *text != '\0' ? (int) ls_graph_count_nodes (graph) : 0;

  gtk_widget_remove_css_class (self->search, "error");
  for (int i = 0; i < count; i++)
    {
      guint node =
          ((focus == LS_GRAPH_NONE ? 0 : (int) focus) + count + first + i * direction) % count;

      if (!ls_graph_node_matches (graph, node, text))
        continue;
      self->is_selecting = TRUE;
      ls_graph_edit_select (self->document, graph, (LsGraphHit){ node, LS_GRAPH_NONE, -1 });
      self->is_selecting = self->follows_document = FALSE;
      ls_graph_pane_set_focus (self->pane, node);
      select_focus (self);
      return;
    }
  if (count > 0)
    gtk_widget_add_css_class (self->search, "error");
}

static void
on_search_changed (LsNavigationView *self)
{
  ls_graph_canvas_set_search (self->canvas, gtk_editable_get_text (GTK_EDITABLE (self->search)));
  go_to_match (self, 0, 1);
}

static void
on_next_match (LsNavigationView *self)
{
  go_to_match (self, 1, 1);
}

static void
on_previous_match (LsNavigationView *self)
{
  go_to_match (self, -1, -1);
}

static void
on_stop_search (LsNavigationView *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
on_level_toggled (LsNavigationView *self)
{
  ls_graph_pane_set_level (self->pane, gtk_toggle_button_get_active (self->pages_level)
                                           ? LS_GRAPH_PAGES
                                           : LS_GRAPH_SCREENS);
}

static void
on_show_home_toggled (LsNavigationView *self)
{
  ls_graph_pane_set_hide_home (self->pane, !gtk_check_button_get_active (self->show_home));
}

void
ls_navigation_view_attach (LsWindow *window)
{
  LsNavigationView *self = g_object_new (LS_TYPE_NAVIGATION_VIEW, NULL);

  self->document = g_object_ref (ls_window_get_document (window));
  ls_graph_pane_set_document (self->pane, self->document);
  g_signal_connect_object (self->document, "selection-changed",
                           G_CALLBACK (on_document_selection_changed), self, G_CONNECT_SWAPPED);
  ls_window_add_view (window, "navigation", _ ("Navigation"), GTK_WIDGET (self));
  ls_window_add_widget (window, LS_SLOT_STATUS_START, ls_problems_new (self->document));
}

static void
ls_navigation_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ls_navigation_view_parent_class)->map (widget);
  gtk_widget_grab_focus (GTK_WIDGET (LS_NAVIGATION_VIEW (widget)->canvas));
}

static void
ls_navigation_view_finalize (GObject *object)
{
  g_clear_object (&LS_NAVIGATION_VIEW (object)->document);
  g_clear_object (&LS_NAVIGATION_VIEW (object)->link_graph);
  G_OBJECT_CLASS (ls_navigation_view_parent_class)->finalize (object);
}

static void
ls_navigation_view_class_init (LsNavigationViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_navigation_view_finalize;
  widget_class->map = ls_navigation_view_map;

  gtk_widget_class_install_action (widget_class, "navigation.delete", NULL, on_delete);
  gtk_widget_class_install_action (widget_class, "navigation.link", "u", on_link);
  gtk_widget_class_install_action (widget_class, "navigation.unlink", "u", on_unlink);
  gtk_widget_class_install_action (widget_class, "navigation.simulate", NULL, on_simulate);
  gtk_widget_class_install_action (widget_class, "navigation.export", "s", on_export);
  gtk_widget_class_install_action (widget_class, "navigation.find", NULL, on_find);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "navigation.delete", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F5, 0, "navigation.simulate", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_f, GDK_CONTROL_MASK, "navigation.find",
                                       NULL);

  g_type_ensure (LS_TYPE_GRAPH_PANE);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/navigation/navigation-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LsNavigationView, pane);
  gtk_widget_class_bind_template_child (widget_class, LsNavigationView, pages_level);
  gtk_widget_class_bind_template_child (widget_class, LsNavigationView, show_home);
  gtk_widget_class_bind_template_child (widget_class, LsNavigationView, search);
  gtk_widget_class_bind_template_child (widget_class, LsNavigationView, description);
  gtk_widget_class_bind_template_child (widget_class, LsNavigationView, node_buttons);
  gtk_widget_class_bind_template_child (widget_class, LsNavigationView, delete_button);
  gtk_widget_class_bind_template_callback (widget_class, on_graph_built);
  gtk_widget_class_bind_template_callback (widget_class, on_laid_out);
  gtk_widget_class_bind_template_callback (widget_class, on_level_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_show_home_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_next_match);
  gtk_widget_class_bind_template_callback (widget_class, on_previous_match);
  gtk_widget_class_bind_template_callback (widget_class, on_stop_search);
}

static void
ls_navigation_view_init (LsNavigationView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->follows_document = TRUE;
  self->canvas = ls_graph_pane_get_canvas (self->pane);
  ls_graph_canvas_set_editable (self->canvas, TRUE);
  ls_graph_pane_set_hint (self->pane, _ ("Drag from a switch to a card to set what a press does, "
                                         "or with Shift what a time-out does."));
  g_signal_connect_swapped (self->canvas, "selected", G_CALLBACK (on_selected), self);
  g_signal_connect_swapped (self->canvas, "activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (self->canvas, "linked", G_CALLBACK (on_linked), self);
  show_selection (self);
}
