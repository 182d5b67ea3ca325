#pragma once

#include <gtk/gtk.h>

typedef struct
{
  const char *trigger;
  const char *action;
} LsShortcut;

/* Keys that work only while the focus is within @widget, so that entries keep their own. */
static inline void
ls_design_keys_add (gpointer widget, const LsShortcut *keys, guint n_keys)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  for (guint i = 0; i < n_keys; i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (controller),
        gtk_shortcut_new (gtk_shortcut_trigger_parse_string (keys[i].trigger),
                          gtk_named_action_new (keys[i].action)));
  gtk_widget_add_controller (widget, controller);
}
