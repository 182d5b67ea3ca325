/* What running a panel must heed of one controller or another. */
#include "device/ls-compile.h"
#include "support/emulator-fixture.h"
#include "support/ls-rig.h"
#include "support/panels.h"
#include "transfer/run/run-fixture.h"

#define MENU "Main = Go Off; Sub = Back Other; Go > Sub; Back > Main; Off > 2:On; On > 2:Off"

static void
assert_writes (Stage *stage, const char *expected)
{
  GByteArray *all = g_byte_array_new ();

  for (guint i = 0; i < stage->writes->len; i++)
    g_byte_array_append (all, g_bytes_get_data (stage->writes->pdata[i], NULL),
                         g_bytes_get_size (stage->writes->pdata[i]));

  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (all);
  assert_bytes_at (G_STRLOC, bytes, expected);
  g_ptr_array_set_size (stage->writes, 0);
}

static void
test_only_changes_are_shown (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 16, MENU);

  ls_page_set_address (panel_page (project, "On"), 0x4e);

  g_autoptr (Stage) followed = stage_start (project);
  stage_play (followed, "tap:2 wait:300");
  assert_writes (followed, "");
  stage_assert_shows (followed, "Go,On");

  ls_project_set_hosted (project, TRUE);
  g_autoptr (Stage) hosted = stage_start (project);
  stage_play (hosted, "tap:2 wait:5000");
  assert_writes (hosted, "2E 30 3032 3445");
}

static void
test_kit_backlights (void)
{
  g_autoptr (LsProject) project = panel_new ("is-eng-kit-6", 2, MENU);

  ls_page_set_light (panel_page (project, "On"), LS_LIGHT_STEADY (0xff0000));
  ls_page_set_address (panel_page (project, "On"), 0x4e);
  ls_page_set_address (panel_page (project, "Back"), 0x50);
  ls_project_set_hosted (project, TRUE);

  g_autoptr (Stage) stage = stage_start (project);
  g_assert_true (ls_emulator_set_option (stage->emulator, "show-only", 1, NULL));
  stage_play (stage, "tap:2 wait:100");
  assert_writes (stage, "2D '0001' '004E' 2C 'FFFF' 'C3C3'");
  g_assert_cmphex (ls_emulator_get_face (stage->emulator, 1).backlight, ==, 0xff0000);

  stage_order (stage, "{'switches': {'1': 'Back'}}");
  stage_wait (stage, 100);
  assert_writes (stage, "2D '0050' '004E'");
}

/* The whole computer stands still, again and again, while commands are under way. */
static void
test_held_up (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU);
  g_autoptr (Stage) stage = stage_start (project);

  stage_order (stage, "{'screen': 'Sub'}");
  for (guint i = 0; i < 8; i++)
    {
      stage_wait (stage, 1);
      stage->frozen_time += LS_SECONDS (5);
    }
  stage_wait (stage, 300);
  stage_assert_events (stage, "shown Back,Other; ");
}

static void
test_each_action_is_shown (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c3201", 2, MENU);

  for (gboolean is_hosted = FALSE; is_hosted <= TRUE; is_hosted++)
    {
      ls_project_set_hosted (project, is_hosted);

      g_autoptr (Stage) stage = stage_start (project);
      stage_order (stage, "{'screen': 'Main'}");
      stage_order (stage, "{'screen': 'Sub'}");
      stage_order (stage, "{'screen': 'Main'}");
      stage_order (stage, "{'switches': {'2': 'On'}}");
      stage_wait (stage, 100);
      stage_assert_events (stage, "shown Back,Other; shown Go,Off; shown Go,On; ");

      for (guint i = 0; i < 100; i++)
        stage_order (stage, i % 2 ? "{'screen': 'Sub'}" : "{'screen': 'Main'}");
      stage_wait (stage, 100);
      stage_assert_events (stage, "shown Back,Other; ");
    }
}

