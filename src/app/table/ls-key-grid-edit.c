/* The editors that take a cell's place. */
#include <glib/gi18n.h>

#include "app/design/ls-chooser.h"
#include "app/design/ls-swatches.h"
#include "app/editor/ls-color-well.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"
#include "app/table/ls-key-grid-private.h"
#include "edit/ls-bulk.h"
#include "edit/ls-shade.h"
#include "edit/ls-styling.h"

static LsProject *
get_project (LsKeyGrid *self)
{
  return ls_document_get_project (self->document);
}

static void
end_editing (LsKeyGrid *self, gboolean refocus)
{
  LsKeyCell *cell = g_steal_pointer (&self->editing);

  if (cell == NULL)
    return;
  self->entry = NULL;
  g_clear_handle_id (&self->idle, g_source_remove);
  ls_key_cell_set_editor (cell, NULL);
  if (refocus)
    gtk_widget_grab_focus (ls_key_cell_get_row_widget (cell));
}

void
ls_key_grid_stop_editing (LsKeyGrid *self)
{
  end_editing (self, gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL);
}

static void
apply_text (LsKeyGrid *self, const char *text)
{
  g_autofree char *mismatch =
      ls_bulk_type (get_project (self), ls_key_rows_get_table (self->rows), self->pages, text);

  if (mismatch != NULL)
    ls_window_toast_undoable (GTK_WIDGET (self), mismatch);
}

/* An entry that was only looked into changes nothing, whatever else is selected. */
static void
commit_entry (LsKeyGrid *self, gboolean refocus)
{
  g_autofree char *text = ls_bulk_unfold_lines (gtk_editable_get_text (self->entry));
  gboolean is_edited = g_object_get_data (G_OBJECT (self->entry), "edited") != NULL;

  end_editing (self, refocus);
  if (is_edited)
    apply_text (self, text);
}

static void
commit_and_move (LsKeyGrid *self, int rows)
{
  guint position = ls_key_cell_get_position (self->editing);
  gboolean is_alone = self->pages->len == 1;

  commit_entry (self, TRUE);
  if (is_alone)
    ls_key_grid_move_to (self, position + rows);
}

static void
on_entry_activate (LsKeyGrid *self)
{
  if (self->entry != NULL)
    commit_and_move (self, 1);
}

static void
on_entry_changed (GObject *entry)
{
  g_object_set_data (entry, "edited", entry);
}

static void
on_entry_left (GtkEventController *focus, LsKeyGrid *self)
{
  if (gtk_event_controller_get_widget (focus) == (GtkWidget *) self->entry)
    commit_entry (self, FALSE);
}

