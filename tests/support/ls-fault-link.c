#include "support/ls-fault-link.h"

#include "device/ls-byte.h"
#include "link/ls-wire.h"

#define BUSY_BYTE 0x65
#define INVALID_DATA_CODE 0x04
#define MAX_DELAY_MS 1500
#define MAX_BUSY_MS 3000

struct _LsFaultLink
{
  LsLink parent_instance;

  LsLink *inner;
  LsFaultPlan plan;
  GRand *rand;
  guint counts[LS_N_FAULTS];
  guint n_planned;

  /* The fault that lies in wait, `distance` bytes further on. */
  gboolean armed;
  LsFault kind;
  LsDirection direction;
  guint distance;

  GByteArray *pending; /* for the host */
  gint64 hold_until;
  gint64 busy_until;
  gint64 line_free_at;
  gint64 unplug_time;
};

G_DEFINE_FINAL_TYPE (LsFaultLink, ls_fault_link, LS_TYPE_LINK)

static gint64
ls_fault_link_get_time (LsLink *link)
{
  return ls_link_get_time (LS_FAULT_LINK (link)->inner);
}

static gint64
draw_later_time (LsFaultLink *self, int max_ms)
{
  return ls_link_get_time (self->inner)
         + g_rand_int_range (self->rand, 10, max_ms) * G_TIME_SPAN_MILLISECOND;
}

static void
arm (LsFaultLink *self)
{
  /* Most of the bytes are pixels, but most of what can go wrong is near a command's ends. */
  static const int reaches[] = { 2, 4, 8, 40, 300, 6000 };

  if (self->plan.kinds == 0 || self->n_planned >= self->plan.limit
      || g_rand_double (self->rand) >= self->plan.rate)
    return;

  self->n_planned += !self->armed;
  self->armed = TRUE;
  do
    self->kind = g_rand_int_range (self->rand, 0, LS_N_FAULTS);
  while ((self->plan.kinds >> self->kind & 1) == 0);
  self->direction = g_rand_boolean (self->rand) ? LS_TO_CONTROLLER : LS_FROM_CONTROLLER;
  self->distance = g_rand_int_range (
      self->rand, 0, reaches[g_rand_int_range (self->rand, 0, G_N_ELEMENTS (reaches))]);
}

static void
disarm (LsFaultLink *self)
{
  g_debug ("Fault %d strikes in direction %d", self->kind, self->direction);
  self->armed = FALSE;
  self->counts[self->kind]++;
}

/* Where in the next @length bytes the fault strikes, or -1. */
static int
find_strike (LsFaultLink *self, LsDirection direction, gsize length)
{
  if (!self->armed || self->direction != direction)
    return -1;
  if (self->distance >= length)
    {
      self->distance -= length;
      return -1;
    }
  disarm (self);
  return self->distance;
}

static void
strike (LsFaultLink *self, GByteArray *bytes, guint at)
{
  switch (self->kind)
    {
    case LS_FAULT_DROP:
      g_byte_array_remove_index (bytes, at);
      break;
    case LS_FAULT_FLIP:
      bytes->data[at] ^= 1 << g_rand_int_range (self->rand, 0, 8);
      break;
    case LS_FAULT_INSERT:
      g_array_insert_vals ((GArray *) bytes, at, &(guint8){ g_rand_int (self->rand) }, 1);
      break;
    case LS_FAULT_DELAY:
      self->hold_until = draw_later_time (self, MAX_DELAY_MS);
      break;
    case LS_FAULT_REBOOT:
      self->plan.reboot (self->plan.user_data);
      break;
    default:
      self->unplug_time = ls_link_get_time (self->inner);
      g_byte_array_set_size (bytes, at);
    }
}

static gboolean
check_plugged (LsFaultLink *self, GError **error)
{
  return self->counts[LS_FAULT_UNPLUG] == 0 || ls_link_fail_unplugged (LS_LINK (self), error);
}

static gboolean
pull (LsFaultLink *self, gint64 deadline, GError **error)
{
  guint8 data[256];
  gssize length = ls_link_read (self->inner, data, sizeof data, deadline, error);

  if (length < 0)
    return FALSE;

  guint before = self->pending->len;
  int at = find_strike (self, LS_FROM_CONTROLLER, length);
  g_byte_array_append (self->pending, data, length);
  if (at >= 0)
    strike (self, self->pending, before + at);
  return TRUE;
}

