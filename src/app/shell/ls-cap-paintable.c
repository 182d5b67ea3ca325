#include "app/shell/ls-cap-paintable.h"

#include <math.h>

#include "device/ls-host.h"
#include "model/ls-mounting.h"
#include "raster/ls-cap.h"

/* No screen shows more often than this. */
#define MIN_TICK_MS 16
/* The width in pixels from which a colour legend survives being reduced. */
#define FINE_WIDTH 96

struct _LsCapPaintable
{
  GObject parent_instance;

  const LsController *controller;
  LsFace face; /* owns its image */
  int sw;
  LsTurn turn;
  gboolean has_turn;
  gboolean is_thumbnail;

  LsDocument *document;
  LsPage *page;
  gboolean animated;

  /* A page that moves is played by an emulator of its own, for as long as it is being drawn. */
  LsEmulator *emulator;
  guint stage;        /* the switch that it is played on */
  LsTurn stored_turn; /* of the page, in the emulator's memory */
  gint64 started;
  guint tick_source;
};

static void ls_cap_paintable_iface_init (GdkPaintableInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (LsCapPaintable, ls_cap_paintable, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GDK_TYPE_PAINTABLE,
                                                      ls_cap_paintable_iface_init))

static gboolean
is_same_image (LsImage *a, LsImage *b)
{
  return a == b || (a != NULL && b != NULL && ls_image_equal (a, b));
}

static LsFace
get_drawn_face (LsCapPaintable *self)
{
  return self->has_turn ? ls_cap_mount_face (self->controller, self->face, self->sw, self->turn)
                        : self->face;
}

gboolean
ls_cap_paintable_can_reduce (const LsController *controller)
{
  const LsDisplay *display = ls_controller_get_main_display (controller);

  return display->pixels == LS_PIXELS_COLOR && display->width >= FINE_WIDTH;
}

void
ls_cap_paintable_make_thumbnail (LsCapPaintable *self)
{
  self->is_thumbnail = TRUE;
}

static LsRect
get_room (LsCapPaintable *self)
{
  LsFace face = get_drawn_face (self);
  LsRect room = { 0 };

  ls_cap_get_face_size (self->controller, &face, &room.width, &room.height);
  if (self->is_thumbnail && ls_cap_paintable_can_reduce (self->controller))
    return (LsRect){ 0, 0, room.width / 2, room.height / 2 };
  return room;
}

static void
invalidate (LsCapPaintable *self, LsRect old_room)
{
  LsRect room = get_room (self);

  if (room.width != old_room.width || room.height != old_room.height)
    gdk_paintable_invalidate_size (GDK_PAINTABLE (self));
  gdk_paintable_invalidate_contents (GDK_PAINTABLE (self));
}

static void
show_face (LsCapPaintable *self, const LsController *controller, const LsFace *face)
{
  g_autoptr (LsImage) old = NULL;
  LsRect room;

  if (controller == self->controller && face->backlight == self->face.backlight
      && face->inverse == self->face.inverse && face->brightness == self->face.brightness
      && is_same_image (face->image, self->face.image))
    return;
  room = get_room (self);
  old = self->face.image;
  self->controller = controller;
  self->face = *face;
  /* An emulator may go on to draw in the image that it lent. */
  self->face.image = face->image != NULL ? ls_image_copy (face->image) : NULL;
  invalidate (self, room);
}

static void
show_stored_face (LsCapPaintable *self, const LsController *controller, LsFace face, LsTurn turn)
{
  g_autoptr (LsImage) upright =
      face.image != NULL ? ls_turn_to_upright (turn, controller, face.image) : NULL;

  face.image = upright;
  show_face (self, controller, &face);
}

static void
stop_playing (LsCapPaintable *self)
{
  g_clear_handle_id (&self->tick_source, g_source_remove);
  g_clear_object (&self->emulator);
}

static gboolean
should_play (LsCapPaintable *self)
{
  return self->animated && self->page != NULL && ls_document_is_compiled (self->document)
         && (ls_page_get_frames (self->page)->len > 1 || ls_page_get_light (self->page).blinks);
}

