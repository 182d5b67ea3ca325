#include "app/shell/ls-draft.h"

#include <glib/gstdio.h>

#include "app/shell/ls-task.h"
#include "base/ls-file.h"
#include "base/ls-lock.h"
#include "formats/project/ls-project-file.h"

#define DELAY_S 3
#define GROUP "Draft"

struct _LsDraft
{
  GObject parent_instance;

  char *file;
  char *note; /* a key file beside it, which is what is locked, and so is never replaced */
  LsLock *lock;
  LsDocument *document;
  guint source;
  gboolean stale;
};

G_DEFINE_FINAL_TYPE (LsDraft, ls_draft, G_TYPE_OBJECT)

static char *
dup_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "legendsmith", "drafts", NULL);
}

static LsDraft *
draft_new (const char *name)
{
  LsDraft *self = g_object_new (LS_TYPE_DRAFT, NULL);
  g_autofree char *folder = dup_folder ();

  self->file = g_build_filename (folder, name, NULL);
  self->note = g_strconcat (self->file, ".ini", NULL);
  return self;
}

LsDraft *
ls_draft_new (void)
{
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *name = g_strconcat (id, LS_PROJECT_SUFFIX, NULL);

  return draft_new (name);
}

GPtrArray *
ls_draft_list_abandoned (void)
{
  GPtrArray *drafts = g_ptr_array_new_with_free_func (g_object_unref);
  g_autofree char *folder = dup_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autoptr (LsDraft) draft =
          g_str_has_suffix (name, LS_PROJECT_SUFFIX) ? draft_new (name) : NULL;

      if (draft == NULL)
        continue;
      draft->lock = ls_lock_try (draft->note);
      if (draft->lock != NULL)
        g_ptr_array_add (drafts, g_steal_pointer (&draft));
    }
  return drafts;
}

const char *
ls_draft_get_file (LsDraft *self)
{
  return self->file;
}

static char *
read_note (LsDraft *self, const char *key)
{
  g_autoptr (GKeyFile) note = g_key_file_new ();

  g_key_file_load_from_file (note, self->note, G_KEY_FILE_NONE, NULL);
  return g_key_file_get_string (note, GROUP, key, NULL);
}

char *
ls_draft_dup_title (LsDraft *self)
{
  return read_note (self, "Title");
}

char *
ls_draft_dup_origin (LsDraft *self)
{
  g_autofree char *uri = read_note (self, "Origin");

  return uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
}

char *
ls_draft_dup_origin_digest (LsDraft *self)
{
  return read_note (self, "OriginDigest");
}

static gboolean
is_needed (LsDraft *self)
{
  return self->document != NULL
         && ls_history_is_modified (ls_document_get_history (self->document));
}

typedef struct
{
  LsDraft *draft; /* outlives its window, to remove what was discarded during the write */
  LsProject *snapshot;
  char *note_text;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  g_object_unref (job->snapshot);
  g_object_unref (job->draft);
  g_free (job->note_text);
  g_free (job);
}

/* The draft's two paths never change, so the worker may read them. */
static gpointer
write_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  if (ls_file_write_in_place (job->draft->note, job->note_text, strlen (job->note_text), error))
    ls_project_file_save (job->snapshot, job->draft->file, error);
  return NULL;
}

static void update (LsDraft *self);

static void
on_written (gpointer self, gpointer job, gpointer result, const GError *error)
{
  if (error != NULL)
    g_message ("No draft was kept: %s", error->message);
  update (self);
}

static const LsTaskKind writing = {
  .policy = LS_TASK_WRITE,
  .run = write_in_thread,
  .done = on_written,
  .free_job = free_job,
};

static void
write_draft (gpointer data)
{
  LsDraft *self = data;
  const char *origin = ls_document_get_path (self->document);
  g_autofree char *uri = origin != NULL ? g_filename_to_uri (origin, NULL, NULL) : NULL;
  g_autofree char *folder = dup_folder ();
  g_autofree char *digest = ls_disk_file_dup_digest (ls_document_get_disk_file (self->document));
  g_autoptr (GKeyFile) note = g_key_file_new ();
  Job *job = g_new0 (Job, 1);

  self->source = 0;
  self->stale = FALSE;
  g_mkdir_with_parents (folder, 0700);
  if (self->lock == NULL)
    self->lock = ls_lock_try (self->note);
  g_key_file_set_string (note, GROUP, "Title", ls_document_get_title (self->document));
  if (uri != NULL)
    g_key_file_set_string (note, GROUP, "Origin", uri);
  if (digest != NULL)
    g_key_file_set_string (note, GROUP, "OriginDigest", digest);
  *job = (Job){ g_object_ref (self), ls_project_copy (ls_document_get_project (self->document)),
                g_key_file_to_data (note, NULL, NULL) };
  ls_task_start (self, &writing, job);
}

static void
update (LsDraft *self)
{
  if (ls_task_is_pending (self, &writing))
    return;
  if (is_needed (self))
    {
      if (self->stale && self->source == 0)
        self->source = g_timeout_add_once (DELAY_S * 1000, write_draft, self);
      return;
    }
  g_clear_handle_id (&self->source, g_source_remove);
  if (self->lock == NULL)
    return;
  g_unlink (self->file);
  /* Windows does not remove a file that is open. */
  g_clear_pointer (&self->lock, ls_lock_free);
  g_unlink (self->note);
}

static void
on_state_changed (LsDraft *self)
{
  self->stale = TRUE;
  update (self);
}

void
ls_draft_follow (LsDraft *self, LsDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "notify::modified", G_CALLBACK (on_state_changed), self,
                           G_CONNECT_SWAPPED);
  on_state_changed (self);
}

void
ls_draft_discard (LsDraft *self)
{
  g_clear_object (&self->document);
  update (self);
}

static void
ls_draft_finalize (GObject *object)
{
  LsDraft *self = LS_DRAFT (object);

  g_clear_handle_id (&self->source, g_source_remove);
  g_clear_pointer (&self->lock, ls_lock_free);
  g_clear_object (&self->document);
  g_free (self->file);
  g_free (self->note);
  G_OBJECT_CLASS (ls_draft_parent_class)->finalize (object);
}

static void
ls_draft_class_init (LsDraftClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_draft_finalize;
}
static void
ls_draft_init (LsDraft *self)
{
}
