#include "app/design/ls-style-row.h"

#include <glib/gi18n.h>

#include "app/design/ls-style-editor.h"
#include "edit/ls-font-matching.h"
#include "edit/ls-styling.h"

struct _LsStyleRow
{
  LsDesignPart parent_instance;

  GSimpleActionGroup *actions;

  GtkMenuButton *button;
  GtkLabel *label;
  GtkWidget *add;
  GtkToggleButton *edit;
  GtkWidget *differs;
  LsStyleEditor *editor;
};

G_DEFINE_FINAL_TYPE (LsStyleRow, ls_style_row, LS_TYPE_DESIGN_PART)

static void
apply (LsStyleRow *self, LsStyle *style)
{
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("Apply Style"), FALSE);

  if (pages == NULL)
    return;
  ls_styling_apply (ls_design_part_get_project (self), style, pages);
  ls_design_part_end_edit (self);
}

static void
on_choose (GSimpleAction *action, GVariant *name, gpointer self)
{
  apply (self, ls_list_find (ls_project_get_styles (ls_design_part_get_project (self)),
                             g_variant_get_string (name, NULL)));
}

static void
on_reset (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apply (self, ls_page_get_style (ls_document_get_page (ls_design_part_get_document (self))));
  gtk_widget_grab_focus (GTK_WIDGET (LS_STYLE_ROW (self)->button));
}

static void
on_new (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LsStyleRow *self = data;
  LsProject *project = ls_design_part_get_project (self);
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("New Style"), FALSE);

  if (pages == NULL)
    return;
  /* Translators: the name of a new style. */
  ls_styling_apply (project, ls_styling_make (project, pages->pdata[0], _ ("Style")), pages);
  ls_design_part_end_edit (self);
  gtk_toggle_button_set_active (self->edit, TRUE);
  ls_style_editor_focus_name (self->editor);
}

static void
on_match_fonts (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  LsProject *project = ls_design_part_get_project (self);

  ls_font_matching_enable (project, !ls_project_get_matches_fonts (project));
}

static void
make_menu (GtkMenuButton *button, gpointer self)
{
  LsList *styles = ls_project_get_styles (ls_design_part_get_project (self));
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) more = g_menu_new ();

  g_menu_append (menu, _ ("No Style"), "style.choose::");
  for (guint i = 0; i < ls_list_get_length (styles); i++)
    {
      const char *name = ls_style_get_name (ls_list_get (styles, i));
      g_autoptr (GString) label = g_string_new (name);
      g_autoptr (GMenuItem) item = NULL;

      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "style.choose", "s", name);
      g_menu_append_item (menu, item);
    }
  g_menu_append (more, _ ("New Style from This Key"), "style.new");
  g_menu_append (more, _ ("Match Automatic Fonts"), "style.match-fonts");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (more));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static GSimpleAction *
get_action (LsStyleRow *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

static void
refresh (LsDesignPart *part)
{
  LsStyleRow *self = LS_STYLE_ROW (part);
  LsProject *project = ls_design_part_get_project (self);
  GPtrArray *pages = ls_document_get_selected_pages (ls_design_part_get_document (self));
  LsStyle *style = pages->len > 0 ? ls_page_get_style (pages->pdata[0]) : NULL;
  gboolean is_mixed = FALSE;

  for (guint i = 1; i < pages->len; i++)
    is_mixed |= ls_page_get_style (pages->pdata[i]) != style;
  if (is_mixed)
    style = NULL;
  gtk_label_set_text (self->label, is_mixed        ? _ ("Several Styles")
                                   : style != NULL ? ls_style_get_name (style)
                                                   : _ ("No Style"));
  /* No style's name is a line end, so no item is ticked. */
  g_simple_action_set_state (get_action (self, "choose"),
                             g_variant_new_string (is_mixed        ? "\n"
                                                   : style != NULL ? ls_style_get_name (style)
                                                                   : ""));
  g_simple_action_set_state (get_action (self, "match-fonts"),
                             g_variant_new_boolean (ls_project_get_matches_fonts (project)));
  g_simple_action_set_enabled (get_action (self, "new"), pages->len > 0);
  g_simple_action_set_enabled (get_action (self, "reset"), style != NULL);
  gtk_widget_set_visible (self->add, style == NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->edit), style != NULL);
  if (style == NULL)
    gtk_toggle_button_set_active (self->edit, FALSE);
  ls_design_part_set_visible (self->editor, gtk_toggle_button_get_active (self->edit));
  gtk_widget_set_visible (self->differs,
                          style != NULL && ls_styling_differs (project, pages->pdata[0]));
}

static void
prepare (LsDesignPart *part)
{
  ls_design_part_set_document (LS_STYLE_ROW (part)->editor, ls_design_part_get_document (part));
}

static void
ls_style_row_finalize (GObject *object)
{
  g_object_unref (LS_STYLE_ROW (object)->actions);
  G_OBJECT_CLASS (ls_style_row_parent_class)->finalize (object);
}

static void
ls_style_row_class_init (LsStyleRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_style_row_finalize;
  LS_DESIGN_PART_CLASS (klass)->prepare = prepare;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  g_type_ensure (LS_TYPE_STYLE_EDITOR);
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("style-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsStyleRow, button);
  gtk_widget_class_bind_template_child (widget_class, LsStyleRow, label);
  gtk_widget_class_bind_template_child (widget_class, LsStyleRow, add);
  gtk_widget_class_bind_template_child (widget_class, LsStyleRow, edit);
  gtk_widget_class_bind_template_child (widget_class, LsStyleRow, differs);
  gtk_widget_class_bind_template_child (widget_class, LsStyleRow, editor);
  gtk_widget_class_bind_template_callback (widget_class, ls_design_part_refresh);
}

static void
ls_style_row_init (LsStyleRow *self)
{
  static const GActionEntry entries[] = {
    { "choose", on_choose, "s", "''" },
    { "new", on_new },
    { "reset", on_reset },
    { "match-fonts", on_match_fonts, NULL, "false" },
  };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "style", G_ACTION_GROUP (self->actions));
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_halign (gtk_widget_get_parent (gtk_menu_button_get_child (self->button)),
                         GTK_ALIGN_FILL);
  gtk_menu_button_set_create_popup_func (self->button, make_menu, self, NULL);
}
