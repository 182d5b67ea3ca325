#include "device/ls-emulator-protected.h"

#include "base/ls-error.h"
#include "device/ls-host-private.h"
#include "model/ls-trigger.h"

G_DEFINE_ABSTRACT_TYPE (LsEmulator, ls_emulator, G_TYPE_OBJECT)

static LsEmulatorClass *
get_class (LsEmulator *self)
{
  return (LsEmulatorClass *) G_OBJECT_GET_CLASS (self);
}

static void
forget_unpacked (LsEmulator *self, guint sw)
{
  g_clear_pointer (&self->unpacked[sw].pixels, g_bytes_unref);
  g_clear_object (&self->unpacked[sw].image);
}

static void
ls_emulator_finalize (GObject *object)
{
  LsEmulator *self = LS_EMULATOR (object);

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      g_bytes_unref (self->pixels[sw]);
      forget_unpacked (self, sw);
    }
  g_clear_object (&self->store);
  g_clear_object (&self->compiled);
  g_clear_pointer (&self->host, ls_host_free);
  g_byte_array_unref (self->sent);
  g_byte_array_unref (self->command);
  G_OBJECT_CLASS (ls_emulator_parent_class)->finalize (object);
}

static void
ls_emulator_class_init (LsEmulatorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_emulator_finalize;
}

static void
ls_emulator_init (LsEmulator *self)
{
  self->boot_end = self->command_deadline = LS_TIME_NEVER;
  self->sent = g_byte_array_new ();
  self->command = g_byte_array_new ();
}

static LsEmulator *
create (LsMemory *store)
{
  const LsController *controller = ls_memory_get_controller (store);
  LsEmulator *self = g_object_new (controller->get_emulator_type (), NULL);
  const LsEmulatorOption *options = get_class (self)->options;

  self->controller = controller;
  self->store = g_object_ref (store);
  for (guint i = 0; options[i].name != NULL; i++)
    self->options[i] = options[i].fallback;
  return self;
}

LsEmulator *
ls_emulator_new (const LsController *controller)
{
  g_autoptr (LsMemory) empty = ls_memory_new (controller, controller->max_switches);
  LsEmulator *self = create (empty);

  if (get_class (self)->leave_factory != NULL)
    get_class (self)->leave_factory (self);
  get_class (self)->boot (self, TRUE);
  g_byte_array_set_size (self->sent, 0);
  return self;
}

LsEmulator *
ls_emulator_new_running (LsMemory *memory)
{
  LsEmulator *self = create (memory);

  self->compiled = g_object_ref (memory);
  get_class (self)->boot (self, TRUE);
  g_byte_array_set_size (self->sent, 0);
  return self;
}

LsEmulator *
ls_emulator_copy (LsEmulator *self)
{
  LsEmulator *copy = g_object_new (G_OBJECT_TYPE (self), NULL);
  GByteArray *sent = copy->sent, *command = copy->command;
  GTypeQuery type;

  self->owns_store = FALSE;
  g_type_query (G_OBJECT_TYPE (self), &type);
  memcpy ((char *) copy + sizeof (GObject), (char *) self + sizeof (GObject),
          type.instance_size - sizeof (GObject));

  copy->sent = g_byte_array_append (sent, self->sent->data, self->sent->len);
  copy->command = g_byte_array_append (command, self->command->data, self->command->len);
  g_object_ref (copy->store);
  if (copy->compiled != NULL)
    g_object_ref (copy->compiled);
  if (copy->host != NULL)
    copy->host = ls_host_copy (self->host);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (copy->pixels[sw] != NULL)
      g_bytes_ref (copy->pixels[sw]);
  memset (copy->unpacked, 0, sizeof copy->unpacked);
  return copy;
}

const LsController *
ls_emulator_get_controller (LsEmulator *self)
{
  return self->controller;
}

LsMemory *
ls_emulator_edit (LsEmulator *self)
{
  if (!self->owns_store)
    {
      g_autoptr (LsMemory) shared = self->store;

      self->store = ls_memory_copy_chunks (shared);
      self->owns_store = TRUE;
    }
  return self->store;
}

LsMemory *
ls_emulator_dump (LsEmulator *self)
{
  LsMemory *dump = ls_memory_copy_chunks (self->store);

  if (get_class (self)->finish_dump != NULL)
    get_class (self)->finish_dump (self, dump);
  return dump;
}

guint
ls_emulator_get_baud (LsEmulator *self)
{
  if (get_class (self)->get_baud != NULL)
    return get_class (self)->get_baud (self);
  return self->controller->bauds[0];
}

