/* What a controller can do. Code outside src/controllers asks these questions, never for the id. */
#pragma once

#include "model/ls-backlight.h"
#include "model/ls-display.h"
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
  LS_CAN_HOLD = 1 << 7, /* a `hold` action */
} LsCapabilities;

/* How it can show a value without writing flash or EEPROM. */
typedef enum
{
  LS_LIVE_NONE,
  LS_LIVE_PICTURES,   /* it takes any picture straight to a switch */
  LS_LIVE_CELLS,      /* it draws characters anywhere over a legend: see ls-cells.h */
  LS_LIVE_WHOLE_TEXT, /* it replaces a legend with rows of characters, 9x12 or 6x8 */
} LsLiveWay;

/* One of the controller's user fonts. */
typedef struct
{
  const char *id;            /* the name of the project's LsFont, such as "5x7" */
  int width, height;         /* the pixels of a glyph that are stored */
  int box_width, box_height; /* the pitch on the display */
  guint first_code, last_code;
  int first_bit; /* which bit of a stored row is its leftmost pixel */
} LsFontSlot;

/* A flag byte as it will be stored, for showing beside the settings. */
typedef struct
{
  const char *label; /* N_() */
  guint8 value;
} LsFlagByte;

typedef enum
{
  LS_SWITCH_PUSHBUTTON, /* the middle contact alone */
  LS_SWITCH_ROCKER,     /* all three */
} LsSwitchKind;

/* What is fitted at one place of a panel. */
typedef struct
{
  LsDisplay display;
  LsSwitchKind kind;
} LsSwitchSpec;

/* The fields of a controller whose switches are all one pushbutton, given its display. */
#define LS_PUSHBUTTONS(...)                                                                        \
  .switches = &(const LsSwitchSpec){ __VA_ARGS__, LS_SWITCH_PUSHBUTTON }, .n_switch_specs = 1

/* How NKK's workbook spells a backlight code. */
typedef enum
{
  LS_LIGHT_AS_BYTE,
  LS_LIGHT_AS_DIGITS, /* a cell for OFF, the high digit, and one for ON */
  LS_LIGHT_AS_PAIR,   /* two bytes, for ON and for OFF; one alone stands for both */
} LsLightSpelling;

/* Where a controller stands in NKK's catalogue, for grouping a choice of them. */
typedef enum
{
  LS_RANGE_EARLIER,
  LS_RANGE_CURRENT, /* a controller for products, sold today */
  LS_RANGE_KIT,     /* a kit to start with, sold today */
  LS_N_RANGES,
} LsProductRange;

typedef struct _LsCompiler LsCompiler;
typedef struct _LsDriver LsDriver;
typedef struct _LsStorage LsStorage;

struct _LsController
{
  const char *id;   /* "is-c1603" */
  const char *name; /* "IS-C1603" */
  LsProductRange range;
  LsCapabilities can;
  gboolean needs_host; /* it runs no actions, so its projects are always hosted */
  LsLiveWay live;
  guint min_switches, max_switches;
  guint board_side; /* where switches are numbered by square boards, those along one; or 0 */
  LsAddress max_address;
  int address_digits; /* hex digits in an address */

  /* From the first switch on. The last row stands for all the rest. They have at most two sizes of
   * display between them. */
  const LsSwitchSpec *switches;
  guint n_switch_specs;

  /* The steady backlight colours; none where the display lights itself, and then no functions. */
  const LsColor *colors;
  guint n_colors;
  LsLightCode (*encode_light) (LsLight light); /* the nearest code */
  LsLight (*decode_light) (LsLightCode code);
  LsLightSpelling light_spelling;

  const LsSettingSpec *settings;
  guint n_settings;
  GArray *(*list_flag_bytes) (LsProject *project); /* of LsFlagByte; may be NULL */
  const LsFontSlot *fonts;                         /* the small one, then the large one */
  guint n_fonts;
  guint max_report_length;

  const guint *bauds; /* the factory rate first; ends with 0 */
  /* Fits a project that comes from another controller to the limits that the row cannot state.
   * May be NULL. */
  void (*adapt) (LsProject *project, GPtrArray *losses);

  /* The family's parts, reached through ls-entry.h, ls-compile.h, ls-emulator.h and ls-driver.h. */
  const LsStorage *storage;
  void (*compile) (LsCompiler *compiler);
  GType (*get_emulator_type) (void);
  const LsDriver *driver;
};

const LsSettingSpec *ls_controller_find_setting (const LsController *self, const char *key);

const LsDisplay *ls_controller_get_display (const LsController *self, guint sw);
gboolean ls_controller_has_contact (const LsController *self, guint sw, LsContact contact);
/* The first switch's, for a legend that is meant for no switch in particular. */
const LsDisplay *ls_controller_get_main_display (const LsController *self);
/* The one that takes other legends than the main one, or NULL. */
const LsDisplay *ls_controller_get_other_display (const LsController *self);
/* The first that takes @legend, if only sideways; for any other, and for NULL, the main one. */
const LsDisplay *ls_controller_find_display (const LsController *self, LsImage *legend);

/* @light as the controller will show it. */
LsLight ls_controller_fit_light (const LsController *self, LsLight light);
/* The hex digits in a backlight code. */
int ls_controller_count_light_digits (const LsController *self);
/* The index in `colors` of the one nearest to @color. */
guint ls_controller_find_color (const LsController *self, LsColor color);
