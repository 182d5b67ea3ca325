/* The emulator of the IS-CUXX01 against its command list, and what the driver sends it. */
#include "protocol/ls-driver.h"
#include "support/emulator-fixture.h"

#define ERASE "21 55 AA 52 52 "
#define N_PIXELS (96 * 64)
#define WHOLE ((LsRect){ 0, 0, 96, 64 })
#define NO_SETTINGS "61 'FF' '01' '00000000' 'FFFF' 'FFFFFFFFFFFFFFFFFFFFFFFF' 'FF' 'FFFFFFFF' 79"
/* TCP, no DHCP, 192.168.11.52:2222, a mask, a gateway, a DNS server, a MAC byte, a host, "NKK". */
#define SETTINGS                                                                                   \
  "'02' '00' 'C0A80B34' '08AE' 'FFFFFF00' 'C0A80B01' 'C0A8010D' '01' 'C0A8016E' '4E4B4B'"

static void
assert_late_reply (LsEmulator *emulator, const char *command, guint ms, const char *expected)
{
  send_bytes (emulator, command);
  wait_ms (emulator, ms);
  assert_sent (emulator, expected);
}

static void
save (LsEmulator *emulator, const char *head, const char *pixel)
{
  assert_reply (emulator, head, "61");
  assert_reply (emulator, repeat ("", pixel, N_PIXELS, ""), "79");
}

static gboolean
holds (LsEmulator *emulator, LsAddress address)
{
  g_autoptr (LsMemory) dump = ls_emulator_dump (emulator);

  return ls_memory_get (dump, LS_REGION_IMAGES, address) != NULL;
}

static void
test_queries (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-cuxx01");

  assert_reply (e, "01", "61");
  assert_reply (e, "26", "61 49 53 2D 43 55 58 58 30 31 76 30 30 30 31 2E 30 30 35 33 79");
  assert_reply (e, "41", "");
  assert_reply (e, "23", "6E 01");
  assert_reply (e, "27 56 77 30 46 01", "61 79");
  assert_reply (e, "27 56 77 31 30", "6E 04");
  assert_late_reply (e, "27 56 77 30", 50, "6E 03");
  assert_reply (e, "27 56 77 '07'", "61 79");
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 0.5);
  set_option (e, "version-done", 0);
  assert_reply (e, "26", "61 'IS-CUXX01v0001.0053'");

  assert_reply (e, "24", "");
  assert_late_reply (e, "01", 500, "");
  assert_reply (e, "01", "61");
  g_assert_cmpfloat (ls_emulator_get_face (e, 0).brightness, ==, 1);
  ls_emulator_power_cycle (e);
  assert_late_reply (e, "01", 500, "");
  assert_reply (e, "01", "61");
}

static void
test_storing_and_showing (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-cuxx01");

  save (e, "28 56 30 32 41 37", "'001F'");
  assert_reply (e, "2D 56 60 74 30 33 30 32 41 37", "61 79");
  assert_shows (e, 51, 0x2a7);
  g_assert_cmphex (get_pixel (e, 51, 95, 63), ==, 0xff0000);
  assert_reply (e, "2D 56 60 71 30 33 30 30 41 37", "61 79");
  g_assert_cmphex (get_pixel (e, 3, 0, 0), ==, 0xffffff);

  /* Yellow over teal, with no erase, leaves the green that they share. */
  save (e, "28 56 '03E8'", "'FFE0'");
  save (e, "28 56 '03E8'", "'07FF'");
  assert_stored (e, LS_REGION_IMAGES, 1000, repeat ("", "07 E0 ", N_PIXELS, ""));

  assert_reply (e, "28 56 '03E9'", "6E 04");
  assert_reply (e, "28 56 '0000'", "6E 04");
  assert_reply (e, "2D 56 60 75 '000001'", "6E 04");
  assert_reply (e, "2D 56 60 71 '100001'", "6E 04");
  assert_reply (e, "2D 56 74 '0302A7'", "6E 01");
  assert_reply (e, "28 56 '0002'", "61");
  assert_late_reply (e, "'001F'", 400, "6E 02");
  g_assert_false (holds (e, 2));

  set_option (e, "bare-show", 1);
  assert_reply (e, "2D 56 74 '0302A7'", "61 79");
  set_option (e, "low-byte-first", 1);
  g_assert_cmphex (get_pixel (e, 51, 0, 0), ==, 0x00e318);
  set_option (e, "small-flash", 1);
  assert_reply (e, "28 56 '00AB'", "6E 04");
}

