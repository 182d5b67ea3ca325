/* Matches the rows of a list with a project's keys, and works out what they would change. */
#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-bulk.h"
#include "edit/ls-shade.h"
#include "formats/import/ls-list-sheet.h"
#include "formats/import/ls-update-private.h"
#include "formats/sheet/ls-apostrophe.h"
#include "formats/sheet/ls-cell-name.h"

typedef struct
{
  LsProject *project;
  const LsKeyTable *table;
  const LsWorksheet *sheet;
  LsHeading heading;
  GPtrArray *warnings;

  GHashTable *names;  /* for each of the project's lists, its items by folded name */
  GHashTable *places; /* for each screen, the first row of each switch */
  GHashTable *rows;   /* each page's first row */
  GPtrArray *wishes;
  GHashTable *by_page; /* the same */

  const LsCell *screen_cell; /* the last that was not empty */
  guint next_switch;
} Reader;

static const LsCell *
get_cell (Reader *reader, const LsCellRow *row, LsColumn column)
{
  return ls_worksheet_get_cell (row, reader->heading.columns[column]);
}

/* By its very name, or else whatever the case and the spaces. */
static gpointer
find_named (Reader *reader, LsList *list, const LsCell *cell)
{
  const char *name = ls_apostrophe_skip (cell->shown);
  GHashTable *folded = g_hash_table_lookup (reader->names, list);
  g_autofree char *key = NULL;

  if (ls_list_find (list, name) != NULL)
    return ls_list_find (list, name);
  if (folded == NULL)
    {
      folded = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      g_hash_table_insert (reader->names, list, folded);
      for (guint i = ls_list_get_length (list); i-- > 0;)
        g_hash_table_insert (folded,
                             ls_cell_name_dup_key (ls_object_get_name (ls_list_get (list, i))),
                             ls_list_get (list, i));
    }
  key = ls_cell_name_dup_key (name);
  return g_hash_table_lookup (folded, key);
}

/* Whether @cell, which may be NULL, is what a sheet makes of @text: that has no spaces at its ends,
 * and one kind of line end. */
static gboolean
says (const LsCell *cell, const char *text)
{
  const char *given = cell != NULL ? ls_apostrophe_skip (cell->shown) : "";
  g_autoptr (LsWorksheet) scratch = NULL;
  g_autofree char *guarded = NULL;
  LsCellRow row = { 0 };
  guint room = G_MAXUINT;

  if (g_str_equal (given, text))
    return TRUE;
  scratch = ls_worksheet_new (NULL);
  guarded = cell != NULL && given != cell->shown ? g_strconcat ("'", text, NULL) : g_strdup (text);
  ls_worksheet_add (scratch, (LsCell){ guarded, 1, 1 }, &room, NULL);
  if (!ls_worksheet_next_row (scratch, &row))
    return cell == NULL;
  return cell != NULL && g_str_equal (cell->shown, row.cells->text);
}

static void
index_rows (Reader *reader)
{
  for (guint i = ls_key_table_count (reader->table); i-- > 0;)
    {
      const LsKeyRow *row = ls_key_table_get (reader->table, i);
      const LsKeyRow **switches = g_hash_table_lookup (reader->places, row->screen);

      if (switches == NULL)
        g_hash_table_insert (reader->places, row->screen,
                             switches = g_new0 (const LsKeyRow *, LS_MAX_SWITCHES));
      switches[row->sw] = row;
      g_hash_table_insert (reader->rows, row->page, (gpointer) row);
    }
}

/* Empty cells go on from the row above, as they do in a new project. */
static const LsKeyRow *
find_place (Reader *reader, const LsCellRow *row)
{
  const LsCell *number = get_cell (reader, row, LS_COLUMN_SWITCH);
  LsScreen *screen =
      reader->screen_cell != NULL
          ? find_named (reader, ls_project_get_screens (reader->project), reader->screen_cell)
          : NULL;
  const LsKeyRow **switches = screen != NULL ? g_hash_table_lookup (reader->places, screen) : NULL;
  guint sw = reader->next_switch;

  if (number != NULL && !ls_list_sheet_parse_switch (number, LS_MAX_SWITCHES, &sw))
    return NULL;
  reader->next_switch = sw + 1;
  return switches != NULL && sw < LS_MAX_SWITCHES ? switches[sw] : NULL;
}

/* The page's name decides where the row has it, so that rows may be sorted and keys moved. */
static LsPage *
find_page (Reader *reader, const LsCellRow *row)
{
  const LsKeyRow *place = find_place (reader, row);
  const LsCell *name = get_cell (reader, row, LS_COLUMN_PAGE);

  if (place != NULL && (name == NULL || says (name, ls_page_get_name (place->page))))
    return place->page;
  return name != NULL ? find_named (reader, ls_project_get_pages (reader->project), name) : NULL;
}

