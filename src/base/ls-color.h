#pragma once

#include "base/ls-types.h"

static inline LsColor
ls_color_rgb (guint red, guint green, guint blue)
{
  return red << 16 | green << 8 | blue;
}
static inline guint
ls_color_red (LsColor color)
{
  return color >> 16 & 0xff;
}
static inline guint
ls_color_green (LsColor color)
{
  return color >> 8 & 0xff;
}
static inline guint
ls_color_blue (LsColor color)
{
  return color & 0xff;
}

/* 0 to 255. */
guint ls_color_luma (LsColor color);
/* The squared distance in RGB, for finding the nearest colour. */
guint ls_color_distance (LsColor a, LsColor b);

/* Blue in the high bits. Unpacking and packing again gives the same value. */
guint16 ls_color_to_bgr565 (LsColor color);
LsColor ls_color_from_bgr565 (guint16 packed);

/* `#rrggbb`, in either case. */
gboolean ls_color_parse (const char *text, LsColor *color);
char *ls_color_to_string (LsColor color);
/* In the user's words, as a backlight: "Red", "Unlit". */
char *ls_color_dup_name (LsColor color);
