#include "transfer/probe/ls-backup.h"

#include "controllers/ls-controllers.h"
#include "device/ls-decompile.h"
#include "protocol/probe/ls-probe.h"
#include "transfer/ls-read-back.h"

#define MAX_TRIES 3

void
ls_backup_clear (LsBackup *self)
{
  g_clear_object (&self->project);
  g_clear_object (&self->kept);
}

/* A read-back tidies what it reads, and may not reach these chunks at all. */
static gboolean
read_touched (LsBackup *self, LsSession *session, LsMemory *memory, GError **error)
{
  const LsController *controller = self->found.controller;

  if (!ls_session_connect (session, controller, self->found.baud, NULL, error)
      || !ls_reading_hold (session, FALSE, error))
    return FALSE;

  for (const LsProbeChunk *at = ls_controllers_get_probe (controller)->touched;
       at->region != 0 || at->index != 0; at++)
    {
      g_autoptr (GBytes) chunk = NULL;

      if (!ls_reading_get_chunk_surely (session, at->region, at->index, NULL, &chunk, error))
        return FALSE;
      ls_memory_put (self->kept, at->region, at->index, chunk);
      if (ls_read_back_init_options (controller).follow && !ls_probe_is_blank (chunk)
          && ls_memory_get (memory, at->region, at->index) == NULL)
        ls_memory_put (memory, at->region, at->index, chunk);
    }
  return TRUE;
}

gboolean
ls_backup_make (LsBackup *self, LsSession *session, const LsStatus *found, GError **error)
{
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  LsReadOptions options = ls_read_back_init_options (found->controller);

  self->found = *found;
  /* The test erases the pages that only a host shows too, and a hosted project has few others. */
  if (found->controller->driver->erases_whole)
    options = (LsReadOptions){ .first = 1, .last = found->controller->max_address };
  options.baud = found->baud;

  g_autoptr (LsMemory) memory =
      ls_read_back (session, found->controller, &options, findings, error);
  if (memory == NULL)
    return FALSE;

  self->kept = ls_memory_copy_chunks (memory);
  gboolean done = read_touched (self, session, memory, error);
  if (ls_session_get_status (session)->controller != NULL)
    done = ls_reading_resume (session, found->baud, FALSE, done ? error : NULL) && done;
  ls_session_release (session);
  if (done)
    self->project = ls_decompile (memory, NULL, NULL);
  return done;
}

gboolean
ls_backup_put_back (LsBackup *self, LsSession *session, GError **error)
{
  const LsController *controller = self->found.controller;
  GCancellable *cancellable = ls_session_get_cancellable (session);
  g_autoptr (GError) problem = NULL;
  gboolean done = FALSE;

  /* The test may have ended in the middle of a reboot, through which one search does not last. */
  ls_session_set_cancellable (session, NULL);
  for (guint n = 0; n < MAX_TRIES && !done; n++)
    {
      g_clear_error (&problem);
      ls_session_expect (session, LS_STAGE_WRITING, -1);
      done = ls_session_connect (session, controller, self->found.baud, self->kept, &problem)
             && ls_controllers_get_probe (controller)
                    ->restore (session, self->kept, &self->found, &problem);
      ls_session_release (session);
    }
  ls_session_set_cancellable (session, cancellable);

  if (!done)
    g_propagate_error (error, g_steal_pointer (&problem));
  return done;
}
