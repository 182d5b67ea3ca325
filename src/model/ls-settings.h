/* The values of a controller's settings (controllers/ls-controller.h has their table), and the
 * report strings of its switches. Property: "values". */
#pragma once

#include "model/ls-object.h"

typedef enum
{
  LS_SETTING_FLAG,   /* 0 or 1; true or false in the file */
  LS_SETTING_NUMBER, /* from `minimum` to `maximum` */
  LS_SETTING_CHOICE, /* one of `choices`; its id in the file */
  LS_SETTING_COLOR,  /* an LsColor; #rrggbb in the file */
} LsSettingType;

typedef struct
{
  const char *id;
  const char *label;
  int value;
} LsSettingChoice;

/* One row of a controller's table. Text is marked with N_() and translated where it is shown. */
typedef struct
{
  const char *key; /* as in the file: lower_case */
  LsSettingType type;
  const char *group;
  const char *label;
  const char *hint; /* may be NULL */
  int fallback;     /* the value where the project sets none */
  int minimum, maximum, step;
  const char *unit;               /* may be NULL */
  const LsSettingChoice *choices; /* ends with a NULL id */
} LsSettingSpec;

#define LS_TYPE_SETTINGS (ls_settings_get_type ())
G_DECLARE_FINAL_TYPE (LsSettings, ls_settings, LS, SETTINGS, LsObject)

gboolean ls_settings_has (LsSettings *self, const char *key);
int ls_settings_get (LsSettings *self, const LsSettingSpec *spec);
void ls_settings_set (LsSettings *self, const LsSettingSpec *spec, int value);
void ls_settings_unset (LsSettings *self, const char *key);

/* NULL where there is none. */
GBytes *ls_settings_dup_report (LsSettings *self, guint sw, LsReportKind kind);
void ls_settings_set_report (LsSettings *self, guint sw, LsReportKind kind, GBytes *report);
