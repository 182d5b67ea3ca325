/* How the editors draw pixels with Cairo: from the origin, never blurred. @cell is the size of one,
 * and every edge goes to the nearest pixel of the screen. */
#pragma once

#include "app/editor/ls-canvas.h"

void ls_canvas_paint_picture (cairo_t *cr, LsImage *picture, graphene_size_t cell);
void ls_canvas_paint_grid (cairo_t *cr, LsImage *picture, graphene_size_t cell);
void ls_canvas_paint_marks (cairo_t *cr, LsImage *picture, const LsCanvasMarks *marks,
                            graphene_size_t cell);
