#include "app/shell/ls-switch-button.h"

#include <glib/gi18n.h>

#include "app/shell/ls-ui.h"

typedef struct
{
  LsSwitchButton *owner;
  GtkWidget *button; /* NULL where the switch lacks the contact */
  guint key_code;    /* of the key that holds it down, or 0 */
  gboolean is_held_by_pointer;
} Zone;

struct _LsSwitchButton
{
  AdwBin parent_instance;

  const LsController *controller;
  guint sw;
  char key;
  LsCapPaintable *cap;
  char *page_name;
  Zone zones[LS_N_CONTACTS];
  GtkBox *rocker; /* holds the zones; NULL for a pushbutton */
  LsTurn turn;
};

G_DEFINE_FINAL_TYPE (LsSwitchButton, ls_switch_button, ADW_TYPE_BIN)

static guint contact_signal;

static void
set_down (Zone *zone, gboolean down)
{
  g_signal_emit (zone->owner, contact_signal, 0, (guint) (zone - zone->owner->zones), down);
}

/* The second button latches, which is how one pointer holds several switches. */
static void
on_pointer_down (GtkGestureDrag *gesture, double x, double y, Zone *zone)
{
  gboolean latches =
      gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) != GDK_BUTTON_PRIMARY;

  gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus (zone->owner->zones[LS_CONTACT_MIDDLE].button);
  zone->is_held_by_pointer = !latches;
  set_down (zone, !latches || !gtk_widget_has_css_class (zone->button, "selected"));
}

static void
on_pointer_up (GtkGestureDrag *gesture, double dx, double dy, Zone *zone)
{
  if (zone->is_held_by_pointer)
    set_down (zone, FALSE);
  zone->is_held_by_pointer = FALSE;
}

/* Only a screen reader gets this far. */
static void
on_clicked (Zone *zone)
{
  set_down (zone, TRUE);
  set_down (zone, FALSE);
}

void
ls_switch_button_press_key (LsSwitchButton *self, LsContact contact, guint code)
{
  self->zones[contact].key_code = code;
  set_down (&self->zones[contact], TRUE);
}

void
ls_switch_button_release_key (LsSwitchButton *self, guint code)
{
  for (Zone *zone = self->zones; zone < self->zones + LS_N_CONTACTS; zone++)
    if (zone->key_code != 0 && (code == 0 || zone->key_code == code))
      {
        zone->key_code = 0;
        set_down (zone, FALSE);
      }
}

static gboolean
on_key_pressed (LsSwitchButton *self, guint key, guint code, GdkModifierType state)
{
  gboolean is_top = key == GDK_KEY_Up || key == GDK_KEY_KP_Up;
  gboolean is_bottom = key == GDK_KEY_Down || key == GDK_KEY_KP_Down;

  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_space || key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    ls_switch_button_press_key (self, LS_CONTACT_MIDDLE, code);
  else if (self->rocker != NULL && (is_top || is_bottom))
    ls_switch_button_press_key (self, is_top ? LS_CONTACT_TOP : LS_CONTACT_BOTTOM, code);
  else
    return FALSE;
  return TRUE;
}

static void
on_key_released (LsSwitchButton *self, guint key, guint code)
{
  ls_switch_button_release_key (self, code);
}

/* The release of a key would go to whoever has the focus by then. */
static void
on_focus_left (LsSwitchButton *self)
{
  ls_switch_button_release_key (self, 0);
}

static char *
dup_zone_name (LsSwitchButton *self, LsContact contact)
{
  guint number = self->sw + 1;

  if (contact == LS_CONTACT_TOP)
    return g_strdup_printf (_ ("Top of switch %u"), number);
  if (contact == LS_CONTACT_BOTTOM)
    return g_strdup_printf (_ ("Bottom of switch %u"), number);
  if (self->page_name == NULL)
    return g_strdup_printf (self->rocker != NULL ? _ ("Middle of switch %u") : _ ("Switch %u"),
                            number);
  return g_strdup_printf (self->rocker != NULL ? _ ("Middle of switch %u: %s")
                                               : _ ("Switch %u: %s"),
                          number, self->page_name);
}

static char *
dup_tooltip (LsSwitchButton *self, LsContact contact, const char *name)
{
  if (contact != LS_CONTACT_MIDDLE)
    return g_strdup_printf (contact == LS_CONTACT_TOP
                                ? _ ("%s\nUp arrow. Right-click to keep it held.")
                                : _ ("%s\nDown arrow. Right-click to keep it held."),
                            name);
  if (self->key == '\0')
    return g_strdup_printf (_ ("%s\nRight-click to keep it held."), name);
  return g_strdup_printf (_ ("%s\nKey %c. Right-click to keep it held."), name,
                          g_ascii_toupper (self->key));
}

static void
name_zone (LsSwitchButton *self, LsContact contact)
{
  g_autofree char *name = dup_zone_name (self, contact);
  g_autofree char *tooltip = dup_tooltip (self, contact, name);

  ls_ui_set_name (self->zones[contact].button, name);
  gtk_widget_set_tooltip_text (self->zones[contact].button, tooltip);
}

