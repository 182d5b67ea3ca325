/* The compiled memory as NKK's tools take it: a BMP for each address, and a workbook. */
#include <glib/gi18n.h>

#include "device/ls-entry.h"
#include "device/ls-pixels.h"
#include "formats/export/ls-export-private.h"
#include "formats/export/ls-nkk-pictures.h"
#include "formats/sheet/ls-block-row.h"
#include "formats/sheet/ls-form.h"
#include "formats/sheet/ls-xlsx.h"
#include "protocol/ls-driver.h"
#include "protocol/ls-plan.h"

#define BOOK_NAME "Attributes.xlsx"

typedef struct
{
  const LsExport *export;
  LsAddress end;
  LsWorksheet *sheet;
  LsCell cell; /* the last one put */
} Book;

static void
begin_row (Book *book)
{
  book->cell.row++;
  book->cell.column = 0;
}

G_GNUC_PRINTF (2, 3)
static void
put (Book *book, const char *format, ...)
{
  g_autofree char *text = NULL;
  guint room = G_MAXUINT;
  va_list arguments;

  va_start (arguments, format);
  book->cell.text = text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  book->cell.column++;
  ls_worksheet_add (book->sheet, book->cell, &room, NULL);
}

/* @cells are separated by bars. */
static void
put_row (Book *book, const char *cells)
{
  g_auto (GStrv) texts = g_strsplit (cells, "|", -1);

  begin_row (book);
  for (guint i = 0; texts[i] != NULL; i++)
    put (book, "%s", texts[i]);
}

static void
put_targets (Book *book, const LsAddress *targets, guint count)
{
  guint no_change = ls_entry_get_no_change (book->export->controller);

  for (guint sw = 0; sw < count; sw++)
    put (book, "%04X", targets[sw] != LS_ADDRESS_NONE ? targets[sw] : no_change);
}

static void
put_page_comment (Book *book, LsAddress address)
{
  const char *name = ls_memory_get_page_name (book->export->memory, address);

  put (book, ";");
  put (book, "%s", name != NULL ? name : "");
}

/* Only where the controller's start screen can be set. */
static void
put_start (Book *book)
{
  const LsExport *export = book->export;
  guint n_switches = ls_memory_get_switches (export->memory);
  g_autoptr (LsMemory) trial = ls_memory_new (export->controller, n_switches);
  LsAddress start[LS_MAX_SWITCHES];

  ls_entry_get_start (export->memory, start);
  if (!ls_entry_put_start (trial, start))
    return;
  put_row (book, LS_START_COMMENT);
  put_targets (book, start, n_switches);
}

static void
put_attribute_rows (Book *book)
{
  guint n_targets = book->export->controller->max_switches;

  put_row (book, "; Command|Address");
  for (guint sw = 0; sw < n_targets; sw++)
    put (book, "Switch %u", sw + 1);

  for (LsAddress address = 1; address < book->end; address++)
    {
      LsEntry entry = { 0 };

      if (!ls_entry_peek (book->export->memory, address, &entry) || !entry.has_attribute)
        continue;
      put_row (book, "*");
      put (book, "%04X", address);
      put_targets (book, entry.press, n_targets);
      put_page_comment (book, address);
    }
}

static void
put_backlight_rows (Book *book)
{
  const LsController *controller = book->export->controller;
  gboolean as_digits = controller->light_spelling == LS_LIGHT_AS_DIGITS;

  begin_row (book);
  put_row (book, as_digits ? "; Command|Address|Off|On" : "; Command|Address|Backlight");
  for (LsAddress address = 1; address < book->end; address++)
    {
      LsEntry entry = { 0 };

      if (!ls_entry_peek (book->export->memory, address, &entry) || !entry.has_light)
        continue;
      put_row (book, ",");
      put (book, "%04X", address);
      if (as_digits)
        {
          put (book, "%X", entry.light >> 4);
          put (book, "%X", entry.light & 0xf);
        }
      else
        put (book, "%02X", entry.light);
      put_page_comment (book, address);
    }
}

