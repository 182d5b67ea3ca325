/* A session's traffic as timed messages, for consoles and logs. It belongs to the session's thread.
 */
#pragma once

#include "protocol/ls-decoder.h"
#include "protocol/ls-session.h"

/* Takes over @message. @time counts from the tap's making. */
typedef void (*LsTapFunc) (LsMessage *message, gint64 time, gpointer user_data);

typedef struct _LsTap LsTap;

/* Borrows @session, whose observer must pass the traffic on to ls_tap_feed(). */
LsTap *ls_tap_new (LsSession *session, LsTapFunc func, gpointer user_data);
void ls_tap_free (LsTap *self);

/* What to read the traffic as; until then it is dropped. @memory may be NULL. */
void ls_tap_set_controller (LsTap *self, const LsController *controller, LsMemory *memory);
void ls_tap_feed (LsTap *self, LsDirection direction, const guint8 *data, gsize length);
/* Tells what is unfinished; with @if_quiet, only once the line has been quiet for a while. */
void ls_tap_flush (LsTap *self, gboolean if_quiet);
