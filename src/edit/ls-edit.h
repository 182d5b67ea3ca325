/* Edits that touch several objects at once. Each is one undo step. */
#pragma once

#include "model/ls-project.h"

/* A gap leaves a switch as it is, so a screen that has to clear a switch puts this shared blank
 * page there. The editors treat a switch that holds it as empty. */
#define LS_BLANK_PAGE_NAME "(blank)"
gboolean ls_edit_is_blank (LsPage *page);

/* The page on that switch; NULL for a gap or the shared blank page. */
LsPage *ls_edit_get_own_page (LsScreen *screen, guint sw);

/* The switch on which @page shows, directly or as another state of a key, or -1. It looks at
 * @screen and switch @preferred first, and changes @screen if it finds the page elsewhere. */
int ls_edit_locate (LsProject *project, LsPage *page, LsScreen **screen, int preferred);
/* Adds to @states every page that can come to a switch of @screen without leaving that screen,
 * whether or not they make a key. */
void ls_edit_list_states (LsScreen *screen, guint sw, GPtrArray *states);

/* A new page with an automatic name, put on the switch; @screen may be NULL for none. */
LsPage *ls_edit_add_page (LsProject *project, LsScreen *screen, guint sw);
/* The shared blank page, added if need be. */
LsPage *ls_edit_ensure_blank (LsProject *project);
void ls_edit_blank_switch (LsProject *project, LsScreen *screen, guint sw);
/* Has the switch show nothing, in the way that costs least. */
void ls_edit_clear_switch (LsProject *project, LsScreen *screen, guint sw);

/* Call after changing a page's text: a name that the user never chose follows the text. */
void ls_edit_follow_text (LsProject *project, LsPage *page, const LsText *old_text);

/* Swaps two switches of a screen, and of every other that has the same key on one of them. Keys go
 * on working, and being remembered, in their new places. */
void ls_edit_swap (LsProject *project, LsScreen *screen, guint a, guint b);

/* The switches that these make into a key leave any other that they were part of. */

/* Gives the switch a second, lit page, and has each lead to the other. Returns the lit one. */
LsPage *ls_edit_make_toggle (LsProject *project, LsScreen *screen, guint sw);
/* Gives each of the switches a lit page, of which one shows at a time. Where some are
 * members of a group already, the others join that. */
void ls_edit_make_radio_group (LsProject *project, LsScreen *screen, LsSwitchSet switches);
/* Puts a screen with a question, Yes and No between the switch and what it does, and returns that.
 * It fails on a key with states, and on a panel of one switch. */
LsScreen *ls_edit_ask_first (LsProject *project, LsScreen *screen, guint sw, GError **error);
/* Has the switch open a new screen, which holds a Back key on its first switch. */
LsScreen *ls_edit_make_submenu (LsProject *project, LsScreen *screen, guint sw);
