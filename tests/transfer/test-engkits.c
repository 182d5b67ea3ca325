/* Downloads to the Engineering Kits, whose flash erases only as a whole, and their console. */
#include "base/ls-hex.h"
#include "formats/project/ls-project-file.h"
#include "protocol/ls-driver.h"
#include "support/download-fixture.h"
#include "transfer/ls-live.h"
#include "transfer/ls-read-back.h"
#include "transfer/ls-send.h"

#define ERASE "21 55 AA 52 52"

static void
assert_sent_in_turn (LsRig *rig, const char *const *starts)
{
  guint at = 0;

  for (; *starts != NULL; starts++)
    {
      g_autoptr (GBytes) start = ls_hex_parse (*starts, NULL);
      gsize length = g_bytes_get_size (start);

      while (at < rig->writes->len
             && (g_bytes_get_size (rig->writes->pdata[at]) < length
                 || memcmp (g_bytes_get_data (rig->writes->pdata[at], NULL),
                            g_bytes_get_data (start, NULL), length)
                        != 0))
        at++;
      if (at++ == rig->writes->len)
        g_error ("%s was not sent in its turn", *starts);
    }
}

static void
test_a_download_sends_the_manuals_commands (void)
{
  static const char *const kits[][9] = {
    { "is-eng-kit-5", "26 52 58", ERASE, "28 51 \"0001\"", "2A 51 \"0000000204\"", "2A 51 \"07FF\"",
      "29 51 \"0002\"", "24" },
    { "is-eng-kit-6", "26 52 58", ERASE, "28 52 \"0002\"", "2A 52 \"0000000207\"", "2A 52 \"07FF\"",
      "2B 52 \"0001\"", "24" },
    { "is-eng-kit-7-ds", ERASE, "28 54 \"0001\"", "28 53 \"0002\"", "2A 56 \"000000020F\"",
      "2A 56 \"01FF\"", "29 53 \"0002\"", "24" },
    { "is-eng-kit-8-r", ERASE, "28 55 \"0001\"", "2A 56 \"000000020F\"", "2A 55 \"0001\"",
      "2B 56 \"0000\"", "2B 55 \"0001\"", "24" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kits); i++)
    {
      g_autoptr (LsMemory) memory = compile_noise (kits[i][0], 2, 2, 1);
      g_autoptr (LsRig) rig = ls_rig_new (kits[i][0]);
      LsDownloadResult result = ls_rig_download (rig, memory, EVERYTHING);

      g_assert_true (result.verified);
      g_assert_cmpuint (result.n_troubles, ==, 0);
      assert_sent_in_turn (rig, kits[i] + 1);

      /* It runs again. */
      ls_emulator_run_step (rig->emulator, (LsStep){ LS_STEP_TAP });
      g_assert_cmphex (ls_emulator_get_address (rig->emulator, i == 2), ==, 2);
    }
}

static void
test_a_reply_leaves_at_a_byte_a_tick (void)
{
  g_autoptr (LsRig) rig = ls_rig_new ("is-eng-kit-8-r");
  g_autoptr (GBytes) chunk = NULL;

  g_assert_true (ls_session_connect (rig->session, NULL, 0, NULL, NULL));
  gint64 start = ls_link_get_time (rig->wire);
  g_assert_true (ls_reading_get_chunk (rig->session, LS_REGION_IMAGES, 1, &chunk, NULL));
  g_assert_cmpint ((ls_link_get_time (rig->wire) - start) / 1000, ==, (1 + 2 * 768 + 1) / 2);
}

static void
test_any_change_rewrites_everything (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-eng-kit-5", 2, 6, 1);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRig) rig = ls_rig_new ("is-eng-kit-5");

  ls_rig_download (rig, memory, EVERYTHING);
  g_assert_true (ls_rig_download (rig, memory, CHANGED).only_changes);
  g_assert_cmpuint (ls_rig_count_writes (rig, "21") + ls_rig_count_writes (rig, "28")
                        + ls_rig_count_writes (rig, "2A"),
                    ==, 0);

  /* The same project from elsewhere has another mark. */
  ls_rig_download_from_elsewhere (rig, memory);
  g_assert_true (ls_rig_download (rig, memory, CHANGED).fell_back);

  ls_set_setting (project, "contrast", 5);
  g_autoptr (LsMemory) changed = ls_compile (project);
  LsDownloadResult result = ls_rig_download (rig, changed, CHANGED);
  g_assert_false (result.only_changes || result.fell_back);
  g_assert_cmpuint (ls_rig_count_writes (rig, ERASE), ==, 1);
  g_assert_cmpuint (ls_rig_count_writes (rig, "28"), ==, 6);
  g_assert_cmpuint (ls_rig_count_writes (rig, "29"), ==, 6);
}

