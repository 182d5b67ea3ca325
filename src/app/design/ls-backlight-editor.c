#include "app/design/ls-backlight-editor.h"

#include <glib/gi18n.h>

#include "app/shell/ls-access.h"
#include "app/shell/ls-ui.h"
#include "base/ls-color.h"

#define MAX_COLORS 64
#define SWATCHES_PER_ROW 8

typedef enum
{
  PALETTE_STEADY,
  PALETTE_BLINK,
  N_PALETTES
} PaletteId;

/* The part of the light that an edit sets; with several pages selected, the rest stays each's own.
 */
typedef enum
{
  PART_COLOR = 1 << 0,
  PART_BLINK = 1 << 1,
  PART_INVERSE = 1 << 2
} Parts;

struct _LsBacklightEditor
{
  LsDesignPart parent_instance;

  const LsController *controller;
  GtkWidget *swatches[N_PALETTES][MAX_COLORS];

  GtkGrid *steady_grid;
  GtkGrid *blink_grid;
  GtkCheckButton *blinks;
  GtkCheckButton *inverse;
  GtkEditable *code;
};

G_DEFINE_FINAL_TYPE (LsBacklightEditor, ls_backlight_editor, LS_TYPE_DESIGN_PART)

static LsLight
get_light (LsBacklightEditor *self)
{
  LsPage *page = ls_document_get_page (ls_design_part_get_document (self));

  return page != NULL ? ls_page_get_light (page) : LS_LIGHT_STEADY (LS_COLOR_WHITE);
}

static void
apply (LsBacklightEditor *self, LsLight wanted, Parts parts)
{
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("Change Backlight"), FALSE);

  if (pages == NULL)
    return;
  for (guint i = 0; i < pages->len; i++)
    {
      LsLight light = ls_page_get_light (pages->pdata[i]);

      if (parts & PART_COLOR)
        light.color = wanted.color;
      if (parts & PART_BLINK)
        {
          light.blinks = wanted.blinks;
          light.blink = wanted.blink;
        }
      if (parts & PART_INVERSE)
        light.inverse = wanted.inverse;
      ls_page_set_light (pages->pdata[i], light);
    }
  ls_design_part_end_edit (self);
}

static LsColor
get_swatch_color (gpointer swatch)
{
  return GPOINTER_TO_UINT (g_object_get_data (swatch, "color"));
}

static void
on_swatch (GtkWidget *swatch, LsBacklightEditor *self)
{
  LsColor color = get_swatch_color (swatch);

  apply (self, (LsLight){ color, color, TRUE },
         gtk_widget_get_parent (swatch) == GTK_WIDGET (self->steady_grid) ? PART_COLOR
                                                                          : PART_BLINK);
}

static void
on_blinks (LsBacklightEditor *self)
{
  LsColor other = get_light (self).color == LS_COLOR_BLACK ? LS_COLOR_WHITE : LS_COLOR_BLACK;

  apply (self, (LsLight){ .blink = other, .blinks = gtk_check_button_get_active (self->blinks) },
         PART_BLINK);
}

static void
on_inverse (LsBacklightEditor *self)
{
  apply (self, (LsLight){ .inverse = gtk_check_button_get_active (self->inverse) }, PART_INVERSE);
}

static void
on_code (LsBacklightEditor *self)
{
  const char *text = gtk_editable_get_text (self->code);
  guint64 code;
  gboolean sound =
      text[0] == '\0' || g_ascii_string_to_unsigned (text, 16, 0, G_MAXUINT8, &code, NULL);

  ls_design_part_mark (self->code, sound ? NULL : _ ("A backlight code is two hex digits."));
  if (sound && strlen (text) == 2)
    apply (self, self->controller->decode_light (code), PART_COLOR | PART_BLINK | PART_INVERSE);
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  LsColor color = GPOINTER_TO_UINT (data);

  cairo_set_source_rgb (cr, ls_color_red (color) / 255.0, ls_color_green (color) / 255.0,
                        ls_color_blue (color) / 255.0);
  cairo_paint (cr);
}

