#include "raster/fit/ls-dither.h"

#include <math.h>

/* Two groups of lumas closer than this are one tone with noise. */
#define MIN_CONTRAST 16

static const guint8 bayer[4][4] = {
  { 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 }
};

static void
spread_error (float *plane, int width, int height, int x, int y, float error)
{
  float *here = plane + y * width + x;

  if (x + 1 < width)
    here[1] += error * 7 / 16;
  if (y + 1 == height)
    return;
  if (x > 0)
    here[width - 1] += error * 3 / 16;
  here[width] += error * 5 / 16;
  if (x + 1 < width)
    here[width + 1] += error / 16;
}

void
ls_dither_plane (float *plane, int width, int height, int steps, LsDither dither)
{
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        float value = plane[y * width + x];
        float bias = dither == LS_DITHER_ORDERED ? (bayer[y % 4][x % 4] + 0.5F) / 16 : 0.5F;
        float level = CLAMP (floorf (value * steps + bias), 0, steps) / steps;

        plane[y * width + x] = level;
        if (dither == LS_DITHER_FLOYD_STEINBERG)
          spread_error (plane, width, height, x, y, value - level);
      }
}

int
ls_dither_find_threshold (const guint *histogram)
{
  double count = 0, sum = 0, dark_count = 0, dark_sum = 0, best = 0, contrast = 0;
  int first = LS_MID_THRESHOLD, last = LS_MID_THRESHOLD;

  for (int luma = 0; luma < 256; luma++)
    {
      count += histogram[luma];
      sum += (double) luma * histogram[luma];
    }

  for (int threshold = 1; threshold < 256; threshold++)
    {
      double gap, score;

      dark_count += histogram[threshold - 1];
      dark_sum += (threshold - 1.0) * histogram[threshold - 1];
      if (dark_count == 0 || dark_count == count)
        continue;

      gap = (sum - dark_sum) / (count - dark_count) - dark_sum / dark_count;
      score = dark_count * (count - dark_count) * gap * gap;
      if (score > best)
        {
          best = score;
          contrast = gap;
          first = last = threshold;
        }
      else if (last == threshold - 1 && histogram[threshold - 1] == 0)
        last = threshold;
    }

  /* Every threshold in a gap between tones splits alike: take the middle one. */
  return contrast < MIN_CONTRAST ? LS_MID_THRESHOLD : (first + last) / 2;
}
