#include "support/image-fixture.h"

#include "raster/paint/ls-sketch.h"

#define assert_sketch(sketch, rows) assert_picture (ls_sketch_get_image (sketch), rows)

static LsSketch *
sketch_new (const char *rows)
{
  g_autoptr (LsImage) image = picture_new (rows);
  LsSketch *sketch = ls_sketch_new ();

  ls_sketch_load (sketch, image, ls_draw_get_bounds (image));
  return sketch;
}

static void
drag (LsSketch *sketch, LsTool tool, LsPoint from, LsPoint to)
{
  ls_sketch_begin (sketch, (LsBrush){ tool, LS_COLOR_BLACK }, from);
  ls_sketch_extend (sketch, to, FALSE);
  ls_sketch_end (sketch);
}

static void
test_shape_follows (void)
{
  g_autoptr (LsSketch) sketch = sketch_new (".... .... .... ...#");
  g_autoptr (LsImage) handed_out = NULL;

  ls_sketch_begin (sketch, (LsBrush){ LS_TOOL_RECTANGLE, LS_COLOR_BLACK }, (LsPoint){ 0, 0 });
  ls_sketch_extend (sketch, (LsPoint){ 3, 2 }, FALSE);
  handed_out = g_object_ref (ls_sketch_get_image (sketch));
  ls_sketch_extend (sketch, (LsPoint){ 2, 1 }, TRUE);
  assert_sketch (sketch, "###. #.#. ###. ...#");
  assert_picture (handed_out, "#### #..# #### ...#");
}

static void
test_mirror (void)
{
  g_autoptr (LsImage) image = picture_new ("....... ....... .......");
  g_autoptr (LsSketch) sketch = ls_sketch_new ();

  ls_sketch_load (sketch, image, (LsRect){ 2, 0, 5, 3 });
  ls_sketch_begin (sketch, (LsBrush){ LS_TOOL_PENCIL, .mirror_x = TRUE, .mirror_y = TRUE },
                   (LsPoint){ 2, 0 });
  ls_sketch_extend (sketch, (LsPoint){ 3, 0 }, FALSE);
  assert_sketch (sketch, "..##.## ....... ..##.##");
}

static void
test_moving_loses_nothing (void)
{
  g_autoptr (LsSketch) sketch = sketch_new ("#...#. .#..#.");

  drag (sketch, LS_TOOL_SELECT, (LsPoint){ -5, -5 }, (LsPoint){ 1, 1 });
  drag (sketch, LS_TOOL_SELECT, (LsPoint){ 0, 0 }, (LsPoint){ 3, 0 });
  assert_sketch (sketch, "...##. ....#.");
  ls_sketch_nudge (sketch, 9, 0);
  assert_sketch (sketch, "....#. ....#.");
  ls_sketch_nudge (sketch, -11, 0);
  assert_sketch (sketch, ".#..#. ..#.#.");

  /* A click outside lets go of it. */
  drag (sketch, LS_TOOL_SELECT, (LsPoint){ 5, 0 }, (LsPoint){ 5, 0 });
  g_assert_cmpint (ls_sketch_get_selection (sketch).width, ==, 0);
}

static void
test_four_turns (void)
{
  g_autoptr (LsSketch) sketch = sketch_new ("##..# #....");

  for (int i = 0; i < 4; i++)
    ls_sketch_transform (sketch, LS_TRANSFORM_ROTATE_RIGHT);
  assert_sketch (sketch, "##..# #....");
  g_assert_cmpint (ls_sketch_get_selection (sketch).width, ==, 0);
}

static void
test_commands_keep_to_the_selection (void)
{
  g_autoptr (LsSketch) sketch = sketch_new ("#..# ...#");
  g_autoptr (LsImage) pasted = picture_new ("#.");

  ls_sketch_select (sketch, (LsRect){ 0, 0, 2, 2 });
  ls_sketch_transform (sketch, LS_TRANSFORM_INVERT);
  assert_sketch (sketch, ".#.# ##.#");
  ls_sketch_clear (sketch);
  assert_sketch (sketch, "...# ...#");
  ls_sketch_paste (sketch, pasted, (LsPoint){ 2, 0 });
  assert_sketch (sketch, "..#. ...#");
  ls_sketch_nudge (sketch, -2, 0);
  assert_sketch (sketch, "#..# ...#");
}

static void
test_loading_ends_the_stroke (void)
{
  g_autoptr (LsSketch) sketch = sketch_new ("....");
  g_autoptr (LsImage) other = picture_new (".#");

  ls_sketch_begin (sketch, (LsBrush){ LS_TOOL_LINE, LS_COLOR_BLACK }, (LsPoint){ 3, 0 });
  ls_sketch_load (sketch, other, ls_draw_get_bounds (other));
  ls_sketch_extend (sketch, (LsPoint){ 0, 0 }, FALSE);
  assert_sketch (sketch, ".#");
}

LS_TESTS
{
  g_test_add_func ("/sketch/a-shape-follows-the-pointer-and-spares-shared-images",
                   test_shape_follows);
  g_test_add_func ("/sketch/mirrors-turn-about-the-visible-area", test_mirror);
  g_test_add_func ("/sketch/moving-a-selection-loses-nothing", test_moving_loses_nothing);
  g_test_add_func ("/sketch/four-turns-restore-an-oblong", test_four_turns);
  g_test_add_func ("/sketch/commands-keep-to-the-selection", test_commands_keep_to_the_selection);
  g_test_add_func ("/sketch/loading-ends-the-stroke", test_loading_ends_the_stroke);
}
