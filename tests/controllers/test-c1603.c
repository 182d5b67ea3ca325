/* The IS-C1603's emulator against its manual. */
#include "support/emulator-fixture.h"

#define WHOLE ((LsRect){ 0, 0, 36, 24 })

/* Two switches: A leads to B, and back. */
#define TOGGLE(settings, a)                                                                        \
  "{'format': 1, 'controller': 'is-c1603', 'switches': 2, 'start': 'S', " settings                 \
  " 'screens': [{'name': 'S', 'pages': ['A', 'C']}], 'pages': ["                                   \
  " {'name': 'A', 'backlight': '#00ff00', " a " 'press': {'switches': {'1': 'B'}}},"               \
  " {'name': 'B', 'backlight': '#0000ff', 'press': {'switches': {'1': 'A'}}}, {'name': 'C'}]}"

static void
reboot (LsEmulator *emulator)
{
  send_bytes (emulator, "24");
  wait_ms (emulator, 100);
  g_bytes_unref (ls_emulator_take_sent (emulator));
}

static void
test_framing (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "01", "61");
  assert_reply (e, "23", "61");
  assert_reply (e, "00 30 41 FF", "");
  assert_reply (e, "25", "61 6E");
  assert_reply (e, "29 '00'", "61 6E");
  assert_reply (e, "29 '0a'", "61 6E");
  assert_reply (e, "2E 52 '11'", "61 6E");
  assert_reply (e, "21 'E9' '04' '05'", "61 6E");

  assert_reply (e, "2B '0'", "61");
  wait_ms (e, 49);
  assert_sent (e, "");
  wait_ms (e, 1);
  assert_sent (e, "6E");

  /* After an error, what is left of a raw payload is read as commands. */
  assert_reply (e, "21 'BE' '00' 01 00 00 00 00 00 00", "61 6E 61");
}

static void
test_reboot (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "24 01", "61");
  wait_ms (e, 100);
  assert_sent (e, "11");
  set_option (e, "reboot-ack", 0);
  assert_reply (e, "24", "");
  wait_ms (e, 100);
  assert_sent (e, "11");
}

static void
test_factory_contents_and_reset (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "2D 52", "61 '0102030405060708090A0B0C0D0E0F10' 79");
  assert_reply (e, "2B '01'", repeat ("61", "'01'", 16, "79"));
  assert_reply (e, "2F 52 '01'", "61 '77' 79");
  g_assert_cmpuint (count_ink (e, 0, WHOLE), >, 50);

  assert_reply (e, "27 '05' '01' 21 'E9' '0202' 26 4F 58", "61 79 61 79 61 79");
  g_assert_cmpuint (count_ink (e, 4, WHOLE), ==, 36 * 24);
  reboot (e);
  g_assert_cmpuint (count_ink (e, 4, WHOLE), ==, 0);
  assert_shows (e, 15, 0x10);
}

static void
test_legends_and_attributes (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, repeat ("28 '02' '8000000010'", "'00'", 115, "'2A00000000'"), "61 79");
  assert_reply (e, "29 '02'", repeat ("61 80 00 00 00 10", " 00", 115, " 2A 00 00 00 00 79"));
  assert_glass (e, 1, 0, 0, "#..................................#");

  /* A stored light waits for an assignment, or for 23. */
  assert_lit (e, 1, 0x000000);
  assert_reply (e, "23", "61");
  assert_lit (e, 1, 0x00ff00);
  g_assert_true (ls_emulator_get_face (e, 1).inverse);

  assert_reply (e, repeat ("2A '02' '000007'", "'00'", 13, ""), "61 79");
  assert_reply (e, "2B '02'", repeat ("61 '000007'", "'00'", 13, "79"));
  run_steps (e, "tap:2 tap:16");
  assert_sent (e, "82 B2 90 C0");
  assert_shows (e, 1, 0x02);
  assert_shows (e, 2, 0x07);
}

static void
test_live_addresses_and_lights (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "27 '20' '09' '44'", "61 79");
  assert_reply (e, repeat ("2D 30 '0020'", "'00'", 14, ""), "61 79");
  assert_reply (e, "2E 30 '10' '01' 2E 52 '10'", "61 79 61 '01' 79");
  assert_reply (e, "2D 52", "61 '0120030405060708090A0B0C0D0E0F01' 79");
  assert_lit (e, 1, 0x0000ff);

  assert_reply (e, repeat ("2C 30 '008011'", "'00'", 13, ""), "61 79");
  assert_reply (e, "2F 30 '10' '00' 2C 52", repeat ("61 79 61 '778011'", "'00'", 13, "79"));
  assert_lit (e, 1, 0x000000);
}

