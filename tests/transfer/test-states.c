/* A download must work whatever state the controller is found in. */
#include "protocol/ls-driver.h"
#include "support/download-fixture.h"
#include "support/ls-random-project.h"

static void
test_random_projects_replace_each_other (gconstpointer id)
{
  const LsController *controller = ls_controllers_find (id, NULL);
  gboolean is_colour = ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR;
  gboolean is_kit = g_str_has_prefix (id, "is-eng-kit");
  g_autoptr (LsRig) rig = ls_rig_new (id);

  for (guint seed = 1; seed <= (is_colour ? 3 : 12) / (is_kit ? 3 : 1); seed++)
    {
      g_autoptr (LsProject) project = ls_random_project (controller, seed, is_colour ? 3 : 8);
      g_autoptr (LsMemory) memory = ls_compile (project);
      LsDownloadResult result = ls_rig_download (rig, memory, seed % 3 == 0 ? EVERYTHING : CHANGED);

      g_assert_cmpint (result.verified, ==, (controller->can & LS_CAN_READ_BACK) != 0);
      g_assert_cmpuint (result.n_troubles, ==, 0);
      g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==,
                        ls_driver_get_wire_baud (controller->driver, controller->bauds[0]));
    }
}

/* Each bit of @modes turns one of the flags away from its factory value. */
static LsMemory *
compile_with_modes (const char *id, guint n_switches, guint modes, guint32 seed)
{
  static const char *const c1603[] = { "send_ack",   "send_done", "polling",
                                       "multi_drop", "resume",    NULL };
  static const char *const kit7[] = { "send_ack", "send_done", "send_errors", NULL };
  const char *const *keys = g_str_equal (id, "is-c1603") ? c1603 : kit7;
  g_autoptr (LsProject) project = ls_noise_project (id, n_switches, 2, seed);

  for (guint i = 0; keys[i] != NULL; i++)
    if ((modes >> i & 1) != 0)
      ls_set_setting (
          project, keys[i],
          !ls_controller_find_setting (ls_project_get_controller (project), keys[i])->fallback);
  if (keys == c1603)
    ls_set_setting (project, "unit_id", 7 * seed % 254);
  return ls_compile (project);
}

static void
test_c1603_in_every_mode_and_at_every_rate (void)
{
  static const guint bauds[] = { 9600, 19200, 57600 };

  for (guint modes = 0; modes < 32; modes++)
    {
      g_autoptr (LsMemory) before =
          compile_with_modes ("is-c1603", 1 + modes % 16, modes, modes + 1);
      g_autoptr (LsMemory) after = compile_with_modes ("is-c1603", 5, 31 - modes, modes + 100);
      g_autoptr (LsRig) rig = ls_rig_new_running (before);

      g_test_message ("modes %02X", modes);
      ls_rig_set_option (rig, "baud", bauds[modes % 3]);
      ls_rig_set_option (rig, "reboot-ack", modes % 5 != 0);
      ls_rig_set_option (rig, "old-name", modes % 7 == 0);
      ls_rig_poke (rig, "13", 0);

      g_assert_true (ls_rig_download (rig, after, EVERYTHING).verified);
      g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==, bauds[modes % 3]);
      g_assert_true (ls_rig_download (rig, after, CHANGED).only_changes);
    }
}

static void
test_c1603_however_long_it_reboots (void)
{
  static const int times[] = { 1, 55, 400, 2000, 5000, 59000 };
  g_autoptr (LsMemory) memory = compile_noise ("is-c1603", 4, 8, 1);

  for (guint i = 0; i < 2 * G_N_ELEMENTS (times); i++)
    {
      g_autoptr (LsRig) rig = ls_rig_new ("is-c1603");

      ls_rig_set_option (rig, "reboot-ms", times[i / 2]);
      ls_rig_set_option (rig, "reboot-ack", i % 2);
      g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 0);
      g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==, 9600);
    }
}

