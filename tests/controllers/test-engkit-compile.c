/* Projects for the Engineering Kits, against blocks worked out from their manuals. */
#include "device/ls-decompile.h"
#include "protocol/ls-driver.h"
#include "support/emulator-fixture.h"

#define assert_block(memory, address, bytes)                                                       \
  assert_chunk (memory, LS_REGION_ATTRIBUTES, address, bytes)

static LsPage *
get_page (LsProject *project, const char *name)
{
  return ls_list_find (ls_project_get_pages (project), name);
}

static void
assert_decompiles (LsMemory *memory)
{
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  g_autoptr (LsProject) project = ls_decompile (memory, NULL, findings);
  g_autoptr (LsMemory) again = ls_compile (project);

  g_assert_cmpuint (findings->len, ==, 0);
  assert_same_chunks (memory, again);
}

static void
assert_show (LsMemory *memory, LsAddress first, LsAddress second, LsSwitchSet changed,
             const char *bytes)
{
  const LsStatus status = { ls_memory_get_controller (memory) };
  g_autoptr (GPtrArray) commands = ls_command_list_new ();

  status.controller->driver->plan_show (&status, memory, (LsAddress[]){ first, second }, changed,
                                        commands);

  g_auto (GStrv) expected = g_strsplit (bytes, "; ", -1);
  g_assert_cmpuint (commands->len, ==, g_strv_length (expected));
  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) encoded = ls_command_encode (commands->pdata[i]);

      assert_bytes_at (G_STRLOC, encoded, expected[i]);
    }
}

static void
test_every_frame_has_the_whole_action (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-eng-kit-5', 'start': 'S', 'settings': {'contrast': 6},"
      " 'screens': [{'name': 'S', 'pages': ['Film', 'Still']}], 'pages': ["
      " {'name': 'Still', 'backlight': '#ff0000', 'blink': '#0000ff'},"
      " {'name': 'Film', 'frame_ms': 250, 'press': {'switches': {'1': 'Still'}},"
      "  'after': {'switches': {'2': 'Film'}}}]}");

  set_frames (project, "Film", 2);
  put_dot (get_page (project, "Still"), 35, 0, LS_COLOR_BLACK);

  g_autoptr (LsMemory) memory = ls_compile (project);
  assert_block (memory, 1, "00 01 00 02 FA 01 00 03 00 00 00 00 00 01 FF FF");
  assert_block (memory, 2, "00 02 00 02 FA 01 00 03 00 00 00 00 00 01 FF FF");
  assert_block (memory, 3, "00 03 00 03 00 00 00 00 00 00 00 00 00 00 C3 0F");
  assert_chunk (memory, LS_REGION_SETUP, 0, repeat ("00 00 00 03 06", "00", 11, ""));
  assert_chunk (memory, LS_REGION_IMAGES, 3, repeat ("00 00 00 00 10", "00", 115, ""));
  assert_decompiles (memory);

  /* An animation that is not meant is sent an address that the kit ignores. */
  assert_show (memory, 1, 3, 1, "2D '0001' '0003'; 2C 'FFFF' 'C30F'");
  assert_show (memory, 1, 3, 2, "2D '07FE' '0003'; 2C 'FFFF' 'C30F'");
}

