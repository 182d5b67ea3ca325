#include "raster/paint/ls-sketch.h"

#include <math.h>

typedef enum
{
  STROKE_NONE,
  STROKE_DRAW,
  STROKE_SELECT,
  STROKE_MOVE
} StrokeKind;

struct _LsSketch
{
  LsImage *image;
  LsRect area;
  double stretch;

  StrokeKind stroke;
  LsBrush brush;
  LsPoint start, last;
  LsImage *before; /* the image as the stroke found it */

  /* Once a selection has been lifted, the image is `ground` with `floating` over it. */
  gboolean has_selection;
  LsRect selection;
  LsImage *ground, *floating;
  gboolean opaque;
  gboolean lies_across; /* `floating` has had an odd number of quarter turns */
};

static void
replace (LsImage **slot, LsImage *image)
{
  g_clear_object (slot);
  *slot = image;
}

static void
drop_selection (LsSketch *self)
{
  self->has_selection = self->lies_across = FALSE;
  g_clear_object (&self->ground);
  g_clear_object (&self->floating);
}

static void
lift (LsSketch *self)
{
  if (self->floating != NULL)
    return;
  if (!self->has_selection)
    self->selection = self->area;
  self->floating = ls_transform_crop (self->image, self->selection);
  self->ground = ls_image_copy (self->image);
  self->opaque = FALSE;
  ls_draw_rectangle (self->ground, self->selection, ls_image_get_paper (self->image), TRUE);
}

/* `floating` keeps its own pixels, so that turning it back loses nothing. */
static void
lay_down (LsSketch *self)
{
  g_autoptr (LsImage) shown =
      self->lies_across
          ? ls_transform_resize (self->floating, self->selection.width, self->selection.height)
          : g_object_ref (self->floating);

  replace (&self->image, ls_image_copy (self->ground));
  (self->opaque ? ls_draw_blit : ls_draw_overlay) (self->image, shown, self->selection.x,
                                                   self->selection.y);
}

static void
move_selection (LsSketch *self, int dx, int dy)
{
  lift (self);
  self->selection.x += dx;
  self->selection.y += dy;
  lay_down (self);
}

static LsPoint
reflect (LsSketch *self, LsPoint point, gboolean across_x, gboolean across_y)
{
  LsRect area = self->area;

  return (LsPoint){ across_x ? 2 * area.x + area.width - 1 - point.x : point.x,
                    across_y ? 2 * area.y + area.height - 1 - point.y : point.y };
}

/* Marks the pixels that the brush covers, dark on a mono image. */
static void
trace (LsSketch *self, LsImage *marks, LsPoint to)
{
  LsRect box = ls_rect_from_corners (self->start, to);

  if (self->brush.tool == LS_TOOL_RECTANGLE)
    ls_draw_rectangle (marks, box, LS_COLOR_BLACK, self->brush.filled);
  else if (self->brush.tool == LS_TOOL_ELLIPSE)
    ls_draw_ellipse (marks, box, LS_COLOR_BLACK, self->brush.filled);
  else
    ls_draw_line (marks, self->brush.tool == LS_TOOL_LINE ? self->start : self->last, to,
                  LS_COLOR_BLACK);
}

static void
paint (LsSketch *self, LsPoint to)
{
  LsBrush brush = self->brush;
  LsRect size = ls_draw_get_bounds (self->image);
  g_autoptr (LsImage) marks = ls_image_new (LS_PIXELS_MONO, size.width, size.height);
  gboolean freehand = brush.tool == LS_TOOL_PENCIL || brush.tool == LS_TOOL_ERASER;
  LsColor color = brush.tool == LS_TOOL_ERASER ? ls_image_get_paper (self->image) : brush.color;

  replace (&self->image, ls_image_copy (freehand ? self->image : self->before));
  trace (self, marks, to);
  for (int y = 0; y < size.height; y++)
    for (int x = 0; x < size.width; x++)
      for (int i = 0; i < 4 && ls_image_get_pixel (marks, x, y) == LS_COLOR_BLACK; i++)
        {
          LsPoint at = reflect (self, (LsPoint){ x, y }, brush.mirror_x && (i & 1),
                                brush.mirror_y && (i & 2));

          if (brush.tool == LS_TOOL_FILL)
            ls_draw_flood (self->image, at, color);
          else
            ls_image_set_pixel (self->image, at.x, at.y, color);
        }
}

static LsPoint
make_regular (LsTool tool, LsPoint from, LsPoint to, double stretch)
{
  int dx = to.x - from.x, dy = to.y - from.y;
  /* A shape takes in the pixels at both of its ends; a line runs between their middles. */
  int ends = tool != LS_TOOL_LINE;
  double across = ABS (dx) + ends, down = (ABS (dy) + ends) * stretch, length = MAX (across, down);
  int columns = (int) lround (length) - ends, rows = (int) lround (length / stretch) - ends;

  if (tool == LS_TOOL_PENCIL || tool == LS_TOOL_ERASER)
    return to;
  if (tool == LS_TOOL_LINE && 2 * MIN (across, down) < length)
    return across > down ? (LsPoint){ to.x, from.y } : (LsPoint){ from.x, to.y };
  return (LsPoint){ from.x + (dx < 0 ? -columns : columns), from.y + (dy < 0 ? -rows : rows) };
}