/* NULL for a page that is no key, such as the blank one. */
static LsWish *
ensure_wish (Reader *reader, LsPage *page)
{
  LsWish *wish = g_hash_table_lookup (reader->by_page, page);
  const LsKeyRow *row =
      g_hash_table_lookup (reader->rows, ls_key_table_get_leader (reader->table, page));

  if (wish == NULL && row != NULL)
    {
      wish = g_memdup2 (&(LsWish){ page, row }, sizeof *wish);
      g_ptr_array_add (reader->wishes, wish);
      g_hash_table_insert (reader->by_page, page, wish);
    }
  return wish;
}

/* A page is the same in all its places, so of its rows the first that asks for a change counts.
 * Returns whether that is this one. */
static gboolean
weigh (Reader *reader, LsWish *wish, LsColumn column, const LsCell *cell, gboolean differs)
{
  const LsCell *winner = wish->asked[column], *loser = cell;
  gboolean counts = differs && winner == NULL;

  if (counts)
    {
      wish->asked[column] = winner = cell;
      loser = wish->kept[column];
    }
  else if (!differs && wish->kept[column] == NULL)
    wish->kept[column] = cell;

  if (winner != NULL && loser != NULL && !g_str_equal (winner->shown, loser->shown))
    ls_worksheet_warn (
        reader->sheet, loser, reader->warnings,
        _ ("The page “%s” is the same wherever it is shown, so it gets “%s” from row "
           "%u and not “%s”. To have both, duplicate the page."),
        ls_page_get_name (wish->page), ls_apostrophe_skip (winner->shown), winner->row,
        ls_apostrophe_skip (loser->shown));
  return counts;
}

static gboolean
read_text (Reader *reader, const LsCell *cell, LsWish *wish, GError **error)
{
  g_autofree char *line = ls_bulk_fold_lines (ls_key_table_get_text (wish->page));
  gboolean differs;

  if (cell == NULL)
    {
      wish->clears_text =
          !says (NULL, line) && ls_key_table_get_leader (reader->table, wish->page) == wish->page;
      return TRUE;
    }
  differs = !says (cell, line) && !says (cell, ls_key_table_get_text (wish->page));
  if (differs && !ls_list_sheet_check_text (reader->sheet, cell, error))
    return FALSE;
  if (weigh (reader, wish, LS_COLUMN_TEXT, cell, differs))
    wish->text = ls_bulk_unfold_lines (ls_apostrophe_skip (cell->shown));
  return TRUE;
}

static gboolean
read_color (Reader *reader, const LsCell *cell, LsWish *wish, GError **error)
{
  LsColor color;

  if (cell == NULL)
    return TRUE;
  if (!ls_list_sheet_read_color (reader->sheet, cell, &color, error))
    return FALSE;
  if (weigh (reader, wish, LS_COLUMN_COLOR, cell,
             color != ls_shade_get_color (reader->project, wish->page)))
    wish->color = color;
  return TRUE;
}

/* For a cell that names one of @list in place of @present. FALSE where it names nothing. */
static gboolean
read_reference (Reader *reader, const LsCell *cell, LsColumn column, LsList *list, gpointer present,
                LsWish *wish, gpointer *wanted)
{
  gpointer item = present;

  if (cell == NULL)
    return TRUE;
  if (present == NULL || !says (cell, ls_object_get_name (present)))
    item = find_named (reader, list, cell);
  if (item == NULL && !g_str_equal (ls_apostrophe_skip (cell->shown), LS_LIST_NONE))
    return FALSE;
  if (weigh (reader, wish, column, cell, item != present))
    *wanted = item;
  return TRUE;
}

static gboolean
read_cells (Reader *reader, const LsCellRow *row, LsWish *wish, GError **error)
{
  const LsCell *style = get_cell (reader, row, LS_COLUMN_STYLE);
  const LsCell *target = get_cell (reader, row, LS_COLUMN_GOES_TO);

  if (!read_text (reader, get_cell (reader, row, LS_COLUMN_TEXT), wish, error)
      || !read_color (reader, get_cell (reader, row, LS_COLUMN_COLOR), wish, error))
    return FALSE;
  if (!read_reference (reader, style, LS_COLUMN_STYLE, ls_project_get_styles (reader->project),
                       ls_page_get_style (wish->page), wish, (gpointer *) &wish->style))
    return ls_worksheet_fail (
        reader->sheet, style->row, style->column, error,
        _ ("The project has no style “%s”. Check the spelling, or write - for none."),
        style->shown);
  if (!read_reference (reader, target, LS_COLUMN_GOES_TO, ls_project_get_screens (reader->project),
                       ls_key_table_get_target (wish->page), wish, (gpointer *) &wish->target))
    return ls_worksheet_fail (
        reader->sheet, target->row, target->column, error,
        _ ("The project has no screen “%s”. Check the spelling, or write - for none."),
        target->shown);
  return TRUE;
}

