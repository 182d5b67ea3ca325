/* The IS-Dev Kit-2's emulator against its manual. */
#include "support/emulator-fixture.h"

#define WHOLE ((LsRect){ 0, 0, 36, 24 })

static void
test_factory_contents_play (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-2");

  assert_stored (e, LS_REGION_ATTRIBUTES, 1, "00 00 03 03 10 10");
  assert_stored (e, LS_REGION_ATTRIBUTES, 2, "00 00 00 00 00 00");
  assert_stored (e, LS_REGION_ATTRIBUTES, 3, "00 00 00 00 00 00");
  assert_lit (e, 1, 0xff0000);

  run_steps (e, "tap:1 tap:1 tap:1 tap:2");
  assert_sent (e, "81 B1 81 B1 81 B1 82 B2");
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 0.75);

  /* 16 x 16 x 36.9 ms. */
  wait_ms (e, 9446);
  assert_shows (e, 0, 1);
  assert_shows (e, 1, 2);
  wait_ms (e, 1);
  assert_sent (e, "83");
  assert_shows (e, 0, 3);
  assert_shows (e, 1, 3);
  g_assert_cmpint (ls_emulator_get_next_event (e), ==, LS_TIME_NEVER);
}

static void
test_both_block_lengths (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-2");

  assert_reply (e, repeat ("28 '05'", "'FF'", 120, "'03'"), "61");
  assert_reply (e, "'00000000'", "79");
  assert_reply (e, "2A '05' '010203040506'", "61");
  wait_ms (e, 50);
  assert_sent (e, "6E");

  set_option (e, "short-blocks", 1);
  assert_reply (e, repeat ("28 '06'", "'FF'", 120, "'03'"), "61 79");
  assert_reply (e, "'00000000'", "");
  assert_reply (e, repeat ("2A '06' '010203040506'", "'00'", 10, "01"), "61 79 61");
  assert_stored (e, LS_REGION_IMAGES, 5, repeat ("", "FF ", 120, "03"));
  assert_stored (e, LS_REGION_IMAGES, 6, repeat ("", "FF ", 120, "03"));
  assert_stored (e, LS_REGION_ATTRIBUTES, 5, NULL);
  assert_stored (e, LS_REGION_ATTRIBUTES, 6, "01 02 03 04 05 06");
}

static void
test_only_switch_1_arms_the_timer (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-2");

  set_option (e, "short-blocks", 1);
  assert_reply (e, "2A '04' '000003000100' 2D 00 '03' '04'", "61 79 61 79");
  g_assert_cmpint (ls_emulator_get_next_timer (e), ==, LS_TIME_NEVER);
  assert_reply (e, "2D 00 '04' '00'", "61 79");
  assert_shows (e, 1, 4);
  g_assert_cmpint (ls_emulator_get_next_timer (e), ==, 256 * 36900);
}

static void
test_lights (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-2");

  assert_reply (e, "2C 00 '01' '07'", "61 79");
  assert_lit (e, 0, 0x00ff00);
  assert_lit (e, 1, 0xffff00);
  ls_emulator_advance (e, ls_emulator_get_next_event (e));
  assert_lit (e, 1, 0x00ff00);
  run_steps (e, "down:1");
  assert_lit (e, 0, 0xff0000);
  run_steps (e, "up:1");
  assert_lit (e, 0, 0x00ff00);
}

static void
test_text_and_saving_it (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-2");

  assert_reply (e, "22 06 '13' 'AB      ' 30", "61 79");
  assert_reply (e, "22 07 '01' '            ABCDEF' 30", "61 79");
  assert_reply (e, "22 06 '13' 'AB      ' 31", "61 6E");
  assert_lit (e, 1, 0xffff00);

  guint large = count_ink (e, 1, (LsRect){ 0, 0, 18, 12 });
  guint small = count_ink (e, 0, (LsRect){ 0, 16, 36, 8 });
  g_assert_cmpuint (MIN (large, small), >, 20);
  assert_reply (e, "22 02 '10' 22 03 '11' 2D 00 '11' '10'", "61 79 61 79 61 79");
  g_assert_cmpuint (count_ink (e, 0, WHOLE), ==, large);
  g_assert_cmpuint (count_ink (e, 1, WHOLE), ==, small);
  assert_lit (e, 1, 0x00ff00);
}

static void
test_versions_and_reboot (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-dev-kit-2");

  assert_reply (e, "22 15 22 04 '79' 2D 00 '0303'", "61 11 79 61 79 61 79");
  assert_reply (e, "29", "61 6E");
  assert_reply (e, "24 01", "61");
  wait_ms (e, 100);
  assert_shows (e, 0, 1);
  assert_reply (e, "22 05", "61 79 79");
  set_option (e, "baud", 38400);
  g_assert_cmpuint (ls_emulator_get_baud (e), ==, 38400);
}

static void
test_a_compiled_chain (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-dev-kit-2', 'start': 'S', 'settings': {'data_version': 7},"
      " 'screens': [{'name': 'S', 'pages': ['A', 'B']}], 'pages': ["
      " {'name': 'A', 'frame_ms': 100, 'press': {'switches': {'1': 'B'}},"
      "  'after': {'switches': {'2': 'C'}}},"
      " {'name': 'B', 'backlight': '#ff0000', 'blink': '#000000'}, {'name': 'C'}]}");

  set_frames (project, "A", 2);

  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) e = ls_emulator_new_running (memory);
  LsAddress targets[LS_MAX_SWITCHES];
  guint delay;

  assert_chunk (memory, LS_REGION_ATTRIBUTES, 1, "00 00 03 05 36 01");
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 3, "05 00 04 00 03 01");
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 4, "05 00 03 06 03 01");
  assert_chunk (memory, LS_REGION_IMAGES, 5, repeat ("", "00 ", 120, "06"));
  g_assert_cmpuint (ls_memory_get_placement (memory, 0)->frame_ms, ==, 111);
  assert_reply (e, "22 05", "61 07 79");

  g_assert_true (ls_emulator_probe (e, 0, 3, LS_TRIGGER_TIMER, targets, &delay));
  g_assert_true (targets[0] == LS_ADDRESS_NONE && targets[1] == 6);
  g_assert_cmpuint (delay, ==, 222);
  g_assert_false (ls_emulator_probe (e, 1, 3, LS_TRIGGER_TIMER, targets, NULL));

  ls_emulator_power_cycle (e);
  assert_shows (e, 1, 2);
  wait_ms (e, 2000);
  assert_shows (e, 0, 3);
  assert_shows (e, 1, 5);
}

LS_TESTS
{
  g_test_add_func ("/kit2/factory-contents-play", test_factory_contents_play);
  g_test_add_func ("/kit2/both-block-lengths", test_both_block_lengths);
  g_test_add_func ("/kit2/only-switch-1-arms-the-timer", test_only_switch_1_arms_the_timer);
  g_test_add_func ("/kit2/lights", test_lights);
  g_test_add_func ("/kit2/text-and-saving-it", test_text_and_saving_it);
  g_test_add_func ("/kit2/versions-and-reboot", test_versions_and_reboot);
  g_test_add_func ("/kit2/a-compiled-chain", test_a_compiled_chain);
}
