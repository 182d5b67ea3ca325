#include "support/emulator-fixture.h"

#define PROJECT(controller, start, pages)                                                          \
  "{'format': 1, 'controller': '" controller "', 'switches': 2, 'start': 'S',"                     \
  " 'screens': [{'name': 'S', 'pages': [" start "]}], 'pages': [" pages "]}"

static LsAddress
get_address (LsMemory *memory, const char *name)
{
  for (guint i = 0; i < ls_memory_get_n_pages (memory); i++)
    if (g_str_equal (ls_memory_get_placement (memory, i)->name, name))
      return ls_memory_get_placement (memory, i)->address;
  g_assert_not_reached ();
}

/* The project's only finding must be this one, and must name the page. */
static void
assert_finding (LsProject *project, LsSeverity severity, LsFindingCode code, const char *page)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  GPtrArray *findings = ls_memory_get_findings (memory);
  const LsFinding *finding = find_finding (findings, code);

  g_assert_nonnull (finding);
  g_assert_cmpuint (findings->len, ==, 1);
  g_assert_cmpint (finding->severity, ==, severity);
  g_assert_cmpstr (finding->page, ==, page);
  ls_assert_contains (finding->message, page);
  g_assert_cmpint (ls_memory_check_sound (memory, NULL), ==, severity != LS_SEVERITY_ERROR);
}

static LsPage *
add_pages (LsProject *project, guint count)
{
  LsPage *page = NULL;

  for (guint i = 0; i < count; i++)
    {
      g_autofree char *name =
          g_strdup_printf ("P%u", ls_list_get_length (ls_project_get_pages (project)) + 1);

      page = ls_project_add_page (project, name);
    }
  return page;
}

static void
remember (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  g_assert_true (ls_memory_check_sound (memory, NULL));
  ls_compile_keep_addresses (project, memory);
}

static void
test_c1603_chunks (void)
{
  g_autoptr (LsMemory) memory = compile_text (
      PROJECT ("is-c1603", "'A', null",
               "{'name': 'A', 'backlight': '#ff2000', 'blink': '#0000ff', 'inverse': true,"
               " 'brightness_step': 1, 'press': {'switches': {'2': 'B'}},"
               " 'press_report': '41 0D', 'repeat_report': true}, {'name': 'B', 'address': 200}"));

  assert_chunk (memory, LS_REGION_IMAGES, 1, repeat ("", "00 ", 120, "49 08 00 00 00"));
  assert_chunk (memory, LS_REGION_IMAGES, 2, repeat ("", "00 ", 125, ""));
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 1, "00 C8");
  assert_chunk (memory, LS_REGION_ATTRIBUTES, 200, "00 00");
  assert_chunk (memory, LS_REGION_PAGE_PRESS, 1, "12 41 0D");
  assert_chunk (memory, LS_REGION_PAGE_PRESS, 200, "00");
  assert_chunk (memory, LS_REGION_PAGE_RELEASE, 1, NULL);
  assert_chunk (memory, LS_REGION_SETUP, 0xcc, "01 02");
  assert_chunk (memory, LS_REGION_SETUP, 0xe9, "02");
  assert_chunk (memory, LS_REGION_SETUP, 0xee, "73");
  assert_chunk (memory, LS_REGION_SETUP, 0xef, "60");
  assert_chunk (memory, LS_REGION_SETUP, 0xed, "08");
  assert_chunk (memory, LS_REGION_SETUP, 0xe1, "40");
  assert_chunk (memory, LS_REGION_SETUP, 0xe2, "03");
  assert_chunk (memory, LS_REGION_SETUP, 0xe3, "11");
  assert_chunk (memory, LS_REGION_SETUP, 0xe4, "80");
  assert_chunk (memory, LS_REGION_SETUP, 0xec, "08");
  g_assert_null (ls_memory_get_page_name (memory, 2));
}

