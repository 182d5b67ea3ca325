/* Records, and downloads that send only the difference. */
#include "support/download-fixture.h"
#include "transfer/ls-dump.h"
#include "transfer/ls-read-back.h"
#include "transfer/ls-send.h"

#define MARKED "is-c1603 is-c3201 is-c32g1 is-dev-kit-7"

static LsDownloadResult
download_project (LsRig *rig, LsProject *project, LsDownloadOptions options)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  ls_compile_keep_addresses (project, memory);
  return ls_rig_download (rig, memory, options);
}

static void
test_one_legend_is_one_write (gconstpointer id)
{
  g_autoptr (LsProject) project = ls_noise_project (id, 2, 4, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  g_assert_false (download_project (rig, project, CHANGED).only_changes);
  ls_rig_reopen (rig, NULL);
  ls_emulator_run_step (rig->emulator, (LsStep){ LS_STEP_TAP, 0 });
  g_assert_cmpuint (download_project (rig, project, CHANGED).n_chunks, ==, 0);

  ls_change_legend (project, 2);
  g_assert_true (download_project (rig, project, CHANGED).only_changes);
  g_assert_cmpuint (ls_rig_count_writes (rig, "28"), ==, 1);

  g_assert_false (download_project (rig, project, EVERYTHING).only_changes);
  g_assert_cmpuint (ls_rig_count_writes (rig, "28"), >=, 4);
}

static void
test_the_mark_spares_a_legend_of_the_host (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 4, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c1603");
  g_autoptr (LsMemory) held = NULL;
  guint8 legend[120];

  /* Fills the legend at FF. */
  ls_rig_poke (rig, "27 \"FF01\"", 100);
  download_project (rig, project, EVERYTHING);
  ls_change_legend (project, 2);
  g_assert_true (download_project (rig, project, CHANGED).only_changes);
  g_assert_cmpuint (ls_rig_count_writes (rig, "28"), ==, 1);

  held = ls_emulator_dump (rig->emulator);
  ls_memory_read (held, LS_REGION_IMAGES, 0xff, legend, sizeof legend, 0);
  for (guint i = 0; i < sizeof legend; i++)
    g_assert_cmphex (i % 5 < 4 ? legend[i] : legend[i] | 0x0f, ==, 0xff);
}

static void
assert_erased_only (LsRig *rig, const char *erase)
{
  g_assert_cmpuint (ls_rig_count_writes (rig, "21"), ==, erase != NULL);
  if (erase != NULL)
    g_assert_cmpuint (ls_rig_count_writes (rig, erase), ==, 1);
}

static void
test_flash_is_erased_only_where_it_must_be (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c3201", 2, 4, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");
  LsPage *third = ls_list_get (ls_project_get_pages (project), 2);

  ls_page_set_light (third, LS_LIGHT_STEADY (0xff0000));
  download_project (rig, project, EVERYTHING);

  LsPage *added = ls_project_add_page (project, "Added");
  download_project (rig, project, CHANGED);
  assert_erased_only (rig, NULL);
  g_assert_cmpuint (ls_rig_count_writes (rig, "28"), ==, 1);

  /* A dark pixel is a 1: adding one sets a bit, and taking it away only clears it. */
  ls_change_legend (project, 4);
  download_project (rig, project, CHANGED);
  assert_erased_only (rig, "21 55 AA 52 52 DD");
  g_assert_cmpuint (ls_rig_count_writes (rig, "28"), ==, 5);
  ls_change_legend (project, 4);
  download_project (rig, project, CHANGED);
  assert_erased_only (rig, NULL);

  ls_page_set_light (third, LS_LIGHT_STEADY (0x00ff00));
  download_project (rig, project, CHANGED);
  assert_erased_only (rig, "21 55 AA 52 52 CC");

  ls_page_set_action (third, LS_TRIGGER_PRESS, NULL);
  download_project (rig, project, CHANGED);
  assert_erased_only (rig, "21 55 AA 52 52 EE");

  /* What a removed page leaves in the flash is remembered for the next to take its address. */
  ls_project_remove_page (project, added);
  download_project (rig, project, CHANGED);
  assert_erased_only (rig, NULL);
  ls_rig_reopen (rig, NULL);
  ls_project_add_page (project, "Successor");
  ls_change_legend (project, 4);
  download_project (rig, project, CHANGED);
  assert_erased_only (rig, "21 55 AA 52 52 DD");
}

