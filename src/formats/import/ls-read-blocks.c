#include "formats/import/ls-read-blocks.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "device/ls-compile.h"
#include "device/ls-pixels.h"
#include "formats/sheet/ls-block-row.h"
#include "protocol/ls-driver.h"
#include "protocol/ls-plan.h"

#define N_DIGITS (2 * (gsize) LS_BLOCK_ROW_SIZE)
#define NO_CHANGE 0xffff
#define SETUP_ADDRESS 0
/* Of the set-up block: its address and the start of switch 2, which the settings follow. */
#define SETUP_ADDRESSES_SIZE 4

/* How a controller is sent its blocks. */
typedef struct
{
  guint8 block[LS_BLOCK_ROW_HEAD], setup[LS_BLOCK_ROW_HEAD];
  guint setup_index;
} Heads;

typedef struct
{
  LsAttributes *into;
  const LsWorksheet *sheet;
  Heads heads;
  GHashTable *rows; /* by address, the first cell of the row that set it */
  GBytes *setup;
} Reader;

typedef struct
{
  guint values[LS_N_BLOCK_FIELDS];
  const LsCell *cells[LS_N_BLOCK_FIELDS];
  const LsCell *end; /* of the operands */
} Fields;

/* Even an empty project has a set-up block, and a block for what shows at power-up. */
static Heads
learn_heads (const LsController *controller)
{
  g_autoptr (LsProject) project = ls_project_new (controller, controller->max_switches);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) commands = ls_plan_list_commands (memory);
  Heads heads = { 0 };

  for (guint i = 0; i < commands->len; i++)
    {
      const LsCommand *command = commands->pdata[i];

      if (command->n_chunks > 0 && command->region == LS_REGION_ATTRIBUTES)
        memcpy (heads.block, command->head->data, sizeof heads.block);
      else if (command->n_chunks > 0 && command->region == LS_REGION_SETUP)
        {
          memcpy (heads.setup, command->head->data, sizeof heads.setup);
          heads.setup_index = command->index;
        }
    }
  return heads;
}

gboolean
ls_read_blocks_suit (const LsWorksheet *sheet, const LsController *controller)
{
  LsBlockRow row;
  Heads heads;

  if (ls_entry_get_table_kind (controller) != LS_TABLE_BLOCKS
      || !ls_block_row_find_first (sheet, &row))
    return FALSE;
  heads = learn_heads (controller);
  return memcmp (row.head, heads.block, sizeof heads.block) == 0;
}

static void
pass_over (Reader *reader, const LsCell *cell, const LsCell *end)
{
  for (; cell < end && cell->text[0] != ';'; cell++)
    ls_worksheet_warn_of (reader->sheet, cell, reader->into->warnings, _ ("Notes are left out"));
}

/* Appends whole bytes in plain hex, or does nothing. */
static gboolean
append_digits (GString *digits, const char *text)
{
  gsize before = digits->len;

  for (; g_ascii_isxdigit (*text) || *text == ' '; text++)
    if (*text != ' ')
      g_string_append_c (digits, *text);
  if (*text == '\0' && digits->len % 2 == 0)
    return TRUE;
  g_string_truncate (digits, before);
  return FALSE;
}

/* The Communicator sends the cells one after the other, so any cut that keeps all digits works. */
static gboolean
read_joined (const LsBlockRow *row, Fields *fields)
{
  const LsCell *cell = row->rest.cells, *end = cell + row->rest.n_cells;
  const LsCell *sources[N_DIGITS];
  g_autoptr (GString) digits = g_string_new (NULL);
  gsize known = 0, at = 0;

  for (const char *text = row->tail; append_digits (digits, text); text = (cell++)->text)
    {
      while (known < MIN (digits->len, N_DIGITS))
        sources[known++] = cell - 1;
      if (digits->len >= N_DIGITS || cell == end)
        break;
    }
  if (known != N_DIGITS || digits->len != N_DIGITS)
    return FALSE;

  for (LsBlockField field = 0; field < LS_N_BLOCK_FIELDS; field++)
    {
      fields->cells[field] = sources[at];
      for (guint i = 0; i < 2 * ls_block_row_get_field_size (field); i++)
        fields->values[field] =
            fields->values[field] << 4 | g_ascii_xdigit_value (digits->str[at++]);
    }
  fields->end = cell;
  return TRUE;
}

