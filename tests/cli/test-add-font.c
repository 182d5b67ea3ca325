#include "formats/project/ls-project-file.h"
#include "raster/paint/ls-draw.h"
#include "support/ls-test.h"

/* Its one glyph, A, is a bar @width wide and one high. */
static char *
write_font (const char *name, int width)
{
  g_autofree char *text = g_strdup_printf (
      "STARTFONT 2.1\nCHARS 2\nSTARTCHAR A\nENCODING 65\nBBX %d 1 0 0\nBITMAP\nFF\nENDCHAR\n",
      width);

  return ls_test_write (name, text);
}

static char *
write_project (void)
{
  return ls_test_write (
      "a.panel", "{\"format\": 1, \"controller\": \"is-c1603\", \"switches\": 1, \"start\": \"S\", "
                 "\"screens\": [{\"name\": \"S\", \"pages\": [\"P\"]}], \"pages\": [{\"name\": "
                 "\"P\", \"text\": {\"string\": \"A\", \"font\": \"bdf:bar\"}}]}");
}

static void
assert_shows_bar (const char *path, int width, guint n_fonts)
{
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
  LsRect ink = ls_draw_get_ink_bounds (
      ls_page_get_frame (ls_list_get (ls_project_get_pages (project), 0), 0));

  g_assert_cmpint (ink.width, ==, width);
  g_assert_cmpint (ink.height, ==, 1);
  g_assert_cmpuint (ls_list_get_length (ls_project_get_typefaces (project)), ==, n_fonts);
}

static void
test_pages_that_name_it_show_it (void)
{
  g_autofree char *path = write_project (), *font = write_font ("bar.bdf", 7);
  g_auto (LsTestRun) run = ls_test_cli ("add-font", path, font, NULL);

  g_assert_cmpint (run.status, ==, 0);
  g_assert_cmpstr (run.out, ==, "bdf:bar\n");
  ls_assert_contains (run.err, "1 of the 2 glyphs");
  assert_shows_bar (path, 7, 1);
}

static void
test_replaces_only_when_told_to (void)
{
  g_autofree char *path = write_project ();
  g_autofree char *first = write_font ("bar.bdf", 7), *second = write_font ("short.bdf", 3);
  g_auto (LsTestRun) added = ls_test_cli ("add-font", path, first, NULL);
  g_auto (LsTestRun) refused = ls_test_cli ("add-font", path, second, "--name", "bar", NULL);

  g_assert_cmpint (added.status, ==, 0);
  g_assert_cmpint (refused.status, ==, 1);
  ls_assert_contains (refused.err, "--replace");
  assert_shows_bar (path, 7, 1);

  g_auto (LsTestRun) replaced =
      ls_test_cli ("add-font", path, second, "--name", "bar", "--replace", NULL);
  g_assert_cmpint (replaced.status, ==, 0);
  assert_shows_bar (path, 3, 1);
}

static void
test_a_bad_font_changes_nothing (void)
{
  g_autofree char *path = write_project (), *before = NULL, *after = NULL;
  g_autofree char *font = ls_test_write ("cut.bdf", "STARTFONT 2.1\nSTARTCHAR A\nENCODING 65\n");

  g_assert_true (g_file_get_contents (path, &before, NULL, NULL));
  g_auto (LsTestRun) run = ls_test_cli ("add-font", path, font, NULL);
  g_assert_cmpint (run.status, ==, 1);
  ls_assert_contains (run.err, "cut.bdf: line 3");
  g_assert_true (g_file_get_contents (path, &after, NULL, NULL));
  g_assert_cmpstr (after, ==, before);
}

LS_TESTS
{
  g_test_add_func ("/add-font/pages-that-name-it-show-it", test_pages_that_name_it_show_it);
  g_test_add_func ("/add-font/replaces-only-when-told-to", test_replaces_only_when_told_to);
  g_test_add_func ("/add-font/a-bad-font-changes-nothing", test_a_bad_font_changes_nothing);
}
