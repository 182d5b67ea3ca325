/* What the fuzzer drives, and the tests replay. Any input must run to its end without a crash. */
#pragma once

#include <glib.h>

/* The first byte chooses the target, and the second the controller. */
typedef enum
{
  LS_FUZZ_EMULATOR, /* the rest is what a host sends, with escapes for time and presses */
  LS_FUZZ_DECODER,  /* the rest is traffic, with an escape for a change of direction */
  LS_FUZZ_REPLIES,  /* the rest says where to tamper with an emulator's replies, and how */
  LS_FUZZ_TEXT,     /* the rest is a console command, and a record */
  LS_FUZZ_N_TARGETS
} LsFuzzTarget;

void ls_fuzz_run (const guint8 *data, gsize length);