static void
test_what_reads_back_wrong_is_erased_again (void)
{
  g_autoptr (LsMemory) first = compile_noise ("is-eng-kit-6", 2, 3, 1);
  g_autoptr (LsMemory) second = compile_noise ("is-eng-kit-6", 2, 3, 2);
  g_autoptr (LsRig) rig = ls_rig_new_running (first);

  ls_rig_set_option (rig, "failed-erases", 2);
  g_assert_true (ls_rig_download (rig, second, EVERYTHING).verified);
  g_assert_cmpuint (ls_rig_count_writes (rig, ERASE), ==, 3);

  ls_rig_set_option (rig, "corrupt-images", 3);
  g_autofree char *message = ls_rig_fail_download (rig, first);
  ls_assert_contains (message, "(Page 3) still reads back wrong");
}

static void
test_a_lost_digit_is_mended_without_verifying (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-eng-kit-5", 2, 6, 1);
  guint n_erases = 0;
  const guint n_seeds = 20;

  for (guint seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (LsRig) rig = ls_rig_new ("is-eng-kit-5");

      ls_rig_reopen (rig, &(LsFaultPlan){ seed, 1u << LS_FAULT_DROP, 0.2, 1 });
      ls_rig_download (rig, memory, (LsDownloadOptions){ .skip_verify = TRUE });
      n_erases += ls_rig_count_writes (rig, ERASE);
    }
  g_assert_cmpuint (n_erases, >, n_seeds);
}

static void
test_a_kit_6_is_read_by_either_type (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-eng-kit-6", 2, 4, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-eng-kit-6");

  ls_rig_set_option (rig, "read-as-56", 1);
  ls_rig_set_option (rig, "erase-ms", 230000);
  g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 0);
  g_assert_cmpuint (ls_rig_count_writes (rig, "2B 52"), ==, 1);
}

static void
test_only_the_size_that_shows_is_read_back (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-eng-kit-7-ds", 2, 2, 1);
  const LsController *controller = ls_memory_get_controller (memory);
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  LsReadOptions options = { .first = 1, .last = 0x20, .skip_verify = TRUE };
  g_autoptr (LsProject) project =
      ls_read_back_project (rig->session, controller, &options, findings, NULL);
  g_autoptr (LsMemory) again = ls_compile (project);

  g_assert_cmpuint (findings->len, ==, 0);
  g_assert_cmpuint (ls_rig_count_writes (rig, "29"), ==, 2);
  g_assert_cmpstr (ls_find_difference (again, memory, LS_ALL_REGIONS), ==, NULL);
  g_assert_cmpstr (ls_find_difference (memory, again, LS_ALL_REGIONS), ==, NULL);
}

static void
test_the_mark_is_no_page_and_no_difference (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-eng-kit-8-r", 1, 3, 1);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRig) rig = ls_rig_new ("is-eng-kit-8-r");
  g_autoptr (GPtrArray) findings = ls_findings_new ();

  ls_rig_download (rig, memory, EVERYTHING);
  g_autoptr (LsProject) read =
      ls_read_back_project (rig->session, ls_memory_get_controller (memory),
                            &(LsReadOptions){ .first = 1, .last = 0x1ff }, findings, NULL);
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (read)), ==, 3);

  ls_change_legend (project, 1);
  g_autoptr (LsMemory) changed = ls_compile (project);
  g_autoptr (GPtrArray) differences = ls_read_back_compare (rig->session, changed, 0, NULL);
  g_assert_cmpuint (differences->len, ==, 1);
  g_assert_cmpstr (((LsDifference *) differences->pdata[0])->page, ==, "Page 2");
}

