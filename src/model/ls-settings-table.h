/* For writing a controller's table of settings. */
#pragma once

#include <glib/gi18n.h>

#include "model/ls-controller.h"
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
