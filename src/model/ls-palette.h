/* The colours of an RGB backlight: eight where its lamps are either on or off, and 64 where each
 * has four levels. */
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

#define LS_PALETTE_STEP 0x55
#define LS_PALETTE_BLUES(rg)                                                                       \
  (rg), (rg) + LS_PALETTE_STEP, (rg) + 2 * LS_PALETTE_STEP, (rg) + 3 * LS_PALETTE_STEP
#define LS_PALETTE_GREENS(r)                                                                       \
  LS_PALETTE_BLUES (r), LS_PALETTE_BLUES ((r) + 0x5500), LS_PALETTE_BLUES ((r) + 0xaa00),          \
      LS_PALETTE_BLUES ((r) + 0xff00)
#define LS_SIXTY_FOUR_COLORS                                                                       \
  {                                                                                                \
    LS_PALETTE_GREENS (0x000000), LS_PALETTE_GREENS (0x550000), LS_PALETTE_GREENS (0xaa0000),      \
        LS_PALETTE_GREENS (0xff0000)                                                               \
  }

static inline guint
ls_palette_find_level (guint channel)
{
  return (channel + LS_PALETTE_STEP / 2) / LS_PALETTE_STEP;
}

/* The nearest, as the bits RRGGBB11. */
static inline guint8
ls_palette_pack_levels (LsColor color)
{
  return ls_palette_find_level (ls_color_red (color)) << 6
         | ls_palette_find_level (ls_color_green (color)) << 4
         | ls_palette_find_level (ls_color_blue (color)) << 2 | 0x03;
}

static inline LsColor
ls_palette_unpack_levels (guint8 bits)
{
  return ls_color_rgb (bits >> 6, bits >> 4 & 3, bits >> 2 & 3) * LS_PALETTE_STEP;
}
