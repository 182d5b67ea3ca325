#include "app/exchange/ls-import-result.h"

#include <glib/gi18n.h>

#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-ui.h"
#include "model/ls-finding.h"
#include "raster/ls-cap.h"

#define MAX_SHOWN_WARNINGS 100
#define MAX_COLUMNS 8

struct _LsImportResult
{
  AdwBin parent_instance;

  GtkStack *stack;
  GtkLabel *failure, *summary;
  LsPanelGrid *panel;
  GtkWidget *warnings_window;
  GtkListBox *warnings;
};

G_DEFINE_FINAL_TYPE (LsImportResult, ls_import_result, ADW_TYPE_BIN)

void
ls_import_result_show_empty (LsImportResult *self)
{
  gtk_stack_set_visible_child_name (self->stack, "empty");
}

void
ls_import_result_show_busy (LsImportResult *self)
{
  gtk_stack_set_visible_child_name (self->stack, "busy");
}

void
ls_import_result_show_error (LsImportResult *self, const GError *error)
{
  g_autofree char *message = g_utf8_make_valid (error->message, -1);

  gtk_label_set_text (self->failure, message);
  gtk_stack_set_visible_child_name (self->stack, "failed");
}

static void
show_start_screen (LsImportResult *self, LsProject *project)
{
  const LsController *controller = ls_project_get_controller (project);

  ls_panel_grid_clear (self->panel);
  ls_panel_grid_set_shape (self->panel, controller,
                           MIN (ls_project_get_columns (project), MAX_COLUMNS));
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      LsPage *page = ls_screen_get_page (ls_project_get_start (project), sw);
      LsFace face = ls_cap_get_page_face (project, page, 0);
      g_autoptr (LsCapPaintable) cap = ls_cap_paintable_new (controller);
      GtkWidget *picture = gtk_picture_new_for_paintable (GDK_PAINTABLE (cap));

      ls_cap_paintable_set_face (cap, controller, &face);
      gtk_widget_add_css_class (picture, "import-cap");
      ls_ui_set_name (picture, page != NULL ? ls_page_get_name (page) : _ ("Empty switch"));
      ls_panel_grid_append (self->panel, picture);
    }
}

static void
add_warning (LsImportResult *self, const char *text)
{
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), text);
  adw_action_row_set_icon_name (ADW_ACTION_ROW (row), "dialog-warning-symbolic");
  gtk_list_box_append (self->warnings, row);
}

static void
show_warnings (LsImportResult *self, GPtrArray *warnings)
{
  guint shown = MIN (warnings->len, MAX_SHOWN_WARNINGS), more = warnings->len - shown;
  g_autofree char *rest = g_strdup_printf (
      ngettext ("There is %u more warning.", "There are %u more warnings.", more), more);

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->warnings, 0)) != NULL;)
    gtk_list_box_remove (self->warnings, GTK_WIDGET (row));
  for (guint i = 0; i < shown; i++)
    {
      g_autofree char *line = ls_finding_to_string (warnings->pdata[i]);

      add_warning (self, line);
    }
  if (more > 0)
    add_warning (self, rest);
  gtk_widget_set_visible (self->warnings_window, shown > 0);
}

void
ls_import_result_show_project (LsImportResult *self, LsProject *project, GPtrArray *warnings)
{
  guint n_pages = ls_list_get_length (ls_project_get_pages (project));
  guint n_screens = ls_list_get_length (ls_project_get_screens (project));
  g_autoptr (GString) summary = g_string_new (NULL);

  g_string_append_printf (summary, ngettext ("%u page", "%u pages", n_pages), n_pages);
  g_string_append (summary, " · ");
  g_string_append_printf (summary, ngettext ("%u screen", "%u screens", n_screens), n_screens);
  if (warnings->len > 0)
    {
      g_string_append (summary, " · ");
      g_string_append_printf (summary, ngettext ("%u warning", "%u warnings", warnings->len),
                              warnings->len);
    }
  gtk_label_set_text (self->summary, summary->str);
  show_start_screen (self, project);
  show_warnings (self, warnings);
  gtk_stack_set_visible_child_name (self->stack, "ready");
}

static void
ls_import_result_class_init (LsImportResultClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (LS_TYPE_PANEL_GRID);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/exchange/import-result.ui");
  gtk_widget_class_bind_template_child (widget_class, LsImportResult, stack);
  gtk_widget_class_bind_template_child (widget_class, LsImportResult, failure);
  gtk_widget_class_bind_template_child (widget_class, LsImportResult, summary);
  gtk_widget_class_bind_template_child (widget_class, LsImportResult, panel);
  gtk_widget_class_bind_template_child (widget_class, LsImportResult, warnings_window);
  gtk_widget_class_bind_template_child (widget_class, LsImportResult, warnings);
}

static void
ls_import_result_init (LsImportResult *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
