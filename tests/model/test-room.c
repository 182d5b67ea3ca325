/* A made-up controller with what no real one has yet: 64 switches, two displays, tall pixels. */
#include "edit/ls-edit.h"
#include "raster/fit/ls-fit.h"
#include "raster/ls-cap.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "support/ls-test.h"

static const LsSwitchSpec switches[] = {
  { { LS_PIXELS_COLOR, 96, 64, { 0, 0, 96, 64 }, { 3, 4 } }, LS_SWITCH_ROCKER },
  { LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 36, 24), LS_SWITCH_PUSHBUTTON },
};

static const LsController mixed = {
  .id = "mixed",
  .name = "Mixed",
  .min_switches = 1,
  .max_switches = 64,
  .switches = switches,
  .n_switch_specs = G_N_ELEMENTS (switches),
};

static void
test_a_set_holds_every_switch (void)
{
  g_assert_cmphex (ls_switch_set_all (0), ==, 0);
  g_assert_cmphex (ls_switch_set_all (33), ==, 0x1ffffffff);
  g_assert_cmpuint (ls_switch_set_count (ls_switch_set_all (64)), ==, 64);
  g_assert_cmpint (ls_switch_set_first (ls_switch_set_of (63)), ==, 63);
  g_assert_cmpint (ls_switch_set_first (0), ==, -1);
  g_assert_false (ls_switch_set_has (ls_switch_set_of (1), 33));
}

static void
test_a_radio_group_beyond_switch_32 (void)
{
  g_autoptr (LsProject) project = ls_project_new (&mixed, 64);
  LsScreen *screen = ls_project_get_start (project);

  ls_edit_make_radio_group (project, screen, ls_switch_set_of (40) | ls_switch_set_of (63));
  g_assert_null (ls_screen_get_page (screen, 40 - 32));
  g_assert_null (ls_screen_get_page (screen, 63 - 32));

  LsAction *press = ls_page_get_action (ls_screen_get_page (screen, 63), LS_TRIGGER_PRESS);
  g_assert_nonnull (ls_action_get_page (press, 40));
  g_assert_nonnull (ls_action_get_page (press, 63));
}

static void
test_each_switch_has_its_own_display (void)
{
  g_autoptr (LsProject) project = ls_project_new (&mixed, 64);
  g_autoptr (LsText) text = ls_text_new ("OK");
  LsPage *large = ls_edit_add_page (project, ls_project_get_start (project), 0);
  LsPage *small = ls_edit_add_page (project, ls_project_get_start (project), 50);

  ls_lettering_apply (project, large, text);
  ls_lettering_apply (project, small, text);
  g_assert_cmpint (ls_image_get_kind (ls_page_get_frame (large, 0)), ==, LS_PIXELS_COLOR);
  g_assert_cmpint (ls_image_get_kind (ls_page_get_frame (small, 0)), ==, LS_PIXELS_MONO);
  g_assert_cmpuint (g_bytes_get_size (ls_page_get_text (large)->mask), ==, 6144);
  g_assert_cmpuint (g_bytes_get_size (ls_page_get_text (small)->mask), ==, 864);
  g_assert_true (ls_controller_has_contact (&mixed, 0, LS_CONTACT_TOP));
  g_assert_true (ls_controller_has_contact (&mixed, 50, LS_CONTACT_MIDDLE));
  g_assert_false (ls_controller_has_contact (&mixed, 50, LS_CONTACT_BOTTOM));
}

static void
test_a_square_stays_square_on_tall_pixels (void)
{
  g_autoptr (GdkPixbuf) square = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, 500, 500);
  LsFitOptions options = { .has_background = TRUE, .background = LS_COLOR_BLACK };
  int width, height;

  gdk_pixbuf_fill (square, 0xffffffff);
  g_autoptr (LsImage) legend = ls_fit_pixbuf (square, &switches[0].display, &options);
  g_assert_cmpint (ls_draw_get_ink_bounds (legend).height, ==, 64);
  g_assert_cmpint (ls_draw_get_ink_bounds (legend).width, ==, 85);

  /* With four pixels of glass and bezel on each side, and a rocker's two lips. */
  ls_cap_get_size (&mixed, &width, &height);
  g_assert_cmpint (width, ==, 96 + 8);
  g_assert_cmpint (height, ==, 85 + 8 + 22);
}

LS_TESTS
{
  g_test_add_func ("/room/a-set-holds-every-switch", test_a_set_holds_every_switch);
  g_test_add_func ("/room/a-radio-group-beyond-switch-32", test_a_radio_group_beyond_switch_32);
  g_test_add_func ("/room/each-switch-has-its-own-display", test_each_switch_has_its_own_display);
  g_test_add_func ("/room/a-square-stays-square-on-tall-pixels",
                   test_a_square_stays_square_on_tall_pixels);
}
