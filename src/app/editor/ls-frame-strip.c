#include "app/editor/ls-frame-strip.h"

#include <glib/gi18n.h>

#include "app/editor/ls-frame-edit.h"
#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-ui.h"
#include "raster/ls-cap.h"

struct _LsFrameStrip
{
  AdwBin parent_instance;

  GtkListView *list;
  GtkSingleSelection *selection;
  /* An item stands only for its position, so editing a frame rebuilds no row. */
  GListStore *positions;

  LsDocument *document;
  GHashTable *bound_items; /* the GtkListItems that have a thumbnail to keep current */
  gboolean refreshing;
  guint scroll_tick;
};

G_DEFINE_FINAL_TYPE (LsFrameStrip, ls_frame_strip, ADW_TYPE_BIN)

static void
update_thumbnail (LsFrameStrip *self, GtkListItem *item)
{
  const LsController *controller = ls_document_get_controller (self->document);
  LsPage *page = ls_document_get_page (self->document);
  GtkPicture *picture = GTK_PICTURE (gtk_list_item_get_child (item));
  guint frame = gtk_list_item_get_position (item);
  LsFace face;

  if (page != NULL && frame >= ls_page_get_frames (page)->len)
    return;
  face = ls_cap_get_page_face (ls_document_get_project (self->document), page, frame);
  ls_cap_paintable_set_face (LS_CAP_PAINTABLE (gtk_picture_get_paintable (picture)), controller,
                             &face);
}

static void
resize_model (LsFrameStrip *self, guint count)
{
  guint old_count = g_list_model_get_n_items (G_LIST_MODEL (self->positions));
  guint kept = MIN (count, old_count);
  g_autoptr (GPtrArray) added = g_ptr_array_new_with_free_func (g_object_unref);

  while (kept + added->len < count)
    g_ptr_array_add (added, g_object_new (G_TYPE_OBJECT, NULL));
  if (count != old_count)
    g_list_store_splice (self->positions, kept, old_count - kept, added->pdata, added->len);
}

/* The list can find a new row only after it has been laid out. */
static gboolean
scroll_to_selected (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  LsFrameStrip *self = LS_FRAME_STRIP (widget);
  guint frame = gtk_single_selection_get_selected (self->selection);

  self->scroll_tick = 0;
  if (frame != GTK_INVALID_LIST_POSITION)
    gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", frame);
  return G_SOURCE_REMOVE;
}

static void
refresh (LsFrameStrip *self)
{
  LsPage *page = ls_document_get_page (self->document);
  guint count = page != NULL ? ls_page_get_frames (page)->len : 1;
  guint frame = MIN (ls_document_get_frame (self->document), count - 1);
  GHashTableIter iter;
  gpointer item;

  self->refreshing = TRUE;
  resize_model (self, count);
  if (frame != gtk_single_selection_get_selected (self->selection) && self->scroll_tick == 0)
    self->scroll_tick =
        gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_selected, NULL, NULL);
  gtk_single_selection_set_selected (self->selection, frame);
  self->refreshing = FALSE;

  g_hash_table_iter_init (&iter, self->bound_items);
  while (g_hash_table_iter_next (&iter, &item, NULL))
    update_thumbnail (self, item);
}

static void
on_selected (LsFrameStrip *self)
{
  if (!self->refreshing)
    ls_document_select_frame (self->document, gtk_single_selection_get_selected (self->selection));
}

static GdkContentProvider *
on_drag_prepare (GtkDragSource *source, double x, double y, GtkListItem *item)
{
  GtkPicture *picture = GTK_PICTURE (gtk_list_item_get_child (item));

  gtk_drag_source_set_icon (source, gtk_picture_get_paintable (picture), x, y);
  return gdk_content_provider_new_typed (GTK_TYPE_LIST_ITEM, item);
}

static gboolean
on_drop (GtkDropTarget *target, const GValue *value, double x, double y, GtkListItem *item)
{
  LsFrameStrip *self = LS_FRAME_STRIP (
      gtk_widget_get_ancestor (gtk_list_item_get_child (item), LS_TYPE_FRAME_STRIP));
  GtkListItem *dragged = g_value_get_object (value);

  if (!g_hash_table_contains (self->bound_items, dragged))
    return FALSE;
  ls_frame_edit_move (self->document, gtk_list_item_get_position (dragged),
                      gtk_list_item_get_position (item));
  return TRUE;
}

static void
on_setup (LsFrameStrip *self, GtkListItem *item)
{
  g_autoptr (LsCapPaintable) cap =
      ls_cap_paintable_new (ls_document_get_controller (self->document));
  GtkWidget *picture = gtk_picture_new_for_paintable (GDK_PAINTABLE (cap));
  GtkDragSource *source = gtk_drag_source_new ();
  GtkDropTarget *target = gtk_drop_target_new (GTK_TYPE_LIST_ITEM, GDK_ACTION_MOVE);

  ls_cap_paintable_make_thumbnail (cap);
  gtk_picture_set_can_shrink (GTK_PICTURE (picture), FALSE);
  gtk_drag_source_set_actions (source, GDK_ACTION_MOVE);
  g_signal_connect (source, "prepare", G_CALLBACK (on_drag_prepare), item);
  g_signal_connect (target, "drop", G_CALLBACK (on_drop), item);
  gtk_widget_add_controller (picture, GTK_EVENT_CONTROLLER (source));
  gtk_widget_add_controller (picture, GTK_EVENT_CONTROLLER (target));
  gtk_list_item_set_child (item, picture);
}

static void
on_bind (LsFrameStrip *self, GtkListItem *item)
{
  g_autofree char *name = g_strdup_printf (_ ("Frame %u"), gtk_list_item_get_position (item) + 1);

  gtk_widget_set_tooltip_text (gtk_list_item_get_child (item), name);
  ls_ui_set_name (gtk_list_item_get_child (item), name);
  ls_ui_set_name (gtk_widget_get_parent (gtk_list_item_get_child (item)), name);
  g_hash_table_add (self->bound_items, item);
  update_thumbnail (self, item);
}

static void
on_unbind (LsFrameStrip *self, GtkListItem *item)
{
  g_hash_table_remove (self->bound_items, item);
}

static void
ls_frame_strip_dispose (GObject *object)
{
  LsFrameStrip *self = LS_FRAME_STRIP (object);

  self->refreshing = TRUE;
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  G_OBJECT_CLASS (ls_frame_strip_parent_class)->dispose (object);
}

static void
ls_frame_strip_finalize (GObject *object)
{
  LsFrameStrip *self = LS_FRAME_STRIP (object);

  g_clear_object (&self->document);
  g_hash_table_unref (self->bound_items);
  G_OBJECT_CLASS (ls_frame_strip_parent_class)->finalize (object);
}

static void
ls_frame_strip_class_init (LsFrameStripClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_frame_strip_dispose;
  G_OBJECT_CLASS (klass)->finalize = ls_frame_strip_finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "frames.delete", NULL);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/editor/frame-strip.ui");
  gtk_widget_class_bind_template_child (widget_class, LsFrameStrip, list);
  gtk_widget_class_bind_template_child (widget_class, LsFrameStrip, selection);
  gtk_widget_class_bind_template_child (widget_class, LsFrameStrip, positions);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_unbind);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
}

static void
ls_frame_strip_init (LsFrameStrip *self)
{
  self->bound_items = g_hash_table_new (NULL, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ls_frame_strip_set_document (LsFrameStrip *self, LsDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (refresh), self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (refresh), self);
  refresh (self);
}
