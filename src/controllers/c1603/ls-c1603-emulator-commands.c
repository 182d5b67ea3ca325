/* The emulator's side of every command but 27. */
#include "controllers/c1603/ls-c1603-emulator.h"

static LsAddress
scan_address (LsScan *scan)
{
  return ls_scan_hex8 (scan, 0x01, 0xff);
}

/* Counted from 0. */
static guint
scan_switch (LsScan *scan)
{
  guint number = ls_scan_hex8 (scan, 1, LS_C1603_SWITCHES);

  return number > 0 ? number - 1 : 0;
}

static guint
get_block_length (LsC1603Emulator *self, LsC1603Variation keeps_it_long)
{
  return self->base.options[keeps_it_long] ? LS_C1603_SWITCHES : self->n_switches;
}

/* A block with a byte for each switch in use; those of the others stay as they are. */
static void
store_per_switch (LsC1603Emulator *self, LsScan *scan, LsRegion region, guint index)
{
  guint8 block[LS_C1603_SWITCHES];

  if (!ls_memory_read (self->base.store, region, index, block, sizeof block, 0)
      && region == LS_REGION_SETUP)
    for (guint sw = 0; sw < LS_C1603_SWITCHES; sw++)
      block[sw] = sw + 1;
  ls_scan_hex_block (scan, block,
                     get_block_length (self, region == LS_REGION_SETUP
                                                 ? LS_C1603_VARY_LONG_START
                                                 : LS_C1603_VARY_LONG_ATTRIBUTES));
  if (ls_scan_ok (scan))
    ls_memory_put_data (ls_emulator_edit (&self->base), region, index, block, sizeof block);
}

static void
store_string (LsC1603Emulator *self, LsScan *scan, LsRegion region, guint index)
{
  const guint8 *chunk = ls_scan_raw (scan, 1);
  gsize length = chunk != NULL ? *chunk & LS_C1603_STRING_LENGTH : 0;

  if (ls_scan_raw (scan, length) != NULL)
    ls_memory_put_data (ls_emulator_edit (&self->base), region, index, chunk, 1 + length);
}

static void
store_glyph (LsC1603Emulator *self, LsScan *scan, const LsFontSlot *slot, guint first_code)
{
  guint code = ls_scan_hex8 (scan, first_code, 0xff);
  const guint8 *rows = ls_scan_raw (scan, slot->height);

  if (rows != NULL)
    ls_memory_put_data (ls_emulator_edit (&self->base),
                        ls_pixels_get_font_region (self->base.controller, slot), code, rows,
                        slot->height);
}

static void
store_doubled (LsC1603Emulator *self, LsScan *scan, guint key, guint minimum, guint maximum)
{
  guint value = ls_scan_hex8 (scan, minimum, maximum);

  ls_scan_hex8 (scan, value, value);
  if (ls_scan_ok (scan))
    ls_memory_put_setup (ls_emulator_edit (&self->base), key, value);
}

