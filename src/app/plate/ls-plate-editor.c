#include "app/plate/ls-plate-editor.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/shell/ls-cap-paintable.h"
#include "app/shell/ls-panel-grid.h"
#include "app/shell/ls-ui.h"
#include "raster/ls-cap.h"

/* The least room that is shown round the plate and in all, in tiles, to drag switches into. */
#define SPARE_TILES 1
#define MIN_COLUMNS 8
#define GAP_OPACITY 0.05f
#define GAP_RADIUS 8

typedef struct
{
  GtkWidget *button;
  GtkLabel *number, *angle;
  LsCapPaintable *paintable;
} Cap;

struct _LsPlateEditor
{
  AdwBin parent_instance;

  LsPanelGrid *grid;
  const LsController *controller;
  LsPlate plate;
  Cap caps[LS_MAX_SWITCHES];
  LsSwitchSet selection;
  guint cursor;

  int grabbed;    /* the switch on which the pointer's button went down, or -1 */
  LsPoint grip;   /* its tile */
  LsPoint pulled; /* how many tiles the pointer has gone since */
  gboolean was_plain_click;
};

static guint proposed_signal, selection_signal;

G_DEFINE_FINAL_TYPE (LsPlateEditor, ls_plate_editor, ADW_TYPE_BIN)

static LsPoint
get_spare_tiles (LsPlateEditor *self)
{
  return (LsPoint){ MAX (SPARE_TILES, (MIN_COLUMNS - self->plate.columns + 1) / 2), SPARE_TILES };
}

