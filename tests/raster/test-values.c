#include "base/ls-color.h"
#include "base/ls-error.h"
#include "model/ls-template.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-skeleton.h"
#include "raster/paint/ls-transform.h"
#include "raster/paint/ls-value-painter.h"
#include "support/image-fixture.h"

static LsProject *
new_project (const char *controller, const char *text)
{
  g_autofree char *json =
      g_strdup_printf ("{'format': 1, 'controller': '%s', 'switches': 2, 'screens': [{'name': 'S', "
                       "'pages': []}], 'start': 'S', 'pages': [{'name': 'A', 'text': %s}]}",
                       controller, text);

  return ls_test_project (json);
}

static LsPage *
get_page (LsProject *project)
{
  return ls_list_get (ls_project_get_pages (project), 0);
}

static LsImage *
draw_with (LsValuePainter *painter, const char *value)
{
  g_autoptr (GError) error = NULL;

  ls_value_painter_set (painter, "v", value, &error);
  g_assert_no_error (error);
  return ls_value_painter_draw (painter, 0, 0);
}

static LsImage *
draw_once (const char *controller, const char *text, const char *value)
{
  g_autoptr (LsProject) project = new_project (controller, text);
  g_autoptr (LsValuePainter) painter = ls_value_painter_new (project);

  return value != NULL ? draw_with (painter, value) : ls_value_painter_draw (painter, 0, 0);
}

static void
assert_draws_as (const char *controller, const char *text, const char *value, const char *plain)
{
  g_autoptr (LsImage) live = draw_once (controller, text, value);
  g_autoptr (LsImage) wanted = draw_once (controller, plain, NULL);

  g_assert_false (ls_image_is_blank (wanted));
  if (!ls_image_equal (live, wanted))
    g_error ("%s with %s is not %s:\n%s\n%s", text, value, plain, picture_to_string (live),
             picture_to_string (wanted));
}

static LsRect
find_change (LsImage *a, LsImage *b)
{
  g_autoptr (LsImage) change =
      ls_image_new (LS_PIXELS_MONO, ls_image_get_width (a), ls_image_get_height (a));

  for (int y = 0; y < ls_image_get_height (a); y++)
    for (int x = 0; x < ls_image_get_width (a); x++)
      if (ls_image_get_pixel (a, x, y) != ls_image_get_pixel (b, x, y))
        ls_image_set_pixel (change, x, y, LS_COLOR_BLACK);
  return ls_draw_get_ink_bounds (change);
}

static void
test_only_own_braces_are_replaced (void)
{
  g_autoptr (LsProject) project = new_project (
      "is-c32g1", "{'string': '{{a}} {b} {1..8} {a', 'values': {'a': '{c}', 'c': 'no'}}");
  const LsText *text = ls_page_get_text (get_page (project));
  g_autofree char *expanded = ls_template_expand (text, NULL);
  g_auto (GStrv) names = ls_template_dup_names (text);

  g_assert_cmpstr (expanded, ==, "{{c}} {b} {1..8} {a");
  g_assert_cmpstrv (names, ((const char *[]){ "a", NULL }));
}

static void
test_sample_reads_as_plain_text (void)
{
  assert_draws_as ("is-c32g1", "{'string': '{v} °C', 'values': {'v': 20.0}}", NULL, "'20.0 °C'");
  assert_draws_as ("is-c32g1",
                   "{'string': 'CH 10\\n{v}', 'values': {'v': 20}, 'icon': 'play', "
                   "'icon_place': 'left', 'inverse_lines': [2]}",
                   "58",
                   "{'string': 'CH 10\\n58', 'icon': 'play', 'icon_place': 'left', "
                   "'inverse_lines': [2]}");
}

