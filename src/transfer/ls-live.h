/* Live mode: a legend that is being edited shows on the real switch. Where the controller shows
 * only what it stores, the legends that were overwritten are put back at the end. It all blocks. */
#pragma once

#include "protocol/ls-session.h"

typedef struct _LsLive LsLive;

/* The error, an LS_ERROR_USAGE, says why not and what to do instead. */
gboolean ls_live_is_possible (const LsController *controller, GError **error);

/* How long to let edits settle before each ls_live_show(); 0 where it stores nothing. */
guint ls_live_get_delay_ms (const LsController *controller);

/* Connects. It borrows @session until it is freed. */
LsLive *ls_live_begin (LsSession *session, LsMemory *memory, GError **error);
/* Sends nothing if the switch already shows that. */
gboolean ls_live_show (LsLive *self, LsMemory *memory, LsAddress address, guint sw, GError **error);
/* Leaves the controller as it was found. */
gboolean ls_live_end (LsLive *self, GError **error);

void ls_live_free (LsLive *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsLive, ls_live_free)
