#include "app/hardware/ls-port-chooser.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "link/ls-port.h"
#include "link/ls-tcp.h"

/* udev needs a moment to name a new device. */
#define SETTLE_MS 600
#define ADDRESSES_KEY "network-ports"
#define MAX_ADDRESSES 8

struct _LsPortChooser
{
  AdwBin parent_instance;

  LsHardware *hardware;
  GPtrArray *ports; /* of LsPortInfo; NULL until they have been listed */
  char *listed_port;
  GFileMonitor *monitor;
  guint settle_source;

  GtkMenuButton *port_button;
  GtkLabel *label;
  GtkListBox *list;
  GtkEditable *port_path;
  GtkLabel *problem;
  GtkWidget *release;
};

G_DEFINE_FINAL_TYPE (LsPortChooser, ls_port_chooser, ADW_TYPE_BIN)

static AdwActionRow *
add_row (LsPortChooser *self, const char *port, const char *title, const char *subtitle,
         gboolean is_chosen)
{
  g_autofree char *title_markup = g_markup_escape_text (title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text (subtitle, -1);
  AdwActionRow *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "title", title_markup, "subtitle", subtitle_markup,
                    "title-lines", 1, "subtitle-lines", 1, "activatable", TRUE, NULL);

  g_object_set_data_full (G_OBJECT (row), "port", g_strdup (port), g_free);
  gtk_accessible_update_state (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_STATE_CHECKED, is_chosen, -1);
  if (is_chosen)
    adw_action_row_add_suffix (row, gtk_image_new_from_icon_name ("object-select-symbolic"));
  gtk_list_box_append (self->list, GTK_WIDGET (row));
  return row;
}

static void
show_choice (LsPortChooser *self, const char *short_name, const char *long_name)
{
  g_autofree char *tooltip = g_strdup_printf (_ ("Port: %s"), long_name);

  gtk_label_set_text (self->label, short_name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->port_button), tooltip);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->port_button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  tooltip, -1);
}

/* Puts @address first among those that are remembered, or takes it out. */
static void
remember (const char *address, gboolean keeps)
{
  g_auto (GStrv) old = g_settings_get_strv (ls_ui_get_settings (), ADDRESSES_KEY);
  const char *addresses[MAX_ADDRESSES + 1] = { keeps ? address : NULL };
  guint n = keeps ? 1 : 0;

  for (char **other = old; *other != NULL && n < MAX_ADDRESSES; other++)
    if (!ls_port_is_same (*other, address))
      addresses[n++] = *other;
  g_settings_set_strv (ls_ui_get_settings (), ADDRESSES_KEY, addresses);
}

static void
on_forget (LsPortChooser *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor (button, ADW_TYPE_ACTION_ROW);

  remember (g_object_get_data (G_OBJECT (row), "port"), FALSE);
  gtk_widget_grab_focus (GTK_WIDGET (self->port_path));
  gtk_list_box_remove (self->list, row);
}

static void
add_address (LsPortChooser *self, const char *address, gboolean is_chosen)
{
  const char *name = address + strlen (LS_TCP_PREFIX);
  AdwActionRow *row = add_row (self, address, name, _ ("On the network"), is_chosen);

  if (is_chosen)
    {
      show_choice (self, name, address);
      return;
    }

  GtkWidget *forget = ls_ui_icon_button_new ("user-trash-symbolic", _ ("Forget This Address"));
  gtk_widget_set_valign (forget, GTK_ALIGN_CENTER);
  g_signal_connect_swapped (forget, "clicked", G_CALLBACK (on_forget), self);
  adw_action_row_add_suffix (row, forget);
}

static gboolean
is_valid_address (const char *port)
{
  return ls_tcp_is_address (port) && ls_port_check (port, NULL);
}

/* Returns whether @chosen is among them. */
static gboolean
add_addresses (LsPortChooser *self, const char *chosen)
{
  g_auto (GStrv) addresses = g_settings_get_strv (ls_ui_get_settings (), ADDRESSES_KEY);

  if (is_valid_address (chosen) && !g_strv_contains ((const char *const *) addresses, chosen))
    add_address (self, chosen, TRUE);
  for (char **address = addresses; *address != NULL; address++)
    if (is_valid_address (*address))
      add_address (self, *address, g_str_equal (*address, chosen));
  return is_valid_address (chosen);
}

static void
fill (LsPortChooser *self)
{
  const char *chosen = ls_hardware_get_port (self->hardware);
  gboolean is_listed = ls_hardware_is_virtual (self->hardware);
  GtkListBoxRow *row;

  g_free (self->listed_port);
  self->listed_port = g_strdup (chosen);
  while ((row = gtk_list_box_get_row_at_index (self->list, 0)) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));

  add_row (self, "", _ ("Virtual controller"), _ ("Needs no hardware"), is_listed);
  if (is_listed)
    show_choice (self, C_ ("port", "Virtual"), _ ("Virtual controller"));

  for (guint i = 0; self->ports != NULL && i < self->ports->len; i++)
    {
      const LsPortInfo *port = self->ports->pdata[i];
      gboolean is_chosen =
          g_str_equal (chosen, port->stable_name) || g_str_equal (chosen, port->device);
      g_autofree char *device = g_filename_display_name (port->device);
      g_autofree char *name = g_filename_display_basename (port->device);

      add_row (self, port->stable_name, port->description, device, is_chosen);
      if (is_chosen)
        show_choice (self, name, port->description);
      is_listed |= is_chosen;
    }

  is_listed |= add_addresses (self, chosen);
  if (!is_listed)
    {
      g_autofree char *path = g_filename_display_name (chosen);
      g_autofree char *name = g_filename_display_basename (chosen);
      const char *short_name =
          g_str_has_prefix (path, "/dev/pts/") ? path + strlen ("/dev/") : name;

      add_row (self, chosen, short_name,
               g_file_test (chosen, G_FILE_TEST_EXISTS) ? path : _ ("Not plugged in"), TRUE);
      show_choice (self, short_name, path);
    }
}

