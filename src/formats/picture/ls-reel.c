#include "formats/picture/ls-reel.h"

#include "formats/picture/ls-picture-private.h"

/* As browsers show a frame that has no time, or too little. */
#define DEFAULT_DELAY_MS 100
#define LEAST_DELAY_MS 20
#define MOST_DELAY_MS 3600000
#define ALPHA 3

gboolean
ls_reel_begin (LsReel *self, LsPicture *picture, gint64 width, gint64 height, guint n_frames,
               GError **error)
{
  /* Besides the frames there are the canvas and the part being drawn. */
  if (!ls_picture_check_size (width, height, n_frames, error)
      || !ls_picture_check_memory ((guint64) n_frames + 2, width * height * 4, error))
    return FALSE;
  self->picture = picture;
  self->canvas = ls_picture_new_frame (width, height, error);
  return self->canvas != NULL;
}

void
ls_reel_clear (LsReel *self)
{
  g_clear_object (&self->canvas);
}

gboolean
ls_reel_holds (const LsReel *self, LsRect place)
{
  return place.x >= 0 && place.y >= 0 && place.width > 0 && place.height > 0
         && place.width <= gdk_pixbuf_get_width (self->canvas) - place.x
         && place.height <= gdk_pixbuf_get_height (self->canvas) - place.y;
}

static guint8 *
get_row (GdkPixbuf *pixbuf, int x, int y)
{
  return gdk_pixbuf_get_pixels (pixbuf) + (gsize) y * gdk_pixbuf_get_rowstride (pixbuf)
         + (gsize) x * gdk_pixbuf_get_n_channels (pixbuf);
}

static void
lay_over (guint8 *below, const guint8 *above, guint alpha)
{
  guint through = below[ALPHA] * (255 - alpha) / 255, total = alpha + through;

  for (guint channel = 0; channel < ALPHA; channel++)
    below[channel] = (above[channel] * alpha + below[channel] * through) / total;
  below[ALPHA] = total;
}

static void
draw (GdkPixbuf *frame, GdkPixbuf *part, const LsReelStep *step)
{
  int channels = gdk_pixbuf_get_n_channels (part);

  for (int y = 0; y < step->place.height; y++)
    {
      guint8 *below = get_row (frame, step->place.x, step->place.y + y);
      const guint8 *above = get_row (part, 0, y);

      for (int x = 0; x < step->place.width; x++, below += 4, above += channels)
        {
          guint alpha = channels > ALPHA ? above[ALPHA] : 0xff;

          if (step->replaces || alpha == 0xff)
            {
              memcpy (below, above, ALPHA);
              below[ALPHA] = alpha;
            }
          else if (alpha > 0)
            lay_over (below, above, alpha);
        }
    }
}

gboolean
ls_reel_add (LsReel *self, GdkPixbuf *part, const LsReelStep *step, GError **error)
{
  GdkPixbuf *frame = ls_picture_add_frame (self->picture, gdk_pixbuf_get_width (self->canvas),
                                           gdk_pixbuf_get_height (self->canvas), error);
  guint delay = step->delay_ms == 0 ? DEFAULT_DELAY_MS
                                    : CLAMP (step->delay_ms, LEAST_DELAY_MS, MOST_DELAY_MS);
  LsRect place = step->place;

  if (frame == NULL)
    return FALSE;
  memcpy (get_row (frame, 0, 0), get_row (self->canvas, 0, 0), gdk_pixbuf_get_byte_length (frame));
  draw (frame, part, step);
  g_array_append_val (self->picture->delays, delay);

  for (int y = place.y; step->disposal != LS_DISPOSAL_RESTORE && y < place.y + place.height; y++)
    if (step->disposal == LS_DISPOSAL_CLEAR)
      memset (get_row (self->canvas, place.x, y), 0, (gsize) place.width * 4);
    else
      memcpy (get_row (self->canvas, place.x, y), get_row (frame, place.x, y),
              (gsize) place.width * 4);
  return TRUE;
}
