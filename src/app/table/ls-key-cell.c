#include "app/table/ls-key-cell.h"

#include <glib/gi18n.h>

#include "app/design/ls-item-rows.h"
#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-ui.h"
#include "base/ls-color.h"
#include "edit/ls-bulk.h"
#include "edit/ls-shade.h"

#define SWATCH_SIZE 14
#define FOUND_COLOR 0xf8e45c

struct _LsKeyCell
{
  GtkBox parent_instance;

  GtkListItem *item; /* owns the cell */
  LsKeyColumn column;
  LsDocument *document;

  GtkWidget *value; /* holds the next three */
  GtkLabel *label;
  GtkWidget *swatch;
  LsCapPaintable *cap;
  LsColor color;
  GtkWidget *editor; /* the last one, hidden when it is done: it ends from its own signals */
};

G_DEFINE_FINAL_TYPE (LsKeyCell, ls_key_cell, GTK_TYPE_BOX)

LsKeyColumn
ls_key_cell_get_column (LsKeyCell *self)
{
  return self->column;
}

guint
ls_key_cell_get_position (LsKeyCell *self)
{
  return gtk_list_item_get_position (self->item);
}

const LsKeyRow *
ls_key_cell_get_row (LsKeyCell *self)
{
  return ls_key_rows_get_row (gtk_list_item_get_item (self->item));
}

GtkWidget *
ls_key_cell_get_row_widget (LsKeyCell *self)
{
  GtkWidget *holder = gtk_widget_get_parent (GTK_WIDGET (self));

  return holder != NULL ? gtk_widget_get_parent (holder) : NULL;
}

static char *
dup_name (gpointer object)
{
  return g_strdup (object != NULL ? ls_object_get_name (object) : "");
}

char *
ls_key_cell_dup_color_name (LsProject *project, LsPage *page)
{
  LsColor color = ls_shade_get_color (project, page);

  if (ls_shade_has_backlight (project))
    return ls_color_dup_name (color);
  return ls_key_table_has_color (project, page) ? ls_color_to_string (color) : g_strdup ("");
}

static char *
dup_value (LsKeyCell *self, const LsKeyRow *row)
{
  LsProject *project = ls_document_get_project (self->document);

  switch (self->column)
    {
    case LS_KEY_COLUMN_SCREEN:
      return row->screen != NULL ? dup_name (row->screen) : g_strdup (_ ("On no screen"));
    case LS_KEY_COLUMN_SWITCH:
      return row->screen != NULL ? g_strdup_printf ("%u", row->sw + 1) : g_strdup ("");
    case LS_KEY_COLUMN_TEXT:
      return ls_bulk_fold_lines (ls_key_table_get_text (row->page));
    case LS_KEY_COLUMN_STYLE:
      return dup_name (ls_page_get_style (row->page));
    case LS_KEY_COLUMN_COLOR:
      return ls_key_cell_dup_color_name (project, row->page);
    case LS_KEY_COLUMN_TARGET:
      return dup_name (ls_key_table_get_target (row->page));
    default:
      return dup_name (row->page);
    }
}

static void
add_attribute (PangoAttrList *attributes, PangoAttribute *attribute, int start, int end)
{
  attribute->start_index = start;
  attribute->end_index = end;
  pango_attr_list_insert (attributes, attribute);
}

static void
mark_text (LsKeyCell *self, const char *text, GRegex *search)
{
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  g_autoptr (GMatchInfo) match = NULL;
  int start, end;

  for (const char *at = text; self->column == LS_KEY_COLUMN_TEXT && (at = strstr (at, "\\n")); at++)
    add_attribute (attributes, pango_attr_foreground_alpha_new (G_MAXUINT16 / 2), (int) (at - text),
                   (int) (at - text) + 2);
  if (search != NULL && self->column != LS_KEY_COLUMN_SWITCH && self->column != LS_KEY_COLUMN_COLOR)
    for (g_regex_match (search, text, 0, &match);
         g_match_info_matches (match) && g_match_info_fetch_pos (match, 0, &start, &end);
         g_match_info_next (match, NULL))
      {
        add_attribute (attributes, pango_attr_foreground_new (0, 0, 0), start, end);
        add_attribute (attributes,
                       pango_attr_background_new (ls_color_red (FOUND_COLOR) * 0x101,
                                                  ls_color_green (FOUND_COLOR) * 0x101,
                                                  ls_color_blue (FOUND_COLOR) * 0x101),
                       start, end);
      }
  if (gtk_label_get_attributes (self->label) == NULL
      || !pango_attr_list_equal (attributes, gtk_label_get_attributes (self->label)))
    gtk_label_set_attributes (self->label, attributes);
}

