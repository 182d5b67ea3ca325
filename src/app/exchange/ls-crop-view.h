/* Shows a picture, and lets the user mark the part to keep: by dragging, or with the arrow keys
 * (Shift resizes). Signal: "changed". */
#pragma once

#include <gtk/gtk.h>

#include "model/ls-controller.h"

#define LS_TYPE_CROP_VIEW (ls_crop_view_get_type ())
G_DECLARE_FINAL_TYPE (LsCropView, ls_crop_view, LS, CROP_VIEW, GtkWidget)

void ls_crop_view_set_picture (LsCropView *self, GdkPixbuf *picture);
/* The height of the picture's pixels over their width. */
void ls_crop_view_set_stretch (LsCropView *self, double stretch);
/* More than one tile shows a sprite sheet's grid, and then nothing is cropped. */
void ls_crop_view_set_grid (LsCropView *self, int columns, int rows);

/* In the picture's pixels; with no width where all of it is kept. */
LsRect ls_crop_view_get_crop (LsCropView *self);
void ls_crop_view_reset (LsCropView *self);
