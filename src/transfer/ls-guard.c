#include "transfer/ls-guard.h"

#include "protocol/ls-stream.h"

/* Each region that can be read gets one sample, and then as many as fit. */
#define IMAGE_BUDGET LS_MS (420)
#define ATTRIBUTE_BUDGET LS_MS (120)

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
sample (LsSession *session, LsMemory *held, LsMemory *next, LsRegion region, gint64 budget,
        gboolean *holds, GError **error)
{
  gint64 cost = ls_reading_estimate (session, region, 1);

  if (cost == 0)
    return TRUE;

  g_autoptr (GArray) samples = choose_samples (held, next, region, MAX (budget / cost, 1));
  for (guint i = 0; i < samples->len && *holds; i++)
    {
      guint index = g_array_index (samples, guint, i);

      if (!ls_reading_check_chunk (session, region, index, ls_memory_get (held, region, index),
                                   holds, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
ls_guard_check (LsSession *session, const LsRecord *record, LsMemory *next, gboolean *holds,
                GError **error)
{
  const LsController *controller = ls_session_get_status (session)->controller;
  g_autoptr (GError) problem = NULL;

  *holds = FALSE;
  if (ls_memory_get_controller (record->held) != controller)
    return TRUE;

  if (!controller->driver->guard (session, record->held, &problem))
    {
      if (g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH))
        return TRUE;
      g_propagate_error (error, g_steal_pointer (&problem));
      return FALSE;
    }

  *holds = TRUE;
  return sample (session, record->held, next, LS_REGION_ATTRIBUTES, ATTRIBUTE_BUDGET, holds, error)
         && sample (session, record->held, next, LS_REGION_IMAGES, IMAGE_BUDGET, holds, error);
}

gboolean
ls_guard_is_enough (const LsRecord *record)
{
  const LsDriver *driver = ls_memory_get_controller (record->held)->driver;

  return record->is_fresh || driver->guard_is_weak == NULL || !driver->guard_is_weak (record->held);
}
