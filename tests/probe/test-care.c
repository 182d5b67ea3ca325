/* What a test leaves in the controller: with no consent, after a cancel, and with a backup. */
#include "formats/project/ls-project-file.h"
#include "probe/ls-replay.h"
#include "transfer/ls-record.h"

static LsRig *
new_rig (LsProject *project, LsMemory **memory)
{
  LsRig *rig = ls_rig_new (ls_project_get_controller (project)->id);

  *memory = ls_compile (project);
  ls_rig_download (rig, *memory, (LsDownloadOptions){ 0 });
  return rig;
}

static void
assert_replays (const LsProbeReport *report)
{
  g_autofree char *text = ls_replay_dup_text (report);

  g_assert_cmpstr (ls_replay_check (text), ==, NULL);
}

static void
test_without_consent_nothing_changes (gconstpointer data)
{
  g_autoptr (LsProject) project = ls_noise_project (((const LsController *) data)->id, 2, 2, 1);
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (LsRig) rig = new_rig (project, &memory);
  g_autoptr (LsMemory) before = ls_emulator_dump (rig->emulator);
  g_autofree char *path = ls_test_path ("backup.panel");
  g_autoptr (GError) error = NULL;

  g_ptr_array_set_size (rig->writes, 0);

  g_autoptr (LsProbeReport) report =
      ls_replay_probe_rig (rig, &(LsTestHand){ .declines = TRUE }, path, &error);
  g_autoptr (LsMemory) after = ls_emulator_dump (rig->emulator);
  g_autoptr (LsRecord) record = ls_record_load (ls_session_get_link (rig->session));
  g_autofree char *text = ls_replay_dup_text (report);

  g_assert_no_error (error);
  g_assert_cmpstr (ls_find_difference (after, before, LS_ALL_REGIONS), ==, NULL);
  g_assert_cmpstr (ls_find_difference (before, after, LS_ALL_REGIONS), ==, NULL);
  ls_assert_holds (rig->emulator, memory);
  g_assert_cmpuint (ls_rig_count_writes (rig, "24"), ==, 0);
  g_assert_nonnull (record);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  ls_assert_contains (text, "\nsettled ");
  ls_assert_contains (text, " declined\n");
  assert_replays (report);
}

/* A project that uses the very addresses that the test does, in a mode that is hard to get at. */
static LsProject *
new_awkward_project (const char *id)
{
  /* The test of an Engineering Kit erases every address, even those that nothing leads to. */
  if (g_str_has_prefix (id, "is-eng-kit"))
    {
      LsProject *project = ls_noise_project (id, 2, 3, 1);

      g_object_set (ls_project_add_page_for (project, "For the host", 0), "address", 0x1f0, NULL);
      return project;
    }

  gboolean is_kit = g_str_has_prefix (id, "is-dev-kit");
  LsProject *project = ls_noise_project (id, is_kit ? 2 : 3, 3, 1);

  g_object_set (ls_list_get (ls_project_get_pages (project), 0), "address", is_kit ? 0xfff0 : 0xff,
                NULL);
  ls_set_setting (project, "send_done", FALSE);
  if (!is_kit)
    {
      ls_set_setting (project, "multi_drop", TRUE);
      ls_set_setting (project, "unit_id", 7);
    }
  return project;
}

/* With a cancel at the start of @step, unless that is 0. */
static void
check_backup (const char *id, guint step)
{
  g_autoptr (LsProject) project = new_awkward_project (id);
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (LsRig) rig = new_rig (project, &memory);
  g_autofree char *path = ls_test_path ("backup.panel");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  guint baud = ls_emulator_get_baud (rig->emulator);
  LsTestHand hand = { .cancellable = cancellable, .fatal_step = step };
  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &hand, path, &error);

  if (step != 0)
    g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  else
    g_assert_no_error (error);
  g_assert_cmpint (report->contents, ==, LS_CONTENTS_PUT_BACK);
  g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==, baud);
  g_assert_null (ls_record_load (ls_session_get_link (rig->session)));
  ls_assert_holds (rig->emulator, memory);
  assert_replays (report);

  /* The file alone would have done, had the cable been pulled. */
  g_autoptr (LsProject) backup = ls_project_file_load (path, NULL);
  g_autoptr (LsMemory) saved = ls_compile (backup);
  g_assert_cmpstr (ls_find_difference (saved, memory, LS_READABLE_REGIONS), ==, NULL);
}