static void
test_switch_count_takes_a_reboot (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "21 45 39 '0202' 2D 52", "61 79 61 '0102030405060708090A0B0C0D0E0F10' 79");
  reboot (e);
  assert_reply (e, "2D 52", "61 '0102' 79");
  assert_reply (e, "21 43 43 '0908' 2A '09' '0304' 2B '09'", "61 79 61 79 61 '0304' 79");
  reboot (e);
  assert_reply (e, "2D 52", "61 '0908' 79");
  run_steps (e, "tap:3");
  assert_sent (e, "");
}

static void
test_pixel_commands (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "27 '01' 30 31 27 '01' 30 32 '24' '17'", "61 79 61 79");
  assert_glass (e, 0, 34, 22, "## #.");
  assert_reply (e, "27 '01' 30 30 27 '01' 30 33 '01' '00' 27 '01' '03' '24' '00'",
                "61 79 61 79 61 79");
  assert_reply (e, "27 '01' 30 37 '400001'", "61 79");
  assert_glass (e, 0, 0, 0, ".#. #.. ...");
  assert_glass (e, 0, 0, 23, "#.");
  g_assert_cmpuint (count_ink (e, 0, WHOLE), ==, 3);
  assert_reply (e, "27 '01' '03' '00'", "61 6E");
  assert_reply (e, "27 '01' '05'", "61 6E");
}

static void
test_font_examples (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "21 4245 3031 20 50 88 88 F8 88 88", "61 79");
  assert_reply (e, "27 '02' 30 46 20 01 20 20 20 20", "61 79");
  assert_glass (e, 1, 6, 8, "...... ..#... .#.#.. #...#. #...#. #####. #...#. #...#.");

  assert_reply (e, "21 4244 3032 70 D8 CC C6 C6 FE E6 C6 C6 C6", "61 79");
  assert_reply (e, "27 '03' 30 41 02 20 20 20", "61 79");
  assert_glass (e, 2, 0, 0, "......... .###..... ##.##.... ##..##...");
  assert_reply (e, "27 '03' 30 44 20 02 20 20", "61 79");
  assert_glass (e, 2, 9, 12, "######### #...##### ..#..####");
}

static void
test_text_commands_keep_to_their_rows (void)
{
  static const struct
  {
    const char *command;
    int top, height;
    gboolean inverse;
  } cases[] = {
    { "'08' 'HHHHHHHHHHHHHHHHHH'", 0, 24 },
    { "'0E' 'HHHHHH'", 0, 8 },
    { "'0F' 'HHHHHH'", 8, 8 },
    { "'10' 'HHHHHH'", 16, 8 },
    { "'04' 'HHHHHHHH'", 0, 24 },
    { "'06' 'HHHHHHHH'", 0, 24, TRUE },
    { "'0A' 'HHHH'", 0, 12 },
    { "'0B' 'HHHH'", 12, 12 },
    { "'0C' 'HHHH'", 0, 12, TRUE },
    { "'0D' 'HHHH'", 12, 12, TRUE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

      assert_reply (e, repeat ("27 '02'", cases[i].command, 1, ""), "61 79");
      g_assert_cmpuint (count_ink (e, 1, WHOLE), >, 40);
      g_assert_cmpuint (count_ink (e, 1, (LsRect){ 0, cases[i].top, 36, cases[i].height }), ==,
                        count_ink (e, 1, WHOLE));
      g_assert_cmpuint (count_ink (e, 1, (LsRect){ 0, cases[i].top, 36, 1 }), ==,
                        cases[i].inverse ? 36 : 0);
    }
}

static void
test_every_report_in_the_manuals_order (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "21 'AA' '03' 03 A1 00 A2  21 'AB' '03' 01 A3", "61 79 61 79");
  assert_reply (e, "21 'BB' '03' 12 A4 A5  21 'BC' '03' 02 00 A6", "61 79 61 79");
  assert_reply (e, "21 'EE' '7F7F' 21 'ED' '0F0F' 21 'EC' '0A0A'", "61 79 61 79 61 79");
  run_steps (e, "tap:3");
  assert_sent (e, "83 B3");

  reboot (e);
  run_steps (e, "down:3 wait:129");
  assert_sent (e, "83 A1 '03' A4 A5");
  run_steps (e, "wait:131");
  assert_sent (e, "A4 A5 A4 A5");
  run_steps (e, "up:3 wait:1000");
  assert_sent (e, "B3 A3 '03' 00 A6");

  assert_reply (e, "26 62 67 69 6B 6D 58", "61 79");
  run_steps (e, "tap:3");
  assert_sent (e, "A3 '03' 00 A6");
  assert_reply (e, "26 61 68 6A 6C 6E 1B", "61 79");
  run_steps (e, "down:3");
  assert_sent (e, "83 A1 '03' A4 A5");
}