static void
test_switch_1_starts_at_the_first_address (void)
{
  g_autoptr (LsProject) project =
      ls_test_project ("{'format': 1, 'controller': 'is-eng-kit-6', 'start': 'S',"
                       " 'screens': [{'name': 'S', 'pages': ['Film', null]}],"
                       " 'pages': [{'name': 'Other'}, {'name': 'Film', 'frame_ms': 20}]}");

  set_frames (project, "Film", 2);
  ls_page_set_address (get_page (project, "Film"), 0x7fe);

  g_autoptr (LsMemory) copied = ls_compile (project);
  g_assert_true (ls_memory_check_sound (copied, NULL));
  assert_block (copied, 1, "00 01 00 02 14 01 00 00 00 00 00 00 00 00 FF FF");
  assert_block (copied, 0x7ff, "07 FF 07 FF 14 01 00 00 00 00 00 00 00 00 FF FF");
  assert_block (copied, 4, "00 04 00 04 00 00 00 00 00 00 00 00 00 00 03 03");
  assert_chunk (copied, LS_REGION_SETUP, 0, repeat ("00 00 00 04 07", "00", 11, ""));

  ls_page_set_address (get_page (project, "Other"), 2);
  g_autoptr (LsMemory) clashing = ls_compile (project);
  g_assert_cmpstr (find_finding (ls_memory_get_findings (clashing), LS_FINDING_PIN_CLASH)->page, ==,
                   "Other");
}

static void
test_a_kit_6_has_64_colors_and_rows_from_the_right (void)
{
  g_autoptr (LsProject) project =
      ls_test_project ("{'format': 1, 'controller': 'is-eng-kit-6', 'start': 'S',"
                       " 'screens': [{'name': 'S', 'pages': ['A', 'A']}],"
                       " 'pages': [{'name': 'A', 'backlight': '#55aaff', 'blink': '#aa0055'}]}");

  put_dot (get_page (project, "A"), 0, 0, LS_COLOR_BLACK);
  g_autoptr (LsMemory) plain = ls_compile (project);
  assert_block (plain, 1, "00 01 00 01 00 00 00 00 00 00 00 00 00 00 6F 87");
  assert_chunk (plain, LS_REGION_IMAGES, 1, repeat ("00 00 00 00 00 00 00 01", "00", 248, ""));

  ls_project_put_setting (project, "mirror", TRUE);
  g_autoptr (LsMemory) mirrored = ls_compile (project);
  g_autoptr (LsEmulator) preview = ls_emulator_new_running (mirrored);
  assert_chunk (mirrored, LS_REGION_IMAGES, 1, repeat ("80", "00", 255, ""));
  assert_glass (preview, 0, 0, 0, "#.");
  assert_decompiles (mirrored);
}

static void
test_a_bicolor_switch_gets_codes_of_its_own (void)
{
  g_autoptr (LsMemory) memory =
      compile_text ("{'format': 1, 'controller': 'is-eng-kit-5', 'start': 'S',"
                    " 'settings': {'backlights': 'first-bicolor'},"
                    " 'screens': [{'name': 'S', 'pages': ['Both', 'Both']}], 'pages': ["
                    " {'name': 'Both', 'backlight': '#ff0000',"
                    "  'press': {'switches': {'1': 'Left', '2': 'White'}}},"
                    " {'name': 'Left', 'backlight': '#00ffff', 'press': {'screen': 'S'}},"
                    " {'name': 'White', 'press': {'switches': {'1': 'White'}}}]}");
  g_autoptr (LsEmulator) kit = ls_emulator_new_running (memory);

  assert_block (memory, 1, "00 01 00 01 00 00 00 03 00 04 00 00 00 00 33 33");
  assert_block (memory, 2, "00 02 00 02 00 00 00 03 00 04 00 00 00 00 C3 C3");
  assert_block (memory, 3, "00 03 00 03 00 00 00 01 00 02 00 00 00 00 0F 0F");
  assert_block (memory, 4, "00 04 00 04 00 00 00 04 00 00 00 00 00 00 FF FF");
  assert_block (memory, 5, NULL);
  assert_decompiles (memory);
  assert_show (memory, 1, 1, 3, "2D '0001' '0002'; 2C '3333' 'C3C3'");

  assert_lit (kit, 0, 0xff0000);
  assert_lit (kit, 1, 0xff0000);
  run_steps (kit, "tap:2");
  assert_lit (kit, 0, 0x00ff00);
  run_steps (kit, "tap:2");
  assert_lit (kit, 0, 0xffff00);
  assert_lit (kit, 1, 0xffffff);
  ls_emulator_show (kit, 1, 1);
  assert_lit (kit, 1, 0xff0000);
}

