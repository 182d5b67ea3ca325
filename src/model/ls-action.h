/* What a press or a timer does: show a screen, put pages on single switches, or both. Immutable.
 * Everywhere, NULL is the action that does nothing, and these functions take and give it. */
#pragma once

#include "base/ls-types.h"

#define LS_TYPE_ACTION (ls_action_get_type ())
G_DECLARE_FINAL_TYPE (LsAction, ls_action, LS, ACTION, GObject)

/* Each may be NULL. @pages has LS_MAX_SWITCHES entries; @extra is as in ls-object.h. */
LsAction *ls_action_new (LsScreen *screen, LsPage *const *pages, const char *extra);
LsAction *ls_action_with_screen (LsAction *self, LsScreen *screen);
LsAction *ls_action_with_page (LsAction *self, guint sw, LsPage *page);

LsScreen *ls_action_get_screen (LsAction *self);
/* The page that the action itself puts on a switch, over the screen's. */
LsPage *ls_action_get_page (LsAction *self, guint sw);
/* That page, or else the screen's. NULL leaves the switch as it is. */
LsPage *ls_action_get_target (LsAction *self, guint sw);
const char *ls_action_get_extra (LsAction *self);
