#include "analysis/graph/ls-graph-sheet.h"

#include <math.h>

#define N_LABEL_TRIES 40
#define N_PACKING_TRIES 24

static void
clear_wire (gpointer data)
{
  g_array_unref (((LsWire *) data)->points);
}

LsSheet *
ls_sheet_new (void)
{
  LsSheet *self = g_new0 (LsSheet, 1);

  self->cards = g_array_new (FALSE, FALSE, sizeof (LsCard));
  self->wires = g_array_new (FALSE, FALSE, sizeof (LsWire));
  g_array_set_clear_func (self->wires, clear_wire);
  return self;
}

void
ls_sheet_free (LsSheet *self)
{
  g_array_unref (self->cards);
  g_array_unref (self->wires);
  g_free (self);
}

double
ls_label_get_text_width (const char *text)
{
  double ems = 0;

  for (const char *at = text; at != NULL && *at != '\0'; at = g_utf8_next_char (at))
    ems += strchr (" ,.", *at) != NULL ? 0.36 : *at == 'm' || (guchar) *at > 127 ? 0.95 : 0.7;
  return ems * LS_LABEL_FONT_SIZE;
}

double
ls_label_get_width (const LsGraphEdge *edge, LsWireKind kind)
{
  double width = 2 * LS_LABEL_PADDING + ls_label_get_text_width (edge->presses);

  if (kind == LS_WIRE_TAG)
    width += LS_LABEL_ICON_WIDTH;
  if (edge->timer != NULL)
    width += LS_LABEL_ICON_WIDTH + ls_label_get_text_width (edge->timer)
             + (edge->presses != NULL ? LS_LABEL_PADDING : 0);
  return width;
}

LsWire *
ls_sheet_add_wire (LsSheet *self, const LsGraphScope *scope, const LsCardMetrics *metrics,
                   guint edge, LsWireKind kind)
{
  LsWire wire = { edge, kind, g_array_new (FALSE, FALSE, sizeof (LsPoint)) };

  wire.label.width =
      ls_label_get_width (ls_graph_get_edge (scope->graph, edge), kind) * metrics->unit;
  wire.label.height = LS_LABEL_HEIGHT * metrics->unit;
  g_array_append_val (self->wires, wire);
  return &g_array_index (self->wires, LsWire, self->wires->len - 1);
}