static void
test_erases (void)
{
  static const struct
  {
    const char *command;
    const char *kept; /* addresses 64, 77, 78, 7A and 7B, then the settings */
  } cases[] = {
    { ERASE, "------" },
    { ERASE "AA", "------" },
    { ERASE "BB 30 30 36 34", "-#####" },
    { ERASE "CC 30 30 37 38 30 30 37 41", "##--##" },
    { ERASE "DD", "-----#" },
    { ERASE "EE", "#####-" },
    { ERASE "30 30 37 38 30 30 37 41", "######" },
    { ERASE "CC '007A' '0078'", "######" },
    { ERASE "CC '0078' '007'", "######" },
  };
  static const LsAddress addresses[] = { 0x64, 0x77, 0x78, 0x7a, 0x7b };
  g_autoptr (LsEmulator) full = new_emulator ("is-cuxx01");

  for (guint i = 0; i < G_N_ELEMENTS (addresses); i++)
    {
      g_autofree char *head = g_strdup_printf ("28 56 '%04X'", addresses[i]);

      save (full, head, "'0000'");
    }
  assert_late_reply (full, "22 52" SETTINGS, 20, "61 79");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsEmulator) e = ls_emulator_copy (full);

      g_test_message ("%s", cases[i].command);
      send_bytes (e, cases[i].command);
      wait_ms (e, 30000);
      g_bytes_unref (ls_emulator_take_sent (e));
      for (guint k = 0; k < G_N_ELEMENTS (addresses); k++)
        g_assert_cmpint (holds (e, addresses[k]), ==, cases[i].kept[k] == '#');
      assert_reply (e, "22 51", cases[i].kept[5] == '#' ? "61" SETTINGS "79" : NO_SETTINGS);
    }

  assert_reply (full, ERASE "EE", "61 79");
  assert_late_reply (full, ERASE "BB '0028'", 600, "61 65 65");
  assert_late_reply (full, "01", 200, "65 65 79");
}

static void
test_network_settings (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-cuxx01");

  assert_reply (e, "22 51", NO_SETTINGS);
  assert_late_reply (e, "22 52 '0200C0A80B3408AE'", 20, "6E 03");
  assert_late_reply (e, repeat ("22 52" SETTINGS, "'41'", 14, ""), 20, "6E 05");
  assert_late_reply (e, "22 52 '0300C0A80B3408AEFFFFFF00C0A80B01FFFFFFFF01'", 20, "6E 04");
  assert_late_reply (e, "22 52 '0200C0A80B3408AEFFFFFF00C0A80B01FFFFFFFF01'", 20, "61 79");
  assert_reply (e, "22 51", "61 '0200C0A80B3408AEFFFFFF00C0A80B01FFFFFFFF01FFFFFFFF' 79");

  /* Port 2222 and then 2223, with no erase between them. */
  assert_late_reply (e, "22 52 '0200C0A80B3408AFFFFFFF00C0A80B01FFFFFFFF01'", 20, "61 79");
  set_option (e, "no-cable", 1);
  assert_reply (e, "22 51", "61 '02000000000008AEFFFFFF00C0A80B01FFFFFFFF01FFFFFFFF' 79");
}

