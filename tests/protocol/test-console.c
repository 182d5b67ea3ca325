/* Traffic in words, and commands by name. */
#include "base/ls-hex.h"
#include "support/download-fixture.h"
#include "transfer/ls-send.h"
#include "transfer/ls-tap.h"

static void
append_messages (GString *text, GPtrArray *messages)
{
  for (guint i = 0; i < messages->len; i++)
    g_string_append_printf (text, "%s|", ((LsMessage *) messages->pdata[i])->text);
  g_ptr_array_unref (messages);
}

/* @traffic is pieces of hex between commas, each after > or <. */
static char *
decode (LsDecoder *decoder, const char *traffic, gboolean byte_by_byte)
{
  g_auto (GStrv) pieces = g_strsplit (traffic, ",", -1);
  GString *text = g_string_new (NULL);

  for (char **piece = pieces; *piece != NULL; piece++)
    {
      g_autoptr (GBytes) bytes = ls_hex_parse (*piece + 1, NULL);
      gsize length;
      const guint8 *data = g_bytes_get_data (bytes, &length);
      gsize step = byte_by_byte ? 1 : length;

      for (gsize at = 0; at < length; at += step)
        append_messages (
            text, ls_decoder_feed (decoder, **piece == '>' ? LS_TO_CONTROLLER : LS_FROM_CONTROLLER,
                                   data + at, step));
    }
  append_messages (text, ls_decoder_flush (decoder));
  return g_string_free (text, FALSE);
}

static void
test_traffic_in_words (void)
{
  static const char *const cases[][3] = {
    { "is-c1603", "<81 B1 90 C0",
      "Switch 1 pressed|Switch 1 released|Switch 16 pressed|Switch 16 released|" },
    { "is-cuxx01",
      ">2D 56 60 74 \"0302A7\",<50 74 \"0008\" 61 79,>21 55 AA 52 52 CC \"0078007A\",<61 65 79",
      "Show address 02A7 on switch 52|Switch 52 pressed|Acknowledged|Done|Erase the legends from "
      "address 0078 to 007A|Acknowledged|Busy|Done|" },
    { "is-cuxx01", ">2A 56 50 72 03,<65,>2A 56 51 73 04 00 00 00 00,<61,>21 55,<50 71 0A 79",
      "Show a legend on switch 20|Busy|Show part of a legend on switch 37|Acknowledged|Switch 10 "
      "pressed|Done|" },
    { "is-c1603", ">2E 30,<61,>\"025A\",<82 79",
      "Show address 5A on switch 2|Acknowledged|Switch 2 pressed|Done|" },
    { "is-c1603", ">2B \"01\",<61 \"0203\" 79",
      "Read the attribute at address 01|Acknowledged|Data “0203”|Done|" },
    { "is-c1603", ">21 \"BB01\" 12 24 01,<61 79",
      "Store the press string at address 01|Acknowledged|Done|" },
    { "is-c1603", ">28 \"0100\",<61 6E", "Unfinished command|Acknowledged|Refused|" },
    { "is-c1603", ">77,>01,<61", "Unknown command|Ping|Acknowledged|" },
    { "is-c3201", "<50 \"00000003\" 50 \"80000002\"",
      "Switch 1 pressed, Switch 2 pressed|Switch 1 released, Switch 32 pressed|" },
    { "is-c3201", ">26,<61 \"IS-C3201v0001.0025\"",
      "Ask for the version|Acknowledged|Data “IS-C3201v0001.0025”|" },
    { "is-c3201", ">21 55 AA 52 52 DD,<61 65 79", "Erase the legends|Acknowledged|Busy|Done|" },
    { "is-c3201", ">2C \"0005442214\",<61 6E 04",
      "Store backlights from address 0005|Acknowledged|Refused: invalid data|" },
    { "is-eng-kit-5", "<81 FF 00 61 FE \"016E\" C1 B2 84",
      "Switch 1 pressed|Switch 1 shows address 0061|Switch 2 shows address 016E|Switch 1 released|"
      "Switch 2 released|Timer of switch 2 expired|" },
    { "is-eng-kit-7-fs", ">26 52 58,<83 61 01 \"S02L21C\" 79",
      "Ask for the version|Timer of switch 1 expired|Acknowledged|8 bytes of data|Done|" },
    { "is-eng-kit-7-fs", ">2D 56 \"00030004\",<61 79",
      "Show address 0003 on switch 1, and 0004 on switch 2|Acknowledged|Done|" },
    { "is-eng-kit-8-r", "<91 FD 00 02 B1 B2 93",
      "Switch 1 pressed at the top|Switch 1 shows address 0002|Switch 1 released at the top|"
      "Switch 1 released in the middle|Switch 1 pressed at the bottom|" },
    { "is-dev-kit-2", ">22 05,<83 61 79 79",
      "Ask for the data version|Timer expired|Acknowledged|1 byte of data|Done|" },
    { "is-dev-kit-7", "<84 FE 00 61 6F 6C 6E",
      "Timer of switch 2 expired|Switch 2 shows address 0061|microSD fault|Timed out|Refused|" },
    { "is-dev-kit-7", ">2B \"0061\",<61 00 61 6E 79 81 FD 11 13 00 00 79",
      "Read the attribute at address 0061|Acknowledged|10 bytes of data|Done|" },
  };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsDecoder) decoder =
          ls_decoder_new (ls_controllers_find (cases[i / 2][0], NULL), 2);
      g_autofree char *text = decode (decoder, cases[i / 2][1], i % 2);

      g_assert_cmpstr (text, ==, cases[i / 2][2]);
    }
}

