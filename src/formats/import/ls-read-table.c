/* The Dev Kits' table: a row for each address, under the headings of NKK's attribute window. */
#include <glib/gi18n.h>

#include "formats/import/ls-attributes.h"
#include "formats/import/ls-folder.h"

#define MAX_BYTE 0xff

typedef struct
{
  LsAttributes *into;
  LsHexReader hex;
  LsHeading heading;
  GHashTable *by_name; /* the legends, by file name and by that less its ending */
  GHashTable *placed;  /* the legends that a row names */
  GHashTable *rows;    /* the row of each address */
} Reader;

/* A name as Windows would match it, without the folder that NKK's tool may have put before it. */
static char *
make_key (const char *name)
{
  const char *base = name + strlen (name);
  g_autofree char *folded = NULL;

  while (base > name && base[-1] != '\\' && base[-1] != '/')
    base--;
  folded = g_utf8_casefold (base, -1);
  return g_utf8_normalize (folded, -1, G_NORMALIZE_NFC);
}

static const LsCell *
get_cell (Reader *reader, const LsCellRow *row, LsColumn column)
{
  return ls_worksheet_get_cell (row, reader->heading.columns[column]);
}

/* An empty cell is zero. */
static gboolean
read_value (Reader *reader, const LsCellRow *row, LsColumn column, guint max, guint *value,
            GError **error)
{
  const LsCell *cell = get_cell (reader, row, column);

  *value = 0;
  return cell == NULL || ls_hex_cell_read (&reader->hex, cell, max, value, error);
}