static void
show_page (LsCapPaintable *self)
{
  const LsController *controller = ls_document_get_controller (self->document);
  guint frame = self->page == ls_document_get_page (self->document) && self->animated
                    ? ls_document_get_frame (self->document)
                    : 0;
  LsFace face = ls_cap_get_page_face (ls_document_get_project (self->document), self->page, frame);

  stop_playing (self);
  show_face (self, controller, &face);
  if (should_play (self))
    gdk_paintable_invalidate_contents (GDK_PAINTABLE (self));
}

/* Puts the page on the emulator's switch unless it is there: its timer may have led elsewhere. */
static gboolean
hold_page (LsCapPaintable *self)
{
  LsMemory *memory = ls_document_get_memory (self->document);
  int index = ls_list_index_of (ls_project_get_pages (ls_document_get_project (self->document)),
                                self->page);
  LsAddress address =
      index >= 0 ? ls_memory_get_placement (memory, index)->address : LS_ADDRESS_NONE;

  if (address == LS_ADDRESS_NONE)
    return FALSE;
  if (ls_memory_get_origin (memory, ls_emulator_get_address (self->emulator, self->stage)).page
      != index)
    ls_emulator_show (self->emulator, self->stage, address);
  return TRUE;
}

static void
on_tick (gpointer data)
{
  LsCapPaintable *self = data;
  gint64 now = g_get_monotonic_time ();
  LsFace face;

  self->tick_source = 0;
  if (!should_play (self))
    return;
  if (self->emulator == NULL)
    {
      LsProject *project = ls_document_get_project (self->document);
      g_autoptr (LsMounting) mounting = ls_mounting_new (project);

      /* The first has a timer on every controller that has any, but may be of another size. */
      self->stage = ls_controller_get_other_display (self->controller) != NULL
                        ? ls_mounting_find_home (mounting, self->page)
                        : 0;
      /* Or it may have fewer colours than the switches that show the page. */
      if (ls_lamps_get_for_page (project, self->page)
          != ls_lamps_of_switch (ls_lamps_get (project), 0))
        self->stage = 1;
      self->stored_turn = ls_mounting_get_turn (mounting, self->page);
      self->emulator = ls_host_new_emulator (ls_document_get_memory (self->document));
    }
  else
    ls_emulator_advance (self->emulator, MIN (now - self->started, G_TIME_SPAN_MINUTE));
  self->started = now;
  if (!hold_page (self))
    return;
  g_bytes_unref (ls_emulator_take_sent (self->emulator));
  face = ls_emulator_get_face (self->emulator, self->stage);
  face.brightness = 1;
  show_stored_face (self, self->controller, face, self->stored_turn);
  gdk_paintable_invalidate_contents (GDK_PAINTABLE (self));
}

static void
schedule_tick (LsCapPaintable *self)
{
  gint64 delay;

  if (self->tick_source != 0 || !should_play (self))
    return;
  delay = self->emulator != NULL ? ls_emulator_get_next_event (self->emulator) : 0;
  if (delay != LS_TIME_NEVER)
    self->tick_source =
        g_timeout_add_once (CLAMP (delay / 1000 + 1, MIN_TICK_MS, 60000), on_tick, self);
}

static void
on_document_gone (gpointer data, GObject *document)
{
  LsCapPaintable *self = data;

  stop_playing (self);
  g_clear_object (&self->page);
  self->document = NULL;
}

static void
forget_page (LsCapPaintable *self)
{
  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_object_weak_unref (G_OBJECT (self->document), on_document_gone, self);
    }
  on_document_gone (self, NULL);
}

void
ls_cap_paintable_set_face (LsCapPaintable *self, const LsController *controller, const LsFace *face)
{
  forget_page (self);
  show_face (self, controller, face);
}

void
ls_cap_paintable_set_place (LsCapPaintable *self, int sw, LsTurn turn)
{
  LsRect room;

  if (self->has_turn && sw == self->sw && turn == self->turn)
    return;
  room = get_room (self);
  self->has_turn = TRUE;
  self->sw = sw;
  self->turn = turn;
  invalidate (self, room);
}

void
ls_cap_paintable_set_stored_face (LsCapPaintable *self, const LsController *controller,
                                  const LsFace *face, LsTurn turn)
{
  forget_page (self);
  ls_cap_paintable_set_place (self, -1, turn);
  show_stored_face (self, controller, *face, turn);
}

