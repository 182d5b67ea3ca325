/* A whole test of a controller: find it, run the steps that only read, ask, back it up, run those
 * that write, and put it back. */
#pragma once

#include "protocol/ls-session.h"
#include "protocol/probe/ls-probe-question.h"
#include "transfer/probe/ls-probe-report.h"

typedef struct
{
  const LsController *controller; /* NULL for whichever is there */
  guint baud;                     /* the rate to try first, or 0 */
  LsTester tester;

  /* Nothing is written to a controller that can be read until this has succeeded. Without it there
   * is no backup, which is only for a link that leads to no board. */
  gboolean (*save_backup) (LsProject *project, const char *path, GError **error);
  const char *backup_path;
} LsProbeOptions;

/* Blocks. There is always a report, since that of a test that failed is the most telling; so look
 * at @error. The traffic of the backup is left out of it, being the user's own legends. */
LsProbeReport *ls_probe_run (LsSession *session, const LsProbeOptions *options, GError **error);
