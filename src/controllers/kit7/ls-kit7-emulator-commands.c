/* The emulator's side of the commands. */
#include "controllers/kit7/ls-kit7-emulator.h"
#include "device/ls-glyphs.h"

#define WIDTH 64
#define HEIGHT 48
/* The drawing commands count in the OLED's own memory, which is 96 by 64, with the picture at
 * its top. */
#define OLED_HEIGHT 64
#define CHARACTER_WIDTH 8
#define CHARACTER_HEIGHT 10
#define MAX_CHARACTERS 12
#define LAST_TEXT_ROW 0x36
#define LAST_TEXT_COLUMN 0x58
#define MAX_DIRECT_BYTES 0x80

static int *
get_option (LsKit7Emulator *self, LsKit7Variation option)
{
  return &self->base.options[option];
}

/* For a command that has been read in full: whether it may go on to use the card. */
static gboolean
open_card (LsKit7Emulator *self, const LsScan *scan)
{
  if (!ls_scan_ok (scan))
    return FALSE;
  if (*get_option (self, LS_KIT7_VARY_CARD_FAULTS) == 0)
    return TRUE;
  --*get_option (self, LS_KIT7_VARY_CARD_FAULTS);
  ls_emulator_send_byte (&self->base, LS_KIT7_CARD_FAULT);
  self->sends_done = !*get_option (self, LS_KIT7_VARY_FAULT_ENDS);
  return FALSE;
}

static void
send_firmware (LsKit7Emulator *self)
{
  int version = *get_option (self, LS_KIT7_VARY_FIRMWARE);

  ls_emulator_send_byte (&self->base, version / 10 << 4 | version % 10);
}

static void
send_identity (LsKit7Emulator *self)
{
  gboolean displays = (self->base.controller == &ls_kit7d_controller)
                      != *get_option (self, LS_KIT7_VARY_WRONG_MODE);

  ls_emulator_send_byte (&self->base, displays ? LS_KIT7_MODE_DISPLAYS : LS_KIT7_MODE_SWITCHES);
  ls_emulator_send (&self->base,
                    (const guint8 *) (*get_option (self, LS_KIT7_VARY_OLD_NAME) ? "CL01" : "CL04"),
                    4);
  send_firmware (self);
}

/* The times given last until each timer next runs out, or a switch is pressed. */
static void
set_timers (LsKit7Emulator *self, LsScan *scan)
{
  const guint8 *factors = ls_scan_raw (scan, 2 * LS_KIT7_SWITCHES);

  for (guint sw = 0; factors != NULL && sw < LS_KIT7_SWITCHES; sw++)
    {
      guint ms = ls_kit7_get_frame_ms (factors + 2 * sw);

      self->loops[sw].timer_due = ms != 0 ? self->base.now + LS_MS (ms) : LS_TIME_NEVER;
      self->running = TRUE;
    }
}

