/* TIFF's directories of tags: a TIFF file's pages, and the EXIF data in other formats. */
#include <glib/gi18n.h>

#include "formats/picture/ls-picture-private.h"

#define HEADER_SIZE 8
#define ENTRY_SIZE 12
#define EXIF_PREFIX "Exif\0"
#define CLASSIC_VERSION 42
#define TYPE_SHORT 3
#define TAG_SUBFILE_TYPE 254
#define TAG_WIDTH 256
#define TAG_HEIGHT 257
#define TAG_ORIENTATION 274
#define SUBFILE_THUMBNAIL 1

typedef struct
{
  const guint8 *data;
  gsize length;
} Tiff;

/* 0 beyond the end. */
static guint32
read_number (const Tiff *tiff, guint64 at, guint size)
{
  guint32 number = 0;

  for (guint i = 0; at + size <= tiff->length && i < size; i++)
    number = number << 8 | tiff->data[at + (tiff->data[0] == 'M' ? i : size - 1 - i)];
  return number;
}

static guint64
get_first_directory (const Tiff *tiff)
{
  return read_number (tiff, 2, 2) == CLASSIC_VERSION ? read_number (tiff, 4, 4) : 0;
}

static guint64
get_entries_end (const Tiff *tiff, guint64 directory)
{
  return directory + 2 + (guint64) read_number (tiff, directory, 2) * ENTRY_SIZE;
}

/* 0 where there is none. Tags are in rising order, and those wanted here are among the first. */
static guint32
find_tag (const Tiff *tiff, guint64 directory, guint tag)
{
  const guint64 most_entries = 64;
  guint64 end = MIN (get_entries_end (tiff, directory), directory + most_entries * ENTRY_SIZE);

  for (guint64 at = directory + 2; directory >= HEADER_SIZE && at < end; at += ENTRY_SIZE)
    if (read_number (tiff, at, 2) == tag)
      return read_number (tiff, at + 8, read_number (tiff, at + 2, 2) == TYPE_SHORT ? 2 : 4);
  return 0;
}

static guint
count_pages (const Tiff *tiff)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint count = 0;

  for (guint64 directory = get_first_directory (tiff);
       directory != 0 && g_hash_table_size (seen) < LS_PICTURE_MAX_FRAMES
       && g_hash_table_add (seen, GUINT_TO_POINTER (directory));
       directory = read_number (tiff, get_entries_end (tiff, directory), 4))
    count += (find_tag (tiff, directory, TAG_SUBFILE_TYPE) & SUBFILE_THUMBNAIL) == 0;
  return count;
}

gboolean
ls_picture_decode_tiff (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  Tiff tiff = { data, length };
  guint32 width = find_tag (&tiff, get_first_directory (&tiff), TAG_WIDTH);
  guint32 height = find_tag (&tiff, get_first_directory (&tiff), TAG_HEIGHT);
  guint n_pages = count_pages (&tiff);

  if (width == 0 || height == 0)
    return ls_picture_fail_damaged (error, "TIFF", NULL);
  if (n_pages > 1)
    ls_picture_omit (picture,
                     _ ("Only the first of its %u pages is read. Save each as a file of its own."),
                     n_pages);
  return ls_picture_check_size (width, height, 1, error)
         && ls_picture_run_loader (picture, "TIFF", data, length, error);
}

gboolean
ls_picture_turn_upright (LsPicture *picture, const guint8 *exif, gsize length, GError **error)
{
  Tiff tiff = { exif, length };
  char orientation[] = "1";
  guint32 tag;

  if (length > sizeof EXIF_PREFIX && memcmp (exif, EXIF_PREFIX, sizeof EXIF_PREFIX) == 0)
    tiff = (Tiff){ exif + sizeof EXIF_PREFIX, length - sizeof EXIF_PREFIX };
  tag = find_tag (&tiff, get_first_directory (&tiff), TAG_ORIENTATION);
  if (tag < 2 || tag > 8)
    return TRUE;

  orientation[0] = (char) ('0' + tag);
  for (guint i = 0; i < picture->frames->len; i++)
    {
      GdkPixbuf *upright;

      gdk_pixbuf_set_option (picture->frames->pdata[i], "orientation", orientation);
      upright = gdk_pixbuf_apply_embedded_orientation (picture->frames->pdata[i]);
      if (upright == NULL)
        return ls_picture_fail_memory (error);
      g_object_unref (picture->frames->pdata[i]);
      picture->frames->pdata[i] = upright;
    }
  return TRUE;
}