static void
test_each_flag_has_its_bit (void)
{
  static const struct
  {
    const char *controller;
    guint byte;
    const char *keys[8];
  } bytes[] = {
    { "is-c1603",
      0,
      { "report_release", "report_press", "switch_press_strings", "report_press_address",
        "page_press_strings", "run_actions", "beep", "animation" } },
    { "is-c1603",
      1,
      { "page_backlights", "resume", "act_on_release", "press_light", "xon_xoff", "send_done",
        "send_ack", "polling" } },
    { "is-c1603",
      2,
      { "report_release_address", "page_release_strings", "switch_release_strings", "repeat",
        "multi_drop", NULL, "setup_timeout", "watchdog" } },
    { "is-dev-kit-7",
      0,
      { "beep", "send_ack", "send_done", "report_release", "send_errors", "report_timers",
        "report_press", "report_addresses" } },
  };
  static const guint8 factory[] = { 0x63, 0x60, 0x00, 0x80 };

  for (guint i = 0; i < G_N_ELEMENTS (bytes); i++)
    for (guint bit = 0; bit < 8; bit++)
      {
        const LsController *controller = ls_controllers_find (bytes[i].controller, NULL);
        g_autoptr (LsProject) project = ls_project_new (controller, 2);

        if (bytes[i].keys[bit] == NULL)
          continue;

        const LsSettingSpec *spec = ls_controller_find_setting (controller, bytes[i].keys[bit]);
        ls_settings_set (ls_project_get_settings (project), spec, !spec->fallback);

        g_autoptr (GArray) listed = controller->list_flag_bytes (project);
        g_assert_cmphex (g_array_index (listed, LsFlagByte, bytes[i].byte).value, ==,
                         factory[i] ^ 1 << bit);
      }
}

static void
test_user_fonts_are_stored (void)
{
  static const char *const cases[][3] = {
    { "is-c1603", "5x7", "88 00 00 00 00 00 00" },
    { "is-c3201", "6x8", "21 00 00 00 00 00 00 00" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const LsController *controller = ls_controllers_find (cases[i][0], NULL);
      const LsFontSlot *slot = &controller->fonts[0];
      g_autoptr (LsProject) project = ls_project_new (controller, 1);
      g_autoptr (LsFont) font = ls_font_new (cases[i][1], slot->height);
      g_autoptr (LsImage) image = ls_image_new (LS_PIXELS_MONO, slot->width, slot->height);

      ls_image_set_pixel (image, 0, 0, LS_COLOR_BLACK);
      ls_image_set_pixel (image, slot->width - 1, 0, LS_COLOR_BLACK);
      ls_font_put_glyphs (font, &(LsGlyph){ 'A', image, 0, slot->box_width }, 1);
      ls_list_append (ls_project_get_fonts (project), font);

      g_autoptr (LsMemory) memory = ls_compile (project);
      assert_chunk (memory, LS_REGION_SMALL_FONT, 'A', cases[i][2]);
    }
}

static void
test_pages_keep_their_addresses (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      g_autoptr (LsProject) project = ls_project_new (ls_controllers_get (i), 2);
      LsList *pages = ls_project_get_pages (project);

      add_pages (project, 5);
      remember (project);

      g_autoptr (LsMemory) before = ls_compile (project);
      ls_project_remove_page (project, ls_list_find (pages, "P2"));
      ls_list_move (pages, ls_list_find (pages, "P5"), 0);
      ls_list_move (pages, ls_project_add_page (project, "New"), 0);

      g_autoptr (LsMemory) after = ls_compile (project);
      for (guint k = 1; k < ls_list_get_length (pages); k++)
        {
          const char *name = ls_page_get_name (ls_list_get (pages, k));

          g_assert_cmpuint (get_address (after, name), ==, get_address (before, name));
        }
      g_assert_cmpuint (get_address (after, "New"), ==, get_address (before, "P2"));
    }
}

static void
test_a_page_that_grows_is_the_one_that_moves (void)
{
  g_autoptr (LsProject) project =
      ls_test_project (PROJECT ("is-dev-kit-7", "'A', 'B'", "{'name': 'A'}, {'name': 'B'}"));

  remember (project);
  set_frames (project, "A", 2);

  g_autoptr (LsMemory) memory = ls_compile (project);
  g_assert_cmpuint (get_address (memory, "B"), ==, 2);
  g_assert_cmpuint (get_address (memory, "A"), ==, 3);
}