static void
test_a_digit_moves_nothing (void)
{
  static const char *const cases[][2] = {
    { "is-c3201", "'font': '5x7'" },
    { "is-c32g1", "'font': '7x10'" },
    { "is-c32g1", "'font': 'system:Sans 12px'" },
    { "is-c32g1", "'align': 'right'" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text =
          g_strdup_printf ("{'string': '{v} W', 'values': {'v': '20.0'}, %s}", cases[i][1]);
      g_autoptr (LsProject) project = new_project (cases[i][0], text);
      g_autoptr (LsValuePainter) painter = ls_value_painter_new (project);
      LsImage *sample = ls_page_get_frame (get_page (project), 0);
      int widest = ls_draw_get_ink_bounds (sample).width / 3;

      for (int digit = 1; digit <= 9; digit++)
        {
          g_autoptr (LsImage) image =
              draw_with (painter, (char[]){ '2', '0' + digit, '.', '0', 0 });

          g_assert_cmpint (find_change (sample, image).width, >, 0);
          g_assert_cmpint (find_change (sample, image).width, <=, widest);
        }
    }
}

static void
test_short_value_keeps_font_and_rows (void)
{
  assert_draws_as ("is-c32g1", "{'string': '{v}', 'values': {'v': '2000000'}}", "7",
                   "{'string': '7', 'font': '7x10'}");
  /* In one row it would fit too. */
  assert_draws_as ("is-c3201", "{'string': '{v} V', 'font': '7x10', 'values': {'v': '2000'}}", "5",
                   "{'string': '5\\nV', 'font': '7x10'}");
}

static void
test_long_value_shrinks_and_returns (void)
{
  static const char text[] = "{'string': '{v}', 'font': '7x10*2', 'values': {'v': '20'}}";
  g_autoptr (LsProject) project = new_project ("is-c3201", text);
  g_autoptr (LsValuePainter) painter = ls_value_painter_new (project);
  g_autoptr (LsImage) before = draw_with (painter, "35");
  g_autoptr (LsImage) after = NULL;

  assert_draws_as ("is-c3201", text, "23589", "{'string': '23589', 'font': '7x10'}");
  /* More skeletons than are kept. */
  for (guint i = 3; i < 16; i++)
    {
      g_autofree char *value = g_strnfill (i, '8');

      g_object_unref (draw_with (painter, value));
    }
  after = draw_with (painter, "35");
  g_assert_true (ls_image_equal (before, after));
}

static void
test_number_is_never_clipped (void)
{
  static const char text[] = "{'string': '{v}', 'font': '5x7', 'values': {'v': '20'}}";

  assert_draws_as ("is-c3201", text, "12345678902356789", "{'string': '###', 'font': '5x7'}");
  assert_draws_as ("is-c3201", text, "2.356789023567890",
                   "{'string': '2.35678..', 'font': 'small'}");
}

static void
test_shortening (void)
{
  static const char *const cases[][2] = {
    { "1234567", "1234567" },   { "12345678", "###" },  { "-1234567", "###" },
    { "21.499999", "21.49.." }, { "1234.5678", "###" }, { "1.23456e10", "###" },
    { "1.234.567", "###" },     { "1 234 567", "###" }, { "Overheated", "Overh.." },
    { "Err 12345", "Err.." },   { "12:30:45", "###" },  { "温度が高すぎます", "温度が高す.." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *shown = ls_skeleton_shorten (cases[i][0], 7);

      g_assert_cmpstr (shown, ==, cases[i][1]);
    }
}

static void
test_value_is_plain_text (void)
{
  static const char text[] = "{'string': '{v}', 'font': 'small', 'values': {'v': 'x'}}";
  g_autofree char *longest = g_strnfill (LS_VALUE_MAX_LENGTH, 'W');
  const char *odd[] = {
    "", " ", longest, "שלום 12", "温度 5", "5\342\203\243", "\360\237\224\245"
  };
  g_autoptr (LsProject) project = new_project ("is-c32g1", text);
  g_autoptr (LsValuePainter) painter = ls_value_painter_new (project);

  assert_draws_as ("is-c32g1", text, "A\nB\033{v}\342\200\256",
                   "{'string': 'A B {v}', 'font': 'small'}");
  for (guint i = 0; i < G_N_ELEMENTS (odd); i++)
    {
      g_autoptr (LsImage) image = draw_with (painter, odd[i]);

      g_assert_cmpint (ls_image_is_blank (image), ==, i < 2);
    }
}

static void
test_bar_follows_range (void)
{
  static const char text[] = "{'values': {'v': 0}, 'bar_value': 'v', 'bar_range': [-20, 60]}";
  static const char *const cases[][2] = {
    { "20", "{'bar': 50}" },    { "-300", "{'bar': 0}" },  { "-19.99", "{'bar': 1}" },
    { "59.99", "{'bar': 99}" }, { "1e3", "{'bar': 100}" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_draws_as ("is-c32g1", text, cases[i][0], cases[i][1]);
}

static void
test_refusals_change_nothing (void)
{
  g_autoptr (LsProject) project = new_project (
      "is-c32g1", "{'string': '{w}', 'values': {'v': 5, 'w': 'a', 'idle': 1}, 'bar_value': 'v'}");
  g_autoptr (LsValuePainter) painter = ls_value_painter_new (project);
  g_autofree char *too_long = g_strnfill (LS_VALUE_MAX_LENGTH + 1, 'x');
  const char *const cases[][3] = {
    { "v", "high", "must be a number" }, { "v", "", "must be a number" },
    { "v", "0x10", "must be a number" }, { "v", "1e999", "must be a number" },
    { "idle", "1", "No page shows" },    { "w", too_long, "longer than 256" },
    { "w", "\377", "not UTF-8" },        { "1..8", "1", "name" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (ls_value_painter_set (painter, cases[i][0], cases[i][1], &error));
      ls_assert_contains (error->message, cases[i][2]);
      g_assert_cmpuint (ls_value_painter_get_serial (painter, 0), ==, 0);
    }
}

static void
test_serial_follows_own_values (void)
{
  g_autoptr (LsProject) project =
      ls_test_project ("{'format': 1, 'controller': 'is-c3201', 'switches': 2, 'screens': "
                       "[{'name': 'S', 'pages': []}], 'start': 'S', 'pages': ["
                       "{'name': 'A', 'text': {'string': '{v}', 'values': {'v': '1'}}},"
                       "{'name': 'B', 'text': {'string': '{v}{w}', 'values': {'v': '2', 'w': ''}}},"
                       "{'name': 'C', 'text': '{v}'}]}");
  g_autoptr (LsValuePainter) painter = ls_value_painter_new (project);
  guint64 serial;

  g_assert_false (ls_value_painter_has_values (painter, 2));
  ls_value_painter_set (painter, "v", "2", NULL);
  serial = ls_value_painter_get_serial (painter, 0);
  g_assert_cmpuint (serial, !=, 0);
  g_assert_cmpuint (ls_value_painter_get_serial (painter, 1), ==, 0);
  ls_value_painter_set (painter, "v", "2", NULL);
  ls_value_painter_set (painter, "w", "!", NULL);
  g_assert_cmpuint (ls_value_painter_get_serial (painter, 0), ==, serial);
  g_assert_cmpuint (ls_value_painter_get_serial (painter, 1), !=, 0);
}

static void
test_each_frame_is_drawn_turned (void)
{
  g_autoptr (LsProject) project =
      new_project ("is-c32g1", "{'string': '{v}', 'font': '5x7', 'values': {'v': '20'}}");
  g_autoptr (LsImage) upright = draw_once ("is-c32g1", "{'string': '35', 'font': '5x7'}", NULL);
  g_autoptr (GPtrArray) drawing = ls_image_array_new ();
  LsPlate plate = ls_project_get_plate (project);
  g_autoptr (LsValuePainter) painter = NULL;

  for (int i = 0; i < 2; i++)
    {
      g_ptr_array_add (drawing, ls_image_new (LS_PIXELS_MONO, 64, 32));
      ls_image_set_pixel (drawing->pdata[i], i, 0, LS_COLOR_BLACK);
    }
  ls_page_set_drawing (get_page (project), drawing);
  ls_screen_set_page (ls_project_get_start (project), 0, get_page (project));
  plate.places[0].turn = LS_TURN_HALF;
  ls_project_set_plate (project, &plate);
  painter = ls_value_painter_new (project);
  ls_value_painter_set (painter, "v", "35", NULL);
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (LsImage) stored = ls_value_painter_draw (painter, 0, i);
      g_autoptr (LsImage) wanted = ls_image_copy (upright);

      ls_image_set_pixel (wanted, i, 0, LS_COLOR_BLACK);
      for (int at = 0; at < 64 * 32; at++)
        g_assert_cmphex (ls_image_get_pixel (stored, 63 - at % 64, 31 - at / 64), ==,
                         ls_image_get_pixel (wanted, at % 64, at / 64));
    }
}

LS_TESTS
{
  g_test_add_func ("/values/only-own-braces-are-replaced", test_only_own_braces_are_replaced);
  g_test_add_func ("/values/sample-reads-as-plain-text", test_sample_reads_as_plain_text);
  g_test_add_func ("/values/a-digit-moves-nothing", test_a_digit_moves_nothing);
  g_test_add_func ("/values/short-value-keeps-font-and-rows", test_short_value_keeps_font_and_rows);
  g_test_add_func ("/values/long-value-shrinks-and-returns", test_long_value_shrinks_and_returns);
  g_test_add_func ("/values/number-is-never-clipped", test_number_is_never_clipped);
  g_test_add_func ("/values/shortening", test_shortening);
  g_test_add_func ("/values/value-is-plain-text", test_value_is_plain_text);
  g_test_add_func ("/values/bar-follows-range", test_bar_follows_range);
  g_test_add_func ("/values/refusals-change-nothing", test_refusals_change_nothing);
  g_test_add_func ("/values/serial-follows-own-values", test_serial_follows_own_values);
  g_test_add_func ("/values/each-frame-is-drawn-turned", test_each_frame_is_drawn_turned);
}
