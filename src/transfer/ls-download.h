/* Puts a memory into a controller and leaves it running from the start screen. */
#pragma once

#include "protocol/ls-session.h"
#include "transfer/ls-guard.h"

typedef enum
{
  LS_SCOPE_EVERYTHING,
  LS_SCOPE_CHANGED, /* where the controller proves that it holds the record; otherwise everything */
} LsScope;

/* All zeros is everything, verified. */
typedef struct
{
  LsScope scope;
  gboolean skip_verify;
  guint baud;         /* the rate to try first and to work at; 0 chooses */
  const char *source; /* the project's file, for the record; may be NULL */
  gboolean ask_first; /* fail with LS_LINK_ERROR_HOLDS_OTHER rather than replace other contents */
} LsDownloadOptions;

typedef struct
{
  gboolean verified;     /* all that was sent and can be read back was; or else only acknowledged */
  gboolean only_changes; /* the record was trusted for the rest */
  guint n_chunks;        /* how many had to be sent */
  guint n_troubles;      /* commands and chunks that had to be repeated */
  guint n_noisy;         /* those of them for which the line is the likely cause */
  gboolean slowed;       /* the controller's buffer overflowed, and the rest was sent more slowly */
  gboolean fell_back;    /* there was a record, but not the evidence to skip anything */
  LsGuardResult guard;   /* with `only_changes`, what was checked of the rest */
  LsStatus status;       /* as it was left */
  gint64 duration;
} LsDownloadResult;

/* Blocks. @options and @result may be NULL. An error's message ends by saying what the controller
 * now holds. With a session on ls_virtual_link_new(), it takes no real time. */
gboolean ls_download (LsSession *session, LsMemory *memory, const LsDownloadOptions *options,
                      LsDownloadResult *result, GError **error);

/* One line, with the word "verified" or "acknowledged". */
char *ls_download_summarize (const LsDownloadResult *result);
/* What that word leaves out on this controller, and anything else that the user should know. */
char *ls_download_explain (const LsDownloadResult *result, LsMemory *memory);

/* How long LS_SCOPE_CHANGED should take, given the port's record or NULL. Any thread. */
gint64 ls_download_estimate (LsMemory *memory, const LsRecord *record);
