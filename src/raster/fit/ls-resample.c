#include "raster/fit/ls-resample.h"

#include <math.h>

#include "base/ls-color.h"

/* The source pixels under one target pixel, along one axis. */
typedef struct
{
  double from, to;
  int first, last;
} Span;

static Span
get_span (double origin, double length, int count, int index, int limit)
{
  Span span = { .from = origin + length * index / count,
                .to = origin + length * (index + 1) / count };

  span.first = CLAMP ((int) floor (span.from), 0, limit - 1);
  span.last = CLAMP ((int) ceil (span.to) - 1, span.first, limit - 1);
  return span;
}

static double
get_overlap (const Span *span, int pixel)
{
  return MAX (MIN (span->to, pixel + 1) - MAX (span->from, pixel), 1e-9);
}

static LsSample
average (GdkPixbuf *picture, const Span *across, const Span *down)
{
  const guint8 *pixels = gdk_pixbuf_read_pixels (picture);
  gsize stride = gdk_pixbuf_get_rowstride (picture);
  gsize channels = gdk_pixbuf_get_n_channels (picture);
  double red = 0, green = 0, blue = 0, covered = 0, total = 0;

  for (int y = down->first; y <= down->last; y++)
    {
      const guint8 *pixel = pixels + y * stride + across->first * channels;
      double height = get_overlap (down, y);

      for (int x = across->first; x <= across->last; x++, pixel += channels)
        {
          double area = height * get_overlap (across, x);
          double weight = channels == 4 ? area * pixel[3] / 255 : area;

          red += weight * pixel[0];
          green += weight * pixel[1];
          blue += weight * pixel[2];
          covered += weight;
          total += area;
        }
    }

  return (LsSample){ { red / total / 255, green / total / 255, blue / total / 255 },
                     covered / total };
}

LsColor
ls_resample_get_color (const LsSample *sample)
{
  float scale = sample->alpha > 0 ? 255 / sample->alpha : 0;

  return ls_color_rgb ((guint) (sample->rgb[0] * scale + 0.5F),
                       (guint) (sample->rgb[1] * scale + 0.5F),
                       (guint) (sample->rgb[2] * scale + 0.5F));
}

LsSample *
ls_resample (GdkPixbuf *picture, LsBox area, int width, int height)
{
  LsSample *samples = g_new (LsSample, (gsize) width * height);

  for (int y = 0; y < height; y++)
    {
      Span down = get_span (area.y, area.height, height, y, gdk_pixbuf_get_height (picture));

      for (int x = 0; x < width; x++)
        {
          Span across = get_span (area.x, area.width, width, x, gdk_pixbuf_get_width (picture));

          samples[y * width + x] = average (picture, &across, &down);
        }
    }
  return samples;
}
