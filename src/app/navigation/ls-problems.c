#include "app/navigation/ls-problems.h"

#include <glib/gi18n.h>

#include "app/navigation/ls-checker.h"
#include "app/navigation/ls-cure-bar.h"
#include "app/navigation/ls-hosting-button.h"
#include "app/shell/ls-ui.h"

/* A fresh import can have a thousand unreachable pages, and a row is many widgets. */
#define MAX_ROWS 100

struct _LsProblems
{
  AdwBin parent_instance;

  GtkMenuButton *button;
  GtkImage *icon;
  GtkLabel *summary;
  GtkPopover *popover;
  GtkListBox *list;
  GtkLabel *more;

  LsDocument *document;
  GPtrArray *findings;
};

static const struct
{
  const char *icon, *style;
} looks[] = {
  [LS_SEVERITY_NOTE] = { "dialog-information-symbolic", "accent" },
  [LS_SEVERITY_WARNING] = { "dialog-warning-symbolic", "warning" },
  [LS_SEVERITY_ERROR] = { "dialog-error-symbolic", "error" },
};

G_DEFINE_FINAL_TYPE (LsProblems, ls_problems, ADW_TYPE_BIN)

static void
set_icon (GtkImage *image, const char *icon, const char *style)
{
  gtk_image_set_from_icon_name (image, icon);
  gtk_widget_set_css_classes (GTK_WIDGET (image), (const char *[]){ style, NULL });
}

static const LsFinding *
get_finding (LsProblems *self, GtkWidget *in_row)
{
  GtkWidget *row = gtk_widget_get_ancestor (in_row, GTK_TYPE_LIST_BOX_ROW);

  return g_ptr_array_index (self->findings, gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row)));
}

static void
on_replay_clicked (LsProblems *self, GtkWidget *button)
{
  gtk_popover_popdown (self->popover);
  g_signal_emit_by_name (self->document, "replay", get_finding (self, button)->steps);
}

static void
on_row_activated (LsProblems *self, GtkWidget *row)
{
  const LsFinding *finding = get_finding (self, row);
  LsProject *project = ls_document_get_project (self->document);
  LsScreen *screen = ls_list_find (ls_project_get_screens (project), finding->screen);
  LsPage *page = ls_list_find (ls_project_get_pages (project), finding->page);
  const char *view = finding->code == LS_FINDING_SETTING      ? "settings"
                     : finding->code == LS_FINDING_NOT_PROVED ? "navigation"
                                                              : "design";

  gtk_popover_popdown (self->popover);
  if (screen != NULL)
    ls_document_select_screen (self->document, screen);
  if (page != NULL)
    ls_document_select_page (self->document, page);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.view", "s", view);
}

static GtkWidget *
make_row (LsProblems *self, const LsFinding *finding)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/app/legendsmith/Legendsmith/navigation/problem-row.ui");
  GtkWidget *row = GTK_WIDGET (gtk_builder_get_object (builder, "row"));
  GObject *replay = gtk_builder_get_object (builder, "replay");
  LsScreen *screen = ls_list_find (
      ls_project_get_screens (ls_document_get_project (self->document)), finding->screen);

  if (finding->code == LS_FINDING_STATE_LOST && screen != NULL)
    gtk_box_append (GTK_BOX (gtk_builder_get_object (builder, "body")),
                    ls_cure_bar_new (self->document, screen, finding->switches));
  if (finding->wants_host)
    gtk_box_append (GTK_BOX (gtk_builder_get_object (builder, "body")),
                    ls_hosting_button_new (self->document));
  set_icon (GTK_IMAGE (gtk_builder_get_object (builder, "icon")), looks[finding->severity].icon,
            looks[finding->severity].style);
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "message")), finding->message);
  ls_ui_set_name (row, finding->message);
  gtk_widget_set_visible (GTK_WIDGET (replay), finding->steps != NULL);
  g_signal_connect_swapped (replay, "clicked", G_CALLBACK (on_replay_clicked), self);
  return g_object_ref (row);
}

