/* GdkPixbuf's BMP loader ignores the offset to the pixels in some files and reports no error, and
 * later releases leave the loader out. BMP is the format that NKK's users have, so it is read here.
 */
#include <glib/gi18n.h>

#include "formats/picture/ls-picture-private.h"

#define FILE_HEADER_SIZE 14
#define CORE_HEADER_SIZE 12 /* OS/2 */
#define INFO_HEADER_SIZE 40
#define ALPHA_HEADER_SIZE 56 /* the first with a mask for alpha */
#define ALPHA 3

typedef enum
{
  PACKING_NONE,
  PACKING_RLE8,
  PACKING_RLE4,
  PACKING_MASKS,
  PACKING_ALPHA_MASKS = 6,
} Packing;

typedef enum
{
  ESCAPE_END_OF_ROW,
  ESCAPE_END_OF_PICTURE,
  ESCAPE_MOVE,
} Escape;

typedef struct
{
  gint64 width, height;
  gboolean top_first;
  guint depth;
  guint32 packing;
  guint32 masks[4]; /* red, green, blue, alpha */
  guint8 palette[256][4];
  const guint8 *pixels;
  gsize pixels_length;
  GdkPixbuf *frame;
} Bmp;

static void
read_palette (Bmp *bmp, const guint8 *data, gsize start, gsize end, gsize entry_size)
{
  for (guint i = 0; i < G_N_ELEMENTS (bmp->palette); i++, start += entry_size)
    {
      for (guint channel = 0; channel < 3 && start + entry_size <= end; channel++)
        bmp->palette[i][channel] = data[start + 2 - channel];
      bmp->palette[i][ALPHA] = 0xff;
    }
}

static gboolean
read_masks (Bmp *bmp, const guint8 *data, gsize header_size, gsize pixels_offset)
{
  static const guint32 plain16[] = { 0x7c00, 0x03e0, 0x001f, 0 };
  static const guint32 plain32[] = { 0xff0000, 0x00ff00, 0x0000ff, 0 };
  gsize start = FILE_HEADER_SIZE + INFO_HEADER_SIZE;
  gsize count = bmp->packing == PACKING_ALPHA_MASKS || header_size >= ALPHA_HEADER_SIZE ? 4 : 3;

  if (bmp->packing != PACKING_MASKS && bmp->packing != PACKING_ALPHA_MASKS)
    {
      memcpy (bmp->masks, bmp->depth == 16 ? plain16 : plain32, sizeof bmp->masks);
      return TRUE;
    }
  if (start + 4 * count > pixels_offset)
    return FALSE;
  for (gsize i = 0; i < count; i++)
    bmp->masks[i] = ls_picture_read_le32 (data + start + 4 * i);
  return TRUE;
}

static gboolean
read_header (Bmp *bmp, const guint8 *data, gsize length)
{
  const guint8 *info;
  guint64 size, offset;

  if (length < FILE_HEADER_SIZE + CORE_HEADER_SIZE)
    return FALSE;
  info = data + FILE_HEADER_SIZE;
  offset = ls_picture_read_le32 (data + 10);
  size = ls_picture_read_le32 (info);
  if (FILE_HEADER_SIZE + size > offset || offset > length)
    return FALSE;

  if (size == CORE_HEADER_SIZE)
    {
      bmp->width = ls_picture_read_le16 (info + 4);
      bmp->height = ls_picture_read_le16 (info + 6);
      bmp->depth = ls_picture_read_le16 (info + 10);
    }
  else if (size >= INFO_HEADER_SIZE)
    {
      bmp->width = (gint32) ls_picture_read_le32 (info + 4);
      bmp->height = (gint32) ls_picture_read_le32 (info + 8);
      bmp->depth = ls_picture_read_le16 (info + 14);
      bmp->packing = ls_picture_read_le32 (info + 16);
    }
  else
    return FALSE;

  bmp->top_first = bmp->height < 0;
  bmp->height = ABS (bmp->height);
  bmp->pixels = data + offset;
  bmp->pixels_length = length - offset;
  read_palette (bmp, data, FILE_HEADER_SIZE + size, offset, size == CORE_HEADER_SIZE ? 3 : 4);
  return read_masks (bmp, data, size, offset);
}

static gboolean
is_known_kind (const Bmp *bmp)
{
  switch (bmp->packing)
    {
    case PACKING_NONE:
      return bmp->depth == 1 || bmp->depth == 2 || bmp->depth == 4 || bmp->depth == 8
             || bmp->depth == 16 || bmp->depth == 24 || bmp->depth == 32;
    case PACKING_RLE8:
      return bmp->depth == 8;
    case PACKING_RLE4:
      return bmp->depth == 4;
    case PACKING_MASKS:
    case PACKING_ALPHA_MASKS:
      return bmp->depth == 16 || bmp->depth == 32;
    default:
      return FALSE;
    }
}

