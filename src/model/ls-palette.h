/* The eight colours of an RGB backlight whose lamps are either on or off. */
#pragma once

#include "base/ls-color.h"
#include "model/ls-backlight.h"

/* Indexed by three bits: red is bit 0, green bit 1 and blue bit 2. */
#define LS_EIGHT_COLORS                                                                            \
  {                                                                                                \
    0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff, 0xffffff                 \
  }

static inline guint8
ls_palette_find (LsColor color)
{
  return ls_color_red (color) >> 7 | ls_color_green (color) >> 7 << 1
         | ls_color_blue (color) >> 7 << 2;
}

static inline LsColor
ls_palette_get (guint bits)
{
  return ls_color_rgb (bits & 1 ? 0xff : 0, bits & 2 ? 0xff : 0, bits & 4 ? 0xff : 0);
}
