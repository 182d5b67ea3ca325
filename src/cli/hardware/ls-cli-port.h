/* What the commands that open a port share: its options, the progress, the log and Ctrl+C. */
#pragma once

#include <stdio.h>

#include "cli/hardware/ls-cli-progress.h"
#include "cli/ls-cli.h"
#include "transfer/ls-tap.h"

typedef struct
{
  GStrv paths; /* the options, as typed */
  char *baud_text;
  char *log_path;

  gboolean takes_several; /* set before parsing, by a command that uses all of `paths` */
  const char *path;       /* the last of them */
  guint baud;             /* 0 where none was given */
  LsSession *session;
  LsTap *tap;
  gboolean prints_traffic; /* to standard output */
  gboolean is_quiet;       /* it tells no progress */

  FILE *log;
  gboolean shares_log; /* it is another's, and each line names the port */
  LsCliProgress progress;
  /* Where it is set, this hears the progress, which is then not told. */
  void (*on_progress) (const LsProgress *progress, gpointer user_data);
  gpointer user_data;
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

/* The parts of ls_cli_port_run(), for serving several ports. */

/* SIGINT and SIGTERM cancel it, while the default main context runs. */
GCancellable *ls_cli_port_catch_signals (void);
gboolean ls_cli_port_open_log (LsCliPort *self, GError **error);
/* Says so if some of the log was lost. */
void ls_cli_port_check_log (LsCliPort *self);
/* Makes `session`, which borrows @cancellable, and `tap`. It can take seconds. */
gboolean ls_cli_port_open (LsCliPort *self, const LsController *controller, LsMemory *memory,
                           GCancellable *cancellable, GError **error);
