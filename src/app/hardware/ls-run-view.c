#include "app/hardware/ls-run-view.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-hardware.h"
#include "app/hardware/ls-run-events.h"
#include "app/hardware/ls-run-mirror.h"
#include "app/hardware/ls-run-mode.h"
#include "app/hardware/ls-virtual-switches.h"
#include "app/shell/ls-ui.h"
#include "app/simulate/ls-value-fields.h"

#define AWAY_OPACITY 0.35
#define LONGEST_SCREEN_NAME 28

struct _LsRunView
{
  AdwBin parent_instance;

  LsWindow *window;
  LsHardware *hardware;
  LsRunMode *mode;
  GSimpleAction *action;
  GtkWidget *tab; /* in the status bar */
  LsValues *sent; /* what the fields had set when this run was last told */

  GtkButton *start_stop;
  GtkLabel *run_state;
  GtkLabel *place;
  GtkWidget *screen_box;
  GtkDropDown *run_screens;
  GtkWidget *notice_bar;
  GtkLabel *notice;
  GtkWidget *download_and_run;
  GtkWidget *run_anyway;
  GtkStack *panels;
  LsRunMirror *mirror;
  LsVirtualSwitches *switches;
  LsValueFields *values;
  LsRunEvents *events;
};

G_DEFINE_FINAL_TYPE (LsRunView, ls_run_view, ADW_TYPE_BIN)

static gboolean
takes_orders (LsRunView *self)
{
  LsRunModeState state = ls_run_mode_get_state (self->mode);

  return state == LS_RUN_MODE_RUNNING || state == LS_RUN_MODE_LOST;
}

/* Sends what has changed. A value that is no longer set goes back to its sample. */
static void
send_values (LsRunView *self)
{
  if (!takes_orders (self))
    return;

  const LsValues *set = ls_value_fields_get_values (self->values);
  const LsValues *samples = ls_value_fields_get_samples (self->values);
  g_auto (LsOrder) order = LS_ORDER_INIT;

  order.values = ls_values_new ();
  for (guint i = 0; i < ls_values_count (samples); i++)
    {
      const char *name = ls_values_get_name (samples, i), *text = ls_values_get (set, name);

      if (g_strcmp0 (text, ls_values_get (self->sent, name)) != 0)
        ls_values_set (order.values, name, text != NULL ? text : ls_values_get_text (samples, i),
                       NULL);
    }
  ls_values_free (self->sent);
  self->sent = ls_values_copy (set);
  ls_run_mode_post (self->mode, &order);
}

static void
on_show_screen (LsRunView *self)
{
  ls_run_mode_post (self->mode,
                    &(LsOrder){ .screen = gtk_drop_down_get_selected (self->run_screens) });
}

static void
on_run_anyway (LsRunView *self)
{
  ls_run_mode_start (self->mode, LS_RUN_MODE_UNCHECKED);
}

static void
on_start_stop (LsRunView *self)
{
  g_action_activate (G_ACTION (self->action), NULL);
}

static void
show_notice (LsRunView *self)
{
  const GError *trouble = ls_run_mode_get_trouble (self->mode);
  gboolean is_outdated = ls_run_mode_is_outdated (self->mode);
  gboolean differs = g_error_matches (trouble, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH);
  g_autofree char *text = g_utf8_make_valid (
      trouble != NULL ? trouble->message
      : is_outdated   ? _ ("The project has been edited. The panel runs the earlier version.")
                      : "",
      -1);

  gtk_label_set_text (self->notice, text);
  gtk_widget_set_visible (self->notice_bar,
                          text[0] != '\0' && !ls_hardware_is_busy (self->hardware));
  gtk_widget_set_visible (
      self->download_and_run,
      trouble == NULL || differs
          || g_error_matches (trouble, LS_LINK_ERROR, LS_LINK_ERROR_HOLDS_OTHER));
  gtk_widget_set_visible (self->run_anyway, differs && !takes_orders (self));
}

static void
show_state (LsRunView *self)
{
  static const struct
  {
    const char *word, *short_word, *style;
  } states[] = {
    [LS_RUN_MODE_STOPPED] = { N_ ("Stopped"), N_ ("Stopped"), NULL },
    [LS_RUN_MODE_STARTING] = { N_ ("Starting…"), N_ ("Starting…"), NULL },
    [LS_RUN_MODE_RUNNING] = { N_ ("Running"), N_ ("Running"), "success" },
    [LS_RUN_MODE_LOST] = { N_ ("Lost, waiting for the panel"), N_ ("Panel Lost"), "error" },
  };
  LsRunModeState state = ls_run_mode_get_state (self->mode);
  gboolean is_busy = ls_hardware_is_busy (self->hardware);
  const char *word = is_busy ? _ ("The port is busy") : _ (states[state].word);
  gboolean is_outdated = state == LS_RUN_MODE_RUNNING && ls_run_mode_is_outdated (self->mode);
  GtkWidget *tab_label;

  gtk_label_set_text (self->run_state, word);
  gtk_widget_set_css_classes (GTK_WIDGET (self->run_state),
                              (const char *[]){ "heading", states[state].style, NULL });
  gtk_button_set_label (self->start_stop, state == LS_RUN_MODE_STOPPED ? _ ("Run") : _ ("Stop"));
  gtk_widget_set_sensitive (GTK_WIDGET (self->start_stop), !is_busy);

  gtk_button_set_label (GTK_BUTTON (self->tab),
                        is_outdated ? _ ("Outdated") : _ (states[state].short_word));
  tab_label = gtk_button_get_child (GTK_BUTTON (self->tab));
  gtk_widget_set_css_classes (
      tab_label, (const char *[]){ is_outdated ? "warning" : states[state].style, NULL });
  gtk_widget_set_visible (self->tab, !is_busy
                                         && (state != LS_RUN_MODE_STOPPED
                                             || ls_run_mode_get_trouble (self->mode) != NULL
                                             || gtk_widget_get_mapped (GTK_WIDGET (self))));

  g_simple_action_set_state (self->action, g_variant_new_boolean (state != LS_RUN_MODE_STOPPED));
  g_simple_action_set_enabled (self->action, !is_busy);
}

