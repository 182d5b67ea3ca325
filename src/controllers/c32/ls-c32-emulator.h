/* What the two halves of the emulator share: the running machine, and its commands. */
#pragma once

#include "controllers/c32/ls-c32-private.h"
#include "device/ls-erasing.h"

#define LS_C32_MAX_IMAGE_SIZE 256

typedef enum
{
  LS_C32_VARY_REBOOT_MS,
  LS_C32_VARY_ERASE_MS,
  LS_C32_VARY_BUSY,
  LS_C32_VARY_VERSION_DONE,
  LS_C32_VARY_MIRRORED,
  LS_C32_VARY_FIRMWARE,
  LS_C32_VARY_ALL_ADDRESSES,
  LS_C32_VARY_SHOW_LIGHTS,
  LS_C32_VARY_KEEPS_SETTINGS,
  LS_C32_VARY_ACT_ON_RELEASE,
  LS_C32_VARY_MASK_ROTATED,
  LS_C32_VARY_GAP_MS,
  LS_C32_VARY_DROPS_SPARE_BITS,
  LS_C32_VARY_REBOOT_DROPS_USB,
} LsC32Variation;

G_DECLARE_FINAL_TYPE (LsC32Emulator, ls_c32_emulator, LS, C32_EMULATOR, LsEmulator)

struct _LsC32Emulator
{
  LsEmulator base;

  LsAddress addresses[LS_C32_SWITCHES];
  guint8 codes[LS_C32_SWITCHES];
  LsLight lights[LS_C32_SWITCHES];
  guint8 brightness;
  gboolean has_blink;
  LsBlink blink;

  LsErasing erasing;

  /* Of the command in hand. */
  gboolean acknowledged;
  gboolean sends_done;
  LsRefusal fault; /* what a bad scan is called */

  /* What comes on the heels of a finished or a dropped command is ignored. */
  gboolean ignoring;
  gint64 last_byte_time;
  guint last_delivery;
};

gboolean ls_c32_emulator_is_c3201 (LsC32Emulator *self);
void ls_c32_emulator_load_image (LsC32Emulator *self, guint sw, LsAddress address);
void ls_c32_emulator_load_light (LsC32Emulator *self, guint sw, LsAddress address);
void ls_c32_emulator_set_light (LsC32Emulator *self, guint sw, guint8 code);
void ls_c32_emulator_set_blink (LsC32Emulator *self, const guint8 times[LS_C32_BLINK_SIZE]);
void ls_c32_emulator_acknowledge (LsC32Emulator *self);
void ls_c32_emulator_begin_erase (LsC32Emulator *self, gint64 duration);
void ls_c32_emulator_send_hex (LsC32Emulator *self, guint value, guint n_digits);

void ls_c32_emulator_run_command (LsEmulator *emulator, LsScan *scan);
