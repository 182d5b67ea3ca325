#include "app/design/ls-sidebar.h"

#include <glib/gi18n.h>

#include "app/design/ls-design-keys.h"
#include "app/design/ls-item-rows.h"
#include "app/shell/ls-ui.h"

struct _LsSidebar
{
  LsDesignPart parent_instance;

  LsPage *shown_page; /* only ever compared */

  GtkListView *screens;
  GtkListView *pages;
  GtkEditable *search;
  GtkLabel *empty;
  GMenuModel *screen_menu;
  GMenuModel *page_menu;
};

G_DEFINE_FINAL_TYPE (LsSidebar, ls_sidebar, LS_TYPE_DESIGN_PART)

void
ls_sidebar_start_search (LsSidebar *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

static void
on_screen_selected (LsSidebar *self, guint position, guint n_items, GtkSingleSelection *selection)
{
  LsScreen *screen = gtk_single_selection_get_selected_item (selection);

  if (screen != NULL && ls_design_part_is_listening (self))
    ls_document_select_screen (ls_design_part_get_document (self), screen);
}

static void
on_pages_selected (LsSidebar *self, guint position, guint n_items, GtkSelectionModel *selection)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (selection);
  g_autoptr (GPtrArray) pages = g_ptr_array_new_with_free_func (g_object_unref);

  if (!ls_design_part_is_listening (self) || gtk_bitset_is_empty (selected))
    return;
  for (guint i = 0; i < gtk_bitset_get_size (selected); i++)
    g_ptr_array_add (
        pages, g_list_model_get_item (G_LIST_MODEL (selection), gtk_bitset_get_nth (selected, i)));
  self->shown_page = pages->pdata[0];
  ls_document_select_pages (ls_design_part_get_document (self), (LsPage **) pages->pdata,
                            pages->len);
}

static void
scroll_to (GtkListView *list, guint position)
{
  gtk_widget_activate_action (GTK_WIDGET (list), "list.scroll-to-item", "u", position);
}

static void
refresh_pages (LsSidebar *self, LsDocument *document)
{
  GtkSelectionModel *model = gtk_list_view_get_model (self->pages);
  GPtrArray *pages = ls_document_get_selected_pages (document);
  guint count = g_list_model_get_n_items (G_LIST_MODEL (model));
  g_autoptr (GHashTable) selected = g_hash_table_new (NULL, NULL);
  g_autoptr (GtkBitset) wanted = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, count);
  gboolean searching = gtk_editable_get_text (self->search)[0] != '\0';

  for (guint i = 0; i < pages->len; i++)
    g_hash_table_add (selected, pages->pdata[i]);
  for (guint i = 0; i < count && gtk_bitset_get_size (wanted) < pages->len; i++)
    {
      g_autoptr (LsPage) page = g_list_model_get_item (G_LIST_MODEL (model), i);

      if (g_hash_table_contains (selected, page))
        gtk_bitset_add (wanted, i);
    }
  gtk_selection_model_set_selection (model, wanted, all);
  if (ls_document_get_page (document) != self->shown_page && !gtk_bitset_is_empty (wanted))
    scroll_to (self->pages, gtk_bitset_get_minimum (wanted));
  self->shown_page = ls_document_get_page (document);

  gtk_widget_set_visible (GTK_WIDGET (self->empty), count == 0);
  if (count == 0)
    gtk_label_set_text (
        self->empty, searching ? _ ("No page matches.")
                               : _ ("Click a switch and type its legend to make the first page."));
}

static void
refresh (LsDesignPart *part)
{
  LsSidebar *self = LS_SIDEBAR (part);
  LsDocument *document = ls_design_part_get_document (self);
  GtkSingleSelection *screens = GTK_SINGLE_SELECTION (gtk_list_view_get_model (self->screens));
  int position = ls_list_index_of (ls_project_get_screens (ls_document_get_project (document)),
                                   ls_document_get_screen (document));

  if (position >= 0 && gtk_single_selection_get_selected (screens) != (guint) position)
    {
      gtk_single_selection_set_selected (screens, position);
      scroll_to (self->screens, position);
    }
  refresh_pages (self, document);
}

