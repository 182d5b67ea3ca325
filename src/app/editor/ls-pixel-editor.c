#include "app/editor/ls-pixel-editor-private.h"

#include <glib/gi18n.h>

#include "app/shell/ls-access.h"
#include "app/shell/ls-ui.h"
#include "base/ls-color.h"

/* Below this difference in luma, dark pixels could not be seen on the backlight. */
#define MIN_CONTRAST 70

enum
{
  PROP_TOOL = 1,
  PROP_FILLED,
  PROP_MIRROR_X,
  PROP_MIRROR_Y
};

static const char *const tool_names[LS_N_TOOLS] = {
  [LS_TOOL_PENCIL] = "pencil",       [LS_TOOL_ERASER] = "eraser",   [LS_TOOL_LINE] = "line",
  [LS_TOOL_RECTANGLE] = "rectangle", [LS_TOOL_ELLIPSE] = "ellipse", [LS_TOOL_FILL] = "fill",
  [LS_TOOL_PICKER] = "picker",       [LS_TOOL_SELECT] = "select",
};

G_DEFINE_FINAL_TYPE (LsPixelEditor, ls_pixel_editor, ADW_TYPE_BIN)

static LsColor
mix (LsColor from, LsColor to, int percent)
{
  int rest = 100 - percent;

  return ls_color_rgb ((ls_color_red (from) * rest + ls_color_red (to) * percent) / 100,
                       (ls_color_green (from) * rest + ls_color_green (to) * percent) / 100,
                       (ls_color_blue (from) * rest + ls_color_blue (to) * percent) / 100);
}

/* The scene's face, made paler where its backlight is off or too dim to draw by. */
static LsFace
get_working_face (LsPixelEditor *self, LsImage *image)
{
  LsFace face = self->scene.face;

  face.image = image;
  face.brightness = 1;
  if (!ls_display_is_oled (&self->scene.display) && ls_color_luma (face.backlight) < MIN_CONTRAST)
    face.backlight = mix (face.backlight, LS_COLOR_WHITE, 30);
  return face;
}

static LsColor
add_onion_skin (const LsDisplay *display, const LsFace *face, LsImage *skin, int x, int y,
                LsColor shown, int percent)
{
  if (skin == NULL || ls_image_get_pixel (skin, x, y) == ls_image_get_paper (skin))
    return shown;
  return mix (shown, ls_cap_get_lit_color (display, face, ls_image_get_pixel (skin, x, y)),
              percent);
}

static void
update_picture (LsPixelEditor *self)
{
  g_autoptr (LsImage) composed = ls_pixel_editor_dup_composed (self);
  LsRect size = ls_draw_get_bounds (composed);
  g_autoptr (LsImage) picture = ls_image_new (LS_PIXELS_COLOR, size.width, size.height);
  LsFace face = get_working_face (self, composed);
  const LsDisplay *display = &self->scene.display;
  LsColor paper = ls_image_get_paper (composed);

  for (int y = 0; y < size.height; y++)
    for (int x = 0; x < size.width; x++)
      {
        LsColor pixel = ls_image_get_pixel (composed, x, y);
        LsColor shown = ls_cap_get_lit_color (display, &face, pixel);

        if (pixel == paper)
          {
            shown = add_onion_skin (display, &face, self->scene.next, x, y, shown, 15);
            shown = add_onion_skin (display, &face, self->scene.previous, x, y, shown, 35);
          }
        ls_image_set_pixel (picture, x, y, shown);
      }
  ls_canvas_set_picture (self->canvas, picture);
}

static void
update_marks (LsPixelEditor *self)
{
  LsRect selection = ls_sketch_get_selection (self->sketch);
  LsRect bounds = ls_draw_get_bounds (ls_sketch_get_image (self->sketch));
  gboolean has_cursor = self->shows_cursor && ls_rect_contains (bounds, self->cursor);
  gboolean can_move =
      self->brush.tool == LS_TOOL_SELECT && ls_rect_contains (selection, self->cursor);
  LsCanvasMarks marks = {
    self->scene.display.visible, selection, { 0 }, self->brush.mirror_x, self->brush.mirror_y
  };
  const char *pointer = can_move ? "move" : "crosshair";
  GdkCursor *old_pointer = gtk_widget_get_cursor (GTK_WIDGET (self->canvas));
  g_autoptr (GString) position = g_string_new (NULL);

  if (has_cursor)
    {
      marks.cursor = ls_rect_from_corners (self->cursor, self->cursor);
      g_string_printf (position, "%d, %d", self->cursor.x, self->cursor.y);
    }
  if (selection.width > 0)
    g_string_append_printf (position, "\n%d × %d", selection.width, selection.height);
  gtk_inscription_set_text (self->position_label, position->str);
  ls_canvas_set_marks (self->canvas, &marks);
  if (old_pointer == NULL || !g_str_equal (gdk_cursor_get_name (old_pointer), pointer))
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self->canvas), pointer);
}

