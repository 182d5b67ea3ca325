#include "app/hardware/ls-run-feed.h"

/* Also how long the shortest press stays marked. */
#define BATCH_MS 40

struct _LsRunFeed
{
  GObject parent_instance;

  LsMemory *memory;
  int pages[LS_MAX_SWITCHES]; /* as last told; the worker's own */

  GMutex mutex;
  LsRunNews news; /* but for its entries */
  GQueue entries;
  guint n_dropped;
  LsSwitchSet down[LS_N_CONTACTS];
  GError *doubt;
  gboolean is_due;
};

G_DEFINE_FINAL_TYPE (LsRunFeed, ls_run_feed, G_TYPE_OBJECT)

static guint news_signal;

static void
clear_news (LsRunNews *news)
{
  g_clear_pointer (&news->entries, g_ptr_array_unref);
  g_clear_error (&news->trouble);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    g_clear_object (&news->faces[sw].legend);
}

static gboolean
on_due (gpointer data)
{
  LsRunFeed *self = data;

  g_mutex_lock (&self->mutex);
  self->is_due = FALSE;
  g_mutex_unlock (&self->mutex);
  ls_run_feed_flush (self);
  return G_SOURCE_REMOVE;
}

/* With the mutex held. Drawing and input go first. */
static void
flush_soon (LsRunFeed *self)
{
  if (!self->is_due)
    g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, BATCH_MS, on_due, g_object_ref (self),
                        g_object_unref);
  self->is_due = TRUE;
}

void
ls_run_feed_flush (LsRunFeed *self)
{
  g_mutex_lock (&self->mutex);
  LsRunNews news = self->news;
  GQueue entries = self->entries;
  guint n_dropped = self->n_dropped;

  self->news = (LsRunNews){ .is_ready = news.is_ready };
  for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
    self->news.pressed |= self->down[contact];
  /* The next batch takes the mark off a switch that was only tapped. */
  if (self->news.pressed != news.pressed)
    flush_soon (self);
  g_queue_init (&self->entries);
  self->n_dropped = 0;
  g_mutex_unlock (&self->mutex);

  news.entries = g_ptr_array_new_with_free_func (g_object_unref);
  if (n_dropped > 0)
    g_ptr_array_add (news.entries, ls_run_entry_new_dropped (n_dropped));
  while (!g_queue_is_empty (&entries))
    g_ptr_array_add (news.entries, g_queue_pop_head (&entries));
  g_signal_emit (self, news_signal, 0, &news);
  clear_news (&news);
}

static void
set_standing (LsRunNews *news, gboolean is_ready, const GError *trouble)
{
  g_clear_error (&news->trouble);
  news->trouble = trouble != NULL ? g_error_copy (trouble) : NULL;
  news->is_ready = is_ready;
  news->has_standing = TRUE;
}

/* With the mutex held. */
static void
take_in (LsRunFeed *self, const LsEvent *event)
{
  LsRunNews *news = &self->news;

  switch (event->kind)
    {
    case LS_EVENT_READY:
      set_standing (news, TRUE, self->doubt);
      break;
    case LS_EVENT_DOUBT:
      g_clear_error (&self->doubt);
      self->doubt = g_error_copy (event->error);
      break;
    case LS_EVENT_LOST:
      set_standing (news, FALSE, event->error);
      break;
    case LS_EVENT_ERROR:
      /* What has come back cannot be run, which is more to the point than why it went. */
      if (!news->is_ready && event->error->domain == LS_LINK_ERROR)
        set_standing (news, FALSE, event->error);
      break;
    case LS_EVENT_PRESS:
      self->down[event->contact] |= ls_switch_set_of (event->sw);
      news->pressed |= ls_switch_set_of (event->sw);
      break;
    case LS_EVENT_RELEASE:
      self->down[event->contact] &= ~ls_switch_set_of (event->sw);
      break;
    case LS_EVENT_FACE:
      news->changed |= ls_switch_set_of (event->sw);
      news->faces[event->sw].origin = event->origin;
      g_set_object (&news->faces[event->sw].legend, event->legend);
      break;
    case LS_EVENT_HOLD:
    case LS_EVENT_SHOWN:
      break;
    }
}

void
ls_run_feed_add (LsRunFeed *self, const LsEvent *event)
{
  const LsProgram *program = ls_memory_get_program (self->memory);
  LsRunEntry *entry =
      event->kind != LS_EVENT_FACE ? ls_run_entry_new (program, event, self->pages) : NULL;

  if (event->pages != NULL)
    memcpy (self->pages, event->pages, ls_program_get_switches (program) * sizeof *self->pages);

  g_mutex_lock (&self->mutex);
  take_in (self, event);
  if (entry != NULL)
    g_queue_push_tail (&self->entries, entry);
  if (self->entries.length > LS_RUN_FEED_MAX_ENTRIES)
    {
      g_object_unref (g_queue_pop_head (&self->entries));
      self->n_dropped++;
    }
  flush_soon (self);
  g_mutex_unlock (&self->mutex);
}

static void
ls_run_feed_finalize (GObject *object)
{
  LsRunFeed *self = LS_RUN_FEED (object);

  clear_news (&self->news);
  g_queue_clear_full (&self->entries, g_object_unref);
  g_clear_error (&self->doubt);
  g_mutex_clear (&self->mutex);
  g_object_unref (self->memory);
  G_OBJECT_CLASS (ls_run_feed_parent_class)->finalize (object);
}

static void
ls_run_feed_class_init (LsRunFeedClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_run_feed_finalize;
  news_signal = g_signal_new ("news", LS_TYPE_RUN_FEED, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
ls_run_feed_init (LsRunFeed *self)
{
  g_mutex_init (&self->mutex);
}

LsRunFeed *
ls_run_feed_new (LsMemory *memory)
{
  LsRunFeed *self = g_object_new (LS_TYPE_RUN_FEED, NULL);

  self->memory = g_object_ref (memory);
  return self;
}
