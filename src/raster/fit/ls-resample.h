/* Scaling by area, which is exact for whole factors in both directions. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "controllers/ls-controller.h"

/* Each from 0 to 1; the colours are already multiplied by alpha. */
typedef struct
{
  float rgb[3];
  float alpha;
} LsSample;

typedef struct
{
  double x, y, width, height;
} LsArea;

/* @width by @height samples of @area, which lies within @picture. Free them with g_free(). */
LsSample *ls_resample (GdkPixbuf *picture, LsArea area, int width, int height);

/* 0xAARRGGBB, not premultiplied. */
static inline guint32
ls_pixbuf_get_argb (const guint8 *pixel, int channels)
{
  guint32 alpha = channels == 4 ? pixel[3] : 0xff;

  return alpha << 24 | pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}
