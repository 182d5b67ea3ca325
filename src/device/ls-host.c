#include "device/ls-host-private.h"

struct _LsHost
{
  LsEngine *engine;
  gboolean is_waiting;              /* for the controller to come up */
  LsAddress start[LS_MAX_SWITCHES]; /* what the controller shows by itself once it is up */
  LsAddress sent[LS_MAX_SWITCHES];  /* what it was last told to show */
};

LsHost *
ls_host_copy (const LsHost *self)
{
  LsHost *copy = g_memdup2 (self, sizeof *self);

  copy->engine = ls_engine_copy (self->engine);
  return copy;
}

void
ls_host_free (LsHost *self)
{
  ls_engine_free (self->engine);
  g_free (self);
}

static guint
count_switches (LsEmulator *emulator)
{
  return ls_memory_get_switches (emulator->compiled);
}

/* Until attach(), the functions of ls-emulator.h reach the controller alone. */
static LsHost *
detach (LsEmulator *emulator)
{
  return g_steal_pointer (&emulator->host);
}

/* Whether a splash is over. A controller that needs a host stays blank until it hears from one. */
static gboolean
is_up (LsHost *self, LsEmulator *emulator)
{
  if (emulator->controller->needs_host)
    return TRUE;
  for (guint sw = 0; sw < count_switches (emulator); sw++)
    {
      LsAddress address = ls_emulator_get_address (emulator, sw);

      if (address != self->start[sw] && ls_memory_get_origin (emulator->compiled, address).page < 0)
        return FALSE;
    }
  return TRUE;
}

/* Has the controller show what the engine does, on the switches where that has changed. */
static void
attach (LsHost *self, LsEmulator *emulator)
{
  guint n_sent = emulator->sent->len;

  if (emulator->boot_end != LS_TIME_NEVER)
    self->is_waiting = TRUE;
  else if (self->is_waiting && is_up (self, emulator))
    {
      self->is_waiting = FALSE;
      ls_engine_restart (self->engine);
      for (guint sw = 0; sw < count_switches (emulator); sw++)
        self->sent[sw] = ls_emulator_get_address (emulator, sw);
    }

  for (guint sw = 0; !self->is_waiting && sw < count_switches (emulator); sw++)
    {
      LsAddress address = ls_engine_get_address (self->engine, sw);

      if (address != self->sent[sw])
        ls_emulator_show (emulator, sw, address);
      self->sent[sw] = address;
    }
  /* A controller reports where its own actions lead, but not what it is told to show. */
  g_byte_array_set_size (emulator->sent, n_sent);
  emulator->host = self;
}

LsEmulator *
ls_host_new_emulator (LsMemory *memory)
{
  LsEmulator *emulator = ls_emulator_new_running (memory);
  LsHost *self;

  if (!ls_memory_is_hosted (memory))
    return emulator;
  self = g_new0 (LsHost, 1);
  self->engine = ls_engine_new (memory);
  self->is_waiting = TRUE;
  for (guint sw = 0; sw < count_switches (emulator); sw++)
    self->start[sw] = ls_emulator_get_address (emulator, sw);
  attach (self, emulator);
  return emulator;
}

const LsEngine *
ls_host_get_engine (LsEmulator *emulator)
{
  return emulator->host != NULL && !emulator->host->is_waiting ? emulator->host->engine : NULL;
}

gboolean
ls_host_carry_over (LsEmulator *emulator, LsEmulator *old)
{
  if (ls_host_get_engine (emulator) == NULL || ls_host_get_engine (old) == NULL)
    return FALSE;
  ls_engine_carry_over (emulator->host->engine, old->host->engine);
  attach (detach (emulator), emulator);
  return TRUE;
}

LsSwitchSet
ls_host_take_holds (LsEmulator *emulator)
{
  return emulator->host != NULL ? ls_engine_take_holds (emulator->host->engine) : 0;
}

