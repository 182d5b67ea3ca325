#include "app/exchange/ls-crop-view.h"

#include <math.h>

#include "raster/fit/ls-resample.h"

#define CHECK_SIZE 8
/* A press that moves less than this is a click, and marks nothing. */
#define MIN_DRAG 4
#define KEY_STEPS 50
/* A larger picture is shown from a reduced copy. */
#define MAX_SHOWN_SIDE 1024

struct _LsCropView
{
  GtkWidget parent_instance;

  cairo_surface_t *shown;
  int width, height; /* of the picture */
  double stretch;
  int columns, rows;
  LsRect crop;
  LsRect at_press;
  gboolean moving;
};

G_DEFINE_FINAL_TYPE (LsCropView, ls_crop_view, GTK_TYPE_WIDGET)

static guint changed_signal;

static gboolean
has_grid (LsCropView *self)
{
  return self->columns * self->rows > 1;
}

LsRect
ls_crop_view_get_crop (LsCropView *self)
{
  gboolean whole = self->crop.width == self->width && self->crop.height == self->height;

  return whole || has_grid (self) ? (LsRect){ 0 } : self->crop;
}

static void
set_crop (LsCropView *self, LsRect crop)
{
  crop.width = CLAMP (crop.width, 1, self->width);
  crop.height = CLAMP (crop.height, 1, self->height);
  crop.x = CLAMP (crop.x, 0, self->width - crop.width);
  crop.y = CLAMP (crop.y, 0, self->height - crop.height);
  if (memcmp (&crop, &self->crop, sizeof crop) == 0)
    return;
  self->crop = crop;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, changed_signal, 0);
}

void
ls_crop_view_reset (LsCropView *self)
{
  set_crop (self, (LsRect){ 0, 0, self->width, self->height });
}

void
ls_crop_view_set_picture (LsCropView *self, GdkPixbuf *picture)
{
  int width = gdk_pixbuf_get_width (picture), height = gdk_pixbuf_get_height (picture);
  double scale = MIN (1, (double) MAX_SHOWN_SIDE / MAX (width, height));
  g_autoptr (GdkPixbuf) reduced =
      gdk_pixbuf_scale_simple (picture, MAX (1, lround (width * scale)),
                               MAX (1, lround (height * scale)), GDK_INTERP_NEAREST);
  cairo_t *cr;

  g_clear_pointer (&self->shown, cairo_surface_destroy);
  self->shown = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, gdk_pixbuf_get_width (reduced),
                                            gdk_pixbuf_get_height (reduced));
  cr = cairo_create (self->shown);
  gdk_cairo_set_source_pixbuf (cr, reduced, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);

  self->width = width;
  self->height = height;
  self->crop = (LsRect){ 0, 0, width, height };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ls_crop_view_set_stretch (LsCropView *self, double stretch)
{
  self->stretch = stretch;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ls_crop_view_set_grid (LsCropView *self, int columns, int rows)
{
  self->columns = columns;
  self->rows = rows;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), has_grid (self) ? NULL : "crosshair");
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* Where the picture lies in the widget. Small pictures grow by whole numbers. */
static LsBox
get_area (LsCropView *self)
{
  double width = gtk_widget_get_width (GTK_WIDGET (self));
  double height = gtk_widget_get_height (GTK_WIDGET (self));
  double tall = self->height * self->stretch, zoom = MIN (width / self->width, height / tall);

  if (zoom > 1)
    zoom = floor (zoom);
  return (LsBox){ floor ((width - self->width * zoom) / 2), floor ((height - tall * zoom) / 2),
                  self->width * zoom, tall * zoom };
}

static void
draw_picture (LsCropView *self, cairo_t *cr, LsBox area)
{
  int width = cairo_image_surface_get_width (self->shown);

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, area.width, area.height);
  cairo_clip (cr);

  /* Mid greys, so that light and dark icons both show. */
  cairo_set_source_rgb (cr, 0.6, 0.6, 0.6);
  cairo_paint (cr);
  cairo_set_source_rgb (cr, 0.5, 0.5, 0.5);
  for (int row = 0; row * CHECK_SIZE < area.height; row++)
    for (int column = row % 2; column * CHECK_SIZE < area.width; column += 2)
      cairo_rectangle (cr, column * CHECK_SIZE, row * CHECK_SIZE, CHECK_SIZE, CHECK_SIZE);
  cairo_fill (cr);

  cairo_scale (cr, area.width / width, area.height / cairo_image_surface_get_height (self->shown));
  cairo_set_source_surface (cr, self->shown, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr),
                            area.width >= width ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
  cairo_paint (cr);
  cairo_restore (cr);
}

