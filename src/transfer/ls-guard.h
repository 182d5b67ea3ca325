/* Whether a controller still holds what its record says. Only its own answers count. */
#pragma once

#include "protocol/ls-session.h"
#include "transfer/ls-record.h"

typedef enum
{
  LS_EVIDENCE_NONE,
  LS_EVIDENCE_LIKELY, /* enough not to ask before replacing it, but not to skip anything */
  LS_EVIDENCE_SURE,   /* it bears the download's mark, and all that was read agrees */
} LsEvidence;

typedef struct
{
  LsEvidence evidence;
  guint n_kept;      /* the chunks that the next memory has as the record does */
  guint n_checked;   /* those of them that were read back */
  gboolean is_whole; /* that was all that can be read */
} LsGuardResult;

/* Looks for the mark, asks the driver's guard, and reads chunks back where the controller allows.
 * @next is what is to be sent as changes; with NULL only samples are read. Fails only where the
 * link does. */
gboolean ls_guard_check (LsSession *session, const LsRecord *record, LsMemory *next,
                         LsGuardResult *result, GError **error);

/* Whether that check can come to LS_EVIDENCE_SURE. */
gboolean ls_guard_can_be_sure (const LsRecord *record);
/* How long it reads, beyond its samples. */
gint64 ls_guard_estimate (const LsStatus *status, const LsRecord *record, LsMemory *next);

/* A copy of @memory's chunks with @mark among them; or NULL where the controller stores none. */
LsMemory *ls_guard_add_mark (LsMemory *memory, guint64 mark);
/* Whether the record could spare a download of @next, with its mark, any chunk at all. */
gboolean ls_guard_can_skip (const LsRecord *record, LsMemory *next);
