#include "edit/ls-series.h"

#include <glib/gi18n.h>

#include "edit/ls-bulk.h"
#include "edit/ls-edit.h"
#include "edit/ls-key.h"
#include "raster/paint/ls-lettering.h"

#define MAX_NUMBER 999999999

static LsSeries *expand (const char *pattern, guint limit);

static LsSeries *
series_new (void)
{
  LsSeries *self = g_new0 (LsSeries, 1);

  self->texts = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
ls_series_free (LsSeries *self)
{
  g_ptr_array_unref (self->texts);
  g_free (self);
}

static gboolean
parse_number (const char *text, gint64 *number)
{
  return g_ascii_string_to_signed (text, 10, -MAX_NUMBER, MAX_NUMBER, number, NULL);
}

static gboolean
is_padded (const char *number)
{
  const char *digits = number + (number[0] == '-');

  return digits[0] == '0' && digits[1] != '\0';
}

/* Both of one case, since other signs lie between Z and a. */
static gboolean
are_letters (const char *from, const char *to)
{
  return strlen (from) == 1 && strlen (to) == 1 && g_ascii_isalpha (*from) && g_ascii_isalpha (*to)
         && g_ascii_isupper (*from) == g_ascii_isupper (*to);
}

static LsSeries *
expand_range (const char *inside, guint limit)
{
  g_auto (GStrv) parts = g_strsplit (inside, "..", 3);
  gint64 from, to, step = 1;
  gboolean letters;
  LsSeries *self;
  int width = 0;

  if (g_strv_length (parts) < 2 || (parts[2] != NULL && !parse_number (parts[2], &step)))
    return NULL;
  letters = are_letters (parts[0], parts[1]);
  from = (guchar) parts[0][0];
  to = (guchar) parts[1][0];
  if (!letters && !(parse_number (parts[0], &from) && parse_number (parts[1], &to)))
    return NULL;
  if (is_padded (parts[0]) || is_padded (parts[1]))
    width = (int) MAX (strlen (parts[0]), strlen (parts[1]));
  step = MAX (ABS (step), 1) * (to < from ? -1 : 1);

  self = series_new ();
  self->length = (to - from) / step + 1;
  for (guint i = 0; i < MIN (self->length, limit); i++)
    g_ptr_array_add (self->texts, letters
                                      ? g_strdup_printf ("%c", (int) (from + i * step))
                                      : g_strdup_printf ("%0*d", width, (int) (from + i * step)));
  return self;
}

/* The first @wanted outside any braces that open from @text on, or NULL. */
static const char *
find_outside_braces (const char *text, char wanted)
{
  for (guint depth = 0; *text != '\0'; text++)
    if (*text == wanted && depth == 0)
      return text;
    else if (*text == '{')
      depth++;
    else if (*text == '}' && depth > 0)
      depth--;
  return NULL;
}

static LsSeries *
expand_or_keep (const char *pattern, guint limit)
{
  LsSeries *self = expand (pattern, limit);

  if (self == NULL)
    {
      self = series_new ();
      self->length = 1;
      g_ptr_array_add (self->texts, g_strdup (pattern));
    }
  return self;
}

static LsSeries *
expand_list (const char *inside, guint limit)
{
  LsSeries *self = series_new ();

  while (inside != NULL)
    {
      const char *comma = find_outside_braces (inside, ',');
      g_autofree char *item =
          comma != NULL ? g_strndup (inside, comma - inside) : g_strdup (inside);
      g_autoptr (LsSeries) part = expand_or_keep (item, limit);

      self->length = MIN ((guint64) self->length + part->length, G_MAXUINT);
      for (guint i = 0; i < part->texts->len && self->texts->len < limit; i++)
        g_ptr_array_add (self->texts, g_strdup (part->texts->pdata[i]));
      inside = comma != NULL ? comma + 1 : NULL;
    }
  return self;
}

/* The later braces go round the fastest. */
static LsSeries *
combine (const char *prefix, const LsSeries *first, const LsSeries *rest, guint limit)
{
  LsSeries *self = series_new ();

  self->length = MIN ((guint64) first->length * rest->length, G_MAXUINT);
  for (guint i = 0; i < MIN (self->length, limit); i++)
    g_ptr_array_add (self->texts, g_strconcat (prefix, first->texts->pdata[i / rest->length],
                                               rest->texts->pdata[i % rest->length], NULL));
  return self;
}

static LsSeries *
expand (const char *pattern, guint limit)
{
  for (const char *open = strchr (pattern, '{'); open != NULL; open = strchr (open + 1, '{'))
    {
      const char *close = find_outside_braces (open + 1, '}');
      g_autofree char *inside = NULL, *prefix = NULL;
      g_autoptr (LsSeries) first = NULL, rest = NULL;

      if (close == NULL)
        continue;
      inside = g_strndup (open + 1, close - open - 1);
      first = find_outside_braces (inside, ',') != NULL ? expand_list (inside, limit)
                                                        : expand_range (inside, limit);
      if (first == NULL)
        continue;
      prefix = g_strndup (pattern, open - pattern);
      rest = expand_or_keep (close + 1, limit);
      return combine (prefix, first, rest, limit);
    }
  return NULL;
}

LsSeries *
ls_series_parse (const char *pattern, guint limit)
{
  return strlen (pattern) <= LS_SERIES_MAX_PATTERN ? expand (pattern, limit) : NULL;
}

static void
fill_empty_switch (LsProject *project, LsScreen *screen, guint sw, const char *string,
                   const LsText *model)
{
  LsPage *page = ls_edit_add_page (project, screen, sw);
  g_autoptr (LsText) text =
      model != NULL ? ls_text_copy (model) : ls_lettering_new_text (project, page, "");

  g_free (text->string);
  text->string = g_strdup (string);
  ls_lettering_apply (project, page, text);
  ls_edit_follow_text (project, page, NULL);
}

void
ls_series_fill (const LsSeries *self, LsProject *project, LsScreen *screen, LsSwitchSet switches,
                const LsText *model)
{
  LsPlate plate = ls_project_get_plate (project);
  guint order[LS_MAX_SWITCHES], count = ls_plate_list (&plate, switches, order);

  ls_history_begin (ls_project_get_history (project), _ ("Fill Switches"));
  for (guint i = 0; i < MIN (count, self->texts->len); i++)
    {
      g_autoptr (LsKey) key = ls_key_find (project, screen, order[i]);
      LsPage *page =
          key != NULL ? ls_key_get_plain (key, order[i]) : ls_edit_get_own_page (screen, order[i]);

      if (page != NULL)
        ls_bulk_retype (project, page, self->texts->pdata[i]);
      else
        fill_empty_switch (project, screen, order[i], self->texts->pdata[i], model);
    }
  ls_history_end (ls_project_get_history (project));
}

char *
ls_series_dup_mismatch (const LsSeries *self, guint n_keys)
{
  guint n_over = self->length > n_keys ? self->length - n_keys : n_keys - self->length;

  if (n_over == 0)
    return NULL;
  if (self->length < n_keys)
    return g_strdup_printf (
        ngettext ("The series is too short: %u of the %u selected keys stays as it was.",
                  "The series is too short: %u of the %u selected keys stay as they were.", n_over),
        n_over, n_keys);
  return g_strdup_printf (ngettext ("The series is too long: %u text is left over after “%s”.",
                                    "The series is too long: %u texts are left over after “%s”.",
                                    n_over),
                          n_over, (char *) self->texts->pdata[MIN (n_keys, self->texts->len) - 1]);
}
