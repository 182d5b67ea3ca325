#include "raster/fit/ls-fit.h"

#include <math.h>

#include "base/ls-color.h"
#include "raster/fit/ls-backdrop.h"
#include "raster/fit/ls-dither.h"
#include "raster/fit/ls-placing.h"
#include "raster/paint/ls-transform.h"

/* So many frames, evenly spread, decide for a whole animation. */
#define MAX_SURVEYED 16
/* Tones are told apart in so many samples across a pixel, before they mix. */
#define MAX_FACTOR 3
/* Channels that differ by less than this are the same background, with noise. */
#define SAME_COLOR 12

/* A picture at the size that it has on the legend. */
typedef struct
{
  GdkPixbuf *picture;
  LsPlacing placing;
  gboolean is_negative;
  LsSample *samples;
  int count;
} Scaled;

/* A mono OLED is fitted as an LCD is, from the picture's negative. This turns @options into those
 * for the negative, and back. */
static LsFitOptions
face_display (const LsFitOptions *options, const LsDisplay *display)
{
  LsFitOptions result = options != NULL ? *options : (LsFitOptions){ 0 };

  if (display->self_lit)
    {
      result.background ^= LS_COLOR_WHITE;
      if (result.threshold != LS_THRESHOLD_AUTO)
        result.threshold = 256 - result.threshold;
    }
  return result;
}

/* Free them with g_free(). */
static LsSample *
take_samples (const Scaled *scaled, int factor)
{
  int width = scaled->placing.target.width * factor,
      height = scaled->placing.target.height * factor;
  LsSample *samples = ls_resample (scaled->picture, scaled->placing.source, width, height);

  for (int i = 0; scaled->is_negative && i < width * height; i++)
    for (int channel = 0; channel < 3; channel++)
      samples[i].rgb[channel] = MAX (samples[i].alpha - samples[i].rgb[channel], 0);
  return samples;
}

static Scaled
scale (GdkPixbuf *picture, const LsDisplay *display, const LsFitOptions *options)
{
  Scaled scaled = { picture, ls_placing_find (picture, display, options), display->self_lit };
  LsRect target = scaled.placing.target;

  scaled.samples = take_samples (&scaled, 1);
  scaled.count = target.width * target.height;
  return scaled;
}

/* Free its samples with g_free(). */
static LsPatch
make_patch (const Scaled *scaled)
{
  LsRect size = scaled->placing.target;
  int factor = CLAMP ((int) ceil (scaled->placing.source.width / size.width), 1, MAX_FACTOR);

  return (LsPatch){ take_samples (scaled, factor), size.width, size.height, factor };
}

static guint
to_byte (float value)
{
  return (guint) CLAMP (lroundf (value * 255), 0, 255);
}

static LsColor
blend (const LsSample *sample, LsColor ground)
{
  float through = (1 - sample->alpha) / 255;

  return ls_color_rgb (to_byte (sample->rgb[0] + through * ls_color_red (ground)),
                       to_byte (sample->rgb[1] + through * ls_color_green (ground)),
                       to_byte (sample->rgb[2] + through * ls_color_blue (ground)));
}

/* Whether a picture with clear parts would be all but lost on the display's own paper. */
static gboolean
vanishes_on_paper (const Scaled *frames, guint n_frames, LsPixelKind pixels)
{
  double clear = 0, covered = 0, visible = 0;

  for (guint f = 0; f < n_frames; f++)
    for (int i = 0; i < frames[f].count; i++)
      {
        const LsSample *sample = &frames[f].samples[i];
        float peak = MAX (sample->rgb[0], MAX (sample->rgb[1], sample->rgb[2]));
        float luma = ls_color_luma (blend (sample, LS_COLOR_BLACK)) / 255.0F;

        clear += 1 - sample->alpha;
        covered += sample->alpha;
        if (pixels == LS_PIXELS_MONO ? luma < sample->alpha / 2
                                     : peak > sample->alpha * LS_BACKDROP_DIM)
          visible += sample->alpha;
      }

  /* The second test spares a light card with dark lettering and rounded corners. */
  return visible < covered / 10 && visible < clear / 4 - 0.1;
}

/* The colour that fills most of an opaque picture and nearly all of its rim, if there is one. */
static gboolean
find_own_ground (const Scaled *frame, LsColor *ground)
{
  LsRect size = frame->placing.target;
  LsColor corner = blend (&frame->samples[0], LS_COLOR_BLACK);
  int rim = 0, same_on_rim = 0, same = 0;

  for (int i = 0; i < frame->count; i++)
    {
      int x = i % size.width, y = i / size.width;
      gboolean on_rim = x == 0 || y == 0 || x == size.width - 1 || y == size.height - 1;
      gboolean matches = ls_color_distance (corner, blend (&frame->samples[i], LS_COLOR_BLACK))
                         < 3 * SAME_COLOR * SAME_COLOR;

      if (to_byte (frame->samples[i].alpha) < 255)
        return FALSE;
      rim += on_rim;
      same += matches;
      same_on_rim += on_rim && matches;
    }

  /* A picture of one colour is a shape, with no ground of its own. */
  if (same == frame->count || same * 2 < frame->count || same_on_rim * 10 < rim * 9)
    return FALSE;
  *ground = corner;
  return TRUE;
}

