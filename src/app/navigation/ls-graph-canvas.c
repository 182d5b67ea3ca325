#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#include "app/navigation/ls-graph-canvas-private.h"
#include "edit/ls-edit.h"

#define MAX_ZOOM 4
#define MAX_FITTED_ZOOM 2
#define ZOOM_FACTOR 1.26
/* In pixels of the widget. */
#define REVEAL_MARGIN 24
#define KEPT_IN_VIEW 80
#define PICK_TOLERANCE 6

G_DEFINE_FINAL_TYPE (LsGraphCanvas, ls_graph_canvas, GTK_TYPE_WIDGET)

LsGraphLayout *
ls_graph_canvas_get_layout (LsGraphCanvas *self)
{
  return self->layout;
}

LsGraph *
ls_graph_canvas_get_graph (LsGraphCanvas *self)
{
  return self->layout != NULL ? ls_graph_layout_get_graph (self->layout) : NULL;
}

LsSpot
ls_graph_canvas_to_widget (LsGraphCanvas *self, LsSpot point)
{
  return (LsSpot){ self->origin.x + point.x * self->zoom, self->origin.y + point.y * self->zoom };
}

LsSpot
ls_graph_canvas_to_layout (LsGraphCanvas *self, LsSpot point)
{
  return (LsSpot){ (point.x - self->origin.x) / self->zoom,
                   (point.y - self->origin.y) / self->zoom };
}

LsGraphHit
ls_graph_canvas_pick (LsGraphCanvas *self, LsSpot in_widget)
{
  if (self->layout == NULL)
    return LS_GRAPH_NO_HIT;
  return ls_graph_layout_pick (self->layout, ls_graph_canvas_to_layout (self, in_widget),
                               PICK_TOLERANCE / self->zoom);
}

static LsSpot
get_view_size (LsGraphCanvas *self)
{
  return (LsSpot){ MAX (gtk_widget_get_width (GTK_WIDGET (self)), 1),
                   MAX (gtk_widget_get_height (GTK_WIDGET (self)), 1) };
}

/* From life size up, only zooms at which a legend's pixels are whole. */
static double
get_fitting_zoom (LsGraphCanvas *self)
{
  int cap_scale = ls_graph_layout_get_metrics (self->layout)->cap_scale;
  LsSpot view = get_view_size (self), size;
  double zoom;

  ls_graph_layout_get_size (self->layout, &size.x, &size.y);
  zoom = MIN (MIN (view.x / size.x, view.y / size.y), (double) MAX_FITTED_ZOOM);
  return zoom < 1 ? zoom : floor (MIN (zoom * cap_scale, 3)) / cap_scale;
}

