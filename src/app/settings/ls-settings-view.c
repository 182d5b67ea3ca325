/* The Settings view: the panel, and whatever the controller's table lists. */
#include <glib/gi18n.h>

#include "app/settings/ls-convert-dialog.h"
#include "app/settings/ls-report-row.h"
#include "app/settings/ls-setting-row.h"
#include "edit/ls-convert.h"

#define LS_TYPE_SETTINGS_VIEW (ls_settings_view_get_type ())
G_DECLARE_FINAL_TYPE (LsSettingsView, ls_settings_view, LS, SETTINGS_VIEW, AdwBin)

struct _LsSettingsView
{
  AdwBin parent_instance;

  LsDocument *document;
  gboolean refreshing;

  /* What the groups below the panel's were made for. */
  const LsController *controller;
  GPtrArray *groups;
  AdwPreferencesGroup *reports;
  guint n_report_rows;

  AdwPreferencesPage *page;
  AdwActionRow *controller_row;
  AdwActionRow *hosted_row;
  GtkSwitch *hosted;
  GtkWidget *switches_row;
  GtkSpinButton *switches;
  AdwActionRow *columns_row;
  GtkSpinButton *columns;
  GtkWidget *flag_bar;
  GtkBox *flag_bytes;
};

G_DEFINE_FINAL_TYPE (LsSettingsView, ls_settings_view, ADW_TYPE_BIN)

void ls_settings_attach (LsWindow *window);

static void
on_shape_changed (LsSettingsView *self, GtkSpinButton *button)
{
  if (self->refreshing)
    return;

  LsProject *project = ls_document_get_project (self->document);
  guint value = gtk_spin_button_get_value_as_int (button);

  ls_history_begin_merging (ls_project_get_history (project), _ ("Resize Panel"), button);
  (button == self->switches ? ls_project_set_switches : ls_project_set_columns) (project, value);
  ls_history_end (ls_project_get_history (project));
}

static void
on_hosted_changed (LsSettingsView *self)
{
  if (!self->refreshing)
    ls_convert_set_hosted (ls_document_get_project (self->document),
                           gtk_switch_get_active (self->hosted));
}

static AdwPreferencesGroup *
add_group (LsSettingsView *self, const char *title)
{
  g_autofree char *markup = g_markup_escape_text (title, -1);
  AdwPreferencesGroup *group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", markup, NULL);

  adw_preferences_page_add (self->page, group);
  return group;
}

static void
rebuild_groups (LsSettingsView *self, const LsController *controller)
{
  AdwPreferencesGroup *group = NULL;

  self->controller = controller;
  for (guint i = 0; i < self->groups->len; i++)
    adw_preferences_page_remove (self->page, self->groups->pdata[i]);
  g_ptr_array_set_size (self->groups, 0);

  for (guint i = 0; i < controller->n_settings; i++)
    {
      const LsSettingSpec *spec = &controller->settings[i];

      if (i == 0 || !g_str_equal (spec->group, spec[-1].group))
        {
          group = add_group (self, _ (spec->group));
          g_ptr_array_add (self->groups, group);
        }
      adw_preferences_group_add (group, ls_setting_row_new (self->document, spec));
    }
}

/* A file can hold strings that its controller cannot send, and then they must be within reach. */
static gboolean
needs_report_rows (LsProject *project)
{
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
      {
        g_autoptr (GBytes) report =
            ls_settings_dup_report (ls_project_get_settings (project), sw, kind);

        if (report != NULL)
          return TRUE;
      }
  return (ls_project_get_controller (project)->can & LS_CAN_REPORT_STRINGS) != 0;
}

static void
rebuild_reports (LsSettingsView *self, guint n_rows)
{
  if (self->reports != NULL)
    adw_preferences_page_remove (self->page, g_steal_pointer (&self->reports));
  self->n_report_rows = n_rows;
  if (n_rows == 0)
    return;

  self->reports = add_group (self, _ ("Strings for Each Switch"));
  adw_preferences_group_set_description (
      self->reports, _ ("Sent to the host whichever page the switch shows. Type hex bytes, text in "
                        "quotes, or both: \"PLAY\" 0D"));
  for (guint sw = 0; sw < n_rows; sw++)
    adw_preferences_group_add (self->reports, ls_report_row_new (self->document, sw));
}

static GtkWidget *
make_flag_label (const LsFlagByte *byte)
{
  char bits[] = "0000 0000";

  for (int bit = 0; bit < 8; bit++)
    bits[bit + bit / 4] = byte->value << bit & 0x80 ? '1' : '0';

  g_autofree char *markup =
      g_markup_printf_escaped ("%s  <tt><b>%02X</b>  <span alpha=\"60%%\">%s</span></tt>",
                               _ (byte->label), byte->value, bits);
  return g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "name", byte->label,
                       NULL);
}

