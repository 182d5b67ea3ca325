/* For an emulator whose flash takes time to erase: it says 65 meanwhile, and then 79. */
#pragma once

#include "device/ls-emulator-protected.h"

#define LS_ERASING_PERIOD LS_MS (250)

typedef struct
{
  gint64 end, next_busy;
} LsErasing;

#define LS_NOT_ERASING ((LsErasing){ LS_TIME_NEVER, LS_TIME_NEVER })

static inline LsErasing
ls_erasing_begin (gint64 now, gint64 duration)
{
  return (LsErasing){ now + duration, now + MIN (duration / 2, LS_ERASING_PERIOD) };
}

static inline gboolean
ls_erasing_is_under_way (const LsErasing *self)
{
  return self->end != LS_TIME_NEVER;
}

static inline gint64
ls_erasing_get_deadline (const LsErasing *self)
{
  return MIN (self->end, self->next_busy);
}

static inline void
ls_erasing_wake (LsErasing *self, LsEmulator *emulator)
{
  if (self->end <= emulator->now)
    {
      *self = LS_NOT_ERASING;
      ls_emulator_send_byte (emulator, LS_BYTE_DONE);
    }
  else if (self->next_busy <= emulator->now)
    {
      self->next_busy += LS_ERASING_PERIOD;
      ls_emulator_send_byte (emulator, LS_BYTE_BUSY);
    }
}
