#include "controllers/c1603/ls-c1603-emulator.h"

#include "base/ls-hex.h"
#include "device/ls-glyphs.h"

#define POLLING (LS_C1603_B_XON_XOFF | LS_C1603_B_POLLING)
#define LIGHT_WHITE 0x77
#define LIGHT_BLINKING_RED 0x01

G_DEFINE_FINAL_TYPE (LsC1603Emulator, ls_c1603_emulator, LS_TYPE_EMULATOR)

#define SELF(emulator) ((LsC1603Emulator *) (emulator))

static const LsEmulatorOption options[] = {
  [LS_C1603_VARY_BAUD] = { "baud", N_ ("The rate that it is set to: 9600, 19200 or 57600"), 9600,
                           9600, 57600 },
  [LS_C1603_VARY_REBOOT_MS] = LS_REBOOT_OPTION (100),
  [LS_C1603_VARY_REBOOT_ACK] = { "reboot-ack", N_ ("Acknowledge the reboot command"), 1, 0, 1 },
  [LS_C1603_VARY_OLD_NAME] = { "old-name", N_ ("Call itself C1601"), 0, 0, 1 },
  [LS_C1603_VARY_NO_VERSION] = { "no-version", N_ ("Refuse option 52, which asks for the version"),
                                 0, 0, 1 },
  [LS_C1603_VARY_RELOAD_REBOOTS] = { "reload-reboots", N_ ("Reboot on command 23"), 0, 0, 1 },
  [LS_C1603_VARY_RAW_COLUMN] = { "raw-column", N_ ("Take sub-command 07 as one raw byte"), 0, 0,
                                 1 },
  [LS_C1603_VARY_RESUME_INVERTED] = { "resume-inverted", N_ ("Resume where Flag-B bit 1 is 0"), 0,
                                      0, 1 },
  [LS_C1603_VARY_STILL_ADDRESS] = { "still-address",
                                    N_ ("Report an animation by the address that was assigned"), 0,
                                    0, 1 },
  [LS_C1603_VARY_SHORT_TIMERS] = { "short-timers",
                                   N_ ("Shorten the timers in step with the switch count"), 0, 0,
                                   1 },
  [LS_C1603_VARY_TIMER_PERCENT] = { "timer-percent",
                                    N_ ("How much of its stated time a timer takes, in percent"),
                                    100, 25, 100 },
  [LS_C1603_VARY_REPEAT_NEEDS_ADDRESS] = { "repeat-needs-address",
                                           N_ ("Repeat strings only while Flag-A bit 3 is set"), 0,
                                           0, 1 },
  [LS_C1603_VARY_OPTIONS_BIT_5] = { "options-bit-5",
                                    N_ ("Let options 6D and 6E act on Flag-A bit 5"), 0, 0, 1 },
  [LS_C1603_VARY_LONG_ATTRIBUTES] = { "long-attributes",
                                      N_ ("Keep attributes at 16 bytes with fewer switches"), 0, 0,
                                      1 },
  [LS_C1603_VARY_LONG_START] = { "long-start",
                                 N_ ("Keep the start screen at 16 bytes with fewer switches"), 0, 0,
                                 1 },
  [LS_C1603_VARY_LONG_LIVE] = { "long-live",
                                N_ ("Keep commands 2C and 2D at 16 bytes with fewer switches"), 0,
                                0, 1 },
  [LS_C1603_VARY_FIXED_UNIT_ID] = { "fixed-unit-id",
                                    N_ ("Acknowledge a new unit id, but keep the old one"), 0, 0,
                                    1 },
  [LS_C1603_VARY_DROPS_SPARE_BITS] = { "drops-spare-bits",
                                       N_ ("Store no bits that a legend does not show"), 0, 0, 1 },
  [LS_C1603_VARY_BRIGHTNESS_LEVELS] = LS_LEVELS_OPTION,
  { NULL },
};

static guint8
get_setup (LsC1603Emulator *self, guint key)
{
  return ls_c1603_get_setup (self->base.store, key);
}

