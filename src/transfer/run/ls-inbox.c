#include "transfer/run/ls-inbox.h"

typedef struct
{
  int screen;
  int pages[LS_MAX_SWITCHES];
} Action;

struct _LsInbox
{
  GMutex mutex;
  GCond has_room;
  GCancellable *waker; /* cancelled and reset under the mutex, so that no wake is lost */
  gboolean is_closed;
  GArray *actions;
  LsValues *values;

  GArray *running; /* the runner's own, so that it runs them without the mutex */
};

LsInbox *
ls_inbox_new (void)
{
  LsInbox *self = g_new0 (LsInbox, 1);
  GPollFD unused;

  g_mutex_init (&self->mutex);
  g_cond_init (&self->has_room);
  self->actions = g_array_new (FALSE, FALSE, sizeof (Action));
  self->running = g_array_new (FALSE, FALSE, sizeof (Action));

  /* Held, or every wait would open and close a descriptor. */
  self->waker = g_cancellable_new ();
  g_cancellable_make_pollfd (self->waker, &unused);
  return self;
}

void
ls_inbox_free (LsInbox *self)
{
  g_mutex_clear (&self->mutex);
  g_cond_clear (&self->has_room);
  g_cancellable_release_fd (self->waker);
  g_object_unref (self->waker);
  g_array_unref (self->actions);
  g_array_unref (self->running);
  ls_values_free (self->values);
  g_free (self);
}

static gboolean
is_full (LsInbox *self)
{
  return self->actions->len >= 2 * LS_INBOX_HALF_FULL;
}

static void
add_action (LsInbox *self, const LsOrder *order)
{
  Action action = { order->screen };

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    action.pages[sw] = ls_switch_set_has (order->switches, sw) ? order->pages[sw] : LS_ENGINE_NONE;
  while (is_full (self) && !self->is_closed)
    g_cond_wait (&self->has_room, &self->mutex);
  if (!is_full (self))
    g_array_append_val (self->actions, action);
}

void
ls_inbox_post (LsInbox *self, const LsOrder *order)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  gboolean is_news = FALSE;

  if (order->screen != LS_PROGRAM_NONE || order->switches != 0)
    {
      add_action (self, order);
      is_news = self->actions->len == 1 || self->actions->len >= LS_INBOX_HALF_FULL;
    }
  for (guint i = 0; i < ls_values_count (order->values); i++)
    {
      is_news |= self->values == NULL;
      if (self->values == NULL)
        self->values = ls_values_new ();
      ls_values_set (self->values, ls_values_get_name (order->values, i),
                     ls_values_get_text (order->values, i), NULL);
    }

  /* The runner knows of what was waiting already, so a flood hardly disturbs it. */
  if (is_news)
    g_cancellable_cancel (self->waker);
}

void
ls_inbox_wake (LsInbox *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  g_cancellable_cancel (self->waker);
}

void
ls_inbox_close (LsInbox *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->is_closed = TRUE;
  g_cond_broadcast (&self->has_room);
}

GCancellable *
ls_inbox_get_waker (LsInbox *self)
{
  return self->waker;
}

guint
ls_inbox_count_actions (LsInbox *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  g_cancellable_reset (self->waker);
  return self->actions->len;
}

void
ls_inbox_run_actions (LsInbox *self, LsEngine *engine)
{
  GArray *empty = self->running;

  g_mutex_lock (&self->mutex);
  self->running = self->actions;
  self->actions = empty;
  g_cond_broadcast (&self->has_room);
  g_mutex_unlock (&self->mutex);

  for (guint i = 0; i < self->running->len; i++)
    {
      const Action *action = &g_array_index (self->running, Action, i);

      ls_engine_act (engine, action->screen, action->pages);
    }
  g_array_set_size (self->running, 0);
}

void
ls_inbox_run_first_action (LsInbox *self, LsEngine *engine)
{
  g_mutex_lock (&self->mutex);
  Action action = g_array_index (self->actions, Action, 0);
  g_array_remove_index (self->actions, 0);
  g_cond_broadcast (&self->has_room);
  g_mutex_unlock (&self->mutex);

  ls_engine_act (engine, action.screen, action.pages);
}

LsValues *
ls_inbox_take_values (LsInbox *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return g_steal_pointer (&self->values);
}