/* The point at @distance from one end; FALSE where the wire is shorter. */
static gboolean
walk_wire (const LsWire *wire, gboolean from_head, double distance, LsPoint *point)
{
  guint n = wire->points->len;

  for (guint i = 1; i < n; i++)
    {
      LsPoint a = g_array_index (wire->points, LsPoint, from_head ? n - i : i - 1);
      LsPoint b = g_array_index (wire->points, LsPoint, from_head ? n - i - 1 : i);
      double length = hypot (b.x - a.x, b.y - a.y);

      if (length > 0 && distance <= length)
        {
          *point = (LsPoint){ a.x + (b.x - a.x) * distance / length,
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

/* Wires are furthest apart at the end that is further from the start, so labels begin there. */
static void
place_label (LsWire *wire, gboolean from_head, double unit, GArray *obstacles)
{
  double least = G_MAXDOUBLE;
  LsBox box = wire->label;
  LsPoint point;

  for (guint i = 0; i < N_LABEL_TRIES && least > 0; i++)
    {
      double overlap;

      if (!walk_wire (wire, from_head, (20 + 4 * i) * unit, &point))
        break;
      box.x = point.x - box.width / 2;
      box.y = point.y - box.height / 2;
      overlap = measure_overlap (box, obstacles);
      if (overlap < least)
        {
          least = overlap;
          wire->label = box;
        }
    }
  box = ls_box_grow (wire->label, unit);
  g_array_append_val (obstacles, box);
}

void
ls_sheet_place_labels (LsSheet *self, const LsGraphScope *scope, const LsCardMetrics *metrics)
{
  g_autoptr (GArray) obstacles = g_array_new (FALSE, FALSE, sizeof (LsBox));
  /* Per node, the lower right corner of its card, moving left as tags take their place. */
  g_autofree LsPoint *corners = g_new0 (LsPoint, scope->nodes->len);

  for (guint i = 0; i < self->cards->len; i++)
    {
      const LsCard *card = &g_array_index (self->cards, LsCard, i);
      /* The margin keeps labels off the arrowheads. */
      LsBox box = ls_box_grow (card->box, 10 * metrics->unit);

      g_array_append_val (obstacles, box);
      corners[scope->positions[card->node]] = (LsPoint){
        card->box.x + card->box.width - 6 * metrics->unit,
        card->box.y + card->box.height,
      };
    }
  for (guint i = 0; i < self->wires->len; i++)
    {
      LsWire *wire = &g_array_index (self->wires, LsWire, i);
      const LsGraphEdge *edge = ls_graph_get_edge (scope->graph, wire->edge);
      LsPoint *corner = &corners[scope->positions[edge->from]];

      if (wire->kind != LS_WIRE_TAG)
        {
          place_label (wire, scope->positions[edge->to] > scope->positions[edge->from],
                       metrics->unit, obstacles);
          continue;
        }
      wire->label.x = corner->x - wire->label.width;
      wire->label.y = corner->y - wire->label.height * 0.4;
      corner->x = wire->label.x - 3 * metrics->unit;
    }
}

/* Fills shelves of at most @max_width from left to right; small parts stack up within a shelf. */
static LsPoint
shelve (GPtrArray *parts, double gap, double max_width, LsPoint *origins)
{
  LsPoint size = { 0, 0 }, at = { 0, 0 };
  double shelf_top = 0, column_right = -gap;

  for (guint i = 0; i < parts->len; i++)
    {
      const LsSheet *part = g_ptr_array_index (parts, i);

      if (at.y + part->height > size.y || at.x + part->width > max_width)
        at = (LsPoint){ column_right + gap, shelf_top };
      if (at.x > 0 && at.x + part->width > max_width)
        {
          shelf_top = size.y + gap;
          column_right = -gap;
          at = (LsPoint){ 0, shelf_top };
        }
      origins[i] = at;
      column_right = MAX (column_right, at.x + part->width);
      size = (LsPoint){ MAX (size.x, column_right), MAX (size.y, at.y + part->height) };
      at.y += part->height + gap;
    }
  return size;
}

static void
move_onto (LsSheet *self, LsSheet *part, LsPoint origin)
{
  for (guint i = 0; i < part->cards->len; i++)
    {
      LsCard card = g_array_index (part->cards, LsCard, i);

      card.box.x += origin.x;
      card.box.y += origin.y;
      g_array_append_val (self->cards, card);
    }
  for (guint i = 0; i < part->wires->len; i++)
    {
      LsWire wire = g_array_index (part->wires, LsWire, i);

      for (guint p = 0; p < wire.points->len; p++)
        {
          g_array_index (wire.points, LsPoint, p).x += origin.x;
          g_array_index (wire.points, LsPoint, p).y += origin.y;
        }
      g_array_ref (wire.points);
      g_array_append_val (self->wires, wire);
    }
  g_array_set_size (part->wires, 0);
}

LsSheet *
ls_sheet_pack (GPtrArray *parts, double gap, double aspect)
{
  LsSheet *self = ls_sheet_new ();
  g_autofree LsPoint *origins = g_new (LsPoint, parts->len);
  double area = 0, best_width = 0, best_extent = G_MAXDOUBLE;
  LsPoint size;

  for (guint i = 0; i < parts->len; i++)
    {
      const LsSheet *part = g_ptr_array_index (parts, i);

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
               (LsPoint){ origins[i].x + gap / 2, origins[i].y + gap / 2 });
  self->width = size.x + gap;
  self->height = size.y + gap;
  return self;
}
