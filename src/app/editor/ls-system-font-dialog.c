#include "app/editor/ls-system-font-dialog.h"

#include <pango/pangocairo.h>

#include "app/editor/ls-bitmap.h"
#include "app/shell/ls-ui.h"
#include "raster/paint/ls-system-font.h"
#include "raster/paint/ls-transform.h"

#define PREVIEW_SIZE 12
#define PREVIEW_SCALE 3
#define PREVIEW_CHARACTERS 40

struct _LsSystemFontDialog
{
  AdwWindow parent_instance;

  GtkSearchEntry *font_search;
  GtkStringList *families;
  GtkSingleSelection *selection;
  GtkCheckButton *bold;
  GtkCheckButton *italic;
  LsBitmap *preview;

  GtkWidget *asker; /* weak */
  LsSystemFontFunc chosen;
  char *sample;
};

G_DEFINE_FINAL_TYPE (LsSystemFontDialog, ls_system_font_dialog, ADW_TYPE_WINDOW)

/* NULL while the search matches nothing. */
static char *
dup_description (LsSystemFontDialog *self)
{
  GtkStringObject *family = gtk_single_selection_get_selected_item (self->selection);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();

  if (family == NULL)
    return NULL;
  pango_font_description_set_family (font, gtk_string_object_get_string (family));
  if (gtk_check_button_get_active (self->bold))
    pango_font_description_set_weight (font, PANGO_WEIGHT_BOLD);
  if (gtk_check_button_get_active (self->italic))
    pango_font_description_set_style (font, PANGO_STYLE_ITALIC);
  return pango_font_description_to_string (font);
}

static void
update_preview (LsSystemFontDialog *self)
{
  g_autofree char *description = self->sample != NULL ? dup_description (self) : NULL;
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autoptr (LsImage) band = NULL;
  LsTextLine line;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "dialog.choose", description != NULL);
  if (description == NULL)
    return;
  line = ls_system_font_set_line (description, PREVIEW_SIZE, 1, self->sample, missing);
  band = ls_transform_crop (line.image,
                            (LsRect){ 0, line.baseline - PREVIEW_SIZE - 1,
                                      ls_image_get_width (line.image), PREVIEW_SIZE * 3 / 2 });
  g_object_unref (line.image);
  ls_bitmap_set_image (self->preview, band, PREVIEW_SCALE);
}

static void
choose (LsSystemFontDialog *self)
{
  g_autofree char *description = dup_description (self);

  if (description == NULL)
    return;
  if (self->asker != NULL)
    self->chosen (self->asker, description);
  gtk_window_close (GTK_WINDOW (self));
}

static void
on_choose (GtkWidget *widget, const char *action, GVariant *parameter)
{
  choose (LS_SYSTEM_FONT_DIALOG (widget));
}

static void
on_setup (LsSystemFontDialog *self, GtkListItem *item)
{
  gtk_list_item_set_child (
      item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void
on_bind (LsSystemFontDialog *self, GtkListItem *item)
{
  GtkWidget *label = gtk_list_item_get_child (item);
  const char *family = gtk_string_object_get_string (gtk_list_item_get_item (item));

  gtk_label_set_text (GTK_LABEL (label), family);
  ls_ui_set_name (gtk_widget_get_parent (label), family);
}

static int
compare_families (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (pango_font_family_get_name (*(PangoFontFamily *const *) a),
                             pango_font_family_get_name (*(PangoFontFamily *const *) b));
}

static void
list_families (LsSystemFontDialog *self)
{
  g_autofree PangoFontFamily **families = NULL;
  int n_families;

  pango_font_map_list_families (pango_cairo_font_map_get_default (), &families, &n_families);
  if (n_families > 0)
    qsort (families, n_families, sizeof *families, compare_families);
  for (int i = 0; i < n_families; i++)
    gtk_string_list_append (self->families, pango_font_family_get_name (families[i]));
}

static void
ls_system_font_dialog_dispose (GObject *object)
{
  LsSystemFontDialog *self = LS_SYSTEM_FONT_DIALOG (object);

  g_clear_weak_pointer (&self->asker);
  g_clear_pointer (&self->sample, g_free);
  G_OBJECT_CLASS (ls_system_font_dialog_parent_class)->dispose (object);
}

static void
ls_system_font_dialog_class_init (LsSystemFontDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_system_font_dialog_dispose;
  gtk_widget_class_install_action (widget_class, "dialog.choose", NULL, on_choose);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);

  g_type_ensure (LS_TYPE_BITMAP);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/editor/system-font-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsSystemFontDialog, font_search);
  gtk_widget_class_bind_template_child (widget_class, LsSystemFontDialog, families);
  gtk_widget_class_bind_template_child (widget_class, LsSystemFontDialog, selection);
  gtk_widget_class_bind_template_child (widget_class, LsSystemFontDialog, bold);
  gtk_widget_class_bind_template_child (widget_class, LsSystemFontDialog, italic);
  gtk_widget_class_bind_template_child (widget_class, LsSystemFontDialog, preview);
  gtk_widget_class_bind_template_callback (widget_class, update_preview);
  gtk_widget_class_bind_template_callback (widget_class, choose);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, gtk_window_close);
}

static void
ls_system_font_dialog_init (LsSystemFontDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  list_families (self);
}

void
ls_system_font_dialog_present (GtkWidget *widget, const char *sample, LsSystemFontFunc chosen)
{
  LsSystemFontDialog *self = g_object_new (LS_TYPE_SYSTEM_FONT_DIALOG, "transient-for",
                                           gtk_widget_get_root (widget), NULL);
  const char *text = sample[0] != '\0' ? sample : "Menu 123";

  g_set_weak_pointer (&self->asker, widget);
  self->chosen = chosen;
  self->sample = g_strdelimit (
      g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), PREVIEW_CHARACTERS)), "\n", ' ');
  update_preview (self);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->font_search));
}
