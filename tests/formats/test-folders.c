#include "formats/import/ls-survey.h"
#include "formats/project/ls-project-file.h"
#include "support/exchange-fixture.h"
#include "support/picture-maker.h"

static void
assert_pages (const Outcome *outcome, const char *expected)
{
  g_autofree char *names = NULL;

  g_assert_no_error (outcome->error);
  names = list_pages (outcome->project);
  g_assert_cmpstr (names, ==, expected);
}

static void
test_order_and_strays (void)
{
  const char *const names[] = { "in/10.BMP", "in/2.bmp",    "in/b.Bmp",    "in/A_.bmp",
                                "in/AZ.bmp", "in/Пуск.bmp", "in/停止.bmp", "in/e\xcc\x81.bmp" };
  g_auto (Outcome) natural = { 0 };
  g_auto (Outcome) plain = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    write_marked (names[i], "is-c3201", i + 1);
  write_text ("in/Thumbs.db", "x");
  write_text ("in/._2.bmp", "x");
  write_text ("in/old.bmp/inside.bmp", "x");

  natural = import ("is-c3201", (LsImportRequest){ .source = "in" });
  assert_pages (&natural, "2|10|AZ|A_|b|é|Пуск|停止");
  g_assert_cmpstr (natural.warnings, ==, "The pictures in subfolders are left out: old.bmp");
  g_assert_cmpuint (ls_page_get_address (get_page (&natural, "2")), ==, LS_ADDRESS_NONE);

  plain = import_with_text ("is-c3201", 1, "*,1,2");
  assert_pages (&plain, "10|2|AZ|A_|b|é|Пуск|停止");
  g_assert_cmpuint (ls_page_get_address (get_page (&plain, "2")), ==, 2);
}

static void
test_wrong_size_shifts_nothing (void)
{
  g_auto (Outcome) outcome = { 0 };

  write_numbered ("is-c3201", 3);
  write_marked ("in/002.bmp", "is-c32g1", 640);
  outcome = import_with_text ("is-c3201", 1, "*,1,3");
  ls_assert_contains (outcome.warnings, "002.bmp is 64×32 pixels, and was fitted to 36×24");
  g_assert_cmpuint (ls_page_get_address (get_page (&outcome, "003")), ==, 3);
  g_assert_cmpuint (count_dark (ls_page_get_frame (get_page (&outcome, "002"), 0)), >, 100);
}

static void
test_every_controller_starts (void)
{
  write_numbered ("is-c3201", 5);
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      g_auto (Outcome) outcome =
          import (ls_controllers_get (i)->id, (LsImportRequest){ .source = "in" });

      assert_pages (&outcome, "001|002|003|004|005");
      g_assert_true (ls_memory_check_sound (outcome.memory, NULL));
      guint sw = ls_controllers_get (i)->max_switches > 1;
      g_assert_true (ls_screen_get_page (ls_project_get_start (outcome.project), sw)
                     == get_page (&outcome, sw > 0 ? "002" : "001"));
    }
}

static void
test_sequences (void)
{
  LsImportRequest request = { .source = "in", .legends = { .joining = LS_JOIN_NUMBERED } };
  g_auto (Outcome) played = { 0 };
  g_auto (Outcome) still = { 0 };
  LsPage *walk;

  write_marked ("in/walk_10.bmp", "is-c1603", 10);
  write_marked ("in/walk_9.bmp", "is-c1603", 9);
  write_marked ("in/stop 1.bmp", "is-c1603", 1);

  played = import ("is-dev-kit-2", request);
  assert_pages (&played, "stop 1|walk");
  walk = get_page (&played, "walk");
  g_assert_cmpuint (ls_page_get_frame_ms (walk), ==, 100);
  g_assert_cmpuint (read_mark (ls_page_get_frame (walk, 0)), ==, 9);
  g_assert_cmpuint (read_mark (ls_page_get_frame (walk, 1)), ==, 10);

  still = import ("is-c3201", request);
  ls_assert_contains (still.warnings, "Only its first frame");
  g_assert_true (ls_memory_check_sound (still.memory, NULL));
}

