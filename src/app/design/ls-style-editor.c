#include "app/design/ls-style-editor.h"

#include <glib/gi18n.h>

#include "app/design/ls-swatches.h"
#include "app/editor/ls-color-well.h"
#include "app/editor/ls-font-choice.h"
#include "app/editor/ls-system-font-dialog.h"
#include "app/shell/ls-access.h"
#include "app/shell/ls-window.h"
#include "edit/ls-shade.h"
#include "edit/ls-styling.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-lettering.h"

struct _LsStyleEditor
{
  LsDesignPart parent_instance;

  GSimpleActionGroup *actions;
  const LsController *controller; /* whose colours the grids hold */
  LsLamps lamps;

  GtkEditable *style_name;
  GtkMenuButton *font_button;
  GtkLabel *font_label;
  GtkMenuButton *icon_button;
  GtkCheckButton *has_off, *has_on;
  GtkWidget *off_button, *on_button;
  GtkGrid *off_grid, *on_grid;
  GtkLabel *usage;
};

G_DEFINE_FINAL_TYPE (LsStyleEditor, ls_style_editor, LS_TYPE_DESIGN_PART)

void
ls_style_editor_focus_name (LsStyleEditor *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->style_name));
}

static LsStyle *
get_style (LsStyleEditor *self)
{
  LsPage *page = ls_document_get_page (ls_design_part_get_document (self));

  return page != NULL ? ls_page_get_style (page) : NULL;
}

/* Gives the style's look to change, unless it is not the user who speaks. */
static gboolean
begin_change (LsStyleEditor *self, LsLook *look)
{
  if (!ls_design_part_is_listening (self) || get_style (self) == NULL)
    return FALSE;
  *look = *ls_style_get_look (get_style (self));
  return TRUE;
}

static void
end_change (LsStyleEditor *self, const LsLook *look)
{
  ls_styling_change (ls_design_part_get_project (self), get_style (self), look);
}

static void
on_name (LsStyleEditor *self)
{
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->style_name)));
  LsStyle *style = ls_design_part_is_listening (self) ? get_style (self) : NULL, *holder;

  if (style == NULL)
    return;
  holder = ls_list_find (ls_project_get_styles (ls_design_part_get_project (self)), name);
  ls_design_part_mark (self->style_name, holder != NULL && holder != style
                                             ? _ ("Another style has this name.")
                                             : NULL);
  if (holder != NULL || name[0] == '\0')
    return;
  ls_design_part_begin_edit (self, _ ("Rename Style"), TRUE);
  ls_object_set_name (LS_OBJECT (style), name);
  ls_design_part_end_edit (self);
}

static void
set_font (LsStyleEditor *self, const char *font)
{
  LsLook look;

  if (!begin_change (self, &look))
    return;
  look.font = font[0] != '\0' ? font : NULL;
  end_change (self, &look);
}

static void
on_font (GSimpleAction *action, GVariant *font, gpointer self)
{
  set_font (self, g_variant_get_string (font, NULL));
}

static void
on_system_font_chosen (GtkWidget *widget, const char *description)
{
  g_autofree char *font = g_strconcat (LS_FONT_PREFIX_SYSTEM, description, NULL);

  set_font (LS_STYLE_EDITOR (widget), font);
}

static void
on_system_font (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const LsText *text = ls_page_get_text (ls_document_get_page (ls_design_part_get_document (self)));

  ls_system_font_dialog_present (self, text != NULL ? text->string : "", on_system_font_chosen);
}

static void
on_number (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const char *name = g_action_get_name (G_ACTION (action));
  int number = g_variant_get_int32 (parameter);
  LsLook look;

  if (!begin_change (self, &look))
    return;
  if (g_str_equal (name, "icon-scale"))
    look.icon_scale = CLAMP (number, 0, LS_TEXT_MAX_ICON_SCALE);
  else
    *(g_str_equal (name, "align") ? &look.align : &look.valign) =
        CLAMP (number, LS_ALIGN_CENTER, LS_ALIGN_END);
  end_change (self, &look);
}

