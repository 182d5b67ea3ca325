#include "base/ls-error.h"
#include "model/ls-controller.h"
#include "support/menu-fixture.h"

#define HEAD "{'format': 1, 'controller': 'is-c1603', 'start': 'S', 'screens': [{'name': 'S'}], "

static GError *
refuse (const char *json)
{
  g_autoptr (GBytes) bytes =
      g_bytes_new_take (g_strdelimit (g_strdup (json), "'", '"'), strlen (json));
  GError *error = NULL;

  g_assert_null (ls_project_file_parse (bytes, &error));
  g_assert_nonnull (error);
  return error;
}

static void
test_only_the_core_keys_are_required (void)
{
  g_autoptr (LsProject) project = ls_test_project (HEAD "'pages': [{'name': 'P'}]}");
  LsPage *page = find_page (project, "P");

  g_assert_cmpuint (ls_project_get_switches (project), ==, 16);
  g_assert_cmpuint (ls_page_get_frames (page)->len, ==, 1);
  g_assert_true (ls_image_is_blank (ls_page_get_frame (page, 0)));
  g_assert_true (ls_light_equal (ls_page_get_light (page), LS_LIGHT_STEADY (LS_COLOR_WHITE)));
}

static void
test_errors_name_the_place (void)
{
  static const struct
  {
    const char *json;
    const char *says;
  } cases[] = {
    { "", "Line 1: This is not a Legendsmith project" },
    { "{\n'format': 1,\n}", "Line 3, column 1: Expected a key" },
    { "{\n'format': 1\n'start': 2}", "Line 3, column 1: Expected a comma" },
    { "{'format': 1, 'pages': [", "ends too soon" },
    { "{'format': 1,\n 'format': 1}", "Line 2, column 2: This key stands twice" },
    { "{'format': '\\ud800\\u0041'}", "stands for no character" },
    { "{'format': '\\u0000'}", "stands for no character" },
    { "{'format': 1} {}", "more after the end" },
    { "{\n'format': '\xe9'}", "Line 2 is not UTF-8" },
    { "{'controller': 'is-c1603'}", "“format” is missing" },
    { "{'format': 1, 'controller': 'is-c9'}", "is-dev-kit-7d" },
    { HEAD "'switches': 17, 'pages': []}", "switches: Expected a whole number from 1 to 16" },
    { HEAD "'pages': {}}", "pages: Expected a list" },
    { HEAD "'pages': [null]}", "pages[0]: The key “name” is missing" },
    { HEAD "'pages': [{'name': 'P'}, {'name': 'P'}]}",
      "pages[1] (“P”).name: The name “P” is used twice" },
    { HEAD "'pages': [{'name': 'P', 'press': {'screen': 'T'}}]}",
      "press.screen: There is no screen named “T”" },
    { HEAD "'pages': [{'name': 'P', 'press': {'switches': {'0': 'P'}}}]}",
      "press.switches.0: This key must be" },
    { HEAD "'pages': [{'name': 'P', 'backlight': 'red'}]}", "backlight: “red” is not a colour" },
    { HEAD "'pages': [{'name': 'P', 'frames': [['#']]}]}",
      "frames[0]: Expected 24 rows of pixels, but there are 1" },
    { HEAD "'pages': [{'name': 'P', 'address': 1.5}]}", "address: Expected a whole number" },
    { HEAD "'pages': [{'name': 'P', 'press_report': '4'}]}",
      "press_report: Cannot read “4” as bytes" },
    { HEAD "'pages': [], 'scenarios': [{'name': 'C', 'steps': [{'step': 'hit:1'}]}]}",
      "steps[0].step: “hit:1” is not a step" },
    { "{'format': 1, 'controller': 'is-dev-kit-7', 'start': 'S', 'screens': [{'name': 'S'}], "
      "'pages': [{'name': 'P', 'frames': ['AAAA']}]}",
      "frames[0]: This is not a sound PNG" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = refuse (cases[i].json);

      g_assert_error (error, LS_ERROR, LS_ERROR_INPUT);
      ls_assert_contains (error->message, cases[i].says);
    }
}

static void
test_a_newer_format_is_refused_before_all_else (void)
{
  g_autoptr (GError) error = refuse ("{'controller': 'is-c9000', 'pages': 7, 'format': 2}");

  g_assert_error (error, LS_ERROR, LS_ERROR_NEWER);
  ls_assert_contains (error->message, "format 2");
}

static void
test_deep_nesting_is_refused (void)
{
  g_autofree char *brackets = g_strnfill (1000000, '[');
  g_autofree char *json = g_strconcat ("{'x': ", brackets, NULL);
  g_autoptr (GError) error = refuse (json);

  g_assert_error (error, LS_ERROR, LS_ERROR_LIMIT);
}

static void
test_unknown_keys_survive_at_every_level (void)
{
  static const char *const kept[] = {
    "\"k1\": 0.1",
    "\"k2\": null",
    "\"k3\": true",
    "\"k4\": \"é\\n\"",
    "\"k5\": { \"deep\": [1, 2.0] }",
    "\"k6\": -7",
    "\"k7\": 7",
    "\"k8\": 8",
    "\"k9\": 9",
  };
  g_autoptr (LsProject) project = ls_test_project (
      "{'k1': 0.1, 'format': 1, 'controller': 'is-c1603', 'start': 'S', 'settings': {'k2': null},"
      "'screens': [{'name': 'S', 'k3': true}], 'pages': [{'name': 'P', 'k4': '\\u00e9\\n',"
      "'press': {'k5': {'deep': [1, 2.0]}}, 'text': {'string': 'A', 'k6': -7}}],"
      "'fonts': [{'name': 'F', 'height': 7, 'k7': 7}],"
      "'scenarios': [{'name': 'C', 'k8': 8, 'steps': [{'step': 'tap:1', 'k9': 9}]}]}");
  g_autoptr (LsProject) copy = ls_project_copy (project);
  g_autofree char *text = dup_file_text (copy);

  for (guint i = 0; i < G_N_ELEMENTS (kept); i++)
    ls_assert_contains (text, kept[i]);
}

static void
test_any_unicode_encoding_reads_alike (void)
{
  static const char *const charsets[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE" };
  g_autofree char *json = g_strdelimit (
      g_strdup ("\xef\xbb\xbf" HEAD "\r\n'pages': [{'name': 'Zwölf'}]}\r\n"), "'", '"');

  for (guint i = 0; i < 2 * G_N_ELEMENTS (charsets); i++)
    {
      gsize length;
      char *data = g_convert (json + (i % 2 == 0 ? 0 : 3), -1, charsets[i / 2], "UTF-8", NULL,
                              &length, NULL);
      g_autoptr (GBytes) bytes = g_bytes_new_take (data, length);
      g_autoptr (GError) error = NULL;
      g_autoptr (LsProject) project = ls_project_file_parse (bytes, &error);

      g_assert_no_error (error);
      g_assert_nonnull (find_page (project, "Zwölf"));
    }
}

static void
test_one_pixel_is_one_line_of_diff (void)
{
  g_autoptr (LsProject) project = menu_new ();
  LsPage *page = find_page (project, "Back");
  g_auto (GStrv) before = NULL;
  guint differing = 0;

  for (int round = 0; round < 2; round++)
    {
      g_autoptr (LsImage) image = ls_image_copy (ls_page_get_frame (page, 0));
      g_autofree char *text = NULL;
      g_auto (GStrv) lines = NULL;

      ls_image_set_pixel (image, 2, round, LS_COLOR_BLACK);
      ls_page_set_drawing_frame (page, 0, image);
      text = dup_file_text (project);
      ls_assert_contains (text, "\"..#.................................\"");
      lines = g_strsplit (text, "\n", -1);
      for (guint i = 0; before != NULL && lines[i] != NULL; i++)
        differing += g_strcmp0 (lines[i], before[i]) != 0;
      if (round == 0)
        before = g_steal_pointer (&lines);
    }
  g_assert_cmpuint (differing, ==, 1);
}

/* The frozen samples must never be edited: they are what a release saved. */
static LsProject *
load_frozen (const char *name)
{
  g_autofree char *path =
      g_test_build_filename (G_TEST_DIST, "tests", "formats", "frozen", name, NULL);
  g_autoptr (GError) error = NULL;
  LsProject *project = ls_project_file_load (path, &error);

  g_assert_no_error (error);
  return project;
}

static void
test_format_1_opens_whole (void)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "tests", "formats", "frozen",
                                                 "format-1-mono.panel", NULL);
  g_autoptr (LsProject) project = load_frozen ("format-1-mono.panel");
  g_autofree char *saved = dup_file_text (project);
  g_autofree char *frozen = NULL;
  LsPage *page = find_page (project, "Mute on");

  g_assert_true (g_file_get_contents (path, &frozen, NULL, NULL));
  g_assert_cmpstr (saved, ==, frozen);
  assert_taps_show (project, "21", "Back|Mute on");
  g_assert_true (
      ls_light_equal (ls_page_get_light (page), (LsLight){ 0xff0000, 0x0000ff, TRUE, TRUE }));
  g_assert_cmpuint (ls_page_get_address (page), ==, 40);
  g_assert_cmpmem (g_bytes_get_data (ls_page_get_report (page, LS_REPORT_PRESS), NULL), 2, "M1", 2);
  g_assert_cmpint (ls_page_get_brightness_step (page), ==, LS_BRIGHTNESS_UP);
  /* Its font is installed nowhere, and its inverse bar hides a drawn diagonal. */
  g_assert_cmpstr (ls_page_get_text (page)->font, ==, "system:No Such Face 9");
  for (int i = 0; i < 24; i++)
    g_assert_cmphex (ls_image_get_pixel (ls_page_get_drawing (page)->pdata[0], i, i), ==,
                     LS_COLOR_BLACK);
  g_assert_false (
      ls_image_equal (ls_page_get_drawing (page)->pdata[0], ls_page_get_frame (page, 0)));
  g_assert_cmpint (
      ls_font_lookup (ls_list_get (ls_project_get_typefaces (project), 0), 0x416)->left, ==, -1);
  g_assert_null (ls_object_get_extra (LS_OBJECT (ls_project_get_settings (project))));
}

