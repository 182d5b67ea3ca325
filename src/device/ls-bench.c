#include "device/ls-bench.h"

#include <glib/gi18n.h>

#include "base/ls-time.h"

#include "link/ls-wire.h"

typedef enum
{
  OPTION_LATENCY_MS,
  OPTION_BUFFER,
  OPTION_ECHO,
  OPTION_UNPACED,
  OPTION_FAST,
  N_OPTIONS
} Option;

static const LsEmulatorOption options[] = {
  [OPTION_LATENCY_MS] = { "latency-ms",
                          N_ ("How long the adapter holds answers back, in milliseconds"), 0, 0,
                          255 },
  [OPTION_BUFFER] = { "adapter-buffer", N_ ("How many bytes the adapter holds back at most"), 256,
                      1, 4096 },
  [OPTION_ECHO] = { "echo", N_ ("Send the host its own bytes, as two-wire RS-485 does"), 0, 0, 1,
                    TRUE },
  [OPTION_UNPACED] = { "unpaced",
                       N_ ("Answer at the speed of the wire, where the real one is slower"), 0, 0,
                       1, TRUE },
  [OPTION_FAST] = { "fast",
                    N_ ("Answer unpaced, and carry bytes at the speed of USB whatever the baud "
                        "rate"),
                    0, 0, 1, TRUE },
  { NULL },
};

typedef struct
{
  LsEmulator *emulator;
  guint baud; /* when it was last looked at */

  /* Its transmit buffer, of which the first `n_gone` bytes have left. */
  GByteArray *queue;
  guint n_gone;
  gint64 waited; /* since the last one did */
} Unit;

struct _LsBench
{
  GArray *units;
  int options[N_OPTIONS];
  guint baud;

  GByteArray *held; /* in the adapter, on the way to the host */
  gint64 held_for;
};

static Unit *
get_unit (LsBench *self, guint index)
{
  return &g_array_index (self->units, Unit, index);
}

LsBench *
ls_bench_new (LsEmulator *first)
{
  LsBench *self = g_new0 (LsBench, 1);

  self->units = g_array_new (FALSE, FALSE, sizeof (Unit));
  self->held = g_byte_array_new ();
  self->baud = ls_emulator_get_baud (first);
  for (Option option = 0; option < N_OPTIONS; option++)
    self->options[option] = options[option].fallback;
  ls_bench_add_unit (self, first);
  return self;
}

void
ls_bench_add_unit (LsBench *self, LsEmulator *unit)
{
  Unit added = { g_object_ref (unit), ls_emulator_get_baud (unit), g_byte_array_new () };

  g_array_append_val (self->units, added);
}

void
ls_bench_free (LsBench *self)
{
  for (guint i = 0; i < self->units->len; i++)
    {
      g_object_unref (get_unit (self, i)->emulator);
      g_byte_array_unref (get_unit (self, i)->queue);
    }
  g_array_unref (self->units);
  g_byte_array_unref (self->held);
  g_free (self);
}

guint
ls_bench_count_units (LsBench *self)
{
  return self->units->len;
}

LsEmulator *
ls_bench_get_unit (LsBench *self, guint index)
{
  g_return_val_if_fail (index < self->units->len, NULL);
  return get_unit (self, index)->emulator;
}

const LsEmulatorOption *
ls_bench_list_options (void)
{
  return options;
}

gboolean
ls_bench_set_option (LsBench *self, const char *name, int value, GError **error)
{
  for (Option option = 0; option < N_OPTIONS; option++)
    if (g_str_equal (options[option].name, name))
      {
        if (!ls_emulator_check_option (&options[option], value, error))
          return FALSE;
        self->options[option] = value;
        return TRUE;
      }

  for (guint i = 0; i < self->units->len; i++)
    if (!ls_emulator_set_option (get_unit (self, i)->emulator, name, value, error))
      return FALSE;
  return TRUE;
}