void
ls_switch_button_set_page_name (LsSwitchButton *self, const char *page_name)
{
  if (g_strcmp0 (page_name, self->page_name) == 0)
    return;
  g_free (self->page_name);
  self->page_name = g_strdup (page_name);
  name_zone (self, LS_CONTACT_MIDDLE);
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

static GtkWidget *
add_zone (LsSwitchButton *self, LsContact contact, const char *style)
{
  Zone *zone = &self->zones[contact];
  GtkGesture *drag = gtk_gesture_drag_new ();

  *zone = (Zone){ self, gtk_button_new () };
  gtk_widget_add_css_class (zone->button, style);
  gtk_widget_set_focusable (zone->button, contact == LS_CONTACT_MIDDLE);
  name_zone (self, contact);
  silence_gestures (zone->button);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (drag), GTK_PHASE_CAPTURE);
  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_pointer_down), zone);
  g_signal_connect (drag, "drag-end", G_CALLBACK (on_pointer_up), zone);
  g_signal_connect_swapped (zone->button, "clicked", G_CALLBACK (on_clicked), zone);
  gtk_widget_add_controller (zone->button, GTK_EVENT_CONTROLLER (drag));
  return zone->button;
}

/* The top contact is wherever the switch's own top has been turned to. */
static void
arrange_zones (LsSwitchButton *self)
{
  gboolean is_reversed = self->turn == LS_TURN_RIGHT || self->turn == LS_TURN_HALF;
  GtkWidget *first = self->zones[is_reversed ? LS_CONTACT_BOTTOM : LS_CONTACT_TOP].button;

  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->rocker), ls_turn_is_sideways (self->turn)
                                                                     ? GTK_ORIENTATION_HORIZONTAL
                                                                     : GTK_ORIENTATION_VERTICAL);
  gtk_box_reorder_child_after (self->rocker, first, NULL);
  gtk_box_reorder_child_after (self->rocker, self->zones[LS_CONTACT_MIDDLE].button, first);
}

static GtkWidget *
make_rocker (LsSwitchButton *self, GtkWidget *picture)
{
  GtkWidget *overlay = g_object_new (GTK_TYPE_OVERLAY, "child", picture, NULL);

  self->rocker = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
  gtk_widget_set_direction (GTK_WIDGET (self->rocker), GTK_TEXT_DIR_LTR);
  for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
    gtk_box_append (self->rocker, add_zone (self, contact, "contact"));
  arrange_zones (self);
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), GTK_WIDGET (self->rocker));
  gtk_widget_add_css_class (overlay, "rocker");
  return overlay;
}

LsSwitchButton *
ls_switch_button_new (const LsController *controller, guint sw, char key)
{
  LsSwitchButton *self = g_object_new (LS_TYPE_SWITCH_BUTTON, NULL);
  GtkWidget *picture;

  self->controller = controller;
  self->sw = sw;
  self->key = key;
  self->cap = ls_cap_paintable_new (controller);
  picture = g_object_new (GTK_TYPE_PICTURE, "paintable", self->cap, "accessible-role",
                          GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  if (ls_controller_has_contact (controller, sw, LS_CONTACT_TOP))
    adw_bin_set_child (ADW_BIN (self), make_rocker (self, picture));
  else
    {
      adw_bin_set_child (ADW_BIN (self), add_zone (self, LS_CONTACT_MIDDLE, "cap"));
      gtk_button_set_child (GTK_BUTTON (self->zones[LS_CONTACT_MIDDLE].button), picture);
    }
  return self;
}

guint
ls_switch_button_get_switch (LsSwitchButton *self)
{
  return self->sw;
}

GtkWidget *
ls_switch_button_get_zone (LsSwitchButton *self, LsContact contact)
{
  return self->zones[contact].button;
}

void
ls_switch_button_show (LsSwitchButton *self, LsEmulator *emulator, const LsFace *face, LsTurn turn)
{
  ls_cap_paintable_set_stored_face (self->cap, self->controller, face, turn);
  for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
    if (self->zones[contact].button != NULL)
      ls_ui_set_selected (self->zones[contact].button,
                          ls_emulator_is_closed (emulator, self->sw, contact));
  if (self->rocker != NULL && turn != self->turn)
    {
      self->turn = turn;
      arrange_zones (self);
    }
}

static void
ls_switch_button_finalize (GObject *object)
{
  g_clear_object (&LS_SWITCH_BUTTON (object)->cap);
  g_free (LS_SWITCH_BUTTON (object)->page_name);
  G_OBJECT_CLASS (ls_switch_button_parent_class)->finalize (object);
}

static void
ls_switch_button_class_init (LsSwitchButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_switch_button_finalize;
  contact_signal = g_signal_new ("contact", LS_TYPE_SWITCH_BUTTON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_BOOLEAN);
}

static void
ls_switch_button_init (LsSwitchButton *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_left), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
}
