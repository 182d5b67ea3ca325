#include "device/ls-blink.h"

LsColor
ls_blink_get_color (LsBlink blink, gint64 now, LsLight light)
{
  if (!light.blinks || blink.second == 0)
    return light.color;
  return (now - blink.start) % (blink.first + blink.second) < blink.first ? light.color
                                                                          : light.blink;
}

gint64
ls_blink_get_next_change (LsBlink blink, gint64 now)
{
  if (blink.first == 0 || blink.second == 0)
    return LS_TIME_NEVER;

  gint64 phase = (now - blink.start) % (blink.first + blink.second);
  return now - phase + (phase < blink.first ? blink.first : blink.first + blink.second);
}
