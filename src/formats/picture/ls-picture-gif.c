/* GdkPixbuf finds each frame by walking all before it, which is quadratic, and tells neither how
 * many there are nor that a file was cut short. So GIF is read here. */
#include <glib/gi18n.h>

#include "formats/picture/ls-picture-private.h"
#include "formats/picture/ls-reel.h"

#define HEADER_SIZE 13
#define DESCRIPTOR_SIZE 10
#define CONTROL_SIZE 7
#define HAS_PALETTE 0x80
#define INTERLACED 0x40
#define HAS_CLEAR_INDEX 0x01
#define BLOCK_EXTENSION 0x21
#define BLOCK_IMAGE 0x2c
#define BLOCK_TRAILER 0x3b
#define EXTENSION_CONTROL 0xf9
#define MAX_CODE_BITS 12
#define N_CODES (1 << MAX_CODE_BITS)

/* Where a frame's parts lie in the file. */
typedef struct
{
  const guint8 *control; /* or NULL */
  const guint8 *descriptor;
} Frame;

/* Bits, lowest first, from a chain of blocks that is known to end within the file. */
typedef struct
{
  const guint8 *at;
  guint left_in_block, n_bits;
  guint32 bits;
} Codes;

static gsize
get_palette_size (guint8 flags)
{
  return (flags & HAS_PALETTE) != 0 ? (gsize) 3 << ((flags & 7) + 1) : 0;
}

/* It stops at one frame more than the limit. */
static gboolean
find_frames (const guint8 *data, gsize length, GArray *frames)
{
  Frame frame = { 0 };
  gsize at = HEADER_SIZE + get_palette_size (data[10]);

  for (; at < length && data[at] != BLOCK_TRAILER && frames->len <= LS_PICTURE_MAX_FRAMES; at++)
    {
      if (data[at] == BLOCK_IMAGE && length - at > DESCRIPTOR_SIZE)
        {
          frame.descriptor = data + at;
          g_array_append_val (frames, frame);
          frame.control = NULL;
          at += DESCRIPTOR_SIZE + get_palette_size (data[at + 9]) + 1;
        }
      else if (data[at] == BLOCK_EXTENSION)
        {
          if (length - at > CONTROL_SIZE && data[at + 1] == EXTENSION_CONTROL)
            frame.control = data + at;
          at += 2;
        }
      else
        return FALSE;

      while (at < length && data[at] != 0)
        at += data[at] + 1;
    }
  return at <= length && frames->len > 0;
}

/* -1 at the end. */
static int
read_code (Codes *codes, guint size)
{
  int code;

  for (; codes->n_bits < size; codes->n_bits += 8, codes->left_in_block--)
    {
      if (codes->left_in_block == 0 && *codes->at == 0)
        return -1;
      if (codes->left_in_block == 0)
        codes->left_in_block = *codes->at++;
      codes->bits |= (guint32) *codes->at++ << codes->n_bits;
    }
  code = (int) (codes->bits & ((1U << size) - 1));
  codes->bits >>= size;
  codes->n_bits -= size;
  return code;
}

/* LZW. A code stands for a run of what has been unpacked already. Returns how many of the @wanted
 * indices there were, or -1 for a code that cannot be. */
static gssize
unpack (const guint8 *packed, guint8 *indices, guint wanted)
{
  guint starts[N_CODES], lengths[N_CODES], done = 0, last_length = 0, size = packed[0] + 1;
  int clear = 1 << MIN (packed[0], MAX_CODE_BITS), next = clear + 2, code;
  Codes codes = { packed + 1 };

  if (size > MAX_CODE_BITS)
    return -1;
  while (done < wanted && (code = read_code (&codes, size)) >= 0 && code != clear + 1)
    {
      if (code == clear)
        {
          next = clear + 2;
          size = packed[0] + 1;
          last_length = 0;
          continue;
        }
      if (last_length > 0 && next < N_CODES)
        {
          starts[next] = done - last_length;
          lengths[next++] = last_length + 1;
          size += next == 1 << size && size < MAX_CODE_BITS;
        }
      if (code >= next)
        return -1;

      last_length = code < clear ? 1 : MIN (lengths[code], wanted - done);
      for (guint i = 0; i < last_length; i++)
        indices[done++] = code < clear ? code : indices[starts[code] + i];
    }
  return done;
}

