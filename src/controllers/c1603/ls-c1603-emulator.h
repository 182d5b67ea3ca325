/* What the two halves of the emulator share: the running machine, and its commands. */
#pragma once

#include "controllers/c1603/ls-c1603-private.h"
#include "device/ls-emulator-protected.h"

#define LS_C1603_MAX_BRIGHTNESS 7

typedef enum
{
  LS_C1603_VARY_BAUD,
  LS_C1603_VARY_REBOOT_MS,
  LS_C1603_VARY_REBOOT_ACK,
  LS_C1603_VARY_OLD_NAME,
  LS_C1603_VARY_NO_VERSION,
  LS_C1603_VARY_RELOAD_REBOOTS,
  LS_C1603_VARY_RAW_COLUMN,
  LS_C1603_VARY_RESUME_INVERTED,
  LS_C1603_VARY_STILL_ADDRESS,
  LS_C1603_VARY_SHORT_TIMERS,
  LS_C1603_VARY_TIMER_PERCENT,
  LS_C1603_VARY_REPEAT_NEEDS_ADDRESS,
  LS_C1603_VARY_OPTIONS_BIT_5,
  LS_C1603_VARY_LONG_ATTRIBUTES,
  LS_C1603_VARY_LONG_START,
  LS_C1603_VARY_LONG_LIVE,
  LS_C1603_VARY_FIXED_UNIT_ID,
  LS_C1603_VARY_DROPS_SPARE_BITS,
  LS_C1603_VARY_BRIGHTNESS_LEVELS,
} LsC1603Variation;

/* Command 26 is a mode rather than one message: each option acts as it arrives. */
typedef enum
{
  LS_C1603_MODE_NORMAL,
  LS_C1603_MODE_OPTIONS,
  LS_C1603_MODE_UNIT_ID,
  LS_C1603_MODE_SERIAL,
} LsC1603Mode;

G_DECLARE_FINAL_TYPE (LsC1603Emulator, ls_c1603_emulator, LS, C1603_EMULATOR, LsEmulator)

struct _LsC1603Emulator
{
  LsEmulator base;

  /* These outlast a reboot. */
  int brightness;
  gboolean resets_at_boot;

  /* These are read from storage at boot. */
  guint n_switches;
  guint8 flag_a, flag_b, flag_c;
  guint8 rate;

  guint8 addresses[LS_C1603_SWITCHES];
  guint8 assigned[LS_C1603_SWITCHES]; /* the same, before any step of an animation */
  guint8 lights[LS_C1603_SWITCHES];
  gint64 boot_time, next_step, watchdog_due;
  struct
  {
    gint64 due;
    LsAddress address;
  } repeats[LS_C1603_SWITCHES];

  LsC1603Mode mode;
  guint8 chosen_rate;
  gint64 mode_due;
  struct
  {
    guint8 sw;
    gboolean down;
  } put_off[32]; /* switch activity during command 26 */
  guint n_put_off;

  gboolean selected, awaits_unit_id; /* multi-drop */
  gboolean paused;                   /* polling */
  guint8 held_back[256];
  guint n_held_back;
};

/* These obey polling. */
void ls_c1603_emulator_send (LsC1603Emulator *self, const guint8 *data, gsize length);
void ls_c1603_emulator_send_byte (LsC1603Emulator *self, guint8 byte);
void ls_c1603_emulator_send_hex (LsC1603Emulator *self, const guint8 *data, gsize length);

void ls_c1603_emulator_assign (LsC1603Emulator *self, guint sw, LsAddress address);
void ls_c1603_emulator_reload_lights (LsC1603Emulator *self);
void ls_c1603_emulator_step_brightness (LsC1603Emulator *self, int step);
/* Ends a command, or the mode of command 26. */
void ls_c1603_emulator_finish (LsC1603Emulator *self, gboolean success);
void ls_c1603_emulator_enter_mode (LsC1603Emulator *self, LsC1603Mode mode);

void ls_c1603_emulator_run_command (LsEmulator *emulator, LsScan *scan);
void ls_c1603_emulator_run_option (LsC1603Emulator *self, guint8 byte);
/* Command 27, from after its first byte. */
void ls_c1603_emulator_run_draw (LsC1603Emulator *self, LsScan *scan);
