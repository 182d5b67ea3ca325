#include "controllers/ls-finding.h"

static void
finding_free (gpointer data)
{
  LsFinding *finding = data;

  g_free (finding->page);
  g_free (finding->screen);
  g_free (finding->message);
  g_clear_pointer (&finding->steps, g_array_unref);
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
ls_findings_add_copies (GPtrArray *findings, GPtrArray *others)
{
  for (guint i = 0; i < others->len; i++)
    {
      const LsFinding *other = others->pdata[i];
      LsFinding *copy = ls_findings_add (findings, other->severity, other->code, other->page, "%s",
                                         other->message);

      copy->screen = g_strdup (other->screen);
      copy->steps = other->steps != NULL ? g_array_copy (other->steps) : NULL;
    }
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
ls_severity_to_id (LsSeverity severity)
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
    [LS_FINDING_TIMING] = "timing",
    [LS_FINDING_SETTING] = "setting",
    [LS_FINDING_UNREACHABLE] = "unreachable",
    [LS_FINDING_DEAD_END] = "dead-end",
    [LS_FINDING_MOVED_TOGGLE] = "moved-toggle",
    [LS_FINDING_TEXT_OVERFLOW] = "text-overflow",
    [LS_FINDING_MISSING_GLYPH] = "missing-glyph",
    [LS_FINDING_NOT_PROVED] = "not-proved",
  };

  return ids[code];
}
