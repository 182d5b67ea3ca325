#include <gdk-pixbuf/gdk-pixbuf.h>

#include "formats/export/ls-export.h"
#include "formats/project/ls-project-file.h"
#include "support/panels.h"
#include "support/plate-fixture.h"

static LsProject *
parse (const char *controller, const char *plate, GError **error)
{
  char *text = g_strdup_printf (
      "{'format': 1, 'controller': '%s', 'switches': 2, 'start': 'Main', 'plate': %s,"
      " 'screens': [{'name': 'Main', 'pages': ['A', 'B']}],"
      " 'pages': [{'name': 'A', 'text': 'UP'}, {'name': 'B'}]}",
      controller, plate);
  g_autoptr (GBytes) bytes = g_bytes_new_take (g_strdelimit (text, "'", '"'), strlen (text));

  return ls_project_file_parse (bytes, error);
}

static const char turned[] = "[{'column': 4, 'row': 3, 'turn': 90}, {'column': 2, 'row': 2}]";

static void
test_a_plate_and_its_legends_come_back (gconstpointer controller)
{
  g_autoptr (LsProject) project = parse (controller, turned, NULL);
  g_autoptr (GBytes) first = ls_project_file_serialize (project);
  g_autoptr (LsProject) again = ls_project_file_parse (first, NULL);
  g_autoptr (GBytes) second = ls_project_file_serialize (again);
  g_autofree char *text = g_strndup (g_bytes_get_data (first, NULL), g_bytes_get_size (first));
  g_autoptr (GString) by_hand = g_string_new (text);
  g_autoptr (LsProject) unmarked = NULL;

  assert_plate (ls_project_get_plate (again), "2 . . / . . 1>");
  ls_assert_contains (text, "{ \"column\": 3, \"row\": 2, \"turn\": 90 }");
  g_assert_true (g_bytes_equal (first, second));

  /* With a plate, the size of the frames says enough. */
  g_assert_cmpuint (g_string_replace (by_hand, "\"sideways\": true,", "", 0), ==, 1);
  unmarked = ls_test_project (by_hand->str);
  g_assert_true (
      ls_display_is_sideways (ls_project_get_display (unmarked, panel_page (unmarked, "A"))));
  g_assert_true (ls_image_equal (ls_page_get_frame (panel_page (unmarked, "A"), 0),
                                 ls_page_get_frame (panel_page (project, "A"), 0)));
}

static void
test_a_bad_plate_is_refused (void)
{
  static const char *const cases[][2] = {
    { "[{'column': 1, 'row': 1}]", "one place for each switch, in wiring order: 2, not 1" },
    { "[{'column': 1, 'row': 1}, null]", "plate[1]" },
    { "[{'column': 1, 'row': 1}, [2, 1]]", "plate[1]" },
    { "[{'column': 1, 'row': 1}, {'column': 2}]", "row" },
    { "[{'column': 0, 'row': 1}, {'column': 2, 'row': 1}]", "plate[0].column" },
    { "[{'column': 1, 'row': 65}, {'column': 2, 'row': 1}]", "plate[0].row" },
    { "[{'column': 1, 'row': 1, 'turn': 45}, {'column': 2, 'row': 1}]", "0, 90, 180 or 270" },
    { "[{'column': 1, 'row': 1, 'turn': '90'}, {'column': 2, 'row': 1}]", "0, 90, 180 or 270" },
    { "[{'column': 1, 'row': 1, 'rotate': 90}, {'column': 2, 'row': 1}]", "plate[0].rotate" },
    { "[{'column': 2, 'row': 1}, {'column': 2, 'row': 1}]",
      "Switches 1 and 2 are both in column 2 of row 1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse ("is-c1603", cases[i][0], &error));
      ls_assert_contains (error->message, cases[i][1]);
    }
}

static GdkPixbuf *
export_png (LsProject *project, const char *page, const char *screen)
{
  g_autofree char *path = ls_test_path (page != NULL ? "page.png" : "screen.png");
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  LsExportRequest request = { project, "Test", path, page, screen, 1 };

  g_assert_true (ls_export (ls_export_format_find ("png", NULL), &request, warnings, NULL));
  return gdk_pixbuf_new_from_file (path, NULL);
}

static gboolean
is_covered (GdkPixbuf *picture, gsize x, gsize y)
{
  return gdk_pixbuf_read_pixels (picture)[y * gdk_pixbuf_get_rowstride (picture) + x * 4 + 3] != 0;
}

/* A cap is 44x32 or 32x44, so a tile is 44x44, and 3 pixels lie between tiles. */
static void
test_pictures_follow_the_plate (void)
{
  g_autoptr (LsProject) project = parse ("is-c1603", turned, NULL);
  g_autoptr (GdkPixbuf) screen = export_png (project, NULL, "Main");
  g_autoptr (GdkPixbuf) page = export_png (project, "A", NULL);

  g_assert_cmpint (gdk_pixbuf_get_width (screen), ==, 138);
  g_assert_cmpint (gdk_pixbuf_get_height (screen), ==, 91);
  g_assert_true (is_covered (screen, 2, 22));
  g_assert_false (is_covered (screen, 22, 2));
  g_assert_false (is_covered (screen, 47 + 22, 22));
  g_assert_false (is_covered (screen, 94 + 2, 47 + 22));
  g_assert_true (is_covered (screen, 94 + 22, 47 + 2));
  g_assert_cmpint (gdk_pixbuf_get_width (page), ==, 32);
  g_assert_cmpint (gdk_pixbuf_get_height (page), ==, 44);
}

static void
test_nkk_gets_the_stored_pictures_and_a_warning (void)
{
  g_autoptr (LsProject) project = parse ("is-c1603", turned, NULL);
  g_autofree char *path = ls_test_path ("nkk");
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autofree char *said = NULL;

  g_assert_true (ls_export (ls_export_format_find ("nkk", NULL),
                            &(LsExportRequest){ project, "Test", path }, warnings, NULL));
  said = ls_findings_to_string (warnings);
  ls_assert_contains (said, "written turned");
}

LS_TESTS
{
  g_test_add_data_func ("/plate-file/mono", "is-c1603", test_a_plate_and_its_legends_come_back);
  g_test_add_data_func ("/plate-file/colour", "is-dev-kit-7d",
                        test_a_plate_and_its_legends_come_back);
  g_test_add_func ("/plate-file/bad", test_a_bad_plate_is_refused);
  g_test_add_func ("/plate-file/png", test_pictures_follow_the_plate);
  g_test_add_func ("/plate-file/nkk", test_nkk_gets_the_stored_pictures_and_a_warning);
}