static void
test_there_is_no_live_mode (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-eng-kit-5", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  g_autoptr (GError) error = NULL;

  g_assert_null (ls_live_begin (rig->session, memory, &error));
  ls_assert_contains (error->message, "erases only as a whole");
  g_assert_cmpuint (rig->writes->len, ==, 0);
}

static void
test_the_kit_code_is_never_sent (gconstpointer id)
{
  static const char *const lines[] = { "26 44 \"01\"", "hex 26 44", "01 \"&D\"",
                                       "28 56 \"0001\" 26 44 \"00\"", "26 26 44" };

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (ls_request_parse (lines[i], ls_controllers_find (id, NULL), NULL, &error));
      ls_assert_contains (error->message, "can damage the displays");
    }
}

static void
test_a_raw_write_must_be_agreed_to (void)
{
  static const struct
  {
    const char *line;
    gboolean warns;
  } cases[] = {
    { "28 52 \"0001\"", TRUE },  { "01 2A 52 \"0001\"", TRUE }, { "2A 56", TRUE },
    { "29 52 \"0001\"", FALSE }, { "2B 52 \"002A\"", FALSE },   { "28", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsRequest) request =
          ls_request_parse (cases[i].line, ls_controllers_find ("is-eng-kit-6", NULL), NULL, NULL);

      g_assert_cmpint (ls_request_get_warning (request) != NULL, ==, cases[i].warns);
    }
}

static void
send_for (LsRig *rig, LsMemory *memory, const char *line)
{
  const LsController *controller = ls_emulator_get_controller (rig->emulator);
  g_autoptr (LsRequest) request = ls_request_parse (line, controller, memory, NULL);
  g_autoptr (GError) error = NULL;

  g_ptr_array_set_size (rig->writes, 0);
  g_assert_true (ls_session_connect (rig->session, controller, 0, NULL, NULL));
  ls_send (rig->session, request, &error);
  g_assert_no_error (error);
}

static void
send_line (LsRig *rig, const char *line)
{
  send_for (rig, NULL, line);
}

static LsMemory *
compile_text (const char *json)
{
  g_autofree char *path = ls_test_write ("kit.panel", json);
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);

  return ls_compile (project);
}

static void
test_a_kit_is_found_while_it_animates (void)
{
  g_autoptr (LsMemory) memory = compile_text (
      "{\"format\": 1, \"controller\": \"is-eng-kit-6\", \"start\": \"Top\","
      " \"screens\": [{\"name\": \"Top\", \"pages\": [\"Tick\", \"Tick\"]}],"
      " \"pages\": [{\"name\": \"Tick\", \"frame_ms\": 40, \"after\": {\"screen\": \"Top\"}}]}");
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  gint64 start = ls_link_get_time (rig->wire);

  g_assert_true (ls_session_connect (rig->session, NULL, 0, NULL, NULL));
  g_assert_cmpstr (ls_session_get_status (rig->session)->controller->id, ==, "is-eng-kit-6");
  g_assert_cmpint (ls_link_get_time (rig->wire) - start, <, LS_SECONDS (12));
}

static void
test_the_verbs_follow_the_project (void)
{
  g_autoptr (LsMemory) memory =
      compile_text ("{\"format\": 1, \"controller\": \"is-eng-kit-5\", \"start\": \"Top\","
                    " \"settings\": {\"backlights\": \"first-bicolor\"},"
                    " \"screens\": [{\"name\": \"Top\", \"pages\": [\"Red\", \"Red\"]}],"
                    " \"pages\": [{\"name\": \"Red\", \"backlight\": \"#ff0000\"},"
                    " {\"name\": \"High\", \"address\": 2046}]}");
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);

  /* The copy with the codes of switch 2, and an address with no page for switch 1. */
  send_for (rig, memory, "show 2 Red");
  g_assert_cmpuint (ls_rig_count_writes (rig, "2D \"07FD0002\""), ==, 1);
  g_assert_cmphex (ls_emulator_get_address (rig->emulator, 0), ==, 1);
  send_for (rig, memory, "backlight 1 #ff0000");
  g_assert_cmpuint (ls_rig_count_writes (rig, "2C \"3333C3C3\""), ==, 1);

  /* Numbers go as they are. */
  send_for (rig, memory, "show 2 1");
  g_assert_cmpuint (ls_rig_count_writes (rig, "2D \"07FD0001\""), ==, 1);
  send_for (rig, memory, "backlight 1 C3");
  g_assert_cmpuint (ls_rig_count_writes (rig, "2C \"C3C3C3C3\""), ==, 1);
}

