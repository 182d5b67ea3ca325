#include "model/ls-values.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/ls-error.h"

typedef struct
{
  char *name, *text;
} Entry;

struct _LsValues
{
  GPtrArray *entries;
  GHashTable *by_name;
};

static void
free_entry (gpointer data)
{
  Entry *entry = data;

  g_free (entry->name);
  g_free (entry->text);
  g_free (entry);
}

LsValues *
ls_values_new (void)
{
  LsValues *self = g_new (LsValues, 1);

  self->entries = g_ptr_array_new_with_free_func (free_entry);
  self->by_name = g_hash_table_new (g_str_hash, g_str_equal);
  return self;
}

/* Takes over @text. */
static void
put (LsValues *self, const char *name, char *text)
{
  Entry *entry = g_hash_table_lookup (self->by_name, name);

  if (entry == NULL)
    {
      entry = g_new0 (Entry, 1);
      entry->name = g_strdup (name);
      g_ptr_array_add (self->entries, entry);
      g_hash_table_insert (self->by_name, entry->name, entry);
    }
  g_free (entry->text);
  entry->text = text;
}

LsValues *
ls_values_copy (const LsValues *self)
{
  LsValues *copy = self != NULL ? ls_values_new () : NULL;

  for (guint i = 0; i < ls_values_count (self); i++)
    put (copy, ls_values_get_name (self, i), g_strdup (ls_values_get_text (self, i)));
  return copy;
}

void
ls_values_free (LsValues *self)
{
  if (self == NULL)
    return;
  g_hash_table_unref (self->by_name);
  g_ptr_array_unref (self->entries);
  g_free (self);
}

gboolean
ls_values_equal (const LsValues *self, const LsValues *other)
{
  for (guint i = 0; i < ls_values_count (self); i++)
    if (g_strcmp0 (ls_values_get_text (self, i),
                   ls_values_get (other, ls_values_get_name (self, i)))
        != 0)
      return FALSE;
  return ls_values_count (self) == ls_values_count (other);
}

gboolean
ls_values_set (LsValues *self, const char *name, const char *text, GError **error)
{
  if (!ls_values_check (name, text, error))
    return FALSE;
  if (self->entries->len == LS_VALUES_MAX && ls_values_get (self, name) == NULL)
    return ls_error_set (error, LS_ERROR_LIMIT, _ ("There may be at most %d values."),
                         LS_VALUES_MAX);
  put (self, name, ls_values_dup_plain (text));
  return TRUE;
}

const char *
ls_values_get (const LsValues *self, const char *name)
{
  const Entry *entry = self != NULL ? g_hash_table_lookup (self->by_name, name) : NULL;

  return entry != NULL ? entry->text : NULL;
}

guint
ls_values_count (const LsValues *self)
{
  return self != NULL ? self->entries->len : 0;
}

const char *
ls_values_get_name (const LsValues *self, guint index)
{
  return ((const Entry *) self->entries->pdata[index])->name;
}

const char *
ls_values_get_text (const LsValues *self, guint index)
{
  return ((const Entry *) self->entries->pdata[index])->text;
}

gboolean
ls_values_is_name (const char *name)
{
  if (!g_utf8_validate (name, -1, NULL) || name[0] == '\0' || name[0] == ' '
      || g_str_has_suffix (name, " ") || g_utf8_strlen (name, -1) > LS_VALUE_MAX_NAME
      || strstr (name, "..") != NULL)
    return FALSE;
  for (const char *p = name; *p != '\0'; p = g_utf8_next_char (p))
    if (!g_unichar_isalnum (g_utf8_get_char (p)) && !g_unichar_ismark (g_utf8_get_char (p))
        && strchr ("_-./: ", *p) == NULL)
      return FALSE;
  return TRUE;
}

gboolean
ls_values_check (const char *name, const char *text, GError **error)
{
  if (!ls_values_is_name (name))
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("A value’s name has up to %d letters, digits, spaces and the signs "
                            "_ - . / : with no two points in a row."),
                         LS_VALUE_MAX_NAME);
  if (!g_utf8_validate (text, -1, NULL))
    return ls_error_set (error, LS_ERROR_INPUT, _ ("The value “%s” is not UTF-8 text."), name);
  if (g_utf8_strlen (text, -1) > LS_VALUE_MAX_LENGTH)
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("The value “%s” is longer than %d characters. Shorten it."), name,
                         LS_VALUE_MAX_LENGTH);
  return TRUE;
}

static gboolean
overrides_direction (gunichar code)
{
  return (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

char *
ls_values_dup_plain (const char *text)
{
  GString *plain = g_string_sized_new (strlen (text));

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar code = g_utf8_get_char (p);
      GUnicodeType type = g_unichar_type (code);

      if (type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR
          || type == G_UNICODE_PARAGRAPH_SEPARATOR)
        g_string_append_c (plain, ' ');
      else if (!overrides_direction (code))
        g_string_append_unichar (plain, code);
    }
  return g_string_free (plain, FALSE);
}

gboolean
ls_values_parse_number (const char *text, double *number)
{
  char *end;

  if (text[strspn (text, "0123456789+-.eE \t\r\n")] != '\0')
    return FALSE;
  *number = g_ascii_strtod (text, &end);
  return end != text && end[strspn (end, " \t\r\n")] == '\0' && isfinite (*number);
}

char *
ls_values_format_number (double number)
{
  /* Fewer than 15 digits would write 1000 as 1e+03. */
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strtod (g_ascii_formatd (text, sizeof text, formats[i], number), NULL) == number)
      break;
  return g_strdup (text);
}
