#include "base/ls-file.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/ls-error.h"
#include "base/ls-path.h"
#include "base/ls-replace.h"

#define CHUNK_SIZE 65536

G_LOCK_DEFINE_STATIC (inputs);
static GPtrArray *inputs; /* the paths that were read; NULL unless they are tracked */

void
ls_file_track_inputs (void)
{
  inputs = g_ptr_array_new ();
}

static void
note_input (const char *path)
{
  if (inputs == NULL)
    return;
  G_LOCK (inputs);
  g_ptr_array_add (inputs, g_strdup (path));
  G_UNLOCK (inputs);
}

static gboolean
is_same_file (gconstpointer a, gconstpointer b)
{
  return ls_path_is_same_file (a, b);
}

gboolean
ls_file_is_input (const char *path)
{
  gboolean found;

  if (inputs == NULL || !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return FALSE;
  G_LOCK (inputs);
  found = g_ptr_array_find_with_equal_func (inputs, path, is_same_file, NULL);
  G_UNLOCK (inputs);
  return found;
}

static gboolean
fail_to_read (const char *path, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  return ls_error_set (error, LS_ERROR_INPUT, _ ("Cannot read %s: %s"), name, g_strerror (code));
}

static gboolean
fail_to_write (const char *path, const char *reason, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  return ls_error_set (error, LS_ERROR_INPUT, _ ("Cannot write %s: %s"), name, reason);
}

static gboolean
check_size (const char *path, guint64 size, gsize max_size, GError **error)
{
  g_autofree char *name = NULL;
  g_autofree char *limit = NULL;

  if (size <= max_size)
    return TRUE;
  name = g_filename_display_name (path);
  limit = g_format_size_full (max_size, G_FORMAT_SIZE_IEC_UNITS);
  return ls_error_set (error, LS_ERROR_LIMIT, _ ("%s is larger than the limit of %s."), name,
                       limit);
}

/* A pipe has no size to ask for, so the limit is also checked on the way. */
static GBytes *
read_stream (FILE *stream, const char *path, gsize expected, gsize max_size, GError **error)
{
  gsize capacity = expected + CHUNK_SIZE;
  gsize length = 0;
  g_autofree char *data = NULL;

  for (;; capacity = MIN (capacity * 2, max_size + 1))
    {
      char *larger = g_try_realloc (data, capacity);

      if (larger == NULL)
        {
          fail_to_read (path, ENOMEM, error);
          return NULL;
        }
      data = larger;
      length += fread (data + length, 1, capacity - length, stream);
      if (ferror (stream))
        {
          fail_to_read (path, errno, error);
          return NULL;
        }
      if (!check_size (path, length, max_size, error))
        return NULL;
      if (length < capacity)
        return g_bytes_new_take (g_realloc (g_steal_pointer (&data), length + 1), length);
    }
}

GBytes *
ls_file_read (const char *path, gsize max_size, GError **error)
{
  GStatBuf status;
  FILE *stream;
  GBytes *bytes;

  if (g_stat (path, &status) != 0)
    {
      fail_to_read (path, errno, error);
      return NULL;
    }
  if (!check_size (path, status.st_size, max_size, error))
    return NULL;
  stream = g_fopen (path, "rb");
  if (stream == NULL)
    {
      fail_to_read (path, errno, error);
      return NULL;
    }
  note_input (path);
  bytes = read_stream (stream, path, status.st_size, max_size, error);
  fclose (stream);
  return bytes;
}

gboolean
ls_file_write_in_place (const char *path, const char *data, gsize length, GError **error)
{
  FILE *stream = g_fopen (path, "wb");
  gboolean written = stream != NULL && fwrite (data, 1, length, stream) == length;

  if (stream != NULL && fclose (stream) != 0)
    written = FALSE;
  return written || fail_to_write (path, g_strerror (errno), error);
}

gboolean
ls_file_write (const char *path, GBytes *contents, GError **error)
{
  g_autofree char *target = NULL;
  gsize length;
  const char *data = g_bytes_get_data (contents, &length);
  GStatBuf status;
  int code = g_stat (path, &status) == 0 ? 0 : errno;

  /* A pipe or a device must be written to, not replaced by a file. */
  if (code == 0 && !S_ISREG (status.st_mode))
    return ls_file_write_in_place (path, data != NULL ? data : "", length, error);
  /* Renaming over a read-only file would succeed, against its owner's wish. */
  if (code == 0 && g_access (path, W_OK) != 0)
    code = errno;
  if (code == 0 || code == ENOENT)
    {
      target = ls_path_resolve (path);
      code = ls_replace_file (target, contents);
    }
  return code == 0 || fail_to_write (path, g_strerror (code), error);
}

/* The wide encodings: by their mark, or else by the zeros round a first character in ASCII. */
static const char *
detect_wide_charset (const guint8 *data, gsize length)
{
  if (length >= 4 && data[2] == 0 && data[3] == 0
      && ((data[0] == 0xff && data[1] == 0xfe) || (data[0] != 0 && data[1] == 0)))
    return "UTF-32LE";
  if (length >= 4 && data[0] == 0 && data[1] == 0 && data[3] != 0)
    return "UTF-32BE";
  if (length >= 2 && ((data[0] == 0xff && data[1] == 0xfe) || (data[0] != 0 && data[1] == 0)))
    return "UTF-16LE";
  if (length >= 2 && ((data[0] == 0xfe && data[1] == 0xff) || (data[0] == 0 && data[1] != 0)))
    return "UTF-16BE";
  return NULL;
}

static void
fail_to_decode (const char *text, const char *end, GError **error)
{
  guint line = 1;

  for (const char *at = text; at < end; at++)
    line += *at == '\n';
  ls_error_set (error, LS_ERROR_INPUT,
                _ ("Line %u is not UTF-8 text. Save the file with the encoding UTF-8."), line);
}

char *
ls_file_decode_text (GBytes *bytes, const char *fallback_charset, GError **error)
{
  static const char mark[] = "\xef\xbb\xbf";
  gsize length;
  g_autofree char *text = g_bytes_unref_to_data (bytes, &length);
  const char *charset = detect_wide_charset ((const guint8 *) text, length);
  const char *end;

  text = g_realloc (text, length + 1);
  text[length] = '\0';
  if (charset == NULL && !g_str_has_prefix (text, mark)
      && !g_utf8_validate_len (text, length, NULL))
    charset = fallback_charset;
  if (charset != NULL)
    {
      char *converted = g_convert (text, (gssize) length, "UTF-8", charset, NULL, &length, NULL);

      if (converted == NULL)
        {
          ls_error_set (
              error, LS_ERROR_INPUT,
              _ ("The file is not text in the encoding %s. Save it with the encoding UTF-8."),
              charset);
          return NULL;
        }
      g_free (text);
      text = converted;
    }
  if (!g_utf8_validate_len (text, length, &end))
    {
      fail_to_decode (text, end, error);
      return NULL;
    }
  if (g_str_has_prefix (text, mark))
    memmove (text, text + strlen (mark), length - strlen (mark) + 1);
  return g_steal_pointer (&text);
}