static void
test_live_pictures_and_busy_banks (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-cuxx01");

  assert_reply (e, "2A 56 50 72 03", "61");
  assert_reply (e, repeat ("", "F8 00 ", N_PIXELS, ""), "79");
  g_assert_cmphex (get_pixel (e, 19, 95, 63), ==, 0x0000ff);
  assert_reply (e, "2A 56 50 72 04", "65");
  assert_reply (e, "2D 56 60 72 '040001'", "65");
  assert_shows (e, 20, LS_ADDRESS_NONE);

  assert_reply (e, "2A 56 51 73 04 11 2E 20 3D", "61");
  assert_reply (e, repeat ("", "07 E0 ", 30 * 30, ""), "79");
  g_assert_cmpuint (count_ink (e, 36, WHOLE), ==, 900);
  g_assert_cmpuint (count_ink (e, 36, (LsRect){ 32, 17, 30, 30 }), ==, 900);
  wait_ms (e, 13);
  assert_reply (e, "2D 56 60 72 '040001'", "61 79");
  assert_reply (e, "2D 56 60 72 '050001'", "61 79");

  assert_reply (e, "2A 56 30 71 00", "6E 01");
  assert_reply (e, "2A 56 51 71 00 00 40 00 00", "6E 04");
  assert_reply (e, "2A 56 50 71 10", "6E 04");
  set_option (e, "live-30", 1);
  assert_late_reply (e, "2A 56 30 71 00", 400, "61 6E 02");
  set_option (e, "show-busy", 1);
  assert_reply (e, "2D 56 60 72 '040001'", "61 79");
  assert_reply (e, "2D 56 60 72 '050001'", "65");
  set_option (e, "show-busy", 2);
  assert_reply (e, "2D 56 60 72 '050001'", "61 65");
}

static void
test_text_and_lines (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-cuxx01");

  assert_late_reply (e, "27 56 78 71 50 30 30 30 41 30 41 30 33 4E 4B 4B", 2, "61 79");
  g_assert_cmphex (get_pixel (e, 0, 10, 10), ==, 0xffffff);
  g_assert_cmphex (get_pixel (e, 0, 11, 11), ==, 0x000000);
  g_assert_cmphex (get_pixel (e, 0, 33, 19), ==, 0xffffff);
  g_assert_cmpuint (count_ink (e, 0, WHOLE), ==, count_ink (e, 0, (LsRect){ 10, 10, 24, 10 }));
  assert_late_reply (e, "27 56 78 71 50 '000A0A03' 4E 4B", 50, "6E 03");
  assert_reply (e, "27 56 78 71 50 '000A0A03' 4E 4B 4B 4B", "6E 05");

  assert_reply (e, "27 56 79 30 30 31 46 46 38 30 30", "61 79");
  assert_late_reply (e, "27 56 78 74 51 '0F3A5002' 4E 4B", 2, "61 79");
  g_assert_cmpuint (count_ink (e, 63, WHOLE), ==, 96);
  g_assert_cmphex (get_pixel (e, 63, 80, 58), ==, 0x0000ff);
  g_assert_cmphex (get_pixel (e, 63, 83, 61), ==, 0xff0000);

  assert_reply (e, "27 56 7B 30 37 45 30", "61 79");
  assert_reply (e, "27 56 7A 71 30 31 30 41 30 37", "61 79");
  g_assert_cmpuint (count_ink (e, 1, WHOLE), ==, 672);
  g_assert_cmphex (get_pixel (e, 1, 0, 10), ==, 0x00ff00);
  g_assert_cmphex (get_pixel (e, 1, 95, 16), ==, 0x00ff00);
}

static void
test_reports (void)
{
  g_autoptr (LsEmulator) e = new_emulator ("is-cuxx01");

  run_steps (e, "down:2 down:4 down:8 down:11");
  g_bytes_unref (ls_emulator_take_sent (e));
  run_steps (e, "down:13 tap:64");
  assert_sent (e, "50 71 31 34 38 41  50 74 '8000'  50 74 '0000'");

  assert_reply (e, "2E", "61 31 79");
  run_steps (e, "down:26 down:17 up:26 up:17 down:48");
  assert_sent (e, "50 72 0A  50 72 01 0A  50 72 01  50 72 00  50 73 10");
  assert_reply (e, "2E", "61 30 79");
  set_option (e, "bare-reports", 1);
  run_steps (e, "down:50");
  assert_sent (e, "74 '0002'");
}

