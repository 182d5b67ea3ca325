#include "model/ls-finding.h"

#include <glib/gi18n.h>

#define MAX_SUBJECTS_SHOWN 8

static void
finding_free (gpointer data)
{
  LsFinding *finding = data;

  g_free (finding->page);
  g_free (finding->screen);
  g_free (finding->message);
  g_clear_pointer (&finding->steps, g_array_unref);
  g_clear_pointer (&finding->subjects, g_ptr_array_unref);
  g_free (finding);
}

GPtrArray *
ls_findings_new (void)
{
  return g_ptr_array_new_with_free_func (finding_free);
}

LsFinding *
ls_findings_add (GPtrArray *findings, LsSeverity severity, LsFindingCode code, const char *page,
                 const char *format, ...)
{
  LsFinding *finding = g_new0 (LsFinding, 1);
  va_list arguments;

  finding->severity = severity;
  finding->code = code;
  finding->page = g_strdup (page);
  va_start (arguments, format);
  finding->message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_ptr_array_add (findings, finding);
  return finding;
}

void
ls_findings_warn_of (GPtrArray *findings, const char *summary, const char *subject)
{
  GPtrArray *subjects = NULL;

  for (guint i = 0; i < findings->len && subjects == NULL; i++)
    if (g_str_equal (((LsFinding *) findings->pdata[i])->message, summary))
      subjects = ((LsFinding *) findings->pdata[i])->subjects;
  if (subjects == NULL)
    {
      subjects = g_ptr_array_new_with_free_func (g_free);
      ls_findings_warn (findings, "%s", summary)->subjects = subjects;
    }
  if (subjects->len == 0 || !g_str_equal (subjects->pdata[subjects->len - 1], subject))
    g_ptr_array_add (subjects, g_strdup (subject));
}

LsFinding *
ls_finding_copy (const LsFinding *self)
{
  LsFinding *copy = g_memdup2 (self, sizeof *self);

  copy->page = g_strdup (self->page);
  copy->screen = g_strdup (self->screen);
  copy->message = g_strdup (self->message);
  copy->subjects = self->subjects != NULL ? g_ptr_array_ref (self->subjects) : NULL;
  copy->steps = self->steps != NULL ? g_array_copy (self->steps) : NULL;
  return copy;
}

void
ls_findings_add_copies (GPtrArray *findings, GPtrArray *others)
{
  for (guint i = 0; i < others->len; i++)
    g_ptr_array_add (findings, ls_finding_copy (others->pdata[i]));
}

char *
ls_finding_dup_subjects (const LsFinding *self)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint count = self->subjects != NULL ? self->subjects->len : 0;
  guint n_shown = MIN (count, MAX_SUBJECTS_SHOWN);
  guint n_more = count - n_shown;

  for (guint i = 0; i < n_shown; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", (char *) self->subjects->pdata[i]);
  if (n_more == 0)
    return g_strdup (names->str);
  /* Translators: the first part is a list of names. */
  return g_strdup_printf (ngettext ("%s and %u more", "%s and %u more", n_more), names->str,
                          n_more);
}

char *
ls_finding_to_string (const LsFinding *self)
{
  g_autofree char *subjects = ls_finding_dup_subjects (self);

  return self->subjects != NULL ? g_strconcat (self->message, ": ", subjects, NULL)
                                : g_strdup (self->message);
}

char *
ls_findings_to_string (GPtrArray *findings)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++)
    {
      g_autofree char *line = ls_finding_to_string (findings->pdata[i]);

      g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", line);
    }
  return g_string_free (text, FALSE);
}

guint
ls_findings_count (GPtrArray *findings, LsSeverity severity)
{
  guint count = 0;

  for (guint i = 0; i < findings->len; i++)
    count += ((const LsFinding *) findings->pdata[i])->severity == severity;
  return count;
}

const char *
ls_finding_severity_to_id (LsSeverity severity)
{
  static const char *const ids[] = {
    [LS_SEVERITY_NOTE] = "note",
    [LS_SEVERITY_WARNING] = "warning",
    [LS_SEVERITY_ERROR] = "error",
  };

  return ids[severity];
}

const char *
ls_finding_code_to_id (LsFindingCode code)
{
  static const char *const ids[] = {
    [LS_FINDING_UNSUPPORTED] = "unsupported",
    [LS_FINDING_OVER_CAPACITY] = "over-capacity",
    [LS_FINDING_PIN_CLASH] = "pin-clash",
    [LS_FINDING_BEYOND_PANEL] = "beyond-panel",
    [LS_FINDING_MOUNTING] = "mounting",
    [LS_FINDING_TIMING] = "timing",
    [LS_FINDING_SETTING] = "setting",
    [LS_FINDING_UNREACHABLE] = "unreachable",
    [LS_FINDING_DEAD_END] = "dead-end",
    [LS_FINDING_MOVED_TOGGLE] = "moved-toggle",
    [LS_FINDING_STATE_LOST] = "state-lost",
    [LS_FINDING_TEXT_OVERFLOW] = "text-overflow",
    [LS_FINDING_TINY_TEXT] = "tiny-text",
    [LS_FINDING_MISSING_GLYPH] = "missing-glyph",
    [LS_FINDING_TEXT_IN_DOUBT] = "text-in-doubt",
    [LS_FINDING_VALUE] = "value",
    [LS_FINDING_NOT_PROVED] = "not-proved",
    [LS_FINDING_LOSS] = "loss",
  };

  return ids[code];
}
