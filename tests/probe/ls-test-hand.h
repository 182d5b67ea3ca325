/* Answers a test's questions as a person would: by looking at an emulator's switches, and pressing
 * them. It knows nothing of the variants. */
#pragma once

#include <gio/gio.h>

#include "device/ls-emulator.h"
#include "protocol/probe/ls-probe-question.h"

typedef struct
{
  LsEmulator *emulator;
  gboolean declines;     /* to let it write */
  gboolean skips;        /* every other question */
  guint n_slips;         /* how many presses go to switch 2 first */
  LsColor missing_lamps; /* the part of a backlight that its switches cannot show */
  /* Cancelled at the start of this step, counted from 1. */
  GCancellable *cancellable;
  guint fatal_step;

  const LsProbeQuestion *question;
  gint64 posed_at;
  guint n_steps, n_changes;
  guint last_look;
  gboolean is_slipping;
} LsTestHand;

LsTester ls_test_hand_get_tester (LsTestHand *self);
