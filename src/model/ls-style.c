#include "model/ls-style.h"

#include "model/ls-object-private.h"

struct _LsStyle
{
  LsObject parent_instance;
};

enum
{
  PROP_LOOK = LS_OBJECT_FIRST_PROP,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

G_DEFINE_FINAL_TYPE (LsStyle, ls_style, LS_TYPE_OBJECT)

static gpointer
copy_look (gpointer look)
{
  LsLook *copy = g_memdup2 (look, sizeof *copy);

  copy->font = g_strdup (copy->font);
  return copy;
}

static void
free_look (gpointer look)
{
  g_free ((char *) ((LsLook *) look)->font);
  g_free (look);
}

LsStyle *
ls_style_new (const char *name, const LsLook *look)
{
  LsStyle *self = g_object_new (LS_TYPE_STYLE, NULL);

  ls_object_set_name (LS_OBJECT (self), name);
  ls_style_set_look (self, look);
  return self;
}

const char *
ls_style_get_name (LsStyle *self)
{
  return ls_object_get_name (LS_OBJECT (self));
}

const LsLook *
ls_style_get_look (LsStyle *self)
{
  return g_value_get_boxed (ls_object_peek (self, props[PROP_LOOK]));
}

void
ls_style_set_look (LsStyle *self, const LsLook *look)
{
  g_return_if_fail (look != NULL);

  ls_object_store_pointer (self, props[PROP_LOOK], look);
}

static void
ls_style_class_init (LsStyleClass *klass)
{
  GType look_type = g_boxed_type_register_static ("LsLook", copy_look, free_look);

  props[PROP_LOOK] = g_param_spec_boxed ("look", NULL, NULL, look_type, LS_READ_ONLY);
  ls_object_class_store (LS_OBJECT_CLASS (klass), props, N_PROPS);
}

static void
ls_style_init (LsStyle *self)
{
}
