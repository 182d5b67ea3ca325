/* Lays its children out as the switches of a panel: equal tiles, as large as a whole pixel scale
 * allows, centred. Its minimum size is that of scale 1, unless the caps can be reduced. */
#pragma once

#include <gtk/gtk.h>

#include "model/ls-plate.h"

#define LS_TYPE_PANEL_GRID (ls_panel_grid_get_type ())
G_DECLARE_FINAL_TYPE (LsPanelGrid, ls_panel_grid, LS, PANEL_GRID, GtkWidget)

/* Each tile is the cap plus LS_PANEL_GRID_MARGIN on every side, which is room for a focus ring:
 * the style class "cap" gives a button exactly that padding. */
#define LS_PANEL_GRID_MARGIN 4

GtkWidget *ls_panel_grid_new (void);
/* The children take the plate's places in turn. A plate may have empty columns and rows at its
 * edges. */
void ls_panel_grid_set_plate (LsPanelGrid *self, const LsController *controller,
                              const LsPlate *plate);
/* The same for a plain grid of however many there are. */
void ls_panel_grid_set_shape (LsPanelGrid *self, const LsController *controller, guint columns);
void ls_panel_grid_append (LsPanelGrid *self, GtkWidget *child);
void ls_panel_grid_clear (LsPanelGrid *self);
/* The box of the top left tile, as last allocated. */
LsRect ls_panel_grid_get_first_tile (LsPanelGrid *self);

/* FALSE for any but an arrow key. */
gboolean ls_panel_grid_get_direction (guint key, LsPlateDirection *direction);
