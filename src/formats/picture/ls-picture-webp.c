/* WebP's loader gives neither the number of frames nor which way is up, so the file's chunks are
 * read here, and it gets one frame at a time. */
#include "formats/picture/ls-picture-private.h"
#include "formats/picture/ls-reel.h"

#define FILE_HEADER_SIZE 12
#define CHUNK_HEADER_SIZE 8
#define FEATURES_SIZE 10
#define FRAME_HEADER_SIZE 16
#define FEATURE_ALPHA 0x10
#define FRAME_CLEARS 0x01
#define FRAME_REPLACES 0x02

typedef struct
{
  const guint8 *name, *data;
  guint32 length;
} Chunk;

static gboolean
read_chunk (const guint8 *data, gsize length, gsize *at, Chunk *chunk)
{
  if (length < *at + CHUNK_HEADER_SIZE)
    return FALSE;
  *chunk =
      (Chunk){ data + *at, data + *at + CHUNK_HEADER_SIZE, ls_picture_read_le32 (data + *at + 4) };
  if (chunk->length > length - *at - CHUNK_HEADER_SIZE)
    return FALSE;
  *at += CHUNK_HEADER_SIZE + chunk->length + chunk->length % 2;
  return TRUE;
}

static int
read_le24 (const guint8 *data)
{
  return (int) ls_picture_read_le16 (data) | data[2] << 16;
}

static gboolean
is_frame (const Chunk *chunk)
{
  return memcmp (chunk->name, "ANMF", 4) == 0 && chunk->length > FRAME_HEADER_SIZE;
}

/* As a still picture of the frame's own size. */
static GByteArray *
wrap_frame (const Chunk *frame)
{
  guint8 head[] = "RIFF....WEBPVP8X\x0a\0\0\0.\0\0\0......";
  guint32 size =
      GUINT32_TO_LE (sizeof head - 1 - CHUNK_HEADER_SIZE + frame->length - FRAME_HEADER_SIZE);
  guint8 *features = head + FILE_HEADER_SIZE + CHUNK_HEADER_SIZE;
  GByteArray *file = g_byte_array_new ();

  memcpy (head + 4, &size, sizeof size);
  features[0] = FEATURE_ALPHA;
  memcpy (features + 4, frame->data + 6, 6);
  g_byte_array_append (file, head, sizeof head - 1);
  return g_byte_array_append (file, frame->data + FRAME_HEADER_SIZE,
                              frame->length - FRAME_HEADER_SIZE);
}

static gboolean
add_frame (LsReel *reel, const Chunk *frame, GError **error)
{
  g_autoptr (GByteArray) file = wrap_frame (frame);
  g_autoptr (LsPicture) part = ls_picture_new ();
  const guint8 *data = frame->data;
  LsReelStep step = {
    .place = { 2 * read_le24 (data), 2 * read_le24 (data + 3), read_le24 (data + 6) + 1,
               read_le24 (data + 9) + 1 },
    .delay_ms = read_le24 (data + 12),
    .disposal = (data[15] & FRAME_CLEARS) != 0 ? LS_DISPOSAL_CLEAR : LS_DISPOSAL_KEEP,
    .replaces = (data[15] & FRAME_REPLACES) != 0,
  };

  if (!ls_reel_holds (reel, step.place))
    return ls_picture_fail_damaged (error, "WebP", NULL);
  if (!ls_picture_run_loader (part, "WebP", file->data, file->len, error))
    return FALSE;
  if (gdk_pixbuf_get_width (part->frames->pdata[0]) != step.place.width
      || gdk_pixbuf_get_height (part->frames->pdata[0]) != step.place.height)
    return ls_picture_fail_damaged (error, "WebP", NULL);
  return ls_reel_add (reel, part->frames->pdata[0], &step, error);
}

static gboolean
read_frames (LsPicture *picture, const guint8 *data, gsize length, const Chunk *features,
             guint n_frames, GError **error)
{
  g_auto (LsReel) reel = { 0 };
  gsize at = FILE_HEADER_SIZE;

  if (features->length < FEATURES_SIZE)
    return ls_picture_fail_damaged (error, "WebP", NULL);
  if (!ls_reel_begin (&reel, picture, read_le24 (features->data + 4) + 1,
                      read_le24 (features->data + 7) + 1, n_frames, error))
    return FALSE;
  for (Chunk chunk; read_chunk (data, length, &at, &chunk);)
    if (is_frame (&chunk) && !add_frame (&reel, &chunk, error))
      return FALSE;
  return TRUE;
}

gboolean
ls_picture_decode_webp (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  guint64 stated = (guint64) ls_picture_read_le32 (data + 4) + CHUNK_HEADER_SIZE;
  Chunk features = { 0 }, exif = { 0 };
  gsize at = FILE_HEADER_SIZE;
  guint n_frames = 0;

  for (Chunk chunk; stated <= length && read_chunk (data, stated, &at, &chunk);)
    if (memcmp (chunk.name, "VP8X", 4) == 0)
      features = chunk;
    else if (memcmp (chunk.name, "EXIF", 4) == 0)
      exif = chunk;
    else
      n_frames += is_frame (&chunk);
  if (at < stated)
    return ls_picture_fail_damaged (error, "WebP", NULL);

  if (!(n_frames > 0 ? read_frames (picture, data, stated, &features, n_frames, error)
                     : ls_picture_run_loader (picture, "WebP", data, stated, error)))
    return FALSE;
  /* A loader that reads the orientation itself leaves it on the frame. */
  return gdk_pixbuf_get_option (picture->frames->pdata[0], LS_PICTURE_TURNED) != NULL
         || ls_picture_turn_upright (picture, exif.data, exif.length, error);
}