static void
test_format_1_in_colour_opens_whole (void)
{
  g_autoptr (LsProject) project = load_frozen ("format-1-color.panel");
  LsPage *page = find_page (project, "Flash");

  g_assert_cmpuint (ls_page_get_frames (page)->len, ==, 2);
  g_assert_cmphex (ls_image_get_pixel (ls_page_get_frame (page, 1), 63, 47), ==, 0xfcbc01);
  g_assert_cmpuint (ls_page_get_frame_ms (page), ==, 250);
  g_assert_cmpuint (ls_page_get_timer_factor (page), ==, 125);
  g_assert_true (ls_action_get_target (ls_page_get_action (page, LS_TRIGGER_TIMER), 0)
                 == find_page (project, "Done"));
  g_assert_cmphex (ls_page_get_text (find_page (project, "Done"))->color, ==, 0x00ff80);
  g_assert_null (ls_object_get_extra (LS_OBJECT (ls_project_get_settings (project))));
}

static void
test_notes_under_newer_names_survive (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-c1603', 'start': 'A', 'plate': 'steel, 3 mm',"
      "'screens': [{'name': 'A', 'pages': ['P'], 'keep': true}],"
      "'pages': [{'name': 'P', 'style': 'bold'}]}");
  g_autofree char *text = dup_file_text (project);

  ls_assert_contains (text, "\"plate\": \"steel, 3 mm\"");
  ls_assert_contains (text, "\"keep\": true");
  ls_assert_contains (text, "\"style\": \"bold\"");
}

LS_TESTS
{
  g_test_add_func ("/project-file/notes-under-newer-names-survive",
                   test_notes_under_newer_names_survive);
  g_test_add_func ("/project-file/only-the-core-keys-are-required",
                   test_only_the_core_keys_are_required);
  g_test_add_func ("/project-file/errors-name-the-place", test_errors_name_the_place);
  g_test_add_func ("/project-file/a-newer-format-is-refused-before-all-else",
                   test_a_newer_format_is_refused_before_all_else);
  g_test_add_func ("/project-file/deep-nesting-is-refused", test_deep_nesting_is_refused);
  g_test_add_func ("/project-file/unknown-keys-survive-at-every-level",
                   test_unknown_keys_survive_at_every_level);
  g_test_add_func ("/project-file/any-unicode-encoding-reads-alike",
                   test_any_unicode_encoding_reads_alike);
  g_test_add_func ("/project-file/one-pixel-is-one-line-of-diff",
                   test_one_pixel_is_one_line_of_diff);
  g_test_add_func ("/project-file/format-1-opens-whole", test_format_1_opens_whole);
  g_test_add_func ("/project-file/format-1-in-colour-opens-whole",
                   test_format_1_in_colour_opens_whole);
}
