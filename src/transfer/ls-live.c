#include "transfer/ls-live.h"

#include <glib/gi18n.h>

#include "protocol/ls-stream.h"
#include "transfer/ls-guard.h"

#define MAX_RESTORE_TRIES 4

struct _LsLive
{
  LsSession *session;
  const LsDriver *driver;
  LsStatus before;
  LsRecord *record;      /* may be NULL; it is off the disk while legends are overwritten */
  GHashTable *originals; /* from an address to its GBytes, or to NULL where it held nothing */
  gboolean was_marked;   /* with a mark that is not stored, and that previews wipe */
  GByteArray *shown;     /* the last preview, as it was sent */
};

gboolean
ls_live_is_possible (const LsController *controller, GError **error)
{
  return controller->driver->plan_preview != NULL
         || ls_error_set (error, LS_ERROR_USAGE,
                          _ ("The %s shows only the legends in its flash, which erases only as a "
                             "whole and would wear out with every stroke. Try your edits in the "
                             "simulator, and download when they are ready."),
                          controller->name);
}

guint
ls_live_get_delay_ms (const LsController *controller)
{
  return controller->driver->preview_delay_ms;
}

void
ls_live_free (LsLive *self)
{
  g_clear_pointer (&self->record, ls_record_unref);
  g_hash_table_unref (self->originals);
  g_clear_pointer (&self->shown, g_byte_array_unref);
  g_free (self);
}

static gboolean
stores (LsLive *self)
{
  return self->driver->new_legend_write != NULL;
}

/* What cannot be read can be put back only from the record. */
static gboolean
check_restorable (LsLive *self, GError **error)
{
  LsGuardResult guard = { LS_EVIDENCE_NONE };

  if (!stores (self) || self->driver->new_read != NULL)
    return TRUE;
  if (self->record != NULL && !ls_guard_check (self->session, self->record, NULL, &guard, error))
    return FALSE;
  return guard.evidence != LS_EVIDENCE_NONE
         || ls_link_fail (error, LS_LINK_ERROR_HOLDS_OTHER,
                          _ ("Live mode overwrites legends in the %s, and they cannot be read to "
                             "put them back. Download the project first."),
                          self->before.controller->name);
}

LsLive *
ls_live_begin (LsSession *session, LsMemory *memory, GError **error)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autoptr (LsLive) self = g_new0 (LsLive, 1);

  self->session = session;
  self->driver = controller->driver;
  self->record = ls_record_load (ls_session_get_link (session));
  self->originals = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref);

  ls_session_expect (session, LS_STAGE_FINDING, -1);
  if (!ls_live_is_possible (controller, error)
      || !ls_session_connect (session, controller, 0, memory, error))
    return NULL;
  self->before = *ls_session_get_status (session);
  if (self->record != NULL && self->driver->leave_mark != NULL
      && ls_memory_get_controller (self->record->held) == controller
      && !self->driver->find_mark (session, self->record->held, self->record->mark,
                                   &self->was_marked, error))
    return NULL;
  return check_restorable (self, error) ? g_steal_pointer (&self) : NULL;
}

static gboolean
keep_original (LsLive *self, LsAddress address, GError **error)
{
  GBytes *original = NULL;

  if (!stores (self) || g_hash_table_contains (self->originals, GUINT_TO_POINTER (address)))
    return TRUE;

  if (self->driver->new_read == NULL)
    {
      original = ls_memory_get (self->record->held, LS_REGION_IMAGES, address);
      if (original != NULL)
        g_bytes_ref (original);
    }
  else if (!ls_reading_hold (self->session, FALSE, error)
           || !ls_reading_get_chunk_surely (
               self->session, LS_REGION_IMAGES, address,
               self->record != NULL ? ls_memory_get (self->record->held, LS_REGION_IMAGES, address)
                                    : NULL,
               &original, error))
    return FALSE;

  g_hash_table_insert (self->originals, GUINT_TO_POINTER (address), original);
  ls_record_forget (ls_session_get_link (self->session));
  return TRUE;
}

gboolean
ls_live_show (LsLive *self, LsMemory *memory, LsAddress address, guint sw, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  g_autoptr (GByteArray) encoded = g_byte_array_new ();

  if (sw >= self->before.n_switches || !ls_memory_has_legend (memory, address))
    return TRUE;

  self->driver->plan_preview (memory, address, address, sw, commands);
  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) bytes = ls_command_encode (commands->pdata[i]);

      g_byte_array_append (encoded, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    }
  if (self->shown != NULL && self->shown->len == encoded->len
      && memcmp (self->shown->data, encoded->data, encoded->len) == 0)
    return TRUE;

  g_clear_pointer (&self->shown, g_byte_array_unref);
  self->shown = g_steal_pointer (&encoded);
  return keep_original (self, address, error)
         && ls_session_run_all (self->session, commands, error);
}

static gboolean
put_back (LsLive *self, LsAddress address, GBytes *original, GError **error)
{
  g_autoptr (LsCommand) command = self->driver->new_legend_write (address, original);

  for (guint n_tries = 0; n_tries < MAX_RESTORE_TRIES; n_tries++)
    {
      gboolean holds = TRUE;

      if (!ls_session_run (self->session, command, NULL, error)
          || (self->driver->new_read != NULL
              && !ls_reading_check_chunk (self->session, LS_REGION_IMAGES, address, original,
                                          &holds, error)))
        return FALSE;
      if (holds)
        return TRUE;
    }
  return ls_link_fail (
      error, LS_LINK_ERROR_MISMATCH,
      _ ("A legend that live mode overwrote could not be put back. Download again."));
}

gboolean
ls_live_end (LsLive *self, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  GHashTableIter iter;
  gpointer address, original;

  g_hash_table_iter_init (&iter, self->originals);
  while (g_hash_table_iter_next (&iter, &address, &original))
    if (original != NULL && !put_back (self, GPOINTER_TO_UINT (address), original, error))
      return FALSE;

  if (self->shown != NULL)
    self->driver->plan_restore (&self->before, self->record != NULL ? self->record->held : NULL,
                                commands);
  if (!ls_session_run_all (self->session, commands, error)
      || (self->was_marked && self->shown != NULL
          && !self->driver->leave_mark (self->session, self->record->held, self->record->mark,
                                        error)))
    return FALSE;

  if (self->record != NULL && g_hash_table_size (self->originals) > 0)
    ls_record_save (self->record, ls_session_get_link (self->session));
  ls_session_release (self->session);
  return TRUE;
}
