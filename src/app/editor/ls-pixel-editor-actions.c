/* The pixel editor's commands and their keys, which work while the focus is inside it. */
#include "app/editor/ls-pixel-editor-private.h"

#include <glib/gi18n.h>

#include "app/shell/ls-window.h"

static const struct
{
  const char *action;
  LsTransform transform;
  const char *label;
} transforms[] = {
  { "pixels.invert", LS_TRANSFORM_INVERT, N_ ("Invert") },
  { "pixels.flip-horizontal", LS_TRANSFORM_FLIP_HORIZONTAL, N_ ("Flip") },
  { "pixels.flip-vertical", LS_TRANSFORM_FLIP_VERTICAL, N_ ("Flip") },
  { "pixels.rotate-right", LS_TRANSFORM_ROTATE_RIGHT, N_ ("Rotate") },
  { "pixels.rotate-left", LS_TRANSFORM_ROTATE_LEFT, N_ ("Rotate") },
};

static const struct
{
  const char *trigger;
  const char *action;
  const char *tool;
} shortcuts[] = {
  { "b", "pixels.tool", "pencil" },
  { "e", "pixels.tool", "eraser" },
  { "l", "pixels.tool", "line" },
  { "u", "pixels.tool", "rectangle" },
  { "<Shift>u", "pixels.tool", "ellipse" },
  { "g", "pixels.tool", "fill" },
  { "i", "pixels.tool", "picker" },
  { "m", "pixels.tool", "select" },
  { "f", "pixels.filled" },
  { "x", "pixels.mirror-x" },
  { "y", "pixels.mirror-y" },
  { "<Shift>i", "pixels.invert" },
  { "<Shift>h", "pixels.flip-horizontal" },
  { "<Shift>v", "pixels.flip-vertical" },
  { "r", "pixels.rotate-right" },
  { "<Shift>r", "pixels.rotate-left" },
  { "<Control>x", "pixels.cut" },
  { "<Control>c", "pixels.copy" },
  { "<Control>v", "pixels.paste" },
  { "<Control>Delete", "pixels.clear" },
  { "<Control>a", "pixels.select-all" },
  { "<Control><Shift>a", "pixels.select-none" },
  { "plus|equal|KP_Add|<Control>plus|<Control>equal", "pixels.zoom-in" },
  { "minus|KP_Subtract|<Control>minus", "pixels.zoom-out" },
  { "0|KP_0|<Control>0", "pixels.zoom-fit" },
  { "numbersign", "pixels.grid" },
};

/* Commands change the drawing and leave the text editable. Where that would show nothing, or would
 * hide the text in its own colour, the user means the legend as it looks. Returns whether so. */
static gboolean
begin_command (LsPixelEditor *self, const char *label, gboolean hides_text)
{
  ls_pixel_editor_begin_step (self, label);
  if (self->text == NULL || ls_sketch_get_selection (self->sketch).width > 0
      || !(hides_text || ls_image_is_blank (self->scene.drawing)))
    return FALSE;

  ls_history_seal (self->history);
  ls_history_begin_merging (self->history, label, self);
  g_signal_emit_by_name (self, "merge-text");
  ls_history_end (self->history);
  self->step_is_made = TRUE;
  return TRUE;
}

static void
end_command (LsPixelEditor *self, gboolean merged)
{
  ls_pixel_editor_store (self);
  if (merged)
    ls_window_toast_undoable (GTK_WIDGET (self), _ ("The text is now part of the drawing"));
}

static void
on_transform (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsPixelEditor *self = LS_PIXEL_EDITOR (widget);

  for (guint i = 0; i < G_N_ELEMENTS (transforms); i++)
    if (g_str_equal (action, transforms[i].action))
      {
        gboolean merged = begin_command (self, _ (transforms[i].label),
                                         transforms[i].transform == LS_TRANSFORM_INVERT);

        ls_sketch_transform (self->sketch, transforms[i].transform);
        end_command (self, merged);
      }
}

void
ls_pixel_editor_nudge (LsPixelEditor *self, int dx, int dy)
{
  gboolean merged = begin_command (self, _ ("Nudge"), FALSE);

  ls_sketch_nudge (self->sketch, dx, dy);
  end_command (self, merged);
}

