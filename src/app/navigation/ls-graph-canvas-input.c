/* What the pointer and the keyboard do on the canvas. */
#include <math.h>

#include "app/navigation/ls-graph-canvas-private.h"

#define PAN_STEP 80
/* Of a touchpad, in pixels. */
#define SCROLL_PER_ZOOM_STEP 30.0

static void
select_hit (LsGraphCanvas *self, LsGraphHit hit)
{
  ls_graph_canvas_set_selection (self, hit);
  ls_graph_canvas_reveal (self, hit.node);
  g_signal_emit_by_name (self, "selected");
}

static void
select_node (LsGraphCanvas *self, guint node)
{
  if (node != LS_GRAPH_NONE)
    select_hit (self, (LsGraphHit){ node, LS_GRAPH_NONE, -1 });
}

static void
set_hovered (LsGraphCanvas *self, LsGraphHit hit)
{
  if (memcmp (&hit, &self->look.hovered, sizeof hit) == 0)
    return;
  self->look.hovered = hit;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   self->is_editable && hit.sw >= 0 ? "crosshair" : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
aim_link (LsGraphCanvas *self, LsSpot tip, guint target)
{
  self->look.link_to = tip;
  set_hovered (self, (LsGraphHit){ target, LS_GRAPH_NONE, -1 });
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
start_link (LsGraphCanvas *self, LsGraphHit source, GdkModifierType state)
{
  const LsCard *card = ls_graph_layout_find_card (self->layout, source.node);

  self->link_source = source;
  self->link_trigger = state & GDK_SHIFT_MASK ? LS_TRIGGER_TIMER : LS_TRIGGER_PRESS;
  self->look.is_linking = TRUE;
  self->look.link_from =
      ls_box_get_center (ls_graph_layout_get_cap_box (self->layout, card, source.sw));
  aim_link (self, (LsSpot){ self->look.link_from.x + 40, self->look.link_from.y }, source.node);
}

static void
end_link (LsGraphCanvas *self, gboolean completes)
{
  guint target = self->look.hovered.node;

  self->look.is_linking = FALSE;
  self->drag = LS_DRAG_NONE;
  aim_link (self, self->look.link_from, LS_GRAPH_NONE);
  if (completes && target != LS_GRAPH_NONE && target != self->link_source.node)
    g_signal_emit_by_name (self, "linked", self->link_source.node, self->link_source.sw, target,
                           self->link_trigger);
}

static void
on_drag_begin (LsGraphCanvas *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->look.is_linking = FALSE;
  self->drag = self->layout != NULL ? LS_DRAG_UNDECIDED : LS_DRAG_NONE;
  self->drag_origin = self->origin;
}

static void
on_drag_update (LsGraphCanvas *self, double dx, double dy, GtkGestureDrag *gesture)
{
  LsSpot start, now;

  gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y);
  now = (LsSpot){ start.x + dx, start.y + dy };
  if (self->drag == LS_DRAG_UNDECIDED && gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, dx, dy))
    {
      LsGraphHit hit = ls_graph_canvas_pick (self, start);
      gboolean links = self->is_editable && hit.sw >= 0
                       && gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture))
                              == GDK_BUTTON_PRIMARY;

      self->drag = links ? LS_DRAG_LINK : LS_DRAG_PAN;
      if (links)
        start_link (self, hit,
                    gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)));
    }
  if (self->drag == LS_DRAG_PAN)
    ls_graph_canvas_pan_to (self, (LsSpot){ self->drag_origin.x + dx, self->drag_origin.y + dy });
  else if (self->drag == LS_DRAG_LINK)
    aim_link (self, ls_graph_canvas_to_layout (self, now), ls_graph_canvas_pick (self, now).node);
}

/* A click selects only once it is known not to be a drag, since selecting can move the cards. */
static void
on_drag_end (LsGraphCanvas *self, double dx, double dy, GtkGestureDrag *gesture)
{
  LsDragKind drag = self->drag;
  LsSpot start;

  gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y);
  self->drag = LS_DRAG_NONE;
  if (drag == LS_DRAG_LINK)
    end_link (self, TRUE);
  else if (drag == LS_DRAG_UNDECIDED)
    select_hit (self, ls_graph_canvas_pick (self, start));
}

static void
on_pressed (LsGraphCanvas *self, int n_presses)
{
  if (n_presses != 2 || self->look.selected.node == LS_GRAPH_NONE)
    return;
  self->drag = LS_DRAG_NONE;
  g_signal_emit_by_name (self, "activated");
}

static void
on_motion (LsGraphCanvas *self, double x, double y)
{
  self->pointer = (LsSpot){ x, y };
  if (self->drag == LS_DRAG_NONE && !self->look.is_linking)
    set_hovered (self, ls_graph_canvas_pick (self, self->pointer));
}

static void
on_leave (LsGraphCanvas *self)
{
  if (!self->look.is_linking)
    set_hovered (self, LS_GRAPH_NO_HIT);
}

static gboolean
on_scroll (LsGraphCanvas *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (scroll));
  gboolean is_wheel = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL;
  int steps;

  if (!is_wheel && !(state & GDK_CONTROL_MASK))
    {
      ls_graph_canvas_pan_to (self, (LsSpot){ self->origin.x - dx, self->origin.y - dy });
      return TRUE;
    }
  self->zoom_rest -= is_wheel ? dy : dy / SCROLL_PER_ZOOM_STEP;
  steps = self->zoom_rest;
  self->zoom_rest -= steps;
  if (steps != 0)
    ls_graph_canvas_zoom_at (self, steps, self->pointer);
  return TRUE;
}

