#include "base/ls-output.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/ls-error.h"
#include "base/ls-file.h"
#include "base/ls-path.h"
#include "base/ls-replace.h"

/* Holds the digest of a derived file as it was written. */
#define DIGEST_ATTRIBUTE "xattr::legendsmith.digest"

/* NULL for anything but a regular file that can be read. */
static GBytes *
map_file (const char *path)
{
  g_autoptr (GMappedFile) file =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new (path, FALSE, NULL) : NULL;

  return file != NULL ? g_mapped_file_get_bytes (file) : NULL;
}

/* Where the digest goes on a file system without extended attributes. */
static char *
dup_note_path (const char *target)
{
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA256, target, -1);

  return g_build_filename (g_get_user_state_dir (), "legendsmith", "written", name, NULL);
}

void
ls_output_note_derived (const char *path)
{
  g_autofree char *target = ls_path_resolve (path);
  g_autoptr (GFile) file = g_file_new_for_path (target);
  g_autoptr (GBytes) contents = map_file (target);
  g_autofree char *note = dup_note_path (target);
  g_autofree char *folder = g_path_get_dirname (note);
  g_autofree char *digest = NULL;

  if (contents == NULL)
    return;
  digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, contents);
  /* If both fail, the only harm is a needless copy next time. */
  if (!g_file_set_attribute_string (file, DIGEST_ATTRIBUTE, digest, G_FILE_QUERY_INFO_NONE, NULL,
                                    NULL)
      && g_mkdir_with_parents (folder, 0700) == 0)
    ls_file_write_in_place (note, digest, strlen (digest), NULL);
}

static gboolean
is_as_derived (const char *target, GBytes *contents)
{
  g_autoptr (GFile) file = g_file_new_for_path (target);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, DIGEST_ATTRIBUTE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  g_autofree char *digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, contents);
  g_autofree char *note = dup_note_path (target);
  g_autofree char *noted = NULL;

  return (info != NULL
          && g_strcmp0 (g_file_info_get_attribute_string (info, DIGEST_ATTRIBUTE), digest) == 0)
         || (g_file_get_contents (note, &noted, NULL, NULL) && g_str_equal (noted, digest));
}

/* Returns an errno. A copy that is there already serves again. */
static int
keep (const char *path, GBytes *old, int mode, char **kept, gboolean *is_new)
{
  for (guint number = 1;; number++)
    {
      g_autofree char *name = g_strdup_printf ("%s.~%u~", path, number);
      int code = ls_replace_create (name, old, mode);
      g_autoptr (GBytes) earlier = code == EEXIST ? map_file (name) : NULL;

      if (code == 0
          || (earlier != NULL && g_bytes_equal (earlier, old)
              && !ls_path_is_same_file (name, path)))
        {
          *is_new = code == 0;
          *kept = g_steal_pointer (&name);
          return 0;
        }
      if (code != EEXIST)
        return code;
    }
}

static gboolean
make_way (const char *path, GBytes *coming, LsOutputKind kind, char **kept, gboolean *is_new,
          GError **error)
{
  g_autofree char *target = ls_path_resolve (path);
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GBytes) old = NULL;
  GStatBuf status;
  int code = EACCES;

  *kept = NULL;
  /* A file that cannot be written is in no danger, and the writing will say so. */
  if (g_stat (path, &status) != 0 || !S_ISREG (status.st_mode) || status.st_size == 0
      || g_access (path, W_OK) != 0)
    return TRUE;
  old = map_file (path);
  if (old != NULL
      && ((coming != NULL && g_bytes_equal (old, coming))
          || (kind == LS_OUTPUT_DERIVED && is_as_derived (target, old))))
    return TRUE;
  if (old != NULL)
    code = keep (g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? target : path, old,
                 (int) (status.st_mode & 0666), kept, is_new);
  return code == 0
         || ls_error_set (error, LS_ERROR_INPUT,
                          _ ("Cannot keep a copy of %s, so it is left as it is: %s"), name,
                          g_strerror (code));
}

gboolean
ls_output_make_way (const char *path, GBytes *coming, LsOutputKind kind, char **kept,
                    GError **error)
{
  gboolean is_new;

  return make_way (path, coming, kind, kept, &is_new, error);
}

gboolean
ls_output_write (const char *path, GBytes *contents, LsOutputKind kind, char **kept, GError **error)
{
  gboolean is_new = FALSE;

  if (!make_way (path, contents, kind, kept, &is_new, error))
    return FALSE;
  if (!ls_file_write (path, contents, error))
    {
      if (is_new)
        g_unlink (*kept);
      g_clear_pointer (kept, g_free);
      return FALSE;
    }
  if (kind == LS_OUTPUT_DERIVED)
    ls_output_note_derived (path);
  return TRUE;
}

gboolean
ls_output_check_apart (const char *path, const char *input, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  /* A terminal may well be both. */
  return input == NULL || !g_file_test (input, G_FILE_TEST_IS_REGULAR)
         || !ls_path_is_same_file (path, input)
         || ls_error_set (error, LS_ERROR_USAGE,
                          _ ("The result is made from %s, and cannot replace it. Choose another "
                             "name."),
                          name);
}

char *
ls_output_describe_kept (const char *kept)
{
  g_autofree char *name = g_filename_display_name (kept);

  return g_strdup_printf (_ ("The file that was there is kept as %s"), name);
}
