/* What the two halves of the emulator share: the running machine, and its commands. */
#pragma once

#include "controllers/kit7/ls-kit7-private.h"
#include "device/ls-emulator-protected.h"

/* The manual gives no size for the receive buffer. */
#define LS_KIT7_BUFFER_SIZE 1024
/* The first firmware with flow control and the drawing commands. */
#define LS_KIT7_NEW_FIRMWARE 26

typedef enum
{
  LS_KIT7_VARY_WRONG_MODE,
  LS_KIT7_VARY_FIRMWARE,
  LS_KIT7_VARY_SLOW_CARD,
  LS_KIT7_VARY_CARD_FAULTS,
  LS_KIT7_VARY_CORRUPT_IMAGES,
  LS_KIT7_VARY_VERSION_DONE,
  LS_KIT7_VARY_QUIET_PING,
  LS_KIT7_VARY_SPLASH_MS,
  LS_KIT7_VARY_OLD_NAME,
  LS_KIT7_VARY_UNWRITTEN_ZEROS,
  LS_KIT7_VARY_LOW_BYTE_FIRST,
  LS_KIT7_VARY_SECOND_START,
  LS_KIT7_VARY_SWAPPED_FACTORS,
  LS_KIT7_VARY_LOOP_TO_FIRST,
  LS_KIT7_VARY_CHAINED_TARGETS,
  LS_KIT7_VARY_DOUBLE_REPORT,
  LS_KIT7_VARY_PICTURE_COLUMN,
  LS_KIT7_VARY_BUFFER,
  LS_KIT7_VARY_FAULT_ENDS,
} LsKit7Variation;

/* The attribute of a loop's first address. */
typedef struct
{
  LsAddress targets[LS_KIT7_SWITCHES];
  LsAddress end;
  guint frame_ms; /* 0 where the timer is off */
} LsKit7Attribute;

typedef struct
{
  LsAddress start, current;
  LsKit7Attribute attribute;
  gint64 timer_due;
} LsKit7Loop;

G_DECLARE_FINAL_TYPE (LsKit7Emulator, ls_kit7_emulator, LS, KIT7_EMULATOR, LsEmulator)

struct _LsKit7Emulator
{
  LsEmulator base;

  LsKit7Loop loops[LS_KIT7_SWITCHES];
  guint8 flags;
  gboolean in_splash;
  gint64 splash_due;
  gboolean running; /* timers and attributes */

  int brightness;
  gboolean display_on, powered, dimmed;
  guint16 line_color, paper_color, ink_color;

  gboolean sends_done; /* of the command in hand */
  guint n_images_written;

  /* What arrives while the card is busy. */
  gint64 stall_end;
  guint8 buffer[LS_KIT7_BUFFER_SIZE];
  guint n_buffered;
  gboolean host_paused;
};

void ls_kit7_emulator_display (LsKit7Emulator *self, guint sw, LsAddress address);
void ls_kit7_emulator_restart_timers (LsKit7Emulator *self);

void ls_kit7_emulator_run_command (LsEmulator *emulator, LsScan *scan);
