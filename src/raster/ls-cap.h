/* How a switch looks wherever it appears: a dark bezel round the lit display, and on a rocker a
 * lip at either end. */
#pragma once

#include <cairo.h>

#include "model/ls-controller.h"
#include "model/ls-face.h"
#include "model/ls-page.h"
#include "model/ls-plate.h"

/* The room that holds any of its switches with the bezel, in widths of a legend's pixel. */
void ls_cap_get_size (const LsController *controller, int *width, int *height);
/* The same for switches that are turned like the one of @face, or like any on @plate. */
void ls_cap_get_face_size (const LsController *controller, const LsFace *face, int *width,
                           int *height);
void ls_cap_get_tile_size (const LsController *controller, const LsPlate *plate, int *width,
                           int *height);
/* Of the one with @display alone. */
void ls_cap_get_own_size (const LsController *controller, const LsDisplay *display, int *width,
                          int *height);

/* Centred in a room of that size at the origin, @scale device units to a legend pixel. A face with
 * no image is dark and blank. */
void ls_cap_draw (cairo_t *cr, const LsController *controller, const LsFace *face, int room_width,
                  int room_height, int scale);

/* A page at rest. The face borrows from @page, which may be NULL for a dark switch. */
LsFace ls_cap_get_page_face (LsProject *project, LsPage *page, guint frame);
/* @face, which is upright, on a switch that is turned so: a blank one takes that switch's shape.
 * @sw is -1 where the face has the right size already. */
LsFace ls_cap_mount_face (const LsController *controller, LsFace face, int sw, LsTurn turn);

/* The colour that one pixel of @face shows on @display. */
LsColor ls_cap_get_lit_color (const LsDisplay *display, const LsFace *face, LsColor pixel);
