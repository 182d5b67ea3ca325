/* NKK's workbook. The first cell of a row is a command's byte as a character, and the cells after
 * it are its operands, up to a cell that begins with a semicolon. */
#include <glib/gi18n.h>

#include "base/ls-color.h"
#include "device/ls-pixels.h"
#include "formats/import/ls-attributes.h"
#include "formats/sheet/ls-operands.h"

#define MAX_BYTE 0xff
/* Of the two digits OFF and ON. */
#define DIGIT_RED 1
#define DIGIT_GREEN 2
#define DIGIT_BLUE 4
#define MAX_COLOR_DIGIT 7
#define MAX_DIGIT 0xf

typedef struct
{
  LsAttributes *into;
  LsHexReader hex;
  LsOperands *operands;
  GHashTable *rows;  /* the first cell of the row that set each command and address */
  guint column;      /* of the commands */
  gboolean by_color; /* OFF and ON digits name colours, for want of such codes */
  gboolean warned_of_code, warned_of_font;
} Reader;

/* Whether the workbook's codes are the controller's own. */
static gboolean
is_native (const LsController *controller)
{
  return ls_entry_get_no_change (controller) != LS_ADDRESS_NONE;
}

static gboolean
is_exact_code (const LsController *controller, guint8 code)
{
  return controller->encode_light (controller->decode_light (code)) == code;
}

static gboolean
fail_too_few (Reader *reader, const LsCellRow *operands, const char *message, GError **error)
{
  const LsCell *last = &operands->cells[operands->n_cells - 1];

  return ls_worksheet_fail (reader->hex.sheet, last->row, last->column + 1, error, "%s", message);
}

static gboolean
fail_too_many (Reader *reader, const LsCell *extra, GError **error)
{
  return ls_worksheet_fail (
      reader->hex.sheet, extra->row, extra->column, error,
      _ ("The row has more values than its command takes. Put a cell “;” before a comment."));
}

/* A row may repeat an earlier one, but not contradict it. */
static gboolean
claim (Reader *reader, LsRowKind command, guint index, const LsCell *cell, gboolean same,
       GError **error)
{
  gpointer key = GUINT_TO_POINTER (command << 16 | index);
  const LsCell *earlier = g_hash_table_lookup (reader->rows, key);

  if (earlier != NULL && !same)
    return ls_attributes_fail_repeated (&reader->hex, cell, earlier->row, error);
  g_hash_table_insert (reader->rows, key, (gpointer) cell);
  return TRUE;
}

static gboolean
read_attribute (Reader *reader, const LsCellRow *operands, GError **error)
{
  LsAttributes *into = reader->into;
  LsEntry entry = { .has_attribute = TRUE }, old = { 0 };
  LsAddress address;

  if (!ls_attributes_read_address (&reader->hex, operands->cells,
                                   ls_entry_get_max_attribute (into->controller), &address, error))
    return FALSE;
  if (operands->n_cells > LS_OPERANDS_MAX_TARGETS + 1)
    return fail_too_many (reader, &operands->cells[LS_OPERANDS_MAX_TARGETS + 1], error);
  for (guint i = 1; i < operands->n_cells; i++)
    if (!ls_attributes_read_target (into, &reader->hex, &operands->cells[i], i - 1, entry.press,
                                    error))
      return FALSE;
  if (operands->n_cells <= into->n_switches)
    return fail_too_few (reader, operands,
                         _ ("The row ends before the last switch. Fill it with FFFF, which means "
                            "no change, or import for fewer switches."),
                         error);

  ls_entry_peek (into->memory, address, &old);
  if (!claim (reader, LS_ROW_ATTRIBUTE, address, operands->cells,
              memcmp (old.press, entry.press, sizeof entry.press) == 0, error))
    return FALSE;
  ls_entry_put (into->memory, address, &entry);
  return TRUE;
}

static LsColor
get_digit_color (guint digit)
{
  return ls_color_rgb ((digit & DIGIT_RED) != 0 ? MAX_BYTE : 0,
                       (digit & DIGIT_GREEN) != 0 ? MAX_BYTE : 0,
                       (digit & DIGIT_BLUE) != 0 ? MAX_BYTE : 0);
}

static gboolean
read_code (Reader *reader, const LsCellRow *operands, guint *code, GError **error)
{
  const LsController *controller = reader->into->controller;
  guint max = reader->by_color ? MAX_COLOR_DIGIT : MAX_DIGIT, off, on;

  if (operands->n_cells < 2)
    return fail_too_few (reader, operands, _ ("The cell is empty. It needs a backlight code."),
                         error);
  if (operands->n_cells == 2)
    return ls_hex_cell_read (&reader->hex, &operands->cells[1], MAX_BYTE, code, error);
  if (operands->n_cells > 3)
    return fail_too_many (reader, &operands->cells[3], error);

  if (!ls_hex_cell_read (&reader->hex, &operands->cells[1], max, &off, error)
      || !ls_hex_cell_read (&reader->hex, &operands->cells[2], max, &on, error))
    return FALSE;
  *code = off << 4 | on;
  if (reader->by_color)
    *code = controller->encode_light ((LsLight){
        .color = get_digit_color (off), .blink = get_digit_color (on), .blinks = off != on });
  return TRUE;
}