/* At 9600 baud, 16 frames take 38 ms. */
static void
test_frames_are_dropped (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c1603", 16, "Main = A A A A A A A A A A A A A A A A");
  g_autoptr (GPtrArray) frames = ls_image_array_new ();

  for (int i = 0; i < 7; i++)
    {
      g_ptr_array_add (frames, ls_image_new (LS_PIXELS_MONO, 36, 24));
      ls_image_set_pixel (frames->pdata[i], i, 0, LS_COLOR_BLACK);
    }
  ls_project_set_hosted (project, TRUE);
  panel_edit (project, "A 10> Done; Done = B B B B B B B B B B B B B B B B; Wait = C; C > Main");
  ls_page_set_drawing (panel_page (project, "A"), frames);
  ls_project_set_start (project, ls_list_find (ls_project_get_screens (project), "Wait"));

  g_autoptr (Stage) stage = stage_start (project);
  stage_play (stage, "tap:1 wait:500");
  g_assert_cmpuint (stage->writes->len, <=, 3);
  g_assert_cmpint (stage->event_times[LS_EVENT_SHOWN] - stage->event_times[LS_EVENT_PRESS], <,
                   LS_MS (70 + 2 * 40));
  stage_assert_shows (stage, "B,B");
}

static void
set_report (LsProject *project, const char *page, LsReportKind kind, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  ls_page_set_report (panel_page (project, page), kind, bytes);
}

/* The strings hold the bytes 61, 79 and 6E. */
static void
test_c1603_settings (void)
{
  static const char *const flipped[] = { "report_press",
                                         "report_release",
                                         "report_press_address",
                                         "report_release_address",
                                         "send_ack",
                                         "send_done",
                                         "resume",
                                         "watchdog",
                                         "press_light" };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (flipped); i++)
    {
      g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU);
      const char *key = flipped[i / 2];

      ls_project_set_hosted (project, i % 2);
      ls_set_setting (project, key, !ls_project_get_setting (project, key));
      ls_set_setting (project, "watchdog_ms", 100);
      set_report (project, "Off", LS_REPORT_PRESS, "any");
      set_report (project, "On", LS_REPORT_RELEASE, "play on");

      g_autoptr (Stage) stage = stage_new (project, NULL);
      g_autoptr (LsEmulator) untouched = ls_emulator_copy (stage->emulator);
      g_assert_true (stage_try_start (stage));
      stage_play (stage, "down:2 wait:100 up:2 down:1 wait:300 up:1 wait:3000");
      stage_assert_events (stage, "press 2 Off; shown Go,On; release 2 Off; "
                                  "press 1 Go; shown Back,Other; release 1 Go; ");
      assert_lit (stage->emulator, 0, LS_COLOR_WHITE);

      /* Afterwards, it reports as the project has it. */
      stage_order (stage, "{'screen': 'Main'}");
      stage_wait (stage, 100);
      stage_stop (stage);
      run_steps (stage->emulator, "tap:2");
      run_steps (untouched, "tap:2");
      g_autoptr (GBytes) sent = ls_emulator_take_sent (stage->emulator);
      g_autoptr (GBytes) expected = ls_emulator_take_sent (untouched);
      g_assert_true (g_bytes_equal (sent, expected));
    }
}

static void
test_c1603_acting (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, MENU);

  ls_set_setting (project, "act_on_release", TRUE);
  g_autoptr (Stage) late = stage_start (project);
  stage_play (late, "down:2 wait:3000 up:2 wait:3000");
  stage_assert_events (late, "press 2 Off; release 2 Off; shown Go,On; ");

  ls_set_setting (project, "run_actions", FALSE);
  g_autoptr (Stage) idle = stage_start (project);
  stage_play (idle, "tap:2 wait:3000");
  stage_assert_events (idle, "press 2 Off; release 2 Off; ");
  stage_assert_shows (idle, "Go,Off");
}

static void
assert_refused (LsProject *project, const char *words)
{
  g_autoptr (Stage) stage = stage_new (project, NULL);

  g_assert_false (stage_try_start (stage));
  g_assert_error (stage->error, LS_ERROR, LS_ERROR_INPUT);
  ls_assert_contains (stage->error->message, words);
  g_assert_cmpuint (stage->writes->len, ==, 0);
}

static void
test_refused_settings (void)
{
  g_autoptr (LsProject) shared = panel_new ("is-c1603", 2, MENU);
  g_autoptr (LsProject) chatty = panel_new ("is-c1603", 2, MENU);
  g_autoptr (LsProject) silent = panel_new ("is-dev-kit-7", 2, MENU);

  ls_set_setting (shared, "multi_drop", TRUE);
  assert_refused (shared, "Share the line with other controllers");
  set_report (chatty, "On", LS_REPORT_RELEASE, "A\x82");
  assert_refused (chatty, "page “On” holds the byte 82");
  ls_set_setting (silent, "report_release", FALSE);
  assert_refused (silent, "Switch number on release");
}