static void
test_a_pin_outranks_a_remembered_address (void)
{
  g_autoptr (LsMemory) memory = compile_text (PROJECT (
      "is-c1603", "'A', 'B'", "{'name': 'A', 'assigned': 9}, {'name': 'B', 'address': 9}"));

  g_assert_cmpuint (get_address (memory, "B"), ==, 9);
  g_assert_cmpuint (get_address (memory, "A"), ==, 1);
}

static void
test_c32_start_pages_are_copied (void)
{
  g_autoptr (LsMemory) twice = compile_text (PROJECT (
      "is-c32g1", "'A', 'A'",
      "{'name': 'B'}, {'name': 'A', 'backlight': '#aa0050', 'press': {'switches': {'2': 'B'}}}"));
  g_autoptr (LsMemory) pinned =
      compile_text (PROJECT ("is-c3201", "null, 'A'", "{'name': 'A', 'address': 1000}"));

  for (LsAddress address = 1; address <= 2; address++)
    {
      g_assert_cmpstr (ls_memory_get_page_name (twice, address), ==, "A");
      assert_chunk (twice, LS_REGION_BACKLIGHTS, address, "87");
      assert_chunk (twice, LS_REGION_ATTRIBUTES, address, repeat ("FFFF 0003", " FFFF", 30, ""));
    }
  assert_chunk (twice, LS_REGION_ATTRIBUTES, 3, NULL);

  assert_chunk (pinned, LS_REGION_BACKLIGHTS, 1, "00");
  g_assert_cmpstr (ls_memory_get_page_name (pinned, 2), ==, "A");
  g_assert_cmpuint (get_address (pinned, "A"), ==, 1000);
}

static void
test_c32_makes_room_for_actions (void)
{
  g_autoptr (LsProject) project =
      ls_test_project (PROJECT ("is-c3201", "'A', 'B'", "{'name': 'A'}, {'name': 'B'}"));
  g_autoptr (LsAction) home = ls_action_new (ls_project_get_start (project), NULL, NULL);
  LsPage *last = add_pages (project, 1021);

  remember (project);
  g_assert_cmphex (ls_page_get_assigned (last), ==, 0x3ff);
  ls_page_set_action (last, LS_TRIGGER_PRESS, home);
  remember (project);
  g_assert_cmphex (ls_page_get_assigned (last), <=, 0x2ff);

  guint n_moved = 0;
  for (guint i = 0; i < 1023; i++)
    n_moved += ls_page_get_assigned (ls_list_get (ls_project_get_pages (project), i)) != i + 1;
  g_assert_cmpuint (n_moved, ==, 2);

  add_pages (project, 1);
  assert_finding (project, LS_SEVERITY_ERROR, LS_FINDING_OVER_CAPACITY, "P1024");
}

static void
test_scattered_space_is_gathered (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      PROJECT ("is-dev-kit-2", "'A', 'B'", "{'name': 'A'}, {'name': 'B', 'assigned': 128}"));

  set_frames (project, "A", 252);
  remember (project);
  set_frames (project, "A", 253);
  assert_finding (project, LS_SEVERITY_ERROR, LS_FINDING_OVER_CAPACITY, "A");
}

static void
test_many_misfits_are_summed_up (void)
{
  g_autoptr (LsProject) project =
      ls_test_project (PROJECT ("is-c1603", "'A', 'A'", "{'name': 'A'}"));

  add_pages (project, 254);
  remember (project);
  add_pages (project, 100);

  g_autoptr (LsMemory) memory = ls_compile (project);
  GPtrArray *findings = ls_memory_get_findings (memory);
  g_assert_cmpuint (findings->len, ==, 11);
  ls_assert_contains (((LsFinding *) findings->pdata[10])->message, "90 more pages");
}

static void
assert_group (LsMemory *memory, LsAddress first, const char *frames)
{
  for (guint i = 0; i < 8; i++)
    g_assert_cmpuint (ls_memory_get_origin (memory, first + i).frame, ==, frames[i] - '0');
}

