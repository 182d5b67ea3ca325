/* Boards and benches that differ from the plain emulator in ways that the manuals allow. */
#include "support/download-fixture.h"
#include "transfer/ls-send.h"

typedef struct
{
  const char *name;
  int value;
} Variant;

static LsRig *
new_rig (const char *id, Variant variant)
{
  LsRig *rig = ls_rig_new (id);

  ls_rig_set_option (rig, variant.name, variant.value);
  return rig;
}

static void
test_kit2_gets_exact_lengths (void)
{
  static const struct
  {
    Variant variant;
    gsize legend, attribute;
  } cases[] = { { { "short-blocks", 1 }, 121, 6 },
                { { "short-attributes", 1 }, 125, 6 },
                { { "short-blocks", 0 }, 125, 16 } };
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-2", 2, 3, 1);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsRig) rig = new_rig ("is-dev-kit-2", cases[i].variant);
      gsize last[G_MAXUINT8 + 1] = { 0 };

      g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 0);
      for (guint k = 0; k < rig->writes->len; k++)
        last[*(const guint8 *) g_bytes_get_data (rig->writes->pdata[k], NULL)] =
            g_bytes_get_size (rig->writes->pdata[k]);
      g_assert_cmpuint (last[0x28], ==, 3 + 2 * cases[i].legend);
      g_assert_cmpuint (last[0x2a], ==, 3 + 2 * cases[i].attribute);
    }
}

static void
test_kit2_never_stores_a_shifted_block (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-2", 2, 4, 1);

  for (guint seed = 0; seed < 40; seed++)
    {
      g_autoptr (LsRig) rig = new_rig ("is-dev-kit-2", (Variant){ "short-blocks", 1 });

      ls_rig_reopen (rig, &(LsFaultPlan){ seed, 1u << LS_FAULT_DROP, 0.2, 2 });
      ls_rig_download (rig, memory, EVERYTHING);
    }
}

static void
test_kit2_timer_runs_where_showing_does_not_arm_it (void)
{
  g_autoptr (LsMemory) memory = ls_compile_text (
      "{'format':1,'controller':'is-dev-kit-2','start':'S','screens':[{'name':'S','pages':['A','B']"
      "}],"
      "'pages':[{'name':'A','frame_ms':5000,'after':{'switches':{'1':'B'}}},{'name':'B'}]}");
  g_autoptr (LsRig) rig = new_rig ("is-dev-kit-2", (Variant){ "show-keeps-timer", 1 });

  for (guint i = 0; i < 2; i++)
    {
      ls_rig_download (rig, memory, CHANGED);
      ls_emulator_advance (rig->emulator, LS_SECONDS (6));
      g_assert_cmphex (ls_emulator_get_address (rig->emulator, 0), ==,
                       ls_memory_get_placement (memory, 1)->address);
    }
}

static void
test_c1603_with_long_blocks (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c1603", 3, 4, 1);

  for (guint long_ones = 1; long_ones < 4; long_ones++)
    {
      g_autoptr (LsRig) rig = new_rig ("is-c1603", (Variant){ "long-attributes", long_ones & 1 });

      ls_rig_set_option (rig, "long-start", long_ones >> 1);
      g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 0);
      g_assert_true (ls_rig_download (rig, memory, CHANGED).only_changes);
    }
}

static void
test_c1603_timers_make_up_for_fewer_switches (void)
{
  for (gboolean makes_up = FALSE; makes_up <= TRUE; makes_up++)
    {
      g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 4, 1, 1);
      g_autoptr (LsRig) rig = new_rig ("is-c1603", (Variant){ "short-timers", 1 });

      ls_page_set_light (ls_list_get (ls_project_get_pages (project), 0),
                         ls_light_from_pair (0xff0000, 0));
      ls_set_setting (project, "blink_ms", 280);
      ls_set_setting (project, "backlight_ms", 280);
      ls_set_setting (project, "short_timers", makes_up);
      g_autoptr (LsMemory) memory = ls_compile (project);
      LsDownloadResult result = ls_rig_download (rig, memory, EVERYTHING);
      g_autofree char *words = ls_download_explain (&result, memory);

      ls_emulator_advance (rig->emulator, ls_emulator_get_next_event (rig->emulator));
      g_assert_cmpint (ls_emulator_get_next_event (rig->emulator), ==, LS_MS (makes_up ? 280 : 70));
      g_assert_cmpint (strstr (words, "shorten its timers") == NULL, ==, makes_up);
    }
}