static void
test_command_26 (void)
{
  g_autoptr (LsEmulator) e = run_text (TOGGLE ("", ""));

  assert_reply (e, "26 52 58", "61 ' (C1603 -A V1.4 )' 79");
  set_option (e, "old-name", 1);
  assert_reply (e, "26 52 58", "61 20 28 43 31 36 30 31 20 2D 41 20 56 31 2E 30 20 29 79");
  assert_reply (e, "26 41 42 58 41 58", "61 41 58 79");
  assert_reply (e, "26 47 4D 4E 63 64 65 66 57 58", "61 79");
  assert_reply (e, "26 01", "61 6E");
  assert_reply (e, "26 43 58 2C 52 26 44 58 2C 52", "61 79 61 '1111' 79 61 79 61 '2222' 79");
  assert_reply (e, "26 45 58 2C 52 26 46 58 2C 52", "61 79 61 '3333' 79 61 79 61 '0000' 79");

  assert_reply (e, "26 4A 4A 4A 49 58", "61 79");
  reboot (e);
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 0.75);

  /* It waits for ever, and presses wait with it. */
  assert_reply (e, "26", "61");
  run_steps (e, "tap:1 wait:600000");
  assert_shows (e, 0, 1);
  assert_reply (e, "58", "79 81 B1");
  assert_shows (e, 0, 2);

  assert_reply (e, "26 51 58", "61 79");
  run_steps (e, "tap:1");
  assert_shows (e, 0, 2);
  send_bytes (e, "26 50 58");
  run_steps (e, "tap:1");
  assert_shows (e, 0, 1);
}

static void
test_baud_rate (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  assert_reply (e, "26 53 53 32 58", "61 20 39 36 30 30 79");
  assert_reply (e, "26 53 32 41", "61 6E");
  reboot (e);
  assert_reply (e, "26 53 33 49", "61 79");
  g_assert_cmpuint (ls_emulator_get_baud (e), ==, 9600);
  reboot (e);
  g_assert_cmpuint (ls_emulator_get_baud (e), ==, 57600);
  assert_reply (e, "26 53 53 1B", "61 35 37 36 30 30 79");
  set_option (e, "baud", 19200);
  assert_reply (e, "26 53 53 1B", "61 31 39 32 30 30 79");
}

static void
test_settings_for_presses (void)
{
  g_autoptr (LsEmulator) e =
      run_text (TOGGLE ("'settings': {'act_on_release': true, 'press_light': true, 'resume': true,"
                        " 'press_color': '#ffff00', 'report_press_address': true},",
                        "'brightness_step': -1,"));

  run_steps (e, "down:1");
  assert_sent (e, "81 '01'");
  assert_shows (e, 0, 1);
  assert_lit (e, 0, 0xffff00);
  assert_lit (e, 1, 0xffffff);
  run_steps (e, "up:1");
  assert_lit (e, 0, 0x0000ff);
  g_assert_cmpfloat (ls_emulator_get_face (e, 1).brightness, ==, 0.875);
  ls_emulator_power_cycle (e);
  assert_shows (e, 0, 2);
}

static void
test_settings_for_lights (void)
{
  g_autoptr (LsEmulator) e = run_text (
      TOGGLE ("'settings': {'backlight_ms': 210, 'blink_ms': 70, 'page_backlights': false},",
              "'blink': '#ff0000',"));

  assert_stored (e, LS_REGION_SETUP, 0xe1, "0A");
  assert_stored (e, LS_REGION_SETUP, 0xe2, "04");
  assert_stored (e, LS_REGION_SETUP, 0xef, "61");
  g_assert_cmpint (ls_emulator_get_next_event (e), ==, 210000);
  run_steps (e, "wait:209");
  assert_lit (e, 0, 0x00ff00);
  run_steps (e, "wait:1");
  assert_lit (e, 0, 0xff0000);
  run_steps (e, "wait:70 tap:1");
  assert_shows (e, 0, 2);
  assert_lit (e, 0, 0x00ff00);

  /* A ratio of 1 leaves only the OFF cycle. */
  send_bytes (e, "21 'E2' '0101'");
  assert_lit (e, 0, 0xff0000);
}

static void
test_silent_hosts (void)
{
  g_autoptr (LsEmulator) e = run_text (
      TOGGLE ("'settings': {'watchdog': true, 'setup_timeout': true, 'watchdog_ms': 200},", ""));

  wait_ms (e, 199);
  assert_reply (e, "01", "61");
  wait_ms (e, 199);
  assert_lit (e, 0, 0x00ff00);
  wait_ms (e, 1);
  assert_reply (e, "2C 52", "61 '0101' 79");
  assert_reply (e, "26", "61");
  wait_ms (e, 200);
  assert_sent (e, "6E");
}

