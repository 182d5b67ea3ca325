#include "analysis/graph/ls-graph-painter.h"

#include <math.h>

#include "analysis/graph/ls-arrangement.h"
#include "analysis/graph/ls-graph-pen.h"
#include "raster/fit/ls-reshape.h"
#include "raster/ls-cap.h"

/* Viewers of SVG smooth the pictures in it, which shows less on larger ones. */
#define VECTOR_CAP_SCALE 4
#define CARD_RADIUS 9.0
#define NOTE_HEIGHT 28.0
#define NOTE_MIN_WIDTH 760.0
#define FADED 0.25

struct _LsGraphPainter
{
  LsGraph *graph;
  double scale;     /* device pixels to a legend pixel */
  GHashTable *caps; /* a page to its surface at that scale */
};

typedef struct
{
  LsGraphPainter *painter;
  LsGraphPen *pen;
  LsGraphLayout *layout;
  LsGraph *graph;
  const LsCardMetrics *metrics;
  const LsGraphLook *look;
  LsBox clip;
} Drawing;

LsGraphPainter *
ls_graph_painter_new (void)
{
  LsGraphPainter *self = g_new0 (LsGraphPainter, 1);

  self->caps = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) cairo_surface_destroy);
  return self;
}

void
ls_graph_painter_free (LsGraphPainter *self)
{
  g_clear_object (&self->graph);
  g_hash_table_unref (self->caps);
  g_free (self);
}

/* Pixels grow by whole numbers. Only a thumbnail, smaller than life, has to be smoothed. */
static cairo_surface_t *
get_cap (LsGraphPainter *self, int page, guint sw, LsTurn turn)
{
  LsProject *project = ls_graph_get_project (self->graph);
  const LsController *controller = ls_project_get_controller (project);
  gboolean is_main = ls_display_is_like (ls_controller_get_display (controller, sw),
                                         ls_controller_get_main_display (controller));
  gpointer key = GINT_TO_POINTER (4 * page + 2 * is_main + ls_turn_is_sideways (turn));
  cairo_surface_t *surface = g_hash_table_lookup (self->caps, key);
  g_autoptr (LsImage) seen = NULL;
  LsPlate plate;
  int width, height;
  LsFace face;
  cairo_t *cr;

  if (surface != NULL)
    return surface;
  face = ls_cap_get_page_face (ls_graph_get_project (self->graph),
                               ls_graph_get_page (self->graph, page), 0);
  face.image = seen = ls_reshape_dup_frame (project, ls_graph_get_page (self->graph, page), sw);
  face = ls_cap_mount_face (controller, face, sw, turn);
  plate = ls_project_get_plate (project);
  ls_cap_get_tile_size (controller, &plate, &width, &height);
  surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, ceil (width * self->scale),
                                        ceil (height * self->scale));
  cr = cairo_create (surface);
  if (self->scale >= 1)
    ls_cap_draw (cr, controller, &face, width, height, self->scale);
  else
    {
      cairo_surface_t *life = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
      cairo_t *life_cr = cairo_create (life);

      ls_cap_draw (life_cr, controller, &face, width, height, 1);
      cairo_destroy (life_cr);
      cairo_scale (cr, self->scale, self->scale);
      cairo_set_source_surface (cr, life, 0, 0);
      cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BEST);
      cairo_paint (cr);
      cairo_surface_destroy (life);
    }
  cairo_destroy (cr);
  g_hash_table_insert (self->caps, key, surface);
  return surface;
}

/* Where the picture of a cap goes: in the middle of its place, which may be a little larger. */
static LsBox
get_drawn_cap_box (Drawing *self, const LsCard *card, guint sw)
{
  LsBox box = ls_graph_layout_get_cap_box (self->layout, card, sw);
  double zoom = self->pen->zoom;
  double share = zoom > 0 ? self->painter->scale / (zoom * self->metrics->cap_scale) : 1;

  return (LsBox){ box.x + box.width * (1 - share) / 2, box.y + box.height * (1 - share) / 2,
                  box.width * share, box.height * share };
}