static void
test_c1603_warns_that_repeating_may_need_the_address (void)
{
  for (gboolean reports = FALSE; reports <= TRUE; reports++)
    {
      g_autoptr (LsProject) project =
          ls_test_project ("{'format':1,'controller':'is-c1603','switches':1,'start':'S','screens':"
                           "[{'name':'S','pages':['A']}],"
                           "'pages':[{'name':'A','press_report':'41','repeat_report':true}]}");
      g_autoptr (LsRig) rig = new_rig ("is-c1603", (Variant){ "repeat-needs-address", 1 });

      ls_set_setting (project, "report_press_address", reports);
      g_autoptr (LsMemory) memory = ls_compile (project);
      ls_rig_download (rig, memory, EVERYTHING);
      ls_emulator_set_switch (rig->emulator, 0, TRUE);
      g_assert_cmpint (ls_emulator_get_next_event (rig->emulator) != LS_TIME_NEVER, ==, reports);
      g_assert_cmpuint (ls_findings_count (ls_memory_get_findings (memory), LS_SEVERITY_WARNING),
                        ==, !reports);
    }
}

static void
test_what_cannot_work_is_named (void)
{
  static const struct
  {
    const char *id;
    Variant variant;
    const char *cause;
  } cases[] = {
    { "is-c1603", { "long-live", 1 }, "keeps a switch count of 16, where the project has 2" },
    { "is-c1603", { "echo", 1 }, "Half duplex is not supported" },
    { "is-c3201", { "echo", 1 }, "Half duplex is not supported" },
    { "is-dev-kit-2", { "echo", 1 }, "Half duplex is not supported" },
    { "is-dev-kit-7", { "echo", 1 }, "Half duplex is not supported" },
    { "is-c32g1", { "firmware", 2 }, "IS-C32G1v0001.0002. Before v0001.0003, an erase" },
    { "is-dev-kit-7", { "corrupt-images", 1 }, "memory may be worn" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsMemory) memory = compile_noise (cases[i].id, 2, 1, 1);
      g_autoptr (LsRig) rig = new_rig (cases[i].id, cases[i].variant);
      g_autofree char *message = ls_rig_fail_download (rig, memory);

      ls_assert_contains (message, cases[i].cause);
      g_assert_null (strstr (message, "cable"));
      g_assert_cmpuint (ls_rig_count_writes (rig, "21 55"), ==, 0);
    }
}

static void
test_c32g1_without_user_fonts_is_not_erased (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c32g1", 2, 2, 1);
  g_autoptr (LsRig) rig = new_rig ("is-c32g1", (Variant){ "firmware", 3 });

  ls_rig_download (rig, memory, EVERYTHING);
  ls_memory_put_data (memory, LS_REGION_SMALL_FONT, 'A', (const guint8[8]){ 0x3c }, 8);
  g_autofree char *message = ls_rig_fail_download (rig, memory);
  ls_assert_contains (message, "user fonts, which need v0001.0004");
  g_assert_cmpuint (ls_rig_count_writes (rig, "21"), ==, 0);
}

static void
test_a_steady_refusal_names_the_command (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c3201", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");

  ls_memory_put_data (memory, LS_REGION_SMALL_FONT, 0x7f, (const guint8[8]){ 0 }, 8);
  g_autofree char *message = ls_rig_fail_download (rig, memory);
  ls_assert_contains (message, "“Store glyph 7F of the small font” (invalid data)");
  g_assert_null (strstr (message, "cable"));
}

static void
test_kit7_slows_down_after_an_overflow (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-7", 2, 2, 1);

  for (int firmware = 24; firmware <= 26; firmware += 2)
    {
      g_autoptr (LsRig) rig = new_rig ("is-dev-kit-7", (Variant){ "firmware", firmware });

      ls_rig_set_option (rig, "buffer", 256);
      ls_rig_set_option (rig, "latency-ms", 16);
      ls_rig_set_option (rig, "slow-card", 100);
      LsDownloadResult result =
          ls_rig_download (rig, memory, (LsDownloadOptions){ .skip_verify = TRUE });
      g_autofree char *words = ls_download_explain (&result, memory);

      g_assert_cmpint (result.verified, ==, firmware < 26);
      ls_assert_contains (words, "sent more slowly");
      g_assert_null (strstr (words, "cable"));
    }
}

