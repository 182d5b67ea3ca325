#include "formats/sheet/ls-csv.h"

#include <glib/gi18n.h>

#include "formats/ls-limits.h"

/* Reads up to the delimiter or the line's end. NULL where a quote is never closed. */
static const char *
read_field (const char *at, char delimiter, GString *field)
{
  const char ends[] = { delimiter, '\r', '\n', '\0' };
  const char *quote = at + strspn (at, " ");
  gsize rest;

  /* ="0001" is how people keep leading zeros in a CSV file. */
  if (quote[0] == '=' && quote[1] == '"')
    quote++;

  g_string_truncate (field, 0);
  while (*quote == '"')
    {
      const char *close = strchr (quote + 1, '"');

      if (close == NULL)
        return NULL;
      g_string_append_len (field, quote + 1, close - quote - 1);
      at = quote = close + 1;
      if (*quote == '"')
        g_string_append_c (field, '"');
    }

  rest = strcspn (at, ends);
  g_string_append_len (field, at, rest);
  return at + rest;
}

static LsCellKind
classify (const char *text)
{
  static const char *const failures[] = { "#NAME?", "#REF!",  "#VALUE!", "#DIV/0!",
                                          "#NUM!",  "#NULL!", NULL };
  double value;

  if (text[0] == '#' && g_strv_contains (failures, text))
    return LS_CELL_FAILED;
  return ls_worksheet_parse_exponent (text, &value) ? LS_CELL_EXPONENT : LS_CELL_TEXT;
}

LsWorksheet *
ls_csv_parse (const char *text, char delimiter, GError **error)
{
  g_autoptr (LsWorksheet) sheet = ls_worksheet_new (NULL);
  g_autoptr (GString) field = g_string_new (NULL);
  LsCell cell = { .row = 1, .column = 1 };
  guint room = LS_SHEET_MAX_CELLS;

  for (const char *at = text; *at != '\0';)
    {
      at = read_field (at, delimiter, field);
      if (at == NULL)
        {
          ls_worksheet_fail (
              sheet, cell.row, cell.column, error,
              _ ("A quotation mark opens here and is never closed. Close or remove it."));
          return NULL;
        }

      cell.text = g_strstrip (field->str);
      cell.kind = classify (cell.text);
      if (!ls_worksheet_add (sheet, cell, &room, error))
        return NULL;

      cell.column++;
      if (*at == '\r' || *at == '\n')
        {
          cell.row++;
          cell.column = 1;
        }
      if (*at != '\0')
        at += at[0] == '\r' && at[1] == '\n' ? 2 : 1;
    }
  return g_steal_pointer (&sheet);
}

/* Quoted for any delimiter, since a spreadsheet may go by its locale's. */
static void
write_field (GString *text, const char *field)
{
  g_autoptr (GString) doubled = g_string_new (field);

  g_string_replace (doubled, "\"", "\"\"", 0);
  if (strpbrk (field, "\",;|\t\n") != NULL)
    g_string_append_printf (text, "\"%s\"", doubled->str);
  else
    g_string_append (text, field);
}

GBytes *
ls_csv_write (const LsWorksheet *sheet, char delimiter)
{
  GString *text = g_string_new ("\xef\xbb\xbf");
  guint n_columns = 0;

  for (LsCellRow row = { 0 }; ls_worksheet_next_row (sheet, &row);)
    {
      n_columns = MAX (n_columns, row.cells[row.n_cells - 1].column);
      for (guint column = 1; column <= n_columns; column++)
        {
          const LsCell *cell = ls_worksheet_get_cell (&row, column);

          if (column > 1)
            g_string_append_c (text, delimiter);
          write_field (text, cell != NULL ? cell->text : "");
        }
      g_string_append (text, "\r\n");
    }
  return g_string_free_to_bytes (text);
}
