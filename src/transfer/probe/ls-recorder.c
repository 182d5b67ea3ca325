#include "transfer/probe/ls-recorder.h"

struct _LsRecorder
{
  LsLink parent_instance;

  LsLink *link;
  GCancellable *outer, *own;
  GString *events;
  gint64 origin; /* on the other link's clock */
  gint64 now;
};

G_DEFINE_FINAL_TYPE (LsRecorder, ls_recorder, LS_TYPE_LINK)

void
ls_recorder_note (LsRecorder *self, const char *format, ...)
{
  va_list arguments;

  g_string_append_printf (self->events, "%" G_GINT64_FORMAT ".%06d ", self->now / G_USEC_PER_SEC,
                          (int) (self->now % G_USEC_PER_SEC));
  va_start (arguments, format);
  g_string_append_vprintf (self->events, format, arguments);
  va_end (arguments);
  g_string_append_c (self->events, '\n');
}

static void
note_bytes (LsRecorder *self, char direction, const guint8 *data, gsize length)
{
  g_autoptr (GString) hex = g_string_new (NULL);

  for (gsize i = 0; i < length; i++)
    g_string_append_printf (hex, "%02X", data[i]);
  ls_recorder_note (self, "%c %s", direction, hex->str);
}

/* Takes over @problem. */
static gboolean
note_fault (LsRecorder *self, GError *problem, GError **error)
{
  gboolean is_unplugged = g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_UNPLUGGED);

  ls_recorder_note (self, "fault %s", is_unplugged ? "unplugged" : "port");
  g_propagate_error (error, problem);
  return FALSE;
}

static void
catch_up (LsRecorder *self, gint64 limit)
{
  gint64 real = ls_link_get_time (self->link) - self->origin;

  self->now = CLAMP (real, self->now, limit);
}

static gboolean
ls_recorder_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  LsRecorder *self = LS_RECORDER (link);
  GError *problem = NULL;

  if (!ls_link_write (self->link, data, length, &problem))
    return note_fault (self, problem, error);
  catch_up (self, G_MAXINT64);
  note_bytes (self, '>', data, length);
  return TRUE;
}

static gssize
ls_recorder_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  LsRecorder *self = LS_RECORDER (link);
  gint64 limit = MAX (deadline, self->now);
  GError *problem = NULL;
  gssize length = ls_link_read (self->link, buffer, size, self->origin + limit, &problem);

  /* Going past the limit tells an event from one that the read before would have met. */
  if (length == 0)
    self->now = limit + 1;
  else
    catch_up (self, limit);

  if (length > 0)
    note_bytes (self, '<', buffer, length);
  else if (length < 0)
    note_fault (self, problem, error);
  if (g_cancellable_is_cancelled (self->outer) && !g_cancellable_is_cancelled (self->own))
    {
      ls_recorder_note (self, "cancel");
      g_cancellable_cancel (self->own);
    }
  return length;
}

static gboolean
ls_recorder_set_baud (LsLink *link, guint baud, GError **error)
{
  LsRecorder *self = LS_RECORDER (link);
  GError *problem = NULL;

  if (!ls_link_set_baud (self->link, baud, &problem))
    return note_fault (self, problem, error);
  ls_recorder_note (self, "baud %u", baud);
  return TRUE;
}

static gint64
ls_recorder_get_time (LsLink *link)
{
  return LS_RECORDER (link)->now;
}

gboolean
ls_recorder_resume (LsRecorder *self, GError **error)
{
  guint baud = ls_link_get_baud (LS_LINK (self));

  if (baud != ls_link_get_baud (self->link) && !ls_link_set_baud (self->link, baud, error))
    return FALSE;
  catch_up (self, G_MAXINT64);
  ls_recorder_note (self, "resume");
  return TRUE;
}

GCancellable *
ls_recorder_get_cancellable (LsRecorder *self)
{
  return self->own;
}

static void
ls_recorder_finalize (GObject *object)
{
  LsRecorder *self = LS_RECORDER (object);

  g_object_unref (self->link);
  g_clear_object (&self->outer);
  g_object_unref (self->own);
  G_OBJECT_CLASS (ls_recorder_parent_class)->finalize (object);
}

static void
ls_recorder_class_init (LsRecorderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_recorder_finalize;
  LS_LINK_CLASS (klass)->read = ls_recorder_read;
  LS_LINK_CLASS (klass)->write = ls_recorder_write;
  LS_LINK_CLASS (klass)->set_baud = ls_recorder_set_baud;
  LS_LINK_CLASS (klass)->get_time = ls_recorder_get_time;
}

static void
ls_recorder_init (LsRecorder *self)
{
  self->own = g_cancellable_new ();
}

LsRecorder *
ls_recorder_new (LsLink *link, GCancellable *cancellable, GString *events)
{
  LsRecorder *self = g_object_new (LS_TYPE_RECORDER, NULL);

  self->link = g_object_ref (link);
  g_set_object (&self->outer, cancellable);
  self->events = events;
  self->origin = ls_link_get_time (link);
  ls_link_set_remote (LS_LINK (self), ls_link_is_remote (link));
  ls_link_set_names (LS_LINK (self), ls_link_get_name (link), NULL);
  return self;
}
