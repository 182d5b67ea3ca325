/* What the parts of the emulator share: the running machine, its commands and its variants. */
#pragma once

#include "controllers/engkit/ls-engkit-block.h"
#include "device/ls-emulator-protected.h"

/* The manuals give no size for the receive buffer. */
#define LS_ENGKIT_LARGEST_BUFFER 512

typedef enum
{
  LS_ENGKIT_VARY_FIRMWARE,
  LS_ENGKIT_VARY_HALF_MS,
  LS_ENGKIT_VARY_ASCII_ADDRESSES,
  LS_ENGKIT_VARY_OLD_RELEASES,
  LS_ENGKIT_VARY_LAST_TARGETS,
  LS_ENGKIT_VARY_LOOP_STOPS,
  LS_ENGKIT_VARY_ZERO_IS_256,
  LS_ENGKIT_VARY_ERASE_MS,
  LS_ENGKIT_VARY_READS_RUN,
  LS_ENGKIT_VARY_REBOOT_MS,
  LS_ENGKIT_VARY_REBOOT_DONE,
  LS_ENGKIT_VARY_SHOW_ONLY,
  LS_ENGKIT_VARY_BUFFER,
  LS_ENGKIT_VARY_READ_AS_56,
  LS_ENGKIT_VARY_WIDE_ADDRESSES,
  LS_ENGKIT_VARY_LONG_SETUP,
  LS_ENGKIT_VARY_MIRRORED,
  LS_ENGKIT_VARY_INVERTED,
  LS_ENGKIT_VARY_LOW_BIT_FIRST,
  LS_ENGKIT_VARY_BICOLOR,
  LS_ENGKIT_VARY_LOW_BYTE_FIRST,
  LS_ENGKIT_VARY_RGB_TEXT,
  LS_ENGKIT_VARY_MEMORY_COLUMNS,
  LS_ENGKIT_VARY_COUNT_FIRST,
  LS_ENGKIT_VARY_SHOW_ONE_TYPE,
  LS_ENGKIT_VARY_ONE_ADDRESS,
  LS_ENGKIT_VARY_ROCKER_SETUP,
  LS_ENGKIT_VARY_NO_BUTTON,
  LS_ENGKIT_VARY_FAILED_ERASES,
  LS_ENGKIT_VARY_CORRUPT_IMAGES,
  LS_ENGKIT_N_VARIATIONS
} LsEngkitVariation;

typedef struct
{
  LsAddress start, current;
  /* The rest of the block of `start`. */
  LsAddress end;
  guint8 factors[2];
  LsAddress targets[LS_N_TRIGGERS][LS_ENGKIT_MAX_SWITCHES];

  LsLightCode light;
  gint64 timer_due;
  gboolean has_changed; /* and that is yet to be reported */
} LsEngkitLoop;

typedef struct
{
  LsEmulator base;

  LsEngkitLoop loops[LS_ENGKIT_MAX_SWITCHES];
  gboolean running; /* timers and blocks */
  gint64 booted_at;
  guint8 level;
  guint16 band_color, paper_color, ink_color;
  guint8 code, saved_code; /* of the kit: in force, and in the EEPROM */

  gboolean sends_done; /* of the command in hand */
  guint n_images_written, n_erases;

  /* What arrives during an erase. */
  gint64 erase_end;
  guint8 buffer[LS_ENGKIT_LARGEST_BUFFER];
  guint n_buffered;
} LsEngkitEmulator;

typedef struct
{
  LsEmulatorClass parent_class;

  const LsEngkitModel *model;
  LsEmulatorOption options[LS_ENGKIT_N_VARIATIONS + 1];
  int places[LS_ENGKIT_N_VARIATIONS]; /* in `options`; -1 for one that this kit lacks */
} LsEngkitEmulatorClass;

const LsEngkitModel *ls_engkit_emulator_get_model (LsEngkitEmulator *self);
/* Shows an address's legend and nothing more. */
void ls_engkit_emulator_display (LsEngkitEmulator *self, guint sw, LsAddress address);
/* As a jump does: with its block, and not at all where it has none. */
void ls_engkit_emulator_assign (LsEngkitEmulator *self, guint sw, LsAddress address);
void ls_engkit_emulator_report_changes (LsEngkitEmulator *self);

/* The variants. */
void ls_engkit_emulator_list_variants (LsEngkitEmulatorClass *klass);
/* 0 for one that this kit lacks. */
int ls_engkit_emulator_vary (LsEngkitEmulator *self, LsEngkitVariation variation);
#define LS_ENGKIT_VARY(self, name) ls_engkit_emulator_vary (self, LS_ENGKIT_VARY_##name)

/* The commands. */
void ls_engkit_emulator_run_command (LsEmulator *emulator, LsScan *scan);
void ls_engkit_emulator_end_command (LsEmulator *emulator, const LsScan *scan);
void ls_engkit_emulator_end_erase (LsEngkitEmulator *self);
void ls_engkit_emulator_send_hex (LsEngkitEmulator *self, const guint8 *data, gsize length);
/* The level in the block at 0000 of the rocker's own table, or the usual one. */
guint8 ls_engkit_emulator_read_rocker_level (LsEngkitEmulator *self);

/* The displays. */
void ls_engkit_emulator_load_pixels (LsEngkitEmulator *self, guint sw, LsAddress address);
/* The rest of a command 27 that only the OLED kits have. */
void ls_engkit_emulator_draw (LsEngkitEmulator *self, LsScan *scan, guint8 what);
