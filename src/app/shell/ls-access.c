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
on_map (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (&values[0]);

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
