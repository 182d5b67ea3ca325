#include "app/design/ls-chooser.h"

#include "app/design/ls-design-part.h"
#include "app/design/ls-item-rows.h"
#include "app/shell/ls-ui.h"

struct _LsChooser
{
  AdwBin parent_instance;

  LsDocument *document;
  LsList *list;

  GtkMenuButton *button;
  GtkLabel *label;
  GtkEditable *search;
  GtkListView *items;
  GtkLabel *none_label;
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE (LsChooser, ls_chooser, ADW_TYPE_BIN)

void
ls_chooser_offer (LsChooser *self, LsDocument *document, LsList *list, const char *name,
                  const char *none)
{
  self->document = g_object_ref (document);
  self->list = list;
  gtk_label_set_text (self->none_label, none);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->button), name);
  ls_ui_set_name (self->button, name);
}

void
ls_chooser_show (LsChooser *self, gpointer item)
{
  const char *text =
      item != NULL ? ls_object_get_name (item) : gtk_label_get_text (self->none_label);

  if (!g_str_equal (text, gtk_label_get_text (self->label)))
    gtk_label_set_text (self->label, text);
}

/* The list exists only while it is on show: an action can have 32 of these. */
static void
fill_items (LsChooser *self)
{
  g_autoptr (GtkListItemFactory) factory = ls_item_rows_factory_new (self->document);
  g_autoptr (GtkNoSelection) model = NULL;

  gtk_editable_set_text (self->search, "");
  model = gtk_no_selection_new (ls_item_rows_filter_new (self->list, self->search));
  gtk_list_view_set_factory (self->items, factory);
  gtk_list_view_set_model (self->items, GTK_SELECTION_MODEL (model));
}

static void
on_closed (LsChooser *self)
{
  gtk_list_view_set_model (self->items, NULL);
}

static void
choose (LsChooser *self, gpointer item)
{
  gtk_menu_button_popdown (self->button);
  g_signal_emit (self, chosen_signal, 0, item);
}

static void
on_activate (LsChooser *self, guint position)
{
  g_autoptr (LsObject) item =
      g_list_model_get_item (G_LIST_MODEL (gtk_list_view_get_model (self->items)), position);

  if (item != NULL)
    choose (self, item);
}

static void
on_search_activate (LsChooser *self)
{
  on_activate (self, 0);
}
static void
on_stop_search (LsChooser *self)
{
  gtk_menu_button_popdown (self->button);
}
static void
on_none (LsChooser *self)
{
  choose (self, NULL);
}

static void
ls_chooser_finalize (GObject *object)
{
  g_clear_object (&LS_CHOOSER (object)->document);
  G_OBJECT_CLASS (ls_chooser_parent_class)->finalize (object);
}

static void
ls_chooser_class_init (LsChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_chooser_finalize;
  chosen_signal = g_signal_new ("chosen", LS_TYPE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, LS_TYPE_OBJECT);
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("chooser.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsChooser, button);
  gtk_widget_class_bind_template_child (widget_class, LsChooser, label);
  gtk_widget_class_bind_template_child (widget_class, LsChooser, search);
  gtk_widget_class_bind_template_child (widget_class, LsChooser, items);
  gtk_widget_class_bind_template_child (widget_class, LsChooser, none_label);
  gtk_widget_class_bind_template_callback (widget_class, on_closed);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_stop_search);
  gtk_widget_class_bind_template_callback (widget_class, on_none);
}

static void
ls_chooser_init (LsChooser *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_ui_fill_on_opening (self->button, G_CALLBACK (fill_items), self);
  /* The menu button centres the box that holds its child and its arrow. */
  gtk_widget_set_halign (gtk_widget_get_parent (GTK_WIDGET (self->label)), GTK_ALIGN_FILL);
}
