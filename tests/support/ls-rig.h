/* An emulator, a link to it on virtual time and a session on that, for tests and benchmarks. */
#pragma once

#include "device/ls-compile.h"
#include "device/ls-virtual-link.h"
#include "support/ls-fault-link.h"
#include "support/ls-test.h"
#include "transfer/ls-download.h"

typedef struct _LsRig LsRig;

struct _LsRig
{
  LsEmulator *emulator;
  LsLink *wire;
  LsSession *session;
  char *port; /* the identity that its records go by */

  GPtrArray *writes; /* of GBytes: each that the session has made */
  guint n_bytes;     /* in both directions */
  LsDirection last_direction;
  /* Called after each piece of traffic, where it may press a switch or cancel. */
  void (*meddle) (LsRig *self);
  gpointer data;
};

LsRig *ls_rig_new (const char *id);
/* With @memory running, but no record of it. */
LsRig *ls_rig_new_running (LsMemory *memory);
void ls_rig_free (LsRig *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsRig, ls_rig_free)

/* Closes the port and opens it again, through @faults if there are any. */
void ls_rig_reopen (LsRig *self, const LsFaultPlan *faults);
/* One of the adapter's lasts until the port is closed. */
void ls_rig_set_option (LsRig *self, const char *name, int value);
/* Another board on the same port, which stays open. Takes over @emulator. */
void ls_rig_swap (LsRig *self, LsEmulator *emulator);
/* Downloads as another computer would, which leaves this port's record alone. */
void ls_rig_download_from_elsewhere (LsRig *self, LsMemory *memory);
/* Puts bytes, as ls_hex_parse() reads them, straight into the emulator, and lets @ms pass. */
void ls_rig_poke (LsRig *self, const char *bytes, guint ms);

/* Must succeed, and leave the emulator holding and running @memory. Empties `writes` first. */
LsDownloadResult ls_rig_download (LsRig *self, LsMemory *memory, LsDownloadOptions options);
/* Must fail; returns the message. */
char *ls_rig_fail_download (LsRig *self, LsMemory *memory);
/* How many writes start with these bytes. */
guint ls_rig_count_writes (LsRig *self, const char *start);

/* The regions that some controllers can read back, and all of them. */
#define LS_READABLE_REGIONS                                                                        \
  (1u << LS_REGION_IMAGES | 1u << LS_REGION_OTHER_IMAGES | 1u << LS_REGION_ATTRIBUTES)
#define LS_ALL_REGIONS ((1u << LS_N_REGIONS) - 1)

/* The first chunk of @wanted, within @regions, that @held has otherwise, in words; or NULL. */
char *ls_find_difference (LsMemory *held, LsMemory *wanted, guint regions);
void ls_assert_holds (LsEmulator *emulator, LsMemory *memory);

LsMemory *ls_compile_text (const char *json);
/* @n_pages pages of noise, the first on the start screen, each of which leads to another. */
LsProject *ls_noise_project (const char *id, guint n_switches, guint n_pages, guint32 seed);
/* Flips one pixel of a page. */
void ls_change_legend (LsProject *project, guint page);
void ls_set_setting (LsProject *project, const char *key, int value);
