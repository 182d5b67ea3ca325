#include "formats/import/ls-read-list.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-bulk.h"
#include "edit/ls-edit.h"
#include "formats/import/ls-list-sheet.h"
#include "formats/ls-limits.h"
#include "formats/sheet/ls-apostrophe.h"
#include "formats/sheet/ls-cell-name.h"
#include "model/ls-controller.h"
#include "raster/paint/ls-lettering.h"

typedef struct
{
  const LsWorksheet *sheet;
  LsHeading heading;
  LsProject *project;
  GPtrArray *warnings;
  GHashTable *screens;   /* by folded name */
  GHashTable *uses;      /* how many pages go by each name */
  GHashTable *rows;      /* each page's row, as an LsCellRow */
  GHashTable *unreached; /* the cell that names each screen which no key goes to */
  LsScreen *screen;      /* of the row before */
  guint next_switch;
} Reader;

static const LsCell *
get_cell (Reader *reader, const LsCellRow *row, LsColumn column)
{
  return ls_worksheet_get_cell (row, reader->heading.columns[column]);
}

/* An empty cell continues the screen above. */
static gboolean
read_screen (Reader *reader, const LsCellRow *row, GError **error)
{
  const LsCell *cell = get_cell (reader, row, LS_COLUMN_SCREEN);
  g_autofree char *key = NULL, *name = NULL;
  LsScreen *screen;

  if (cell == NULL)
    return reader->screen != NULL
           || ls_worksheet_fail (reader->sheet, row->cells->row,
                                 reader->heading.columns[LS_COLUMN_SCREEN], error,
                                 _ ("The cell is empty. It needs the name of the first screen."));

  key = ls_cell_name_dup_key (ls_apostrophe_skip (cell->shown));
  name = ls_cell_name_dup (ls_apostrophe_skip (cell->shown));
  screen = g_hash_table_lookup (reader->screens, key);
  if (screen == NULL && reader->screen == NULL)
    {
      screen = ls_project_get_start (reader->project);
      ls_object_set_name (LS_OBJECT (screen), name);
    }
  else if (screen == NULL)
    {
      screen = ls_project_add_screen (reader->project, name);
      g_hash_table_insert (reader->unreached, screen, (gpointer) cell);
    }
  g_hash_table_insert (reader->screens, g_steal_pointer (&key), screen);

  if (screen != reader->screen)
    reader->next_switch = 0;
  reader->screen = screen;
  return TRUE;
}

/* An empty cell is the next free switch. */
static gboolean
read_switch (Reader *reader, const LsCellRow *row, guint *sw, GError **error)
{
  const LsCell *cell = get_cell (reader, row, LS_COLUMN_SWITCH);
  guint n_switches = ls_project_get_switches (reader->project);
  const LsCellRow *earlier;

  if (cell == NULL)
    {
      for (*sw = reader->next_switch; *sw < n_switches; ++*sw)
        if (ls_screen_get_page (reader->screen, *sw) == NULL)
          return TRUE;
      return ls_worksheet_fail (
          reader->sheet, row->cells->row, row->cells->column, error,
          _ ("The screen “%s” has no switch left for this row: the last is %u."),
          ls_screen_get_name (reader->screen), n_switches);
    }

  if (!ls_list_sheet_parse_switch (cell, n_switches, sw))
    return ls_worksheet_fail (reader->sheet, cell->row, cell->column, error,
                              _ ("“%s” is not a switch of this panel. Give a number from 1 to %u."),
                              cell->text, n_switches);

  earlier = g_hash_table_lookup (reader->rows, ls_screen_get_page (reader->screen, *sw));
  return earlier == NULL
         || ls_worksheet_fail (
             reader->sheet, cell->row, cell->column, error,
             _ ("Row %u has put a key on switch %u of “%s” already. Choose another switch."),
             earlier->cells->row, *sw + 1, ls_screen_get_name (reader->screen));
}

/* Counts for itself, since a list may have thousands of keys called "Back". */
static LsPage *
add_page (Reader *reader, const char *text, guint sw)
{
  char *name = ls_cell_name_dup (text);
  guint uses = GPOINTER_TO_UINT (g_hash_table_lookup (reader->uses, name)) + 1;
  g_autofree char *numbered = uses > 1 ? g_strdup_printf ("%s %u", name, uses) : g_strdup (name);

  g_hash_table_insert (reader->uses, name, GUINT_TO_POINTER (uses));
  return ls_project_add_page_for (reader->project, numbered, sw);
}

