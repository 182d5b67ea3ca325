#include "controllers/c32/ls-c32-emulator.h"

#include "base/ls-hex.h"

#define GAP_MS 50
/* Bytes this close together were written together: one and a half bytes at 115200 baud. */
#define SAME_WRITE_US 130

G_DEFINE_FINAL_TYPE (LsC32Emulator, ls_c32_emulator, LS_TYPE_EMULATOR)

#define SELF(emulator) ((LsC32Emulator *) (emulator))

static const LsEmulatorOption options[] = {
  [LS_C32_VARY_REBOOT_MS] = LS_REBOOT_OPTION (100),
  [LS_C32_VARY_ERASE_MS] = { "erase-ms", N_ ("How long erasing the images takes, in milliseconds"),
                             1000, 0, 600000 },
  [LS_C32_VARY_BUSY] = { "busy", N_ ("Drop this many commands, saying that it is busy"), 0, 0,
                         G_MAXINT, TRUE },
  [LS_C32_VARY_VERSION_DONE] = { "version-done", N_ ("Confirm the end of the version command"), 0,
                                 0, 1 },
  [LS_C32_VARY_MIRRORED] = { "mirrored", N_ ("Show legends back to front"), 0, 0, 1 },
  [LS_C32_VARY_FIRMWARE] = { "firmware",
                             N_ ("The last number of the firmware version; 0 for the latest"), 0, 0,
                             25 },
  [LS_C32_VARY_ALL_ADDRESSES] = { "all-addresses", N_ ("Have 16,000 addresses"), 0, 0, 1 },
  [LS_C32_VARY_SHOW_LIGHTS] = { "show-lights",
                                N_ ("Load the backlight too when an address is shown"), 0, 0, 1 },
  [LS_C32_VARY_KEEPS_SETTINGS] = { "keeps-settings",
                                   N_ ("Keep the brightness and blink times over a reboot"), 0, 0,
                                   1 },
  [LS_C32_VARY_ACT_ON_RELEASE] = { "act-on-release",
                                   N_ ("Run an action when the switch is released"), 0, 0, 1 },
  [LS_C32_VARY_MASK_ROTATED] = { "mask-rotated", N_ ("Report each switch one bit lower"), 0, 0, 1 },
  [LS_C32_VARY_GAP_MS] = { "gap-ms", N_ ("The silence that ends a command, in milliseconds"), 50, 5,
                           300 },
  [LS_C32_VARY_DROPS_SPARE_BITS] = { "drops-spare-bits",
                                     N_ ("Keep no bits of a backlight code that do not show"), 0, 0,
                                     1 },
  [LS_C32_VARY_REBOOT_DROPS_USB] = { "reboot-drops-usb", N_ ("Drop off USB at a reboot"), 0, 0, 1 },
  { NULL },
};

gboolean
ls_c32_emulator_is_c3201 (LsC32Emulator *self)
{
  return self->base.controller == &ls_c3201_controller;
}

void
ls_c32_emulator_send_hex (LsC32Emulator *self, guint value, guint n_digits)
{
  guint8 digits[8];

  ls_hex_write_digits (digits, value, n_digits);
  ls_emulator_send (&self->base, digits, n_digits);
}

void
ls_c32_emulator_load_image (LsC32Emulator *self, guint sw, LsAddress address)
{
  GBytes *chunk = ls_memory_get (self->base.store, LS_REGION_IMAGES, address);
  guint8 erased[LS_C32_MAX_IMAGE_SIZE];

  self->addresses[sw] = address;
  if (chunk != NULL)
    ls_emulator_set_pixels (&self->base, sw, chunk);
  else
    ls_emulator_write_pixels (&self->base, sw, memset (erased, LS_C32_ERASED, sizeof erased),
                              sizeof erased);
}

void
ls_c32_emulator_set_light (LsC32Emulator *self, guint sw, guint8 code)
{
  self->codes[sw] =
      self->base.options[LS_C32_VARY_DROPS_SPARE_BITS]
          ? self->base.controller->encode_light (self->base.controller->decode_light (code))
          : code;
  self->lights[sw] = self->base.controller->decode_light (code);
}

void
ls_c32_emulator_load_light (LsC32Emulator *self, guint sw, LsAddress address)
{
  guint8 code;

  ls_memory_read (self->base.store, LS_REGION_BACKLIGHTS, address, &code, 1, LS_C32_ERASED);
  ls_c32_emulator_set_light (self, sw, code);
}