guint
ls_emulator_count_drops (LsEmulator *self)
{
  return self->n_drops;
}

static gboolean
is_booting (LsEmulator *self)
{
  return self->boot_end != LS_TIME_NEVER;
}

static void
drop_command (LsEmulator *self)
{
  g_byte_array_set_size (self->command, 0);
  self->command_deadline = LS_TIME_NEVER;
}

void
ls_emulator_reboot (LsEmulator *self, int duration_ms)
{
  self->boot_end = self->now + LS_MS (duration_ms);
}

static void
try_command (LsEmulator *self, gboolean ended)
{
  LsScan scan = {
    .data = self->command->data,
    .length = self->command->len,
    .ended = ended,
    .patience = get_class (self)->patience,
  };

  get_class (self)->run_command (self, &scan);
  if (scan.state != LS_SCAN_SHORT || ended)
    {
      get_class (self)->end_command (self, &scan);
      drop_command (self);
    }
  self->last_scan = scan;
  self->last_scan.data = NULL;
}

void
ls_emulator_scan (LsEmulator *self, guint8 byte)
{
  gboolean first = self->command->len == 0;

  if (first)
    {
      if (!ls_byte_is_command (byte))
        return;
      get_class (self)->begin_command (self, byte);
    }
  g_byte_array_append (self->command, &byte, 1);
  if (first || self->command->len >= self->last_scan.wanted
      || (self->last_scan.wants_hex && !ls_scan_is_hex (byte)))
    try_command (self, FALSE);
  if (self->command->len > 0)
    self->command_deadline = self->now + self->last_scan.patience;
}

void
ls_emulator_receive (LsEmulator *self, const guint8 *data, gsize length)
{
  if (self->host != NULL)
    {
      ls_host_receive (self, data, length);
      return;
    }
  self->delivery++;
  for (gsize i = 0; i < length && !is_booting (self); i++)
    get_class (self)->receive (self, data[i]);
}

void
ls_emulator_send (LsEmulator *self, const guint8 *data, gsize length)
{
  g_byte_array_append (self->sent, data, length);
}

void
ls_emulator_send_byte (LsEmulator *self, guint8 byte)
{
  ls_emulator_send (self, &byte, 1);
}

gboolean
ls_emulator_has_sent (LsEmulator *self)
{
  return self->sent->len > 0;
}

gint64
ls_emulator_get_byte_time (LsEmulator *self)
{
  return get_class (self)->byte_time;
}

GBytes *
ls_emulator_take_sent (LsEmulator *self)
{
  gsize length = 0;
  guint8 *data = self->sent->len > 0 ? g_byte_array_steal (self->sent, &length) : NULL;

  return g_bytes_new_take (data, length);
}

static gint64
get_deadline (LsEmulator *self)
{
  if (is_booting (self))
    return self->boot_end;

  gint64 own = get_class (self)->get_deadline (self);
  return MIN (own, self->command_deadline);
}

static void
run_what_is_due (LsEmulator *self)
{
  if (self->boot_end <= self->now)
    {
      self->boot_end = LS_TIME_NEVER;
      get_class (self)->boot (self, FALSE);
    }
  if (is_booting (self))
    return;
  get_class (self)->wake (self);
  if (self->command_deadline <= self->now)
    try_command (self, TRUE);
}

void
ls_emulator_advance (LsEmulator *self, gint64 duration)
{
  g_return_if_fail (duration >= 0 && duration < LS_TIME_NEVER - self->now);

  if (self->host != NULL)
    {
      ls_host_advance (self, duration);
      return;
    }
  gint64 end = self->now + duration;
  for (gint64 next; (next = get_deadline (self)) <= end;)
    {
      self->now = MAX (self->now, next);
      run_what_is_due (self);
    }
  self->now = end;
  run_what_is_due (self);
}

gint64
ls_emulator_get_time (LsEmulator *self)
{
  return self->now;
}

static gint64
ask_time (LsEmulator *self, gint64 (*ask) (LsEmulator *self))
{
  return ask != NULL && !is_booting (self) ? ask (self) : LS_TIME_NEVER;
}

static gint64
get_time_until (LsEmulator *self, gint64 instant)
{
  return instant != LS_TIME_NEVER ? MAX (instant - self->now, 0) : LS_TIME_NEVER;
}

