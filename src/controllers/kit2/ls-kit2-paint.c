#include "controllers/kit2/ls-kit2-paint.h"

#include "controllers/kit2/ls-kit2.h"
#include "device/ls-entry.h"
#include "device/ls-glyphs.h"
#include "model/ls-cells.h"

/* The characters of the whole legend, row by row. */
static GString *
new_rows (const LsCells *cells, const LsDisplay *display)
{
  LsRect box = ls_glyphs_get_box (cells->is_large, 0, 0);
  gsize n_columns = display->width / box.width;
  GString *rows = g_string_new (NULL);

  g_string_printf (rows, "%*s", (int) n_columns * (display->height / box.height), "");
  for (guint i = 0; i < cells->runs->len; i++)
    {
      const LsCellRun *run = &g_array_index (cells->runs, LsCellRun, i);

      g_string_overwrite (rows, run->at.y / box.height * n_columns, run->text);
    }
  return rows;
}

void
ls_kit2_paint_plan (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                    LsImage *legend, LsImage *painted, GPtrArray *commands)
{
  const LsCells *cells = ls_cells_get_attached (legend);
  g_autoptr (GArray) changes = NULL;
  g_autoptr (GString) rows = NULL;
  LsCommand *command;
  LsEntry entry;

  if (cells == NULL)
    return;
  changes = ls_cells_list_changes (cells, ls_cells_get_attached (painted));
  if (changes->len == 0)
    return;
  rows = new_rows (cells, ls_controller_get_display (ls_memory_get_controller (memory), sw));

  /* The command sets the backlight too, so it repeats the page's. */
  ls_entry_peek (memory, address, &entry);
  command = ls_command_new (LS_KIT2_SERVICE, cells->is_large ? LS_KIT2_SERVICE_LARGE_TEXT
                                                             : LS_KIT2_SERVICE_SMALL_TEXT);
  ls_command_add_hex (command, entry.light | (sw == 1 ? LS_KIT2_LIGHT_SECOND_SWITCH : 0), 2);
  ls_command_add_raw (command, rows->str, rows->len);
  g_ptr_array_add (commands, ls_command_add_raw (command, &(guint8){ LS_KIT2_TEXT_END }, 1));
}