/* A cell for each field, from which a spreadsheet may have dropped the zeros. */
static gboolean
read_columns (Reader *reader, const LsBlockRow *row, Fields *fields, GError **error)
{
  const LsCell *cell = row->rest.cells, *end = cell + row->rest.n_cells;

  for (LsBlockField field = 0; field < LS_N_BLOCK_FIELDS; field++, cell++)
    {
      gboolean is_address = ls_block_row_get_field_size (field) == 2;
      LsHexReader hex = { reader->sheet, reader->into->warnings,
                          is_address ? reader->into->legends->len : G_MAXUINT8 };
      gboolean is_missing = row->tail[0] != '\0' || cell == end || cell->text[0] == ';'
                            || cell->column != cell[-1].column + 1;

      /* All that follows a set-up block's level is reserved. */
      if (field > LS_BLOCK_FIELD_FACTOR_1 && fields->values[LS_BLOCK_FIELD_ADDRESS] == SETUP_ADDRESS
          && (is_missing || !ls_hex_cell_is_number (cell)))
        break;
      if (is_missing)
        return ls_worksheet_fail (
            reader->sheet, cell[-1].row, cell[-1].column + 1, error,
            _ ("The block is not whole. It needs 32 hex digits, or ten cells: the address, the "
               "loop’s end, T1, T2, four targets and two backlight codes. 0 changes nothing."));
      if (!ls_hex_cell_read (&hex, cell, is_address ? G_MAXUINT16 : G_MAXUINT8,
                             &fields->values[field], error))
        return FALSE;
      fields->cells[field] = cell;
    }
  fields->end = cell;
  return TRUE;
}

static gboolean
check_addresses (Reader *reader, Fields *fields, GError **error)
{
  const LsController *controller = reader->into->controller;
  LsBlockField last = fields->values[LS_BLOCK_FIELD_ADDRESS] == SETUP_ADDRESS ? LS_BLOCK_FIELD_END
                                                                              : LS_BLOCK_FIELD_OFF;

  for (LsBlockField field = 0; field <= last; field++)
    if (field >= LS_BLOCK_FIELD_FIRST_TARGET && fields->values[field] == NO_CHANGE)
      fields->values[field] = LS_ADDRESS_NONE;
    else if (fields->values[field] > controller->max_address)
      {
        g_autofree char *text = g_strdup_printf ("%04X", fields->values[field]);

        return ls_attributes_fail_past_end (reader->into, reader->sheet, fields->cells[field], text,
                                            error);
      }
  return TRUE;
}

static GBytes *
pack (const Fields *fields)
{
  guint8 block[LS_BLOCK_ROW_SIZE], *at = block;

  for (LsBlockField field = 0; field < LS_N_BLOCK_FIELDS; field++)
    {
      if (ls_block_row_get_field_size (field) == 2)
        *at++ = fields->values[field] >> 8;
      *at++ = fields->values[field] & G_MAXUINT8;
    }
  return g_bytes_new (block, sizeof block);
}

static gboolean
store (Reader *reader, const Fields *fields, GError **error)
{
  LsAttributes *into = reader->into;
  LsAddress address = fields->values[LS_BLOCK_FIELD_ADDRESS];
  const LsCell *cell = fields->cells[LS_BLOCK_FIELD_ADDRESS];
  const LsCell *earlier = g_hash_table_lookup (reader->rows, GUINT_TO_POINTER (address));
  g_autoptr (GBytes) block = pack (fields);

  if (earlier != NULL)
    return g_bytes_equal (block, address == SETUP_ADDRESS
                                     ? reader->setup
                                     : ls_memory_get (into->memory, LS_REGION_ATTRIBUTES, address))
           || ls_attributes_fail_repeated (&(LsHexReader){ reader->sheet }, cell, earlier->row,
                                           error);
  g_hash_table_insert (reader->rows, GUINT_TO_POINTER (address), (gpointer) cell);
  if (address == SETUP_ADDRESS)
    {
      reader->setup = g_steal_pointer (&block);
      return TRUE;
    }

  ls_memory_put (into->memory, LS_REGION_ATTRIBUTES, address, block);
  for (LsBlockField field = LS_BLOCK_FIELD_ON;
       into->controller->n_colors == 0 && field < LS_N_BLOCK_FIELDS; field++)
    if (fields->values[field] != 0)
      ls_worksheet_warn_of (reader->sheet, fields->cells[field], into->warnings,
                            _ ("Reserved bytes are left out"));
  return TRUE;
}