static void
put_glyph_rows (Book *book, guint font)
{
  const LsController *controller = book->export->controller;
  const LsFontSlot *slot = &controller->fonts[font];
  LsRegion region = ls_pixels_get_font_region (controller, slot);

  begin_row (book);
  for (guint code = slot->first_code; code <= slot->last_code; code++)
    {
      GBytes *glyph = ls_memory_get (book->export->memory, region, code);

      if (glyph == NULL)
        continue;
      begin_row (book);
      put (book, "'%c", 'A' + font);
      put (book, "%02X", code);
      for (gsize i = 0; i < MIN (g_bytes_get_size (glyph), (gsize) slot->height); i++)
        put (book, "%02X", ((const guint8 *) g_bytes_get_data (glyph, NULL))[i]);
    }
}

/* The workbook is read by programs, so its words are not translated. */
static void
put_preamble (Book *book)
{
  put_row (book, "RAW DATA");
  put_row (book, "CHARACTER");
  put_row (book, "; NKK's program needs the two rows above. Every number is hex.");
}

static void
put_commands (Book *book)
{
  put_preamble (book);
  put_start (book);
  begin_row (book);
  put_attribute_rows (book);
  put_backlight_rows (book);
  for (guint font = 0; font < book->export->controller->n_fonts; font++)
    put_glyph_rows (book, font);
}

static void
put_block_row (Book *book, const LsCommand *command)
{
  const LsDriver *driver = book->export->controller->driver;
  const char *name = ls_memory_get_page_name (book->export->memory, command->index);
  const guint8 *at = g_bytes_get_data (command->body, NULL);

  begin_row (book);
  put (book, "%.*s", (int) command->head->len, (const char *) command->head->data);
  for (LsBlockField field = 0; field < LS_N_BLOCK_FIELDS;
       at += ls_block_row_get_field_size (field++))
    if (ls_block_row_get_field_size (field) == 2)
      put (book, "%04X", ls_byte_read_word (at));
    else
      put (book, "%02X", *at);
  /* Should the Communicator send a comment after all, "R&D" would hold a harmful command. */
  if (command->region == LS_REGION_ATTRIBUTES && name != NULL
      && driver->judge_raw ((const guint8 *) name, strlen (name)) == LS_RISK_NONE)
    put_page_comment (book, command->index);
}

static void
put_block_rows (Book *book, GPtrArray *commands, LsRegion region)
{
  for (guint i = 0; i < commands->len; i++)
    {
      const LsCommand *command = commands->pdata[i];

      if (command->n_chunks > 0 && command->region == region)
        put_block_row (book, command);
    }
}

/* The commands of a download that store blocks. */
static void
put_blocks (Book *book)
{
  const LsController *controller = book->export->controller;
  g_autoptr (GPtrArray) commands = ls_plan_list_commands (book->export->memory);
  g_autofree char *heading =
      g_strconcat ("; Command|Address|Loop end|T1|T2|",
                   ls_controller_has_contact (controller, 0, LS_CONTACT_TOP)
                       ? "Top|Middle|Bottom|At end|"
                       : "Press: 1|Press: 2|At end: 1|At end: 2|",
                   controller->n_colors > 0 ? "On|Off" : "Reserved|Reserved", NULL);

  put_preamble (book);
  begin_row (book);
  put_row (book, "; Set-up|Address|Start: 2|Level|Reserved");
  put_block_rows (book, commands, LS_REGION_SETUP);
  begin_row (book);
  put_row (book, heading);
  put_block_rows (book, commands, LS_REGION_ATTRIBUTES);
}

