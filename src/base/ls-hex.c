#include "base/ls-hex.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"

char *
ls_hex_format (const guint8 *data, gsize length)
{
  static const char digits[] = "0123456789ABCDEF";
  GString *text = g_string_sized_new (length * 3);

  for (gsize i = 0; i < length; i++)
    {
      if (i > 0)
        g_string_append_c (text, ' ');
      g_string_append_c (text, digits[data[i] >> 4]);
      g_string_append_c (text, digits[data[i] & 0xf]);
    }
  return g_string_free (text, FALSE);
}

char *
ls_hex_format_bytes (GBytes *bytes)
{
  gsize length = 0;
  const guint8 *data = bytes != NULL ? g_bytes_get_data (bytes, &length) : NULL;

  return ls_hex_format (data, length);
}

GBytes *
ls_hex_parse (const char *text, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  const char *at = text;

  while (*at != '\0')
    {
      const char *close = *at == '"' ? strchr (at + 1, '"') : NULL;

      if (g_ascii_isspace (*at) || *at == ',')
        at++;
      else if (close != NULL)
        {
          g_byte_array_append (bytes, (const guint8 *) at + 1, close - at - 1);
          at = close + 1;
        }
      else if (at[0] == '0' && g_ascii_tolower (at[1]) == 'x' && g_ascii_isxdigit (at[2]))
        at += 2;
      else if (g_ascii_isxdigit (at[0]) && g_ascii_isxdigit (at[1]))
        {
          guint8 byte = g_ascii_xdigit_value (at[0]) << 4 | g_ascii_xdigit_value (at[1]);

          g_byte_array_append (bytes, &byte, 1);
          at += 2;
        }
      else
        {
          g_autofree char *rest = g_utf8_make_valid (at, (gssize) MIN (strlen (at), 16));

          ls_error_set (
              error, LS_ERROR_INPUT,
              _ ("Cannot read “%s” as bytes. Write pairs of hex digits, such as 2D 30, or "
                 "text in double quotes."),
              rest);
          return NULL;
        }
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

gboolean
ls_hex_parse_digits (const guint8 *digits, gsize n_digits, guint *value)
{
  *value = 0;
  for (gsize i = 0; i < n_digits; i++)
    {
      if (!g_ascii_isxdigit (digits[i]))
        return FALSE;
      *value = *value << 4 | g_ascii_xdigit_value (digits[i]);
    }
  return TRUE;
}

void
ls_hex_write_digits (guint8 *digits, guint value, guint n_digits)
{
  for (; n_digits-- > 0; value >>= 4)
    digits[n_digits] = "0123456789ABCDEF"[value & 0x0f];
}
