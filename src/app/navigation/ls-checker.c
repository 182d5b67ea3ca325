#include "app/navigation/ls-checker.h"

#include "analysis/ls-check.h"
#include "app/shell/ls-task.h"

struct _LsChecker
{
  GObject parent_instance;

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

static gpointer
check_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  return ls_check (job->snapshot, job->memory, cancellable);
}

static void
on_checked (gpointer self, gpointer job, gpointer findings, const GError *error)
{
  LS_CHECKER (self)->findings = g_ptr_array_ref (findings);
  g_signal_emit (self, checked_signal, 0);
}

static const LsTaskKind checking = {
  .policy = LS_TASK_LATEST,
  .run = check_in_thread,
  .done = on_checked,
  .free_job = free_job,
  .free_result = (GDestroyNotify) g_ptr_array_unref,
};

static void
on_compiled (LsChecker *self, LsDocument *document)
{
  Job *job = g_new (Job, 1);

  g_clear_pointer (&self->findings, g_ptr_array_unref);
  job->snapshot = g_object_ref (ls_document_get_snapshot (document));
  job->memory = g_object_ref (ls_document_get_memory (document));
  ls_task_start (self, &checking, job);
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
  g_clear_pointer (&LS_CHECKER (object)->findings, g_ptr_array_unref);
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
