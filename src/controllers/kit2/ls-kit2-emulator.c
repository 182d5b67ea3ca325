#include "base/ls-color.h"
#include "controllers/kit2/ls-kit2-private.h"
#include "device/ls-emulator-protected.h"
#include "device/ls-glyphs.h"
#include "protocol/ls-plan.h"

#define FACTORY_ADDRESS 3
#define FACTORY_FACTOR 0x10

typedef enum
{
  VARY_BAUD,
  VARY_SHORT_BLOCKS,
  VARY_REBOOT_MS,
  VARY_SHORT_ATTRIBUTES,
  VARY_SWAPPED_LAMPS,
  VARY_SHOW_KEEPS_TIMER,
  VARY_TIMER_REPEATS,
  VARY_BLINK_MS,
  VARY_BRIGHTNESS_LEVELS,
  VARY_FIRMWARE,
} Variation;

static const LsEmulatorOption options[] = {
  [VARY_BAUD] = { "baud", N_ ("The rate that it runs at"), 9600, 1200, 115200 },
  [VARY_SHORT_BLOCKS] = { "short-blocks",
                          N_ ("Take legends of 121 bytes and attributes of 6, not 125 and 16"), 0,
                          0, 1 },
  [VARY_REBOOT_MS] = LS_REBOOT_OPTION (100),
  [VARY_SHORT_ATTRIBUTES] = { "short-attributes",
                              N_ ("Take attributes of 6 bytes, whatever the length of a legend"), 0,
                              0, 1 },
  [VARY_SWAPPED_LAMPS] = { "swapped-lamps", N_ ("Have lamp 1 green and lamp 2 red"), 0, 0, 1 },
  [VARY_SHOW_KEEPS_TIMER] = { "show-keeps-timer",
                              N_ ("Leave the timer alone when the host shows an address"), 0, 0,
                              1 },
  [VARY_TIMER_REPEATS] = { "timer-repeats",
                           N_ ("Run the timer again where it leaves switch 1 alone"), 0, 0, 1 },
  [VARY_BLINK_MS] = { "blink-ms", N_ ("How long each half of a blink takes, in milliseconds"), 500,
                      50, 5000 },
  [VARY_BRIGHTNESS_LEVELS] = LS_LEVELS_OPTION,
  [VARY_FIRMWARE] = { "firmware",
                      N_ ("The firmware version; 10 lights switch 2 wrongly after text"), 11, 10,
                      11 },
  { NULL },
};

G_DECLARE_FINAL_TYPE (LsKit2Emulator, ls_kit2_emulator, LS, KIT2_EMULATOR, LsEmulator)

struct _LsKit2Emulator
{
  LsEmulator base;

  /* What each switch has in RAM, its pixels apart. */
  LsAddress addresses[LS_KIT2_SWITCHES];
  LsEntry entries[LS_KIT2_SWITCHES];

  gint64 timer_due;
  gint64 boot_time;
  int brightness;
};

G_DEFINE_FINAL_TYPE (LsKit2Emulator, ls_kit2_emulator, LS_TYPE_EMULATOR)

#define SELF(emulator) ((LsKit2Emulator *) (emulator))

static guint8
get_firmware (LsEmulator *emulator)
{
  return emulator->options[VARY_FIRMWARE] / 10 << 4 | emulator->options[VARY_FIRMWARE] % 10;
}

/* 0 where the timer is off. */
static gint64
get_duration (const LsEntry *entry)
{
  return (gint64) LS_KIT2_TIMER_UNIT_US * entry->factors[0]
         * (entry->factors[1] != 0 ? entry->factors[1] : 256);
}

static void
show (LsEmulator *emulator, guint sw, LsAddress address)
{
  LsKit2Emulator *self = SELF (emulator);

  self->addresses[sw] = address;
  ls_entry_peek (emulator->store, address, &self->entries[sw]);
  ls_emulator_set_pixels (emulator, sw, ls_memory_get (emulator->store, LS_REGION_IMAGES, address));
  if (sw == 0)
    {
      gint64 duration = get_duration (&self->entries[sw]);

      self->timer_due = duration != 0 ? emulator->now + duration : LS_TIME_NEVER;
    }
}

/* Takes them by value, because showing one replaces the entry that they came from. */
static void
show_both (LsEmulator *emulator, LsAddress left, LsAddress right)
{
  ls_emulator_show (emulator, 0, left);
  ls_emulator_show (emulator, 1, right);
}