static void
test_a_download_from_elsewhere_is_noticed (gconstpointer id)
{
  g_autoptr (LsMemory) ours = compile_noise (id, 2, 3, 1);
  g_autoptr (LsMemory) theirs = compile_noise (id, 2, 3, 2);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  ls_rig_download (rig, ours, EVERYTHING);

  ls_rig_download_from_elsewhere (rig, theirs);

  ls_rig_reopen (rig, NULL);
  g_assert_false (ls_rig_download (rig, ours, CHANGED).only_changes);
}

static void
assert_sends_everything (LsRig *rig, LsMemory *memory)
{
  LsDownloadResult result = ls_rig_download (rig, memory, CHANGED);
  g_autofree char *words = ls_download_explain (&result, memory);

  g_assert_false (result.only_changes);
  ls_assert_contains (words, "nothing was skipped");
}

/* The twin has the same backlights, settings and data version, and differs in one legend only. */
static void
test_an_edited_twin_is_noticed (gconstpointer id)
{
  g_autoptr (LsProject) project = ls_noise_project (id, 2, g_str_has_suffix (id, "7") ? 3 : 20, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  if (g_str_has_prefix (id, "is-dev-kit"))
    ls_set_setting (project, "data_version", 7);
  g_autoptr (LsMemory) ours = ls_compile (project);
  ls_change_legend (project, 2);
  g_autoptr (LsMemory) twin = ls_compile (project);

  ls_rig_download (rig, ours, EVERYTHING);
  ls_rig_download_from_elsewhere (rig, twin);
  assert_sends_everything (rig, ours);
  ls_rig_swap (rig, ls_emulator_new_running (twin));
  assert_sends_everything (rig, ours);
}

static void
test_white_backlights_prove_nothing (gconstpointer id)
{
  g_autoptr (LsProject) project = ls_noise_project (id, 2, 3, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  for (guint i = 0; i < 3; i++)
    ls_page_set_light (ls_list_get (ls_project_get_pages (project), i),
                       LS_LIGHT_STEADY (LS_COLOR_WHITE));
  g_autoptr (LsMemory) memory = ls_compile (project);

  ls_rig_download (rig, memory, EVERYTHING);
  ls_rig_swap (rig, ls_emulator_new (ls_memory_get_controller (memory)));
  assert_sends_everything (rig, memory);
  ls_rig_poke (rig, "21 55 AA 52 52 AA", 2000);
  assert_sends_everything (rig, memory);
}

static void
test_a_mark_in_ram_goes_with_any_reload (gconstpointer id)
{
  static const char *const commands[] = { "23 51", "23 52", "24" };
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 3, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  ls_rig_download (rig, memory, EVERYTHING);
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      ls_rig_poke (rig, "21 55 AA 52 52 DD", 2000);
      ls_rig_poke (rig, commands[i], 200);
      assert_sends_everything (rig, memory);
    }
}

static void
test_the_mark_outlasts_the_port (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  ls_rig_download (rig, memory, EVERYTHING);
  ls_rig_reopen (rig, NULL);
  ls_emulator_run_step (rig->emulator, (LsStep){ LS_STEP_TAP, 0 });
  g_assert_true (ls_rig_download (rig, memory, CHANGED).only_changes);
}

static void
test_what_was_checked_is_said (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 20, 1);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c1603");

  download_project (rig, project, EVERYTHING);
  ls_change_legend (project, 2);
  LsDownloadResult result = download_project (rig, project, CHANGED);
  g_autofree char *words = ls_download_explain (&result, memory);
  ls_assert_contains (words, "Of the 40 blocks that were not sent, a sample of ");
  g_assert_cmpuint (result.guard.n_checked, <, 40);

  /* With nothing to send, a legend that no sample would meet is found. */
  ls_rig_poke (rig, "27 \"0101\"", 10);
  g_assert_false (download_project (rig, project, CHANGED).only_changes);
}