static void
test_the_verbs (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-eng-kit-5", 2, 3, 1);
  g_autoptr (LsRig) lcd = ls_rig_new_running (memory);
  g_autoptr (LsRig) oled = ls_rig_new ("is-eng-kit-7-ds");

  send_line (lcd, "show 2 3");
  g_assert_cmpuint (ls_rig_count_writes (lcd, "2D \"07FE0003\""), ==, 1);
  g_assert_cmphex (ls_emulator_get_address (lcd->emulator, 0), ==, 1);
  g_assert_cmphex (ls_emulator_get_address (lcd->emulator, 1), ==, 3);
  send_line (lcd, "backlight 1 #ff0000");
  g_assert_cmpuint (ls_rig_count_writes (lcd, "2C \"C3C3C3C3\""), ==, 1);
  send_line (lcd, "backlight 1 3303");
  g_assert_cmpuint (ls_rig_count_writes (lcd, "2C \"33033303\""), ==, 1);
  send_line (lcd, "brightness 7");
  g_assert_cmpuint (ls_rig_count_writes (lcd, "27 4F \"07\""), ==, 1);
  send_line (lcd, "erase");
  g_autoptr (LsMemory) erased = ls_emulator_dump (lcd->emulator);
  g_assert_cmpuint (ls_memory_count_addresses (erased), ==, 0);

  /* The manual's example, and nothing left of the white that was there. */
  send_line (oled, "text 1 ABC");
  g_assert_cmpuint (ls_rig_count_writes (oled, "27 51 \"060000\" 34 31 34 32 34 33 \"202020\""), ==,
                    1);
  send_line (oled, "text 1 |");
  g_assert_true (ls_image_is_blank (ls_emulator_get_face (oled->emulator, 0).image));
  send_line (oled, "brightness 15");
  g_assert_cmpuint (ls_rig_count_writes (oled, "27 4E \"0F\""), ==, 1);

  /* The whole of a slow answer is waited for. */
  guint before = oled->n_bytes;
  send_line (oled, "29 54 \"0001\"");
  g_assert_cmpuint (oled->n_bytes - before, >, 2 * 3744);
}

LS_TESTS
{
  g_test_add_func ("/engkits/a-download-sends-the-manuals-commands",
                   test_a_download_sends_the_manuals_commands);
  g_test_add_func ("/engkits/a-reply-leaves-at-a-byte-a-tick",
                   test_a_reply_leaves_at_a_byte_a_tick);
  g_test_add_func ("/engkits/any-change-rewrites-everything", test_any_change_rewrites_everything);
  g_test_add_func ("/engkits/what-reads-back-wrong-is-erased-again",
                   test_what_reads_back_wrong_is_erased_again);
  g_test_add_func ("/engkits/a-lost-digit-is-mended-without-verifying",
                   test_a_lost_digit_is_mended_without_verifying);
  g_test_add_func ("/engkits/a-kit-6-is-read-by-either-type", test_a_kit_6_is_read_by_either_type);
  g_test_add_func ("/engkits/only-the-size-that-shows-is-read-back",
                   test_only_the_size_that_shows_is_read_back);
  g_test_add_func ("/engkits/the-mark-is-no-page-and-no-difference",
                   test_the_mark_is_no_page_and_no_difference);
  g_test_add_func ("/engkits/there-is-no-live-mode", test_there_is_no_live_mode);
  add_for_ids ("/engkits/the-kit-code-is-never-sent", ENG_KITS, test_the_kit_code_is_never_sent);
  g_test_add_func ("/engkits/the-verbs", test_the_verbs);
  g_test_add_func ("/engkits/the-verbs-follow-the-project", test_the_verbs_follow_the_project);
  g_test_add_func ("/engkits/a-raw-write-must-be-agreed-to", test_a_raw_write_must_be_agreed_to);
  g_test_add_func ("/engkits/a-kit-is-found-while-it-animates",
                   test_a_kit_is_found_while_it_animates);
}