static void
put_page_at (LsEngine *engine, LsMemory *memory, guint sw, LsAddress address)
{
  int pages[LS_MAX_SWITCHES];

  for (guint i = 0; i < LS_MAX_SWITCHES; i++)
    pages[i] = i == sw ? ls_memory_get_origin (memory, address).page : LS_ENGINE_NONE;
  ls_engine_act (engine, LS_ENGINE_NONE, pages);
}

void
ls_host_receive (LsEmulator *emulator, const guint8 *data, gsize length)
{
  LsHost *self = detach (emulator);
  LsAddress before[LS_MAX_SWITCHES];
  guint n_switches = count_switches (emulator);

  for (guint sw = 0; sw < n_switches; sw++)
    before[sw] = ls_emulator_get_address (emulator, sw);
  ls_emulator_receive (emulator, data, length);
  for (guint sw = 0; sw < n_switches; sw++)
    {
      LsAddress address = ls_emulator_get_address (emulator, sw);

      if (address == before[sw] || ls_memory_get_origin (emulator->compiled, address).page < 0)
        continue;
      put_page_at (self->engine, emulator->compiled, sw, address);
      self->sent[sw] = address;
    }
  attach (self, emulator);
}

void
ls_host_show (LsEmulator *emulator, guint sw, LsAddress address)
{
  LsHost *self = detach (emulator);

  ls_emulator_show (emulator, sw, address);
  put_page_at (self->engine, emulator->compiled, sw, address);
  attach (self, emulator);
}

void
ls_host_advance (LsEmulator *emulator, gint64 duration)
{
  do
    {
      LsHost *self = detach (emulator);
      gint64 next = self->is_waiting ? ls_emulator_get_next_event (emulator)
                                     : ls_engine_get_next_event (self->engine);
      gint64 part = MIN (duration, MAX (next, 1));

      ls_emulator_advance (emulator, part);
      if (!self->is_waiting)
        ls_engine_advance (self->engine, part);
      attach (self, emulator);
      duration -= part;
    }
  while (duration > 0);
}

void
ls_host_set_contact (LsEmulator *emulator, guint sw, LsContact contact, gboolean down)
{
  LsHost *self = detach (emulator);

  ls_emulator_set_contact (emulator, sw, contact, down);
  if (!self->is_waiting && sw < count_switches (emulator)
      && ls_controller_has_contact (emulator->controller, sw, contact))
    ls_engine_set_contact (self->engine, sw, contact, down);
  attach (self, emulator);
}

void
ls_host_power_cycle (LsEmulator *emulator)
{
  LsHost *self = detach (emulator);

  ls_emulator_power_cycle (emulator);
  self->is_waiting = TRUE;
  attach (self, emulator);
}

gint64
ls_host_get_next_timer (LsEmulator *emulator)
{
  const LsEngine *engine = ls_host_get_engine (emulator);

  return engine != NULL ? ls_engine_get_next_event (engine) : LS_TIME_NEVER;
}

void
ls_host_probe (LsEmulator *emulator, guint sw, LsAddress address, LsTrigger trigger,
               LsAddress *targets, guint *delay_ms)
{
  g_autoptr (LsEngine) engine = ls_engine_copy (emulator->host->engine);
  int index = ls_memory_get_origin (emulator->compiled, address).page;
  const LsProgramPage *page;
  LsSwitchSet put;

  if (index < 0)
    return;
  page = ls_program_get_page (ls_engine_get_program (engine), index);
  put_page_at (engine, emulator->compiled, sw, address);
  ls_engine_take_put (engine);
  ls_engine_fire (engine, sw, trigger);
  put = ls_engine_take_put (engine);
  LS_FOR_EACH_SWITCH (target, put)
    targets[target] = ls_engine_get_address (engine, target);
  if (trigger == LS_TRIGGER_TIMER && put != 0)
    *delay_ms = MIN ((guint64) page->frame_ms * page->n_frames, G_MAXUINT);
}