static void
note_changes (GString *text, GPtrArray *messages)
{
  for (guint i = 0; i < messages->len; i++)
    {
      const LsMessage *message = messages->pdata[i];

      LS_FOR_EACH_SWITCH (sw, message->pressed | message->released)
        g_string_append_printf (text, "%s:%u ",
                                ls_switch_set_has (message->pressed, sw) ? "down" : "up", sw + 1);
    }
  g_ptr_array_unref (messages);
}

/* A list that arrives in pieces must not read as a release. */
static void
test_reports_are_read_in_any_pieces (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint run = 0; run < 40; run++)
    {
      g_autoptr (LsEmulator) e = new_emulator ("is-cuxx01");
      g_autoptr (LsDecoder) decoder = ls_decoder_new (ls_emulator_get_controller (e), 64);
      g_autoptr (GString) done = g_string_new (NULL), heard = g_string_new (NULL);

      set_option (e, "list-reports", run % 4 != 0);
      set_option (e, "bare-reports", run % 3 == 0);
      for (guint i = 0; i < 60; i++)
        {
          guint sw = 16 * g_rand_int_range (rand, 0, 4) + 5 * g_rand_int_range (rand, 0, 4);

          ls_emulator_set_switch (e, sw, !ls_emulator_is_down (e, sw));
          g_string_append_printf (done, "%s:%u ", ls_emulator_is_down (e, sw) ? "down" : "up",
                                  sw + 1);
        }

      g_autoptr (GBytes) sent = ls_emulator_take_sent (e);
      gsize length, step;
      for (const guint8 *data = g_bytes_get_data (sent, &length); length > 0;
           data += step, length -= step)
        {
          step = g_rand_int_range (rand, 1, 2 + (int) run % 9);
          step = MIN (step, length);
          note_changes (heard, ls_decoder_feed (decoder, LS_FROM_CONTROLLER, data, step));
        }
      note_changes (heard, ls_decoder_flush (decoder));
      g_assert_cmpstr (heard->str, ==, done->str);
    }
}

static void
test_a_listed_press_is_read_at_once (void)
{
  g_autoptr (LsDecoder) decoder = ls_decoder_new (ls_controllers_find ("is-cuxx01", NULL), 64);
  g_autoptr (GString) heard = g_string_new (NULL);

  note_changes (heard, ls_decoder_feed (decoder, LS_FROM_CONTROLLER, (guint8 *) "\x50\x74\x01", 3));
  g_assert_cmpstr (heard->str, ==, "down:49 ");
  note_changes (heard, ls_decoder_feed (decoder, LS_FROM_CONTROLLER, (guint8 *) "\x10", 1));
  note_changes (heard, ls_decoder_feed (decoder, LS_FROM_CONTROLLER, (guint8 *) "\x50\x74\x01", 3));
  g_assert_cmpstr (heard->str, ==, "down:49 down:64 ");
  g_assert_true (ls_decoder_is_waiting (decoder));
  note_changes (heard, ls_decoder_flush (decoder));
  g_assert_cmpstr (heard->str, ==, "down:49 down:64 up:64 ");
}

static void
assert_commands (GPtrArray *commands, const char *expected)
{
  g_autoptr (GByteArray) all = g_byte_array_new ();

  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) bytes = ls_command_encode (commands->pdata[i]);

      g_byte_array_append (all, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    }

  g_autoptr (GBytes) joined = g_bytes_new (all->data, all->len);
  assert_bytes_at (G_STRLOC, joined, expected);
  g_ptr_array_set_size (commands, 0);
}

