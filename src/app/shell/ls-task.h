/* The one way to work off the interface thread. A job is the worker's own copy of what it needs,
 * and its task belongs to an owner, which it does not keep alive. Once the owner is disposed, or is
 * a widget outside any open window, it hears no more. Call these on the interface thread. */
#pragma once

#include <gio/gio.h>

typedef enum
{
  LS_TASK_LATEST, /* cancels the owner's earlier task of the kind; cancelled with the owner */
  LS_TASK_EACH,   /* runs beside earlier ones; cancelled with the owner */
  LS_TASK_WRITE,  /* never cancelled: waits its turn in the kind, and keeps the program running */
} LsTaskPolicy;

/* A static constant, whose address tells one kind from another. */
typedef struct
{
  LsTaskPolicy policy;
  /* On a worker. The result may be NULL. */
  gpointer (*run) (gpointer job, GCancellable *cancellable, GError **error);
  /* On the interface thread, and never for a cancelled task. It borrows all that it is given. */
  void (*done) (gpointer owner, gpointer job, gpointer result, const GError *error);
  /* On the interface thread, however the task ends; never called with NULL. */
  GDestroyNotify free_job, free_result;
} LsTaskKind;

/* Takes over @job. @owner is a GObject: the application, for an outcome that must be told even
 * after its window has closed. */
void ls_task_start (gpointer owner, const LsTaskKind *kind, gpointer job);
void ls_task_cancel (gpointer owner, const LsTaskKind *kind);
/* Whether a done() is still to come. */
gboolean ls_task_is_pending (gpointer owner, const LsTaskKind *kind);