gint64
ls_emulator_get_next_event (LsEmulator *self)
{
  gint64 deadline = get_deadline (self);
  gint64 timer = ask_time (self, get_class (self)->get_next_timer);
  gint64 blink = ask_time (self, get_class (self)->get_next_blink);
  gint64 own = get_time_until (self, MIN (deadline, MIN (timer, blink)));
  gint64 hosted = ls_host_get_next_timer (self);

  return MIN (own, hosted);
}

gint64
ls_emulator_get_next_timer (LsEmulator *self)
{
  if (ls_host_get_engine (self) != NULL)
    return ls_host_get_next_timer (self);
  return get_time_until (
      self, is_booting (self) ? self->boot_end : ask_time (self, get_class (self)->get_next_timer));
}

gboolean
ls_emulator_is_down (LsEmulator *self, guint sw)
{
  return sw < LS_MAX_SWITCHES && ls_switch_set_has (self->down, sw);
}

void
ls_emulator_set_switch (LsEmulator *self, guint sw, gboolean down)
{
  if (self->host != NULL)
    {
      ls_host_set_contact (self, sw, LS_CONTACT_MIDDLE, down);
      return;
    }
  if (sw >= self->controller->max_switches || ls_emulator_is_down (self, sw) == (down != FALSE))
    return;
  self->down ^= ls_switch_set_of (sw);
  if (!is_booting (self))
    get_class (self)->switch_changed (self, sw, down != FALSE);
}

gboolean
ls_emulator_is_closed (LsEmulator *self, guint sw, LsContact contact)
{
  if (contact == LS_CONTACT_MIDDLE)
    return ls_emulator_is_down (self, sw);
  return ls_switch_set_has (contact == LS_CONTACT_TOP ? self->top_down : self->bottom_down, sw);
}

void
ls_emulator_set_contact (LsEmulator *self, guint sw, LsContact contact, gboolean down)
{
  LsSwitchSet *closed = contact == LS_CONTACT_TOP ? &self->top_down : &self->bottom_down;

  if (self->host != NULL)
    ls_host_set_contact (self, sw, contact, down);
  else if (contact == LS_CONTACT_MIDDLE)
    ls_emulator_set_switch (self, sw, down);
  else if (sw < self->controller->max_switches
           && ls_controller_has_contact (self->controller, sw, contact)
           && ls_switch_set_has (*closed, sw) != (down != FALSE))
    {
      *closed ^= ls_switch_set_of (sw);
      if (!is_booting (self))
        get_class (self)->rocked (self, sw, contact, down != FALSE);
    }
}

void
ls_emulator_run_step (LsEmulator *self, LsStep step)
{
  if (step.kind == LS_STEP_WAIT)
    ls_emulator_advance (self, LS_MS (step.ms));
  if (step.kind == LS_STEP_TAP || step.kind == LS_STEP_DOWN)
    ls_emulator_set_contact (self, step.sw, step.contact, TRUE);
  if (step.kind == LS_STEP_TAP || step.kind == LS_STEP_UP)
    ls_emulator_set_contact (self, step.sw, step.contact, FALSE);
}

void
ls_emulator_power_cycle (LsEmulator *self)
{
  if (self->host != NULL)
    {
      ls_host_power_cycle (self);
      return;
    }
  drop_command (self);
  self->boot_end = LS_TIME_NEVER;
  get_class (self)->boot (self, FALSE);
}

LsAddress
ls_emulator_get_address (LsEmulator *self, guint sw)
{
  if (sw >= self->controller->max_switches)
    return LS_ADDRESS_NONE;
  return get_class (self)->get_address (self, sw);
}

LsOrigin
ls_emulator_get_origin (LsEmulator *self, guint sw)
{
  LsMemory *memory = self->compiled != NULL ? self->compiled : self->store;
  LsAddress address = ls_emulator_get_address (self, sw);
  LsOrigin origin = ls_memory_get_origin (memory, address);

  if (ls_host_get_engine (self) != NULL)
    return ls_engine_get_origin (ls_host_get_engine (self), sw);
  if (origin.page < 0 || get_class (self)->get_loop_start == NULL)
    return origin;

  LsAddress start = get_class (self)->get_loop_start (self, sw);
  int page = ls_memory_get_origin (memory, start).page;
  return page == origin.page || page < 0 ? origin : (LsOrigin){ page, address - start };
}

