/* The mark of an IS-C1603, in the bits of its last legend that no pixel shows. See LsDriver. */
#pragma once

#include "protocol/ls-session.h"

#define LS_C1603_MARK_ADDRESS 0xff

gboolean ls_c1603_mark_add (LsMemory *memory, guint64 mark);
void ls_c1603_mark_remove (LsMemory *memory);
gboolean ls_c1603_mark_find (LsSession *session, LsMemory *held, guint64 mark, gboolean *found,
                             GError **error);

/* Takes a mark out of a legend block, and returns whether there was one. */
gboolean ls_c1603_mark_strip (guint8 *legend);
