/* Holds the report of a test of a controller against the driver and against the emulator. Each
 * check returns the first difference in words, or NULL. */
#pragma once

#include "probe/ls-test-hand.h"
#include "support/ls-rig.h"
#include "transfer/probe/ls-probe-run.h"

/* Given the report's replies and answers, the driver sends the same bytes at the same times, and
 * comes to the same verdicts. Then the emulator, set to those verdicts, answers as the board did.
 */
char *ls_replay_check (const char *text);

/* Whether a measurement is as near to another as a serial line and a finger allow. */
gboolean ls_replay_values_agree (const char *variant, int found, int expected);

/* A test of the rig's emulator, with no backup unless @backup_path is given. */
LsProbeReport *ls_replay_probe_rig (LsRig *rig, LsTestHand *hand, const char *backup_path,
                                    GError **error);
char *ls_replay_dup_text (const LsProbeReport *report);
