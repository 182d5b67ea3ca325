#include "raster/fit/ls-inking.h"

#include <math.h>

#include "base/ls-color.h"

/* The distances in RGB from which a border begins to count, and counts in full. A gradient's steps
 * are below the first. */
#define FAINT 30.0
#define SHARP 110.0
/* What a border is worth whose darker side comes out clear. */
#define REVERSED 0.6
/* What is taken from the worth of a border that only a line keeps. */
#define LINE_COST 0.2
/* What an edge costs that is drawn through a gradient. */
#define FALSE_EDGE_COST 0.7
/* A threshold that keeps this share of the borders is good enough. */
#define ENOUGH 0.93
/* With less ground than this share, the picture is a card with rounded corners. */
#define LEAST_GROUND 0.02

/* How long the borders are between each two tones, the earlier one first. */
typedef struct
{
  double sharp[LS_TONES_MAX][LS_TONES_MAX];
  double soft[LS_TONES_MAX][LS_TONES_MAX];
} Borders;

typedef struct
{
  guint tone; /* the one that most of it has */
  LsColor color;
} Pixel;

static const LsSample *
get_sample (const LsPatch *frame, int pixel, int part)
{
  int x = pixel % frame->width * frame->factor + part % frame->factor;
  int y = pixel / frame->width * frame->factor + part / frame->factor;

  return &frame->samples[y * frame->width * frame->factor + x];
}

static Pixel
read_pixel (const LsTones *tones, const LsPatch *frame, int index)
{
  guint counts[LS_TONES_MAX] = { 0 }, most = LS_TONE_GROUND;
  LsSample sums[LS_TONES_MAX] = { 0 };

  for (int part = 0; part < frame->factor * frame->factor; part++)
    {
      const LsSample *sample = get_sample (frame, index, part);
      guint tone = ls_tones_match (tones, sample);

      for (guint channel = 0; channel < G_N_ELEMENTS (sample->rgb); channel++)
        sums[tone].rgb[channel] += sample->rgb[channel];
      sums[tone].alpha += sample->alpha;
      if (++counts[tone] > counts[most])
        most = tone;
    }
  return (Pixel){ most, ls_resample_get_color (&sums[most]) };
}

static void
add_border (Borders *borders, const LsTones *tones, Pixel a, Pixel b)
{
  guint first = MIN (a.tone, b.tone), second = MAX (a.tone, b.tone);
  gboolean is_rim = first == LS_TONE_GROUND && tones->ground == LS_GROUND_CLEAR;
  double step = is_rim ? SHARP : sqrt (ls_color_distance (a.color, b.color));
  double weight = CLAMP ((step - FAINT) / (SHARP - FAINT), 0, 1);

  borders->sharp[first][second] += weight;
  borders->soft[first][second] += 1 - weight;
}

/* Returns the share of @frame that is ground. */
static double
add_borders (Borders *borders, const LsTones *tones, const LsPatch *frame)
{
  int count = frame->width * frame->height, n_ground = 0;
  g_autofree Pixel *pixels = g_new0 (Pixel, count);

  for (int i = 0; i < count; i++)
    {
      pixels[i] = read_pixel (tones, frame, i);
      n_ground += pixels[i].tone == LS_TONE_GROUND;
      if (i % frame->width > 0)
        add_border (borders, tones, pixels[i], pixels[i - 1]);
      if (i >= frame->width)
        add_border (borders, tones, pixels[i], pixels[i - frame->width]);
    }
  return (double) n_ground / count;
}

/* What the border between the tones @a and a later @b is worth as @self draws it, up to 1. */
static double
rate_border (const LsInking *self, guint a, guint b)
{
  guint luma_a = ls_color_luma (self->tones.colors[a]);
  guint luma_b = ls_color_luma (self->tones.colors[b]);

  if (ls_inking_is_dark (self, a) != ls_inking_is_dark (self, b))
    return a == LS_TONE_GROUND || ls_inking_is_dark (self, a) == (luma_a < luma_b) ? 1 : REVERSED;
  if (a != LS_TONE_GROUND || !self->outlined)
    return 0;
  /* The more a tone is like the ground, the better it does as an outline. */
  return 1 - LINE_COST * (1 + 2 * ABS ((double) luma_a - luma_b) / 255);
}

