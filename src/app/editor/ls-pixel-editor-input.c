/* Turns the pointer and the keyboard into strokes. */
#include "app/editor/ls-pixel-editor-private.h"

#include <glib/gi18n.h>

/* The pointer may be dragged across the whole desktop; a stroke need not follow that far. */
#define MAX_REACH 512

static const char *
get_stroke_label (LsTool tool)
{
  switch (tool)
    {
    case LS_TOOL_ERASER:
      return _ ("Erase");
    case LS_TOOL_FILL:
      return _ ("Fill");
    case LS_TOOL_SELECT:
      return _ ("Move Pixels");
    default:
      return _ ("Draw");
    }
}

static gboolean
is_color (LsPixelEditor *self)
{
  return ls_image_get_kind (ls_sketch_get_image (self->sketch)) == LS_PIXELS_COLOR;
}

static LsColor
get_ink (LsPixelEditor *self)
{
  return is_color (self) ? ls_color_well_get_color (self->color_well) : LS_COLOR_BLACK;
}

static gboolean
is_freehand (LsTool tool)
{
  return tool == LS_TOOL_PENCIL || tool == LS_TOOL_ERASER;
}

static LsColor
get_shown_pixel (LsPixelEditor *self)
{
  g_autoptr (LsImage) composed = ls_pixel_editor_dup_composed (self);

  return ls_image_get_pixel (composed, self->cursor.x, self->cursor.y);
}

/* A mono image has two colours, and they are the pencil and the eraser. */
static void
pick (LsPixelEditor *self)
{
  if (!ls_rect_contains (ls_draw_get_bounds (ls_sketch_get_image (self->sketch)), self->cursor))
    return;
  if (is_color (self))
    ls_color_well_set_color (self->color_well, get_shown_pixel (self));
  else
    ls_pixel_editor_set_tool (self, get_shown_pixel (self) == LS_COLOR_BLACK ? LS_TOOL_PENCIL
                                                                             : LS_TOOL_ERASER);
}

static void
begin_stroke (LsPixelEditor *self, LsHold hold, LsTool tool, LsPoint at, gboolean erases)
{
  LsBrush brush = self->brush;

  ls_pixel_editor_begin_step (
      self, get_stroke_label (erases && tool != LS_TOOL_SELECT ? LS_TOOL_ERASER : tool));
  brush.tool = tool;
  brush.color = erases ? ls_image_get_paper (ls_sketch_get_image (self->sketch)) : get_ink (self);
  if (is_color (self) && !erases && tool != LS_TOOL_ERASER && tool != LS_TOOL_SELECT)
    ls_color_well_remember (self->color_well);
  ls_sketch_begin (self->sketch, brush, at);
  self->hold = hold;
}

static void
extend_stroke (LsPixelEditor *self, gboolean regular)
{
  if (ls_sketch_is_in_stroke (self->sketch))
    self->last_drawn = self->cursor;
  ls_sketch_extend (self->sketch, self->cursor, regular);
  ls_pixel_editor_store (self);
}

void
ls_pixel_editor_end_stroke (LsPixelEditor *self)
{
  ls_sketch_end (self->sketch);
  self->hold = LS_HOLD_NONE;
}

static void
place_cursor (LsPixelEditor *self, int x, int y)
{
  self->cursor = (LsPoint){ CLAMP (x, -MAX_REACH, MAX_REACH), CLAMP (y, -MAX_REACH, MAX_REACH) };
  self->shows_cursor = TRUE;
}

static void
on_pressed (LsPixelEditor *self, int x, int y, guint button, GdkModifierType state)
{
  LsTool tool = self->brush.tool;
  gboolean joins = (state & GDK_SHIFT_MASK) && is_freehand (tool);

  place_cursor (self, x, y);
  if (tool == LS_TOOL_PICKER || (state & GDK_ALT_MASK))
    {
      ls_pixel_editor_end_stroke (self);
      pick (self);
      self->hold = LS_HOLD_PICKER;
      return;
    }
  begin_stroke (self, LS_HOLD_BUTTON, tool, joins ? self->last_drawn : self->cursor,
                button == GDK_BUTTON_SECONDARY);
  extend_stroke (self, FALSE);
}

static void
on_moved (LsPixelEditor *self, int x, int y, GdkModifierType state)
{
  if (self->hold == LS_HOLD_SHIFT || self->hold == LS_HOLD_LATCH)
    return;
  place_cursor (self, x, y);
  if (self->hold == LS_HOLD_PICKER && is_color (self))
    pick (self);
  extend_stroke (self, (state & GDK_SHIFT_MASK) != 0);
}

static void
on_left (LsPixelEditor *self)
{
  if (self->hold != LS_HOLD_NONE)
    return;
  self->shows_cursor = FALSE;
  ls_pixel_editor_store (self);
}

static void
move_cursor (LsPixelEditor *self, int dx, int dy)
{
  LsRect bounds = ls_draw_get_bounds (ls_sketch_get_image (self->sketch));

  place_cursor (self, CLAMP (self->cursor.x + dx, 0, bounds.width - 1),
                CLAMP (self->cursor.y + dy, 0, bounds.height - 1));
  ls_canvas_scroll_to (self->canvas, self->cursor);
}