static gboolean
read_backlight (Reader *reader, const LsCellRow *operands, GError **error)
{
  LsAttributes *into = reader->into;
  LsEntry entry = { .has_light = TRUE }, old = { 0 };
  LsAddress address;
  guint code = 0;

  if (!ls_attributes_read_address (&reader->hex, operands->cells, into->controller->max_address,
                                   &address, error)
      || !read_code (reader, operands, &code, error))
    return FALSE;

  entry.light = code;
  if (is_native (into->controller) && !is_exact_code (into->controller, entry.light)
      && !reader->warned_of_code)
    {
      reader->warned_of_code = TRUE;
      ls_worksheet_warn (
          reader->hex.sheet, &operands->cells[1], into->warnings,
          _ ("%02X is not a backlight code of the %s, so the nearest is used. Is the "
             "workbook for another controller?"),
          code, into->controller->name);
    }

  ls_entry_peek (into->memory, address, &old);
  if (!claim (reader, LS_ROW_BACKLIGHT, address, operands->cells, old.light == entry.light, error))
    return FALSE;
  ls_entry_put (into->memory, address, &entry);
  return TRUE;
}

static gboolean
read_glyph (Reader *reader, LsRowKind command, const LsCellRow *operands, GError **error)
{
  const LsController *controller = reader->into->controller;
  guint index = command - LS_ROW_SMALL_GLYPH, n_rows = operands->n_cells - 1, code, value;
  const LsFontSlot *slot = index < controller->n_fonts ? &controller->fonts[index] : NULL;
  g_autoptr (GByteArray) rows = g_byte_array_new ();
  g_autoptr (LsImage) image = NULL;
  g_autoptr (GBytes) cell = NULL;
  GBytes *old;
  LsRegion region;

  /* NKK's template lists codes that are still to be filled in. */
  if (n_rows == 0)
    return TRUE;
  if (slot == NULL || (n_rows != (guint) slot->height && !is_native (controller)))
    {
      if (!reader->warned_of_font)
        ls_worksheet_warn (reader->hex.sheet, operands->cells, reader->into->warnings,
                           _ ("The %s has no font of this size, so its rows are left out."),
                           controller->name);
      reader->warned_of_font = TRUE;
      return TRUE;
    }
  if (n_rows < (guint) slot->height)
    return fail_too_few (reader, operands,
                         _ ("The glyph ends before its last row. Fill blank rows with 00."), error);
  if (n_rows > (guint) slot->height)
    return fail_too_many (reader, &operands->cells[slot->height + 1], error);

  if (!ls_hex_cell_read (&reader->hex, operands->cells, slot->last_code, &code, error))
    return FALSE;
  if (code < slot->first_code)
    return ls_worksheet_fail (reader->hex.sheet, operands->cells->row, operands->cells->column,
                              error, _ ("Character codes go from %02X to %02X, in hex."),
                              slot->first_code, slot->last_code);
  for (int i = 1; i <= slot->height; i++)
    {
      if (!ls_hex_cell_read (&reader->hex, &operands->cells[i], MAX_BYTE, &value, error))
        return FALSE;
      g_byte_array_append (rows, &(guint8){ value }, 1);
    }

  image = ls_pixels_unpack_glyph (slot, rows->data, rows->len);
  cell = ls_pixels_pack_glyph (slot, image);
  region = ls_pixels_get_font_region (controller, slot);
  old = ls_memory_get (reader->into->memory, region, code);
  if (!claim (reader, command, code, operands->cells, old == NULL || g_bytes_equal (old, cell),
              error))
    return FALSE;
  ls_memory_put (reader->into->memory, region, code, cell);
  return TRUE;
}

/* Titles and the headings above the first command are passed over, but never a row of data. */
static gboolean
check_other_row (Reader *reader, const LsCellRow *row, GError **error)
{
  const LsCell *first = row->cells;
  gboolean has_data =
      row->n_cells > 1 && ls_hex_cell_is_number (&first[1]) && first[1].column == first->column + 1;

  if (row->n_cells == 1 || (reader->column == 0 && !has_data))
    return TRUE;
  if (reader->column == 0 || !has_data)
    {
      ls_operands_pass_over (reader->operands, first, first + row->n_cells);
      return TRUE;
    }
  return ls_worksheet_fail (
      reader->hex.sheet, first->row, MIN (first->column, reader->column), error,
      _ ("The row has no known command. Begin it with “*” for targets, “,” for a "
         "backlight, “'A” or “'B” for a glyph, or “;” for a comment."));
}

