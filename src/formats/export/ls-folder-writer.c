#include "formats/export/ls-folder-writer.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/ls-error.h"
#include "base/ls-file.h"
#include "formats/ls-limits.h"

/* A line for each file: its SHA-256, two spaces and its name, as sha256sum writes them. */
#define LIST_NAME ".legendsmith-export"
#define DIGEST_LENGTH 64
#define MAX_OWN_SIZE (64 * LS_MEBIBYTE)
#define MAX_NAME_BYTES 120

struct _LsFolderWriter
{
  char *folder;
  gboolean made_folder;
  /* Inside the folder, so that renaming never crosses a file system. */
  char *incoming, *outgoing;
  GHashTable *added;   /* names */
  GHashTable *earlier; /* the names of the last export's files that are unchanged */
  GString *list;
};

char *
ls_folder_writer_make_name (const char *text)
{
  GString *name = g_string_new (NULL);

  for (; *text != '\0' && name->len < MAX_NAME_BYTES; text = g_utf8_next_char (text))
    if (g_ascii_iscntrl (*text) || strchr ("/\\:*?\"<>|", *text) != NULL)
      g_string_append_c (name, '_');
    else
      g_string_append_unichar (name, g_utf8_get_char (text));
  return g_string_free (name, FALSE);
}

gboolean
ls_folder_writer_may_use (const char *folder)
{
  g_autofree char *list = g_build_filename (folder, LIST_NAME, NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  return g_file_test (list, G_FILE_TEST_EXISTS) || dir == NULL || g_dir_read_name (dir) == NULL;
}

static gboolean
fail (LsFolderWriter *self, const char *reason, GError **error)
{
  g_autofree char *shown = g_filename_display_name (self->folder);

  return ls_error_set (error, LS_ERROR_INPUT, _ ("Cannot write into the folder %s: %s"), shown,
                       reason);
}

static char *
dup_digest (const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autoptr (GBytes) contents =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? ls_file_read (path, MAX_OWN_SIZE, NULL) : NULL;

  return contents != NULL ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, contents) : NULL;
}

static void
read_list (LsFolderWriter *self)
{
  g_autofree char *path = g_build_filename (self->folder, LIST_NAME, NULL);
  GBytes *contents = ls_file_read (path, MAX_OWN_SIZE, NULL);
  g_autofree char *text = contents != NULL ? ls_file_decode_text (contents, NULL, NULL) : NULL;

  for (char *line = text, *end; line != NULL && (end = strchr (line, '\n')) != NULL; line = end + 1)
    {
      g_autofree char *digest = NULL;
      const char *name;

      *end = '\0';
      if (end - line <= DIGEST_LENGTH + 2 || strpbrk (line, "/\\") != NULL)
        continue;
      name = line + DIGEST_LENGTH + 2;
      digest = dup_digest (self->folder, name);
      if (digest != NULL && g_str_has_prefix (line, digest))
        g_hash_table_add (self->earlier, g_strdup (name));
    }
}

static gboolean
make_scratch (LsFolderWriter *self, char **path, GError **error)
{
  *path = g_build_filename (self->folder, ".legendsmith-XXXXXX", NULL);
  if (g_mkdtemp (*path) != NULL)
    return TRUE;
  fail (self, g_strerror (errno), error);
  g_clear_pointer (path, g_free);
  return FALSE;
}

LsFolderWriter *
ls_folder_writer_new (const char *folder, GError **error)
{
  g_autoptr (LsFolderWriter) self = g_new0 (LsFolderWriter, 1);

  self->folder = g_strdup (folder);
  self->added = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->earlier = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->list = g_string_new (NULL);

  self->made_folder = g_mkdir (folder, 0777) == 0;
  if (!self->made_folder && errno != EEXIST)
    {
      fail (self, g_strerror (errno), error);
      return NULL;
    }
  if (!make_scratch (self, &self->incoming, error) || !make_scratch (self, &self->outgoing, error))
    return NULL;
  read_list (self);
  return g_steal_pointer (&self);
}

