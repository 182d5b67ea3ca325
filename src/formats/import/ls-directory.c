#include "formats/import/ls-directory.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "base/ls-file.h"
#include "formats/ls-endings.h"
#include "formats/ls-limits.h"
#include "formats/ls-zip.h"
#include "formats/picture/ls-picture.h"

#define HEAD_SIZE 512
/* A larger file in a zip is not unpacked only to see what it is. */
#define MAX_SNIFFED_SIZE (4 * LS_MEBIBYTE)
/* So many folders, one in the other, are opened in a zip. */
#define MAX_WRAPPERS 8

struct _LsDirectory
{
  char *path;
  GPtrArray *files, *subfolders;

  LsZip *zip;          /* or NULL */
  GHashTable *entries; /* a path to its LsZipEntry, for all files of the zip */
};

char *
ls_directory_find_zip (const char *path)
{
  g_autofree char *part = g_strdup (path);

  while (!g_file_test (part, G_FILE_TEST_EXISTS))
    {
      char *slash = strrchr (part, G_DIR_SEPARATOR);

      if (slash == NULL)
        return NULL;
      *slash = '\0';
    }
  return ls_endings_match_any (part, "zip") && !g_file_test (part, G_FILE_TEST_IS_DIR)
             ? g_steal_pointer (&part)
             : NULL;
}

gboolean
ls_directory_exists (const char *path)
{
  g_autofree char *zip = ls_directory_find_zip (path);

  return g_file_test (path, G_FILE_TEST_IS_DIR) || (zip != NULL && !ls_picture_has_ending (path));
}

/* macOS leaves ._name.png beside a picture, and Excel ~$name.xlsx beside an open book. */
static gboolean
is_litter (const char *name)
{
  return g_str_has_prefix (name, "._") || g_str_has_prefix (name, "~$")
         || g_str_has_prefix (name, "__MACOSX");
}

static gboolean
holds_pictures (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (!is_litter (name) && ls_picture_is_likely (name, NULL, 0))
      return TRUE;
  return FALSE;
}

static gboolean
list_folder (LsDirectory *self, const char *folder, GError **error)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, error);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (is_litter (name))
        continue;
      /* A broken link stays in, to be reported: leaving it out would shift addresses. */
      if (g_file_test (path, G_FILE_TEST_IS_REGULAR) || !g_file_test (path, G_FILE_TEST_EXISTS))
        g_ptr_array_add (self->files, g_steal_pointer (&path));
      else if (name[0] != '.' && holds_pictures (path))
        g_ptr_array_add (self->subfolders, g_filename_display_name (name));
    }
  return dir != NULL;
}

static gboolean
open_zip (LsDirectory *self, const char *path, GError **error)
{
  g_autoptr (GBytes) contents = ls_file_read (path, LS_ARCHIVE_MAX_FILE_SIZE, error);
  g_autofree char *shown = g_filename_display_name (path);
  guint64 total = 0;

  if (contents == NULL)
    return FALSE;
  self->zip = ls_zip_open (contents, error);
  if (self->zip == NULL)
    {
      g_prefix_error (error, "%s: ", shown);
      return FALSE;
    }

  for (guint i = 0; i < ls_zip_get_n_entries (self->zip); i++)
    {
      const LsZipEntry *entry = ls_zip_get_entry (self->zip, i);
      const char *name = entry->name + (g_str_has_prefix (entry->name, "./") ? 2 : 0);

      if (name[0] == '\0' || g_str_has_suffix (name, "/"))
        continue;
      if (entry->size > LS_ARCHIVE_MAX_UNPACKED_SIZE - total)
        return ls_error_set (error, LS_ERROR_LIMIT,
                             _ ("%s unpacks to more than the limit of %d MiB. Unpack it, and "
                                "import the folder."),
                             shown, (int) (LS_ARCHIVE_MAX_UNPACKED_SIZE / LS_MEBIBYTE));
      total += entry->size;
      if (!g_hash_table_insert (self->entries, g_build_filename (path, name, NULL),
                                (gpointer) entry))
        return ls_error_set (error, LS_ERROR_INPUT,
                             _ ("%s holds two files called %s. Make the zip again."), shown, name);
    }
  return TRUE;
}

