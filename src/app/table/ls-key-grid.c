#include "app/table/ls-key-grid-private.h"

#include <glib/gi18n.h>

#include "app/shell/ls-access.h"
#include "app/shell/ls-ui.h"

/* Fixed widths keep the columns still while rows scroll by. */
static const struct
{
  const char *title;
  int width;
  gboolean expands;
} columns[LS_N_KEY_COLUMNS] = {
  [LS_KEY_COLUMN_SCREEN] = { N_ ("Screen"), 130, TRUE },
  [LS_KEY_COLUMN_SWITCH] = { N_ ("Switch"), -1, FALSE },
  [LS_KEY_COLUMN_LEGEND] = { N_ ("Legend"), -1, FALSE },
  [LS_KEY_COLUMN_TEXT] = { N_ ("Text"), 220, TRUE },
  [LS_KEY_COLUMN_STYLE] = { N_ ("Style"), 100, TRUE },
  [LS_KEY_COLUMN_COLOR] = { N_ ("Colour"), 130, TRUE },
  [LS_KEY_COLUMN_TARGET] = { N_ ("Goes To"), 130, TRUE },
  [LS_KEY_COLUMN_PAGE] = { N_ ("Page"), 130, TRUE },
};

G_DEFINE_FINAL_TYPE (LsKeyGrid, ls_key_grid, ADW_TYPE_BIN)

GtkSelectionModel *
ls_key_grid_get_selection (LsKeyGrid *self)
{
  return self->selection;
}

static guint
count_rows (LsKeyGrid *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->selection));
}

GPtrArray *
ls_key_grid_list_pages (LsKeyGrid *self, gboolean only_selected)
{
  GPtrArray *pages = g_ptr_array_new ();

  for (guint i = 0; i < count_rows (self); i++)
    if (!only_selected || gtk_selection_model_is_selected (self->selection, i))
      {
        g_autoptr (LsKeyItem) item = g_list_model_get_item (G_LIST_MODEL (self->selection), i);

        g_ptr_array_add (pages, ls_key_rows_get_row (item)->page);
      }
  return pages;
}

/* In the keyboard's column, of the row at @position or the one that is @row_widget. */
static LsKeyCell *
find_cell (LsKeyGrid *self, guint position, GtkWidget *row_widget)
{
  GHashTableIter iter;
  gpointer cell;

  for (g_hash_table_iter_init (&iter, self->cells); g_hash_table_iter_next (&iter, &cell, NULL);)
    if (ls_key_cell_get_column (cell) == self->column
        && (row_widget != NULL ? ls_key_cell_get_row_widget (cell) == row_widget
                               : ls_key_cell_get_position (cell) == position))
      return cell;
  return NULL;
}

static LsKeyCell *
find_focused_cell (LsKeyGrid *self)
{
  return find_cell (self, GTK_INVALID_LIST_POSITION,
                    gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self))));
}

static void
refresh_cursor (LsKeyCell *cell, gpointer unused, LsKeyGrid *self)
{
  if (ls_key_cell_get_column (cell) == self->column)
    gtk_widget_add_css_class (GTK_WIDGET (cell), "cursor");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (cell), "cursor");
}

static void
refresh_cell (LsKeyCell *cell, gpointer unused, LsKeyGrid *self)
{
  ls_key_cell_refresh (cell, self->rows);
}

void
ls_key_grid_refresh (LsKeyGrid *self)
{
  ls_key_grid_stop_editing (self);
  g_hash_table_foreach (self->cells, (GHFunc) refresh_cell, self);
}

void
ls_key_grid_move_column (LsKeyGrid *self, int offset)
{
  self->column = CLAMP ((int) self->column + offset, 0, LS_N_KEY_COLUMNS - 1);
  g_hash_table_foreach (self->cells, (GHFunc) refresh_cursor, self);
}

void
ls_key_grid_select (LsKeyGrid *self, guint position)
{
  if (position >= count_rows (self))
    return;
  for (GtkWidget *list = gtk_widget_get_first_child (GTK_WIDGET (self->view)); list != NULL;
       list = gtk_widget_get_next_sibling (list))
    if (GTK_IS_LIST_VIEW (list))
      {
        gtk_widget_activate_action (list, "list.select-item", "(ubb)", position, FALSE, FALSE);
        gtk_widget_activate_action (list, "list.scroll-to-item", "u", position);
      }
}

void
ls_key_grid_move_to (LsKeyGrid *self, guint position)
{
  LsKeyCell *cell;

  ls_key_grid_select (self, position);
  cell = find_cell (self, position, NULL);
  if (cell != NULL)
    gtk_widget_grab_focus (ls_key_cell_get_row_widget (cell));
}

