/* The emulator of the IS-Dev Kit-7 and 7D against its manual. */
#include "device/ls-decompile.h"
#include "support/emulator-fixture.h"

#define RED_IMAGE(address) repeat ("28 '" address "'", "'001F'", 64 * 48, "")

static void
reboot (LsEmulator *emulator)
{
  send_bytes (emulator, "24");
  wait_ms (emulator, 2600);
  g_bytes_unref (ls_emulator_take_sent (emulator));
}

/* The table of the manual's screen shot 2. */
static LsEmulator *
new_worked_example (void)
{
  LsEmulator *e = new_emulator ("is-dev-kit-7");

  for (guint address = 0x01; address <= 0x14; address++)
    {
      g_autofree char *command = g_strdup_printf ("2A '%04X' '0000000000000000'", address);

      send_bytes (e, command);
    }
  send_bytes (e, "2A '0001' '0002' '0000' '0000' '00' '00'");
  send_bytes (e, "2A '0002' '0000' '0000' '0005' 'FF' '01'");
  send_bytes (e, "2A '0003' '0000' '0000' '0006' 'FF' '02'");
  send_bytes (e, "2A '0010' '0003' '0011' '0000' '00' '00'");
  reboot (e);
  return e;
}

static void
assert_sequence (LsEmulator *emulator, guint frame_ms, const LsAddress *addresses)
{
  for (; addresses[1] != LS_ADDRESS_NONE; addresses++)
    {
      wait_ms (emulator, frame_ms - 1);
      assert_shows (emulator, 0, addresses[0]);
      wait_ms (emulator, 1);
      assert_shows (emulator, 0, addresses[1]);
    }
}

static void
play_worked_example (LsEmulator *e)
{
  run_steps (e, "wait:10000");
  assert_shows (e, 0, 0x0001);
  assert_shows (e, 1, 0x0010);

  run_steps (e, "tap:1");
  assert_sequence (e, 255, (const LsAddress[]){ 2, 3, 4, 5, 2, 3, 0 });
  assert_shows (e, 1, 0x0010);
  assert_sent (e, "81 B1 83 83 83 83 83");

  run_steps (e, "tap:2");
  assert_shows (e, 1, 0x0011);
  assert_sequence (e, 510, (const LsAddress[]){ 3, 4, 5, 6, 3, 0 });
}

static void
test_the_worked_example_plays (void)
{
  g_autoptr (LsEmulator) e = new_worked_example ();

  play_worked_example (e);
}

static void
test_the_worked_example_becomes_a_project (void)
{
  g_autoptr (LsEmulator) original = new_worked_example ();
  g_autoptr (LsMemory) dump = ls_emulator_dump (original);
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  g_autoptr (LsProject) project = ls_decompile (dump, NULL, findings);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) e = ls_emulator_new_running (memory);

  g_assert_cmpuint (findings->len + ls_memory_get_findings (memory)->len, ==, 0);
  for (LsAddress address = 0x01; address <= 0x14; address++)
    g_assert_true (g_bytes_equal (ls_memory_get (dump, LS_REGION_ATTRIBUTES, address),
                                  ls_memory_get (memory, LS_REGION_ATTRIBUTES, address)));

  /* Address 3 is the second frame of one loop and the first of another. */
  g_autoptr (LsEmulator) twin = ls_emulator_copy (e);
  run_steps (twin, "tap:1 wait:255");
  g_assert_cmpint (ls_emulator_get_origin (twin, 0).page, ==, 1);
  g_assert_cmpuint (ls_emulator_get_origin (twin, 0).frame, ==, 1);
  play_worked_example (e);

  /* Once the two disagree about it, they clash. */
  put_dot (ls_list_find (ls_project_get_pages (project), "Address 0003"), 0, 0, 0xff0000);
  g_autoptr (LsMemory) edited = ls_compile (project);
  g_assert_nonnull (find_finding (ls_memory_get_findings (edited), LS_FINDING_PIN_CLASH));
}

static void
test_the_simple_loop_ends (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");

  send_bytes (e, "2A '0041' '0001006A00577D14' 2A '0057' '0059005A00000000'");
  send_bytes (e, "2A '0059' '0000000000000000' 2A '005A' '0000000000000000'");
  send_bytes (e, "2A '006A' '0000000000000000' 2A '0000' '55' '00' '0041' '0059' '0000'");
  reboot (e);

  /* Address 0001 has no attribute, so only the right switch jumps. */
  g_autoptr (LsEmulator) pressed = ls_emulator_copy (e);
  run_steps (pressed, "wait:2500 tap:1");
  assert_sent (pressed, "83 FD 00 42 81 FE 00 6A B1");

  run_steps (e, "wait:55000");
  assert_shows (e, 0, 0x57);
  g_bytes_unref (ls_emulator_take_sent (e));
  run_steps (e, "wait:2500");
  assert_sent (e, "83 FD 00 59 FE 00 5A");
}

