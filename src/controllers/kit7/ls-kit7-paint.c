#include "controllers/kit7/ls-kit7-paint.h"

#include "base/ls-color.h"
#include "controllers/kit7/ls-kit7-protocol.h"
#include "model/ls-cells.h"

#define DRAWING_FIRMWARE 0x26

static LsCommand *
new_colors (const LsCellRun *run)
{
  LsCommand *command = ls_command_new (LS_KIT7_DRAW, LS_KIT7_DRAW_TEXT_COLORS);

  ls_command_add_hex (command, ls_color_to_bgr565 (run->paper), 4);
  return ls_command_add_hex (command, ls_color_to_bgr565 (run->ink), 4);
}

/* After an error, the rest of the characters are read as commands, and a slash with the right
 * letter after it can damage the OLED. So a slash is always a command's last byte. */
static void
add_run (guint sw, const LsCellRun *run, GPtrArray *commands)
{
  int column = LS_KIT7_PICTURE_COLUMN + run->at.x;

  for (const char *text = run->text; *text != '\0';)
    {
      const char *slash = strchr (text, LS_KIT7_DIRECT);
      guint count = slash != NULL ? (guint) (slash + 1 - text) : (guint) strlen (text);
      LsCommand *command = ls_command_new (LS_KIT7_DRAW, LS_KIT7_DRAW_TEXT_LEFT + sw);

      ls_command_add_hex (ls_command_add_hex (command, count, 2), run->at.y, 2);
      ls_command_add_raw (ls_command_add_hex (command, column, 2), text, count);
      g_ptr_array_add (commands, command);
      text += count;
      column += (int) count * LS_CELL_WIDTH;
    }
}

void
ls_kit7_paint_plan (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                    LsImage *legend, LsImage *painted, GPtrArray *commands)
{
  const LsCells *cells = ls_cells_get_attached (legend);
  g_autoptr (GArray) changes = NULL;

  if (cells == NULL)
    return;
  changes = ls_cells_list_changes (cells, ls_cells_get_attached (painted));
  for (guint i = 0; i < changes->len; i++)
    {
      const LsCellRun *run = &g_array_index (changes, LsCellRun, i);

      /* Both switches share the colours, and a reboot resets them. */
      if (i == 0 || run->ink != run[-1].ink || run->paper != run[-1].paper)
        g_ptr_array_add (commands, new_colors (run));
      /* Older firmware refuses that, and would take the characters for commands. */
      if (status->firmware < DRAWING_FIRMWARE)
        return;
      add_run (sw, run, commands);
    }
}