static void
test_showing_and_painting (void)
{
  g_autoptr (LsMemory) memory =
      compile_text ("{'format': 1, 'controller': 'is-cuxx01', 'start': 'S', 'screens': [{'name': "
                    "'S', 'pages': ['A']}], 'pages': [{'name': 'A', 'address': 1}]}");
  const LsController *controller = ls_memory_get_controller (memory);
  const LsStatus status = { controller };
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  g_autoptr (LsImage) legend = ls_display_new_image (ls_controller_get_main_display (controller));
  LsAddress addresses[LS_MAX_SWITCHES];

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    addresses[sw] = 0x100 + sw;
  controller->driver->plan_show (&status, memory, addresses, 0x8000000000030007, commands);
  assert_commands (commands, "2D 56 60 71 '000100' 2D 56 60 72 '000110' 2D 56 60 74 '0F013F'"
                             "2D 56 60 71 '010101' 2D 56 60 72 '010111' 2D 56 60 71 '020102'");

  controller->driver->plan_paint (&status, memory, 36, 1, legend, NULL, commands);
  assert_commands (commands, "");
  ls_image_set_pixel (legend, 32, 17, 0xff0000);
  ls_image_set_pixel (legend, 33, 18, 0x0000ff);
  controller->driver->plan_paint (&status, memory, 36, 1, legend, NULL, commands);
  assert_commands (commands, "2A 56 51 73 04 11 12 20 21  001F 0000 0000 F800");

  g_autoptr (LsImage) next = ls_image_copy (legend);
  ls_image_set_pixel (next, 32, 17, 0);
  ls_image_set_pixel (next, 33, 18, 0);
  ls_image_set_pixel (next, 0, 0, 0x00ff00);
  ls_image_set_pixel (next, 95, 63, 0xffffff);
  controller->driver->plan_paint (&status, memory, 19, 1, next, legend, commands);
  assert_commands (commands, repeat ("2A 56 50 72 03 07E0", "0000", N_PIXELS - 2, "FFFF"));

  /* The pixels 2155, AA52 and 5200 would spell the erase. */
  g_autoptr (LsImage) spelling = ls_image_copy (legend);
  ls_image_set_pixel (spelling, 0, 0, 0xa82820);
  ls_image_set_pixel (spelling, 1, 0, 0x9048a8);
  ls_image_set_pixel (spelling, 2, 0, 0x004050);
  controller->driver->plan_paint (&status, memory, 0, 1, spelling, legend, commands);
  assert_commands (commands, "2A 56 51 71 00 00 00 00 02  2175 AA52 5200");
}

static void
test_banks_are_blocks_on_the_plate (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-cuxx01", NULL), 64);
  LsPlate plate = ls_project_get_plate (project);

  g_assert_cmpint (plate.columns, ==, 16);
  g_assert_cmpint (ls_plate_find (&plate, 0, 1), ==, 4);
  g_assert_cmpint (ls_plate_find (&plate, 4, 0), ==, 16);
  g_assert_cmpint (ls_plate_find (&plate, 12, 3), ==, 60);

  ls_project_set_columns (project, 8);
  plate = ls_project_get_plate (project);
  g_assert_cmpint (ls_plate_find (&plate, 0, 4), ==, 32);
  ls_project_set_plate (project, &plate);
  g_assert_false (ls_project_has_plate (project));

  /* A board of one's own may be numbered across. */
  LsPlate across = ls_plate_make_grid (64, 16);
  ls_project_set_plate (project, &across);
  plate = ls_project_get_plate (project);
  g_assert_true (ls_plate_equal (&plate, &across));
}

LS_TESTS
{
  g_test_add_func ("/cuxx/queries", test_queries);
  g_test_add_func ("/cuxx/storing-and-showing", test_storing_and_showing);
  g_test_add_func ("/cuxx/erases", test_erases);
  g_test_add_func ("/cuxx/network-settings", test_network_settings);
  g_test_add_func ("/cuxx/live-pictures-and-busy-banks", test_live_pictures_and_busy_banks);
  g_test_add_func ("/cuxx/text-and-lines", test_text_and_lines);
  g_test_add_func ("/cuxx/reports", test_reports);
  g_test_add_func ("/cuxx/reports-are-read-in-any-pieces", test_reports_are_read_in_any_pieces);
  g_test_add_func ("/cuxx/a-listed-press-is-read-at-once", test_a_listed_press_is_read_at_once);
  g_test_add_func ("/cuxx/showing-and-painting", test_showing_and_painting);
  g_test_add_func ("/cuxx/banks-are-blocks-on-the-plate", test_banks_are_blocks_on_the_plate);
}