/* @row counts in the file's order. */
static void
put_pixel (Bmp *bmp, gint64 x, gint64 row, const guint8 *rgba)
{
  gint64 y = bmp->top_first ? row : bmp->height - 1 - row;

  if (x < bmp->width && row < bmp->height)
    memcpy (gdk_pixbuf_get_pixels (bmp->frame) + y * gdk_pixbuf_get_rowstride (bmp->frame) + x * 4,
            rgba, 4);
}

static const guint8 *
get_indexed (const Bmp *bmp, const guint8 *run, gsize index)
{
  gsize bit = index * bmp->depth;

  return bmp->palette[run[bit / 8] >> (8 - bmp->depth - bit % 8) & ((1U << bmp->depth) - 1)];
}

static void
get_masked (const Bmp *bmp, const guint8 *pixel, guint8 *rgba)
{
  guint32 value = 0;

  for (guint i = 0; i < bmp->depth / 8; i++)
    value |= (guint32) pixel[i] << 8 * i;

  for (guint channel = 0; channel < 4; channel++)
    {
      guint64 mask = bmp->masks[channel];

      if (mask == 0)
        rgba[channel] = channel == ALPHA ? 0xff : 0;
      else
        rgba[channel] = ((value & mask) * 255 + mask / 2) / mask;
    }
}

static gsize
get_stride (const Bmp *bmp)
{
  return (bmp->width * bmp->depth + 31) / 32 * 4;
}

/* Some writers declare an alpha channel and leave it zero. */
static void
drop_unused_alpha (Bmp *bmp)
{
  for (gint64 i = 0; bmp->depth == 32 && i < bmp->width * bmp->height; i++)
    if ((ls_picture_read_le32 (bmp->pixels + 4 * i) & bmp->masks[ALPHA]) != 0)
      return;
  if (bmp->depth == 32)
    bmp->masks[ALPHA] = 0;
}

static void
read_rows (Bmp *bmp)
{
  if (bmp->masks[ALPHA] != 0)
    drop_unused_alpha (bmp);

  for (gint64 row = 0; row < bmp->height; row++)
    for (gint64 x = 0; x < bmp->width; x++)
      {
        const guint8 *start = bmp->pixels + row * get_stride (bmp);
        guint8 rgba[4];

        if (bmp->depth <= 8)
          memcpy (rgba, get_indexed (bmp, start, x), sizeof rgba);
        else
          get_masked (bmp, start + x * bmp->depth / 8, rgba);
        put_pixel (bmp, x, row, rgba);
      }
}

/* Pixels that the runs skip stay clear. */
static gboolean
read_runs (Bmp *bmp)
{
  const guint8 *at = bmp->pixels, *end = at + bmp->pixels_length;
  gint64 x = 0, row = 0;

  while (end - at >= 2 && row < bmp->height)
    {
      guint count = at[0];
      guint8 value = at[1];
      /* A literal run is padded to whole 16-bit words. */
      gssize operands = value == ESCAPE_MOVE ? 2 : (value * bmp->depth + 15) / 16 * 2;

      at += 2;
      if (count > 0)
        for (guint i = 0; i < count && x < bmp->width; i++)
          put_pixel (bmp, x++, row, get_indexed (bmp, &value, i % (8 / bmp->depth)));
      else if (value == ESCAPE_END_OF_PICTURE)
        return TRUE;
      else if (value == ESCAPE_END_OF_ROW)
        {
          x = 0;
          row++;
        }
      else if (end - at < operands)
        return FALSE;
      else if (value == ESCAPE_MOVE)
        {
          x += *at++;
          row += *at++;
        }
      else
        {
          for (guint i = 0; i < value; i++)
            put_pixel (bmp, x++, row, get_indexed (bmp, at, i));
          at += operands;
        }
    }
  return row >= bmp->height || (row == bmp->height - 1 && x >= bmp->width);
}

gboolean
ls_picture_decode_bmp (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  Bmp bmp = { 0 };
  gboolean has_runs;

  if (!read_header (&bmp, data, length))
    return ls_picture_fail_damaged (error, "BMP", NULL);
  if (!is_known_kind (&bmp))
    return ls_error_set (
        error, LS_ERROR_INPUT,
        _ ("This kind of BMP cannot be read. Save it as a plain BMP or as a PNG."));
  if (!ls_picture_check_size (bmp.width, bmp.height, 1, error))
    return FALSE;

  /* The last row may lack its padding. */
  has_runs = bmp.packing == PACKING_RLE8 || bmp.packing == PACKING_RLE4;
  if (!has_runs
      && bmp.pixels_length < get_stride (&bmp) * (bmp.height - 1) + (bmp.width * bmp.depth + 7) / 8)
    return ls_picture_fail_damaged (error, "BMP", NULL);

  bmp.frame = ls_picture_add_frame (picture, bmp.width, bmp.height, error);
  if (bmp.frame == NULL)
    return FALSE;
  if (has_runs)
    return read_runs (&bmp) || ls_picture_fail_damaged (error, "BMP", NULL);
  read_rows (&bmp);
  return TRUE;
}
