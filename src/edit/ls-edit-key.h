/* Changing a key as a whole. Each function is one undo step, after which @key is out of date. */
#pragma once

#include "edit/ls-key.h"

/* Makes the switches plain ones. A radio group goes on without them while two members are left;
 * any other key that has one of them ends. */
void ls_edit_key_release (LsProject *project, LsScreen *screen, LsSwitchSet switches);
/* Its switches keep a page each, and its other pages go. */
void ls_edit_key_dissolve (LsProject *project, const LsKey *key);
/* Empties its switches. Its pages go too, unless another screen has the key. */
void ls_edit_key_delete (LsProject *project, const LsKey *key);
/* Has its screen start with another state. */
void ls_edit_key_set_start (LsProject *project, const LsKey *key, guint state);
/* @switches, with the rest of every key that has one of them. */
LsSwitchSet ls_edit_key_widen (LsProject *project, LsScreen *screen, LsSwitchSet switches);
/* Moves the pages on @switches by @offset places; those in their way take the places they leave.
 * Gives the new switches, or none if that would be off the panel. */
LsSwitchSet ls_edit_key_move (LsProject *project, LsScreen *screen, LsSwitchSet switches,
                              int offset);
