/* Whether a controller still holds what its record says. */
#pragma once

#include "protocol/ls-session.h"
#include "transfer/ls-record.h"

/* Asks the driver's guard, then reads samples back where the controller allows, starting with
 * chunks that @next, which may be NULL, would change. Fails only where the link does. */
gboolean ls_guard_check (LsSession *session, const LsRecord *record, LsMemory *next,
                         gboolean *holds, GError **error);

/* Whether passing that check, or the port having stayed open, is reason enough to trust it. */
gboolean ls_guard_is_enough (const LsRecord *record);
