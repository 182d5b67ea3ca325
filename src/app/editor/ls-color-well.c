#include "app/editor/ls-color-well.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/shell/ls-ui.h"

#define N_RECENT 12
#define SWATCHES_PER_ROW 4

struct _LsColorWell
{
  GtkBox parent_instance;

  GtkColorButton *chooser;
  GtkGrid *recent_grid;
  GtkWidget *swatches[N_RECENT];
  LsColor recent[N_RECENT];
};

G_DEFINE_FINAL_TYPE (LsColorWell, ls_color_well, GTK_TYPE_BOX)

static const LsColor starting_colors[N_RECENT] = {
  0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff,
  0xff00ff, 0xff8200, 0x0082ff, 0x008200, 0x848284, 0x000000,
};

static GdkRGBA
to_rgba (LsColor color)
{
  return (GdkRGBA){ ls_color_red (color) / 255.0F, ls_color_green (color) / 255.0F,
                    ls_color_blue (color) / 255.0F, 1 };
}

LsColor
ls_color_well_read_chooser (gpointer chooser)
{
  GdkRGBA rgba;

  gtk_color_chooser_get_rgba (chooser, &rgba);
  return ls_color_rgb (lroundf (rgba.red * 255), lroundf (rgba.green * 255),
                       lroundf (rgba.blue * 255));
}

void
ls_color_well_set_chooser (gpointer chooser, LsColor color)
{
  GdkRGBA rgba = to_rgba (color);

  if (ls_color_well_read_chooser (chooser) != color)
    gtk_color_chooser_set_rgba (chooser, &rgba);
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer color)
{
  GdkRGBA rgba = to_rgba (*(LsColor *) color);

  gdk_cairo_set_source_rgba (cr, &rgba);
  cairo_paint (cr);
}

static void
update_swatches (LsColorWell *self)
{
  for (guint i = 0; i < N_RECENT; i++)
    {
      g_autofree char *code = ls_color_to_string (self->recent[i]);
      g_autofree char *name = g_strdup_printf (_ ("Recent colour %s"), code);

      gtk_widget_set_tooltip_text (self->swatches[i], name);
      ls_ui_set_name (self->swatches[i], name);
      gtk_widget_queue_draw (gtk_button_get_child (GTK_BUTTON (self->swatches[i])));
    }
}

static void
on_swatch_clicked (LsColorWell *self, GtkWidget *swatch)
{
  for (guint i = 0; i < N_RECENT; i++)
    if (self->swatches[i] == swatch)
      ls_color_well_set_color (self, self->recent[i]);
}

static void
ls_color_well_class_init (LsColorWellClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/editor/color-well.ui");
  gtk_widget_class_bind_template_child (widget_class, LsColorWell, chooser);
  gtk_widget_class_bind_template_child (widget_class, LsColorWell, recent_grid);
}

static void
ls_color_well_init (LsColorWell *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  memcpy (self->recent, starting_colors, sizeof self->recent);
  for (int i = 0; i < N_RECENT; i++)
    {
      GtkWidget *area = gtk_drawing_area_new ();

      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_swatch, &self->recent[i], NULL);
      self->swatches[i] =
          g_object_new (GTK_TYPE_BUTTON, "child", area, "focus-on-click", FALSE, NULL);
      gtk_widget_add_css_class (self->swatches[i], "recent-color");
      g_signal_connect_swapped (self->swatches[i], "clicked", G_CALLBACK (on_swatch_clicked), self);
      gtk_grid_attach (self->recent_grid, self->swatches[i], i % SWATCHES_PER_ROW,
                       i / SWATCHES_PER_ROW, 1, 1);
    }
  update_swatches (self);
  ls_color_well_set_color (self, LS_COLOR_WHITE);
}

LsColor
ls_color_well_get_color (LsColorWell *self)
{
  return ls_color_well_read_chooser (self->chooser);
}

void
ls_color_well_set_color (LsColorWell *self, LsColor color)
{
  ls_color_well_set_chooser (self->chooser, color);
}

void
ls_color_well_remember (LsColorWell *self)
{
  LsColor color = ls_color_well_get_color (self);

  /* A colour that is there keeps its place, so that the swatches do not move under the hand. */
  for (guint i = 0; i < N_RECENT; i++)
    if (self->recent[i] == color)
      return;
  memmove (self->recent + 1, self->recent, (N_RECENT - 1) * sizeof color);
  self->recent[0] = color;
  update_swatches (self);
}