static void
test_c1603_ends_at_the_rate_that_the_project_sets (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 8, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c1603");

  ls_set_setting (project, "baud", 0x32);
  g_autoptr (LsMemory) memory = ls_compile (project);
  ls_rig_download (rig, memory, EVERYTHING);
  g_assert_cmpuint (ls_rig_count_writes (rig, "26 53 33 49"), ==, 1);
  g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==, 19200);

  ls_rig_download (rig, memory, (LsDownloadOptions){ .baud = 19200 });
  g_assert_cmpuint (ls_rig_count_writes (rig, "26 53 33 49"), ==, 0);
}

/* Stands in for a second unit on the line, by answering the call to its id. */
static void
answer_as_second_unit (LsRig *rig)
{
  GBytes *last = rig->writes->pdata[rig->writes->len - 1];

  if (rig->last_direction == LS_TO_CONTROLLER && g_bytes_get_size (last) > 1000)
    ls_emulator_receive (rig->emulator, (const guint8 *) "\xff\x07\x01\xfe", 4);
}

static void
test_c1603_among_other_units_is_not_guessed_at (void)
{
  const guint multi_drop = 1 << 3;
  g_autoptr (LsMemory) before = compile_with_modes ("is-c1603", 2, multi_drop, 1);
  g_autoptr (LsMemory) stranger = compile_with_modes ("is-c1603", 2, multi_drop, 2);
  g_autoptr (LsRig) rig = ls_rig_new_running (before);
  g_autoptr (GError) error = NULL;

  rig->meddle = answer_as_second_unit;
  g_assert_false (ls_download (rig->session, stranger, NULL, NULL, &error));
  ls_assert_contains (error->message, "Several controllers share");
  ls_assert_holds (rig->emulator, before);
  ls_rig_download (rig, before, EVERYTHING);
}

static void
test_kit7_with_its_answers_turned_off (void)
{
  for (guint modes = 1; modes < 8; modes += 1 + (modes == 3) * 3)
    {
      g_autoptr (LsMemory) before = compile_with_modes ("is-dev-kit-7", 2, modes, 1);
      g_autoptr (LsMemory) after = compile_with_modes ("is-dev-kit-7", 2, 7 - modes, 2);
      g_autoptr (LsRig) rig = ls_rig_new_running (before);

      ls_rig_set_option (rig, "quiet-ping", TRUE);
      g_assert_true (ls_rig_download (rig, after, EVERYTHING).verified);
      g_assert_true (ls_rig_download (rig, after, CHANGED).only_changes);
    }
}

static void
test_stuck_in_a_command (void)
{
  static const char *const cases[][2] = {
    { "is-c1603", "26" },
    { "is-c1603", "26 53" },
    { "is-c1603", "26 42" },
    { "is-c1603", "28 \"0100FF\"" },
    { "is-c1603", "21 \"BE41\" 00" },
    { "is-c1603", "24" },
    { "is-c3201", "28 51 \"0001\"" },
    { "is-c3201", "27 41 20 00" },
    { "is-c3201", "21 55 AA 52 52 DD" },
    { "is-c3201", "24" },
    { "is-cuxx01", "28 56 \"0001\"" },
    { "is-cuxx01", "21 55 AA 52 52" },
    { "is-cuxx01", "24" },
    { "is-dev-kit-2", "2A \"03\"" },
    { "is-dev-kit-7", "28 \"000100\"" },
    { "is-dev-kit-7", "24" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsMemory) memory = compile_noise (cases[i][0], 2, 2, i);
      g_autoptr (LsRig) rig = ls_rig_new (cases[i][0]);

      g_test_message ("%s after %s", cases[i][0], cases[i][1]);
      ls_rig_poke (rig, cases[i][1], 0);
      ls_rig_download (rig, memory, EVERYTHING);
    }
}

static void
test_c32_takes_its_time_to_erase (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c3201", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");

  ls_rig_set_option (rig, "erase-ms", 119000);
  ls_rig_set_option (rig, "version-done", TRUE);
  ls_rig_poke (rig, "21 55 AA 52 52 AA", 1000);
  g_assert_cmpint (ls_rig_download (rig, memory, EVERYTHING).duration, >, 230 * G_TIME_SPAN_SECOND);
}

