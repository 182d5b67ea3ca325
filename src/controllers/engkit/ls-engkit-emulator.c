/* The kits' main program: blocks, loops, presses and reports. */
#include "controllers/engkit/ls-engkit-emulator.h"

#include "model/ls-trigger.h"

#define SELF(emulator) ((LsEngkitEmulator *) (emulator))
#define WHITE_LIGHT G_MAXUINT16

const LsEngkitModel *
ls_engkit_emulator_get_model (LsEngkitEmulator *self)
{
  return ((LsEngkitEmulatorClass *) G_OBJECT_GET_CLASS (self))->model;
}

static gboolean
is_rocker (LsEngkitEmulator *self)
{
  return ls_engkit_is_rocker (ls_engkit_emulator_get_model (self));
}

static guint
count_switches (LsEngkitEmulator *self)
{
  return self->base.controller->max_switches;
}

static gboolean
has_block (LsEngkitEmulator *self, LsAddress address)
{
  LsEntry entry;

  return ls_engkit_block_read (self->base.store, address, &entry);
}

/* Makes @address the start of @loop, and returns whether it has a block. */
static gboolean
load_block (LsEngkitEmulator *self, LsAddress address, LsEngkitLoop *loop)
{
  LsEntry entry;
  gboolean is_valid = ls_engkit_block_read (self->base.store, address, &entry);

  loop->start = address;
  loop->end = entry.loop_end;
  loop->light = entry.has_light ? entry.light : WHITE_LIGHT;
  memcpy (loop->factors, entry.factors, sizeof loop->factors);
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    if (ls_engkit_block_get_targets (&entry, trigger) != NULL)
      memcpy (loop->targets[trigger], ls_engkit_block_get_targets (&entry, trigger),
              sizeof loop->targets[trigger]);
  return is_valid;
}

/* 0 where the timer is off. */
static gint64
get_frame_time (LsEngkitEmulator *self, guint sw, const LsEngkitLoop *loop)
{
  gint64 least = LS_MS (ls_engkit_get_least_ms (ls_engkit_emulator_get_model (self)->images[sw]));
  gint64 second =
      loop->factors[1] == 0 && LS_ENGKIT_VARY (self, ZERO_IS_256) ? 256 : loop->factors[1];
  gint64 time =
      loop->factors[0] * second * (LS_ENGKIT_VARY (self, HALF_MS) ? LS_ENGKIT_TICK_US : LS_MS (1));

  return loop->factors[0] != 0 ? MAX (time, least) : 0;
}

void
ls_engkit_emulator_display (LsEngkitEmulator *self, guint sw, LsAddress address)
{
  LsEngkitLoop *loop = &self->loops[sw];
  gint64 time = get_frame_time (self, sw, loop);

  loop->current = address;
  loop->has_changed = TRUE;
  loop->timer_due = time != 0 ? self->base.now + time : LS_TIME_NEVER;
  ls_engkit_emulator_load_pixels (self, sw, address);
}

void
ls_engkit_emulator_assign (LsEngkitEmulator *self, guint sw, LsAddress address)
{
  if (!has_block (self, address))
    return;
  load_block (self, address, &self->loops[sw]);
  ls_engkit_emulator_display (self, sw, address);
}

void
ls_engkit_emulator_report_changes (LsEngkitEmulator *self)
{
  for (guint sw = 0; sw < count_switches (self); sw++)
    {
      guint8 address[2];

      if (!self->loops[sw].has_changed)
        continue;
      self->loops[sw].has_changed = FALSE;
      ls_byte_write_word (address, self->loops[sw].current);
      ls_emulator_send_byte (&self->base, is_rocker (self) ? LS_ENGKIT_REPORT_ROCKER_ADDRESS
                                                           : LS_ENGKIT_REPORT_ADDRESS - sw);
      if (LS_ENGKIT_VARY (self, ASCII_ADDRESSES))
        ls_engkit_emulator_send_hex (self, address, sizeof address);
      else
        ls_emulator_send (&self->base, address, sizeof address);
    }
}