static gint64
get_real_time (LsC1603Emulator *self, guint stated_ms)
{
  return LS_MS (stated_ms) * ls_c1603_get_timer_share (self->base.store) / LS_C1603_SWITCHES
         * self->base.options[LS_C1603_VARY_TIMER_PERCENT] / 100;
}

static gint64
get_timer (LsC1603Emulator *self, LsC1603Store key, int unit_ms)
{
  return get_real_time (self, unit_ms * MAX (get_setup (self, key), 1));
}

static int
get_max_brightness (LsC1603Emulator *self)
{
  return self->base.options[LS_C1603_VARY_BRIGHTNESS_LEVELS] - 1;
}

static gint64
get_silence_due (LsC1603Emulator *self, LsC1603FlagC flag)
{
  if ((self->flag_c & flag) == 0)
    return LS_TIME_NEVER;
  return self->base.now + get_timer (self, LS_C1603_STORE_WATCHDOG, LS_C1603_WATCHDOG_UNIT_MS);
}

void
ls_c1603_emulator_send (LsC1603Emulator *self, const guint8 *data, gsize length)
{
  if (!self->paused)
    ls_emulator_send (&self->base, data, length);
  for (gsize i = 0; self->paused && i < length && self->n_held_back < sizeof self->held_back; i++)
    self->held_back[self->n_held_back++] = data[i];
}

void
ls_c1603_emulator_send_byte (LsC1603Emulator *self, guint8 byte)
{
  ls_c1603_emulator_send (self, &byte, 1);
}

void
ls_c1603_emulator_send_hex (LsC1603Emulator *self, const guint8 *data, gsize length)
{
  for (gsize i = 0; i < length; i++)
    {
      guint8 digits[2];

      ls_hex_write_digits (digits, data[i], sizeof digits);
      ls_c1603_emulator_send (self, digits, sizeof digits);
    }
}

static guint8
get_stored_light (LsC1603Emulator *self, LsAddress address)
{
  LsEntry entry;

  ls_entry_peek (self->base.store, address, &entry);
  return entry.light;
}

void
ls_c1603_emulator_assign (LsC1603Emulator *self, guint sw, LsAddress address)
{
  if (address == LS_ADDRESS_NONE)
    return;
  self->addresses[sw] = self->assigned[sw] = address;
  if ((self->flag_b & LS_C1603_B_HOST_LIGHTS) == 0)
    self->lights[sw] = get_stored_light (self, address);
}

void
ls_c1603_emulator_reload_lights (LsC1603Emulator *self)
{
  for (guint sw = 0; sw < self->n_switches; sw++)
    self->lights[sw] = get_stored_light (self, self->addresses[sw]);
}

void
ls_c1603_emulator_step_brightness (LsC1603Emulator *self, int step)
{
  self->brightness = CLAMP (self->brightness + step, 0, get_max_brightness (self));
}

static void
leave_factory (LsEmulator *emulator)
{
  LsMemory *store = ls_emulator_edit (emulator);
  g_auto (LsEntry) entry = {
    .image = ls_glyphs_new_legend (ls_controller_get_main_display (emulator->controller),
                                   "BLANK\nFONT\nMEMORY"),
    .has_light = TRUE,
    .light = LIGHT_WHITE,
    .has_attribute = TRUE,
  };

  for (LsRegion region = 0; region < LS_N_REGIONS; region++)
    ls_memory_clear_region (store, region);
  ls_memory_set_switches (store, LS_C1603_SWITCHES);
  for (guint sw = 0; sw < LS_C1603_SWITCHES; sw++)
    entry.press[sw] = 1;
  ls_entry_put (store, 1, &entry);
  ls_memory_put_setup (store, LS_C1603_SETUP_UNIT_ID, LS_C1603_FACTORY_UNIT_ID);
  SELF (emulator)->brightness = get_max_brightness (SELF (emulator));
}

static guint
get_stored_switches (LsC1603Emulator *self)
{
  return ls_memory_get_setup (self->base.store, LS_C1603_STORE_SWITCHES,
                              ls_memory_get_switches (self->base.store));
}

