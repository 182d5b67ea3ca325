/* Smooth and tiny texts in files, in lists and across controllers. */
#include "support/image-fixture.h"

#include "formats/project/ls-first-edition.h"
#include "formats/project/ls-project-file.h"
#include "raster/paint/ls-lettering.h"

#define GREEN 0x00ff00

static LsPage *
get_key (LsProject *project)
{
  return ls_list_find (ls_project_get_pages (project), "Key");
}

/* A smooth key with dots drawn beside and under its icon. */
static LsProject *
new_project (const char *string)
{
  LsProject *project = ls_project_new (ls_controllers_find ("is-dev-kit-7", NULL), 2);
  LsPage *page = ls_project_add_page (project, "Key");
  g_autoptr (LsText) text = ls_lettering_new_text (project, page, string);
  g_autoptr (LsImage) drawing = ls_image_copy (ls_page_get_frame (page, 0));

  ls_image_set_pixel (drawing, 1, 1, GREEN);
  ls_image_set_pixel (drawing, 32, 14, GREEN);
  ls_page_set_drawing_frame (page, 0, drawing);
  text->icon = g_strdup ("stop");
  text->icon_scale = 2;
  text->shared_font = g_strdup (LS_LETTERING_SMOOTH_FONT " 12px");
  ls_lettering_apply (project, page, text);
  return project;
}

/* Saves it, replaces @old with @new in the file, and opens it. */
static LsProject *
reopen (LsProject *project, const char *old, const char *new)
{
  g_autofree char *path = ls_test_path ("smooth.panel");
  g_autofree char *contents = NULL;
  g_autoptr (GString) edited = NULL;
  g_autoptr (GError) error = NULL;
  LsProject *reopened;

  g_assert_true (ls_project_file_save (project, path, NULL));
  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  edited = g_string_new (contents);
  g_assert_cmpuint (g_string_replace (edited, old, new, 1), ==, 1);
  g_assert_true (g_file_set_contents (path, edited->str, -1, NULL));
  reopened = ls_project_file_load (path, &error);
  g_assert_no_error (error);
  return reopened;
}

static void
assert_same_key (LsProject *actual, LsProject *wanted)
{
  g_assert_true (ls_image_equal (ls_page_get_frame (get_key (actual), 0),
                                 ls_page_get_frame (get_key (wanted), 0)));
  g_assert_true (ls_image_equal (ls_page_get_drawing (get_key (actual))->pdata[0],
                                 ls_page_get_drawing (get_key (wanted))->pdata[0]));
}

static void
test_without_its_font (void)
{
  g_autoptr (LsProject) project = new_project ("Stop");
  g_autoptr (LsText) text = ls_text_copy (ls_page_get_text (get_key (project)));
  g_autoptr (LsProject) reopened = NULL;
  g_autoptr (LsProject) recolored = NULL;
  const LsText *read;

  /* As if that font had set it: another would give other pixels. */
  text->font = g_strdup ("system:Gone Sans Italic");
  ls_page_set_text (get_key (project), text);
  reopened = reopen (project, "Stop", "Stop");
  read = ls_page_get_text (get_key (reopened));
  assert_same_key (reopened, project);
  g_assert_true (read->smooth);
  g_assert_cmpint (read->icon_scale, ==, 2);
  g_assert_cmpstr (read->shared_font, ==, text->shared_font);
  g_assert_true (g_bytes_equal (read->coverage, text->coverage));

  recolored = reopen (project, "\"background\": \"#103070\"",
                      "\"background\": \"#ffc000\", \"color\": \"#000000\"");
  ls_text_set_background (text, 0xffc000);
  ls_page_set_text (get_key (project), text);
  assert_same_key (recolored, project);
}

static void
test_edited_by_a_script (void)
{
  g_autoptr (LsProject) project = new_project ("Stop");
  g_autoptr (LsProject) wanted = new_project ("Halt");
  g_autoptr (LsProject) retyped = reopen (project, "Stop", "Halt");
  g_autoptr (LsProject) crisp = reopen (project, "\"smooth\": true", "\"smooth\": false");

  assert_same_key (retyped, wanted);
  g_assert_null (ls_page_get_text (get_key (crisp))->coverage);
}

