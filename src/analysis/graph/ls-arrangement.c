#include "analysis/graph/ls-arrangement.h"

#include <math.h>

#define N_LABEL_TRIES 40
#define N_PACKING_TRIES 24

static void
clear_route (gpointer data)
{
  g_array_unref (((LsRoute *) data)->points);
}

LsArrangement *
ls_arrangement_new (void)
{
  LsArrangement *self = g_new0 (LsArrangement, 1);

  self->cards = g_array_new (FALSE, FALSE, sizeof (LsCard));
  self->routes = g_array_new (FALSE, FALSE, sizeof (LsRoute));
  g_array_set_clear_func (self->routes, clear_route);
  return self;
}

void
ls_arrangement_free (LsArrangement *self)
{
  g_array_unref (self->cards);
  g_array_unref (self->routes);
  g_free (self);
}

double
ls_arrangement_measure_text (const char *text)
{
  double ems = 0;

  for (const char *at = text; at != NULL && *at != '\0'; at = g_utf8_next_char (at))
    ems += strchr (" ,.", *at) != NULL ? 0.36 : *at == 'm' || (guchar) *at > 127 ? 0.95 : 0.7;
  return ems * LS_LABEL_FONT_SIZE;
}

double
ls_arrangement_measure_label (const LsGraphEdge *edge, LsRouteKind kind)
{
  double width = 2 * LS_LABEL_PADDING + ls_arrangement_measure_text (edge->presses);

  if (kind == LS_ROUTE_TAG)
    width += LS_LABEL_ICON_WIDTH;
  if (edge->timer != NULL)
    width += LS_LABEL_ICON_WIDTH + ls_arrangement_measure_text (edge->timer)
             + (edge->presses != NULL ? LS_LABEL_PADDING : 0);
  return width;
}

LsRoute *
ls_arrangement_add_route (LsArrangement *self, const LsGraphScope *scope,
                          const LsCardMetrics *metrics, guint edge, LsRouteKind kind)
{
  LsRoute route = { edge, kind, g_array_new (FALSE, FALSE, sizeof (LsSpot)) };

  route.label.width =
      ls_arrangement_measure_label (ls_graph_get_edge (scope->graph, edge), kind) * metrics->unit;
  route.label.height = LS_LABEL_HEIGHT * metrics->unit;
  g_array_append_val (self->routes, route);
  return &g_array_index (self->routes, LsRoute, self->routes->len - 1);
}

/* The point at @distance from one end; FALSE where the route is shorter. */
static gboolean
walk_route (const LsRoute *route, gboolean from_head, double distance, LsSpot *point)
{
  guint n = route->points->len;

  for (guint i = 1; i < n; i++)
    {
      LsSpot a = g_array_index (route->points, LsSpot, from_head ? n - i : i - 1);
      LsSpot b = g_array_index (route->points, LsSpot, from_head ? n - i - 1 : i);
      double length = hypot (b.x - a.x, b.y - a.y);

      if (length > 0 && distance <= length)
        {
          *point = (LsSpot){ a.x + (b.x - a.x) * distance / length,
                             a.y + (b.y - a.y) * distance / length };
          return TRUE;
        }
      distance -= length;
    }
  return FALSE;
}

static double
measure_overlap (LsBox box, GArray *obstacles)
{
  double area = 0;

  for (guint i = 0; i < obstacles->len; i++)
    {
      LsBox other = g_array_index (obstacles, LsBox, i);

      if (ls_box_overlaps (box, other))
        area += (MIN (box.x + box.width, other.x + other.width) - MAX (box.x, other.x))
                * (MIN (box.y + box.height, other.y + other.height) - MAX (box.y, other.y));
    }
  return area;
}

/* Routes are furthest apart at the end that is further from the start, so labels begin there. */
static void
place_label (LsRoute *route, gboolean from_head, double unit, GArray *obstacles)
{
  double least = G_MAXDOUBLE;
  LsBox box = route->label;
  LsSpot point;

  for (guint i = 0; i < N_LABEL_TRIES && least > 0; i++)
    {
      double overlap;

      if (!walk_route (route, from_head, (20 + 4 * i) * unit, &point))
        break;
      box.x = point.x - box.width / 2;
      box.y = point.y - box.height / 2;
      overlap = measure_overlap (box, obstacles);
      if (overlap < least)
        {
          least = overlap;
          route->label = box;
        }
    }
  box = ls_box_grow (route->label, unit);
  g_array_append_val (obstacles, box);
}