static gboolean
read_key (Reader *reader, const LsCellRow *row, GError **error)
{
  const LsController *controller = ls_project_get_controller (reader->project);
  const LsCell *words = get_cell (reader, row, LS_COLUMN_TEXT);
  const LsCell *shade = get_cell (reader, row, LS_COLUMN_COLOR);
  const LsCell *name = get_cell (reader, row, LS_COLUMN_PAGE);
  g_autofree char *lines =
      ls_bulk_unfold_lines (words != NULL ? ls_apostrophe_skip (words->shown) : "");
  g_autoptr (LsText) text = NULL;
  LsColor color = LS_COLOR_WHITE;
  LsPage *page;
  guint sw = 0;

  if (!read_screen (reader, row, error) || !read_switch (reader, row, &sw, error))
    return FALSE;
  if (shade != NULL && !ls_list_sheet_read_color (reader->sheet, shade, &color, error))
    return FALSE;

  page = add_page (reader,
                   name != NULL       ? ls_apostrophe_skip (name->shown)
                   : lines[0] != '\0' ? lines
                                      : _ ("Blank"),
                   sw);
  text = ls_lettering_new_text (reader->project, page, lines);
  if (controller->n_colors > 0)
    ls_page_set_light (page, LS_LIGHT_STEADY (color));
  else if (shade != NULL && ls_project_get_display (reader->project, page)->self_lit)
    ls_worksheet_warn_of (reader->sheet, shade, reader->warnings,
                          _ ("The display has one colour, so these colours are left out"));
  else if (shade != NULL)
    ls_text_set_background (text, color);
  ls_lettering_apply (reader->project, page, text);
  ls_text_report_tiny (ls_page_get_text (page), ls_page_get_name (page), reader->warnings);

  ls_screen_set_page (reader->screen, sw, page);
  g_hash_table_insert (reader->rows, page, g_memdup2 (row, sizeof *row));
  reader->next_switch = sw + 1;
  return TRUE;
}

static gboolean
check_cells (Reader *reader, const LsCellRow *row, GError **error)
{
  for (LsColumn column = LS_COLUMN_SCREEN; column < LS_N_COLUMNS; column++)
    if (column != LS_COLUMN_SWITCH && get_cell (reader, row, column) != NULL
        && !ls_list_sheet_check_text (reader->sheet, get_cell (reader, row, column), error))
      return FALSE;
  return TRUE;
}

/* An exported list has rows for a switch's other states, and for pages on no screen. It does not
 * say how they come to be shown. */
static gboolean
is_unplaced (Reader *reader, const LsCellRow *row)
{
  const LsCell *name = get_cell (reader, row, LS_COLUMN_SCREEN);
  const LsCell *number = get_cell (reader, row, LS_COLUMN_SWITCH);
  g_autofree char *key = NULL;
  LsScreen *screen;
  guint sw;

  if (name == NULL || get_cell (reader, row, LS_COLUMN_PAGE) == NULL)
    return FALSE;
  key = ls_cell_name_dup_key (ls_apostrophe_skip (name->shown));
  screen = g_hash_table_lookup (reader->screens, key);
  if (number == NULL)
    return g_str_equal (key, LS_LIST_NONE);
  return screen != NULL && ls_list_sheet_parse_switch (number, LS_MAX_SWITCHES, &sw)
         && ls_screen_get_page (screen, sw) != NULL;
}

static gboolean
read_keys (Reader *reader, GCancellable *cancellable, GError **error)
{
  for (LsCellRow row = reader->heading.row; ls_worksheet_next_row (reader->sheet, &row);)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error)
          || !check_cells (reader, &row, error))
        return FALSE;
      if (!ls_list_sheet_is_entry (&reader->heading, &row))
        continue;
      /* A name alone heads the rows below it, or is a remark if they have their own. */
      if (ls_list_sheet_has_screen_alone (&reader->heading, &row))
        {
          const LsCell *name = get_cell (reader, &row, LS_COLUMN_SCREEN), *below;
          LsCellRow next = row;

          if (ls_worksheet_next_row (reader->sheet, &next)
              && ((below = get_cell (reader, &next, LS_COLUMN_SCREEN)) == NULL
                  || g_str_equal (below->shown, name->shown)))
            read_screen (reader, &row, NULL);
          else
            ls_form_pass_over (reader->sheet, name, reader->warnings);
        }
      else if (is_unplaced (reader, &row))
        ls_worksheet_warn_of (
            reader->sheet, get_cell (reader, &row, LS_COLUMN_PAGE), reader->warnings,
            _ ("A new project gets one page for each switch, so these are left out. "
               "To keep them, update the project that the list came from"));
      else if (!read_key (reader, &row, error))
        return FALSE;
    }

  return reader->screen != NULL
         || ls_error_set (error, LS_ERROR_INPUT,
                          _ ("The list has no rows under its heading. Add a row for each key."));
}

