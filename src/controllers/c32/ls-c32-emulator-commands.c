/* The emulator's side of the command lists. */
#include "base/ls-color.h"
#include "controllers/c32/ls-c32-emulator.h"
#include "device/ls-glyphs.h"

/* How long a text command waits to see whether too many characters follow. */
#define TEXT_SETTLE_MS 2
/* Regions other than the images take this share of the time to erase. */
#define SMALL_REGION_DIVISOR 10
#define PROMISED_ADDRESSES 16000
#define STOP_KEY "\x2a"

/* The font number of the text commands. */
#define FONT_LARGE 1
#define FONT_USER 2

static void
refuse (LsC32Emulator *self, LsScan *scan, LsRefusal fault)
{
  if (ls_scan_ok (scan))
    self->fault = fault;
  ls_scan_require (scan, FALSE);
}

static void
scan_key (LsC32Emulator *self, LsScan *scan, const char *key)
{
  if (!ls_scan_ok (scan))
    return;
  ls_scan_literal (scan, key);
  if (scan->state == LS_SCAN_BAD)
    self->fault = LS_REFUSAL_COMMAND;
}

static guint
scan_switch (LsScan *scan)
{
  return ls_scan_hex8 (scan, 0, LS_C32_SWITCHES - 1);
}

static LsAddress
get_last (LsC32Emulator *self, LsAddress listed)
{
  return self->base.options[LS_C32_VARY_ALL_ADDRESSES] ? PROMISED_ADDRESSES : listed;
}

static int
get_firmware (LsC32Emulator *self)
{
  if (self->base.options[LS_C32_VARY_FIRMWARE] != 0)
    return self->base.options[LS_C32_VARY_FIRMWARE];
  return ls_c32_emulator_is_c3201 (self) ? 25 : 4;
}

static gboolean
is_older_than (LsC32Emulator *self, LsC32Firmware firmware)
{
  return !ls_c32_emulator_is_c3201 (self) && get_firmware (self) < (int) (firmware & G_MAXUINT16);
}

static void
scan_data (LsC32Emulator *self, LsScan *scan, guint8 *data, gsize length)
{
  if (ls_scan_ok (scan))
    {
      ls_c32_emulator_acknowledge (self);
      scan->patience = LS_MS (LS_C32_DATA_TIMEOUT_MS);
    }
  ls_scan_hex_block (scan, data, length);
}

/* NOR flash: a write only clears bits. */
static void
program (LsC32Emulator *self, LsRegion region, guint index, const guint8 *data, gsize length)
{
  guint8 chunk[LS_C32_MAX_IMAGE_SIZE];

  ls_memory_read (self->base.store, region, index, chunk, length, LS_C32_ERASED);
  for (gsize i = 0; i < length; i++)
    chunk[i] &= data[i];
  ls_memory_put_data (ls_emulator_edit (&self->base), region, index, chunk, length);
}

static void
run_erase (LsC32Emulator *self, LsScan *scan)
{
  static const struct
  {
    LsC32Erase code;
    LsRegion region;
  } regions[] = {
    { LS_C32_ERASE_IMAGES, LS_REGION_IMAGES },
    { LS_C32_ERASE_LIGHTS, LS_REGION_BACKLIGHTS },
    { LS_C32_ERASE_ATTRIBUTES, LS_REGION_ATTRIBUTES },
    { LS_C32_ERASE_SMALL_FONT, LS_REGION_SMALL_FONT },
    { LS_C32_ERASE_LARGE_FONT, LS_REGION_LARGE_FONT },
  };
  gint64 duration = -1;

  scan_key (self, scan, LS_C32_ERASE_KEY);

  guint8 code = ls_scan_has_more (scan) ? ls_scan_byte (scan) : LS_C32_ERASE_ALL;
  for (guint i = 0; ls_scan_ok (scan) && i < G_N_ELEMENTS (regions); i++)
    if (code == LS_C32_ERASE_ALL || code == regions[i].code)
      {
        gint64 own = LS_MS (self->base.options[LS_C32_VARY_ERASE_MS])
                     / (regions[i].region == LS_REGION_IMAGES ? 1 : SMALL_REGION_DIVISOR);

        if (regions[i].region == LS_REGION_IMAGES && is_older_than (self, LS_C32G1_WHOLE_ERASE))
          ls_memory_put (ls_emulator_edit (&self->base), LS_REGION_IMAGES, 1, NULL);
        else
          ls_memory_clear_region (ls_emulator_edit (&self->base), regions[i].region);
        duration = MAX (duration, own);
      }
  if (duration >= 0)
    ls_c32_emulator_begin_erase (self, duration);
  else
    refuse (self, scan, LS_REFUSAL_COMMAND);
}