static void
leave_factory (LsEmulator *emulator)
{
  static const char *const texts[] = { "LED\nDOWN", "LED\nUP", "Blank\nFont\nMemory" };

  for (LsAddress address = 1; address <= G_N_ELEMENTS (texts); address++)
    {
      g_auto (LsEntry) entry = {
        .image = ls_glyphs_new_legend (ls_controller_get_main_display (emulator->controller),
                                       texts[address - 1]),
        .has_light = TRUE,
        .light = LS_KIT2_LIGHT_RED,
        .has_attribute = TRUE,
      };

      if (address == LS_KIT2_DIMMER_ADDRESS)
        {
          entry.timer[0] = entry.timer[1] = FACTORY_ADDRESS;
          entry.factors[0] = entry.factors[1] = FACTORY_FACTOR;
        }
      ls_entry_put (ls_emulator_edit (emulator), address, &entry);
    }
}

static void
boot (LsEmulator *emulator, gboolean ready)
{
  LsAddress start[LS_MAX_SWITCHES] = { LS_KIT2_DIMMER_ADDRESS, LS_KIT2_BRIGHTER_ADDRESS };

  /* On a new kit, the brightness screen is all there is to see. */
  if (ready && emulator->compiled != NULL)
    ls_entry_get_start (emulator->store, start);
  SELF (emulator)->brightness = emulator->options[VARY_BRIGHTNESS_LEVELS] - 1;
  SELF (emulator)->boot_time = emulator->now;
  show_both (emulator, start[0], start[1]);
}

static gboolean
sets_brightness (guint sw, LsAddress address)
{
  return address == (sw == 0 ? LS_KIT2_DIMMER_ADDRESS : LS_KIT2_BRIGHTER_ADDRESS);
}

static void
switch_changed (LsEmulator *emulator, guint sw, gboolean down)
{
  LsKit2Emulator *self = SELF (emulator);

  ls_emulator_send_byte (emulator, (down ? LS_BYTE_PRESS : LS_BYTE_RELEASE) + sw + 1);
  if (!down)
    return;
  if (sets_brightness (sw, self->addresses[sw]))
    self->brightness = CLAMP (self->brightness + (sw == 0 ? -1 : 1), 0,
                              emulator->options[VARY_BRIGHTNESS_LEVELS] - 1);
  else
    show_both (emulator, self->entries[sw].press[0], self->entries[sw].press[1]);
}

static gint64
get_deadline (LsEmulator *emulator)
{
  return SELF (emulator)->timer_due;
}

static void
wake (LsEmulator *emulator)
{
  LsKit2Emulator *self = SELF (emulator);

  if (self->timer_due > emulator->now)
    return;
  self->timer_due = emulator->options[VARY_TIMER_REPEATS] && get_duration (&self->entries[0]) != 0
                        ? emulator->now + get_duration (&self->entries[0])
                        : LS_TIME_NEVER;
  ls_emulator_send_byte (emulator, LS_KIT2_TIMER_REPORT);
  show_both (emulator, self->entries[0].timer[0], self->entries[0].timer[1]);
}

/* To the controller every step of a chain is an action, so only the origins tell where a page's
 * commands end. */
static void
probe_timer (LsEmulator *emulator, LsAddress address, LsAddress *targets, guint *delay_ms)
{
  LsMemory *origins = emulator->compiled != NULL ? emulator->compiled : emulator->store;
  int page = ls_memory_get_origin (origins, address).page;
  gint64 delay = 0;
  LsEntry entry;

  for (;; address++)
    {
      ls_entry_peek (emulator->store, address, &entry);
      if (get_duration (&entry) == 0)
        return;
      delay += get_duration (&entry);
      if (page < 0 || entry.timer[0] != address + 1
          || ls_memory_get_origin (origins, address + 1).page != page)
        break;
    }

  if (page < 0 || ls_memory_get_origin (origins, entry.timer[0]).page != page)
    targets[0] = entry.timer[0];
  targets[1] = entry.timer[1];
  *delay_ms = (delay + LS_MS (1) - 1) / LS_MS (1);
}

static void
probe (LsEmulator *emulator, guint sw, LsAddress address, LsTrigger trigger, LsAddress *targets,
       guint *delay_ms)
{
  LsEntry entry;

  if (trigger == LS_TRIGGER_TIMER && sw == 0)
    probe_timer (emulator, address, targets, delay_ms);
  else if (trigger == LS_TRIGGER_PRESS && !sets_brightness (sw, address))
    {
      ls_entry_peek (emulator->store, address, &entry);
      memcpy (targets, entry.press, sizeof entry.press);
    }
}

