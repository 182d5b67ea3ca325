/* Searches what ls_stream_ask() gathered, for the families with LS_USUAL_REPLIES. */
#pragma once

#include <glib.h>

/* Where @text starts in @answer, or -1. */
int ls_answer_find (const GByteArray *answer, const char *text);
/* Whether a 61 comes just before @at, one-byte reports apart. */
gboolean ls_answer_has_ack_before (const GByteArray *answer, guint at,
                                   guint (*measure_report) (guint8 first));
gboolean ls_answer_ends_with_done (const GByteArray *answer);
