/* How the editors draw pixels with Cairo: at a whole scale from the origin, never blurred. */
#pragma once

#include "app/editor/ls-canvas.h"

void ls_canvas_paint_picture (cairo_t *cr, LsImage *picture, int scale);
void ls_canvas_paint_grid (cairo_t *cr, LsImage *picture, int scale);
void ls_canvas_paint_marks (cairo_t *cr, LsImage *picture, const LsCanvasMarks *marks, int scale);
