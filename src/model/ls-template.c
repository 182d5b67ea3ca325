#include "model/ls-template.h"

#include <math.h>

gboolean
ls_template_find_field (const char *string, LsField *field)
{
  for (const char *start = strchr (string, '{'); start != NULL; start = strchr (start + 1, '{'))
    {
      gsize length = strcspn (start + 1, "{}");

      if (start[1 + length] != '}' || length >= sizeof field->name)
        continue;
      memcpy (field->name, start + 1, length);
      field->name[length] = '\0';
      field->start = start;
      field->end = start + length + 2;
      if (ls_values_is_name (field->name))
        return TRUE;
    }
  return FALSE;
}

gboolean
ls_template_find_value (const LsText *text, const char *from, LsField *field)
{
  for (; text->values != NULL && ls_template_find_field (from, field); from = field->end)
    if (ls_values_get (text->values, field->name) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
has_live_bar (const LsText *text)
{
  return text->bar != LS_TEXT_NO_BAR && text->bar_value != NULL
         && ls_values_get (text->values, text->bar_value) != NULL;
}

const char *
ls_template_get_bar_value (const LsText *text)
{
  return has_live_bar (text) ? text->bar_value : NULL;
}

gboolean
ls_template_is_live (const LsText *text)
{
  LsField field;

  return text != NULL
         && (has_live_bar (text) || ls_template_find_value (text, text->string, &field));
}

gboolean
ls_template_uses (const LsText *text, const char *name)
{
  g_auto (GStrv) names = ls_template_dup_names (text);

  return g_strv_contains ((const char *const *) names, name);
}

static void
add_once (GPtrArray *names, const char *name)
{
  if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
    g_ptr_array_add (names, g_strdup (name));
}

GStrv
ls_template_dup_names (const LsText *text)
{
  GPtrArray *names = g_ptr_array_new ();
  LsField field;

  for (const char *p = text->string; ls_template_find_value (text, p, &field); p = field.end)
    add_once (names, field.name);
  if (has_live_bar (text))
    add_once (names, text->bar_value);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

const char *
ls_template_get_value (const LsText *text, const LsValues *live, const char *name)
{
  const char *sample = ls_values_get (text->values, name);
  const char *value = sample != NULL ? ls_values_get (live, name) : NULL;

  return value != NULL ? value : sample;
}

char *
ls_template_expand (const LsText *text, const LsValues *live)
{
  GString *string = g_string_new (NULL);
  const char *p = text->string;
  LsField field;

  for (; ls_template_find_value (text, p, &field); p = field.end)
    {
      g_string_append_len (string, p, field.start - p);
      g_string_append (string, ls_template_get_value (text, live, field.name));
    }
  return g_string_free (g_string_append (string, p), FALSE);
}

int
ls_template_get_bar (const LsText *text, const LsValues *live)
{
  double number, share;

  if (!has_live_bar (text)
      || !ls_values_parse_number (ls_template_get_value (text, live, text->bar_value), &number))
    return text->bar;
  share = (number - text->bar_range.empty) / (text->bar_range.full - text->bar_range.empty);
  if (!(share > 0))
    return 0;
  return share >= 1 ? 100 : CLAMP ((int) lround (100 * share), 1, 99);
}

LsText *
ls_template_resolve (const LsText *text, const LsValues *live)
{
  LsText *plain = ls_text_copy (text);

  g_free (plain->string);
  plain->string = ls_template_expand (text, live);
  plain->bar = ls_template_get_bar (text, live);
  g_clear_pointer (&plain->values, ls_values_free);
  g_clear_pointer (&plain->bar_value, g_free);
  return plain;
}
