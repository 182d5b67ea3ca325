/* What the drivers send, against bytes worked out from the manuals. */
#include "base/ls-hex.h"
#include "device/ls-memory.h"
#include "protocol/ls-request.h"
#include "support/download-fixture.h"

static void
put (LsMemory *memory, LsRegion region, guint index, const char *bytes)
{
  g_autoptr (GBytes) chunk = ls_hex_parse (bytes, NULL);

  ls_memory_put (memory, region, index, chunk);
}

static LsMemory *
compile_blank (const char *id)
{
  g_autofree char *json =
      g_strdup_printf ("{'format':1,'controller':'%s','switches':2,'start':'S','screens':[{'name':'"
                       "S','pages':['A','B']}],"
                       "'pages':[{'name':'A','press':{'switches':{'2':'A'}}},{'name':'B'}]}",
                       id);

  return ls_compile_text (json);
}

/* The commands of a download, each as "|28 30 31 ...", so that a test can look for a whole one. */
static char *
script (LsMemory *memory)
{
  g_autoptr (GPtrArray) commands = ls_plan_list_commands (memory);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) bytes = ls_command_encode (commands->pdata[i]);
      g_autofree char *hex = ls_hex_format_bytes (bytes);
      g_autofree char *words = ls_plan_describe_command (memory, commands->pdata[i]);

      g_assert_cmpstr (words, !=, "Unknown command");
      g_string_append_printf (text, "|%s", hex);
    }
  return g_string_free (g_string_append_c (text, '|'), FALSE);
}

static void
assert_has_run (const char *text, const char *head, const char *unit, guint count, const char *tail)
{
  g_autoptr (GString) command = g_string_new (head);

  while (count-- > 0)
    g_string_append (command, unit);
  g_string_append (command, tail);
  ls_assert_contains (text, command->str);
}

static void
test_c1603_commands (void)
{
  g_autoptr (LsMemory) memory = compile_blank ("is-c1603");

  put (memory, LS_REGION_SMALL_FONT, 0x01, "20 50 88 88 F8 88 88");
  put (memory, LS_REGION_LARGE_FONT, 0x02, "70 D8 CC C6 C6 FE E6 C6 C6 C6");
  put (memory, LS_REGION_SWITCH_PRESS, 0, "02 4F 4B");
  put (memory, LS_REGION_PAGE_RELEASE, 0x5a, "01 0D");
  g_autofree char *text = script (memory);

  g_assert_true (g_str_has_prefix (text,
                                   "|21 45 45 36 33 36 33|21 45 46 36 30 36 30|21 45 44 30 30 30 30"
                                   "|21 45 39 30 32 30 32|24|"));
  ls_assert_contains (text, "|21 42 45 30 31 20 50 88 88 F8 88 88|");
  ls_assert_contains (text, "|21 42 44 30 32 70 D8 CC C6 C6 FE E6 C6 C6 C6|");
  ls_assert_contains (text, "|21 41 41 30 31 02 4F 4B|");
  ls_assert_contains (text, "|21 42 43 35 41 01 0D|");
  assert_has_run (text, "|28 30 31", " 30 30", 120, " 37 37 30 30 30 30 30 30 30 30|");
  ls_assert_contains (text, "|2A 30 31 30 30 30 31|");
  ls_assert_contains (text, "|21 43 43 30 31 30 32|");
  ls_assert_contains (text, "|26 42 41 58|");
  g_assert_true (g_str_has_suffix (text, "|21 45 44 30 30 30 30|24|2D 30 30 31 30 32|"));
}

static void
test_c32_commands (void)
{
  g_autoptr (LsMemory) memory = compile_blank ("is-c3201");

  ls_memory_clear_region (memory, LS_REGION_BACKLIGHTS);
  put (memory, LS_REGION_BACKLIGHTS, 5, "44");
  put (memory, LS_REGION_BACKLIGHTS, 6, "22");
  put (memory, LS_REGION_BACKLIGHTS, 7, "14");
  put (memory, LS_REGION_SMALL_FONT, 0x20, "3C 22 22 3C 28 24 22 00");
  put (memory, LS_REGION_LARGE_FONT, 0x20, "00 7C 7E 63 63 7F 7E 6C 66 63 61 00");
  put (memory, LS_REGION_SETUP, 0, "04");
  put (memory, LS_REGION_SETUP, 1, "03 E8 07 D0");
  g_autofree char *text = script (memory);

  g_assert_true (g_str_has_prefix (text, "|21 55 AA 52 52 AA|"));
  ls_assert_contains (text, "|27 41 20 3C 22 22 3C 28 24 22 00|");
  ls_assert_contains (text, "|27 42 20 00 7C 7E 63 63 7F 7E 6C 66 63 61 00|");
  assert_has_run (text, "|28 51 30 30 30 31", " 30 30", 120, "|");
  assert_has_run (text, "|2A 30 30 30 31 46 46 46 46 30 30 30 31", " 46 46 46 46", 30, "|");
  ls_assert_contains (text, "|2C 30 30 30 35 34 34 32 32 31 34|");
  g_assert_true (
      g_str_has_suffix (text, "|23 51|23 52|27 53 30 34|27 52 30 33 45 38 30 37 44 30|"));
}

