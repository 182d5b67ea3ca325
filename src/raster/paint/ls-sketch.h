/* The pixel editor without its window: tools, strokes and the selection. Every change makes a new
 * image, so the present one can be handed to a page or a font at any moment, in mid-stroke too. */
#pragma once

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-transform.h"

typedef enum
{
  LS_TOOL_PENCIL,
  LS_TOOL_ERASER,
  LS_TOOL_LINE,
  LS_TOOL_RECTANGLE,
  LS_TOOL_ELLIPSE,
  LS_TOOL_FILL,
  LS_TOOL_PICKER, /* changes no pixel, so it is the caller's to carry out */
  LS_TOOL_SELECT,
  LS_N_TOOLS
} LsTool;

typedef struct
{
  LsTool tool;
  LsColor color;
  gboolean filled;   /* rectangles and ellipses */
  gboolean mirror_x; /* what is drawn on the left is drawn on the right too */
  gboolean mirror_y;
} LsBrush;

typedef struct _LsSketch LsSketch;

LsSketch *ls_sketch_new (void);
void ls_sketch_free (LsSketch *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsSketch, ls_sketch_free)

/* Starts afresh on @image: no stroke and no selection. Mirrors and flips turn about @area. */
void ls_sketch_load (LsSketch *self, LsImage *image, LsRect area);
/* A pixel's height over its width, which is 1 at first. Regular shapes and turns are so on the
 * glass. */
void ls_sketch_set_stretch (LsSketch *self, double stretch);
/* Borrowed until the next call that changes it. */
LsImage *ls_sketch_get_image (LsSketch *self);

/* A stroke. The selection tool moves the selection from inside it, and makes one from outside. */
void ls_sketch_begin (LsSketch *self, LsBrush brush, LsPoint at);
/* @regular keeps a shape square and a line at a multiple of 45 degrees. Outside a stroke, these two
 * do nothing. */
void ls_sketch_extend (LsSketch *self, LsPoint to, gboolean regular);
void ls_sketch_end (LsSketch *self);
gboolean ls_sketch_is_in_stroke (LsSketch *self);

/* Of no width where there is none. It may reach outside the image, and what is moved or turned out
 * there comes back whole as long as it stays selected. */
LsRect ls_sketch_get_selection (LsSketch *self);
void ls_sketch_select (LsSketch *self, LsRect rect);
/* @picture, of the sketch's kind, becomes the selection. */
void ls_sketch_paste (LsSketch *self, LsImage *picture, LsPoint at);

/* These act on the selection, or else on everything. */
void ls_sketch_transform (LsSketch *self, LsTransform transform);
void ls_sketch_nudge (LsSketch *self, int dx, int dy);
void ls_sketch_clear (LsSketch *self);
