#include "controllers/kit7/ls-kit7-emulator.h"

#include "device/ls-glyphs.h"

/* A slow card stalls once the command, its address and a sector's worth of digits have come. */
#define STALL_LENGTH (1 + 4 + 2 * 512)

G_DEFINE_FINAL_TYPE (LsKit7Emulator, ls_kit7_emulator, LS_TYPE_EMULATOR)

#define SELF(emulator) ((LsKit7Emulator *) (emulator))

static const LsEmulatorOption options[] = {
  [LS_KIT7_VARY_WRONG_MODE] = { "wrong-mode", N_ ("Have the mode switch set for the other kit"), 0,
                                0, 1, TRUE },
  [LS_KIT7_VARY_FIRMWARE] = { "firmware",
                              N_ ("The firmware version; before 26 it has no flow control"),
                              LS_KIT7_NEW_FIRMWARE, 10, 99 },
  [LS_KIT7_VARY_SLOW_CARD] = { "slow-card",
                               N_ ("How long the card stalls in each image, in milliseconds"), 0, 0,
                               60000 },
  [LS_KIT7_VARY_CARD_FAULTS] = { "card-faults", N_ ("Fail this many commands that use the card"), 0,
                                 0, G_MAXINT, TRUE },
  [LS_KIT7_VARY_CORRUPT_IMAGES] = { "corrupt-images",
                                    N_ ("Silently corrupt one in this many images, as firmware 2.4 "
                                        "could"),
                                    0, 0, G_MAXINT, TRUE },
  [LS_KIT7_VARY_VERSION_DONE] = { "version-done", N_ ("Confirm the end of the version command"), 0,
                                  0, 1 },
  [LS_KIT7_VARY_QUIET_PING] = { "quiet-ping",
                                N_ ("Answer not even a call while acknowledgements are off"), 0, 0,
                                1 },
  [LS_KIT7_VARY_SPLASH_MS] = { "splash-ms",
                               N_ ("How long the brightness screen shows, in "
                                   "milliseconds"),
                               LS_KIT7_SPLASH_MS, 0, 60000 },
  [LS_KIT7_VARY_OLD_NAME] = { "old-name", N_ ("Call itself CL01"), 0, 0, 1 },
  [LS_KIT7_VARY_UNWRITTEN_ZEROS] = { "unwritten-zeros",
                                     N_ ("Give an unwritten attribute as its own address and "
                                         "zeros"),
                                     0, 0, 1 },
  [LS_KIT7_VARY_LOW_BYTE_FIRST] = { "low-byte-first", N_ ("Take the low byte of a pixel first"), 0,
                                    0, 1 },
  [LS_KIT7_VARY_SECOND_START] = { "second-start",
                                  N_ ("The address on switch 2 where no set-up block is stored"),
                                  16, 1, 255 },
  [LS_KIT7_VARY_SWAPPED_FACTORS] = { "swapped-factors",
                                     N_ ("Take the timer bytes in the other order"), 0, 0, 1 },
  [LS_KIT7_VARY_LOOP_TO_FIRST] = { "loop-to-first",
                                   N_ ("End a loop that has no target at address 0001"), 0, 0, 1 },
  [LS_KIT7_VARY_CHAINED_TARGETS] = { "chained-targets",
                                     N_ ("Take the target of switch 2 from the new attribute of "
                                         "switch 1"),
                                     0, 0, 1 },
  [LS_KIT7_VARY_DOUBLE_REPORT] = { "double-report",
                                   N_ ("Report the address twice for a timer step"), 0, 0, 1 },
  [LS_KIT7_VARY_PICTURE_COLUMN] = { "picture-column",
                                    N_ ("The column of the OLED at which the picture starts"), 16,
                                    0, 32 },
  [LS_KIT7_VARY_BUFFER] = { "buffer", N_ ("The size of its receive buffer"), LS_KIT7_BUFFER_SIZE,
                            64, LS_KIT7_BUFFER_SIZE },
  [LS_KIT7_VARY_FAULT_ENDS] = { "fault-ends", N_ ("Send no 79 after a card fault"), 0, 0, 1 },
  { NULL },
};

static void
report (LsKit7Emulator *self, LsKit7Flags off_bit, guint8 byte)
{
  if ((self->flags & off_bit) == 0)
    ls_emulator_send_byte (&self->base, byte);
}

