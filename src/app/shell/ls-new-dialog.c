#include "app/shell/ls-new-dialog.h"

#include <glib/gi18n.h>

#include "controllers/ls-controllers.h"

/* A panel that is quick to fill; the spin button goes up to the controller's most. */
#define USUAL_SWITCHES 8

struct _LsNewDialog
{
  AdwWindow parent_instance;

  const LsController *controller;

  AdwPreferencesGroup *controllers;
  GtkSpinButton *switches;
};

G_DEFINE_FINAL_TYPE (LsNewDialog, ls_new_dialog, ADW_TYPE_WINDOW)

static void
on_controller_toggled (GtkCheckButton *button, LsNewDialog *self)
{
  gboolean was_fixed = !gtk_widget_get_sensitive (GTK_WIDGET (self->switches));

  if (!gtk_check_button_get_active (button))
    return;
  self->controller = g_object_get_data (G_OBJECT (button), "controller");
  gtk_spin_button_set_range (self->switches, self->controller->min_switches,
                             self->controller->max_switches);
  if (was_fixed)
    gtk_spin_button_set_value (self->switches, USUAL_SWITCHES);
  gtk_widget_set_sensitive (GTK_WIDGET (self->switches),
                            self->controller->min_switches < self->controller->max_switches);
}

static void
on_create (LsNewDialog *self)
{
  GtkApplication *application =
      gtk_window_get_application (gtk_window_get_transient_for (GTK_WINDOW (self)));
  g_autoptr (LsProject) project = NULL;
  g_autoptr (LsDocument) document = NULL;

  gtk_spin_button_update (self->switches);
  project = ls_project_new (self->controller, gtk_spin_button_get_value_as_int (self->switches));
  ls_project_set_matches_fonts (project, TRUE);
  document = ls_document_new (project, NULL, _ ("Untitled"));
  gtk_window_destroy (GTK_WINDOW (self));
  ls_window_present_document (application, document);
}

static char *
describe (const LsController *controller)
{
  int width = ls_controller_get_main_display (controller)->visible.width;
  int height = ls_controller_get_main_display (controller)->visible.height;

  if (ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR)
    return g_strdup_printf (_ ("%d×%d colour OLED, up to %u switches"), width, height,
                            controller->max_switches);
  return g_strdup_printf (_ ("%d×%d LCD, up to %u switches"), width, height,
                          controller->max_switches);
}

void
ls_new_dialog_present (LsWindow *parent)
{
  gtk_window_present (g_object_new (LS_TYPE_NEW_DIALOG, "transient-for", parent, NULL));
}

static void
ls_new_dialog_class_init (LsNewDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/shell/new-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsNewDialog, controllers);
  gtk_widget_class_bind_template_child (widget_class, LsNewDialog, switches);
  gtk_widget_class_bind_template_callback (widget_class, on_create);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_new_dialog_init (LsNewDialog *self)
{
  GtkCheckButton *first = NULL;

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const LsController *controller = ls_controllers_get (i);
      g_autofree char *subtitle = describe (controller);
      GtkCheckButton *button =
          g_object_new (GTK_TYPE_CHECK_BUTTON, "group", first, "valign", GTK_ALIGN_CENTER, NULL);
      AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", controller->name, "subtitle",
                                        subtitle, "activatable-widget", button, NULL);

      g_object_set_data (G_OBJECT (button), "controller", (gpointer) controller);
      g_signal_connect (button, "toggled", G_CALLBACK (on_controller_toggled), self);
      adw_action_row_add_prefix (row, GTK_WIDGET (button));
      adw_preferences_group_add (self->controllers, GTK_WIDGET (row));
      if (first == NULL)
        first = button;
    }
  gtk_check_button_set_active (first, TRUE);
  gtk_window_set_focus (GTK_WINDOW (self), gtk_window_get_default_widget (GTK_WINDOW (self)));
}
