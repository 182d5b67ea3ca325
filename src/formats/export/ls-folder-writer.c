#include "formats/export/ls-folder-writer.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/ls-error.h"
#include "base/ls-file.h"
#include "base/ls-lock.h"
#include "base/ls-output.h"
#include "formats/ls-limits.h"

/* A line for each file: its SHA-256, two spaces and its name, as sha256sum writes them. */
#define LIST_NAME ".legendsmith-export"
#define SCRATCH_PREFIX ".legendsmith-scratch-"
#define DIGEST_LENGTH 64
#define MAX_OWN_SIZE (64 * LS_MEBIBYTE)
#define MAX_NAME_BYTES 120

struct _LsFolderWriter
{
  char *folder;
  gboolean made_folder;
  /* Inside the folder, so that renaming never crosses a file system. */
  char *scratch, *incoming, *outgoing;
  LsLock *lock;        /* tells the scratch folder from one that a killed program left */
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

  if (g_file_test (list, G_FILE_TEST_EXISTS))
    return TRUE;
  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (!g_str_has_prefix (name, SCRATCH_PREFIX))
      return FALSE;
  return TRUE;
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

/* A list that was edited must lead nowhere but to the folder and its own subfolders. */
static gboolean
lies_within (LsFolderWriter *self, const char *name)
{
  const char *slash = strchr (name, '/');
  g_autofree char *inner = slash != NULL ? g_strndup (name, slash - name) : NULL;
  g_autofree char *path = g_build_filename (self->folder, inner, NULL);

  return strchr (name, '\\') == NULL
         && (slash == NULL
             || (g_ascii_isalnum (name[0]) && strchr (slash + 1, '/') == NULL
                 && !g_file_test (path, G_FILE_TEST_IS_SYMLINK)));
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
      if (end - line <= DIGEST_LENGTH + 2 || !lies_within (self, line + DIGEST_LENGTH + 2))
        continue;
      name = line + DIGEST_LENGTH + 2;
      digest = dup_digest (self->folder, name);
      if (digest != NULL && g_str_has_prefix (line, digest))
        g_hash_table_add (self->earlier, g_strdup (name));
    }
}

/* Follows no links. */
static void
remove_tree (const char *path)
{
  g_autoptr (GDir) dir =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      remove_tree (child);
    }
  g_remove (path);
}

static LsLock *
lock_scratch (const char *scratch)
{
  g_autofree char *path = g_build_filename (scratch, "lock", NULL);

  return ls_lock_try (path);
}

/* They hold nothing but exported files, and ones of which a copy was kept. */
static void
remove_abandoned (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      LsLock *lock = g_str_has_prefix (name, SCRATCH_PREFIX) ? lock_scratch (path) : NULL;

      if (lock == NULL)
        continue;
      ls_lock_free (lock);
      remove_tree (path);
    }
}

static gboolean
make_scratch (LsFolderWriter *self, GError **error)
{
  g_autofree char *scratch = g_build_filename (self->folder, SCRATCH_PREFIX "XXXXXX", NULL);

  if (g_mkdtemp (scratch) == NULL)
    return fail (self, g_strerror (errno), error);
  self->scratch = g_steal_pointer (&scratch);
  self->lock = lock_scratch (self->scratch);
  self->incoming = g_build_filename (self->scratch, "new", NULL);
  self->outgoing = g_build_filename (self->scratch, "old", NULL);
  return (g_mkdir (self->incoming, 0700) == 0 && g_mkdir (self->outgoing, 0700) == 0)
         || fail (self, g_strerror (errno), error);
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
  remove_abandoned (folder);
  if (!make_scratch (self, error))
    return NULL;
  read_list (self);
  return g_steal_pointer (&self);
}

