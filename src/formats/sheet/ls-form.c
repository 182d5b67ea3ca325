#include "formats/sheet/ls-form.h"

#include <glib/gi18n.h>

#include "formats/sheet/ls-hex-cell.h"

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
ls_form_get_column_name (LsColumn column)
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

LsForm
ls_form_read_heading (const LsCellRow *row, LsHeading *heading)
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
    return LS_FORM_TABLE;
  if (!!has[LS_COLUMN_SCREEN] + !!has[LS_COLUMN_SWITCH] + !!has[LS_COLUMN_TEXT]
          + !!has[LS_COLUMN_GOES_TO]
      >= 2)
    return LS_FORM_LIST;
  return LS_FORM_UNKNOWN;
}

gboolean
ls_form_find_heading (const LsWorksheet *sheet, const LsColumn *required, guint n_required,
                      LsHeading *heading, GError **error)
{
  LsCellRow row = { 0 };
  const LsCell *last;

  while (ls_worksheet_next_row (sheet, &row))
    if (ls_form_get_row_kind (&row) != LS_ROW_COMMENT
        && ls_form_read_heading (&row, heading) != LS_FORM_UNKNOWN)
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
                                ls_form_get_column_name (required[i]));
  return TRUE;
}

static LsRowKind
get_glyph_command (const LsCellRow *row)
{
  const char *text = row->cells->text, *letter = text;

  /* A spreadsheet takes a leading apostrophe for "this is text", and drops it or curls it. */
  if (*text == '\'' || g_str_has_prefix (text, "’") || g_str_has_prefix (text, "‘"))
    letter = g_utf8_next_char (text);
  if (strlen (letter) != 1 || row->n_cells < 2
      || (letter == text && !ls_hex_cell_is_number (&row->cells[1])))
    return LS_ROW_NONE;

  if (g_ascii_toupper (*letter) == 'A')
    return LS_ROW_SMALL_GLYPH;
  return g_ascii_toupper (*letter) == 'B' ? LS_ROW_LARGE_GLYPH : LS_ROW_NONE;
}

LsRowKind
ls_form_get_row_kind (const LsCellRow *row)
{
  const char *text = row->cells->text;

  if (g_ascii_strcasecmp (text, LS_START_COMMENT) == 0)
    return LS_ROW_START;
  if (*text == ';')
    return LS_ROW_COMMENT;
  if (g_str_equal (text, "*"))
    return LS_ROW_ATTRIBUTE;
  if (g_str_equal (text, ","))
    return LS_ROW_BACKLIGHT;
  return get_glyph_command (row);
}

static LsForm
detect_row (const LsCellRow *row)
{
  switch (ls_form_get_row_kind (row))
    {
    case LS_ROW_ATTRIBUTE:
    case LS_ROW_BACKLIGHT:
      return row->n_cells >= 3 && ls_hex_cell_is_number (&row->cells[1]) ? LS_FORM_COMMANDS
                                                                         : LS_FORM_UNKNOWN;
    case LS_ROW_SMALL_GLYPH:
    case LS_ROW_LARGE_GLYPH:
      return row->n_cells >= MIN_GLYPH_CELLS ? LS_FORM_COMMANDS : LS_FORM_UNKNOWN;
    case LS_ROW_NONE:
      return ls_form_read_heading (row, NULL);
    default:
      return LS_FORM_UNKNOWN;
    }
}

LsForm
ls_form_detect (const LsWorksheet *sheet)
{
  LsForm form = LS_FORM_UNKNOWN;

  for (LsCellRow row = { 0 }; form == LS_FORM_UNKNOWN && ls_worksheet_next_row (sheet, &row);)
    form = detect_row (&row);
  return form;
}
