/* What a family's emulator builds on. Its own fields must be plain data, which a copy takes as it
 * is. All times here are instants on the emulator's clock, in microseconds. */
#pragma once

#include <glib/gi18n.h>

#include "device/ls-blink.h"
#include "device/ls-byte.h"
#include "device/ls-emulator.h"
#include "device/ls-scan.h"
#include "device/ls-storage.h"

#define LS_EMULATOR_MAX_OPTIONS 32

#define LS_REBOOT_OPTION(ms)                                                                       \
  {                                                                                                \
    "reboot-ms", N_ ("How long a reboot takes, in milliseconds"), ms, 0, 60000                     \
  }

#define LS_LEVELS_OPTION                                                                           \
  {                                                                                                \
    "brightness-levels", N_ ("How many levels of brightness it has"), 8, 2, 16                     \
  }

typedef struct _LsHost LsHost; /* see ls-host.h */

struct _LsEmulator
{
  GObject parent_instance;

  const LsController *controller;
  int options[LS_EMULATOR_MAX_OPTIONS]; /* in the order of the class's list */
  gint64 now;
  gint64 boot_end;  /* LS_TIME_NEVER unless it is rebooting, when it hears and does nothing */
  LsSwitchSet down; /* the middle contacts */
  LsSwitchSet top_down, bottom_down;
  guint n_drops;

  LsMemory *store; /* to be changed only through ls_emulator_edit() */
  gboolean owns_store;
  LsMemory *compiled; /* for its origins; or NULL */
  LsHost *host;       /* NULL whenever a family's code runs */

  GByteArray *sent;
  guint delivery;      /* counts the calls to ls_emulator_receive() */
  GByteArray *command; /* as much of it as has arrived */
  LsScan last_scan;    /* where that got to; it holds no data */
  gint64 command_deadline;

  GBytes *pixels[LS_MAX_SWITCHES]; /* each display's own memory; NULL is blank */
  struct
  {
    GBytes *pixels;
    LsImage *image;
  } unpacked[LS_MAX_SWITCHES];
};

typedef struct
{
  GObjectClass parent_class;

  const LsEmulatorOption *options;
  gint64 patience;  /* the longest gap within a command */
  gint64 byte_time; /* for each byte that it sends, where that is longer than the wire's; or 0 */

  /* Starts as the hardware does, from what it stores. With @ready, it goes straight to the start
   * screen, as a download leaves it. */
  void (*boot) (LsEmulator *self, gboolean ready);

  /* Takes a byte, usually to ls_emulator_scan(), which calls the next three. */
  void (*receive) (LsEmulator *self, guint8 byte);
  void (*begin_command) (LsEmulator *self, guint8 command);
  void (*run_command) (LsEmulator *self, LsScan *scan);
  /* LS_SCAN_SHORT is a time-out. */
  void (*end_command) (LsEmulator *self, const LsScan *scan);

  void (*switch_changed) (LsEmulator *self, guint sw, gboolean down);
  /* When `wake` must next be called. It is also called whenever time has passed. */
  gint64 (*get_deadline) (LsEmulator *self);
  void (*wake) (LsEmulator *self);

  LsAddress (*get_address) (LsEmulator *self, guint sw);
  /* Fills in all of @face but its image, whose packed form it returns; NULL is blank. */
  GBytes *(*get_face) (LsEmulator *self, guint sw, LsFace *face);
  void (*show) (LsEmulator *self, guint sw, LsAddress address);
  /* @targets starts out empty. Only a trigger that the switch has is asked for. */
  void (*probe) (LsEmulator *self, guint sw, LsAddress address, LsTrigger trigger,
                 LsAddress *targets, guint *delay_ms);

  /* The rest may be NULL. */
  /* In place of `switch_changed`, for the top and the bottom of a rocker. */
  void (*rocked) (LsEmulator *self, guint sw, LsContact contact, gboolean down);
  void (*leave_factory) (LsEmulator *self);
  void (*option_changed) (LsEmulator *self, guint option);
  guint (*get_baud) (LsEmulator *self);
  gint64 (*get_next_timer) (LsEmulator *self);
  gint64 (*get_next_blink) (LsEmulator *self);
  LsAddress (*get_loop_start) (LsEmulator *self, guint sw);
  void (*finish_dump) (LsEmulator *self, LsMemory *dump);
} LsEmulatorClass;

LsMemory *ls_emulator_edit (LsEmulator *self);
void ls_emulator_reboot (LsEmulator *self, int duration_ms);
/* Ignores a byte that is neither a command nor part of one. */
void ls_emulator_scan (LsEmulator *self, guint8 byte);

void ls_emulator_send (LsEmulator *self, const guint8 *data, gsize length);
void ls_emulator_send_byte (LsEmulator *self, guint8 byte);

/* Each takes its own reference or copy. */
void ls_emulator_set_pixels (LsEmulator *self, guint sw, GBytes *pixels);
void ls_emulator_write_pixels (LsEmulator *self, guint sw, const guint8 *data, gsize length);
void ls_emulator_read_pixels (LsEmulator *self, guint sw, guint8 *data, gsize length);
