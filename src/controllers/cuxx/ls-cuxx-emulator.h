/* What the parts of the emulator share: the running machine, its commands and its drawing. */
#pragma once

#include "controllers/cuxx/ls-cuxx-private.h"
#include "device/ls-erasing.h"

typedef enum
{
  LS_CUXX_VARY_REBOOT_MS,
  LS_CUXX_VARY_REBOOT_DROPS_USB,
  LS_CUXX_VARY_ERASE_MS,
  LS_CUXX_VARY_FIRMWARE,
  LS_CUXX_VARY_SHORT_DONE,
  LS_CUXX_VARY_LIVE_30,
  LS_CUXX_VARY_BARE_SHOW,
  LS_CUXX_VARY_BARE_REPORTS,
  LS_CUXX_VARY_LIST_REPORTS,
  LS_CUXX_VARY_SMALL_FLASH,
  LS_CUXX_VARY_LEVELS,
  LS_CUXX_VARY_LOW_BYTE_FIRST,
  LS_CUXX_VARY_DATA_TIMEOUT_MS,
  LS_CUXX_VARY_STARTS_WHITE,
  LS_CUXX_VARY_BANK_MS,
  LS_CUXX_VARY_SHOW_BUSY,
  LS_CUXX_VARY_BUSY,
  LS_CUXX_VARY_LOOSE_ERASE,
  LS_CUXX_VARY_NO_CABLE,
} LsCuxxVariation;

G_DECLARE_FINAL_TYPE (LsCuxxEmulator, ls_cuxx_emulator, LS, CUXX_EMULATOR, LsEmulator)

struct _LsCuxxEmulator
{
  LsEmulator base;

  LsAddress addresses[LS_CUXX_SWITCHES]; /* that were last shown; drawing does not change them */
  guint8 brightness;
  guint16 text_color, text_paper, line_color;
  gboolean lists_reports;
  gboolean is_rebooting;
  gint64 bank_free_at[LS_CUXX_BANKS];
  LsErasing erasing;

  guint8 network[LS_CUXX_NETWORK_SIZE]; /* in its flash */

  /* Of the command in hand. */
  gboolean acknowledged;
  gboolean sends_done;
  gboolean is_dropped; /* its bank is busy */
  gboolean awaits_data;
  LsRefusal fault; /* what a bad scan is called */

  guint spent_delivery; /* what else came in it, after a command, is ignored */
};

void ls_cuxx_emulator_load (LsCuxxEmulator *self, guint sw, LsAddress address);
void ls_cuxx_emulator_acknowledge (LsCuxxEmulator *self);

/* These make a good scan bad. */
void ls_cuxx_emulator_refuse (LsCuxxEmulator *self, LsScan *scan, LsRefusal fault);
void ls_cuxx_emulator_expect (LsCuxxEmulator *self, LsScan *scan, guint8 byte);
/* The first switch of the bank that comes next. */
guint ls_cuxx_emulator_scan_bank (LsScan *scan);
/* Drops the command if the bank of @sw is busy. Returns whether the scan is still good. */
gboolean ls_cuxx_emulator_take_bank (LsCuxxEmulator *self, LsScan *scan, guint sw);
/* Has that bank work for as long as @n_pixels take it. */
void ls_cuxx_emulator_occupy_bank (LsCuxxEmulator *self, guint sw, guint n_pixels);
/* Says 61, and gives the data that follows its own time-out. */
void ls_cuxx_emulator_await_data (LsCuxxEmulator *self, LsScan *scan);

void ls_cuxx_emulator_run_command (LsEmulator *emulator, LsScan *scan);
void ls_cuxx_emulator_run_display (LsCuxxEmulator *self, LsScan *scan);
void ls_cuxx_emulator_run_live (LsCuxxEmulator *self, LsScan *scan);
