#include "protocol/ls-session-private.h"

#include <glib/gi18n.h>

#define MAX_READS 6

static LsCommand *
new_read (LsSession *self, LsRegion region, guint index)
{
  return self->driver->new_read != NULL ? self->driver->new_read (&self->status, region, index)
                                        : NULL;
}

gint64
ls_reading_estimate (LsSession *self, LsRegion region, guint index)
{
  g_autoptr (LsCommand) command = new_read (self, region, index);

  return command != NULL
             ? ls_plan_estimate_command (self->status.controller, command, self->status.baud)
             : 0;
}

gboolean
ls_reading_get_chunk (LsSession *self, LsRegion region, guint index, GBytes **chunk, GError **error)
{
  g_autoptr (LsCommand) command = new_read (self, region, index);
  g_autoptr (GBytes) reply = NULL;

  if (!ls_session_run (self, command, &reply, error))
    return FALSE;
  *chunk = self->driver->parse_chunk != NULL ? self->driver->parse_chunk (command, reply)
                                             : g_bytes_ref (reply);
  return TRUE;
}

static gboolean
agrees (LsSession *self, LsRegion region, GBytes *wanted, GBytes *found)
{
  return wanted != NULL && found != NULL && self->driver->chunks_agree (region, wanted, found);
}

gboolean
ls_reading_get_chunk_surely (LsSession *self, LsRegion region, guint index, GBytes *expected,
                             GBytes **chunk, GError **error)
{
  g_autoptr (GBytes) last = NULL;

  for (guint n_reads = 0; n_reads < MAX_READS; n_reads++)
    {
      GBytes *found;

      if (!ls_reading_get_chunk (self, region, index, &found, error))
        return FALSE;

      gboolean repeats =
          n_reads > 0
          && (found != NULL && last != NULL ? g_bytes_equal (found, last) : found == last);
      if (repeats || agrees (self, region, expected, found))
        {
          *chunk = found;
          return TRUE;
        }
      g_bytes_unref (last);
      last = found;
    }
  return ls_link_fail (error, LS_LINK_ERROR_GARBLED,
                       _ ("The answers of the %s keep arriving damaged. Check the cable."),
                       self->status.controller->name);
}

gboolean
ls_reading_check_chunk (LsSession *self, LsRegion region, guint index, GBytes *wanted,
                        gboolean *holds, GError **error)
{
  g_autoptr (GBytes) found = NULL;

  if (!ls_reading_get_chunk_surely (self, region, index, wanted, &found, error))
    return FALSE;
  *holds = agrees (self, region, wanted, found);
  return TRUE;
}

gboolean
ls_reading_hold (LsSession *self, gboolean at_length, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();

  if (self->driver->plan_hold != NULL)
    self->driver->plan_hold (&self->status, at_length, commands);
  return ls_session_run_all (self, commands, error);
}

gboolean
ls_reading_resume (LsSession *self, guint home_baud, gboolean baud_touched, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  GCancellable *cancellable = g_steal_pointer (&self->cancellable);

  if (self->driver->plan_resume != NULL)
    self->driver->plan_resume (home_baud, baud_touched, commands);

  gboolean resumed = ls_session_run_all (self, commands, error);
  self->cancellable = cancellable;
  return resumed;
}
