/* What the commands that open a port share: its options, the progress, the log and Ctrl+C. */
#pragma once

#include <stdio.h>

#include "cli/ls-cli.h"
#include "transfer/ls-tap.h"

typedef struct
{
  char *path; /* the options, as typed */
  char *baud_text;
  char *log_path;

  guint baud; /* 0 where none was given */
  LsSession *session;
  LsTap *tap;
  gboolean prints_traffic; /* to standard output */
  gboolean is_quiet;       /* it tells no progress */

  FILE *log;
  LsStage told_stage;
  gint64 told_at;
  int open_width; /* of a line of progress that the next will overwrite */
} LsCliPort;

void ls_cli_port_clear (LsCliPort *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsCliPort, ls_cli_port_clear)

/* ls_cli_parse() with --port, --baud and --log besides @entries. */
gboolean ls_cli_port_parse (LsCliPort *self, const LsCliCommand *command,
                            const GOptionEntry *entries, int *argc, char ***argv, int min_rest,
                            int max_rest, GError **error);

typedef gboolean (*LsCliPortJob) (LsCliPort *port, gpointer user_data, GError **error);

/* Opens the port and runs @job on a worker, which SIGINT and SIGTERM cancel. @controller and
 * @memory, which may be NULL, are for decoding the traffic. */
gboolean ls_cli_port_run (LsCliPort *self, const LsController *controller, LsMemory *memory,
                          LsCliPortJob job, gpointer user_data, GError **error);