static void
show (LsEmulator *emulator, guint sw, LsAddress address)
{
  if (emulator->compiled != NULL)
    address = ls_engkit_block_find_for_switch (emulator->compiled, address, sw);
  ls_engkit_emulator_assign (SELF (emulator), sw, address);
  ls_engkit_emulator_report_changes (SELF (emulator));
}

static void
boot (LsEmulator *emulator, gboolean ready)
{
  LsEngkitEmulator *self = SELF (emulator);
  LsEngkitSetup setup = ls_engkit_block_read_setup (emulator->store);

  self->running = TRUE;
  self->booted_at = emulator->now;
  self->code = self->saved_code;
  self->level = LS_ENGKIT_VARY (self, ROCKER_SETUP) ? ls_engkit_emulator_read_rocker_level (self)
                                                    : setup.level;
  self->band_color = self->ink_color = 0x0000;
  self->paper_color = 0xffff;
  self->erase_end = LS_TIME_NEVER;
  self->n_buffered = 0;

  /* A start address shows even where it has no block. */
  for (guint sw = 0; sw < count_switches (self); sw++)
    {
      load_block (self, sw == 0 ? LS_ENGKIT_FIRST_START : setup.second_start, &self->loops[sw]);
      ls_engkit_emulator_display (self, sw, self->loops[sw].start);
      self->loops[sw].has_changed = FALSE;
    }
  ls_emulator_send_byte (emulator, LS_BYTE_XON);
}

/* @loop is a copy, since a jump may replace the switch's own. */
static void
jump (LsEngkitEmulator *self, LsEngkitLoop loop, LsTrigger trigger)
{
  for (guint sw = 0; sw < count_switches (self); sw++)
    ls_engkit_emulator_assign (self, sw, loop.targets[trigger][sw]);
}

static guint8
get_switch_report (LsEngkitEmulator *self, guint sw, LsContact contact, gboolean down)
{
  static const guint8 from_top[LS_N_CONTACTS] = {
    [LS_CONTACT_TOP] = 0, [LS_CONTACT_MIDDLE] = 1, [LS_CONTACT_BOTTOM] = 2
  };

  if (is_rocker (self))
    return (down ? LS_ENGKIT_REPORT_ROCKER_PRESS : LS_ENGKIT_REPORT_ROCKER_RELEASE)
           + from_top[contact];
  if (down)
    return LS_ENGKIT_REPORT_PRESS + sw;
  return (LS_ENGKIT_VARY (self, OLD_RELEASES) ? LS_ENGKIT_REPORT_OLD_RELEASE
                                              : LS_ENGKIT_REPORT_RELEASE)
         + sw;
}

static void
rocked (LsEmulator *emulator, guint sw, LsContact contact, gboolean down)
{
  LsEngkitEmulator *self = SELF (emulator);

  /* The main program does not get round to the switches during an erase. */
  if ((sw == 0 && LS_ENGKIT_VARY (self, NO_BUTTON)) || self->erase_end != LS_TIME_NEVER)
    return;
  ls_emulator_send_byte (emulator, get_switch_report (self, sw, contact, down));
  if (down && self->running)
    jump (self, self->loops[sw], ls_trigger_of_contact (contact));
  ls_engkit_emulator_report_changes (self);
}

static void
switch_changed (LsEmulator *emulator, guint sw, gboolean down)
{
  rocked (emulator, sw, LS_CONTACT_MIDDLE, down);
}

/* A frame brings its own backlight, and nothing else of its block. */
static void
step_to (LsEngkitEmulator *self, guint sw, LsAddress address)
{
  LsEngkitLoop frame;

  load_block (self, address, &frame);
  self->loops[sw].light = frame.light;
  ls_engkit_emulator_display (self, sw, address);
}

