#include "app/simulate/ls-simulate-view.h"

#include <glib/gi18n.h>

#include "app/navigation/ls-graph-edit.h"
#include "app/navigation/ls-graph-pane.h"
#include "app/shell/ls-ui.h"
#include "app/simulate/ls-scenario-list.h"
#include "app/simulate/ls-serve-bar.h"
#include "app/simulate/ls-simulate-log.h"
#include "app/simulate/ls-simulate-panel.h"
#include "link/ls-wire.h"

struct _LsSimulateView
{
  AdwBin parent_instance;

  GtkToggleButton *pause;
  GtkToggleButton *record;
  LsServeBar *serve_bar;
  GtkPaned *split;
  LsSimulatePanel *panel;
  LsSimulateLog *log;
  LsGraphPane *pane;
  LsScenarioList *scenarios;
  LsValueFields *values;

  LsDocument *document;
  LsPlayer *player;
  guint show_source;
  int panel_width;
};

G_DEFINE_FINAL_TYPE (LsSimulateView, ls_simulate_view, ADW_TYPE_BIN)

static void
follow_in_graph (LsSimulateView *self)
{
  LsGraph *graph = ls_graph_pane_get_graph (self->pane);
  LsSimulation *simulation = self->player != NULL ? ls_player_get_simulation (self->player) : NULL;
  int pages[LS_MAX_SWITCHES];
  LsEmulator *emulator;
  guint node;

  if (graph == NULL || simulation == NULL
      || ls_graph_get_memory (graph) != ls_simulation_get_memory (simulation))
    return;
  emulator = ls_simulation_get_emulator (simulation);
  node = ls_graph_locate (graph, emulator);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    pages[sw] = ls_emulator_get_origin (emulator, sw).page;
  ls_graph_pane_set_focus (self->pane, node);
  if (ls_graph_pane_shows_graph (self->pane))
    ls_graph_canvas_set_current (ls_graph_pane_get_canvas (self->pane), node, pages);
}

static void
show_state (LsSimulateView *self)
{
  LsSimulation *simulation = ls_player_get_simulation (self->player);
  GtkWidget *widget = GTK_WIDGET (self);

  if (!gtk_widget_get_mapped (widget))
    return;

  LsPlate plate = ls_project_get_plate (ls_document_get_snapshot (self->document));
  ls_value_fields_set_project (self->values, ls_document_get_snapshot (self->document),
                               ls_document_get_memory (self->document));
  ls_simulate_panel_update (self->panel, self->player, &plate);
  gtk_widget_action_set_enabled (widget, "simulate.back", ls_simulation_can_step_back (simulation));
  gtk_widget_action_set_enabled (widget, "simulate.next-timer",
                                 ls_simulation_has_timer (simulation));
  follow_in_graph (self);
  ls_serve_bar_show (self->serve_bar, self->player);
}

static gboolean
on_idle (gpointer data)
{
  LsSimulateView *self = data;

  self->show_source = 0;
  show_state (self);
  return G_SOURCE_REMOVE;
}

/* A host can change the simulation thousands of times between two redraws of the window. */
static void
on_simulation_changed (LsSimulateView *self)
{
  if (self->show_source == 0 && gtk_widget_get_mapped (GTK_WIDGET (self)))
    self->show_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, on_idle, self, NULL);
}

LsPlayer *
ls_simulate_view_get_player (LsSimulateView *self)
{
  LsMemory *memory = ls_document_get_memory (self->document);

  if (self->player == NULL && memory != NULL)
    {
      self->player = ls_player_new (memory);
      g_object_bind_property (self->pause, "active", self->player, "paused",
                              G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
      g_signal_connect_object (ls_player_get_simulation (self->player), "changed",
                               G_CALLBACK (on_simulation_changed), self, G_CONNECT_SWAPPED);
      ls_simulate_log_set_player (self->log, self->player);
    }
  else if (memory != NULL
           && memory != ls_simulation_get_memory (ls_player_get_simulation (self->player)))
    ls_simulation_set_memory (ls_player_get_simulation (self->player), memory);
  return self->player;
}

/* Half of the window is not enough to show a wide panel at twice life size, or the widest at all.
 */
static void
make_room_for_panel (LsSimulateView *self)
{
  int window = gtk_widget_get_width (GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self))));
  int least, wanted;

  gtk_widget_measure (GTK_WIDGET (self->panel), GTK_ORIENTATION_HORIZONTAL, -1, &least, &wanted,
                      NULL, NULL);
  if (wanted >= window * 2 / 3)
    wanted = least;
  if (wanted != self->panel_width && wanted > window / 2 && wanted < window * 2 / 3)
    gtk_paned_set_position (self->split, wanted);
  self->panel_width = wanted;
}

