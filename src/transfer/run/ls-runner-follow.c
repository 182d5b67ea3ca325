/* Following a controller that runs its own actions. The stations go where its attributes send them,
 * and back to the engine's pages wherever the two disagree, as they do after a host's action for
 * which no variant was compiled. */
#include "transfer/run/ls-runner-private.h"

#include "device/ls-entry.h"
#include "model/ls-trigger.h"

/* How long after its time the host takes a step that it has shown, in case no timer is running. */
#define UNARMED_GRACE LS_MS (40)
/* A timer that is further off than these, and half its time, belongs to a controller that has
 * rebooted. One that is off by less than the last surely does not. */
#define MOST_EARLY LS_MS (200)
#define MOST_LATE LS_SECONDS (1)
#define PUNCTUAL LS_MS (60)

static gboolean
continues (LsRunner *self, LsAddress address)
{
  return ls_memory_get_origin (self->memory, address + 1).page >= 0
         && ls_memory_get_variant_address (self->memory, address + 1)
                == ls_memory_get_variant_address (self->memory, address);
}

/* A page's time is spread evenly over its chain of addresses. */
static gint64
get_step (LsRunner *self, const LsStation *station)
{
  if (self->running->timer_report == 0 || station->origin.page < 0)
    return 0;

  const LsProgramPage *page = ls_program_get_page (self->program, station->origin.page);
  LsAddress first = ls_memory_get_variant_address (self->memory, station->address);
  guint length = 1;

  while (continues (self, first + length - 1))
    length++;
  return LS_MS (page->frame_ms) * page->n_frames / length;
}

static gint64
get_due (const LsStation *station)
{
  if (station->step == 0)
    return LS_TIME_NEVER;
  return station->since + station->step
         + (station->by_host ? UNARMED_GRACE : station->step / 2 + MOST_LATE);
}

void
ls_runner_arrive (LsRunner *self, guint sw, LsAddress address, gboolean by_host)
{
  LsStation *station = &self->stations[sw];

  if (by_host && sw == 0 && station->step != 0)
    self->stray_until = MAX (self->stray_until, get_due (station) + MOST_EARLY);
  if (by_host)
    self->stale |= ls_switch_set_of (sw);
  if (sw == self->controller->max_switches - 1)
    self->has_sign = FALSE;

  station->address = address;
  station->origin = ls_memory_get_origin (self->memory, address);
  station->since = ls_runner_get_time (self);
  station->step = get_step (self, station);
  station->by_host = by_host;
  ls_runner_forget_paint (self, sw);
}

void
ls_runner_distrust (LsRunner *self)
{
  self->stale = self->switches;
  for (guint sw = 0; sw < self->n_switches; sw++)
    self->stations[sw].by_host = TRUE;
}

/* The controller has run an attribute, and the engine the same action. */
static void
follow (LsRunner *self, const LsAddress *targets)
{
  /* Which of its action and the host's commands came last cannot be known. */
  gboolean has_raced = self->is_showing || self->stale != 0;

  for (guint sw = 0; sw < self->n_switches; sw++)
    if (targets[sw] != LS_ADDRESS_NONE)
      {
        /* The part of a legend that is on its way would land on the new page. */
        has_raced |= self->paint.commands != NULL && self->paint.sw == sw;
        self->is_unsure |= self->acting == LS_ACTING_AT_EITHER;
        ls_runner_arrive (self, sw, targets[sw], FALSE);
      }
  if (has_raced)
    ls_runner_distrust (self);

  ls_engine_take_put (self->engine);
  ls_runner_update_stations (self);
  ls_runner_tell_stations (self);
}

void
ls_runner_follow_contact (LsRunner *self, guint sw, LsContact contact, gboolean down)
{
  gboolean is_its_time = down != (self->acting == LS_ACTING_AT_RELEASE);
  LsEntry entry;

  if (self->acting == LS_ACTING_NEVER || (!is_its_time && self->acting != LS_ACTING_AT_EITHER))
    return;

  /* A host's action that has run, but is not yet among the stations. */
  ls_runner_update_stations (self);
  ls_entry_peek (self->memory, self->stations[sw].address, &entry);
  if (is_its_time)
    {
      ls_engine_fire (self->engine, sw, ls_trigger_of_contact (contact));
      follow (self, entry.press);
      return;
    }

  /* A release at which it most likely did nothing. If it did, a legend may have lost its values. */
  if (self->is_showing || self->stale != 0)
    ls_runner_distrust (self);
  for (guint target = 0; target < self->n_switches; target++)
    if (entry.press[target] != LS_ADDRESS_NONE)
      {
        self->is_unsure = TRUE;
        self->has_sign &= target != self->controller->max_switches - 1;
        if (ls_runner_is_live (self, target))
          self->stale |= ls_switch_set_of (target);
      }
}

void
ls_runner_follow_timer (LsRunner *self)
{
  LsStation *station = &self->stations[0];
  gint64 now = ls_runner_get_time (self), step = station->step, off = now - station->since - step;
  LsEntry entry;

  if (step == 0 || -off > step / 2 + (station->by_host ? 0 : MOST_EARLY))
    {
      if (now < self->stray_until || (step != 0 && station->by_host))
        ls_runner_distrust (self);
      else
        ls_courier_fail_restarted (self->courier);
      return;
    }

  /* The end of the splash after a reboot is a timer report too, and may have come just on time. */
  gboolean may_be_splash = step + step / 2 + MOST_LATE > self->controller->driver->boot_time;
  if (may_be_splash && (ABS (off) > PUNCTUAL || !ls_runner_is_live (self, self->n_switches - 1)))
    self->stale = self->switches;

  ls_runner_update_stations (self);
  ls_entry_peek (self->memory, station->address, &entry);
  if (station->since < now && !continues (self, station->address))
    ls_engine_fire (self->engine, 0, LS_TRIGGER_TIMER);
  follow (self, entry.timer);
}

/* The step that the controller's timer would have taken. */
static void
step_by_host (LsRunner *self, guint sw)
{
  LsAddress address = self->stations[sw].address;

  if (continues (self, address))
    {
      ls_runner_arrive (self, sw, address + 1, TRUE);
      return;
    }
  ls_runner_arrive (self, sw, ls_memory_get_variant_address (self->memory, address), TRUE);
  ls_engine_fire (self->engine, sw, LS_TRIGGER_TIMER);
  ls_runner_update_stations (self);
}

gint64
ls_runner_follow_time (LsRunner *self, gint64 now)
{
  gint64 next = LS_TIME_NEVER;

  for (guint sw = 0; sw < self->n_switches && self->running->timer_report != 0; sw++)
    {
      if (get_due (&self->stations[sw]) > now)
        continue;
      ls_runner_update_stations (self);
      if (get_due (&self->stations[sw]) > now)
        continue;
      if (self->stations[sw].by_host || sw != 0)
        step_by_host (self, sw);
      else
        ls_courier_fail_restarted (self->courier);
    }
  for (guint sw = 0; sw < self->n_switches && self->running->timer_report != 0; sw++)
    next = MIN (next, get_due (&self->stations[sw]));
  return next;
}