static gboolean
read_targets (Reader *reader, const LsCellRow *row, LsColumn first, LsAddress *targets,
              GError **error)
{
  for (guint sw = 0; sw < 2; sw++)
    {
      const LsCell *cell = get_cell (reader, row, first + sw);

      if (cell != NULL
          && !ls_attributes_read_target (reader->into, &reader->hex, cell, sw, targets, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_entry (Reader *reader, const LsCellRow *row, LsEntry *entry, GError **error)
{
  const LsController *controller = reader->into->controller;
  guint first, second, light = 0;

  entry->has_attribute = TRUE;
  entry->has_light = get_cell (reader, row, LS_COLUMN_COLOR) != NULL;
  if (!read_targets (reader, row, LS_COLUMN_PRESS_1, entry->press, error)
      || !read_targets (reader, row, LS_COLUMN_TIMER_1, entry->timer, error)
      || !read_value (reader, row, LS_COLUMN_LOOP_END, controller->max_address, &entry->loop_end,
                      error)
      || !read_value (reader, row, LS_COLUMN_FACTOR_1, MAX_BYTE, &first, error)
      || !read_value (reader, row, LS_COLUMN_FACTOR_2, MAX_BYTE, &second, error)
      || (entry->has_light && !read_value (reader, row, LS_COLUMN_COLOR, MAX_BYTE, &light, error)))
    return FALSE;

  /* An empty factor beside one that is set could mean 1 as well as 0. */
  for (LsColumn column = LS_COLUMN_FACTOR_1; column <= LS_COLUMN_FACTOR_2; column++)
    if (first + second > 0 && get_cell (reader, row, column) == NULL)
      return ls_worksheet_fail (
          reader->hex.sheet, row->cells->row, reader->heading.columns[column], error,
          _ ("The cell is empty, but the other timer factor is set. Give both."));

  entry->factors[0] = first;
  entry->factors[1] = second;
  entry->light = light;
  return TRUE;
}

static void
place_picture (Reader *reader, const LsCell *file, LsAddress address)
{
  g_autofree char *key = make_key (file->text);
  g_autofree char *stem = ls_folder_dup_stem (key);
  LsLegend *legend = g_hash_table_lookup (reader->by_name, key);

  if (legend == NULL)
    legend = g_hash_table_lookup (reader->by_name, stem);
  if (legend == NULL)
    {
      ls_worksheet_warn (reader->hex.sheet, file, reader->into->warnings,
                         _ ("The picture “%s” is not in the folder."), file->text);
      return;
    }
  ls_attributes_put_legend (reader->into, address, legend);
  g_hash_table_add (reader->placed, legend);
}

static gboolean
has_same_cells (const LsCellRow *a, const LsCellRow *b)
{
  for (guint i = 0; i < MIN (a->n_cells, b->n_cells); i++)
    if (a->cells[i].column != b->cells[i].column
        || g_ascii_strcasecmp (a->cells[i].text, b->cells[i].text) != 0)
      return FALSE;
  return a->n_cells == b->n_cells;
}

static gboolean
read_row (Reader *reader, const LsCellRow *row, GError **error)
{
  const LsCell *cell = get_cell (reader, row, LS_COLUMN_ADDRESS);
  const LsCell *file = get_cell (reader, row, LS_COLUMN_FILE);
  LsEntry entry = { 0 };
  LsAddress address;
  const LsCellRow *earlier;

  if (!ls_form_has_own_cell (&reader->heading, row))
    return TRUE;
  /* A lone cell is a title or a remark. */
  if (row->n_cells == 1 && !ls_hex_cell_is_number (cell))
    {
      ls_form_pass_over (reader->hex.sheet, row->cells, reader->into->warnings);
      return TRUE;
    }
  if (cell == NULL)
    return ls_worksheet_fail (reader->hex.sheet, row->cells->row,
                              reader->heading.columns[LS_COLUMN_ADDRESS], error,
                              _ ("The cell is empty. It needs the address that the row is about."));
  if (!ls_attributes_read_address (&reader->hex, cell, reader->into->controller->max_address,
                                   &address, error)
      || !read_entry (reader, row, &entry, error))
    return FALSE;

  earlier = g_hash_table_lookup (reader->rows, GUINT_TO_POINTER (address));
  if (earlier != NULL)
    return has_same_cells (earlier, row)
           || ls_attributes_fail_repeated (&reader->hex, cell, earlier->cells->row, error);
  g_hash_table_insert (reader->rows, GUINT_TO_POINTER (address), g_memdup2 (row, sizeof *row));

  ls_entry_put (reader->into->memory, address, &entry);
  if (file != NULL)
    place_picture (reader, file, address);
  return TRUE;
}

static gboolean
is_free (Reader *reader, LsAddress address)
{
  const LsCellRow *row = g_hash_table_lookup (reader->rows, GUINT_TO_POINTER (address));

  return !g_hash_table_contains (reader->into->names, GUINT_TO_POINTER (address))
         && (row == NULL || get_cell (reader, row, LS_COLUMN_FILE) == NULL);
}

/* A picture that no row names goes where NKK's tool would put it, or else after all others. */
static void
place_unnamed (Reader *reader)
{
  LsAttributes *into = reader->into;
  LsAddress spare = MAX (ls_entry_get_end (into->memory), into->legends->len + 1);

  for (guint i = 0; i < into->legends->len; i++)
    {
      const LsLegend *legend = into->legends->pdata[i];

      if (g_hash_table_contains (reader->placed, legend))
        continue;
      if (is_free (reader, i + 1))
        ls_attributes_put_legend (into, i + 1, legend);
      else if (spare <= into->controller->max_address)
        {
          ls_findings_warn (into->warnings, _ ("No row names %s, so it is put at address %04X."),
                            legend->file, spare);
          ls_attributes_put_legend (into, spare++, legend);
        }
      else
        ls_findings_warn (into->warnings, _ ("No row names %s, so it is left out."), legend->file);
    }
}

static gboolean
check_columns (Reader *reader, GError **error)
{
  const LsController *controller = reader->into->controller;
  LsColumn foreign = ls_entry_get_table_kind (controller) == LS_TABLE_LOOPS ? LS_COLUMN_TIMER_1
                                                                            : LS_COLUMN_LOOP_END;
  const LsCell *cell = get_cell (reader, &reader->heading.row, foreign);

  return cell == NULL
         || ls_worksheet_fail (
             reader->hex.sheet, cell->row, cell->column, error,
             _ ("The %s has no “%s”. Import the table for its own controller, then "
                "change the project’s controller."),
             controller->name, cell->text);
}

static gboolean
is_code (const LsCell *cell, gpointer data)
{
  return ls_hex_cell_is_number (cell);
}

static void
drop_unused_columns (Reader *reader)
{
  LsHeading *heading = &reader->heading;

  for (LsColumn column = LS_COLUMN_SCREEN; column < LS_N_COLUMNS; column++)
    if (column != LS_COLUMN_COLOR || reader->into->controller->n_colors == 0)
      heading->columns[column] = 0;
  ls_form_test_synonym (reader->hex.sheet, heading, LS_COLUMN_COLOR, is_code, NULL);
  if (ls_entry_get_table_kind (reader->into->controller) == LS_TABLE_LOOPS)
    heading->columns[LS_COLUMN_TIMER_2] = 0;
}

static gboolean
read_rows (Reader *reader, GError **error)
{
  for (LsCellRow row = { 0 }; ls_worksheet_next_row (reader->hex.sheet, &row);)
    {
      LsRowKind command = ls_form_get_row_kind (&row);

      if (command == LS_ROW_START
          && !ls_attributes_read_start (reader->into, &reader->hex, &row, error))
        return FALSE;
      if (command == LS_ROW_START || command == LS_ROW_COMMENT
          || row.cells <= reader->heading.row.cells || has_same_cells (&row, &reader->heading.row))
        continue;
      if (!read_row (reader, &row, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
ls_attributes_read_table (LsAttributes *self, const LsWorksheet *sheet, GError **error)
{
  static const LsColumn required[] = { LS_COLUMN_PRESS_1, LS_COLUMN_PRESS_2, LS_COLUMN_FACTOR_1,
                                       LS_COLUMN_FACTOR_2, LS_COLUMN_LOOP_END };
  gboolean loops = ls_entry_get_table_kind (self->controller) == LS_TABLE_LOOPS;
  g_autoptr (GHashTable) by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) placed = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) rows = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Reader reader = { .into = self,
                    .hex = { sheet, self->warnings, self->legends->len },
                    .by_name = by_name,
                    .placed = placed,
                    .rows = rows };

  for (guint i = 0; i < self->legends->len; i++)
    {
      LsLegend *legend = self->legends->pdata[i];

      g_hash_table_insert (by_name, make_key (legend->name), legend);
      g_hash_table_insert (by_name, make_key (legend->file), legend);
    }

  if (!ls_form_find_heading (sheet, NULL, 0, &reader.heading, error)
      || !check_columns (&reader, error)
      || !ls_form_find_heading (sheet, required, G_N_ELEMENTS (required) - !loops, &reader.heading,
                                error))
    return FALSE;
  drop_unused_columns (&reader);
  ls_form_warn_of_unread (sheet, &reader.heading, self->warnings);
  if (!read_rows (&reader, error))
    return FALSE;
  if (g_hash_table_size (rows) == 0)
    ls_findings_warn (self->warnings, _ ("The table has no rows under its heading."));
  place_unnamed (&reader);
  return TRUE;
}
