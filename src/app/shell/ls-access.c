#include "app/shell/ls-access.h"

#include "app/shell/ls-ui.h"

static void
label_by (GtkWidget *widget, GtkWidget *label)
{
  if (widget != NULL && label != NULL)
    gtk_accessible_update_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                    label, NULL, -1);
}

static void
name_menu_button (GtkWidget *button)
{
  const char *name = gtk_widget_get_tooltip_text (button);

  if (name == NULL)
    name = gtk_menu_button_get_label (GTK_MENU_BUTTON (button));
  if (name != NULL)
    ls_ui_set_name (button, name);
}

static void
name_parts (GtkWidget *widget, gboolean deeply)
{
  if (GTK_IS_MENU_BUTTON (widget))
    name_menu_button (widget);
  else if (GTK_IS_DROP_DOWN (widget) || GTK_IS_COLOR_BUTTON (widget) || GTK_IS_FONT_BUTTON (widget))
    label_by (gtk_widget_get_first_child (widget), widget);
  else if (GTK_IS_EXPANDER (widget))
    label_by (widget, gtk_expander_get_label_widget (GTK_EXPANDER (widget)));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); deeply && child != NULL;
       child = gtk_widget_get_next_sibling (child))
    name_parts (child, TRUE);
}

static gboolean
tab_out (GtkWidget *widget, GVariant *arguments, gpointer direction)
{
  gtk_widget_set_can_focus (widget, FALSE);
  g_signal_emit_by_name (gtk_widget_get_native (widget), "move-focus", GPOINTER_TO_INT (direction));
  gtk_widget_set_can_focus (widget, TRUE);
  return TRUE;
}

static GtkShortcut *
tab_shortcut_new (const char *keys, GtkDirectionType direction)
{
  return gtk_shortcut_new (gtk_shortcut_trigger_parse_string (keys),
                           gtk_callback_action_new (tab_out, GINT_TO_POINTER (direction), NULL));
}

void
ls_access_make_one_tab_stop (gpointer widget)
{
  GtkShortcutController *controller;

  if (g_object_get_data (widget, "one-tab-stop") != NULL)
    return;
  controller = GTK_SHORTCUT_CONTROLLER (gtk_shortcut_controller_new ());
  gtk_shortcut_controller_add_shortcut (controller, tab_shortcut_new ("Tab", GTK_DIR_TAB_FORWARD));
  gtk_shortcut_controller_add_shortcut (controller,
                                        tab_shortcut_new ("<Shift>Tab", GTK_DIR_TAB_BACKWARD));
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (controller));
  g_object_set_data (widget, "one-tab-stop", controller);
}

static gboolean
on_map (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (&values[0]);

  if (GTK_IS_LIST_VIEW (widget) || GTK_IS_GRID_VIEW (widget))
    ls_access_make_one_tab_stop (widget);
  /* A screen reader also finds what is not on show yet. */
  name_parts (widget, GTK_IS_ROOT (widget) || GTK_IS_STACK (gtk_widget_get_parent (widget)));
  return TRUE;
}

void
ls_access_init (void)
{
  g_type_class_unref (g_type_class_ref (GTK_TYPE_WIDGET));
  g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0, on_map, NULL, NULL);
}

gboolean
ls_access_focus_children (GtkWidget *widget, GtkDirectionType direction)
{
  gboolean forward =
      direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_DOWN || direction == GTK_DIR_RIGHT;
  GtkWidget *child = gtk_widget_get_focus_child (widget);

  if (child == NULL)
    child = forward ? gtk_widget_get_first_child (widget) : gtk_widget_get_last_child (widget);
  while (child != NULL && !gtk_widget_child_focus (child, direction))
    child = forward ? gtk_widget_get_next_sibling (child) : gtk_widget_get_prev_sibling (child);
  return child != NULL;
}