static void
run_reload (LsC32Emulator *self, LsScan *scan)
{
  guint8 what = ls_scan_byte (scan);

  if (what != LS_C32_RELOAD_IMAGES && what != LS_C32_RELOAD_LIGHTS)
    refuse (self, scan, LS_REFUSAL_COMMAND);
  for (guint sw = 0; ls_scan_ok (scan) && sw < LS_C32_SWITCHES; sw++)
    (what == LS_C32_RELOAD_IMAGES ? ls_c32_emulator_load_image
                                  : ls_c32_emulator_load_light) (self, sw, sw + 1);
}

static void
run_query (LsC32Emulator *self, LsScan *scan)
{
  if (!ls_scan_has_more (scan))
    {
      g_autofree char *version =
          g_strdup_printf ("%sv0001.%04d", self->base.controller->name, get_firmware (self));

      self->sends_done = self->base.options[LS_C32_VARY_VERSION_DONE];
      if (ls_scan_ok (scan))
        ls_emulator_send (&self->base, (const guint8 *) version, LS_C32_VERSION_LENGTH);
      return;
    }

  guint8 what = ls_scan_byte (scan);
  if (what == LS_C32_QUERY_STOP)
    scan_key (self, scan, STOP_KEY);
  else if (what != LS_C32_QUERY_ADDRESSES && what != LS_C32_QUERY_LIGHTS)
    refuse (self, scan, LS_REFUSAL_COMMAND);
  else
    for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
      if (what == LS_C32_QUERY_ADDRESSES)
        ls_c32_emulator_send_hex (self, self->addresses[sw], 4);
      else
        ls_c32_emulator_send_hex (self, self->codes[sw], 2);
}

static void
run_glyph (LsC32Emulator *self, LsScan *scan, const LsFontSlot *slot)
{
  guint8 code = ls_scan_byte (scan);

  ls_scan_require (scan, code >= slot->first_code && code <= slot->last_code);

  const guint8 *rows = ls_scan_raw (scan, slot->height);
  if (rows != NULL)
    program (self, ls_pixels_get_font_region (self->base.controller, slot), code, rows,
             slot->height);
}

static LsGlyphRows
get_glyph (LsC32Emulator *self, guint font, guint8 code)
{
  gboolean large = font & FONT_LARGE;
  const LsFontSlot *slot = &self->base.controller->fonts[large];
  LsGlyphRows glyph = { 0 };

  if ((font & FONT_USER) == 0)
    return ls_glyphs_get (large, code, large ? 1 : 0);
  ls_memory_read (self->base.store, ls_pixels_get_font_region (self->base.controller, slot), code,
                  glyph.rows, slot->height, LS_C32_ERASED);
  for (int y = 0; y < slot->height; y++)
    glyph.rows[y] <<= 7 - slot->first_bit;
  return glyph;
}