static void
test_what_a_sent_command_did_is_said (void)
{
  static const struct
  {
    const char *id;
    Variant variant;
    const char *line;
    gboolean is_done;
    const char *words; /* of its error, or else of its note */
  } cases[] = {
    { "is-c1603", { "reboot-ms", 1 }, "2D 99", FALSE, "did not carry out 2D 99" },
    { "is-c1603", { "reboot-ms", 1 }, "29 \"00\"", FALSE, "Refused" },
    { "is-c1603", { "reboot-ms", 1 }, "26 42 6E 58", TRUE },
    { "is-c3201", { "busy", 0 }, "2D 51 \"000400\"", FALSE, "Refused: invalid data" },
    { "is-c3201", { "busy", 0 }, "21 55 AA 52 52 CC", TRUE },
    { "is-c3201", { "reboot-drops-usb", 1 }, "reboot", TRUE, "port went away" },
    { "is-c3201", { "reboot-drops-usb", 1 }, "24", TRUE, "port went away" },
    { "is-c32g1", { "firmware", 2 }, "erase", FALSE, "can stop half way" },
    { "is-dev-kit-2", { "firmware", 10 }, "text 2 A", TRUE, "wrong backlight" },
    { "is-dev-kit-7", { "card-faults", 1 }, "2E 31 \"0001\"", FALSE, "microSD" },
    { "is-dev-kit-7", { "firmware", 24 }, "text 1 A", FALSE, "need 2.6" },
    { "is-dev-kit-7", { "firmware", 26 }, "show 1 1", TRUE, "presses change nothing" },
    { "is-dev-kit-7", { "unwritten-zeros", 1 }, "2B \"6E6F\"", TRUE, "presses change nothing" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const LsController *controller = ls_controllers_find (cases[i].id, NULL);
      g_autoptr (LsRig) rig = new_rig (cases[i].id, cases[i].variant);
      g_autoptr (LsRequest) request = ls_request_parse (cases[i].line, controller, NULL, NULL);
      g_autoptr (GError) error = NULL;

      g_test_message ("%s: %s", cases[i].id, cases[i].line);
      g_assert_true (ls_session_connect (rig->session, controller, 0, NULL, NULL));
      g_assert_cmpint (ls_send (rig->session, request, &error), ==, cases[i].is_done);

      const char *words = error != NULL ? error->message : ls_send_explain (rig->session, request);
      if (cases[i].words != NULL)
        ls_assert_contains (words, cases[i].words);
      else
        g_assert_null (words);
    }
}

LS_TESTS
{
  g_test_add_func ("/bench/kit2-gets-exact-lengths", test_kit2_gets_exact_lengths);
  g_test_add_func ("/bench/kit2-never-stores-a-shifted-block",
                   test_kit2_never_stores_a_shifted_block);
  g_test_add_func ("/bench/kit2-timer-runs-where-showing-does-not-arm-it",
                   test_kit2_timer_runs_where_showing_does_not_arm_it);
  g_test_add_func ("/bench/c1603-with-long-blocks", test_c1603_with_long_blocks);
  g_test_add_func ("/bench/c1603-timers-make-up-for-fewer-switches",
                   test_c1603_timers_make_up_for_fewer_switches);
  g_test_add_func ("/bench/c1603-warns-that-repeating-may-need-the-address",
                   test_c1603_warns_that_repeating_may_need_the_address);
  g_test_add_func ("/bench/what-cannot-work-is-named", test_what_cannot_work_is_named);
  g_test_add_func ("/bench/c32g1-without-user-fonts-is-not-erased",
                   test_c32g1_without_user_fonts_is_not_erased);
  g_test_add_func ("/bench/a-steady-refusal-names-the-command",
                   test_a_steady_refusal_names_the_command);
  g_test_add_func ("/bench/kit7-slows-down-after-an-overflow",
                   test_kit7_slows_down_after_an_overflow);
  g_test_add_func ("/bench/what-a-sent-command-did-is-said", test_what_a_sent_command_did_is_said);
}