static void
test_presses_restart_and_hold_the_timers (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");

  /* A blank card plays 0001 to 0010 and 0010 to 0020. */
  run_steps (e, "wait:2559 tap:2 wait:2559");
  assert_shows (e, 0, 0x01);
  run_steps (e, "down:1 wait:60000 up:1 wait:2560");
  assert_sent (e, "82 B2 81 B1 83");
  run_steps (e, "wait:768");
  assert_sent (e, "84");
  assert_shows (e, 0, 0x02);
  assert_shows (e, 1, 0x11);

  assert_reply (e, "26 51 5A", "61 79");
  run_steps (e, "wait:60000 tap:1");
  assert_sent (e, "81 B1");
  assert_reply (e, "26 51 55 0A 0A 00 00", "61 79");
  run_steps (e, "wait:100");
  assert_sent (e, "83");
  g_assert_cmpint (ls_emulator_get_next_timer (e), ==, 2560000);
  assert_reply (e, "2E 33", "61 79");
  g_assert_cmpint (ls_emulator_get_next_timer (e), ==, LS_TIME_NEVER);
  assert_reply (e, "26 51 65", "61 79");
  g_assert_cmpint (ls_emulator_get_next_timer (e), ==, 2560000);
}

static void
test_identity (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");
  g_autoptr (LsEmulator) d = new_emulator ("is-dev-kit-7d");

  assert_reply (e, "26 52 58", "61 33 'CL04' 26 79");
  set_option (d, "firmware", 12);
  assert_reply (d, "26 52 58", "61 34 43 4C 30 34 12 79");
  set_option (d, "wrong-mode", 1);
  set_option (d, "firmware", 11);
  assert_reply (d, "26 52 58", "61 33 'CL04' 11 79");
  assert_reply (d, "26 15", "61 11");
  assert_reply (d, "27", "61 6E");
  set_option (e, "version-done", 1);
  assert_reply (e, "26 15", "61 26 79");
}

static void
test_set_up_and_splash (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");

  assert_reply (e, "2A30303030 3535 3830 30303031 30303146 30303030", "61 79");
  assert_reply (e, "2B '0000'", "61 00 00 55 80 00 01 00 1F 00 00 79");
  assert_reply (e, "2B '0007'", "61 00 00 00 00 00 00 00 00 00 00 79");
  assert_reply (e, "24", "61");
  run_steps (e, "wait:2000 tap:1 tap:1 tap:2 wait:2599");
  assert_reply (e, "01", "");
  wait_ms (e, 1);
  assert_sent (e, "11");
  assert_shows (e, 1, 0x1f);
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 15 / 16.0);
}

static void
test_flags (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");

  assert_reply (e, "2E 37", "61 6E");
  assert_reply (e, "29 '00'", "61");
  wait_ms (e, 64);
  assert_sent (e, "6C 6E");

  assert_reply (e, "2A '0000' '55FF000100020000' 26 51 65", "61 79 61 79");
  reboot (e);
  run_steps (e, "tap:1 wait:9000");
  assert_reply (e, "26 51 5A 2E 37 01", "61");
  set_option (e, "quiet-ping", 1);
  assert_reply (e, "01", "");
}

static void
test_showing_addresses (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");

  assert_reply (e, RED_IMAGE ("004E"), "61 79");
  assert_reply (e, "29 '004E'", repeat ("61", " 00 1F", 64 * 48, " 79"));
  assert_reply (e, "2E 31 30303445 2E 32 30313034", "61 79 61 79");
  g_assert_cmphex (get_pixel (e, 0, 63, 47), ==, 0xff0000);
  assert_shows (e, 1, 0x0104);

  send_bytes (e, "2E 31 '00A1' 2E 33 2E 33 2E 32 '0F09' 2E 34 2E 34");
  assert_shows (e, 0, 0x00a3);
  assert_shows (e, 1, 0x0f0b);
  send_bytes (e, "2E 31 '1004' 2E 35 2E 35 2E 32 '2345' 2E 36 2E 36");
  assert_shows (e, 0, 0x1002);
  assert_shows (e, 1, 0x2343);
}

static void
test_drawing (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");

  assert_reply (e, "27 47 'F800' 27 5A '02' '2F'", "61 79 61 79");
  g_assert_cmphex (get_pixel (e, 1, 0, 47), ==, 0x0000ff);
  g_assert_cmpuint (count_ink (e, 1, (LsRect){ 0, 0, 64, 48 }), ==, 64);

  assert_reply (e, "27 49 '07E0' '001F' 27 51 '02' '05' '10' ' H'", "61 79 61 79");
  g_assert_cmphex (get_pixel (e, 0, 0, 5), ==, 0x00ff00);
  g_assert_cmphex (get_pixel (e, 0, 8, 9), ==, 0xff0000);
  g_assert_cmpuint (count_ink (e, 0, (LsRect){ 0, 0, 64, 48 }), ==, 2 * 8 * 10);
  assert_reply (e, "27 52 '01' '00' '00' 80", "61 6E");

  assert_reply (e, "27 4E '07' '0F' 26 51 71", "61 79 61 79");
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 0.25);
  assert_reply (e, "26 51 69 26 51 74 26 51 66", "61 79 61 79 61 79");
  g_assert_cmphex (get_pixel (e, 0, 0, 5), ==, 0x000000);
  assert_reply (e, "26 51 75", "61 79");
  g_assert_cmphex (get_pixel (e, 0, 0, 5), ==, 0x00ff00);
  assert_reply (e, "2F 53 '02' '0102' 2F 47 '01' 'AF' 2F 49 '81'", "61 79 61 79 61 6E");
}

