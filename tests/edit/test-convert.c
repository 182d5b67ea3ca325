#include "analysis/ls-conversion.h"
#include "raster/paint/ls-lettering.h"
#include "support/emulator-fixture.h"

#define ONE_PAGE(controller, keys)                                                                 \
  "{'format': 1, 'controller': '" controller "', 'start': 'S',"                                    \
  " 'screens': [{'name': 'S', 'pages': ['A', 'A']}], 'pages': [{'name': 'A'" keys "}]}"

static LsPage *
get_page (LsProject *project)
{
  return ls_list_get (ls_project_get_pages (project), 0);
}

/* Returns the losses, a line for each. */
static char *
convert (LsProject *project, const char *id)
{
  g_autoptr (LsConversion) conversion = ls_conversion_new (project, ls_controllers_find (id, NULL));
  GPtrArray *losses = ls_conversion_get_losses (conversion);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < losses->len; i++)
    {
      g_autofree char *names = ls_finding_dup_subjects (losses->pdata[i]);

      g_string_append_printf (text, "%s: %s\n", ((LsFinding *) losses->pdata[i])->message, names);
    }
  g_assert_cmpuint (ls_conversion_get_errors (conversion)->len, ==, 0);
  ls_convert_follow (project, ls_conversion_get_result (conversion));
  return g_string_free (text, FALSE);
}

static void
assert_losses (LsProject *project, const char *id, const char *expected)
{
  g_autofree char *losses = convert (project, id);

  g_assert_cmpstr (losses, ==, expected);
}

static void
test_a_drawing_survives_a_trip_through_colour (void)
{
  g_autoptr (LsProject) project =
      ls_test_project (ONE_PAGE ("is-c32g1", ", 'backlight': '#0000ff'"));

  put_dot (get_page (project), 63, 0, LS_COLOR_BLACK);
  assert_losses (project, "is-dev-kit-7", "");
  g_assert_cmphex (ls_image_get_pixel (ls_page_get_frame (get_page (project), 0), 63, 8), ==,
                   0x0000ff);
  g_assert_cmphex (ls_image_get_pixel (ls_page_get_frame (get_page (project), 0), 0, 0), ==, 0);

  g_autoptr (LsImage) block = ls_image_copy (ls_page_get_frame (get_page (project), 0));
  for (int i = 0; i < 20 * 20; i++)
    ls_image_set_pixel (block, 22 + i % 20, 14 + i / 20, 0x0000ff);
  ls_page_set_drawing_frame (get_page (project), 0, block);
  assert_losses (project, "is-c1603", "Drawings are scaled down, and lose detail: A\n");

  LsImage *frame = ls_page_get_frame (get_page (project), 0);
  g_assert_cmphex (ls_image_get_pixel (frame, 18, 12), ==, LS_COLOR_BLACK);
  g_assert_cmphex (ls_image_get_pixel (frame, 0, 23), ==, LS_COLOR_WHITE);
  g_assert_cmphex (ls_image_get_pixel (frame, 6, 12), ==, LS_COLOR_WHITE);
  g_assert_cmphex (ls_page_get_light (get_page (project)).color, ==, 0x0000ff);
}

static void
test_a_picture_moves_into_the_7ds_window (void)
{
  g_autoptr (LsProject) project = ls_test_project (ONE_PAGE ("is-dev-kit-7", ""));
  g_autoptr (LsImage) white = ls_image_new (LS_PIXELS_COLOR, 64, 48);

  for (int i = 0; i < 64 * 48; i++)
    ls_image_set_pixel (white, i % 64, i / 64, LS_COLOR_WHITE);
  ls_page_set_drawing_frame (get_page (project), 0, white);
  g_free (convert (project, "is-dev-kit-7d"));

  LsImage *frame = ls_page_get_frame (get_page (project), 0);
  g_assert_cmphex (ls_image_get_pixel (frame, 8, 35), ==, LS_COLOR_WHITE);
  g_assert_cmphex (ls_image_get_pixel (frame, 7, 35), ==, LS_COLOR_BLACK);
  g_assert_cmphex (ls_image_get_pixel (frame, 8, 36), ==, LS_COLOR_BLACK);
}

