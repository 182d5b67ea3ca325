/* Progress on standard error: a line that is overwritten on a terminal, and a line now and then in
 * a file. */
#pragma once

#include <stdio.h>

#include "protocol/ls-session.h"

/* All zeros has told nothing. */
typedef struct
{
  LsStage told_stage;
  gint64 told_at;
  int open_width; /* of a line that the next will overwrite */
} LsCliProgress;

gboolean ls_cli_progress_is_terminal (FILE *stream);

void ls_cli_progress_tell (LsCliProgress *self, const LsProgress *progress);
/* For several controllers, of which @slowest will take longest. */
void ls_cli_progress_tell_several (LsCliProgress *self, const LsProgress *slowest, guint n_finished,
                                   guint n_controllers);
/* Makes way for other output. */
void ls_cli_progress_erase (LsCliProgress *self);