void
ls_graph_canvas_fit (LsGraphCanvas *self)
{
  LsSpot view = get_view_size (self), size;

  self->is_fitted = TRUE;
  if (self->layout == NULL)
    return;
  ls_graph_layout_get_size (self->layout, &size.x, &size.y);
  self->zoom = get_fitting_zoom (self);
  self->origin = (LsSpot){ round ((view.x - size.x * self->zoom) / 2),
                           round ((view.y - size.y * self->zoom) / 2) };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ls_graph_canvas_pan_to (LsGraphCanvas *self, LsSpot origin)
{
  LsSpot view = get_view_size (self), size;

  if (self->layout == NULL)
    return;
  ls_graph_layout_get_size (self->layout, &size.x, &size.y);
  self->origin.x =
      round (CLAMP (origin.x, KEPT_IN_VIEW - size.x * self->zoom, view.x - KEPT_IN_VIEW));
  self->origin.y =
      round (CLAMP (origin.y, KEPT_IN_VIEW - size.y * self->zoom, view.y - KEPT_IN_VIEW));
  self->is_fitted = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ls_graph_canvas_zoom_at (LsGraphCanvas *self, int steps, LsSpot fixed)
{
  LsSpot point = ls_graph_canvas_to_layout (self, fixed);
  double quantum;

  if (self->layout == NULL)
    return;
  quantum = 1.0 / ls_graph_layout_get_metrics (self->layout)->cap_scale;
  for (; steps > 0; steps--)
    self->zoom = self->zoom >= 1 ? self->zoom + quantum : MIN (self->zoom * ZOOM_FACTOR, 1);
  for (; steps < 0; steps++)
    self->zoom = self->zoom > 1 ? MAX (self->zoom - quantum, 1) : self->zoom / ZOOM_FACTOR;
  self->zoom = CLAMP (self->zoom, MIN (get_fitting_zoom (self), 0.25), MAX_ZOOM);
  ls_graph_canvas_pan_to (
      self, (LsSpot){ fixed.x - point.x * self->zoom, fixed.y - point.y * self->zoom });
}

void
ls_graph_canvas_zoom (LsGraphCanvas *self, int steps)
{
  LsSpot view = get_view_size (self);

  ls_graph_canvas_zoom_at (self, steps, (LsSpot){ view.x / 2, view.y / 2 });
}

/* How far to move the span so that it lies within the view, or at least begins there. */
static double
get_shift (double start, double length, double view)
{
  return MAX (MIN (view - REVEAL_MARGIN - start - length, 0), REVEAL_MARGIN - start);
}

void
ls_graph_canvas_reveal (LsGraphCanvas *self, guint node)
{
  const LsCard *card = self->layout != NULL ? ls_graph_layout_find_card (self->layout, node) : NULL;
  LsSpot view = get_view_size (self), corner;

  if (card == NULL || self->is_fitted)
    return;
  corner = ls_graph_canvas_to_widget (self, (LsSpot){ card->box.x, card->box.y });
  ls_graph_canvas_pan_to (
      self,
      (LsSpot){ self->origin.x + get_shift (corner.x, card->box.width * self->zoom, view.x),
                self->origin.y + get_shift (corner.y, card->box.height * self->zoom, view.y) });
}

static void
update_matches (LsGraphCanvas *self)
{
  LsGraph *graph = ls_graph_canvas_get_graph (self);

  g_clear_pointer (&self->matches, g_free);
  if (graph != NULL && self->search != NULL && *self->search != '\0')
    {
      self->matches = g_new (gboolean, ls_graph_count_nodes (graph));
      for (guint node = 0; node < ls_graph_count_nodes (graph); node++)
        self->matches[node] = ls_graph_node_matches (graph, node, self->search);
    }
  self->look.matches = self->matches;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ls_graph_canvas_set_search (LsGraphCanvas *self, const char *text)
{
  g_free (self->search);
  self->search = g_strdup (text);
  update_matches (self);
}

void
ls_graph_canvas_set_layout (LsGraphCanvas *self, LsGraphLayout *layout)
{
  LsGraphLook old = self->look;

  self->look = LS_GRAPH_LOOK_PLAIN;
  if (ls_graph_layout_get_graph (layout) == ls_graph_canvas_get_graph (self))
    {
      self->look.selected = old.selected;
      self->look.current = old.current;
      self->look.current_pages = old.current_pages;
    }
  self->drag = LS_DRAG_NONE;
  g_set_object (&self->layout, layout);
  update_matches (self);
  if (self->is_fitted)
    ls_graph_canvas_fit (self);
  else
    ls_graph_canvas_pan_to (self, self->origin);
}

void
ls_graph_canvas_set_editable (LsGraphCanvas *self, gboolean editable)
{
  self->is_editable = editable;
}

LsGraphHit
ls_graph_canvas_get_selection (LsGraphCanvas *self)
{
  return self->look.selected;
}

void
ls_graph_canvas_set_selection (LsGraphCanvas *self, LsGraphHit selection)
{
  g_autofree char *description = ls_graph_canvas_describe (self, selection);

  self->look.selected = selection;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  description != NULL ? description : _ ("Navigation graph"), -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

guint
ls_graph_canvas_get_current (LsGraphCanvas *self)
{
  return self->look.current;
}

void
ls_graph_canvas_set_current (LsGraphCanvas *self, guint node, const int *pages)
{
  if (node == self->look.current
      && memcmp (pages, self->current_pages, sizeof self->current_pages) == 0)
    return;
  memcpy (self->current_pages, pages, sizeof self->current_pages);
  self->look.current = node;
  self->look.current_pages = self->current_pages;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
describe_switch (GString *text, LsGraph *graph, const LsGraphNode *node, guint sw)
{
  LsPage *page = ls_graph_get_page (graph, node->pages[sw]);

  g_string_append_c (text, '\n');
  if (page == NULL || ls_edit_is_blank (page))
    g_string_append_printf (text, _ ("Switch %u is empty."), sw + 1);
  else if (node->toggles & ls_switch_set_of (sw))
    g_string_append_printf (text, _ ("Switch %u: “%s”, which acts without leaving this screen."),
                            sw + 1, ls_page_get_name (page));
  else
    g_string_append_printf (text, _ ("Switch %u: “%s”."), sw + 1, ls_page_get_name (page));
}

char *
ls_graph_canvas_describe (LsGraphCanvas *self, LsGraphHit hit)
{
  LsGraph *graph = ls_graph_canvas_get_graph (self);
  const LsGraphNode *node;
  const LsCard *card;
  GString *text;

  if (hit.edge != LS_GRAPH_NONE)
    return ls_graph_describe_edge (graph, hit.edge);
  if (hit.node == LS_GRAPH_NONE)
    return NULL;

  node = ls_graph_get_node (graph, hit.node);
  card = ls_graph_layout_find_card (self->layout, hit.node);
  text = g_string_new (node->title);
  if (hit.sw >= 0 && ls_graph_get_level (graph) == LS_GRAPH_SCREENS)
    describe_switch (text, graph, node, hit.sw);
  if (node->is_unreachable)
    g_string_append_printf (text, "\n%s", _ ("No press or timer leads here."));
  if (node->is_dead_end)
    g_string_append_printf (text, "\n%s", _ ("The way back to the start can be lost here."));
  if (card != NULL && card->n_undrawn > 0)
    {
      g_string_append_c (text, '\n');
      g_string_append_printf (text,
                              ngettext ("%u link from here is not drawn.",
                                        "%u links from here are not drawn.", card->n_undrawn),
                              card->n_undrawn);
    }
  return g_string_free (text, FALSE);
}

static gboolean
ls_graph_canvas_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keyboard,
                               GtkTooltip *tooltip)
{
  LsGraphCanvas *self = LS_GRAPH_CANVAS (widget);
  g_autofree char *text = ls_graph_canvas_describe (
      self, by_keyboard ? self->look.selected : ls_graph_canvas_pick (self, (LsSpot){ x, y }));

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL && self->drag == LS_DRAG_NONE;
}

static void
ls_graph_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LsGraphCanvas *self = LS_GRAPH_CANVAS (widget);
  LsSpot view = get_view_size (self);
  cairo_t *cr;

  if (self->layout == NULL)
    return;
  cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, view.x, view.y));
  cairo_translate (cr, self->origin.x, self->origin.y);
  cairo_scale (cr, self->zoom, self->zoom);
  self->look.dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  ls_graph_painter_draw (self->painter, cr, self->layout, &self->look,
                         self->zoom * gtk_widget_get_scale_factor (widget));
  cairo_destroy (cr);
}

static void
ls_graph_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  if (LS_GRAPH_CANVAS (widget)->is_fitted)
    ls_graph_canvas_fit (LS_GRAPH_CANVAS (widget));
  g_signal_emit_by_name (widget, "resized");
}