static void
test_kit2_at_any_rate_and_with_either_block_length (void)
{
  const LsController *controller = ls_controllers_find ("is-dev-kit-2", NULL);
  g_autoptr (LsMemory) memory = compile_noise (controller->id, 2, 3, 1);

  for (guint i = 0; controller->bauds[i / 2] != 0; i++)
    {
      g_autoptr (LsRig) rig = ls_rig_new (controller->id);

      ls_rig_set_option (rig, "baud", controller->bauds[i / 2]);
      ls_rig_set_option (rig, "short-blocks", i % 2);
      g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 0);
    }
}

static void
press_now_and_then (LsRig *rig)
{
  if (g_rand_int_range (rig->data, 0, 25) == 0)
    ls_emulator_run_step (rig->emulator,
                          (LsStep){ LS_STEP_TAP, g_rand_int_range (rig->data, 0, 2) });
}

static void
press_while_the_host_talks (LsRig *rig)
{
  /* Presses hold a Dev Kit-7 on its brightness screen, so they pause for a reboot. */
  GBytes *last = rig->writes->len > 0 ? rig->writes->pdata[rig->writes->len - 1] : NULL;

  if (last == NULL || *(const guint8 *) g_bytes_get_data (last, NULL) != 0x24)
    press_now_and_then (rig);
}

static void
test_while_switches_are_pressed (gconstpointer id)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  rig->meddle = press_while_the_host_talks;
  rig->data = rand;
  /* A download of few and large pieces leaves fewer moments for a press. */
  for (guint seed = 0; seed < (ls_session_get_tally (rig->session)->n_reports > 4 ? 2 : 6); seed++)
    {
      g_autoptr (LsMemory) memory = compile_noise (id, 2, 3, seed);

      g_assert_cmpuint (ls_rig_download (rig, memory, CHANGED).n_troubles, ==, 0);
    }
  g_assert_cmpuint (ls_session_get_tally (rig->session)->n_reports, >, 4);
}

/* The first traffic after a write is its 61, while the rest of the command is still on its way. */
static void
press_after_each_61 (LsRig *rig)
{
  guint *n_pressed_for = rig->data;

  if (rig->last_direction == LS_FROM_CONTROLLER && *n_pressed_for != rig->writes->len
      && g_bytes_get_size (rig->writes->pdata[rig->writes->len - 1]) > 1)
    ls_emulator_run_step (rig->emulator, (LsStep){ LS_STEP_TAP, 1 });
  if (rig->last_direction == LS_FROM_CONTROLLER)
    *n_pressed_for = rig->writes->len;
}

static void
test_with_a_report_inside_every_reply (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);
  guint n_pressed_for = 0;

  rig->meddle = press_after_each_61;
  rig->data = &n_pressed_for;
  g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 0);
  g_assert_cmpuint (ls_session_get_tally (rig->session)->n_reports, >, 8);
}

static void
test_c1603_whose_report_strings_look_like_answers (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 3, 1);
  g_autoptr (GBytes) report = g_bytes_new_static ("\x61\x79\x6e\x11", 4);
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  ls_settings_set_report (ls_project_get_settings (project), 0, LS_REPORT_PRESS, report);
  ls_set_setting (project, "report_press_address", TRUE);
  g_autoptr (LsMemory) before = ls_compile (project);
  g_autoptr (LsMemory) after = compile_noise ("is-c1603", 2, 6, 2);

  for (guint i = 0; i < 10; i++)
    {
      g_autoptr (LsRig) rig = ls_rig_new_running (before);

      rig->meddle = press_now_and_then;
      rig->data = rand;
      ls_rig_download (rig, after, EVERYTHING);
    }
}