static gboolean
read_row (Reader *reader, const LsCellRow *row, GError **error)
{
  LsRowKind command = ls_form_get_row_kind (row);
  guint first_column = row->cells->column + 1;
  LsCellRow operands = { 0 };

  /* In a CSV file typed by hand, an unquoted comma has become two empty cells. */
  if (command == LS_ROW_NONE && reader->hex.sheet->name == NULL
      && row->cells->column == MAX (reader->column, 1) + 2 && row->n_cells > 1
      && ls_hex_cell_is_number (row->cells) && ls_hex_cell_is_number (&row->cells[1]))
    {
      command = LS_ROW_BACKLIGHT;
      first_column = row->cells->column;
    }

  if (command == LS_ROW_NONE)
    return check_other_row (reader, row, error);
  if (command == LS_ROW_START)
    return ls_attributes_read_start (reader->into, &reader->hex, row, error);
  if (command == LS_ROW_COMMENT || row->n_cells == 1)
    return TRUE;

  if (reader->column == 0)
    reader->column = row->cells->column;
  if (!ls_operands_get (reader->operands, command, row, first_column, &operands, error))
    return FALSE;
  if (command == LS_ROW_ATTRIBUTE)
    return read_attribute (reader, &operands, error);
  if (command == LS_ROW_BACKLIGHT)
    return read_backlight (reader, &operands, error);
  return read_glyph (reader, command, &operands, error);
}

/* Steps @all through the rows, and gives each less its margin. */
static gboolean
next_command (const LsWorksheet *sheet, LsCellRow *all, LsCellRow *row)
{
  if (!ls_worksheet_next_row (sheet, all))
    return FALSE;
  *row = ls_form_drop_margin (all);
  return TRUE;
}

/* NKK's tool joins the two digits into a code. Where that gives codes that the controller lacks,
 * the workbook was made for another, and the digits' colours are what was meant. */
static gboolean
digits_name_colors (const LsController *controller, const LsWorksheet *sheet)
{
  gboolean all_exact = is_native (controller);

  for (LsCellRow all = { 0 }, row; next_command (sheet, &all, &row);)
    if (ls_form_get_row_kind (&row) == LS_ROW_BACKLIGHT && row.n_cells >= 4)
      {
        int off = g_ascii_xdigit_value (row.cells[2].text[0]);
        int on = g_ascii_xdigit_value (row.cells[3].text[0]);

        if (off < 0 || on < 0 || row.cells[2].text[1] != '\0' || row.cells[3].text[1] != '\0')
          continue;
        if (off > MAX_COLOR_DIGIT || on > MAX_COLOR_DIGIT)
          return FALSE;
        all_exact = all_exact && is_exact_code (controller, off << 4 | on);
      }
  return !all_exact;
}

/* A bit for each command that sets something. */
static guint
list_commands (const LsWorksheet *sheet)
{
  guint commands = 0;

  for (LsCellRow all = { 0 }, row; next_command (sheet, &all, &row);)
    if (ls_form_get_row_kind (&row) >= LS_ROW_ATTRIBUTE)
      commands |= 1U << ls_form_get_row_kind (&row);
  return commands;
}

static gboolean
check_storable (const LsController *controller, const LsWorksheet *sheet, GError **error)
{
  for (LsCellRow all = { 0 }, row; ls_entry_get_max_attribute (controller) == LS_ADDRESS_NONE
                                   && next_command (sheet, &all, &row);)
    if (ls_form_get_row_kind (&row) == LS_ROW_ATTRIBUTE
        || ls_form_get_row_kind (&row) == LS_ROW_BACKLIGHT)
      return ls_worksheet_fail (
          sheet, row.cells->row, row.cells->column, error,
          _ ("The %s stores no attributes or backlights. Import for the controller that "
             "the sheet was made for, and then change the project’s controller."),
          controller->name);
  return TRUE;
}

static gboolean
read_sheet (LsAttributes *into, const LsWorksheet *sheet, GError **error)
{
  if (!check_storable (into->controller, sheet, error))
    return FALSE;

  g_autoptr (GHashTable) rows = g_hash_table_new (NULL, NULL);
  g_autoptr (LsOperands) operands = ls_operands_new (sheet, into->n_switches, into->warnings);
  Reader reader = { .into = into,
                    .hex = { sheet, into->warnings, into->legends->len },
                    .operands = operands,
                    .rows = rows,
                    .by_color = digits_name_colors (into->controller, sheet) };

  for (LsCellRow all = { 0 }, row; next_command (sheet, &all, &row);)
    {
      ls_operands_pass_over (operands, all.cells, row.cells);
      if (!read_row (&reader, &row, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
ls_attributes_read_commands (LsAttributes *self, GPtrArray *sheets, GError **error)
{
  guint seen = 0;

  for (guint i = 0; i < self->legends->len; i++)
    ls_attributes_put_legend (self, i + 1, self->legends->pdata[i]);

  /* A tab of fonts adds to a tab of attributes; a second tab of attributes is another design. */
  for (guint i = 0; i < sheets->len; i++)
    {
      const LsWorksheet *sheet = sheets->pdata[i];
      guint commands = list_commands (sheet);

      if ((commands & seen) != 0)
        ls_worksheet_warn_skipped (sheet, self->warnings);
      else if (read_sheet (self, sheet, error))
        seen |= commands;
      else
        return FALSE;
    }
  return TRUE;
}