void
ls_folder_writer_free (LsFolderWriter *self)
{
  g_clear_pointer (&self->lock, ls_lock_free);
  if (self->scratch != NULL)
    remove_tree (self->scratch);
  if (self->made_folder)
    g_rmdir (self->folder);

  g_free (self->folder);
  g_free (self->scratch);
  g_free (self->incoming);
  g_free (self->outgoing);
  g_hash_table_unref (self->added);
  g_hash_table_unref (self->earlier);
  g_string_free (self->list, TRUE);
  g_free (self);
}

/* Where this fails, so does writing the file. */
static void
make_subfolder (const char *path)
{
  g_autofree char *subfolder = g_path_get_dirname (path);

  g_mkdir (subfolder, 0777);
}

static gboolean
stage (LsFolderWriter *self, const char *name, gconstpointer data, gsize length, GError **error)
{
  g_autofree char *path = g_build_filename (self->incoming, name, NULL);
  FILE *stream;
  gboolean written;

  if (strchr (name, '/') != NULL)
    make_subfolder (path);
  stream = g_fopen (path, "wb");
  written = stream != NULL && fwrite (data, 1, length, stream) == length;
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
  g_autofree char *subfolder = g_path_get_dirname (source);
  gboolean is_inner = strchr (name, '/') != NULL;

  if (g_file_test (source, G_FILE_TEST_IS_DIR))
    {
      errno = EISDIR;
      return FALSE;
    }
  if (is_inner && g_file_test (source, G_FILE_TEST_EXISTS))
    make_subfolder (target);
  if (g_rename (source, target) != 0)
    return FALSE;
  /* It goes with its last file. */
  if (is_inner)
    g_rmdir (subfolder);
  return TRUE;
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

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (a, b);
}

static gboolean
keep_others (LsFolderWriter *self, GPtrArray *warnings, GError **error)
{
  g_autoptr (GList) names = g_list_sort (g_hash_table_get_keys (self->added), compare_names);

  for (GList *at = names; at != NULL; at = at->next)
    {
      g_autofree char *path = g_build_filename (self->folder, at->data, NULL);
      g_autofree char *staged = g_build_filename (self->incoming, at->data, NULL);
      g_autoptr (GBytes) coming = NULL;
      g_autofree char *kept = NULL;
      g_autofree char *shown = NULL;

      if (g_hash_table_contains (self->earlier, at->data)
          || !g_file_test (path, G_FILE_TEST_EXISTS))
        continue;
      coming = ls_file_read (staged, MAX_OWN_SIZE, NULL);
      if (!ls_output_make_way (path, coming, LS_OUTPUT_DERIVED, &kept, error))
        return FALSE;
      /* Renaming would replace a read-only file, against its owner's wish. */
      if (g_access (path, W_OK) != 0)
        return fail (self, g_strerror (errno), error);
      if (kept == NULL)
        continue;
      shown = g_filename_display_name (kept);
      ls_findings_warn_of (warnings, _ ("Files that were in the way are kept"), shown);
    }
  return TRUE;
}

gboolean
ls_folder_writer_commit (LsFolderWriter *self, GPtrArray *warnings, GError **error)
{
  g_autoptr (GPtrArray) gone = g_ptr_array_new ();
  g_autoptr (GPtrArray) come = g_ptr_array_new ();
  int code;

  if (!keep_others (self, warnings, error)
      || !stage (self, LIST_NAME, self->list->str, self->list->len, error))
    return FALSE;

  code = move_all (self->folder, self->outgoing, self->earlier, gone);
  if (code == 0)
    code = move_all (self->folder, self->outgoing, self->added, gone);
  if (code == 0)
    code = move_all (self->incoming, self->folder, self->added, come);
  if (code == 0)
    {
      self->made_folder = FALSE;
      return TRUE;
    }

  for (guint i = 0; i < come->len; i++)
    move (self->folder, self->incoming, come->pdata[i]);
  for (guint i = 0; i < gone->len; i++)
    move (self->outgoing, self->folder, gone->pdata[i]);
  return fail (self, g_strerror (code), error);
}