static void
test_sprite_sheet (void)
{
  g_autoptr (GdkPixbuf) sheet = pixbuf_new (72, 48, 0xffffffff);
  LsImportRequest request = { .source = "keys.png", .legends = { .columns = 2, .rows = 2 } };
  g_auto (Outcome) pages = { 0 };
  g_auto (Outcome) frames = { 0 };

  for (int i = 0; i < 3; i++)
    pixbuf_fill (sheet, (LsRect){ i % 2 * 36, i / 2 * 24, i + 1, 1 }, 0x000000ff);
  write_png ("keys.png", sheet);

  pages = import ("is-c1603", request);
  assert_pages (&pages, "keys 1|keys 2|keys 3");
  g_assert_cmpuint (read_mark (ls_page_get_frame (get_page (&pages, "keys 3"), 0)), ==, 3);

  request.legends.joining = LS_JOIN_NUMBERED;
  frames = import ("is-c1603", request);
  g_assert_cmpuint (ls_page_get_frames (get_page (&frames, "keys"))->len, ==, 3);
}

static void
test_survey (void)
{
  g_autofree char *folder = ls_test_path ("in");
  g_autoptr (LsSurvey) survey = NULL;

  write_numbered ("is-c3201", 1);
  write_text ("in/README.txt", "Pictures, for the lobby");
  write_text ("in/rows.csv", "*,1,1");
  survey = ls_survey_new (folder, NULL);
  g_assert_true (g_str_has_suffix (survey->sheet, "rows.csv"));
  g_assert_cmpstr (survey->controller->id, ==, "is-c3201");
}

static void
test_command_line (void)
{
  g_autofree char *folder = ls_test_path ("in");
  g_autofree char *output = ls_test_write ("out.panel", "old");
  g_autofree char *kept = NULL;
  g_autoptr (LsProject) project = NULL;
  g_auto (LsTestRun) usage = { 0 };
  g_auto (LsTestRun) damaged = { 0 };
  g_auto (LsTestRun) done = { 0 };

  write_numbered ("is-c1603", 2);
  usage = ls_test_cli ("import", folder, "--controller", "is-c1603", "--dither", "x", "-o", output,
                       NULL);
  g_assert_cmpint (usage.status, ==, 2);
  ls_assert_contains (usage.err, "floyd-steinberg");

  write_text ("in/002.bmp", "BM, and no more");
  damaged = ls_test_cli ("import", folder, "--controller", "is-c1603", "-o", output, NULL);
  g_assert_cmpint (damaged.status, ==, 1);
  ls_assert_contains (damaged.err, "002.bmp");
  kept = read_text ("out.panel");
  g_assert_cmpstr (kept, ==, "old");

  write_numbered ("is-c1603", 2);
  done = ls_test_cli ("import", folder, "--controller", "is-c1603", "--switches", "3", "--invert",
                      "--sequences", "--frame-ms", "250", "-o", output, NULL);
  g_assert_cmpint (done.status, ==, 0);
  g_assert_cmpstr (done.out, ==, "");
  project = ls_project_file_load (output, NULL);
  g_assert_cmpuint (ls_project_get_switches (project), ==, 3);
  g_assert_cmpuint (ls_page_get_frame_ms (ls_list_get (ls_project_get_pages (project), 0)), ==,
                    250);
  g_assert_cmpuint (
      read_mark (ls_page_get_frame (ls_list_get (ls_project_get_pages (project), 0), 1)), ==,
      36 * 24 - 2);
}

static void
test_skipped_pictures_are_named (void)
{
  const char *xpm = "/* XPM */\nstatic char *a[] = {\n\"1 1 1 1\",\n\"# c #000000\",\n\"#\"};\n";
  g_auto (Outcome) nothing = { 0 };
  g_auto (Outcome) unpinned = { 0 };
  g_auto (Outcome) pinned = { 0 };

  write_text ("in/old.PCX", "x");
  nothing = import ("is-c3201", (LsImportRequest){ .source = "in" });
  assert_refused (&nothing, "holds no pictures", "old.PCX is left out");

  write_marked ("in/a.bmp", "is-c3201", 1);
  write_text ("in/b.xpm", xpm);
  write_marked ("in/c.bmp", "is-c3201", 2);
  write_marked ("in/.hidden.bmp", "is-c3201", 3);
  write_gif ("in/download", 1, (guint[]){ 0 }, 1);
  write_text ("in/cut.ico", "x");
  unpinned = import ("is-c3201", (LsImportRequest){ .source = "in" });
  assert_pages (&unpinned, "a|b|c");
  ls_assert_contains (unpinned.warnings, "old.PCX is left out");
  ls_assert_contains (unpinned.warnings, ".hidden.bmp is left out");
  ls_assert_contains (unpinned.warnings, "download is left out");
  ls_assert_contains (unpinned.warnings, "cut.ico");

  pinned = import_with_text ("is-c3201", 1, "*,1,2");
  assert_pages (&pinned, "a|c");
  ls_assert_contains (pinned.warnings, "b.xpm is left out, so that it shifts no address");
}