void
ls_arrangement_place_labels (LsArrangement *self, const LsGraphScope *scope,
                             const LsCardMetrics *metrics)
{
  g_autoptr (GArray) obstacles = g_array_new (FALSE, FALSE, sizeof (LsBox));
  /* Per node, the lower right corner of its card, moving left as tags take their place. */
  g_autofree LsSpot *corners = g_new0 (LsSpot, scope->nodes->len);

  for (guint i = 0; i < self->cards->len; i++)
    {
      const LsCard *card = &g_array_index (self->cards, LsCard, i);
      /* The margin keeps labels off the arrowheads. */
      LsBox box = ls_box_grow (card->box, 10 * metrics->unit);

      g_array_append_val (obstacles, box);
      corners[scope->positions[card->node]] = (LsSpot){
        card->box.x + card->box.width - 6 * metrics->unit,
        card->box.y + card->box.height,
      };
    }
  for (guint i = 0; i < self->routes->len; i++)
    {
      LsRoute *route = &g_array_index (self->routes, LsRoute, i);
      const LsGraphEdge *edge = ls_graph_get_edge (scope->graph, route->edge);
      LsSpot *corner = &corners[scope->positions[edge->from]];

      if (route->kind != LS_ROUTE_TAG)
        {
          place_label (route, scope->positions[edge->to] > scope->positions[edge->from],
                       metrics->unit, obstacles);
          continue;
        }
      route->label.x = corner->x - route->label.width;
      route->label.y = corner->y - route->label.height * 0.4;
      corner->x = route->label.x - 3 * metrics->unit;
    }
}

/* Fills shelves of at most @max_width from left to right; small parts stack up within a shelf. */
static LsSpot
shelve (GPtrArray *parts, double gap, double max_width, LsSpot *origins)
{
  LsSpot size = { 0, 0 }, at = { 0, 0 };
  double shelf_top = 0, column_right = -gap;

  for (guint i = 0; i < parts->len; i++)
    {
      const LsArrangement *part = g_ptr_array_index (parts, i);

      if (at.y + part->height > size.y || at.x + part->width > max_width)
        at = (LsSpot){ column_right + gap, shelf_top };
      if (at.x > 0 && at.x + part->width > max_width)
        {
          shelf_top = size.y + gap;
          column_right = -gap;
          at = (LsSpot){ 0, shelf_top };
        }
      origins[i] = at;
      column_right = MAX (column_right, at.x + part->width);
      size = (LsSpot){ MAX (size.x, column_right), MAX (size.y, at.y + part->height) };
      at.y += part->height + gap;
    }
  return size;
}

static void
move_onto (LsArrangement *self, LsArrangement *part, LsSpot origin)
{
  for (guint i = 0; i < part->cards->len; i++)
    {
      LsCard card = g_array_index (part->cards, LsCard, i);

      card.box.x += origin.x;
      card.box.y += origin.y;
      g_array_append_val (self->cards, card);
    }
  for (guint i = 0; i < part->routes->len; i++)
    {
      LsRoute route = g_array_index (part->routes, LsRoute, i);

      for (guint p = 0; p < route.points->len; p++)
        {
          g_array_index (route.points, LsSpot, p).x += origin.x;
          g_array_index (route.points, LsSpot, p).y += origin.y;
        }
      g_array_ref (route.points);
      g_array_append_val (self->routes, route);
    }
  g_array_set_size (part->routes, 0);
}

LsArrangement *
ls_arrangement_pack (GPtrArray *parts, double gap, double aspect)
{
  LsArrangement *self = ls_arrangement_new ();
  g_autofree LsSpot *origins = g_new (LsSpot, parts->len);
  double area = 0, best_width = 0, best_extent = G_MAXDOUBLE;
  LsSpot size;

  for (guint i = 0; i < parts->len; i++)
    {
      const LsArrangement *part = g_ptr_array_index (parts, i);

      area += (part->width + gap) * (part->height + gap);
    }
  for (guint i = 0; i < N_PACKING_TRIES; i++)
    {
      double width = sqrt (area * aspect) * (0.7 + 0.06 * i);

      size = shelve (parts, gap, width, origins);
      if (MAX (size.x, size.y * aspect) < best_extent)
        {
          best_extent = MAX (size.x, size.y * aspect);
          best_width = width;
        }
    }

  size = shelve (parts, gap, best_width, origins);
  for (guint i = 0; i < parts->len; i++)
    move_onto (self, g_ptr_array_index (parts, i),
               (LsSpot){ origins[i].x + gap / 2, origins[i].y + gap / 2 });
  self->width = size.x + gap;
  self->height = size.y + gap;
  return self;
}
