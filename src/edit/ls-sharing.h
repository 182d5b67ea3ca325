/* The states of a switch share their legend while they say the same, unless the user has parted
 * them. So states that a script has made to differ are left as it wrote them. The steps of a
 * stepper share all but their value. */
#pragma once

#include "edit/ls-key.h"

gboolean ls_sharing_is_joined (LsProject *project, const LsKey *key, guint sw);
/* These two are one undo step each. Joining gives every state the legend of @model. */
void ls_sharing_part (LsProject *project, const LsKey *key, guint sw);
void ls_sharing_join (LsProject *project, const LsKey *key, guint sw, LsPage *model);

/* In an open history group: does to the other states what the group did to those of @key's pages
 * that are in @changed. What differed between them before is left alone. */
void ls_sharing_follow (LsProject *project, const LsKey *key, GHashTable *changed);