/* While nobody looks or listens, an edit costs nothing here. */
static void
wake (LsSimulateView *self)
{
  gboolean is_shown = gtk_widget_get_mapped (GTK_WIDGET (self));
  gboolean is_served = self->player != NULL && ls_player_get_port (self->player) != NULL;

  if ((!is_shown && !is_served) || ls_simulate_view_get_player (self) == NULL)
    return;
  ls_player_set_watched (self->player, is_shown);
  show_state (self);
  make_room_for_panel (self);
}

static void
on_replay (LsSimulateView *self, GArray *steps)
{
  gtk_toggle_button_set_active (self->record, FALSE);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.view", "s", "simulate");
  if (ls_simulate_view_get_player (self) != NULL)
    ls_player_replay (self->player, steps);
}

static void
on_hardware_switch (LsSimulateView *self, guint sw, gboolean down, LsContact contact)
{
  if (ls_simulate_view_get_player (self) != NULL)
    ls_simulation_set_contact (ls_player_follow_hardware (self->player), sw, contact, down);
}

static void
on_node_activated (LsSimulateView *self, LsGraphCanvas *canvas)
{
  g_autoptr (GArray) steps = ls_graph_list_steps (ls_graph_canvas_get_graph (canvas),
                                                  ls_graph_canvas_get_selection (canvas).node);

  if (steps != NULL)
    on_replay (self, steps);
}

static void
on_node_selected (LsSimulateView *self, LsGraphCanvas *canvas)
{
  ls_graph_edit_select (self->document, ls_graph_canvas_get_graph (canvas),
                        ls_graph_canvas_get_selection (canvas));
}

static void
keep_recording (LsSimulateView *self)
{
  LsProject *project = ls_document_get_project (self->document);
  LsList *scenarios = ls_project_get_scenarios (project);
  g_autofree char *name = ls_list_dup_free_name (scenarios, _ ("Scenario"));
  g_autoptr (LsScenario) scenario =
      ls_simulation_stop_recording (ls_player_take_over (self->player), project, name);

  if (scenario == NULL)
    {
      ls_window_toast (GTK_WIDGET (self), _ ("Nothing was recorded"));
      return;
    }
  ls_history_begin (ls_project_get_history (project), _ ("Record Scenario"));
  ls_list_append (scenarios, scenario);
  ls_history_end (ls_project_get_history (project));
}

static void
on_record_toggled (LsSimulateView *self)
{
  gboolean records = gtk_toggle_button_get_active (self->record);

  if (self->player == NULL)
    {
      gtk_toggle_button_set_active (self->record, FALSE);
      return;
    }
  adw_button_content_set_label (
      ADW_BUTTON_CONTENT (gtk_button_get_child (GTK_BUTTON (self->record))),
      records ? _ ("Stop Recording") : _ ("Record Scenario"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "simulate.power", !records);
  if (records)
    ls_simulation_start_recording (ls_player_take_over (self->player));
  else
    keep_recording (self);
}

static void
step_back (LsSimulateView *self)
{
  ls_simulation_step_back (ls_player_take_over (self->player));
  /* Or the time-out that was just taken back would come again. */
  if (ls_simulation_has_time_out (ls_player_get_simulation (self->player)))
    ls_player_set_paused (self->player, TRUE);
}

static void
step_to_timer (LsSimulateView *self)
{
  ls_player_set_paused (self->player, TRUE);
  ls_simulation_step_to_timer (ls_player_take_over (self->player));
}

static void
restart (LsSimulateView *self)
{
  ls_simulation_restart (ls_player_take_over (self->player));
}

/* A controller needs time to start. */
static void
power_cycle (LsSimulateView *self)
{
  ls_player_set_paused (self->player, FALSE);
  ls_simulation_power_cycle (ls_player_take_over (self->player));
}

static void
toggle_pause (LsSimulateView *self)
{
  gtk_toggle_button_set_active (self->pause, !gtk_toggle_button_get_active (self->pause));
}

static void
toggle_recording (LsSimulateView *self)
{
  gtk_toggle_button_set_active (self->record, !gtk_toggle_button_get_active (self->record));
}

static void
run_scenarios (LsSimulateView *self)
{
  ls_scenario_list_run_all (self->scenarios);
}

static const struct
{
  const char *name;
  void (*run) (LsSimulateView *self);
  guint key;
  GdkModifierType modifiers;
} actions[] = {
  { "simulate.restart", restart, GDK_KEY_F5 },
  { "simulate.power", power_cycle, GDK_KEY_F5, GDK_SHIFT_MASK },
  { "simulate.pause", toggle_pause, GDK_KEY_p, GDK_CONTROL_MASK },
  { "simulate.back", step_back, GDK_KEY_Left, GDK_ALT_MASK },
  { "simulate.next-timer", step_to_timer, GDK_KEY_Right, GDK_ALT_MASK },
  { "simulate.record", toggle_recording, GDK_KEY_r, GDK_CONTROL_MASK },
  { "simulate.run-scenarios", run_scenarios, GDK_KEY_r, GDK_CONTROL_MASK | GDK_SHIFT_MASK },
};

static void
on_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  LsSimulateView *self = LS_SIMULATE_VIEW (widget);

  for (guint i = 0; i < G_N_ELEMENTS (actions) && self->player != NULL; i++)
    if (g_str_equal (actions[i].name, name))
      actions[i].run (self);
}

