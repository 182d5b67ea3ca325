/* Reading chunks back, on a session that is connected to a controller that allows it. */
#pragma once

#include "protocol/ls-session.h"

/* How long reading it takes; 0 where it cannot be read. */
gint64 ls_reading_estimate (LsSession *self, LsRegion region, guint index);

/* Once. @chunk is NULL where it was never written. */
gboolean ls_reading_get_chunk (LsSession *self, LsRegion region, guint index, GBytes **chunk,
                               GError **error);
/* The line has no checksum, so this reads until it gets @expected, which may be NULL, or the same
 * twice. */
gboolean ls_reading_get_chunk_surely (LsSession *self, LsRegion region, guint index,
                                      GBytes *expected, GBytes **chunk, GError **error);
/* Whether the controller surely holds @wanted there. */
gboolean ls_reading_check_chunk (LsSession *self, LsRegion region, guint index, GBytes *wanted,
                                 gboolean *holds, GError **error);

/* Runs the driver's `plan_hold` and `plan_resume`. Resuming is not stopped by a cancel. */
gboolean ls_reading_hold (LsSession *self, gboolean at_length, GError **error);
gboolean ls_reading_resume (LsSession *self, guint home_baud, gboolean baud_touched,
                            GError **error);