/* Returns whether one was ever written; if not, @attribute does nothing. */
static gboolean
read_attribute (LsEmulator *emulator, LsAddress address, LsKit7Attribute *attribute)
{
  guint8 block[LS_KIT7_ATTRIBUTE_SIZE];
  gboolean written =
      ls_memory_read (emulator->store, LS_REGION_ATTRIBUTES, address, block, sizeof block, 0);

  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    attribute->targets[sw] = ls_byte_read_word (block + LS_KIT7_ATTRIBUTE_TARGETS + 2 * sw);
  attribute->end = ls_byte_read_word (block + LS_KIT7_ATTRIBUTE_END);

  const guint8 swapped[] = { block[LS_KIT7_ATTRIBUTE_T2], block[LS_KIT7_ATTRIBUTE_T1] };
  attribute->frame_ms = ls_kit7_get_frame_ms (
      emulator->options[LS_KIT7_VARY_SWAPPED_FACTORS] ? swapped : block + LS_KIT7_ATTRIBUTE_T1);
  return written;
}

static gboolean
can_jump (LsEmulator *emulator, LsAddress address)
{
  return ls_memory_get (emulator->store, LS_REGION_ATTRIBUTES, address) != NULL;
}

static void
restart_timer (LsKit7Emulator *self, guint sw)
{
  guint frame_ms = self->loops[sw].attribute.frame_ms;

  self->loops[sw].timer_due = frame_ms != 0 ? self->base.now + LS_MS (frame_ms) : LS_TIME_NEVER;
}

void
ls_kit7_emulator_restart_timers (LsKit7Emulator *self)
{
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    restart_timer (self, sw);
}

void
ls_kit7_emulator_display (LsKit7Emulator *self, guint sw, LsAddress address)
{
  self->loops[sw].current = address;
  ls_emulator_set_pixels (&self->base, sw,
                          ls_memory_get (self->base.store, LS_REGION_IMAGES, address));
  if (self->base.options[LS_KIT7_VARY_LOW_BYTE_FIRST])
    {
      guint16 pixels[LS_KIT7_IMAGE_SIZE / 2];

      ls_emulator_read_pixels (&self->base, sw, (guint8 *) pixels, sizeof pixels);
      for (gsize i = 0; i < G_N_ELEMENTS (pixels); i++)
        pixels[i] = GUINT16_SWAP_LE_BE (pixels[i]);
      ls_emulator_write_pixels (&self->base, sw, (guint8 *) pixels, sizeof pixels);
    }
}

static void
step_to (LsKit7Emulator *self, guint sw, LsAddress address)
{
  ls_kit7_emulator_display (self, sw, address);
  restart_timer (self, sw);
  report (self, LS_KIT7_NO_ADDRESSES, LS_KIT7_ADDRESS_REPORT + sw);
  report (self, LS_KIT7_NO_ADDRESSES, address >> 8);
  report (self, LS_KIT7_NO_ADDRESSES, address);
}

static void
show (LsEmulator *emulator, guint sw, LsAddress address)
{
  LsKit7Emulator *self = SELF (emulator);

  if (!can_jump (emulator, address))
    return;
  self->loops[sw].start = address;
  read_attribute (emulator, address, &self->loops[sw].attribute);
  step_to (self, sw, address);
}

static void
start_running (LsKit7Emulator *self)
{
  /* What plays on a card that has no attributes. */
  static const LsKit7Attribute unwritten[] = { { .end = 0x10, .frame_ms = 0x0a * 256 },
                                               { .end = 0x20, .frame_ms = 0x0d * 256 } };
  guint8 setup[LS_KIT7_ATTRIBUTE_SIZE];

  self->in_splash = FALSE;
  self->running = TRUE;
  ls_emulator_send_byte (&self->base, LS_BYTE_XON);
  ls_kit7_read_setup (self->base.store, setup);
  if (ls_memory_get (self->base.store, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK) == NULL)
    ls_byte_write_word (setup + LS_KIT7_SETUP_START + 2,
                        self->base.options[LS_KIT7_VARY_SECOND_START]);
  self->flags = setup[LS_KIT7_SETUP_FLAGS];
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    {
      LsKit7Loop *loop = &self->loops[sw];

      loop->start = ls_byte_read_word (setup + LS_KIT7_SETUP_START + 2 * sw);
      if (!read_attribute (&self->base, loop->start, &loop->attribute))
        loop->attribute = unwritten[sw];
      ls_kit7_emulator_display (self, sw, loop->start);
    }
  ls_kit7_emulator_restart_timers (self);
}

static void
show_splash (LsKit7Emulator *self)
{
  self->splash_due = self->base.now + LS_MS (self->base.options[LS_KIT7_VARY_SPLASH_MS]);
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    {
      g_autofree char *text =
          g_strdup_printf ("%s\n%X", sw == 0 ? "DIM" : "BRIGHT", self->brightness);
      g_autoptr (LsImage) image =
          ls_glyphs_new_legend (ls_controller_get_main_display (self->base.controller), text);
      g_autoptr (GBytes) pixels = ls_pixels_pack (self->base.store, image);

      self->loops[sw] = (LsKit7Loop){ .timer_due = LS_TIME_NEVER };
      ls_emulator_set_pixels (&self->base, sw, pixels);
    }
}

