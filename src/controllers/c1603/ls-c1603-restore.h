/* Putting an IS-C1603 back after a test. */
#pragma once

#include "protocol/ls-session.h"

/* The one address whose legend, action and press string a test changes. */
#define LS_C1603_RESTORE_ADDRESS 0xff

LsCommand *ls_c1603_restore_new_unit_id (guint8 id);
/* The `restore` of its LsProbeSteps. */
gboolean ls_c1603_restore (LsSession *session, LsMemory *kept, const LsStatus *found,
                           GError **error);
