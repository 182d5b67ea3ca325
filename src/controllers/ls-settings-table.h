/* For writing a controller's table of settings, and reading a project's values by key. */
#pragma once

#include <glib/gi18n.h>

#include "controllers/ls-controller.h"
#include "model/ls-project.h"

#define LS_FLAG_SETTING(key, group, label, hint, fallback)                                         \
  {                                                                                                \
    key, LS_SETTING_FLAG, group, label, hint, fallback, 0, 1, 1                                    \
  }
#define LS_NUMBER_SETTING(key, group, label, hint, fallback, minimum, maximum)                     \
  {                                                                                                \
    key, LS_SETTING_NUMBER, group, label, hint, fallback, minimum, maximum, 1                      \
  }
#define LS_TIME_SETTING(key, group, label, hint, fallback, minimum, maximum, step)                 \
  {                                                                                                \
    key, LS_SETTING_NUMBER, group, label, hint, fallback, minimum, maximum, step, N_ ("ms")        \
  }
#define LS_CHOICE_SETTING(key, group, label, hint, fallback, list)                                 \
  {                                                                                                \
    key, LS_SETTING_CHOICE, group, label, hint, fallback, .choices = (list)                        \
  }

#define LS_DATA_VERSION_SETTING                                                                    \
  LS_NUMBER_SETTING (                                                                              \
      "data_version", N_ ("Host"), N_ ("Data version"),                                            \
      N_ ("A number that host software can read back. With 0, it is a checksum of the project."),  \
      0, 0, 255)

/* @key must be in the table of the project's controller. */
static inline const LsSettingSpec *
ls_project_find_setting (LsProject *project, const char *key)
{
  return ls_controller_find_setting (ls_project_get_controller (project), key);
}

static inline int
ls_project_get_setting (LsProject *project, const char *key)
{
  const LsSettingSpec *spec = ls_project_find_setting (project, key);
  int value = ls_settings_get (ls_project_get_settings (project), spec);

  return spec->type == LS_SETTING_NUMBER ? CLAMP (value, spec->minimum, spec->maximum) : value;
}

/* Leaves a value that is the setting's fallback unset. */
static inline void
ls_project_put_setting (LsProject *project, const char *key, int value)
{
  const LsSettingSpec *spec = ls_project_find_setting (project, key);

  if (value == spec->fallback)
    ls_settings_unset (ls_project_get_settings (project), key);
  else
    ls_settings_set (ls_project_get_settings (project), spec, value);
}
