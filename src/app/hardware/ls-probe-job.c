#include "app/hardware/ls-probe-job.h"

#include <glib/gi18n.h>

#include "base/ls-output.h"
#include "formats/project/ls-project-file.h"

struct _LsProbeJob
{
  const LsController *controller;
  char *stem; /* of its files' paths */

  /* The worker's, until it has ended. */
  LsVirtualLink *virtual_link;
  guint speed;
  LsProbeReport *report;
  char *saving;

  GMutex mutex; /* for these two */
  LsProbeScene scene;
  int answer;
};

void
ls_probe_job_clear_scene (LsProbeScene *scene)
{
  g_free (scene->step);
  g_free (scene->question);
  *scene = (LsProbeScene){ 0 };
}

LsProbeJob *
ls_probe_job_new (const LsController *controller)
{
  LsProbeJob *self = g_new0 (LsProbeJob, 1);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *date = g_date_time_format (now, "%Y-%m-%d-%H%M%S");
  g_autofree char *name = g_strdup_printf ("%s-%s", controller->id, date);

  self->controller = controller;
  self->stem = g_build_filename (g_get_user_data_dir (), "legendsmith", "tests", name, NULL);
  g_mutex_init (&self->mutex);
  return self;
}

void
ls_probe_job_free (gpointer data)
{
  LsProbeJob *self = data;

  g_clear_pointer (&self->report, ls_probe_report_free);
  ls_probe_job_clear_scene (&self->scene);
  g_mutex_clear (&self->mutex);
  g_free (self->stem);
  g_free (self->saving);
  g_free (self);
}

static void
set_question (LsProbeJob *self, const LsProbeQuestion *question)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  /* A person watches and presses in real time. */
  if (self->virtual_link != NULL)
    ls_virtual_link_set_speed (self->virtual_link, question->text != NULL ? 1 : self->speed);

  g_free (self->scene.question);
  self->scene.question = g_strdup (question->text);
  self->scene.choices = question->choices;
  self->scene.is_consent = question->is_consent;
  self->scene.serial++;
  self->answer = LS_QUESTION_OPEN;
}

static void
pose (const LsProbeQuestion *question, gpointer self)
{
  set_question (self, question);
}

static void
withdraw (const char *answer, gpointer self)
{
  set_question (self, &(LsProbeQuestion){ 0 });
}

static int
poll_answer (gpointer data)
{
  LsProbeJob *self = data;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return self->answer;
}

static void
tell (const char *step, gpointer data)
{
  LsProbeJob *self = data;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  g_free (self->scene.step);
  self->scene.step = g_strdup (step);
  self->scene.serial++;
}

gboolean
ls_probe_job_update_scene (LsProbeJob *self, LsProbeScene *scene)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (scene->serial == self->scene.serial)
    return FALSE;
  ls_probe_job_clear_scene (scene);
  *scene = self->scene;
  scene->step = g_strdup (scene->step);
  scene->question = g_strdup (scene->question);
  return TRUE;
}

void
ls_probe_job_answer (LsProbeJob *self, guint serial, int answer)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (serial == self->scene.serial)
    self->answer = answer;
}

/* Takes over @contents. */
static gboolean
save (const char *path, GBytes *contents, GError **error)
{
  g_autoptr (GBytes) owned = contents;
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *kept = NULL;

  g_mkdir_with_parents (folder, 0700);
  return ls_output_write (path, owned, LS_OUTPUT_PROJECT, &kept, error);
}

static gboolean
save_backup (LsProject *project, const char *path, GError **error)
{
  return save (path, ls_project_file_serialize (project), error);
}

gboolean
ls_probe_job_run (LsSession *session, gpointer data, GError **error)
{
  LsProbeJob *self = data;
  LsLink *link = ls_session_get_link (session);
  g_autofree char *backup_path = g_strconcat (self->stem, "-backup" LS_PROJECT_SUFFIX, NULL);
  g_autofree char *path = g_strconcat (self->stem, ".txt", NULL);
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GError) unsaved = NULL;
  const LsProbeOptions options = { .controller = self->controller,
                                   .tester = { pose, poll_answer, withdraw, tell, self },
                                   .save_backup = save_backup,
                                   .backup_path = backup_path };

  if (LS_IS_VIRTUAL_LINK (link))
    {
      self->virtual_link = LS_VIRTUAL_LINK (link);
      self->speed = ls_virtual_link_get_speed (self->virtual_link);
    }

  self->report = ls_probe_run (session, &options, error);
  self->saving = save (path, ls_probe_report_serialize (self->report), &unsaved)
                     ? g_strdup_printf (_ ("The report is saved as %s."), name)
                     : g_strdup (unsaved->message);
  return *error == NULL;
}

LsProbeReport *
ls_probe_job_steal_report (LsProbeJob *self)
{
  return g_steal_pointer (&self->report);
}

const char *
ls_probe_job_describe_saving (LsProbeJob *self)
{
  return self->saving;
}