static void
on_nudge (GtkWidget *widget, const char *action, GVariant *parameter)
{
  int dx, dy;

  g_variant_get (parameter, "(ii)", &dx, &dy);
  ls_pixel_editor_nudge (LS_PIXEL_EDITOR (widget), dx, dy);
}

static void
on_clear (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsPixelEditor *self = LS_PIXEL_EDITOR (widget);
  gboolean cuts = g_str_equal (action, "pixels.cut");

  ls_pixel_editor_begin_step (self, cuts ? _ ("Cut") : _ ("Erase"));
  if (cuts)
    ls_pixel_editor_copy (self, ls_sketch_get_image (self->sketch));
  ls_sketch_clear (self->sketch);
  ls_pixel_editor_store (self);
}

static void
on_copy (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (LsImage) composed = ls_pixel_editor_dup_composed (LS_PIXEL_EDITOR (widget));

  ls_pixel_editor_copy (LS_PIXEL_EDITOR (widget), composed);
}

static void
on_paste (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ls_pixel_editor_paste (LS_PIXEL_EDITOR (widget));
}

static void
on_select (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsPixelEditor *self = LS_PIXEL_EDITOR (widget);
  gboolean all = g_str_equal (action, "pixels.select-all");

  ls_sketch_select (self->sketch, all ? ls_draw_get_bounds (self->scene.drawing) : (LsRect){ 0 });
  ls_pixel_editor_set_tool (self, all ? LS_TOOL_SELECT : self->brush.tool);
}

static void
on_merge_text (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsPixelEditor *self = LS_PIXEL_EDITOR (widget);

  ls_pixel_editor_end_stroke (self);
  ls_history_begin (self->history, _ ("Merge Text into Drawing"));
  g_signal_emit_by_name (self, "merge-text");
  ls_history_end (self->history);
}

static void
on_zoom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ls_canvas_zoom (LS_PIXEL_EDITOR (widget)->canvas,
                  g_str_equal (action, "pixels.zoom-in") - g_str_equal (action, "pixels.zoom-out"));
}

static void
on_grid (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsCanvas *canvas = LS_PIXEL_EDITOR (widget)->canvas;
  gboolean grid;

  g_object_get (canvas, "grid", &grid, NULL);
  g_object_set (canvas, "grid", !grid, NULL);
}

void
ls_pixel_editor_install_actions (GtkWidgetClass *widget_class)
{
  static const struct
  {
    const char *name;
    GtkWidgetActionActivateFunc activate;
  } actions[] = {
    { "pixels.cut", on_clear },         { "pixels.copy", on_copy },
    { "pixels.paste", on_paste },       { "pixels.clear", on_clear },
    { "pixels.select-all", on_select }, { "pixels.select-none", on_select },
    { "pixels.zoom-in", on_zoom },      { "pixels.zoom-out", on_zoom },
    { "pixels.zoom-fit", on_zoom },     { "pixels.merge-text", on_merge_text },
    { "pixels.grid", on_grid },
  };

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i].name, NULL, actions[i].activate);
  for (guint i = 0; i < G_N_ELEMENTS (transforms); i++)
    gtk_widget_class_install_action (widget_class, transforms[i].action, NULL, on_transform);
  gtk_widget_class_install_action (widget_class, "pixels.nudge", "(ii)", on_nudge);
  gtk_widget_class_install_property_action (widget_class, "pixels.tool", "tool");
  gtk_widget_class_install_property_action (widget_class, "pixels.filled", "filled");
  gtk_widget_class_install_property_action (widget_class, "pixels.mirror-x", "mirror-x");
  gtk_widget_class_install_property_action (widget_class, "pixels.mirror-y", "mirror-y");

  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    {
      g_autoptr (GtkShortcut) shortcut =
          gtk_shortcut_new (gtk_shortcut_trigger_parse_string (shortcuts[i].trigger),
                            gtk_named_action_new (shortcuts[i].action));

      if (shortcuts[i].tool != NULL)
        gtk_shortcut_set_arguments (shortcut, g_variant_new_string (shortcuts[i].tool));
      gtk_widget_class_add_shortcut (widget_class, shortcut);
    }
}
