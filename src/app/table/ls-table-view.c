/* The Keys view: the key table, with find and replace, and the way to and from a list. */
#include <glib/gi18n.h>

#include "app/exchange/ls-export-dialog.h"
#include "app/shell/ls-access.h"
#include "app/shell/ls-ui.h"
#include "app/table/ls-key-grid.h"
#include "app/table/ls-list-update.h"
#include "edit/ls-bulk.h"

#define RESOURCE(name) "/app/legendsmith/Legendsmith/table/" name

#define LS_TYPE_TABLE_VIEW (ls_table_view_get_type ())
G_DECLARE_FINAL_TYPE (LsTableView, ls_table_view, LS, TABLE_VIEW, AdwBin)

struct _LsTableView
{
  AdwBin parent_instance;

  LsDocument *document;
  LsKeyRows *rows;
  char *sought; /* what the rows were last searched for */

  GtkEditable *find, *replacement;
  GtkCheckButton *match_case, *whole_words;
  GtkWidget *replace_button, *replace_all_button;
  GtkLabel *count;
  GtkStack *stack;
  LsKeyGrid *grid;
};

G_DEFINE_FINAL_TYPE (LsTableView, ls_table_view, ADW_TYPE_BIN)

void ls_table_attach (LsWindow *window);

static guint
count_shown (LsTableView *self)
{
  return g_list_model_get_n_items (ls_key_rows_get_model (self->rows));
}

static void
show_rows (LsTableView *self)
{
  guint n_rows = ls_key_table_count (ls_key_rows_get_table (self->rows));
  gboolean is_searching = ls_key_rows_get_search (self->rows) != NULL;
  g_autofree char *count =
      is_searching ? g_strdup_printf (ngettext ("%u of %u row", "%u of %u rows", n_rows),
                                      count_shown (self), n_rows)
                   : g_strdup_printf (ngettext ("%u row", "%u rows", n_rows), n_rows);

  ls_key_grid_refresh (self->grid);
  gtk_label_set_text (self->count, count);
  gtk_stack_set_visible_child_name (self->stack, count_shown (self) > 0 ? "rows"
                                                 : n_rows > 0           ? "none-found"
                                                                        : "empty");
  gtk_widget_set_sensitive (self->replace_button, is_searching && count_shown (self) > 0);
  gtk_widget_set_sensitive (self->replace_all_button, is_searching && count_shown (self) > 0);
}

/* Editing in another view costs nothing here. */
static void
refresh (LsTableView *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  ls_key_rows_refresh (self->rows);
  show_rows (self);
}

static void
on_search (LsTableView *self)
{
  g_autofree char *words = ls_bulk_unfold_lines (gtk_editable_get_text (self->find));
  g_autoptr (GRegex) search = ls_bulk_compile_search (
      words, (gtk_check_button_get_active (self->match_case) ? LS_SEARCH_MATCH_CASE : 0)
                 | (gtk_check_button_get_active (self->whole_words) ? LS_SEARCH_WHOLE_WORDS : 0));

  g_free (self->sought);
  self->sought = g_strdup (gtk_editable_get_text (self->find));
  ls_key_rows_search (self->rows, search);
  show_rows (self);
}

/* The search waits for a pause in the typing, unless something needs its result sooner. */
static void
catch_up (LsTableView *self)
{
  if (g_strcmp0 (self->sought, gtk_editable_get_text (self->find)) != 0)
    on_search (self);
}

static void
on_find_activate (LsTableView *self)
{
  catch_up (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));
}

static void
on_stop_search (LsTableView *self)
{
  gtk_editable_set_text (self->find, "");
  on_find_activate (self);
}

static guint
replace (LsTableView *self, gboolean only_selected)
{
  g_autoptr (GPtrArray) pages = ls_key_grid_list_pages (self->grid, only_selected);
  g_autofree char *words = ls_bulk_unfold_lines (gtk_editable_get_text (self->replacement));

  return ls_bulk_replace (ls_document_get_project (self->document),
                          ls_key_rows_get_table (self->rows), pages,
                          ls_key_rows_get_search (self->rows), words);
}

/* Selects the first row from @start on whose own text is found. */
static gboolean
select_match (LsTableView *self, guint start)
{
  g_autoptr (GPtrArray) pages = ls_key_grid_list_pages (self->grid, FALSE);

  for (guint i = start; i < pages->len; i++)
    if (ls_key_table_get_leader (ls_key_rows_get_table (self->rows), pages->pdata[i])
            == pages->pdata[i]
        && g_regex_match (ls_key_rows_get_search (self->rows),
                          ls_key_table_get_text (pages->pdata[i]), 0, NULL))
      {
        ls_key_grid_select (self->grid, i);
        return TRUE;
      }
  return FALSE;
}

