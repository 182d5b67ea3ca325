/* A named set of pages, one per switch. Properties: "pages", "remember", "keep", "resets". */
#pragma once

#include "model/ls-page.h"

#define LS_TYPE_SCREEN (ls_screen_get_type ())
G_DECLARE_FINAL_TYPE (LsScreen, ls_screen, LS, SCREEN, LsObject)

LsScreen *ls_screen_new (const char *name);
const char *ls_screen_get_name (LsScreen *self);

/* NULL is a gap, which leaves the switch as it is. Any @sw below LS_MAX_SWITCHES may hold a page,
 * so that making the panel smaller loses nothing. */
LsPage *ls_screen_get_page (LsScreen *self, guint sw);
void ls_screen_set_page (LsScreen *self, guint sw, LsPage *page);
/* The first switch that shows @page, or -1. */
int ls_screen_find_page (LsScreen *self, LsPage *page);

/* The switches whose pages come back when the screen is shown again. */
LsSwitchSet ls_screen_get_remember (LsScreen *self);
/* Whether the user has chosen. A screen that has, and remembers nothing, is meant to reset. */
gboolean ls_screen_has_remember (LsScreen *self);
void ls_screen_set_remember (LsScreen *self, LsSwitchSet switches);
void ls_screen_unset_remember (LsScreen *self);
/* Adds to what it remembers. */
void ls_screen_remember (LsScreen *self, LsSwitchSet switches);
/* Takes from it. Forgetting the last does not say that the reset is meant: it unsets. */
void ls_screen_forget (LsScreen *self, LsSwitchSet switches);

/* The switches that showing the screen leaves as they are, so that only power-up puts its pages
 * there. */
LsSwitchSet ls_screen_get_keep (LsScreen *self);
void ls_screen_set_keep (LsScreen *self, LsSwitchSet switches);
/* What an action that shows the screen puts on a switch, unless a page is remembered; or NULL. */
LsPage *ls_screen_get_target (LsScreen *self, guint sw);

/* The switches that are meant to reset, where that is not so of all. Only the checks read it. */
LsSwitchSet ls_screen_get_resets (LsScreen *self);
void ls_screen_set_resets (LsScreen *self, LsSwitchSet switches);

/* Exchanges two switches in all of those sets, for when their pages change places. */
void ls_screen_swap_choices (LsScreen *self, guint a, guint b);
