#include "model/ls-image.h"

#include "base/ls-color.h"

struct _LsImage
{
  GObject parent_instance;

  LsPixelKind kind;
  int width;
  int height;
  guint8 *data; /* all zeros is blank, in both kinds */
};

enum
{
  PROP_WIDTH = 1,
  PROP_HEIGHT,
  N_PROPS
};

G_DEFINE_FINAL_TYPE (LsImage, ls_image, G_TYPE_OBJECT)

static gsize
get_length (LsImage *self)
{
  return (gsize) self->width * self->height * (self->kind == LS_PIXELS_MONO ? 1 : 3);
}

LsImage *
ls_image_new (LsPixelKind kind, int width, int height)
{
  LsImage *self;

  g_return_val_if_fail (width > 0 && height > 0, NULL);

  self = g_object_new (LS_TYPE_IMAGE, NULL);
  self->kind = kind;
  self->width = width;
  self->height = height;
  self->data = g_malloc0 (get_length (self));
  return self;
}

LsImage *
ls_image_copy (LsImage *self)
{
  LsImage *copy = ls_image_new (self->kind, self->width, self->height);

  memcpy (copy->data, self->data, get_length (self));
  return copy;
}

LsPixelKind
ls_image_get_kind (LsImage *self)
{
  return self->kind;
}
int
ls_image_get_width (LsImage *self)
{
  return self->width;
}
int
ls_image_get_height (LsImage *self)
{
  return self->height;
}
LsColor
ls_image_get_paper (LsImage *self)
{
  return self->kind == LS_PIXELS_MONO ? LS_COLOR_WHITE : LS_COLOR_BLACK;
}
LsColor
ls_image_get_ink (LsImage *self)
{
  return self->kind == LS_PIXELS_MONO ? LS_COLOR_BLACK : LS_COLOR_WHITE;
}

static guint8 *
find_pixel (LsImage *self, int x, int y)
{
  if (x < 0 || y < 0 || x >= self->width || y >= self->height)
    return NULL;
  return self->data + ((gsize) y * self->width + x) * (self->kind == LS_PIXELS_MONO ? 1 : 3);
}

LsColor
ls_image_get_pixel (LsImage *self, int x, int y)
{
  const guint8 *pixel = find_pixel (self, x, y);

  if (pixel == NULL)
    return ls_image_get_paper (self);
  if (self->kind == LS_PIXELS_MONO)
    return *pixel != 0 ? LS_COLOR_BLACK : LS_COLOR_WHITE;
  return ls_color_rgb (pixel[0], pixel[1], pixel[2]);
}

void
ls_image_set_pixel (LsImage *self, int x, int y, LsColor color)
{
  guint8 *pixel = find_pixel (self, x, y);

  if (pixel == NULL)
    return;
  if (self->kind == LS_PIXELS_MONO)
    {
      *pixel = ls_color_luma (color) < 128;
      return;
    }
  pixel[0] = ls_color_red (color);
  pixel[1] = ls_color_green (color);
  pixel[2] = ls_color_blue (color);
}

guint8 *
ls_image_get_data (LsImage *self, gsize *length)
{
  if (length != NULL)
    *length = get_length (self);
  return self->data;
}

gboolean
ls_image_equal (LsImage *self, LsImage *other)
{
  return self == other
         || (self->kind == other->kind && self->width == other->width
             && self->height == other->height
             && memcmp (self->data, other->data, get_length (self)) == 0);
}

gboolean
ls_image_is_blank (LsImage *self)
{
  return self->data[0] == 0 && memcmp (self->data, self->data + 1, get_length (self) - 1) == 0;
}

GPtrArray *
ls_image_array_new (void)
{
  return g_ptr_array_new_with_free_func (g_object_unref);
}

GPtrArray *
ls_image_array_copy (GPtrArray *frames)
{
  GPtrArray *copy = g_ptr_array_new_full (frames->len, g_object_unref);

  for (guint i = 0; i < frames->len; i++)
    g_ptr_array_add (copy, g_object_ref (frames->pdata[i]));
  return copy;
}

static void
ls_image_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  LsImage *self = LS_IMAGE (object);

  g_value_set_int (value, id == PROP_WIDTH ? self->width : self->height);
}

static void
ls_image_finalize (GObject *object)
{
  g_free (LS_IMAGE (object)->data);
  G_OBJECT_CLASS (ls_image_parent_class)->finalize (object);
}

static void
ls_image_class_init (LsImageClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = ls_image_get_property;
  object_class->finalize = ls_image_finalize;
  g_object_class_install_property (object_class, PROP_WIDTH,
                                   g_param_spec_int ("width", NULL, NULL, 0, G_MAXINT, 0, flags));
  g_object_class_install_property (object_class, PROP_HEIGHT,
                                   g_param_spec_int ("height", NULL, NULL, 0, G_MAXINT, 0, flags));
}

static void
ls_image_init (LsImage *self)
{
}