static gboolean
read_block (Reader *reader, const LsCellRow *all, const LsBlockRow *row, GError **error)
{
  const LsCell *end = all->cells + all->n_cells;
  Fields fields = { 0 };

  pass_over (reader, all->cells, row->first);
  if (!read_joined (row, &fields) && !read_columns (reader, row, &fields, error))
    return FALSE;
  if (memcmp (row->head, reader->heads.block, sizeof row->head) != 0
      && (fields.values[LS_BLOCK_FIELD_ADDRESS] != SETUP_ADDRESS
          || memcmp (row->head, reader->heads.setup, sizeof row->head) != 0))
    return ls_worksheet_fail (
        reader->sheet, row->first->row, row->first->column, error,
        _ ("This row is for displays of type %c, and the %s takes type %c. Import for the kit that "
           "the sheet was made for, then change the project’s controller."),
        row->head[1], reader->into->controller->name, reader->heads.block[1]);
  pass_over (reader, fields.end, end);
  return check_addresses (reader, &fields, error) && store (reader, &fields, error);
}

static gboolean
check_harmless (Reader *reader, const LsCellRow *row, GError **error)
{
  const LsDriver *driver = reader->into->controller->driver;
  LsBlockRow command;

  for (guint i = 0; i < row->n_cells && row->cells[i].text[0] != ';'; i++)
    if (ls_block_row_read_command (row, &row->cells[i], &command)
        && driver->judge_raw (command.head, sizeof command.head) == LS_RISK_FORBIDDEN)
      return ls_worksheet_fail (reader->sheet, command.first->row, command.first->column, error,
                                _ ("%s Remove this row."), _ (driver->forbidden));
  return TRUE;
}

/* Titles and headings are passed over, but never a row that has all the numbers of a block. */
static gboolean
check_other_row (Reader *reader, const LsCellRow *row, GError **error)
{
  const LsCell *first = row->cells;
  guint n_numbers = 0;

  for (guint i = 0; i < row->n_cells && first[i].text[0] != ';'; i++)
    n_numbers += ls_hex_cell_is_number (&first[i]);

  if (n_numbers >= LS_N_BLOCK_FIELDS && first->text[0] != '\'')
    return ls_worksheet_fail (
        reader->sheet, first->row, first->column, error,
        _ ("The row has no known command. Begin it with “%.2s” for a block, or “;” for a comment."),
        (const char *) reader->heads.block);
  if (g_ascii_ispunct (first->text[0]) || n_numbers > 0)
    ls_worksheet_warn_of (reader->sheet, first, reader->into->warnings,
                          _ ("Rows that store no block are left out"));
  else if (row->n_cells > 1 && g_hash_table_size (reader->rows) > 0)
    pass_over (reader, first, first + row->n_cells);
  return TRUE;
}

static gboolean
read_rows (Reader *reader, GError **error)
{
  LsBlockRow block;

  for (LsCellRow row = { 0 }; ls_worksheet_next_row (reader->sheet, &row);)
    if (row.cells->text[0] != ';'
        && (!check_harmless (reader, &row, error)
            || !(ls_block_row_find (&row, &block) ? read_block (reader, &row, &block, error)
                                                  : check_other_row (reader, &row, error))))
      return FALSE;
  return TRUE;
}

/* By address, the switches that a block can put it on. */
static LsSwitchSet *
find_showers (LsMemory *memory)
{
  LsSwitchSet *showers = g_new0 (LsSwitchSet, ls_memory_get_controller (memory)->max_address + 1);
  LsEntry entry = { 0 };

  for (LsAddress address = 0; address < MAX (ls_entry_get_end (memory), 1); address++)
    {
      if (address == SETUP_ADDRESS)
        ls_entry_get_start (memory, entry.press);
      else
        ls_entry_peek (memory, address, &entry);
      for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
        {
          showers[entry.press[sw]] |= ls_switch_set_of (sw);
          showers[entry.timer[sw]] |= ls_switch_set_of (sw);
        }
    }
  return showers;
}

