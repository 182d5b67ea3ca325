#include "raster/ls-cap.h"

#include <math.h>

#include "base/ls-color.h"
#include "model/ls-lamps.h"

/* In legend pixels: the lit margin round the pixels, and the bezel round that. */
#define GLASS 1
#define BEZEL 3
/* What a rocker has beyond the bezel at its top and bottom, where it is pressed. */
#define LIP 11
/* From this scale up there is room to show the gaps between an LCD's pixels. */
#define GRID_SCALE 5

#define BEZEL_COLOR 0x1d1e21
#define RIM_COLOR 0x5a5c63
/* An LCD with its backlight off still shows its pixels, faintly, by the light of the room. */
#define UNLIT_COLOR 0x34383a
#define MONO_OLED_COLOR 0xf0f6ff
#define LIP_COLOR 0x3a3c42
#define ARROW_COLOR 0x9a9ca3

static LsColor
mix (LsColor from, LsColor to, double amount)
{
  LsColor result = 0;

  for (int shift = 0; shift < 24; shift += 8)
    result |= (guint) ((from >> shift & 0xff) * (1 - amount) + (to >> shift & 0xff) * amount + 0.5)
              << shift;
  return result;
}

/* The dimmest level of a real display is far from dark. */
static double
get_level (const LsFace *face)
{
  return 0.4 + 0.6 * CLAMP (face->brightness, 0, 1);
}

static LsColor
get_glow (const LsFace *face)
{
  LsColor light = mix (LS_COLOR_BLACK, face->backlight, get_level (face));
  LsColor glow = 0;

  for (int shift = 0; shift < 24; shift += 8)
    {
      guint ambient = UNLIT_COLOR >> shift & 0xff;

      glow |= (ambient + (light >> shift & 0xff) * (0xff - ambient) / 0xff) << shift;
    }
  return glow;
}

LsColor
ls_cap_get_lit_color (const LsDisplay *display, const LsFace *face, LsColor pixel)
{
  if (ls_display_is_oled (display))
    {
      LsColor shown = !display->self_lit ? ls_color_from_bgr565 (ls_color_to_bgr565 (pixel))
                      : (pixel == LS_COLOR_BLACK) != (face->inverse != FALSE) ? MONO_OLED_COLOR
                                                                              : LS_COLOR_BLACK;

      return face->brightness >= 1
                 ? shown
                 : mix (LS_COLOR_BLACK, shown, face->brightness > 0 ? get_level (face) : 0);
    }
  if ((pixel == LS_COLOR_BLACK) != (face->inverse != FALSE))
    return mix (LS_COLOR_BLACK, get_glow (face), 0.06);
  return get_glow (face);
}

/* The first with that display. */
static LsSwitchKind
find_kind (const LsController *controller, const LsDisplay *display)
{
  for (guint sw = 0; sw < controller->n_switch_specs; sw++)
    if (ls_display_is_like (display, &controller->switches[sw].display))
      return controller->switches[sw].kind;
  return LS_SWITCH_PUSHBUTTON;
}

/* Of the bezel. */
static void
measure (const LsDisplay *display, int *width, int *height)
{
  double stretch = ls_display_get_stretch (ls_display_get_unturned (display));
  gboolean sideways = ls_display_is_sideways (display);

  *width = (int) lround (display->visible.width * (sideways ? stretch : 1)) + 2 * (GLASS + BEZEL);
  *height = (int) lround (display->visible.height * (sideways ? 1 : stretch)) + 2 * (GLASS + BEZEL);
}

void
ls_cap_get_own_size (const LsController *controller, const LsDisplay *display, int *width,
                     int *height)
{
  measure (display, width, height);
  if (find_kind (controller, display) == LS_SWITCH_ROCKER)
    *(ls_display_is_sideways (display) ? width : height) += 2 * LIP;
}

/* Grows the room until it holds every switch of @controller, turned by @turn. */
static void
make_room (const LsController *controller, LsTurn turn, int *width, int *height)
{
  for (guint sw = 0; sw < controller->n_switch_specs; sw++)
    {
      const LsDisplay *display =
          ls_turn_get_display (turn, ls_controller_get_display (controller, sw));
      int own_width, own_height;

      ls_cap_get_own_size (controller, display, &own_width, &own_height);
      *width = MAX (*width, own_width);
      *height = MAX (*height, own_height);
    }
}

static const LsDisplay *
find_display (const LsController *controller, const LsFace *face)
{
  return face->image == NULL && face->display != NULL
             ? face->display
             : ls_controller_find_display (controller, face->image);
}

void
ls_cap_get_size (const LsController *controller, int *width, int *height)
{
  *width = *height = 0;
  make_room (controller, LS_TURN_NONE, width, height);
}

void
ls_cap_get_face_size (const LsController *controller, const LsFace *face, int *width, int *height)
{
  gboolean sideways = ls_display_is_sideways (find_display (controller, face));

  *width = *height = 0;
  make_room (controller, sideways ? LS_TURN_RIGHT : LS_TURN_NONE, width, height);
}

void
ls_cap_get_tile_size (const LsController *controller, const LsPlate *plate, int *width, int *height)
{
  *width = *height = 0;
  for (guint sw = 0; sw < plate->n_switches; sw++)
    make_room (controller, plate->places[sw].turn, width, height);
}

LsFace
ls_cap_get_page_face (LsProject *project, LsPage *page, guint frame)
{
  LsLight light;

  if (page == NULL)
    return (LsFace){ .brightness = 1 };
  light = ls_lamps_show_light (ls_lamps_get_for_page (project, page),
                               ls_project_get_controller (project), ls_page_get_light (page));
  return (LsFace){ ls_page_get_frame (page, frame), light.color, light.inverse, 1 };
}