static void
boot (LsEmulator *emulator, gboolean ready)
{
  LsC1603Emulator *self = SELF (emulator);
  LsAddress start[LS_MAX_SWITCHES];

  if (self->resets_at_boot)
    leave_factory (emulator);
  self->resets_at_boot = FALSE;
  self->n_switches = get_stored_switches (self);
  if (self->n_switches != ls_memory_get_switches (emulator->store))
    ls_memory_set_switches (ls_emulator_edit (emulator), self->n_switches);
  self->flag_a = get_setup (self, LS_C1603_STORE_FLAG_A);
  self->flag_b = get_setup (self, LS_C1603_STORE_FLAG_B);
  self->flag_c = get_setup (self, LS_C1603_STORE_FLAG_C);
  self->rate = get_setup (self, LS_C1603_SETUP_BAUD);

  gboolean resumes =
      ((self->flag_b & LS_C1603_B_RESUME) != 0) != emulator->options[LS_C1603_VARY_RESUME_INVERTED];
  ls_entry_get_start (emulator->store, start);
  for (guint sw = 0; sw < LS_C1603_SWITCHES; sw++)
    {
      if (ready || !resumes || self->addresses[sw] == 0)
        self->addresses[sw] = self->assigned[sw] = start[sw];
      self->repeats[sw].due = LS_TIME_NEVER;
    }
  ls_c1603_emulator_reload_lights (self);

  self->boot_time = emulator->now;
  self->next_step =
      emulator->now + get_real_time (self, ls_c1603_get_stated_animation_ms (emulator->store));
  self->watchdog_due = ready ? get_silence_due (self, LS_C1603_C_WATCHDOG) : LS_TIME_NEVER;
  self->selected = self->awaits_unit_id = self->paused = FALSE;
  self->n_held_back = self->n_put_off = 0;
  ls_c1603_emulator_enter_mode (self, LS_C1603_MODE_NORMAL);
  ls_c1603_emulator_send_byte (self, LS_BYTE_XON);
}

/* Returns whether the string asks to be repeated. */
static gboolean
send_string (LsC1603Emulator *self, LsRegion region, guint index)
{
  guint8 chunk[1 + LS_C1603_MAX_STRING];

  ls_memory_read (self->base.store, region, index, chunk, sizeof chunk, 0);

  gsize length = chunk[0] & LS_C1603_STRING_LENGTH;
  if (region == LS_REGION_PAGE_PRESS || region == LS_REGION_SWITCH_PRESS)
    length = strnlen ((const char *) chunk + 1, length);
  ls_c1603_emulator_send (self, chunk + 1, length);
  return (chunk[0] & LS_C1603_STRING_REPEATS) != 0;
}

static void
send_page_string (LsC1603Emulator *self, guint sw, LsAddress address)
{
  self->repeats[sw].address = address;
  self->repeats[sw].due = LS_TIME_NEVER;
  if ((self->flag_a & LS_C1603_A_PAGE_PRESS_STRINGS)
      && send_string (self, LS_REGION_PAGE_PRESS, address) && (self->flag_c & LS_C1603_C_REPEAT)
      && ((self->flag_a & LS_C1603_A_PRESS_ADDRESS)
          || !self->base.options[LS_C1603_VARY_REPEAT_NEEDS_ADDRESS]))
    self->repeats[sw].due =
        self->base.now + get_timer (self, LS_C1603_STORE_REPEAT, LS_C1603_REPEAT_UNIT_MS);
}

static void
report_press (LsC1603Emulator *self, guint sw)
{
  if (self->flag_a & LS_C1603_A_REPORT_PRESS)
    ls_c1603_emulator_send_byte (self, LS_BYTE_PRESS + sw + 1);
  if (self->flag_a & LS_C1603_A_SWITCH_PRESS_STRINGS)
    send_string (self, LS_REGION_SWITCH_PRESS, sw);
  if (self->flag_a & LS_C1603_A_PRESS_ADDRESS)
    ls_c1603_emulator_send_hex (self, &self->addresses[sw], 1);
  send_page_string (self, sw, self->addresses[sw]);
}

