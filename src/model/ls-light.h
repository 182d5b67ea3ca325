/* How a page is lit, as a plain value. */
#pragma once

#include "base/ls-types.h"

typedef struct
{
  LsColor color;
  LsColor blink; /* the colour that it alternates with, where `blinks` */
  gboolean blinks;
  gboolean inverse; /* the display swaps dark and clear */
} LsLight;

/* A controller's own number for a light: one byte, or two. */
typedef guint16 LsLightCode;

#define LS_LIGHT_STEADY(rgb) ((LsLight){ .color = (rgb) })

gboolean ls_light_equal (LsLight a, LsLight b);

/* A light that alternates between two colours; it is steady if they are the same. */
static inline LsLight
ls_light_from_pair (LsColor color, LsColor blink)
{
  return (LsLight){ .color = color, .blink = blink != color ? blink : 0, .blinks = blink != color };
}