/* The virtual controller is shown itself, since it has to be pressed here. */
static void
show_panel (LsRunView *self)
{
  LsVirtualLink *link = ls_hardware_get_virtual_link (self->hardware);
  gboolean is_virtual = ls_hardware_is_virtual (self->hardware);
  gboolean is_running = ls_run_mode_get_state (self->mode) == LS_RUN_MODE_RUNNING;
  g_autofree char *port = g_utf8_make_valid (ls_hardware_get_port (self->hardware), -1);

  gtk_label_set_text (self->place,
                      is_virtual ? _ ("Virtual controller: click its switches") : port);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    ls_virtual_switches_show (self->switches, link, ls_window_get_document (self->window));
  gtk_stack_set_visible_child_name (self->panels, link != NULL ? "virtual" : "mirror");
  gtk_widget_set_opacity (GTK_WIDGET (self->mirror), is_running ? 1 : AWAY_OPACITY);
  if (!is_running)
    ls_run_mirror_mark (self->mirror, 0);
}

static void
update (LsRunView *self)
{
  if (!gtk_widget_get_realized (GTK_WIDGET (self->window)))
    return;
  show_state (self);
  show_notice (self);
  show_panel (self);
  gtk_widget_set_sensitive (self->screen_box, takes_orders (self));
  send_values (self);
}

static void
on_begun (LsRunView *self)
{
  LsProject *snapshot = ls_run_mode_get_snapshot (self->mode);
  LsMemory *memory = ls_run_mode_get_memory (self->mode);
  const LsProgram *program = ls_memory_get_program (memory);
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  for (guint i = 0; i < ls_program_count_screens (program); i++)
    gtk_string_list_append (names, ls_program_get_screen (program, i)->name);
  gtk_drop_down_set_model (self->run_screens, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->run_screens, ls_program_get_start (program));

  g_clear_pointer (&self->sent, ls_values_free);
  ls_value_fields_set_project (self->values, snapshot, memory);
  ls_run_mirror_set_project (self->mirror, snapshot);
}

static void
on_change_state (LsRunView *self, GVariant *state)
{
  if (!g_variant_get_boolean (state))
    {
      ls_run_mode_stop (self->mode, NULL);
      return;
    }
  g_action_group_activate_action (G_ACTION_GROUP (self->window), "view",
                                  g_variant_new_string ("run"));
  ls_run_mode_start (self->mode, LS_RUN_MODE_CHECKED);
}

static void
ls_run_view_finalize (GObject *object)
{
  LsRunView *self = LS_RUN_VIEW (object);

  ls_values_free (self->sent);
  g_object_unref (self->tab);
  g_object_unref (self->action);
  g_object_unref (self->mode);
  g_object_unref (self->hardware);
  G_OBJECT_CLASS (ls_run_view_parent_class)->finalize (object);
}

static void
ls_run_view_class_init (LsRunViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_run_view_finalize;
  g_type_ensure (LS_TYPE_RUN_EVENTS);
  g_type_ensure (LS_TYPE_RUN_MIRROR);
  g_type_ensure (LS_TYPE_VALUE_FIELDS);
  g_type_ensure (LS_TYPE_VIRTUAL_SWITCHES);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/hardware/run-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LsRunView, start_stop);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, run_state);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, place);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, screen_box);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, run_screens);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, notice_bar);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, notice);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, download_and_run);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, run_anyway);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, panels);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, mirror);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, switches);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, values);
  gtk_widget_class_bind_template_child (widget_class, LsRunView, events);
  gtk_widget_class_bind_template_callback (widget_class, on_start_stop);
  gtk_widget_class_bind_template_callback (widget_class, on_show_screen);
  gtk_widget_class_bind_template_callback (widget_class, on_run_anyway);
  gtk_widget_class_bind_template_callback (widget_class, send_values);
}

static void
ls_run_view_init (LsRunView *self)
{
  g_autoptr (GtkExpression) name =
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string");

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drop_down_set_expression (self->run_screens, name);
  ls_ui_shorten_choices (self->run_screens, LONGEST_SCREEN_NAME);
  self->action = g_simple_action_new_stateful ("run", NULL, g_variant_new_boolean (FALSE));
  self->tab = g_object_ref_sink (g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", "run-tab", "visible",
                                               FALSE, "has-frame", FALSE, "tooltip-text",
                                               _ ("Show the running panel and its events"), NULL));
  gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (self->tab), "win.view::run");
}

void
ls_run_view_attach (LsWindow *window)
{
  LsRunView *self = g_object_new (LS_TYPE_RUN_VIEW, NULL);

  self->window = window;
  self->hardware = g_object_ref (ls_hardware_for_window (window));
  self->mode = g_object_ref (ls_run_mode_for_window (window));
  ls_run_events_set_entries (self->events, ls_run_mode_get_entries (self->mode));
  g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (self->action));
  ls_window_add_view (window, "run", NULL, GTK_WIDGET (self));
  ls_window_add_widget (window, LS_SLOT_STATUS_END, self->tab);

  g_signal_connect_object (self->action, "change-state", G_CALLBACK (on_change_state), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->mode, "begun", G_CALLBACK (on_begun), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->mode, "news", G_CALLBACK (ls_run_mirror_show), self->mirror,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->mode, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->hardware, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (show_state), NULL);
}
