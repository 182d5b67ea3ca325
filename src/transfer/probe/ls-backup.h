/* What a controller with LS_CAN_READ_BACK held before a test. */
#pragma once

#include "model/ls-project.h"
#include "protocol/ls-session.h"

typedef struct
{
  LsProject *project; /* for a file, should putting it back fail */
  LsMemory *kept;
  LsStatus found;
} LsBackup;

void ls_backup_clear (LsBackup *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsBackup, ls_backup_clear)

/* These block. Putting it back is not stopped by a cancel. */
gboolean ls_backup_make (LsBackup *self, LsSession *session, const LsStatus *found, GError **error);
gboolean ls_backup_put_back (LsBackup *self, LsSession *session, GError **error);
