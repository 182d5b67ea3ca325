#include "formats/fonts/ls-bdf-charset.h"

int
ls_bdf_charset_to_unicode (const char *registry, const char *encoding, int code)
{
  static const struct
  {
    const char *registry; /* a prefix */
    const char *charset;  /* %s is CHARSET_ENCODING */
    gboolean two_bytes;
  } sets[] = {
    { "ISO8859", "ISO-8859-%s" },   { "KOI8", "KOI8-%s" },
    { "MICROSOFT", "%s" },          { "IBM", "%s" },
    { "JISX0208", "EUC-JP", TRUE }, { "GB2312", "EUC-CN", TRUE },
    { "KSC5601", "EUC-KR", TRUE },  { "JISX0201", "SHIFT_JIS" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (sets); i++)
    if (g_ascii_strncasecmp (registry, sets[i].registry, strlen (sets[i].registry)) == 0)
      {
        gboolean two = sets[i].two_bytes;
        const guint8 bytes[] = { two ? code >> 8 | 0x80 : code, code | 0x80 };
        g_autoptr (GString) charset = g_string_new (sets[i].charset);
        g_autoptr (GError) error = NULL;
        g_autofree char *text = NULL;

        /* Fonts often hold more than the set that they declare, by Unicode. */
        if (code > (two ? 0xffff : 0xff) || code < 0x80)
          break;
        g_string_replace (charset, "%s", encoding, 1);
        text = g_convert ((const char *) bytes, two ? 2 : 1, "UTF-8", charset->str, NULL, NULL,
                          &error);
        if (g_error_matches (error, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
          break;
        return text != NULL ? (int) g_utf8_get_char (text) : -1;
      }
  return g_unichar_validate (code) ? code : -1;
}
