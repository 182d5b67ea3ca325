#include "app/settings/ls-report-row.h"

#include <glib/gi18n.h>

#include "app/shell/ls-ui.h"
#include "base/ls-error.h"
#include "base/ls-hex.h"

struct _LsReportRow
{
  AdwActionRow parent_instance;

  LsDocument *document;
  guint sw;
  gboolean busy; /* setting the entries from the document, or the document from an entry */

  GtkEditable *press;
  GtkEditable *release;
};

G_DEFINE_FINAL_TYPE (LsReportRow, ls_report_row, ADW_TYPE_ACTION_ROW)

static LsSettings *
get_settings (LsReportRow *self)
{
  return ls_project_get_settings (ls_document_get_project (self->document));
}

static GBytes *
parse (LsReportRow *self, GtkEditable *entry, GError **error)
{
  g_autoptr (GBytes) report = ls_hex_parse (gtk_editable_get_text (entry), error);
  guint most = ls_document_get_controller (self->document)->max_report_length;

  if (report != NULL && g_bytes_get_size (report) > most)
    {
      ls_error_set (error, LS_ERROR_INPUT,
                    ngettext ("At most %u byte fits.", "At most %u bytes fit.", most), most);
      return NULL;
    }
  return g_steal_pointer (&report);
}

static void
mark (GtkEditable *entry, const GError *error)
{
  (error != NULL ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (GTK_WIDGET (entry),
                                                                            "error");
  g_object_set (entry, "secondary-icon-name", error != NULL ? "dialog-warning-symbolic" : NULL,
                "tooltip-text", error != NULL ? error->message : NULL, NULL);
}

static void
on_changed (LsReportRow *self, GtkEditable *entry)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) report = parse (self, entry, &error);
  LsHistory *history = ls_document_get_history (self->document);

  mark (entry, error);
  if (self->busy || report == NULL)
    return;
  self->busy = TRUE;
  ls_history_begin_merging (history, _ ("Change Report String"), entry);
  ls_settings_set_report (get_settings (self), self->sw,
                          entry == self->press ? LS_REPORT_PRESS : LS_REPORT_RELEASE, report);
  ls_history_end (history);
  self->busy = FALSE;
}

/* What the user typed stays for as long as it means the same bytes. */
static void
refresh_entry (LsReportRow *self, GtkEditable *entry, LsReportKind kind)
{
  g_autoptr (GBytes) report = ls_settings_dup_report (get_settings (self), self->sw, kind);
  g_autoptr (GBytes) typed = parse (self, entry, NULL);
  g_autofree char *stored = ls_hex_format_bytes (report);
  g_autofree char *shown = typed != NULL ? ls_hex_format_bytes (typed) : NULL;

  if (g_strcmp0 (stored, shown) != 0)
    gtk_editable_set_text (entry, stored);
}

static void
refresh (LsReportRow *self)
{
  if (self->busy)
    return;
  self->busy = TRUE;
  refresh_entry (self, self->press, LS_REPORT_PRESS);
  refresh_entry (self, self->release, LS_REPORT_RELEASE);
  self->busy = FALSE;
}

GtkWidget *
ls_report_row_new (LsDocument *document, guint sw)
{
  g_autofree char *title = g_strdup_printf (_ ("Switch %u"), sw + 1);
  g_autofree char *press = g_strdup_printf (_ ("String for a press of switch %u"), sw + 1);
  g_autofree char *release = g_strdup_printf (_ ("String for a release of switch %u"), sw + 1);
  LsReportRow *self = g_object_new (LS_TYPE_REPORT_ROW, "title", title, "focusable", FALSE, NULL);

  self->document = g_object_ref (document);
  self->sw = sw;
  ls_ui_set_name (self->press, press);
  ls_ui_set_name (self->release, release);
  refresh (self);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
ls_report_row_finalize (GObject *object)
{
  g_clear_object (&LS_REPORT_ROW (object)->document);
  G_OBJECT_CLASS (ls_report_row_parent_class)->finalize (object);
}

static void
ls_report_row_class_init (LsReportRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_report_row_finalize;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/settings/report-row.ui");
  gtk_widget_class_bind_template_child (widget_class, LsReportRow, press);
  gtk_widget_class_bind_template_child (widget_class, LsReportRow, release);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
}

static void
ls_report_row_init (LsReportRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  /* Ctrl+Z is the project's. */
  gtk_editable_set_enable_undo (self->press, FALSE);
  gtk_editable_set_enable_undo (self->release, FALSE);
}