static void
ls_graph_canvas_finalize (GObject *object)
{
  LsGraphCanvas *self = LS_GRAPH_CANVAS (object);

  g_clear_object (&self->layout);
  ls_graph_painter_free (self->painter);
  g_free (self->search);
  g_free (self->matches);
  G_OBJECT_CLASS (ls_graph_canvas_parent_class)->finalize (object);
}

static void
ls_graph_canvas_class_init (LsGraphCanvasClass *klass)
{
  static const char *const plain_signals[] = { "selected", "activated", "resized" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_graph_canvas_finalize;
  widget_class->snapshot = ls_graph_canvas_snapshot;
  widget_class->size_allocate = ls_graph_canvas_size_allocate;
  widget_class->query_tooltip = ls_graph_canvas_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "graphcanvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  for (guint i = 0; i < G_N_ELEMENTS (plain_signals); i++)
    g_signal_new (plain_signals[i], LS_TYPE_GRAPH_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 0);
  g_signal_new ("linked", LS_TYPE_GRAPH_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                4, G_TYPE_UINT, G_TYPE_UINT, G_TYPE_UINT, G_TYPE_UINT);
}

static void
ls_graph_canvas_init (LsGraphCanvas *self)
{
  self->painter = ls_graph_painter_new ();
  self->look = LS_GRAPH_LOOK_PLAIN;
  self->zoom = 1;
  self->is_fitted = TRUE;
  g_object_set (self, "focusable", TRUE, "has-tooltip", TRUE, "overflow", GTK_OVERFLOW_HIDDEN,
                NULL);
  ls_graph_canvas_set_selection (self, LS_GRAPH_NO_HIT);
  ls_graph_canvas_add_controllers (self);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