/* Their worth in all; @kept gets the weight of those that show at all. */
static double
rate (const LsInking *self, const Borders *borders, double *kept)
{
  double worth = 0;

  *kept = 0;
  for (guint a = 0; a < self->tones.count; a++)
    for (guint b = a + 1; b < self->tones.count; b++)
      {
        double share = rate_border (self, a, b);

        worth += share * borders->sharp[a][b];
        if (share > 0 && a != LS_TONE_GROUND)
          worth -= FALSE_EDGE_COST * borders->soft[a][b];
        *kept += share > 0 ? borders->sharp[a][b] : 0;
      }
  return worth;
}

static LsInking
imitate_threshold (LsTones tones, LsColor background, int threshold)
{
  LsInking plain = { tones };

  if (tones.ground == LS_GROUND_CLEAR)
    tones.colors[LS_TONE_GROUND] = background;
  for (guint i = 0; i < tones.count; i++)
    plain.dark |= (guint) ((int) ls_color_luma (tones.colors[i]) < threshold) << i;
  return plain;
}

gboolean
ls_inking_find (LsInking *self, const LsPatch *frames, guint n_frames, LsColor background,
                int threshold)
{
  LsTones tones = ls_tones_find (frames, n_frames);
  LsInking trial, best = imitate_threshold (tones, background, threshold);
  double ground = 0, best_worth = 0, best_kept = 0, plain_kept;
  gboolean dark_ground;
  Borders borders = { 0 };

  if (tones.ground == LS_GROUND_NONE && !ls_tones_are_flat (&tones, frames))
    return FALSE;
  for (guint f = 0; f < n_frames; f++)
    ground += add_borders (&borders, &tones, &frames[f]) / n_frames;
  rate (&best, &borders, &plain_kept);

  if (tones.ground != LS_GROUND_PLAIN)
    tones.colors[LS_TONE_GROUND] = LS_COLOR_WHITE;
  dark_ground = tones.ground == LS_GROUND_PLAIN && ls_inking_is_dark (&best, LS_TONE_GROUND);
  trial = (LsInking){ tones, .outlined = ground >= LEAST_GROUND };
  for (trial.dark = dark_ground; trial.dark < 1U << tones.count; trial.dark += 2)
    {
      double kept, worth = rate (&trial, &borders, &kept);

      /* A tone that no border decides goes by its lightness. */
      for (guint i = 1; i < tones.count; i++)
        worth += ls_inking_is_dark (&trial, i) == (ls_color_luma (tones.colors[i]) < 128) ? 0.5 : 0;
      if (worth > best_worth)
        {
          best = trial;
          best_worth = worth;
          best_kept = kept;
        }
    }

  if (plain_kept >= best_kept * ENOUGH)
    return FALSE;
  *self = best;
  return TRUE;
}

static gboolean
lies_on_rim (const gboolean *covered, const LsPatch *frame, int index)
{
  int x = index % frame->width, y = index / frame->width;

  return covered[index]
         && (x == 0 || y == 0 || x == frame->width - 1 || y == frame->height - 1
             || !covered[index - 1] || !covered[index + 1] || !covered[index - frame->width]
             || !covered[index + frame->width]);
}

gboolean *
ls_inking_apply (const LsInking *self, const LsPatch *frame)
{
  int count = frame->width * frame->height, n_parts = frame->factor * frame->factor;
  gboolean dark_ground = ls_inking_is_dark (self, LS_TONE_GROUND);
  g_autofree gboolean *covered = g_new0 (gboolean, count);
  gboolean *dark = g_new0 (gboolean, count);

  for (int i = 0; i < count; i++)
    {
      int n_covered = 0, n_dark = 0;

      for (int part = 0; part < n_parts; part++)
        {
          guint tone = ls_tones_match (&self->tones, get_sample (frame, i, part));

          n_covered += tone != LS_TONE_GROUND;
          n_dark += ls_inking_is_dark (self, tone);
        }
      covered[i] = 2 * n_covered >= n_parts;
      dark[i] = 2 * n_dark >= n_parts;
    }
  for (int i = 0; self->outlined && i < count; i++)
    if (lies_on_rim (covered, frame, i))
      dark[i] = !dark_ground;
  return dark;
}
