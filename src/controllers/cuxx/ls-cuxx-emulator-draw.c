/* The commands that change a display and leave the flash alone: live pictures, text and lines. */
#include "controllers/cuxx/ls-cuxx-emulator.h"
#include "device/ls-glyphs.h"

/* How long a text command waits to see whether too many characters follow. */
#define TEXT_SETTLE_MS 2

static guint8 *
find_pixel (guint8 *image, int x, int y)
{
  return image + y * LS_CUXX_STRIDE + x * LS_CUXX_PIXEL_SIZE;
}

/* What lies beyond the display is lost. */
static void
fill (LsCuxxEmulator *self, guint8 *image, LsRect rect, guint16 color)
{
  if (ls_pixels_are_swapped (self->base.store))
    color = GUINT16_SWAP_LE_BE (color);
  rect = ls_rect_intersect (rect, LS_CUXX_WHOLE);
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      ls_byte_write_word (find_pixel (image, x, y), color);
}

static void
draw_character (LsCuxxEmulator *self, guint8 *image, LsPoint corner, int scale, guint8 code)
{
  LsGlyphRows glyph = ls_glyphs_get (FALSE, code, 1);

  for (int y = 0; y < LS_CUXX_BOX_HEIGHT; y++)
    for (int x = 0; x < LS_CUXX_BOX_WIDTH; x++)
      fill (self, image, (LsRect){ corner.x + x * scale, corner.y + y * scale, scale, scale },
            (glyph.rows[y] >> 1) << x & 0x80 ? self->text_color : self->text_paper);
}

static void
run_text (LsCuxxEmulator *self, LsScan *scan)
{
  guint sw = ls_cuxx_emulator_scan_bank (scan);
  guint8 font = ls_scan_byte (scan);
  int scale = font == LS_CUXX_FONT_LARGE ? 2 : 1;
  guint8 image[LS_CUXX_IMAGE_SIZE];
  LsPoint corner;

  ls_scan_require (scan, font == LS_CUXX_FONT_SMALL || font == LS_CUXX_FONT_LARGE);
  sw += ls_scan_hex8 (scan, 0, LS_CUXX_BANK_SIZE - 1);
  corner.y = (int) ls_scan_hex8 (scan, 0, LS_CUXX_HEIGHT - 1);
  corner.x = (int) ls_scan_hex8 (scan, 0, LS_CUXX_WIDTH - 1);

  guint count = ls_scan_hex8 (scan, 1, G_MAXUINT8);
  const guint8 *text = ls_scan_raw (scan, count);
  if (text == NULL)
    return;
  scan->patience = LS_MS (TEXT_SETTLE_MS);
  if (ls_scan_has_more (scan))
    ls_cuxx_emulator_refuse (self, scan, LS_REFUSAL_TOO_MUCH);
  if (!ls_cuxx_emulator_take_bank (self, scan, sw))
    return;

  ls_emulator_read_pixels (&self->base, sw, image, sizeof image);
  for (guint i = 0; i < count && corner.x < LS_CUXX_WIDTH;
       i++, corner.x += LS_CUXX_BOX_WIDTH * scale)
    draw_character (self, image, corner, scale, text[i]);
  ls_emulator_write_pixels (&self->base, sw, image, sizeof image);
}

static void
run_line (LsCuxxEmulator *self, LsScan *scan)
{
  guint sw = ls_cuxx_emulator_scan_bank (scan);
  guint8 image[LS_CUXX_IMAGE_SIZE];
  LsRect rect = LS_CUXX_WHOLE;

  sw += ls_scan_hex8 (scan, 0, LS_CUXX_BANK_SIZE - 1);
  rect.y = (int) ls_scan_hex8 (scan, 0, LS_CUXX_HEIGHT - 1);
  rect.height = (int) ls_scan_hex8 (scan, 1, LS_CUXX_HEIGHT - rect.y);
  if (!ls_cuxx_emulator_take_bank (self, scan, sw))
    return;

  ls_emulator_read_pixels (&self->base, sw, image, sizeof image);
  fill (self, image, rect, self->line_color);
  ls_emulator_write_pixels (&self->base, sw, image, sizeof image);
}

