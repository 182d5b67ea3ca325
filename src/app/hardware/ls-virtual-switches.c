#include "app/hardware/ls-virtual-switches.h"

#include <glib/gi18n.h>

#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-ui.h"

#define REFRESH_MS 25
#define BARE_SWITCHES 2

struct _LsVirtualSwitches
{
  AdwBin parent_instance;

  LsVirtualLink *link;
  LsDocument *document;
  LsPanelGrid *grid;
  LsPlate plate;
  LsLamps lamps;
  LsCapPaintable *caps[LS_MAX_SWITCHES];
  guint n_switches;
  int held; /* the switch under the pointer's button, or -1 */
  guint refresh_source;
};

G_DEFINE_FINAL_TYPE (LsVirtualSwitches, ls_virtual_switches, ADW_TYPE_BIN)

static void
run_step (LsVirtualSwitches *self, LsStepKind kind, guint sw)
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
on_pressed (LsVirtualSwitches *self, int n_press, double x, double y, GtkGesture *gesture)
{
  GtkWidget *button = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture));

  self->held = get_switch (button);
  gtk_widget_grab_focus (button);
  run_step (self, LS_STEP_DOWN, self->held);
}

static void
on_released (LsVirtualSwitches *self)
{
  if (self->held >= 0)
    run_step (self, LS_STEP_UP, self->held);
  self->held = -1;
}

static void
on_clicked (LsVirtualSwitches *self, GtkButton *button)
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
add_switch (LsVirtualSwitches *self, const LsController *controller, guint sw)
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
lay_out (LsVirtualSwitches *self, const LsController *controller)
{
  LsPlate plate = ls_plate_make_grid (BARE_SWITCHES, BARE_SWITCHES);
  guint n_switches = BARE_SWITCHES;

  if (self->document != NULL)
    {
      LsProject *project = ls_document_get_project (self->document);

      plate = ls_project_get_plate (project);
      n_switches = MIN (ls_project_get_switches (project), controller->max_switches);
      self->lamps = ls_lamps_get (project);
    }

  self->plate = ls_plate_resize (&plate, n_switches);
  ls_panel_grid_set_plate (self->grid, controller, &self->plate);
  if (n_switches == self->n_switches)
    return;

  self->n_switches = n_switches;
  ls_panel_grid_clear (self->grid);
  for (guint sw = 0; sw < n_switches; sw++)
    add_switch (self, controller, sw);
}

static gboolean
refresh (gpointer data)
{
  LsVirtualSwitches *self = data;

  if (self->link == NULL)
    return G_SOURCE_CONTINUE;

  const LsController *controller = ls_virtual_link_get_controller (self->link);
  lay_out (self, controller);

  LsEmulator *emulator = ls_virtual_link_lock (self->link);
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      LsFace face = ls_emulator_get_face (emulator, sw);

      face.backlight = ls_lamps_show (self->lamps, face.backlight);
      ls_cap_paintable_set_stored_face (self->caps[sw], controller, &face,
                                        self->plate.places[sw].turn);
    }
  ls_virtual_link_unlock (self->link);
  return G_SOURCE_CONTINUE;
}

void
ls_virtual_switches_show (LsVirtualSwitches *self, LsVirtualLink *link, LsDocument *document)
{
  g_set_object (&self->link, link);
  g_set_object (&self->document, document);
  refresh (self);
}

GtkWidget *
ls_virtual_switches_get_first (LsVirtualSwitches *self)
{
  return gtk_widget_get_first_child (GTK_WIDGET (self->grid));
}

static void
ls_virtual_switches_map (GtkWidget *widget)
{
  LS_VIRTUAL_SWITCHES (widget)->refresh_source = g_timeout_add (REFRESH_MS, refresh, widget);
  GTK_WIDGET_CLASS (ls_virtual_switches_parent_class)->map (widget);
}

static void
ls_virtual_switches_unmap (GtkWidget *widget)
{
  g_clear_handle_id (&LS_VIRTUAL_SWITCHES (widget)->refresh_source, g_source_remove);
  GTK_WIDGET_CLASS (ls_virtual_switches_parent_class)->unmap (widget);
}

static void
ls_virtual_switches_finalize (GObject *object)
{
  g_clear_object (&LS_VIRTUAL_SWITCHES (object)->link);
  g_clear_object (&LS_VIRTUAL_SWITCHES (object)->document);
  G_OBJECT_CLASS (ls_virtual_switches_parent_class)->finalize (object);
}

static void
ls_virtual_switches_class_init (LsVirtualSwitchesClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_virtual_switches_finalize;
  GTK_WIDGET_CLASS (klass)->map = ls_virtual_switches_map;
  GTK_WIDGET_CLASS (klass)->unmap = ls_virtual_switches_unmap;
}

static void
ls_virtual_switches_init (LsVirtualSwitches *self)
{
  self->held = -1;
  self->grid = LS_PANEL_GRID (ls_panel_grid_new ());
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->grid));
}