/* The loop whose targets count at the end of @loop. */
static LsEngkitLoop
get_ending (LsEngkitEmulator *self, LsEngkitLoop loop)
{
  if (LS_ENGKIT_VARY (self, LAST_TARGETS))
    load_block (self, loop.end, &loop);
  return loop;
}

static void
expire (LsEngkitEmulator *self, guint sw)
{
  LsEngkitLoop *loop = &self->loops[sw];

  ls_emulator_send_byte (&self->base, LS_ENGKIT_REPORT_TIMER + sw);
  loop->timer_due = LS_TIME_NEVER;
  if (loop->current != loop->end)
    {
      step_to (self, sw, (loop->current + 1) & self->base.controller->max_address);
      return;
    }

  LsEngkitLoop ending = get_ending (self, *loop);
  const LsAddress *targets = ending.targets[LS_TRIGGER_TIMER];
  if (!has_block (self, targets[sw])
      && !(LS_ENGKIT_VARY (self, LOOP_STOPS) && targets[1 - sw] != LS_ADDRESS_NONE))
    step_to (self, sw, loop->start);
  jump (self, ending, LS_TRIGGER_TIMER);
}

static void
probe (LsEmulator *emulator, guint sw, LsAddress address, LsTrigger trigger, LsAddress *targets,
       guint *delay_ms)
{
  LsEngkitEmulator *self = SELF (emulator);
  LsEngkitLoop loop = { 0 };

  load_block (self, address, &loop);
  if (trigger == LS_TRIGGER_TIMER)
    {
      gint64 time = get_frame_time (self, sw, &loop);

      if (time == 0)
        return;
      *delay_ms = (((loop.end - address) & emulator->controller->max_address) + 1) * time / 1000;
      loop = get_ending (self, loop);
    }
  for (guint target = 0; target < count_switches (self); target++)
    if (has_block (self, loop.targets[trigger][target]))
      targets[target] = loop.targets[trigger][target];
}

static void
begin_command (LsEmulator *emulator, guint8 command)
{
  ls_emulator_send_byte (emulator, LS_BYTE_ACK);
}

static void
receive (LsEmulator *emulator, guint8 byte)
{
  LsEngkitEmulator *self = SELF (emulator);

  if (self->erase_end == LS_TIME_NEVER)
    ls_emulator_scan (emulator, byte);
  else if ((int) self->n_buffered < LS_ENGKIT_VARY (self, BUFFER))
    self->buffer[self->n_buffered++] = byte;
}

static gint64
get_next_timer (LsEmulator *emulator)
{
  LsEngkitEmulator *self = SELF (emulator);
  gint64 next = LS_TIME_NEVER;

  for (guint sw = 0; self->running && sw < count_switches (self); sw++)
    next = MIN (next, self->loops[sw].timer_due);
  return next;
}

static gint64
get_deadline (LsEmulator *emulator)
{
  gint64 timer = get_next_timer (emulator);

  return MIN (timer, SELF (emulator)->erase_end);
}

static void
wake (LsEmulator *emulator)
{
  LsEngkitEmulator *self = SELF (emulator);

  if (self->erase_end <= emulator->now)
    {
      guint8 waiting[LS_ENGKIT_LARGEST_BUFFER];
      guint n_waiting = self->n_buffered;

      memcpy (waiting, self->buffer, n_waiting);
      self->n_buffered = 0;
      ls_engkit_emulator_end_erase (self);
      ls_emulator_receive (emulator, waiting, n_waiting);
    }
  if (get_next_timer (emulator) > emulator->now)
    return;
  for (guint sw = 0; sw < count_switches (self); sw++)
    if (self->loops[sw].timer_due <= emulator->now)
      expire (self, sw);
  ls_engkit_emulator_report_changes (self);
}

static LsAddress
get_address (LsEmulator *emulator, guint sw)
{
  return SELF (emulator)->loops[sw].current;
}

