/* Which of a menu's pages each line of a new outline stands for. For ls-edit-menu.c. */
#pragma once

#include "edit/ls-menu.h"
#include "edit/ls-outline.h"

/* One line of a menu. */
typedef struct
{
  const LsMenu *menu;
  guint line;
} LsMenuPlace;

/* From an LsOutline to its LsMenuPlace; a new line has none. @menu may be NULL. */
GHashTable *ls_menu_match (const LsMenu *menu, const LsOutline *outline);