static void
report_release (LsC1603Emulator *self, guint sw)
{
  self->repeats[sw].due = LS_TIME_NEVER;
  if (self->flag_a & LS_C1603_A_REPORT_RELEASE)
    ls_c1603_emulator_send_byte (self, LS_BYTE_RELEASE + sw + 1);
  if (self->flag_c & LS_C1603_C_SWITCH_RELEASE_STRINGS)
    send_string (self, LS_REGION_SWITCH_RELEASE, sw);
  if (self->flag_c & LS_C1603_C_RELEASE_ADDRESS)
    ls_c1603_emulator_send_hex (self, &self->addresses[sw], 1);
  if (self->flag_c & LS_C1603_C_PAGE_RELEASE_STRINGS)
    send_string (self, LS_REGION_PAGE_RELEASE, self->addresses[sw]);
}

/* What a press on @address does; nothing, where attributes are off. */
static void
read_action (LsC1603Emulator *self, LsAddress address, LsEntry *entry)
{
  ls_entry_peek (self->base.store, self->flag_a & LS_C1603_A_ATTRIBUTES ? address : LS_ADDRESS_NONE,
                 entry);
}

static void
switch_changed (LsEmulator *emulator, guint sw, gboolean down)
{
  LsC1603Emulator *self = SELF (emulator);
  LsEntry entry;

  if (sw >= self->n_switches)
    return;
  if (self->mode != LS_C1603_MODE_NORMAL)
    {
      if (self->n_put_off < G_N_ELEMENTS (self->put_off))
        {
          self->put_off[self->n_put_off].sw = sw;
          self->put_off[self->n_put_off++].down = down;
        }
      return;
    }

  if (down)
    report_press (self, sw);
  else
    report_release (self, sw);
  if (down == ((self->flag_b & LS_C1603_B_ON_RELEASE) != 0))
    return;

  read_action (self, self->addresses[sw], &entry);
  ls_c1603_emulator_step_brightness (self, entry.brightness_step);
  for (guint target = 0; target < self->n_switches; target++)
    ls_c1603_emulator_assign (self, target, entry.press[target]);
}

static void
probe (LsEmulator *emulator, guint sw, LsAddress address, LsTrigger trigger, LsAddress *targets,
       guint *delay_ms)
{
  LsEntry entry;

  if (trigger != LS_TRIGGER_PRESS)
    return;
  read_action (SELF (emulator), address, &entry);
  memcpy (targets, entry.press, sizeof entry.press);
}

void
ls_c1603_emulator_enter_mode (LsC1603Emulator *self, LsC1603Mode mode)
{
  self->mode = mode;
  self->mode_due = mode != LS_C1603_MODE_NORMAL ? get_silence_due (self, LS_C1603_C_OPTIONS_TIMEOUT)
                                                : LS_TIME_NEVER;
}

void
ls_c1603_emulator_finish (LsC1603Emulator *self, gboolean success)
{
  if (!success || (self->flag_b & LS_C1603_B_DONE))
    ls_c1603_emulator_send_byte (self, success ? LS_BYTE_DONE : LS_BYTE_ERROR);
  self->watchdog_due = get_silence_due (self, LS_C1603_C_WATCHDOG);

  ls_c1603_emulator_enter_mode (self, LS_C1603_MODE_NORMAL);
  for (guint i = 0; i < self->n_put_off; i++)
    switch_changed (&self->base, self->put_off[i].sw, self->put_off[i].down);
  self->n_put_off = 0;
}

static void
begin_command (LsEmulator *emulator, guint8 command)
{
  LsC1603Emulator *self = SELF (emulator);

  self->watchdog_due = get_silence_due (self, LS_C1603_C_WATCHDOG);
  if (command == LS_BYTE_REBOOT && !emulator->options[LS_C1603_VARY_REBOOT_ACK])
    return;
  if (command == LS_BYTE_PING || (self->flag_b & LS_C1603_B_ACK))
    ls_c1603_emulator_send_byte (self, LS_BYTE_ACK);
}

static void
end_command (LsEmulator *emulator, const LsScan *scan)
{
  /* The commands of one byte have no 79, and 26 has only begun. */
  if (scan->length > 1 || !ls_scan_ok (scan))
    ls_c1603_emulator_finish (SELF (emulator), ls_scan_ok (scan));
}