void
ls_c32_emulator_set_blink (LsC32Emulator *self, const guint8 times[LS_C32_BLINK_SIZE])
{
  self->has_blink = TRUE;
  self->blink = (LsBlink){ self->base.now, LS_MS (ls_byte_read_word (times)),
                           LS_MS (ls_byte_read_word (times + 2)) };
}

static void
show (LsEmulator *emulator, guint sw, LsAddress address)
{
  ls_c32_emulator_load_image (SELF (emulator), sw, address);
  ls_c32_emulator_load_light (SELF (emulator), sw, address);
}

static void
boot (LsEmulator *emulator, gboolean ready)
{
  LsC32Emulator *self = SELF (emulator);
  guint8 times[LS_C32_BLINK_SIZE];

  for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
    show (emulator, sw, sw + 1);
  if (!emulator->options[LS_C32_VARY_KEEPS_SETTINGS])
    {
      self->brightness = LS_C32_MAX_BRIGHTNESS;
      self->has_blink = FALSE;
      self->blink = (LsBlink){ 0 };
    }
  self->ignoring = FALSE;
  self->erasing = LS_NOT_ERASING;
  if (!ready)
    return;

  /* A download sends these last, since they are not stored. */
  self->brightness =
      ls_memory_get_setup (emulator->store, LS_C32_SETUP_BRIGHTNESS, LS_C32_MAX_BRIGHTNESS);
  if (ls_memory_read (emulator->store, LS_REGION_SETUP, LS_C32_SETUP_BLINK, times, sizeof times, 0))
    ls_c32_emulator_set_blink (self, times);
}

static void
read_targets (LsEmulator *emulator, LsAddress address, LsAddress *targets)
{
  LsEntry entry;

  ls_entry_peek (emulator->store, address, &entry);
  memcpy (targets, entry.press, sizeof entry.press);
}

static void
switch_changed (LsEmulator *emulator, guint sw, gboolean down)
{
  LsAddress targets[LS_MAX_SWITCHES];

  ls_emulator_send_byte (emulator, LS_C32_REPORT);
  ls_c32_emulator_send_hex (
      SELF (emulator),
      emulator->options[LS_C32_VARY_MASK_ROTATED]
          ? (guint32) (emulator->down >> 1 | emulator->down << (LS_C32_SWITCHES - 1))
          : emulator->down,
      8);
  if (down == emulator->options[LS_C32_VARY_ACT_ON_RELEASE])
    return;
  read_targets (emulator, SELF (emulator)->addresses[sw], targets);
  for (guint target = 0; target < LS_C32_SWITCHES; target++)
    if (targets[target] != LS_ADDRESS_NONE)
      show (emulator, target, targets[target]);
}

static void
probe (LsEmulator *emulator, guint sw, LsAddress address, LsTrigger trigger, LsAddress *targets,
       guint *delay_ms)
{
  if (trigger == LS_TRIGGER_PRESS)
    read_targets (emulator, address, targets);
}

void
ls_c32_emulator_acknowledge (LsC32Emulator *self)
{
  if (!self->acknowledged)
    ls_emulator_send_byte (&self->base, LS_BYTE_ACK);
  self->acknowledged = TRUE;
}

static void
begin_command (LsEmulator *emulator, guint8 command)
{
  LsC32Emulator *self = SELF (emulator);

  self->acknowledged = FALSE;
  /* Three commands say 61 only when they are ready for their data. */
  if (command != LS_BYTE_REBOOT && command != LS_C32_SAVE_IMAGE && command != LS_C32_LIVE_IMAGE
      && command != LS_C32_SAVE_ATTRIBUTE)
    ls_c32_emulator_acknowledge (self);
}

static void
end_command (LsEmulator *emulator, const LsScan *scan)
{
  LsC32Emulator *self = SELF (emulator);

  if (ls_scan_ok (scan))
    {
      if (self->sends_done)
        ls_emulator_send_byte (emulator, LS_BYTE_DONE);
      self->ignoring = !scan->ended;
      return;
    }

  LsRefusal code = self->fault;
  if (scan->state == LS_SCAN_SHORT)
    code = scan->patience == LS_MS (LS_C32_DATA_TIMEOUT_MS) ? LS_REFUSAL_TIMEOUT
                                                            : LS_REFUSAL_TOO_LITTLE;
  ls_emulator_send_byte (emulator, LS_BYTE_ERROR);
  ls_emulator_send_byte (emulator, code);
}