static void
test_text_is_set_again (void)
{
  g_autoptr (LsProject) project = ls_test_project (ONE_PAGE ("is-c1603", ""));
  g_autoptr (LsProject) native = ls_test_project (ONE_PAGE ("is-c32g1", ""));
  g_autoptr (LsText) text = ls_text_new ("CANCEL ALL");

  ls_lettering_apply (project, get_page (project), text);
  ls_lettering_apply (native, get_page (native), text);
  assert_losses (project, "is-c32g1", "");
  g_assert_true (ls_image_equal (ls_page_get_frame (get_page (project), 0),
                                 ls_page_get_frame (get_page (native), 0)));

  text->font = g_strdup ("7x10");
  ls_lettering_apply (native, get_page (native), text);
  assert_losses (native, "is-c3201", "Text no longer fits: A\n");
}

static guint
count_dark (LsImage *image)
{
  guint count = 0;

  for (int i = 0; i < 36 * 24; i++)
    count += ls_image_get_pixel (image, i % 36, i / 36) == LS_COLOR_BLACK;
  return count;
}

static void
test_inverse_moves_into_the_pixels (void)
{
  for (int has_drawing = FALSE; has_drawing <= TRUE; has_drawing++)
    {
      g_autoptr (LsProject) project = ls_test_project (ONE_PAGE ("is-c1603", ", 'inverse': true"));
      g_autoptr (LsText) text = ls_text_new ("ON");
      LsPage *page = get_page (project);

      put_dot (page, 0, 0, has_drawing ? LS_COLOR_BLACK : LS_COLOR_WHITE);
      ls_lettering_apply (project, page, text);

      guint n_dark = count_dark (ls_page_get_frame (page, 0));
      assert_losses (project, "is-c3201",
                     has_drawing ? "Text on inverse pages becomes plain pixels: A\n" : "");
      g_assert_cmpint (ls_page_get_text (page) == NULL, ==, has_drawing);
      g_assert_cmpuint (count_dark (ls_page_get_frame (page, 0)), ==, 36 * 24 - n_dark);
    }
}

static void
test_every_loss_is_listed (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-c1603', 'start': 'S', 'press_reports': {'2': '01'},"
      " 'settings': {'resume': true}, 'screens': [{'name': 'S', 'pages': ['A', 'B', 'A']}],"
      " 'pages': [{'name': 'A', 'address': 2, 'backlight': '#00ffff', 'brightness_step': 1,"
      "  'press': {'switches': {'9': 'A'}}, 'release_report': '01'}, {'name': 'B'}]}");

  set_frames (project, "B", 2);
  assert_losses (project, "is-dev-kit-2",
                 "Screens lose the switches that no longer exist: S\n"
                 "Brightness steps are removed: A\n"
                 "Report strings are removed: A, Switch 2\n"
                 "Actions on switches that no longer exist are removed: A\n"
                 "Settings are dropped: Resume after power-up\n"
                 "Pages on switch 2 lose their animation and their timed action: B\n"
                 "Backlights change to the nearest colour: A, B\n"
                 "Pinned addresses that cannot be kept are removed: A\n");
  g_assert_cmpuint (ls_project_get_switches (project), ==, 2);
}

static void
test_a_film_is_thinned_out (void)
{
  g_autoptr (LsProject) project =
      ls_test_project (ONE_PAGE ("is-dev-kit-7", ", 'frame_ms': 50, 'after': {'screen': 'S'}"));

  set_frames (project, "A", 16);
  assert_losses (project, "is-c1603",
                 "Timed actions are removed: A\n"
                 "Longer animations are thinned out to 8 frames: A\n");
  g_assert_cmpuint (ls_page_get_frame_ms (get_page (project)), ==, 100);
  assert_losses (project, "is-c3201", "Animations keep only their first frame: A\n");
}

LS_TESTS
{
  g_test_add_func ("/convert/a-drawing-survives-a-trip-through-colour",
                   test_a_drawing_survives_a_trip_through_colour);
  g_test_add_func ("/convert/a-picture-moves-into-the-7ds-window",
                   test_a_picture_moves_into_the_7ds_window);
  g_test_add_func ("/convert/text-is-set-again", test_text_is_set_again);
  g_test_add_func ("/convert/inverse-moves-into-the-pixels", test_inverse_moves_into_the_pixels);
  g_test_add_func ("/convert/every-loss-is-listed", test_every_loss_is_listed);
  g_test_add_func ("/convert/a-film-is-thinned-out", test_a_film_is_thinned_out);
}
