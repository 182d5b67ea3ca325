/* A download in words. */
#include "transfer/ls-download.h"

#include <glib/gi18n.h>

#include "protocol/ls-driver.h"

char *
ls_download_summarize (const LsDownloadResult *result)
{
  g_autofree char *time = ls_time_format (result->duration);
  guint n = result->n_chunks;

  if (!result->only_changes)
    return result->verified ? g_strdup_printf (_ ("Downloaded and verified in %s"), time)
                            : g_strdup_printf (_ ("Downloaded and acknowledged in %s"), time);
  if (n == 0 && result->guard.is_whole)
    return g_strdup (_ ("No page has changed; every legend and action verified"));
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

static char *
describe_skipped (const LsGuardResult *guard)
{
  if (guard->n_checked == 0)
    return g_strdup (
        _ ("The rest was not sent, because the controller bears the mark of the last download."));
  if (guard->is_whole)
    return g_strdup (_ ("The controller bears the mark of the last download, and the legends and "
                        "actions that were not sent were all read back."));
  return g_strdup_printf (_ ("The controller bears the mark of the last download. Of the %u blocks "
                             "that were not sent, a sample of %u was read back."),
                          guard->n_kept, guard->n_checked);
}

static char *
describe_troubles (const LsDownloadResult *result)
{
  guint n = result->n_troubles;

  if (result->slowed)
    return g_strdup (_ ("The controller lost data at full speed, so the rest was sent more slowly. "
                        "A slow microSD card or a USB adapter’s latency can cause that."));
  if (result->n_noisy > 0)
    return g_strdup_printf (ngettext ("%u step had to be repeated: check the cable.",
                                      "%u steps had to be repeated: check the cable.", n),
                            n);
  return g_strdup_printf (
      ngettext ("%u step had to be repeated.", "%u steps had to be repeated.", n), n);
}

char *
ls_download_explain (const LsDownloadResult *result, LsMemory *memory)
{
  const LsDriver *driver = ls_memory_get_controller (memory)->driver;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *skipped = result->only_changes ? describe_skipped (&result->guard) : NULL;
  g_autofree char *troubles = result->n_troubles > 0 ? describe_troubles (result) : NULL;

  if (ls_memory_is_hosted (memory))
    g_strv_builder_add (builder, _ ("The project is hosted, so the controller holds only its "
                                    "pictures. Presses and timers change nothing until a computer "
                                    "runs it: use “legendsmith-cli run”."));
  if (!result->verified && driver->new_read != NULL)
    g_strv_builder_add (builder, _ ("What was sent was not read back."));
  if (driver->explain_download != NULL)
    driver->explain_download (&result->status, memory, builder);
  if (driver->erases_whole && !result->only_changes)
    g_strv_builder_add (builder, _ ("Its flash erases only as a whole, so any change sends "
                                    "everything."));
  if (result->fell_back)
    g_strv_builder_add (builder, _ ("The controller could not prove that it holds the last "
                                    "download, so nothing was skipped."));
  if (skipped != NULL)
    g_strv_builder_add (builder, skipped);
  if (troubles != NULL)
    g_strv_builder_add (builder, troubles);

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
  gboolean skips = fits && ls_guard_can_be_sure (record);
  g_autoptr (LsMemory) marked = ls_guard_add_mark (memory, skips ? record->mark : 1);
  LsPlanInput input =
      ls_plan_input_init (marked != NULL ? marked : memory, skips ? record->held : NULL);

  if (fits)
    {
      input.found.baud = input.home_baud = record->baud;
      input.erase_times = record->erase_times;
    }

  g_autoptr (LsPlan) plan = ls_plan_new (&input);
  return ls_plan_estimate (plan, &input) + overhead
         + (skips ? ls_guard_estimate (&input.found, record, input.memory) : 0);
}