static void
on_arrow (LsPixelEditor *self, int dx, int dy, GdkModifierType state)
{
  gboolean draws = (state & GDK_SHIFT_MASK) && self->brush.tool != LS_TOOL_PICKER;

  if (self->hold == LS_HOLD_SHIFT && !draws)
    ls_pixel_editor_end_stroke (self);
  if ((state & GDK_CONTROL_MASK)
      || (self->hold == LS_HOLD_NONE && !draws && ls_sketch_get_selection (self->sketch).width > 0))
    {
      ls_pixel_editor_nudge (self, dx, dy);
      return;
    }

  if (draws && self->hold == LS_HOLD_NONE)
    {
      move_cursor (self, 0, 0);
      ls_sketch_select (self->sketch, (LsRect){ 0 });
      begin_stroke (self, LS_HOLD_SHIFT, self->brush.tool, self->cursor, FALSE);
    }
  move_cursor (self, dx, dy);
  extend_stroke (self, FALSE);
}

static void
click_at_cursor (LsPixelEditor *self, LsTool tool, gboolean erases)
{
  move_cursor (self, 0, 0);
  begin_stroke (self, LS_HOLD_LATCH, tool, self->cursor, erases);
  extend_stroke (self, FALSE);
  if (is_freehand (tool) || tool == LS_TOOL_FILL)
    ls_pixel_editor_end_stroke (self);
}

static void
on_space (LsPixelEditor *self)
{
  LsTool tool = self->brush.tool;
  LsColor drawn;

  move_cursor (self, 0, 0);
  drawn = ls_image_get_pixel (ls_sketch_get_image (self->sketch), self->cursor.x, self->cursor.y);
  if (self->hold != LS_HOLD_NONE)
    ls_pixel_editor_end_stroke (self);
  else if (tool == LS_TOOL_PICKER)
    pick (self);
  else
    click_at_cursor (self, tool,
                     (tool == LS_TOOL_PENCIL || tool == LS_TOOL_FILL) && drawn == get_ink (self));
}

/* Takes back the stroke in progress, or else drops the selection. */
static gboolean
on_escape (LsPixelEditor *self)
{
  gboolean in_stroke = ls_sketch_is_in_stroke (self->sketch);

  if (!in_stroke && ls_sketch_get_selection (self->sketch).width == 0)
    return GDK_EVENT_PROPAGATE;
  ls_pixel_editor_end_stroke (self);
  if (in_stroke && self->step_is_made)
    ls_history_undo (self->history);
  else
    gtk_widget_activate_action (GTK_WIDGET (self), "pixels.select-none", NULL);
  return GDK_EVENT_STOP;
}

static gboolean
on_key_pressed (LsPixelEditor *self, guint key, guint code, GdkModifierType state)
{
  if (state & GDK_ALT_MASK)
    return GDK_EVENT_PROPAGATE;
  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_KP_Left:
      on_arrow (self, -1, 0, state);
      break;
    case GDK_KEY_Right:
    case GDK_KEY_KP_Right:
      on_arrow (self, 1, 0, state);
      break;
    case GDK_KEY_Up:
    case GDK_KEY_KP_Up:
      on_arrow (self, 0, -1, state);
      break;
    case GDK_KEY_Down:
    case GDK_KEY_KP_Down:
      on_arrow (self, 0, 1, state);
      break;
    case GDK_KEY_space:
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
      if (state & GDK_CONTROL_MASK)
        return GDK_EVENT_PROPAGATE;
      on_space (self);
      break;
    case GDK_KEY_BackSpace:
    case GDK_KEY_Delete:
    case GDK_KEY_KP_Delete:
      if (state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
      if (ls_sketch_get_selection (self->sketch).width > 0)
        gtk_widget_activate_action (GTK_WIDGET (self), "pixels.clear", NULL);
      else if (self->shows_cursor)
        click_at_cursor (self, LS_TOOL_ERASER, TRUE);
      break;
    case GDK_KEY_Escape:
      return on_escape (self);
    default:
      return GDK_EVENT_PROPAGATE;
    }
  return GDK_EVENT_STOP;
}

static void
on_key_released (LsPixelEditor *self, guint key)
{
  if (self->hold == LS_HOLD_SHIFT && (key == GDK_KEY_Shift_L || key == GDK_KEY_Shift_R))
    ls_pixel_editor_end_stroke (self);
}

static void
on_focus_changed (LsPixelEditor *self)
{
  gboolean has_focus = gtk_widget_has_focus (GTK_WIDGET (self->canvas));

  if (!has_focus)
    ls_pixel_editor_end_stroke (self);
  self->shows_cursor = has_focus;
  ls_pixel_editor_store (self);
}

/* A click on a tool leaves the keyboard with the canvas, where the shortcuts work. */
static void
on_any_press (LsPixelEditor *self)
{
  if (!(gtk_widget_get_state_flags (GTK_WIDGET (self)) & GTK_STATE_FLAG_FOCUS_WITHIN))
    gtk_widget_grab_focus (GTK_WIDGET (self));
}

void
ls_pixel_editor_connect_input (LsPixelEditor *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());

  g_signal_connect_swapped (self->canvas, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (self->canvas, "moved", G_CALLBACK (on_moved), self);
  g_signal_connect_swapped (self->canvas, "released", G_CALLBACK (ls_pixel_editor_end_stroke),
                            self);
  g_signal_connect_swapped (self->canvas, "left", G_CALLBACK (on_left), self);
  g_signal_connect_swapped (self->canvas, "notify::has-focus", G_CALLBACK (on_focus_changed), self);

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  gtk_widget_add_controller (GTK_WIDGET (self->canvas), keys);

  gtk_event_controller_set_propagation_phase (click, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_any_press), self);
  gtk_widget_add_controller (GTK_WIDGET (self), click);
}
