/* Records, and downloads that send only the difference. */
#include "support/download-fixture.h"
#include "transfer/ls-dump.h"
#include "transfer/ls-send.h"

#define IF_SURE ((LsDownloadOptions){ LS_SCOPE_CHANGED_IF_SURE })

static LsDownloadResult
download_project (LsRig *rig, LsProject *project, LsDownloadOptions options)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  ls_compile_remember (project, memory);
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

  g_autoptr (LsLink) link = ls_virtual_link_new (rig->emulator);
  g_autoptr (LsSession) elsewhere = ls_session_new (link, ls_controllers_list ());
  g_assert_true (ls_download (elsewhere, theirs, NULL, NULL, NULL));

  ls_rig_reopen (rig, NULL);
  g_assert_false (ls_rig_download (rig, ours, CHANGED).only_changes);
}

static void
test_a_weak_guard_needs_the_port_kept_open (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  ls_rig_download (rig, memory, IF_SURE);
  g_assert_true (ls_rig_download (rig, memory, IF_SURE).only_changes);
  ls_rig_reopen (rig, NULL);
  g_assert_cmpint (ls_rig_download (rig, memory, IF_SURE).only_changes, ==,
                   !g_str_equal (id, "is-c3201"));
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
  add_for_ids ("/changed/one-legend-is-one-write", "is-c1603 is-dev-kit-2 is-dev-kit-7",
               test_one_legend_is_one_write);
  g_test_add_func ("/changed/flash-is-erased-only-where-it-must-be",
                   test_flash_is_erased_only_where_it_must_be);
  add_for_ids ("/record/a-download-from-elsewhere-is-noticed", EACH_FAMILY,
               test_a_download_from_elsewhere_is_noticed);
  add_for_ids ("/record/a-weak-guard-needs-the-port-kept-open", EACH_FAMILY,
               test_a_weak_guard_needs_the_port_kept_open);
  add_for_ids ("/record/other-contents-are-asked-about", EACH_FAMILY,
               test_other_contents_are_asked_about);
  g_test_add_func ("/record/a-damaged-one-is-ignored", test_a_damaged_record_is_ignored);
  g_test_add_func ("/record/the-console-voids-it-only-by-storing",
                   test_the_console_voids_the_record_only_by_storing);
  add_for_ids ("/record/a-dump-reads-back-the-same", EACH_FAMILY, test_a_dump_reads_back_the_same);
}