/* On its start screen, and back before the next ping, it shows only by the sign. */
static void
test_c32_silent_reboot (void)
{
  for (guint i = 0; i < 4; i++)
    {
      g_autoptr (LsProject) project =
          panel_new (i % 2 ? "is-c3201" : "is-c32g1", i < 2 ? 2 : 32, MENU);

      give_value (project, panel_page (project, "Off"));
      ls_set_setting (project, "brightness", 4);

      g_autoptr (Stage) stage = stage_start (project);
      set_option (stage->emulator, "reboot-ms", 1);
      stage_order (stage, "{'set': {'v': 7}}");
      stage_wait (stage, 2500);
      send_bytes (stage->emulator, "24");
      stage_wait (stage, 1500);
      stage_assert_events (stage, "lost; ready; ");
      ls_assert_contains (stage->lost_for, "has restarted");
      g_assert_true (stage_shows_value (stage, 1, "7"));
      g_assert_cmpfloat (ls_emulator_get_face (stage->emulator, 0).brightness, ==, 0.5);
    }
}

static void
test_kit2_timer_that_is_not_armed (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-2", 2, MENU "; Back 738> Main");
  g_autoptr (Stage) stage = stage_start (project);

  set_option (stage->emulator, "show-keeps-timer", TRUE);
  stage_order (stage, "{'screen': 'Sub'}");
  stage_wait (stage, 700);
  stage_assert_events (stage, "shown Back,Other; ");
  stage_wait (stage, 200);
  stage_assert_events (stage, "shown Go,Off; ");
  stage_assert_shows (stage, "Go,Off");

  /* The timer of a page that the host has replaced is no reboot. */
  stage_play (stage, "tap:1 wait:100");
  stage_order (stage, "{'screen': 'Main'}");
  g_string_truncate (stage->events, 0);
  stage_wait (stage, 5000);
  stage_assert_events (stage, "shown Go,Off; ");
}

/* Showing switch 1 ends the splash's timer, by which the reboot would be noticed. */
static void
test_kit2_splash_that_is_cut_short (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-2", 2, MENU);
  g_autoptr (Stage) stage = stage_start (project);

  ls_emulator_power_cycle (stage->emulator);
  stage_order (stage, "{'switches': {'1': 'Back'}}");
  stage_wait (stage, 3000);
  stage_assert_shows (stage, "Back,Off");
}

static void
test_kit7_without_text_commands (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-7", 2, MENU);

  give_value (project, panel_page (project, "Off"));

  g_autoptr (Stage) stage = stage_start (project);
  set_option (stage->emulator, "firmware", 24);
  stage_order (stage, "{'set': {'v': 7}}");
  stage_play (stage, "wait:1000 down:1 wait:100");
  stage_assert_events (stage, "error; press 1 Go; shown Back,Other; ");

  g_autoptr (GError) error = stage_try_order (stage, "{'set': {'v': 8}}");
  g_assert_error (error, LS_RUNNER_ERROR, LS_RUNNER_ERROR_UNSUPPORTED);
}

/* A legend takes 45 ms, and a report 0.8 ms. */
static void
test_values_give_way (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c32g1", 9, "Main = Go V V V V V V V V; Go > 1:Back");

  give_value (project, panel_page (project, "V"));
  ls_project_set_hosted (project, TRUE);

  g_autoptr (Stage) stage = stage_start (project);
  for (guint i = 0; i < 50; i++)
    {
      g_autofree char *line = g_strdup_printf ("{'set': {'v': %u}}", 10 + i);

      stage_order (stage, line);
      stage_wait (stage, 10);
    }
  for (guint sw = 1; sw < 9; sw++)
    g_assert_false (stage_shows_value (stage, sw, "1"));

  gint64 pressed_at = stage_get_time (stage);
  stage_play (stage, "down:1 wait:500");
  g_assert_cmpint (stage->event_times[LS_EVENT_PRESS] - pressed_at, <, LS_MS (1));
  g_assert_cmpint (stage->event_times[LS_EVENT_SHOWN] - pressed_at, <, LS_MS (50));
  for (guint sw = 1; sw < 9; sw++)
    g_assert_true (stage_shows_value (stage, sw, "59"));
}

