/* The emulator's side of command 27, which changes a stored legend. */
#include "controllers/c1603/ls-c1603-emulator.h"
#include "device/ls-glyphs.h"

#define WIDTH 36
#define HEIGHT 24
#define STRIDE 5

typedef struct
{
  LsC1603Draw code;
  gboolean large;
  int first_row, n_rows;
  gboolean first_inverse;
} TextCommand;

static const TextCommand text_commands[] = {
  { LS_C1603_DRAW_SMALL, FALSE, 0, 3 },
  { LS_C1603_DRAW_SMALL_1, FALSE, 0, 1 },
  { LS_C1603_DRAW_SMALL_2, FALSE, 1, 1 },
  { LS_C1603_DRAW_SMALL_3, FALSE, 2, 1 },
  { LS_C1603_DRAW_LARGE, TRUE, 0, 2 },
  { LS_C1603_DRAW_LARGE_TITLED, TRUE, 0, 2, TRUE },
  { LS_C1603_DRAW_LARGE_1, TRUE, 0, 1 },
  { LS_C1603_DRAW_LARGE_2, TRUE, 1, 1 },
  { LS_C1603_DRAW_LARGE_1_INVERSE, TRUE, 0, 1, TRUE },
  { LS_C1603_DRAW_LARGE_2_INVERSE, TRUE, 1, 1, TRUE },
};

/* A user's glyph replaces the built-in one. Both fonts have a row of padding on top. */
static LsGlyphRows
get_glyph (LsC1603Emulator *self, gboolean large, guint8 code)
{
  const LsFontSlot *slot = &self->base.controller->fonts[large];
  LsGlyphRows glyph = { 0 };

  if (!ls_memory_read (self->base.store, ls_pixels_get_font_region (self->base.controller, slot),
                       code, glyph.rows + 1, slot->height, 0))
    return ls_glyphs_get (large, code, 1);
  for (int y = 1; y <= slot->height; y++)
    glyph.rows[y] &= 0xff << (8 - slot->width);
  return glyph;
}

static void
draw_text (LsC1603Emulator *self, LsScan *scan, guint8 *legend, guint code)
{
  const TextCommand *command = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (text_commands); i++)
    if (text_commands[i].code == code)
      command = &text_commands[i];
  ls_scan_require (scan, command != NULL);
  if (command == NULL)
    return;

  int columns = WIDTH / ls_glyphs_get_box (command->large, 0, 0).width;
  const guint8 *text = ls_scan_raw (scan, columns * command->n_rows);

  for (int i = 0; text != NULL && i < columns * command->n_rows; i++)
    ls_glyphs_draw (
        legend, ls_controller_get_main_display (self->base.controller),
        ls_glyphs_get_box (command->large, i % columns, command->first_row + i / columns),
        get_glyph (self, command->large, text[i]), command->first_inverse && i < columns);
}

static void
draw_pixel (LsC1603Emulator *self, LsScan *scan, guint8 *legend, gboolean dark)
{
  int column = ls_scan_hex8 (scan, 1, WIDTH);
  int row = ls_scan_hex8 (scan, 0, HEIGHT - 1);

  if (ls_scan_ok (scan))
    ls_glyphs_draw (legend, ls_controller_get_main_display (self->base.controller),
                    (LsRect){ column - 1, row, 1, 1 }, (LsGlyphRows){ 0 }, dark);
}

static void
insert_column (LsScan *scan, guint8 *legend)
{
  guint8 column[HEIGHT / 8];

  ls_scan_hex_block (scan, column, sizeof column);
  for (int y = 0; y < HEIGHT; y++)
    {
      guint8 *row = legend + y * STRIDE;

      for (int i = STRIDE - 1; i > 0; i--)
        row[i] = row[i] >> 1 | row[i - 1] << 7;
      row[0] = row[0] >> 1 | (column[y / 8] << y % 8 & 0x80);
      row[STRIDE - 1] &= 0xf0;
    }
}

static guint
scan_code (LsC1603Emulator *self, LsScan *scan)
{
  if (!self->base.options[LS_C1603_VARY_RAW_COLUMN])
    return ls_scan_hex8 (scan, 0x00, 0xff);
  if (ls_scan_has_more (scan) && scan->data[scan->position] == LS_C1603_DRAW_COLUMN)
    return ls_scan_byte (scan);

  guint code = ls_scan_hex8 (scan, 0x00, 0xff);
  ls_scan_require (scan, code != LS_C1603_DRAW_COLUMN);
  return code;
}

void
ls_c1603_emulator_run_draw (LsC1603Emulator *self, LsScan *scan)
{
  LsAddress address = ls_scan_hex8 (scan, 0x01, 0xff);
  guint code = scan_code (self, scan);
  guint8 legend[LS_C1603_LEGEND_SIZE];

  ls_memory_read (self->base.store, LS_REGION_IMAGES, address, legend, sizeof legend, 0);
  switch (code)
    {
    case LS_C1603_DRAW_CLEAR:
    case LS_C1603_DRAW_FILL:
      memset (legend, code == LS_C1603_DRAW_FILL ? 0xff : 0x00, LS_C1603_IMAGE_SIZE);
      break;
    case LS_C1603_DRAW_CLEAR_PIXEL:
    case LS_C1603_DRAW_SET_PIXEL:
      draw_pixel (self, scan, legend, code == LS_C1603_DRAW_SET_PIXEL);
      break;
    case LS_C1603_DRAW_COLUMN:
      insert_column (scan, legend);
      break;
    case LS_C1603_DRAW_LIGHT:
      legend[LS_C1603_LEGEND_LIGHT] = ls_scan_hex8 (scan, 0x01, 0xff);
      break;
    default:
      draw_text (self, scan, legend, code);
    }
  if (ls_scan_ok (scan))
    ls_memory_put_data (ls_emulator_edit (&self->base), LS_REGION_IMAGES, address, legend,
                        sizeof legend);
}
