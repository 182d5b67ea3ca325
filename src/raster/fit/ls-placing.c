#include "raster/fit/ls-placing.h"

#include <math.h>

#define MAX_ART_COLORS 16

static guint32
get_argb (GdkPixbuf *picture, int x, int y)
{
  int channels = gdk_pixbuf_get_n_channels (picture);

  return ls_resample_get_argb (gdk_pixbuf_read_pixels (picture)
                                   + (gsize) y * gdk_pixbuf_get_rowstride (picture)
                                   + (gsize) x * channels,
                               channels);
}

static LsRect
get_bounds (GdkPixbuf *picture)
{
  return (LsRect){ 0, 0, gdk_pixbuf_get_width (picture), gdk_pixbuf_get_height (picture) };
}

/* Whether @part is @width by @height squares, each of one colour. */
static gboolean
is_enlargement (GdkPixbuf *picture, LsRect part, int width, int height)
{
  int factor = part.width / width;

  if (part.width != factor * width || part.height != factor * height)
    return FALSE;

  for (int y = 0; factor > 1 && y < part.height; y++)
    for (int x = 0; x < part.width; x++)
      if (get_argb (picture, part.x + x, part.y + y)
          != get_argb (picture, part.x + x - x % factor, part.y + y - y % factor))
        return FALSE;
  return TRUE;
}

gboolean
ls_placing_is_pixel_art (GdkPixbuf *picture)
{
  LsRect bounds = get_bounds (picture);
  guint32 colors[MAX_ART_COLORS];
  guint n_colors = 0;

  for (int y = 0; y < bounds.height; y++)
    for (int x = 0; x < bounds.width; x++)
      {
        guint32 color = get_argb (picture, x, y);
        guint i = 0;

        while (i < n_colors && colors[i] != color)
          i++;
        if (i == MAX_ART_COLORS)
          return FALSE;
        if (i == n_colors)
          colors[n_colors++] = color;
      }
  return TRUE;
}

gboolean
ls_fit_has_legend_size (GdkPixbuf *picture, const LsDisplay *display)
{
  LsRect bounds = get_bounds (picture);

  return is_enlargement (picture, bounds, display->width, display->height)
         || is_enlargement (picture, bounds, display->visible.width, display->visible.height);
}

gboolean
ls_fit_is_legend (GdkPixbuf *picture, const LsDisplay *display)
{
  LsRect bounds = get_bounds (picture);

  if (!ls_fit_has_legend_size (picture, display))
    return FALSE;

  for (int y = 0; y < bounds.height; y++)
    for (int x = 0; x < bounds.width; x++)
      {
        guint32 argb = get_argb (picture, x, y);
        LsColor color = argb & LS_COLOR_WHITE;

        if (argb >> 24 != 0xff
            || (display->pixels == LS_PIXELS_MONO && color != LS_COLOR_BLACK
                && color != LS_COLOR_WHITE))
          return FALSE;
      }
  return TRUE;
}

static LsRect
clip_crop (GdkPixbuf *picture, LsRect crop)
{
  LsRect bounds = get_bounds (picture);

  if (crop.width <= 0 || crop.height <= 0)
    return bounds;

  crop.x = CLAMP (crop.x, 0, bounds.width - 1);
  crop.y = CLAMP (crop.y, 0, bounds.height - 1);
  crop.width = MIN (crop.width, bounds.width - crop.x);
  crop.height = MIN (crop.height, bounds.height - crop.y);
  return crop;
}

/* Centres a scaled run of the picture in the room, and cuts off what sticks out. */
static void
place_axis (double scale, int room_start, int room_length, double *source_start,
            double *source_length, int *target_start, int *target_length)
{
  double scaled = MAX (1, round (*source_length * scale));

  if (scaled > room_length)
    {
      *source_start += floor ((scaled - room_length) / 2) * *source_length / scaled;
      *source_length *= room_length / scaled;
      scaled = room_length;
    }
  *target_length = (int) scaled;
  *target_start = room_start + (room_length - *target_length) / 2;
}

LsPlacing
ls_placing_find (GdkPixbuf *picture, const LsDisplay *display, const LsFitOptions *options)
{
  LsRect part = clip_crop (picture, options->crop);
  LsPlacing placing = { .source = { part.x, part.y, part.width, part.height },
                        .room = display->visible };
  double across, down;
  double stretch = ls_display_get_stretch (display);

  /* A picture's pixels are square, unless it was drawn for the display pixel by pixel. */
  if (options->stretch > 0)
    stretch /= options->stretch;
  else if (stretch != 1
           && is_enlargement (picture, get_bounds (picture), display->width, display->height))
    stretch = 1;
  if (stretch == 1 && is_enlargement (picture, part, display->width, display->height))
    placing.room = (LsRect){ 0, 0, display->width, display->height };

  across = (double) placing.room.width / part.width;
  down = (double) placing.room.height / part.height;
  switch (options->mode)
    {
    case LS_FIT_CONTAIN:
      across = MIN (across, down * stretch);
      /* Whole numbers are no help where the rows cannot follow. */
      if (across > 1 && stretch == 1 && !options->smooth && ls_placing_is_pixel_art (picture))
        across = floor (across);
      down = across / stretch;
      break;
    case LS_FIT_COVER:
      across = MAX (across, down * stretch);
      down = across / stretch;
      break;
    case LS_FIT_CENTER:
      across = down = 1;
      break;
    case LS_FIT_STRETCH:
      break;
    }

  place_axis (across, placing.room.x, placing.room.width, &placing.source.x, &placing.source.width,
              &placing.target.x, &placing.target.width);
  place_axis (down, placing.room.y, placing.room.height, &placing.source.y, &placing.source.height,
              &placing.target.y, &placing.target.height);
  return placing;
}
