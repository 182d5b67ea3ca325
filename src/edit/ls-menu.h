/* Scrolling menus, recognised from pages and actions alone, as keys are:
 *
 *   A menu is a screen's page on a rocker and the pages that its top and bottom lead through. They
 *   have words, and each one's bottom leads to a page whose top leads back.
 *
 * A last line that begins with « and shows a screen is its Back. Where that returns to a line that
 * opens the menu, this is the line's submenu. An LsMenu is a picture of the project as it was: it
 * borrows its pages, and is found anew after an edit. */
#pragma once

#include "edit/ls-menu-look.h"

typedef struct _LsMenu LsMenu;

struct _LsMenu
{
  LsScreen *screen;
  guint sw;
  GPtrArray *lines;    /* of LsPage, without Back */
  GPtrArray *submenus; /* for each line, an LsMenu or NULL */
  LsPage *back;        /* or NULL */
  gboolean wraps;

  LsMenu *parent; /* these two are NULL unless it is a submenu */
  LsPage *opener;
};

/* The first switch that is a rocker, or -1. */
int ls_menu_find_rocker (LsProject *project);

/* Every menu and submenu. The array owns them. */
GPtrArray *ls_menu_list (LsProject *project);
/* The one of @menus in which @page is a line or Back, or NULL. */
LsMenu *ls_menu_find (GPtrArray *menus, LsPage *page);
LsMenu *ls_menu_get_root (LsMenu *self);

/* Its lines and then its Back. */
guint ls_menu_count_pages (const LsMenu *self);
LsPage *ls_menu_get_page (const LsMenu *self, guint index);
char *ls_menu_dup_words (const LsMenu *self, guint line);
/* Its lines and those of its submenus, as ls-outline.h reads them. @place, unless NULL, gets the
 * line of the text, from 0, that stands for @page. */
char *ls_menu_dup_outline (const LsMenu *self, LsPage *page, guint *place);
LsMenuLook ls_menu_get_look (const LsMenu *self);

/* Redraws the pages that show a text or a title which the open group has changed. One that the user
 * has drawn on is left alone. */
void ls_menu_follow (LsProject *project);
