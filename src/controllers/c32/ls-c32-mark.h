/* The mark of an IS-C3201 or IS-C32G1. See LsDriver. */
#pragma once

#include "protocol/ls-session.h"

gboolean ls_c32_mark_leave (LsSession *session, LsMemory *held, guint64 mark, GError **error);
gboolean ls_c32_mark_find (LsSession *session, LsMemory *held, guint64 mark, gboolean *found,
                           GError **error);
