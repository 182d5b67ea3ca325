#include "support/image-fixture.h"

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-transform.h"

static int
count_dark (LsImage *image, LsRect rect)
{
  int count = 0;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      count += ls_image_get_pixel (image, x, y) == LS_COLOR_BLACK;
  return count;
}

static void
test_lines_are_unbroken (void)
{
  for (int i = 0; i < 21 * 21; i++)
    {
      LsPoint from = { 10, 10 }, to = { i % 21, i / 21 };
      LsRect box = ls_rect_from_corners (from, to);
      g_autoptr (LsImage) there = ls_image_new (LS_PIXELS_MONO, 21, 21);
      g_autoptr (LsImage) back = ls_image_copy (there);

      ls_draw_line (there, from, to, LS_COLOR_BLACK);
      ls_draw_line (back, to, from, LS_COLOR_BLACK);
      g_assert_true (ls_image_equal (there, back));
      g_assert_cmphex (ls_image_get_pixel (there, to.x, to.y), ==, LS_COLOR_BLACK);
      g_assert_cmpint (count_dark (there, ls_draw_get_bounds (there)), ==,
                       MAX (box.width, box.height));
      for (int x = box.x; x < box.x + box.width; x++)
        g_assert_cmpint (count_dark (there, (LsRect){ x, box.y, 1, box.height }), >, 0);
      for (int y = box.y; y < box.y + box.height; y++)
        g_assert_cmpint (count_dark (there, (LsRect){ box.x, y, box.width, 1 }), >, 0);
    }
}

static void
test_shapes (void)
{
  g_autoptr (LsImage) box = ls_image_new (LS_PIXELS_MONO, 5, 4);
  g_autoptr (LsImage) ring = ls_image_new (LS_PIXELS_MONO, 5, 5);

  ls_draw_rectangle (box, (LsRect){ -3, 1, 7, 3 }, LS_COLOR_BLACK, FALSE);
  assert_picture (box, "..... ####. ...#. ####.");
  ls_draw_ellipse (ring, ls_draw_get_bounds (ring), LS_COLOR_BLACK, FALSE);
  assert_picture (ring, ".###. #...# #...# #...# .###.");
  ls_draw_ellipse (ring, (LsRect){ 1, 1, 3, 3 }, LS_COLOR_BLACK, TRUE);
  assert_picture (ring, ".###. #.#.# ##### #.#.# .###.");
}

static void
test_ellipses_hold_a_fill (void)
{
  for (int width = 1; width <= 24; width++)
    for (int height = 1; height <= 24; height++)
      {
        LsRect box = { 1, 1, width, height }, ink;
        g_autoptr (LsImage) outline = ls_image_new (LS_PIXELS_MONO, width + 2, height + 2);
        g_autoptr (LsImage) mirrored = NULL;

        ls_draw_ellipse (outline, box, LS_COLOR_BLACK, FALSE);
        ink = ls_draw_get_ink_bounds (outline);
        mirrored = ls_transform (outline, LS_TRANSFORM_FLIP_HORIZONTAL);
        g_assert_cmpmem (&ink, sizeof ink, &box, sizeof box);
        g_assert_true (ls_image_equal (outline, mirrored));
        ls_draw_flood (outline, (LsPoint){ 0, 0 }, LS_COLOR_BLACK);
        if (width > 2 && height > 2)
          g_assert_cmphex (ls_image_get_pixel (outline, 1 + width / 2, 1 + height / 2), ==,
                           LS_COLOR_WHITE);
      }
}

static void
test_flood (void)
{
  g_autoptr (LsImage) image = picture_new ("..#. .#.. #...");

  ls_draw_flood (image, (LsPoint){ 0, 0 }, LS_COLOR_WHITE);
  ls_draw_flood (image, (LsPoint){ -1, 0 }, LS_COLOR_BLACK);
  assert_picture (image, "..#. .#.. #...");
  ls_draw_flood (image, (LsPoint){ 0, 0 }, LS_COLOR_BLACK);
  assert_picture (image, "###. ##.. #...");
}

static void
test_transforms (void)
{
  static const char *const expected[] = {
    [LS_TRANSFORM_INVERT] = "..# .##",        [LS_TRANSFORM_FLIP_HORIZONTAL] = ".## ..#",
    [LS_TRANSFORM_FLIP_VERTICAL] = "#.. ##.", [LS_TRANSFORM_ROTATE_RIGHT] = "## .# ..",
    [LS_TRANSFORM_ROTATE_LEFT] = ".. #. ##",
  };
  g_autoptr (LsImage) image = picture_new ("##. #..");
  g_autoptr (LsImage) nudged = ls_transform_nudge (image, -1, 1);

  for (LsTransform transform = 0; transform < G_N_ELEMENTS (expected); transform++)
    {
      g_autoptr (LsImage) result = ls_transform (image, transform);

      assert_picture (result, expected[transform]);
    }
  assert_picture (nudged, "..# #.#");
}

LS_TESTS
{
  g_test_add_func ("/draw/lines-are-unbroken-either-way", test_lines_are_unbroken);
  g_test_add_func ("/draw/shapes-have-the-expected-pixels", test_shapes);
  g_test_add_func ("/draw/ellipses-touch-their-box-and-hold-a-fill", test_ellipses_hold_a_fill);
  g_test_add_func ("/draw/a-fill-stops-at-diagonals", test_flood);
  g_test_add_func ("/draw/transforms", test_transforms);
}
