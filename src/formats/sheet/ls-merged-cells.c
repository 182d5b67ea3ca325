#include "formats/sheet/ls-merged-cells.h"

#include <glib/gi18n.h>

#include "formats/sheet/ls-hex-cell.h"

/* A merged value, and how far it is copied. */
typedef struct
{
  const LsCell *origin;
  guint last_row, last_column;
} Spread;

static int
compare_places (gconstpointer a, gconstpointer b)
{
  const LsCellRange *one = a, *other = b;

  return one->row != other->row ? (int) one->row - (int) other->row
                                : (int) one->column - (int) other->column;
}

/* Words across several columns are a title, and a wide address is still one address. */
static gboolean
spreads_sideways (LsForm form, const LsCellRow *row, const LsCell *cell)
{
  return form != LS_FORM_LIST && ls_hex_cell_is_number (cell)
         && (form == LS_FORM_TABLE || cell > ls_form_drop_margin (row).cells + 1);
}

/* The range that begins at @cell, or NULL. */
static const LsCellRange *
find_range (const LsWorksheet *sheet, const LsCell *cell)
{
  const LsCellRange key = { cell->row, cell->column };

  return bsearch (&key, sheet->merged->data, sheet->merged->len, sizeof key, compare_places);
}

typedef struct
{
  const LsWorksheet *sheet;
  LsForm form;
  guint *room;
  GPtrArray *warnings;
  GArray *filled;       /* of LsCell */
  GArray *above, *here; /* of Spread: those of the row before and of this one, by column */
} Filler;

/* Steps @own past the row's own cells that @spread covers. */
static gboolean
put_spread (Filler *filler, const Spread *spread, const LsCellRow *row, const LsCell **own,
            GError **error)
{
  LsCell copy = *spread->origin;

  for (copy.row = row->cells->row; copy.column <= spread->last_column; copy.column++)
    {
      if (*filler->room == 0)
        return ls_worksheet_fail_full (error);
      --*filler->room;
      copy.is_copy = *own != spread->origin;
      g_array_append_val (filler->filled, copy);

      if (*own == row->cells + row->n_cells || (*own)->column != copy.column)
        continue;
      if (!g_str_equal ((*own)->text, copy.text))
        ls_worksheet_warn_of (filler->sheet, *own, filler->warnings,
                              _ ("Text that is hidden under merged cells is left out"));
      ++*own;
    }
  g_array_append_val (filler->here, *spread);
  return TRUE;
}

static gboolean
fill_row (Filler *filler, const LsCellRow *row, GError **error)
{
  const LsCell *own = row->cells, *end = own + row->n_cells;
  guint next = 0, done = 0; /* the last column that is filled */

  while (own < end || next < filler->above->len)
    {
      Spread spread =
          next < filler->above->len ? g_array_index (filler->above, Spread, next) : (Spread){ 0 };
      const LsCellRange *range;

      if (spread.origin != NULL && (own == end || spread.origin->column <= own->column))
        {
          next++;
          if (spread.last_row < row->cells->row || spread.origin->column <= done)
            continue;
        }
      else if (own < end && (range = find_range (filler->sheet, own)) != NULL)
        spread = (Spread){ own, range->last_row,
                           spreads_sideways (filler->form, row, own) ? range->last_column
                                                                     : own->column };
      else
        {
          g_array_append_vals (filler->filled, own++, 1);
          continue;
        }

      if (!put_spread (filler, &spread, row, &own, error))
        return FALSE;
      done = spread.last_column;
    }
  return TRUE;
}

gboolean
ls_merged_cells_fill (LsWorksheet *sheet, LsForm form, guint *room, GPtrArray *warnings,
                      GError **error)
{
  g_autoptr (GArray) filled = g_array_new (FALSE, FALSE, sizeof (LsCell));
  g_autoptr (GArray) above = g_array_new (FALSE, FALSE, sizeof (Spread));
  g_autoptr (GArray) here = g_array_new (FALSE, FALSE, sizeof (Spread));
  Filler filler = { sheet, form, room, warnings, filled, above, here };

  if (sheet->merged->len == 0)
    return TRUE;
  g_array_sort (sheet->merged, compare_places);
  for (LsCellRow row = { 0 }; ls_worksheet_next_row (sheet, &row);)
    {
      if (!fill_row (&filler, &row, error))
        return FALSE;
      g_array_append_vals (g_array_set_size (above, 0), here->data, here->len);
      g_array_set_size (here, 0);
    }
  g_array_unref (sheet->cells);
  sheet->cells = g_steal_pointer (&filled);
  return TRUE;
}
