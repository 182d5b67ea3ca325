#include "raster/paint/ls-art.h"

#include <string.h>

static GStrv
split_words (const char *line)
{
  g_auto (GStrv) parts = g_strsplit (line, " ", -1);
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  for (guint i = 0; parts[i] != NULL; i++)
    if (parts[i][0] != '\0')
      g_strv_builder_add (words, parts[i]);
  return g_strv_builder_end (words);
}

/* @lines starts at the names. */
static void
read_pictures (LsArt *self, char **lines)
{
  g_auto (GStrv) names = split_words (lines[0] + 1);
  int height = 0;

  while (lines[height + 1] != NULL && lines[height + 1][0] == ' ')
    height++;

  for (int y = 0; y < height; y++)
    {
      g_auto (GStrv) rows = split_words (lines[y + 1]);

      g_assert (g_strv_length (rows) == g_strv_length (names));
      for (guint i = 0; names[i] != NULL; i++)
        {
          int width = strlen (rows[i]);
          LsImage *image;

          if (y == 0)
            g_hash_table_insert (self->pictures, g_strdup (names[i]),
                                 ls_image_new (LS_PIXELS_MONO, width, height));
          image = g_hash_table_lookup (self->pictures, names[i]);
          g_assert (width == ls_image_get_width (image));
          for (int x = 0; x < width; x++)
            if (rows[i][x] == '#')
              ls_image_set_pixel (image, x, y, LS_COLOR_BLACK);
        }
    }
}

static GStrv
read_lines (const char *file_name)
{
  g_autofree char *path = g_strconcat ("/app/legendsmith/Legendsmith/paint/art/", file_name, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  return g_strsplit (g_bytes_get_data (bytes, NULL), "\n", -1);
}

GHashTable *
ls_art_load_shapes (const char *file_name)
{
  g_auto (GStrv) lines = read_lines (file_name);
  GHashTable *shapes =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  GPtrArray *shape = NULL;

  for (char **line = lines; *line != NULL; line++)
    if (**line == '=')
      {
        shape = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
        g_hash_table_insert (shapes, g_strstrip (g_strdup (*line + 1)), shape);
      }
    else if (**line == ' ')
      g_ptr_array_add (shape, split_words (*line));
  return shapes;
}

LsArt *
ls_art_load (const char *file_name)
{
  g_auto (GStrv) lines = read_lines (file_name);
  LsArt *self = g_new0 (LsArt, 1);

  self->pictures = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  self->metrics = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (char **line = lines; *line != NULL; line++)
    if (**line == '=')
      read_pictures (self, line);
    else if (g_ascii_isalpha (**line))
      {
        g_auto (GStrv) words = split_words (*line);

        g_hash_table_insert (self->metrics, g_strdup (words[0]),
                             GINT_TO_POINTER (g_ascii_strtoll (words[1], NULL, 10)));
      }
  return self;
}

int
ls_art_get_metric (LsArt *self, const char *name)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (self->metrics, name));
}

void
ls_art_free (LsArt *self)
{
  g_hash_table_unref (self->pictures);
  g_hash_table_unref (self->metrics);
  g_free (self);
}