static gssize
ls_fault_link_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  LsFaultLink *self = LS_FAULT_LINK (link);
  gboolean has_looked = FALSE;

  while (check_plugged (self, error))
    {
      gint64 now = ls_link_get_time (link);

      if (self->pending->len > 0 && now >= self->hold_until)
        {
          gsize length = MIN (size, self->pending->len);

          memcpy (buffer, self->pending->data, length);
          g_byte_array_remove_range (self->pending, 0, length);
          return length;
        }
      if (has_looked && now >= deadline)
        return 0;
      if (!pull (self, self->pending->len > 0 ? MIN (deadline, self->hold_until) : deadline, error))
        break;
      has_looked = TRUE;
    }
  return -1;
}

/* Returns whether the controller is kept from hearing this command. */
static gboolean
turn_away (LsFaultLink *self)
{
  static const guint8 refusal[] = { LS_BYTE_ERROR, INVALID_DATA_CODE };

  if (self->armed && self->kind == LS_FAULT_REFUSE)
    {
      disarm (self);
      g_byte_array_append (self->pending, refusal, sizeof refusal);
      return TRUE;
    }
  if (self->armed && self->kind == LS_FAULT_BUSY)
    {
      disarm (self);
      self->busy_until = draw_later_time (self, MAX_BUSY_MS);
    }
  if (ls_link_get_time (self->inner) >= self->busy_until)
    return FALSE;
  g_byte_array_append (self->pending, &(guint8){ BUSY_BYTE }, 1);
  return TRUE;
}

static gboolean
ls_fault_link_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  LsFaultLink *self = LS_FAULT_LINK (link);
  g_autoptr (GByteArray) bytes = g_byte_array_append (g_byte_array_new (), data, length);
  gint64 now = ls_link_get_time (link);

  if (!check_plugged (self, error))
    return FALSE;
  if (now >= self->line_free_at)
    arm (self);
  self->line_free_at =
      MAX (now, self->line_free_at) + ls_wire_time (length, ls_link_get_baud (link));
  if (turn_away (self))
    return TRUE;

  int at = find_strike (self, LS_TO_CONTROLLER, length);
  if (at >= 0)
    strike (self, bytes, at);
  if (at < 0 || self->kind != LS_FAULT_DELAY)
    return ls_link_write (self->inner, bytes->data, bytes->len, error)
           && check_plugged (self, error);

  if (!ls_link_write (self->inner, data, at, error))
    return FALSE;
  while (ls_link_get_time (link) < self->hold_until)
    if (!pull (self, self->hold_until, error))
      return FALSE;
  return ls_link_write (self->inner, data + at, length - at, error);
}

static gboolean
ls_fault_link_set_baud (LsLink *link, guint baud, GError **error)
{
  return ls_link_set_baud (LS_FAULT_LINK (link)->inner, baud, error);
}

static void
ls_fault_link_finalize (GObject *object)
{
  LsFaultLink *self = LS_FAULT_LINK (object);

  g_object_unref (self->inner);
  g_rand_free (self->rand);
  g_byte_array_unref (self->pending);
  G_OBJECT_CLASS (ls_fault_link_parent_class)->finalize (object);
}

static void
ls_fault_link_class_init (LsFaultLinkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_fault_link_finalize;
  LS_LINK_CLASS (klass)->read = ls_fault_link_read;
  LS_LINK_CLASS (klass)->write = ls_fault_link_write;
  LS_LINK_CLASS (klass)->set_baud = ls_fault_link_set_baud;
  LS_LINK_CLASS (klass)->get_time = ls_fault_link_get_time;
}

static void
ls_fault_link_init (LsFaultLink *self)
{
  self->pending = g_byte_array_new ();
}

LsLink *
ls_fault_link_new (LsLink *inner, const LsFaultPlan *plan)
{
  LsFaultLink *self = g_object_new (LS_TYPE_FAULT_LINK, NULL);

  self->inner = g_object_ref (inner);
  self->plan = *plan;
  self->rand = g_rand_new_with_seed (plan->seed);
  ls_link_set_names (LS_LINK (self), ls_link_get_name (inner), ls_link_get_identity (inner));
  return LS_LINK (self);
}

guint
ls_fault_link_count (LsFaultLink *self, LsFault kind)
{
  return self->counts[kind];
}

gint64
ls_fault_link_get_unplug_time (LsFaultLink *self)
{
  return self->unplug_time;
}