void
ls_cuxx_emulator_run_display (LsCuxxEmulator *self, LsScan *scan)
{
  guint first, second;

  ls_cuxx_emulator_expect (self, scan, LS_CUXX_OLED);
  switch (ls_scan_byte (scan))
    {
    case LS_CUXX_DISPLAY_BRIGHTNESS:
      first = ls_scan_hex8 (scan, 0, LS_CUXX_MAX_BRIGHTNESS);
      if (ls_scan_ok (scan))
        self->brightness = first;
      break;
    case LS_CUXX_DISPLAY_TEXT:
      run_text (self, scan);
      break;
    case LS_CUXX_DISPLAY_TEXT_COLORS:
      first = ls_scan_hex16 (scan, 0, G_MAXUINT16);
      second = ls_scan_hex16 (scan, 0, G_MAXUINT16);
      if (!ls_scan_ok (scan))
        break;
      self->text_color = first;
      self->text_paper = second;
      break;
    case LS_CUXX_DISPLAY_LINE:
      run_line (self, scan);
      break;
    case LS_CUXX_DISPLAY_LINE_COLOR:
      first = ls_scan_hex16 (scan, 0, G_MAXUINT16);
      if (ls_scan_ok (scan))
        self->line_color = first;
      break;
    default:
      ls_cuxx_emulator_refuse (self, scan, LS_REFUSAL_COMMAND);
    }
}

/* The first and the last of some rows or columns, of which there are @limit. */
static void
scan_span (LsScan *scan, int limit, int *start, int *length)
{
  int first = ls_scan_byte (scan);
  int last = ls_scan_byte (scan);

  ls_scan_require (scan, first <= last && last < limit);
  *start = first;
  *length = last - first + 1;
}

void
ls_cuxx_emulator_run_live (LsCuxxEmulator *self, LsScan *scan)
{
  guint8 whole =
      self->base.options[LS_CUXX_VARY_LIVE_30] ? LS_CUXX_LIVE_WHOLE_MISPRINT : LS_CUXX_LIVE_WHOLE;
  guint8 image[LS_CUXX_IMAGE_SIZE];
  LsRect rect = LS_CUXX_WHOLE;

  ls_cuxx_emulator_expect (self, scan, LS_CUXX_OLED);

  guint8 form = ls_scan_byte (scan);
  if (form != whole && form != LS_CUXX_LIVE_PART)
    ls_cuxx_emulator_refuse (self, scan, LS_REFUSAL_COMMAND);

  guint sw = ls_cuxx_emulator_scan_bank (scan);
  guint index = ls_scan_byte (scan);
  ls_scan_require (scan, index < LS_CUXX_BANK_SIZE);
  if (form == LS_CUXX_LIVE_PART)
    {
      scan_span (scan, LS_CUXX_HEIGHT, &rect.y, &rect.height);
      scan_span (scan, LS_CUXX_WIDTH, &rect.x, &rect.width);
    }
  if (!ls_cuxx_emulator_take_bank (self, scan, sw))
    return;

  gsize stride = rect.width * LS_CUXX_PIXEL_SIZE;
  ls_cuxx_emulator_await_data (self, scan);

  const guint8 *data = ls_scan_raw (scan, rect.height * stride);
  if (data == NULL)
    return;
  ls_emulator_read_pixels (&self->base, sw + index, image, sizeof image);
  for (int y = rect.y; y < rect.y + rect.height; y++, data += stride)
    memcpy (find_pixel (image, rect.x, y), data, stride);
  ls_emulator_write_pixels (&self->base, sw + index, image, sizeof image);
  ls_cuxx_emulator_occupy_bank (self, sw, rect.width * rect.height);
}