/* What the row only repeats, and what is not edited here, steps back. */
static gboolean
is_dim (LsKeyCell *self, const LsKeyRow *row, const LsKeyTable *table)
{
  if (self->column == LS_KEY_COLUMN_TEXT)
    return ls_key_table_get_leader (table, row->page) != row->page;
  return self->column == LS_KEY_COLUMN_PAGE
         || (self->column <= LS_KEY_COLUMN_SWITCH && (row->is_state || row->screen == NULL));
}

static void
name_row (LsKeyCell *self)
{
  g_autofree char *name = NULL;

  if (self->column != LS_KEY_COLUMN_LEGEND || ls_key_cell_get_row_widget (self) == NULL
      || gtk_list_item_get_item (self->item) == NULL)
    return;
  name = ls_key_table_describe (ls_key_cell_get_row (self), ls_key_cell_get_row (self)->page);
  ls_ui_set_name (ls_key_cell_get_row_widget (self), name);
}

static void
refresh_swatch (LsKeyCell *self, LsPage *page)
{
  LsProject *project = ls_document_get_project (self->document);

  gtk_widget_set_visible (self->swatch, ls_key_table_has_color (project, page));
  if (self->color != ls_shade_get_color (project, page))
    gtk_widget_queue_draw (self->swatch);
  self->color = ls_shade_get_color (project, page);
}

void
ls_key_cell_refresh (LsKeyCell *self, LsKeyRows *rows)
{
  const LsKeyRow *row = ls_key_cell_get_row (self);
  g_autofree char *value = NULL;

  if (self->cap != NULL)
    {
      ls_cap_paintable_set_page (self->cap, self->document, row->page, FALSE);
      name_row (self);
      return;
    }
  if (self->swatch != NULL)
    refresh_swatch (self, row->page);
  value = dup_value (self, row);
  if (!g_str_equal (value, gtk_label_get_text (self->label)))
    gtk_label_set_text (self->label, value);
  mark_text (self, value, ls_key_rows_get_search (rows));
  if (is_dim (self, row, ls_key_rows_get_table (rows)))
    gtk_widget_add_css_class (GTK_WIDGET (self->label), "dim-label");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self->label), "dim-label");
}

void
ls_key_cell_set_editor (LsKeyCell *self, GtkWidget *editor)
{
  gtk_widget_set_visible (self->value, editor == NULL);
  if (editor == NULL)
    {
      gtk_widget_hide (self->editor);
      gtk_widget_set_can_focus (self->editor, FALSE);
      return;
    }
  if (self->editor != NULL)
    gtk_box_remove (GTK_BOX (self), self->editor);
  self->editor = editor;
  gtk_widget_set_hexpand (editor, TRUE);
  gtk_widget_set_valign (editor, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (self), editor);
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  LsColor color = LS_KEY_CELL (data)->color;

  cairo_set_source_rgb (cr, ls_color_red (color) / 255.0, ls_color_green (color) / 255.0,
                        ls_color_blue (color) / 255.0);
  cairo_paint (cr);
}

static void
add_swatch (LsKeyCell *self)
{
  self->swatch =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", SWATCH_SIZE, "content-height",
                    SWATCH_SIZE, "valign", GTK_ALIGN_CENTER, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  gtk_widget_add_css_class (self->swatch, "key-color");
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->swatch), draw_swatch, self, NULL);
  gtk_box_append (GTK_BOX (self->value), self->swatch);
}

static void
add_legend (LsKeyCell *self)
{
  GtkWidget *thumbnail = ls_item_rows_thumbnail_new (self->document, NULL);

  self->cap = LS_CAP_PAINTABLE (gtk_picture_get_paintable (GTK_PICTURE (thumbnail)));
  gtk_box_append (GTK_BOX (self->value), thumbnail);
  g_signal_connect (self, "map", G_CALLBACK (name_row), NULL);
}

LsKeyCell *
ls_key_cell_new (GtkListItem *item, LsKeyColumn column, LsDocument *document)
{
  LsKeyCell *self = g_object_new (LS_TYPE_KEY_CELL, NULL);

  self->item = item;
  self->column = column;
  self->document = document;
  if (column == LS_KEY_COLUMN_COLOR)
    add_swatch (self);
  if (column == LS_KEY_COLUMN_LEGEND)
    add_legend (self);
  else
    {
      self->label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "single-line-mode", TRUE, NULL);
      gtk_box_append (GTK_BOX (self->value), GTK_WIDGET (self->label));
    }
  gtk_list_item_set_child (item, GTK_WIDGET (self));
  return self;
}

static void
ls_key_cell_class_init (LsKeyCellClass *klass)
{
}

static void
ls_key_cell_init (LsKeyCell *self)
{
  self->value = g_object_new (GTK_TYPE_BOX, "spacing", 6, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class (self->value, "value");
  gtk_widget_add_css_class (GTK_WIDGET (self), "key-cell");
  gtk_box_append (GTK_BOX (self), self->value);
}