static void
test_c1603_groups (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      PROJECT ("is-c1603", "'A', 'B'",
               "{'name': 'A', 'frame_ms': 200}, {'name': 'B', 'frame_ms': 400},"
               " {'name': 'C', 'frame_ms': 200, 'address': 248}, {'name': 'Still'}"));

  set_frames (project, "A", 2);
  set_frames (project, "B", 4);
  set_frames (project, "C", 3);

  g_autoptr (LsMemory) memory = ls_compile (project);
  assert_group (memory, 0x80, "01010101");
  assert_group (memory, 0x88, "00112233");
  assert_group (memory, 0xf8, "01220122");
  assert_chunk (memory, LS_REGION_SETUP, 0xee, "E3");
  assert_chunk (memory, LS_REGION_SETUP, 0x98, "0A");
  assert_chunk (memory, LS_REGION_SETUP, 0x99, "01");
  g_assert_cmpuint (ls_memory_get_placement (memory, 1)->frame_ms, ==, 400);
  assert_finding (project, LS_SEVERITY_WARNING, LS_FINDING_TIMING, "C");

  set_frames (project, "C", 9);
  assert_finding (project, LS_SEVERITY_ERROR, LS_FINDING_UNSUPPORTED, "C");
  set_frames (project, "C", 8);
  ls_page_set_frame_ms (ls_list_find (ls_project_get_pages (project), "A"), 3000);
  g_autoptr (LsMemory) clashing = ls_compile (project);
  g_assert_cmpstr (find_finding (ls_memory_get_findings (clashing), LS_FINDING_UNSUPPORTED)->page,
                   ==, "A");

  ls_page_set_frame_ms (ls_list_find (ls_project_get_pages (project), "A"), 200);
  add_pages (project, 127);
  assert_finding (project, LS_SEVERITY_ERROR, LS_FINDING_OVER_CAPACITY, "P131");
}

static void
test_long_times_take_more_addresses (void)
{
  static const char *const files[] = {
#define NAP(id)                                                                                    \
  PROJECT (id, "'A', 'B'",                                                                         \
           "{'name': 'A', 'frame_ms': 3690000, 'after': {'switches': {'1': 'B'}}}, {'name': 'B'}")
    NAP ("is-dev-kit-2"),
    NAP ("is-dev-kit-7"),
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autoptr (LsMemory) memory = compile_text (files[i]);
      g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
      guint obtained = ls_memory_get_placement (memory, 0)->frame_ms;

      g_assert_cmpfloat_with_epsilon (obtained, 3690000, 10000);
      wait_ms (emulator, obtained - 1);
      g_assert_cmpint (ls_emulator_get_origin (emulator, 0).page, ==, 0);
      wait_ms (emulator, 2);
      g_assert_cmpint (ls_emulator_get_origin (emulator, 0).page, ==, 1);
    }
}

