#include "raster/paint/ls-skeleton.h"

#include "model/ls-template.h"

#define ELLIPSIS ".."
#define NO_ROOM "###"

static gboolean
is_in_number (const char *value, const char *p)
{
  if (g_ascii_isdigit (*p) || strchr ("+-.,:'", *p) != NULL)
    return TRUE;
  /* An exponent, or a space between thousands. */
  return strchr ("eE ", *p) != NULL && p > value && g_ascii_isdigit (p[-1])
         && (g_ascii_isdigit (p[1]) || p[1] == '+' || p[1] == '-');
}

/* Whether the number at @start is plain, and @cut comes after one of its decimals. */
static gboolean
loses_only_decimals (const char *value, const char *start, const char *cut)
{
  const char *whole = start + strspn (start, "+-");
  const char *point = whole + strspn (whole, "0123456789"), *end;

  if (*point != '.' || cut <= point + 1)
    return FALSE;
  end = point + 1 + strspn (point + 1, "0123456789");
  return *end == '\0' || !is_in_number (value, end);
}

char *
ls_skeleton_shorten (const char *value, guint limit)
{
  const char *cut, *start;

  if ((gulong) g_utf8_strlen (value, -1) <= limit)
    return g_strdup (value);
  cut = g_utf8_offset_to_pointer (value, MAX ((glong) limit - (glong) strlen (ELLIPSIS), 0));
  for (start = cut; start > value && is_in_number (value, start - 1);)
    start--;
  if (is_in_number (value, cut) && !loses_only_decimals (value, start, cut))
    cut = start;
  while (cut > value && cut[-1] == ' ')
    cut--;
  return cut > value ? g_strdup_printf ("%.*s" ELLIPSIS, (int) (cut - value), value)
                     : g_strndup (NO_ROOM, MAX (limit, 1));
}

/* Digits have a place of their own only where characters follow each other from the left. */
static gboolean
is_simple (const char *string)
{
  for (const char *p = string; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar code = g_utf8_get_char (p);

      if (code < 0x80)
        continue;
      if ((code >= 0x0590 && code < 0x0900) || (code >= 0xfb1d && code <= 0xfefc) || code == 0x200f
          || code >= 0x10000 || (g_unichar_ismark (code) && p > string && g_ascii_isdigit (p[-1])))
        return FALSE;
    }
  return TRUE;
}

static void
add_literal (LsSkeleton *self, const char *start, const char *end, guint *line)
{
  g_string_append_len (self->string, start, end - start);
  for (const char *p = start; p < end; p++)
    if (*p == '\n')
      ++*line;
    else if (*p == '0')
      g_array_append_vals (self->sources, &(int){ LS_SKELETON_LITERAL }, 1);
}

static void
add_value (LsSkeleton *self, const char *value, const char *shown)
{
  int source = (int) self->digits->len;

  for (const char *p = value; *p != '\0'; p++)
    if (g_ascii_isdigit (*p))
      g_string_append_c (self->digits, *p);
  for (const char *p = shown; *p != '\0'; p++)
    {
      g_string_append_c (self->string, g_ascii_isdigit (*p) ? '0' : *p);
      if (g_ascii_isdigit (*p))
        g_array_append_vals (self->sources, &(int){ source++ }, 1);
    }
}

LsSkeleton *
ls_skeleton_new (const LsText *text, const LsValues *live, guint limit)
{
  LsSkeleton *self = g_new0 (LsSkeleton, 1);
  g_autofree char *expanded = ls_template_expand (text, live);
  gboolean has_places = is_simple (expanded);
  const char *p = text->string;
  guint line = 0;
  LsField field;

  self->string = g_string_new (NULL);
  self->digits = g_string_new (NULL);
  self->sources = g_array_new (FALSE, FALSE, sizeof (int));
  for (; ls_template_find_value (text, p, &field); p = field.end)
    {
      const char *value = ls_template_get_value (text, live, field.name);
      g_autofree char *shown = ls_skeleton_shorten (value, limit);

      add_literal (self, p, field.start, &line);
      if (has_places)
        add_value (self, value, shown);
      else
        add_literal (self, shown, shown + strlen (shown), &line);
      self->open_lines |= line < 64 ? G_GUINT64_CONSTANT (1) << line : 0;
      self->longest = MAX (self->longest, (guint) g_utf8_strlen (value, -1));
    }
  add_literal (self, p, p + strlen (p), &line);
  return self;
}

void
ls_skeleton_free (LsSkeleton *self)
{
  g_string_free (self->string, TRUE);
  g_string_free (self->digits, TRUE);
  g_array_unref (self->sources);
  g_free (self);
}
