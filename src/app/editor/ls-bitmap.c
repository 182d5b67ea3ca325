#include "app/editor/ls-bitmap.h"

struct _LsBitmap
{
  GtkWidget parent_instance;

  LsImage *image;
  int scale;
};

G_DEFINE_FINAL_TYPE (LsBitmap, ls_bitmap, GTK_TYPE_WIDGET)

static void
ls_bitmap_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                   int *natural, int *minimum_baseline, int *natural_baseline)
{
  LsBitmap *self = LS_BITMAP (widget);

  *minimum = *natural =
      self->scale
      * (orientation == GTK_ORIENTATION_HORIZONTAL ? ls_image_get_width (self->image)
                                                   : ls_image_get_height (self->image));
}

static void
ls_bitmap_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LsBitmap *self = LS_BITMAP (widget);
  int width = ls_image_get_width (self->image), height = ls_image_get_height (self->image);
  int left = (gtk_widget_get_width (widget) - width * self->scale) / 2;
  int top = (gtk_widget_get_height (widget) - height * self->scale) / 2;
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (left, top, width * self->scale, height * self->scale));
  GdkRGBA color;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
  gdk_cairo_set_source_rgba (cr, &color);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      if (ls_image_get_pixel (self->image, x, y) == LS_COLOR_BLACK)
        cairo_rectangle (cr, left + x * self->scale, top + y * self->scale, self->scale,
                         self->scale);
  cairo_fill (cr);
  cairo_destroy (cr);
}

static void
ls_bitmap_finalize (GObject *object)
{
  g_object_unref (LS_BITMAP (object)->image);
  G_OBJECT_CLASS (ls_bitmap_parent_class)->finalize (object);
}

static void
ls_bitmap_class_init (LsBitmapClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_bitmap_finalize;
  widget_class->measure = ls_bitmap_measure;
  widget_class->snapshot = ls_bitmap_snapshot;
  gtk_widget_class_set_css_name (widget_class, "bitmap");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
ls_bitmap_init (LsBitmap *self)
{
  self->image = ls_image_new (LS_PIXELS_MONO, 1, 1);
  self->scale = 1;
}

GtkWidget *
ls_bitmap_new (void)
{
  return g_object_new (LS_TYPE_BITMAP, NULL);
}

void
ls_bitmap_set_image (LsBitmap *self, LsImage *image, int scale)
{
  if (scale == self->scale && ls_image_equal (image, self->image))
    return;
  g_set_object (&self->image, image);
  self->scale = scale;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

LsImage *
ls_bitmap_get_image (LsBitmap *self)
{
  return self->image;
}
