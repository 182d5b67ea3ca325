#include "formats/sheet/ls-cell-name.h"

char *
ls_cell_name_dup (const char *text)
{
  GString *name = g_string_new (NULL);

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar code = g_utf8_get_char (text);

      if (!g_unichar_isspace (code) && !g_unichar_iscntrl (code))
        g_string_append_unichar (name, code);
      else if (name->len > 0 && name->str[name->len - 1] != ' ')
        g_string_append_c (name, ' ');
    }
  if (name->len == 0)
    g_string_append_c (name, '_');
  return g_strchomp (g_string_free (name, FALSE));
}

char *
ls_cell_name_dup_key (const char *text)
{
  g_autofree char *name = ls_cell_name_dup (text);
  g_autofree char *folded = g_utf8_casefold (name, -1);

  return g_utf8_normalize (folded, -1, G_NORMALIZE_NFKC);
}

char *
ls_cell_name_dup_letters (const char *text)
{
  g_autofree char *key = ls_cell_name_dup_key (text);
  GString *letters = g_string_new (NULL);

  for (const char *at = key; *at != '\0'; at = g_utf8_next_char (at))
    if (g_unichar_isalnum (g_utf8_get_char (at)))
      g_string_append_unichar (letters, g_utf8_get_char (at));
  return g_string_free (letters, FALSE);
}
