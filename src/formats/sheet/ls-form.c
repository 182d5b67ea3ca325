#include "formats/sheet/ls-form.h"

#include <glib/gi18n.h>

#include "formats/sheet/ls-block-row.h"
#include "formats/sheet/ls-heading-words.h"
#include "formats/sheet/ls-hex-cell.h"

#define MAX_ROWS_ABOVE_SYNONYMS 100
#define MAX_COLUMNS_NAMED 32
#define MIN_GLYPH_CELLS 10 /* the command, a code and eight rows */

const char *
ls_form_get_column_name (LsColumn column)
{
  return ls_heading_words_get_usual (column);
}

/* Finds the manual's headings alone. */
static LsForm
read_exact_heading (const LsCellRow *row, LsHeading *heading)
{
  const guint *has = heading->columns;

  *heading = (LsHeading){ .row = *row };
  for (const LsCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    {
      LsColumn column = ls_heading_words_find (cell->text);

      if (column != LS_N_COLUMNS && has[column] != 0)
        heading->repeated = cell;
      else if (column != LS_N_COLUMNS)
        heading->columns[column] = cell->column;
    }

  if (has[LS_COLUMN_ADDRESS] && (has[LS_COLUMN_PRESS_1] || has[LS_COLUMN_PRESS_2]))
    return LS_FORM_TABLE;
  if (!!has[LS_COLUMN_SCREEN] + !!has[LS_COLUMN_SWITCH] + !!has[LS_COLUMN_TEXT]
          + !!has[LS_COLUMN_GOES_TO]
      >= 2)
    return LS_FORM_LIST;
  return LS_FORM_UNKNOWN;
}

/* A synonym stands only for a column that no heading of the manual names. */
LsForm
ls_form_read_heading (const LsCellRow *row, LsHeading *heading)
{
  LsForm form = read_exact_heading (row, heading);
  const guint *has = heading->columns;

  for (const LsCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    {
      LsColumn column = ls_heading_words_find_synonym (cell->text);

      if (column != LS_N_COLUMNS && has[column] == 0
          && ls_heading_words_find (cell->text) == LS_N_COLUMNS)
        {
          heading->columns[column] = cell->column;
          heading->by_synonym[column] = TRUE;
        }
    }

  if (form != LS_FORM_UNKNOWN)
    return form;
  if (has[LS_COLUMN_ADDRESS] && (has[LS_COLUMN_PRESS_1] || has[LS_COLUMN_PRESS_2]))
    return LS_FORM_TABLE;
  return has[LS_COLUMN_SCREEN] && has[LS_COLUMN_TEXT] ? LS_FORM_LIST : LS_FORM_UNKNOWN;
}

static LsForm
detect_row (const LsCellRow *row)
{
  LsCellRow command = ls_form_drop_margin (row);
  LsHeading heading;
  LsBlockRow block;

  if (ls_block_row_find (row, &block))
    return LS_FORM_BLOCKS;
  switch (ls_form_get_row_kind (&command))
    {
    case LS_ROW_ATTRIBUTE:
    case LS_ROW_BACKLIGHT:
      return command.n_cells >= 3 && ls_hex_cell_is_number (&command.cells[1]) ? LS_FORM_COMMANDS
                                                                               : LS_FORM_UNKNOWN;
    case LS_ROW_SMALL_GLYPH:
    case LS_ROW_LARGE_GLYPH:
      return command.n_cells >= MIN_GLYPH_CELLS ? LS_FORM_COMMANDS : LS_FORM_UNKNOWN;
    case LS_ROW_NONE:
      return read_exact_heading (row, &heading);
    default:
      return LS_FORM_UNKNOWN;
    }
}

/* Sets @row to the one that tells the form. Synonyms are everyday words, which a title may hold
 * too, so they count only where nothing else does. */
static LsForm
detect (const LsWorksheet *sheet, LsCellRow *row)
{
  LsForm form = LS_FORM_UNKNOWN;
  LsHeading heading;

  for (*row = (LsCellRow){ 0 }; form == LS_FORM_UNKNOWN && ls_worksheet_next_row (sheet, row);)
    form = detect_row (row);
  if (form != LS_FORM_UNKNOWN)
    return form;

  *row = (LsCellRow){ 0 };
  for (guint i = 0;
       form == LS_FORM_UNKNOWN && i < MAX_ROWS_ABOVE_SYNONYMS && ls_worksheet_next_row (sheet, row);
       i++)
    if (ls_form_get_row_kind (row) != LS_ROW_COMMENT)
      form = ls_form_read_heading (row, &heading);
  if (form != LS_FORM_UNKNOWN)
    return form;

  /* For a controller that stores only pictures, the start screen is all that a sheet has. */
  for (*row = (LsCellRow){ 0 }; ls_worksheet_next_row (sheet, row);)
    if (ls_form_get_row_kind (row) == LS_ROW_START)
      return LS_FORM_COMMANDS;
  return LS_FORM_UNKNOWN;
}

LsForm
ls_form_detect (const LsWorksheet *sheet)
{
  LsCellRow row;

  return detect (sheet, &row);
}

gboolean
ls_form_find_heading (const LsWorksheet *sheet, const LsColumn *required, guint n_required,
                      LsHeading *heading, GError **error)
{
  LsCellRow row;
  const LsCell *last;

  detect (sheet, &row);
  ls_form_read_heading (&row, heading);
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

LsCellRow
ls_form_drop_margin (const LsCellRow *row)
{
  if (ls_form_get_row_kind (row) != LS_ROW_NONE)
    return *row;

  /* A bare A or B is a hex number as well as a command, so only the first cell may be a number. */
  for (LsCellRow rest = { row->cells + 1, row->n_cells - 1 }; rest.n_cells > 0;
       rest.cells++, rest.n_cells--)
    {
      LsRowKind kind = ls_form_get_row_kind (&rest);

      if (kind == LS_ROW_COMMENT
          || (ls_hex_cell_is_number (rest.cells) && rest.cells->text[0] != '\''))
        break;
      if (kind != LS_ROW_NONE && rest.n_cells > 1 && ls_hex_cell_is_number (&rest.cells[1]))
        return rest;
    }
  return *row;
}

void
ls_form_test_synonym (const LsWorksheet *sheet, LsHeading *heading, LsColumn column,
                      gboolean (*fits) (const LsCell *cell, gpointer data), gpointer data)
{
  gboolean has_cells = FALSE;

  for (LsCellRow row = heading->row;
       heading->by_synonym[column] && ls_worksheet_next_row (sheet, &row);)
    {
      const LsCell *cell = ls_worksheet_get_cell (&row, heading->columns[column]);

      if (cell != NULL && fits (cell, data))
        return;
      has_cells |= cell != NULL;
    }
  if (has_cells)
    heading->columns[column] = 0;
}

static gboolean
is_read (const LsHeading *heading, const LsCell *cell)
{
  for (LsColumn column = 0; column < LS_N_COLUMNS; column++)
    if (heading->columns[column] == cell->column)
      return TRUE;
  return FALSE;
}

gboolean
ls_form_has_own_cell (const LsHeading *heading, const LsCellRow *row)
{
  for (const LsCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    if (!cell->is_copy && is_read (heading, cell))
      return TRUE;
  return FALSE;
}

void
ls_form_pass_over (const LsWorksheet *sheet, const LsCell *cell, GPtrArray *warnings)
{
  ls_worksheet_warn_of (sheet, cell, warnings, _ ("Text outside the table is left out"));
}

void
ls_form_warn_of_unread (const LsWorksheet *sheet, const LsHeading *heading, GPtrArray *warnings)
{
  g_autoptr (GHashTable) named = g_hash_table_new (NULL, NULL);

  for (LsCellRow row = { 0 }; ls_worksheet_next_row (sheet, &row);)
    {
      gboolean above = row.cells<heading->row.cells, below = row.cells> heading->row.cells;

      if ((above && row.n_cells == 1) || ((above || below) && row.cells->text[0] == ';'))
        continue;
      for (const LsCell *cell = row.cells; cell < row.cells + row.n_cells; cell++)
        {
          gpointer column = GUINT_TO_POINTER (cell->column);

          if (!above && (is_read (heading, cell) || g_hash_table_contains (named, column)))
            continue;
          if (above || below || g_hash_table_size (named) == MAX_COLUMNS_NAMED)
            ls_form_pass_over (sheet, cell, warnings);
          else
            {
              g_hash_table_add (named, column);
              ls_worksheet_warn (sheet, cell, warnings, _ ("The column “%s” is left out."),
                                 cell->shown);
            }
        }
    }
}