static gboolean
read_row (Reader *reader, const LsCellRow *row, GError **error)
{
  const LsCell *screen = get_cell (reader, row, LS_COLUMN_SCREEN);
  const LsCell *text = get_cell (reader, row, LS_COLUMN_TEXT);
  const LsCell *name = get_cell (reader, row, LS_COLUMN_PAGE);
  LsPage *page;
  LsWish *wish;

  if (screen != NULL)
    {
      if (reader->screen_cell == NULL
          || g_ascii_strcasecmp (screen->shown, reader->screen_cell->shown) != 0)
        reader->next_switch = 0;
      reader->screen_cell = screen;
    }
  /* A name alone heads the rows below it. */
  if (ls_list_sheet_has_screen_alone (&reader->heading, row))
    {
      if (find_named (reader, ls_project_get_screens (reader->project), screen) == NULL)
        ls_form_pass_over (reader->sheet, screen, reader->warnings);
      return TRUE;
    }

  page = find_page (reader, row);
  wish = page != NULL ? ensure_wish (reader, page) : NULL;
  if (wish != NULL)
    return read_cells (reader, row, wish, error);
  ls_worksheet_warn_of (reader->sheet,
                        name != NULL   ? name
                        : text != NULL ? text
                                       : row->cells,
                        reader->warnings, _ ("These rows match no key, and are left out"));
  return TRUE;
}

static void
warn_of_absent (Reader *reader)
{
  for (guint i = 0; i < ls_key_table_count (reader->table); i++)
    {
      const LsKeyRow *row = ls_key_table_get (reader->table, i);
      g_autofree char *key = NULL;

      if (g_hash_table_contains (reader->by_page, row->page)
          || g_hash_table_lookup (reader->rows, row->page) != row
          || ls_key_table_get_leader (reader->table, row->page) != row->page)
        continue;
      key = ls_key_table_describe (row, row->page);
      ls_findings_warn_of (reader->warnings,
                           _ ("The list lacks these keys, which stay as they are"), key);
    }
}

/* A column that was emptied for a translator, and never filled, is not meant to blank the panel. */
static void
spare_texts (Reader *reader)
{
  guint n_cleared = 0;

  for (guint i = 0; i < reader->wishes->len; i++)
    {
      const LsWish *wish = reader->wishes->pdata[i];

      if (wish->asked[LS_COLUMN_TEXT] != NULL || wish->kept[LS_COLUMN_TEXT] != NULL)
        return;
      n_cleared += wish->clears_text;
    }
  if (n_cleared < 2)
    return;
  for (guint i = 0; i < reader->wishes->len; i++)
    ((LsWish *) reader->wishes->pdata[i])->clears_text = FALSE;
  ls_findings_warn (reader->warnings, _ ("The list has no text at all, so the keys keep theirs."));
}

static void
free_wish (gpointer wish)
{
  g_free (((LsWish *) wish)->text);
  g_free (wish);
}

GPtrArray *
ls_update_read (LsProject *project, const LsKeyTable *table, const LsWorksheet *sheet,
                GPtrArray *warnings, GCancellable *cancellable, GError **error)
{
  g_autoptr (GHashTable) names =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref);
  g_autoptr (GHashTable) places = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) rows = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) by_page = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) wishes = g_ptr_array_new_with_free_func (free_wish);
  Reader reader = { .project = project,
                    .table = table,
                    .sheet = sheet,
                    .warnings = warnings,
                    .names = names,
                    .places = places,
                    .rows = rows,
                    .wishes = wishes,
                    .by_page = by_page };

  if (!ls_list_sheet_find_heading (sheet, &reader.heading, error))
    return NULL;
  ls_form_warn_of_unread (sheet, &reader.heading, warnings);
  index_rows (&reader);
  for (LsCellRow row = reader.heading.row; ls_worksheet_next_row (sheet, &row);)
    if (g_cancellable_set_error_if_cancelled (cancellable, error)
        || (ls_list_sheet_is_entry (&reader.heading, &row) && !read_row (&reader, &row, error)))
      return NULL;

  if (wishes->len == 0 && ls_key_table_count (table) > 0)
    {
      ls_error_set (error, LS_ERROR_INPUT,
                    _ ("No row matches a key of this project. Export its list, and edit that."));
      return NULL;
    }
  spare_texts (&reader);
  warn_of_absent (&reader);
  return g_steal_pointer (&wishes);
}
