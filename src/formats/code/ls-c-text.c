#include "formats/code/ls-c-text.h"

#define MAX_IDENTIFIER 48
/* C89 promises no longer string literal. */
#define MAX_STRING 509
#define MAX_COMMENT 60

static void
append_letter (GString *identifier, const char *character)
{
  g_autofree char *one = g_utf8_substring (character, 0, 1);
  g_autofree char *ascii = g_str_to_ascii (one, "C");
  gunichar code = g_utf8_get_char (character);

  if (code > 0x7f && g_unichar_isalnum (code) && !g_ascii_isalnum (ascii[0]))
    {
      g_string_append_printf (identifier, "U%04X", code);
      return;
    }
  for (const char *at = ascii; *at != '\0'; at++)
    if (g_ascii_isalnum (*at))
      g_string_append_c (identifier, g_ascii_toupper (*at));
    else if (identifier->len > 0 && identifier->str[identifier->len - 1] != '_')
      g_string_append_c (identifier, '_');
}

static GString *
make_stem (const char *name)
{
  GString *stem = g_string_new (NULL);

  for (const char *at = name; *at != '\0' && stem->len < MAX_IDENTIFIER; at = g_utf8_next_char (at))
    append_letter (stem, at);
  if (g_str_has_suffix (stem->str, "_"))
    g_string_truncate (stem, stem->len - 1);
  if (stem->len == 0)
    g_string_append (stem, "UNNAMED");
  return stem;
}

/* It maps each identifier to the last number put after it. */
GHashTable *
ls_c_text_new_scope (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

const char *
ls_c_text_claim_identifier (GHashTable *taken, const char *name)
{
  g_autoptr (GString) stem = make_stem (name);
  char *identifier;
  guint number;

  identifier = g_strdup (stem->str);
  number = GPOINTER_TO_UINT (g_hash_table_lookup (taken, stem->str));
  while (g_hash_table_contains (taken, identifier))
    {
      g_free (identifier);
      identifier = g_strdup_printf ("%s_%u", stem->str, ++number);
      g_hash_table_insert (taken, g_strdup (stem->str), GUINT_TO_POINTER (number));
    }
  g_hash_table_insert (taken, identifier, GUINT_TO_POINTER (1));
  return identifier;
}

/* Octal escapes end by themselves, and an escaped question mark begins no trigraph. */
void
ls_c_text_append_string (GString *text, const char *string)
{
  gsize length = strlen (string);

  if (length > MAX_STRING)
    length = g_utf8_find_prev_char (string, string + MAX_STRING + 1) - string;
  g_string_append_c (text, '"');
  for (gsize i = 0; i < length; i++)
    if (g_ascii_isprint (string[i]) && strchr ("\"\\?", string[i]) == NULL)
      g_string_append_c (text, string[i]);
    else
      g_string_append_printf (text, "\\%03o", (guchar) string[i]);
  g_string_append_c (text, '"');
}

char *
ls_c_text_dup_prefix (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autoptr (GString) stem = make_stem (valid);

  if (g_ascii_isdigit (stem->str[0]))
    g_string_prepend (stem, "panel_");
  return g_ascii_strdown (stem->str, -1);
}

/* Characters that do not print include those that turn the direction of the text. */
void
ls_c_text_append_comment (GString *text, const char *string)
{
  const char *at = string;

  g_string_append (text, "/* ");
  for (guint n = 0; *at != '\0' && n < MAX_COMMENT; at = g_utf8_next_char (at), n++)
    {
      gunichar character = g_utf8_get_char (at);
      char last = text->str[text->len - 1];

      if ((last == '*' && *at == '/') || (last == '/' && *at == '*') || (last == '?' && *at == '?'))
        g_string_append_c (text, ' ');
      g_string_append_unichar (
          text, g_unichar_isgraph (character) && !g_unichar_isspace (character) ? character : ' ');
    }
  g_string_append (text, *at != '\0' ? "... */" : " */");
}

const char *
ls_c_text_get_type (guint32 most)
{
  return most <= G_MAXUINT8 ? "uint8_t" : most <= G_MAXUINT16 ? "uint16_t" : "uint32_t";
}

guint32
ls_c_text_get_limit (guint32 most)
{
  return most <= G_MAXUINT8 ? G_MAXUINT8 : most <= G_MAXUINT16 ? G_MAXUINT16 : G_MAXUINT32;
}
