/* Plays the board's and the person's side of a test's report. It is the mirror of ls-recorder.h,
 * and fails at the first byte that the host sends otherwise than the report has it. */
#pragma once

#include <gio/gio.h>

#include "link/ls-link.h"
#include "protocol/probe/ls-probe-question.h"

#define LS_TYPE_PLAYBACK (ls_playback_get_type ())
G_DECLARE_FINAL_TYPE (LsPlayback, ls_playback, LS, PLAYBACK, LsLink)

/* Of @lines, it takes those that begin with a time. */
LsPlayback *ls_playback_new (char **lines);
LsTester ls_playback_get_tester (LsPlayback *self);
/* For the session on it. */
GCancellable *ls_playback_get_cancellable (LsPlayback *self);