void
ls_simulate_view_attach (LsWindow *window)
{
  LsSimulateView *self = g_object_new (LS_TYPE_SIMULATE_VIEW, NULL);
  LsDocument *document = ls_window_get_document (window);

  self->document = g_object_ref (document);
  ls_graph_pane_set_document (self->pane, document);
  ls_scenario_list_set_document (self->scenarios, document);
  g_signal_connect_object (document, "compiled", G_CALLBACK (wake), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "replay", G_CALLBACK (on_replay), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "hardware-switch", G_CALLBACK (on_hardware_switch), self,
                           G_CONNECT_SWAPPED);
  ls_window_add_view (window, "simulate", _ ("Simulate"), GTK_WIDGET (self));
}

static void
ls_simulate_view_map (GtkWidget *widget)
{
  LsSimulateView *self = LS_SIMULATE_VIEW (widget);

  GTK_WIDGET_CLASS (ls_simulate_view_parent_class)->map (widget);
  wake (self);
  if (ls_simulate_panel_get_switch (self->panel, 0) != NULL)
    gtk_widget_grab_focus (ls_simulate_panel_get_switch (self->panel, 0));
}

static void
ls_simulate_view_unmap (GtkWidget *widget)
{
  LsSimulateView *self = LS_SIMULATE_VIEW (widget);

  GTK_WIDGET_CLASS (ls_simulate_view_parent_class)->unmap (widget);
  if (self->player != NULL)
    ls_player_set_watched (self->player, FALSE);
}

static void
ls_simulate_view_dispose (GObject *object)
{
  g_clear_object (&LS_SIMULATE_VIEW (object)->player);
  g_clear_handle_id (&LS_SIMULATE_VIEW (object)->show_source, g_source_remove);
  G_OBJECT_CLASS (ls_simulate_view_parent_class)->dispose (object);
  g_clear_object (&LS_SIMULATE_VIEW (object)->document);
}

static void
ls_simulate_view_class_init (LsSimulateViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_simulate_view_dispose;
  widget_class->map = ls_simulate_view_map;
  widget_class->unmap = ls_simulate_view_unmap;
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      gtk_widget_class_install_action (widget_class, actions[i].name, NULL, on_action);
      gtk_widget_class_add_binding_action (widget_class, actions[i].key, actions[i].modifiers,
                                           actions[i].name, NULL);
    }

  g_type_ensure (LS_TYPE_GRAPH_PANE);
  g_type_ensure (LS_TYPE_SCENARIO_LIST);
  g_type_ensure (LS_TYPE_SERVE_BAR);
  g_type_ensure (LS_TYPE_SIMULATE_LOG);
  g_type_ensure (LS_TYPE_SIMULATE_PANEL);
  g_type_ensure (LS_TYPE_VALUE_FIELDS);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/simulate/simulate-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, pause);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, record);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, serve_bar);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, split);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, panel);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, log);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, pane);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, scenarios);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateView, values);
  gtk_widget_class_bind_template_callback (widget_class, on_simulation_changed);
  gtk_widget_class_bind_template_callback (widget_class, follow_in_graph);
  gtk_widget_class_bind_template_callback (widget_class, on_record_toggled);
}

static void
ls_simulate_view_init (LsSimulateView *self)
{
  ls_ui_add_style ("/app/legendsmith/Legendsmith/simulate/style.css");
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_graph_pane_set_hint (self->pane, _ ("Double-click a screen to go there."));
  ls_simulate_panel_set_values (self->panel, self->values);
  ls_simulate_panel_listen_to (self->panel, GTK_WIDGET (self));
  g_signal_connect_swapped (ls_graph_pane_get_canvas (self->pane), "selected",
                            G_CALLBACK (on_node_selected), self);
  g_signal_connect_swapped (ls_graph_pane_get_canvas (self->pane), "activated",
                            G_CALLBACK (on_node_activated), self);
}
