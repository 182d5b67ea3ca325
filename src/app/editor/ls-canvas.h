/* Shows a picture pixel by pixel, zoomed and scrollable, and reports the pointer in its pixels.
 *
 * Signals:
 *   "pressed" (x, y, button, modifiers)
 *   "moved" (x, y, modifiers)            with a button down or not; also outside the picture
 *   "released"
 *   "left"
 * Properties: "grid", "scale" (read only). */
#pragma once

#include <gtk/gtk.h>

#include "raster/paint/ls-draw.h"

/* What is drawn over the picture. */
typedef struct
{
  LsRect visible;   /* the rest is dimmed */
  LsRect selection; /* of no width where there is none */
  LsRect cursor;    /* likewise */
  gboolean mirror_x, mirror_y;
} LsCanvasMarks;

#define LS_TYPE_CANVAS (ls_canvas_get_type ())
G_DECLARE_FINAL_TYPE (LsCanvas, ls_canvas, LS, CANVAS, GtkWidget)

/* In the colours to show. */
void ls_canvas_set_picture (LsCanvas *self, LsImage *picture);
LsImage *ls_canvas_get_picture (LsCanvas *self);
void ls_canvas_set_marks (LsCanvas *self, const LsCanvasMarks *marks);
/* A pixel's height over its width. */
void ls_canvas_set_stretch (LsCanvas *self, double stretch);

/* Screen pixels to the shorter side of one of the picture's. */
int ls_canvas_get_scale (LsCanvas *self);
/* By @steps up or down; 0 goes back to the largest scale that fits. */
void ls_canvas_zoom (LsCanvas *self, int steps);
/* The middle of a pixel, in the widget's coordinates. */
graphene_point_t ls_canvas_locate (LsCanvas *self, LsPoint pixel);
void ls_canvas_scroll_to (LsCanvas *self, LsPoint pixel);
