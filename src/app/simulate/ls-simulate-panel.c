#include "app/simulate/ls-simulate-panel.h"

#include <glib/gi18n.h>

#include "analysis/ls-machine.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-switch-button.h"
#include "app/shell/ls-ui.h"

static const char switch_keys[LS_MAX_SWITCHES + 1] = "1234567890qwertyuiopasdfghjklzxc";

struct _LsSimulatePanel
{
  AdwBin parent_instance;

  LsPanelGrid *grid;
  LsPlayer *player;
  LsValueFields *values;          /* or NULL */
  const LsController *controller; /* that the buttons were made for */
  LsSwitchButton *buttons[LS_MAX_SWITCHES];
  guint n_buttons;
};

G_DEFINE_FINAL_TYPE (LsSimulatePanel, ls_simulate_panel, ADW_TYPE_BIN)

static void
on_contact (LsSimulatePanel *self, LsContact contact, gboolean down, LsSwitchButton *button)
{
  if (self->player != NULL)
    ls_simulation_set_contact (ls_player_take_over (self->player),
                               ls_switch_button_get_switch (button), contact, down);
}

static gboolean
is_key_of (LsSimulatePanel *self, guint sw, LsContact contact, guint keyval)
{
  gunichar character = g_unichar_tolower (gdk_keyval_to_unicode (keyval));

  if (contact == LS_CONTACT_MIDDLE)
    return character != 0 && character == (gunichar) switch_keys[sw];
  return ls_controller_has_contact (self->controller, sw, contact)
         && keyval == (contact == LS_CONTACT_TOP ? GDK_KEY_Page_Up : GDK_KEY_Page_Down);
}

static gboolean
on_key_pressed (LsSimulatePanel *self, guint keyval, guint code, GdkModifierType state)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  /* A text field has its own use for these keys. */
  if (GTK_IS_EDITABLE (focus) || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return FALSE;
  for (guint sw = 0; sw < self->n_buttons; sw++)
    for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
      if (is_key_of (self, sw, contact, keyval))
        {
          ls_switch_button_press_key (self->buttons[sw], contact, code);
          return TRUE;
        }
  return FALSE;
}

static void
on_key_released (LsSimulatePanel *self, guint keyval, guint code)
{
  for (guint sw = 0; sw < self->n_buttons; sw++)
    ls_switch_button_release_key (self->buttons[sw], code);
}

/* The release of a key would go to whoever has the focus by then. */
static void
on_focus_left (LsSimulatePanel *self)
{
  on_key_released (self, 0, 0);
}

void
ls_simulate_panel_listen_to (LsSimulatePanel *self, GtkWidget *widget)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_object (keys, "key-pressed", G_CALLBACK (on_key_pressed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (keys, "key-released", G_CALLBACK (on_key_released), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (focus, "leave", G_CALLBACK (on_focus_left), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, focus);
}

static void
make_buttons (LsSimulatePanel *self, const LsController *controller, guint n_switches)
{
  self->n_buttons = 0;
  ls_panel_grid_clear (self->grid);
  self->controller = controller;
  for (guint sw = 0; sw < n_switches; sw++)
    {
      LsSwitchButton *button = ls_switch_button_new (controller, sw, switch_keys[sw]);

      g_signal_connect_object (button, "contact", G_CALLBACK (on_contact), self, G_CONNECT_SWAPPED);
      ls_panel_grid_append (self->grid, GTK_WIDGET (button));
      self->buttons[self->n_buttons++] = button;
    }
}

void
ls_simulate_panel_update (LsSimulatePanel *self, LsPlayer *player, const LsPlate *plate)
{
  LsMemory *memory = ls_simulation_get_memory (ls_player_get_simulation (player));
  const LsController *controller = ls_memory_get_controller (memory);
  LsEmulator *emulator;

  g_set_weak_pointer (&self->player, player);
  if (self->n_buttons != ls_memory_get_switches (memory) || self->controller != controller)
    make_buttons (self, controller, ls_memory_get_switches (memory));
  ls_panel_grid_set_plate (self->grid, controller, plate);

  emulator = ls_simulation_get_emulator (ls_player_get_simulation (player));
  for (guint sw = 0; sw < self->n_buttons; sw++)
    {
      LsFace face = self->values != NULL ? ls_value_fields_get_face (self->values, emulator, sw)
                                         : ls_emulator_get_face (emulator, sw);

      ls_switch_button_show (self->buttons[sw], emulator, &face, plate->places[sw].turn);
      ls_switch_button_set_page_name (self->buttons[sw],
                                      ls_machine_read_page_name (emulator, memory, sw));
    }
}

GtkWidget *
ls_simulate_panel_get_switch (LsSimulatePanel *self, guint sw)
{
  return sw < self->n_buttons ? ls_switch_button_get_zone (self->buttons[sw], LS_CONTACT_MIDDLE)
                              : NULL;
}

void
ls_simulate_panel_set_values (LsSimulatePanel *self, LsValueFields *values)
{
  g_set_weak_pointer (&self->values, values);
}

static void
ls_simulate_panel_dispose (GObject *object)
{
  g_clear_weak_pointer (&LS_SIMULATE_PANEL (object)->values);
  g_clear_weak_pointer (&LS_SIMULATE_PANEL (object)->player);
  LS_SIMULATE_PANEL (object)->n_buttons = 0;
  G_OBJECT_CLASS (ls_simulate_panel_parent_class)->dispose (object);
}

static void
ls_simulate_panel_class_init (LsSimulatePanelClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ls_simulate_panel_dispose;
}

static void
ls_simulate_panel_init (LsSimulatePanel *self)
{
  self->grid = LS_PANEL_GRID (ls_panel_grid_new ());
  ls_ui_set_name (self->grid, _ ("Simulated panel"));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->grid));
}