static void
draw_cap (Drawing *self, LsBox box, int page, guint sw, double alpha)
{
  LsTurn turn = self->metrics->plate.places[sw].turn;
  cairo_t *cr = self->pen->cr;
  double zoom =
      self->pen->zoom > 0 ? self->pen->zoom : self->painter->scale / self->metrics->cap_scale;

  if (self->pen->zoom > 0)
    {
      cairo_user_to_device (cr, &box.x, &box.y);
      box.x = round (box.x);
      box.y = round (box.y);
      cairo_device_to_user (cr, &box.x, &box.y);
    }
  cairo_save (cr);
  cairo_translate (cr, box.x, box.y);
  cairo_scale (cr, 1 / zoom, 1 / zoom);
  cairo_set_source_surface (cr, get_cap (self->painter, page, sw, turn), 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_paint_with_alpha (cr, alpha);
  cairo_restore (cr);
}

static gboolean
is_stressed_edge (Drawing *self, guint edge)
{
  return edge == self->look->selected.edge || edge == self->look->hovered.edge;
}

/* The switches of @node that are selected, under the pointer, or behind an edge that is. */
static LsSwitchSet
get_stressed_switches (Drawing *self, guint node)
{
  const LsGraphHit hits[] = { self->look->selected, self->look->hovered };
  LsSwitchSet switches = 0;

  for (guint i = 0; i < G_N_ELEMENTS (hits) && self->metrics->n_switches > 1; i++)
    {
      const LsGraphEdge *edge =
          hits[i].edge != LS_GRAPH_NONE ? ls_graph_get_edge (self->graph, hits[i].edge) : NULL;

      if (hits[i].node == node && hits[i].sw >= 0)
        switches |= ls_switch_set_of (hits[i].sw);
      for (guint c = 0; edge != NULL && edge->from == node && c < edge->causes->len; c++)
        switches |= ls_switch_set_of (g_array_index (edge->causes, LsGraphCause, c).sw);
    }
  return switches;
}

static void
draw_panel (Drawing *self, const LsCard *card, double alpha)
{
  const LsGraphNode *node = ls_graph_get_node (self->graph, card->node);
  const int *pages = card->node == self->look->current && self->look->current_pages != NULL
                         ? self->look->current_pages
                         : node->pages;
  LsSwitchSet stressed = get_stressed_switches (self, card->node);
  LsGraphPen *pen = self->pen;

  for (guint sw = 0; sw < self->metrics->n_switches; sw++)
    draw_cap (self, get_drawn_cap_box (self, card, sw), pages[sw], sw, alpha);

  for (guint sw = 0; sw < self->metrics->n_switches; sw++)
    {
      LsBox box = get_drawn_cap_box (self, card, sw);
      LsSpot corner = { box.x + box.width - 4, box.y + 4 };

      if (stressed & ls_switch_set_of (sw))
        {
          ls_graph_pen_set_color (pen, pen->palette->accent, 1);
          ls_graph_pen_set_line (pen, 2.5, FALSE);
          ls_graph_pen_add_box (pen, ls_box_grow (box, 1), 4);
          cairo_stroke (pen->cr);
        }
      if (node->toggles & ls_switch_set_of (sw))
        {
          ls_graph_pen_set_color (pen, pen->palette->label, alpha);
          cairo_arc (pen->cr, corner.x, corner.y, 6.5, 0, 2 * G_PI);
          cairo_fill (pen->cr);
          ls_graph_pen_set_color (pen, pen->palette->label_text, alpha);
          ls_graph_pen_draw_sign (pen, LS_SIGN_TOGGLE, corner, 9.5 / pen->unit);
        }
    }
}

static void
draw_title (Drawing *self, const LsCard *card, double alpha)
{
  const LsGraphNode *node = ls_graph_get_node (self->graph, card->node);
  LsGraphPen *pen = self->pen;
  double margin = 8 * pen->unit, sign = 17 * pen->unit;
  LsBox box = { card->box.x + margin, card->box.y, card->box.width - 2 * margin,
                self->metrics->title_height };
  gboolean is_troubled = node->is_dead_end || node->is_unreachable;

  if (node->is_start)
    {
      ls_graph_pen_set_color (pen, pen->palette->accent, alpha);
      ls_graph_pen_draw_sign (pen, LS_SIGN_HOME,
                              (LsSpot){ box.x + 6 * pen->unit, ls_box_get_center (box).y }, 12);
      box.x += sign;
      box.width -= sign;
    }
  if (is_troubled)
    {
      box.width -= sign;
      ls_graph_pen_set_color (pen, pen->palette->warning, 1);
      ls_graph_pen_draw_sign (
          pen, LS_SIGN_WARNING,
          (LsSpot){ box.x + box.width + 11 * pen->unit, ls_box_get_center (box).y }, 12);
    }
  ls_graph_pen_set_color (pen, pen->palette->text, alpha);
  if (ls_graph_get_level (self->graph) == LS_GRAPH_PAGES)
    ls_graph_pen_draw_text (pen, node->title, box, 13, FALSE,
                            node->is_start ? PANGO_ALIGN_LEFT : PANGO_ALIGN_CENTER);
  else
    ls_graph_pen_draw_text (pen, node->title, box, 13, node->screen >= 0, PANGO_ALIGN_LEFT);
}

static void
draw_pill (Drawing *self, LsBox box, LsColor fill, LsColor outline)
{
  ls_graph_pen_add_box (self->pen, box, 6);
  ls_graph_pen_set_color (self->pen, fill, 1);
  cairo_fill_preserve (self->pen->cr);
  ls_graph_pen_set_color (self->pen, outline, 1);
  ls_graph_pen_set_line (self->pen, 1, FALSE);
  cairo_stroke (self->pen->cr);
}

static void
draw_undrawn_count (Drawing *self, const LsCard *card)
{
  LsGraphPen *pen = self->pen;
  g_autofree char *text = g_strdup_printf ("+%u", card->n_undrawn);
  LsBox box = { card->box.x + 6 * pen->unit,
                card->box.y + card->box.height - 0.4 * LS_LABEL_HEIGHT * pen->unit,
                (ls_arrangement_measure_text (text) + 10) * pen->unit,
                LS_LABEL_HEIGHT * pen->unit };

  draw_pill (self, box, pen->palette->card, pen->palette->outline);
  ls_graph_pen_set_color (pen, pen->palette->faint_text, 1);
  ls_graph_pen_draw_text (pen, text, box, LS_LABEL_FONT_SIZE - 1, FALSE, PANGO_ALIGN_CENTER);
}

static gboolean
is_stressed_target (Drawing *self, guint node)
{
  const guint edges[] = { self->look->selected.edge, self->look->hovered.edge };

  for (guint i = 0; i < G_N_ELEMENTS (edges); i++)
    if (edges[i] != LS_GRAPH_NONE && ls_graph_get_edge (self->graph, edges[i])->to == node)
      return TRUE;
  return self->look->hovered.node == node;
}

static void
draw_card (Drawing *self, const LsCard *card)
{
  const LsGraphNode *node = ls_graph_get_node (self->graph, card->node);
  const LsGraphPalette *palette = self->pen->palette;
  LsGraphPen *pen = self->pen;
  gboolean is_current = card->node == self->look->current;
  gboolean is_chosen = is_current || card->node == self->look->selected.node;
  gboolean is_faded = self->look->matches != NULL && !self->look->matches[card->node];
  LsColor outline = is_current                                           ? palette->current
                    : is_chosen || is_stressed_target (self, card->node) ? palette->accent
                    : node->is_dead_end || node->is_unreachable          ? palette->warning
                                                                         : palette->outline;
  LsBox shadow = ls_box_grow (card->box, (is_chosen ? 5 : 1.5) * pen->unit);

  shadow.y += is_chosen ? 0 : 1.5 * pen->unit;
  ls_graph_pen_add_box (pen, shadow, CARD_RADIUS + (is_chosen ? 5 : 1.5));
  ls_graph_pen_set_color (pen, is_chosen ? outline : LS_COLOR_BLACK, is_chosen ? 0.25 : 0.07);
  cairo_fill (pen->cr);

  ls_graph_pen_add_box (pen, card->box, CARD_RADIUS);
  ls_graph_pen_set_color (pen, palette->card, 1);
  cairo_fill_preserve (pen->cr);
  ls_graph_pen_set_color (pen, outline, 1);
  ls_graph_pen_set_line (pen, outline == palette->outline ? 1 : 1.8, node->is_unreachable);
  cairo_stroke (pen->cr);

  draw_title (self, card, is_faded ? FADED : 1);
  draw_panel (self, card, is_faded ? FADED : node->is_unreachable ? 0.6 : 1);
  if (card->n_undrawn > 0)
    draw_undrawn_count (self, card);
}

static gboolean
is_lit (Drawing *self, const LsRoute *route)
{
  guint from = ls_graph_get_edge (self->graph, route->edge)->from;

  return is_stressed_edge (self, route->edge) || from == self->look->current
         || (from == self->look->selected.node && self->look->hovered.edge == LS_GRAPH_NONE);
}

static gboolean
is_faint (const LsRoute *route)
{
  return route->kind != LS_ROUTE_ONWARD;
}

static LsColor
get_route_color (Drawing *self, const LsRoute *route)
{
  const LsGraphEdge *edge = ls_graph_get_edge (self->graph, route->edge);
  const LsGraphPalette *palette = self->pen->palette;

  if (is_lit (self, route))
    return edge->from == self->look->current ? palette->current : palette->accent;
  if (edge->presses == NULL)
    return palette->timer;
  return is_faint (route) ? palette->faint_route : palette->route;
}

static void
draw_route (Drawing *self, const LsRoute *route)
{
  gboolean is_timer = ls_graph_get_edge (self->graph, route->edge)->presses == NULL;

  ls_graph_pen_set_color (self->pen, get_route_color (self, route), 1);
  ls_graph_pen_set_line (self->pen,
                         is_stressed_edge (self, route->edge) ? 3
                         : is_faint (route)                   ? 1.1
                                                              : 1.6,
                         is_timer);
  ls_graph_pen_draw_arrow (self->pen, (gconstpointer) route->points->data, route->points->len);
}

/* These two draw at the left of @rest and take their room off it. */
static void
draw_label_sign (Drawing *self, LsSign sign, LsBox *rest)
{
  ls_graph_pen_draw_sign (
      self->pen, sign, (LsSpot){ rest->x + 6 * self->pen->unit, ls_box_get_center (*rest).y }, 11);
  rest->x += LS_LABEL_ICON_WIDTH * self->pen->unit;
}

static void
draw_label_text (Drawing *self, const char *text, gboolean bold, LsBox *rest)
{
  double slack = 12 * self->pen->unit, width = ls_arrangement_measure_text (text) * self->pen->unit;

  ls_graph_pen_draw_text (self->pen, text,
                          (LsBox){ rest->x - slack, rest->y, width + 2 * slack, rest->height },
                          LS_LABEL_FONT_SIZE, bold, PANGO_ALIGN_CENTER);
  rest->x += width + LS_LABEL_PADDING * self->pen->unit;
}

static void
draw_label (Drawing *self, const LsRoute *route)
{
  const LsGraphEdge *edge = ls_graph_get_edge (self->graph, route->edge);
  const LsGraphPalette *palette = self->pen->palette;
  LsColor color = get_route_color (self, route);
  gboolean is_solid = !is_faint (route) || is_stressed_edge (self, route->edge);
  LsBox rest = route->label;

  if (color == palette->route)
    color = palette->label;
  draw_pill (self, route->label, is_solid ? color : palette->card, color);
  if (color == palette->faint_route)
    color = palette->faint_text;
  ls_graph_pen_set_color (self->pen, is_solid ? palette->label_text : color, 1);

  rest.x += LS_LABEL_PADDING * self->pen->unit;
  if (route->kind == LS_ROUTE_TAG)
    draw_label_sign (self, edge->is_home ? LS_SIGN_HOME : LS_SIGN_RETURN, &rest);
  if (edge->presses != NULL)
    draw_label_text (self, edge->presses, is_solid, &rest);
  if (edge->timer != NULL)
    {
      draw_label_sign (self, LS_SIGN_CLOCK, &rest);
      draw_label_text (self, edge->timer, is_solid, &rest);
    }
}

static void
draw_all (Drawing *self)
{
  guint n_cards, n_routes;
  const LsCard *cards = ls_graph_layout_get_cards (self->layout, &n_cards);
  const LsRoute *routes = ls_graph_layout_get_routes (self->layout, &n_routes);

  /* Routes share the teeth of a comb, so the lit ones go on top. */
  for (gboolean lit = FALSE; lit <= TRUE; lit++)
    for (guint i = 0; i < n_routes; i++)
      if (routes[i].kind != LS_ROUTE_TAG && is_lit (self, &routes[i]) == lit)
        draw_route (self, &routes[i]);
  for (guint i = 0; i < n_cards; i++)
    if (ls_box_overlaps (cards[i].box, self->clip))
      draw_card (self, &cards[i]);
  for (guint i = 0; i < n_routes; i++)
    if (ls_box_overlaps (routes[i].label, self->clip))
      draw_label (self, &routes[i]);

  if (self->look->is_linking)
    {
      ls_graph_pen_set_color (self->pen, self->pen->palette->accent, 1);
      ls_graph_pen_set_line (self->pen, 3, FALSE);
      ls_graph_pen_draw_arrow (self->pen, (LsSpot[]){ self->look->link_from, self->look->link_to },
                               2);
    }
}

void
ls_graph_painter_draw (LsGraphPainter *self, cairo_t *cr, LsGraphLayout *layout,
                       const LsGraphLook *look, double zoom)
{
  const LsCardMetrics *metrics = ls_graph_layout_get_metrics (layout);
  g_auto (LsGraphPen) pen = ls_graph_pen_new (cr, look->dark, metrics->unit, zoom);
  Drawing drawing = { self, &pen, layout, ls_graph_layout_get_graph (layout), metrics, look };
  double scale = zoom > 0 ? zoom * metrics->cap_scale : VECTOR_CAP_SCALE;
  double left, top, right, bottom;

  scale = scale >= 1 ? floor (scale + 1e-6) : scale;
  if (g_set_object (&self->graph, drawing.graph) || scale != self->scale)
    g_hash_table_remove_all (self->caps);
  self->scale = scale;

  cairo_clip_extents (cr, &left, &top, &right, &bottom);
  drawing.clip = ls_box_grow ((LsBox){ left, top, right - left, bottom - top }, 20 * metrics->unit);
  draw_all (&drawing);
}

void
ls_graph_painter_measure_figure (LsGraphLayout *layout, double *width, double *height)
{
  double unit = ls_graph_layout_get_metrics (layout)->unit;

  ls_graph_layout_get_size (layout, width, height);
  if (ls_graph_layout_get_note (layout) != NULL)
    {
      *width = MAX (*width, NOTE_MIN_WIDTH * unit);
      *height += NOTE_HEIGHT * unit;
    }
  *width = ceil (*width);
  *height = ceil (*height);
}

void
ls_graph_painter_draw_figure (cairo_t *cr, LsGraphLayout *layout, double width, double height,
                              double zoom)
{
  g_autoptr (LsGraphPainter) painter = ls_graph_painter_new ();
  double unit = ls_graph_layout_get_metrics (layout)->unit, scale;
  LsSpot figure, graph;

  ls_graph_painter_measure_figure (layout, &figure.x, &figure.y);
  ls_graph_layout_get_size (layout, &graph.x, &graph.y);
  scale = MIN (1, MIN (width / figure.x, height / figure.y));

  cairo_save (cr);
  cairo_translate (cr, (width - figure.x * scale) / 2, (height - figure.y * scale) / 2);
  cairo_scale (cr, scale, scale);
  if (ls_graph_layout_get_note (layout) != NULL)
    {
      g_auto (LsGraphPen) pen = ls_graph_pen_new (cr, FALSE, unit, zoom * scale);

      ls_graph_pen_set_color (&pen, pen.palette->faint_text, 1);
      ls_graph_pen_draw_text (&pen, ls_graph_layout_get_note (layout),
                              (LsBox){ 0, graph.y, figure.x, NOTE_HEIGHT * unit }, 12, FALSE,
                              PANGO_ALIGN_CENTER);
    }
  cairo_translate (cr, floor ((figure.x - graph.x) / 2), 0);
  ls_graph_painter_draw (painter, cr, layout, &LS_GRAPH_LOOK_PLAIN, zoom * scale);
  cairo_restore (cr);
}
