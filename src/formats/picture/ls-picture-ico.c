/* An icon file holds one picture in several sizes. GdkPixbuf's loader passes over those stored as
 * PNG, which the large ones are, so the size is chosen here. */
#include <glib/gi18n.h>

#include "formats/picture/ls-picture-private.h"

#define HEADER_SIZE 6
#define ENTRY_SIZE 16
#define ENTRY_DEPTH 6
#define ENTRY_LENGTH 8
#define ENTRY_OFFSET 12

/* The largest, and then the one with most colours. A side of 256 is stored as 0. */
static guint64
rate (const guint8 *entry)
{
  guint64 area = (guint64) ((entry[0] + 255) % 256 + 1) * ((entry[1] + 255) % 256 + 1);

  return area << 16 | ls_picture_read_le16 (entry + ENTRY_DEPTH);
}

static gboolean
read_bitmap (LsPicture *picture, const guint8 *entry, const guint8 *data, gsize length,
             GError **error)
{
  guint8 head[HEADER_SIZE + ENTRY_SIZE] = { 0, 0, 1, 0, 1, 0 };
  g_autoptr (GByteArray) alone = g_byte_array_new ();

  memcpy (head + HEADER_SIZE, entry, ENTRY_OFFSET);
  head[HEADER_SIZE + ENTRY_OFFSET] = sizeof head;
  g_byte_array_append (alone, head, sizeof head);
  g_byte_array_append (alone, data, length);
  return ls_picture_run_loader (picture, "ICO", alone->data, alone->len, error);
}

gboolean
ls_picture_decode_ico (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  gsize count = length >= HEADER_SIZE ? ls_picture_read_le16 (data + 4) : 0;
  const guint8 *best;
  guint32 width, height;
  guint64 offset, size;

  if (count == 0 || length < HEADER_SIZE + count * ENTRY_SIZE)
    return ls_picture_fail_damaged (error, "ICO", NULL);
  best = data + HEADER_SIZE;
  for (gsize i = 1; i < count; i++)
    if (rate (data + HEADER_SIZE + i * ENTRY_SIZE) > rate (best))
      best = data + HEADER_SIZE + i * ENTRY_SIZE;

  offset = ls_picture_read_le32 (best + ENTRY_OFFSET);
  size = ls_picture_read_le32 (best + ENTRY_LENGTH);
  if (offset + size > length)
    return ls_picture_fail_damaged (error, "ICO", NULL);
  if (!(ls_picture_measure_png (data + offset, size, &width, &height)
            ? ls_picture_decode_png (picture, data + offset, size, error)
            : read_bitmap (picture, best, data + offset, size, error)))
    return FALSE;

  if (count > 1)
    ls_picture_omit (picture, _ ("Only the largest of its %u icons is read."), (guint) count);
  return TRUE;
}
