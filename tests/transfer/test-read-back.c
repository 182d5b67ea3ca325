/* Read-back, comparing, and live mode. */
#include "support/download-fixture.h"
#include "support/ls-random-project.h"
#include "transfer/ls-live.h"
#include "transfer/ls-read-back.h"

static LsMemory *
read_and_compile (LsRig *rig, LsReadOptions options, GPtrArray *findings)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LsProject) project = ls_read_back_project (
      rig->session, ls_emulator_get_controller (rig->emulator), &options, findings, &error);

  g_assert_no_error (error);
  return ls_compile (project);
}

static void
test_downloading_it_gives_the_same_memory (gconstpointer id)
{
  const LsController *controller = ls_controllers_find (id, NULL);
  gboolean is_colour = ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR;

  for (guint seed = 1; seed <= (is_colour ? 3 : 5); seed++)
    {
      g_autoptr (LsProject) project = ls_random_project (controller, seed, is_colour ? 3 : 8);
      g_autoptr (LsMemory) memory = ls_compile (project);
      g_autoptr (LsRig) rig = ls_rig_new_running (memory);
      g_autoptr (LsRig) second = ls_rig_new (id);
      g_autoptr (GPtrArray) findings = ls_findings_new ();
      LsReadOptions options = ls_read_back_init_options (controller);

      /* Following would miss the pages that nothing leads to, and a pin may lie far out. */
      options.follow = FALSE;
      options.last = ls_memory_get_end (memory, LS_REGION_IMAGES) - 1;
      if (is_colour && options.last > 12)
        continue;

      ls_emulator_run_step (rig->emulator, (LsStep){ LS_STEP_TAP, 0 });
      g_autoptr (LsMemory) again = read_and_compile (rig, options, findings);
      ls_assert_holds (rig->emulator, memory);
      g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==, controller->bauds[0]);

      ls_rig_download (second, again, EVERYTHING);
      g_autoptr (LsMemory) held = ls_emulator_dump (second->emulator);
      g_autofree char *difference =
          ls_find_difference (held, memory, is_colour ? LS_ALL_REGIONS : LS_READABLE_REGIONS);
      g_assert_cmpstr (difference, ==, NULL);

      g_autoptr (LsEmulator) wanted = ls_emulator_new_running (memory);
      g_autoptr (LsEmulator) got = ls_emulator_new_running (again);
      g_assert_cmpuint (ls_memory_get_switches (again), ==, ls_memory_get_switches (memory));
      for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
        g_assert_cmphex (ls_emulator_get_address (got, sw), ==,
                         ls_emulator_get_address (wanted, sw));
    }
}

static gboolean
has_finding (GPtrArray *findings, const char *part)
{
  for (guint i = 0; i < findings->len; i++)
    if (strstr (((LsFinding *) findings->pdata[i])->message, part) != NULL)
      return TRUE;
  return FALSE;
}

static void
test_following_reads_what_the_start_leads_to (gconstpointer id)
{
  g_autoptr (LsProject) project = ls_noise_project (id, 2, 3, 1);

  ls_page_set_address (ls_list_get (ls_project_get_pages (project), 2), 0x70);
  ls_project_add_page (project, "Unreachable");
  ls_set_setting (project, "send_ack", FALSE);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  g_autoptr (GPtrArray) findings = ls_findings_new ();

  /* Damaged bytes must not end up in the project. */
  ls_rig_reopen (rig, &(LsFaultPlan){ 3, 1u << LS_FAULT_FLIP, 0.15, 3 });
  g_autoptr (LsMemory) again = read_and_compile (rig, (LsReadOptions){ .follow = TRUE }, findings);
  g_assert_cmpuint (
      ls_fault_link_count (LS_FAULT_LINK (ls_session_get_link (rig->session)), LS_FAULT_FLIP), >,
      0);

  g_assert_cmpuint (ls_memory_get_n_pages (again), ==, 3);
  g_assert_null (ls_find_difference (memory, again, LS_READABLE_REGIONS));
  g_assert_true (has_finding (findings, "Only what the start screen leads to"));
  g_assert_cmpint (has_finding (findings, "cannot be read"), ==, g_str_equal (id, "is-c1603"));

  ls_emulator_run_step (rig->emulator, (LsStep){ LS_STEP_TAP, 1 });
  g_assert_cmphex (ls_emulator_get_address (rig->emulator, 0), ==, 0x70);
}

static void
test_a_short_range_warns_of_what_it_leaves_out (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c1603", 2, 5, 1);
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  const LsController *controller = ls_memory_get_controller (memory);
  LsReadOptions options = ls_read_back_init_options (controller);

  g_assert_false (ls_read_back_set_range (&options, controller, "3-2", NULL));
  g_assert_false (ls_read_back_set_range (&options, controller, "0-2", NULL));
  g_assert_false (ls_read_back_set_range (&options, controller, "1-100", NULL));
  g_assert_true (ls_read_back_set_range (&options, controller, "01 - 3", NULL));
  g_object_unref (read_and_compile (rig, options, findings));
  g_assert_true (has_finding (findings, "1 address outside the range"));
}

