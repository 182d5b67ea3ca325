/* Asks for the controller and the number of switches, and opens an empty project. */
#include <glib/gi18n.h>

#include "app/choice/ls-controller-cards.h"
#include "app/choice/ls-finder.h"
#include "app/shell/ls-ui.h"
#include "controllers/ls-controllers.h"
#include "protocol/ls-driver.h"

/* A panel that is quick to fill; the spin button goes up to the controller's most. */
#define USUAL_SWITCHES 8

#define LS_TYPE_NEW_DIALOG (ls_new_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsNewDialog, ls_new_dialog, LS, NEW_DIALOG, AdwWindow)

struct _LsNewDialog
{
  AdwWindow parent_instance;

  char *found_port; /* where a controller has answered, or NULL */

  LsControllerCards *cards;
  LsFinder *finder;
  GtkSpinButton *switches;
};

G_DEFINE_FINAL_TYPE (LsNewDialog, ls_new_dialog, ADW_TYPE_WINDOW)

void ls_choice_startup (GtkApplication *application);

static LsWindow *
get_parent (LsNewDialog *self)
{
  return LS_WINDOW (gtk_window_get_transient_for (GTK_WINDOW (self)));
}

static void
on_chosen (LsNewDialog *self)
{
  const LsController *controller = ls_controller_cards_get_chosen (self->cards);
  gboolean was_fixed = !gtk_widget_get_sensitive (GTK_WIDGET (self->switches));

  gtk_spin_button_set_range (self->switches, controller->min_switches, controller->max_switches);
  if (was_fixed)
    gtk_spin_button_set_value (self->switches, USUAL_SWITCHES);
  gtk_widget_set_sensitive (GTK_WIDGET (self->switches),
                            controller->min_switches < controller->max_switches);
}

static void
on_found (LsNewDialog *self, const LsStatus *status)
{
  ls_controller_cards_choose (self->cards, status->controller);
  if (status->controller->driver->has_switch_count)
    gtk_spin_button_set_value (self->switches, status->n_switches);
  g_free (self->found_port);
  self->found_port = g_strdup (ls_hardware_get_port (ls_hardware_for_window (get_parent (self))));
}

static void
on_create (LsNewDialog *self)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (get_parent (self)));
  const LsController *controller = ls_controller_cards_get_chosen (self->cards);
  g_autofree char *port = g_steal_pointer (&self->found_port);
  g_autoptr (LsProject) project = NULL;
  g_autoptr (LsDocument) document = NULL;
  LsWindow *window;

  gtk_spin_button_update (self->switches);
  project = ls_project_new (controller, gtk_spin_button_get_value_as_int (self->switches));
  ls_project_set_matches_fonts (project, TRUE);
  document = ls_document_new (project, NULL, _ ("Untitled"));
  g_settings_set_string (ls_ui_get_settings (), "last-controller", controller->id);
  gtk_window_destroy (GTK_WINDOW (self));
  window = ls_window_present_document (application, document);
  if (port != NULL)
    ls_hardware_set_port (ls_hardware_for_window (window), port);
}

static void
ls_new_dialog_finalize (GObject *object)
{
  g_free (LS_NEW_DIALOG (object)->found_port);
  G_OBJECT_CLASS (ls_new_dialog_parent_class)->finalize (object);
}

static void
ls_new_dialog_class_init (LsNewDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_new_dialog_finalize;
  ls_ui_add_style ("/app/legendsmith/Legendsmith/choice/style.css");
  g_type_ensure (LS_TYPE_CONTROLLER_CARDS);
  g_type_ensure (LS_TYPE_FINDER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/choice/new-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsNewDialog, cards);
  gtk_widget_class_bind_template_child (widget_class, LsNewDialog, finder);
  gtk_widget_class_bind_template_child (widget_class, LsNewDialog, switches);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_found);
  gtk_widget_class_bind_template_callback (widget_class, on_create);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_new_dialog_init (LsNewDialog *self)
{
  g_autofree char *last = g_settings_get_string (ls_ui_get_settings (), "last-controller");

  gtk_widget_init_template (GTK_WIDGET (self));
  ls_controller_cards_choose (self->cards, ls_controllers_find (last, NULL));
  on_chosen (self);
}

static void
on_new (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  GtkWindow *active = gtk_application_get_active_window (application);
  LsWindow *parent = LS_IS_WINDOW (active) ? LS_WINDOW (active) : ls_window_new (application);
  LsNewDialog *self = g_object_new (LS_TYPE_NEW_DIALOG, "transient-for", parent, NULL);

  ls_finder_set_hardware (self->finder, ls_hardware_for_window (parent));
  gtk_window_present (GTK_WINDOW (self));
}

void
ls_choice_startup (GtkApplication *application)
{
  static const GActionEntry actions[] = { { "new", on_new } };

  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
}