static void
run_state (LsKit7Emulator *self, LsScan *scan)
{
  guint8 what = ls_scan_byte (scan);

  switch (what)
    {
    case LS_KIT7_RUN_SET_TIMERS:
      set_timers (self, scan);
      break;
    case LS_KIT7_RUN_STOP:
    case LS_KIT7_RUN_START:
      self->running = what == LS_KIT7_RUN_START;
      ls_kit7_emulator_restart_timers (self);
      break;
    case LS_KIT7_RUN_DISPLAY_ON:
    case LS_KIT7_RUN_DISPLAY_OFF:
    case LS_KIT7_RUN_DIM:
      self->display_on = what != LS_KIT7_RUN_DISPLAY_OFF;
      self->dimmed = what == LS_KIT7_RUN_DIM;
      break;
    case LS_KIT7_RUN_POWER_OFF:
    case LS_KIT7_RUN_POWER_ON:
      self->powered = what == LS_KIT7_RUN_POWER_ON;
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

static void
run_control (LsKit7Emulator *self, LsScan *scan)
{
  switch (ls_scan_byte (scan))
    {
    case LS_KIT7_CONTROL_VERSION:
      self->sends_done = *get_option (self, LS_KIT7_VARY_VERSION_DONE);
      send_firmware (self);
      break;
    case LS_KIT7_CONTROL_IDENTIFY:
      ls_scan_require (scan, ls_scan_byte (scan) == LS_KIT7_CONTROL_END);
      if (ls_scan_ok (scan))
        send_identity (self);
      break;
    case LS_KIT7_CONTROL_RUN:
      run_state (self, scan);
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

static void
run_put_image (LsKit7Emulator *self, LsScan *scan)
{
  LsAddress address = ls_scan_hex16 (scan, 0x0001, 0xffff);
  int period = *get_option (self, LS_KIT7_VARY_CORRUPT_IMAGES);
  guint8 image[LS_KIT7_IMAGE_SIZE];

  ls_scan_hex_block (scan, image, sizeof image);
  if (!open_card (self, scan))
    return;
  if (period > 0 && ++self->n_images_written % period == 0)
    for (gsize i = sizeof image / 2; i < sizeof image / 2 + 2 * WIDTH; i++)
      image[i] ^= 0xff;
  ls_memory_put_data (ls_emulator_edit (&self->base), LS_REGION_IMAGES, address, image,
                      sizeof image);
}

static void
run_get_image (LsKit7Emulator *self, LsScan *scan)
{
  LsAddress address = ls_scan_hex16 (scan, 0x0001, 0xffff);
  guint8 image[LS_KIT7_IMAGE_SIZE];

  if (!open_card (self, scan))
    return;
  ls_memory_read (self->base.store, LS_REGION_IMAGES, address, image, sizeof image, 0);
  ls_emulator_send (&self->base, image, sizeof image);
}

static void
run_attribute (LsKit7Emulator *self, LsScan *scan, gboolean put)
{
  LsAddress address = ls_scan_hex16 (scan, 0x0000, 0xffff);
  LsRegion region = address == LS_KIT7_SETUP_BLOCK ? LS_REGION_SETUP : LS_REGION_ATTRIBUTES;
  guint8 record[2 + LS_KIT7_ATTRIBUTE_SIZE];
  guint8 *block = record + 2;

  if (put)
    ls_scan_hex_block (scan, block, LS_KIT7_ATTRIBUTE_SIZE);
  if (!open_card (self, scan))
    return;
  if (put)
    {
      ls_memory_put_data (ls_emulator_edit (&self->base), region, address, block,
                          LS_KIT7_ATTRIBUTE_SIZE);
      return;
    }

  ls_byte_write_word (record, address);
  if (!ls_memory_read (self->base.store, region, address, block, LS_KIT7_ATTRIBUTE_SIZE, 0)
      && !*get_option (self, LS_KIT7_VARY_UNWRITTEN_ZEROS))
    memset (record, address == LS_KIT7_SETUP_BLOCK ? 0xff : 0x00, sizeof record);
  ls_emulator_send (&self->base, record, sizeof record);
}

static void
run_show (LsKit7Emulator *self, LsScan *scan)
{
  guint8 what = ls_scan_byte (scan);
  guint sw = (what - LS_KIT7_SHOW_LEFT) & 1;
  LsAddress address = self->loops[sw].current;

  ls_scan_require (scan, what >= LS_KIT7_SHOW_LEFT && what <= LS_KIT7_SHOW_PREVIOUS_RIGHT);
  if (what <= LS_KIT7_SHOW_RIGHT)
    address = ls_scan_hex16 (scan, 0x0001, 0xffff);
  else
    address = (what <= LS_KIT7_SHOW_NEXT_RIGHT ? address + 1 : address - 1) & G_MAXUINT16;
  if (open_card (self, scan))
    ls_kit7_emulator_display (self, sw, address);
}

/* The OLED's own registers are not emulated: the bytes are taken, and change nothing. */
static void
run_direct (LsScan *scan)
{
  guint8 what = ls_scan_byte (scan);
  guint8 data[MAX_DIRECT_BYTES];

  ls_scan_require (scan, what == LS_KIT7_DIRECT_COMMAND || what == LS_KIT7_DIRECT_COMMAND_DARK
                             || what == LS_KIT7_DIRECT_DATA);
  ls_scan_hex_block (scan, data, ls_scan_hex8 (scan, 1, MAX_DIRECT_BYTES));
}

static void
plot (guint8 *image, int x, int y, guint16 color)
{

  if (x >= 0 && x < WIDTH && y < HEIGHT)
    ls_byte_write_word (image + 2 * (y * WIDTH + x), color);
}

static void
draw_text (LsKit7Emulator *self, LsScan *scan, guint sw)
{
  int count = ls_scan_hex8 (scan, 1, MAX_CHARACTERS);
  int top = ls_scan_hex8 (scan, 0, LAST_TEXT_ROW);
  int left = (int) ls_scan_hex8 (scan, 0, LAST_TEXT_COLUMN)
             - *get_option (self, LS_KIT7_VARY_PICTURE_COLUMN);
  guint8 text[MAX_CHARACTERS], image[LS_KIT7_IMAGE_SIZE];

  for (int i = 0; i < count; i++)
    {
      text[i] = ls_scan_byte (scan);
      ls_scan_require (scan, text[i] >= 0x20 && text[i] <= 0x7f);
    }
  if (!ls_scan_ok (scan))
    return;

  ls_emulator_read_pixels (&self->base, sw, image, sizeof image);
  for (int i = 0; i < count; i++, left += CHARACTER_WIDTH)
    {
      LsGlyphRows glyph = ls_glyphs_get (TRUE, text[i], 0);

      for (int y = 0; y < CHARACTER_HEIGHT; y++)
        for (int x = 0; x < CHARACTER_WIDTH; x++)
          plot (image, left + x, top + y,
                glyph.rows[y] << x & 0x80 ? self->ink_color : self->paper_color);
    }
  ls_emulator_write_pixels (&self->base, sw, image, sizeof image);
}

static void
draw_lines (LsKit7Emulator *self, LsScan *scan, guint sw)
{
  int count = ls_scan_hex8 (scan, 1, OLED_HEIGHT);
  int top = ls_scan_hex8 (scan, 0, OLED_HEIGHT - 1);
  guint8 image[LS_KIT7_IMAGE_SIZE];

  if (!ls_scan_ok (scan))
    return;
  ls_emulator_read_pixels (&self->base, sw, image, sizeof image);
  for (int y = top; y < top + count; y++)
    for (int x = 0; x < WIDTH; x++)
      plot (image, x, y, self->line_color);
  ls_emulator_write_pixels (&self->base, sw, image, sizeof image);
}

static void
run_draw (LsKit7Emulator *self, LsScan *scan)
{
  guint8 what = ls_scan_byte (scan);
  guint first, second;

  switch (what)
    {
    case LS_KIT7_DRAW_BRIGHTNESS:
      first = ls_scan_hex8 (scan, 0, LS_KIT7_MAX_BRIGHTNESS);
      ls_scan_hex8 (scan, 0, LS_KIT7_MAX_BRIGHTNESS); /* for a rocker, which these kits lack */
      if (ls_scan_ok (scan))
        self->brightness = first;
      break;
    case LS_KIT7_DRAW_LINE_COLOR:
      first = ls_scan_hex16 (scan, 0x0000, 0xffff);
      if (ls_scan_ok (scan))
        self->line_color = first;
      break;
    case LS_KIT7_DRAW_TEXT_COLORS:
      first = ls_scan_hex16 (scan, 0x0000, 0xffff);
      second = ls_scan_hex16 (scan, 0x0000, 0xffff);
      if (ls_scan_ok (scan))
        {
          self->paper_color = first;
          self->ink_color = second;
        }
      break;
    case LS_KIT7_DRAW_TEXT_LEFT:
    case LS_KIT7_DRAW_TEXT_RIGHT:
      draw_text (self, scan, what - LS_KIT7_DRAW_TEXT_LEFT);
      break;
    case LS_KIT7_DRAW_LINES_LEFT:
    case LS_KIT7_DRAW_LINES_RIGHT:
      draw_lines (self, scan, what - LS_KIT7_DRAW_LINES_LEFT);
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

void
ls_kit7_emulator_run_command (LsEmulator *emulator, LsScan *scan)
{
  LsKit7Emulator *self = LS_KIT7_EMULATOR (emulator);
  guint8 command = ls_scan_byte (scan);

  self->sends_done = command != LS_BYTE_PING && command != LS_BYTE_REBOOT;
  if (command >= LS_KIT7_PUT_IMAGE)
    self->running = FALSE;
  switch (command)
    {
    case LS_BYTE_PING:
      break;
    case LS_BYTE_REBOOT:
      ls_emulator_reboot (emulator, 0);
      break;
    case LS_KIT7_CONTROL:
      run_control (self, scan);
      break;
    case LS_KIT7_DRAW:
      ls_scan_require (scan, *get_option (self, LS_KIT7_VARY_FIRMWARE) >= LS_KIT7_NEW_FIRMWARE);
      run_draw (self, scan);
      break;
    case LS_KIT7_PUT_IMAGE:
      run_put_image (self, scan);
      break;
    case LS_KIT7_GET_IMAGE:
      run_get_image (self, scan);
      break;
    case LS_KIT7_PUT_ATTRIBUTE:
    case LS_KIT7_GET_ATTRIBUTE:
      run_attribute (self, scan, command == LS_KIT7_PUT_ATTRIBUTE);
      break;
    case LS_KIT7_SHOW:
      run_show (self, scan);
      break;
    case LS_KIT7_DIRECT:
      run_direct (scan);
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}