static void
test_a_factory_controller_can_be_read (gconstpointer id)
{
  g_autoptr (LsRig) rig = ls_rig_new (id);
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  g_autoptr (LsMemory) memory =
      read_and_compile (rig, ls_read_back_init_options (ls_controllers_find (id, NULL)), findings);

  g_assert_cmpuint (ls_memory_get_n_pages (memory), >, 0);
  g_assert_true (ls_memory_check_sound (memory, NULL));
}

static char *
compare (LsRig *rig, LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) differences = ls_read_back_compare (rig->session, memory, 0, NULL);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < differences->len; i++)
    {
      g_autofree char *subject = ls_read_back_dup_subject (differences->pdata[i]);

      g_string_append_printf (text, "%s: %s. ", subject,
                              ls_read_back_describe_difference (differences->pdata[i]));
    }
  return g_string_free (text, FALSE);
}

static void
test_compare_lists_the_pages_that_differ (gconstpointer id)
{
  g_autoptr (LsProject) project = ls_noise_project (id, 2, 3, 1);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsRig) rig = ls_rig_new (id);

  ls_rig_download (rig, memory, EVERYTHING);
  g_autofree char *same = compare (rig, project);
  g_assert_cmpstr (same, ==, "");

  ls_change_legend (project, 0);
  ls_page_set_action (ls_list_get (ls_project_get_pages (project), 2), LS_TRIGGER_PRESS, NULL);
  g_autofree char *other = compare (rig, project);
  g_assert_cmpstr (other, ==, "Page 1: The legend differs. Page 3: The action differs. ");
  ls_assert_holds (rig->emulator, memory);
}

static void
test_live_shows_the_edit_and_puts_all_back (gconstpointer id)
{
  g_autoptr (LsProject) project = ls_noise_project (id, 2, 3, 1);
  g_autoptr (LsMemory) downloaded = ls_compile (project);
  g_autoptr (LsRig) rig = ls_rig_new (id);
  g_autoptr (GError) error = NULL;

  ls_rig_download (rig, downloaded, EVERYTHING);
  g_autoptr (LsImage) at_start = ls_image_copy (ls_emulator_get_face (rig->emulator, 1).image);
  g_autoptr (LsLive) live = ls_live_begin (rig->session, downloaded, &error);
  g_assert_no_error (error);

  ls_change_legend (project, 2);
  g_autoptr (LsMemory) edited = ls_compile (project);
  LsPage *page = ls_list_get (ls_project_get_pages (project), 2);
  LsAddress address = ls_memory_get_placement (edited, 2)->address;
  g_assert_true (ls_live_show (live, edited, address, 1, NULL));
  g_assert_true (
      ls_image_equal (ls_emulator_get_face (rig->emulator, 1).image, ls_page_get_frame (page, 0)));
  if (ls_project_get_controller (project)->n_colors > 0)
    g_assert_cmphex (ls_emulator_get_face (rig->emulator, 1).backlight, ==,
                     ls_page_get_light (page).color);

  /* If the program died now, no record may claim the legend that was overwritten. */
  g_autoptr (LsRecord) meanwhile = ls_record_load (rig->wire);
  g_assert_cmpint (meanwhile != NULL, ==,
                   ls_live_get_delay_ms (ls_project_get_controller (project)) == 0);

  guint n_bytes = rig->n_bytes;
  g_assert_true (ls_live_show (live, edited, address, 1, NULL));
  g_assert_cmpuint (rig->n_bytes, ==, n_bytes);

  g_assert_true (ls_live_end (live, NULL));
  ls_assert_holds (rig->emulator, downloaded);
  g_assert_true (ls_image_equal (ls_emulator_get_face (rig->emulator, 1).image, at_start));
  g_assert_cmpint (ls_rig_download (rig, downloaded, CHANGED).only_changes, ==,
                   !g_strv_contains ((const char *[]){ "is-dev-kit-2", "is-cuxx01", NULL }, id));
}

static void
test_live_does_not_overwrite_what_it_cannot_put_back (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-2", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new_running (memory);
  g_autoptr (GError) error = NULL;

  g_assert_null (ls_live_begin (rig->session, memory, &error));
  ls_assert_contains (error->message, "Download the project first");
}

LS_TESTS
{
  add_for_ids ("/read-back/downloading-it-gives-the-same-memory", READABLE,
               test_downloading_it_gives_the_same_memory);
  add_for_ids ("/read-back/following-reads-what-the-start-leads-to", READABLE,
               test_following_reads_what_the_start_leads_to);
  add_for_ids ("/read-back/a-factory-controller-can-be-read", READABLE,
               test_a_factory_controller_can_be_read);
  g_test_add_func ("/read-back/a-short-range-warns-of-what-it-leaves-out",
                   test_a_short_range_warns_of_what_it_leaves_out);
  add_for_ids ("/compare/lists-the-pages-that-differ", READABLE,
               test_compare_lists_the_pages_that_differ);
  add_for_ids ("/live/shows-the-edit-and-puts-all-back", EACH_FAMILY " is-cuxx01",
               test_live_shows_the_edit_and_puts_all_back);
  g_test_add_func ("/live/does-not-overwrite-what-it-cannot-put-back",
                   test_live_does_not_overwrite_what_it_cannot_put_back);
}
