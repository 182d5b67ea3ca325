#include "app/settings/ls-setting-row.h"

#include <glib/gi18n.h>

#include "app/shell/ls-ui.h"
#include "base/ls-color.h"
#include "model/ls-lamps.h"

struct _LsSettingRow
{
  AdwActionRow parent_instance;

  LsDocument *document;
  const LsController *controller;
  const LsSettingSpec *spec;
  GtkWidget *control;
  GArray *colors; /* of LsColor: what a choice of colours lists */
  LsLamps lamps;
  gboolean refreshing;
};

G_DEFINE_FINAL_TYPE (LsSettingRow, ls_setting_row, ADW_TYPE_ACTION_ROW)

void
ls_setting_row_ignore_wheel (GtkSpinButton *button)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (button));

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
    }
}

static LsSettings *
get_settings (LsSettingRow *self)
{
  return ls_project_get_settings (ls_document_get_project (self->document));
}

/* The controller's colours that the panel's lamps can show. */
static void
list_colors (LsSettingRow *self)
{
  GListModel *labels = gtk_drop_down_get_model (GTK_DROP_DOWN (self->control));
  LsLamps lamps = ls_lamps_get (ls_document_get_project (self->document));

  if (self->colors->len > 0 && lamps == self->lamps)
    return;
  self->lamps = lamps;
  g_array_set_size (self->colors, 0);
  gtk_string_list_splice (GTK_STRING_LIST (labels), 0, g_list_model_get_n_items (labels), NULL);
  for (const LsColor *color = self->controller->colors;
       color < self->controller->colors + self->controller->n_colors; color++)
    if (ls_lamps_show (lamps, *color) == *color)
      {
        g_array_append_val (self->colors, *color);
        gtk_string_list_take (GTK_STRING_LIST (labels), ls_color_dup_name (*color));
      }
}

/* Of what is seen where @value is stored. */
static guint
find_color (LsSettingRow *self, LsColor value)
{
  LsColor seen = ls_lamps_show (
      self->lamps, self->controller->colors[ls_controller_find_color (self->controller, value)]);
  guint index = 0;

  while (index + 1 < self->colors->len && g_array_index (self->colors, LsColor, index) != seen)
    index++;
  return index;
}

static int
read_control (LsSettingRow *self)
{
  if (self->spec->type == LS_SETTING_FLAG)
    return gtk_switch_get_active (GTK_SWITCH (self->control));
  if (self->spec->type == LS_SETTING_NUMBER)
    return gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (self->control));

  guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->control));
  return self->spec->type == LS_SETTING_CHOICE ? self->spec->choices[index].value
                                               : (int) g_array_index (self->colors, LsColor, index);
}

static void
on_control_changed (LsSettingRow *self)
{
  LsHistory *history = ls_document_get_history (self->document);
  int value;

  if (self->refreshing)
    return;
  value = read_control (self);
  if (value == ls_settings_get (get_settings (self), self->spec))
    return;
  if (self->spec->type == LS_SETTING_NUMBER)
    ls_history_begin_merging (history, _ ("Change Setting"), self->spec);
  else
    ls_history_begin (history, _ ("Change Setting"));
  if (value == self->spec->fallback)
    ls_settings_unset (get_settings (self), self->spec->key);
  else
    ls_settings_set (get_settings (self), self->spec, value);
  ls_history_end (history);
}

static guint
find_choice (const LsSettingSpec *spec, int value)
{
  for (guint i = 0; spec->choices[i].id != NULL; i++)
    if (spec->choices[i].value == value)
      return i;
  return 0;
}

static void
refresh (LsSettingRow *self)
{
  int value = ls_settings_get (get_settings (self), self->spec);

  self->refreshing = TRUE;
  if (self->spec->type == LS_SETTING_FLAG)
    gtk_switch_set_active (GTK_SWITCH (self->control), value != 0);
  else if (self->spec->type == LS_SETTING_NUMBER)
    gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->control), value);
  else if (self->spec->type == LS_SETTING_CHOICE)
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->control), find_choice (self->spec, value));
  else
    {
      list_colors (self);
      gtk_drop_down_set_selected (GTK_DROP_DOWN (self->control), find_color (self, value));
    }
  self->refreshing = FALSE;
}

static GtkWidget *
make_drop_down (LsSettingRow *self)
{
  GtkStringList *labels = gtk_string_list_new (NULL);

  if (self->spec->type == LS_SETTING_CHOICE)
    for (const LsSettingChoice *choice = self->spec->choices; choice->id != NULL; choice++)
      gtk_string_list_append (labels, _ (choice->label));
  return gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
}

static GtkWidget *
make_spin_button (const LsSettingSpec *spec)
{
  GtkWidget *button = gtk_spin_button_new_with_range (spec->minimum, spec->maximum, spec->step);

  gtk_spin_button_set_snap_to_ticks (GTK_SPIN_BUTTON (button), TRUE);
  gtk_editable_set_width_chars (GTK_EDITABLE (button), 7);
  gtk_editable_set_max_width_chars (GTK_EDITABLE (button), 7);
  ls_setting_row_ignore_wheel (GTK_SPIN_BUTTON (button));
  return button;
}

GtkWidget *
ls_setting_row_new (LsDocument *document, const LsSettingSpec *spec)
{
  LsSettingRow *self = g_object_new (LS_TYPE_SETTING_ROW, "use-markup", FALSE, NULL);
  g_autofree char *title = spec->unit != NULL
                               ? g_strdup_printf ("%s (%s)", _ (spec->label), _ (spec->unit))
                               : g_strdup (_ (spec->label));
  const char *signal = "notify::selected";

  self->document = g_object_ref (document);
  self->controller = ls_document_get_controller (document);
  self->spec = spec;
  if (spec->type == LS_SETTING_FLAG)
    {
      self->control = gtk_switch_new ();
      signal = "notify::active";
    }
  else if (spec->type == LS_SETTING_NUMBER)
    {
      self->control = make_spin_button (spec);
      signal = "value-changed";
    }
  else
    self->control = make_drop_down (self);

  gtk_widget_set_name (self->control, spec->key);
  gtk_widget_set_valign (self->control, GTK_ALIGN_CENTER);
  ls_ui_set_name (self->control, title);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), title);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), spec->hint != NULL ? _ (spec->hint) : "");
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), self->control);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (self), self->control);

  refresh (self);
  g_signal_connect_object (self->control, signal, G_CALLBACK (on_control_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
ls_setting_row_finalize (GObject *object)
{
  g_clear_object (&LS_SETTING_ROW (object)->document);
  g_array_unref (LS_SETTING_ROW (object)->colors);
  G_OBJECT_CLASS (ls_setting_row_parent_class)->finalize (object);
}

static void
ls_setting_row_class_init (LsSettingRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_setting_row_finalize;
}

static void
ls_setting_row_init (LsSettingRow *self)
{
  self->colors = g_array_new (FALSE, FALSE, sizeof (LsColor));
  /* Tab goes straight to the control. */
  gtk_widget_set_focusable (GTK_WIDGET (self), FALSE);
}
