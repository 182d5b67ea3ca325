/* `legendsmith-cli run` and `emulate` as processes, with pipes to both. */
#pragma once

#include "support/ls-test.h"

typedef struct
{
  GSubprocess *process;
  GDataInputStream *output;
} Process;

/* With the arguments of legendsmith-cli. @shell, which may be NULL, has redirections for it. */
Process *process_new (const char *shell, const char *first, ...) G_GNUC_NULL_TERMINATED;
void process_free (Process *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Process, process_free)

void process_write (Process *self, const char *text);
/* Fails the test at the end of the output. */
char *process_read_line (Process *self);
/* Sends @signal, unless that is 0, and returns the exit code. */
int process_end (Process *self, int signal);
