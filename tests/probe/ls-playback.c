#include "probe/ls-playback.h"

#include "base/ls-hex.h"
#include "base/ls-time.h"

/* No wait of the driver's is longer, so a question that is open by then has no answer. */
#define LONGEST_WAIT LS_SECONDS (300)

typedef struct
{
  gint64 time;
  GStrv words; /* the time, the kind and the rest */
} Event;

struct _LsPlayback
{
  LsLink parent_instance;

  GArray *events;
  guint next;
  gint64 now;
  GCancellable *cancellable;
  const LsProbeQuestion *question;
};

G_DEFINE_FINAL_TYPE (LsPlayback, ls_playback, LS_TYPE_LINK)

/* The next event's words after its kind, if it is of that kind and due by @limit. */
static char **
take (LsPlayback *self, const char *kind, gint64 limit)
{
  if (self->next == self->events->len)
    return NULL;

  Event *event = &g_array_index (self->events, Event, self->next);
  if (!g_str_equal (event->words[1], kind) || event->time > limit)
    return NULL;
  self->next++;
  self->now = MAX (self->now, event->time);
  return event->words + 2;
}

static gboolean
fail (LsPlayback *self, char **fault, GError **error)
{
  if (fault != NULL && g_strcmp0 (fault[0], "unplugged") == 0)
    return ls_link_fail_unplugged (LS_LINK (self), error);
  return ls_link_fail (error, LS_LINK_ERROR_PORT, "The report ends or differs here.");
}

static GBytes *
parse_bytes (char **words)
{
  return words != NULL && words[0] != NULL ? ls_hex_parse (words[0], NULL) : NULL;
}

static gboolean
ls_playback_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  LsPlayback *self = LS_PLAYBACK (link);

  /* The recorder above writes down what was really sent, which is compared afterwards. */
  return take (self, ">", G_MAXINT64) != NULL
         || fail (self, take (self, "fault", G_MAXINT64), error);
}

static gssize
ls_playback_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  LsPlayback *self = LS_PLAYBACK (link);
  gint64 limit = MAX (deadline, self->now);
  g_autoptr (GBytes) bytes = parse_bytes (take (self, "<", limit));
  char **fault = bytes == NULL ? take (self, "fault", limit) : NULL;
  gssize length = bytes != NULL ? MIN (g_bytes_get_size (bytes), size) : 0;
  guint last = MIN (self->next, self->events->len - 1);

  if (length > 0)
    memcpy (buffer, g_bytes_get_data (bytes, NULL), length);
  else if (fault != NULL || limit > g_array_index (self->events, Event, last).time + LONGEST_WAIT)
    length = fail (self, fault, error) - 1;
  else
    self->now = limit + 1;

  if (take (self, "cancel", self->now) != NULL)
    g_cancellable_cancel (self->cancellable);
  return length;
}

static gboolean
ls_playback_set_baud (LsLink *link, guint baud, GError **error)
{
  LsPlayback *self = LS_PLAYBACK (link);

  return take (self, "baud", self->now) != NULL
         || fail (self, take (self, "fault", self->now), error);
}

static gint64
ls_playback_get_time (LsLink *link)
{
  take (LS_PLAYBACK (link), "resume", G_MAXINT64);
  return LS_PLAYBACK (link)->now;
}

static void
pose (const LsProbeQuestion *question, gpointer self)
{
  LS_PLAYBACK (self)->question = question;
}

static int
poll_report (gpointer data)
{
  LsPlayback *self = data;
  const LsProbeChoice *choices = self->question->choices;
  char **words = take (self, "answer", self->now);

  if (words == NULL)
    return LS_QUESTION_OPEN;

  /* Where the report ends with the consent, the backup failed or was cancelled. */
  if (self->question->is_consent && self->next == self->events->len)
    g_cancellable_cancel (self->cancellable);
  for (int i = 0; choices != NULL && choices[i].id != NULL && words[0] != NULL; i++)
    if (g_strcmp0 (choices[i].id, words[1]) == 0)
      return i;
  return LS_QUESTION_SKIPPED;
}

static void
ignore (const char *text, gpointer self)
{
}

LsTester
ls_playback_get_tester (LsPlayback *self)
{
  return (LsTester){ pose, poll_report, ignore, ignore, self };
}

GCancellable *
ls_playback_get_cancellable (LsPlayback *self)
{
  return self->cancellable;
}

static void
event_clear (gpointer event)
{
  g_strfreev (((Event *) event)->words);
}

static void
ls_playback_finalize (GObject *object)
{
  g_array_unref (LS_PLAYBACK (object)->events);
  g_object_unref (LS_PLAYBACK (object)->cancellable);
  G_OBJECT_CLASS (ls_playback_parent_class)->finalize (object);
}

static void
ls_playback_class_init (LsPlaybackClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_playback_finalize;
  LS_LINK_CLASS (klass)->read = ls_playback_read;
  LS_LINK_CLASS (klass)->write = ls_playback_write;
  LS_LINK_CLASS (klass)->set_baud = ls_playback_set_baud;
  LS_LINK_CLASS (klass)->get_time = ls_playback_get_time;
}

static void
ls_playback_init (LsPlayback *self)
{
  self->events = g_array_new (FALSE, FALSE, sizeof (Event));
  g_array_set_clear_func (self->events, event_clear);
  self->cancellable = g_cancellable_new ();
}

LsPlayback *
ls_playback_new (char **lines)
{
  LsPlayback *self = g_object_new (LS_TYPE_PLAYBACK, NULL);

  ls_link_set_names (LS_LINK (self), "the report", NULL);
  for (; *lines != NULL; lines++)
    {
      /* The test comes to these two answers by itself. */
      if (!g_ascii_isdigit (**lines) || strchr (*lines, ' ') == NULL
          || g_str_has_suffix (*lines, " " LS_ANSWER_PRESSED)
          || g_str_has_suffix (*lines, " " LS_ANSWER_STOPPED))
        continue;

      Event event = { (gint64) (g_ascii_strtod (*lines, NULL) * G_USEC_PER_SEC + 0.5),
                      g_strsplit (*lines, " ", -1) };
      g_array_append_val (self->events, event);
    }
  return self;
}
