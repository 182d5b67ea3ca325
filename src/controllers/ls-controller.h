/* What a controller can do. Code outside this folder asks these questions, never for the id. */
#pragma once

#include "model/ls-backlight.h"
#include "model/ls-image.h"
#include "model/ls-settings.h"

typedef enum
{
  LS_CAN_BLINK = 1 << 0,
  LS_CAN_INVERSE = 1 << 1,
  LS_CAN_ANIMATE = 1 << 2,  /* several frames */
  LS_CAN_TIME_OUT = 1 << 3, /* an `after` action */
  LS_CAN_REPORT_STRINGS = 1 << 4,
  LS_CAN_STEP_BRIGHTNESS = 1 << 5,
  LS_CAN_READ_BACK = 1 << 6,
} LsCapabilities;

/* One of the controller's user fonts. */
typedef struct
{
  const char *id;              /* the name of the project's LsFont, such as "5x7" */
  int width, height;           /* the pixels of a glyph that are stored */
  int cell_width, cell_height; /* the pitch on the display */
  guint first_code, last_code;
  int first_bit; /* which bit of a stored row is its leftmost pixel */
} LsFontSlot;

typedef struct
{
  int x, y, width, height;
} LsRect;

/* A flag byte as it will be stored, for showing beside the settings. */
typedef struct
{
  const char *label; /* N_() */
  guint8 value;
} LsFlagByte;

typedef struct _LsCompiler LsCompiler;
typedef struct _LsDriver LsDriver;
typedef struct _LsLayout LsLayout;

struct _LsController
{
  const char *id;   /* "is-c1603" */
  const char *name; /* "IS-C1603" */
  LsCapabilities can;
  guint min_switches, max_switches;
  LsAddress max_address;
  int address_digits; /* hex digits in an address */

  LsPixelKind pixels;
  int width, height; /* of a stored legend */
  LsRect visible;    /* the part of it that the display shows */

  /* The steady backlight colours; none where the display lights itself, and then no functions. */
  const LsColor *colors;
  guint n_colors;
  guint8 (*encode_light) (LsLight light); /* the nearest code */
  LsLight (*decode_light) (guint8 code);

  const LsSettingSpec *settings;
  guint n_settings;
  GArray *(*list_flag_bytes) (LsProject *project); /* of LsFlagByte; may be NULL */
  const LsFontSlot *fonts;                         /* the small one, then the large one */
  guint n_fonts;
  guint max_report_length;

  const guint *bauds; /* the factory rate first; ends with 0 */

  /* The family's parts, reached through ls-entry.h, ls-compile.h, ls-emulator.h and ls-driver.h. */
  const LsLayout *layout;
  void (*compile) (LsCompiler *compiler);
  GType (*get_emulator_type) (void);
  const LsDriver *driver;
};

guint ls_controller_count (void);
const LsController *ls_controller_get (guint index);
/* Ignores case. The error, an LS_ERROR_USAGE, lists the ids. */
const LsController *ls_controller_find (const char *id, GError **error);

const LsSettingSpec *ls_controller_find_setting (const LsController *self, const char *key);
LsImage *ls_controller_new_image (const LsController *self);
/* @light as the controller will show it. */
LsLight ls_controller_fit_light (const LsController *self, LsLight light);
/* The index in `colors` of the one nearest to @color. */
guint ls_controller_find_color (const LsController *self, LsColor color);