/* In the bubble phase, so that an input method has had them first. */
static gboolean
on_entry_key (LsKeyGrid *self, guint key)
{
  if (self->entry == NULL)
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Escape)
    end_editing (self, TRUE);
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    commit_and_move (self, key == GDK_KEY_Up ? -1 : 1);
  else if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    {
      commit_entry (self, TRUE);
      ls_key_grid_move_column (self, key == GDK_KEY_Tab ? 1 : -1);
    }
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
edit_text (LsKeyGrid *self, LsPage *page, const char *typed)
{
  g_autofree char *line = ls_bulk_fold_lines (ls_key_table_get_text (page));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "text", line, "width-chars", 1, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  ls_ui_set_name (entry, _ ("Text"));
  gtk_widget_set_tooltip_text (entry, _ ("\\n starts a new line"));
  g_signal_connect (entry, "changed", G_CALLBACK (on_entry_changed), NULL);
  g_signal_connect_object (entry, "activate", G_CALLBACK (on_entry_activate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (focus, "leave", G_CALLBACK (on_entry_left), self, 0);
  g_signal_connect_object (keys, "key-pressed", G_CALLBACK (on_entry_key), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (entry, focus);
  gtk_widget_add_controller (entry, keys);
  ls_key_cell_set_editor (self->editing, entry);
  self->entry = GTK_EDITABLE (entry);
  gtk_widget_grab_focus (entry);
  if (typed == NULL)
    return;
  gtk_editable_set_text (self->entry, typed);
  on_entry_changed (G_OBJECT (entry));
  gtk_editable_set_position (self->entry, -1);
}

static void
stop_when_idle (gpointer data)
{
  LsKeyGrid *self = data;

  self->idle = 0;
  end_editing (self, TRUE);
}

/* The button takes the keyboard back after this. */
static void
on_popover_closed (LsKeyGrid *self)
{
  if (self->editing != NULL && self->idle == 0)
    self->idle = g_idle_add_once (stop_when_idle, self);
}

static void
pop_up (LsKeyGrid *self, GtkWidget *editor, GtkMenuButton *button)
{
  ls_key_cell_set_editor (self->editing, editor);
  g_signal_connect_object (gtk_menu_button_get_popover (button), "closed",
                           G_CALLBACK (on_popover_closed), self, G_CONNECT_SWAPPED);
  gtk_widget_grab_focus (GTK_WIDGET (button));
  gtk_menu_button_popup (button);
}

static void
apply_style (LsKeyGrid *self, LsStyle *style)
{
  ls_styling_apply (get_project (self), style, self->pages);
}

static void
apply_target (LsKeyGrid *self, LsScreen *screen)
{
  ls_bulk_set_target (get_project (self), ls_key_rows_get_table (self->rows), self->pages, screen);
}

static void
choose (LsKeyGrid *self, LsList *list, const char *name, const char *none, gpointer present,
        GCallback apply)
{
  LsChooser *chooser = g_object_new (LS_TYPE_CHOOSER, NULL);

  ls_chooser_offer (chooser, self->document, list, name, none);
  ls_chooser_show (chooser, present);
  g_signal_connect_object (chooser, "chosen", apply, self, G_CONNECT_SWAPPED);
  pop_up (self, GTK_WIDGET (chooser), GTK_MENU_BUTTON (adw_bin_get_child (ADW_BIN (chooser))));
}

static void
apply_color (LsKeyGrid *self, GtkWidget *control, LsColor color)
{
  gtk_popover_popdown (GTK_POPOVER (gtk_widget_get_ancestor (control, GTK_TYPE_POPOVER)));
  ls_bulk_set_color (get_project (self), ls_key_rows_get_table (self->rows), self->pages, color);
}

static void
on_swatch_clicked (GtkWidget *swatch, LsKeyGrid *self)
{
  apply_color (self, swatch, ls_swatches_get_color (swatch));
}

static void
on_color_confirmed (GtkWidget *button, LsKeyGrid *self)
{
  apply_color (self, button, ls_color_well_read_chooser (gtk_widget_get_prev_sibling (button)));
}

static GtkWidget *
swatches_new (LsKeyGrid *self, LsColor color)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "width-request", 280, NULL);

  ls_swatches_fill (grid, ls_document_get_controller (self->document),
                    ls_lamps_get (ls_document_get_project (self->document)),
                    G_CALLBACK (on_swatch_clicked), self);
  ls_swatches_select (grid, &color);
  return GTK_WIDGET (grid);
}

static GtkWidget *
palette_new (LsKeyGrid *self, LsColor color)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *palette = g_object_new (GTK_TYPE_COLOR_CHOOSER_WIDGET, "use-alpha", FALSE, NULL);
  GtkWidget *button = gtk_button_new_with_mnemonic (_ ("_Apply"));

  ls_color_well_set_chooser (palette, color);
  gtk_widget_add_css_class (button, "suggested-action");
  g_signal_connect_object (button, "clicked", G_CALLBACK (on_color_confirmed), self, 0);
  g_signal_connect_swapped (palette, "color-activated", G_CALLBACK (gtk_widget_activate), button);
  gtk_box_append (GTK_BOX (box), palette);
  gtk_box_append (GTK_BOX (box), button);
  return box;
}

