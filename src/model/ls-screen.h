/* A named set of pages, one per switch. Property: "pages". */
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
