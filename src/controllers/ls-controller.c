#include "controllers/ls-controller.h"

#include <glib/gi18n.h>

#include "base/ls-color.h"
#include "base/ls-error.h"
#include "controllers/c1603/ls-c1603.h"
#include "controllers/c32/ls-c32.h"
#include "controllers/kit2/ls-kit2.h"
#include "controllers/kit7/ls-kit7.h"

static const LsController *const controllers[] = {
  &ls_c1603_controller, &ls_c3201_controller, &ls_c32g1_controller,
  &ls_kit2_controller,  &ls_kit7_controller,  &ls_kit7d_controller,
};

guint
ls_controller_count (void)
{
  return G_N_ELEMENTS (controllers);
}

const LsController *
ls_controller_get (guint index)
{
  g_return_val_if_fail (index < ls_controller_count (), NULL);
  return controllers[index];
}

const LsController *
ls_controller_find (const char *id, GError **error)
{
  for (guint i = 0; i < ls_controller_count (); i++)
    if (g_ascii_strcasecmp (controllers[i]->id, id) == 0)
      return controllers[i];

  g_autoptr (GString) ids = g_string_new (NULL);
  for (guint i = 0; i < ls_controller_count (); i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", controllers[i]->id);
  ls_fail (error, LS_ERROR_USAGE, _ ("There is no controller “%s”. Choose one of: %s."), id,
           ids->str);
  return NULL;
}

const LsSettingSpec *
ls_controller_find_setting (const LsController *self, const char *key)
{
  for (guint i = 0; i < self->n_settings; i++)
    if (g_str_equal (self->settings[i].key, key))
      return &self->settings[i];
  return NULL;
}

LsImage *
ls_controller_new_image (const LsController *self)
{
  return ls_image_new (self->pixels, self->width, self->height);
}

LsLight
ls_controller_fit_light (const LsController *self, LsLight light)
{
  if (self->n_colors == 0)
    return LS_LIGHT_STEADY (LS_COLOR_WHITE);
  return self->decode_light (self->encode_light (light));
}

guint
ls_controller_find_color (const LsController *self, LsColor color)
{
  guint best = 0;

  for (guint i = 1; i < self->n_colors; i++)
    if (ls_color_distance (self->colors[i], color) < ls_color_distance (self->colors[best], color))
      best = i;
  return best;
}
