#include "formats/sheet/ls-worksheet.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/ls-limits.h"

#define DIGITS "0123456789"
#define MAX_QUOTED_LENGTH 24
#define ZERO_WIDTH_SPACE 0x200b
#define BYTE_ORDER_MARK 0xfeff

LsWorksheet *
ls_worksheet_new (const char *name)
{
  LsWorksheet *self = g_new0 (LsWorksheet, 1);

  self->name = g_strdup (name);
  self->cells = g_array_new (FALSE, FALSE, sizeof (LsCell));
  self->texts = g_string_chunk_new (4096);
  self->merged = g_array_new (FALSE, FALSE, sizeof (LsCellRange));
  return self;
}

void
ls_worksheet_free (LsWorksheet *self)
{
  g_free (self->name);
  g_array_unref (self->cells);
  g_array_unref (self->merged);
  g_string_chunk_free (self->texts);
  g_free (self);
}

static gboolean
is_blank (const char *character)
{
  gunichar code = g_utf8_get_char (character);

  return g_unichar_isspace (code) || code == ZERO_WIDTH_SPACE || code == BYTE_ORDER_MARK;
}

static void
unify_line_ends (char *text)
{
  char *to = text;

  for (const char *from = text; *from != '\0'; from++)
    if (*from != '\r')
      *to++ = *from;
    else if (from[1] != '\n')
      *to++ = '\n';
  *to = '\0';
}

gboolean
ls_worksheet_fail_full (GError **error)
{
  return ls_error_set (
      error, LS_ERROR_LIMIT,
      _ ("The file holds more than the limit of %d cells. Keep only the tab to import."),
      LS_SHEET_MAX_CELLS);
}

gboolean
ls_worksheet_add (LsWorksheet *self, LsCell cell, guint *room, GError **error)
{
  const char *start = cell.text, *end = start + strlen (start);
  guint cost;
  char *copy;

  if ((gsize) (end - start) > LS_SHEET_MAX_CELL_SIZE)
    return ls_worksheet_fail (self, cell.row, cell.column, error,
                              _ ("The cell is longer than the limit of %d KiB."),
                              (int) (LS_SHEET_MAX_CELL_SIZE / 1024));

  /* Many cells can share one long string, so a long cell counts as several. */
  cost = (end > start) + (end - start + (cell.shown != NULL ? strlen (cell.shown) : 0)) / 64;
  if (cost > *room)
    return ls_worksheet_fail_full (error);
  *room -= cost;

  while (start < end && is_blank (start))
    start = g_utf8_next_char (start);
  while (start < end && is_blank (g_utf8_prev_char (end)))
    end = g_utf8_prev_char (end);
  if (start == end)
    return TRUE;

  copy = g_string_chunk_insert_len (self->texts, start, end - start);
  unify_line_ends (copy);
  cell.text = copy;
  if (cell.shown != NULL)
    unify_line_ends (copy = g_string_chunk_insert (self->texts, cell.shown));
  cell.shown = copy;
  g_array_append_val (self->cells, cell);
  return TRUE;
}

gboolean
ls_worksheet_next_row (const LsWorksheet *self, LsCellRow *row)
{
  const LsCell *first = (const LsCell *) self->cells->data;
  guint start = row->cells != NULL ? row->cells - first + row->n_cells : 0, end = start;

  while (end < self->cells->len && first[end].row == first[start].row)
    end++;
  if (end == start)
    return FALSE;
  *row = (LsCellRow){ first + start, end - start };
  return TRUE;
}

const LsCell *
ls_worksheet_get_cell (const LsCellRow *row, guint column)
{
  for (guint i = 0; i < row->n_cells && row->cells[i].column <= column; i++)
    if (row->cells[i].column == column)
      return &row->cells[i];
  return NULL;
}

char *
ls_worksheet_dup_reference (guint row, guint column)
{
  GString *reference = g_string_new (NULL);

  for (; column > 0; column = (column - 1) / 26)
    g_string_prepend_c (reference, (char) ('A' + (column - 1) % 26));
  g_string_append_printf (reference, "%u", row);
  return g_string_free (reference, FALSE);
}

