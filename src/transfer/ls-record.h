/* The record of the last completed download to a port. It is kept with the link while that is open,
 * and in the user's cache folder where the link has an identity. Losing one is harmless. */
#pragma once

#include "link/ls-link.h"
#include "protocol/ls-plan.h"

/* Immutable and shared between threads. */
typedef struct
{
  LsMemory *held;    /* what the controller holds, leftovers in its flash included */
  char *source;      /* the project's file, or "" */
  guint baud;        /* that it was left at */
  gboolean is_fresh; /* the link has been open ever since, which says nothing of the board */
  guint64 mark;      /* that the download left on the controller; 0 for none */
  LsEraseTimes erase_times;
} LsRecord;

/* Its maker may fill in the rest before sharing it. */
LsRecord *ls_record_new (LsMemory *held, const char *source, guint baud);
LsRecord *ls_record_ref (LsRecord *self);
void ls_record_unref (LsRecord *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsRecord, ls_record_unref)

/* NULL where there is none, or it is damaged. */
LsRecord *ls_record_load (LsLink *link);
/* The same for a port that is not open, as ls_port_open() would take it. */
LsRecord *ls_record_load_for_path (const char *path);
void ls_record_save (LsRecord *self, LsLink *link);
/* Call it before the first write, so that no crash leaves a record that lies. */
void ls_record_forget (LsLink *link);
