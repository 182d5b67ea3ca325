/* The emulators of the IS-C3201 and IS-C32G1 against their command lists. */
#include "support/emulator-fixture.h"

static void
assert_late_reply (LsEmulator *emulator, const char *command, const char *expected)
{
  send_bytes (emulator, command);
  wait_ms (emulator, 50);
  assert_sent (emulator, expected);
}

static void
save_attribute (LsEmulator *emulator, const char *command, const char *first_targets, guint count)
{
  assert_reply (emulator, command, "61");
  assert_reply (emulator, repeat (first_targets, "'FFFF'", 32 - count, ""), "79");
}

static void
test_queries (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");
  g_autoptr (LsEmulator) g1 = new_emulator ("is-c32g1");

  assert_reply (e, "01", "61");
  assert_reply (e, "26 51 2A", "61 79");
  assert_late_reply (e, "26", "61 49 53 2D 43 33 32 30 31 76 30 30 30 31 2E '0025'");
  set_option (g1, "version-done", 1);
  assert_late_reply (g1, "26", "61 49 53 2D 43 33 32 47 31 76 30 30 30 31 2E '0004' 79");
  assert_reply (e, "26 52",
                "61 '000100020003000400050006000700080009000A000B000C000D000E000F0010'"
                "'001100120013001400150016001700180019001A001B001C001D001E001F0020' 79");
}

static void
test_colour_demo_backlights (void)
{
  static const char *const demos[][2] = {
    { "is-c3201", "'7777771122445566337777777711224455663300'" },
    { "is-c32g1", "'FFFFFFC3330FCF3FF303FFFFFFC3330FCF3FF3FF'" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (demos); i++)
    {
      g_autoptr (LsEmulator) e = new_emulator (demos[i][0]);
      g_autofree char *reply = g_strconcat ("61", repeat (demos[i][1], "'FF'", 12, "79"), NULL);

      assert_late_reply (e, repeat ("2C '0001'", demos[i][1], 1, ""), "61 79");
      assert_reply (e, "23 52", "61 79");
      assert_reply (e, "26 53", reply);
      assert_lit (e, 3, 0xff0000);
      assert_lit (e, 7, 0x00ffff);
    }
}

static void
test_c3201_lights (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");

  assert_late_reply (e, "2C 30 30 30 35 34 34 32 32 31 34", "61 79");
  assert_reply (e, "23 52", "61 79");
  assert_reply (e, "2D 52 30 37 33 33", "61 79");
  assert_lit (e, 4, 0x0000ff);
  assert_lit (e, 5, 0x00ff00);
  assert_lit (e, 7, 0xffff00);

  g_assert_cmpint (ls_emulator_get_next_event (e), ==, LS_TIME_NEVER);
  assert_reply (e, "27 52 30 33 45 38 30 37 44 30", "61 79");
  wait_ms (e, 999);
  assert_lit (e, 6, 0xff0000);
  wait_ms (e, 1);
  assert_lit (e, 6, 0x0000ff);
  g_assert_cmpint (ls_emulator_get_next_event (e), ==, 2000000);

  assert_reply (e, "27 53 30 34", "61 79");
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 5 / 8.0);
  assert_reply (e, "27 53 '08'", "61 6E 04");
  assert_reply (e, "2D 53", "61 6E 01");

  assert_reply (e, "24", "");
  assert_reply (e, "01", "");
  wait_ms (e, 1500);
  assert_sent (e, "");
  assert_lit (e, 6, 0xff0000);
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 1);
}

static void
test_c32g1_lights (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c32g1");

  assert_late_reply (e, "2C 30 30 30 35 38 33 32 42 46 37", "61 79");
  assert_reply (e, "23 52", "61 79");
  assert_lit (e, 4, 0xaa0000);
  assert_lit (e, 5, 0x00aaaa);
  assert_lit (e, 6, 0xffff55);
  assert_reply (e, "2D 52 30 30 32 46", "61 79");
  assert_lit (e, 0, 0x00aaff);
  assert_reply (e, "2D 53 '01' 'FE' '21' '00'", "61 79");
  assert_lit (e, 1, 0xff2000);
  assert_reply (e, "27 53 '0C'", "61 79");
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 5 / 8.0);
  assert_reply (e, "27 52", "61 6E 01");
  assert_reply (e, "27 55", "61 6E 01");
}

static void
test_images (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");
  g_autoptr (LsEmulator) g1 = new_emulator ("is-c32g1");

  assert_reply (e, "28 51 30 30 30 31", "61");
  wait_ms (e, 399);
  assert_reply (e, repeat ("'C0'", "'00'", 119, ""), "79");
  assert_glass (e, 0, 0, 0, "####");
  assert_reply (e, "23 51", "61 79");
  assert_glass (e, 0, 0, 0, "##..");
  assert_reply (e, "2D 51 30 33 30 30 30 39", "61 79");
  assert_shows (e, 3, 9);

  assert_reply (g1, "29 56 50 71 30 30", "61");
  assert_reply (g1, repeat ("", "'00'", 255, "'01'"), "79");
  assert_glass (g1, 0, 62, 31, ".#");
  assert_stored (g1, LS_REGION_IMAGES, 1, NULL);
  set_option (g1, "mirrored", 1);
  assert_glass (g1, 0, 0, 31, "#.");
}