LsSketch *
ls_sketch_new (void)
{
  LsSketch *self = g_new0 (LsSketch, 1);

  self->image = ls_image_new (LS_PIXELS_MONO, 1, 1);
  self->area = ls_draw_get_bounds (self->image);
  self->stretch = 1;
  return self;
}

void
ls_sketch_free (LsSketch *self)
{
  ls_sketch_end (self);
  drop_selection (self);
  g_object_unref (self->image);
  g_free (self);
}

void
ls_sketch_load (LsSketch *self, LsImage *image, LsRect area)
{
  ls_sketch_end (self);
  drop_selection (self);
  g_set_object (&self->image, image);
  self->area = area;
}

void
ls_sketch_set_stretch (LsSketch *self, double stretch)
{
  self->stretch = stretch;
}

LsImage *
ls_sketch_get_image (LsSketch *self)
{
  return self->image;
}

void
ls_sketch_begin (LsSketch *self, LsBrush brush, LsPoint at)
{
  ls_sketch_end (self);
  self->brush = brush;
  self->start = self->last = at;
  if (brush.tool == LS_TOOL_SELECT && ls_rect_contains (ls_sketch_get_selection (self), at))
    {
      self->stroke = STROKE_MOVE;
      return;
    }

  drop_selection (self);
  if (brush.tool == LS_TOOL_SELECT)
    self->stroke = STROKE_SELECT;
  else if (brush.tool != LS_TOOL_PICKER)
    {
      self->stroke = STROKE_DRAW;
      self->before = g_object_ref (self->image);
      paint (self, at);
    }
}

void
ls_sketch_extend (LsSketch *self, LsPoint to, gboolean regular)
{
  if (regular)
    to = make_regular (self->stroke == STROKE_MOVE ? LS_TOOL_LINE : self->brush.tool, self->start,
                       to, self->stretch);
  if (to.x == self->last.x && to.y == self->last.y)
    return;

  if (self->stroke == STROKE_DRAW && self->brush.tool != LS_TOOL_FILL)
    paint (self, to);
  else if (self->stroke == STROKE_MOVE)
    move_selection (self, to.x - self->last.x, to.y - self->last.y);
  else if (self->stroke == STROKE_SELECT)
    {
      self->selection = ls_rect_intersect (ls_rect_from_corners (self->start, to),
                                           ls_draw_get_bounds (self->image));
      self->has_selection = self->selection.width > 0;
    }
  self->last = to;
}

void
ls_sketch_end (LsSketch *self)
{
  self->stroke = STROKE_NONE;
  g_clear_object (&self->before);
}

gboolean
ls_sketch_is_in_stroke (LsSketch *self)
{
  return self->stroke != STROKE_NONE;
}

LsRect
ls_sketch_get_selection (LsSketch *self)
{
  return self->has_selection ? self->selection : (LsRect){ 0 };
}

void
ls_sketch_select (LsSketch *self, LsRect rect)
{
  ls_sketch_end (self);
  drop_selection (self);
  self->selection = ls_rect_intersect (rect, ls_draw_get_bounds (self->image));
  self->has_selection = self->selection.width > 0;
}

void
ls_sketch_paste (LsSketch *self, LsImage *picture, LsPoint at)
{
  ls_sketch_end (self);
  drop_selection (self);
  self->ground = g_object_ref (self->image);
  self->floating = g_object_ref (picture);
  self->selection =
      (LsRect){ at.x, at.y, ls_image_get_width (picture), ls_image_get_height (picture) };
  self->has_selection = self->opaque = TRUE;
  lay_down (self);
}

void
ls_sketch_transform (LsSketch *self, LsTransform transform)
{
  LsRect size;

  ls_sketch_end (self);
  if (transform == LS_TRANSFORM_INVERT && !self->has_selection)
    {
      drop_selection (self);
      replace (&self->image, ls_transform (self->image, transform));
      return;
    }

  /* With no selection the picture floats all the same, so that a second turn brings back the
   * corners which the first one cut off. */
  lift (self);
  replace (&self->floating, ls_transform (self->floating, transform));
  size = ls_draw_get_bounds (self->floating);
  self->lies_across ^=
      transform == LS_TRANSFORM_ROTATE_LEFT || transform == LS_TRANSFORM_ROTATE_RIGHT;
  if (self->lies_across)
    {
      size.width = MAX (1, (int) lround (size.width * self->stretch));
      size.height = MAX (1, (int) lround (size.height / self->stretch));
    }
  self->selection = (LsRect){ self->selection.x + (self->selection.width - size.width) / 2,
                              self->selection.y + (self->selection.height - size.height) / 2,
                              size.width, size.height };
  lay_down (self);
}

void
ls_sketch_nudge (LsSketch *self, int dx, int dy)
{
  ls_sketch_end (self);
  if (self->has_selection)
    {
      move_selection (self, dx, dy);
      return;
    }
  drop_selection (self);
  replace (&self->image, ls_transform_nudge (self->image, dx, dy));
}

void
ls_sketch_clear (LsSketch *self)
{
  LsRect size = ls_draw_get_bounds (self->image);

  ls_sketch_end (self);
  if (self->has_selection)
    {
      lift (self);
      g_set_object (&self->image, self->ground);
    }
  else
    replace (&self->image, ls_image_new (ls_image_get_kind (self->image), size.width, size.height));
  drop_selection (self);
}
