/* One project downloaded to several controllers side by side, each on a port of its own. */
#pragma once

#include "cli/hardware/ls-cli-port.h"
#include "transfer/ls-download.h"

/* How the download to one port went. */
typedef struct
{
  const char *path;
  GDateTime *started;
  gint64 duration;                /* from opening the port to closing it */
  const LsController *controller; /* that answered; or NULL */
  char *firmware;                 /* or NULL */
  LsDownloadResult result;        /* where there is no error */
  GError *error;
} LsCliOutcome;

/* Called as each port is closed, from its thread, but never twice at once. */
typedef void (*LsCliBatchFunc) (const LsCliOutcome *outcome);

/* Serves all of @ports' paths, and returns their LsCliOutcome in that order. It fails only before
 * any port is opened. SIGINT and SIGTERM cancel every download. */
GArray *ls_cli_batch_run (LsCliPort *ports, LsMemory *memory, const LsDownloadOptions *options,
                          LsCliBatchFunc on_finished, GError **error);
