#include "model/ls-object.h"

#include "model/ls-object-private.h"

typedef struct
{
  GValue *values; /* by property id */
  guint n_values;
  LsHistory *history;
  LsList *list; /* that it is in; borrowed */
} LsObjectPrivate;

enum
{
  PROP_NAME = 1,
  PROP_EXTRA,
  N_PROPS
};
G_STATIC_ASSERT (N_PROPS == LS_OBJECT_FIRST_PROP);

static GParamSpec *props[N_PROPS];

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (LsObject, ls_object, G_TYPE_OBJECT)

static GValue *
get_slot (gpointer self, GParamSpec *spec)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (self);

  return &priv->values[spec->param_id];
}

const GValue *
ls_object_peek (gpointer self, GParamSpec *spec)
{
  return get_slot (self, spec);
}

static void
swap (LsChange *change)
{
  LsObject *self = LS_OBJECT (change->target);
  LsObjectPrivate *priv = ls_object_get_instance_private (self);
  GValue *slot = get_slot (self, change->spec);
  GValue present = *slot;

  *slot = change->other;
  change->other = present;
  if (change->spec == props[PROP_NAME] && priv->list != NULL)
    ls_list_rename (priv->list, self, g_value_get_string (&change->other));
}

void
ls_object_flip (LsChange *change)
{
  swap (change);
  g_object_notify_by_pspec (change->target, change->spec);
}

void
ls_object_begin (gpointer self)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (self);

  if (priv->history != NULL)
    ls_history_begin (priv->history, NULL);
}

void
ls_object_end (gpointer self)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (self);

  if (priv->history != NULL)
    ls_history_end (priv->history);
}

static gboolean
is_same (GParamSpec *spec, const GValue *a, const GValue *b)
{
  if (G_VALUE_HOLDS (a, G_TYPE_BYTES) && g_value_get_boxed (a) != NULL
      && g_value_get_boxed (b) != NULL)
    return g_bytes_equal (g_value_get_boxed (a), g_value_get_boxed (b));
  return g_param_values_cmp (spec, a, b) == 0;
}

/* Takes over @value. */
static void
store (gpointer self, GParamSpec *spec, GValue *value)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (self);
  LsChange change = { .target = self, .spec = spec, .other = *value };

  if (is_same (spec, get_slot (self, spec), value))
    {
      g_value_unset (value);
      return;
    }
  ls_object_begin (self);
  swap (&change);
  if (priv->history != NULL)
    ls_history_record (priv->history, &change);
  else
    g_value_unset (&change.other);
  g_object_notify_by_pspec (self, spec);
  ls_object_end (self);
}

void
ls_object_store_uint (gpointer self, GParamSpec *spec, guint number)
{
  GValue value = G_VALUE_INIT;

  g_value_set_uint (g_value_init (&value, G_TYPE_UINT), number);
  store (self, spec, &value);
}

void
ls_object_store_pointer (gpointer self, GParamSpec *spec, gconstpointer pointer)
{
  GValue value = G_VALUE_INIT;

  g_value_init (&value, spec->value_type);
  if (G_VALUE_HOLDS_OBJECT (&value))
    g_value_set_object (&value, (gpointer) pointer);
  else if (G_VALUE_HOLDS_BOXED (&value))
    g_value_set_boxed (&value, pointer);
  else if (G_VALUE_HOLDS_STRING (&value))
    g_value_set_string (&value, pointer);
  else if (G_VALUE_HOLDS_VARIANT (&value))
    g_value_set_variant (&value, (GVariant *) pointer);
  else
    g_value_set_pointer (&value, (gpointer) pointer);
  store (self, spec, &value);
}

const char *
ls_object_get_name (LsObject *self)
{
  return g_value_get_string (get_slot (self, props[PROP_NAME]));
}

void
ls_object_set_name (LsObject *self, const char *name)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (self);
  g_autofree char *free_name = NULL;

  g_return_if_fail (name != NULL && name[0] != '\0');

  if (priv->list != NULL && ls_list_find (priv->list, name) != self)
    name = free_name = ls_list_dup_free_name (priv->list, name);
  ls_object_store_pointer (self, props[PROP_NAME], name);
}

const char *
ls_object_get_extra (LsObject *self)
{
  return g_value_get_string (get_slot (self, props[PROP_EXTRA]));
}
void
ls_object_set_extra (LsObject *self, const char *extra)
{
  ls_object_store_pointer (self, props[PROP_EXTRA], extra);
}

