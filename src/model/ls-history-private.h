/* How the model records a change. */
#pragma once

#include "model/ls-history.h"

/* One recorded change. Flipping it swaps the present with what it holds, so undo and redo are the
 * same operation. */
typedef struct
{
  GObject *target;  /* borrowed: a project keeps all that it ever held */
  GParamSpec *spec; /* a property of an LsObject; NULL for an LsList's item */
  GValue other;     /* the property's other value, or the item */
  guint position;
} LsChange;

/* Takes over the change's value. A group must be open. */
void ls_history_record (LsHistory *self, LsChange *change);
void ls_history_clear (LsHistory *self);