static LsProject *
import_list (const char *controller, const char *list, char **messages)
{
  g_autofree char *sheet = ls_test_write ("keys.csv", list);
  g_autofree char *path = ls_test_path ("keys.panel");
  g_auto (LsTestRun) run =
      ls_test_cli ("import", sheet, "--controller", controller, "-o", path, NULL);

  g_assert_cmpint (run.status, ==, 0);
  *messages = g_strconcat (run.out, run.err, NULL);
  return ls_project_file_load (path, NULL);
}

static void
test_list_and_mono (void)
{
  g_autofree char *messages = NULL;
  g_autoptr (LsProject) project =
      import_list ("is-dev-kit-7", "Screen,Text,Colour\nA,Key,red\nA,Plain,\n", &messages);
  g_autofree char *from = ls_test_path ("keys.panel");
  g_autofree char *to = ls_test_path ("mono.panel");
  g_auto (LsTestRun) run =
      ls_test_cli ("convert", from, "--controller", "is-c3201", "-o", to, NULL);
  g_autoptr (LsProject) mono = ls_project_file_load (to, NULL);
  LsPage *plain = ls_list_find (ls_project_get_pages (project), "Plain");

  g_assert_cmpint (run.status, ==, 0);
  g_assert_nonnull (ls_page_get_text (plain)->coverage);
  g_assert_cmphex (ls_image_get_pixel (ls_page_get_frame (plain, 0), 0, 0), ==,
                   LS_LETTERING_BACKGROUND);
  g_assert_cmphex (ls_image_get_pixel (ls_page_get_frame (get_key (project), 0), 0, 0), ==,
                   0xff0000);

  g_assert_true (ls_image_is_blank (ls_page_get_drawing (get_key (mono))->pdata[0]));
  g_assert_false (ls_image_is_blank (ls_page_get_frame (get_key (mono), 0)));
  g_assert_cmphex (ls_page_get_light (get_key (mono)).color, ==, 0xff0000);
}

static void
test_tiny_is_reported (void)
{
  g_autofree char *messages = NULL;
  g_autoptr (LsProject) project =
      import_list ("is-c1603", "Screen,Text\nA,Микрофон\nA,緊急停止装置解除\n", &messages);
  g_autofree char *path = ls_test_path ("keys.panel");
  g_auto (LsTestRun) run = ls_test_cli ("check", path, "--json", NULL);

  g_assert_nonnull (project);
  ls_assert_contains (messages, "“緊急停止装置解除” is too small to read");
  g_assert_null (strstr (messages, "Микрофон"));
  ls_assert_contains (run.out, "\"tiny-text\"");
}

static void
test_tiny_in_a_first_edition_file (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-c1603", NULL), 1);
  g_autoptr (LsText) text = ls_text_new ("Микрофон");
  g_autoptr (LsProject) reopened = NULL;

  text->mask = ls_first_edition_set (text, project, ls_project_get_display (project, NULL));
  ls_text_set_standing (text, LS_TEXT_UNMARKED);
  ls_page_set_text (ls_project_add_page (project, "Key"), text);
  reopened = reopen (project, "Key", "Key");
  assert_same_key (reopened, project);
  g_assert_true (ls_page_get_text (get_key (reopened))->is_tiny);
}

LS_TESTS
{
  g_test_add_func ("/smooth-files/it-opens-and-is-recoloured-without-its-font",
                   test_without_its_font);
  g_test_add_func ("/smooth-files/a-script-can-edit-it", test_edited_by_a_script);
  g_test_add_func ("/smooth-files/a-list-is-smooth-and-converts-to-mono", test_list_and_mono);
  g_test_add_func ("/smooth-files/the-import-and-the-check-name-tiny-text", test_tiny_is_reported);
  g_test_add_func ("/smooth-files/an-old-smudge-keeps-its-pixels-and-is-known",
                   test_tiny_in_a_first_edition_file);
}
