/* Makes a scrolling menu from a list of lines, and changes one as a whole. */
#pragma once

#include "edit/ls-menu.h"
#include "edit/ls-outline.h"

typedef struct
{
  /* Where the user is. If @page is part of a menu, that is the one to change. Otherwise the page's
   * middle is to open a new one; where it is empty or NULL, the menu goes on @screen itself. */
  LsScreen *screen;
  LsPage *page;

  const char *title; /* the name of the menu's screen */
  const LsOutline *outline;
  gboolean wraps;
} LsMenuWish;

/* What the title is unless the user gives another. */
char *ls_edit_menu_dup_title (LsProject *project, LsScreen *screen, LsPage *page);
/* Fails, with the cure, where ls_edit_menu_apply() would. */
gboolean ls_edit_menu_check (LsProject *project, const LsMenuWish *wish, GError **error);
/* What the page of the last line that is written at or before @source would show. The outline must
 * have a line. */
LsImage *ls_edit_menu_preview (LsProject *project, const LsMenuWish *wish, guint source);

/* One undo step. A line that stays, moves or is reworded keeps its page, and with that its name and
 * what its middle does. Returns the menu's screen. */
LsScreen *ls_edit_menu_apply (LsProject *project, const LsMenuWish *wish, GError **error);
