#include "app/editor/ls-glyph-table.h"

#include <glib/gi18n.h>

#include "app/editor/ls-bitmap.h"
#include "app/shell/ls-ui.h"
#include "raster/paint/ls-typeface.h"

/* About as high as a glyph is shown, in screen pixels. */
#define GLYPH_HEIGHT 28

struct _LsGlyphTable
{
  AdwBin parent_instance;

  GtkFlowBox *glyph_grid;
  const LsFontSlot *slot;
  GPtrArray *bitmaps; /* by code, from the slot's first */
  guint code;
};

G_DEFINE_FINAL_TYPE (LsGlyphTable, ls_glyph_table, ADW_TYPE_BIN)

static char *
dup_caption (guint code)
{
  char text[8] = "";

  if (!g_unichar_isgraph (ls_typeface_get_slot_character (code)))
    return g_strdup_printf ("%02X", code);
  g_unichar_to_utf8 (code, text);
  return g_strdup (text);
}

char *
ls_glyph_table_dup_name (guint code)
{
  g_autofree char *caption = dup_caption (code);

  if (g_unichar_isgraph (ls_typeface_get_slot_character (code)))
    return g_strdup_printf (_ ("“%s”, code %02X hex"), caption, code);
  return g_strdup_printf (_ ("Code %02X hex"), code);
}

static void
add_box (LsGlyphTable *self, guint code)
{
  g_autofree char *caption = dup_caption (code);
  g_autofree char *name = ls_glyph_table_dup_name (code);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *bitmap = ls_bitmap_new ();
  GtkWidget *child =
      g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", box, "tooltip-text", name, NULL);

  gtk_box_append (GTK_BOX (box), bitmap);
  gtk_box_append (GTK_BOX (box), gtk_label_new (caption));
  ls_ui_set_name (child, name);
  gtk_flow_box_append (self->glyph_grid, child);
  g_ptr_array_add (self->bitmaps, bitmap);
}

static void
set_slot (LsGlyphTable *self, const LsFontSlot *slot)
{
  GtkFlowBoxChild *child;

  self->slot = NULL;
  while ((child = gtk_flow_box_get_child_at_index (self->glyph_grid, 0)) != NULL)
    gtk_flow_box_remove (self->glyph_grid, GTK_WIDGET (child));
  g_ptr_array_set_size (self->bitmaps, 0);
  for (guint code = slot->first_code; code <= slot->last_code; code++)
    add_box (self, code);
  self->slot = slot;
  self->code = CLAMP (self->code, slot->first_code, slot->last_code);
  ls_glyph_table_select (self, self->code);
}

void
ls_glyph_table_show (LsGlyphTable *self, const LsFontSlot *slot, LsFont *font)
{
  g_autoptr (LsImage) blank = ls_image_new (LS_PIXELS_MONO, slot->width, slot->height);

  if (slot != self->slot)
    set_slot (self, slot);
  for (guint i = 0; i < self->bitmaps->len; i++)
    {
      const LsGlyph *glyph = font != NULL ? ls_font_lookup (font, slot->first_code + i) : NULL;

      ls_bitmap_set_image (self->bitmaps->pdata[i], glyph != NULL ? glyph->image : blank,
                           MAX (GLYPH_HEIGHT / slot->height, 1));
      (glyph != NULL ? gtk_widget_add_css_class
                     : gtk_widget_remove_css_class) (self->bitmaps->pdata[i], "drawn");
    }
}

guint
ls_glyph_table_get_code (LsGlyphTable *self)
{
  return self->code;
}

void
ls_glyph_table_select (LsGlyphTable *self, guint code)
{
  if (code >= self->slot->first_code && code <= self->slot->last_code)
    gtk_flow_box_select_child (
        self->glyph_grid,
        gtk_flow_box_get_child_at_index (self->glyph_grid, code - self->slot->first_code));
}

static void
on_selection_changed (LsGlyphTable *self)
{
  g_autoptr (GList) selected =
      self->slot != NULL ? gtk_flow_box_get_selected_children (self->glyph_grid) : NULL;
  guint old_code = self->code;

  if (selected != NULL)
    self->code = self->slot->first_code + gtk_flow_box_child_get_index (selected->data);
  if (self->code != old_code)
    g_signal_emit_by_name (self, "chosen");
}

/* Typing a character goes to its glyph. */
static gboolean
on_key_pressed (LsGlyphTable *self, guint key, guint keycode, GdkModifierType state)
{
  gunichar code = gdk_keyval_to_unicode (key);

  if ((state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) || !g_unichar_isgraph (code)
      || code < self->slot->first_code || code > self->slot->last_code)
    return GDK_EVENT_PROPAGATE;
  gtk_widget_grab_focus (GTK_WIDGET (
      gtk_flow_box_get_child_at_index (self->glyph_grid, code - self->slot->first_code)));
  ls_glyph_table_select (self, code);
  return GDK_EVENT_STOP;
}

static void
ls_glyph_table_dispose (GObject *object)
{
  LsGlyphTable *self = LS_GLYPH_TABLE (object);

  self->slot = NULL;
  g_clear_pointer (&self->bitmaps, g_ptr_array_unref);
  G_OBJECT_CLASS (ls_glyph_table_parent_class)->dispose (object);
}

static void
ls_glyph_table_class_init (LsGlyphTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_glyph_table_dispose;
  g_signal_new ("chosen", LS_TYPE_GLYPH_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "fonts.remove-glyph", NULL);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/editor/glyph-table.ui");
  gtk_widget_class_bind_template_child (widget_class, LsGlyphTable, glyph_grid);
  gtk_widget_class_bind_template_callback (widget_class, on_selection_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_key_pressed);
}

static void
ls_glyph_table_init (LsGlyphTable *self)
{
  self->bitmaps = g_ptr_array_new ();
  self->code = 'A';
  gtk_widget_init_template (GTK_WIDGET (self));
}
