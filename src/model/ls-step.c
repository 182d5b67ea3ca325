#include "model/ls-step.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"

static const char *const prefixes[] = {
  [LS_STEP_TAP] = "tap:", [LS_STEP_DOWN] = "down:", [LS_STEP_UP] = "up:", [LS_STEP_WAIT] = "wait:"
};

static const char *const suffixes[LS_N_CONTACTS] = {
  [LS_CONTACT_MIDDLE] = ".middle", [LS_CONTACT_TOP] = ".top", [LS_CONTACT_BOTTOM] = ".bottom"
};

/* Reads the "N" or "N.top" that begins at @place in @text. */
static gboolean
parse_switch (const char *text, const char *place, guint n_switches, LsStep *step, GError **error)
{
  const char *suffix = place + strcspn (place, ".");
  g_autofree char *digits = g_strndup (place, suffix - place);
  guint64 number;

  if (!g_ascii_string_to_unsigned (digits, 10, 1, n_switches, &number, NULL))
    return ls_error_set (error, LS_ERROR_USAGE, _ ("The step “%s” needs a switch from 1 to %u."),
                         text, n_switches);
  step->sw = number - 1;
  for (step->contact = 0; step->contact < LS_N_CONTACTS; step->contact++)
    if (*suffix == '\0' || g_ascii_strcasecmp (suffix, suffixes[step->contact]) == 0)
      return TRUE;
  step->contact = LS_CONTACT_MIDDLE;
  return ls_error_set (error, LS_ERROR_USAGE,
                       _ ("The step “%s” names no contact. Use .top or .bottom, or the number "
                          "alone for the middle."),
                       text);
}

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
      *step = (LsStep){ .kind = kind };
      return parse_switch (text, text + length, n_switches, step, error);
    }
  return ls_error_set (error, LS_ERROR_USAGE,
                       _ ("“%s” is not a step. Use tap:N, down:N, up:N or wait:MS."), text);
}

gboolean
ls_step_check_contact (LsStep step, const LsController *controller, GError **error)
{
  g_autofree char *text = NULL;
  g_autofree char *plain = NULL;

  if (step.kind == LS_STEP_WAIT || ls_controller_has_contact (controller, step.sw, step.contact))
    return TRUE;
  text = ls_step_to_string (step);
  step.contact = LS_CONTACT_MIDDLE;
  plain = ls_step_to_string (step);
  return ls_error_set (error, LS_ERROR_USAGE,
                       _ ("The step “%s” needs a rocker, but switch %u of the %s has only one "
                          "contact. Use “%s”."),
                       text, step.sw + 1, controller->name, plain);
}

char *
ls_step_to_string (LsStep step)
{
  if (step.kind == LS_STEP_WAIT)
    return g_strdup_printf ("%s%u", prefixes[step.kind], step.ms);
  return g_strdup_printf ("%s%u%s", prefixes[step.kind], step.sw + 1,
                          step.contact != LS_CONTACT_MIDDLE ? suffixes[step.contact] : "");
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
