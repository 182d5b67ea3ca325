/* What the driver's files share. */
#pragma once

#include "controllers/c1603/ls-c1603-protocol.h"

LsPresence ls_c1603_driver_identify (LsSession *session, LsStatus *status, LsMemory *memory,
                                     gboolean thorough);

/* Whether @memory, which may be NULL, is for a unit on a shared line. */
gboolean ls_c1603_driver_shares_line (LsMemory *memory);
gboolean ls_c1603_driver_admit (const LsPlanInput *input, GError **error);
