#include "app/editor/ls-canvas.h"

#include <math.h>

#include "app/editor/ls-canvas-paint.h"

#define MARGIN 6
#define MAX_SCALE 64
#define ZOOM_TO_FIT 0

struct _LsCanvas
{
  GtkWidget parent_instance;

  LsImage *picture;
  LsCanvasMarks marks;
  gboolean grid;
  int zoom;
  int scale;
  double stretch;
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */

  gboolean has_pointer;
  graphene_point_t pointer;
  gboolean dragging;
  graphene_point_t pan_start;
  double wheel; /* the part of a zoom step that a touchpad has scrolled */
};

enum
{
  PROP_GRID = 1,
  PROP_SCALE,
  PROP_HADJUSTMENT,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY
};

enum
{
  PRESSED,
  MOVED,
  RELEASED,
  LEFT,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE_WITH_CODE (LsCanvas, ls_canvas, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

static int
get_pixels (LsCanvas *self, GtkOrientation axis)
{
  return axis == GTK_ORIENTATION_HORIZONTAL ? ls_image_get_width (self->picture)
                                            : ls_image_get_height (self->picture);
}

/* The length of a pixel on the screen at @scale. */
static double
get_cell (LsCanvas *self, GtkOrientation axis, int scale)
{
  return scale * MAX (axis == GTK_ORIENTATION_VERTICAL ? self->stretch : 1 / self->stretch, 1);
}

static int
get_length (LsCanvas *self, GtkOrientation axis, int scale)
{
  return (int) lround (get_pixels (self, axis) * get_cell (self, axis, scale));
}

/* Where the picture begins in the widget. */
static int
get_origin (LsCanvas *self, GtkOrientation axis)
{
  int spare = gtk_widget_get_size (GTK_WIDGET (self), axis) - get_length (self, axis, self->scale);

  if (spare >= 2 * MARGIN || self->adjustments[axis] == NULL)
    return spare / 2;
  return MARGIN - (int) gtk_adjustment_get_value (self->adjustments[axis]);
}

/* From a place in the widget to one in the picture, and back. */
static double
to_picture (LsCanvas *self, GtkOrientation axis, double place)
{
  return (place - get_origin (self, axis)) / get_cell (self, axis, self->scale);
}

static double
to_widget (LsCanvas *self, GtkOrientation axis, double place)
{
  return get_origin (self, axis) + place * get_cell (self, axis, self->scale);
}

static LsPoint
get_pixel_at (LsCanvas *self, double x, double y)
{
  return (LsPoint){ floor (to_picture (self, GTK_ORIENTATION_HORIZONTAL, x)),
                    floor (to_picture (self, GTK_ORIENTATION_VERTICAL, y)) };
}

static void
update_scale (LsCanvas *self)
{
  int scale = self->zoom != ZOOM_TO_FIT ? self->zoom : MAX_SCALE;

  for (GtkOrientation axis = 0; self->zoom == ZOOM_TO_FIT && axis < 2; axis++)
    scale = MIN (scale, (int) ((gtk_widget_get_size (GTK_WIDGET (self), axis) - 2 * MARGIN)
                               / (get_pixels (self, axis) * get_cell (self, axis, 1))));
  scale = MAX (scale, 1);

  for (GtkOrientation axis = 0; axis < 2; axis++)
    {
      GtkAdjustment *adjustment = self->adjustments[axis];
      int size = gtk_widget_get_size (GTK_WIDGET (self), axis);

      if (adjustment != NULL)
        gtk_adjustment_configure (adjustment, gtk_adjustment_get_value (adjustment), 0,
                                  MAX (get_length (self, axis, scale) + 2 * MARGIN, size), scale,
                                  size, size);
    }
  if (scale != self->scale)
    {
      self->scale = scale;
      g_object_notify (G_OBJECT (self), "scale");
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
emit_moved (LsCanvas *self, gpointer controller, double x, double y)
{
  LsPoint at = get_pixel_at (self, x, y);

  g_signal_emit (self, signals[MOVED], 0, at.x, at.y,
                 gtk_event_controller_get_current_event_state (controller));
}

static void
on_drag_begin (LsCanvas *self, double x, double y, GtkGesture *gesture)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));
  LsPoint at = get_pixel_at (self, x, y);

  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->dragging = button == GDK_BUTTON_PRIMARY || button == GDK_BUTTON_SECONDARY;
  self->pan_start.x = gtk_adjustment_get_value (self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
  self->pan_start.y = gtk_adjustment_get_value (self->adjustments[GTK_ORIENTATION_VERTICAL]);
  if (self->dragging)
    g_signal_emit (self, signals[PRESSED], 0, at.x, at.y, button,
                   gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)));
}