static void
run_put (LsEmulator *emulator, LsScan *scan, LsRegion region, gsize length, gsize long_length)
{
  LsAddress address = ls_scan_hex8 (scan, 0x01, 0xff);
  guint8 block[LS_KIT2_LONG_LEGEND_SIZE];

  gboolean is_short =
      emulator->options[VARY_SHORT_BLOCKS]
      || (region == LS_REGION_ATTRIBUTES && emulator->options[VARY_SHORT_ATTRIBUTES]);
  ls_scan_hex_block (scan, block, is_short ? length : long_length);
  if (ls_scan_ok (scan))
    ls_memory_put_data (ls_emulator_edit (emulator), region, address, block, length);
}

static void
run_set_both (LsEmulator *emulator, LsScan *scan, LsKit2Command command)
{
  guint8 values[LS_KIT2_SWITCHES];
  gint64 timer_due = SELF (emulator)->timer_due;

  ls_scan_require (scan, ls_scan_byte (scan) == LS_KIT2_BOTH);
  ls_scan_hex_block (scan, values, sizeof values);
  for (guint sw = 0; ls_scan_ok (scan) && sw < LS_KIT2_SWITCHES; sw++)
    if (command == LS_KIT2_SET_LIGHTS)
      SELF (emulator)->entries[sw].light = values[sw];
    else
      ls_emulator_show (emulator, sw, values[sw]);
  if (emulator->options[VARY_SHOW_KEEPS_TIMER])
    SELF (emulator)->timer_due = timer_due;
}

static void
run_text (LsEmulator *emulator, LsScan *scan, gboolean large)
{
  const LsController *controller = emulator->controller;
  int columns =
      ls_controller_get_main_display (controller)->width / ls_glyphs_get_box (large, 0, 0).width;
  int count = columns
              * (ls_controller_get_main_display (controller)->height
                 / ls_glyphs_get_box (large, 0, 0).height);
  guint code = ls_scan_hex8 (scan, 0x00, 0xff);
  const guint8 *text = ls_scan_raw (scan, count);
  guint sw = (code & LS_KIT2_LIGHT_SECOND_SWITCH) != 0;
  guint8 image[LS_KIT2_IMAGE_SIZE] = { 0 };

  ls_scan_require (scan, ls_scan_byte (scan) == LS_KIT2_TEXT_END);
  if (!ls_scan_ok (scan))
    return;
  for (int i = 0; i < count; i++)
    ls_glyphs_draw (image, ls_controller_get_main_display (controller),
                    ls_glyphs_get_box (large, i % columns, i / columns),
                    ls_glyphs_get (large, text[i], 1), FALSE);
  ls_emulator_write_pixels (emulator, sw, image, sizeof image);
  if (sw == 0 || get_firmware (emulator) >= LS_KIT2_TEXT_LIGHT_FIRMWARE)
    SELF (emulator)->entries[sw].light = code & ~LS_KIT2_LIGHT_SECOND_SWITCH;
}

static void
run_save (LsEmulator *emulator, LsScan *scan, guint sw)
{
  LsAddress address = ls_scan_hex8 (scan, 0x01, 0xff);
  guint8 legend[LS_KIT2_LEGEND_SIZE];

  ls_emulator_read_pixels (emulator, sw, legend, LS_KIT2_IMAGE_SIZE);
  legend[LS_KIT2_IMAGE_SIZE] = SELF (emulator)->entries[sw].light;
  if (ls_scan_ok (scan))
    ls_memory_put_data (ls_emulator_edit (emulator), LS_REGION_IMAGES, address, legend,
                        sizeof legend);
}

/* One that starts with a memory has the version that its download would have left. */
static guint8
get_data_version (LsEmulator *emulator)
{
  return ls_memory_get_setup (emulator->store, LS_KIT2_SETUP_DATA_VERSION,
                              emulator->compiled != NULL ? ls_plan_checksum (emulator->compiled)
                                                         : 0);
}

