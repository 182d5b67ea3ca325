#include "app/editor/ls-icon-picker.h"

#include "app/editor/ls-bitmap.h"
#include "app/shell/ls-ui.h"
#include "raster/paint/ls-icon.h"

struct _LsIconPicker
{
  GtkPopover parent_instance;

  GtkEditable *icon_search;
  GtkFlowBox *icon_grid;
};

G_DEFINE_FINAL_TYPE (LsIconPicker, ls_icon_picker, GTK_TYPE_POPOVER)

static const LsIcon *
get_icon (GtkFlowBoxChild *child)
{
  guint n_icons;

  return &ls_icon_list (&n_icons)[gtk_flow_box_child_get_index (child)];
}

static gboolean
matches (GtkFlowBoxChild *child, gpointer data)
{
  const char *wanted = gtk_editable_get_text (LS_ICON_PICKER (data)->icon_search);
  const LsIcon *icon = get_icon (child);

  return strstr (icon->id, wanted) != NULL
         || g_str_match_string (wanted, ls_icon_get_label (icon), TRUE);
}

static void
choose (LsIconPicker *self, const char *id)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "text.icon", "s", id);
  gtk_popover_popdown (GTK_POPOVER (self));
}

static void
on_child_activated (LsIconPicker *self, GtkFlowBoxChild *child)
{
  choose (self, get_icon (child)->id);
}

static void
on_none_clicked (LsIconPicker *self)
{
  choose (self, "");
}

static void
on_search_changed (LsIconPicker *self)
{
  gtk_flow_box_invalidate_filter (self->icon_grid);
}

static void
on_search_activated (LsIconPicker *self)
{
  GtkFlowBoxChild *child;

  for (int i = 0; (child = gtk_flow_box_get_child_at_index (self->icon_grid, i)) != NULL; i++)
    if (matches (child, self))
      {
        on_child_activated (self, child);
        return;
      }
}

static void
fill_grid (LsIconPicker *self)
{
  guint n_icons;
  const LsIcon *icons = ls_icon_list (&n_icons);

  for (guint i = 0; i < n_icons; i++)
    {
      g_autoptr (LsImage) image = ls_icon_render (icons[i].id, 2);
      GtkWidget *bitmap = ls_bitmap_new ();
      const char *label = ls_icon_get_label (&icons[i]);
      GtkWidget *child =
          g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", bitmap, "tooltip-text", label, NULL);

      ls_bitmap_set_image (LS_BITMAP (bitmap), image, 1);
      ls_ui_set_name (child, label);
      gtk_flow_box_append (self->icon_grid, child);
    }
  gtk_flow_box_set_filter_func (self->icon_grid, matches, self, NULL);
}

static void
ls_icon_picker_show (GtkWidget *widget)
{
  LsIconPicker *self = LS_ICON_PICKER (widget);

  if (gtk_flow_box_get_child_at_index (self->icon_grid, 0) == NULL)
    fill_grid (self);
  gtk_editable_set_text (self->icon_search, "");
  GTK_WIDGET_CLASS (ls_icon_picker_parent_class)->show (widget);
  gtk_widget_grab_focus (GTK_WIDGET (self->icon_search));
}

static void
ls_icon_picker_class_init (LsIconPickerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->show = ls_icon_picker_show;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/editor/icon-picker.ui");
  gtk_widget_class_bind_template_child (widget_class, LsIconPicker, icon_search);
  gtk_widget_class_bind_template_child (widget_class, LsIconPicker, icon_grid);
  gtk_widget_class_bind_template_callback (widget_class, on_child_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_none_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback (widget_class, gtk_popover_popdown);
}

static void
ls_icon_picker_init (LsIconPicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