static guint
follow_baud (LsBench *self)
{
  for (guint i = 0; i < self->units->len; i++)
    {
      Unit *unit = get_unit (self, i);
      guint baud = ls_emulator_get_baud (unit->emulator);

      if (baud != unit->baud)
        self->baud = unit->baud = baud;
    }
  return self->baud;
}

guint
ls_bench_get_baud (LsBench *self)
{
  guint baud = follow_baud (self);

  return self->options[OPTION_FAST] ? LS_BAUD_ANY : baud;
}

void
ls_bench_receive (LsBench *self, const guint8 *data, gsize length)
{
  guint baud = follow_baud (self);

  if (self->options[OPTION_ECHO])
    g_byte_array_append (self->held, data, length);
  for (guint i = 0; i < self->units->len; i++)
    if (get_unit (self, i)->baud == baud)
      ls_emulator_receive (get_unit (self, i)->emulator, data, length);
}

static gint64
get_time_to_release (LsBench *self)
{
  if (self->held->len == 0)
    return LS_TIME_NEVER;
  if (self->held->len >= (guint) self->options[OPTION_BUFFER])
    return 0;
  return MAX (LS_MS (self->options[OPTION_LATENCY_MS]) - self->held_for, 0);
}

/* Moves what is due from a unit's transmit buffer to @line, which is NULL where nobody hears it. */
static void
transmit (LsBench *self, Unit *unit, GByteArray *line)
{
  gint64 byte_time = self->options[OPTION_UNPACED] || self->options[OPTION_FAST]
                         ? 0
                         : ls_emulator_get_byte_time (unit->emulator);

  if (ls_emulator_has_sent (unit->emulator))
    {
      g_autoptr (GBytes) sent = ls_emulator_take_sent (unit->emulator);

      g_byte_array_append (unit->queue, g_bytes_get_data (sent, NULL), g_bytes_get_size (sent));
    }

  guint n_due = unit->queue->len - unit->n_gone;
  if (byte_time > 0)
    n_due = MIN (n_due, unit->waited / byte_time);
  if (n_due == 0)
    return;

  if (line != NULL)
    g_byte_array_append (line, unit->queue->data + unit->n_gone, n_due);
  unit->n_gone += n_due;
  unit->waited -= n_due * byte_time;
  if (unit->n_gone == unit->queue->len)
    {
      g_byte_array_set_size (unit->queue, 0);
      unit->n_gone = 0;
      unit->waited = 0;
    }
}

static gint64
get_time_to_transmit (const Unit *unit)
{
  if (unit->queue->len == 0)
    return LS_TIME_NEVER;
  return MAX (ls_emulator_get_byte_time (unit->emulator) - unit->waited, 0);
}

GBytes *
ls_bench_take_sent (LsBench *self)
{
  guint baud = follow_baud (self);

  for (guint i = 0; i < self->units->len; i++)
    transmit (self, get_unit (self, i), get_unit (self, i)->baud == baud ? self->held : NULL);

  gsize length = 0;
  guint8 *data = get_time_to_release (self) == 0 ? g_byte_array_steal (self->held, &length) : NULL;
  if (self->held->len == 0)
    self->held_for = 0;
  return g_bytes_new_take (data, length);
}

void
ls_bench_advance (LsBench *self, gint64 duration)
{
  if (self->held->len > 0)
    self->held_for += duration;
  for (guint i = 0; i < self->units->len; i++)
    {
      if (get_unit (self, i)->queue->len > 0)
        get_unit (self, i)->waited += duration;
      ls_emulator_advance (get_unit (self, i)->emulator, duration);
    }
}

gint64
ls_bench_get_next_event (LsBench *self)
{
  gint64 next = get_time_to_release (self);

  for (guint i = 0; i < self->units->len; i++)
    {
      gint64 own = ls_emulator_get_next_event (get_unit (self, i)->emulator);
      gint64 byte = get_time_to_transmit (get_unit (self, i));

      next = MIN (next, MIN (own, byte));
    }
  return next;
}

guint
ls_bench_count_drops (LsBench *self)
{
  return ls_emulator_count_drops (get_unit (self, 0)->emulator);
}
