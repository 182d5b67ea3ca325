#include "app/design/ls-backlight-editor.h"

#include <glib/gi18n.h>

#include "app/design/ls-swatches.h"
#include "app/shell/ls-access.h"
#include "edit/ls-key.h"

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
  LsLamps lamps;

  GtkGrid *steady_grid;
  GtkGrid *blink_grid;
  GtkCheckButton *blinks;
  GtkCheckButton *inverse;
  GtkEditable *code;
};

G_DEFINE_FINAL_TYPE (LsBacklightEditor, ls_backlight_editor, LS_TYPE_DESIGN_PART)

/* Where several switches are selected, a key that happens to start on counts by its off page, like
 * the others. Otherwise one click would take its lit colour away. */
static LsPage *
get_page (LsBacklightEditor *self, guint index)
{
  LsDocument *document = ls_design_part_get_document (self);
  GPtrArray *pages = ls_document_get_selected_pages (document);
  LsScreen *screen = ls_document_get_screen (document);
  int sw = pages->len > 1 ? ls_screen_find_page (screen, pages->pdata[index]) : -1;
  g_autoptr (LsKey) key =
      sw >= 0 ? ls_key_find (ls_document_get_project (document), screen, sw) : NULL;
  guint n_shown = 0;

  for (guint i = 0; key != NULL && i < pages->len; i++)
    n_shown += ls_screen_find_page (screen, pages->pdata[i]) >= 0;
  return n_shown == pages->len ? ls_key_get_plain (key, sw) : pages->pdata[index];
}

static LsLight
get_light (LsBacklightEditor *self)
{
  LsPage *page = ls_document_get_page (ls_design_part_get_document (self));

  return page != NULL ? ls_page_get_light (get_page (self, 0)) : LS_LIGHT_STEADY (LS_COLOR_WHITE);
}

static void
apply (LsBacklightEditor *self, LsLight wanted, Parts parts)
{
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("Change Backlight"), FALSE);

  if (pages == NULL)
    return;
  for (guint i = 0; i < pages->len; i++)
    {
      LsPage *page = get_page (self, i);
      LsLight light = ls_page_get_light (page);

      if (parts & PART_COLOR)
        light.color = wanted.color;
      if (parts & PART_BLINK)
        {
          light.blinks = wanted.blinks;
          light.blink = wanted.blink;
        }
      if (parts & PART_INVERSE)
        light.inverse = wanted.inverse;
      ls_page_set_light (page, light);
    }
  ls_design_part_end_edit (self);
}

static void
on_swatch (GtkWidget *swatch, LsBacklightEditor *self)
{
  LsColor color = ls_swatches_get_color (swatch);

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
  int n_digits = ls_controller_count_light_digits (self->controller);
  guint64 code;
  gboolean sound =
      text[0] == '\0' || g_ascii_string_to_unsigned (text, 16, 0, G_MAXUINT16, &code, NULL);

  ls_design_part_mark (self->code, sound           ? NULL
                                   : n_digits == 2 ? _ ("A backlight code is two hex digits.")
                                                   : _ ("A backlight code is four hex digits."));
  if (sound && strlen (text) == (gsize) n_digits)
    apply (self, self->controller->decode_light (code), PART_COLOR | PART_BLINK | PART_INVERSE);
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
  LsProject *project = ls_design_part_get_project (self);
  GPtrArray *pages = ls_document_get_selected_pages (ls_design_part_get_document (self));
  LsLamps lamps =
      pages->len == 1 ? ls_lamps_get_for_page (project, pages->pdata[0]) : ls_lamps_get (project);
  LsLight wanted = get_light (self);
  LsLight light;
  int n_digits = ls_controller_count_light_digits (controller);
  char code[5];

  gtk_widget_set_visible (GTK_WIDGET (self), controller->n_colors > 0);
  if (controller->n_colors == 0)
    return;
  if (controller != self->controller || lamps != self->lamps)
    {
      self->lamps = lamps;
      self->controller = controller;
      ls_swatches_fill (self->steady_grid, controller, lamps, G_CALLBACK (on_swatch), self);
      ls_swatches_fill (self->blink_grid, controller, lamps, G_CALLBACK (on_swatch), self);
    }

  light = ls_lamps_show_light (lamps, controller, wanted);
  ls_swatches_select (self->steady_grid, &light.color);
  ls_swatches_select (self->blink_grid, light.blinks ? &light.blink : NULL);
  for (GtkWidget *swatch = gtk_widget_get_first_child (GTK_WIDGET (self->blink_grid));
       swatch != NULL; swatch = gtk_widget_get_next_sibling (swatch))
    gtk_widget_set_sensitive (swatch, can_pair (controller, light, ls_swatches_get_color (swatch)));
  /* What the controller lacks stays in view for as long as the page asks for it. */
  gtk_widget_set_visible (GTK_WIDGET (self->blinks),
                          (controller->can & LS_CAN_BLINK) != 0 || wanted.blinks);
  gtk_widget_set_visible (GTK_WIDGET (self->inverse),
                          (controller->can & LS_CAN_INVERSE) != 0 || wanted.inverse);
  gtk_widget_set_visible (GTK_WIDGET (self->blink_grid),
                          (controller->can & LS_CAN_BLINK) != 0 && wanted.blinks);
  gtk_check_button_set_active (self->blinks, wanted.blinks);
  gtk_check_button_set_active (self->inverse, wanted.inverse);
  g_snprintf (code, sizeof code, "%0*X", n_digits, controller->encode_light (wanted));
  /* A shorter limit would cut the text, which would count as typing. */
  gtk_entry_set_max_length (GTK_ENTRY (self->code), 0);
  ls_design_part_show_text (self, self->code, code);
  if (strlen (gtk_editable_get_text (self->code)) <= (gsize) n_digits)
    gtk_entry_set_max_length (GTK_ENTRY (self->code), n_digits);
  gtk_editable_set_width_chars (self->code, n_digits);
  gtk_editable_set_max_width_chars (self->code, n_digits);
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
