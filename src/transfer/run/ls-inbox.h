/* Where orders from any thread wait for a runner. Its size is bounded: of values it keeps the
 * latest, and actions, which must all run in their order, make their sender wait for room. */
#pragma once

#include "device/ls-engine.h"
#include "transfer/run/ls-order.h"

typedef struct _LsInbox LsInbox;

LsInbox *ls_inbox_new (void);
void ls_inbox_free (LsInbox *self);

/* Any thread. */
void ls_inbox_post (LsInbox *self, const LsOrder *order);
/* Ends the runner's wait, as a post does. */
void ls_inbox_wake (LsInbox *self);
/* From here on, actions that find no room are dropped. */
void ls_inbox_close (LsInbox *self);

/* The rest is for the runner's thread. */

/* It is cancelled from a wake until the next ls_inbox_count_actions(). */
GCancellable *ls_inbox_get_waker (LsInbox *self);
guint ls_inbox_count_actions (LsInbox *self);
/* So many actions leave room for as many again. */
#define LS_INBOX_HALF_FULL 512
void ls_inbox_run_actions (LsInbox *self, LsEngine *engine);
/* There must be one. */
void ls_inbox_run_first_action (LsInbox *self, LsEngine *engine);
/* NULL if none has come since the last call. */
LsValues *ls_inbox_take_values (LsInbox *self);
