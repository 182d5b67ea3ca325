/* What libpng passes over in a PNG: further frames, and which way is up. Each frame is wrapped as a
 * PNG of its own. */
#include <zlib.h>

#include "formats/picture/ls-picture-private.h"
#include "formats/picture/ls-reel.h"

#define SIGNATURE_SIZE 8
/* A chunk's length, name and checksum. */
#define WRAPPING_SIZE 12
#define HEADER_SIZE 13
#define CONTROL_SIZE 26
#define SEQUENCE_SIZE 4

typedef struct
{
  const guint8 *name, *data;
  guint32 length;
} Chunk;

typedef struct
{
  const guint8 *data;
  gsize length;
  Chunk header, palette, clearness, animation, exif;
  guint n_frames;
} Png;

static gboolean
read_chunk (const Png *png, gsize *at, Chunk *chunk)
{
  if (png->length < *at + WRAPPING_SIZE)
    return FALSE;
  *chunk =
      (Chunk){ png->data + *at + 4, png->data + *at + 8, ls_picture_read_be32 (png->data + *at) };
  if (chunk->length > png->length - *at - WRAPPING_SIZE)
    return FALSE;
  *at += WRAPPING_SIZE + chunk->length;
  return TRUE;
}

static gboolean
is (const Chunk *chunk, const char *name)
{
  return memcmp (chunk->name, name, 4) == 0;
}

static gboolean
is_sound (const Chunk *chunk)
{
  return crc32_z (0, chunk->name, (gsize) chunk->length + 4)
         == ls_picture_read_be32 (chunk->data + chunk->length);
}

static void
survey (Png *png)
{
  gsize at = SIGNATURE_SIZE;

  for (Chunk chunk; read_chunk (png, &at, &chunk) && !is (&chunk, "IEND");)
    if (is (&chunk, "IHDR"))
      png->header = chunk;
    else if (is (&chunk, "PLTE"))
      png->palette = chunk;
    else if (is (&chunk, "tRNS"))
      png->clearness = chunk;
    else if (is (&chunk, "acTL"))
      png->animation = chunk;
    else if (is (&chunk, "eXIf"))
      png->exif = chunk;
    else if (is (&chunk, "fcTL"))
      png->n_frames++;
}

static void
append_chunk (GByteArray *file, const char *name, const guint8 *data, guint32 length)
{
  guint32 number = GUINT32_TO_BE (length);

  g_byte_array_append (file, (const guint8 *) &number, sizeof number);
  g_byte_array_append (file, (const guint8 *) name, 4);
  g_byte_array_append (file, data, length);
  number = crc32_z (0, file->data + file->len - length - 4, (gsize) length + 4);
  number = GUINT32_TO_BE (number);
  g_byte_array_append (file, (const guint8 *) &number, sizeof number);
}

/* The frame whose chunks begin at @at; NULL if one of them is damaged. */
static GByteArray *
wrap_frame (const Png *png, const Chunk *control, gsize at)
{
  g_autoptr (GByteArray) file = g_byte_array_new ();
  guint8 header[HEADER_SIZE];

  memcpy (header, png->header.data, sizeof header);
  memcpy (header, control->data + SEQUENCE_SIZE, 8);
  g_byte_array_append (file, png->data, SIGNATURE_SIZE);
  append_chunk (file, "IHDR", header, sizeof header);
  if (png->palette.name != NULL)
    g_byte_array_append (file, png->palette.name - 4, png->palette.length + WRAPPING_SIZE);
  if (png->clearness.name != NULL)
    g_byte_array_append (file, png->clearness.name - 4, png->clearness.length + WRAPPING_SIZE);

  for (Chunk chunk; read_chunk (png, &at, &chunk) && !is (&chunk, "fcTL");)
    if (is (&chunk, "IDAT") || is (&chunk, "fdAT"))
      {
        guint skipped = is (&chunk, "fdAT") ? SEQUENCE_SIZE : 0;

        if (chunk.length < skipped || !is_sound (&chunk))
          return NULL;
        append_chunk (file, "IDAT", chunk.data + skipped, chunk.length - skipped);
      }
  append_chunk (file, "IEND", header, 0);
  return g_steal_pointer (&file);
}

static int
read_extent (const guint8 *data)
{
  return (int) MIN (ls_picture_read_be32 (data), G_MAXINT);
}

static LsReelStep
read_step (const guint8 *control)
{
  guint32 time = ls_picture_read_be32 (control + 20);
  guint parts = time >> 16, per_second = (time & 0xffff) != 0 ? time & 0xffff : 100;

  return (LsReelStep){
    .place = { read_extent (control + 12), read_extent (control + 16), read_extent (control + 4),
               read_extent (control + 8) },
    .disposal = MIN (control[24], LS_DISPOSAL_RESTORE),
    .replaces = control[25] == 0,
    .delay_ms = (parts * 1000 + per_second / 2) / per_second,
  };
}

static gboolean
add_frame (LsReel *reel, const Png *png, const Chunk *control, gsize at, GError **error)
{
  g_autoptr (LsPicture) part = ls_picture_new ();
  g_autoptr (GByteArray) file = NULL;
  LsReelStep step;

  if (control->length != CONTROL_SIZE || !is_sound (control))
    return ls_picture_fail_damaged (error, "PNG", NULL);
  step = read_step (control->data);
  file = wrap_frame (png, control, at);
  if (file == NULL || !ls_reel_holds (reel, step.place))
    return ls_picture_fail_damaged (error, "PNG", NULL);
  return ls_picture_decode_png (part, file->data, file->len, error)
         && ls_reel_add (reel, part->frames->pdata[0], &step, error);
}

static gboolean
read_frames (LsPicture *picture, const Png *png, GError **error)
{
  g_auto (LsReel) reel = { 0 };
  gsize at = SIGNATURE_SIZE;

  if (png->header.length != HEADER_SIZE || !is_sound (&png->header) || png->palette.length > 3 * 256
      || png->clearness.length > 256 || png->n_frames < ls_picture_read_be32 (png->animation.data))
    return ls_picture_fail_damaged (error, "PNG", NULL);
  if (!ls_reel_begin (&reel, picture, ls_picture_read_be32 (png->header.data),
                      ls_picture_read_be32 (png->header.data + 4), png->n_frames, error))
    return FALSE;
  for (Chunk chunk; read_chunk (png, &at, &chunk) && !is (&chunk, "IEND");)
    if (is (&chunk, "fcTL") && !add_frame (&reel, png, &chunk, at, error))
      return FALSE;
  return TRUE;
}

gboolean
ls_picture_decode_apng (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  Png png = { data, length };

  survey (&png);
  return (png.animation.length >= 4 && png.n_frames > 0
              ? read_frames (picture, &png, error)
              : ls_picture_decode_png (picture, data, length, error))
         && ls_picture_turn_upright (picture, png.exif.data, png.exif.length, error);
}