gpointer
ls_object_clone (gpointer self)
{
  LsObject *clone = g_object_new (G_OBJECT_TYPE (self), NULL);
  LsObjectPrivate *from = ls_object_get_instance_private (self);
  LsObjectPrivate *to = ls_object_get_instance_private (clone);

  for (guint id = 1; id < from->n_values; id++)
    g_value_copy (&from->values[id], &to->values[id]);
  return clone;
}

void
ls_object_assign (gpointer self, gpointer model)
{
  LsObjectClass *klass = LS_OBJECT_GET_CLASS (self);

  /* Whoever hears of one value finds all of them in place. */
  ls_object_begin (self);
  g_object_freeze_notify (self);
  for (guint id = PROP_EXTRA; id < klass->n_specs; id++)
    {
      GParamSpec *spec = (id < N_PROPS ? props : klass->specs)[id];
      GValue copy = G_VALUE_INIT;

      g_value_copy (get_slot (model, spec), g_value_init (&copy, spec->value_type));
      store (self, spec, &copy);
    }
  g_object_thaw_notify (self);
  ls_object_end (self);
}

void
ls_object_adopt (gpointer self, LsHistory *history, LsList *list)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (self);

  g_set_object (&priv->history, history);
  priv->list = list;
}

static void
get_stored (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_copy (get_slot (object, spec), value);
}

static void
set_stored (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GValue copy = G_VALUE_INIT;

  if (spec == props[PROP_NAME])
    {
      ls_object_set_name (LS_OBJECT (object), g_value_get_string (value));
      return;
    }
  g_value_copy (value, g_value_init (&copy, spec->value_type));
  store (object, spec, &copy);
}

void
ls_object_class_store (LsObjectClass *klass, GParamSpec **specs, guint n_specs)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = get_stored;
  object_class->set_property = set_stored;
  klass->specs = specs;
  klass->n_specs = n_specs;
  for (guint id = LS_OBJECT_FIRST_PROP; id < n_specs; id++)
    g_object_class_install_property (object_class, id, specs[id]);
}

static void
ls_object_constructed (GObject *object)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (LS_OBJECT (object));
  LsObjectClass *klass = LS_OBJECT_GET_CLASS (object);

  G_OBJECT_CLASS (ls_object_parent_class)->constructed (object);
  priv->n_values = klass->n_specs;
  priv->values = g_new0 (GValue, priv->n_values);
  for (guint id = 1; id < priv->n_values; id++)
    {
      GParamSpec *spec = (id < N_PROPS ? props : klass->specs)[id];

      g_value_init (&priv->values[id], spec->value_type);
      if (G_IS_PARAM_SPEC_UINT (spec))
        g_value_set_uint (&priv->values[id], G_PARAM_SPEC_UINT (spec)->default_value);
    }
}

/* Pages point at each other in circles, which the project breaks by disposing of them. */
static void
ls_object_dispose (GObject *object)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (LS_OBJECT (object));

  g_clear_object (&priv->history);
  priv->list = NULL;
  for (guint id = N_PROPS; id < priv->n_values; id++)
    if (G_VALUE_HOLDS (&priv->values[id], LS_TYPE_ACTION))
      g_value_reset (&priv->values[id]);
  G_OBJECT_CLASS (ls_object_parent_class)->dispose (object);
}

static void
ls_object_finalize (GObject *object)
{
  LsObjectPrivate *priv = ls_object_get_instance_private (LS_OBJECT (object));

  for (guint id = 1; id < priv->n_values; id++)
    g_value_unset (&priv->values[id]);
  g_free (priv->values);
  G_OBJECT_CLASS (ls_object_parent_class)->finalize (object);
}

static void
ls_object_class_init (LsObjectClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->constructed = ls_object_constructed;
  object_class->dispose = ls_object_dispose;
  object_class->finalize = ls_object_finalize;
  object_class->get_property = get_stored;
  object_class->set_property = set_stored;
  props[PROP_NAME] = g_param_spec_string ("name", NULL, NULL, NULL, LS_STORED);
  props[PROP_EXTRA] = g_param_spec_string ("extra", NULL, NULL, NULL, LS_STORED);
  g_object_class_install_properties (object_class, N_PROPS, props);
}

static void
ls_object_init (LsObject *self)
{
}
