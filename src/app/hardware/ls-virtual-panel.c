#include "app/hardware/ls-virtual-panel.h"

#include "app/hardware/ls-virtual-switches.h"

struct _LsVirtualPanel
{
  AdwWindow parent_instance;

  LsVirtualLink *link;

  AdwWindowTitle *title;
  LsVirtualSwitches *switches;
};

G_DEFINE_FINAL_TYPE (LsVirtualPanel, ls_virtual_panel, ADW_TYPE_WINDOW)

static void
on_power_cycle (LsVirtualPanel *self)
{
  ls_emulator_power_cycle (ls_virtual_link_lock (self->link));
  ls_virtual_link_unlock (self->link);
}

static void
ls_virtual_panel_finalize (GObject *object)
{
  g_object_unref (LS_VIRTUAL_PANEL (object)->link);
  G_OBJECT_CLASS (ls_virtual_panel_parent_class)->finalize (object);
}

static void
ls_virtual_panel_class_init (LsVirtualPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_virtual_panel_finalize;
  g_type_ensure (LS_TYPE_VIRTUAL_SWITCHES);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/virtual-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, LsVirtualPanel, title);
  gtk_widget_class_bind_template_child (widget_class, LsVirtualPanel, switches);
  gtk_widget_class_bind_template_callback (widget_class, on_power_cycle);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_virtual_panel_init (LsVirtualPanel *self)
{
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
      adw_window_title_set_subtitle (self->title, ls_virtual_link_get_controller (link)->name);
      g_signal_connect_object (hardware, "disconnected", G_CALLBACK (gtk_window_destroy), self,
                               G_CONNECT_SWAPPED);
      ls_virtual_switches_show (self->switches, link, ls_window_get_document (window));
      gtk_window_set_focus (GTK_WINDOW (self), ls_virtual_switches_get_first (self->switches));
    }
  gtk_window_present (GTK_WINDOW (self));
}
