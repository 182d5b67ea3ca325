#include "model/ls-step.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"

static const char *const prefixes[] = {
  [LS_STEP_TAP] = "tap:", [LS_STEP_DOWN] = "down:", [LS_STEP_UP] = "up:", [LS_STEP_WAIT] = "wait:"
};

gboolean
ls_step_parse (const char *text, guint n_switches, LsStep *step, GError **error)
{
  for (LsStepKind kind = 0; kind < G_N_ELEMENTS (prefixes); kind++)
    {
      gsize length = strlen (prefixes[kind]);
      guint64 number;

      if (g_ascii_strncasecmp (text, prefixes[kind], length) != 0)
        continue;
      if (kind == LS_STEP_WAIT)
        {
          if (!g_ascii_string_to_unsigned (text + length, 10, 0, LS_STEP_MAX_WAIT_MS, &number,
                                           NULL))
            return ls_error_set (error, LS_ERROR_USAGE,
                                 _ ("The step “%s” needs a time from 0 to %d milliseconds."), text,
                                 LS_STEP_MAX_WAIT_MS);
          *step = (LsStep){ .kind = kind, .ms = number };
          return TRUE;
        }
      if (!g_ascii_string_to_unsigned (text + length, 10, 1, n_switches, &number, NULL))
        return ls_error_set (error, LS_ERROR_USAGE,
                             _ ("The step “%s” needs a switch from 1 to %u."), text, n_switches);
      *step = (LsStep){ .kind = kind, .sw = number - 1 };
      return TRUE;
    }
  return ls_error_set (error, LS_ERROR_USAGE,
                       _ ("“%s” is not a step. Use tap:N, down:N, up:N or wait:MS."), text);
}

char *
ls_step_to_string (LsStep step)
{
  return g_strdup_printf ("%s%u", prefixes[step.kind],
                          step.kind == LS_STEP_WAIT ? step.ms : step.sw + 1);
}

GArray *
ls_steps_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (LsStep));
}

void
ls_steps_append_wait (GArray *steps, guint ms)
{
  while (ms > 0)
    {
      LsStep wait = { .kind = LS_STEP_WAIT, .ms = MIN (ms, LS_STEP_MAX_WAIT_MS) };

      g_array_append_val (steps, wait);
      ms -= wait.ms;
    }
}

char *
ls_steps_to_string (GArray *steps)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < steps->len; i++)
    {
      g_autofree char *step = ls_step_to_string (g_array_index (steps, LsStep, i));

      g_string_append_printf (text, "%s%s", i > 0 ? " " : "", step);
    }
  return g_string_free (text, FALSE);
}
