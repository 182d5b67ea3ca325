#include "formats/import/ls-survey.h"
#include "formats/project/ls-project-file.h"
#include "support/exchange-fixture.h"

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
      g_assert_true (ls_screen_get_page (ls_project_get_start (outcome.project), 1)
                     == get_page (&outcome, "002"));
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

LS_TESTS
{
  g_test_add_func ("/folders/order-and-strays", test_order_and_strays);
  g_test_add_func ("/folders/wrong-size-shifts-nothing", test_wrong_size_shifts_nothing);
  g_test_add_func ("/folders/every-controller-starts", test_every_controller_starts);
  g_test_add_func ("/folders/sequences", test_sequences);
  g_test_add_func ("/folders/sprite-sheet", test_sprite_sheet);
  g_test_add_func ("/folders/survey", test_survey);
  g_test_add_func ("/folders/command-line", test_command_line);
}