static void
test_the_backup_is_put_back (gconstpointer id)
{
  check_backup (id, 0);
}

static void
test_a_cancel_puts_it_back_too (gconstpointer id)
{
  check_backup (id, 7);
  check_backup (id, 9);
}

static void
test_nothing_is_written_without_the_backup (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-dev-kit-7", 2, 2, 1);
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (LsRig) rig = new_rig (project, &memory);
  g_autofree char *obstacle = ls_test_write ("file", "");
  g_autofree char *path = g_build_filename (obstacle, "backup.panel", NULL);
  g_autoptr (GError) error = NULL;

  g_ptr_array_set_size (rig->writes, 0);

  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &(LsTestHand){ 0 }, path, &error);
  g_assert_nonnull (error);
  g_assert_cmpint (report->contents, ==, LS_CONTENTS_UNTOUCHED);
  g_assert_cmpuint (ls_rig_count_writes (rig, "2A") + ls_rig_count_writes (rig, "28"), ==, 0);
  assert_replays (report);
}

static void
test_old_firmware_is_not_erased (void)
{
  g_autoptr (LsRig) rig = ls_rig_new ("is-c32g1");
  g_autoptr (GError) error = NULL;

  ls_rig_set_option (rig, "firmware", 2);

  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &(LsTestHand){ 0 }, NULL, &error);
  ls_assert_contains (error->message, "an erase can stop half way");
  g_assert_cmpuint (ls_rig_count_writes (rig, "21"), ==, 0);
  assert_replays (report);
}

static void
test_the_dev_kit_2_keeps_its_other_addresses (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-dev-kit-2", 2, 5, 1);
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (LsRig) rig = new_rig (project, &memory);
  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &(LsTestHand){ 0 }, NULL, NULL);
  g_autofree char *contents = ls_probe_report_describe_contents (report);

  ls_assert_contains (contents, "addresses FE and FF");
  ls_emulator_advance (rig->emulator, LS_SECONDS (3));
  ls_assert_holds (rig->emulator, memory);
}

LS_TESTS
{
  for (const LsController *const *at = ls_controllers_list (); *at != NULL; at++)
    {
      g_autofree char *name = g_strconcat ("/care/no-consent/", (*at)->id, NULL);

      g_test_add_data_func (name, *at, test_without_consent_nothing_changes);
    }
  g_test_add_data_func ("/care/backup/is-c1603", "is-c1603", test_the_backup_is_put_back);
  g_test_add_data_func ("/care/backup/is-dev-kit-7", "is-dev-kit-7", test_the_backup_is_put_back);
  g_test_add_data_func ("/care/backup/is-eng-kit-8-r", "is-eng-kit-8-r",
                        test_the_backup_is_put_back);
  g_test_add_data_func ("/care/cancel/is-eng-kit-6", "is-eng-kit-6",
                        test_a_cancel_puts_it_back_too);
  g_test_add_data_func ("/care/cancel/is-c1603", "is-c1603", test_a_cancel_puts_it_back_too);
  g_test_add_data_func ("/care/cancel/is-dev-kit-7d", "is-dev-kit-7d",
                        test_a_cancel_puts_it_back_too);
  g_test_add_func ("/care/no-backup", test_nothing_is_written_without_the_backup);
  g_test_add_func ("/care/old-firmware", test_old_firmware_is_not_erased);
  g_test_add_func ("/care/dev-kit-2", test_the_dev_kit_2_keeps_its_other_addresses);
}
