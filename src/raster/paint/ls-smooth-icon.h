/* The built-in icons as shapes, for any size. Safe on any thread. */
#pragma once

#include <cairo.h>

#include "model/ls-image.h"
#include <glib.h>

/* Paints an icon over the square from (0, 0) to (1, 1) of @cr. An unknown id gives a box. */
void ls_smooth_icon_paint (cairo_t *cr, const char *id);
/* Adds to the path of @cr. */
void ls_smooth_icon_add_rounded_rectangle (cairo_t *cr, double x, double y, double width,
                                           double height, double radius);

/* A mono image of it with hard edges, for pixels of any shape. */
LsImage *ls_smooth_icon_render (const char *id, int width, int height);