G_GNUC_PRINTF (4, 0)
static char *
format_at (const LsWorksheet *self, guint row, guint column, const char *format, va_list arguments)
{
  g_autofree char *reference = ls_worksheet_dup_reference (row, column);
  g_autofree char *message = g_strdup_vprintf (format, arguments);

  if (self->name == NULL)
    return g_strdup_printf (_ ("Cell %s (row %u, column %u): %s"), reference, row, column, message);
  return g_strdup_printf (_ ("Tab “%s”, cell %s (row %u, column %u): %s"), self->name, reference,
                          row, column, message);
}

gboolean
ls_worksheet_fail (const LsWorksheet *self, guint row, guint column, GError **error,
                   const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = format_at (self, row, column, format, arguments);
  va_end (arguments);
  return ls_error_set (error, LS_ERROR_INPUT, "%s", message);
}

void
ls_worksheet_warn (const LsWorksheet *self, const LsCell *cell, GPtrArray *warnings,
                   const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = format_at (self, cell->row, cell->column, format, arguments);
  va_end (arguments);
  ls_findings_warn (warnings, "%s", message);
}

void
ls_worksheet_warn_of (const LsWorksheet *self, const LsCell *cell, GPtrArray *warnings,
                      const char *summary)
{
  g_autofree char *reference = NULL, *words = NULL, *subject = NULL;
  const char *end = cell->shown;

  if (cell->is_copy)
    return;
  for (guint i = 0; i < MAX_QUOTED_LENGTH && *end != '\0' && *end != '\n'; i++)
    end = g_utf8_next_char (end);
  reference = ls_worksheet_dup_reference (cell->row, cell->column);
  words =
      g_strdup_printf ("%.*s%s", (int) (end - cell->shown), cell->shown, *end != '\0' ? "…" : "");
  /* Translators: a cell's place, such as C4, and its text. */
  subject = g_strdup_printf (_ ("%s “%s”"), reference, words);
  if (self->name != NULL)
    {
      g_autofree char *in_tab = g_strdup_printf (_ ("Tab “%s”: %s"), self->name, summary);

      ls_findings_warn_of (warnings, in_tab, subject);
    }
  else
    ls_findings_warn_of (warnings, summary, subject);
}

gboolean
ls_worksheet_check_text (const LsWorksheet *self, const LsCell *cell, GError **error)
{
  switch (cell->kind)
    {
    case LS_CELL_EXPONENT:
      return ls_worksheet_fail (
          self, cell->row, cell->column, error,
          _ ("The spreadsheet has turned this into the number %s, so what was "
             "typed is ambiguous. Format the cell as text and type it again."),
          cell->text);
    case LS_CELL_DATE:
      return ls_worksheet_fail (
          self, cell->row, cell->column, error,
          _ ("The spreadsheet has turned this into a date or a time. Format the "
             "cell as text and type it again."));
    case LS_CELL_FAILED:
      return ls_worksheet_fail (self, cell->row, cell->column, error,
                                _ ("This is a formula without a result (%s). Mend it and save, or "
                                   "format the cell as text and type it again."),
                                cell->text);
    default:
      return TRUE;
    }
}

gboolean
ls_worksheet_parse_exponent (const char *text, double *value)
{
  const char *at = text + strspn (text, DIGITS);
  g_autofree char *dotted = NULL;

  if (at == text)
    return FALSE;
  if (*at == '.' || *at == ',')
    at += 1 + strspn (at + 1, DIGITS);
  if (g_ascii_toupper (at[0]) != 'E' || (at[1] != '+' && at[1] != '-') || at[2] == '\0'
      || at[2 + strspn (at + 2, DIGITS)] != '\0')
    return FALSE;

  dotted = g_strdelimit (g_strdup (text), ",", '.');
  *value = g_ascii_strtod (dotted, NULL);
  return TRUE;
}

void
ls_worksheet_warn_skipped (const LsWorksheet *self, GPtrArray *warnings)
{
  ls_findings_warn (warnings,
                    _ ("Tab “%s” is left out, because an earlier tab holds the same kind of "
                       "rows. To import it, choose it by name."),
                    self->name);
}
