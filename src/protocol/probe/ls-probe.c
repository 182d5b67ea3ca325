/* Running the steps, and keeping their verdicts. */
#include "protocol/probe/ls-probe-private.h"

#include <glib/gi18n.h>

#define MAX_RESTORE_TRIES 3

LsProbe *
ls_probe_new (LsSession *session, const LsTester *tester, GArray *verdicts)
{
  LsProbe *self = g_new0 (LsProbe, 1);

  *self = (LsProbe){ session, ls_session_get_status (session)->controller, tester, verdicts };
  self->sightings = g_array_new (FALSE, FALSE, sizeof (LsProbeSighting));
  self->exchanges = g_ptr_array_new_with_free_func (g_free);
  self->last_commands = ls_command_list_new ();
  return self;
}

void
ls_probe_free (LsProbe *self)
{
  g_array_unref (self->sightings);
  g_ptr_array_unref (self->exchanges);
  g_ptr_array_unref (self->last_commands);
  g_clear_error (&self->error);
  g_free (self);
}

GPtrArray *
ls_probe_get_exchanges (LsProbe *self)
{
  return self->exchanges;
}

GArray *
ls_probe_get_sightings (LsProbe *self)
{
  return self->sightings;
}

void
ls_probe_add_sighting (LsProbe *self, const char *setting, const char *choice)
{
  g_array_append_vals (self->sightings, &(LsProbeSighting){ setting, choice }, 1);
}

LsSession *
ls_probe_get_session (LsProbe *self)
{
  return self->session;
}

const LsStatus *
ls_probe_get_status (LsProbe *self)
{
  return ls_session_get_status (self->session);
}

gboolean
ls_probe_is_ok (LsProbe *self)
{
  return self->error == NULL && !self->is_unplugged
         && ls_session_check (self->session, &self->error);
}

GError **
ls_probe_get_error (LsProbe *self)
{
  return &self->error;
}

static void
judge (LsProbe *self, const char *variant, LsProbeVerdictKind kind, int value)
{
  LsProbeVerdict *verdict = ls_probe_verdict_find (self->verdicts, variant);

  g_return_if_fail (verdict != NULL);

  /* A wait that a cancel has cut short must not pass for silence. */
  if (self->is_unplugged || ls_probe_is_ok (self))
    *verdict = (LsProbeVerdict){ verdict->variant, kind, value };
}

void
ls_probe_settle (LsProbe *self, const char *variant, int value)
{
  judge (self, variant, LS_VERDICT_SETTLED, value);
}

void
ls_probe_decide (LsProbe *self, const char *variant, gboolean shows_0, gboolean shows_1)
{
  if (!shows_0 != !shows_1)
    ls_probe_settle (self, variant, !shows_0);
}

void
ls_probe_rule_out (LsProbe *self, const char *variant)
{
  judge (self, variant, LS_VERDICT_UNTESTABLE, 0);
}

static void
forgo_step (GArray *verdicts, const LsProbeStep *step, LsProbeVerdictKind reason, gboolean has_run)
{
  for (const char *const *name = step->variants; *name != NULL; name++)
    {
      LsProbeVerdict *verdict = ls_probe_verdict_find (verdicts, *name);

      /* A family's steps may name a variant that only some of its models have. */
      if (verdict == NULL)
        continue;
      if (has_run ? verdict->kind == LS_VERDICT_STOPPED : verdict->kind != LS_VERDICT_SETTLED)
        verdict->kind = reason;
    }
}

void
ls_probe_forgo_steps (GArray *verdicts, const LsProbeStep *steps, LsProbeVerdictKind reason)
{
  for (; steps->run != NULL; steps++)
    forgo_step (verdicts, steps, reason, FALSE);
}

/* The board is still there, and has only done what no reading foresees. */
static gboolean
is_surprise (const GError *error)
{
  return g_error_matches (error, LS_LINK_ERROR, LS_LINK_ERROR_REFUSED)
         || g_error_matches (error, LS_LINK_ERROR, LS_LINK_ERROR_GARBLED);
}

static void
send_last_commands (LsProbe *self)
{
  GCancellable *cancellable = ls_session_get_cancellable (self->session);

  ls_session_set_cancellable (self->session, NULL);
  if (!self->is_unplugged && ls_probe_get_status (self)->controller != NULL)
    ls_session_run_all (self->session, self->last_commands,
                        self->error == NULL ? &self->error : NULL);
  g_ptr_array_set_size (self->last_commands, 0);
  ls_session_release (self->session);
  ls_session_set_cancellable (self->session, cancellable);
}

gboolean
ls_probe_run_steps (LsProbe *self, const LsProbeStep *steps, GError **error)
{
  ls_probe_forgo_steps (self->verdicts, steps, LS_VERDICT_STOPPED);
  for (const LsProbeStep *step = steps; step->run != NULL && ls_probe_is_ok (self); step++)
    {
      self->skipped = FALSE;
      self->tester->tell (_ (step->label), self->tester->user_data);
      step->run (self);

      if (step->variants[0] != NULL && is_surprise (self->error))
        g_clear_error (&self->error);
      if (ls_probe_is_ok (self))
        forgo_step (self->verdicts, step,
                    self->skipped ? LS_VERDICT_SKIPPED : LS_VERDICT_UNEXPECTED, TRUE);
    }

  send_last_commands (self);
  if (self->error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&self->error));
  return FALSE;
}

gboolean
ls_probe_forgive_unplugging (LsProbe *self)
{
  if (ls_probe_is_ok (self)
      || !g_error_matches (self->error, LS_LINK_ERROR, LS_LINK_ERROR_UNPLUGGED))
    return FALSE;
  g_clear_error (&self->error);
  self->is_unplugged = TRUE;
  return TRUE;
}

gboolean
ls_probe_is_blank (GBytes *chunk)
{
  gsize length = 0;
  const guint8 *data = chunk != NULL ? g_bytes_get_data (chunk, &length) : NULL;

  return length == 0 || (data[0] == 0 && memcmp (data, data + 1, length - 1) == 0);
}

gboolean
ls_probe_restore_chunk (LsSession *session, LsCommand *write, GBytes *wanted, GError **error)
{
  g_autoptr (LsCommand) command = write;
  const LsDriver *driver = ls_session_get_status (session)->controller->driver;

  for (guint n_writes = 0;; n_writes++)
    {
      g_autoptr (GBytes) found = NULL;

      if (!ls_reading_get_chunk_surely (session, command->region, command->index, wanted, &found,
                                        error))
        return FALSE;
      if (wanted == NULL ? ls_probe_is_blank (found)
                         : found != NULL && driver->chunks_agree (command->region, wanted, found))
        return TRUE;
      if (n_writes == MAX_RESTORE_TRIES)
        return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                             _ ("The controller does not keep what is written to it."));
      if (!ls_session_run (session, command, NULL, error))
        return FALSE;
    }
}