LsFace
ls_cap_mount_face (const LsController *controller, LsFace face, int sw, LsTurn turn)
{
  const LsDisplay *display = sw >= 0 ? ls_controller_get_display (controller, sw)
                                     : ls_display_get_unturned (find_display (controller, &face));

  face.display = ls_turn_get_display (turn, display);
  if (face.image != NULL && !ls_display_takes (face.display, face.image)
      && ls_image_is_blank (face.image))
    face.image = NULL;
  return face;
}

static void
set_color (cairo_t *cr, LsColor color, double alpha)
{
  cairo_set_source_rgba (cr, ls_color_red (color) / 255.0, ls_color_green (color) / 255.0,
                         ls_color_blue (color) / 255.0, alpha);
}

static void
trace_rounded (cairo_t *cr, double inset, double width, double height, double radius)
{
  double near = inset + radius;

  cairo_new_sub_path (cr);
  cairo_arc (cr, width - near, near, radius, -G_PI_2, 0);
  cairo_arc (cr, width - near, height - near, radius, 0, G_PI_2);
  cairo_arc (cr, near, height - near, radius, G_PI_2, G_PI);
  cairo_arc (cr, near, near, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

static void
draw_pixels (cairo_t *cr, const LsDisplay *display, const LsFace *face)
{
  LsRect area = display->visible;
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, area.width, area.height);
  guint32 *out = (guint32 *) cairo_image_surface_get_data (surface);
  LsColor dark = ls_cap_get_lit_color (display, face, LS_COLOR_BLACK);
  LsColor clear = ls_cap_get_lit_color (display, face, LS_COLOR_WHITE);

  for (int y = 0; y < area.height; y++)
    for (int x = 0; x < area.width; x++)
      {
        LsColor pixel = ls_image_get_pixel (face->image, area.x + x, area.y + y);

        *out++ = pixel == LS_COLOR_BLACK   ? dark
                 : pixel == LS_COLOR_WHITE ? clear
                                           : ls_cap_get_lit_color (display, face, pixel);
      }
  cairo_surface_mark_dirty (surface);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_rectangle (cr, 0, 0, area.width, area.height);
  cairo_fill (cr);
  cairo_surface_destroy (surface);
}

static void
draw_gaps (cairo_t *cr, LsRect area, LsColor glow, int scale)
{
  set_color (cr, glow, 0.16);
  for (int x = 1; x < area.width; x++)
    cairo_rectangle (cr, x, 0, 1.0 / scale, area.height);
  cairo_fill (cr);
  for (int y = 1; y < area.height; y++)
    cairo_rectangle (cr, 0, y, area.width, 1.0 / scale);
  cairo_fill (cr);
}

/* Behind a bezel of that size at the origin: a body that narrows towards each end, where an arrow
 * shows which way it tilts. */
static void
draw_lips (cairo_t *cr, double width, double height, gboolean is_sideways, int scale)
{
  double half = (is_sideways ? height : width) / 2 - 0.5 / scale;
  double edge = (is_sideways ? width : height) / 2, end = edge + LIP - 0.5 / scale;

  for (int side = 0; side < 2; side++)
    {
      cairo_save (cr);
      cairo_translate (cr, width / 2, height / 2);
      cairo_rotate (cr, side * G_PI + (is_sideways ? G_PI_2 : 0));
      cairo_move_to (cr, -half, edge - 2 * BEZEL);
      cairo_curve_to (cr, -half, end - 2, -half + 2, end, -half + LIP, end);
      cairo_line_to (cr, half - LIP, end);
      cairo_curve_to (cr, half - 2, end, half, end - 2, half, edge - 2 * BEZEL);
      set_color (cr, LIP_COLOR, 1);
      cairo_fill_preserve (cr);
      set_color (cr, RIM_COLOR, 1);
      cairo_stroke (cr);

      cairo_move_to (cr, -5, edge + 3);
      cairo_line_to (cr, 5, edge + 3);
      cairo_line_to (cr, 0, edge + LIP - 3);
      set_color (cr, ARROW_COLOR, 1);
      cairo_fill (cr);
      cairo_restore (cr);
    }
}

void
ls_cap_draw (cairo_t *cr, const LsController *controller, const LsFace *face, int room_width,
             int room_height, int scale)
{
  const LsDisplay *display = find_display (controller, face);
  double stretch = ls_display_get_stretch (ls_display_get_unturned (display));
  gboolean lcd = !ls_display_is_oled (display);
  LsColor glass = lcd ? get_glow (face) : LS_COLOR_BLACK;
  int width, height;

  measure (display, &width, &height);
  cairo_save (cr);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, (room_width - width) >> 1, (room_height - height) >> 1);
  cairo_set_line_width (cr, 1.0 / scale);
  if (find_kind (controller, display) == LS_SWITCH_ROCKER)
    draw_lips (cr, width, height, ls_display_is_sideways (display), scale);

  trace_rounded (cr, 0.5 / scale, width, height, BEZEL + 0.5);
  set_color (cr, BEZEL_COLOR, 1);
  cairo_fill_preserve (cr);
  set_color (cr, RIM_COLOR, 1);
  cairo_stroke (cr);

  trace_rounded (cr, BEZEL, width, height, GLASS);
  set_color (cr, glass, 1);
  cairo_fill (cr);

  cairo_translate (cr, GLASS + BEZEL, GLASS + BEZEL);
  if (ls_display_is_sideways (display))
    cairo_scale (cr, stretch, 1);
  else
    cairo_scale (cr, 1, stretch);
  if (face->image != NULL)
    draw_pixels (cr, display, face);
  if (face->image != NULL && lcd && scale >= GRID_SCALE)
    draw_gaps (cr, display->visible, glass, scale);
  cairo_restore (cr);
}
