/* Pixels that are not square, and a mono display that lights itself. */
#include "raster/fit/ls-fit.h"
#include "raster/ls-cap.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-sketch.h"
#include "support/exchange-fixture.h"

#define BLACK 0x000000ff
#define WHITE 0xffffffff

static const LsDisplay tall = LS_TALL_DISPLAY (96, 64);
static const LsDisplay lit = LS_LIT_DISPLAY (96, 64);

#define assert_ink_size(image, columns, rows)                                                      \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_assert_cmpint (ls_draw_get_ink_bounds (image).width, ==, columns);                           \
    g_assert_cmpint (ls_draw_get_ink_bounds (image).height, ==, rows);                             \
  }                                                                                                \
  G_STMT_END

/* The width of its ink over the height, on the glass. */
static double
measure_text (const LsText *model, const LsDisplay *display)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_get (0), 1);
  g_autoptr (LsImage) blank = ls_display_new_image (display);
  g_autoptr (LsText) text = ls_text_copy (model);
  g_autoptr (LsImage) legend = NULL;
  LsRect ink;

  ls_lettering_set (text, project, display);
  g_assert_false (text->overflows);
  legend = ls_text_compose (text, blank);
  ink = ls_draw_get_ink_bounds (legend);
  return ink.width / (ink.height * ls_display_get_stretch (display));
}

static void
test_a_round_icon_is_round (void)
{
  g_autoptr (LsText) text = ls_text_new ("");

  text->icon = g_strdup ("radio-off");
  for (text->smooth = FALSE; text->smooth <= TRUE; text->smooth++)
    {
      g_assert_cmpfloat_with_epsilon (measure_text (text, &tall), 1, 0.05);
      g_assert_cmpfloat_with_epsilon (measure_text (text, ls_display_get_sideways (&tall)), 1,
                                      0.05);
    }
}

static void
test_letters_keep_their_proportions (void)
{
  static const LsDisplay square = LS_PLAIN_DISPLAY (LS_PIXELS_COLOR, 96, 64);
  static const struct
  {
    const char *font;
    gboolean smooth;
  } cases[] = { { "5x7*3" }, { "system:Sans 24px" }, { "system:Sans 24px", TRUE } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsText) text = ls_text_new ("HOH");

      text->font = g_strdup (cases[i].font);
      text->smooth = cases[i].smooth;
      g_assert_cmpfloat_with_epsilon (measure_text (text, &tall) / measure_text (text, &square), 1,
                                      0.06);
    }
}

static void
test_a_regular_shape_stays_so_when_turned (void)
{
  g_autoptr (LsSketch) sketch = ls_sketch_new ();
  g_autoptr (LsImage) blank = ls_display_new_image (&tall);
  g_autoptr (LsImage) circle = NULL;

  ls_sketch_load (sketch, blank, tall.visible);
  ls_sketch_set_stretch (sketch, ls_display_get_stretch (&tall));
  ls_sketch_begin (sketch, (LsBrush){ LS_TOOL_ELLIPSE, LS_COLOR_WHITE }, (LsPoint){ 28, 17 });
  ls_sketch_extend (sketch, (LsPoint){ 40, 46 }, TRUE);
  circle = g_object_ref (ls_sketch_get_image (sketch));
  assert_ink_size (circle, 40, 30);

  ls_sketch_select (sketch, ls_draw_get_ink_bounds (circle));
  ls_sketch_transform (sketch, LS_TRANSFORM_ROTATE_RIGHT);
  assert_ink_size (ls_sketch_get_image (sketch), 40, 30);
  ls_sketch_transform (sketch, LS_TRANSFORM_ROTATE_LEFT);
  g_assert_true (ls_image_equal (ls_sketch_get_image (sketch), circle));
}

