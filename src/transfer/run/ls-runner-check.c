/* Whether the controller holds the project. Another computer may have downloaded it, so the lack of
 * a record proves nothing: only an answer that contradicts the project does. */
#include "transfer/run/ls-runner-private.h"

#include <glib/gi18n.h>

#include "transfer/ls-record.h"

/* How long each region that can be read is sampled for. */
#define BUDGET LS_MS (300)
/* A region gets one sample in any case, unless that takes longer than this. */
#define LONGEST_SAMPLE LS_MS (1500)

static gboolean
differs (LsRunner *self, LsMemory *held, LsRegion region, guint index)
{
  const LsDriver *driver = self->controller->driver;
  GBytes *wanted = ls_memory_get (self->memory, region, index);
  GBytes *found = ls_memory_get (held, region, index);

  return wanted != NULL
         && (found == NULL
             || !(g_bytes_equal (wanted, found)
                  || (driver->chunks_agree != NULL
                      && driver->chunks_agree (region, wanted, found))));
}

/* The first chunk of a region that @held has otherwise, or -1. */
static int
find_difference (LsRunner *self, LsMemory *held, LsRegion region)
{
  for (guint index = 0; index < ls_memory_get_end (self->memory, region); index++)
    if (differs (self, held, region, index))
      return index;
  return -1;
}

static gboolean
is_same (LsRunner *self, LsMemory *held)
{
  for (LsRegion region = 0; region < LS_N_REGIONS; region++)
    if (region != LS_REGION_SETUP && find_difference (self, held, region) >= 0)
      return FALSE;
  return TRUE;
}

static gboolean
check_chunk (LsRunner *self, LsRegion region, guint index, GError **error)
{
  gboolean holds;

  return ls_reading_check_chunk (self->session, region, index,
                                 ls_memory_get (self->memory, region, index), &holds, error)
         && (holds || ls_session_fail_not_held (error));
}

/* Where a record differs, that is the likeliest place. The others are spread from the last down,
 * since projects tend to begin alike. */
static gboolean
sample (LsRunner *self, LsRegion region, const LsRecord *record, GError **error)
{
  g_autoptr (GArray) used = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint index = 0; index < ls_memory_get_end (self->memory, region); index++)
    if (ls_memory_get (self->memory, region, index) != NULL)
      g_array_append_val (used, index);

  gint64 cost = used->len > 0
                    ? ls_reading_estimate (self->session, region, g_array_index (used, guint, 0))
                    : 0;
  if (cost == 0 || cost > LONGEST_SAMPLE)
    return TRUE;

  int suspect = record != NULL ? find_difference (self, record->held, region) : -1;
  if (suspect >= 0 && !check_chunk (self, region, suspect, error))
    return FALSE;

  guint n_samples = CLAMP (BUDGET / cost, suspect < 0, used->len);
  for (guint i = 0; i < n_samples; i++)
    if (!check_chunk (self, region,
                      g_array_index (used, guint, used->len - 1 - i * used->len / n_samples),
                      error))
      return FALSE;
  return TRUE;
}

/* A record says what the controller holds only if the controller bears its mark. */
static gboolean
check_record (LsRunner *self, const LsRecord *record, GError **error)
{
  const LsDriver *driver = self->controller->driver;
  gboolean is_marked = FALSE, agrees = is_same (self, record->held);

  if (record->mark != 0 && driver->find_mark != NULL && (!agrees || driver->leave_mark != NULL)
      && !driver->find_mark (self->session, record->held, record->mark, &is_marked, error))
    return FALSE;
  if (is_marked && agrees)
    self->mark = record->mark;
  if (is_marked && !agrees)
    return ls_session_fail_not_held (error);

  if (!agrees && driver->new_read == NULL && !self->was_ready)
    {
      g_autoptr (GError) doubt = NULL;

      ls_link_fail (&doubt, LS_LINK_ERROR_HOLDS_OTHER,
                    _ ("The last download to %s from this computer was of other contents. If the "
                       "switches show the wrong legends, download the project."),
                    ls_link_get_name (ls_session_get_link (self->session)));
      ls_runner_tell (self, (LsEvent){ LS_EVENT_DOUBT, .error = doubt });
    }
  return TRUE;
}

static gboolean
check (LsRunner *self, GError **error)
{
  g_autoptr (LsRecord) record = ls_record_load (ls_session_get_link (self->session));
  gboolean is_sure = FALSE;

  if (record != NULL && ls_memory_get_controller (record->held) != self->controller)
    g_clear_pointer (&record, ls_record_unref);

  /* The mark comes first, since a family's check may disturb one that is not stored. */
  if ((record != NULL && !check_record (self, record, error))
      || (self->running->check != NULL
          && !self->running->check (self->session, self->memory, &is_sure, error)))
    return FALSE;
  if (!sample (self, LS_REGION_ATTRIBUTES, record, error))
    return FALSE;
  return is_sure || sample (self, LS_REGION_IMAGES, record, error);
}

gboolean
ls_runner_check_contents (LsRunner *self, GError **error)
{
  g_autoptr (GError) problem = NULL;

  self->mark = 0;
  if (!ls_reading_hold (self->session, FALSE, error))
    return FALSE;
  if (self->options.skip_check || check (self, &problem))
    return TRUE;

  gboolean holds_other = g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH);
  if (holds_other || g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    ls_reading_resume (self->session, ls_session_get_status (self->session)->baud, FALSE, NULL);
  if (!holds_other)
    {
      g_propagate_error (error, g_steal_pointer (&problem));
      return FALSE;
    }
  return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                       _ ("The %s on %s does not hold this project as it is now. Download the "
                          "project first."),
                       self->controller->name,
                       ls_link_get_name (ls_session_get_link (self->session)));
}