static void
boot (LsEmulator *emulator, gboolean ready)
{
  LsKit7Emulator *self = SELF (emulator);

  self->brightness = LS_KIT7_MAX_BRIGHTNESS;
  self->display_on = self->powered = self->in_splash = TRUE;
  self->dimmed = self->host_paused = FALSE;
  self->line_color = self->paper_color = 0x0000;
  self->ink_color = 0xffff;
  self->stall_end = LS_TIME_NEVER;
  self->n_buffered = 0;
  if (ready)
    start_running (self);
  else
    show_splash (self);
}

static void
switch_changed (LsEmulator *emulator, guint sw, gboolean down)
{
  LsKit7Emulator *self = SELF (emulator);

  if (self->in_splash)
    {
      if (down)
        self->brightness = CLAMP (self->brightness + (sw == 0 ? -1 : 1), 0, LS_KIT7_MAX_BRIGHTNESS);
      show_splash (self);
      return;
    }

  /* The timers stand at their beginning for as long as a switch is held. */
  ls_kit7_emulator_restart_timers (self);
  if (!down)
    {
      report (self, LS_KIT7_NO_RELEASES, LS_BYTE_RELEASE + sw + 1);
      return;
    }

  LsKit7Attribute pressed = self->loops[sw].attribute;
  report (self, LS_KIT7_NO_PRESSES, LS_BYTE_PRESS + sw + 1);
  for (guint target = 0; self->running && target < LS_KIT7_SWITCHES; target++)
    show (emulator, target,
          emulator->options[LS_KIT7_VARY_CHAINED_TARGETS]
              ? self->loops[sw].attribute.targets[target]
              : pressed.targets[target]);
}

static void
expire (LsKit7Emulator *self, guint sw)
{
  LsKit7Loop *loop = &self->loops[sw];
  LsKit7Attribute last;

  report (self, LS_KIT7_NO_TIMERS, LS_KIT7_TIMER_REPORT + sw);
  if (loop->current != loop->attribute.end)
    {
      step_to (self, sw, (loop->current + 1) & G_MAXUINT16);
      if (self->base.options[LS_KIT7_VARY_DOUBLE_REPORT])
        step_to (self, sw, loop->current);
      return;
    }

  read_attribute (&self->base, loop->current, &last);
  for (guint target = 0; target < LS_KIT7_SWITCHES; target++)
    if (target == sw && !can_jump (&self->base, last.targets[sw]))
      step_to (self, sw, self->base.options[LS_KIT7_VARY_LOOP_TO_FIRST] ? 1 : loop->start);
    else
      show (&self->base, target, last.targets[target]);
}

static void
probe (LsEmulator *emulator, guint sw, LsAddress address, LsTrigger trigger, LsAddress *targets,
       guint *delay_ms)
{
  LsMemory *origins = emulator->compiled != NULL ? emulator->compiled : emulator->store;
  int page = ls_memory_get_origin (origins, address).page;
  LsKit7Attribute attribute;

  /* Whichever frame shows, the attribute in force is that of the loop's first address. */
  read_attribute (emulator, page >= 0 ? ls_memory_get_placement (origins, page)->address : address,
                  &attribute);
  if (trigger == LS_TRIGGER_TIMER)
    {
      if (attribute.frame_ms == 0)
        return;
      *delay_ms = (((attribute.end - address) & G_MAXUINT16) + 1) * attribute.frame_ms;
      read_attribute (emulator, attribute.end, &attribute);
    }
  for (guint target = 0; target < LS_KIT7_SWITCHES; target++)
    if (can_jump (emulator, attribute.targets[target]))
      targets[target] = attribute.targets[target];
}

static void
begin_command (LsEmulator *emulator, guint8 command)
{
  if (command == LS_BYTE_PING && !emulator->options[LS_KIT7_VARY_QUIET_PING])
    ls_emulator_send_byte (emulator, LS_BYTE_ACK);
  else
    report (SELF (emulator), LS_KIT7_NO_ACK, LS_BYTE_ACK);
}

static void
end_command (LsEmulator *emulator, const LsScan *scan)
{
  LsKit7Emulator *self = SELF (emulator);

  if (scan->state == LS_SCAN_SHORT)
    report (self, LS_KIT7_NO_ERRORS, LS_KIT7_TIMED_OUT);
  if (!ls_scan_ok (scan))
    report (self, LS_KIT7_NO_ERRORS, LS_BYTE_ERROR);
  else if (self->sends_done)
    report (self, LS_KIT7_NO_DONE, LS_BYTE_DONE);
}

