#include "app/hardware/ls-run-events.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-run-entry.h"
#include "app/shell/ls-tail.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"

/* A row is cut short after so many; its tooltip has the rest. */
#define MAX_LINES 3

struct _LsRunEvents
{
  AdwBin parent_instance;

  GListStore *entries;

  GtkToggleButton *json;
  GtkScrolledWindow *scroller;
  GtkListView *list;
};

G_DEFINE_FINAL_TYPE (LsRunEvents, ls_run_events, ADW_TYPE_BIN)

static void
on_setup_row (LsRunEvents *self, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "yalign", 0.0, "css-classes",
                                (const char *[]){ "dim-label", "numeric", NULL }, NULL));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                                "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", MAX_LINES, "ellipsize",
                                PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL));
  gtk_list_item_set_child (item, box);
  gtk_list_item_set_activatable (item, FALSE);
}

static void
on_bind_row (LsRunEvents *self, GtkListItem *item)
{
  LsRunEntry *entry = gtk_list_item_get_item (item);
  GtkWidget *clock = gtk_widget_get_first_child (gtk_list_item_get_child (item));
  GtkWidget *label = gtk_widget_get_next_sibling (clock);
  gboolean is_json = gtk_toggle_button_get_active (self->json);
  const char *text = is_json ? ls_run_entry_get_line (entry) : ls_run_entry_get_words (entry);
  g_autofree char *time = ls_run_entry_dup_time (entry);

  gtk_label_set_text (GTK_LABEL (clock), time);
  gtk_widget_set_visible (clock, !is_json);
  gtk_label_set_text (GTK_LABEL (label), text);
  gtk_widget_set_tooltip_text (label, text);
  ls_ui_set_name (gtk_widget_get_parent (gtk_list_item_get_child (item)), text);
  gtk_widget_set_css_classes (label, (const char *[]){ is_json ? "monospace"
                                                       : ls_run_entry_is_trouble (entry) ? "error"
                                                                                         : NULL,
                                                       NULL });
}

static gboolean
has_line (gpointer entry, gpointer unused)
{
  return ls_run_entry_get_line (entry) != NULL;
}

/* The list has a model only while it shows, so that events cost it nothing otherwise. */
static void
fill (LsRunEvents *self)
{
  g_autoptr (GtkNoSelection) selection = NULL;

  gtk_list_view_set_model (self->list, NULL);
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  GListModel *model = G_LIST_MODEL (g_object_ref (self->entries));
  if (gtk_toggle_button_get_active (self->json))
    model = G_LIST_MODEL (gtk_filter_list_model_new (
        model, GTK_FILTER (gtk_custom_filter_new (has_line, NULL, NULL))));
  selection = gtk_no_selection_new (model);
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (selection));
  ls_tail_resume (self->scroller);
}

static void
on_copy (LsRunEvents *self)
{
  GListModel *model = G_LIST_MODEL (gtk_list_view_get_model (self->list));
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (model); i++)
    {
      g_autoptr (LsRunEntry) entry = g_list_model_get_item (model, i);
      g_autofree char *time = ls_run_entry_dup_time (entry);

      if (gtk_toggle_button_get_active (self->json))
        g_string_append_printf (text, "%s\n", ls_run_entry_get_line (entry));
      else
        g_string_append_printf (text, "%s %s\n", time, ls_run_entry_get_words (entry));
    }
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text->str);
  ls_window_toast (GTK_WIDGET (self), _ ("Events copied"));
}

static void
on_clear (LsRunEvents *self)
{
  g_list_store_remove_all (self->entries);
}

void
ls_run_events_set_entries (LsRunEvents *self, GListStore *entries)
{
  g_set_object (&self->entries, entries);
}

static void
ls_run_events_finalize (GObject *object)
{
  g_clear_object (&LS_RUN_EVENTS (object)->entries);
  G_OBJECT_CLASS (ls_run_events_parent_class)->finalize (object);
}

static void
ls_run_events_class_init (LsRunEventsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_run_events_finalize;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/run-events.ui");
  gtk_widget_class_bind_template_child (widget_class, LsRunEvents, json);
  gtk_widget_class_bind_template_child (widget_class, LsRunEvents, scroller);
  gtk_widget_class_bind_template_child (widget_class, LsRunEvents, list);
  gtk_widget_class_bind_template_callback (widget_class, fill);
  gtk_widget_class_bind_template_callback (widget_class, on_copy);
  gtk_widget_class_bind_template_callback (widget_class, on_clear);
  gtk_widget_class_bind_template_callback (widget_class, on_setup_row);
  gtk_widget_class_bind_template_callback (widget_class, on_bind_row);
}

static void
ls_run_events_init (LsRunEvents *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_tail_attach (self->scroller);
  g_signal_connect_after (self, "map", G_CALLBACK (fill), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (fill), NULL);
}
