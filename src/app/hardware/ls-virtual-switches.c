#include "app/hardware/ls-virtual-switches.h"

#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-switch-button.h"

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
  const LsController *controller; /* that the buttons were made for */
  LsSwitchButton *buttons[LS_MAX_SWITCHES];
  guint n_switches;
  guint refresh_source;
};

G_DEFINE_FINAL_TYPE (LsVirtualSwitches, ls_virtual_switches, ADW_TYPE_BIN)

static void
on_contact (LsVirtualSwitches *self, LsContact contact, gboolean down, LsSwitchButton *button)
{
  ls_emulator_set_contact (ls_virtual_link_lock (self->link), ls_switch_button_get_switch (button),
                           contact, down);
  ls_virtual_link_unlock (self->link);
}

static void
add_switch (LsVirtualSwitches *self, const LsController *controller, guint sw)
{
  self->buttons[sw] = ls_switch_button_new (controller, sw, '\0');
  g_signal_connect_object (self->buttons[sw], "contact", G_CALLBACK (on_contact), self,
                           G_CONNECT_SWAPPED);
  ls_panel_grid_append (self->grid, GTK_WIDGET (self->buttons[sw]));
}

/* The controller does not know how its switches are laid out, so that comes from the project. */
static void
lay_out (LsVirtualSwitches *self, const LsController *controller)
{
  LsPlate plate = ls_plate_make_grid (BARE_SWITCHES, BARE_SWITCHES);
  guint n_switches = MIN (BARE_SWITCHES, controller->max_switches);

  if (self->document != NULL)
    {
      LsProject *project = ls_document_get_project (self->document);

      plate = ls_project_get_plate (project);
      n_switches = MIN (ls_project_get_switches (project), controller->max_switches);
      self->lamps = ls_lamps_get (project);
    }

  self->plate = ls_plate_resize (&plate, n_switches);
  ls_panel_grid_set_plate (self->grid, controller, &self->plate);
  if (n_switches == self->n_switches && controller == self->controller)
    return;

  self->controller = controller;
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
      ls_switch_button_show (self->buttons[sw], emulator, &face, self->plate.places[sw].turn);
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
  return self->n_switches > 0 ? ls_switch_button_get_zone (self->buttons[0], LS_CONTACT_MIDDLE)
                              : NULL;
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
  self->grid = LS_PANEL_GRID (ls_panel_grid_new ());
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->grid));
}
