/* Scaling by area, which is exact for whole factors in both directions. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "base/ls-box.h"
#include "model/ls-display.h"

/* Each from 0 to 1; the colours are already multiplied by alpha. */
typedef struct
{
  float rgb[3];
  float alpha;
} LsSample;

/* @width by @height samples of @area, which lies within @picture. Free them with g_free(). */
LsSample *ls_resample (GdkPixbuf *picture, LsBox area, int width, int height);

/* Its own colour, however little of it there is. */
LsColor ls_resample_get_color (const LsSample *sample);

/* 0xAARRGGBB, not premultiplied. */
static inline guint32
ls_resample_get_argb (const guint8 *pixel, int channels)
{
  guint32 alpha = channels == 4 ? pixel[3] : 0xff;

  return alpha << 24 | pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}
