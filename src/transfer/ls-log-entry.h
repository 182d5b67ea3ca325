/* A message and its time, as an item for a list. */
#pragma once

#include "protocol/ls-message.h"

#define LS_TYPE_LOG_ENTRY (ls_log_entry_get_type ())
G_DECLARE_FINAL_TYPE (LsLogEntry, ls_log_entry, LS, LOG_ENTRY, GObject)

/* Takes over @message. */
LsLogEntry *ls_log_entry_new (LsMessage *message, gint64 time);
const LsMessage *ls_log_entry_get_message (LsLogEntry *self);
/* Since the port was opened. */
gint64 ls_log_entry_get_time (LsLogEntry *self);