static gpointer
list_in_thread (gpointer job, GCancellable *cancellable, GError **error)
{
  return ls_port_list ();
}

static gboolean
is_same_list (GPtrArray *a, GPtrArray *b)
{
  if (a == NULL || a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    if (!g_str_equal (((LsPortInfo *) a->pdata[i])->stable_name,
                      ((LsPortInfo *) b->pdata[i])->stable_name))
      return FALSE;
  return TRUE;
}

static void
on_listed (gpointer owner, gpointer job, gpointer ports, const GError *error)
{
  LsPortChooser *self = owner;

  /* New rows would take the keyboard's focus away. */
  if (is_same_list (self->ports, ports))
    return;
  g_clear_pointer (&self->ports, g_ptr_array_unref);
  self->ports = g_ptr_array_ref (ports);
  fill (self);
}

static const LsTaskKind listing = {
  .policy = LS_TASK_LATEST,
  .run = list_in_thread,
  .done = on_listed,
  .free_result = (GDestroyNotify) g_ptr_array_unref,
};

static gboolean
refresh (gpointer data)
{
  LsPortChooser *self = data;

  self->settle_source = 0;
  ls_task_start (self, &listing, NULL);
  return G_SOURCE_REMOVE;
}

static void
refresh_in (LsPortChooser *self, guint ms)
{
  g_clear_handle_id (&self->settle_source, g_source_remove);
  self->settle_source = g_timeout_add (ms, refresh, self);
}

static void
on_devices_changed (LsPortChooser *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event == G_FILE_MONITOR_EVENT_CREATED || event == G_FILE_MONITOR_EVENT_DELETED)
    refresh_in (self, SETTLE_MS);
}

static void
on_opening (LsPortChooser *self)
{
  fill (self);
  refresh_in (self, 0);
}

static void
choose (LsPortChooser *self, const char *port)
{
  g_autofree char *copy = g_strdup (port);

  gtk_menu_button_popdown (self->port_button);
  ls_hardware_set_port (self->hardware, copy);
}

static void
on_row_activated (LsPortChooser *self, GObject *row)
{
  choose (self, g_object_get_data (row, "port"));
}

static void
on_path_edited (LsPortChooser *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->problem), FALSE);
}

static void
on_path_entered (LsPortChooser *self)
{
  g_autofree char *path = g_strstrip (g_strdup (gtk_editable_get_text (self->port_path)));
  g_autofree char *meant = ls_port_dup_meant_address (path);
  const char *port = meant != NULL ? meant : path;
  g_autoptr (GError) error = NULL;

  if (port[0] == '\0')
    return;
  if (!ls_port_check (port, &error))
    {
      gtk_label_set_text (self->problem, error->message);
      gtk_widget_set_visible (GTK_WIDGET (self->problem), TRUE);
      return;
    }
  if (ls_tcp_is_address (port))
    remember (port, TRUE);
  gtk_editable_set_text (self->port_path, "");
  choose (self, port);
}

static void
on_release (LsPortChooser *self)
{
  gtk_menu_button_popdown (self->port_button);
  ls_hardware_release (self->hardware);
}

static void
on_hardware_changed (LsPortChooser *self)
{
  gtk_widget_set_sensitive (GTK_WIDGET (self), !ls_hardware_is_busy (self->hardware));
  gtk_widget_set_visible (self->release, ls_hardware_is_connected (self->hardware)
                                             && !ls_hardware_is_virtual (self->hardware));
  if (g_strcmp0 (self->listed_port, ls_hardware_get_port (self->hardware)) != 0)
    fill (self);
}

void
ls_port_chooser_set_hardware (LsPortChooser *self, LsHardware *hardware)
{
  g_autoptr (GFile) devices = g_file_new_for_path ("/dev");

  self->hardware = g_object_ref (hardware);
  g_signal_connect_object (hardware, "changed", G_CALLBACK (on_hardware_changed), self,
                           G_CONNECT_SWAPPED);
  on_hardware_changed (self);

  self->monitor = g_file_monitor_directory (devices, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (on_devices_changed), self,
                             G_CONNECT_SWAPPED);
  refresh_in (self, 0);
}

static void
ls_port_chooser_dispose (GObject *object)
{
  LsPortChooser *self = LS_PORT_CHOOSER (object);

  g_clear_handle_id (&self->settle_source, g_source_remove);
  g_clear_object (&self->monitor);
  g_clear_object (&self->hardware);
  g_clear_pointer (&self->ports, g_ptr_array_unref);
  g_clear_pointer (&self->listed_port, g_free);
  G_OBJECT_CLASS (ls_port_chooser_parent_class)->dispose (object);
}

static void
ls_port_chooser_class_init (LsPortChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_port_chooser_dispose;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/port-chooser.ui");
  gtk_widget_class_bind_template_child (widget_class, LsPortChooser, port_button);
  gtk_widget_class_bind_template_child (widget_class, LsPortChooser, label);
  gtk_widget_class_bind_template_child (widget_class, LsPortChooser, list);
  gtk_widget_class_bind_template_child (widget_class, LsPortChooser, port_path);
  gtk_widget_class_bind_template_child (widget_class, LsPortChooser, problem);
  gtk_widget_class_bind_template_child (widget_class, LsPortChooser, release);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_path_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_path_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_release);
}

static void
ls_port_chooser_init (LsPortChooser *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_ui_fill_on_opening (self->port_button, G_CALLBACK (on_opening), self);
}