static void
run_store (LsC1603Emulator *self, LsScan *scan)
{
  guint key = ls_scan_hex8 (scan, 0x00, 0xff);

  switch (key)
    {
    case LS_C1603_STORE_START:
      store_per_switch (self, scan, LS_REGION_SETUP, key);
      break;
    case LS_C1603_STORE_SWITCH_PRESS:
      store_string (self, scan, LS_REGION_SWITCH_PRESS, scan_switch (scan));
      break;
    case LS_C1603_STORE_SWITCH_RELEASE:
      store_string (self, scan, LS_REGION_SWITCH_RELEASE, scan_switch (scan));
      break;
    case LS_C1603_STORE_PAGE_PRESS:
      store_string (self, scan, LS_REGION_PAGE_PRESS, scan_address (scan));
      break;
    case LS_C1603_STORE_PAGE_RELEASE:
      store_string (self, scan, LS_REGION_PAGE_RELEASE, scan_address (scan));
      break;
    case LS_C1603_STORE_SMALL_GLYPH:
      store_glyph (self, scan, &self->base.controller->fonts[0], 0x01);
      break;
    case LS_C1603_STORE_LARGE_GLYPH:
      store_glyph (self, scan, &self->base.controller->fonts[1], 0x00);
      break;
    case LS_C1603_STORE_SWITCHES:
      store_doubled (self, scan, key, 1, LS_C1603_SWITCHES);
      break;
    case LS_C1603_STORE_BLINK_OFF:
    case LS_C1603_STORE_BLINK_RATIO:
      store_doubled (self, scan, key, 0x01, 0xff);
      break;
    case LS_C1603_STORE_ANIMATION_TIMER:
    case LS_C1603_STORE_ANIMATION_MULTIPLIER:
    case LS_C1603_STORE_PRESS_LIGHT:
    case LS_C1603_STORE_WATCHDOG:
    case LS_C1603_STORE_REPEAT:
    case LS_C1603_STORE_FLAG_A:
    case LS_C1603_STORE_FLAG_B:
    case LS_C1603_STORE_FLAG_C:
      store_doubled (self, scan, key, 0x00, 0xff);
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

static void
run_legend (LsC1603Emulator *self, LsScan *scan, gboolean put)
{
  LsAddress address = scan_address (scan);
  guint8 legend[LS_C1603_LEGEND_SIZE];

  if (put)
    ls_scan_hex_block (scan, legend, sizeof legend);
  if (!ls_scan_ok (scan))
    return;
  if (put && self->base.options[LS_C1603_VARY_DROPS_SPARE_BITS])
    for (guint end = LS_C1603_ROW_SIZE; end <= LS_C1603_IMAGE_SIZE; end += LS_C1603_ROW_SIZE)
      legend[end - 1] &= ~LS_C1603_ROW_SPARE;
  if (put)
    ls_memory_put_data (ls_emulator_edit (&self->base), LS_REGION_IMAGES, address, legend,
                        sizeof legend);
  else
    {
      ls_memory_read (self->base.store, LS_REGION_IMAGES, address, legend, sizeof legend, 0);
      ls_c1603_emulator_send (self, legend, sizeof legend);
    }
}

static void
run_get_attribute (LsC1603Emulator *self, LsScan *scan)
{
  guint8 block[LS_C1603_SWITCHES];

  ls_memory_read (self->base.store, LS_REGION_ATTRIBUTES, scan_address (scan), block, sizeof block,
                  0);
  if (ls_scan_ok (scan))
    ls_c1603_emulator_send_hex (self, block,
                                get_block_length (self, LS_C1603_VARY_LONG_ATTRIBUTES));
}

/* 2C to 2F: what all switches show, or one, is set or asked for. */
static void
run_live (LsC1603Emulator *self, LsScan *scan, LsC1603Command command)
{
  gboolean lights = command == LS_C1603_ALL_LIGHTS || command == LS_C1603_ONE_LIGHT;
  gboolean single = command == LS_C1603_ONE_LIGHT || command == LS_C1603_ONE_ADDRESS;
  guint8 direction = ls_scan_byte (scan);
  guint8 values[LS_C1603_SWITCHES];
  const guint8 *addresses =
      self->base.options[LS_C1603_VARY_STILL_ADDRESS] ? self->assigned : self->addresses;

  ls_scan_require (scan, direction == LS_C1603_SET || direction == LS_C1603_GET);

  guint first = single ? scan_switch (scan) : 0;
  guint count = single ? 1 : get_block_length (self, LS_C1603_VARY_LONG_LIVE);

  if (direction == LS_C1603_GET)
    {
      if (ls_scan_ok (scan))
        ls_c1603_emulator_send_hex (self, (lights ? self->lights : addresses) + first, count);
      return;
    }

  ls_scan_hex_block (scan, values, count);
  ls_scan_require (scan, command != LS_C1603_ONE_ADDRESS || values[0] != 0);
  for (guint i = 0; ls_scan_ok (scan) && i < count; i++)
    if (!lights)
      ls_c1603_emulator_assign (self, first + i, values[i]);
    else if (single || values[i] != 0)
      self->lights[first + i] = values[i];
}

void
ls_c1603_emulator_run_command (LsEmulator *emulator, LsScan *scan)
{
  LsC1603Emulator *self = LS_C1603_EMULATOR (emulator);
  guint8 command = ls_scan_byte (scan);

  switch (command)
    {
    case LS_BYTE_PING:
      break;
    case LS_BYTE_REBOOT:
      ls_emulator_reboot (emulator, emulator->options[LS_C1603_VARY_REBOOT_MS]);
      break;
    case LS_C1603_STORE:
      run_store (self, scan);
      break;
    case LS_C1603_RELOAD_LIGHTS:
      if (emulator->options[LS_C1603_VARY_RELOAD_REBOOTS])
        ls_emulator_reboot (emulator, emulator->options[LS_C1603_VARY_REBOOT_MS]);
      ls_c1603_emulator_reload_lights (self);
      break;
    case LS_C1603_OPTIONS:
      ls_c1603_emulator_enter_mode (self, LS_C1603_MODE_OPTIONS);
      break;
    case LS_C1603_DRAW:
      ls_c1603_emulator_run_draw (self, scan);
      break;
    case LS_C1603_PUT_LEGEND:
    case LS_C1603_GET_LEGEND:
      run_legend (self, scan, command == LS_C1603_PUT_LEGEND);
      break;
    case LS_C1603_PUT_ATTRIBUTE:
      store_per_switch (self, scan, LS_REGION_ATTRIBUTES, scan_address (scan));
      break;
    case LS_C1603_GET_ATTRIBUTE:
      run_get_attribute (self, scan);
      break;
    case LS_C1603_ALL_LIGHTS:
    case LS_C1603_ALL_ADDRESSES:
    case LS_C1603_ONE_ADDRESS:
    case LS_C1603_ONE_LIGHT:
      run_live (self, scan, command);
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

/* Returns whether @option is one of those that change Flag-A for the session. */
static gboolean
change_flag (LsC1603Emulator *self, guint8 option)
{
  static const struct
  {
    LsC1603Option on, off;
    LsC1603FlagA bit;
  } pairs[] = {
    { LS_C1603_OPTION_ATTRIBUTES_ON, LS_C1603_OPTION_ATTRIBUTES_OFF, LS_C1603_A_ATTRIBUTES },
    { LS_C1603_OPTION_RELEASES_ON, LS_C1603_OPTION_RELEASES_OFF, LS_C1603_A_REPORT_RELEASE },
    { LS_C1603_OPTION_BEEP_ON, LS_C1603_OPTION_BEEP_OFF, LS_C1603_A_BEEP },
    { LS_C1603_OPTION_PRESSES_ON, LS_C1603_OPTION_PRESSES_OFF, LS_C1603_A_REPORT_PRESS },
    { LS_C1603_OPTION_SWITCH_STRINGS_ON, LS_C1603_OPTION_SWITCH_STRINGS_OFF,
      LS_C1603_A_SWITCH_PRESS_STRINGS },
    { LS_C1603_OPTION_ADDRESSES_ON, LS_C1603_OPTION_ADDRESSES_OFF, LS_C1603_A_PRESS_ADDRESS },
    { LS_C1603_OPTION_PAGE_STRINGS_ON, LS_C1603_OPTION_PAGE_STRINGS_OFF,
      LS_C1603_A_PAGE_PRESS_STRINGS },
  };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (option == pairs[i].on || option == pairs[i].off)
      {
        LsC1603FlagA bit = pairs[i].bit == LS_C1603_A_PAGE_PRESS_STRINGS
                                   && self->base.options[LS_C1603_VARY_OPTIONS_BIT_5]
                               ? LS_C1603_A_ATTRIBUTES
                               : pairs[i].bit;

        self->flag_a = option == pairs[i].on ? self->flag_a | bit : self->flag_a & ~bit;
        return TRUE;
      }
  return FALSE;
}

/* The reserved options, and those for the beeper, which an emulator lacks. */
static gboolean
is_idle_option (guint8 option)
{
  static const guint8 idle[] = { 0x47, 0x48, 0x4b, 0x4c, 0x54, 0x55, 0x56, 0x57 };

  return memchr (idle, option, sizeof idle) != NULL || option == LS_C1603_OPTION_TOGGLE_BEEPER
         || option == LS_C1603_OPTION_BEEPER_OFF || option == LS_C1603_OPTION_BEEPER_ON;
}

static void
send_text (LsC1603Emulator *self, const char *text)
{
  ls_c1603_emulator_send (self, (const guint8 *) text, strlen (text));
}

static void
run_plain_option (LsC1603Emulator *self, guint8 option)
{
  static const guint8 test_lights[] = { 0x11, 0x22, 0x33, 0x00 };
  LsMemory *store = self->base.store;

  switch (option)
    {
    case LS_C1603_OPTION_GET_UNIT_ID:
      ls_c1603_emulator_send_byte (self, ls_c1603_get_setup (store, LS_C1603_SETUP_UNIT_ID));
      break;
    case LS_C1603_OPTION_SET_UNIT_ID:
      ls_c1603_emulator_enter_mode (self, LS_C1603_MODE_UNIT_ID);
      break;
    case LS_C1603_OPTION_RED:
    case LS_C1603_OPTION_GREEN:
    case LS_C1603_OPTION_AMBER:
    case LS_C1603_OPTION_DARK:
      memset (self->lights, test_lights[option - LS_C1603_OPTION_RED], sizeof self->lights);
      break;
    case LS_C1603_OPTION_BRIGHTER:
    case LS_C1603_OPTION_DIMMER:
      ls_c1603_emulator_step_brightness (self, option == LS_C1603_OPTION_BRIGHTER ? 1 : -1);
      break;
    case LS_C1603_OPTION_TOGGLE_BEEP:
      self->flag_a ^= LS_C1603_A_BEEP;
      break;
    case LS_C1603_OPTION_FACTORY_RESET:
      self->resets_at_boot = TRUE;
      break;
    case LS_C1603_OPTION_VERSION:
      if (self->base.options[LS_C1603_VARY_NO_VERSION])
        ls_c1603_emulator_finish (self, FALSE);
      else
        send_text (self, self->base.options[LS_C1603_VARY_OLD_NAME] ? " (C1601 -A V1.0 )"
                                                                    : " (C1603 -A V1.4 )");
      break;
    case LS_C1603_OPTION_SERIAL:
      self->chosen_rate = ls_c1603_get_setup (store, LS_C1603_SETUP_BAUD);
      ls_c1603_emulator_enter_mode (self, LS_C1603_MODE_SERIAL);
      break;
    default:
      if (!change_flag (self, option) && !is_idle_option (option))
        ls_c1603_emulator_finish (self, FALSE);
    }
}

static void
run_serial_option (LsC1603Emulator *self, guint8 option)
{
  static const char *const rates[] = { " 9600", "19200", "57600" };

  if (option >= LS_C1603_SERIAL_9600 && option <= LS_C1603_SERIAL_57600)
    self->chosen_rate = option;
  else if (option == LS_C1603_SERIAL_GET)
    send_text (self, rates[self->chosen_rate - LS_C1603_SERIAL_9600]);
  else
    {
      if (option == LS_C1603_SERIAL_WRITE)
        ls_memory_put_setup (ls_emulator_edit (&self->base), LS_C1603_SETUP_BAUD,
                             self->chosen_rate);
      ls_c1603_emulator_finish (self, option == LS_C1603_SERIAL_WRITE);
    }
}

void
ls_c1603_emulator_run_option (LsC1603Emulator *self, guint8 byte)
{
  LsC1603Mode mode = self->mode;

  ls_c1603_emulator_enter_mode (self, mode == LS_C1603_MODE_UNIT_ID ? LS_C1603_MODE_OPTIONS : mode);
  if (mode == LS_C1603_MODE_UNIT_ID)
    {
      if (!self->base.options[LS_C1603_VARY_FIXED_UNIT_ID])
        ls_memory_put_setup (ls_emulator_edit (&self->base), LS_C1603_SETUP_UNIT_ID, byte);
    }
  else if (byte == LS_C1603_OPTION_EXIT || byte == LS_C1603_OPTION_ESCAPE)
    ls_c1603_emulator_finish (self, TRUE);
  else if (mode == LS_C1603_MODE_SERIAL)
    run_serial_option (self, byte);
  else
    run_plain_option (self, byte);
}
