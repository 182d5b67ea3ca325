#include "model/ls-controller.h"

#include "base/ls-color.h"

const LsSettingSpec *
ls_controller_find_setting (const LsController *self, const char *key)
{
  for (guint i = 0; i < self->n_settings; i++)
    if (g_str_equal (self->settings[i].key, key))
      return &self->settings[i];
  return NULL;
}

static const LsSwitchSpec *
get_switch (const LsController *self, guint sw)
{
  return &self->switches[MIN (sw, self->n_switch_specs - 1)];
}

const LsDisplay *
ls_controller_get_display (const LsController *self, guint sw)
{
  return &get_switch (self, sw)->display;
}

gboolean
ls_controller_has_contact (const LsController *self, guint sw, LsContact contact)
{
  return contact == LS_CONTACT_MIDDLE || get_switch (self, sw)->kind == LS_SWITCH_ROCKER;
}

const LsDisplay *
ls_controller_get_main_display (const LsController *self)
{
  return ls_controller_get_display (self, 0);
}

const LsDisplay *
ls_controller_get_other_display (const LsController *self)
{
  for (guint sw = 1; sw < self->n_switch_specs; sw++)
    if (!ls_display_is_like (&self->switches[sw].display, &self->switches[0].display))
      return &self->switches[sw].display;
  return NULL;
}

const LsDisplay *
ls_controller_find_display (const LsController *self, LsImage *legend)
{
  for (guint sw = 0; legend != NULL && sw < self->n_switch_specs; sw++)
    if (ls_display_takes (ls_controller_get_display (self, sw), legend))
      return ls_controller_get_display (self, sw);
  for (guint sw = 0; legend != NULL && sw < self->n_switch_specs; sw++)
    {
      const LsDisplay *sideways = ls_display_get_sideways (ls_controller_get_display (self, sw));

      if (ls_display_takes (sideways, legend))
        return sideways;
    }
  return ls_controller_get_main_display (self);
}

LsLight
ls_controller_fit_light (const LsController *self, LsLight light)
{
  if (self->n_colors == 0)
    return LS_LIGHT_STEADY (LS_COLOR_WHITE);
  return self->decode_light (self->encode_light (light));
}

int
ls_controller_count_light_digits (const LsController *self)
{
  return self->light_spelling == LS_LIGHT_AS_PAIR ? 4 : 2;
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