static void
fill_list (LsProblems *self)
{
  guint n_rows = MIN (self->findings->len, MAX_ROWS), rest = self->findings->len - n_rows;
  g_autofree char *more =
      g_strdup_printf (ngettext ("%u more is not listed", "%u more are not listed", rest), rest);
  GtkListBoxRow *old;

  while ((old = gtk_list_box_get_row_at_index (self->list, 0)) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (old));
  for (guint i = 0; i < n_rows; i++)
    {
      g_autoptr (GtkWidget) row = make_row (self, g_ptr_array_index (self->findings, i));

      gtk_list_box_append (self->list, row);
    }
  gtk_label_set_text (self->more, more);
  gtk_widget_set_visible (GTK_WIDGET (self->more), rest > 0);
}

static char *
format_count (LsSeverity severity, guint count)
{
  if (severity == LS_SEVERITY_ERROR)
    return g_strdup_printf (ngettext ("%u error", "%u errors", count), count);
  if (severity == LS_SEVERITY_WARNING)
    return g_strdup_printf (ngettext ("%u warning", "%u warnings", count), count);
  return g_strdup_printf (ngettext ("%u note", "%u notes", count), count);
}

static void
on_checked (LsProblems *self, LsChecker *checker)
{
  g_autoptr (GString) summary = g_string_new (NULL);

  g_ptr_array_unref (self->findings);
  self->findings = g_ptr_array_ref (ls_checker_get_findings (checker));

  for (int severity = LS_SEVERITY_ERROR; severity >= LS_SEVERITY_NOTE; severity--)
    {
      guint count = ls_findings_count (self->findings, severity);
      g_autofree char *text = format_count (severity, count);

      if (count == 0)
        continue;
      if (summary->len == 0)
        set_icon (self->icon, looks[severity].icon, looks[severity].style);
      g_string_append_printf (summary, "%s%s", summary->len > 0 ? ", " : "", text);
    }
  if (summary->len == 0)
    {
      set_icon (self->icon, "emblem-ok-symbolic", "success");
      g_string_append (summary, _ ("No problems"));
    }
  gtk_label_set_text (self->summary, summary->str);
  ls_ui_set_name (self->button, summary->str);
  if (gtk_widget_get_visible (GTK_WIDGET (self->popover)))
    fill_list (self);
}

static gboolean
on_shortcut (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  gtk_menu_button_popup (LS_PROBLEMS (widget)->button);
  return TRUE;
}

GtkWidget *
ls_problems_new (LsDocument *document)
{
  LsProblems *self = g_object_new (LS_TYPE_PROBLEMS, NULL);
  LsChecker *checker = ls_checker_for_document (document);

  self->document = g_object_ref (document);
  g_signal_connect_object (checker, "checked", G_CALLBACK (on_checked), self, G_CONNECT_SWAPPED);
  if (ls_checker_get_findings (checker) != NULL)
    on_checked (self, checker);
  return GTK_WIDGET (self);
}

static void
ls_problems_finalize (GObject *object)
{
  LsProblems *self = LS_PROBLEMS (object);

  g_clear_object (&self->document);
  g_ptr_array_unref (self->findings);
  G_OBJECT_CLASS (ls_problems_parent_class)->finalize (object);
}

static void
ls_problems_class_init (LsProblemsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_problems_finalize;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/navigation/problems.ui");
  gtk_widget_class_bind_template_child (widget_class, LsProblems, button);
  gtk_widget_class_bind_template_child (widget_class, LsProblems, icon);
  gtk_widget_class_bind_template_child (widget_class, LsProblems, summary);
  gtk_widget_class_bind_template_child (widget_class, LsProblems, popover);
  gtk_widget_class_bind_template_child (widget_class, LsProblems, list);
  gtk_widget_class_bind_template_child (widget_class, LsProblems, more);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
}

static void
ls_problems_init (LsProblems *self)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  self->findings = ls_findings_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_ui_fill_on_opening (self->button, G_CALLBACK (fill_list), self);
  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (shortcuts),
                                     GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_m, GDK_CONTROL_MASK | GDK_SHIFT_MASK),
                        gtk_callback_action_new (on_shortcut, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
}