static void
receive (LsEmulator *emulator, guint8 byte)
{
  LsC32Emulator *self = SELF (emulator);
  gint64 gap = emulator->now - self->last_byte_time;
  gboolean same_write =
      emulator->delivery == self->last_delivery || (gap > 0 && gap <= SAME_WRITE_US);

  self->last_byte_time = emulator->now;
  self->last_delivery = emulator->delivery;
  self->ignoring = self->ignoring && same_write;
  if (self->ignoring)
    return;

  gboolean erasing = ls_erasing_is_under_way (&self->erasing);
  if (emulator->command->len == 0 && ls_byte_is_command (byte)
      && (erasing || emulator->options[LS_C32_VARY_BUSY] > 0))
    {
      emulator->options[LS_C32_VARY_BUSY] -= !erasing;
      ls_emulator_send_byte (emulator, LS_BYTE_BUSY);
      self->ignoring = TRUE;
      return;
    }
  ls_emulator_scan (emulator, byte);
}

void
ls_c32_emulator_begin_erase (LsC32Emulator *self, gint64 duration)
{
  self->sends_done = FALSE;
  self->erasing = ls_erasing_begin (self->base.now, duration);
}

static gint64
get_deadline (LsEmulator *emulator)
{
  return ls_erasing_get_deadline (&SELF (emulator)->erasing);
}

static void
wake (LsEmulator *emulator)
{
  ls_erasing_wake (&SELF (emulator)->erasing, emulator);
}

static gint64
get_next_blink (LsEmulator *emulator)
{
  for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
    if (SELF (emulator)->lights[sw].blinks)
      return ls_blink_get_next_change (SELF (emulator)->blink, emulator->now);
  return LS_TIME_NEVER;
}

static LsAddress
get_address (LsEmulator *emulator, guint sw)
{
  return SELF (emulator)->addresses[sw];
}

static GBytes *
get_face (LsEmulator *emulator, guint sw, LsFace *face)
{
  LsC32Emulator *self = SELF (emulator);

  face->backlight = ls_blink_get_color (self->blink, emulator->now, self->lights[sw]);
  face->brightness = (self->brightness + 1.0) / (LS_C32_MAX_BRIGHTNESS + 1);
  return emulator->pixels[sw];
}

static void
option_changed (LsEmulator *emulator, guint option)
{
  if (option != LS_C32_VARY_MIRRORED)
    return;
  if (emulator->options[option])
    ls_memory_put_setup (ls_emulator_edit (emulator), LS_C32_SETUP_MIRRORED, TRUE);
  else
    ls_memory_put (ls_emulator_edit (emulator), LS_REGION_SETUP, LS_C32_SETUP_MIRRORED, NULL);
}

static void
finish_dump (LsEmulator *emulator, LsMemory *dump)
{
  LsC32Emulator *self = SELF (emulator);
  guint8 times[LS_C32_BLINK_SIZE];

  ls_memory_put_setup (dump, LS_C32_SETUP_BRIGHTNESS, self->brightness);
  ls_memory_put (dump, LS_REGION_SETUP, LS_C32_SETUP_BLINK, NULL);
  ls_byte_write_word (times, self->blink.first / LS_MS (1));
  ls_byte_write_word (times + 2, self->blink.second / LS_MS (1));
  if (self->has_blink)
    ls_memory_put_data (dump, LS_REGION_SETUP, LS_C32_SETUP_BLINK, times, sizeof times);
}

static void
ls_c32_emulator_class_init (LsC32EmulatorClass *klass)
{
  LsEmulatorClass *base = &klass->parent_class;

  base->options = options;
  base->patience = LS_MS (GAP_MS);
  base->boot = boot;
  base->receive = receive;
  base->begin_command = begin_command;
  base->run_command = ls_c32_emulator_run_command;
  base->end_command = end_command;
  base->switch_changed = switch_changed;
  base->get_deadline = get_deadline;
  base->wake = wake;
  base->get_address = get_address;
  base->get_face = get_face;
  base->show = show;
  base->probe = probe;
  base->option_changed = option_changed;
  base->get_next_blink = get_next_blink;
  base->finish_dump = finish_dump;
}

static void
ls_c32_emulator_init (LsC32Emulator *self)
{
}
