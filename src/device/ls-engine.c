#include "device/ls-engine.h"

#include "model/ls-trigger.h"

/* One block of plain data, so that a copy is one memcpy(). Times are instants on its own clock. */
struct _LsEngine
{
  const LsProgram *program;
  guint n_switches;
  guint screen;
  gint64 now;

  LsSwitchSet closed[LS_N_CONTACTS];
  LsSwitchSet timed;   /* their page has frames or an `after` */
  LsSwitchSet waiting; /* down, and it is not yet known whether for a press or a hold */
  LsSwitchSet holds, time_outs, put;

  int pages[LS_MAX_SWITCHES];
  gint64 since[LS_MAX_SWITCHES]; /* when the page's first frame began */
  gint64 hold_at[LS_MAX_SWITCHES];
  int notes[];
};

static gsize
measure (const LsProgram *program)
{
  return sizeof (LsEngine) + ls_program_count_notes (program) * sizeof (int);
}

/* NULL for a blank. */
static const LsProgramPage *
get_page (const LsEngine *self, guint sw)
{
  if (sw >= self->n_switches || self->pages[sw] == LS_ENGINE_NONE)
    return NULL;
  return ls_program_get_page (self->program, self->pages[sw]);
}

static void
put_page (LsEngine *self, guint sw, int page)
{
  LsSwitchSet one = ls_switch_set_of (sw);

  if (page == LS_ENGINE_NONE)
    return;
  if (page != self->pages[sw])
    self->waiting &= ~one;
  self->pages[sw] = page;
  self->since[sw] = self->now;
  self->put |= one;
  self->timed &= ~one;
  if (ls_program_get_page (self->program, page)->frame_ms != 0)
    self->timed |= one;
}

void
ls_engine_restart (LsEngine *self)
{
  const LsProgram *program = self->program;

  *self = (LsEngine){ program, ls_program_get_switches (program), ls_program_get_start (program) };
  for (guint note = 0; note < ls_program_count_notes (program); note++)
    self->notes[note] = LS_ENGINE_NONE;
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      self->pages[sw] = LS_ENGINE_NONE;
      put_page (self, sw, ls_program_get_screen (program, self->screen)->pages[sw]);
    }
  self->put = 0;
}

LsEngine *
ls_engine_new (LsMemory *memory)
{
  const LsProgram *program = ls_memory_get_program (memory);
  LsEngine *self;

  g_assert (program != NULL);
  self = g_malloc (measure (program));
  self->program = ls_program_ref (program);
  ls_engine_restart (self);
  return self;
}

LsEngine *
ls_engine_copy (const LsEngine *self)
{
  ls_program_ref (self->program);
  return g_memdup2 (self, measure (self->program));
}

void
ls_engine_free (LsEngine *self)
{
  if (self != NULL)
    ls_program_unref (self->program);
  g_free (self);
}

const LsProgram *
ls_engine_get_program (const LsEngine *self)
{
  return self->program;
}

static int
translate_page (const LsEngine *self, const LsEngine *old, int page)
{
  if (page == LS_ENGINE_NONE)
    return LS_ENGINE_NONE;
  return ls_program_find_page (self->program, ls_program_get_page (old->program, page)->name);
}

void
ls_engine_carry_over (LsEngine *self, const LsEngine *old)
{
  for (guint i = 0; i < ls_program_count_screens (old->program); i++)
    {
      const LsProgramScreen *former = ls_program_get_screen (old->program, i);
      int screen = ls_program_find_screen (self->program, former->name);

      if (screen == LS_ENGINE_NONE)
        continue;
      if (i == old->screen)
        self->screen = screen;
      LS_FOR_EACH_SWITCH (sw, former->remember
                                  & ls_program_get_screen (self->program, screen)->remember)
        self->notes[ls_program_find_note (self->program, screen, sw)] =
            translate_page (self, old, old->notes[ls_program_find_note (old->program, i, sw)]);
    }
  for (guint sw = 0; sw < MIN (self->n_switches, old->n_switches); sw++)
    put_page (self, sw, translate_page (self, old, old->pages[sw]));
}

static void
take_notes (LsEngine *self)
{
  const LsProgramScreen *current = ls_program_get_screen (self->program, self->screen);
  guint note = current->first_note;

  LS_FOR_EACH_SWITCH (sw, current->remember)
    self->notes[note++] = self->pages[sw];
}

/* What showing the current screen puts on a switch. */
static int
recall (const LsEngine *self, guint sw)
{
  const LsProgramScreen *screen = ls_program_get_screen (self->program, self->screen);
  int note = ls_program_find_note (self->program, self->screen, sw);

  if (ls_switch_set_has (screen->keep, sw))
    return LS_ENGINE_NONE;
  if (note != LS_ENGINE_NONE && self->notes[note] != LS_ENGINE_NONE)
    return self->notes[note];
  return screen->pages[sw];
}

void
ls_engine_act (LsEngine *self, int screen, const int *pages)
{
  if (screen != LS_ENGINE_NONE)
    {
      take_notes (self);
      self->screen = screen;
    }
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (pages != NULL && pages[sw] != LS_ENGINE_NONE)
      put_page (self, sw, pages[sw]);
    else if (screen != LS_ENGINE_NONE)
      put_page (self, sw, recall (self, sw));
}