static void
test_each_switch_has_its_own_size (void)
{
  static const struct
  {
    const char *id, *show;
    guint n_first, n_second;
  } kits[] = {
    { "is-eng-kit-7-ff", "2D 56 '0001' '0002'", 96 * 64, 96 * 64 },
    { "is-eng-kit-7-fs", "2D 56 '0001' '0002'", 96 * 64, 64 * 48 },
    { "is-eng-kit-7-ds", "2D 54 '0001' '0002'", 52 * 36, 64 * 48 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kits); i++)
    {
      g_autoptr (LsProject) project = ls_project_new (ls_controllers_find (kits[i].id, NULL), 2);
      gboolean is_mixed = kits[i].n_first != kits[i].n_second;

      for (guint sw = 0; sw < 2; sw++)
        {
          LsPage *page = ls_project_add_page_for (project, "Page", sw);

          put_dot (page, 0, 0, sw == 0 ? 0xff0000 : 0x0000ff);
          ls_screen_set_page (ls_project_get_start (project), sw, page);
        }

      g_autoptr (LsMemory) memory = ls_compile (project);
      assert_chunk (memory, LS_REGION_IMAGES, 1,
                    repeat ("00 1F", "00 00", kits[i].n_first - 1, ""));
      assert_chunk (memory, is_mixed ? LS_REGION_OTHER_IMAGES : LS_REGION_IMAGES, 2,
                    repeat ("F8 00", "00 00", kits[i].n_second - 1, ""));
      assert_chunk (memory, LS_REGION_OTHER_IMAGES, 1, NULL);
      assert_block (memory, 2, repeat ("00 02 00 02", "00", 12, ""));
      assert_chunk (memory, LS_REGION_SETUP, 0, repeat ("00 00 00 02 0F", "00", 11, ""));
      assert_show (memory, 1, 2, 3, kits[i].show);
    }
}

static void
test_the_rocker_has_four_targets (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-eng-kit-8-r', 'start': 'S',"
      " 'screens': [{'name': 'S', 'pages': ['A']}], 'pages': ["
      " {'name': 'A', 'frame_ms': 3000, 'press_top': {'switches': {'1': 'B'}},"
      "  'press': {'switches': {'1': 'C'}}, 'press_bottom': {'switches': {'1': 'D'}},"
      "  'after': {'switches': {'1': 'E'}}},"
      " {'name': 'B'}, {'name': 'C'}, {'name': 'D'}, {'name': 'E'}]}");

  put_dot (get_page (project, "A"), 1, 1, LS_COLOR_BLACK);

  g_autoptr (LsMemory) memory = ls_compile (project);
  assert_block (memory, 1, "00 01 00 01 FA 0C 00 02 00 03 00 04 00 05 00 00");
  assert_chunk (memory, LS_REGION_IMAGES, 1,
                repeat ("00 00 00 00 00 00 00 00 00 00 00 00 40", "00", 755, ""));
  assert_show (memory, 3, 0, 1, "2D 55 '0003' '0003'");
  assert_decompiles (memory);
}

LS_TESTS
{
  g_test_add_func ("/engkit/every-frame-has-the-whole-action",
                   test_every_frame_has_the_whole_action);
  g_test_add_func ("/engkit/switch-1-starts-at-the-first-address",
                   test_switch_1_starts_at_the_first_address);
  g_test_add_func ("/engkit/a-kit-6-has-64-colors-and-rows-from-the-right",
                   test_a_kit_6_has_64_colors_and_rows_from_the_right);
  g_test_add_func ("/engkit/a-bicolor-switch-gets-codes-of-its-own",
                   test_a_bicolor_switch_gets_codes_of_its_own);
  g_test_add_func ("/engkit/each-switch-has-its-own-size", test_each_switch_has_its_own_size);
  g_test_add_func ("/engkit/the-rocker-has-four-targets", test_the_rocker_has_four_targets);
}