static gboolean
on_key (LsKeyGrid *self, guint key, guint code, GdkModifierType keys)
{
  gunichar character = gdk_keyval_to_unicode (key);
  LsKeyCell *cell = self->editing == NULL ? find_focused_cell (self) : NULL;
  char typed[8] = "";

  if (cell == NULL || (keys & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    ls_key_grid_move_column (self, key == GDK_KEY_Left ? -1 : 1);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_F2)
    ls_key_grid_edit (self, cell, NULL);
  else if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace)
    ls_key_grid_clear (self, cell);
  else if (self->column == LS_KEY_COLUMN_TEXT && g_unichar_isgraph (character))
    {
      g_unichar_to_utf8 (character, typed);
      ls_key_grid_edit (self, cell, typed);
    }
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
edit_focused_cell (gpointer data)
{
  LsKeyGrid *self = data;
  LsKeyCell *cell = find_focused_cell (self);

  self->idle = 0;
  if (cell != NULL)
    ls_key_grid_edit (self, cell, NULL);
}

/* A double click. The row takes the keyboard after this, which an editor must come after. */
static void
on_activate (LsKeyGrid *self)
{
  if (self->editing == NULL && self->idle == 0)
    self->idle = g_idle_add_once (edit_focused_cell, self);
}

static void
on_cell_pressed (GtkEventController *click, int n_presses, double x, double y, LsKeyGrid *self)
{
  LsKeyCell *cell = LS_KEY_CELL (gtk_event_controller_get_widget (click));

  ls_key_grid_move_column (self, (int) ls_key_cell_get_column (cell) - (int) self->column);
}

static void
on_setup (GObject *factory, GtkListItem *item, LsKeyGrid *self)
{
  LsKeyCell *cell = ls_key_cell_new (item, GPOINTER_TO_UINT (g_object_get_data (factory, "column")),
                                     self->document);
  GtkGesture *click = gtk_gesture_click_new ();

  g_signal_connect_object (click, "pressed", G_CALLBACK (on_cell_pressed), self, 0);
  gtk_widget_add_controller (GTK_WIDGET (cell), GTK_EVENT_CONTROLLER (click));
}

static void
on_bind (LsKeyGrid *self, GtkListItem *item)
{
  LsKeyCell *cell = LS_KEY_CELL (gtk_list_item_get_child (item));

  g_hash_table_add (self->cells, cell);
  refresh_cell (cell, NULL, self);
  refresh_cursor (cell, NULL, self);
}

static void
on_unbind (LsKeyGrid *self, GtkListItem *item)
{
  if (GTK_WIDGET (self->editing) == gtk_list_item_get_child (item))
    ls_key_grid_stop_editing (self);
  g_hash_table_remove (self->cells, gtk_list_item_get_child (item));
}

static void
add_column (LsKeyGrid *self, LsKeyColumn id)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) column = NULL;

  g_object_set_data (G_OBJECT (factory), "column", GUINT_TO_POINTER (id));
  g_signal_connect (factory, "setup", G_CALLBACK (on_setup), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), self);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), self);
  column = gtk_column_view_column_new (_ (columns[id].title), factory);
  gtk_column_view_column_set_fixed_width (column, columns[id].width);
  gtk_column_view_column_set_expand (column, columns[id].expands);
  gtk_column_view_column_set_resizable (column, columns[id].expands);
  gtk_column_view_append_column (self->view, column);
}

void
ls_key_grid_set_rows (LsKeyGrid *self, LsDocument *document, LsKeyRows *rows)
{
  self->document = g_object_ref (document);
  self->rows = rows;
  self->selection =
      GTK_SELECTION_MODEL (gtk_multi_selection_new (g_object_ref (ls_key_rows_get_model (rows))));
  for (LsKeyColumn id = 0; id < LS_N_KEY_COLUMNS; id++)
    add_column (self, id);
  gtk_column_view_set_model (self->view, self->selection);
}

static gboolean
ls_key_grid_grab_focus (GtkWidget *widget)
{
  LsKeyGrid *self = LS_KEY_GRID (widget);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);

  ls_key_grid_move_to (self,
                       gtk_bitset_is_empty (selected) ? 0 : gtk_bitset_get_minimum (selected));
  return gtk_widget_get_focus_child (widget) != NULL;
}

static void
ls_key_grid_dispose (GObject *object)
{
  LsKeyGrid *self = LS_KEY_GRID (object);

  self->editing = NULL;
  self->entry = NULL;
  g_clear_handle_id (&self->idle, g_source_remove);
  if (self->view != NULL)
    gtk_column_view_set_model (g_steal_pointer (&self->view), NULL);
  G_OBJECT_CLASS (ls_key_grid_parent_class)->dispose (object);
}

static void
ls_key_grid_finalize (GObject *object)
{
  LsKeyGrid *self = LS_KEY_GRID (object);

  g_clear_pointer (&self->pages, g_ptr_array_unref);
  g_hash_table_unref (self->cells);
  g_clear_object (&self->selection);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ls_key_grid_parent_class)->finalize (object);
}

static void
ls_key_grid_class_init (LsKeyGridClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ls_key_grid_dispose;
  G_OBJECT_CLASS (klass)->finalize = ls_key_grid_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = ls_key_grid_grab_focus;
  GTK_WIDGET_CLASS (klass)->focus = ls_access_focus_children;
}

static void
ls_key_grid_init (LsKeyGrid *self)
{
  GtkEventController *keys =
      g_object_new (GTK_TYPE_EVENT_CONTROLLER_KEY, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  self->column = LS_KEY_COLUMN_TEXT;
  self->cells = g_hash_table_new (NULL, NULL);
  self->view =
      g_object_new (GTK_TYPE_COLUMN_VIEW, "reorderable", FALSE, "show-row-separators", TRUE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "key-grid");
  ls_ui_set_name (self->view, _ ("Keys"));
  g_signal_connect_swapped (self->view, "activate", G_CALLBACK (on_activate), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self->view), keys);
  adw_bin_set_child (ADW_BIN (self),
                     g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL));
}
