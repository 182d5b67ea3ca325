#include "formats/import/ls-attributes.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "device/ls-decompile.h"
#include "formats/import/ls-read-blocks.h"

#define NO_CHANGE 0xffff
#define MAX_LISTED 8

void
ls_attributes_put_legend (LsAttributes *self, LsAddress address, const LsLegend *legend)
{
  LsEntry entry = { .image = legend->frames->pdata[0] };

  ls_entry_put (self->memory, address, &entry);
  g_hash_table_insert (self->names, GUINT_TO_POINTER (address), legend->name);
}

gboolean
ls_attributes_read_address (const LsHexReader *reader, const LsCell *cell, LsAddress max,
                            LsAddress *address, GError **error)
{
  if (!ls_hex_cell_read (reader, cell, max, address, error))
    return FALSE;
  return *address != LS_ADDRESS_NONE
         || ls_worksheet_fail (reader->sheet, cell->row, cell->column, error,
                               _ ("There is no address 0000: the first is 0001."));
}

gboolean
ls_attributes_fail_past_end (LsAttributes *self, const LsWorksheet *sheet, const LsCell *cell,
                             const char *text, GError **error)
{
  return ls_worksheet_fail (sheet, cell->row, cell->column, error,
                            _ ("%s is past the %s’s last address, %04X. If the spreadsheet changed "
                               "what you typed, format the cell as text and type it again."),
                            text, self->controller->name, self->controller->max_address);
}

gboolean
ls_attributes_check_count (LsAttributes *self, guint count, GError **error)
{
  return count <= self->controller->max_address
         || ls_error_set (
             error, LS_ERROR_INPUT,
             _ ("There are %u pictures, and the %s has only %u addresses. Import fewer."), count,
             self->controller->name, self->controller->max_address);
}

gboolean
ls_attributes_read_target (LsAttributes *self, const LsHexReader *reader, const LsCell *cell,
                           guint sw, LsAddress *targets, GError **error)
{
  LsAddress max = self->controller->max_address, target;

  if (!ls_hex_cell_read (reader, cell, NO_CHANGE, &target, error))
    return FALSE;
  if (target == NO_CHANGE && max < NO_CHANGE)
    target = LS_ADDRESS_NONE;
  if (target > max)
    return ls_attributes_fail_past_end (self, reader->sheet, cell, cell->text, error);

  if (sw < self->n_switches)
    targets[sw] = target;
  else if (target != LS_ADDRESS_NONE)
    self->dropped_targets = TRUE;
  return TRUE;
}

gboolean
ls_attributes_read_start (LsAttributes *self, const LsHexReader *reader, const LsCellRow *row,
                          GError **error)
{
  for (guint i = 1; i < row->n_cells; i++)
    if (i > self->n_switches && !ls_hex_cell_is_number (&row->cells[i]))
      ls_form_pass_over (reader->sheet, &row->cells[i], self->warnings);
    else if (!ls_attributes_read_target (self, reader, &row->cells[i], i - 1, self->start, error))
      return FALSE;
  return TRUE;
}

gboolean
ls_attributes_fail_repeated (const LsHexReader *reader, const LsCell *cell, guint earlier_row,
                             GError **error)
{
  return ls_worksheet_fail (reader->sheet, cell->row, cell->column, error,
                            _ ("Row %u gives %s other values. Remove one of the two rows."),
                            earlier_row, cell->text);
}

static gboolean
has_picture (LsAttributes *self, LsAddress address)
{
  return g_hash_table_contains (self->names, GUINT_TO_POINTER (address));
}

static gboolean
is_set (const LsAddress *start)
{
  static const LsAddress unset[LS_MAX_SWITCHES];

  return memcmp (start, unset, sizeof unset) != 0;
}

/* The controller's own start addresses where they hold pictures, and else the first pictures. */
static void
choose_start (LsAttributes *self)
{
  LsAddress next = 1;

  ls_entry_get_start (self->memory, self->start);
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (has_picture (self, self->start[sw]))
      next = self->start[sw] + 1;
    else
      {
        while (next <= self->controller->max_address && !has_picture (self, next))
          next++;
        self->start[sw] = has_picture (self, next) ? next++ : LS_ADDRESS_NONE;
      }
}

static void
put_start (LsAttributes *self, const LsAddress *asked)
{
  if (is_set (asked))
    memcpy (self->start, asked, sizeof self->start);
  else if (!is_set (self->start))
    choose_start (self);

  if (!ls_entry_put_start (self->memory, self->start) && is_set (asked))
    ls_findings_warn (
        self->warnings,
        _ ("The %s always starts at the same addresses, so those given are not used."),
        self->controller->name);
}