static void
on_scale_changed (LsPixelEditor *self)
{
  g_autofree char *text = g_strdup_printf ("%d×", ls_canvas_get_scale (self->canvas));

  gtk_inscription_set_text (self->zoom_label, text);
}

void
ls_pixel_editor_set_tool (LsPixelEditor *self, LsTool tool)
{
  ls_pixel_editor_end_stroke (self);
  if (tool != LS_TOOL_SELECT)
    ls_sketch_select (self->sketch, (LsRect){ 0 });
  self->brush.tool = tool;
  g_object_notify (G_OBJECT (self), "tool");
  update_marks (self);
}

LsImage *
ls_pixel_editor_dup_composed (LsPixelEditor *self)
{
  return ls_text_compose (self->text, ls_sketch_get_image (self->sketch));
}

void
ls_pixel_editor_begin_step (LsPixelEditor *self, const char *label)
{
  ls_pixel_editor_end_stroke (self);
  g_signal_emit_by_name (self, "stroke-begins");
  self->step_label = label;
  self->step_is_made = FALSE;
}

void
ls_pixel_editor_store (LsPixelEditor *self)
{
  g_autoptr (LsImage) image = g_object_ref (ls_sketch_get_image (self->sketch));

  if (self->scene.drawing != NULL && !ls_image_equal (image, self->scene.drawing))
    {
      if (!self->step_is_made)
        ls_history_seal (self->history);
      self->step_is_made = self->storing = TRUE;
      ls_history_begin_merging (self->history, self->step_label, self);
      g_signal_emit_by_name (self, "edited", image);
      ls_history_end (self->history);
      self->storing = FALSE;
      update_picture (self);
    }
  update_marks (self);
}

void
ls_pixel_editor_set_history (LsPixelEditor *self, LsHistory *history)
{
  g_set_object (&self->history, history);
}

static void
clear_scene (LsPixelEditor *self)
{
  g_clear_object (&self->scene.drawing);
  g_clear_object (&self->scene.previous);
  g_clear_object (&self->scene.next);
  g_clear_pointer (&self->text, ls_text_free);
}

void
ls_pixel_editor_show (LsPixelEditor *self, const LsScene *scene)
{
  gboolean has_moved =
      scene->subject != self->scene.subject || scene->index != self->scene.index
      || memcmp (&scene->display.visible, &self->scene.display.visible, sizeof (LsRect)) != 0;

  /* While storing, the subject may be the page that the stroke has just made. */
  if (!self->storing
      && (has_moved || !ls_image_equal (scene->drawing, ls_sketch_get_image (self->sketch))))
    {
      ls_sketch_load (self->sketch, scene->drawing, scene->display.visible);
      ls_pixel_editor_end_stroke (self);
      ls_pixel_editor_cancel_paste (self);
    }

  clear_scene (self);
  self->scene = *scene;
  self->scene.text = self->text = scene->text != NULL ? ls_text_copy (scene->text) : NULL;
  g_object_ref (scene->drawing);
  if (scene->previous != NULL)
    g_object_ref (scene->previous);
  if (scene->next != NULL)
    g_object_ref (scene->next);
  if (self->storing)
    return;

  ls_sketch_set_stretch (self->sketch, ls_display_get_stretch (&scene->display));
  ls_canvas_set_stretch (self->canvas, ls_display_get_stretch (&scene->display));
  gtk_widget_set_visible (GTK_WIDGET (self->color_well),
                          ls_image_get_kind (scene->drawing) == LS_PIXELS_COLOR);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "pixels.merge-text", scene->text != NULL);
  update_picture (self);
  update_marks (self);
}

