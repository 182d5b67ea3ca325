/* A grid of a controller's backlight colours, as buttons. */
#pragma once

#include <gtk/gtk.h>

#include "model/ls-lamps.h"

/* Replaces what @grid holds with the colours that @lamps can show. @clicked is called with a swatch
 * and @data. */
void ls_swatches_fill (GtkGrid *grid, const LsController *controller, LsLamps lamps,
                       GCallback clicked, gpointer data);
LsColor ls_swatches_get_color (gpointer swatch);
/* Marks the swatch of @color; with NULL, none. */
void ls_swatches_select (GtkGrid *grid, const LsColor *color);
