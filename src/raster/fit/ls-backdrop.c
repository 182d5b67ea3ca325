#include "raster/fit/ls-backdrop.h"

#include "base/ls-color.h"

#define DARK_GREY 0x606060
#define LIGHT_GREY 0xa8a8a8
/* Lumas that differ by less are hard to tell apart on a lit ground. */
#define LEAST_CONTRAST 48
/* A stroke this near to a part that shows is its outline, and the shape shows without it. */
#define OUTLINE_WIDTH 2
/* The share of an icon that may be lost. */
#define TOLERANCE 0.03

typedef enum
{
  PIXEL_GROUND,
  PIXEL_SHOWN,
  PIXEL_LIKE_GROUND, /* which does no harm while what shows encloses it */
  PIXEL_MERGED,
} Pixel;

static Pixel
classify (const LsSample *sample, LsColor ground)
{
  LsColor color = ls_resample_get_color (sample);
  guint peak = MAX (ls_color_red (color), MAX (ls_color_green (color), ls_color_blue (color)));
  int contrast = ABS ((int) ls_color_luma (color) - (int) ls_color_luma (ground));

  if (sample->alpha < 0.5F)
    return PIXEL_GROUND;
  return (ground == LS_COLOR_BLACK ? peak > 255 * LS_BACKDROP_DIM : contrast >= LEAST_CONTRAST)
             ? PIXEL_SHOWN
             : PIXEL_LIKE_GROUND;
}

static gboolean
is_near (const Pixel *pixels, const LsPatch *frame, int index, int reach, Pixel wanted)
{
  int x = index % frame->width, y = index / frame->width;

  for (int down = MAX (-reach, -y); down <= reach && y + down < frame->height; down++)
    for (int across = MAX (-reach, -x); across <= reach && x + across < frame->width; across++)
      if (ABS (down) + ABS (across) <= reach
          && pixels[index + down * frame->width + across] == wanted)
        return TRUE;
  return FALSE;
}

static double
measure_loss (const LsPatch *frame, LsColor ground)
{
  int count = frame->width * frame->height, n_covered = 0, n_lost = 0;
  g_autofree Pixel *pixels = g_new0 (Pixel, count);

  for (int i = 0; i < count; i++)
    pixels[i] = classify (&frame->samples[i], ground);
  for (gboolean spreads = TRUE; spreads;)
    {
      spreads = FALSE;
      for (int i = 0; i < count; i++)
        if (pixels[i] == PIXEL_LIKE_GROUND
            && (is_near (pixels, frame, i, 1, PIXEL_GROUND)
                || is_near (pixels, frame, i, 1, PIXEL_MERGED)))
          {
            pixels[i] = PIXEL_MERGED;
            spreads = TRUE;
          }
    }
  for (int i = 0; i < count; i++)
    {
      n_covered += pixels[i] != PIXEL_GROUND;
      n_lost +=
          pixels[i] == PIXEL_MERGED && !is_near (pixels, frame, i, OUTLINE_WIDTH, PIXEL_SHOWN);
    }
  /* A card with rounded corners is its own ground. */
  return n_covered * 10 > count * 9 ? 0 : (double) n_lost / MAX (n_covered, 1);
}

LsColor
ls_backdrop_choose (const LsPatch *frames, guint n_frames, LsColor preferred)
{
  const LsColor choices[] = { preferred, LS_COLOR_BLACK, LS_COLOR_WHITE, DARK_GREY, LIGHT_GREY };
  double least = G_MAXDOUBLE;
  LsColor best = preferred;

  for (guint i = 0; i < G_N_ELEMENTS (choices) && least > TOLERANCE; i++)
    {
      double loss = 0;

      for (guint f = 0; f < n_frames; f++)
        loss += measure_loss (&frames[f], choices[i]) / n_frames;
      if (loss < least)
        {
          least = loss;
          best = choices[i];
        }
    }
  return best;
}
