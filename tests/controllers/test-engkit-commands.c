/* The Engineering Kits' emulator, against bytes worked out from their manuals. */
#include "support/emulator-fixture.h"

#define ERASE "21 55 AA 52 52"

/* @fields has spaces between them. */
static void
store (LsEmulator *kit, const char *type, const char *fields)
{
  g_auto (GStrv) parts = g_strsplit (fields, " ", -1);
  g_autofree char *block = g_strjoinv ("", parts);
  g_autofree char *command = g_strdup_printf ("2A %s \"%s\"", type, block);

  assert_reply (kit, command, "61 79");
}

static void
reboot (LsEmulator *kit)
{
  assert_reply (kit, "24", "61");
  wait_ms (kit, 300);
  assert_sent (kit, "11");
}

static void
test_each_says_what_it_is (void)
{
  static const char *const answers[][2] = {
    { "is-eng-kit-5", "61 51 53 30 32 30 35 31 30 79" },
    { "is-eng-kit-6", "61 52 53 30 32 47 31 31 30 79" },
    { "is-eng-kit-7-ff", "61 00 53 30 32 4C 32 31 43 79" },
    { "is-eng-kit-7-fs", "61 01 53 30 32 4C 32 31 43 79" },
    { "is-eng-kit-7-ds", "61 02 53 30 32 4C 32 31 43 79" },
    { "is-eng-kit-8-r", "61 03 53 30 32 4C 32 31 43 79" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (answers); i++)
    {
      g_autoptr (LsEmulator) kit = new_emulator (answers[i][0]);

      assert_reply (kit, "26 52 58", answers[i][1]);
      assert_reply (kit, "01", "61");
      assert_reply (kit, "02 30 FF", "");
      assert_reply (kit, "2E", "61 6E");
      assert_reply (kit, "26 52", "61");
      wait_ms (kit, 99);
      assert_sent (kit, "");
      wait_ms (kit, 1);
      assert_sent (kit, "6E");
      reboot (kit);
      set_option (kit, "reboot-done", 1);
      assert_reply (kit, "24", "61 79");
    }
}

static void
test_flash_only_clears_bits_until_it_is_erased (void)
{
  g_autoptr (LsEmulator) kit = new_emulator ("is-eng-kit-5");

  assert_reply (kit, "29 51 \"07FF\"", repeat ("61", "\"FF\"", 120, "79"));
  assert_reply (kit, repeat ("28 51 \"07FF\"", "\"3C\"", 120, ""), "61 79");
  assert_reply (kit, repeat ("28 51 \"07FF\"", "\"F5\"", 120, ""), "61 79");
  assert_reply (kit, "29 51 \"07FF\"", repeat ("61", "\"34\"", 120, "79"));
  assert_reply (kit, "29 51 \"0800\"", "61 6E");
  assert_reply (kit, "29 51 \"0000\"", "61 6E");
  assert_reply (kit, "29 52", "61 6E");

  /* What arrives meanwhile waits its turn. */
  assert_reply (kit, ERASE " 01", "61");
  wait_ms (kit, 900);
  assert_sent (kit, "79 61");
  assert_stored (kit, LS_REGION_IMAGES, 0x7ff, NULL);

  /* A legend that breaks off stays in part. */
  assert_reply (kit, "28 51 \"0001\" \"12345\" 78", "61 6E");
  assert_stored (kit, LS_REGION_IMAGES, 1, repeat ("12 34", "FF", 118, ""));
}

static void
test_lcd_pixels_lie_as_in_the_manuals (void)
{
  g_autoptr (LsEmulator) small = new_emulator ("is-eng-kit-5");
  g_autoptr (LsEmulator) large = new_emulator ("is-eng-kit-6");

  /* Bit 7 of byte 1 is top left, and bit 4 of byte 120 bottom right. */
  assert_reply (small, repeat ("28 51 \"0001\" \"80\"", "\"00\"", 118, "\"10\""), "61 79");
  reboot (small);
  assert_glass (small, 0, 0, 0, "#. ..");
  assert_glass (small, 0, 34, 22, ".. .#");

  /* Bit 7 of byte 1 is top right, and bit 0 of byte 256 bottom left. */
  assert_reply (large, repeat ("28 52 \"0002\" \"80\"", "\"00\"", 254, "\"01\""), "61 79");
  reboot (large);
  assert_glass (large, 1, 62, 0, ".# ..");
  assert_glass (large, 1, 0, 30, ".. #.");
  set_option (large, "mirrored", 1);
  assert_glass (large, 1, 0, 0, "#. ..");
  set_option (large, "inverted", 1);
  assert_glass (large, 1, 0, 0, ".# ##");
}

static void
test_presses_and_loops_follow_the_blocks (void)
{
  g_autoptr (LsEmulator) kit = new_emulator ("is-eng-kit-5");

  store (kit, "51", "0000 0005 04 0000000000000000000000");
  store (kit, "51", "0001 0002 0A0A 00000009 00050001 C3C3");
  store (kit, "51", "0002 0002 0000 00000000 00000000 3333");
  store (kit, "51", "0005 0005 0000 00010002 00000000 0F03");
  assert_reply (kit, "2B 51 \"0005\"", "61 \"00050005000000010002000000000F03\" 79");
  reboot (kit);
  assert_shows (kit, 1, 5);
  assert_lit (kit, 0, 0xff0000);

  /* Address 0009 has no block. A frame brings its own backlight, but not its own targets. */
  run_steps (kit, "tap:1 wait:100");
  assert_sent (kit, "81 C1 83 FF 00 02");
  assert_lit (kit, 0, 0x00ff00);
  run_steps (kit, "wait:100");
  assert_sent (kit, "83 FF 00 05 FE 00 01");

  assert_reply (kit, "26 51 5A", "61 79");
  assert_lit (kit, 0, 0x0000ff);
  run_steps (kit, "tap:1 wait:800");
  assert_sent (kit, "81 C1");
  assert_lit (kit, 0, 0x000000);

  reboot (kit);
  set_option (kit, "ascii-addresses", 1);
  set_option (kit, "old-releases", 1);
  run_steps (kit, "tap:2");
  assert_sent (kit, "82 FF \"0001\" FE \"0002\" B2");
}

static void
test_the_host_sets_addresses_and_backlights (void)
{
  g_autoptr (LsEmulator) kit = new_emulator ("is-eng-kit-6");

  store (kit, "52", "0003 0003 0000 00000000 00000000 6F6F");
  assert_reply (kit, "2D \"0003\" \"0004\"", "61 79 FF 00 03");
  assert_lit (kit, 0, 0x55aaff);
  assert_shows (kit, 1, 2);
  assert_reply (kit, "2D \"0003\" \"0000\"", "61 6E");
  set_option (kit, "show-only", 1);
  assert_reply (kit, "2D \"0003\" \"0004\"", "61 79 FF 00 03 FE 00 04");

  assert_reply (kit, "2C \"C303\" \"3333\"", "61 79");
  assert_lit (kit, 0, 0xff0000);
  assert_lit (kit, 1, 0x00ff00);
  wait_ms (kit, 1000);
  assert_lit (kit, 0, 0x000000);

  assert_reply (kit, "27 4E \"03\"", "61 79");
  g_assert_cmpfloat (ls_emulator_get_face (kit, 0).brightness, ==, 0.5);
  assert_reply (kit, "27 4E \"08\"", "61 6E");
  assert_reply (kit, "27 4F", "61 6E");
  assert_reply (kit, "26 44", "61 6E");

  assert_reply (kit, "2B 56 \"0003\"", "61 \"00030003000000000000000000006F6F\" 79");
  set_option (kit, "read-as-56", 1);
  assert_reply (kit, "2B 52 \"0003\"", "61 6E");
}

static void
test_a_bicolor_switch_has_other_bits (void)
{
  g_autoptr (LsEmulator) kit = new_emulator ("is-eng-kit-5");

  assert_reply (kit, "27 4F \"07\"", "61 79");
  assert_reply (kit, "2C \"9393\" \"9393\"", "61 79");
  assert_lit (kit, 0, 0xffff00);
  set_option (kit, "bicolor", 1);
  assert_lit (kit, 0, 0xff0000);
  assert_lit (kit, 1, 0xffff00);
}

static void
test_an_oled_keeps_each_size_apart (void)
{
  g_autoptr (LsEmulator) kit = new_emulator ("is-eng-kit-7-ds");

  assert_reply (kit, repeat ("28 54 \"01FF\" \"001F\"", "\"0000\"", 52 * 36 - 1, ""), "61 79");
  assert_reply (kit, repeat ("28 53 \"01FF\"", "\"0000\"", 64 * 48 - 1, "\"F800\""), "61 79");
  assert_reply (kit, repeat ("28 55 \"01FF\"", "\"A5\"", 768, ""), "61 79");
  assert_reply (kit, "29 55 \"01FF\"", repeat ("61", "\"A5\"", 768, "79"));
  assert_reply (kit, "29 54 \"0200\"", "61 6E");
  assert_reply (kit, "2A 53", "61 6E");
  assert_reply (kit, "2C", "61 6E");

  store (kit, "56", "01FF 01FF 0000 00000000 00000000 0000");
  assert_reply (kit, "2D 54 \"01FF\" \"01FF\"", "61 79 FF 01 FF FE 01 FF");
  g_assert_cmphex (get_pixel (kit, 0, 0, 0), ==, 0xff0000);
  g_assert_cmphex (get_pixel (kit, 1, 0, 0), ==, 0x000000);
  g_assert_cmphex (get_pixel (kit, 1, 63, 47), ==, 0x0000ff);
}

static void
test_an_oled_draws_text_and_bands (void)
{
  g_autoptr (LsEmulator) kit = new_emulator ("is-eng-kit-7-ff");

  /* Bands are black at first, and text is black on white. */
  assert_reply (kit, "27 5A \"00\" \"40\"", "61 79");
  g_assert_cmpuint (count_ink (kit, 1, (LsRect){ 0, 0, 96, 64 }), ==, 0);
  assert_reply (kit, "27 52 \"03\" \"14\" \"08\" 34 31 34 32 34 33", "61 79");
  g_assert_cmpuint (count_ink (kit, 1, (LsRect){ 8, 20, 24, 10 }), >, 3 * 10);
  g_assert_cmpuint (count_ink (kit, 1, (LsRect){ 8, 20, 24, 10 }), <, 24 * 10);
  g_assert_cmpuint (count_ink (kit, 1, (LsRect){ 0, 0, 96, 20 }), ==, 0);
  assert_reply (kit, "27 51 \"0D\"", "61 6E");

  assert_reply (kit, "27 47 30 37 45 30 27 59 \"02\" \"03\"", "61 79 61 79");
  g_assert_cmphex (get_pixel (kit, 0, 95, 4), ==, 0x00ff00);
  g_assert_cmphex (get_pixel (kit, 0, 95, 5), ==, 0xffffff);

  /* The manual's own red. */
  assert_reply (kit, "27 49 46 38 30 30 \"0000\" 27 51 \"01000020\"", "61 79 61 79");
  g_assert_cmphex (get_pixel (kit, 0, 0, 0), ==, 0x0000ff);
  set_option (kit, "rgb-text", 1);
  assert_reply (kit, "27 49 46 38 30 30 \"0000\" 27 51 \"01000020\"", "61 79 61 79");
  g_assert_cmphex (get_pixel (kit, 0, 0, 0), ==, 0xff0000);
}

static void
test_the_kit_code_changes_at_a_reboot (void)
{
  g_autoptr (LsEmulator) kit = new_emulator ("is-eng-kit-7-fs");

  assert_reply (kit, "26 44 \"07\" 26 52 58", "61 79 61 01 \"S02L21C\" 79");
  reboot (kit);
  assert_reply (kit, "26 52 58", "61 00 \"S02L21C\" 79");
}

static void
test_the_rocker_has_three_contacts (void)
{
  g_autoptr (LsEmulator) kit = new_emulator ("is-eng-kit-8-r");

  assert_reply (kit, repeat ("28 55 \"0001\" \"80\"", "\"00\"", 766, "\"01\""), "61 79");
  store (kit, "55", "0001 0001 0000 0002 0003 0004 0000 0000");
  store (kit, "55", "0002 0002 0000 0000 0001 0000 0000 0000");
  store (kit, "55", "0003 0003 6402 0000 0000 0000 0001 0000");
  store (kit, "55", "0004 0004 0000 0000 0000 0000 0000 0000");
  store (kit, "56", "0000 0002 07 0000000000000000000000");
  reboot (kit);
  assert_glass (kit, 0, 0, 0, "#. ..");
  assert_glass (kit, 0, 94, 62, ".. .#");
  g_assert_cmpfloat (ls_emulator_get_face (kit, 0).brightness, ==, 0.5);

  run_steps (kit, "tap:1.top tap:1 tap:1 wait:200 tap:1.bottom");
  assert_sent (kit, "91 FD 00 02 B1 92 FD 00 01 B2 92 FD 00 03 B2 83 FD 00 01 93 FD 00 04 B3");
  assert_reply (kit, "2D 55 \"0002\" \"0002\"", "61 79 FD 00 02");
}

LS_TESTS
{
  g_test_add_func ("/engkit/each-says-what-it-is", test_each_says_what_it_is);
  g_test_add_func ("/engkit/flash-only-clears-bits-until-it-is-erased",
                   test_flash_only_clears_bits_until_it_is_erased);
  g_test_add_func ("/engkit/lcd-pixels-lie-as-in-the-manuals",
                   test_lcd_pixels_lie_as_in_the_manuals);
  g_test_add_func ("/engkit/presses-and-loops-follow-the-blocks",
                   test_presses_and_loops_follow_the_blocks);
  g_test_add_func ("/engkit/the-host-sets-addresses-and-backlights",
                   test_the_host_sets_addresses_and_backlights);
  g_test_add_func ("/engkit/a-bicolor-switch-has-other-bits", test_a_bicolor_switch_has_other_bits);
  g_test_add_func ("/engkit/an-oled-keeps-each-size-apart", test_an_oled_keeps_each_size_apart);
  g_test_add_func ("/engkit/an-oled-draws-text-and-bands", test_an_oled_draws_text_and_bands);
  g_test_add_func ("/engkit/the-kit-code-changes-at-a-reboot",
                   test_the_kit_code_changes_at_a_reboot);
  g_test_add_func ("/engkit/the-rocker-has-three-contacts", test_the_rocker_has_three_contacts);
}
