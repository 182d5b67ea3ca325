#include "formats/sheet/ls-block-row.h"

#include "formats/sheet/ls-hex-cell.h"

#define STORE_BLOCK '*'

guint
ls_block_row_get_field_size (LsBlockField field)
{
  return field == LS_BLOCK_FIELD_FACTOR_1 || field == LS_BLOCK_FIELD_FACTOR_2
                 || field >= LS_BLOCK_FIELD_ON
             ? 1
             : 2;
}

/* Steps @text over one byte, which is spelt 2A, 0x2A or 2AH. */
static gboolean
take_hex (const char **text, guint8 *byte)
{
  const char *at = *text + (g_ascii_strncasecmp (*text, "0x", 2) == 0 ? 2 : 0);

  if (!g_ascii_isxdigit (at[0]) || !g_ascii_isxdigit (at[1]))
    return FALSE;
  *byte = g_ascii_xdigit_value (at[0]) << 4 | g_ascii_xdigit_value (at[1]);
  *text = at + 2 + (g_ascii_toupper (at[2]) == 'H');
  return TRUE;
}

static gboolean
take_character (const char **text, guint8 *byte)
{
  *byte = g_ascii_toupper (*(*text)++);
  return g_ascii_isgraph (*byte);
}

gboolean
ls_block_row_read_command (const LsCellRow *row, const LsCell *cell, LsBlockRow *found)
{
  const LsCell *end = row->cells + row->n_cells;
  /* An apostrophe tells a spreadsheet that a sign begins no formula. */
  const char *text = cell->text + (cell->text[0] == '\'' && g_ascii_ispunct (cell->text[1]));
  gboolean (*take) (const char **, guint8 *) = g_ascii_ispunct (*text) ? take_character : take_hex;

  /* Further along a row, hex is an operand. */
  if (take == take_hex && cell != row->cells)
    return FALSE;
  found->first = cell;
  for (guint i = 0; i < LS_BLOCK_ROW_HEAD; i++)
    {
      if (*text == '\0' && cell + 1 < end)
        text = (++cell)->text;
      if (!take (&text, &found->head[i]))
        return FALSE;
      text += strspn (text, " ");
    }
  found->tail = text;
  found->rest = (LsCellRow){ cell + 1, end - cell - 1 };
  return TRUE;
}

static const char *
get_first_operand (const LsBlockRow *row)
{
  return row->tail[0] != '\0' || row->rest.n_cells == 0 ? row->tail : row->rest.cells->text;
}

/* A list may have a key "*X" too, but no numbers follow that. */
static gboolean
has_operands (const LsBlockRow *row)
{
  return strspn (get_first_operand (row), "0123456789abcdefABCDEF ")
             >= 2 * (gsize) LS_BLOCK_ROW_SIZE
         || (row->rest.n_cells > 2 && ls_hex_cell_is_number (row->rest.cells));
}

gboolean
ls_block_row_find (const LsCellRow *row, LsBlockRow *found)
{
  /* The type is a letter that is no digit, which tells these rows from the IS-C3201's. */
  for (guint i = 0; i < row->n_cells && row->cells[i].text[0] != ';'; i++)
    if (ls_block_row_read_command (row, &row->cells[i], found) && found->head[0] == STORE_BLOCK
        && g_ascii_isupper (found->head[1]) && !g_ascii_isxdigit (found->head[1])
        && has_operands (found))
      return TRUE;
  return FALSE;
}

gboolean
ls_block_row_find_first (const LsWorksheet *sheet, LsBlockRow *found)
{
  gboolean has_any = FALSE;
  LsBlockRow each;

  for (LsCellRow row = { 0 }; ls_worksheet_next_row (sheet, &row);)
    if (ls_block_row_find (&row, &each))
      {
        const char *address = get_first_operand (&each);

        *found = each;
        has_any = TRUE;
        if (strspn (address, "0") < MIN (strlen (address), 4))
          break;
      }
  return has_any;
}
