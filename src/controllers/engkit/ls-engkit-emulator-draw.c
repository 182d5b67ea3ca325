/* What the emulator's displays make of a stored legend, and of the commands that draw. */
#include "controllers/engkit/ls-engkit-emulator.h"

#include "device/ls-glyphs.h"

/* The smaller pictures lie in the middle of the columns of the OLED's own memory. */
#define MEMORY_WIDTH 96

static guint8
reverse_bits (guint8 byte)
{
  guint8 reversed = 0;

  for (guint bit = 0; bit < 8; bit++)
    reversed |= (byte >> bit & 1) << (7 - bit);
  return reversed;
}

/* A face is unpacked as the set-up block says that its legend was packed. The preview of a project
 * takes that to be right; a board that was sent it shows what its glass really would. */
static gboolean
must_mirror (LsEngkitEmulator *self)
{
  return self->base.compiled == NULL
         && LS_ENGKIT_VARY (self, MIRRORED)
                != ls_engkit_block_read_setup (self->base.store).is_mirrored;
}

void
ls_engkit_emulator_load_pixels (LsEngkitEmulator *self, guint sw, LsAddress address)
{
  const LsDisplay *display = ls_controller_get_display (self->base.controller, sw);
  LsRegion region = ls_pixels_get_region (self->base.controller, display);
  GBytes *chunk = ls_memory_get (self->base.store, region, address);
  gboolean mirrors = must_mirror (self);
  gboolean reverses = mirrors || LS_ENGKIT_VARY (self, LOW_BIT_FIRST);
  guint8 inversion = LS_ENGKIT_VARY (self, INVERTED) ? 0xff : 0x00;
  gsize size = ls_pixels_get_size (display);
  /* Which bits of a byte's place are flipped: a mirrored row has eight bytes, and a pixel two. */
  gsize exchange =
      mirrors ? size / display->height - 1 : (gsize) LS_ENGKIT_VARY (self, LOW_BYTE_FIRST);

  if (chunk != NULL && !reverses && inversion == 0 && exchange == 0)
    {
      ls_emulator_set_pixels (&self->base, sw, chunk);
      return;
    }

  g_autofree guint8 *stored = g_malloc (size);
  g_autofree guint8 *shown = g_malloc (size);
  ls_memory_read (self->base.store, region, address, stored, size, LS_ENGKIT_ERASED);
  for (gsize i = 0; i < size; i++)
    shown[i] = (reverses ? reverse_bits (stored[i ^ exchange]) : stored[i ^ exchange]) ^ inversion;
  ls_emulator_write_pixels (&self->base, sw, shown, size);
}

typedef struct
{
  const LsDisplay *display;
  gsize size;
  guint8 pixels[LS_ENGKIT_LARGEST_IMAGE];
} Canvas;

static Canvas *
open_canvas (LsEngkitEmulator *self, guint sw)
{
  Canvas *canvas = g_new (Canvas, 1);

  canvas->display = ls_controller_get_display (self->base.controller, sw);
  canvas->size = ls_pixels_get_size (canvas->display);
  ls_emulator_read_pixels (&self->base, sw, canvas->pixels, canvas->size);
  return canvas;
}

/* On the rocker, any colour but black is lit. */
static void
plot (Canvas *canvas, int x, int y, guint16 color)
{
  const LsDisplay *display = canvas->display;
  gsize at = (gsize) y * display->width + x;

  if (x < 0 || x >= display->width || y >= display->height)
    return;
  if (display->pixels == LS_PIXELS_COLOR)
    ls_byte_write_word (canvas->pixels + 2 * at, color);
  else
    canvas->pixels[at / 8] =
        (canvas->pixels[at / 8] & ~(0x80 >> at % 8)) | (color != 0 ? 0x80 >> at % 8 : 0);
}

static void
draw_text (LsEngkitEmulator *self, LsScan *scan, guint sw)
{
  guint count = ls_scan_hex8 (scan, 1, LS_CELL_RUN_MAX);
  int top = (int) ls_scan_hex8 (scan, 0, G_MAXUINT8);
  int left = (int) ls_scan_hex8 (scan, 0, G_MAXUINT8);
  guint8 text[LS_CELL_RUN_MAX];

  ls_scan_hex_block (scan, text, count);
  if (!ls_scan_ok (scan))
    return;

  g_autofree Canvas *canvas = open_canvas (self, sw);
  if (LS_ENGKIT_VARY (self, MEMORY_COLUMNS))
    left -= (MEMORY_WIDTH - canvas->display->width) / 2;
  for (guint i = 0; i < count; i++, left += LS_CELL_WIDTH)
    {
      LsGlyphRows glyph = ls_glyphs_get (TRUE, text[i], 0);

      for (int at = 0; at < LS_CELL_WIDTH * LS_CELL_HEIGHT; at++)
        {
          int x = at % LS_CELL_WIDTH, y = at / LS_CELL_WIDTH;

          plot (canvas, left + x, top + y,
                (glyph.rows[y] << x & 0x80) != 0 ? self->ink_color : self->paper_color);
        }
    }
  ls_emulator_write_pixels (&self->base, sw, canvas->pixels, canvas->size);
}

static void
draw_band (LsEngkitEmulator *self, LsScan *scan, guint sw)
{
  gboolean count_first = LS_ENGKIT_VARY (self, COUNT_FIRST);
  guint8 numbers[2];

  ls_scan_hex_block (scan, numbers, sizeof numbers);
  if (!ls_scan_ok (scan))
    return;

  g_autofree Canvas *canvas = open_canvas (self, sw);
  for (int row = 0; row < numbers[!count_first]; row++)
    for (int x = 0; x < canvas->display->width; x++)
      plot (canvas, x, numbers[count_first] + row, self->band_color);
  ls_emulator_write_pixels (&self->base, sw, canvas->pixels, canvas->size);
}

/* As the display's own BGR565. */
static guint16
scan_color (LsEngkitEmulator *self, LsScan *scan)
{
  guint color = ls_scan_hex16 (scan, 0, G_MAXUINT16);

  return LS_ENGKIT_VARY (self, RGB_TEXT) ? color >> 11 | (color & 0x07e0) | (color & 0x1f) << 11
                                         : color;
}

void
ls_engkit_emulator_draw (LsEngkitEmulator *self, LsScan *scan, guint8 what)
{
  guint n_switches = self->base.controller->max_switches;

  if (what >= LS_ENGKIT_DISPLAY_TEXT && what < LS_ENGKIT_DISPLAY_TEXT + n_switches)
    draw_text (self, scan, what - LS_ENGKIT_DISPLAY_TEXT);
  else if (what >= LS_ENGKIT_DISPLAY_BAND && what < LS_ENGKIT_DISPLAY_BAND + n_switches)
    draw_band (self, scan, what - LS_ENGKIT_DISPLAY_BAND);
  else if (what == LS_ENGKIT_DISPLAY_BAND_COLOR)
    {
      guint16 color = scan_color (self, scan);

      if (ls_scan_ok (scan))
        self->band_color = color;
    }
  else if (what == LS_ENGKIT_DISPLAY_TEXT_COLORS)
    {
      guint16 paper = scan_color (self, scan);
      guint16 ink = scan_color (self, scan);

      if (ls_scan_ok (scan))
        {
          self->paper_color = paper;
          self->ink_color = ink;
        }
    }
  else
    ls_scan_require (scan, FALSE);
}
