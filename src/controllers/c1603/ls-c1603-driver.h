/* What the driver's files share. */
#pragma once

#include "controllers/c1603/ls-c1603-protocol.h"

LsPresence ls_c1603_driver_identify (LsSession *session, LsStatus *status, LsMemory *memory,
                                     gboolean thorough);