/* In the selected rows, and then goes on to the next match. */
static void
on_replace (LsTableView *self)
{
  g_autoptr (GtkBitset) selected = NULL;
  guint next;

  catch_up (self);
  if (!gtk_widget_get_sensitive (self->replace_button))
    return;
  selected = gtk_selection_model_get_selection (ls_key_grid_get_selection (self->grid));
  next = gtk_bitset_is_empty (selected) ? 0 : gtk_bitset_get_maximum (selected) + 1;
  replace (self, TRUE);
  if (!select_match (self, next))
    ls_window_toast (GTK_WIDGET (self), _ ("No further text has these words"));
}

static void
on_replace_all (LsTableView *self)
{
  g_autofree char *done = NULL;
  guint count;

  catch_up (self);
  count = replace (self, FALSE);
  done = g_strdup_printf (ngettext ("Replaced on %u key", "Replaced on %u keys", count), count);
  if (count > 0)
    ls_window_toast_undoable (GTK_WIDGET (self), done);
  else
    ls_window_toast (GTK_WIDGET (self), _ ("No further text has these words"));
}

static void
on_export (LsTableView *self)
{
  ls_export_dialog_present_format (LS_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))), "list");
}

static gboolean
focus_find (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  return gtk_widget_grab_focus (GTK_WIDGET (LS_TABLE_VIEW (widget)->find));
}

static gboolean
focus_replacement (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  return gtk_widget_grab_focus (GTK_WIDGET (LS_TABLE_VIEW (widget)->replacement));
}

static gboolean
ls_table_view_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (LS_TABLE_VIEW (widget)->grid))
         || focus_find (widget, NULL, NULL);
}

/* Coming from another view, the keyboard goes to the rows and not to the tools above them. */
static gboolean
ls_table_view_focus (GtkWidget *widget, GtkDirectionType direction)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  if (focus == NULL || !gtk_widget_get_mapped (focus))
    return gtk_widget_grab_focus (widget);
  return ls_access_focus_children (widget, direction);
}

static void
ls_table_view_finalize (GObject *object)
{
  g_free (LS_TABLE_VIEW (object)->sought);
  ls_key_rows_free (LS_TABLE_VIEW (object)->rows);
  g_object_unref (LS_TABLE_VIEW (object)->document);
  G_OBJECT_CLASS (ls_table_view_parent_class)->finalize (object);
}

static void
ls_table_view_class_init (LsTableViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_table_view_finalize;
  widget_class->grab_focus = ls_table_view_grab_focus;
  widget_class->focus = ls_table_view_focus;
  gtk_widget_class_add_binding (widget_class, GDK_KEY_f, GDK_CONTROL_MASK, focus_find, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_h, GDK_CONTROL_MASK, focus_replacement, NULL);

  g_type_ensure (LS_TYPE_KEY_GRID);
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE ("table-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsTableView, find);
  gtk_widget_class_bind_template_child (widget_class, LsTableView, replacement);
  gtk_widget_class_bind_template_child (widget_class, LsTableView, match_case);
  gtk_widget_class_bind_template_child (widget_class, LsTableView, whole_words);
  gtk_widget_class_bind_template_child (widget_class, LsTableView, replace_button);
  gtk_widget_class_bind_template_child (widget_class, LsTableView, replace_all_button);
  gtk_widget_class_bind_template_child (widget_class, LsTableView, count);
  gtk_widget_class_bind_template_child (widget_class, LsTableView, stack);
  gtk_widget_class_bind_template_child (widget_class, LsTableView, grid);
  gtk_widget_class_bind_template_callback (widget_class, on_search);
  gtk_widget_class_bind_template_callback (widget_class, catch_up);
  gtk_widget_class_bind_template_callback (widget_class, on_find_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_stop_search);
  gtk_widget_class_bind_template_callback (widget_class, on_replace);
  gtk_widget_class_bind_template_callback (widget_class, on_replace_all);
  gtk_widget_class_bind_template_callback (widget_class, on_export);
}

static void
ls_table_view_init (LsTableView *self)
{
  ls_ui_add_style (RESOURCE ("style.css"));
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
on_update (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ls_list_update_choose (window);
}

void
ls_table_attach (LsWindow *window)
{
  static const GActionEntry actions[] = { { "update-from-list", on_update } };
  LsTableView *self = g_object_new (LS_TYPE_TABLE_VIEW, NULL);

  self->document = g_object_ref (ls_window_get_document (window));
  self->rows = ls_key_rows_new (ls_document_get_project (self->document));
  ls_key_grid_set_rows (self->grid, self->document, self->rows);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (refresh), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);

  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  ls_window_add_menu_item (window, LS_MENU_EXCHANGE, _ ("_Update from List…"),
                           "win.update-from-list");
  ls_window_add_view (window, "keys", _ ("Keys"), GTK_WIDGET (self));
}