static void
test_a_slow_card_pauses_the_host (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");

  set_option (e, "slow-card", 300);
  assert_reply (e, repeat ("28 '0001'", "'0'", 1024 + 767, ""), "61");
  assert_reply (e, "'0'", "13");
  wait_ms (e, 300);
  assert_sent (e, "11");
  assert_reply (e, repeat ("", "'0'", 12288 - 1024 - 768, ""), "79");

  /* Old firmware does not ask, and loses what overflows. */
  set_option (e, "firmware", 24);
  assert_reply (e, RED_IMAGE ("0002"), "61");
  wait_ms (e, 400);
  assert_sent (e, "6C 6E");
}

static void
test_card_faults_and_corruption (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-7");

  set_option (e, "card-faults", 2);
  assert_reply (e, RED_IMAGE ("0001"), "61 6F 79");
  assert_reply (e, "2B '0001'", "61 6F 79");
  assert_stored (e, LS_REGION_IMAGES, 1, NULL);

  set_option (e, "corrupt-images", 2);
  assert_reply (e, RED_IMAGE ("0001"), "61 79");
  assert_reply (e, RED_IMAGE ("0002"), "61 79");

  g_autoptr (LsMemory) dump = ls_emulator_dump (e);
  assert_chunk (dump, LS_REGION_IMAGES, 1, repeat ("", "00 1F ", 64 * 48, ""));
  g_assert_false (g_bytes_equal (ls_memory_get (dump, LS_REGION_IMAGES, 1),
                                 ls_memory_get (dump, LS_REGION_IMAGES, 2)));
}

static void
test_compiled_loops (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-dev-kit-7', 'start': 'S',"
      " 'settings': {'beep': false, 'report_addresses': true, 'data_version': 9},"
      " 'screens': [{'name': 'S', 'pages': ['Film', 'Time-out']}], 'pages': ["
      " {'name': 'Film', 'frame_ms': 100, 'press': {'switches': {'2': 'Still'}}},"
      " {'name': 'Time-out', 'frame_ms': 3000, 'after': {'switches': {'2': 'Still'}}},"
      " {'name': 'Either', 'frame_ms': 300, 'press': {'screen': 'S'}, 'after': {'screen': 'S'}},"
      " {'name': 'Still'}]}");

  set_frames (project, "Film", 3);
  put_dot (ls_list_find (ls_project_get_pages (project), "Still"), 1, 0, 0xfe0207);

  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) e = ls_emulator_new_running (memory);
  LsAddress targets[LS_MAX_SWITCHES];
  guint delay;

  assert_chunk (memory, LS_REGION_SETUP, 0, "55 01 0001 0004 00 09");
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 1, "0000 0007 0003 64 01");
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 3, "0000 0000 0000 00 00");
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 4, "0000 0000 0005 FA 06");
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 5, "0000 0007 0000 00 00");
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 6, "0001 0004 0006 96 02");

  g_assert_false (ls_emulator_probe (e, 0, 1, LS_TRIGGER_TIMER, targets, NULL));
  g_assert_true (ls_emulator_probe (e, 1, 4, LS_TRIGGER_TIMER, targets, &delay));
  g_assert_true (targets[1] == 7 && delay == 3000);
  wait_ms (e, 3000);
  assert_shows (e, 1, 7);
  g_assert_cmphex (get_pixel (e, 1, 1, 0) >> 16, ==, 0xff);
}

LS_TESTS
{
  g_test_add_func ("/kit7/the-worked-example-plays", test_the_worked_example_plays);
  g_test_add_func ("/kit7/the-worked-example-becomes-a-project",
                   test_the_worked_example_becomes_a_project);
  g_test_add_func ("/kit7/the-simple-loop-ends", test_the_simple_loop_ends);
  g_test_add_func ("/kit7/presses-restart-and-hold-the-timers",
                   test_presses_restart_and_hold_the_timers);
  g_test_add_func ("/kit7/identity", test_identity);
  g_test_add_func ("/kit7/set-up-and-splash", test_set_up_and_splash);
  g_test_add_func ("/kit7/flags", test_flags);
  g_test_add_func ("/kit7/showing-addresses", test_showing_addresses);
  g_test_add_func ("/kit7/drawing", test_drawing);
  g_test_add_func ("/kit7/a-slow-card-pauses-the-host", test_a_slow_card_pauses_the_host);
  g_test_add_func ("/kit7/card-faults-and-corruption", test_card_faults_and_corruption);
  g_test_add_func ("/kit7/compiled-loops", test_compiled_loops);
}