static void
test_while_timers_report (gconstpointer id)
{
  g_autoptr (LsProject) project = ls_noise_project (id, 2, 2, 1);
  LsPage *page = ls_list_get (ls_project_get_pages (project), 0);
  g_autoptr (GPtrArray) frames = ls_image_array_copy (ls_page_get_frames (page));

  g_ptr_array_add (frames, ls_display_new_image (ls_controller_get_main_display (
                               ls_project_get_controller (project))));
  ls_page_set_drawing (page, frames);
  ls_page_set_frame_ms (page, 37);
  ls_page_set_action (ls_list_get (ls_project_get_pages (project), 1), LS_TRIGGER_PRESS, NULL);
  if (g_str_equal (id, "is-dev-kit-7"))
    {
      /* Its commands are then reported as 00 60 and 00 61. */
      ls_set_setting (project, "report_addresses", TRUE);
      ls_set_setting (project, "send_ack", FALSE);
      ls_page_set_address (page, 0x60);
    }

  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  for (guint scope = LS_SCOPE_EVERYTHING; scope <= LS_SCOPE_CHANGED; scope++)
    {
      g_assert_cmpuint (ls_rig_download (rig, memory, (LsDownloadOptions){ scope }).n_troubles, ==,
                        0);
      g_assert_cmpint (ls_emulator_get_next_timer (rig->emulator), <=,
                       40 * G_TIME_SPAN_MILLISECOND);
    }
}

static void
test_another_model_is_refused_by_name (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 2, 1);

  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const LsController *other = ls_controllers_get (i);
      g_autoptr (LsRig) rig = ls_rig_new (other->id);
      g_autoptr (LsMemory) before = ls_emulator_dump (rig->emulator);
      g_autofree char *named = g_strdup_printf ("is an %s, not an", other->name);
      g_autoptr (GError) error = NULL;

      if (other == ls_memory_get_controller (memory))
        continue;
      g_assert_false (ls_download (rig->session, memory, NULL, NULL, &error));
      g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_OTHER_MODEL);
      ls_assert_contains (error->message, named);
      ls_assert_contains (error->message, "holds what it held before");
      ls_assert_holds (rig->emulator, before);
      g_assert_cmpuint (ls_rig_count_writes (rig, "21") + ls_rig_count_writes (rig, "28"), ==, 0);
      g_assert_cmpuint (ls_rig_count_writes (rig, "24") + ls_rig_count_writes (rig, "26 44"), ==,
                        0);

      g_autoptr (LsMemory) after = ls_emulator_dump (rig->emulator);
      g_assert_cmpstr (ls_find_difference (before, after, LS_ALL_REGIONS), ==, NULL);
      g_assert_true (ls_session_connect (rig->session, NULL, 0, NULL, NULL));
      g_assert_true (ls_session_get_status (rig->session)->controller == other);
    }
}

static void
test_kit7_says_which_way_to_set_the_mode_switch (void)
{
  static const char *const cases[][2] = { { "is-dev-kit-7d", "Switch to “Display”" },
                                          { "is-dev-kit-7", "Switch to “Switch”" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsMemory) memory = compile_noise (cases[i][0], 2, 2, 1);
      g_autoptr (LsRig) rig = ls_rig_new (cases[i][0]);
      g_autoptr (GError) error = NULL;

      ls_rig_set_option (rig, "wrong-mode", TRUE);
      g_assert_false (ls_download (rig->session, memory, NULL, NULL, &error));
      ls_assert_contains (error->message, cases[i][1]);
    }
}

static void
test_silence_names_its_cures (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-dev-kit-7");
  g_autoptr (GError) error = NULL;

  ls_rig_set_option (rig, "splash-ms", 60000);
  ls_rig_poke (rig, "24", 0);
  g_assert_false (ls_download (rig->session, memory, NULL, NULL, &error));
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_NO_ANSWER);
  ls_assert_contains (error->message, "cable");
  ls_assert_contains (error->message, "ModemManager or brltty");
  g_assert_cmpint (ls_link_get_time (rig->wire), <, 10 * G_TIME_SPAN_SECOND);
}

static void
test_a_project_with_errors_is_not_sent (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c1603", 2, 256, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c1603");
  g_autoptr (GError) error = NULL;

  g_assert_false (ls_download (rig->session, memory, NULL, NULL, &error));
  g_assert_true (error->domain == LS_ERROR);
  g_assert_cmpuint (rig->n_bytes, ==, 0);
}