static void
test_flash_only_clears_bits (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");

  assert_late_reply (e, "2C '03FF' '35'", "61 79");
  assert_late_reply (e, "2C '03FF' '56'", "61 79");
  assert_stored (e, LS_REGION_BACKLIGHTS, 0x3ff, "14");
  save_attribute (e, "2A '02FF'", "'0003'", 1);
  save_attribute (e, "2A '02FF'", "'0006' '0009'", 2);
  assert_stored (e, LS_REGION_ATTRIBUTES, 0x2ff, repeat ("00 02 00 09", " FF", 60, ""));
}

static void
test_erasing (void)
{
  static const struct
  {
    const char *command;
    guint erased; /* a bit for each of the regions below */
  } cases[] = {
    { "21 55 AA 52 52", 0x1f },    { "21 55 AA 52 52 AA", 0x1f }, { "21 55 AA 52 52 DD", 0x01 },
    { "21 55 AA 52 52 CC", 0x02 }, { "21 55 AA 52 52 EE", 0x04 }, { "21 55 AA 52 52 FD", 0x08 },
    { "21 55 AA 52 52 FE", 0x10 },
  };
  static const LsRegion regions[] = { LS_REGION_IMAGES, LS_REGION_BACKLIGHTS, LS_REGION_ATTRIBUTES,
                                      LS_REGION_SMALL_FONT, LS_REGION_LARGE_FONT };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsEmulator) e = new_emulator ("is-c3201");

      send_bytes (e, repeat ("28 51 '0020'", "'00'", 120, ""));
      send_bytes (e, repeat ("2A '0020'", "'0001'", 32, ""));
      send_bytes (e, repeat ("27 41 20", " 00", 8, ""));
      send_bytes (e, repeat ("27 42 20", " 00", 12, ""));
      assert_late_reply (e, "2C '0020' '11'", "61 79 61 79 61 79 61 79 61 79");
      assert_reply (e, cases[i].command, "61");
      wait_ms (e, 2000);
      assert_sent (e, cases[i].erased & 1 ? "65 65 65 79" : "65 79");

      g_autoptr (LsMemory) dump = ls_emulator_dump (e);
      for (guint k = 0; k < G_N_ELEMENTS (regions); k++)
        g_assert_cmpint (ls_memory_get (dump, regions[k], 0x20) == NULL, ==,
                         cases[i].erased >> k & 1);
    }
}

static void
test_busy (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");

  assert_reply (e, "21 55 AA 52 52 CC", "61");
  assert_reply (e, "2D 52 '0011'", "65");
  wait_ms (e, 100);
  assert_sent (e, "65 79");
  assert_lit (e, 0, 0xffffff);

  set_option (e, "busy", 1);
  assert_reply (e, "26 51 2A", "65");
  assert_reply (e, "26 51 2A", "61 79");
}

static void
test_errors (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");

  assert_reply (e, "22", "61 6E 01");
  assert_reply (e, "21 55 AB", "61 6E 01");
  assert_reply (e, "28 51 '0400'", "6E 04");
  assert_reply (e, "2A '0300'", "6E 04");
  assert_reply (e, "2D 51 '20'", "61 6E 04");
  assert_late_reply (e, "2D 51 '0'", "61 6E 03");
  assert_late_reply (e, "2C '0001' '111'", "61 6E 03");
  assert_late_reply (e, "2C '03FF' '1111'", "61 6E 05");
  assert_late_reply (e, "27 54 '0100' 'ROW1ROW'", "61 6E 03");
  assert_late_reply (e, "27 54 '0100' 'ROW1ROW22'", "61 6E 05");
  assert_reply (e, "2A '0001'", "61");
  wait_ms (e, 400);
  assert_sent (e, "6E 02");

  /* Of commands that are sent together, only the first runs. */
  assert_reply (e, "01 23 51", "61");
}