/* During a drag it shows what a drop would make, on tiles that stay where they are. */
static void
lay_out (LsPlateEditor *self)
{
  LsPoint spare = get_spare_tiles (self), shift = spare;
  LsPlate shown = self->plate;

  if (self->grabbed >= 0 && ls_plate_move (&shown, self->selection, self->pulled.x, self->pulled.y))
    {
      shift.x += self->plate.places[self->grabbed].column + self->pulled.x
                 - shown.places[self->grabbed].column;
      shift.y +=
          self->plate.places[self->grabbed].row + self->pulled.y - shown.places[self->grabbed].row;
    }
  for (guint sw = 0; sw < shown.n_switches; sw++)
    {
      shown.places[sw].column += shift.x;
      shown.places[sw].row += shift.y;
    }
  shown.columns = self->plate.columns + 2 * spare.x;
  shown.rows = self->plate.rows + 2 * spare.y;
  ls_panel_grid_set_plate (self->grid, self->controller, &shown);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
show_selection (LsPlateEditor *self)
{
  for (guint sw = 0; sw < self->plate.n_switches; sw++)
    {
      ls_ui_set_selected (self->caps[sw].button, ls_switch_set_has (self->selection, sw));
      gtk_widget_set_focusable (self->caps[sw].button, sw == self->cursor);
    }
  g_signal_emit (self, selection_signal, 0);
}

void
ls_plate_editor_focus (LsPlateEditor *self)
{
  gtk_widget_grab_focus (self->caps[self->cursor].button);
}

static void
select_switches (LsPlateEditor *self, LsSwitchSet switches, guint cursor)
{
  self->selection = switches != 0 ? switches : ls_switch_set_of (cursor);
  self->cursor = cursor;
  show_selection (self);
  ls_plate_editor_focus (self);
}

LsSwitchSet
ls_plate_editor_get_selection (LsPlateEditor *self)
{
  return self->selection;
}

static void
propose (LsPlateEditor *self, gboolean is_possible, const LsPlate *plate)
{
  if (!is_possible)
    gtk_widget_error_bell (GTK_WIDGET (self));
  else if (!ls_plate_equal (plate, &self->plate))
    g_signal_emit (self, proposed_signal, 0, plate);
}

static void
move (LsPlateEditor *self, LsPoint way)
{
  LsPlate plate = self->plate;

  propose (self, ls_plate_move (&plate, self->selection, way.x, way.y), &plate);
}

void
ls_plate_editor_set_turn (LsPlateEditor *self, LsTurn turn)
{
  LsPlate plate = self->plate;

  LS_FOR_EACH_SWITCH (sw, self->selection)
    plate.places[sw].turn = turn;
  propose (self, TRUE, &plate);
}

void
ls_plate_editor_turn_board (LsPlateEditor *self)
{
  LsPlate plate = self->plate;

  propose (self, ls_plate_turn_board (&plate, self->selection), &plate);
}

static void
turn_each (LsPlateEditor *self, LsTurn more)
{
  LsPlate plate = self->plate;

  LS_FOR_EACH_SWITCH (sw, self->selection)
    plate.places[sw].turn = ls_turn_add (plate.places[sw].turn, more);
  propose (self, TRUE, &plate);
}

/* In the plate's columns and rows, which go on beyond it. */
static LsPoint
find_tile (LsPlateEditor *self, double x, double y)
{
  LsRect first = ls_panel_grid_get_first_tile (self->grid);
  LsPoint spare = get_spare_tiles (self);

  x = CLAMP (x, 0, gtk_widget_get_width (GTK_WIDGET (self)) - 1);
  y = CLAMP (y, 0, gtk_widget_get_height (GTK_WIDGET (self)) - 1);
  return (LsPoint){ (int) floor ((x - first.x) / MAX (first.width, 1)) - spare.x,
                    (int) floor ((y - first.y) / MAX (first.height, 1)) - spare.y };
}

/* All in the rectangle that two tiles span, as a logic board's switches are. */
static LsSwitchSet
get_block (LsPlateEditor *self, LsPoint a, LsPoint b)
{
  LsSwitchSet block = 0;

  for (guint sw = 0; sw < self->plate.n_switches; sw++)
    if (ls_rect_contains (ls_rect_from_corners (a, b),
                          (LsPoint){ self->plate.places[sw].column, self->plate.places[sw].row }))
      block |= ls_switch_set_of (sw);
  return block;
}

static void
on_drag_begin (LsPlateEditor *self, double x, double y, GtkGesture *gesture)
{
  GdkModifierType keys =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  LsPlatePlace cursor = self->plate.places[self->cursor];

  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  self->grip = find_tile (self, x, y);
  self->pulled = (LsPoint){ 0 };
  self->grabbed = ls_plate_find (&self->plate, self->grip.x, self->grip.y);
  self->was_plain_click = (keys & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) == 0;
  if (self->grabbed < 0)
    return;
  if (keys & GDK_CONTROL_MASK)
    select_switches (self, self->selection ^ ls_switch_set_of (self->grabbed), self->grabbed);
  else if (keys & GDK_SHIFT_MASK)
    select_switches (self,
                     self->selection
                         | get_block (self, (LsPoint){ cursor.column, cursor.row }, self->grip),
                     self->grabbed);
  else
    select_switches (self, ls_switch_set_has (self->selection, self->grabbed) ? self->selection : 0,
                     self->grabbed);
  if (!ls_switch_set_has (self->selection, self->grabbed))
    self->grabbed = -1;
}

/* From a switch it moves the selection, and from a gap it selects. */
static void
on_drag_update (LsPlateEditor *self, double dx, double dy, GtkGestureDrag *gesture)
{
  LsSwitchSet block;
  LsPoint tile;
  double x, y;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  tile = find_tile (self, x + dx, y + dy);
  block = get_block (self, self->grip, tile);
  self->pulled = (LsPoint){ tile.x - self->grip.x, tile.y - self->grip.y };
  if (self->grabbed >= 0)
    lay_out (self);
  else if (block != 0 && self->was_plain_click)
    select_switches (self, block, ls_switch_set_first (block));
}

static void
let_go (LsPlateEditor *self)
{
  self->grabbed = -1;
  lay_out (self);
}

static void
on_drag_end (LsPlateEditor *self)
{
  if (self->grabbed < 0)
    return;
  let_go (self);
  if (self->pulled.x != 0 || self->pulled.y != 0)
    move (self, self->pulled);
  else if (self->was_plain_click)
    select_switches (self, 0, self->cursor);
}

static gboolean
on_key (LsPlateEditor *self, guint key, guint code, GdkModifierType keys)
{
  static const LsPoint ways[] = { [LS_PLATE_LEFT] = { -1, 0 },
                                  [LS_PLATE_RIGHT] = { 1, 0 },
                                  [LS_PLATE_UP] = { 0, -1 },
                                  [LS_PLATE_DOWN] = { 0, 1 } };
  LsPlateDirection direction;

  if (key == GDK_KEY_Escape && self->grabbed >= 0)
    {
      self->was_plain_click = FALSE;
      let_go (self);
    }
  else if (keys & GDK_CONTROL_MASK)
    {
      if (gdk_keyval_to_lower (key) != GDK_KEY_a)
        return GDK_EVENT_PROPAGATE;
      select_switches (self, ls_switch_set_all (self->plate.n_switches), self->cursor);
    }
  else if (ls_panel_grid_get_direction (key, &direction))
    {
      int to = ls_plate_find_neighbour (&self->plate, self->cursor, direction);

      if (keys & GDK_ALT_MASK)
        move (self, ways[direction]);
      else if (to >= 0)
        select_switches (self,
                         (keys & GDK_SHIFT_MASK ? self->selection : 0) | ls_switch_set_of (to), to);
    }
  else if (gdk_keyval_to_lower (key) == GDK_KEY_r && !(keys & GDK_ALT_MASK))
    turn_each (self, keys & GDK_SHIFT_MASK ? LS_TURN_LEFT : LS_TURN_RIGHT);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

/* The pointer never gets this far: it is the space bar, or a screen reader. */
static void
on_clicked (LsPlateEditor *self, GtkWidget *button)
{
  for (guint sw = 0; sw < self->plate.n_switches; sw++)
    if (self->caps[sw].button == button)
      select_switches (self, 0, sw);
}

static void
add_cap (LsPlateEditor *self, guint sw)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/app/legendsmith/Legendsmith/plate/plate-cap.ui");
  g_autoptr (LsCapPaintable) paintable = ls_cap_paintable_new (self->controller);
  g_autofree char *number = g_strdup_printf ("%u", sw + 1);
  g_autofree char *id = g_strdup_printf ("place-%u", sw + 1);
  Cap *cap = &self->caps[sw];

  *cap = (Cap){ GTK_WIDGET (gtk_builder_get_object (builder, "cap")),
                GTK_LABEL (gtk_builder_get_object (builder, "number")),
                GTK_LABEL (gtk_builder_get_object (builder, "angle")), paintable };
  gtk_picture_set_paintable (GTK_PICTURE (gtk_builder_get_object (builder, "picture")),
                             GDK_PAINTABLE (paintable));
  gtk_label_set_text (cap->number, number);
  gtk_widget_set_name (cap->button, id);
  g_signal_connect_swapped (cap->button, "clicked", G_CALLBACK (on_clicked), self);
  ls_panel_grid_append (self->grid, cap->button);
}

static void
update_cap (LsPlateEditor *self, LsProject *project, guint sw, LsPage *page)
{
  Cap *cap = &self->caps[sw];
  LsPlatePlace place = self->plate.places[sw];
  LsFace face = ls_cap_get_page_face (project, page, 0);
  g_autofree char *angle = g_strdup_printf ("%u°", ls_turn_to_degrees (place.turn));
  g_autofree char *name = g_strdup_printf (_ ("Switch %u: column %d, row %d, mounted at %s"),
                                           sw + 1, place.column + 1, place.row + 1, angle);

  ls_cap_paintable_set_place (cap->paintable, sw, place.turn);
  ls_cap_paintable_set_face (cap->paintable, self->controller, &face);
  gtk_label_set_text (cap->angle, angle);
  gtk_widget_set_visible (GTK_WIDGET (cap->angle), place.turn != LS_TURN_NONE);
  ls_ui_set_name (cap->button, name);
}

void
ls_plate_editor_update (LsPlateEditor *self, LsDocument *document)
{
  guint n_caps = self->plate.n_switches;

  self->controller = ls_document_get_controller (document);
  self->plate = ls_project_get_plate (ls_document_get_project (document));
  if (n_caps == 0)
    self->cursor = MAX (ls_document_get_switch (document), 0);
  self->cursor = MIN (self->cursor, self->plate.n_switches - 1);
  self->selection &= ls_switch_set_all (self->plate.n_switches);
  if (self->selection == 0)
    self->selection = ls_switch_set_of (self->cursor);

  if (n_caps != self->plate.n_switches)
    {
      gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL;

      ls_panel_grid_clear (self->grid);
      for (guint sw = 0; sw < self->plate.n_switches; sw++)
        add_cap (self, sw);
      if (had_focus)
        ls_plate_editor_focus (self);
    }
  for (guint sw = 0; sw < self->plate.n_switches; sw++)
    update_cap (self, ls_document_get_project (document), sw,
                ls_screen_get_page (ls_document_get_screen (document), sw));
  let_go (self);
  show_selection (self);
}

/* Every tile that is wholly in view is marked, as somewhere that a switch can go. */
static void
ls_plate_editor_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LsRect tile = ls_panel_grid_get_first_tile (LS_PLATE_EDITOR (widget)->grid);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  GdkRGBA color;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
  color.alpha = GAP_OPACITY;
  for (int y = tile.y % MAX (tile.height, 1); tile.height > 0 && y + tile.height <= height;
       y += tile.height)
    for (int x = tile.x % tile.width; x + tile.width <= width; x += tile.width)
      {
        graphene_rect_t box = GRAPHENE_RECT_INIT (x, y, tile.width, tile.height);
        GskRoundedRect outline;

        graphene_rect_inset (&box, LS_PANEL_GRID_MARGIN, LS_PANEL_GRID_MARGIN);
        gtk_snapshot_push_rounded_clip (
            snapshot, gsk_rounded_rect_init_from_rect (&outline, &box, GAP_RADIUS));
        gtk_snapshot_append_color (snapshot, &color, &box);
        gtk_snapshot_pop (snapshot);
      }
  GTK_WIDGET_CLASS (ls_plate_editor_parent_class)->snapshot (widget, snapshot);
}

static void
ls_plate_editor_class_init (LsPlateEditorClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = ls_plate_editor_snapshot;
  proposed_signal = g_signal_new ("proposed", LS_TYPE_PLATE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  selection_signal = g_signal_new ("selection-changed", LS_TYPE_PLATE_EDITOR, G_SIGNAL_RUN_LAST, 0,
                                   NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ls_plate_editor_init (LsPlateEditor *self)
{
  GtkEventController *drag =
      g_object_new (GTK_TYPE_GESTURE_DRAG, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
  GtkEventController *keys =
      g_object_new (GTK_TYPE_EVENT_CONTROLLER_KEY, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  self->grabbed = -1;
  self->grid = LS_PANEL_GRID (ls_panel_grid_new ());
  ls_ui_set_name (self->grid, _ ("Front Plate"));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->grid));
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), drag);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
