/* Lines on their way to standard output, written by a thread of its own so that a reader that
 * stalls holds nobody up. Past a bound the oldest are dropped, and a line says how many. */
#pragma once

#include <gio/gio.h>

/* Each has its own bound, so that a flood of one kind costs none of another. */
typedef enum
{
  LS_CLI_LINE_KEY, /* and whether the panel is there */
  LS_CLI_LINE_SHOWN,
  LS_CLI_LINE_ERROR,
  LS_CLI_N_LINE_KINDS
} LsCliLineKind;

typedef struct _LsCliOutbox LsCliOutbox;

/* It cancels @on_failure once nothing can be written. */
LsCliOutbox *ls_cli_outbox_new (GCancellable *on_failure);
/* Writes what is left, unless the reader has stalled, and frees it. Returns the errno with which
 * writing failed, or 0. */
int ls_cli_outbox_close (LsCliOutbox *self);

/* Any thread. Takes over @line, and never waits. */
void ls_cli_outbox_put (LsCliOutbox *self, LsCliLineKind kind, char *line);
/* Waits while a reader that is merely slow leaves no room for @kind. */
void ls_cli_outbox_await_room (LsCliOutbox *self, LsCliLineKind kind);