static void
put_table (Book *book, gboolean loops)
{
  put_row (book, loops ? "File|Address|SP1|SP2|EP1|T1V|T2V"
                       : "File|Address|SP1|SP2|TP1|TP2|T1V|T2V|Backlight");
  for (LsAddress address = 1; address < book->end; address++)
    {
      g_autofree char *file = ls_nkk_pictures_dup_name (book->export->memory, address);
      LsEntry entry = { 0 };

      ls_entry_peek (book->export->memory, address, &entry);
      begin_row (book);
      put (book, "%s", file);
      put (book, "%04X", address);
      put_targets (book, entry.press, 2);
      put_targets (book, loops ? &entry.loop_end : entry.timer, loops ? 1 : 2);
      put (book, "%02X", entry.factors[0]);
      put (book, "%02X", entry.factors[1]);
      if (entry.has_light)
        put (book, "%02X", entry.light);
    }
  begin_row (book);
  put_start (book);
}

static GBytes *
make_book (const LsExport *export)
{
  g_autoptr (LsWorksheet) sheet = ls_worksheet_new (NULL);
  Book book = { export, ls_entry_get_end (export->memory), sheet };
  LsTableKind kind = ls_entry_get_table_kind (export->controller);

  if (kind == LS_TABLE_PRESSES)
    put_commands (&book);
  else if (kind == LS_TABLE_BLOCKS)
    put_blocks (&book);
  else
    put_table (&book, kind == LS_TABLE_LOOPS);
  return ls_xlsx_write (sheet);
}

static gboolean
has_more_than_rows (const LsExport *export)
{
  const LsController *controller = export->controller;
  LsList *pages = ls_project_get_pages (export->project);
  gboolean shares_clock = ls_entry_get_table_kind (controller) == LS_TABLE_PRESSES
                          && !ls_memory_is_hosted (export->memory);

  /* A set-up block has the settings. */
  for (guint i = 0;
       ls_entry_get_table_kind (controller) != LS_TABLE_BLOCKS && i < controller->n_settings; i++)
    if (ls_settings_get (ls_project_get_settings (export->project), &controller->settings[i])
        != controller->settings[i].fallback)
      return TRUE;
  for (LsRegion region = LS_REGION_PAGE_PRESS; region <= LS_REGION_SWITCH_RELEASE; region++)
    for (guint i = 0; i < ls_memory_get_end (export->memory, region); i++)
      if (ls_memory_get (export->memory, region, i) != NULL)
        return TRUE;
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    if ((shares_clock && ls_page_get_wanted_ms (ls_list_get (pages, i)) != 0)
        || ls_page_get_brightness_step (ls_list_get (pages, i)) != LS_BRIGHTNESS_KEEP)
      return TRUE;
  return FALSE;
}

gboolean
ls_export_nkk (const LsExport *export, GError **error)
{
  g_autoptr (LsFolderWriter) writer = NULL;

  ls_export_warn_of_values (
      export, _ ("This format has no live values, so these pages show only their samples"));
  writer = ls_folder_writer_new (export->request->path, error);
  if (writer == NULL || !ls_nkk_pictures_add (export->memory, writer, error)
      || !ls_folder_writer_add (writer, BOOK_NAME, make_book (export), error)
      || !ls_nkk_pictures_check_alone (export->controller, export->request->path, writer, error)
      || !ls_folder_writer_commit (writer, export->warnings, error))
    return FALSE;

  LsPlate plate = ls_project_get_plate (export->project);
  if (ls_plate_has_turns (&plate))
    ls_findings_warn (export->warnings,
                      _ ("NKK’s format has no place for the front plate. The pictures for turned "
                         "switches are written turned, as the controller stores them."));
  if (ls_memory_is_hosted (export->memory))
    ls_findings_warn (export->warnings,
                      _ ("The project is hosted, so its actions and times are not in the workbook, "
                         "and each frame is a still picture."));
  if (has_more_than_rows (export))
    ls_findings_warn (
        export->warnings,
        _ ("NKK’s format has no place for settings, report strings, brightness steps or "
           "a shared animation clock. The byte script holds them all."));
  return TRUE;
}