static void
edit_color (LsKeyGrid *self, LsPage *page)
{
  LsColor color = ls_shade_get_color (get_project (self), page);
  g_autofree char *name = ls_key_cell_dup_color_name (get_project (self), page);
  GtkWidget *content = ls_shade_has_backlight (get_project (self)) ? swatches_new (self, color)
                                                                   : palette_new (self, color);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", name, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  GtkMenuButton *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "child", label, "tooltip-text", _ ("Colour"), "popover",
                    g_object_new (GTK_TYPE_POPOVER, "child", content, NULL), NULL);

  pop_up (self, GTK_WIDGET (button), button);
  for (GtkWidget *child = gtk_widget_get_first_child (content); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_has_css_class (child, "selected"))
      gtk_widget_grab_focus (child);
}

static void
show_in_design (LsKeyGrid *self, const LsKeyRow *row)
{
  if (row->screen != NULL)
    {
      ls_document_select_screen (self->document, row->screen);
      ls_document_select_switch (self->document, row->sw);
    }
  ls_document_select_page (self->document, row->page);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.view", "s", "design");
}

static void
take_selection (LsKeyGrid *self, LsKeyCell *cell)
{
  if (!gtk_selection_model_is_selected (self->selection, ls_key_cell_get_position (cell)))
    ls_key_grid_select (self, ls_key_cell_get_position (cell));
  g_clear_pointer (&self->pages, g_ptr_array_unref);
  self->pages = ls_key_grid_list_pages (self, TRUE);
}

/* Why the cell cannot be edited, or NULL. */
static const char *
get_obstacle (LsKeyGrid *self, LsKeyColumn column, LsPage *page)
{
  if (column == LS_KEY_COLUMN_STYLE
      && ls_list_get_length (ls_project_get_styles (get_project (self))) == 0)
    return _ ("The project has no styles yet. Make one from a key in the Design view.");
  if (column == LS_KEY_COLUMN_COLOR && !ls_key_table_has_color (get_project (self), page))
    return _ ("This key has no backlight or text to take a colour.");
  return NULL;
}

void
ls_key_grid_edit (LsKeyGrid *self, LsKeyCell *cell, const char *typed)
{
  LsKeyColumn column = ls_key_cell_get_column (cell);
  LsPage *page = ls_key_cell_get_row (cell)->page;

  if (column < LS_KEY_COLUMN_TEXT || column > LS_KEY_COLUMN_TARGET)
    {
      show_in_design (self, ls_key_cell_get_row (cell));
      return;
    }
  if (get_obstacle (self, column, page) != NULL)
    {
      ls_window_toast (GTK_WIDGET (self), get_obstacle (self, column, page));
      return;
    }
  take_selection (self, cell);
  self->editing = cell;
  if (column == LS_KEY_COLUMN_TEXT)
    edit_text (self, page, typed);
  else if (column == LS_KEY_COLUMN_COLOR)
    edit_color (self, page);
  else if (column == LS_KEY_COLUMN_STYLE)
    choose (self, ls_project_get_styles (get_project (self)), _ ("Style"), _ ("No Style"),
            ls_page_get_style (page), G_CALLBACK (apply_style));
  else
    choose (self, ls_project_get_screens (get_project (self)), _ ("Goes To"),
            _ ("Stays on its screen"), ls_key_table_get_target (page), G_CALLBACK (apply_target));
}

void
ls_key_grid_clear (LsKeyGrid *self, LsKeyCell *cell)
{
  take_selection (self, cell);
  if (ls_key_cell_get_column (cell) == LS_KEY_COLUMN_TEXT)
    apply_text (self, "");
  else if (ls_key_cell_get_column (cell) == LS_KEY_COLUMN_STYLE)
    apply_style (self, NULL);
  else if (ls_key_cell_get_column (cell) == LS_KEY_COLUMN_TARGET)
    apply_target (self, NULL);
}