/* Nothing on the board says which switch is fitted, so what it was sent is believed. */
static LsLight
get_light (LsEngkitEmulator *self, guint sw)
{
  if (self->base.controller->n_colors == 0)
    return LS_LIGHT_STEADY (LS_COLOR_WHITE);
  if (sw == 0
      && (LS_ENGKIT_VARY (self, BICOLOR)
          || ls_engkit_block_read_setup (self->base.store).is_bicolor))
    return ls_engkit_block_decode_bicolor (self->loops[sw].light);
  return self->base.controller->decode_light (self->loops[sw].light);
}

static LsBlink
get_blink (LsEngkitEmulator *self)
{
  return (LsBlink){ self->booted_at, LS_MS (LS_ENGKIT_BLINK_MS), LS_MS (LS_ENGKIT_BLINK_MS) };
}

static gint64
get_next_blink (LsEmulator *emulator)
{
  LsEngkitEmulator *self = SELF (emulator);

  for (guint sw = 0; sw < count_switches (self); sw++)
    if (self->loops[sw].light >> 8 != (self->loops[sw].light & G_MAXUINT8))
      return ls_blink_get_next_change (get_blink (self), emulator->now);
  return LS_TIME_NEVER;
}

static GBytes *
get_face (LsEmulator *emulator, guint sw, LsFace *face)
{
  LsEngkitEmulator *self = SELF (emulator);
  const LsEngkitModel *model = ls_engkit_emulator_get_model (self);

  face->backlight = ls_blink_get_color (get_blink (self), emulator->now, get_light (self, sw));
  if (model->level_command == LS_ENGKIT_DISPLAY_BRIGHTNESS)
    face->brightness = (self->level + 1.0) / (model->max_level + 1);
  return emulator->pixels[sw];
}

static void
option_changed (LsEmulator *emulator, guint option)
{
  for (guint sw = 0; sw < count_switches (SELF (emulator)); sw++)
    ls_engkit_emulator_load_pixels (SELF (emulator), sw, get_address (emulator, sw));
}

static void
class_init (gpointer klass, gpointer model)
{
  LsEmulatorClass *base = klass;

  ((LsEngkitEmulatorClass *) klass)->model = model;
  ls_engkit_emulator_list_variants (klass);
  base->patience = LS_MS (LS_ENGKIT_TIMEOUT_MS);
  base->byte_time = LS_ENGKIT_TICK_US;
  base->boot = boot;
  base->receive = receive;
  base->begin_command = begin_command;
  base->run_command = ls_engkit_emulator_run_command;
  base->end_command = ls_engkit_emulator_end_command;
  base->switch_changed = switch_changed;
  base->rocked = rocked;
  base->get_deadline = get_deadline;
  base->wake = wake;
  base->get_address = get_address;
  base->get_face = get_face;
  base->show = show;
  base->probe = probe;
  base->option_changed = option_changed;
  base->get_next_timer = get_next_timer;
  base->get_next_blink = get_next_blink;
}

static void
instance_init (GTypeInstance *instance, gpointer klass)
{
  SELF (instance)->saved_code = ((LsEngkitEmulatorClass *) klass)->model->code;
}

GType
ls_engkit_get_emulator_type (LsEngkitId id)
{
  static gsize types[LS_ENGKIT_N_MODELS];

  if (g_once_init_enter (&types[id]))
    {
      g_autofree char *name = g_strdup_printf ("LsEngkitEmulator%u", id);
      const GTypeInfo info = {
        .class_size = sizeof (LsEngkitEmulatorClass),
        .class_init = class_init,
        .class_data = &ls_engkit_models[id],
        .instance_size = sizeof (LsEngkitEmulator),
        .instance_init = instance_init,
      };

      g_once_init_leave (&types[id],
                         g_type_register_static (LS_TYPE_EMULATOR, name, &info, G_TYPE_FLAG_FINAL));
    }
  return types[id];
}
