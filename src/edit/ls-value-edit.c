#include "edit/ls-value-edit.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/ls-error.h"
#include "model/ls-template.h"

#define FIRST_SAMPLE "50"
#define FIRST_BAR_VALUE "level"

static guint
count_used (const LsText *text)
{
  g_auto (GStrv) names = ls_template_dup_names (text);

  return g_strv_length (names);
}

GStrv
ls_value_edit_list_offers (const LsText *text)
{
  GPtrArray *names = g_ptr_array_new ();
  guint room = LS_TEXT_MAX_VALUES - count_used (text);
  LsField field;

  for (const char *p = text->string; names->len < room && ls_template_find_field (p, &field);
       p = field.end)
    if (ls_values_get (text->values, field.name) == NULL
        && !g_ptr_array_find_with_equal_func (names, field.name, g_str_equal, NULL))
      g_ptr_array_add (names, g_strdup (field.name));
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

/* Drops @unwanted, which may be NULL, and the samples of what was typed over. */
static void
prune (LsText *text, const char *unwanted)
{
  g_auto (GStrv) names = ls_template_dup_names (text);
  g_autoptr (LsValues) old = g_steal_pointer (&text->values);

  text->values = ls_values_new ();
  for (char **name = names; *name != NULL; name++)
    if (g_strcmp0 (*name, unwanted) != 0)
      ls_values_set (text->values, *name, ls_values_get (old, *name), NULL);
}

static const char *
find_sample (LsProject *project, const char *name)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      const LsText *text = ls_page_get_text (ls_list_get (pages, i));

      if (text != NULL && ls_values_get (text->values, name) != NULL
          && ls_template_uses (text, name))
        return ls_values_get (text->values, name);
    }
  return NULL;
}

static gboolean
add (LsText *text, const char *name, const char *sample)
{
  prune (text, NULL);
  return ls_values_count (text->values) < LS_TEXT_MAX_VALUES
         && ls_values_set (text->values, name, sample, NULL);
}

gboolean
ls_value_edit_add (LsText *text, LsProject *project, const char *name)
{
  const char *sample = find_sample (project, name);

  return add (text, name, sample != NULL ? sample : FIRST_SAMPLE);
}

void
ls_value_edit_adopt (LsText *text, LsProject *project, const char *old_string)
{
  g_auto (GStrv) offers = ls_value_edit_list_offers (text);

  for (char **name = offers; *name != NULL; name++)
    {
      g_autofree char *field = g_strdup_printf ("{%s}", *name);
      const char *sample = strstr (old_string, field) == NULL ? find_sample (project, *name) : NULL;

      if (sample != NULL)
        add (text, *name, sample);
    }
}

void
ls_value_edit_remove (LsText *text, const char *name)
{
  text->bar = ls_template_get_bar (text, NULL);
  if (g_strcmp0 (text->bar_value, name) == 0)
    g_clear_pointer (&text->bar_value, g_free);
  prune (text, name);
}

static gboolean
check_number (const char *name, const char *sample, GError **error)
{
  double number;

  return ls_values_parse_number (sample, &number)
         || ls_error_set (error, LS_ERROR_INPUT,
                          _ ("A bar graph follows “%s”, so it must be a number, such as 21.5."),
                          name);
}

gboolean
ls_value_edit_set_sample (LsText *text, const char *name, const char *sample, GError **error)
{
  g_return_val_if_fail (ls_values_get (text->values, name) != NULL, FALSE);

  return (g_strcmp0 (ls_template_get_bar_value (text), name) != 0
          || check_number (name, sample, error))
         && ls_values_set (text->values, name, sample, error);
}

char *
ls_value_edit_suggest_bar_value (const LsText *text, LsProject *project)
{
  g_auto (GStrv) names = ls_template_dup_names (text);
  char *name = g_strdup (FIRST_BAR_VALUE);

  for (char **own = names; *own != NULL; own++)
    if (check_number (*own, ls_values_get (text->values, *own), NULL))
      {
        g_free (name);
        return g_strdup (*own);
      }
  for (guint i = 2; find_sample (project, name) != NULL; i++)
    {
      g_free (name);
      name = g_strdup_printf (FIRST_BAR_VALUE "%u", i);
    }
  return name;
}

static char *
dup_level (LsBarRange range, int percent)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  return g_strdup (g_ascii_formatd (number, sizeof number, "%.10g",
                                    range.empty + (range.full - range.empty) * percent / 100));
}

gboolean
ls_value_edit_follow (LsText *text, LsProject *project, const char *name, GError **error)
{
  const char *old = ls_template_get_bar_value (text);
  int percent = ls_template_get_bar (text, NULL);
  g_autofree char *sample = NULL;

  if (name != NULL)
    {
      const char *known = ls_template_uses (text, name) ? ls_values_get (text->values, name)
                                                        : find_sample (project, name);

      percent = percent != LS_TEXT_NO_BAR ? percent : 50;
      sample = known != NULL ? g_strdup (known)
               : old != NULL ? g_strdup (ls_values_get (text->values, old))
                             : dup_level (text->bar_range, percent);
      if (!ls_values_check (name, sample, error) || !check_number (name, sample, error))
        return FALSE;
      if (!ls_template_uses (text, name) && !add (text, name, sample))
        return ls_error_set (error, LS_ERROR_LIMIT, _ ("A text may have at most %d values."),
                             LS_TEXT_MAX_VALUES);
    }
  text->bar = percent;
  g_free (text->bar_value);
  text->bar_value = g_strdup (name);
  prune (text, NULL);
  return TRUE;
}

gboolean
ls_value_edit_set_range (LsText *text, LsBarRange range)
{
  if (range.empty == range.full || MAX (fabs (range.empty), fabs (range.full)) > LS_BAR_MAX_END)
    return FALSE;
  text->bar_range = range;
  return TRUE;
}

void
ls_value_edit_set_bar (LsText *text, int percent)
{
  g_autofree char *level = dup_level (text->bar_range, percent);

  text->bar = percent;
  if (percent == LS_TEXT_NO_BAR)
    g_clear_pointer (&text->bar_value, g_free);
  else if (ls_template_get_bar_value (text) != NULL)
    ls_values_set (text->values, text->bar_value, level, NULL);
}

gboolean
ls_value_edit_are_alike (const LsText *a, const LsText *b)
{
  return ls_values_equal (a->values, b->values) && g_strcmp0 (a->bar_value, b->bar_value) == 0
         && a->bar_range.empty == b->bar_range.empty && a->bar_range.full == b->bar_range.full;
}

void
ls_value_edit_copy (LsText *text, const LsText *model)
{
  ls_values_free (text->values);
  text->values = ls_values_copy (model->values);
  g_free (text->bar_value);
  text->bar_value = g_strdup (model->bar_value);
  text->bar_range = model->bar_range;
}

gboolean
ls_value_edit_loses (const LsText *before, const LsText *after)
{
  g_auto (GStrv) names = before != NULL ? ls_template_dup_names (before) : NULL;

  for (char **name = names; name != NULL && *name != NULL; name++)
    if (after == NULL || !ls_template_uses (after, *name))
      return TRUE;
  return FALSE;
}