void
ls_engine_fire (LsEngine *self, guint sw, LsTrigger trigger)
{
  const LsProgramPage *page = get_page (self, sw);
  const LsProgramAction *action = page != NULL ? page->actions[trigger] : NULL;

  if (action == NULL)
    return;
  if (trigger == LS_TRIGGER_TIMER)
    {
      /* A page that its own time-out leaves in place starts again. */
      self->since[sw] = self->now;
      self->time_outs |= ls_switch_set_of (sw);
    }
  else if (trigger == LS_TRIGGER_HOLD)
    {
      self->waiting &= ~ls_switch_set_of (sw);
      self->holds |= ls_switch_set_of (sw);
    }
  ls_engine_act (self, action->screen, action->pages);
}

void
ls_engine_set_contact (LsEngine *self, guint sw, LsContact contact, gboolean down)
{
  const LsProgramPage *page = get_page (self, sw);

  if (sw >= self->n_switches || ls_switch_set_has (self->closed[contact], sw) == (down != FALSE))
    return;

  LsSwitchSet one = ls_switch_set_of (sw);
  self->closed[contact] ^= one;
  if (down && contact == LS_CONTACT_MIDDLE && page != NULL
      && page->actions[LS_TRIGGER_HOLD] != NULL)
    {
      self->waiting |= one;
      self->hold_at[sw] = self->now + LS_MS (page->hold_ms);
    }
  else if (down)
    ls_engine_fire (self, sw, ls_trigger_of_contact (contact));
  else if (contact == LS_CONTACT_MIDDLE && (self->waiting & one) != 0)
    {
      self->waiting &= ~one;
      ls_engine_fire (self, sw, LS_TRIGGER_PRESS);
    }
}

void
ls_engine_let_go (LsEngine *self)
{
  memset (self->closed, 0, sizeof self->closed);
  self->waiting = 0;
}

gint64
ls_engine_get_time_left (const LsEngine *self, guint sw)
{
  const LsProgramPage *page = get_page (self, sw);

  if (page == NULL || page->frame_ms == 0 || page->actions[LS_TRIGGER_TIMER] == NULL)
    return LS_TIME_NEVER;
  return self->since[sw] + LS_MS (page->frame_ms) * page->n_frames - self->now;
}

typedef struct
{
  gint64 instant;
  guint sw;
  LsTrigger trigger;
} Due;

/* The action that time sets off first. */
static Due
find_due (const LsEngine *self)
{
  Due due = { LS_TIME_NEVER };

  LS_FOR_EACH_SWITCH (sw, self->timed | self->waiting)
    {
      gint64 left = ls_engine_get_time_left (self, sw);

      if (ls_switch_set_has (self->waiting, sw) && self->hold_at[sw] < due.instant)
        due = (Due){ self->hold_at[sw], sw, LS_TRIGGER_HOLD };
      if (left < due.instant - self->now)
        due = (Due){ self->now + left, sw, LS_TRIGGER_TIMER };
    }
  return due;
}

void
ls_engine_advance (LsEngine *self, gint64 duration)
{
  g_return_if_fail (duration >= 0 && duration < LS_TIME_NEVER - self->now);

  gint64 end = self->now + duration;
  for (Due due; (due = find_due (self)).instant <= end;)
    {
      self->now = due.instant;
      ls_engine_fire (self, due.sw, due.trigger);
    }
  self->now = end;
}

gint64
ls_engine_get_next_event (const LsEngine *self)
{
  gint64 wait = LS_TIME_NEVER;

  LS_FOR_EACH_SWITCH (sw, self->waiting)
    wait = MIN (wait, self->hold_at[sw] - self->now);
  LS_FOR_EACH_SWITCH (sw, self->timed)
    {
      gint64 frame = LS_MS (get_page (self, sw)->frame_ms);

      wait = MIN (wait, frame - (self->now - self->since[sw]) % frame);
    }
  return wait;
}

guint
ls_engine_get_screen (const LsEngine *self)
{
  return self->screen;
}

LsOrigin
ls_engine_get_origin (const LsEngine *self, guint sw)
{
  const LsProgramPage *page = get_page (self, sw);
  LsOrigin origin = { page != NULL ? self->pages[sw] : LS_ENGINE_NONE };

  if (page != NULL && page->frame_ms != 0)
    origin.frame = (self->now - self->since[sw]) / LS_MS (page->frame_ms) % page->n_frames;
  return origin;
}

LsAddress
ls_engine_get_address (const LsEngine *self, guint sw)
{
  const LsProgramPage *page = get_page (self, sw);

  if (page != NULL)
    return page->addresses[ls_engine_get_origin (self, sw).frame];
  return sw < self->n_switches ? ls_program_get_blank (self->program, sw) : LS_ADDRESS_NONE;
}

int
ls_engine_get_note (const LsEngine *self, guint note)
{
  g_return_val_if_fail (note < ls_program_count_notes (self->program), LS_ENGINE_NONE);
  return self->notes[note];
}

static LsSwitchSet
take (LsSwitchSet *set)
{
  LsSwitchSet taken = *set;

  *set = 0;
  return taken;
}

LsSwitchSet
ls_engine_take_holds (LsEngine *self)
{
  return take (&self->holds);
}

LsSwitchSet
ls_engine_take_time_outs (LsEngine *self)
{
  return take (&self->time_outs);
}

LsSwitchSet
ls_engine_take_put (LsEngine *self)
{
  return take (&self->put);
}
