#include "formats/import/ls-list-sheet.h"

#include <glib/gi18n.h>

#include "formats/sheet/ls-cell-name.h"
#include "formats/sheet/ls-heading-words.h"

#define MAX_TEXT_LENGTH 1024

static const LsCell *
get_cell (const LsHeading *heading, const LsCellRow *row, LsColumn column)
{
  return ls_worksheet_get_cell (row, heading->columns[column]);
}

static gboolean
is_number (const LsCell *cell, gpointer data)
{
  return g_unichar_isdigit (g_utf8_get_char (cell->text));
}

static gboolean
is_color (const LsCell *cell, gpointer data)
{
  LsColor color;

  return ls_read_list_parse_color (cell->text, &color);
}

static gboolean
is_screen (const LsCell *cell, gpointer names)
{
  g_autofree char *key = ls_cell_name_dup_key (cell->shown);

  return g_hash_table_contains (names, key);
}

gboolean
ls_list_sheet_find_heading (const LsWorksheet *sheet, LsHeading *heading, GError **error)
{
  static const LsColumn required[] = { LS_COLUMN_SCREEN, LS_COLUMN_TEXT };
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  if (!ls_form_find_heading (sheet, required, G_N_ELEMENTS (required), heading, error))
    return FALSE;
  for (LsCellRow row = heading->row; ls_worksheet_next_row (sheet, &row);)
    if (get_cell (heading, &row, LS_COLUMN_SCREEN) != NULL)
      g_hash_table_add (names,
                        ls_cell_name_dup_key (get_cell (heading, &row, LS_COLUMN_SCREEN)->shown));

  for (LsColumn column = 0; column < LS_COLUMN_SCREEN; column++)
    heading->columns[column] = 0;
  ls_form_test_synonym (sheet, heading, LS_COLUMN_SWITCH, is_number, NULL);
  ls_form_test_synonym (sheet, heading, LS_COLUMN_COLOR, is_color, NULL);
  ls_form_test_synonym (sheet, heading, LS_COLUMN_GOES_TO, is_screen, names);
  return TRUE;
}

/* A key may well be called "Label" on a screen "Menu", so only the same words count. */
static gboolean
is_heading_again (const LsHeading *heading, const LsCellRow *row)
{
  for (LsColumn column = LS_COLUMN_SCREEN; column < LS_N_COLUMNS; column++)
    {
      const LsCell *first = get_cell (heading, &heading->row, column);
      const LsCell *cell = get_cell (heading, row, column);

      if (first != NULL
          && (cell == NULL
              || (g_ascii_strcasecmp (cell->text, first->text) != 0
                  && ls_heading_words_find (cell->text) != column)))
        return FALSE;
    }
  return TRUE;
}

gboolean
ls_list_sheet_is_entry (const LsHeading *heading, const LsCellRow *row)
{
  return ls_form_has_own_cell (heading, row) && !is_heading_again (heading, row);
}

gboolean
ls_list_sheet_has_screen_alone (const LsHeading *heading, const LsCellRow *row)
{
  for (LsColumn column = LS_COLUMN_SCREEN; column < LS_N_COLUMNS; column++)
    if ((get_cell (heading, row, column) != NULL) != (column == LS_COLUMN_SCREEN))
      return FALSE;
  return TRUE;
}

gboolean
ls_list_sheet_check_text (const LsWorksheet *sheet, const LsCell *cell, GError **error)
{
  return ls_worksheet_check_text (sheet, cell, error)
         && (strlen (cell->shown) <= MAX_TEXT_LENGTH
             || ls_worksheet_fail (sheet, cell->row, cell->column, error,
                                   _ ("The text is longer than the limit of %d bytes. Shorten it."),
                                   MAX_TEXT_LENGTH));
}

gboolean
ls_list_sheet_parse_switch (const LsCell *cell, guint n_switches, guint *sw)
{
  g_autofree char *digits =
      g_strdelimit (g_utf8_normalize (cell->text, -1, G_NORMALIZE_NFKC), ",", '.');
  char *end;
  double number = g_ascii_strtod (digits, &end);

  if (*end != '\0' || cell->kind == LS_CELL_DATE || !(number >= 1 && number <= n_switches)
      || number != (guint) number)
    return FALSE;
  *sw = (guint) number - 1;
  return TRUE;
}

gboolean
ls_list_sheet_read_color (const LsWorksheet *sheet, const LsCell *cell, LsColor *color,
                          GError **error)
{
  return ls_list_sheet_check_text (sheet, cell, error)
         && (ls_read_list_parse_color (cell->text, color)
             || ls_worksheet_fail (
                 sheet, cell->row, cell->column, error,
                 _ ("“%s” is not a colour. Give an English name such as red, or a "
                    "code such as #ff8000."),
                 cell->text));
}
