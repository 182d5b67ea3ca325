/* The bytes under a session's commands, for the drivers. None of these reports an error: once the
 * link has failed they return at once with nothing, and ls_session_check() says why. */
#pragma once

#include "controllers/drivers/ls-driver.h"

#define LS_MS(n) ((n) *G_TIME_SPAN_MILLISECOND)
#define LS_SECONDS(n) ((n) *G_TIME_SPAN_SECOND)

/* In place of a byte. */
#define LS_NO_BYTE (-1)

/* The longest erase that the manuals allow, and a margin. */
#define LS_LONGEST_ERASE LS_SECONDS (130)

gint64 ls_session_now (LsSession *self);
void ls_session_send (LsSession *self, const guint8 *data, gsize length);
/* @timeout after the last byte that was sent has left the wire. */
gint64 ls_session_deadline (LsSession *self, gint64 timeout);

int ls_session_next_byte (LsSession *self, gint64 deadline);
/* The same, but it stays to be read. */
int ls_session_peek_byte (LsSession *self, gint64 deadline);
/* The next byte that is no part of a report. */
int ls_session_next_token (LsSession *self, gint64 deadline);
/* Drops all until @deadline. */
void ls_session_skip (LsSession *self, gint64 deadline);
/* The same, for a wait that is tallied as part of a reboot. */
void ls_session_await_away (LsSession *self, gint64 duration);
/* Drops all until there has been nothing but reports, either way, for @quiet. */
void ls_session_settle (LsSession *self, gint64 quiet);

/* Whether this byte has come as a token, or as the start of a report, since the last frame that
 * was run began. */
gboolean ls_session_has_heard (LsSession *self, guint8 byte);

/* Sends @data, which ends with 01, and waits for the 61. A refusal means that the ping ended half a
 * frame, so it is sent again. */
LsOutcome ls_session_ping (LsSession *self, const guint8 *data, gsize length);

/* For a question whose answer has no known shape: gathers every byte until @is_whole says so or the
 * line goes quiet. Takes over @frame. */
GByteArray *ls_session_ask (LsSession *self, LsFrame *frame,
                            gboolean (*is_whole) (const GByteArray *answer));
/* Where @text starts in @answer, or -1. */
int ls_answer_find (const GByteArray *answer, const char *text);
/* Whether a 61 comes just before @at, one-byte reports apart. */
gboolean ls_answer_has_ack_before (const GByteArray *answer, guint at,
                                   guint (*measure_report) (guint8 first));
gboolean ls_answer_ends_with_done (const GByteArray *answer);

/* ls_session_run() on a frame that it takes over; the data, or NULL. */
GBytes *ls_session_fetch (LsSession *self, LsFrame *frame, GError **error);

/* For `confirm`. */
gboolean ls_fail_not_started (GError **error);
/* For `guard`. */
gboolean ls_fail_not_held (GError **error);
