#include "app/editor/ls-fonts-view.h"

#include <glib/gi18n.h>

#include "app/editor/ls-bitmap.h"
#include "app/editor/ls-font-choice.h"
#include "app/editor/ls-glyph-table.h"
#include "app/editor/ls-pixel-editor.h"
#include "app/editor/ls-system-font-dialog.h"
#include "app/shell/ls-ui.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-system-font.h"
#include "raster/paint/ls-transform.h"

#define SAMPLE_SCALE 3

struct _LsFontsView
{
  AdwBin parent_instance;

  GtkStack *stack;
  AdwStatusPage *no_fonts;
  GtkDropDown *slot_chooser;
  GtkStringList *slot_names;
  GtkMenuButton *fill_button;
  GtkLabel *count_label;
  LsGlyphTable *table;
  GtkLabel *glyph_label;
  LsPixelEditor *glyph_editor;
  GtkEditable *sample_entry;
  LsBitmap *sample;

  LsDocument *document;
  const LsController *controller; /* whose slots are listed */
};

G_DEFINE_FINAL_TYPE (LsFontsView, ls_fonts_view, ADW_TYPE_BIN)

/* NULL where the controller has none. */
static const LsFontSlot *
get_slot (LsFontsView *self)
{
  const LsController *controller = ls_document_get_controller (self->document);
  guint index = gtk_drop_down_get_selected (self->slot_chooser);

  return controller->n_fonts > 0 ? &controller->fonts[index < controller->n_fonts ? index : 0]
                                 : NULL;
}

static LsList *
get_fonts (LsFontsView *self)
{
  return ls_project_get_fonts (ls_document_get_project (self->document));
}

/* NULL until it has a glyph. */
static LsFont *
get_font (LsFontsView *self)
{
  return ls_list_find (get_fonts (self), get_slot (self)->id);
}

static LsFont *
ensure_font (LsFontsView *self)
{
  if (get_font (self) == NULL)
    {
      g_autoptr (LsFont) font = ls_font_new (get_slot (self)->id, get_slot (self)->height);

      ls_list_append (get_fonts (self), font);
    }
  return get_font (self);
}

static const LsGlyph *
find_glyph (LsFontsView *self, gunichar code)
{
  return get_font (self) != NULL ? ls_font_lookup (get_font (self), code) : NULL;
}

static guint
count_glyphs (LsFontsView *self)
{
  guint count = 0;

  if (get_font (self) != NULL)
    ls_font_get_glyphs (get_font (self), &count);
  return count;
}

/* At the display's own pitch. A character with no glyph is a box. */
static void
show_sample (LsFontsView *self, const LsFontSlot *slot)
{
  const char *text = gtk_editable_get_text (self->sample_entry);
  g_autoptr (LsImage) line = ls_image_new (
      LS_PIXELS_MONO, MAX (g_utf8_strlen (text, -1), 1) * slot->box_width, slot->box_height);
  int x = 0;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p), x += slot->box_width)
    {
      const LsGlyph *glyph = find_glyph (self, g_utf8_get_char (p));

      if (glyph != NULL)
        ls_draw_overlay (line, glyph->image, x, 0);
      else if (*p != ' ')
        ls_draw_rectangle (line, (LsRect){ x, 0, slot->box_width - 1, slot->height },
                           LS_COLOR_BLACK, FALSE);
    }
  ls_bitmap_set_image (self->sample, line, SAMPLE_SCALE);
}

static void
show_glyph (LsFontsView *self, const LsFontSlot *slot)
{
  guint code = ls_glyph_table_get_code (self->table);
  const LsGlyph *glyph = find_glyph (self, code);
  LsRect box = { 0, 0, slot->width, slot->height };
  g_autoptr (LsImage) image = glyph != NULL ? ls_transform_crop (glyph->image, box)
                                            : ls_image_new (LS_PIXELS_MONO, box.width, box.height);
  g_autofree char *name = ls_glyph_table_dup_name (code);
  LsScene scene = { slot, code, image, LS_PLAIN_DISPLAY (LS_PIXELS_MONO, box.width, box.height),
                    .face.backlight = LS_COLOR_WHITE };

  gtk_label_set_text (self->glyph_label, name);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "fonts.remove-glyph", glyph != NULL);
  ls_pixel_editor_show (self->glyph_editor, &scene);
}

