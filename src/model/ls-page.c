#include "model/ls-page.h"

#include "model/ls-object-private.h"

struct _LsPage
{
  LsObject parent_instance;
};

enum
{
  PROP_DRAWING = LS_OBJECT_FIRST_PROP,
  PROP_TEXT,
  PROP_FRAMES,
  PROP_BACKLIGHT,
  PROP_PRESS, /* these five are in the order of LsTrigger */
  PROP_AFTER,
  PROP_PRESS_TOP,
  PROP_PRESS_BOTTOM,
  PROP_HOLD,
  PROP_HOLD_MS,
  PROP_FRAME_MS,
  PROP_TIMER_FACTOR,
  PROP_ADDRESS,
  PROP_ASSIGNED,
  PROP_PRESS_REPORT,
  PROP_RELEASE_REPORT,
  PROP_REPEATS,
  PROP_BRIGHTNESS_STEP,
  PROP_STYLE,
  PROP_PARTED,
  PROP_CONFIRMS,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

G_DEFINE_FINAL_TYPE (LsPage, ls_page, LS_TYPE_OBJECT)

LsPage *
ls_page_new (const char *name, const LsDisplay *display)
{
  LsPage *self = g_object_new (LS_TYPE_PAGE, NULL);
  g_autoptr (GPtrArray) frames = ls_image_array_new ();

  ls_object_set_name (LS_OBJECT (self), name);
  g_ptr_array_add (frames, ls_display_new_image (display));
  ls_page_set_layers (self, frames, NULL, frames);
  return self;
}

LsPage *
ls_page_duplicate (LsPage *self)
{
  LsPage *twin = ls_object_clone (self);

  ls_page_set_address (twin, LS_ADDRESS_NONE);
  ls_page_set_assigned (twin, LS_ADDRESS_NONE);
  return twin;
}

const char *
ls_page_get_name (LsPage *self)
{
  return ls_object_get_name (LS_OBJECT (self));
}
GPtrArray *
ls_page_get_frames (LsPage *self)
{
  return g_value_get_boxed (ls_object_peek (self, props[PROP_FRAMES]));
}

LsImage *
ls_page_get_frame (LsPage *self, guint index)
{
  GPtrArray *frames = ls_page_get_frames (self);

  return frames->pdata[MIN (index, frames->len - 1)];
}

GPtrArray *
ls_page_get_drawing (LsPage *self)
{
  return g_value_get_boxed (ls_object_peek (self, props[PROP_DRAWING]));
}
const LsText *
ls_page_get_text (LsPage *self)
{
  return g_value_get_boxed (ls_object_peek (self, props[PROP_TEXT]));
}

void
ls_page_set_layers (LsPage *self, GPtrArray *drawing, const LsText *text, GPtrArray *frames)
{
  /* Whoever hears of one of the three finds all of them in place. */
  ls_object_begin (self);
  g_object_freeze_notify (G_OBJECT (self));
  ls_object_store_pointer (self, props[PROP_DRAWING], drawing);
  if (text != ls_page_get_text (self))
    ls_object_store_pointer (self, props[PROP_TEXT], text);
  ls_object_store_pointer (self, props[PROP_FRAMES], frames);
  g_object_thaw_notify (G_OBJECT (self));
  ls_object_end (self);
}

static void
compose (LsPage *self, GPtrArray *drawing, const LsText *text)
{
  GPtrArray *old_drawing = ls_page_get_drawing (self);
  gboolean same_text = text == ls_page_get_text (self);
  g_autoptr (GPtrArray) frames = ls_image_array_new ();

  for (guint i = 0; i < drawing->len; i++)
    if (same_text && i < old_drawing->len && old_drawing->pdata[i] == drawing->pdata[i])
      g_ptr_array_add (frames, g_object_ref (ls_page_get_frame (self, i)));
    else
      g_ptr_array_add (frames, ls_text_compose (text, drawing->pdata[i]));
  ls_page_set_layers (self, drawing, text, frames);
}

void
ls_page_set_drawing (LsPage *self, GPtrArray *drawing)
{
  g_return_if_fail (drawing != NULL && drawing->len > 0);

  if (drawing != ls_page_get_drawing (self))
    compose (self, drawing, ls_page_get_text (self));
}

void
ls_page_set_drawing_frame (LsPage *self, guint index, LsImage *image)
{
  g_autoptr (GPtrArray) drawing = ls_image_array_copy (ls_page_get_drawing (self));

  g_return_if_fail (index < drawing->len);

  if (ls_image_equal (drawing->pdata[index], image))
    return;
  g_object_unref (drawing->pdata[index]);
  drawing->pdata[index] = g_object_ref (image);
  ls_page_set_drawing (self, drawing);
}

void
ls_page_set_text (LsPage *self, const LsText *text)
{
  if (text != ls_page_get_text (self))
    compose (self, ls_page_get_drawing (self), text);
}

LsLight
ls_page_get_light (LsPage *self)
{
  LsBacklight *backlight = g_value_get_object (ls_object_peek (self, props[PROP_BACKLIGHT]));

  return backlight != NULL ? ls_backlight_get_light (backlight) : LS_LIGHT_STEADY (LS_COLOR_WHITE);
}

void
ls_page_set_light (LsPage *self, LsLight light)
{
  g_autoptr (LsBacklight) backlight = NULL;

  if (ls_light_equal (light, ls_page_get_light (self)))
    return;
  backlight = ls_backlight_new (light);
  ls_object_store_pointer (self, props[PROP_BACKLIGHT], backlight);
}

LsAction *
ls_page_get_action (LsPage *self, LsTrigger trigger)
{
  return g_value_get_object (ls_object_peek (self, props[PROP_PRESS + trigger]));
}
void
ls_page_set_action (LsPage *self, LsTrigger trigger, LsAction *action)
{
  ls_object_store_pointer (self, props[PROP_PRESS + trigger], action);
}
guint
ls_page_get_frame_ms (LsPage *self)
{
  return g_value_get_uint (ls_object_peek (self, props[PROP_FRAME_MS]));
}
void
ls_page_set_frame_ms (LsPage *self, guint frame_ms)
{
  ls_object_store_uint (self, props[PROP_FRAME_MS], frame_ms);
}

guint
ls_page_get_hold_ms (LsPage *self)
{
  return g_value_get_uint (ls_object_peek (self, props[PROP_HOLD_MS]));
}

void
ls_page_set_hold_ms (LsPage *self, guint hold_ms)
{
  ls_object_store_uint (self, props[PROP_HOLD_MS], hold_ms);
}

guint
ls_page_get_wanted_ms (LsPage *self)
{
  guint frame_ms = ls_page_get_frame_ms (self);

  if (ls_page_get_frames (self)->len == 1 && ls_page_get_action (self, LS_TRIGGER_TIMER) == NULL)
    return 0;
  return frame_ms != 0 ? frame_ms : LS_PAGE_DEFAULT_FRAME_MS;
}

guint
ls_page_get_timer_factor (LsPage *self)
{
  return g_value_get_uint (ls_object_peek (self, props[PROP_TIMER_FACTOR]));
}

void
ls_page_set_timer_factor (LsPage *self, guint factor)
{
  ls_object_store_uint (self, props[PROP_TIMER_FACTOR], factor);
}

LsAddress
ls_page_get_address (LsPage *self)
{
  return g_value_get_uint (ls_object_peek (self, props[PROP_ADDRESS]));
}
void
ls_page_set_address (LsPage *self, LsAddress address)
{
  ls_object_store_uint (self, props[PROP_ADDRESS], address);
}
LsAddress
ls_page_get_assigned (LsPage *self)
{
  return g_value_get_uint (ls_object_peek (self, props[PROP_ASSIGNED]));
}
void
ls_page_set_assigned (LsPage *self, LsAddress address)
{
  ls_object_store_uint (self, props[PROP_ASSIGNED], address);
}
GBytes *
ls_page_get_report (LsPage *self, LsReportKind kind)
{
  return g_value_get_boxed (ls_object_peek (self, props[PROP_PRESS_REPORT + kind]));
}

void
ls_page_set_report (LsPage *self, LsReportKind kind, GBytes *report)
{
  ls_object_store_pointer (self, props[PROP_PRESS_REPORT + kind],
                           report != NULL && g_bytes_get_size (report) > 0 ? report : NULL);
}

gboolean
ls_page_get_repeats (LsPage *self)
{
  return g_value_get_boolean (ls_object_peek (self, props[PROP_REPEATS]));
}
void
ls_page_set_repeats (LsPage *self, gboolean repeats)
{
  g_object_set (self, "repeats", repeats != FALSE, NULL);
}
LsBrightnessStep
ls_page_get_brightness_step (LsPage *self)
{
  return g_value_get_int (ls_object_peek (self, props[PROP_BRIGHTNESS_STEP]));
}
void
ls_page_set_brightness_step (LsPage *self, LsBrightnessStep step)
{
  g_object_set (self, "brightness-step", step, NULL);
}

LsStyle *
ls_page_get_style (LsPage *self)
{
  return g_value_get_object (ls_object_peek (self, props[PROP_STYLE]));
}
void
ls_page_set_style (LsPage *self, LsStyle *style)
{
  ls_object_store_pointer (self, props[PROP_STYLE], style);
}

gboolean
ls_page_get_parted (LsPage *self)
{
  return g_value_get_boolean (ls_object_peek (self, props[PROP_PARTED]));
}
void
ls_page_set_parted (LsPage *self, gboolean parted)
{
  g_object_set (self, "parted", parted != FALSE, NULL);
}

gboolean
ls_page_get_confirms (LsPage *self)
{
  return g_value_get_boolean (ls_object_peek (self, props[PROP_CONFIRMS]));
}
void
ls_page_set_confirms (LsPage *self, gboolean confirms)
{
  g_object_set (self, "confirms", confirms != FALSE, NULL);
}

static void
ls_page_class_init (LsPageClass *klass)
{
  props[PROP_DRAWING] = g_param_spec_boxed ("drawing", NULL, NULL, G_TYPE_PTR_ARRAY, LS_READ_ONLY);
  props[PROP_TEXT] = g_param_spec_boxed ("text", NULL, NULL, LS_TYPE_TEXT, LS_READ_ONLY);
  props[PROP_FRAMES] = g_param_spec_boxed ("frames", NULL, NULL, G_TYPE_PTR_ARRAY, LS_READ_ONLY);
  props[PROP_BACKLIGHT] =
      g_param_spec_object ("backlight", NULL, NULL, LS_TYPE_BACKLIGHT, LS_STORED);
  props[PROP_PRESS] = g_param_spec_object ("press", NULL, NULL, LS_TYPE_ACTION, LS_STORED);
  props[PROP_AFTER] = g_param_spec_object ("after", NULL, NULL, LS_TYPE_ACTION, LS_STORED);
  props[PROP_PRESS_TOP] = g_param_spec_object ("press-top", NULL, NULL, LS_TYPE_ACTION, LS_STORED);
  props[PROP_PRESS_BOTTOM] =
      g_param_spec_object ("press-bottom", NULL, NULL, LS_TYPE_ACTION, LS_STORED);
  props[PROP_HOLD] = g_param_spec_object ("hold", NULL, NULL, LS_TYPE_ACTION, LS_STORED);
  props[PROP_HOLD_MS] = g_param_spec_uint ("hold-ms", NULL, NULL, 1, LS_PAGE_MAX_HOLD_MS,
                                           LS_PAGE_DEFAULT_HOLD_MS, LS_STORED);
  props[PROP_FRAME_MS] =
      g_param_spec_uint ("frame-ms", NULL, NULL, 0, LS_PAGE_MAX_FRAME_MS, 0, LS_STORED);
  props[PROP_TIMER_FACTOR] =
      g_param_spec_uint ("timer-factor", NULL, NULL, 0, G_MAXUINT8, 0, LS_STORED);
  props[PROP_ADDRESS] = g_param_spec_uint ("address", NULL, NULL, 0, G_MAXUINT, 0, LS_STORED);
  props[PROP_ASSIGNED] = g_param_spec_uint ("assigned", NULL, NULL, 0, G_MAXUINT, 0, LS_STORED);
  props[PROP_PRESS_REPORT] =
      g_param_spec_boxed ("press-report", NULL, NULL, G_TYPE_BYTES, LS_STORED);
  props[PROP_RELEASE_REPORT] =
      g_param_spec_boxed ("release-report", NULL, NULL, G_TYPE_BYTES, LS_STORED);
  props[PROP_REPEATS] = g_param_spec_boolean ("repeats", NULL, NULL, FALSE, LS_STORED);
  props[PROP_BRIGHTNESS_STEP] = g_param_spec_int ("brightness-step", NULL, NULL, LS_BRIGHTNESS_DOWN,
                                                  LS_BRIGHTNESS_UP, LS_BRIGHTNESS_KEEP, LS_STORED);
  props[PROP_STYLE] = g_param_spec_object ("style", NULL, NULL, LS_TYPE_STYLE, LS_STORED);
  props[PROP_PARTED] = g_param_spec_boolean ("parted", NULL, NULL, FALSE, LS_STORED);
  props[PROP_CONFIRMS] = g_param_spec_boolean ("confirms", NULL, NULL, FALSE, LS_STORED);
  ls_object_class_store (LS_OBJECT_CLASS (klass), props, N_PROPS);
}

static void
ls_page_init (LsPage *self)
{
}

void
ls_page_keep_first_frame (LsPage *page)
{
  g_autoptr (GPtrArray) first = ls_image_array_new ();

  g_ptr_array_add (first, g_object_ref (ls_page_get_drawing (page)->pdata[0]));
  ls_page_set_drawing (page, first);
}