static void
on_delete (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  LsProject *project = ls_design_part_get_project (self);
  LsStyle *style = get_style (self);
  g_autofree char *message = NULL;

  if (style == NULL)
    return;
  message = g_strdup_printf (_ ("Deleted the style “%s”. Its keys keep their look."),
                             ls_style_get_name (style));
  ls_history_begin (ls_project_get_history (project), _ ("Delete Style"));
  ls_project_remove_style (project, style);
  ls_history_end (ls_project_get_history (project));
  ls_window_toast_undoable (self, message);
  gtk_widget_activate_action (self, "design.focus-panel", NULL);
}

static void
set_color (LsStyleEditor *self, LsShade shade, gboolean has_color, LsColor color)
{
  LsLook look;

  if (!begin_change (self, &look))
    return;
  look.has_color[shade] = has_color;
  look.colors[shade] = has_color ? color : LS_COLOR_BLACK;
  end_change (self, &look);
}

static void
on_has_color (LsStyleEditor *self, GtkCheckButton *check)
{
  LsShade shade = check == self->has_on ? LS_SHADE_ON : LS_SHADE_OFF;

  if (ls_design_part_is_listening (self))
    set_color (self, shade, gtk_check_button_get_active (check),
               ls_shade_get_usual_color (ls_design_part_get_project (self), shade));
}

static void
on_color_set (LsStyleEditor *self, GtkWidget *button)
{
  set_color (self, button == self->on_button ? LS_SHADE_ON : LS_SHADE_OFF, TRUE,
             ls_color_well_read_chooser (button));
}

static void
on_swatch (GtkWidget *swatch, LsStyleEditor *self)
{
  set_color (self,
             gtk_widget_get_parent (swatch) == GTK_WIDGET (self->on_grid) ? LS_SHADE_ON
                                                                          : LS_SHADE_OFF,
             TRUE, ls_swatches_get_color (swatch));
}

static void
make_font_menu (GtkMenuButton *button, gpointer self)
{
  const char *font = ls_style_get_look (get_style (self))->font;
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) sizes = g_menu_new ();
  g_autoptr (GMenu) more = g_menu_new ();

  g_menu_append (menu, _ ("Automatic Font"), "look.font::");
  ls_font_choice_append_fonts (menu, ls_design_part_get_project (self), "look.font");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (more));
  if (font != NULL)
    ls_font_choice_append_sizes (sizes, font, "look.size");
  if (g_menu_model_get_n_items (G_MENU_MODEL (sizes)) > 0)
    g_menu_append_submenu (more, _ ("Size"), G_MENU_MODEL (sizes));
  g_menu_append (more, _ ("System Font…"), "look.system-font");
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
make_icon_menu (GtkMenuButton *button, gpointer self)
{
  LsRect area = ls_project_get_display (ls_design_part_get_project (self), NULL)->visible;
  int most = CLAMP (MIN (area.width, area.height) / LS_ICON_SIZE, 1, LS_TEXT_MAX_ICON_SCALE);
  g_autoptr (GMenu) menu = g_menu_new ();

  g_menu_append (menu, _ ("As Large as Fits"), "look.icon-scale(0)");
  for (int scale = 1; scale <= most; scale++)
    {
      int size = scale * LS_ICON_SIZE;
      g_autofree char *label = g_strdup_printf (ngettext ("%d pixel", "%d pixels", size), size);
      g_autofree char *action = g_strdup_printf ("look.icon-scale(%d)", scale);

      g_menu_append (menu, label, action);
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
set_state (LsStyleEditor *self, const char *name, GVariant *state)
{
  g_simple_action_set_state (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name)), state);
}

static void
show_color (LsStyleEditor *self, const LsLook *look, LsShade shade)
{
  const LsController *controller = ls_project_get_controller (ls_design_part_get_project (self));
  GtkWidget *button = shade == LS_SHADE_ON ? self->on_button : self->off_button;
  GtkGrid *grid = shade == LS_SHADE_ON ? self->on_grid : self->off_grid;
  LsLamps lamps = ls_lamps_get (ls_design_part_get_project (self));
  LsColor shown =
      ls_lamps_fit_light (ls_design_part_get_project (self), LS_LIGHT_STEADY (look->colors[shade]))
          .color;

  if (controller != self->controller || lamps != self->lamps)
    ls_swatches_fill (grid, controller, lamps, G_CALLBACK (on_swatch), self);
  ls_swatches_select (grid, look->has_color[shade] ? &shown : NULL);
  gtk_check_button_set_active (shade == LS_SHADE_ON ? self->has_on : self->has_off,
                               look->has_color[shade]);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (grid)),
                          ls_shade_has_color (ls_design_part_get_project (self)));
  gtk_widget_set_visible (GTK_WIDGET (grid), controller->n_colors > 0);
  gtk_widget_set_visible (button, controller->n_colors == 0);
  gtk_widget_set_sensitive (button, look->has_color[shade]);
  ls_color_well_set_chooser (button, look->colors[shade]);
}