/* The nearest card in a direction, where straying from the line counts double. */
static const LsCard *
find_card_towards (LsGraphCanvas *self, guint node, LsSpot direction)
{
  guint n_cards;
  const LsCard *cards = ls_graph_layout_get_cards (self->layout, &n_cards), *best = NULL;
  const LsCard *from = ls_graph_layout_find_card (self->layout, node);
  double least = G_MAXDOUBLE;

  if (from == NULL)
    return n_cards > 0 ? &cards[0] : NULL;
  for (guint i = 0; i < n_cards; i++)
    {
      double dx = cards[i].box.x - from->box.x, dy = cards[i].box.y - from->box.y;
      double ahead = dx * direction.x + dy * direction.y;
      double cost = ahead + 2 * fabs (dx * direction.y - dy * direction.x);

      if (ahead > 1 && cost < least)
        {
          least = cost;
          best = &cards[i];
        }
    }
  return best;
}

/* The selected node, or the one that the selected edge leaves. */
static guint
get_anchor (LsGraphCanvas *self)
{
  if (self->look.selected.edge == LS_GRAPH_NONE)
    return self->look.selected.node;
  return ls_graph_get_edge (ls_graph_canvas_get_graph (self), self->look.selected.edge)->from;
}

static void
move_towards (LsGraphCanvas *self, LsSpot direction, GdkModifierType state)
{
  const LsCard *card = find_card_towards (
      self, self->look.is_linking ? self->look.hovered.node : get_anchor (self), direction);

  if (state & GDK_SHIFT_MASK)
    ls_graph_canvas_pan_to (self, (LsSpot){ self->origin.x - direction.x * PAN_STEP,
                                            self->origin.y - direction.y * PAN_STEP });
  else if (card != NULL && self->look.is_linking)
    {
      aim_link (self, ls_box_get_center (card->box), card->node);
      ls_graph_canvas_reveal (self, card->node);
    }
  else if (card != NULL)
    select_node (self, card->node);
}

/* The next of @count, either way, from @position, which is -1 for none. */
static guint
cycle (int position, guint count, gboolean backwards)
{
  return backwards ? (MAX (position, 0) + count - 1) % count : (position + 1) % count;
}

static void
select_next_edge (LsGraphCanvas *self, guint node, gboolean backwards)
{
  GArray *out = ls_graph_get_node (ls_graph_canvas_get_graph (self), node)->out;
  int position = -1;

  for (guint i = 0; i < out->len; i++)
    if (g_array_index (out, guint, i) == self->look.selected.edge)
      position = i;
  if (out->len > 0)
    select_hit (self, (LsGraphHit){
                          LS_GRAPH_NONE,
                          g_array_index (out, guint, cycle (position, out->len, backwards)), -1 });
}

static void
confirm (LsGraphCanvas *self)
{
  guint edge = self->look.selected.edge;

  if (self->look.is_linking)
    end_link (self, TRUE);
  else if (edge != LS_GRAPH_NONE)
    select_node (self, ls_graph_get_edge (ls_graph_canvas_get_graph (self), edge)->to);
  else if (self->look.selected.node != LS_GRAPH_NONE)
    g_signal_emit_by_name (self, "activated");
}

static gboolean
handle_node_key (LsGraphCanvas *self, guint node, guint key, GdkModifierType state)
{
  guint n_switches = ls_graph_layout_get_metrics (self->layout)->n_switches;
  LsGraphHit hit = { node, LS_GRAPH_NONE, self->look.selected.sw };

  if (ls_graph_layout_find_card (self->layout, node) == NULL || self->look.is_linking)
    return FALSE;
  if (key == GDK_KEY_e)
    select_next_edge (self, node, state & GDK_SHIFT_MASK);
  else if (key == GDK_KEY_s)
    {
      hit.sw = cycle (hit.sw, n_switches, state & GDK_SHIFT_MASK);
      select_hit (self, hit);
    }
  else if (key == GDK_KEY_l && self->is_editable)
    {
      hit.sw = MAX (hit.sw, 0);
      start_link (self, hit, state);
    }
  else
    return FALSE;
  return TRUE;
}

static gboolean
on_key_pressed (LsGraphCanvas *self, guint key, guint code, GdkModifierType state)
{
  if (self->layout == NULL || (state & GDK_ALT_MASK))
    return FALSE;
  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
      move_towards (self, (LsSpot){ key == GDK_KEY_Left ? -1 : 1, 0 }, state);
      return TRUE;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
      move_towards (self, (LsSpot){ 0, key == GDK_KEY_Up ? -1 : 1 }, state);
      return TRUE;
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
      ls_graph_canvas_zoom (self, 1);
      return TRUE;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
      ls_graph_canvas_zoom (self, -1);
      return TRUE;
    case GDK_KEY_0:
    case GDK_KEY_KP_0:
      ls_graph_canvas_fit (self);
      return TRUE;
    case GDK_KEY_Home:
      select_node (self, ls_graph_find_start (ls_graph_canvas_get_graph (self)));
      return TRUE;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
      confirm (self);
      return TRUE;
    case GDK_KEY_Escape:
      if (self->look.is_linking)
        end_link (self, FALSE);
      else
        select_hit (self, LS_GRAPH_NO_HIT);
      return TRUE;
    default:
      return !(state & GDK_CONTROL_MASK)
             && handle_node_key (self, get_anchor (self), gdk_keyval_to_lower (key), state);
    }
}

void
ls_graph_canvas_add_controllers (LsGraphCanvas *self)
{
  GtkGesture *drag = gtk_gesture_drag_new (), *click = gtk_gesture_click_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkEventController *keys = gtk_event_controller_key_new ();
  /* The last one added hears of an event first. */
  gpointer controllers[] = { click, drag, motion, scroll, keys };

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (self), controllers[i]);
}
