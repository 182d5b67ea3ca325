/* A download in words. */
#include "transfer/ls-download.h"

#include <glib/gi18n.h>

#include "protocol/ls-driver.h"
#include "transfer/ls-guard.h"

char *
ls_download_summarize (const LsDownloadResult *result)
{
  g_autofree char *time = ls_time_format (result->duration);
  guint n = result->n_chunks;

  if (!result->only_changes)
    return result->verified ? g_strdup_printf (_ ("Downloaded and verified in %s"), time)
                            : g_strdup_printf (_ ("Downloaded and acknowledged in %s"), time);
  if (n == 0)
    return g_strdup (result->verified ? _ ("No page has changed; samples verified")
                                      : _ ("No page has changed; restart acknowledged"));
  if (result->verified)
    return g_strdup_printf (ngettext ("%u changed block downloaded and verified in %s",
                                      "%u changed blocks downloaded and verified in %s", n),
                            n, time);
  return g_strdup_printf (ngettext ("%u changed block downloaded and acknowledged in %s",
                                    "%u changed blocks downloaded and acknowledged in %s", n),
                          n, time);
}

char *
ls_download_explain (const LsDownloadResult *result, LsMemory *memory)
{
  const LsDriver *driver = ls_memory_get_controller (memory)->driver;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  if (!result->verified && driver->new_read != NULL)
    g_strv_builder_add (builder, _ ("Nothing was read back."));
  else if (driver->explain_download != NULL)
    {
      g_autofree char *limits = driver->explain_download (memory);

      g_strv_builder_add (builder, limits);
    }
  if (result->only_changes)
    g_strv_builder_add (builder, _ ("The rest was taken from the record of the last download."));
  if (result->n_troubles > 0)
    {
      g_autofree char *troubles = g_strdup_printf (
          ngettext ("%u step had to be repeated: check the cable.",
                    "%u steps had to be repeated: check the cable.", result->n_troubles),
          result->n_troubles);

      g_strv_builder_add (builder, troubles);
    }

  g_auto (GStrv) sentences = g_strv_builder_end (builder);
  return g_strjoinv (" ", sentences);
}

gint64
ls_download_estimate (LsMemory *memory, const LsRecord *record)
{
  /* For finding the controller, and for its guard. */
  const gint64 overhead = 500 * G_TIME_SPAN_MILLISECOND;
  gboolean fits = record != NULL
                  && ls_memory_get_controller (record->held) == ls_memory_get_controller (memory);
  LsPlanInput input =
      ls_plan_input_init (memory, fits && ls_guard_is_enough (record) ? record->held : NULL);

  if (fits)
    input.found.baud = input.home_baud = record->baud;

  g_autoptr (LsPlan) plan = ls_plan_new (&input);
  return ls_plan_estimate (plan, &input) + overhead;
}