static void
test_a_picture_of_the_stored_size_is_exact_or_fitted (void)
{
  g_autoptr (GdkPixbuf) picture = pixbuf_new (96, 64, BLACK);
  g_autoptr (LsImage) exact = NULL;
  g_autoptr (LsImage) fitted = NULL;
  g_autoptr (LsImage) cropped = NULL;

  pixbuf_fill (picture, (LsRect){ 28, 12, 40, 40 }, WHITE);
  exact = ls_fit_pixbuf (picture, &tall, NULL);
  fitted = ls_fit_pixbuf (picture, &tall, &(LsFitOptions){ .stretch = 1 });
  cropped = ls_fit_pixbuf (picture, &tall, &(LsFitOptions){ .crop = { 24, 8, 48, 48 } });
  assert_ink_size (exact, 40, 40);
  assert_ink_size (fitted, 40, 30);
  assert_ink_size (cropped, 40, 40);
}

static void
test_what_is_light_is_lit (void)
{
  g_autoptr (GdkPixbuf) art = pixbuf_new (96, 64, BLACK);
  g_autoptr (GdkPixbuf) icon = pixbuf_new (64, 64, 0);
  g_autoptr (GdkPixbuf) grey = pixbuf_new (96, 64, 0x646464ff);
  g_autoptr (LsImage) legend = NULL;

  pixbuf_fill (art, (LsRect){ 1, 2, 5, 3 }, WHITE);
  legend = ls_fit_pixbuf (art, &lit, NULL);
  g_assert_cmpuint (count_dark (legend), ==, 15);

  for (int threshold = 100; threshold <= 101; threshold++)
    {
      g_autoptr (LsImage) level =
          ls_fit_pixbuf (grey, &lit, &(LsFitOptions){ .threshold = threshold });

      g_assert_cmpuint (count_dark (level), ==, threshold == 100 ? 96 * 64 : 0);
    }
  for (guint i = 0; i < 2; i++)
    {
      g_autoptr (LsImage) shape = NULL;

      pixbuf_fill (icon, (LsRect){ 10, 10, 20, 20 }, i == 0 ? BLACK : WHITE);
      shape = ls_fit_pixbuf (icon, &lit, NULL);
      g_assert_cmpuint (count_dark (shape), ==, 400);
    }
}

static void
test_the_cap_lights_ink_on_black (void)
{
  const LsController *rocker = controller ("is-eng-kit-8-r");
  g_autoptr (LsImage) legend = ls_display_new_image (&lit);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 104, 94);
  const guint32 *pixels = (guint32 *) cairo_image_surface_get_data (surface);
  cairo_t *cr = cairo_create (surface);
  int width, height;

  ls_cap_get_size (rocker, &width, &height);
  g_assert_cmpint (width, ==, 104);
  g_assert_cmpint (height, ==, 94);
  ls_image_set_pixel (legend, 0, 0, ls_image_get_ink (legend));
  ls_cap_draw (cr, rocker, &(LsFace){ legend, LS_COLOR_WHITE, .brightness = 1 }, width, height, 1);
  cairo_surface_flush (surface);
  g_assert_cmphex (pixels[15 * 104 + 4] & 0xe0e0e0, ==, 0xe0e0e0);
  g_assert_cmphex (pixels[15 * 104 + 5] & 0xffffff, ==, 0);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

LS_TESTS
{
  g_test_add_func ("/glass/a-round-icon-is-round", test_a_round_icon_is_round);
  g_test_add_func ("/glass/letters-keep-their-proportions", test_letters_keep_their_proportions);
  g_test_add_func ("/glass/a-regular-shape-stays-so-when-turned",
                   test_a_regular_shape_stays_so_when_turned);
  g_test_add_func ("/glass/a-picture-of-the-stored-size-is-exact-or-fitted",
                   test_a_picture_of_the_stored_size_is_exact_or_fitted);
  g_test_add_func ("/glass/what-is-light-is-lit", test_what_is_light_is_lit);
  g_test_add_func ("/glass/the-cap-lights-ink-on-black", test_the_cap_lights_ink_on_black);
}