static void
settle_background (const Scaled *frames, guint n_frames, LsPixelKind pixels, LsFitOptions *options)
{
  options->has_background = TRUE;
  options->background = pixels == LS_PIXELS_MONO ? LS_COLOR_WHITE : LS_COLOR_BLACK;

  if (vanishes_on_paper (frames, n_frames, pixels))
    {
      options->background ^= LS_COLOR_WHITE;
      /* The ground of a mono legend stays clear, and the icon becomes its ink. */
      if (pixels == LS_PIXELS_MONO)
        options->invert = !options->invert;
    }
  else if (find_own_ground (&frames[0], &options->background))
    return;

  if (pixels == LS_PIXELS_COLOR)
    {
      LsPatch patches[MAX_SURVEYED];

      for (guint f = 0; f < n_frames; f++)
        patches[f] = (LsPatch){ frames[f].samples, frames[f].placing.target.width,
                                frames[f].placing.target.height, 1 };
      options->background = ls_backdrop_choose (patches, n_frames, options->background);
    }
}

static int
find_threshold (const Scaled *frames, guint n_frames, const LsFitOptions *options)
{
  guint histogram[256] = { 0 };

  /* Dithering keeps the tones as they are. */
  if (options->dither != LS_DITHER_NONE)
    return LS_MID_THRESHOLD;

  for (guint f = 0; f < n_frames; f++)
    for (int i = 0; i < frames[f].count; i++)
      histogram[ls_color_luma (blend (&frames[f].samples[i], options->background))]++;
  return ls_dither_find_threshold (histogram);
}

static gboolean
settle_inking (const Scaled *frames, guint n_frames, LsFitOptions *options)
{
  LsPatch patches[MAX_SURVEYED] = { 0 };
  gboolean found;

  for (guint f = 0; f < n_frames; f++)
    patches[f] = make_patch (&frames[f]);
  found =
      ls_inking_find (&options->inking, patches, n_frames, options->background, options->threshold);
  for (guint f = 0; f < n_frames; f++)
    g_free (patches[f].samples);
  return found;
}

static void
settle (const Scaled *frames, guint n_frames, LsPixelKind pixels, LsFitOptions *options)
{
  gboolean finds_threshold = options->threshold == LS_THRESHOLD_AUTO && pixels == LS_PIXELS_MONO;
  gboolean is_free =
      finds_threshold && !options->has_background && options->dither == LS_DITHER_NONE;
  gboolean invert = options->invert;

  if (!options->has_background)
    settle_background (frames, n_frames, pixels, options);
  if (finds_threshold)
    options->threshold = find_threshold (frames, n_frames, options);
  if (is_free && settle_inking (frames, n_frames, options))
    options->invert = invert;
}

/* The colour at a place in the frame, before it is reduced. */
static LsColor
get_color (const Scaled *scaled, const LsFitOptions *options, int index)
{
  LsRect room = scaled->placing.room, target = scaled->placing.target;
  int x = room.x + index % room.width - target.x;
  int y = room.y + index / room.width - target.y;

  if (x < 0 || y < 0 || x >= target.width || y >= target.height)
    return options->background;
  return blend (&scaled->samples[y * target.width + x], options->background);
}

/* Moves the threshold to mid-grey, and leaves black and white where they are. */
static float
get_tone (guint luma, int threshold)
{
  float middle = threshold - 0.5F;

  return luma < middle ? luma / middle / 2 : 0.5F + (luma - middle) / (255 - middle) / 2;
}

static void
reduce_to_mono (LsColor *colors, LsRect room, const LsFitOptions *options)
{
  int count = room.width * room.height;
  g_autofree float *plane = g_new (float, count);

  for (int i = 0; i < count; i++)
    plane[i] = get_tone (ls_color_luma (colors[i]), CLAMP (options->threshold, 1, 255));
  ls_dither_plane (plane, room.width, room.height, 1, options->dither);
  for (int i = 0; i < count; i++)
    colors[i] = plane[i] < 0.5F ? LS_COLOR_BLACK : LS_COLOR_WHITE;
}

static void
dither_to_565 (LsColor *colors, LsRect room, LsDither dither)
{
  static const int bits[] = { 5, 6, 5 };
  int count = room.width * room.height;
  g_autofree float *plane = g_new (float, count);

  for (guint channel = 0; channel < G_N_ELEMENTS (bits); channel++)
    {
      guint shift = 8 * channel;

      for (int i = 0; i < count; i++)
        plane[i] = (colors[i] >> shift & 0xff) / 255.0F;
      ls_dither_plane (plane, room.width, room.height, (1 << bits[channel]) - 1, dither);
      for (int i = 0; i < count; i++)
        colors[i] = (colors[i] & ~(0xffU << shift)) | to_byte (plane[i]) << shift;
    }
}

