#include "formats/sheet/ls-number-format.h"

#include <math.h>

#define MAX_PLACES 12

static const char *
get_built_in_code (guint id)
{
  static const struct
  {
    guint first, last;
    const char *code;
  } formats[] = {
    { 1, 1, "0" },
    { 2, 2, "0.00" },
    { 3, 3, "#,##0" },
    { 4, 4, "#,##0.00" },
    { 5, 6, "$#,##0_);($#,##0)" },
    { 7, 8, "$#,##0.00_);($#,##0.00)" },
    { 9, 9, "0%" },
    { 10, 10, "0.00%" },
    { 11, 11, "0.00E+00" },
    { 12, 12, "# ?/?" },
    { 13, 13, "# ?\?/??" },
    { 14, 22, "d" },
    { 27, 36, "d" },
    { 37, 38, "#,##0_);(#,##0)" },
    { 39, 40, "#,##0.00_);(#,##0.00)" },
    { 41, 41, "#,##0_);(#,##0);-" },
    { 42, 42, "$ #,##0_);$ (#,##0);$ -" },
    { 43, 43, "#,##0.00_);(#,##0.00);-" },
    { 44, 44, "$ #,##0.00_);$ (#,##0.00);$ -" },
    { 45, 47, "h" },
    { 48, 48, "0.0E+0" },
    { 50, 58, "d" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (id >= formats[i].first && id <= formats[i].last)
      return formats[i].code;
  return "";
}

/* The format for positive numbers in lower case, less its literal text, colours and locale. */
static char *
strip_literals (const char *code)
{
  GString *bare = g_string_new (NULL);
  char until = '\0';

  for (const char *at = code; *at != '\0' && (until != '\0' || *at != ';'); at++)
    if (until != '\0')
      until = *at == until ? '\0' : until;
    else if (*at == '"' || *at == '[')
      until = *at == '"' ? '"' : ']';
    else if (strchr ("\\_*", *at) != NULL && at[1] != '\0')
      at++;
    else
      g_string_append_c (bare, g_ascii_tolower (*at));
  return g_string_free (bare, FALSE);
}

LsNumberFormat
ls_number_format_parse (guint id, const char *code)
{
  const char *full = code != NULL ? code : get_built_in_code (id);
  g_autofree char *bare = strip_literals (full);
  LsNumberFormat format = { .code = full, .percent = strchr (bare, '%') != NULL };
  gsize digits = strspn (bare, "0");

  if (strstr (bare, "general") != NULL || strstr (bare, "standard") != NULL)
    return format;

  if (strstr (bare, "e+") != NULL || strstr (bare, "e-") != NULL)
    format.kind = LS_CELL_EXPONENT;
  else if (strpbrk (bare, "dmyhs") != NULL || g_ascii_strncasecmp (full, "[h", 2) == 0)
    format.kind = LS_CELL_DATE;
  else
    {
      format.digits = MIN (digits, MAX_PLACES);
      if (bare[digits] == '.')
        format.decimals = MIN (strspn (bare + digits + 1, "0"), MAX_PLACES);
    }
  return format;
}

char *
ls_number_format_apply (LsNumberFormat format, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE], pattern[16] = "%.15g";

  if (format.percent)
    value *= 100;

  if (format.kind == LS_CELL_EXPONENT)
    g_strlcpy (pattern, "%.3E", sizeof pattern);
  else if (format.decimals > 0 && fabs (value) < 1e15)
    g_snprintf (pattern, sizeof pattern, "%%.%uf", format.decimals);
  else if (format.digits > 1 && fabs (value) < 1e15 && value == floor (value))
    g_snprintf (pattern, sizeof pattern, "%%0%u.0f", format.digits);

  return g_strconcat (g_ascii_formatd (text, sizeof text, pattern, value),
                      format.percent ? "%" : "", NULL);
}
