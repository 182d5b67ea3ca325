#include "support/picture-maker.h"

#include <zlib.h>

#include "base/ls-file.h"
#include "support/exchange-fixture.h"

#define WIDTH 36
#define HEIGHT 24

/* Each as 16 bits, the low byte first. */
#define append_words(file, ...)                                                                    \
  append_all (file, (const guint[]){ __VA_ARGS__ },                                                \
              sizeof (const guint[]){ __VA_ARGS__ } / sizeof (guint))
#define LONG(number) (guint) ((number) &0xffff), (guint) ((number) >> 16)

static void
append_all (GString *file, const guint *words, gsize count)
{
  for (gsize i = 0; i < count; i++)
    g_string_append_len (file, (const char[]){ (char) words[i], (char) (words[i] >> 8) }, 2);
}

GBytes *
make_gif (guint n_frames, const guint *delays, guint n_delays)
{
  GString *file = g_string_new ("GIF89a");

  append_words (file, WIDTH, HEIGHT);
  g_string_append_len (file, "\x80\0\0\0\0\0\xff\xff\xff", 9);
  for (guint i = 0; i < n_frames; i++)
    {
      g_string_append (file, "\x21\xf9\x04\x04");
      append_words (file, delays[i % n_delays] / 10, 0);
      g_string_append_c (file, ',');
      append_words (file, i % WIDTH, i / WIDTH % HEIGHT, 1, 1);
      /* Once all is dark, the pixels turn white again. */
      g_string_append_len (
          file, i / (WIDTH * HEIGHT) % 2 == 0 ? "\0\x02\x02\x44\x01" : "\0\x02\x02\x4c\x01", 6);
    }
  return g_string_free_to_bytes (g_string_append_c (file, ';'));
}

void
write_gif (const char *name, guint n_frames, const guint *delays, guint n_delays)
{
  g_autoptr (GBytes) gif = make_gif (n_frames, delays, n_delays);

  write_bytes (name, g_bytes_get_data (gif, NULL), g_bytes_get_size (gif));
}

void
write_zip (const char *name, const char *const *entries)
{
  g_autoptr (GString) file = g_string_new (NULL);
  g_autoptr (GString) directory = g_string_new (NULL);
  guint count = 0;

  for (; *entries != NULL; entries += 2, count++)
    {
      g_autofree char *path = ls_test_path (entries[1]);
      g_autoptr (GBytes) contents = ls_file_read (path, G_MAXINT, NULL);
      gsize size = g_bytes_get_size (contents);
      gulong crc = crc32_z (0, g_bytes_get_data (contents, NULL), size);
      const guint shared[] = {
        20, 0x800, 0, 0, 0x21, LONG (crc), LONG (size), LONG (size), strlen (entries[0]), 0
      };

      append_words (g_string_append (directory, "PK\1\2"), 20);
      append_all (directory, shared, G_N_ELEMENTS (shared));
      append_words (directory, 0, 0, 0, 0, 0, LONG (file->len));
      g_string_append (directory, entries[0]);
      append_all (g_string_append (file, "PK\3\4"), shared, G_N_ELEMENTS (shared));
      g_string_append (file, entries[0]);
      g_string_append_len (file, g_bytes_get_data (contents, NULL), (gssize) size);
    }

  gsize start = file->len;
  g_string_append_len (file, directory->str, (gssize) directory->len);
  g_string_append (file, "PK\5\6");
  append_words (file, 0, 0, count, count, LONG (directory->len), LONG (start), 0);
  write_bytes (name, file->str, file->len);
}