static void
test_zip_with_a_folder_and_a_sheet (void)
{
  g_autofree char *zip = ls_test_path ("Demo.ZIP");
  g_autofree char *output = ls_test_path ("out.panel");
  g_autoptr (LsSurvey) survey = NULL;
  g_autoptr (LsProject) project = NULL;
  g_auto (Outcome) pictures = { 0 };
  g_auto (LsTestRun) run = { 0 };

  write_numbered ("is-c3201", 2);
  write_text ("rows.csv", "*,1,2");
  write_zip ("Demo.ZIP", (const char *[]){ "Demo/10.bmp", "in/001.bmp", "Demo/2 停止.bmp",
                                           "in/002.bmp", "Demo/rows.csv", "rows.csv",
                                           "Demo/old/3.bmp", "in/001.bmp", "__MACOSX/Demo/._10.bmp",
                                           "rows.csv", "notes.md", "rows.csv", NULL });

  pictures = import ("is-c3201", (LsImportRequest){ .source = "Demo.ZIP" });
  assert_pages (&pictures, "2 停止|10");
  g_assert_cmpuint (read_mark (ls_page_get_frame (get_page (&pictures, "10"), 0)), ==, 1);
  g_assert_cmpstr (pictures.warnings, ==, "The pictures in subfolders are left out: old");

  survey = ls_survey_new (zip, NULL);
  g_assert_true (g_str_has_suffix (survey->sheet, "Demo.ZIP/Demo/rows.csv"));
  g_assert_cmpstr (survey->controller->id, ==, "is-c3201");

  run = ls_test_cli ("import", zip, "--controller", "is-c3201", "--switches", "1", "-o", output,
                     NULL);
  g_assert_cmpint (run.status, ==, 0);
  project = ls_project_file_load (output, NULL);
  g_assert_cmpuint (ls_page_get_address (ls_list_find (ls_project_get_pages (project), "2 停止")),
                    ==, 2);
}

static void
test_bad_zips (void)
{
  g_autofree char *path = ls_test_path ("in/a.zip");
  g_autofree char *outside = ls_test_path ("b.bmp");
  g_autofree char *data = NULL;
  g_auto (Outcome) escaping = { 0 };
  g_auto (Outcome) damaged = { 0 };
  g_auto (Outcome) huge = { 0 };
  gsize length, entry = 0;

  write_numbered ("is-c3201", 1);
  write_zip ("in/a.zip", (const char *[]){ "a.bmp", "in/001.bmp", "../b.bmp", "in/001.bmp", NULL });
  escaping = import ("is-c3201", (LsImportRequest){ .source = path });
  assert_pages (&escaping, "a");
  ls_assert_contains (escaping.warnings, "left out");
  g_assert_false (g_file_test (outside, G_FILE_TEST_EXISTS));

  /* A pixel of the first picture, and then the top byte of its size. */
  g_assert_true (g_file_get_contents (path, &data, &length, NULL));
  data[150] ^= 1;
  write_bytes ("in/a.zip", data, length);
  damaged = import ("is-c3201", (LsImportRequest){ .source = path });
  assert_refused (&damaged, "a.zip", "a.bmp");

  while (memcmp (data + entry, "PK\1\2", 4) != 0)
    entry++;
  data[entry + 27] = 0x50;
  write_bytes ("in/a.zip", data, length);
  huge = import ("is-c3201", (LsImportRequest){ .source = path });
  assert_refused (&huge, "a.zip", "limit");
}

LS_TESTS
{
  g_test_add_func ("/folders/skipped-pictures-are-named", test_skipped_pictures_are_named);
  g_test_add_func ("/folders/zip-with-a-folder-and-a-sheet", test_zip_with_a_folder_and_a_sheet);
  g_test_add_func ("/folders/bad-zips", test_bad_zips);
  g_test_add_func ("/folders/order-and-strays", test_order_and_strays);
  g_test_add_func ("/folders/wrong-size-shifts-nothing", test_wrong_size_shifts_nothing);
  g_test_add_func ("/folders/every-controller-starts", test_every_controller_starts);
  g_test_add_func ("/folders/sequences", test_sequences);
  g_test_add_func ("/folders/sprite-sheet", test_sprite_sheet);
  g_test_add_func ("/folders/survey", test_survey);
  g_test_add_func ("/folders/command-line", test_command_line);
}
