#include "app/hardware/ls-virtual-panel.h"

#include <glib/gi18n.h>

#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-ui.h"

#define REFRESH_MS 25

struct _LsVirtualPanel
{
  AdwWindow parent_instance;

  LsVirtualLink *link;
  LsDocument *document;
  LsCapPaintable *caps[LS_MAX_SWITCHES];
  guint n_switches;
  LsPlate plate;
  int held; /* the switch under the pointer's button, or -1 */
  guint refresh_source;

  AdwWindowTitle *title;
  LsPanelGrid *grid;
};

G_DEFINE_FINAL_TYPE (LsVirtualPanel, ls_virtual_panel, ADW_TYPE_WINDOW)

static void
run_step (LsVirtualPanel *self, LsStepKind kind, guint sw)
{
  ls_emulator_run_step (ls_virtual_link_lock (self->link), (LsStep){ kind, sw });
  ls_virtual_link_unlock (self->link);
}

static guint
get_switch (gpointer button)
{
  return GPOINTER_TO_UINT (g_object_get_data (button, "switch"));
}

/* The pointer holds a switch for as long as its button is down; the keyboard taps it. */
static void
on_pressed (LsVirtualPanel *self, int n_press, double x, double y, GtkGesture *gesture)
{
  GtkWidget *button = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture));

  self->held = get_switch (button);
  gtk_widget_grab_focus (button);
  run_step (self, LS_STEP_DOWN, self->held);
}

static void
on_released (LsVirtualPanel *self)
{
  if (self->held >= 0)
    run_step (self, LS_STEP_UP, self->held);
  self->held = -1;
}

static void
on_clicked (LsVirtualPanel *self, GtkButton *button)
{
  run_step (self, LS_STEP_TAP, get_switch (button));
}

/* Or a click would tap the switch as well as hold it. */
static void
mute_own_click (GtkWidget *button)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (button);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_GESTURE_CLICK (controller))
        gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
    }
}

static void
add_switch (LsVirtualPanel *self, const LsController *controller, guint sw)
{
  g_autofree char *name = g_strdup_printf (_ ("Switch %u"), sw + 1);
  g_autoptr (LsCapPaintable) cap = ls_cap_paintable_new (controller);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child", gtk_picture_new_for_paintable (GDK_PAINTABLE (cap)),
                    "tooltip-text", name, NULL);
  GtkGesture *click = gtk_gesture_click_new ();

  self->caps[sw] = cap;
  gtk_widget_add_css_class (button, "cap");
  ls_ui_set_name (button, name);
  g_object_set_data (G_OBJECT (button), "switch", GUINT_TO_POINTER (sw));
  mute_own_click (button);
  g_signal_connect_object (click, "pressed", G_CALLBACK (on_pressed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (click, "end", G_CALLBACK (on_released), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (button, "clicked", G_CALLBACK (on_clicked), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (button, GTK_EVENT_CONTROLLER (click));
  ls_panel_grid_append (self->grid, button);
}

/* The controller does not know how its switches are laid out, so that comes from the project. */
static void
lay_out (LsVirtualPanel *self, const LsController *controller)
{
  LsProject *project = ls_document_get_project (self->document);
  guint n_switches = MIN (ls_project_get_switches (project), controller->max_switches);
  LsPlate plate = ls_project_get_plate (project);

  self->plate = ls_plate_resize (&plate, n_switches);
  ls_panel_grid_set_plate (self->grid, controller, &self->plate);
  if (n_switches == self->n_switches)
    return;

  self->n_switches = n_switches;
  adw_window_title_set_subtitle (self->title, controller->name);
  ls_panel_grid_clear (self->grid);
  for (guint sw = 0; sw < n_switches; sw++)
    add_switch (self, controller, sw);
}

static gboolean
refresh (gpointer data)
{
  LsVirtualPanel *self = data;
  const LsController *controller = ls_virtual_link_get_controller (self->link);

  lay_out (self, controller);

  LsEmulator *emulator = ls_virtual_link_lock (self->link);
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      LsFace face = ls_emulator_get_face (emulator, sw);

      ls_cap_paintable_set_stored_face (self->caps[sw], controller, &face,
                                        self->plate.places[sw].turn);
    }
  ls_virtual_link_unlock (self->link);
  return G_SOURCE_CONTINUE;
}

static void
on_power_cycle (LsVirtualPanel *self)
{
  ls_emulator_power_cycle (ls_virtual_link_lock (self->link));
  ls_virtual_link_unlock (self->link);
}

static void
ls_virtual_panel_map (GtkWidget *widget)
{
  LS_VIRTUAL_PANEL (widget)->refresh_source = g_timeout_add (REFRESH_MS, refresh, widget);
  GTK_WIDGET_CLASS (ls_virtual_panel_parent_class)->map (widget);
}

static void
ls_virtual_panel_unmap (GtkWidget *widget)
{
  g_clear_handle_id (&LS_VIRTUAL_PANEL (widget)->refresh_source, g_source_remove);
  GTK_WIDGET_CLASS (ls_virtual_panel_parent_class)->unmap (widget);
}

static void
ls_virtual_panel_finalize (GObject *object)
{
  g_object_unref (LS_VIRTUAL_PANEL (object)->link);
  g_object_unref (LS_VIRTUAL_PANEL (object)->document);
  G_OBJECT_CLASS (ls_virtual_panel_parent_class)->finalize (object);
}

static void
ls_virtual_panel_class_init (LsVirtualPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_virtual_panel_finalize;
  widget_class->map = ls_virtual_panel_map;
  widget_class->unmap = ls_virtual_panel_unmap;
  g_type_ensure (LS_TYPE_PANEL_GRID);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/virtual-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, LsVirtualPanel, title);
  gtk_widget_class_bind_template_child (widget_class, LsVirtualPanel, grid);
  gtk_widget_class_bind_template_callback (widget_class, on_power_cycle);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_virtual_panel_init (LsVirtualPanel *self)
{
  self->held = -1;
  gtk_widget_init_template (GTK_WIDGET (self));
}

static LsVirtualPanel *
find_open (LsVirtualLink *link)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (LS_IS_VIRTUAL_PANEL (window) && LS_VIRTUAL_PANEL (window)->link == link)
        return LS_VIRTUAL_PANEL (window);
    }
  return NULL;
}

void
ls_virtual_panel_present (LsWindow *window)
{
  LsHardware *hardware = ls_hardware_for_window (window);
  LsVirtualLink *link = ls_hardware_get_virtual_link (hardware);
  LsVirtualPanel *self = find_open (link);

  if (self == NULL)
    {
      self = g_object_new (LS_TYPE_VIRTUAL_PANEL, "transient-for", window, NULL);
      self->link = g_object_ref (link);
      self->document = g_object_ref (ls_window_get_document (window));
      g_signal_connect_object (hardware, "disconnected", G_CALLBACK (gtk_window_destroy), self,
                               G_CONNECT_SWAPPED);
      refresh (self);
      gtk_window_set_focus (GTK_WINDOW (self),
                            gtk_widget_get_first_child (GTK_WIDGET (self->grid)));
    }
  gtk_window_present (GTK_WINDOW (self));
}
