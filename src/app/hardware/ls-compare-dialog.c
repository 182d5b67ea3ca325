#include "app/hardware/ls-compare-dialog.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-hardware.h"
#include "transfer/ls-read-back.h"

/* More than anybody reads, and few enough to lay out at once. */
#define MAX_ROWS 300

struct _LsCompareDialog
{
  AdwWindow parent_instance;

  LsHardware *hardware;
  LsDocument *document;
  gboolean has_started, is_running;

  GtkStack *stack;
  GtkProgressBar *progress;
  AdwStatusPage *verdict;
  GtkWidget *listing;
  AdwPreferencesGroup *differences;
};

G_DEFINE_FINAL_TYPE (LsCompareDialog, ls_compare_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  LsMemory *memory;
  GPtrArray *differences;
} Comparison;

static void
comparison_free (gpointer data)
{
  g_object_unref (((Comparison *) data)->memory);
  g_clear_pointer (&((Comparison *) data)->differences, g_ptr_array_unref);
  g_free (data);
}

static gboolean
comparison_run (LsSession *session, gpointer data, GError **error)
{
  Comparison *comparison = data;

  comparison->differences = ls_read_back_compare (session, comparison->memory, 0, error);
  return comparison->differences != NULL;
}

static void
on_row_activated (LsCompareDialog *self, GObject *row)
{
  LsPage *page = ls_list_find (ls_project_get_pages (ls_document_get_project (self->document)),
                               g_object_get_data (row, "page"));

  if (page != NULL)
    ls_document_select_page (self->document, page);
  ls_window_show_view (LS_WINDOW (gtk_window_get_transient_for (GTK_WINDOW (self))), "design");
  gtk_window_close (GTK_WINDOW (self));
}

static void
list_differences (LsCompareDialog *self, GPtrArray *differences)
{
  g_autofree char *title = g_strdup_printf (
      ngettext ("%u Difference", "%u Differences", differences->len), differences->len);
  g_autofree char *cut = g_strdup_printf (_ ("The first %d are listed."), MAX_ROWS);

  adw_preferences_group_set_title (self->differences, title);
  if (differences->len > MAX_ROWS)
    adw_preferences_group_set_description (self->differences, cut);

  for (guint i = 0; i < MIN (differences->len, MAX_ROWS); i++)
    {
      const LsDifference *difference = differences->pdata[i];
      g_autofree char *subject = ls_read_back_dup_subject (difference);
      g_autofree char *markup = g_markup_escape_text (subject, -1);
      GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", markup, "subtitle",
                                     ls_read_back_describe_difference (difference), "activatable",
                                     difference->page != NULL, NULL);

      g_object_set_data_full (G_OBJECT (row), "page", g_strdup (difference->page), g_free);
      g_signal_connect_object (row, "activated", G_CALLBACK (on_row_activated), self,
                               G_CONNECT_SWAPPED);
      adw_preferences_group_add (self->differences, row);
    }
  gtk_stack_set_visible_child (self->stack, self->listing);
}

static void
show_verdict (LsCompareDialog *self, const char *icon_name, const char *title, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  g_object_set (self->verdict, "icon-name", icon_name, "title", title, "description", markup, NULL);
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->verdict));
}

static void
on_done (gpointer owner, gpointer data, const GError *error)
{
  LsCompareDialog *self = owner;
  Comparison *comparison = data;

  self->is_running = FALSE;
  if (error != NULL)
    show_verdict (self, "dialog-error-symbolic", _ ("Could Not Compare"), error->message);
  else if (comparison->differences->len == 0)
    show_verdict (self, "object-select-symbolic", _ ("No Differences"),
                  ls_read_back_describe_match (comparison->memory));
  else
    list_differences (self, comparison->differences);
}

static void
start (LsCompareDialog *self)
{
  if (self->has_started || !ls_document_is_compiled (self->document)
      || ls_hardware_is_busy (self->hardware))
    return;

  Comparison *comparison = g_new0 (Comparison, 1);
  comparison->memory = g_object_ref (ls_document_get_memory (self->document));
  self->has_started = self->is_running = TRUE;
  ls_hardware_run (self->hardware, &(LsHardwareJob){ ls_memory_get_controller (comparison->memory),
                                                     comparison->memory, comparison_run, on_done,
                                                     self, comparison, comparison_free });
}

static void
on_progress (LsCompareDialog *self, const LsProgress *progress)
{
  g_autofree char *text = ls_hardware_describe_progress (progress);

  gtk_progress_bar_set_text (self->progress, text);
  ls_hardware_show_progress (progress, self->progress);
}

static gboolean
ls_compare_dialog_close_request (GtkWindow *window)
{
  if (LS_COMPARE_DIALOG (window)->is_running)
    ls_hardware_cancel (LS_COMPARE_DIALOG (window)->hardware);
  return GTK_WINDOW_CLASS (ls_compare_dialog_parent_class)->close_request (window);
}

static void
ls_compare_dialog_finalize (GObject *object)
{
  g_object_unref (LS_COMPARE_DIALOG (object)->hardware);
  g_object_unref (LS_COMPARE_DIALOG (object)->document);
  G_OBJECT_CLASS (ls_compare_dialog_parent_class)->finalize (object);
}

static void
ls_compare_dialog_class_init (LsCompareDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_compare_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = ls_compare_dialog_close_request;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/compare-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsCompareDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, LsCompareDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, LsCompareDialog, verdict);
  gtk_widget_class_bind_template_child (widget_class, LsCompareDialog, listing);
  gtk_widget_class_bind_template_child (widget_class, LsCompareDialog, differences);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ls_compare_dialog_init (LsCompareDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ls_compare_dialog_present (LsWindow *window)
{
  LsCompareDialog *self = g_object_new (LS_TYPE_COMPARE_DIALOG, "transient-for", window, NULL);

  self->hardware = g_object_ref (ls_hardware_for_window (window));
  self->document = g_object_ref (ls_window_get_document (window));
  g_signal_connect_object (self->hardware, "progress", G_CALLBACK (on_progress), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "compiled", G_CALLBACK (start), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (self));
  start (self);
}