static void
ink (LsColor *colors, const Scaled *scaled, const LsInking *inking)
{
  LsRect room = scaled->placing.room, target = scaled->placing.target;
  LsPatch patch = make_patch (scaled);
  g_autofree gboolean *dark = ls_inking_apply (inking, &patch);

  for (int i = 0; i < room.width * room.height; i++)
    colors[i] = ls_inking_is_dark (inking, LS_TONE_GROUND) ? LS_COLOR_BLACK : LS_COLOR_WHITE;
  for (int y = 0; y < target.height; y++)
    for (int x = 0; x < target.width; x++)
      colors[(target.y - room.y + y) * room.width + target.x - room.x + x] =
          dark[y * target.width + x] ? LS_COLOR_BLACK : LS_COLOR_WHITE;
  g_free (patch.samples);
}

static LsImage *
render (const Scaled *scaled, const LsDisplay *display, const LsFitOptions *options)
{
  LsImage *legend = ls_image_new (display->pixels, display->width, display->height);
  LsRect room = scaled->placing.room;
  int count = room.width * room.height;
  g_autofree LsColor *colors = g_new (LsColor, count);

  for (int i = 0; i < count; i++)
    colors[i] = get_color (scaled, options, i);

  if (options->inking.tones.count > 0)
    ink (colors, scaled, &options->inking);
  else if (display->pixels == LS_PIXELS_MONO)
    reduce_to_mono (colors, room, options);
  else if (options->dither != LS_DITHER_NONE)
    dither_to_565 (colors, room, options->dither);

  for (int i = 0; i < count; i++)
    ls_image_set_pixel (legend, room.x + i % room.width, room.y + i / room.width,
                        options->invert ? colors[i] ^ LS_COLOR_WHITE : colors[i]);
  return legend;
}

LsImage *
ls_fit_pixbuf (GdkPixbuf *picture, const LsDisplay *display, const LsFitOptions *options)
{
  LsFitOptions settled = face_display (options, display);
  Scaled scaled = scale (picture, display, &settled);
  LsImage *legend;

  settle (&scaled, 1, display->pixels, &settled);
  legend = render (&scaled, display, &settled);
  g_free (scaled.samples);
  return legend;
}

LsImage *
ls_fit_image (LsImage *picture, const LsDisplay *display, const LsFitOptions *options)
{
  g_autoptr (GdkPixbuf) pixbuf = ls_fit_to_pixbuf (picture);

  return ls_fit_pixbuf (pixbuf, display, options);
}

LsFitOptions
ls_fit_settle (GPtrArray *pictures, const LsDisplay *display, const LsFitOptions *options)
{
  LsFitOptions settled = face_display (options, display);
  guint count = MIN (pictures->len, MAX_SURVEYED);
  Scaled frames[MAX_SURVEYED];

  g_return_val_if_fail (count > 0, settled);

  for (guint i = 0; i < count; i++)
    {
      GdkPixbuf *picture = pictures->pdata[i * pictures->len / count];

      if (gdk_pixbuf_get_width (picture) < display->width && !ls_placing_is_pixel_art (picture))
        settled.smooth = TRUE;
      frames[i] = scale (picture, display, &settled);
    }
  settle (frames, count, display->pixels, &settled);
  for (guint i = 0; i < count; i++)
    g_free (frames[i].samples);
  return face_display (&settled, display);
}

GPtrArray *
ls_fit_frames (GPtrArray *pictures, const LsDisplay *display, const LsFitOptions *options)
{
  GPtrArray *frames = ls_image_array_new ();
  LsFitOptions settled = options != NULL ? *options : (LsFitOptions){ 0 };

  if (pictures->len > 1)
    settled = ls_fit_settle (pictures, display, options);
  for (guint i = 0; i < pictures->len; i++)
    g_ptr_array_add (frames, ls_fit_pixbuf (pictures->pdata[i], display, &settled));
  return frames;
}

GdkPixbuf *
ls_fit_to_pixbuf (LsImage *image)
{
  int width = ls_image_get_width (image), height = ls_image_get_height (image);
  GdkPixbuf *pixbuf = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, width, height);

  for (int y = 0; y < height; y++)
    {
      guint8 *pixel = gdk_pixbuf_get_pixels (pixbuf) + y * gdk_pixbuf_get_rowstride (pixbuf);

      for (int x = 0; x < width; x++)
        {
          LsColor color = ls_image_get_pixel (image, x, y);

          *pixel++ = ls_color_red (color);
          *pixel++ = ls_color_green (color);
          *pixel++ = ls_color_blue (color);
        }
    }
  return pixbuf;
}

LsImage *
ls_fit_as_seen (LsImage *legend, const LsDisplay *display)
{
  return display->self_lit ? ls_transform (legend, LS_TRANSFORM_INVERT) : g_object_ref (legend);
}