static void
run_text (LsC32Emulator *self, LsScan *scan, LsC32Subcommand form)
{
  const LsController *controller = self->base.controller;
  guint font = ls_scan_hex8 (scan, 0, FONT_USER | FONT_LARGE);
  gboolean large = font & FONT_LARGE;
  guint columns =
      ls_controller_get_main_display (controller)->width / ls_glyphs_get_box (large, 0, 0).width;
  guint rows =
      ls_controller_get_main_display (controller)->height / ls_glyphs_get_box (large, 0, 0).height;
  guint first = scan_switch (scan), last = first;
  guint first_row = 0, count = columns * rows;

  if (form == LS_C32_DISPLAY_TEXT_RANGE)
    last = ls_scan_hex8 (scan, first, LS_C32_SWITCHES - 1);
  if (form == LS_C32_DISPLAY_TEXT_ROW)
    {
      first_row = ls_scan_hex8 (scan, 0, rows - 1);
      count = ls_scan_hex8 (scan, 1, columns);
    }

  const guint8 *text = ls_scan_raw (scan, count * (last - first + 1));
  if (text == NULL)
    return;
  scan->patience = LS_MS (TEXT_SETTLE_MS);
  if (ls_scan_has_more (scan))
    refuse (self, scan, LS_REFUSAL_TOO_MUCH);

  for (guint sw = first; ls_scan_ok (scan) && sw <= last; sw++)
    {
      guint8 image[LS_C32_MAX_IMAGE_SIZE] = { 0 };

      if (form == LS_C32_DISPLAY_TEXT_ROW)
        ls_emulator_read_pixels (&self->base, sw, image, sizeof image);
      for (guint i = 0; i < count; i++)
        ls_glyphs_draw (image, ls_controller_get_main_display (controller),
                        ls_glyphs_get_box (large, i % columns, first_row + i / columns),
                        get_glyph (self, font, *text++), FALSE);
      ls_emulator_write_pixels (&self->base, sw, image, sizeof image);
    }
}

static void
run_display (LsC32Emulator *self, LsScan *scan)
{
  guint8 what = ls_scan_byte (scan);
  gboolean c3201 = ls_c32_emulator_is_c3201 (self);

  if ((what == LS_C32_DISPLAY_SMALL_GLYPH || what == LS_C32_DISPLAY_LARGE_GLYPH)
      && !is_older_than (self, LS_C32G1_USER_FONTS))
    run_glyph (self, scan, &self->base.controller->fonts[what == LS_C32_DISPLAY_LARGE_GLYPH]);
  else if (what == LS_C32_DISPLAY_TEXT_ROW || what == LS_C32_DISPLAY_TEXT
           || (c3201 && what == LS_C32_DISPLAY_TEXT_RANGE))
    run_text (self, scan, what);
  else if (what == LS_C32_DISPLAY_BRIGHTNESS)
    {
      guint level = ls_scan_hex8 (scan, 0, c3201 ? LS_C32_MAX_BRIGHTNESS : 0xff);

      if (ls_scan_ok (scan))
        self->brightness = level & LS_C32_MAX_BRIGHTNESS;
    }
  else if (c3201 && what == LS_C32_DISPLAY_BLINK)
    {
      guint8 times[LS_C32_BLINK_SIZE];

      ls_scan_hex_block (scan, times, sizeof times);
      if (ls_scan_ok (scan))
        ls_c32_emulator_set_blink (self, times);
    }
  else
    refuse (self, scan, LS_REFUSAL_COMMAND);
}

static void
run_save (LsC32Emulator *self, LsScan *scan, LsRegion region, LsAddress last, gsize length)
{
  LsAddress address = ls_scan_hex16 (scan, 1, get_last (self, last));
  guint8 data[LS_C32_MAX_IMAGE_SIZE];

  scan_data (self, scan, data, length);
  if (ls_scan_ok (scan))
    program (self, region, address, data, length);
}

static void
run_live_image (LsC32Emulator *self, LsScan *scan)
{
  gsize size = ls_pixels_get_size (ls_controller_get_main_display (self->base.controller));
  guint8 image[LS_C32_MAX_IMAGE_SIZE];

  scan_key (self, scan, LS_C32_LIVE_KEY);

  guint sw = scan_switch (scan);
  scan_data (self, scan, image, size);
  if (ls_scan_ok (scan))
    ls_emulator_write_pixels (&self->base, sw, image, size);
}

static void
run_save_lights (LsC32Emulator *self, LsScan *scan)
{
  LsAddress first = ls_scan_hex16 (scan, 1, get_last (self, LS_C32_MAX_ADDRESS));
  guint8 codes[LS_C32_MAX_LIGHTS];
  gsize count = LS_C32_MAX_LIGHTS;

  if (scan->ended && ls_scan_ok (scan))
    count = MAX ((scan->length - scan->position + 1) / 2, 1);
  ls_scan_hex_block (scan, codes, count);
  if (first + count - 1 > get_last (self, LS_C32_MAX_ADDRESS))
    refuse (self, scan, LS_REFUSAL_TOO_MUCH);
  for (gsize i = 0; ls_scan_ok (scan) && i < count; i++)
    program (self, LS_REGION_BACKLIGHTS, first + i, &codes[i], 1);
}

