/* Keeps a growing list scrolled to its end, unless the user has scrolled away from there. */
#pragma once

#include <gtk/gtk.h>

/* Its child is a GtkListView that has no model yet. */
void ls_tail_attach (GtkScrolledWindow *scroller);
/* Follows the end again, wherever the user has left it. */
void ls_tail_resume (GtkScrolledWindow *scroller);
