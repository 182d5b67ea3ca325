#include "model/ls-backlight.h"

#include "model/ls-object-private.h"

struct _LsBacklight
{
  GObject parent_instance;

  LsLight light;
};

typedef enum
{
  PROP_COLOR = 1,
  PROP_BLINK,
  PROP_BLINKS,
  PROP_INVERSE,
  N_PROPS
} Prop;

G_DEFINE_FINAL_TYPE (LsBacklight, ls_backlight, G_TYPE_OBJECT)

LsBacklight *
ls_backlight_new (LsLight light)
{
  LsBacklight *self = g_object_new (LS_TYPE_BACKLIGHT, NULL);

  self->light = light;
  return self;
}

LsLight
ls_backlight_get_light (LsBacklight *self)
{
  return self->light;
}

static void
ls_backlight_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  LsLight light = LS_BACKLIGHT (object)->light;

  if (id == PROP_COLOR || id == PROP_BLINK)
    g_value_set_uint (value, id == PROP_COLOR ? light.color : light.blink);
  else
    g_value_set_boolean (value, id == PROP_BLINKS ? light.blinks : light.inverse);
}

static void
ls_backlight_class_init (LsBacklightClass *klass)
{
  static GParamSpec *props[N_PROPS];

  G_OBJECT_CLASS (klass)->get_property = ls_backlight_get_property;
  props[PROP_COLOR] = g_param_spec_uint ("color", NULL, NULL, 0, LS_COLOR_WHITE, 0, LS_READ_ONLY);
  props[PROP_BLINK] = g_param_spec_uint ("blink", NULL, NULL, 0, LS_COLOR_WHITE, 0, LS_READ_ONLY);
  props[PROP_BLINKS] = g_param_spec_boolean ("blinks", NULL, NULL, FALSE, LS_READ_ONLY);
  props[PROP_INVERSE] = g_param_spec_boolean ("inverse", NULL, NULL, FALSE, LS_READ_ONLY);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
}

static void
ls_backlight_init (LsBacklight *self)
{
}