static gboolean
is_stalled (LsKit7Emulator *self)
{
  return self->stall_end != LS_TIME_NEVER;
}

static void
interpret (LsKit7Emulator *self, guint8 byte)
{
  LsEmulator *base = &self->base;

  ls_emulator_scan (base, byte);
  if (base->command->len == STALL_LENGTH && base->options[LS_KIT7_VARY_SLOW_CARD] > 0)
    {
      self->stall_end = base->now + LS_MS (base->options[LS_KIT7_VARY_SLOW_CARD]);
      base->command_deadline = self->stall_end + LS_MS (LS_KIT7_TIMEOUT_MS);
    }
}

static void
receive (LsEmulator *emulator, guint8 byte)
{
  LsKit7Emulator *self = SELF (emulator);

  if (self->in_splash)
    return;
  if (!is_stalled (self))
    {
      interpret (self, byte);
      return;
    }

  guint size = emulator->options[LS_KIT7_VARY_BUFFER];
  if (self->n_buffered < size)
    self->buffer[self->n_buffered++] = byte;
  if (self->n_buffered == size * 3 / 4
      && emulator->options[LS_KIT7_VARY_FIRMWARE] >= LS_KIT7_NEW_FIRMWARE)
    {
      self->host_paused = TRUE;
      ls_emulator_send_byte (emulator, LS_BYTE_XOFF);
    }
}

/* The buffer is smaller than the way to the next stall, so it empties at once. */
static void
end_stall (LsKit7Emulator *self)
{
  G_STATIC_ASSERT (LS_KIT7_BUFFER_SIZE < STALL_LENGTH);

  self->stall_end = LS_TIME_NEVER;
  for (guint i = 0; i < self->n_buffered && self->base.boot_end == LS_TIME_NEVER; i++)
    ls_emulator_scan (&self->base, self->buffer[i]);
  self->n_buffered = 0;
  if (self->host_paused)
    ls_emulator_send_byte (&self->base, LS_BYTE_XON);
  self->host_paused = FALSE;
}

static gint64
get_next_timer (LsEmulator *emulator)
{
  LsKit7Emulator *self = SELF (emulator);

  if (emulator->down != 0)
    return LS_TIME_NEVER;
  if (self->in_splash)
    return self->splash_due;
  return self->running ? MIN (self->loops[0].timer_due, self->loops[1].timer_due) : LS_TIME_NEVER;
}

static gint64
get_deadline (LsEmulator *emulator)
{
  gint64 timer = get_next_timer (emulator);

  return MIN (timer, SELF (emulator)->stall_end);
}

static void
wake (LsEmulator *emulator)
{
  LsKit7Emulator *self = SELF (emulator);

  if (self->stall_end <= emulator->now)
    end_stall (self);
  if (get_next_timer (emulator) > emulator->now)
    return;
  if (self->in_splash)
    start_running (self);
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    if (self->loops[sw].timer_due <= emulator->now)
      expire (self, sw);
}

static LsAddress
get_address (LsEmulator *emulator, guint sw)
{
  return SELF (emulator)->loops[sw].current;
}

static LsAddress
get_loop_start (LsEmulator *emulator, guint sw)
{
  LsKit7Loop *loop = &SELF (emulator)->loops[sw];

  /* The host may have shown any address. */
  return loop->current >= loop->start && loop->current <= loop->attribute.end ? loop->start
                                                                              : loop->current;
}

static GBytes *
get_face (LsEmulator *emulator, guint sw, LsFace *face)
{
  LsKit7Emulator *self = SELF (emulator);

  face->backlight = LS_COLOR_WHITE;
  face->brightness = (self->brightness + 1.0) / (LS_KIT7_MAX_BRIGHTNESS + 1) / (1 + self->dimmed);
  return self->display_on && self->powered ? emulator->pixels[sw] : NULL;
}

static void
ls_kit7_emulator_class_init (LsKit7EmulatorClass *klass)
{
  LsEmulatorClass *base = &klass->parent_class;

  base->options = options;
  base->patience = LS_MS (LS_KIT7_TIMEOUT_MS);
  base->boot = boot;
  base->receive = receive;
  base->begin_command = begin_command;
  base->run_command = ls_kit7_emulator_run_command;
  base->end_command = end_command;
  base->switch_changed = switch_changed;
  base->get_deadline = get_deadline;
  base->wake = wake;
  base->get_address = get_address;
  base->get_face = get_face;
  base->show = show;
  base->probe = probe;
  base->get_next_timer = get_next_timer;
  base->get_loop_start = get_loop_start;
}

static void
ls_kit7_emulator_init (LsKit7Emulator *self)
{
}