/* The Communicator counts the pictures of one size at a time. */
static GPtrArray *
list_legends (LsAttributes *into, const LsDisplay *display)
{
  GPtrArray *legends = g_ptr_array_new ();

  for (guint i = 0; display != NULL && i < into->legends->len; i++)
    if (ls_display_takes (display, ((LsLegend *) into->legends->pdata[i])->frames->pdata[0]))
      g_ptr_array_add (legends, into->legends->pdata[i]);
  return legends;
}

static gboolean
is_drawn (GPtrArray *legends, LsAddress address)
{
  return address <= legends->len
         && !ls_image_is_blank (((LsLegend *) legends->pdata[address - 1])->frames->pdata[0]);
}

/* A blank picture may be there only to be counted. */
static gboolean
put_legends (LsAttributes *into, const LsDisplay *display, const LsDisplay *other, GError **error)
{
  const LsController *controller = into->controller;
  g_autoptr (GPtrArray) legends = list_legends (into, display);
  g_autoptr (GPtrArray) others = list_legends (into, other);
  g_autofree LsSwitchSet *showers = find_showers (into->memory);
  /* The Communicator knows nothing of what our set-up block says about packing. */
  g_autoptr (LsMemory) plain = ls_memory_new (controller, into->n_switches);

  if (!ls_attributes_check_count (into, legends->len, error))
    return FALSE;
  for (LsAddress address = 1; address <= legends->len; address++)
    {
      const LsLegend *legend = legends->pdata[address - 1];
      gboolean is_used = ls_memory_get (into->memory, LS_REGION_ATTRIBUTES, address) != NULL
                         && !is_drawn (others, address);
      g_autoptr (GBytes) pixels = NULL;

      LS_FOR_EACH_SWITCH (sw, showers[address])
        is_used |= ls_display_is_like (ls_controller_get_display (controller, sw), display);
      if (is_drawn (legends, address)
          || !g_hash_table_contains (into->names, GUINT_TO_POINTER (address)))
        g_hash_table_insert (into->names, GUINT_TO_POINTER (address), legend->name);
      if (!is_used && !is_drawn (legends, address))
        continue;
      pixels = ls_pixels_pack (plain, legend->frames->pdata[0]);
      ls_memory_put (into->memory, ls_pixels_get_region (controller, display), address, pixels);
    }
  return TRUE;
}

gboolean
ls_read_blocks (LsAttributes *into, const LsWorksheet *sheet, GError **error)
{
  const LsDisplay *first = ls_controller_get_main_display (into->controller);
  const LsDisplay *other = ls_controller_get_other_display (into->controller);
  g_autoptr (GHashTable) rows = g_hash_table_new (NULL, NULL);
  Reader reader = { into, sheet, learn_heads (into->controller), rows };
  gboolean is_read = read_rows (&reader, error);
  g_autoptr (GBytes) setup = reader.setup;

  if (!is_read)
    return FALSE;
  ls_memory_put (into->memory, LS_REGION_SETUP, reader.heads.setup_index, setup);
  return put_legends (into, first, other, error)
         && (other == NULL || put_legends (into, other, first, error));
}

void
ls_read_blocks_warn_of_setup (LsAttributes *into, LsProject *project)
{
  guint index = learn_heads (into->controller).setup_index;
  g_autoptr (LsMemory) compiled = ls_compile (project);
  guint8 given[LS_BLOCK_ROW_SIZE], held[LS_BLOCK_ROW_SIZE];

  ls_memory_read (compiled, LS_REGION_SETUP, index, held, sizeof held, 0);
  if (ls_memory_read (into->memory, LS_REGION_SETUP, index, given, sizeof given, 0)
      && memcmp (given + SETUP_ADDRESSES_SIZE, held + SETUP_ADDRESSES_SIZE,
                 sizeof given - SETUP_ADDRESSES_SIZE)
             != 0)
    ls_findings_warn (into->warnings,
                      _ ("The set-up block, 0000, has a value out of range or in its reserved "
                         "bytes, which is left out. Check the settings and the start screen."));
}
