#include "controllers/ls-controllers.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "controllers/c1603/ls-c1603-probe.h"
#include "controllers/c1603/ls-c1603.h"
#include "controllers/c32/ls-c32-probe.h"
#include "controllers/c32/ls-c32.h"
#include "controllers/cuxx/ls-cuxx-probe.h"
#include "controllers/cuxx/ls-cuxx.h"
#include "controllers/engkit/ls-engkit-probe.h"
#include "controllers/engkit/ls-engkit.h"
#include "controllers/kit2/ls-kit2-probe.h"
#include "controllers/kit2/ls-kit2.h"
#include "controllers/kit7/ls-kit7-probe.h"
#include "controllers/kit7/ls-kit7.h"

static const LsController *const controllers[] = {
  &ls_c1603_controller,      &ls_c3201_controller,
  &ls_c32g1_controller,      &ls_kit2_controller,
  &ls_kit7_controller,       &ls_kit7d_controller,
  &ls_cuxx_controller,       &ls_engkit_5_controller,
  &ls_engkit_6_controller,   &ls_engkit_7ff_controller,
  &ls_engkit_7fs_controller, &ls_engkit_7ds_controller,
  &ls_engkit_8r_controller,  NULL,
};

static const LsProbeSteps *const probes[] = {
  &ls_c1603_probe, &ls_c32_probe,        &ls_kit2_probe,        &ls_kit7_probe,
  &ls_cuxx_probe,  &ls_engkit_lcd_probe, &ls_engkit_oled_probe,
};

const LsController *const *
ls_controllers_list (void)
{
  return controllers;
}

guint
ls_controllers_count (void)
{
  return G_N_ELEMENTS (controllers) - 1;
}

const LsController *
ls_controllers_get (guint index)
{
  g_return_val_if_fail (index < ls_controllers_count (), NULL);
  return controllers[index];
}

const LsController *
ls_controllers_find (const char *id, GError **error)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    if (g_ascii_strcasecmp (controllers[i]->id, id) == 0)
      return controllers[i];

  g_autoptr (GString) ids = g_string_new (NULL);
  for (guint i = 0; i < ls_controllers_count (); i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", controllers[i]->id);
  ls_error_set (error, LS_ERROR_USAGE, _ ("There is no controller “%s”. Choose one of: %s."), id,
                ids->str);
  return NULL;
}

guint
ls_controllers_get_max_switches (void)
{
  guint most = 0;

  for (guint i = 0; i < ls_controllers_count (); i++)
    most = MAX (most, controllers[i]->max_switches);
  return most;
}

const LsProbeSteps *
ls_controllers_get_probe (const LsController *controller)
{
  for (guint i = 0; i < G_N_ELEMENTS (probes); i++)
    if (probes[i]->driver == controller->driver)
      return probes[i];
  g_return_val_if_reached (NULL);
}
