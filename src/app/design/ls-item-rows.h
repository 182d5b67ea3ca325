/* Lists of pages and screens, as the sidebar and the choosers show them. */
#pragma once

#include <gtk/gtk.h>

#include "app/shell/ls-document.h"

/* A page has its lit thumbnail and can be dragged; the start screen has a mark. */
GtkListItemFactory *ls_item_rows_factory_new (LsDocument *document);
/* The position of the row at a point of a list view that uses that factory, or -1. */
int ls_item_rows_pick (GtkWidget *list_view, double x, double y);

/* The items of @list whose name or legend contains what is typed in @search. */
GListModel *ls_item_rows_filter_new (LsList *list, GtkEditable *search);

/* A page's thumbnail. */
GtkWidget *ls_item_rows_thumbnail_new (LsDocument *document, LsPage *page);
