/* What the files of the session share. */
#pragma once

#include "protocol/ls-stream.h"

typedef struct
{
  LsStage stage;
  gint64 done, remaining; /* estimated times; `remaining` is negative where unknown */
  gint64 command_start, command_estimate;
  gint64 estimated, spent; /* of the commands so far, which gives the real pace */
  double fraction;
  gint64 told_at;
} LsMeter;

/* Whether the board wants a command's padding. */
typedef enum
{
  LS_PADDING_UNKNOWN,
  LS_PADDING_UNWANTED,
  LS_PADDING_WANTED,
} LsPadding;

struct _LsSession
{
  LsLink *link;
  const LsController *const *models;
  LsObserver observer;
  GCancellable *cancellable;
  GError *failure; /* of the link; it is for good */

  const LsDriver *driver; /* that of the family being tried, or found */
  LsMemory *memory;       /* says which unit to call; may be NULL */
  LsStatus status;
  LsTally tally;
  LsMeter meter;

  guint8 input[4096];
  gsize input_at, input_end;
  gint64 heard_at;       /* when anything last came */
  gint64 spent_deadline; /* one that has had its last look at the link */
  gint64 line_free_at;
  guint lead;     /* how many bytes to run ahead of a controller that may pause */
  guint slowness; /* how often the pace has been halved for such a controller */
  gboolean heard[256];
  LsPadding padding[256]; /* by a command's first byte */
  gboolean wants_other_second;

  int first_sent; /* of the last write, until something comes; then LS_NO_BYTE */
  gboolean may_echo;
  char *objection;
  GByteArray *transcript; /* gathers all that comes; usually NULL */
};

gboolean ls_session_is_stopped (LsSession *self);
void ls_session_set_baud (LsSession *self, guint baud);
void ls_session_tell_progress (LsSession *self, gboolean at_once);

/* As many tries as can help. */
gboolean ls_session_retry (LsSession *self, const LsCommand *command, GByteArray *reply,
                           GError **error);
/* Halves the pace, if @command may have overrun the controller's buffer. */
gboolean ls_session_slow_down (LsSession *self, const LsCommand *command);

/* One try at a command or an erase. @reply gets the data. */
LsAttempt ls_session_attempt (LsSession *self, const LsCommand *command, GByteArray *reply);

/* Finds the same controller again at the same rate, allowing it to be deaf for @patience. */
gboolean ls_session_regain (LsSession *self, gint64 patience, guint *n_missed);

/* The manuals give no limit. */
#define LS_LONGEST_REBOOT LS_SECONDS (60)

LsAttempt ls_session_reboot (LsSession *self, const LsCommand *command, gboolean insist);