static void
test_pages_and_strings_are_named (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 2, 1);
  g_autoptr (GBytes) report = g_bytes_new_static ("any", 3);

  ls_page_set_report (ls_list_get (ls_project_get_pages (project), 1), LS_REPORT_PRESS, report);
  ls_set_setting (project, "report_press_address", TRUE);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsDecoder) decoder = ls_decoder_new (ls_memory_get_controller (memory), 16);

  ls_decoder_set_memory (decoder, memory);
  g_autofree char *text = decode (decoder, "<82 \"02any\"", FALSE);
  g_assert_cmpstr (text, ==,
                   "Switch 2 pressed|Address 02 (Page 2)|Press string of address 02 (Page 2)|");

  /* A slow line delivers them a byte at a time. */
  g_autofree char *slow = decode (decoder, "<82 \"02\" B2", TRUE);
  g_assert_cmpstr (slow, ==, "Switch 2 pressed|Address 02 (Page 2)|Switch 2 released|");
}

static void
feed_tap (LsDirection direction, const guint8 *data, gsize length, gpointer tap)
{
  ls_tap_feed (tap, direction, data, length);
}

static void
count_message (LsMessage *message, gint64 time, gpointer n_decoded)
{
  g_assert_null (strstr (message->text, "Unknown"));
  g_assert_null (strstr (message->text, "Unfinished"));
  g_assert_cmpuint (message->pressed | message->released, ==, 0);
  *(gsize *) n_decoded += g_bytes_get_size (message->bytes);
  ls_message_free (message);
}

static void
test_a_whole_download_is_understood (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 2, 1);
  g_autoptr (LsRig) twin = ls_rig_new (id);
  g_autoptr (LsRig) rig = ls_rig_new (id);
  gsize n_decoded = 0;
  LsTap *tap = ls_tap_new (rig->session, count_message, &n_decoded);

  ls_tap_set_controller (tap, ls_memory_get_controller (memory), memory);
  ls_session_set_observer (rig->session, (LsObserver){ feed_tap, NULL, tap });
  ls_rig_download (rig, memory, EVERYTHING);
  ls_tap_flush (tap, FALSE);
  ls_tap_free (tap);

  ls_rig_download (twin, memory, EVERYTHING);
  g_assert_cmpuint (n_decoded, ==, twin->n_bytes);
}