/* Returns whether the byte is for this unit's command interpreter. */
static gboolean
pass_multi_drop (LsC1603Emulator *self, guint8 byte)
{
  gboolean is_unit_id = self->awaits_unit_id;

  if ((self->flag_c & LS_C1603_C_MULTI_DROP) == 0)
    return TRUE;
  self->awaits_unit_id = byte == LS_C1603_SELECT;
  if (is_unit_id)
    self->selected = byte == get_setup (self, LS_C1603_SETUP_UNIT_ID);
  else if (byte == LS_C1603_DESELECT)
    self->selected = FALSE;
  return self->selected && !is_unit_id;
}

static void
receive (LsEmulator *emulator, guint8 byte)
{
  LsC1603Emulator *self = SELF (emulator);

  if (self->mode != LS_C1603_MODE_NORMAL)
    {
      ls_c1603_emulator_run_option (self, byte);
      return;
    }
  if (emulator->command->len == 0)
    {
      if (!pass_multi_drop (self, byte))
        return;
      if ((self->flag_b & POLLING) == POLLING && (byte == LS_BYTE_XON || byte == LS_BYTE_XOFF))
        self->paused = byte == LS_BYTE_XOFF;
      if (!self->paused)
        {
          ls_emulator_send (emulator, self->held_back, self->n_held_back);
          self->n_held_back = 0;
        }
    }
  ls_emulator_scan (emulator, byte);
}

static gboolean
is_animated (LsC1603Emulator *self, guint sw)
{
  return (self->flag_a & LS_C1603_A_ANIMATE) && self->addresses[sw] >= LS_C1603_FIRST_ANIMATED;
}

static gint64
get_deadline (LsEmulator *emulator)
{
  LsC1603Emulator *self = SELF (emulator);
  gint64 deadline = MIN (self->watchdog_due, self->mode_due);

  for (guint sw = 0; sw < self->n_switches; sw++)
    deadline = MIN (deadline, self->repeats[sw].due);
  return deadline;
}

/* Steps send nothing, so any number of them can be taken at once. */
static void
catch_up_animations (LsC1603Emulator *self)
{
  gint64 period = get_real_time (self, ls_c1603_get_stated_animation_ms (self->base.store));
  gint64 n_steps = (self->base.now - self->next_step) / period + 1;

  self->next_step += n_steps * period;
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (is_animated (self, sw))
      self->addresses[sw] = self->addresses[sw] / LS_C1603_GROUP * LS_C1603_GROUP
                            + (self->addresses[sw] + n_steps) % LS_C1603_GROUP;
}

static void
wake (LsEmulator *emulator)
{
  LsC1603Emulator *self = SELF (emulator);

  if (self->next_step <= emulator->now)
    catch_up_animations (self);
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (self->repeats[sw].due <= emulator->now)
      send_page_string (self, sw, self->repeats[sw].address);
  if (self->watchdog_due <= emulator->now)
    {
      self->watchdog_due = LS_TIME_NEVER;
      memset (self->lights, LIGHT_BLINKING_RED, sizeof self->lights);
    }
  if (self->mode_due <= emulator->now)
    ls_c1603_emulator_finish (self, FALSE);
}

static gint64
get_next_timer (LsEmulator *emulator)
{
  for (guint sw = 0; sw < SELF (emulator)->n_switches; sw++)
    if (is_animated (SELF (emulator), sw))
      return SELF (emulator)->next_step;
  return LS_TIME_NEVER;
}

static LsLight
get_light (LsC1603Emulator *self, guint sw)
{
  gboolean held = (self->flag_b & LS_C1603_B_PRESS_LIGHT) && ls_emulator_is_down (&self->base, sw);

  return self->base.controller->decode_light (held ? get_setup (self, LS_C1603_STORE_PRESS_LIGHT)
                                                   : self->lights[sw]);
}

static LsBlink
get_blink (LsC1603Emulator *self)
{
  gint64 off = get_timer (self, LS_C1603_STORE_BLINK_OFF, LS_C1603_BLINK_UNIT_MS);

  return (LsBlink){ self->boot_time, off * (get_setup (self, LS_C1603_STORE_BLINK_RATIO) - 1),
                    off };
}

