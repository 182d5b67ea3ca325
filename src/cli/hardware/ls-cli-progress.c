#include "cli/hardware/ls-cli-progress.h"

#include <glib/gi18n.h>

#include "base/ls-time.h"
#include "cli/ls-cli.h"

/* Between lines that go to a file rather than a terminal. */
#define LINE_INTERVAL (2 * G_TIME_SPAN_SECOND)

gboolean
ls_cli_progress_is_terminal (FILE *stream)
{
  return g_log_writer_supports_color (fileno (stream));
}

void
ls_cli_progress_erase (LsCliProgress *self)
{
  if (self->open_width > 0)
    fprintf (stderr, "\r%*s\r", self->open_width, "");
  self->open_width = 0;
}

static char *
describe (const LsProgress *progress)
{
  const char *stage = ls_session_describe_stage (progress->stage);

  if (progress->time_left < 0)
    return g_strdup_printf (_ ("%s…"), stage);

  g_autofree char *left = ls_time_format (progress->time_left);
  return g_strdup_printf (_ ("%s: %d%%, about %s left"), stage, (int) (100 * progress->fraction),
                          left);
}

static gboolean
is_due (LsCliProgress *self, gboolean is_news)
{
  return is_news || self->told_at == 0 || g_get_monotonic_time () >= self->told_at + LINE_INTERVAL
         || ls_cli_progress_is_terminal (stderr);
}

static void
show (LsCliProgress *self, const char *text)
{
  self->told_at = g_get_monotonic_time ();
  if (ls_cli_progress_is_terminal (stderr))
    {
      ls_cli_progress_erase (self);
      fputs (text, stderr);
      self->open_width = strlen (text);
    }
  else
    ls_cli_say ("%s", text);
}

void
ls_cli_progress_tell (LsCliProgress *self, const LsProgress *progress)
{
  if (!is_due (self, progress->stage != self->told_stage))
    return;

  g_autofree char *text = describe (progress);
  self->told_stage = progress->stage;
  show (self, text);
}

void
ls_cli_progress_tell_several (LsCliProgress *self, const LsProgress *slowest, guint n_finished,
                              guint n_controllers)
{
  /* They take turns at being the slowest, so going back to an earlier stage is no news. */
  if (!is_due (self, slowest->stage > self->told_stage))
    return;

  g_autofree char *stage = describe (slowest);
  /* Translators: controllers. The %s is such as “Writing: 40%, about 4 s left”. */
  g_autofree char *text =
      g_strdup_printf (_ ("%u of %u finished. %s"), n_finished, n_controllers, stage);
  self->told_stage = MAX (self->told_stage, slowest->stage);
  show (self, text);
}