/* An interlaced frame gives every eighth row first, and then those between. */
static int
get_interlaced_row (int row, int height)
{
  static const int passes[][2] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };

  for (guint i = 0; i < G_N_ELEMENTS (passes); i++)
    {
      int n_rows = (height - passes[i][0] + passes[i][1] - 1) / passes[i][1];

      if (row < n_rows)
        return passes[i][0] + row * passes[i][1];
      row -= n_rows;
    }
  g_return_val_if_reached (0);
}

static void
paint (GdkPixbuf *part, const guint8 *data, const Frame *frame, const guint8 *indices, gsize count)
{
  guint8 flags = frame->descriptor[9];
  gboolean has_own = (flags & HAS_PALETTE) != 0;
  const guint8 *palette = has_own ? frame->descriptor + DESCRIPTOR_SIZE : data + HEADER_SIZE;
  gsize n_colors = get_palette_size (has_own ? flags : data[10]) / 3;
  int clear =
      frame->control != NULL && (frame->control[3] & HAS_CLEAR_INDEX) != 0 ? frame->control[6] : -1;
  int width = gdk_pixbuf_get_width (part), height = gdk_pixbuf_get_height (part);

  for (int row = 0; row < height; row++)
    {
      gsize y = (flags & INTERLACED) != 0 ? get_interlaced_row (row, height) : row;
      guint8 *pixel = gdk_pixbuf_get_pixels (part) + y * gdk_pixbuf_get_rowstride (part);

      for (gsize i = (gsize) row * width; i < MIN ((gsize) (row + 1) * width, count);
           i++, pixel += 4)
        if (indices[i] != clear)
          {
            if (indices[i] < n_colors)
              memcpy (pixel, palette + (gsize) 3 * indices[i], 3);
            pixel[3] = 0xff;
          }
    }
}

static LsReelStep
read_step (const Frame *frame)
{
  const guint8 *place = frame->descriptor + 1;
  guint disposal = frame->control != NULL ? frame->control[3] >> 2 & 7 : 0;

  return (LsReelStep){
    .place = { (int) ls_picture_read_le16 (place), (int) ls_picture_read_le16 (place + 2),
               (int) ls_picture_read_le16 (place + 4), (int) ls_picture_read_le16 (place + 6) },
    .disposal = disposal == 2   ? LS_DISPOSAL_CLEAR
                : disposal == 3 ? LS_DISPOSAL_RESTORE
                                : LS_DISPOSAL_KEEP,
    .delay_ms = frame->control != NULL ? 10 * ls_picture_read_le16 (frame->control + 4) : 0,
  };
}

static gboolean
add_frame (LsReel *reel, const guint8 *data, const Frame *frame, GError **error)
{
  LsReelStep step = read_step (frame);
  guint wanted = (guint) step.place.width * step.place.height;
  g_autoptr (GdkPixbuf) part = NULL;
  g_autofree guint8 *indices = NULL;
  gssize count;

  if (!ls_reel_holds (reel, step.place))
    return ls_picture_fail_damaged (error, "GIF", NULL);
  part = ls_picture_new_frame (step.place.width, step.place.height, error);
  if (part == NULL)
    return FALSE;
  indices = g_try_malloc (wanted);
  if (indices == NULL)
    return ls_picture_fail_memory (error);

  count = unpack (frame->descriptor + DESCRIPTOR_SIZE + get_palette_size (frame->descriptor[9]),
                  indices, wanted);
  if (count < 0)
    return ls_picture_fail_damaged (error, "GIF", NULL);
  if (count < wanted && reel->picture->omissions->len == 0)
    ls_picture_omit (reel->picture, _ ("Frame %u lacks some of its pixels. Save the GIF again."),
                     reel->picture->frames->len + 1);
  paint (part, data, frame, indices, count);
  return ls_reel_add (reel, part, &step, error);
}

gboolean
ls_picture_decode_gif (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_auto (LsReel) reel = { 0 };

  if (length < HEADER_SIZE || !find_frames (data, length, frames))
    return ls_picture_fail_damaged (error, "GIF", NULL);
  if (!ls_reel_begin (&reel, picture, ls_picture_read_le16 (data + 6),
                      ls_picture_read_le16 (data + 8), frames->len, error))
    return FALSE;
  for (guint i = 0; i < frames->len; i++)
    if (!add_frame (&reel, data, &g_array_index (frames, Frame, i), error))
      return FALSE;
  return TRUE;
}
