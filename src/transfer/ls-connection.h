/* A port that stays open, with a worker thread of its own. Jobs run there one after another, and
 * between them it listens. All its functions and signals belong to the thread that made it.
 *
 * Signals:
 *   "progress" (const LsProgress *)
 *   "messages" (GPtrArray of LsLogEntry)
 *   "closed" (GError *, or NULL)    the port is free again; every later job fails */
#pragma once

#include "device/ls-virtual-link.h"
#include "protocol/ls-decoder.h"
#include "protocol/ls-session.h"
#include "transfer/ls-log-entry.h"

#define LS_TYPE_CONNECTION (ls_connection_get_type ())
G_DECLARE_FINAL_TYPE (LsConnection, ls_connection, LS, CONNECTION, GObject)

/* The port is opened on the worker. A connection lives until it is closed. */
LsConnection *ls_connection_new (const char *path);
/* Jobs run many times faster than real time; between them the emulator keeps to it. */
LsConnection *ls_connection_new_virtual (LsVirtualLink *link);

/* Closes the port once the jobs that are waiting have run. */
void ls_connection_close (LsConnection *self);

typedef gboolean (*LsJobFunc) (LsSession *session, gpointer data, GError **error);

/* @controller and @memory, which may be NULL, say how to decode the traffic from now on. @data is
 * borrowed until @callback, which is always called. */
void ls_connection_run_async (LsConnection *self, const LsController *controller, LsMemory *memory,
                              LsJobFunc func, gpointer data, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
gboolean ls_connection_run_finish (LsConnection *self, GAsyncResult *result, GError **error);