static void
list_slots (LsFontsView *self, const LsController *controller)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) names = NULL;
  g_autofree char *description =
      g_markup_printf_escaped (_ ("The %s stores no fonts of its own. Text on legends works all "
                                  "the same: type it in the Design view."),
                               controller->name);

  for (guint i = 0; i < controller->n_fonts; i++)
    {
      g_autofree char *name = g_strdup_printf (_ ("User Font %s"), controller->fonts[i].id);

      g_strv_builder_add (builder, name);
    }
  names = g_strv_builder_end (builder);
  self->controller = controller;
  adw_status_page_set_description (self->no_fonts, description);
  gtk_stack_set_visible_child_name (self->stack, controller->n_fonts > 0 ? "editor" : "none");
  gtk_string_list_splice (self->slot_names, 0,
                          g_list_model_get_n_items (G_LIST_MODEL (self->slot_names)),
                          (const char *const *) names);
}

/* A hidden view catches up when it is shown, and costs the other views nothing until then. */
static void
refresh (LsFontsView *self)
{
  g_autofree char *count_text = NULL;
  const LsFontSlot *slot;
  guint count;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (self->controller != ls_document_get_controller (self->document))
    list_slots (self, ls_document_get_controller (self->document));
  slot = get_slot (self);
  if (slot == NULL)
    return;

  count = count_glyphs (self);
  count_text =
      count == 0 ? g_strdup (_ ("Host software writes text on the switches in these fonts. Draw a "
                                "glyph, or fill them all from a font."))
                 : g_strdup_printf (ngettext ("%u glyph is downloaded with the project.",
                                              "%u glyphs are downloaded with the project.", count),
                                    count);
  gtk_label_set_text (self->count_label, count_text);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "fonts.remove-all", count > 0);
  ls_glyph_table_show (self->table, slot, get_font (self));
  show_glyph (self, slot);
  show_sample (self, slot);
}

static void
on_edited (LsFontsView *self, LsImage *image)
{
  LsGlyph glyph = { ls_glyph_table_get_code (self->table), image, 0, get_slot (self)->box_width };

  ls_font_put_glyphs (ensure_font (self), &glyph, 1);
  show_glyph (self, get_slot (self));
}

static void
fill_from (GtkWidget *widget, LsFont *typeface)
{
  LsFontsView *self = LS_FONTS_VIEW (widget);
  LsHistory *history = ls_document_get_history (self->document);
  g_autofree char *message = NULL;
  guint count;

  if (get_slot (self) == NULL || typeface == NULL)
    return;
  ls_history_begin (history, _ ("Fill Font"));
  count = ls_typeface_fill_slot (ensure_font (self), get_slot (self), typeface);
  if (count == 0)
    {
      ls_history_abort (history);
      ls_window_toast (widget, _ ("That font has none of these characters"));
      return;
    }
  ls_history_end (history);
  message = g_strdup_printf (ngettext ("Filled %u glyph", "Filled %u glyphs", count), count);
  ls_window_toast_undoable (widget, message);
}

static void
fill_from_system (GtkWidget *widget, const char *description)
{
  const LsFontSlot *slot = get_slot (LS_FONTS_VIEW (widget));
  g_autoptr (LsFont) typeface = slot != NULL ? ls_system_font_rasterize (description, slot) : NULL;

  fill_from (widget, typeface);
}

static void
fill_from_file (GtkWidget *widget, const char *path)
{
  ls_font_choice_read_bdf (widget, path, fill_from);
}