static void
test_mistakes_are_explained (void)
{
  static const char *const cases[][3] = {
    { "is-c1603", "show", "show SWITCH PAGE" },
    { "is-c1603", "show 17 1", "switches 1 to 16" },
    { "is-c1603", "show 1 Nowhere", "neither a page" },
    { "is-c1603", "show 1 100", "from 1 to FF" },
    { "is-c1603", "brightness 3", "up|down" },
    { "is-c1603", "text 1 Grüße", "only ASCII" },
    { "is-c1603", "reboot now", "like this: reboot" },
    { "is-c1603", "frobnicate", "neither a command" },
    { "is-c1603", "hex", "between 1 and" },
    { "is-c3201", "brightness 8", "0-7" },
    { "is-c3201", "backlight 1 red", "#ff0000" },
    { "is-c3201", "2B 48 4F 53 54 43 4F 4D 4D 41 4E 44", "bootloader" },
    { "is-c3201", "01 \"+HOSTCOMMAND\"", "bootloader" },
    { "is-dev-kit-7", "erase", "has no “erase” command" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (
          ls_request_parse (cases[i][1], ls_controllers_find (cases[i][0], NULL), NULL, &error));
      g_assert_error (error, LS_ERROR, LS_ERROR_USAGE);
      ls_assert_contains (error->message, cases[i][2]);
    }
}

static void
test_what_can_do_harm_comes_with_a_warning (void)
{
  static const char *const cases[][3] = {
    { "is-dev-kit-7", "2F 47 \"01AF\"", "damage" },
    { "is-dev-kit-7", "01 2F 53", "damage" },
    { "is-dev-kit-7", "test-picture 1", "overwrites" },
    { "is-dev-kit-7", "26 15", NULL },
    { "is-c1603", "26 4F 58", "erases" },
    { "is-c1603", "FF 41 26 4F 58 24", "erases" },
    { "is-c1603", "4F 58", "erases" },
    { "is-c1603", "FF 4F 01", NULL },
    { "is-c1603", "text 1 A", "overwrites" },
    { "is-c1603", "2F 52 \"01\"", NULL },
    { "is-c3201", "21 55 AA 52 52", "erases" },
    { "is-c3201", "factory-reset", "erases" },
    { "is-c3201", "test-picture 1", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsRequest) request =
          ls_request_parse (cases[i][1], ls_controllers_find (cases[i][0], NULL), NULL, NULL);

      if (cases[i][2] == NULL)
        g_assert_null (ls_request_get_warning (request));
      else
        ls_assert_contains (ls_request_get_warning (request), cases[i][2]);
    }
}

static void
send_line (LsRig *rig, LsMemory *memory, const char *line)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LsRequest) request =
      ls_request_parse (line, ls_memory_get_controller (memory), memory, NULL);

  ls_send (rig->session, request, &error);
  g_assert_no_error (error);
}

static void
test_commands_change_what_a_switch_shows (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 3, 1);
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  const LsController *controller = ls_memory_get_controller (memory);
  LsRect view = ls_controller_get_main_display (controller)->visible;
  guint sw = ls_memory_get_switches (memory) - 1;
  g_autofree char *clear = g_strdup_printf ("text %u |", sw + 1);
  g_autofree char *write = g_strdup_printf ("text %u Hello", sw + 1);
  g_autofree char *show = g_strdup_printf ("Show %u Page 3", sw + 1);

  g_assert_true (ls_session_connect (rig->session, NULL, 0, NULL, NULL));
  if (ls_request_verb_is_available (LS_VERB_TEXT, controller))
    {
      send_line (rig, memory, clear);
      g_assert_true (ls_image_is_blank (ls_emulator_get_face (rig->emulator, sw).image));
      send_line (rig, memory, write);
      g_assert_false (ls_image_is_blank (ls_emulator_get_face (rig->emulator, sw).image));
    }

  send_line (rig, memory, show);
  g_assert_cmphex (ls_emulator_get_address (rig->emulator, sw), ==,
                   ls_memory_get_placement (memory, 2)->address);

  if (!ls_request_verb_is_available (LS_VERB_TEST_PICTURE, controller))
    return;
  send_line (rig, memory, "test-picture 2");
  LsImage *image = ls_emulator_get_face (rig->emulator, 1).image;
  g_assert_cmphex (ls_image_get_pixel (image, view.x + 2, 2), !=, ls_image_get_paper (image));
  g_assert_cmphex (ls_image_get_pixel (image, view.x + view.width - 3, 2), ==,
                   ls_image_get_paper (image));
  g_assert_cmphex (ls_image_get_pixel (image, view.x + 2, view.height - 3), ==,
                   ls_image_get_paper (image));
}

LS_TESTS
{
  g_test_add_func ("/decoder/traffic-in-words", test_traffic_in_words);
  g_test_add_func ("/decoder/pages-and-strings-are-named", test_pages_and_strings_are_named);
  add_for_ids ("/decoder/a-whole-download-is-understood",
               EACH_FAMILY " is-eng-kit-5 is-eng-kit-6 is-eng-kit-7-ds is-eng-kit-8-r"
                           " is-cuxx01",
               test_a_whole_download_is_understood);
  g_test_add_func ("/request/mistakes-are-explained", test_mistakes_are_explained);
  g_test_add_func ("/request/what-can-do-harm-comes-with-a-warning",
                   test_what_can_do_harm_comes_with_a_warning);
  add_for_ids ("/request/commands-change-what-a-switch-shows",
               "is-c1603 is-c3201 is-c32g1 is-dev-kit-2 is-dev-kit-7 is-dev-kit-7d is-cuxx01",
               test_commands_change_what_a_switch_shows);
}