static int
compare_names (const void *a, const void *b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

/* Adds the files of the zip's @folder. Returns the one folder in it to open next, or NULL. */
static char *
list_level (LsDirectory *self, const char *folder)
{
  g_autofree char *prefix = g_build_filename (folder, G_DIR_SEPARATOR_S, NULL);
  g_autoptr (GHashTable) inner = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gboolean has_pictures = FALSE;
  GHashTableIter iter;
  gpointer key;

  g_ptr_array_set_size (self->subfolders, 0);
  for (g_hash_table_iter_init (&iter, self->entries); g_hash_table_iter_next (&iter, &key, NULL);)
    {
      const char *rest = g_str_has_prefix (key, prefix) ? (char *) key + strlen (prefix) : NULL;
      const char *slash = rest != NULL ? strrchr (rest, '/') : NULL;
      g_autofree char *name = slash != NULL ? g_strndup (rest, strcspn (rest, "/")) : NULL;

      if (rest == NULL || is_litter (rest) || (slash != NULL && is_litter (slash + 1)))
        continue;
      if (slash == NULL)
        {
          g_ptr_array_add (self->files, g_strdup (key));
          has_pictures |= ls_picture_has_ending (rest);
        }
      else if (!g_hash_table_contains (inner, name) && ls_picture_is_likely (slash + 1, NULL, 0))
        {
          g_ptr_array_add (self->subfolders, g_strdup (name));
          g_hash_table_add (inner, g_steal_pointer (&name));
        }
    }
  return !has_pictures && self->subfolders->len == 1
             ? g_strconcat (prefix, self->subfolders->pdata[0], NULL)
             : NULL;
}

static void
list_zip (LsDirectory *self, const char *path)
{
  char *folder = g_strdup (path);

  for (guint depth = 0; folder != NULL && depth <= MAX_WRAPPERS; depth++)
    {
      g_free (self->path);
      self->path = folder;
      folder = list_level (self, self->path);
    }
  g_free (folder);
}

static LsDirectory *
directory_new (void)
{
  LsDirectory *self = g_atomic_rc_box_new0 (LsDirectory);

  self->files = g_ptr_array_new_with_free_func (g_free);
  self->subfolders = g_ptr_array_new_with_free_func (g_free);
  self->entries = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return self;
}

LsDirectory *
ls_directory_open (const char *path, GError **error)
{
  g_autoptr (LsDirectory) self = directory_new ();
  g_autofree char *zip = ls_directory_find_zip (path);

  if (zip != NULL ? !open_zip (self, zip, error) : !list_folder (self, path, error))
    return NULL;
  if (zip != NULL)
    list_zip (self, path);
  else
    self->path = g_strdup (path);
  g_ptr_array_sort (self->subfolders, compare_names);
  return g_steal_pointer (&self);
}

LsDirectory *
ls_directory_ref (LsDirectory *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_directory (gpointer data)
{
  LsDirectory *self = data;

  g_free (self->path);
  g_ptr_array_unref (self->files);
  g_ptr_array_unref (self->subfolders);
  g_hash_table_unref (self->entries);
  g_clear_pointer (&self->zip, ls_zip_free);
}

void
ls_directory_unref (LsDirectory *self)
{
  g_atomic_rc_box_release_full (self, clear_directory);
}

const char *
ls_directory_get_path (LsDirectory *self)
{
  return self->path;
}

GPtrArray *
ls_directory_get_files (LsDirectory *self)
{
  return self->files;
}

GPtrArray *
ls_directory_get_subfolders (LsDirectory *self)
{
  return self->subfolders;
}

static GBytes *
read_entry (LsDirectory *self, const char *path, gsize max_size, GError **error)
{
  const LsZipEntry *entry = g_hash_table_lookup (self->entries, path);
  GBytes *contents = entry != NULL ? ls_zip_read (self->zip, entry, max_size, error) : NULL;

  if (contents == NULL)
    {
      g_autofree char *zip = ls_directory_find_zip (path);
      g_autofree char *shown = g_filename_display_name (entry != NULL && zip != NULL ? zip : path);

      if (entry == NULL)
        ls_error_set (error, LS_ERROR_INPUT, _ ("The zip holds no such file. Check its path."));
      g_prefix_error (error, "%s: ", shown);
    }
  return contents;
}

GBytes *
ls_directory_read (LsDirectory *self, const char *path, gsize max_size, GError **error)
{
  g_autofree char *zip = self == NULL ? ls_directory_find_zip (path) : NULL;
  g_autoptr (LsDirectory) own = NULL;

  if (zip != NULL && !g_str_equal (zip, path))
    {
      self = own = directory_new ();
      if (!open_zip (own, zip, error))
        return NULL;
    }
  return self != NULL && self->zip != NULL ? read_entry (self, path, max_size, error)
                                           : ls_file_read (path, max_size, error);
}

static GBytes *
read_head (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, NULL);

  return stream != NULL ? g_input_stream_read_bytes (G_INPUT_STREAM (stream), HEAD_SIZE, NULL, NULL)
                        : NULL;
}

gboolean
ls_directory_sniff_picture (LsDirectory *self, const char *path)
{
  g_autoptr (GBytes) head =
      self->zip != NULL ? read_entry (self, path, MAX_SNIFFED_SIZE, NULL) : read_head (path);

  return head != NULL
         && ls_picture_is_likely ("", g_bytes_get_data (head, NULL),
                                  MIN (g_bytes_get_size (head), HEAD_SIZE));
}