static void
on_fill (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsProject *project = ls_document_get_project (LS_FONTS_VIEW (widget)->document);
  const char *font = g_variant_get_string (parameter, NULL);
  int multiple;

  fill_from (widget, ls_lettering_find_bitmap_font (project, font, &multiple));
}

static void
on_fill_from_system (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ls_system_font_dialog_present (
      widget, gtk_editable_get_text (LS_FONTS_VIEW (widget)->sample_entry), fill_from_system);
}

static void
on_fill_from_file (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ls_ui_choose_file (widget, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Fill from a BDF Font"),
                     ls_font_choice_new_bdf_filter (), NULL, fill_from_file);
}

static void
on_remove (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsFontsView *self = LS_FONTS_VIEW (widget);
  LsHistory *history = ls_document_get_history (self->document);
  gboolean all = g_str_equal (action, "fonts.remove-all");
  LsGlyph none = { .code = ls_glyph_table_get_code (self->table) };

  ls_history_begin (history, all ? _ ("Remove All Glyphs") : _ ("Remove Glyph"));
  if (all || count_glyphs (self) == 1)
    ls_list_remove (get_fonts (self), get_font (self));
  else
    ls_font_put_glyphs (get_font (self), &none, 1);
  ls_history_end (history);
  if (all)
    ls_window_toast_undoable (widget, _ ("Removed all glyphs"));
}

static void
make_fill_menu (GtkMenuButton *button, gpointer data)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) others = g_menu_new ();

  ls_font_choice_append_fonts (menu, ls_document_get_project (LS_FONTS_VIEW (data)->document),
                               "fonts.fill");
  g_menu_append (others, _ ("System Font…"), "fonts.fill-from-system");
  g_menu_append (others, _ ("BDF File…"), "fonts.fill-from-file");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (others));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
ls_fonts_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ls_fonts_view_parent_class)->map (widget);
  refresh (LS_FONTS_VIEW (widget));
}

static void
ls_fonts_view_finalize (GObject *object)
{
  g_clear_object (&LS_FONTS_VIEW (object)->document);
  G_OBJECT_CLASS (ls_fonts_view_parent_class)->finalize (object);
}

static void
ls_fonts_view_class_init (LsFontsViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_fonts_view_finalize;
  widget_class->map = ls_fonts_view_map;
  gtk_widget_class_install_action (widget_class, "fonts.fill", "s", on_fill);
  gtk_widget_class_install_action (widget_class, "fonts.fill-from-system", NULL,
                                   on_fill_from_system);
  gtk_widget_class_install_action (widget_class, "fonts.fill-from-file", NULL, on_fill_from_file);
  gtk_widget_class_install_action (widget_class, "fonts.remove-glyph", NULL, on_remove);
  gtk_widget_class_install_action (widget_class, "fonts.remove-all", NULL, on_remove);

  g_type_ensure (LS_TYPE_BITMAP);
  g_type_ensure (LS_TYPE_GLYPH_TABLE);
  g_type_ensure (LS_TYPE_PIXEL_EDITOR);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/editor/fonts-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, stack);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, no_fonts);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, slot_chooser);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, slot_names);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, fill_button);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, count_label);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, table);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, glyph_label);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, glyph_editor);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, sample_entry);
  gtk_widget_class_bind_template_child (widget_class, LsFontsView, sample);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
}

static void
ls_fonts_view_init (LsFontsView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->fill_button, make_fill_menu, self, NULL);
}

void
ls_fonts_view_attach (LsWindow *window)
{
  LsFontsView *self = g_object_new (LS_TYPE_FONTS_VIEW, NULL);

  self->document = g_object_ref (ls_window_get_document (window));
  ls_pixel_editor_set_history (self->glyph_editor, ls_document_get_history (self->document));
  g_signal_connect_object (self->document, "changed", G_CALLBACK (refresh), self,
                           G_CONNECT_SWAPPED);
  ls_window_add_view (window, "fonts", _ ("Fonts"), GTK_WIDGET (self));
}