static void
test_c32_waits_for_61_before_the_data (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c32g1", 32, 300, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c32g1");

  ls_rig_download (rig, memory, EVERYTHING);
  for (guint i = 0; i < rig->writes->len; i++)
    if (*(const guint8 *) g_bytes_get_data (rig->writes->pdata[i], NULL) == 0x28)
      {
        g_assert_cmpuint (g_bytes_get_size (rig->writes->pdata[i]), ==, 6);
        g_assert_cmpuint (g_bytes_get_size (rig->writes->pdata[i + 1]), ==, 512);
      }
  g_assert_cmpuint (ls_rig_count_writes (rig, "28 51"), ==, 300);
  g_assert_cmpuint (ls_rig_count_writes (rig, "2C \"0001\""), ==, 1);
  g_assert_cmpuint (ls_rig_count_writes (rig, "2C \"0101\""), ==, 1);
  g_assert_cmpuint (ls_rig_count_writes (rig, "2C"), ==, 2);
  g_assert_cmpuint (ls_rig_count_writes (rig, "2B") + ls_rig_count_writes (rig, "24"), ==, 0);
}

static void
test_kit2_commands (void)
{
  g_autoptr (LsMemory) memory = compile_blank ("is-dev-kit-2");

  put (memory, LS_REGION_SETUP, 0, "5A");
  g_autofree char *text = script (memory);

  g_assert_true (g_str_has_prefix (text, "|22 04 30 30|"));
  assert_has_run (text, "|28 30 33", " 30 30", 120, " 30 33 30 30 30 30 30 30 30 30|");
  assert_has_run (text, "|2A 30 33 30 30 30 33", " 30 30", 14, "|");
  g_assert_true (g_str_has_suffix (text, "|22 04 35 41|2D 00 30 33 30 34|"));
}

static void
test_kit7_commands (void)
{
  g_autoptr (LsMemory) memory = compile_blank ("is-dev-kit-7");

  put (memory, LS_REGION_SETUP, 0, "55 80 00 01 00 1F 00 07");
  g_autofree char *text = script (memory);

  /* The second is the manual's own example. */
  g_assert_true (g_str_has_prefix (
      text, "|26 51 5A|2A 30 30 30 30 35 35 38 30 30 30 30 31 30 30 31 46 30 30 30 30|"));
  assert_has_run (text, "|28 30 30 30 31", " 30 30", 6144, "|");
  ls_assert_contains (text, "|2A 30 30 30 31 30 30 30 30 30 30 30 31 ");
  g_assert_true (g_str_has_suffix (text, " 30 30 31 46 30 30 30 37|24|"));
}

static void
test_named_commands (void)
{
  static const char *const cases[][3] = {
    { "is-c1603", "show 16 5A", "2E 30 31 30 35 41" },
    { "is-c1603", "backlight 2 #ff0000", "2F 30 30 32 31 31" },
    { "is-c1603", "text 3 OK", "27 30 33 30 34 \"OK      \"" },
    { "is-c1603", "text 1 Two|lines", "27 30 31 30 38 \"Two   lines       \"" },
    { "is-c1603", "brightness up", "26 49 58" },
    { "is-c1603", "factory-reset", "26 4F 58" },
    { "is-c1603", "2C 52", "2C 52" },
    { "is-c3201", "show 4 9", "2D 51 30 33 30 30 30 39" },
    { "is-c3201", "backlight 8 33", "2D 52 30 37 33 33" },
    { "is-c3201", "brightness 4", "27 53 30 34" },
    { "is-c3201", "text 1 ROW1", "27 54 30 31 30 30 52 4F 57 31 20 20 20 20" },
    { "is-c3201", "test-picture 1", "29 56 50 71 30 30" },
    { "is-c3201", "erase", "21 55 AA 52 52 AA" },
    { "is-c3201", "reboot", "24" },
    { "is-c32g1", "backlight 1 2F", "2D 52 30 30 32 46" },
    { "is-c32g1", "text 1 ROW ONE", "27 54 30 31 30 30 52 4F 57 20 4F 4E 45 20 20 20 20 20 20 20" },
    { "is-dev-kit-2", "show 2 3", "2D 00 30 30 30 33" },
    { "is-dev-kit-2", "text 2 OK", "22 06 31 31 \"OK      \" 30" },
    { "is-dev-kit-2", "backlight 1 #ff0000", "2C 00 30 32 30 32" },
    { "is-dev-kit-7", "show 1 4E", "2E 31 30 30 34 45" },
    { "is-dev-kit-7", "show 2 104", "2E 32 30 31 30 34" },
    { "is-dev-kit-7", "brightness 15", "27 4E 30 46 30 46" },
    { "is-dev-kit-7", "text 2 Hi", "27 52 30 38 30 30 31 30 \"Hi      \"" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const LsController *controller = ls_controllers_find (cases[i][0], NULL);
      g_autoptr (LsRig) rig = ls_rig_new (cases[i][0]);
      g_autoptr (GError) error = NULL;
      g_autoptr (LsRequest) request = ls_request_parse (cases[i][1], controller, NULL, &error);

      g_test_message ("%s: %s", cases[i][0], cases[i][1]);
      g_assert_no_error (error);
      g_assert_true (ls_session_connect (rig->session, controller, 0, NULL, NULL));
      ls_request_run (request, rig->session, &error);
      g_assert_no_error (error);
      g_assert_cmpuint (ls_rig_count_writes (rig, cases[i][2]), ==, 1);
      g_assert_cmpuint (ls_session_get_tally (rig->session)->n_troubles, ==, 0);
    }
}

LS_TESTS
{
  g_test_add_func ("/frames/c1603", test_c1603_commands);
  g_test_add_func ("/frames/c32", test_c32_commands);
  g_test_add_func ("/frames/c32-waits-for-61-before-the-data",
                   test_c32_waits_for_61_before_the_data);
  g_test_add_func ("/frames/kit2", test_kit2_commands);
  g_test_add_func ("/frames/kit7", test_kit7_commands);
  g_test_add_func ("/frames/named-commands", test_named_commands);
}