static gboolean
link_keys (Reader *reader, GError **error)
{
  LsList *pages = ls_project_get_pages (reader->project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      const LsCell *cell =
          get_cell (reader, g_hash_table_lookup (reader->rows, page), LS_COLUMN_GOES_TO);
      g_autofree char *key =
          cell != NULL ? ls_cell_name_dup_key (ls_apostrophe_skip (cell->shown)) : NULL;
      LsScreen *screen = key != NULL ? g_hash_table_lookup (reader->screens, key) : NULL;
      g_autoptr (LsAction) action = ls_action_with_screen (NULL, screen);

      if (cell != NULL && screen == NULL
          && !g_str_equal (ls_apostrophe_skip (cell->shown), LS_LIST_NONE))
        return ls_worksheet_fail (
            reader->sheet, cell->row, cell->column, error,
            _ ("No row belongs to a screen “%s”. Check the spelling, or add that screen."),
            cell->shown);
      ls_page_set_action (page, LS_TRIGGER_PRESS, action);
      g_hash_table_remove (reader->unreached, screen);
    }
  return TRUE;
}

/* Such a screen is often a misspelt name, or a row that is no key at all. */
static void
warn_of_unreached (Reader *reader, GPtrArray *warnings)
{
  LsList *screens = ls_project_get_screens (reader->project);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      const LsCell *cell = g_hash_table_lookup (reader->unreached, ls_list_get (screens, i));

      if (cell != NULL)
        ls_worksheet_warn (reader->sheet, cell, warnings, _ ("No key goes to the screen “%s”."),
                           cell->text);
    }
}

/* A stray full stop in the first row would otherwise split the start screen unnoticed. */
static void
warn_of_lookalikes (Reader *reader)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  LsList *screens = ls_project_get_screens (reader->project);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      const char *name = ls_screen_get_name (ls_list_get (screens, i));
      char *key = g_strchomp (g_strdelimit (ls_cell_name_dup_key (name), ".,:;", ' '));
      const char *other = g_hash_table_lookup (seen, key);

      if (other != NULL)
        ls_findings_warn (reader->warnings,
                          _ ("“%s” and “%s” are two screens. If one is meant, spell it alike."),
                          other, name);
      g_hash_table_insert (seen, key, (gpointer) name);
    }
}

/* A gap would leave the key of the screen before in place, and working. */
static void
darken_gaps (Reader *reader)
{
  LsList *screens = ls_project_get_screens (reader->project);

  for (guint sw = 0; sw < ls_project_get_switches (reader->project); sw++)
    {
      gboolean used = FALSE;

      for (guint i = 0; i < ls_list_get_length (screens) && !used; i++)
        used = ls_screen_get_page (ls_list_get (screens, i), sw) != NULL;

      for (guint i = 0; i < ls_list_get_length (screens) && used; i++)
        if (ls_screen_get_page (ls_list_get (screens, i), sw) == NULL)
          ls_edit_blank_switch (reader->project, ls_list_get (screens, i), sw);
    }
}

/* A new project has none, so a column that names any is said to be left out. */
static void
drop_styles (Reader *reader)
{
  for (LsCellRow row = reader->heading.row; ls_worksheet_next_row (reader->sheet, &row);)
    if (get_cell (reader, &row, LS_COLUMN_STYLE) != NULL)
      reader->heading.columns[LS_COLUMN_STYLE] = 0;
}

static gboolean
check_length (const LsWorksheet *sheet, GError **error)
{
  guint n_rows = 0;

  for (LsCellRow row = { 0 }; ls_worksheet_next_row (sheet, &row);)
    n_rows++;
  return n_rows <= LS_LIST_MAX_ROWS
         || ls_error_set (error, LS_ERROR_LIMIT,
                          _ ("The list has more than the limit of %d rows. Split it."),
                          LS_LIST_MAX_ROWS);
}

LsProject *
ls_read_list (const LsWorksheet *sheet, const LsController *controller, guint n_switches,
              GPtrArray *warnings, GCancellable *cancellable, GError **error)
{
  g_autoptr (LsProject) project = ls_project_new (controller, n_switches);
  g_autoptr (GHashTable) screens = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) uses = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) rows = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) unreached = g_hash_table_new (NULL, NULL);
  Reader reader = { .sheet = sheet,
                    .project = project,
                    .warnings = warnings,
                    .screens = screens,
                    .uses = uses,
                    .rows = rows,
                    .unreached = unreached };

  if (!check_length (sheet, error) || !ls_list_sheet_find_heading (sheet, &reader.heading, error))
    return NULL;
  drop_styles (&reader);
  ls_form_warn_of_unread (sheet, &reader.heading, warnings);
  if (!read_keys (&reader, cancellable, error) || !link_keys (&reader, error))
    return NULL;
  warn_of_unreached (&reader, warnings);
  warn_of_lookalikes (&reader);
  darken_gaps (&reader);
  return g_steal_pointer (&project);
}