static void
test_nothing_is_dropped_silently (void)
{
#define WITH(id, keys) PROJECT (id, "'B', 'A'", "{'name': 'B'}, {'name': 'A', " keys "}")
#define OFF_SCREEN(id, keys) PROJECT (id, "'B', 'B'", "{'name': 'B'}, {'name': 'A', " keys "}")
  static const struct
  {
    const char *file;
    guint n_frames;
    LsFindingCode code;
    gboolean only_warns;
  } cases[] = {
    { WITH ("is-c3201", "'frame_ms': 100"), 2, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c3201", "'after': {'screen': 'S'}"), 1, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c1603", "'after': {'screen': 'S'}"), 1, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c32g1", "'blink': '#000000'"), 1, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c3201", "'inverse': true"), 1, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c3201", "'press_report': '01'"), 1, LS_FINDING_UNSUPPORTED },
    { WITH ("is-dev-kit-7", "'brightness_step': 1"), 1, LS_FINDING_UNSUPPORTED },
    { WITH ("is-dev-kit-7", "'backlight': '#ff0000'"), 1, LS_FINDING_UNSUPPORTED, TRUE },
    { WITH ("is-dev-kit-2", "'frame_ms': 369"), 2, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c1603", "'press_report': '41 00'"), 1, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c1603", "'address': 129"), 2, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c3201", "'address': 768, 'press': {'screen': 'S'}"), 1, LS_FINDING_UNSUPPORTED },
    { WITH ("is-c1603", "'address': 256"), 1, LS_FINDING_OVER_CAPACITY },
    { WITH ("is-dev-kit-7", "'address': 65535"), 2, LS_FINDING_OVER_CAPACITY },
    { WITH ("is-dev-kit-2", "'address': 2"), 1, LS_FINDING_PIN_CLASH },
    { OFF_SCREEN ("is-c3201", "'address': 2"), 1, LS_FINDING_PIN_CLASH },
    { WITH ("is-dev-kit-7", "'frame_ms': 10"), 2, LS_FINDING_TIMING, TRUE },
    { WITH ("is-c1603", "'press': {'switches': {'3': 'B'}}"), 1, LS_FINDING_BEYOND_PANEL, TRUE },
    { PROJECT ("is-c1603", "'A', 'A', 'A'", "{'name': 'A'}"), 1, LS_FINDING_BEYOND_PANEL, TRUE },
    { PROJECT ("is-c1603", "'A'", "{'name': 'B', 'address': 5}, {'name': 'A', 'address': 5}"), 1,
      LS_FINDING_PIN_CLASH },
    { PROJECT ("is-dev-kit-7", "'A'", "{'name': 'B', 'address': 5}, {'name': 'A', 'address': 5}"),
      1, LS_FINDING_PIN_CLASH },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsProject) project = ls_test_project (cases[i].file);

      g_test_message ("%s", cases[i].file);
      set_frames (project, "A", cases[i].n_frames);
      assert_finding (project, cases[i].only_warns ? LS_SEVERITY_WARNING : LS_SEVERITY_ERROR,
                      cases[i].code, "A");
    }
}

static void
test_settings_that_defeat_the_design (void)
{
  static const struct
  {
    const char *key;
    int off;
  } cases[] = {
    { "run_actions", 0 }, { "page_backlights", 0 },      { "animation", 2 },
    { "repeat", 2 },      { "page_release_strings", 2 }, { "page_press_strings", 2 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsProject) project = ls_test_project (
          PROJECT ("is-c1603", "'A', 'A'",
                   "{'name': 'A', 'backlight': '#ff0000', 'press': {'screen': 'S'},"
                   " 'press_report': '01', 'release_report': '02', 'repeat_report': true}"));

      set_frames (project, "A", 2);
      /* Without it, repeating has a warning of its own. */
      ls_project_put_setting (project, "report_press_address", TRUE);
      ls_settings_set (
          ls_project_get_settings (project),
          ls_controller_find_setting (ls_project_get_controller (project), cases[i].key),
          cases[i].off);
      assert_finding (project, LS_SEVERITY_WARNING, LS_FINDING_SETTING, "A");
    }
}

LS_TESTS
{
  g_test_add_func ("/compile/c1603-cells", test_c1603_chunks);
  g_test_add_func ("/compile/each-flag-has-its-bit", test_each_flag_has_its_bit);
  g_test_add_func ("/compile/user-fonts-are-stored", test_user_fonts_are_stored);
  g_test_add_func ("/compile/pages-keep-their-addresses", test_pages_keep_their_addresses);
  g_test_add_func ("/compile/a-page-that-grows-is-the-one-that-moves",
                   test_a_page_that_grows_is_the_one_that_moves);
  g_test_add_func ("/compile/a-pin-outranks-a-remembered-address",
                   test_a_pin_outranks_a_remembered_address);
  g_test_add_func ("/compile/c32-start-pages-are-copied", test_c32_start_pages_are_copied);
  g_test_add_func ("/compile/c32-makes-room-for-actions", test_c32_makes_room_for_actions);
  g_test_add_func ("/compile/scattered-space-is-gathered", test_scattered_space_is_gathered);
  g_test_add_func ("/compile/many-misfits-are-summed-up", test_many_misfits_are_summed_up);
  g_test_add_func ("/compile/c1603-groups", test_c1603_groups);
  g_test_add_func ("/compile/long-times-take-more-addresses", test_long_times_take_more_addresses);
  g_test_add_func ("/compile/nothing-is-dropped-silently", test_nothing_is_dropped_silently);
  g_test_add_func ("/compile/settings-that-defeat-the-design",
                   test_settings_that_defeat_the_design);
}
