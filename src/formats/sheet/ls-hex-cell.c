#include "formats/sheet/ls-hex-cell.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_DIGITS 8
#define MAX_TEXT_LENGTH 48

/* Upper-case hex digits alone, or NULL. */
static char *
dup_digits (const char *text)
{
  g_autofree char *narrow = NULL, *upper = NULL;
  const char *start, *rest;
  gsize count;

  if (strlen (text) > MAX_TEXT_LENGTH)
    return NULL;
  /* Japanese keyboards type full-width digits. */
  narrow = g_str_is_ascii (text) ? NULL : g_utf8_normalize (text, -1, G_NORMALIZE_NFKC);
  start = upper = g_ascii_strup (narrow != NULL ? narrow : text, -1);
  if (*start == '\'')
    start++;
  if (g_str_has_prefix (start, "0X"))
    start += 2;

  count = strspn (start, "0123456789ABCDEF");
  rest = start + count;
  if (count == 0 || count > MAX_DIGITS)
    return NULL;

  /* 33.0 and 33,00 are 33, but 1,000 may be a thousand. */
  if ((*rest == '.' || *rest == ',') && strspn (start, "0123456789") == count)
    {
      gsize zeros = strspn (rest + 1, "0");

      if (zeros > 0 && zeros != 3)
        rest += 1 + zeros;
    }
  else if (*rest == 'H')
    rest++;
  return *rest == '\0' ? g_strndup (start, count) : NULL;
}

gboolean
ls_hex_cell_is_number (const LsCell *cell)
{
  g_autofree char *digits = cell != NULL ? dup_digits (cell->text) : NULL;

  return digits != NULL || (cell != NULL && cell->kind != LS_CELL_TEXT);
}

/* Counts the hex numbers up to @max that a spreadsheet takes for @number, and gives the last. Of
 * four digits, those have the form 12E3 or 1E23. */
static guint
find_readings (double number, guint max, guint *reading)
{
  guint count = 0;

  for (guint digits = 0; digits < 1000; digits++)
    {
      guint a = digits / 100, b = digits / 10 % 10, c = digits % 10;
      const struct
      {
        guint hex, mantissa, exponent;
      } forms[] = {
        { a << 12 | b << 8 | 0xe0 | c, a * 10 + b, c },
        { a << 12 | 0xe00 | b << 4 | c, a, b * 10 + c },
      };

      for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
        if (forms[i].hex <= max
            && fabs (forms[i].mantissa * pow (10, forms[i].exponent) - number) <= number / 1e9)
          {
            *reading = forms[i].hex;
            count++;
          }
    }
  return count;
}

static gboolean
recover (const LsHexReader *reader, const LsCell *cell, double number, guint max, guint *value)
{
  guint reading;

  if (!isfinite (number) || find_readings (number, MIN (max, reader->likely_max), &reading) != 1)
    return FALSE;
  ls_worksheet_warn (
      reader->sheet, cell, reader->warnings,
      _ ("The spreadsheet has turned this into the number %s. It is read as %04X, the "
         "only address in use that gives that number."),
      cell->text, reading);
  *value = reading;
  return TRUE;
}

gboolean
ls_hex_cell_read (const LsHexReader *reader, const LsCell *cell, guint max, guint *value,
                  GError **error)
{
  g_autofree char *digits = dup_digits (cell->text);
  double number;

  if (ls_worksheet_parse_exponent (cell->text, &number)
      && recover (reader, cell, number, max, value))
    return TRUE;
  if (!ls_worksheet_check_text (reader->sheet, cell, error))
    return FALSE;
  if (digits == NULL)
    return ls_worksheet_fail (
        reader->sheet, cell->row, cell->column, error,
        _ ("“%s” is not a hex number. Use the digits 0 to 9 and A to F alone."), cell->text);

  *value = g_ascii_strtoull (digits, NULL, 16);

  /* Where the cell's format was lost too, 01E3 has become a plain 1000. */
  if (*value > reader->likely_max && cell->text[0] != '0'
      && cell->text[strspn (cell->text, "0123456789")] == '\0' && g_str_has_suffix (digits, "0"))
    recover (reader, cell, g_ascii_strtod (digits, NULL), max, value);

  if (*value > max)
    return ls_worksheet_fail (
        reader->sheet, cell->row, cell->column, error,
        _ ("%s is too large: the most that fits here is %X. If the spreadsheet "
           "changed what you typed, format the cell as text and type it again."),
        cell->text, max);
  return TRUE;
}