static void
note_progress (const LsProgress *progress, gpointer all)
{
  g_array_append_vals (all, progress, 1);
}

static void
test_progress_and_estimate_are_honest (gconstpointer id)
{
  g_autoptr (LsMemory) memory =
      compile_noise (id, 2, g_str_equal (id, "is-dev-kit-7") ? 3 : 200, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (LsProgress));

  ls_session_set_observer (rig->session, (LsObserver){ NULL, note_progress, all });
  double duration = ls_rig_download (rig, memory, EVERYTHING).duration;
  const LsProgress *told = (LsProgress *) all->data;

  g_assert_cmpfloat_with_epsilon (ls_download_estimate (memory, NULL) / duration, 1, 0.2);
  g_assert_cmpint (told[0].stage, ==, LS_STAGE_FINDING);
  for (guint i = 1; i < all->len; i++)
    g_assert_cmpfloat (told[i].fraction, >=, told[i - 1].fraction);
  g_assert_cmpfloat (told[all->len - 1].fraction, >, 0.9);
  const LsProgress *half_way = &told[all->len / 2];
  g_assert_cmpfloat_with_epsilon (half_way->time_left / duration, 0.5, 0.15);
}

LS_TESTS
{
  add_for_ids ("/download/random-projects-replace-each-other", NULL,
               test_random_projects_replace_each_other);
  add_for_ids ("/download/progress-and-estimate-are-honest",
               EACH_FAMILY " is-eng-kit-5"
                           " is-cuxx01",
               test_progress_and_estimate_are_honest);
  g_test_add_func ("/download/a-project-with-errors-is-not-sent",
                   test_a_project_with_errors_is_not_sent);
  g_test_add_func ("/download/c1603-ends-at-the-rate-that-the-project-sets",
                   test_c1603_ends_at_the_rate_that_the_project_sets);
  g_test_add_func ("/state/c1603-in-every-mode-and-at-every-rate",
                   test_c1603_in_every_mode_and_at_every_rate);
  g_test_add_func ("/find/c1603-among-other-units-is-not-guessed-at",
                   test_c1603_among_other_units_is_not_guessed_at);
  g_test_add_func ("/state/c1603-however-long-it-reboots", test_c1603_however_long_it_reboots);
  g_test_add_func ("/state/c1603-whose-report-strings-look-like-answers",
                   test_c1603_whose_report_strings_look_like_answers);
  g_test_add_func ("/state/c32-takes-its-time-to-erase", test_c32_takes_its_time_to_erase);
  g_test_add_func ("/state/kit2-at-any-rate-and-with-either-block-length",
                   test_kit2_at_any_rate_and_with_either_block_length);
  g_test_add_func ("/state/kit7-with-its-answers-turned-off",
                   test_kit7_with_its_answers_turned_off);
  g_test_add_func ("/state/stuck-in-a-command", test_stuck_in_a_command);
  add_for_ids ("/state/while-switches-are-pressed",
               EACH_FAMILY " is-eng-kit-5"
                           " is-cuxx01",
               test_while_switches_are_pressed);
  add_for_ids ("/state/with-a-report-inside-every-reply",
               EACH_FAMILY " is-eng-kit-5"
                           " is-cuxx01",
               test_with_a_report_inside_every_reply);
  add_for_ids ("/state/while-timers-report", "is-dev-kit-2 is-dev-kit-7", test_while_timers_report);
  add_for_ids ("/find/another-model-is-refused-by-name", NULL,
               test_another_model_is_refused_by_name);
  add_for_ids ("/find/silence-names-its-cures",
               EACH_FAMILY " is-eng-kit-5"
                           " is-cuxx01",
               test_silence_names_its_cures);
  g_test_add_func ("/find/kit7-says-which-way-to-set-the-mode-switch",
                   test_kit7_says_which_way_to_set_the_mode_switch);
}
