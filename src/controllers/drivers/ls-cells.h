/* Reading cells back, on a session that is connected to a controller that allows it. */
#pragma once

#include "controllers/drivers/ls-session.h"

/* How long reading it takes; 0 where it cannot be read. */
gint64 ls_session_estimate_read (LsSession *self, LsRegion region, guint index);

/* Once. @cell is NULL where it was never written. */
gboolean ls_session_read_cell (LsSession *self, LsRegion region, guint index, GBytes **cell,
                               GError **error);
/* The line has no checksum, so this reads until it gets @expected, which may be NULL, or the same
 * twice. */
gboolean ls_session_read_cell_surely (LsSession *self, LsRegion region, guint index,
                                      GBytes *expected, GBytes **cell, GError **error);
/* Whether the controller surely holds @wanted there. */
gboolean ls_session_check_cell (LsSession *self, LsRegion region, guint index, GBytes *wanted,
                                gboolean *holds, GError **error);

/* Runs the driver's `plan_hold` and `plan_resume`. Resuming is not stopped by a cancel. */
gboolean ls_session_hold (LsSession *self, gboolean at_length, GError **error);
gboolean ls_session_resume (LsSession *self, guint home_baud, gboolean baud_touched,
                            GError **error);
