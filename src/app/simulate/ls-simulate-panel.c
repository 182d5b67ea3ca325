#include "app/simulate/ls-simulate-panel.h"

#include <glib/gi18n.h>

#include "analysis/ls-machine.h"
#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-ui.h"

static const char switch_keys[LS_MAX_SWITCHES + 1] = "1234567890qwertyuiopasdfghjklzxc";

typedef struct
{
  LsSimulatePanel *panel;
  GtkWidget *button;
  LsCapPaintable *cap;
  char *page_name;
  guint key_code; /* of the key that holds it down, or 0 */
  gboolean is_held_by_pointer;
} Key;

struct _LsSimulatePanel
{
  AdwBin parent_instance;

  LsPanelGrid *grid;
  LsPlayer *player;
  Key keys[LS_MAX_SWITCHES];
  guint n_keys;
};

G_DEFINE_FINAL_TYPE (LsSimulatePanel, ls_simulate_panel, ADW_TYPE_BIN)

static void
set_down (Key *key, gboolean down)
{
  if (key->panel->player != NULL)
    ls_simulation_set_switch (ls_player_take_over (key->panel->player), key - key->panel->keys,
                              down);
}

/* The second button latches, which is how one pointer holds several switches. */
static void
on_pointer_down (GtkGestureDrag *gesture, double x, double y, Key *key)
{
  gboolean latches =
      gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) != GDK_BUTTON_PRIMARY;

  gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus (key->button);
  key->is_held_by_pointer = !latches;
  set_down (key, !latches || !gtk_widget_has_css_class (key->button, "selected"));
}

static void
on_pointer_up (GtkGestureDrag *gesture, double dx, double dy, Key *key)
{
  if (key->is_held_by_pointer)
    set_down (key, FALSE);
  key->is_held_by_pointer = FALSE;
}

/* Only a screen reader gets this far. */
static void
on_clicked (Key *key)
{
  set_down (key, TRUE);
  set_down (key, FALSE);
}

static Key *
find_key (LsSimulatePanel *self, guint keyval)
{
  gboolean presses_focus =
      keyval == GDK_KEY_space || keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter;
  gunichar character = g_unichar_tolower (gdk_keyval_to_unicode (keyval));

  for (guint sw = 0; sw < self->n_keys; sw++)
    if (presses_focus ? gtk_widget_is_focus (self->keys[sw].button)
                      : character == (gunichar) switch_keys[sw])
      return &self->keys[sw];
  return NULL;
}

static gboolean
on_key_pressed (LsSimulatePanel *self, guint keyval, guint code, GdkModifierType state)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));
  Key *key = find_key (self, keyval);

  /* A text field has its own use for these keys. */
  if (key == NULL || GTK_IS_EDITABLE (focus) || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return FALSE;
  key->key_code = code;
  set_down (key, TRUE);
  return TRUE;
}

/* A @code of 0 stands for every key. */
static void
on_key_released (LsSimulatePanel *self, guint keyval, guint code)
{
  for (Key *key = self->keys; key < self->keys + self->n_keys; key++)
    if (key->key_code != 0 && (code == 0 || key->key_code == code))
      {
        key->key_code = 0;
        set_down (key, FALSE);
      }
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
name_key (Key *key, const char *page_name)
{
  guint sw = key - key->panel->keys;
  g_autofree char *name = page_name != NULL
                              ? g_strdup_printf (_ ("Switch %u: %s"), sw + 1, page_name)
                              : g_strdup_printf (_ ("Switch %u"), sw + 1);
  g_autofree char *tooltip = g_strdup_printf (_ ("%s\nKey %c. Right-click to keep it held."), name,
                                              g_ascii_toupper (switch_keys[sw]));

  g_free (key->page_name);
  key->page_name = g_strdup (page_name);
  ls_ui_set_name (key->button, name);
  gtk_widget_set_tooltip_text (key->button, tooltip);
}

/* A button's own gesture would add a whole tap to every press. */
static void
silence_gestures (GtkWidget *button)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (button);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_GESTURE (controller))
        gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (controller),
                                                    GTK_PHASE_NONE);
    }
}

static void
add_key (LsSimulatePanel *self, const LsController *controller)
{
  Key *key = &self->keys[self->n_keys++];
  GtkGesture *drag = gtk_gesture_drag_new ();

  *key = (Key){ self, gtk_button_new (), ls_cap_paintable_new (controller) };
  gtk_button_set_child (GTK_BUTTON (key->button),
                        g_object_new (GTK_TYPE_PICTURE, "paintable", key->cap, "accessible-role",
                                      GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_widget_add_css_class (key->button, "cap");
  name_key (key, NULL);
  silence_gestures (key->button);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (drag), GTK_PHASE_CAPTURE);
  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_pointer_down), key);
  g_signal_connect (drag, "drag-end", G_CALLBACK (on_pointer_up), key);
  g_signal_connect_swapped (key->button, "clicked", G_CALLBACK (on_clicked), key);
  gtk_widget_add_controller (key->button, GTK_EVENT_CONTROLLER (drag));
  ls_panel_grid_append (self->grid, key->button);
}

static void
forget_keys (LsSimulatePanel *self)
{
  for (; self->n_keys > 0; self->n_keys--)
    {
      g_clear_object (&self->keys[self->n_keys - 1].cap);
      g_clear_pointer (&self->keys[self->n_keys - 1].page_name, g_free);
    }
}

void
ls_simulate_panel_update (LsSimulatePanel *self, LsPlayer *player, const LsPlate *plate)
{
  LsMemory *memory = ls_simulation_get_memory (ls_player_get_simulation (player));
  const LsController *controller = ls_memory_get_controller (memory);
  LsEmulator *emulator;

  g_set_weak_pointer (&self->player, player);
  if (self->n_keys != ls_memory_get_switches (memory))
    {
      forget_keys (self);
      ls_panel_grid_clear (self->grid);
      while (self->n_keys < ls_memory_get_switches (memory))
        add_key (self, controller);
    }
  ls_panel_grid_set_plate (self->grid, controller, plate);

  emulator = ls_simulation_get_emulator (ls_player_get_simulation (player));
  for (guint sw = 0; sw < self->n_keys; sw++)
    {
      Key *key = &self->keys[sw];
      const char *page_name = ls_machine_read_page_name (emulator, memory, sw);
      LsFace face = ls_emulator_get_face (emulator, sw);

      ls_cap_paintable_set_stored_face (key->cap, controller, &face, plate->places[sw].turn);
      if (g_strcmp0 (page_name, key->page_name) != 0)
        name_key (key, page_name);
      if (ls_emulator_is_down (emulator, sw))
        gtk_widget_add_css_class (key->button, "selected");
      else
        gtk_widget_remove_css_class (key->button, "selected");
    }
}

GtkWidget *
ls_simulate_panel_get_switch (LsSimulatePanel *self, guint sw)
{
  return sw < self->n_keys ? self->keys[sw].button : NULL;
}

static void
ls_simulate_panel_dispose (GObject *object)
{
  g_clear_weak_pointer (&LS_SIMULATE_PANEL (object)->player);
  forget_keys (LS_SIMULATE_PANEL (object));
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
