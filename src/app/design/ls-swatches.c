#include "app/design/ls-swatches.h"

#include "app/shell/ls-ui.h"
#include "base/ls-color.h"

#define SWATCHES_PER_ROW 8

LsColor
ls_swatches_get_color (gpointer swatch)
{
  return GPOINTER_TO_UINT (g_object_get_data (swatch, "color"));
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  LsColor color = GPOINTER_TO_UINT (data);

  cairo_set_source_rgb (cr, ls_color_red (color) / 255.0, ls_color_green (color) / 255.0,
                        ls_color_blue (color) / 255.0);
  cairo_paint (cr);
}

void
ls_swatches_fill (GtkGrid *grid, const LsController *controller, LsLamps lamps, GCallback clicked,
                  gpointer data)
{
  gboolean is_dense = controller->n_colors > SWATCHES_PER_ROW;
  int per_row = is_dense ? 2 * SWATCHES_PER_ROW : SWATCHES_PER_ROW;
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (grid))) != NULL)
    gtk_grid_remove (grid, child);
  for (guint index = 0, i = 0; index < controller->n_colors; index++)
    {
      LsColor color = controller->colors[index];

      if (ls_lamps_show (lamps, color) != color)
        continue;

      g_autofree char *name = ls_color_dup_name (color);
      GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", is_dense ? 14 : 22,
                                      "overflow", GTK_OVERFLOW_HIDDEN, NULL);
      GtkWidget *swatch = g_object_new (GTK_TYPE_BUTTON, "child", area, "tooltip-text", name,
                                        "hexpand", TRUE, NULL);

      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_swatch,
                                      GUINT_TO_POINTER (color), NULL);
      gtk_widget_add_css_class (swatch, "swatch");
      ls_ui_set_name (swatch, name);
      g_object_set_data (G_OBJECT (swatch), "color", GUINT_TO_POINTER (color));
      g_signal_connect (swatch, "clicked", clicked, data);
      gtk_grid_attach (grid, swatch, i % per_row, i / per_row, 1, 1);
      i++;
    }
}

void
ls_swatches_select (GtkGrid *grid, const LsColor *color)
{
  for (GtkWidget *swatch = gtk_widget_get_first_child (GTK_WIDGET (grid)); swatch != NULL;
       swatch = gtk_widget_get_next_sibling (swatch))
    ls_ui_set_selected (swatch, color != NULL && ls_swatches_get_color (swatch) == *color);
}
