#include "raster/fit/ls-tones.h"

#include <math.h>

#include "base/ls-color.h"

/* Squared distances in RGB: within one colour's noise, and between two tones. */
#define SAME (24 * 24)
#define APART (64 * 64)

static gboolean
is_covered (const LsSample *sample)
{
  return sample->alpha >= 0.5F;
}

static int
count_samples (const LsPatch *frame)
{
  return frame->width * frame->height * frame->factor * frame->factor;
}

static void
find_ground (LsTones *self, const LsPatch *frames, guint n_frames)
{
  int width = frames->width * frames->factor, count = count_samples (frames), rim = 0, same = 0;
  LsColor corner = ls_resample_get_color (frames->samples);

  self->ground = LS_GROUND_CLEAR;
  for (guint f = 0; f < n_frames; f++)
    for (int i = 0; i < count_samples (&frames[f]); i++)
      if (!is_covered (&frames[f].samples[i]))
        return;

  for (int i = 0; i < count; i++)
    if (i < width || i >= count - width || i % width == 0 || i % width == width - 1)
      {
        rim++;
        same += ls_color_distance (corner, ls_resample_get_color (&frames->samples[i])) < SAME;
      }
  /* A disc that fills the picture takes a good part of the rim. */
  self->ground = same * 10 >= rim * 6 ? LS_GROUND_PLAIN : LS_GROUND_NONE;
  self->colors[LS_TONE_GROUND] = corner;
}

static guint
get_first_color (const LsTones *self)
{
  return self->ground == LS_GROUND_PLAIN ? LS_TONE_GROUND : LS_TONE_GROUND + 1;
}

static guint
find_nearest (const LsTones *self, LsColor color, guint *least)
{
  guint nearest = LS_TONE_GROUND;

  *least = G_MAXUINT;
  for (guint i = get_first_color (self); i < self->count; i++)
    {
      guint distance = ls_color_distance (color, self->colors[i]);

      if (distance < *least)
        {
          *least = distance;
          nearest = i;
        }
    }
  return nearest;
}

static guint
measure_to_tones (const LsTones *self, LsColor color)
{
  guint least;

  find_nearest (self, color, &least);
  return least;
}

/* The squared distance from @color to the nearest mixture of two tones, as a smoothed edge has. */
static guint
measure_to_mixtures (const LsTones *self, LsColor color)
{
  double least = measure_to_tones (self, color);

  for (guint a = get_first_color (self); a < self->count; a++)
    for (guint b = a + 1; b < self->count; b++)
      {
        double to_a = ls_color_distance (color, self->colors[a]);
        double span = ls_color_distance (self->colors[a], self->colors[b]);
        double along = (to_a + span - ls_color_distance (color, self->colors[b])) / 2;

        if (along > 0 && along < span)
          least = MIN (least, to_a - along * along / span);
      }
  return (guint) MAX (least, 0);
}

static gboolean
is_inside_area (const LsPatch *frame, int index)
{
  int width = frame->width * frame->factor;
  const int neighbours[] = { index - 1, index + 1, index - width, index + width };
  LsColor color = ls_resample_get_color (&frame->samples[index]);

  for (guint i = 0; i < G_N_ELEMENTS (neighbours); i++)
    if (neighbours[i] >= 0 && neighbours[i] < count_samples (frame)
        && (!is_covered (&frame->samples[neighbours[i]])
            || ls_color_distance (color, ls_resample_get_color (&frame->samples[neighbours[i]]))
                   >= SAME))
      return FALSE;
  return TRUE;
}

/* Takes the one of @colors that is farthest from all tones, for as long as @enough are far. */
static void
add_farthest (LsTones *self, GArray *colors, guint (*measure) (const LsTones *, LsColor),
              guint enough)
{
  while (self->count < LS_TONES_MAX)
    {
      guint most = 0, n_far = 0;

      for (guint i = 0; i < colors->len; i++)
        {
          guint distance = measure (self, g_array_index (colors, LsColor, i));

          n_far += distance > APART;
          if (distance > most)
            self->colors[self->count] = g_array_index (colors, LsColor, i);
          most = MAX (most, distance);
        }
      if (n_far < enough)
        return;
      self->count++;
    }
}

/* Moves each tone from the extreme at which it was found to the middle of what it stands for. */
static void
center_tones (LsTones *self, GArray *colors)
{
  guint sums[LS_TONES_MAX][3] = { 0 }, counts[LS_TONES_MAX] = { 0 }, distance;

  for (guint i = 0; i < colors->len; i++)
    {
      LsColor color = g_array_index (colors, LsColor, i);
      guint tone = find_nearest (self, color, &distance);

      sums[tone][0] += ls_color_red (color);
      sums[tone][1] += ls_color_green (color);
      sums[tone][2] += ls_color_blue (color);
      counts[tone]++;
    }
  for (guint i = LS_TONE_GROUND + 1; i < self->count; i++)
    if (counts[i] > 0)
      self->colors[i] =
          ls_color_rgb (sums[i][0] / counts[i], sums[i][1] / counts[i], sums[i][2] / counts[i]);
}

LsTones
ls_tones_find (const LsPatch *frames, guint n_frames)
{
  g_autoptr (GArray) areas = g_array_new (FALSE, FALSE, sizeof (LsColor));
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (LsColor));
  LsTones self = { .count = 1 };

  find_ground (&self, frames, n_frames);
  for (guint f = 0; f < n_frames; f++)
    for (int i = 0; i < count_samples (&frames[f]); i++)
      if (is_covered (&frames[f].samples[i]))
        {
          LsColor color = ls_resample_get_color (&frames[f].samples[i]);

          g_array_append_val (is_inside_area (&frames[f], i) ? areas : edges, color);
        }

  add_farthest (&self, areas, measure_to_tones, frames->factor);
  center_tones (&self, areas);
  /* Thin strokes are all edge. */
  add_farthest (&self, edges, measure_to_mixtures, 2 * frames->factor * frames->factor);
  return self;
}

guint
ls_tones_match (const LsTones *self, const LsSample *sample)
{
  guint distance;

  return is_covered (sample) ? find_nearest (self, ls_resample_get_color (sample), &distance)
                             : LS_TONE_GROUND;
}

gboolean
ls_tones_are_flat (const LsTones *self, const LsPatch *frame)
{
  int same = 0;

  for (int i = 0; i < count_samples (frame); i++)
    same += measure_to_tones (self, ls_resample_get_color (&frame->samples[i])) < SAME / 4;
  return same * 10 >= count_samples (frame) * 8;
}
