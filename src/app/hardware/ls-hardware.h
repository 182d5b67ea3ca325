/* A window's port: which it is, the connection to it, the job that is running and the traffic so
 * far. The port is opened by the first job and held until it is released, changed or unplugged.
 *
 * Signals:
 *   "changed"                  the port, the connection, the record, or whether a job is running
 *   "progress" (const LsProgress *)
 *   "switch" (sw, down, contact) a report from the controller
 *   "interrupting"             a job is about to be queued or the port closed: the last chance to
 *                              queue something ahead of it
 *   "disconnected" */
#pragma once

#include "app/shell/ls-window.h"
#include "transfer/ls-connection.h"
#include "transfer/ls-record.h"

#define LS_TYPE_HARDWARE (ls_hardware_get_type ())
G_DECLARE_FINAL_TYPE (LsHardware, ls_hardware, LS, HARDWARE, GObject)

/* Made on first use, and borrowed. It winds up its work when the window closes. */
LsHardware *ls_hardware_for_window (LsWindow *window);

/* A path, or "" for the virtual controller. */
const char *ls_hardware_get_port (LsHardware *self);
void ls_hardware_set_port (LsHardware *self, const char *port);
gboolean ls_hardware_is_virtual (LsHardware *self);

gboolean ls_hardware_is_connected (LsHardware *self);
void ls_hardware_release (LsHardware *self);
/* NULL unless the virtual controller is connected. */
LsVirtualLink *ls_hardware_get_virtual_link (LsHardware *self);
/* The port's record as of the last job; NULL before one, and where there is none. */
LsRecord *ls_hardware_get_record (LsHardware *self);

/* Of LsLogEntry; the oldest are dropped in time. */
GListModel *ls_hardware_get_log (LsHardware *self);
void ls_hardware_clear_log (LsHardware *self);

typedef struct
{
  const LsController *controller;
  LsMemory *memory; /* for decoding the traffic; may be NULL */
  LsJobFunc run;    /* on the worker */
  /* With NULL for success. It is not called once @owner has gone or the window has closed. */
  void (*done) (gpointer owner, gpointer data, const GError *error);
  gpointer owner; /* a GObject */
  gpointer data;
  GDestroyNotify free_data;
} LsHardwareJob;

/* One at a time, with progress, and it can be cancelled. */
void ls_hardware_run (LsHardware *self, const LsHardwareJob *job);
gboolean ls_hardware_is_busy (LsHardware *self);
void ls_hardware_cancel (LsHardware *self);
/* Unseen, after whatever is waiting. */
void ls_hardware_queue (LsHardware *self, const LsHardwareJob *job);
/* The same for a job that lasts until @cancellable is cancelled, which its owner must do on
 * "interrupting". Its pings are left out of the log. */
void ls_hardware_occupy (LsHardware *self, const LsHardwareJob *job, GCancellable *cancellable);

/* "Writing, about 4 s left". */
char *ls_hardware_describe_progress (const LsProgress *progress);
/* Pulses where the end is not known. */
void ls_hardware_show_progress (const LsProgress *progress, GtkProgressBar *bar);