static void
refresh_flag_bytes (LsSettingsView *self, LsProject *project)
{
  g_autoptr (GArray) bytes = self->controller->list_flag_bytes != NULL
                                 ? self->controller->list_flag_bytes (project)
                                 : NULL;

  for (GtkWidget *old; (old = gtk_widget_get_first_child (GTK_WIDGET (self->flag_bytes))) != NULL;)
    gtk_box_remove (self->flag_bytes, old);
  for (guint i = 0; bytes != NULL && i < bytes->len; i++)
    gtk_box_append (self->flag_bytes, make_flag_label (&g_array_index (bytes, LsFlagByte, i)));
  gtk_widget_set_visible (self->flag_bar, bytes != NULL);
}

static void
refresh_hosted (LsSettingsView *self, LsProject *project)
{
  g_autofree char *explanation =
      self->controller->needs_host
          ? g_strdup_printf (_ ("The %s only shows pictures and reports presses, so a computer "
                                "always runs the actions and timers."),
                             self->controller->name)
          : g_strdup (
              _ ("A hosted project has time-outs, animation and hold on every switch, and "
                 "remembers for free. The panel then works only while a computer runs it."));

  adw_action_row_set_subtitle (self->hosted_row, explanation);
  gtk_switch_set_active (self->hosted, ls_project_is_hosted (project));
  gtk_widget_set_sensitive (GTK_WIDGET (self->hosted), !self->controller->needs_host);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (self->hosted_row),
                                    !self->controller->needs_host);
}

static void
refresh_panel (LsSettingsView *self, LsProject *project)
{
  const LsController *controller = self->controller;
  guint n_switches = ls_project_get_switches (project);
  guint columns = ls_project_get_columns (project);
  guint rows = (n_switches + columns - 1) / columns;
  g_autofree char *shape = g_strdup_printf (ngettext ("%u row", "%u rows", rows), rows);

  adw_action_row_set_subtitle (self->controller_row, controller->name);
  adw_action_row_set_subtitle (self->columns_row, shape);
  gtk_widget_set_visible (GTK_WIDGET (self->columns_row), !ls_project_has_plate (project));
  gtk_widget_set_sensitive (self->switches_row,
                            controller->min_switches < controller->max_switches);
  gtk_spin_button_set_range (self->switches, controller->min_switches, controller->max_switches);
  gtk_spin_button_set_value (self->switches, n_switches);
  gtk_spin_button_set_range (self->columns, 1, n_switches);
  gtk_spin_button_set_value (self->columns, columns);
}

/* Out of sight it does nothing, so that it adds nothing to the launch or to a brush stroke. */
static void
refresh (LsSettingsView *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  LsProject *project = ls_document_get_project (self->document);
  const LsController *controller = ls_project_get_controller (project);
  guint n_report_rows = needs_report_rows (project) ? ls_project_get_switches (project) : 0;
  gboolean is_new = controller != self->controller;

  self->refreshing = TRUE;
  if (is_new)
    rebuild_groups (self, controller);
  if (is_new || n_report_rows != self->n_report_rows)
    rebuild_reports (self, n_report_rows);
  refresh_panel (self, project);
  refresh_hosted (self, project);
  refresh_flag_bytes (self, project);
  self->refreshing = FALSE;
}

static void
ls_settings_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ls_settings_view_parent_class)->map (widget);
  refresh (LS_SETTINGS_VIEW (widget));
}

static void
ls_settings_view_finalize (GObject *object)
{
  LsSettingsView *self = LS_SETTINGS_VIEW (object);

  g_clear_object (&self->document);
  g_ptr_array_unref (self->groups);
  G_OBJECT_CLASS (ls_settings_view_parent_class)->finalize (object);
}

static void
ls_settings_view_class_init (LsSettingsViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_settings_view_finalize;
  widget_class->map = ls_settings_view_map;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/settings/settings-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, page);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, controller_row);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, hosted_row);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, hosted);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, switches_row);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, switches);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, columns_row);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, columns);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, flag_bar);
  gtk_widget_class_bind_template_child (widget_class, LsSettingsView, flag_bytes);
  gtk_widget_class_bind_template_callback (widget_class, on_hosted_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_shape_changed);
}

static void
ls_settings_view_init (LsSettingsView *self)
{
  self->groups = g_ptr_array_new ();
  self->refreshing = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_setting_row_ignore_wheel (self->switches);
  ls_setting_row_ignore_wheel (self->columns);
}

static void
on_change_controller (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_convert_dialog_present (window);
}

void
ls_settings_attach (LsWindow *window)
{
  static const GActionEntry actions[] = { { "change-controller", on_change_controller } };
  LsSettingsView *self = g_object_new (LS_TYPE_SETTINGS_VIEW, NULL);

  self->document = g_object_ref (ls_window_get_document (window));
  g_signal_connect_object (self->document, "changed", G_CALLBACK (refresh), self,
                           G_CONNECT_SWAPPED);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  ls_window_add_menu_item (window, LS_MENU_PROJECT, _ ("Change C_ontroller…"),
                           "win.change-controller");
  ls_window_add_view (window, "settings", _ ("Settings"), GTK_WIDGET (self));
}