static void
show_usage (LsStyleEditor *self, LsStyle *style)
{
  LsList *pages = ls_project_get_pages (ls_design_part_get_project (self));
  g_autofree char *usage = NULL;
  guint count = 0;

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    count += ls_page_get_style (ls_list_get (pages, i)) == style;
  usage = g_strdup_printf (ngettext ("%u page has this style.", "%u pages have this style.", count),
                           count);
  gtk_label_set_text (self->usage, usage);
}

static void
refresh (LsDesignPart *part)
{
  LsStyleEditor *self = LS_STYLE_EDITOR (part);
  LsStyle *style = get_style (self);
  const LsLook *look = style != NULL ? ls_style_get_look (style) : NULL;
  const char *font = look != NULL && look->font != NULL ? look->font : "";
  g_autofree char *family = ls_font_choice_dup_family (font);
  g_autofree char *label = ls_font_choice_dup_label (font);

  if (look == NULL)
    return;
  ls_design_part_show_text (self, self->style_name, ls_style_get_name (style));
  gtk_label_set_text (self->font_label, label);
  set_state (self, "font", g_variant_new_string (family));
  set_state (self, "size", g_variant_new_string (font));
  set_state (self, "align", g_variant_new_int32 (look->align));
  set_state (self, "valign", g_variant_new_int32 (look->valign));
  set_state (self, "icon-scale", g_variant_new_int32 (look->icon_scale));
  for (LsShade shade = 0; shade < LS_N_SHADES; shade++)
    show_color (self, look, shade);
  self->lamps = ls_lamps_get (ls_design_part_get_project (self));
  self->controller = ls_project_get_controller (ls_design_part_get_project (self));
  show_usage (self, style);
}

static void
ls_style_editor_finalize (GObject *object)
{
  g_object_unref (LS_STYLE_EDITOR (object)->actions);
  G_OBJECT_CLASS (ls_style_editor_parent_class)->finalize (object);
}

static void
ls_style_editor_class_init (LsStyleEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_style_editor_finalize;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               LS_DESIGN_RESOURCE ("style-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, style_name);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, font_button);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, font_label);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, icon_button);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, has_off);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, has_on);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, off_button);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, on_button);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, off_grid);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, on_grid);
  gtk_widget_class_bind_template_child (widget_class, LsStyleEditor, usage);
  gtk_widget_class_bind_template_callback (widget_class, on_name);
  gtk_widget_class_bind_template_callback (widget_class, on_has_color);
  gtk_widget_class_bind_template_callback (widget_class, on_color_set);
}

static void
ls_style_editor_init (LsStyleEditor *self)
{
  static const GActionEntry entries[] = {
    { "font", on_font, "s", "''" },    { "size", on_font, "s", "''" },
    { "system-font", on_system_font }, { "align", on_number, "i", "0" },
    { "valign", on_number, "i", "0" }, { "icon-scale", on_number, "i", "0" },
    { "delete", on_delete },
  };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "look", G_ACTION_GROUP (self->actions));
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_halign (gtk_widget_get_parent (gtk_menu_button_get_child (self->font_button)),
                         GTK_ALIGN_FILL);
  gtk_menu_button_set_create_popup_func (self->font_button, make_font_menu, self, NULL);
  gtk_menu_button_set_create_popup_func (self->icon_button, make_icon_menu, self, NULL);
  ls_access_make_one_tab_stop (self->off_grid);
  ls_access_make_one_tab_stop (self->on_grid);
  ls_design_part_watch_entry (self, self->style_name);
}