static void
run_set (LsC32Emulator *self, LsScan *scan)
{
  guint8 what = ls_scan_byte (scan);
  guint8 value[3];

  if (what != LS_C32_SET_ADDRESS && what != LS_C32_SET_LIGHT
      && (what != LS_C32_SET_RGB || ls_c32_emulator_is_c3201 (self)))
    refuse (self, scan, LS_REFUSAL_COMMAND);

  guint sw = scan_switch (scan);
  LsAddress address =
      what == LS_C32_SET_ADDRESS ? ls_scan_hex16 (scan, 1, get_last (self, LS_C32_MAX_ADDRESS)) : 0;

  if (what != LS_C32_SET_ADDRESS)
    ls_scan_hex_block (scan, value, what == LS_C32_SET_RGB ? 3 : 1);
  if (!ls_scan_ok (scan))
    return;
  if (what == LS_C32_SET_ADDRESS && self->base.options[LS_C32_VARY_SHOW_LIGHTS])
    ls_c32_emulator_load_light (self, sw, address);
  if (what == LS_C32_SET_ADDRESS)
    ls_c32_emulator_load_image (self, sw, address);
  else if (what == LS_C32_SET_LIGHT)
    ls_c32_emulator_set_light (self, sw, value[0]);
  else
    {
      /* Each channel has seven bits, in the high ones. */
      LsColor color = ls_color_rgb (value[0], value[1], value[2]) & 0xfefefe;

      self->lights[sw] = LS_LIGHT_STEADY (color | (color >> 7 & 0x010101));
      self->codes[sw] = self->base.controller->encode_light (self->lights[sw]);
    }
}

void
ls_c32_emulator_run_command (LsEmulator *emulator, LsScan *scan)
{
  LsC32Emulator *self = LS_C32_EMULATOR (emulator);
  guint8 command = ls_scan_byte (scan);

  scan->patience = LS_MS (emulator->options[LS_C32_VARY_GAP_MS]);
  self->fault = LS_REFUSAL_DATA;
  self->sends_done = command != LS_BYTE_PING && command != LS_BYTE_REBOOT;
  switch (command)
    {
    case LS_BYTE_PING:
      break;
    case LS_BYTE_REBOOT:
      emulator->n_drops += emulator->options[LS_C32_VARY_REBOOT_DROPS_USB];
      ls_emulator_reboot (emulator, emulator->options[LS_C32_VARY_REBOOT_MS]);
      break;
    case LS_C32_ERASE:
      run_erase (self, scan);
      break;
    case LS_C32_RELOAD:
      run_reload (self, scan);
      break;
    case LS_C32_QUERY:
      run_query (self, scan);
      break;
    case LS_C32_DISPLAY:
      run_display (self, scan);
      break;
    case LS_C32_SAVE_IMAGE:
      scan_key (self, scan, (const char[]){ LS_C32_SAVE_IMAGE_FLASH, '\0' });
      run_save (self, scan, LS_REGION_IMAGES, LS_C32_MAX_ADDRESS,
                ls_pixels_get_size (ls_controller_get_main_display (emulator->controller)));
      break;
    case LS_C32_LIVE_IMAGE:
      run_live_image (self, scan);
      break;
    case LS_C32_SAVE_ATTRIBUTE:
      run_save (self, scan, LS_REGION_ATTRIBUTES, LS_C32_MAX_ATTRIBUTE, LS_C32_ATTRIBUTE_SIZE);
      break;
    case LS_C32_SAVE_LIGHTS:
      run_save_lights (self, scan);
      break;
    case LS_C32_SET:
      run_set (self, scan);
      break;
    default: /* the bootloader too, which is not emulated */
      refuse (self, scan, LS_REFUSAL_COMMAND);
    }
}