/* GTK folds a frame's motion into one event. A fast curve needs the points that were folded. */
static void
replay_history (LsCanvas *self, gpointer gesture, double x, double y)
{
  GdkEvent *event = gtk_event_controller_get_current_event (gesture);
  g_autofree GdkTimeCoord *history = NULL;
  double event_x, event_y;
  guint length;

  if (event == NULL || gdk_event_get_event_type (event) != GDK_MOTION_NOTIFY)
    return;
  history = gdk_event_get_history (event, &length);
  gdk_event_get_position (event, &event_x, &event_y);
  for (guint i = 0; i < length; i++)
    if ((history[i].flags & GDK_AXIS_FLAG_X) && (history[i].flags & GDK_AXIS_FLAG_Y))
      emit_moved (self, gesture, history[i].axes[GDK_AXIS_X] - event_x + x,
                  history[i].axes[GDK_AXIS_Y] - event_y + y);
}

static void
on_drag_update (LsCanvas *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x, y;

  if (self->dragging && gtk_gesture_drag_get_start_point (gesture, &x, &y))
    {
      replay_history (self, gesture, x + dx, y + dy);
      emit_moved (self, gesture, x + dx, y + dy);
    }
  else if (!self->dragging)
    {
      gtk_adjustment_set_value (self->adjustments[GTK_ORIENTATION_HORIZONTAL],
                                self->pan_start.x - dx);
      gtk_adjustment_set_value (self->adjustments[GTK_ORIENTATION_VERTICAL],
                                self->pan_start.y - dy);
    }
}

static void
on_drag_end (LsCanvas *self)
{
  if (self->dragging)
    g_signal_emit (self, signals[RELEASED], 0);
  self->dragging = FALSE;
}

static void
on_motion (LsCanvas *self, double x, double y, GtkEventController *controller)
{
  /* GTK repeats the last position after a redraw, which must not take the keyboard's cursor. */
  if (self->has_pointer && self->pointer.x == (float) x && self->pointer.y == (float) y)
    return;
  self->has_pointer = TRUE;
  self->pointer = GRAPHENE_POINT_INIT (x, y);
  if (!self->dragging)
    emit_moved (self, controller, x, y);
}

static void
on_leave (LsCanvas *self)
{
  self->has_pointer = FALSE;
  g_signal_emit (self, signals[LEFT], 0);
}

static gboolean
on_scroll (LsCanvas *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller));
  int steps;

  if (!(state & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  self->wheel -=
      gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL ? dy : dy / 20;
  steps = self->wheel;
  self->wheel -= steps;
  if (steps != 0)
    ls_canvas_zoom (self, steps);
  return GDK_EVENT_STOP;
}

static void
ls_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LsCanvas *self = LS_CANVAS (widget);
  graphene_size_t cell = { get_cell (self, GTK_ORIENTATION_HORIZONTAL, self->scale),
                           get_cell (self, GTK_ORIENTATION_VERTICAL, self->scale) };
  cairo_t *cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget),
                                                                gtk_widget_get_height (widget)));

  cairo_translate (cr, get_origin (self, GTK_ORIENTATION_HORIZONTAL),
                   get_origin (self, GTK_ORIENTATION_VERTICAL));
  ls_canvas_paint_picture (cr, self->picture, cell);
  if (self->grid)
    ls_canvas_paint_grid (cr, self->picture, cell);
  ls_canvas_paint_marks (cr, self->picture, &self->marks, cell);
  cairo_destroy (cr);
}

static void
ls_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  update_scale (LS_CANVAS (widget));
}

static void
set_adjustment (LsCanvas *self, GtkOrientation axis, GtkAdjustment *adjustment)
{
  if (self->adjustments[axis] != NULL)
    g_signal_handlers_disconnect_by_data (self->adjustments[axis], self);
  g_clear_object (&self->adjustments[axis]);
  if (adjustment == NULL)
    return;
  self->adjustments[axis] = g_object_ref_sink (adjustment);
  g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (gtk_widget_queue_draw), self);
}

