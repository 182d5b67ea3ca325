/* A light that alternates, from `start` on, between its colour and its blink colour. */
#pragma once

#include "model/ls-light.h"

typedef struct
{
  gint64 start;
  gint64 first, second; /* durations */
} LsBlink;

LsColor ls_blink_get_color (LsBlink blink, gint64 now, LsLight light);
gint64 ls_blink_get_next_change (LsBlink blink, gint64 now);
