/* Writing chunks, verifying them and mending what went wrong. */
#include "transfer/ls-download-private.h"

#include <glib/gi18n.h>

#include "device/ls-memory.h"

#define MAX_ERASE_ROUNDS 8
#define MAX_REPAIR_ROUNDS 6

static gint64
estimate_read (LsDownload *self, const LsCommand *command)
{
  return self->input.verify && command->n_chunks > 0
             ? ls_reading_estimate (self->session, command->region, command->index)
             : 0;
}

static void
expect (LsDownload *self, LsStage stage, GPtrArray *commands)
{
  const LsStatus *status = ls_session_get_status (self->session);
  gint64 remaining = self->closing_time;

  for (guint i = 0; i < commands->len; i++)
    {
      remaining += estimate_read (self, commands->pdata[i]);
      if (stage != LS_STAGE_VERIFYING)
        remaining +=
            ls_plan_estimate_command (status->controller, commands->pdata[i], status->baud);
    }
  ls_session_expect (self->session, stage, remaining);
}

static void
note_stored (LsDownload *self, const LsCommand *command)
{
  for (guint index = command->index; index < command->index + command->n_chunks; index++)
    ls_memory_put (self->known, command->region, index,
                   ls_memory_get (self->input.memory, command->region, index));
  self->n_stored = MIN (self->n_stored + command->n_chunks, self->n_chunks);
}

/* @stopped_at gets the command that failed. */
static gboolean
write_commands (LsDownload *self, GPtrArray *commands, const LsCommand **stopped_at, GError **error)
{
  guint n_troubles = ls_session_get_tally (self->session)->n_troubles;

  for (guint i = 0; i < commands->len; i++)
    {
      const LsCommand *command = *stopped_at = commands->pdata[i];
      LsStage stage = command->kind == LS_COMMAND_ERASE ? LS_STAGE_ERASING : LS_STAGE_WRITING;

      if (i == 0)
        expect (self, stage, commands);
      ls_session_set_stage (self->session, stage);
      if (!ls_session_run (self->session, command, NULL, error))
        return FALSE;
      note_stored (self, command);
    }
  self->suspect |= ls_session_get_tally (self->session)->n_troubles != n_troubles;
  return TRUE;
}

/* Where a failed write spoils a region, that is erased and filled again. */
static gboolean
write_plan (LsDownload *self, GError **error)
{
  for (guint round = 1;; round++)
    {
      g_autoptr (GError) problem = NULL;
      const LsCommand *stopped_at = NULL;

      for (guint region = 0; region < LS_N_REGIONS; region++)
        if (self->plan->erased[region])
          ls_memory_clear_region (self->known, region);
      self->n_chunks = ls_plan_count_chunks (self->plan) + self->n_stored;

      if (write_commands (self, self->plan->commands[LS_PHASE_STORE], &stopped_at, &problem))
        return TRUE;
      if (round == MAX_ERASE_ROUNDS
          || !g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH))
        {
          g_propagate_error (error, g_steal_pointer (&problem));
          return FALSE;
        }

      LsRegion spoiled = stopped_at->region;
      if (self->driver->erases_whole)
        self->n_stored = 0;
      self->input.spoiled[spoiled] = TRUE;
      ls_download_replan (self, self->known);
      self->input.spoiled[spoiled] = FALSE;
    }
}

gboolean
ls_download_verify (LsDownload *self, GPtrArray *commands, GPtrArray *failed, GError **error)
{
  for (guint i = 0; i < commands->len; i++)
    {
      LsCommand *command = commands->pdata[i];
      gboolean holds = TRUE;

      if (estimate_read (self, command) > 0
          && !ls_reading_check_chunk (self->session, command->region, command->index, command->body,
                                      &holds, error))
        return FALSE;
      if (!holds)
        g_ptr_array_add (failed, command);
    }
  return TRUE;
}

static gboolean
fail_verifying (LsDownload *self, const LsCommand *command, GError **error)
{
  g_autofree char *address =
      ls_syntax_format_address (self->input.found.controller, self->compiled, command->index);

  if (ls_session_get_tally (self->session)->n_noisy == 0)
    return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                         _ ("Address %s still reads back wrong after %d tries, although every "
                            "command was accepted. The controller’s memory may be worn."),
                         address, MAX_REPAIR_ROUNDS);
  return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                       _ ("Address %s still reads back wrong after %d tries. Check the cable; if "
                          "it is always this address, the controller’s memory is worn."),
                       address, MAX_REPAIR_ROUNDS);
}

/* A write that went wrong may have landed on another chunk. So a chunk is known to be right only if
 * it was read after the last write that was not seen to land. */
static gboolean
verify_and_repair (LsDownload *self, GError **error)
{
  LsPlanInput everything = self->input;

  everything.held = NULL;
  g_autoptr (LsPlan) whole = ls_plan_new (&everything);
  GPtrArray *all = whole->commands[LS_PHASE_STORE];
  g_autoptr (GPtrArray) unchecked =
      g_ptr_array_ref (self->suspect ? all : self->plan->commands[LS_PHASE_STORE]);
  gboolean must_check_all = FALSE;

  for (guint round = 1; unchecked->len > 0;)
    {
      g_autoptr (GPtrArray) failed = g_ptr_array_new ();
      const LsCommand *stopped_at;

      expect (self, LS_STAGE_VERIFYING, unchecked);
      if (!ls_download_verify (self, unchecked, failed, error))
        return FALSE;

      must_check_all = unchecked->len < all->len && (must_check_all || failed->len > 0);
      if (failed->len > 0)
        {
          guint n_troubles = ls_session_get_tally (self->session)->n_troubles;

          if (round++ == MAX_REPAIR_ROUNDS)
            return fail_verifying (self, failed->pdata[0], error);
          self->suspect = TRUE;
          self->n_repairs += failed->len;
          if (!write_commands (self, failed, &stopped_at, error))
            return FALSE;
          must_check_all |= ls_session_get_tally (self->session)->n_troubles != n_troubles;
        }

      g_ptr_array_unref (unchecked);
      unchecked = g_ptr_array_ref (failed->len == 0 && must_check_all ? all : failed);
    }
  self->verified = TRUE;
  return TRUE;
}

/* Where only an erase of everything mends a chunk. A pass with nothing wrong proves them all. */
static gboolean
verify_or_rewrite (LsDownload *self, GError **error)
{
  for (guint round = 1;; round++)
    {
      GPtrArray *commands = self->plan->commands[LS_PHASE_STORE];
      g_autoptr (GPtrArray) failed = g_ptr_array_new ();

      expect (self, LS_STAGE_VERIFYING, commands);
      if (!ls_download_verify (self, commands, failed, error))
        return FALSE;
      self->verified = failed->len == 0;
      if (self->verified)
        return TRUE;
      if (round == MAX_REPAIR_ROUNDS)
        return fail_verifying (self, failed->pdata[0], error);

      self->n_repairs += failed->len;
      self->n_stored = 0;
      ls_download_replan (self, NULL);
      if (!write_plan (self, error))
        return FALSE;
    }
}

gboolean
ls_download_store (LsDownload *self, GError **error)
{
  self->n_stored = 0;
  return write_plan (self, error)
         && (!self->input.verify || self->driver->new_read == NULL
             || (self->driver->erases_whole ? verify_or_rewrite (self, error)
                                            : verify_and_repair (self, error)));
}