static void
test_quiet_and_polled (void)
{
  g_autoptr (LsEmulator) e = run_text (TOGGLE (
      "'settings': {'send_ack': false, 'send_done': false, 'polling': true, 'xon_xoff': true},",
      ""));

  assert_reply (e, "2D 52 23 01", "'0103' 61");
  send_bytes (e, "13");
  for (guint i = 0; i < 200; i++)
    run_steps (e, "tap:2");
  assert_sent (e, "");
  assert_reply (e, "11", repeat ("", "82 B2 ", 128, ""));
}

static void
test_multi_drop (void)
{
  g_autoptr (LsEmulator) e =
      run_text (TOGGLE ("'settings': {'multi_drop': true, 'unit_id': 36},", ""));

  assert_reply (e, "01 FF 41 01", "");
  assert_reply (e, "FF 24 01", "61");
  assert_reply (e, "21 'AA' '01' 02 FE FF 01", "61 79 61");
  assert_reply (e, "FE 01", "");
}

static void
test_animation (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");

  send_bytes (e, "21 'EE' 'E3E3' 21 39 38 '0202' 21 39 39 '0303'");
  reboot (e);
  g_assert_cmpint (ls_emulator_get_next_timer (e), ==, LS_TIME_NEVER);
  send_bytes (e, "2E 30 '01' '8E' 2E 30 '02' '7F'");
  g_assert_cmpint (ls_emulator_get_next_timer (e), ==, 120000);
  wait_ms (e, 120);
  assert_shows (e, 0, 0x8f);
  wait_ms (e, 120);
  assert_shows (e, 0, 0x88);
  wait_ms (e, 86400000 + 120);
  assert_shows (e, 0, 0x89);
  assert_shows (e, 1, 0x7f);
}

static void
test_a_copy_is_independent (void)
{
  g_autoptr (LsEmulator) e = run_text (TOGGLE ("", ""));

  assert_reply (e, "27 '01' '09' '11' 2A '01' '03'", "61 79 61");

  g_autoptr (LsEmulator) twin = ls_emulator_copy (e);
  assert_reply (twin, "'01'", "79");
  assert_reply (e, "'02'", "79");
  assert_stored (twin, LS_REGION_ATTRIBUTES, 1, "03 01");
  assert_stored (e, LS_REGION_ATTRIBUTES, 1, "03 02");
}

static void
test_options_are_checked (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c1603");
  g_autoptr (GError) unknown = NULL;
  g_autoptr (GError) too_big = NULL;

  g_assert_false (ls_emulator_set_option (e, "short-blocks", 1, &unknown));
  ls_assert_contains (unknown->message, "baud, reboot-ms");
  g_assert_false (ls_emulator_set_option (e, "old-name", 2, &too_big));
  ls_assert_contains (too_big->message, "0 to 1");
}

LS_TESTS
{
  g_test_add_func ("/c1603/framing", test_framing);
  g_test_add_func ("/c1603/reboot", test_reboot);
  g_test_add_func ("/c1603/factory-contents-and-reset", test_factory_contents_and_reset);
  g_test_add_func ("/c1603/legends-and-attributes", test_legends_and_attributes);
  g_test_add_func ("/c1603/live-addresses-and-lights", test_live_addresses_and_lights);
  g_test_add_func ("/c1603/switch-count-takes-a-reboot", test_switch_count_takes_a_reboot);
  g_test_add_func ("/c1603/pixel-commands", test_pixel_commands);
  g_test_add_func ("/c1603/font-examples", test_font_examples);
  g_test_add_func ("/c1603/text-commands-keep-to-their-rows",
                   test_text_commands_keep_to_their_rows);
  g_test_add_func ("/c1603/every-report-in-the-manuals-order",
                   test_every_report_in_the_manuals_order);
  g_test_add_func ("/c1603/command-26", test_command_26);
  g_test_add_func ("/c1603/baud-rate", test_baud_rate);
  g_test_add_func ("/c1603/settings-for-presses", test_settings_for_presses);
  g_test_add_func ("/c1603/settings-for-lights", test_settings_for_lights);
  g_test_add_func ("/c1603/silent-hosts", test_silent_hosts);
  g_test_add_func ("/c1603/quiet-and-polled", test_quiet_and_polled);
  g_test_add_func ("/c1603/multi-drop", test_multi_drop);
  g_test_add_func ("/c1603/animation", test_animation);
  g_test_add_func ("/c1603/a-copy-is-independent", test_a_copy_is_independent);
  g_test_add_func ("/c1603/options-are-checked", test_options_are_checked);
}
