/* Shows a mono image at a whole scale, centred, in the colour of the text around it. */
#pragma once

#include <gtk/gtk.h>

#include "model/ls-image.h"

#define LS_TYPE_BITMAP (ls_bitmap_get_type ())
G_DECLARE_FINAL_TYPE (LsBitmap, ls_bitmap, LS, BITMAP, GtkWidget)

GtkWidget *ls_bitmap_new (void);
void ls_bitmap_set_image (LsBitmap *self, LsImage *image, int scale);
LsImage *ls_bitmap_get_image (LsBitmap *self);