static gboolean *
get_option (LsPixelEditor *self, guint id)
{
  return id == PROP_FILLED     ? &self->brush.filled
         : id == PROP_MIRROR_X ? &self->brush.mirror_x
                               : &self->brush.mirror_y;
}

static void
ls_pixel_editor_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  LsPixelEditor *self = LS_PIXEL_EDITOR (object);

  if (id == PROP_TOOL)
    g_value_set_static_string (value, tool_names[self->brush.tool]);
  else
    g_value_set_boolean (value, *get_option (self, id));
}

static void
ls_pixel_editor_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  LsPixelEditor *self = LS_PIXEL_EDITOR (object);

  if (id != PROP_TOOL)
    *get_option (self, id) = g_value_get_boolean (value);
  for (LsTool tool = 0; id == PROP_TOOL && tool < LS_N_TOOLS; tool++)
    if (g_strcmp0 (g_value_get_string (value), tool_names[tool]) == 0)
      ls_pixel_editor_set_tool (self, tool);
  update_marks (self);
}

static gboolean
ls_pixel_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (LS_PIXEL_EDITOR (widget)->canvas));
}

static void
ls_pixel_editor_dispose (GObject *object)
{
  LsPixelEditor *self = LS_PIXEL_EDITOR (object);

  ls_pixel_editor_cancel_paste (self);
  if (self->canvas != NULL)
    g_signal_handlers_disconnect_by_data (self->canvas, self);
  self->canvas = NULL;
  G_OBJECT_CLASS (ls_pixel_editor_parent_class)->dispose (object);
}

static void
ls_pixel_editor_finalize (GObject *object)
{
  LsPixelEditor *self = LS_PIXEL_EDITOR (object);

  clear_scene (self);
  ls_sketch_free (self->sketch);
  g_clear_object (&self->history);
  G_OBJECT_CLASS (ls_pixel_editor_parent_class)->finalize (object);
}

static void
install_option (GObjectClass *object_class, guint id, const char *name)
{
  g_object_class_install_property (
      object_class, id, g_param_spec_boolean (name, NULL, NULL, FALSE, G_PARAM_READWRITE));
}

static void
ls_pixel_editor_class_init (LsPixelEditorClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = ls_pixel_editor_get_property;
  object_class->set_property = ls_pixel_editor_set_property;
  object_class->dispose = ls_pixel_editor_dispose;
  object_class->finalize = ls_pixel_editor_finalize;
  widget_class->grab_focus = ls_pixel_editor_grab_focus;
  widget_class->focus = ls_access_focus_children;

  g_object_class_install_property (
      object_class, PROP_TOOL,
      g_param_spec_string ("tool", NULL, NULL, "pencil", G_PARAM_READWRITE));
  install_option (object_class, PROP_FILLED, "filled");
  install_option (object_class, PROP_MIRROR_X, "mirror-x");
  install_option (object_class, PROP_MIRROR_Y, "mirror-y");

  g_signal_new ("edited", LS_TYPE_PIXEL_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, LS_TYPE_IMAGE);
  g_signal_new ("stroke-begins", LS_TYPE_PIXEL_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("merge-text", LS_TYPE_PIXEL_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("large-paste", LS_TYPE_PIXEL_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_BOOLEAN, 1, GDK_TYPE_TEXTURE);

  ls_pixel_editor_install_actions (widget_class);

  g_type_ensure (LS_TYPE_CANVAS);
  g_type_ensure (LS_TYPE_COLOR_WELL);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/editor/pixel-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, LsPixelEditor, canvas);
  gtk_widget_class_bind_template_child (widget_class, LsPixelEditor, color_well);
  gtk_widget_class_bind_template_child (widget_class, LsPixelEditor, position_label);
  gtk_widget_class_bind_template_child (widget_class, LsPixelEditor, zoom_label);
}

static void
ls_pixel_editor_init (LsPixelEditor *self)
{
  self->sketch = ls_sketch_new ();
  ls_ui_add_style ("/app/legendsmith/Legendsmith/editor/editor.css");
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->canvas, "notify::scale", G_CALLBACK (on_scale_changed), self);
  ls_pixel_editor_connect_input (self);
}
