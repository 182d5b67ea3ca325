#include "formats/exchange/sheet/ls-layout.h"

#include <glib/gi18n.h>

#include "formats/exchange/sheet/ls-hex-cell.h"

#define MAX_HEADING_LENGTH 64
#define MIN_GLYPH_CELLS 10 /* the command, a code and eight rows */

/* Headings are part of the file format, and so are not translated. The first is the usual one. */
static const char *const headings[LS_N_COLUMNS][8] = {
  [LS_COLUMN_FILE] = { "File", "filename" },
  [LS_COLUMN_ADDRESS] = { "Address" },
  [LS_COLUMN_PRESS_1] = { "SP1", "SW1" },
  [LS_COLUMN_PRESS_2] = { "SP2", "SW2" },
  [LS_COLUMN_TIMER_1] = { "TP1" },
  [LS_COLUMN_TIMER_2] = { "TP2" },
  [LS_COLUMN_LOOP_END] = { "EP1" },
  [LS_COLUMN_FACTOR_1] = { "T1V", "T1" },
  [LS_COLUMN_FACTOR_2] = { "T2V", "T2" },
  [LS_COLUMN_SCREEN] = { "Screen" },
  [LS_COLUMN_SWITCH] = { "Switch" },
  [LS_COLUMN_TEXT] = { "Text", "legend", "label" },
  [LS_COLUMN_COLOR] = { "Backlight", "colour", "color" },
  [LS_COLUMN_GOES_TO] = { "Goes to", "goto" },
};

const char *
ls_column_get_name (LsColumn column)
{
  return headings[column][0];
}

static gboolean
is_filler (char character)
{
  return !g_ascii_isalnum (character) && character != '\0';
}

/* Ignores case, spaces and punctuation. */
static gboolean
same_words (const char *a, const char *b)
{
  for (;; a++, b++)
    {
      while (is_filler (*a))
        a++;
      while (is_filler (*b))
        b++;
      if (g_ascii_tolower (*a) != g_ascii_tolower (*b))
        return FALSE;
      if (*a == '\0')
        return TRUE;
    }
}

static LsColumn
find_column (const char *text)
{
  if (strlen (text) <= MAX_HEADING_LENGTH)
    for (LsColumn column = 0; column < LS_N_COLUMNS; column++)
      for (guint i = 0; headings[column][i] != NULL; i++)
        if (same_words (text, headings[column][i]))
          return column;
  return LS_N_COLUMNS;
}

LsSheetLayout
ls_row_read_heading (const LsCellRow *row, LsHeading *heading)
{
  LsHeading found = { .row = *row };
  const guint *has = found.columns;

  for (const LsCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    {
      LsColumn column = find_column (cell->text);

      if (column != LS_N_COLUMNS && has[column] != 0)
        found.repeated = cell;
      else if (column != LS_N_COLUMNS)
        found.columns[column] = cell->column;
    }

  if (heading != NULL)
    *heading = found;
  if (has[LS_COLUMN_ADDRESS] && (has[LS_COLUMN_PRESS_1] || has[LS_COLUMN_PRESS_2]))
    return LS_SHEET_TABLE;
  if (!!has[LS_COLUMN_SCREEN] + !!has[LS_COLUMN_SWITCH] + !!has[LS_COLUMN_TEXT]
          + !!has[LS_COLUMN_GOES_TO]
      >= 2)
    return LS_SHEET_LIST;
  return LS_SHEET_UNKNOWN;
}

gboolean
ls_worksheet_find_heading (const LsWorksheet *sheet, const LsColumn *required, guint n_required,
                           LsHeading *heading, GError **error)
{
  LsCellRow row = { 0 };
  const LsCell *last;

  while (ls_worksheet_next_row (sheet, &row))
    if (ls_row_get_command (&row) != LS_COMMAND_COMMENT
        && ls_row_read_heading (&row, heading) != LS_SHEET_UNKNOWN)
      break;

  if (heading->repeated != NULL)
    return ls_worksheet_fail (
        sheet, heading->repeated->row, heading->repeated->column, error,
        _ ("An earlier column has the same meaning as “%s”. Rename or remove one."),
        heading->repeated->text);

  last = &row.cells[row.n_cells - 1];
  for (guint i = 0; i < n_required; i++)
    if (heading->columns[required[i]] == 0)
      return ls_worksheet_fail (sheet, last->row, last->column + 1, error,
                                _ ("The heading row lacks the column “%s”. Add it."),
                                ls_column_get_name (required[i]));
  return TRUE;
}

static LsRowCommand
get_glyph_command (const LsCellRow *row)
{
  const char *text = row->cells->text, *letter = text;

  /* A spreadsheet takes a leading apostrophe for "this is text", and drops it or curls it. */
  if (*text == '\'' || g_str_has_prefix (text, "’") || g_str_has_prefix (text, "‘"))
    letter = g_utf8_next_char (text);
  if (strlen (letter) != 1 || row->n_cells < 2
      || (letter == text && !ls_hex_cell_is_number (&row->cells[1])))
    return LS_COMMAND_NONE;

  if (g_ascii_toupper (*letter) == 'A')
    return LS_COMMAND_SMALL_GLYPH;
  return g_ascii_toupper (*letter) == 'B' ? LS_COMMAND_LARGE_GLYPH : LS_COMMAND_NONE;
}

LsRowCommand
ls_row_get_command (const LsCellRow *row)
{
  const char *text = row->cells->text;

  if (g_ascii_strcasecmp (text, LS_START_COMMENT) == 0)
    return LS_COMMAND_START;
  if (*text == ';')
    return LS_COMMAND_COMMENT;
  if (g_str_equal (text, "*"))
    return LS_COMMAND_ATTRIBUTE;
  if (g_str_equal (text, ","))
    return LS_COMMAND_BACKLIGHT;
  return get_glyph_command (row);
}

static LsSheetLayout
detect_row (const LsCellRow *row)
{
  switch (ls_row_get_command (row))
    {
    case LS_COMMAND_ATTRIBUTE:
    case LS_COMMAND_BACKLIGHT:
      return row->n_cells >= 3 && ls_hex_cell_is_number (&row->cells[1]) ? LS_SHEET_COMMANDS
                                                                         : LS_SHEET_UNKNOWN;
    case LS_COMMAND_SMALL_GLYPH:
    case LS_COMMAND_LARGE_GLYPH:
      return row->n_cells >= MIN_GLYPH_CELLS ? LS_SHEET_COMMANDS : LS_SHEET_UNKNOWN;
    case LS_COMMAND_NONE:
      return ls_row_read_heading (row, NULL);
    default:
      return LS_SHEET_UNKNOWN;
    }
}

LsSheetLayout
ls_worksheet_detect_layout (const LsWorksheet *sheet)
{
  LsSheetLayout layout = LS_SHEET_UNKNOWN;

  for (LsCellRow row = { 0 }; layout == LS_SHEET_UNKNOWN && ls_worksheet_next_row (sheet, &row);)
    layout = detect_row (&row);
  return layout;
}
