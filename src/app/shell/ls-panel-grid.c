#include "app/shell/ls-panel-grid.h"

#include <math.h>

#include "app/shell/ls-cap-paintable.h"
#include "raster/ls-cap.h"

#define NATURAL_SCALE 2
#define MAX_SCALE 6
/* For caps that can be reduced: sixteen of them fit across either view of a window 1,280 wide. */
#define MIN_SCALE 0.33
#define MAX_NATURAL_WIDTH 828

struct _LsPanelGrid
{
  GtkWidget parent_instance;

  int cap_width;
  int cap_height;
  gboolean can_reduce;
  LsPlate plate; /* with no rows, it has as many as its children fill */
  LsRect first_tile;
  int count;
};

G_DEFINE_FINAL_TYPE (LsPanelGrid, ls_panel_grid, GTK_TYPE_WIDGET)

GtkWidget *
ls_panel_grid_new (void)
{
  return g_object_new (LS_TYPE_PANEL_GRID, NULL);
}

void
ls_panel_grid_set_plate (LsPanelGrid *self, const LsController *controller, const LsPlate *plate)
{
  int width, height;

  ls_cap_get_tile_size (controller, plate, &width, &height);
  if (ls_cap_paintable_can_reduce (controller) == self->can_reduce && width == self->cap_width
      && height == self->cap_height && ls_plate_equal (plate, &self->plate)
      && plate->columns == self->plate.columns && plate->rows == self->plate.rows)
    return;
  self->can_reduce = ls_cap_paintable_can_reduce (controller);
  self->cap_width = width;
  self->cap_height = height;
  self->plate = *plate;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
ls_panel_grid_set_shape (LsPanelGrid *self, const LsController *controller, guint columns)
{
  LsPlate plate = ls_plate_make_grid (LS_MAX_SWITCHES, columns);

  plate.rows = 0;
  ls_panel_grid_set_plate (self, controller, &plate);
}

LsRect
ls_panel_grid_get_first_tile (LsPanelGrid *self)
{
  return self->first_tile;
}

void
ls_panel_grid_append (LsPanelGrid *self, GtkWidget *child)
{
  gtk_widget_set_parent (child, GTK_WIDGET (self));
  self->count++;
}

void
ls_panel_grid_clear (LsPanelGrid *self)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_widget_unparent (child);
  self->count = 0;
}

gboolean
ls_panel_grid_get_direction (guint key, LsPlateDirection *direction)
{
  static const guint keys[] = { [LS_PLATE_LEFT] = GDK_KEY_Left,
                                [LS_PLATE_RIGHT] = GDK_KEY_Right,
                                [LS_PLATE_UP] = GDK_KEY_Up,
                                [LS_PLATE_DOWN] = GDK_KEY_Down };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (keys[i] == key)
      {
        *direction = i;
        return TRUE;
      }
  return FALSE;
}

static int
get_rows (LsPanelGrid *self)
{
  if (self->plate.rows > 0)
    return self->plate.rows;
  return MAX (1, (self->count + self->plate.columns - 1) / self->plate.columns);
}

static int
get_pitch (int cap_size, double scale)
{
  return (int) (cap_size * scale) + 2 * LS_PANEL_GRID_MARGIN;
}

static double
fit_scale (LsPanelGrid *self, int width, int height)
{
  int tile_width = width / self->plate.columns, tile_height = height / get_rows (self);
  double scale = MIN ((tile_width - 2.0 * LS_PANEL_GRID_MARGIN) / MAX (self->cap_width, 1),
                      (tile_height - 2.0 * LS_PANEL_GRID_MARGIN) / MAX (self->cap_height, 1));

  return scale < 1 && self->can_reduce ? MAX (scale, MIN_SCALE)
                                       : CLAMP (floor (scale), 1, MAX_SCALE);
}

static void
ls_panel_grid_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                       int *natural, int *minimum_baseline, int *natural_baseline)
{
  LsPanelGrid *self = LS_PANEL_GRID (widget);
  gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;
  int tiles = across ? self->plate.columns : get_rows (self);
  int size = across ? self->cap_width : self->cap_height;
  double roomy = self->can_reduce ? fit_scale (self, MAX_NATURAL_WIDTH, G_MAXINT) : MAX_SCALE;

  *minimum = tiles * get_pitch (size, fit_scale (self, 0, 0));
  *natural = tiles * get_pitch (size, MIN (roomy, NATURAL_SCALE));
}

static void
ls_panel_grid_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LsPanelGrid *self = LS_PANEL_GRID (widget);
  int rows = get_rows (self);
  double scale = fit_scale (self, width, height);
  int index = 0;
  GtkAllocation tile;

  tile.width = get_pitch (self->cap_width, scale);
  tile.height = get_pitch (self->cap_height, scale);
  self->first_tile = (LsRect){ (width - self->plate.columns * tile.width) / 2,
                               (height - rows * tile.height) / 2, tile.width, tile.height };
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child), index++)
    {
      LsPlatePlace place = self->plate.places[index % LS_MAX_SWITCHES];

      tile.x = self->first_tile.x + place.column * tile.width;
      tile.y = self->first_tile.y + place.row * tile.height;
      /* GTK wants every child measured before it is placed. */
      gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
      gtk_widget_size_allocate (child, &tile, -1);
    }
}

static void
ls_panel_grid_dispose (GObject *object)
{
  ls_panel_grid_clear (LS_PANEL_GRID (object));
  G_OBJECT_CLASS (ls_panel_grid_parent_class)->dispose (object);
}

static void
ls_panel_grid_class_init (LsPanelGridClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_panel_grid_dispose;
  widget_class->measure = ls_panel_grid_measure;
  widget_class->size_allocate = ls_panel_grid_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "panelgrid");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
ls_panel_grid_init (LsPanelGrid *self)
{
  self->plate.columns = 1;
}
