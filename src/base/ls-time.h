/* Instants and durations are microseconds in a gint64, unless a name ends in `_ms`. */
#pragma once

#include <glib.h>

#define LS_MS(n) (G_TIME_SPAN_MILLISECOND * (gint64) (n))
#define LS_SECONDS(n) (G_TIME_SPAN_SECOND * (gint64) (n))
#define LS_TIME_NEVER G_MAXINT64

/* "4 s", "12 min". */
char *ls_time_format (gint64 duration);
