#include "transfer/ls-guard.h"

#include "protocol/ls-stream.h"

/* Each region that can be read gets one sample, and then as many as fit. */
#define IMAGE_BUDGET LS_MS (280)
#define ATTRIBUTE_BUDGET LS_MS (120)
/* Everything is read where that takes no longer than one of these. */
#define WHOLE_BUDGET LS_SECONDS (1)
#define WHOLE_BUDGET_LEGENDS 4

typedef struct
{
  LsSession *session;
  LsMemory *held, *next;
  LsGuardResult *result;
  gboolean holds;
} Check;

static gboolean
is_kept (LsMemory *held, LsMemory *next, LsRegion region, guint index)
{
  return next != NULL && ls_memory_get (next, region, index) != NULL
         && !ls_plan_needs_chunk (&(LsPlanInput){ next, held }, region, index);
}

static guint
count_kept (LsMemory *held, LsMemory *next, LsRegion region)
{
  guint n_kept = 0;

  for (guint index = 0; index < ls_memory_get_end (held, region); index++)
    n_kept += is_kept (held, next, region, index);
  return n_kept;
}

static gboolean
changes_nothing (LsMemory *held, LsMemory *next)
{
  return !ls_plan_needs_anything (&(LsPlanInput){ next, held });
}

gboolean
ls_guard_can_skip (const LsRecord *record, LsMemory *next)
{
  return !ls_memory_get_controller (next)->driver->erases_whole
         || changes_nothing (record->held, next);
}

static gboolean
is_weak (const LsRecord *record)
{
  const LsDriver *driver = ls_memory_get_controller (record->held)->driver;

  return driver->guard_is_weak != NULL && driver->guard_is_weak (record->held);
}

static gint64
estimate_read (const LsStatus *status, LsRegion region)
{
  g_autoptr (LsCommand) command = status->controller->driver->new_read (status, region, 1);

  return ls_plan_estimate_command (status->controller, command, status->baud);
}

/* Samples do not prove the rest, so they serve only a quick change to a large project. */
gint64
ls_guard_estimate (const LsStatus *status, const LsRecord *record, LsMemory *next)
{
  if (next == NULL || status->controller->driver->new_read == NULL
      || !ls_guard_can_skip (record, next))
    return 0;

  gint64 legend = estimate_read (status, LS_REGION_IMAGES);
  gint64 whole = legend * count_kept (record->held, next, LS_REGION_IMAGES)
                 + estimate_read (status, LS_REGION_ATTRIBUTES)
                       * count_kept (record->held, next, LS_REGION_ATTRIBUTES);
  guint n_others = count_kept (record->held, next, LS_REGION_OTHER_IMAGES);

  if (n_others > 0)
    whole += estimate_read (status, LS_REGION_OTHER_IMAGES) * n_others;
  return whole <= MAX (WHOLE_BUDGET, WHOLE_BUDGET_LEGENDS * legend) || is_weak (record)
                 || changes_nothing (record->held, next)
             ? MAX (whole, 1)
             : 0;
}

/* The indexes to sample: the first that is about to change, and the rest spread evenly. */
static GArray *
choose_samples (LsMemory *held, LsMemory *next, LsRegion region, guint n_wanted)
{
  g_autoptr (GArray) used = g_array_new (FALSE, FALSE, sizeof (guint));
  GArray *samples = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint index = 0; index < ls_memory_get_end (held, region); index++)
    {
      GBytes *chunk = ls_memory_get (held, region, index);
      GBytes *coming = next != NULL ? ls_memory_get (next, region, index) : NULL;

      if (chunk == NULL)
        continue;
      if (samples->len == 0 && n_wanted > 1 && coming != NULL && !g_bytes_equal (chunk, coming))
        g_array_append_val (samples, index);
      else
        g_array_append_val (used, index);
    }

  guint n_spread = MIN (n_wanted - samples->len, used->len);
  for (guint i = 0; i < n_spread; i++)
    g_array_append_val (samples,
                        g_array_index (used, guint, (2 * i + 1) * used->len / (2 * n_spread)));
  return samples;
}