static void
fill_palette (LsBacklightEditor *self, PaletteId id, GtkGrid *grid)
{
  guint count = MIN (self->controller->n_colors, MAX_COLORS);
  int per_row = count > SWATCHES_PER_ROW ? 2 * SWATCHES_PER_ROW : SWATCHES_PER_ROW;
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (grid))) != NULL)
    gtk_grid_remove (grid, child);
  for (int i = 0; i < (int) count; i++)
    {
      LsColor color = self->controller->colors[i];
      g_autofree char *name = ls_color_dup_name (color);
      GtkWidget *area =
          g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", count > SWATCHES_PER_ROW ? 14 : 22,
                        "overflow", GTK_OVERFLOW_HIDDEN, NULL);
      GtkWidget *swatch = g_object_new (GTK_TYPE_BUTTON, "child", area, "tooltip-text", name,
                                        "hexpand", TRUE, NULL);

      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_swatch,
                                      GUINT_TO_POINTER (color), NULL);
      gtk_widget_add_css_class (swatch, "swatch");
      ls_ui_set_name (swatch, name);
      g_object_set_data (G_OBJECT (swatch), "color", GUINT_TO_POINTER (color));
      g_signal_connect (swatch, "clicked", G_CALLBACK (on_swatch), self);
      gtk_grid_attach (grid, swatch, i % per_row, i / per_row, 1, 1);
      self->swatches[id][i] = swatch;
    }
}

/* Whether the controller can alternate between the two. */
static gboolean
can_pair (const LsController *controller, LsLight light, LsColor blink)
{
  light.blinks = TRUE;
  light.blink = blink;
  return blink != light.color
         && ls_light_equal (ls_controller_fit_light (controller, light), light);
}

static void
refresh (LsDesignPart *part)
{
  LsBacklightEditor *self = LS_BACKLIGHT_EDITOR (part);
  const LsController *controller = ls_document_get_controller (ls_design_part_get_document (self));
  LsLight wanted = get_light (self);
  LsLight light;
  char code[3];

  gtk_widget_set_visible (GTK_WIDGET (self), controller->n_colors > 0);
  if (controller->n_colors == 0)
    return;
  if (controller != self->controller)
    {
      self->controller = controller;
      fill_palette (self, PALETTE_STEADY, self->steady_grid);
      fill_palette (self, PALETTE_BLINK, self->blink_grid);
    }

  light = ls_controller_fit_light (controller, wanted);
  for (guint i = 0; i < MIN (controller->n_colors, MAX_COLORS); i++)
    {
      ls_ui_set_selected (self->swatches[PALETTE_STEADY][i], controller->colors[i] == light.color);
      ls_ui_set_selected (self->swatches[PALETTE_BLINK][i],
                          light.blinks && controller->colors[i] == light.blink);
      gtk_widget_set_sensitive (self->swatches[PALETTE_BLINK][i],
                                can_pair (controller, light, controller->colors[i]));
    }
  /* What the controller lacks stays in view for as long as the page asks for it. */
  gtk_widget_set_visible (GTK_WIDGET (self->blinks),
                          (controller->can & LS_CAN_BLINK) != 0 || wanted.blinks);
  gtk_widget_set_visible (GTK_WIDGET (self->inverse),
                          (controller->can & LS_CAN_INVERSE) != 0 || wanted.inverse);
  gtk_widget_set_visible (GTK_WIDGET (self->blink_grid),
                          (controller->can & LS_CAN_BLINK) != 0 && wanted.blinks);
  gtk_check_button_set_active (self->blinks, wanted.blinks);
  gtk_check_button_set_active (self->inverse, wanted.inverse);
  g_snprintf (code, sizeof code, "%02X", controller->encode_light (wanted));
  ls_design_part_show_text (self, self->code, code);
}

static void
ls_backlight_editor_class_init (LsBacklightEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               LS_DESIGN_RESOURCE ("backlight-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsBacklightEditor, steady_grid);
  gtk_widget_class_bind_template_child (widget_class, LsBacklightEditor, blink_grid);
  gtk_widget_class_bind_template_child (widget_class, LsBacklightEditor, blinks);
  gtk_widget_class_bind_template_child (widget_class, LsBacklightEditor, inverse);
  gtk_widget_class_bind_template_child (widget_class, LsBacklightEditor, code);
  gtk_widget_class_bind_template_callback (widget_class, on_blinks);
  gtk_widget_class_bind_template_callback (widget_class, on_inverse);
  gtk_widget_class_bind_template_callback (widget_class, on_code);
}

static void
ls_backlight_editor_init (LsBacklightEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_access_make_one_tab_stop (self->steady_grid);
  ls_access_make_one_tab_stop (self->blink_grid);
  ls_design_part_watch_entry (self, self->code);
}
