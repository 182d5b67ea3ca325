#include "device/ls-virtual-link.h"

#include <glib/gi18n.h>

#include "link/ls-wire.h"

/* Shorter sleeps are saved up, and a longer arrears is forgiven. */
#define LEAST_SLEEP (4 * G_TIME_SPAN_MILLISECOND)
#define MOST_ARREARS (100 * G_TIME_SPAN_MILLISECOND)

struct _LsVirtualLink
{
  LsLink parent_instance;

  GMutex mutex; /* for the emulator */
  LsBench *bench;
  guint n_drops; /* when it was opened */
  LsWire to_controller, to_host;
  gint64 now;

  int speed;        /* atomic */
  gint64 real_time; /* at which `now` is due */
};

G_DEFINE_FINAL_TYPE (LsVirtualLink, ls_virtual_link, LS_TYPE_LINK)

static void
collect (LsVirtualLink *self, guint baud)
{
  g_autoptr (GBytes) sent = ls_bench_take_sent (self->bench);

  ls_wire_push (&self->to_host, self->now, g_bytes_get_data (sent, NULL), g_bytes_get_size (sent),
                baud);
}

/* Runs up to the next thing that happens, or to @deadline. */
static void
step (LsVirtualLink *self, gint64 deadline)
{
  gint64 until = MIN (ls_wire_get_due (&self->to_controller), ls_wire_get_due (&self->to_host));
  gint64 event = MAX (ls_bench_get_next_event (self->bench), 1);
  gint64 duration = MIN (MIN (until, deadline) - self->now, event);

  ls_bench_advance (self->bench, duration);
  self->now += duration;

  guint baud = ls_bench_get_baud (self->bench);
  collect (self, baud);
  if (ls_wire_get_due (&self->to_controller) <= self->now)
    {
      guint8 packet[LS_WIRE_PACKET];

      ls_bench_receive (self->bench, packet,
                        ls_wire_pop_packet (&self->to_controller, baud, packet));
      collect (self, baud);
    }
}

static void
keep_pace (LsVirtualLink *self, gint64 duration)
{
  int speed = g_atomic_int_get (&self->speed);

  if (speed == 0)
    return;

  gint64 now = g_get_monotonic_time ();
  self->real_time = MAX (self->real_time, now - MOST_ARREARS) + duration / speed;
  if (self->real_time - now >= LEAST_SLEEP)
    g_usleep (self->real_time - now);
}

static gssize
ls_virtual_link_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  LsVirtualLink *self = LS_VIRTUAL_LINK (link);
  gint64 start = self->now;
  gsize length = 0;

  g_mutex_lock (&self->mutex);
  collect (self, ls_bench_get_baud (self->bench));
  while (self->now < deadline && ls_wire_get_due (&self->to_host) > self->now)
    step (self, deadline);
  gboolean dropped = ls_bench_count_drops (self->bench) != self->n_drops;
  g_mutex_unlock (&self->mutex);

  if (dropped)
    {
      ls_link_fail_unplugged (link, error);
      return -1;
    }

  while (length < size && ls_wire_get_due (&self->to_host) <= self->now)
    buffer[length++] = ls_wire_pop (&self->to_host, ls_link_get_baud (link));
  keep_pace (self, self->now - start);
  return length;
}

static gboolean
ls_virtual_link_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  LsVirtualLink *self = LS_VIRTUAL_LINK (link);

  g_mutex_lock (&self->mutex);
  guint baud = ls_wire_get_baud (ls_link_get_baud (link), ls_bench_get_baud (self->bench));
  g_mutex_unlock (&self->mutex);

  ls_wire_push (&self->to_controller, self->now, data, length, baud);
  return TRUE;
}

static gboolean
ls_virtual_link_set_baud (LsLink *link, guint baud, GError **error)
{
  return TRUE;
}

static gint64
ls_virtual_link_get_time (LsLink *link)
{
  return LS_VIRTUAL_LINK (link)->now;
}

static void
ls_virtual_link_finalize (GObject *object)
{
  LsVirtualLink *self = LS_VIRTUAL_LINK (object);

  g_mutex_clear (&self->mutex);
  ls_bench_free (self->bench);
  ls_wire_clear (&self->to_controller);
  ls_wire_clear (&self->to_host);
  G_OBJECT_CLASS (ls_virtual_link_parent_class)->finalize (object);
}

static void
ls_virtual_link_class_init (LsVirtualLinkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_virtual_link_finalize;
  LS_LINK_CLASS (klass)->read = ls_virtual_link_read;
  LS_LINK_CLASS (klass)->write = ls_virtual_link_write;
  LS_LINK_CLASS (klass)->set_baud = ls_virtual_link_set_baud;
  LS_LINK_CLASS (klass)->get_time = ls_virtual_link_get_time;
}

static void
ls_virtual_link_init (LsVirtualLink *self)
{
  g_mutex_init (&self->mutex);
  ls_wire_init (&self->to_controller);
  ls_wire_init (&self->to_host);
}

LsLink *
ls_virtual_link_new (LsEmulator *emulator)
{
  LsVirtualLink *self = g_object_new (LS_TYPE_VIRTUAL_LINK, NULL);

  self->bench = ls_bench_new (emulator);
  self->n_drops = ls_bench_count_drops (self->bench);
  ls_link_set_names (LS_LINK (self), _ ("the virtual port"), NULL);
  return LS_LINK (self);
}

LsBench *
ls_virtual_link_get_bench (LsVirtualLink *self)
{
  return self->bench;
}

const LsController *
ls_virtual_link_get_controller (LsVirtualLink *self)
{
  return ls_emulator_get_controller (ls_bench_get_unit (self->bench, 0));
}

void
ls_virtual_link_set_speed (LsVirtualLink *self, guint speed)
{
  g_atomic_int_set (&self->speed, speed);
}

guint
ls_virtual_link_get_speed (LsVirtualLink *self)
{
  return g_atomic_int_get (&self->speed);
}

LsEmulator *
ls_virtual_link_lock (LsVirtualLink *self)
{
  g_mutex_lock (&self->mutex);
  return ls_bench_get_unit (self->bench, 0);
}

void
ls_virtual_link_unlock (LsVirtualLink *self)
{
  g_mutex_unlock (&self->mutex);
}
