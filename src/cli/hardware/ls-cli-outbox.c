#include "cli/hardware/ls-cli-outbox.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "formats/run/ls-event-line.h"

/* A reader that takes nothing for this long has stalled. */
#define STALL_TIME LS_MS (250)

/* In bytes of text. */
static const gsize bounds[LS_CLI_N_LINE_KINDS] = {
  [LS_CLI_LINE_KEY] = 1 << 20,
  [LS_CLI_LINE_SHOWN] = 1 << 17,
  [LS_CLI_LINE_ERROR] = 1 << 17,
};

typedef struct
{
  guint64 number; /* in the order of all kinds */
  char *text;
} Line;

struct _LsCliOutbox
{
  GThread *writer;
  GCancellable *on_failure;

  GMutex mutex;
  GCond has_lines, has_written;
  GQueue queues[LS_CLI_N_LINE_KINDS];
  gsize sizes[LS_CLI_N_LINE_KINDS];
  guint64 n_put, n_dropped;
  gint64 writing_since; /* 0 unless a write is under way */
  gboolean is_closing, has_ended;
  int failure;
};

/* The rest of these are called with the mutex held. */

static char *
pop (LsCliOutbox *self, LsCliLineKind kind)
{
  g_autofree Line *line = g_queue_pop_head (&self->queues[kind]);

  self->sizes[kind] -= strlen (line->text);
  return line->text;
}

/* The kind of the oldest line, or LS_CLI_N_LINE_KINDS. */
static LsCliLineKind
find_oldest (LsCliOutbox *self)
{
  LsCliLineKind oldest = LS_CLI_N_LINE_KINDS;
  guint64 least = G_MAXUINT64;

  for (LsCliLineKind kind = 0; kind < LS_CLI_N_LINE_KINDS; kind++)
    {
      const Line *line = g_queue_peek_head (&self->queues[kind]);

      if (line != NULL && line->number < least)
        {
          least = line->number;
          oldest = kind;
        }
    }
  return oldest;
}

/* As many whole lines as a pipe takes in one piece, so that no end of the program cuts one. */
static void
gather (LsCliOutbox *self, GString *batch)
{
  LsCliLineKind kind;

  if (self->n_dropped > 0)
    {
      g_autofree char *notice = ls_event_line_format_dropped (self->n_dropped);

      g_string_append (batch, notice);
      self->n_dropped = 0;
    }
  while ((kind = find_oldest (self)) != LS_CLI_N_LINE_KINDS)
    {
      const Line *next = g_queue_peek_head (&self->queues[kind]);

      if (batch->len > 0 && batch->len + strlen (next->text) > PIPE_BUF)
        break;

      g_autofree char *text = pop (self, kind);
      g_string_append (batch, text);
    }
}

/* Returns FALSE once the reader has stalled. */
static gboolean
await_progress (LsCliOutbox *self)
{
  gint64 now = g_get_monotonic_time ();
  gint64 deadline = (self->writing_since != 0 ? self->writing_since : now) + STALL_TIME;

  if (now >= deadline)
    return FALSE;
  g_cond_wait_until (&self->has_written, &self->mutex, deadline);
  return TRUE;
}

/* Returns an errno, or 0. */
static int
write_all (const char *data, gsize length)
{
  while (length > 0)
    {
      gssize written = write (STDOUT_FILENO, data, length);

      if (written < 0 && errno == EAGAIN)
        g_poll (&(GPollFD){ STDOUT_FILENO, G_IO_OUT }, 1, -1);
      else if (written < 0 && errno != EINTR)
        return errno;
      data += MAX (written, 0);
      length -= MAX (written, 0);
    }
  return 0;
}

static gpointer
write_lines (gpointer data)
{
  LsCliOutbox *self = data;
  g_autoptr (GString) batch = g_string_new (NULL);
  int failure = 0;

  g_mutex_lock (&self->mutex);
  while (failure == 0)
    {
      gather (self, g_string_truncate (batch, 0));
      if (batch->len == 0 && self->is_closing)
        break;
      if (batch->len == 0)
        {
          g_cond_wait (&self->has_lines, &self->mutex);
          continue;
        }

      self->writing_since = g_get_monotonic_time ();
      g_mutex_unlock (&self->mutex);
      failure = write_all (batch->str, batch->len);
      g_mutex_lock (&self->mutex);
      self->writing_since = 0;
      g_cond_broadcast (&self->has_written);
    }
  self->failure = failure;
  self->has_ended = TRUE;
  g_cond_broadcast (&self->has_written);
  g_mutex_unlock (&self->mutex);

  if (failure != 0)
    g_cancellable_cancel (self->on_failure);
  return NULL;
}

LsCliOutbox *
ls_cli_outbox_new (GCancellable *on_failure)
{
  LsCliOutbox *self = g_new0 (LsCliOutbox, 1);

  self->on_failure = g_object_ref (on_failure);
  g_mutex_init (&self->mutex);
  g_cond_init (&self->has_lines);
  g_cond_init (&self->has_written);
  self->writer = g_thread_new ("output", write_lines, self);
  return self;
}

void
ls_cli_outbox_put (LsCliOutbox *self, LsCliLineKind kind, char *line)
{
  Line *item = g_new (Line, 1);

  g_mutex_lock (&self->mutex);
  *item = (Line){ self->n_put++, line };
  g_queue_push_tail (&self->queues[kind], item);
  self->sizes[kind] += strlen (line);
  for (; self->sizes[kind] > bounds[kind] && self->queues[kind].length > 1; self->n_dropped++)
    g_free (pop (self, kind));
  g_mutex_unlock (&self->mutex);
  g_cond_signal (&self->has_lines);
}

void
ls_cli_outbox_await_room (LsCliOutbox *self, LsCliLineKind kind)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  while (self->sizes[kind] > bounds[kind] / 2 && !self->has_ended && await_progress (self))
    ;
}

int
ls_cli_outbox_close (LsCliOutbox *self)
{
  gint64 deadline = g_get_monotonic_time () + 4 * STALL_TIME;

  g_mutex_lock (&self->mutex);
  self->is_closing = TRUE;
  g_cond_signal (&self->has_lines);
  while (!self->has_ended && g_get_monotonic_time () < deadline && await_progress (self))
    ;
  gboolean has_ended = self->has_ended;
  g_mutex_unlock (&self->mutex);

  /* Nothing interrupts its write, so it keeps the outbox until the program ends. */
  if (!has_ended)
    return 0;

  g_thread_join (self->writer);

  int failure = self->failure;
  for (LsCliLineKind kind; (kind = find_oldest (self)) != LS_CLI_N_LINE_KINDS;)
    g_free (pop (self, kind));
  g_mutex_clear (&self->mutex);
  g_cond_clear (&self->has_lines);
  g_cond_clear (&self->has_written);
  g_object_unref (self->on_failure);
  g_free (self);
  return failure;
}
