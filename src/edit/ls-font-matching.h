/* Gives keys that belong together the same automatic font: all the members and states of one key,
 * and the other keys of a screen as far as none shrinks to less than half its size. */
#pragma once

#include "model/ls-project.h"

/* In an open history group, for those of @screen's @keys and plain pages that an edit of the
 * objects in @changed bears on. */
void ls_font_matching_follow (LsProject *project, LsScreen *screen, GPtrArray *keys,
                              GHashTable *changed);
/* Turns it on or off for a project, and sets every legend accordingly. One undo step. */
void ls_font_matching_enable (LsProject *project, gboolean enabled);