static void
on_menu_click (GtkGestureClick *gesture, int n_presses, double x, double y, LsSidebar *self)
{
  GtkWidget *list = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture));
  GtkSelectionModel *model = gtk_list_view_get_model (GTK_LIST_VIEW (list));
  int position = ls_item_rows_pick (list, x, y);

  if (position >= 0 && !gtk_selection_model_is_selected (model, position))
    gtk_selection_model_select_item (model, position, TRUE);
  gtk_widget_translate_coordinates (list, GTK_WIDGET (self), x, y, &x, &y);
  ls_ui_pop_up_menu (GTK_WIDGET (self),
                     list == GTK_WIDGET (self->screens) ? self->screen_menu : self->page_menu, x,
                     y);
}

static void
set_up_list (LsSidebar *self, GtkListView *list, gpointer model, GCallback on_selected)
{
  g_autoptr (GtkListItemFactory) factory =
      ls_item_rows_factory_new (ls_design_part_get_document (self));
  GtkGesture *click = g_object_new (GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);

  gtk_list_view_set_factory (list, factory);
  gtk_list_view_set_model (list, model);
  g_signal_connect_object (model, "selection-changed", on_selected, self, G_CONNECT_SWAPPED);
  g_signal_connect (click, "pressed", G_CALLBACK (on_menu_click), self);
  gtk_widget_add_controller (GTK_WIDGET (list), GTK_EVENT_CONTROLLER (click));
}

static void
prepare (LsDesignPart *part)
{
  static const LsShortcut screen_keys[] = {
    { "<Control>c", "design.copy-screen" },
    { "<Control>v", "design.paste" },
    { "<Control>d", "design.duplicate-screen" },
    { "Delete", "design.delete-screen" },
    { "F2", "design.rename-screen" },
  };
  static const LsShortcut page_keys[] = {
    { "<Control>c", "design.copy" },  { "<Control>x", "design.cut" },
    { "<Control>v", "design.paste" }, { "<Control>d", "design.duplicate" },
    { "Delete", "design.delete" },
  };
  LsSidebar *self = LS_SIDEBAR (part);
  LsProject *project = ls_design_part_get_project (self);
  g_autoptr (GtkSingleSelection) screens =
      g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "model",
                    ls_project_get_screens (project), NULL);
  g_autoptr (GtkMultiSelection) pages = gtk_multi_selection_new (
      ls_item_rows_filter_new (ls_project_get_pages (project), self->search));

  set_up_list (self, self->screens, screens, G_CALLBACK (on_screen_selected));
  set_up_list (self, self->pages, pages, G_CALLBACK (on_pages_selected));
  ls_design_keys_add (self->screens, screen_keys, G_N_ELEMENTS (screen_keys));
  ls_design_keys_add (self->pages, page_keys, G_N_ELEMENTS (page_keys));
  g_signal_connect_swapped (self->search, "notify::text", G_CALLBACK (ls_design_part_refresh),
                            self);
}

static void
on_search_activate (LsSidebar *self)
{
  gtk_selection_model_select_item (gtk_list_view_get_model (self->pages), 0, TRUE);
}
static void
on_stop_search (LsSidebar *self)
{
  gtk_editable_set_text (self->search, "");
}

static void
ls_sidebar_class_init (LsSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->prepare = prepare;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("sidebar.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsSidebar, screens);
  gtk_widget_class_bind_template_child (widget_class, LsSidebar, pages);
  gtk_widget_class_bind_template_child (widget_class, LsSidebar, search);
  gtk_widget_class_bind_template_child (widget_class, LsSidebar, empty);
  gtk_widget_class_bind_template_child (widget_class, LsSidebar, screen_menu);
  gtk_widget_class_bind_template_child (widget_class, LsSidebar, page_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_stop_search);
}

static void
ls_sidebar_init (LsSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