static void
ls_canvas_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  LsCanvas *self = LS_CANVAS (object);

  if (id == PROP_GRID)
    g_value_set_boolean (value, self->grid);
  else if (id == PROP_SCALE)
    g_value_set_int (value, self->scale);
  else if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, self->adjustments[id == PROP_VADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
ls_canvas_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  LsCanvas *self = LS_CANVAS (object);

  if (id == PROP_GRID)
    self->grid = g_value_get_boolean (value);
  else if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    set_adjustment (self, id == PROP_VADJUSTMENT, g_value_get_object (value));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ls_canvas_finalize (GObject *object)
{
  LsCanvas *self = LS_CANVAS (object);

  set_adjustment (self, GTK_ORIENTATION_HORIZONTAL, NULL);
  set_adjustment (self, GTK_ORIENTATION_VERTICAL, NULL);
  g_object_unref (self->picture);
  G_OBJECT_CLASS (ls_canvas_parent_class)->finalize (object);
}

static void
ls_canvas_class_init (LsCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = ls_canvas_get_property;
  object_class->set_property = ls_canvas_set_property;
  object_class->finalize = ls_canvas_finalize;
  widget_class->snapshot = ls_canvas_snapshot;
  widget_class->size_allocate = ls_canvas_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "pixelcanvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  g_object_class_install_property (
      object_class, PROP_GRID, g_param_spec_boolean ("grid", NULL, NULL, TRUE, G_PARAM_READWRITE));
  g_object_class_install_property (
      object_class, PROP_SCALE,
      g_param_spec_int ("scale", NULL, NULL, 1, MAX_SCALE, 1, G_PARAM_READABLE));
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

  signals[PRESSED] =
      g_signal_new ("pressed", LS_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                    4, G_TYPE_INT, G_TYPE_INT, G_TYPE_UINT, GDK_TYPE_MODIFIER_TYPE);
  signals[MOVED] = g_signal_new ("moved", LS_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 3, G_TYPE_INT, G_TYPE_INT, GDK_TYPE_MODIFIER_TYPE);
  signals[RELEASED] = g_signal_new ("released", LS_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
  signals[LEFT] =
      g_signal_new ("left", LS_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ls_canvas_init (LsCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  self->picture = ls_image_new (LS_PIXELS_MONO, 1, 1);
  self->grid = TRUE;
  self->scale = 1;
  self->stretch = 1;
  gtk_widget_set_focusable (widget, TRUE);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, scroll);
}

void
ls_canvas_set_picture (LsCanvas *self, LsImage *picture)
{
  gboolean resized = ls_image_get_width (picture) != ls_image_get_width (self->picture)
                     || ls_image_get_height (picture) != ls_image_get_height (self->picture);

  if (!resized && ls_image_equal (picture, self->picture))
    return;
  g_set_object (&self->picture, picture);
  if (resized)
    ls_canvas_zoom (self, 0);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

LsImage *
ls_canvas_get_picture (LsCanvas *self)
{
  return self->picture;
}

void
ls_canvas_set_marks (LsCanvas *self, const LsCanvasMarks *marks)
{
  if (memcmp (marks, &self->marks, sizeof *marks) != 0)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->marks = *marks;
}

void
ls_canvas_set_stretch (LsCanvas *self, double stretch)
{
  if (stretch == self->stretch)
    return;
  self->stretch = stretch;
  update_scale (self);
}

int
ls_canvas_get_scale (LsCanvas *self)
{
  return self->scale;
}

void
ls_canvas_zoom (LsCanvas *self, int steps)
{
  GtkWidget *widget = GTK_WIDGET (self);
  double anchor[2] = { self->has_pointer ? self->pointer.x : gtk_widget_get_width (widget) / 2.0,
                       self->has_pointer ? self->pointer.y : gtk_widget_get_height (widget) / 2.0 };
  double pixel[2];

  for (GtkOrientation axis = 0; axis < 2; axis++)
    pixel[axis] = to_picture (self, axis, anchor[axis]);
  self->zoom = steps == 0 ? ZOOM_TO_FIT
                          : CLAMP (self->scale + steps * MAX (self->scale / 4, 1), 1, MAX_SCALE);
  update_scale (self);

  /* What was under the pointer stays there. */
  for (GtkOrientation axis = 0; axis < 2; axis++)
    if (self->adjustments[axis] != NULL)
      gtk_adjustment_set_value (self->adjustments[axis],
                                MARGIN + pixel[axis] * get_cell (self, axis, self->scale)
                                    - anchor[axis]);
}

graphene_point_t
ls_canvas_locate (LsCanvas *self, LsPoint pixel)
{
  return GRAPHENE_POINT_INIT (to_widget (self, GTK_ORIENTATION_HORIZONTAL, pixel.x + 0.5),
                              to_widget (self, GTK_ORIENTATION_VERTICAL, pixel.y + 0.5));
}

void
ls_canvas_scroll_to (LsCanvas *self, LsPoint pixel)
{
  for (GtkOrientation axis = 0; axis < 2; axis++)
    {
      double cell = get_cell (self, axis, self->scale);
      double start = (axis == GTK_ORIENTATION_HORIZONTAL ? pixel.x : pixel.y) * cell;

      gtk_adjustment_clamp_page (self->adjustments[axis], start, start + cell + 2 * MARGIN);
    }
}