static void
draw_marks (LsCropView *self, cairo_t *cr, LsBox area)
{
  double zoom = area.width / self->width;
  LsRect crop = ls_crop_view_get_crop (self);
  LsBox box = { crop.x * zoom, crop.y * zoom * self->stretch, crop.width * zoom,
                crop.height * zoom * self->stretch };

  if (crop.width > 0)
    {
      cairo_rectangle (cr, 0, 0, area.width, area.height);
      cairo_rectangle (cr, box.x, box.y, box.width, box.height);
      cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
      cairo_set_source_rgba (cr, 0, 0, 0, 0.55);
      cairo_fill (cr);
      cairo_rectangle (cr, box.x, box.y, box.width, box.height);
    }
  for (int column = 1; column < self->columns; column++)
    cairo_rectangle (cr, round (area.width * column / self->columns), 0, 0, area.height);
  for (int row = 1; row < self->rows; row++)
    cairo_rectangle (cr, 0, round (area.height * row / self->rows), area.width, 0);
  cairo_set_source_rgb (cr, 0.21, 0.52, 0.89);
  cairo_stroke (cr);
}

static void
ls_crop_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LsCropView *self = LS_CROP_VIEW (widget);
  LsBox area = get_area (self);
  cairo_t *cr;

  if (self->shown == NULL || area.width < 1 || area.height < 1)
    return;
  cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget),
                                                                gtk_widget_get_height (widget)));
  cairo_translate (cr, area.x, area.y);
  draw_picture (self, cr, area);
  draw_marks (self, cr, area);
  cairo_destroy (cr);
}

static void
to_picture (LsCropView *self, double x, double y, int *column, int *row)
{
  LsBox area = get_area (self);

  *column = CLAMP (lround ((x - area.x) * self->width / area.width), 0, self->width);
  *row = CLAMP (lround ((y - area.y) * self->height / area.height), 0, self->height);
}

/* A drag inside the marked part moves it, and any other marks a new one. */
static void
on_drag_begin (LsCropView *self, double x, double y)
{
  LsRect crop = ls_crop_view_get_crop (self);
  int column, row;

  to_picture (self, x, y, &column, &row);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->at_press = crop;
  self->moving =
      column > crop.x && column < crop.x + crop.width && row > crop.y && row < crop.y + crop.height;
}

static void
on_drag_update (LsCropView *self, double dx, double dy, GtkGestureDrag *gesture)
{
  LsRect crop = self->at_press;
  int x0, y0, x1, y1;
  double x, y;

  if (has_grid (self) || hypot (dx, dy) < MIN_DRAG)
    return;
  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  to_picture (self, x, y, &x0, &y0);
  to_picture (self, x + dx, y + dy, &x1, &y1);
  if (self->moving)
    set_crop (self, (LsRect){ crop.x + x1 - x0, crop.y + y1 - y0, crop.width, crop.height });
  else
    set_crop (self, (LsRect){ MIN (x0, x1), MIN (y0, y1), ABS (x1 - x0), ABS (y1 - y0) });
}

static gboolean
on_key_pressed (LsCropView *self, guint key, guint code, GdkModifierType state)
{
  int step = MAX (1, MAX (self->width, self->height) / KEY_STEPS);
  int dx = step * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left));
  int dy = step * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up));
  LsRect crop = self->crop;

  if (has_grid (self) || (dx == 0 && dy == 0))
    return GDK_EVENT_PROPAGATE;
  if ((state & GDK_SHIFT_MASK) != 0)
    set_crop (self, (LsRect){ crop.x, crop.y, crop.width + dx, crop.height + dy });
  else
    set_crop (self, (LsRect){ crop.x + dx, crop.y + dy, crop.width, crop.height });
  return GDK_EVENT_STOP;
}

static void
ls_crop_view_finalize (GObject *object)
{
  g_clear_pointer (&LS_CROP_VIEW (object)->shown, cairo_surface_destroy);
  G_OBJECT_CLASS (ls_crop_view_parent_class)->finalize (object);
}

static void
ls_crop_view_class_init (LsCropViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_crop_view_finalize;
  GTK_WIDGET_CLASS (klass)->snapshot = ls_crop_view_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "cropview");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
  changed_signal = g_signal_new ("changed", LS_TYPE_CROP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
ls_crop_view_init (LsCropView *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->width = self->height = 1;
  self->stretch = 1;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