static gint64
get_next_blink (LsEmulator *emulator)
{
  for (guint sw = 0; sw < SELF (emulator)->n_switches; sw++)
    if (get_light (SELF (emulator), sw).blinks)
      return ls_blink_get_next_change (get_blink (SELF (emulator)), emulator->now);
  return LS_TIME_NEVER;
}

static LsAddress
get_address (LsEmulator *emulator, guint sw)
{
  return sw < SELF (emulator)->n_switches ? SELF (emulator)->addresses[sw] : LS_ADDRESS_NONE;
}

/* The displays are refreshed straight from storage. */
static GBytes *
get_face (LsEmulator *emulator, guint sw, LsFace *face)
{
  LsC1603Emulator *self = SELF (emulator);
  LsLight light = get_light (self, sw);

  if (sw >= self->n_switches)
    return NULL;
  face->backlight = ls_blink_get_color (get_blink (self), emulator->now, light);
  face->inverse = light.inverse;
  face->brightness = (self->brightness + 1.0) / (get_max_brightness (self) + 1);
  return ls_memory_get (emulator->store, LS_REGION_IMAGES, self->addresses[sw]);
}

static void
show (LsEmulator *emulator, guint sw, LsAddress address)
{
  ls_c1603_emulator_assign (SELF (emulator), sw, address);
}

static guint
get_baud (LsEmulator *emulator)
{
  return emulator->controller->bauds[SELF (emulator)->rate - LS_C1603_SERIAL_9600];
}

static void
option_changed (LsEmulator *emulator, guint option)
{
  LsC1603Emulator *self = SELF (emulator);

  if (option == LS_C1603_VARY_BRIGHTNESS_LEVELS)
    self->brightness = get_max_brightness (self);
  if (option == LS_C1603_VARY_SHORT_TIMERS)
    ls_memory_put_setup (ls_emulator_edit (emulator), LS_C1603_SETUP_SHORT_TIMERS,
                         emulator->options[option]);
  if (option != LS_C1603_VARY_BAUD)
    return;
  self->rate = LS_C1603_SERIAL_9600;
  while (get_baud (emulator) < (guint) emulator->options[option])
    self->rate++;
  ls_memory_put_setup (ls_emulator_edit (emulator), LS_C1603_SETUP_BAUD, self->rate);
}

static void
resize_chunk (LsMemory *dump, LsRegion region, guint index)
{
  guint8 block[LS_C1603_SWITCHES];

  if (ls_memory_read (dump, region, index, block, sizeof block, 0))
    ls_memory_put_data (dump, region, index, block, ls_memory_get_switches (dump));
}

/* Blocks keep what they hold for switches that are not in use; a compiled memory has only these. */
static void
finish_dump (LsEmulator *emulator, LsMemory *dump)
{
  resize_chunk (dump, LS_REGION_SETUP, LS_C1603_STORE_START);
  for (LsAddress address = 1; address < ls_memory_get_end (dump, LS_REGION_ATTRIBUTES); address++)
    resize_chunk (dump, LS_REGION_ATTRIBUTES, address);
}

static void
ls_c1603_emulator_class_init (LsC1603EmulatorClass *klass)
{
  LsEmulatorClass *base = &klass->parent_class;

  base->options = options;
  base->patience = LS_MS (LS_C1603_TIMEOUT_MS);
  base->boot = boot;
  base->receive = receive;
  base->begin_command = begin_command;
  base->run_command = ls_c1603_emulator_run_command;
  base->end_command = end_command;
  base->switch_changed = switch_changed;
  base->get_deadline = get_deadline;
  base->wake = wake;
  base->get_address = get_address;
  base->get_face = get_face;
  base->show = show;
  base->probe = probe;
  base->leave_factory = leave_factory;
  base->option_changed = option_changed;
  base->get_baud = get_baud;
  base->get_next_timer = get_next_timer;
  base->get_next_blink = get_next_blink;
  base->finish_dump = finish_dump;
}

static void
ls_c1603_emulator_init (LsC1603Emulator *self)
{
  self->brightness = LS_C1603_MAX_BRIGHTNESS;
}
