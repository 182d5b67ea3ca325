#include "app/shell/ls-disk-file.h"

#include <glib/gi18n.h>

#include "base/ls-file.h"
#include "base/ls-output.h"
#include "base/ls-path.h"
#include "formats/project/ls-project-file.h"

struct _LsDiskFile
{
  GObject parent_instance;

  GMutex mutex;
  char *path;
  char *digest;
};

G_DEFINE_FINAL_TYPE (LsDiskFile, ls_disk_file, G_TYPE_OBJECT)

LsDiskFile *
ls_disk_file_new (void)
{
  return g_object_new (LS_TYPE_DISK_FILE, NULL);
}

void
ls_disk_file_set (LsDiskFile *self, const char *path, const char *digest)
{
  g_mutex_lock (&self->mutex);
  g_free (self->path);
  self->path = g_strdup (path);
  g_free (self->digest);
  self->digest = g_strdup (digest);
  g_mutex_unlock (&self->mutex);
}

static char *
dup_field (LsDiskFile *self, char *const *field)
{
  char *copy;

  g_mutex_lock (&self->mutex);
  copy = g_strdup (*field);
  g_mutex_unlock (&self->mutex);
  return copy;
}

char *
ls_disk_file_dup_digest (LsDiskFile *self)
{
  return dup_field (self, &self->digest);
}

/* Times would miss a quick change, and take a checkout of the same contents for one. */
static char *
dup_digest_of (GBytes *contents)
{
  return contents != NULL ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, contents) : NULL;
}

LsProject *
ls_disk_file_load (const char *path, const char *unless, char **digest, GError **error)
{
  g_autoptr (GBytes) contents = ls_file_read (path, LS_PROJECT_MAX_FILE_SIZE, error);
  g_autofree char *name = g_filename_display_name (path);
  LsProject *project;

  *digest = dup_digest_of (contents);
  if (contents == NULL || g_strcmp0 (*digest, unless) == 0)
    return NULL;
  project = ls_project_file_parse (contents, error);
  if (project == NULL)
    g_prefix_error (error, "%s: ", name);
  return project;
}

static char *
read_digest (const char *path)
{
  g_autoptr (GBytes) contents = ls_file_read (path, LS_PROJECT_MAX_FILE_SIZE, NULL);

  return dup_digest_of (contents);
}

gboolean
ls_disk_file_save (LsDiskFile *self, LsProject *project, const char *path, gboolean regardless,
                   char **kept, GError **error)
{
  g_autoptr (GBytes) contents = ls_project_file_serialize (project);
  g_autofree char *coming = dup_digest_of (contents);
  g_autofree char *own_path = dup_field (self, &self->path);
  g_autofree char *known = dup_field (self, &self->digest);
  gboolean is_known = known != NULL && ls_path_is_same_file (path, own_path)
                      && g_file_test (path, G_FILE_TEST_IS_REGULAR);
  g_autofree char *present = is_known ? read_digest (path) : NULL;
  gboolean is_own =
      is_known && (g_strcmp0 (present, known) == 0 || g_strcmp0 (present, coming) == 0);

  if (is_known && !is_own && !regardless)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                           _ ("Another program has changed the file."));
      return FALSE;
    }
  if (is_own ? !ls_file_write (path, contents, error)
             : !ls_output_write (path, contents, LS_OUTPUT_PROJECT, kept, error))
    return FALSE;
  ls_disk_file_set (self, path, coming);
  return TRUE;
}

static void
ls_disk_file_finalize (GObject *object)
{
  LsDiskFile *self = LS_DISK_FILE (object);

  g_mutex_clear (&self->mutex);
  g_free (self->path);
  g_free (self->digest);
  G_OBJECT_CLASS (ls_disk_file_parent_class)->finalize (object);
}

static void
ls_disk_file_class_init (LsDiskFileClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_disk_file_finalize;
}

static void
ls_disk_file_init (LsDiskFile *self)
{
  g_mutex_init (&self->mutex);
}
