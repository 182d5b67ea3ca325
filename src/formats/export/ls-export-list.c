/* The key table as the plain list, which ls-update.h reads back. */
#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-bulk.h"
#include "edit/ls-shade.h"
#include "formats/export/ls-export-private.h"
#include "formats/import/ls-read-list.h"
#include "formats/ls-endings.h"
#include "formats/ls-limits.h"
#include "formats/sheet/ls-apostrophe.h"
#include "formats/sheet/ls-csv.h"
#include "formats/sheet/ls-form.h"
#include "formats/sheet/ls-xlsx.h"

#define COLUMN_WIDTH 22

static const LsColumn columns[] = { LS_COLUMN_SCREEN, LS_COLUMN_SWITCH, LS_COLUMN_TEXT,
                                    LS_COLUMN_STYLE,  LS_COLUMN_COLOR,  LS_COLUMN_GOES_TO,
                                    LS_COLUMN_PAGE };

typedef struct
{
  LsProject *project;
  const LsKeyTable *table;
  char *(*guard) (const char *text);
} Writer;

static char *
dup_name (const Writer *writer, gpointer object)
{
  return writer->guard (object != NULL ? ls_object_get_name (object) : "");
}

/* A state that shares its legend leaves the cell empty, so that each text is translated once. */
static char *
dup_text (const Writer *writer, LsPage *page)
{
  gboolean shares = ls_key_table_get_leader (writer->table, page) != page;
  g_autofree char *line = ls_bulk_fold_lines (shares ? "" : ls_key_table_get_text (page));

  return writer->guard (line);
}

static char *
dup_cell (const Writer *writer, const LsKeyRow *row, LsColumn column)
{
  switch (column)
    {
    case LS_COLUMN_SCREEN:
      return row->screen != NULL ? dup_name (writer, row->screen) : writer->guard (LS_LIST_NONE);
    case LS_COLUMN_SWITCH:
      return row->screen != NULL ? g_strdup_printf ("%u", row->sw + 1) : g_strdup ("");
    case LS_COLUMN_TEXT:
      return dup_text (writer, row->page);
    case LS_COLUMN_STYLE:
      return dup_name (writer, ls_page_get_style (row->page));
    case LS_COLUMN_COLOR:
      return ls_key_table_has_color (writer->project, row->page)
                 ? ls_read_list_dup_color (ls_shade_get_color (writer->project, row->page))
                 : g_strdup ("");
    case LS_COLUMN_GOES_TO:
      return dup_name (writer, ls_key_table_get_target (row->page));
    default:
      return dup_name (writer, row->page);
    }
}

static char *
dup_heading (LsColumn column)
{
  /* Its usual name is the Dev Kit's, Backlight. */
  return g_strdup (column == LS_COLUMN_COLOR ? "Colour" : ls_form_get_column_name (column));
}

static LsWorksheet *
make_sheet (const Writer *writer, GError **error)
{
  g_autoptr (LsWorksheet) sheet = ls_worksheet_new (NULL);
  guint room = LS_SHEET_MAX_CELLS;

  for (guint i = 0; i <= ls_key_table_count (writer->table); i++)
    for (guint j = 0; j < G_N_ELEMENTS (columns); j++)
      {
        g_autofree char *text =
            i == 0 ? dup_heading (columns[j])
                   : dup_cell (writer, ls_key_table_get (writer->table, i - 1), columns[j]);

        if (!ls_worksheet_add (sheet, (LsCell){ text, i + 1, j + 1 }, &room, error))
          return NULL;
      }
  sheet->column_width = COLUMN_WIDTH;
  return g_steal_pointer (&sheet);
}

gboolean
ls_export_list (const LsExport *export, GError **error)
{
  const char *path = export->request->path;
  gboolean is_workbook = ls_endings_match_any (path, "xlsx");
  g_autoptr (LsKeyTable) table = ls_key_table_new (export->project);
  Writer writer = { export->project, table,
                    is_workbook ? ls_apostrophe_add_if_ambiguous : ls_apostrophe_add };
  g_autoptr (LsWorksheet) sheet = NULL;
  g_autoptr (GBytes) contents = NULL;

  if (ls_endings_match_any (path, "xls", "xlsm", "xlsb", "ods"))
    return ls_error_set (
        error, LS_ERROR_USAGE,
        _ ("A list cannot be written as that type. End its name in .xlsx or .csv."));
  sheet = make_sheet (&writer, error);
  if (sheet == NULL)
    return FALSE;
  ls_export_warn_of_values (
      export, _ ("A list has only the names of live values, which an update keeps but "
                 "a new project takes for plain text"));
  contents = is_workbook ? ls_xlsx_write (sheet)
                         : ls_csv_write (sheet, ls_endings_match_any (path, "tsv") ? '\t' : ',');
  return ls_export_write (export, contents, error);
}
