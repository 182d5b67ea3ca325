#include "app/design/ls-item-rows.h"

#include <glib/gi18n.h>

#include "app/shell/ls-cap-paintable.h"

GtkWidget *
ls_item_rows_thumbnail_new (LsDocument *document, LsPage *page)
{
  g_autoptr (LsCapPaintable) cap = ls_cap_paintable_new (ls_document_get_controller (document));

  ls_cap_paintable_make_thumbnail (cap);
  ls_cap_paintable_set_page (cap, document, page, FALSE);
  return g_object_new (GTK_TYPE_PICTURE, "paintable", cap, "can-shrink", FALSE, "halign",
                       GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, "accessible-role",
                       GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
}

static gboolean
is_start (gpointer unused, gpointer item, gpointer start)
{
  return item != NULL && item == start;
}

static GdkContentProvider *
on_drag_prepare (GtkDragSource *source, double x, double y, GtkListItem *item)
{
  GtkWidget *thumbnail = gtk_widget_get_first_child (gtk_list_item_get_child (item));

  if (!LS_IS_PAGE (gtk_list_item_get_item (item)))
    return NULL;
  gtk_drag_source_set_icon (source, gtk_picture_get_paintable (GTK_PICTURE (thumbnail)), 0, 0);
  return gdk_content_provider_new_typed (LS_TYPE_PAGE, gtk_list_item_get_item (item));
}

static void
on_setup (LsDocument *document, GtkListItem *item)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL);
  GtkWidget *mark = g_object_new (GTK_TYPE_IMAGE, "icon-name", "go-home-symbolic", "tooltip-text",
                                  _ ("Start screen"), NULL);
  GtkExpression *shown = gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item");
  GtkExpression *both[] = {
    gtk_expression_ref (shown),
    gtk_property_expression_new (
        LS_TYPE_PROJECT, gtk_object_expression_new (G_OBJECT (ls_document_get_project (document))),
        "start"),
  };
  GtkDragSource *drag = gtk_drag_source_new ();

  gtk_expression_bind (gtk_property_expression_new (LS_TYPE_OBJECT, shown, "name"), label, "label",
                       item);
  gtk_expression_bind (gtk_cclosure_expression_new (G_TYPE_BOOLEAN, NULL, G_N_ELEMENTS (both), both,
                                                    G_CALLBACK (is_start), NULL, NULL),
                       mark, "visible", item);
  gtk_accessible_update_property (GTK_ACCESSIBLE (mark), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Start screen"), -1);
  gtk_box_append (GTK_BOX (row), ls_item_rows_thumbnail_new (document, NULL));
  gtk_box_append (GTK_BOX (row), label);
  gtk_box_append (GTK_BOX (row), mark);
  g_signal_connect_object (drag, "prepare", G_CALLBACK (on_drag_prepare), item, G_CONNECT_DEFAULT);
  gtk_widget_add_controller (row, GTK_EVENT_CONTROLLER (drag));
  g_object_set_data (G_OBJECT (row), "list-item", item);
  gtk_list_item_set_child (item, row);
}

static void
on_bind (LsDocument *document, GtkListItem *item)
{
  GtkWidget *row = gtk_list_item_get_child (item);
  GtkWidget *thumbnail = gtk_widget_get_first_child (row);
  gpointer object = gtk_list_item_get_item (item);

  gtk_widget_set_visible (thumbnail, LS_IS_PAGE (object));
  if (LS_IS_PAGE (object))
    ls_cap_paintable_set_page (
        LS_CAP_PAINTABLE (gtk_picture_get_paintable (GTK_PICTURE (thumbnail))), document, object,
        FALSE);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (gtk_widget_get_parent (row)),
                                  GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                  gtk_widget_get_next_sibling (thumbnail), NULL, -1);
}

GtkListItemFactory *
ls_item_rows_factory_new (LsDocument *document)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect_object (factory, "setup", G_CALLBACK (on_setup), document, G_CONNECT_SWAPPED);
  g_signal_connect_object (factory, "bind", G_CALLBACK (on_bind), document, G_CONNECT_SWAPPED);
  return factory;
}

int
ls_item_rows_pick (GtkWidget *list_view, double x, double y)
{
  GtkWidget *widget = gtk_widget_pick (list_view, x, y, GTK_PICK_DEFAULT);
  GtkListItem *item;

  while (widget != NULL && gtk_widget_get_parent (widget) != list_view)
    widget = gtk_widget_get_parent (widget);
  if (widget == NULL || gtk_widget_get_first_child (widget) == NULL)
    return -1;
  item = g_object_get_data (G_OBJECT (gtk_widget_get_first_child (widget)), "list-item");
  return item != NULL ? (int) gtk_list_item_get_position (item) : -1;
}

static char *
dup_searchable (gpointer item)
{
  const LsText *text = LS_IS_PAGE (item) ? ls_page_get_text (item) : NULL;

  return g_strconcat (ls_object_get_name (item), "\n", text != NULL ? text->string : NULL, NULL);
}

GListModel *
ls_item_rows_filter_new (LsList *list, GtkEditable *search)
{
  GtkStringFilter *filter = gtk_string_filter_new (gtk_cclosure_expression_new (
      G_TYPE_STRING, NULL, 0, NULL, G_CALLBACK (dup_searchable), NULL, NULL));

  g_object_bind_property (search, "text", filter, "search", G_BINDING_SYNC_CREATE);
  return G_LIST_MODEL (
      gtk_filter_list_model_new (G_LIST_MODEL (g_object_ref (list)), GTK_FILTER (filter)));
}
