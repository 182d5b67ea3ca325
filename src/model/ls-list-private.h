/* What a project and its objects need of a list. */
#pragma once

#include "model/ls-history-private.h"
#include "model/ls-list.h"

LsList *ls_list_new (GType item_type, LsHistory *history);
void ls_list_flip (LsChange *change);
void ls_list_rename (LsList *self, LsObject *item, const char *old_name);
