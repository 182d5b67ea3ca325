#include "app/exchange/ls-picture-dialog.h"
#include "app/shell/ls-panel-grid.h"
#include "raster/fit/ls-fit.h"
#include "support/ls-test-app.h"
#include "support/plate-fixture.h"

static const char panel[] =
    "{'format': 1, 'controller': 'is-c1603', 'switches': 4, 'columns': 2, 'start': 'Main',"
    " 'screens': [{'name': 'Main', 'pages': ['A', 'B', 'C', null]}],"
    " 'pages': [{'name': 'A', 'text': 'A'}, {'name': 'B', 'text': 'B'}, {'name': 'C', 'text': "
    "'C'}]}";

static LsPage *
get_page_on (LsProject *project, guint sw)
{
  return ls_screen_get_page (ls_project_get_start (project), sw);
}

static void
pull (GtkWidget *cap, int columns, int rows)
{
  LsRect tile = ls_panel_grid_get_first_tile (LS_PANEL_GRID (gtk_widget_get_parent (cap)));

  ls_test_move_to (cap, 10, 10);
  ls_test_input ("mousedown", "1");
  ls_test_move_to (cap, 10 + columns * tile.width, 10 + rows * tile.height);
  ls_test_settle ();
}

static void
test_switches_are_dragged_turned_and_undone (void)
{
  g_autoptr (LsProject) project = ls_test_project (panel);
  LsWindow *window = ls_test_window_open (project);

  ls_test_click (ls_test_await ("Columns and Rows"));
  ls_test_click (ls_test_await ("arrange"));
  ls_test_click (ls_test_await ("place-2"));
  pull (ls_test_await ("place-2"), 1, 0);
  ls_test_input ("mouseup", "1");
  assert_plate (ls_project_get_plate (project), "1 . 2 / 3 4 .");
  pull (ls_test_await ("place-1"), 0, 1);
  ls_test_input ("key", "Escape");
  ls_test_input ("mouseup", "1");
  assert_plate (ls_project_get_plate (project), "1 . 2 / 3 4 .");

  ls_test_input ("key", "Right");
  ls_test_input ("key", "alt+Down");
  ls_test_input ("key", "alt+Left");
  ls_test_input ("key", "r");
  assert_plate (ls_project_get_plate (project), "1 . . / 3 2> 4");
  assert_upright (project, 1, get_page_on (project, 1));

  ls_test_input ("key", "ctrl+a");
  ls_test_click (ls_test_find (ls_test_await ("turns"), "180°"));
  assert_plate (ls_project_get_plate (project), "1v . . / 3v 2v 4v");
  ls_test_input ("key", "ctrl+z");
  assert_plate (ls_project_get_plate (project), "1 . . / 3 2> 4");
  ls_test_click (ls_test_await ("Reset to _Grid"));
  g_assert_false (ls_project_has_plate (project));
  assert_upright (project, 1, get_page_on (project, 1));
  ls_test_window_close (window);
}

static void
test_the_design_goes_by_position (void)
{
  g_autoptr (LsProject) project = ls_test_project (panel);
  LsWindow *window = ls_test_window_open (project);
  LsDocument *document = ls_window_get_document (window);
  LsPage *a = get_page_on (project, 0);

  plate_set (project, "3 . 1 / 4> . 2<");
  ls_test_click (ls_test_await ("switch-3"));
  ls_test_input ("key", "Right");
  g_assert_cmpint (ls_document_get_switch (document), ==, 0);

  /* The two pages that change places each take their new switch's shape, in one step. */
  ls_test_input ("key", "alt+Down");
  g_assert_true (get_page_on (project, 1) == a);
  assert_upright (project, 1, a);
  assert_upright (project, 0, get_page_on (project, 0));
  ls_test_input ("key", "ctrl+z");
  assert_upright (project, 0, a);

  ls_test_click (ls_test_await ("switch-3"));
  ls_test_input ("keydown", "shift");
  ls_test_click (ls_test_await ("switch-1"));
  ls_test_input ("keyup", "shift");
  g_assert_cmpuint (ls_document_get_selected_pages (document)->len, ==, 2);

  ls_test_click (ls_test_await ("switch-4"));
  g_assert_cmpint (ls_document_get_display (document)->height, ==, 36);
  ls_test_input ("type", "D");
  assert_upright (project, 3, get_page_on (project, 3));
  ls_test_window_close (window);
}

static void
test_a_picture_is_fitted_for_its_switch (void)
{
  g_autoptr (LsProject) project = ls_test_project (panel);
  LsWindow *window = ls_test_window_open (project);
  g_autoptr (LsImage) image = ls_image_new (LS_PIXELS_MONO, 24, 36);
  g_autoptr (GdkPixbuf) picture = NULL;
  g_autoptr (GdkTexture) texture = NULL;

  ls_image_set_pixel (image, 1, 35, LS_COLOR_BLACK);
  picture = ls_fit_to_pixbuf (image);
  texture = gdk_texture_new_for_pixbuf (picture);
  plate_set (project, "1 2 / 3 4<");
  ls_document_select_switch (ls_window_get_document (window), 3);
  ls_picture_dialog_open_texture (GTK_WIDGET (window), ls_window_get_document (window), texture);
  ls_test_wait_until (get_page_on (project, 3) != NULL);
  g_assert_true (ls_image_equal (ls_page_get_frame (get_page_on (project, 3), 0), image));
  ls_test_window_close (window);
}

LS_TESTS
{
  g_test_add_func ("/plate/picture", test_a_picture_is_fitted_for_its_switch);
  g_test_add_func ("/plate/arrange", test_switches_are_dragged_turned_and_undone);
  g_test_add_func ("/plate/design", test_the_design_goes_by_position);
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  return ls_test_run ();
}
