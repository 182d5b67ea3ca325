/* Drawing on an image that is not shared yet. Whatever falls outside the image is left out. */
#pragma once

#include "base/ls-rect.h"
#include "model/ls-image.h"

LsRect ls_draw_get_bounds (LsImage *image);
/* Round all that is not paper; of no width and height in a blank image. */
LsRect ls_draw_get_ink_bounds (LsImage *image);

/* Both ends included, and the same pixels in either direction. */
void ls_draw_line (LsImage *image, LsPoint from, LsPoint to, LsColor color);
void ls_draw_rectangle (LsImage *image, LsRect rect, LsColor color, gboolean filled);
/* Touches all four sides of @rect. */
void ls_draw_ellipse (LsImage *image, LsRect rect, LsColor color, gboolean filled);
/* The pixels of one colour that are joined to @start by their sides. */
void ls_draw_flood (LsImage *image, LsPoint start, LsColor color);

/* Every pixel of @source, its top left corner at (@x, @y). */
void ls_draw_blit (LsImage *image, LsImage *source, int x, int y);
/* The same, but where @source is paper the image shows through. */
void ls_draw_overlay (LsImage *image, LsImage *source, int x, int y);
/* The same, all in @color. */
void ls_draw_stamp (LsImage *image, LsImage *source, int x, int y, LsColor color);
