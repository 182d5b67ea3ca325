/* The drawing colour, with a chooser and the colours used lately. */
#pragma once

#include <gtk/gtk.h>

#include "base/ls-color.h"

#define LS_TYPE_COLOR_WELL (ls_color_well_get_type ())
G_DECLARE_FINAL_TYPE (LsColorWell, ls_color_well, LS, COLOR_WELL, GtkBox)

LsColor ls_color_well_get_color (LsColorWell *self);
void ls_color_well_set_color (LsColorWell *self, LsColor color);
/* The present colour was drawn with. */
void ls_color_well_remember (LsColorWell *self);

/* For any GtkColorChooser. */
LsColor ls_color_well_read_chooser (gpointer chooser);
void ls_color_well_set_chooser (gpointer chooser, LsColor color);