/* The set-up block has the start screen, or else the kit's own one counts. */
static void
put_asked_start (LsAttributes *self, const LsAddress *asked)
{
  if (!is_set (asked))
    return;
  ls_entry_put_start (self->memory, asked);
  ls_entry_get_start (self->memory, self->start);
  if (self->start[0] != asked[0])
    ls_findings_warn (
        self->warnings,
        _ ("Switch 1 of the %s always starts at %04X, so the address given is not used."),
        self->controller->name, self->start[0]);
}

static void
warn_of_missing_pictures (LsAttributes *self)
{
  LsAddress max = self->controller->max_address, end = ls_entry_get_end (self->memory);
  g_autofree gboolean *used = g_new0 (gboolean, max + 1);
  g_autoptr (GString) list = g_string_new (NULL);
  guint count = 0;

  for (LsAddress address = 1; address < end; address++)
    {
      LsEntry entry = { 0 };

      used[address] |= ls_entry_peek (self->memory, address, &entry);
      for (guint sw = 0; sw < self->n_switches; sw++)
        used[MIN (entry.press[sw], max)] = used[MIN (entry.timer[sw], max)] =
            used[MIN (entry.top[sw], max)] = used[MIN (entry.bottom[sw], max)] = TRUE;
    }

  for (LsAddress address = 1; address <= max; address++)
    if (used[address] && !has_picture (self, address) && ++count <= MAX_LISTED)
      g_string_append_printf (list, "%s%04X", count > 1 ? ", " : "", address);
  if (count > MAX_LISTED)
    g_string_append (list, ", …");

  if (count > 0)
    ls_findings_warn (
        self->warnings,
        ngettext ("The sheet uses %u address that has no picture, so its page is blank: %s",
                  "The sheet uses %u addresses that have no picture, so their pages are blank: %s",
                  count),
        count, list->str);
}

static gboolean
check_fit (LsAttributes *self, LsForm form, GError **error)
{
  const LsController *controller = self->controller;
  gboolean takes_commands = ls_entry_get_table_kind (controller) == LS_TABLE_PRESSES;
  gboolean takes_blocks = ls_entry_get_table_kind (controller) == LS_TABLE_BLOCKS;

  if (takes_blocks && form == LS_FORM_BLOCKS)
    return TRUE;
  if (form == LS_FORM_BLOCKS)
    return ls_error_set (
        error, LS_ERROR_INPUT,
        _ ("This is an Engineering Kit’s workbook, which the %s cannot run. Import it for its own "
           "controller, then change the project’s controller."),
        controller->name);
  if ((takes_commands || takes_blocks) && form == LS_FORM_TABLE)
    return ls_error_set (
        error, LS_ERROR_INPUT,
        _ ("This is a Dev Kit’s table, which the %s cannot run. Import it for its own "
           "controller, then change the project’s controller."),
        controller->name);
  if (!takes_commands && form != LS_FORM_TABLE)
    return ls_error_set (
        error, LS_ERROR_INPUT,
        _ ("The %s cannot run the “*” rows of this workbook. Import it for its own "
           "controller, then change the project’s controller."),
        controller->name);
  return ls_attributes_check_count (self, self->legends->len, error);
}

static gboolean
read_book (LsAttributes *self, const LsBook *book, GError **error)
{
  if (book->form == LS_FORM_COMMANDS)
    return ls_attributes_read_commands (self, book->sheets, error);
  if (book->form == LS_FORM_BLOCKS)
    return ls_read_blocks (self, book->sheets->pdata[0], error);
  return ls_attributes_read_table (self, book->sheets->pdata[0], error);
}

LsProject *
ls_attributes_import (const LsBook *book, GPtrArray *legends, const LsController *controller,
                      guint n_switches, const LsAddress start[LS_MAX_SWITCHES], GPtrArray *warnings,
                      GError **error)
{
  g_autoptr (LsMemory) memory = ls_memory_new (controller, n_switches);
  g_autoptr (GHashTable) names = g_hash_table_new (NULL, NULL);
  LsAttributes self = { controller, n_switches, legends, warnings, memory, names };
  LsProject *project;

  if (!check_fit (&self, book->form, error) || !read_book (&self, book, error))
    return NULL;

  if (book->form == LS_FORM_BLOCKS)
    put_asked_start (&self, start);
  else
    put_start (&self, start);
  warn_of_missing_pictures (&self);
  if (self.dropped_targets)
    ls_findings_warn (
        warnings,
        _ ("The sheet has targets beyond switch %u, the panel’s last. They are left out."),
        n_switches);

  project = ls_decompile (memory, names, warnings);
  if (book->form == LS_FORM_BLOCKS)
    ls_read_blocks_warn_of_setup (&self, project);
  return project;
}