static void
test_an_own_data_version_has_everything_read (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-dev-kit-7", 2, 6, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-dev-kit-7");

  ls_set_setting (project, "data_version", 7);
  download_project (rig, project, EVERYTHING);
  ls_change_legend (project, 2);
  g_assert_true (download_project (rig, project, CHANGED).only_changes);
  g_assert_cmpuint (ls_rig_count_writes (rig, "29"), ==, 6);
}

static void
test_read_back_leaves_out_the_download_s_own (gconstpointer id)
{
  const LsController *controller = ls_controllers_find (id, NULL);
  gboolean has_version = ls_controller_find_setting (controller, "data_version") != NULL;

  for (int version = 0; version <= 7 * has_version; version += 7)
    {
      g_autoptr (LsProject) project = ls_noise_project (id, 2, 2, 1);
      g_autoptr (LsRig) rig = ls_rig_new (id);
      g_autoptr (GPtrArray) findings = ls_findings_new ();
      LsReadOptions options = { .first = controller->max_address, .last = controller->max_address };

      if (has_version)
        ls_set_setting (project, "data_version", version);
      download_project (rig, project, EVERYTHING);

      g_autoptr (LsMemory) read = ls_read_back (rig->session, controller, &options, findings, NULL);
      g_assert_null (ls_memory_get (read, LS_REGION_IMAGES, options.last));
      if (has_version)
        g_assert_cmpint (
            ((const guint8 *) g_bytes_get_data (ls_memory_get (read, LS_REGION_SETUP, 0), NULL))[7],
            ==, version);
    }
}

static void
test_the_erase_time_is_learnt (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c3201", 2, 2, 1);
  g_autoptr (LsMemory) other = compile_noise ("is-c3201", 2, 2, 2);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");

  ls_rig_set_option (rig, "erase-ms", 90000);
  ls_rig_download (rig, memory, EVERYTHING);
  ls_rig_download (rig, other, CHANGED);
  ls_rig_reopen (rig, NULL);

  g_autoptr (LsRecord) record = ls_record_load (rig->wire);
  double estimate = ls_download_estimate (memory, record);
  g_assert_cmpfloat_with_epsilon (estimate / ls_rig_download (rig, memory, CHANGED).duration, 1,
                                  0.05);
  g_assert_cmpfloat (estimate, >, LS_SECONDS (90));
}

static void
assert_asks (LsRig *rig, LsMemory *memory, const char *source)
{
  g_autoptr (LsMemory) before = ls_emulator_dump (rig->emulator);
  g_autoptr (GError) error = NULL;

  ls_download (rig->session, memory, &(LsDownloadOptions){ .source = source, .ask_first = TRUE },
               NULL, &error);
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_HOLDS_OTHER);
  ls_assert_holds (rig->emulator, before);
}

static void
test_other_contents_are_asked_about (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  assert_asks (rig, memory, "/a \"ü\"\n.panel");
  ls_rig_download (rig, memory, (LsDownloadOptions){ .source = "/a \"ü\"\n.panel" });
  ls_rig_reopen (rig, NULL);
  assert_asks (rig, memory, "/b.panel");
  assert_asks (rig, memory, NULL);
  ls_rig_download (
      rig, memory,
      (LsDownloadOptions){ LS_SCOPE_CHANGED, .source = "/a \"ü\"\n.panel", .ask_first = TRUE });
}