static void
empty_scratch (const char *scratch)
{
  g_autoptr (GDir) dir = scratch != NULL ? g_dir_open (scratch, 0, NULL) : NULL;

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (scratch, name, NULL);

      g_unlink (path);
    }
}

void
ls_folder_writer_free (LsFolderWriter *self)
{
  /* Only a commit empties `outgoing`: an old file that could not be put back is still there. */
  empty_scratch (self->incoming);
  if (self->incoming != NULL)
    g_rmdir (self->incoming);
  if (self->outgoing != NULL)
    g_rmdir (self->outgoing);
  if (self->made_folder)
    g_rmdir (self->folder);

  g_free (self->folder);
  g_free (self->incoming);
  g_free (self->outgoing);
  g_hash_table_unref (self->added);
  g_hash_table_unref (self->earlier);
  g_string_free (self->list, TRUE);
  g_free (self);
}

static gboolean
stage (LsFolderWriter *self, const char *name, gconstpointer data, gsize length, GError **error)
{
  g_autofree char *path = g_build_filename (self->incoming, name, NULL);
  FILE *stream = g_fopen (path, "wb");
  gboolean written = stream != NULL && fwrite (data, 1, length, stream) == length;

  if (stream != NULL && fclose (stream) != 0)
    written = FALSE;
  if (!written)
    return fail (self, g_strerror (errno), error);
  g_hash_table_add (self->added, g_strdup (name));
  return TRUE;
}

gboolean
ls_folder_writer_add (LsFolderWriter *self, const char *name, GBytes *contents, GError **error)
{
  g_autoptr (GBytes) owned = contents;
  g_autofree char *digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, owned);

  g_string_append_printf (self->list, "%s  %s\n", digest, name);
  return stage (self, name, g_bytes_get_data (owned, NULL), g_bytes_get_size (owned), error);
}

gboolean
ls_folder_writer_spares (LsFolderWriter *self, const char *name)
{
  return !g_hash_table_contains (self->added, name) && !g_hash_table_contains (self->earlier, name);
}

static gboolean
move (const char *from, const char *to, const char *name)
{
  g_autofree char *source = g_build_filename (from, name, NULL);
  g_autofree char *target = g_build_filename (to, name, NULL);

  if (!g_file_test (source, G_FILE_TEST_IS_DIR))
    return g_rename (source, target) == 0;
  errno = EISDIR;
  return FALSE;
}

/* Moves those of @names that exist, and notes them in @moved. Returns an errno. */
static int
move_all (const char *from, const char *to, GHashTable *names, GPtrArray *moved)
{
  GHashTableIter iter;
  gpointer name;

  for (g_hash_table_iter_init (&iter, names); g_hash_table_iter_next (&iter, &name, NULL);)
    if (move (from, to, name))
      g_ptr_array_add (moved, name);
    else if (errno != ENOENT)
      return errno;
  return 0;
}

gboolean
ls_folder_writer_commit (LsFolderWriter *self, GError **error)
{
  g_autoptr (GPtrArray) gone = g_ptr_array_new ();
  g_autoptr (GPtrArray) come = g_ptr_array_new ();
  int code;

  if (!stage (self, LIST_NAME, self->list->str, self->list->len, error))
    return FALSE;

  code = move_all (self->folder, self->outgoing, self->earlier, gone);
  if (code == 0)
    code = move_all (self->folder, self->outgoing, self->added, gone);
  if (code == 0)
    code = move_all (self->incoming, self->folder, self->added, come);
  if (code == 0)
    {
      self->made_folder = FALSE;
      empty_scratch (self->outgoing);
      return TRUE;
    }

  for (guint i = 0; i < come->len; i++)
    move (self->folder, self->incoming, come->pdata[i]);
  for (guint i = 0; i < gone->len; i++)
    move (self->outgoing, self->folder, gone->pdata[i]);
  return fail (self, g_strerror (code), error);
}