static void
test_text_examples (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");
  g_autoptr (LsEmulator) g1 = new_emulator ("is-c32g1");

  /* Erased flash is all dark, so the chunks that were drawn stand out. */
  assert_late_reply (e, "27 51 30 31 30 46 30 30 30 33 4E 4B 4B", "61 79");
  g_assert_cmpuint (count_ink (e, 15, (LsRect){ 0, 0, 27, 12 }), <, 27 * 12 / 2);
  g_assert_cmpuint (count_ink (e, 15, (LsRect){ 0, 0, 27, 12 }), >, 30);
  g_assert_cmpuint (count_ink (e, 15, (LsRect){ 27, 0, 9, 24 }), ==, 9 * 24);

  assert_late_reply (e, "27 54 30 31 30 30 52 4F 57 31 52 4F 57 32", "61 79");
  g_assert_cmpuint (count_ink (e, 0, (LsRect){ 0, 0, 27, 12 }), ==,
                    count_ink (e, 0, (LsRect){ 0, 12, 27, 12 }));
  g_assert_cmpuint (count_ink (e, 0, (LsRect){ 8, 0, 1, 24 }), ==, 0);

  assert_late_reply (e,
                     "27 55 30 30 30 34 30 36 53 57 49 54 43 48 20 4F 4E 45 20 20 20 54 45 58 54 20"
                     " 53 57 49 54 43 48 20 54 57 4F 20 20 20 54 45 58 54 20 53 57 49 54 43 48 54"
                     " 48 52 45 45 20 20 54 45 58 54 20",
                     "61 79");
  g_assert_cmpuint (count_ink (e, 5, (LsRect){ 0, 8, 6, 8 }), ==, 0);
  g_assert_cmpuint (count_ink (e, 6, (LsRect){ 0, 8, 6, 8 }), >, 0);
  g_assert_cmpuint (count_ink (e, 7, (LsRect){ 0, 0, 36, 24 }), ==, 36 * 24);

  assert_late_reply (g1, "27 54 30 31 30 30 52 4F 57 20 4F 4E 45 52 4F 57 20 54 57 4F", "61 79");
  g_assert_cmpuint (count_ink (g1, 0, (LsRect){ 27, 0, 9, 32 }), ==, 0);
  g_assert_cmpuint (count_ink (g1, 0, (LsRect){ 54, 12, 9, 12 }), >, 0);
  assert_late_reply (g1, "27 51 '00' '00' '03' '0A' 'ABCDEFGHIJ'", "61 79");
  assert_late_reply (e, "27 51 '00' '00' '03'", "61 6E 04");
}

static void
test_font_examples (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");

  assert_reply (e, "27 41 20 3C 22 22 3C 28 24 22 00", "61 79");
  assert_late_reply (e, "27 51 '02' '00' '01' '01' 20", "61 79");
  assert_glass (e, 0, 0, 8, "####.. #...#. #...#. ####.. #.#... #..#.. #...#. ......");

  assert_reply (e, "27 42 20 00 7C 7E 63 63 7F 7E 6C 66 63 61 00", "61 79");
  assert_late_reply (e, "27 51 '03' '01' '00' '01' 20", "61 79");
  assert_glass (e, 1, 0, 0, "......... .#####... .######.. .##...##.");
  assert_reply (e, "27 41 7F", "61 6E 04");
}

static void
test_presses (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-c3201");

  save_attribute (e, "2A '001E'", "'0100' 'FFFF' '0002'", 3);
  run_steps (e, "down:1 down:2 down:15 down:25");
  assert_sent (e, "50 '00000001' 50 '00000003' 50 '00004003' 50 '01004003'");
  run_steps (e, "down:30");
  assert_sent (e, "50 32 31 30 30 34 30 30 33");
  assert_shows (e, 0, 0x100);
  assert_shows (e, 1, 2);
  assert_shows (e, 2, 2);
  run_steps (e, "up:1");
  assert_sent (e, "50 '21004002'");
}

static void
test_settings (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-c3201', 'switches': 1, 'start': 'S',"
      " 'settings': {'brightness': 2, 'mirror': true, 'backlight_ms': 1000, 'blink_ms': 2000},"
      " 'screens': [{'name': 'S', 'pages': ['A']}],"
      " 'pages': [{'name': 'A', 'backlight': '#ff0000', 'blink': '#0000ff'}]}");

  put_dot (ls_list_get (ls_project_get_pages (project), 0), 0, 0, LS_COLOR_BLACK);

  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) e = ls_emulator_new_running (memory);
  assert_chunk (memory, LS_REGION_IMAGES, 1, repeat ("00 00 00 00 10", " 00", 115, ""));
  assert_chunk (memory, LS_REGION_BACKLIGHTS, 1, "14");
  assert_chunk (memory, LS_REGION_SETUP, 1, "03 E8 07 D0");
  assert_glass (e, 0, 0, 0, "#.");
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 0.25);
  wait_ms (e, 1000);
  assert_lit (e, 0, 0x0000ff);
}

LS_TESTS
{
  g_test_add_func ("/c32/queries", test_queries);
  g_test_add_func ("/c32/colour-demo-backlights", test_colour_demo_backlights);
  g_test_add_func ("/c32/c3201-lights", test_c3201_lights);
  g_test_add_func ("/c32/c32g1-lights", test_c32g1_lights);
  g_test_add_func ("/c32/images", test_images);
  g_test_add_func ("/c32/flash-only-clears-bits", test_flash_only_clears_bits);
  g_test_add_func ("/c32/erasing", test_erasing);
  g_test_add_func ("/c32/busy", test_busy);
  g_test_add_func ("/c32/errors", test_errors);
  g_test_add_func ("/c32/text-examples", test_text_examples);
  g_test_add_func ("/c32/font-examples", test_font_examples);
  g_test_add_func ("/c32/presses", test_presses);
  g_test_add_func ("/c32/settings", test_settings);
}