static void
run_service (LsEmulator *emulator, LsScan *scan)
{
  guint8 service = ls_scan_byte (scan);
  guint8 version;

  switch (service)
    {
    case LS_KIT2_SERVICE_SAVE_1:
    case LS_KIT2_SERVICE_SAVE_2:
      run_save (emulator, scan, service - LS_KIT2_SERVICE_SAVE_1);
      break;
    case LS_KIT2_SERVICE_PUT_DATA_VERSION:
      version = ls_scan_hex8 (scan, 0x00, 0xff);
      if (ls_scan_ok (scan))
        ls_memory_put_setup (ls_emulator_edit (emulator), LS_KIT2_SETUP_DATA_VERSION, version);
      break;
    case LS_KIT2_SERVICE_GET_DATA_VERSION:
      ls_emulator_send_byte (emulator, get_data_version (emulator));
      break;
    case LS_KIT2_SERVICE_LARGE_TEXT:
    case LS_KIT2_SERVICE_SMALL_TEXT:
      run_text (emulator, scan, service == LS_KIT2_SERVICE_LARGE_TEXT);
      break;
    case LS_KIT2_SERVICE_GET_FIRMWARE:
      ls_emulator_send_byte (emulator, get_firmware (emulator));
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

static void
run_command (LsEmulator *emulator, LsScan *scan)
{
  guint8 command = ls_scan_byte (scan);

  switch (command)
    {
    case LS_BYTE_PING:
      break;
    case LS_BYTE_REBOOT:
      ls_emulator_reboot (emulator, emulator->options[VARY_REBOOT_MS]);
      break;
    case LS_KIT2_SERVICE:
      run_service (emulator, scan);
      break;
    case LS_KIT2_PUT_LEGEND:
      run_put (emulator, scan, LS_REGION_IMAGES, LS_KIT2_LEGEND_SIZE, LS_KIT2_LONG_LEGEND_SIZE);
      break;
    case LS_KIT2_PUT_ATTRIBUTE:
      run_put (emulator, scan, LS_REGION_ATTRIBUTES, LS_KIT2_ATTRIBUTE_SIZE,
               LS_KIT2_LONG_ATTRIBUTE_SIZE);
      break;
    case LS_KIT2_SET_LIGHTS:
    case LS_KIT2_SET_ADDRESSES:
      run_set_both (emulator, scan, command);
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

static void
begin_command (LsEmulator *emulator, guint8 command)
{
  ls_emulator_send_byte (emulator, LS_BYTE_ACK);
}

static void
end_command (LsEmulator *emulator, const LsScan *scan)
{
  if (scan->length > 1 || !ls_scan_ok (scan))
    ls_emulator_send_byte (emulator, ls_scan_ok (scan) ? LS_BYTE_DONE : LS_BYTE_ERROR);
}

static LsLight
get_light (LsEmulator *emulator, guint sw)
{
  return emulator->controller->decode_light (
      ls_emulator_is_down (emulator, sw) ? LS_KIT2_LIGHT_RED : SELF (emulator)->entries[sw].light);
}

static LsBlink
get_blink (LsEmulator *emulator)
{
  return (LsBlink){ SELF (emulator)->boot_time, LS_MS (emulator->options[VARY_BLINK_MS]),
                    LS_MS (emulator->options[VARY_BLINK_MS]) };
}

static gint64
get_next_blink (LsEmulator *emulator)
{
  if (!get_light (emulator, 0).blinks && !get_light (emulator, 1).blinks)
    return LS_TIME_NEVER;
  return ls_blink_get_next_change (get_blink (emulator), emulator->now);
}

static LsAddress
get_address (LsEmulator *emulator, guint sw)
{
  return SELF (emulator)->addresses[sw];
}

static GBytes *
get_face (LsEmulator *emulator, guint sw, LsFace *face)
{
  face->backlight =
      ls_blink_get_color (get_blink (emulator), emulator->now, get_light (emulator, sw));
  if (emulator->options[VARY_SWAPPED_LAMPS])
    face->backlight =
        ls_color_rgb (ls_color_green (face->backlight), ls_color_red (face->backlight), 0);
  face->brightness =
      (SELF (emulator)->brightness + 1.0) / emulator->options[VARY_BRIGHTNESS_LEVELS];
  return emulator->pixels[sw];
}

static void
option_changed (LsEmulator *emulator, guint option)
{
  if (option == VARY_BRIGHTNESS_LEVELS)
    SELF (emulator)->brightness = emulator->options[option] - 1;
}

static guint
get_baud (LsEmulator *emulator)
{
  return emulator->options[VARY_BAUD];
}

static void
ls_kit2_emulator_class_init (LsKit2EmulatorClass *klass)
{
  LsEmulatorClass *base = &klass->parent_class;

  base->options = options;
  base->patience = LS_MS (LS_KIT2_TIMEOUT_MS);
  base->boot = boot;
  base->receive = ls_emulator_scan;
  base->begin_command = begin_command;
  base->run_command = run_command;
  base->end_command = end_command;
  base->switch_changed = switch_changed;
  base->get_deadline = base->get_next_timer = get_deadline;
  base->wake = wake;
  base->get_address = get_address;
  base->get_face = get_face;
  base->show = show;
  base->probe = probe;
  base->leave_factory = leave_factory;
  base->option_changed = option_changed;
  base->get_baud = get_baud;
  base->get_next_blink = get_next_blink;
}

static void
ls_kit2_emulator_init (LsKit2Emulator *self)
{
  self->timer_due = LS_TIME_NEVER;
}