static gboolean
check_chunk (Check *self, LsRegion region, guint index, GError **error)
{
  self->result->n_checked += is_kept (self->held, self->next, region, index);
  return ls_reading_check_chunk (self->session, region, index,
                                 ls_memory_get (self->held, region, index), &self->holds, error);
}

static gboolean
check_region (Check *self, LsRegion region, gint64 budget, GError **error)
{
  gint64 cost = ls_reading_estimate (self->session, region, 1);

  if (cost == 0)
    return TRUE;
  if (self->result->is_whole)
    {
      for (guint index = 0; index < ls_memory_get_end (self->held, region) && self->holds; index++)
        if (is_kept (self->held, self->next, region, index)
            && !check_chunk (self, region, index, error))
          return FALSE;
      return TRUE;
    }

  g_autoptr (GArray) samples =
      choose_samples (self->held, self->next, region, MAX (budget / cost, 1));
  for (guint i = 0; i < samples->len && self->holds; i++)
    if (!check_chunk (self, region, g_array_index (samples, guint, i), error))
      return FALSE;
  return TRUE;
}

gboolean
ls_guard_check (LsSession *session, const LsRecord *record, LsMemory *next, LsGuardResult *result,
                GError **error)
{
  const LsStatus *status = ls_session_get_status (session);
  const LsDriver *driver = status->controller->driver;
  Check check = { session, record->held, next, result, TRUE };
  g_autoptr (GError) problem = NULL;
  gboolean is_marked = FALSE;

  *result = (LsGuardResult){ LS_EVIDENCE_NONE };
  if (ls_memory_get_controller (record->held) != status->controller)
    return TRUE;

  /* The mark comes first, since a guard may disturb one that is not stored. */
  if (record->mark != 0 && driver->find_mark != NULL
      && !driver->find_mark (session, record->held, record->mark, &is_marked, error))
    return FALSE;
  if (!is_marked && is_weak (record))
    return TRUE;
  if (!driver->guard (session, record->held, &problem))
    {
      if (g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH))
        return TRUE;
      g_propagate_error (error, g_steal_pointer (&problem));
      return FALSE;
    }

  /* No other download leaves the mark of a flash that erases as a whole. */
  if (is_marked && next == NULL && driver->erases_whole)
    {
      result->evidence = LS_EVIDENCE_SURE;
      return TRUE;
    }

  result->is_whole = is_marked && ls_guard_estimate (status, record, next) > 0;
  for (guint region = 0; region < LS_REGION_SETUP; region++)
    result->n_kept += count_kept (record->held, next, region);
  if (!check_region (&check, LS_REGION_ATTRIBUTES, ATTRIBUTE_BUDGET, error)
      || !check_region (&check, LS_REGION_IMAGES, IMAGE_BUDGET, error)
      || (ls_controller_get_other_display (status->controller) != NULL
          && !check_region (&check, LS_REGION_OTHER_IMAGES, IMAGE_BUDGET, error)))
    return FALSE;

  if (check.holds)
    result->evidence = is_marked && (!is_weak (record) || result->is_whole) ? LS_EVIDENCE_SURE
                                                                            : LS_EVIDENCE_LIKELY;
  return TRUE;
}

gboolean
ls_guard_can_be_sure (const LsRecord *record)
{
  return record->mark != 0
         && (!is_weak (record)
             || ls_memory_get_controller (record->held)->driver->new_read != NULL);
}

LsMemory *
ls_guard_add_mark (LsMemory *memory, guint64 mark)
{
  const LsDriver *driver = ls_memory_get_controller (memory)->driver;
  g_autoptr (LsMemory) marked = driver->add_mark != NULL ? ls_memory_copy_chunks (memory) : NULL;

  return marked != NULL && driver->add_mark (marked, mark) ? g_steal_pointer (&marked) : NULL;
}