static void
test_refused_order_changes_nothing (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c32g1", 2, MENU);

  give_value (project, panel_page (project, "Off"));

  g_autoptr (Stage) stage = stage_start (project);
  g_autoptr (GError) error =
      stage_try_order (stage, "{'switches': {'1': 'Back'}, 'set': {'v': 2, 'wrong': 3}}");
  ls_assert_contains (error->message, "“wrong”");
  stage_wait (stage, 400);
  assert_writes (stage, "");
}

static void
test_board_that_comes_back_changed (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-2", 2, MENU);
  g_autoptr (Stage) stage = stage_start (project);
  g_autofree char *restore = g_strdup_printf ("22 04 \"%02X\"", ls_plan_checksum (stage->memory));

  stage->cable = CABLE_UNPLUGGED;
  stage_wait (stage, 500);
  send_bytes (stage->emulator, "22 04 30 30");
  stage->cable = CABLE_IN;
  stage_wait (stage, 20000);
  stage_assert_events (stage, "lost; error; ");

  stage->cable = CABLE_CUT;
  stage_wait (stage, 500);
  send_bytes (stage->emulator, restore);
  stage_wait (stage, 500);
  stage->cable = CABLE_IN;
  stage_wait (stage, 5000);
  stage_assert_events (stage, "ready; ");
}

/* Legends cannot be read from it, but it bears the mark of the download that its record is of. */
static void
test_edited_since_download (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c3201", 2, MENU);
  const LsDownloadOptions changes = { LS_SCOPE_CHANGED };
  LsDownloadResult result;

  ls_page_set_light (panel_page (project, "Go"), LS_LIGHT_STEADY (0x00ff00));

  g_autoptr (Stage) same = stage_new (project, NULL);
  g_assert_true (ls_download (same->session, same->memory, NULL, NULL, NULL));
  g_assert_true (stage_try_start (same));
  stage_play (same, "tap:1 wait:100");
  stage_stop (same);
  g_cancellable_reset (same->cancellable);
  g_assert_true (ls_download (same->session, same->memory, &changes, &result, NULL));
  g_assert_true (result.only_changes);

  ls_change_legend (project, 3);
  g_autoptr (Stage) edited = stage_new (project, NULL);
  g_assert_true (ls_download (edited->session, same->memory, NULL, NULL, NULL));
  g_assert_false (stage_try_start (edited));
  g_assert_error (edited->error, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH);
}

static void
test_busy_after_the_acknowledgement (void)
{
  g_autoptr (LsProject) project = panel_new ("is-cuxx01", 2, MENU);
  g_autoptr (Stage) stage = stage_new (project, NULL);

  /* Both switches are in one bank, so the second picture finds it busy. */
  set_option (stage->emulator, "show-busy", 2);
  g_assert_true (stage_try_start (stage));
  g_assert_cmphex (ls_emulator_get_address (stage->emulator, 1), !=, LS_ADDRESS_NONE);
}

LS_TESTS
{
  g_test_add_func ("/running/busy-after-the-acknowledgement", test_busy_after_the_acknowledgement);
  g_test_add_func ("/running/only-changes-are-shown", test_only_changes_are_shown);
  g_test_add_func ("/running/kit-backlights", test_kit_backlights);
  g_test_add_func ("/running/held-up", test_held_up);
  g_test_add_func ("/running/each-action-is-shown", test_each_action_is_shown);
  g_test_add_func ("/running/frames-are-dropped", test_frames_are_dropped);
  g_test_add_func ("/running/c1603-settings", test_c1603_settings);
  g_test_add_func ("/running/c1603-acting", test_c1603_acting);
  g_test_add_func ("/running/refused-settings", test_refused_settings);
  g_test_add_func ("/running/c32-silent-reboot", test_c32_silent_reboot);
  g_test_add_func ("/running/kit2-timer-that-is-not-armed", test_kit2_timer_that_is_not_armed);
  g_test_add_func ("/running/kit2-splash-that-is-cut-short", test_kit2_splash_that_is_cut_short);
  g_test_add_func ("/running/kit7-without-text-commands", test_kit7_without_text_commands);
  g_test_add_func ("/running/values-give-way", test_values_give_way);
  g_test_add_func ("/running/refused-order-changes-nothing", test_refused_order_changes_nothing);
  g_test_add_func ("/running/board-that-comes-back-changed", test_board_that_comes_back_changed);
  g_test_add_func ("/running/edited-since-download", test_edited_since_download);
}
