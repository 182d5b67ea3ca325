/* What each switch shows, and the events that tell of it. Where the host leads, the stations are
 * simply the engine's. */
#include "transfer/run/ls-runner-private.h"

static gboolean
leads (LsRunner *self)
{
  return self->acting == LS_ACTING_STOPPED;
}

static void
lead_station (LsRunner *self, guint sw)
{
  LsStation *station = &self->stations[sw];
  LsOrigin origin = ls_engine_get_origin (self->engine, sw);
  LsAddress address = ls_engine_get_address (self->engine, sw);
  gboolean is_same_page = origin.page == station->origin.page;
  gboolean is_live = ls_runner_is_live (self, sw);

  /* A whole picture can be painted over any frame, without its sample showing in between. */
  if (is_same_page && is_live && self->controller->live == LS_LIVE_PICTURES)
    address = station->address;
  if (address != station->address || (is_live && !is_same_page))
    self->stale |= ls_switch_set_of (sw);
  station->address = address;
  station->origin = origin;
}

/* Where the engine has put a page anew, its time begins anew. */
static void
correct_station (LsRunner *self, guint sw, gboolean is_put)
{
  if (ls_engine_get_origin (self->engine, sw).page != self->stations[sw].origin.page
      || (is_put && self->stations[sw].step != 0))
    ls_runner_arrive (self, sw, ls_engine_get_address (self->engine, sw), TRUE);
}

void
ls_runner_update_stations (LsRunner *self)
{
  LsSwitchSet put = ls_engine_take_put (self->engine);

  for (guint sw = 0; sw < self->n_switches; sw++)
    if (leads (self))
      lead_station (self, sw);
    else if (!self->is_unsure)
      correct_station (self, sw, ls_switch_set_has (put, sw));
}

void
ls_runner_reset_stations (LsRunner *self)
{
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      LsStation *station = &self->stations[sw];
      LsOrigin origin = ls_engine_get_origin (self->engine, sw);

      /* The variant that it had knows more than the page's first. */
      if (leads (self) || station->address == LS_ADDRESS_NONE
          || station->origin.page != origin.page)
        station->address = ls_engine_get_address (self->engine, sw);
      ls_runner_arrive (self, sw, station->address, TRUE);
      if (leads (self))
        {
          station->origin = origin;
          station->step = 0;
        }
      station->told.page = G_MININT;
      station->sent = LS_ADDRESS_NONE;
    }
  self->stray_until = self->refresh_at = 0;
  self->is_showing = self->is_unsure = self->has_sign = self->keeps_no_sign = FALSE;
}

void
ls_runner_tell_stations (LsRunner *self)
{
  gboolean has_changed = FALSE;

  if (self->stale != 0 || self->is_showing || self->is_unsure || self->state != LS_RUN_READY)
    return;

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      has_changed |= self->told_pages[sw] != self->stations[sw].origin.page;
      self->told_pages[sw] = self->stations[sw].origin.page;
    }
  if (has_changed)
    ls_runner_tell (self, (LsEvent){ LS_EVENT_SHOWN, .pages = self->told_pages });

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      LsStation *station = &self->stations[sw];

      if (station->told.page == station->origin.page
          && station->told.frame == station->origin.frame)
        continue;
      station->told = station->origin;
      ls_runner_tell (self, (LsEvent){ LS_EVENT_FACE, sw, .origin = station->origin,
                                       .legend = station->painted });
    }
}

void
ls_runner_tell_ready (LsRunner *self)
{
  int pages[LS_MAX_SWITCHES];

  self->state = LS_RUN_READY;
  self->was_ready = TRUE;
  self->engine_time = self->queried_at = ls_runner_get_time (self);
  for (guint sw = 0; sw < self->n_switches; sw++)
    pages[sw] = self->stations[sw].origin.page;
  ls_runner_tell (self, (LsEvent){ LS_EVENT_READY, .pages = pages });
  ls_runner_tell_stations (self);
}

