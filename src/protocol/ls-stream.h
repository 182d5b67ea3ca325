/* The bytes under a session's commands, for the drivers. None of these reports an error: once the
 * link has failed they return at once with nothing, and ls_session_check() says why. */
#pragma once

#include "protocol/ls-driver.h"

/* The longest erase that the manuals allow, and a margin. */
#define LS_LONGEST_ERASE LS_SECONDS (130)

gint64 ls_stream_now (LsSession *self);
/* How much later than on a serial port anything may come. */
gint64 ls_stream_get_delay (LsSession *self);
void ls_stream_send (LsSession *self, const guint8 *data, gsize length);
/* @timeout after the last byte that was sent has left the wire, and the delay. */
gint64 ls_stream_deadline (LsSession *self, gint64 timeout);

int ls_stream_next_byte (LsSession *self, gint64 deadline);
/* The same, but it stays to be read. */
int ls_stream_peek_byte (LsSession *self, gint64 deadline);
/* The next byte that is no part of a report. */
int ls_stream_next_token (LsSession *self, gint64 deadline);
/* Drops all until @deadline. */
void ls_stream_skip (LsSession *self, gint64 deadline);
/* The same, for a wait that is tallied as part of a reboot. */
void ls_stream_await_away (LsSession *self, gint64 duration);
/* Drops all until there has been nothing but reports, either way, for @quiet. FALSE if that has not
 * come about in some seconds. */
gboolean ls_stream_settle (LsSession *self, gint64 quiet);

/* Whether this byte has come as a token, or as the start of a report, since the last command that
 * was run began. */
gboolean ls_stream_has_heard (LsSession *self, guint8 byte);

/* Sends @data, which ends with 01, and waits for the 61. A refusal means that the ping ended half a
 * command, so it is sent again. */
LsOutcome ls_stream_ping (LsSession *self, const guint8 *data, gsize length);

/* For a question whose answer has no known shape: gathers every byte until @is_whole says so or the
 * line goes quiet. Takes over @command. */
GByteArray *ls_stream_ask (LsSession *self, LsCommand *command,
                           gboolean (*is_whole) (const GByteArray *answer));

/* Sends @bytes, and returns all that comes until there has been nothing but reports for @quiet. */
GByteArray *ls_stream_exchange (LsSession *self, GBytes *bytes, gint64 quiet);

/* For a driver's `identify`: ends the search with @reason, which it takes over. */
LsPresence ls_stream_object (LsSession *self, char *reason);
