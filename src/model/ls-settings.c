#include "model/ls-settings.h"

#include "model/ls-object-private.h"

struct _LsSettings
{
  LsObject parent_instance;
};

enum
{
  PROP_VALUES = LS_OBJECT_FIRST_PROP,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

G_DEFINE_FINAL_TYPE (LsSettings, ls_settings, LS_TYPE_OBJECT)

static GVariant *
get_values (LsSettings *self)
{
  return g_value_get_variant (ls_object_peek (self, props[PROP_VALUES]));
}

static GVariant *
look_up (LsSettings *self, const char *key)
{
  GVariant *values = get_values (self);

  return values != NULL ? g_variant_lookup_value (values, key, NULL) : NULL;
}

/* @floating is NULL to remove the key. */
static void
put (LsSettings *self, const char *key, GVariant *floating)
{
  g_autoptr (GVariant) value = floating != NULL ? g_variant_ref_sink (floating) : NULL;
  g_autoptr (GVariant) old = look_up (self, key);
  g_auto (GVariantDict) values = G_VARIANT_DICT_INIT (get_values (self));

  if (old == value || (old != NULL && value != NULL && g_variant_equal (old, value)))
    return;
  if (value != NULL)
    g_variant_dict_insert_value (&values, key, value);
  else
    g_variant_dict_remove (&values, key);
  ls_object_store_pointer (self, props[PROP_VALUES], g_variant_dict_end (&values));
}

gboolean
ls_settings_has (LsSettings *self, const char *key)
{
  g_autoptr (GVariant) value = look_up (self, key);

  return value != NULL;
}

int
ls_settings_get (LsSettings *self, const LsSettingSpec *spec)
{
  g_autoptr (GVariant) value = look_up (self, spec->key);

  return value != NULL ? g_variant_get_int32 (value) : spec->fallback;
}

void
ls_settings_set (LsSettings *self, const LsSettingSpec *spec, int value)
{
  put (self, spec->key, g_variant_new_int32 (value));
}
void
ls_settings_unset (LsSettings *self, const char *key)
{
  put (self, key, NULL);
}

static char *
dup_report_key (guint sw, LsReportKind kind)
{
  return g_strdup_printf ("report %u %u", sw, kind);
}

GBytes *
ls_settings_dup_report (LsSettings *self, guint sw, LsReportKind kind)
{
  g_autofree char *key = dup_report_key (sw, kind);
  g_autoptr (GVariant) value = look_up (self, key);

  return value != NULL ? g_variant_get_data_as_bytes (value) : NULL;
}

void
ls_settings_set_report (LsSettings *self, guint sw, LsReportKind kind, GBytes *report)
{
  g_autofree char *key = dup_report_key (sw, kind);
  gboolean empty = report == NULL || g_bytes_get_size (report) == 0;

  put (self, key,
       empty ? NULL : g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, report, TRUE));
}

static void
ls_settings_class_init (LsSettingsClass *klass)
{
  props[PROP_VALUES] =
      g_param_spec_variant ("values", NULL, NULL, G_VARIANT_TYPE_VARDICT, NULL, LS_READ_ONLY);
  ls_object_class_store (LS_OBJECT_CLASS (klass), props, N_PROPS);
}

static void
ls_settings_init (LsSettings *self)
{
}