static void
test_a_damaged_record_is_ignored (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c3201", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA1, rig->port, -1);
  g_autofree char *path =
      g_build_filename (g_get_user_cache_dir (), "legendsmith", "records", name, NULL);
  g_autofree char *text = NULL;
  gsize length;

  ls_rig_download (rig, memory, EVERYTHING);
  g_assert_true (g_file_get_contents (path, &text, &length, NULL));
  strstr (text, "images 0002 ")[20] ^= 1;

  const gsize cuts[] = { length, length / 2, 10, 0 };
  for (guint i = 0; i < G_N_ELEMENTS (cuts); i++)
    {
      g_assert_true (g_file_set_contents (path, text, cuts[i], NULL));
      ls_rig_reopen (rig, NULL);
      g_assert_false (ls_rig_download (rig, memory, CHANGED).only_changes);
    }
}

static void
test_the_console_voids_the_record_only_by_storing (void)
{
  static const struct
  {
    const char *line;
    gboolean keeps;
  } cases[] = { { "show 1 2", TRUE }, { "26 52", TRUE }, { "2C \"0100\" \"00\"", FALSE } };
  g_autoptr (LsMemory) memory = compile_noise ("is-c3201", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");

  ls_rig_download (rig, memory, EVERYTHING);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsRequest) request =
          ls_request_parse (cases[i].line, ls_memory_get_controller (memory), NULL, NULL);

      g_assert_true (ls_send (rig->session, request, NULL));
      g_assert_cmpint (ls_rig_download (rig, memory, CHANGED).only_changes, ==, cases[i].keeps);
    }
}

static void
test_a_dump_reads_back_the_same (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 3, 1);
  g_autoptr (GString) text = g_string_new ("# a comment\n");

  ls_dump_append (text, memory);
  g_autoptr (LsMemory) parsed = ls_dump_parse (text->str, text->len);
  g_assert_null (ls_find_difference (parsed, memory, LS_ALL_REGIONS));
  g_assert_null (ls_find_difference (memory, parsed, LS_ALL_REGIONS));
  g_assert_null (ls_dump_parse (text->str, text->len - 2));
}

LS_TESTS
{
  g_test_add_func ("/changed/the-mark-spares-a-legend-of-the-host",
                   test_the_mark_spares_a_legend_of_the_host);
  add_for_ids ("/changed/one-legend-is-one-write", READABLE, test_one_legend_is_one_write);
  g_test_add_func ("/changed/flash-is-erased-only-where-it-must-be",
                   test_flash_is_erased_only_where_it_must_be);
  add_for_ids ("/record/a-download-from-elsewhere-is-noticed", EACH_FAMILY " is-eng-kit-5",
               test_a_download_from_elsewhere_is_noticed);
  add_for_ids ("/record/an-edited-twin-is-noticed", EACH_FAMILY " is-eng-kit-5",
               test_an_edited_twin_is_noticed);
  add_for_ids ("/record/white-backlights-prove-nothing", "is-c3201 is-c32g1",
               test_white_backlights_prove_nothing);
  add_for_ids ("/record/a-mark-in-ram-goes-with-any-reload", "is-c3201 is-c32g1",
               test_a_mark_in_ram_goes_with_any_reload);
  add_for_ids ("/record/the-mark-outlasts-the-port", MARKED, test_the_mark_outlasts_the_port);
  add_for_ids ("/record/read-back-leaves-out-the-downloads-own", READABLE,
               test_read_back_leaves_out_the_download_s_own);
  g_test_add_func ("/record/what-was-checked-is-said", test_what_was_checked_is_said);
  g_test_add_func ("/record/an-own-data-version-has-everything-read",
                   test_an_own_data_version_has_everything_read);
  g_test_add_func ("/record/the-erase-time-is-learnt", test_the_erase_time_is_learnt);
  add_for_ids ("/record/other-contents-are-asked-about", EACH_FAMILY " is-eng-kit-5",
               test_other_contents_are_asked_about);
  g_test_add_func ("/record/a-damaged-one-is-ignored", test_a_damaged_record_is_ignored);
  g_test_add_func ("/record/the-console-voids-it-only-by-storing",
                   test_the_console_voids_the_record_only_by_storing);
  add_for_ids ("/record/a-dump-reads-back-the-same", EACH_FAMILY, test_a_dump_reads_back_the_same);
}