static void
take_contact (LsRunner *self, guint sw, LsContact contact, gboolean down)
{
  int *page = &self->stations[sw].pressed[contact];

  /* A key that went down before the panel was ready is none of the host's business. */
  if (ls_switch_set_has (self->held[contact], sw) == down)
    {
      if (!leads (self))
        ls_runner_distrust (self);
      return;
    }

  self->held[contact] ^= ls_switch_set_of (sw);
  if (down)
    *page = ls_engine_get_origin (self->engine, sw).page;
  ls_runner_tell (self,
                  (LsEvent){ down ? LS_EVENT_PRESS : LS_EVENT_RELEASE, sw, contact, { *page } });
  if (leads (self))
    ls_engine_set_contact (self->engine, sw, contact, down);
  else
    ls_runner_follow_contact (self, sw, contact, down);
}

void
ls_runner_take_report (LsRunner *self, const LsMessage *message, guint8 first_byte)
{
  gboolean is_timer = self->running->timer_report != 0 && first_byte == self->running->timer_report;
  LsSwitchSet pressed = message->pressed & self->switches;
  LsSwitchSet released = message->released & self->switches;

  if (!is_timer && (pressed | released) == 0)
    return;

  self->n_reports++;
  self->reported_at = ls_runner_get_time (self);
  if (self->state == LS_RUN_PAINTING && !is_timer)
    ls_runner_tell_ready (self);
  if (self->state != LS_RUN_READY)
    {
      if (!leads (self) || is_timer)
        ls_runner_distrust (self);
      return;
    }

  if (leads (self))
    ls_runner_keep_time (self);
  if (is_timer)
    ls_runner_follow_timer (self);
  LS_FOR_EACH_SWITCH (sw, released)
    take_contact (self, sw, message->contact, FALSE);
  LS_FOR_EACH_SWITCH (sw, pressed)
    take_contact (self, sw, message->contact, TRUE);
}

/* An animation may have moved on. */
static gboolean
shows (LsRunner *self, guint sw, LsAddress address)
{
  const LsStation *station = &self->stations[sw];

  return address == station->address
         || (!leads (self) && station->origin.page >= 0
             && ls_memory_get_origin (self->memory, address).page == station->origin.page);
}

void
ls_runner_take_displayed (LsRunner *self, const LsDisplayed *displayed)
{
  gboolean has_restarted = self->has_sign && !displayed->has_sign;

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      if (ls_switch_set_has (self->stale, sw) || shows (self, sw, displayed->addresses[sw]))
        continue;
      has_restarted |= !self->is_unsure;
      ls_runner_arrive (self, sw, displayed->addresses[sw], FALSE);

      /* No page of the project is there, and the engine may have none either. */
      if (self->stations[sw].origin.page < 0)
        ls_runner_arrive (self, sw, ls_engine_get_address (self->engine, sw), TRUE);
    }
  self->has_sign = displayed->has_sign;
  self->is_unsure = FALSE;
  if (has_restarted)
    ls_courier_fail_restarted (self->courier);
}

gint64
ls_runner_keep_time (LsRunner *self)
{
  gint64 now = ls_runner_get_time (self);

  if (self->state != LS_RUN_READY)
    return LS_TIME_NEVER;
  if (self->refresh_at != 0 && now >= self->refresh_at)
    {
      self->stale |= self->switches & ~ls_switch_set_of (0);
      self->refresh_at = 0;
    }
  if (!leads (self))
    return ls_runner_follow_time (self, now);

  ls_engine_advance (self->engine, now - self->engine_time);
  self->engine_time = now;

  LsSwitchSet holds = ls_engine_take_holds (self->engine);
  LS_FOR_EACH_SWITCH (sw, holds)
    ls_runner_tell (self, (LsEvent){ LS_EVENT_HOLD, sw,
                                     .origin = { self->stations[sw].pressed[LS_CONTACT_MIDDLE] } });

  gint64 wait = ls_engine_get_next_event (self->engine);
  return wait != LS_TIME_NEVER ? now + wait : wait;
}

void
ls_runner_let_go (LsRunner *self)
{
  for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
    {
      LS_FOR_EACH_SWITCH (sw, self->held[contact])
        ls_runner_tell (
            self,
            (LsEvent){ LS_EVENT_RELEASE, sw, contact, { self->stations[sw].pressed[contact] } });
      self->held[contact] = 0;
    }
  ls_engine_let_go (self->engine);
}
