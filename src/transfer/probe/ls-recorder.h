/* A link that writes down all that passes through it to another.
 *
 * Its clock moves only with what it writes down, or to just past the deadline of a read that gave
 * nothing. So the code above it, given the same events again, does exactly the same again. */
#pragma once

#include <gio/gio.h>

#include "link/ls-link.h"

#define LS_TYPE_RECORDER (ls_recorder_get_type ())
G_DECLARE_FINAL_TYPE (LsRecorder, ls_recorder, LS, RECORDER, LsLink)

/* Appends a line to @events, which it borrows, for each of these:
 *
 *   0.070001 > FE1101           sent
 *   0.074120 < 61               received
 *   0.080000 baud 9600
 *   0.090000 fault unplugged    or `fault port`
 *   0.100000 cancel             @cancellable, which may be NULL, was found cancelled
 *   9.500000 resume             see ls_recorder_resume()
 */
LsRecorder *ls_recorder_new (LsLink *link, GCancellable *cancellable, GString *events);

/* For the session on it: this follows the other one, at an instant that is written down. */
GCancellable *ls_recorder_get_cancellable (LsRecorder *self);
void ls_recorder_note (LsRecorder *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* After the other link has been used without it. */
gboolean ls_recorder_resume (LsRecorder *self, GError **error);
