/* Makes up for what GTK 4.8 lacks for the keyboard and for screen readers. */
#pragma once

#include <gtk/gtk.h>

/* In every window, as they appear: names the inner button of each drop-down, colour button and menu
 * button, which is what gets the keyboard; and makes each list one tab stop. */
void ls_access_init (void);

/* Tab leaves @widget instead of visiting each of its children; the arrow keys do that. */
void ls_access_make_one_tab_stop (gpointer widget);

/* The `focus` method for a container that has its own `grab_focus`. GTK's would send Tab straight
 * there, past the children that come before. */
gboolean ls_access_focus_children (GtkWidget *widget, GtkDirectionType direction);
