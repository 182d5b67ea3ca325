/* The one place that knows where links are kept. Copying, deleting and pasting all go through it.
 */
#pragma once

#include "model/ls-project.h"

/* Rewrites links to pages, screens and styles. It gives NULL for a link that is to go. */
typedef gpointer (*LsRelinkFunc) (gpointer target, gpointer user_data);
/* For a page, a screen or a scenario. Returns whether any link differs; only if @apply does it
 * change them. */
gboolean ls_relink (gpointer object, LsRelinkFunc relink, gpointer user_data, gboolean apply);
/* An LsRelinkFunc that looks the target up in a GHashTable. */
gpointer ls_relink_by_table (gpointer target, gpointer table);
