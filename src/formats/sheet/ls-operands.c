#include "formats/sheet/ls-operands.h"

#include <glib/gi18n.h>

#include "formats/sheet/ls-hex-cell.h"

#define SMALL_GLYPH_ROWS 8
#define LARGE_GLYPH_ROWS 12
/* No row has operands beyond this place. */
#define N_PLACES (LS_OPERANDS_MAX_TARGETS + 2)

struct _LsOperands
{
  const LsWorksheet *sheet;
  guint n_switches;
  GPtrArray *warnings;
  /* For each command and each place after it, how many more of its cells are words than hex. */
  int words[LS_ROW_LARGE_GLYPH + 1][N_PLACES];
};

static gboolean
is_words (const LsCell *cell)
{
  return cell->kind == LS_CELL_DATE || !ls_hex_cell_is_number (cell);
}

LsOperands *
ls_operands_new (const LsWorksheet *sheet, guint n_switches, GPtrArray *warnings)
{
  LsOperands *self = g_new (LsOperands, 1);

  *self = (LsOperands){ sheet, n_switches, warnings };
  for (LsCellRow all = { 0 }; ls_worksheet_next_row (sheet, &all);)
    {
      LsCellRow row = ls_form_drop_margin (&all);
      int *words = self->words[ls_form_get_row_kind (&row)];

      for (guint i = 1; i < row.n_cells && row.cells[i].text[0] != ';'; i++)
        {
          guint place = row.cells[i].column - row.cells->column - 1;

          if (place < N_PLACES)
            words[place] += is_words (&row.cells[i]) ? 1 : -1;
        }
    }
  return self;
}

void
ls_operands_free (LsOperands *self)
{
  g_free (self);
}

/* Words among these are a mistake, and never a note. */
static guint
count_needed (LsOperands *self, LsRowKind command)
{
  switch (command)
    {
    case LS_ROW_ATTRIBUTE:
      return 1 + self->n_switches;
    case LS_ROW_SMALL_GLYPH:
      return 1 + SMALL_GLYPH_ROWS;
    case LS_ROW_LARGE_GLYPH:
      return 1 + LARGE_GLYPH_ROWS;
    default:
      return 2;
    }
}

/* @cell follows @count operands. A note such as "Add" or "12" looks like hex, but its column gives
 * it away. */
static gboolean
is_note (LsOperands *self, LsRowKind command, const LsCell *cell, guint place, guint count)
{
  gboolean after_gap = place > count;

  if (count < count_needed (self, command))
    return after_gap && count > 0 && is_words (cell);
  /* An ON digit, among rows that give their code in one cell. */
  if (command == LS_ROW_BACKLIGHT && count == 2 && !after_gap && !is_words (cell)
      && strlen (cell->text) == 1 && strlen (cell[-1].text) == 1)
    return FALSE;
  if (is_words (cell) || place >= N_PLACES || self->words[command][place] > 0)
    return TRUE;
  /* A digit just after a gap may be an ON digit that has slipped. */
  return after_gap && !(command == LS_ROW_BACKLIGHT && count == 2 && place == 3);
}

void
ls_operands_pass_over (LsOperands *self, const LsCell *start, const LsCell *end)
{
  for (const LsCell *cell = start; cell < end && cell->text[0] != ';'; cell++)
    ls_worksheet_warn_of (self->sheet, cell, self->warnings, _ ("Notes are left out"));
}

gboolean
ls_operands_get (LsOperands *self, LsRowKind command, const LsCellRow *row, guint first_column,
                 LsCellRow *operands, GError **error)
{
  const LsCell *first = row->cells + (row->cells->column < first_column);
  const LsCell *end = row->cells + row->n_cells, *cell;

  for (cell = first; cell < end && cell->text[0] != ';'; cell++)
    {
      guint place = cell->column - first_column, count = cell - first;

      if (is_note (self, command, cell, place, count))
        break;
      if (place != count)
        return ls_worksheet_fail (self->sheet, first->row, first_column + count, error,
                                  _ ("The cell is empty, but more values follow. Fill it in; for a "
                                     "switch, FFFF means no change."));
    }

  ls_operands_pass_over (self, cell, end);
  *operands = (LsCellRow){ first, cell - first };
  return cell > first
         || ls_worksheet_fail (
             self->sheet, row->cells->row, first_column, error,
             _ ("The cell is empty. It needs the address that the row is about."));
}