LsFace
ls_emulator_get_face (LsEmulator *self, guint sw)
{
  LsFace face = { .backlight = LS_COLOR_BLACK, .brightness = 1 };
  GBytes *pixels = NULL;

  g_return_val_if_fail (sw < LS_MAX_SWITCHES, face);

  if (sw < self->controller->max_switches && !is_booting (self))
    pixels = get_class (self)->get_face (self, sw, &face);
  if (self->unpacked[sw].image == NULL || self->unpacked[sw].pixels != pixels)
    {
      gsize length = 0;
      const guint8 *data = pixels != NULL ? g_bytes_get_data (pixels, &length) : NULL;

      forget_unpacked (self, sw);
      self->unpacked[sw].pixels = pixels != NULL ? g_bytes_ref (pixels) : NULL;
      self->unpacked[sw].image = ls_pixels_unpack (
          self->store, ls_controller_get_display (self->controller, sw), data, length);
    }
  face.image = self->unpacked[sw].image;
  if (self->compiled != NULL)
    face.backlight = ls_lamps_show (ls_memory_get_lamps (self->compiled), face.backlight);
  return face;
}

void
ls_emulator_set_pixels (LsEmulator *self, guint sw, GBytes *pixels)
{
  GBytes *old = self->pixels[sw];

  self->pixels[sw] = pixels != NULL ? g_bytes_ref (pixels) : NULL;
  g_bytes_unref (old);
}

void
ls_emulator_write_pixels (LsEmulator *self, guint sw, const guint8 *data, gsize length)
{
  g_autoptr (GBytes) pixels = g_bytes_new (data, length);

  ls_emulator_set_pixels (self, sw, pixels);
}

void
ls_emulator_read_pixels (LsEmulator *self, guint sw, guint8 *data, gsize length)
{
  memset (data, 0, length);
  if (self->pixels[sw] != NULL)
    memcpy (data, g_bytes_get_data (self->pixels[sw], NULL),
            MIN (length, g_bytes_get_size (self->pixels[sw])));
}

void
ls_emulator_show (LsEmulator *self, guint sw, LsAddress address)
{
  if (self->host != NULL)
    ls_host_show (self, sw, address);
  else if (sw < self->controller->max_switches && address != LS_ADDRESS_NONE
           && address <= self->controller->max_address)
    get_class (self)->show (self, sw, address);
}

gboolean
ls_emulator_probe (LsEmulator *self, guint sw, LsAddress address, LsTrigger trigger,
                   LsAddress targets[LS_MAX_SWITCHES], guint *delay_ms)
{
  guint n_switches = ls_memory_get_switches (self->store);
  guint delay = 0;
  gboolean any = FALSE;

  memset (targets, 0, LS_MAX_SWITCHES * sizeof *targets);
  if (sw < n_switches && self->host != NULL)
    ls_host_probe (self, sw, address, trigger, targets, &delay);
  else if (sw < n_switches && trigger != LS_TRIGGER_HOLD
           && ls_controller_has_contact (self->controller, sw, ls_trigger_get_contact (trigger)))
    get_class (self)->probe (self, sw, address, trigger, targets, &delay);
  memset (targets + n_switches, 0, (LS_MAX_SWITCHES - n_switches) * sizeof *targets);

  for (guint i = 0; i < n_switches && !any; i++)
    any = targets[i] != LS_ADDRESS_NONE;
  if (delay_ms != NULL)
    *delay_ms = delay;
  return any;
}

const LsEmulatorOption *
ls_emulator_list_options (LsEmulator *self)
{
  return get_class (self)->options;
}

gboolean
ls_emulator_check_option (const LsEmulatorOption *option, int value, GError **error)
{
  return (value >= option->minimum && value <= option->maximum)
         || ls_error_set (error, LS_ERROR_USAGE,
                          _ ("The option “%s” takes a number from %d to %d."), option->name,
                          option->minimum, option->maximum);
}

gboolean
ls_emulator_set_option (LsEmulator *self, const char *name, int value, GError **error)
{
  const LsEmulatorOption *options = get_class (self)->options;
  g_autoptr (GString) names = g_string_new (NULL);
  guint i = 0;

  for (; options[i].name != NULL && !g_str_equal (options[i].name, name); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", options[i].name);
  if (options[i].name == NULL)
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("The virtual %s has no option “%s”. Choose one of: %s."),
                         self->controller->name, name, names->str);
  if (!ls_emulator_check_option (&options[i], value, error))
    return FALSE;

  self->options[i] = value;
  if (get_class (self)->option_changed != NULL)
    get_class (self)->option_changed (self, i);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    forget_unpacked (self, sw);
  return TRUE;
}
