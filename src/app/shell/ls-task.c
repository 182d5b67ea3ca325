#include "app/shell/ls-task.h"

#include <gtk/gtk.h>

typedef struct
{
  const LsTaskKind *kind;
  GObject *owner; /* weak; NULL once nobody waits for the outcome */
  GCancellable *cancellable;
  GApplication *held;
  gpointer job, result;
  GError *error;
} Task;

/* Every task that has not ended, oldest first. */
static GQueue tasks = G_QUEUE_INIT;

/* The oldest of @kind that belongs to @owner, or to anyone for NULL. */
static Task *
find (gpointer owner, const LsTaskKind *kind)
{
  for (GList *at = tasks.head; at != NULL; at = at->next)
    {
      Task *task = at->data;

      if (task->kind == kind && (owner == NULL || task->owner == owner))
        return task;
    }
  return NULL;
}

static void
abandon (gpointer data, GObject *owner)
{
  Task *task = data;

  task->owner = NULL;
  if (task->kind->policy != LS_TASK_WRITE)
    g_cancellable_cancel (task->cancellable);
}

/* A destroyed window is not disposed for as long as anything refers to it. */
static gboolean
is_closed (GObject *owner)
{
  GListModel *windows;

  if (!GTK_IS_WIDGET (owner))
    return FALSE;
  windows = gtk_window_get_toplevels ();
  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkRoot) window = g_list_model_get_item (windows, i);

      if (window == gtk_widget_get_root (GTK_WIDGET (owner)))
        return FALSE;
    }
  return TRUE;
}

static void
report (Task *task)
{
  g_autoptr (GObject) owner = g_object_ref (task->owner);

  g_object_weak_unref (owner, abandon, task);
  if (!is_closed (owner))
    task->kind->done (owner, task->job, task->result, task->error);
}

static void
free_task (Task *task)
{
  if (task->result != NULL)
    task->kind->free_result (task->result);
  if (task->job != NULL)
    task->kind->free_job (task->job);
  if (task->held != NULL)
    g_application_release (task->held);
  g_clear_object (&task->held);
  g_clear_error (&task->error);
  g_object_unref (task->cancellable);
  g_free (task);
}

static void launch (Task *task);

static void
on_ended (GObject *source, GAsyncResult *result, gpointer data)
{
  Task *task = data, *next;

  g_queue_remove (&tasks, task);
  next = task->kind->policy == LS_TASK_WRITE ? find (NULL, task->kind) : NULL;
  if (next != NULL)
    launch (next);
  if (task->owner != NULL)
    report (task);
  free_task (task);
}

static void
run_in_thread (GTask *carrier, gpointer source, gpointer data, GCancellable *unused)
{
  Task *task = data;

  if (!g_cancellable_is_cancelled (task->cancellable))
    task->result = task->kind->run (task->job, task->cancellable, &task->error);
  g_task_return_boolean (carrier, TRUE);
}

/* The GTask owns nothing, since its last reference may be dropped on the worker. */
static void
launch (Task *task)
{
  g_autoptr (GTask) carrier = g_task_new (NULL, NULL, on_ended, task);

  g_task_set_task_data (carrier, task, NULL);
  g_task_run_in_thread (carrier, run_in_thread);
}

void
ls_task_start (gpointer owner, const LsTaskKind *kind, gpointer job)
{
  gboolean must_wait = kind->policy == LS_TASK_WRITE && find (NULL, kind) != NULL;
  Task *task;

  g_return_if_fail (G_IS_OBJECT (owner));

  if (kind->policy == LS_TASK_LATEST)
    ls_task_cancel (owner, kind);
  task = g_new (Task, 1);
  *task = (Task){ .kind = kind, .owner = owner, .cancellable = g_cancellable_new (), .job = job };
  if (kind->policy == LS_TASK_WRITE && g_set_object (&task->held, g_application_get_default ()))
    g_application_hold (task->held);
  g_object_weak_ref (owner, abandon, task);
  g_queue_push_tail (&tasks, task);
  if (!must_wait)
    launch (task);
}

void
ls_task_cancel (gpointer owner, const LsTaskKind *kind)
{
  g_return_if_fail (owner != NULL && kind->policy != LS_TASK_WRITE);

  for (Task *task; (task = find (owner, kind)) != NULL;)
    {
      g_object_weak_unref (owner, abandon, task);
      abandon (task, owner);
    }
}

gboolean
ls_task_is_pending (gpointer owner, const LsTaskKind *kind)
{
  g_return_val_if_fail (owner != NULL, FALSE);

  return find (owner, kind) != NULL;
}
