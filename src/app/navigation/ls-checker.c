#include "app/navigation/ls-checker.h"

#include "analysis/ls-check.h"

struct _LsChecker
{
  GObject parent_instance;

  GCancellable *cancellable;
  GPtrArray *findings;
};

typedef struct
{
  LsProject *snapshot;
  LsMemory *memory;
} Job;

static guint checked_signal;

G_DEFINE_FINAL_TYPE (LsChecker, ls_checker, G_TYPE_OBJECT)

static void
free_job (gpointer data)
{
  Job *job = data;

  g_object_unref (job->snapshot);
  g_object_unref (job->memory);
  g_free (job);
}

static void
check_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  GPtrArray *findings = ls_check (job->snapshot, job->memory, cancellable);

  g_task_return_pointer (task, findings, findings ? (GDestroyNotify) g_ptr_array_unref : NULL);
}

/* A cancelled task gives NULL, so a checker that has gone is never touched. */
static void
on_checked (GObject *source, GAsyncResult *result, gpointer data)
{
  GPtrArray *findings = g_task_propagate_pointer (G_TASK (result), NULL);
  LsChecker *self = data;

  if (findings == NULL)
    return;
  self->findings = findings;
  g_signal_emit (self, checked_signal, 0);
}

static void
forget (LsChecker *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->findings, g_ptr_array_unref);
}

static void
on_compiled (LsChecker *self, LsDocument *document)
{
  g_autoptr (GTask) task = NULL;
  Job *job = g_new (Job, 1);

  forget (self);
  self->cancellable = g_cancellable_new ();
  job->snapshot = g_object_ref (ls_document_get_snapshot (document));
  job->memory = g_object_ref (ls_document_get_memory (document));
  task = g_task_new (NULL, self->cancellable, on_checked, self);
  g_task_set_task_data (task, job, free_job);
  g_task_run_in_thread (task, check_in_thread);
}

LsChecker *
ls_checker_for_document (LsDocument *document)
{
  LsChecker *self = g_object_get_data (G_OBJECT (document), "ls-checker");

  if (self != NULL)
    return self;
  self = g_object_new (LS_TYPE_CHECKER, NULL);
  g_object_set_data_full (G_OBJECT (document), "ls-checker", self, g_object_unref);
  g_signal_connect_object (document, "compiled", G_CALLBACK (on_compiled), self, G_CONNECT_SWAPPED);
  if (ls_document_get_memory (document) != NULL)
    on_compiled (self, document);
  return self;
}

GPtrArray *
ls_checker_get_findings (LsChecker *self)
{
  return self->findings;
}

static void
ls_checker_dispose (GObject *object)
{
  forget (LS_CHECKER (object));
  G_OBJECT_CLASS (ls_checker_parent_class)->dispose (object);
}

static void
ls_checker_class_init (LsCheckerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ls_checker_dispose;
  checked_signal = g_signal_new ("checked", LS_TYPE_CHECKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
ls_checker_init (LsChecker *self)
{
}