void
ls_cap_paintable_set_page (LsCapPaintable *self, LsDocument *document, LsPage *page,
                           gboolean animated)
{
  if (document == self->document && page == self->page && animated == self->animated)
    return;
  forget_page (self);
  /* Weakly, since GTK holds on to the icon of a drag after the window has closed. */
  self->document = document;
  g_object_weak_ref (G_OBJECT (document), on_document_gone, self);
  g_set_object (&self->page, page);
  self->animated = animated;
  g_signal_connect_swapped (document, "changed", G_CALLBACK (show_page), self);
  if (animated)
    g_signal_connect_swapped (document, "compiled", G_CALLBACK (show_page), self);
  show_page (self);
}

/* Averaged, since leaving pixels out would drop strokes. */
static void
draw_reduced (cairo_t *cr, const LsController *controller, const LsFace *face, int width,
              int height, double scale)
{
  cairo_surface_t *whole = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *on_whole = cairo_create (whole);

  ls_cap_draw (on_whole, controller, face, width, height, 1);
  cairo_destroy (on_whole);
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, whole, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_GOOD);
  cairo_paint (cr);
  cairo_surface_destroy (whole);
}

static void
snapshot_cap (GdkPaintable *paintable, GdkSnapshot *snapshot, double width, double height)
{
  LsCapPaintable *self = LS_CAP_PAINTABLE (paintable);
  LsFace face = get_drawn_face (self);
  int cap_width, cap_height;
  double scale;
  graphene_rect_t bounds;
  cairo_t *cr;

  ls_cap_get_face_size (self->controller, &face, &cap_width, &cap_height);
  scale = MIN (width / cap_width, height / cap_height);
  if (scale >= 1 || scale <= 0 || !ls_cap_paintable_can_reduce (self->controller))
    scale = MAX (1, floor (scale));
  graphene_rect_init (&bounds, (float) floor ((width - cap_width * scale) / 2),
                      (float) floor ((height - cap_height * scale) / 2),
                      (float) (cap_width * scale), (float) (cap_height * scale));
  cr = gtk_snapshot_append_cairo (snapshot, &bounds);
  cairo_translate (cr, bounds.origin.x, bounds.origin.y);
  if (scale < 1)
    draw_reduced (cr, self->controller, &face, cap_width, cap_height, scale);
  else
    ls_cap_draw (cr, self->controller, &face, cap_width, cap_height, (int) scale);
  cairo_destroy (cr);
  schedule_tick (self);
}

static int
get_intrinsic_width (GdkPaintable *paintable)
{
  return get_room (LS_CAP_PAINTABLE (paintable)).width;
}

static int
get_intrinsic_height (GdkPaintable *paintable)
{
  return get_room (LS_CAP_PAINTABLE (paintable)).height;
}

/* None, so that a picture hands over all of its room and the scale is chosen here. */
static double
get_intrinsic_aspect_ratio (GdkPaintable *paintable)
{
  return 0;
}

static void
ls_cap_paintable_iface_init (GdkPaintableInterface *iface)
{
  iface->snapshot = snapshot_cap;
  iface->get_intrinsic_width = get_intrinsic_width;
  iface->get_intrinsic_height = get_intrinsic_height;
  iface->get_intrinsic_aspect_ratio = get_intrinsic_aspect_ratio;
}

LsCapPaintable *
ls_cap_paintable_new (const LsController *controller)
{
  LsCapPaintable *self = g_object_new (LS_TYPE_CAP_PAINTABLE, NULL);

  self->controller = controller;
  return self;
}

static void
ls_cap_paintable_dispose (GObject *object)
{
  LsCapPaintable *self = LS_CAP_PAINTABLE (object);

  forget_page (self);
  g_clear_object (&self->face.image);
  G_OBJECT_CLASS (ls_cap_paintable_parent_class)->dispose (object);
}

static void
ls_cap_paintable_class_init (LsCapPaintableClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ls_cap_paintable_dispose;
}
static void
ls_cap_paintable_init (LsCapPaintable *self)
{
}
