#include "support/menu-fixture.h"

static void
test_a_group_is_one_step (void)
{
  g_autoptr (LsProject) project = menu_new ();
  LsHistory *history = ls_project_get_history (project);
  LsPage *page = find_page (project, "Audio");

  ls_history_begin (history, "Both");
  ls_page_set_frame_ms (page, 70);
  g_object_set (page, "name", "Sound", NULL);
  ls_history_end (history);
  g_assert_cmpstr (ls_history_get_undo_label (history), ==, "Both");

  g_assert_true (ls_history_undo (history));
  g_assert_true (find_page (project, "Audio") == page);
  g_assert_null (find_page (project, "Sound"));
  g_assert_cmpuint (ls_page_get_frame_ms (page), ==, 0);
  g_assert_false (ls_history_undo (history));

  g_assert_true (ls_history_redo (history));
  g_assert_true (find_page (project, "Sound") == page);
  g_assert_cmpuint (ls_page_get_frame_ms (page), ==, 70);
}

static void
set_time_merging (LsProject *project, guint frame_ms)
{
  LsPage *page = find_page (project, "Audio");

  ls_history_begin_merging (ls_project_get_history (project), "Time", page);
  ls_page_set_frame_ms (page, frame_ms);
  ls_history_end (ls_project_get_history (project));
}

static void
test_a_run_merges_until_it_is_saved (void)
{
  g_autoptr (LsProject) project = menu_new ();
  LsHistory *history = ls_project_get_history (project);

  set_time_merging (project, 1);
  set_time_merging (project, 12);
  ls_history_mark_saved (history, ls_history_get_revision (history));
  set_time_merging (project, 123);
  g_assert_true (ls_history_is_modified (history));

  ls_history_undo (history);
  g_assert_cmpuint (ls_page_get_frame_ms (find_page (project, "Audio")), ==, 12);
  g_assert_false (ls_history_is_modified (history));
  ls_history_undo (history);
  g_assert_cmpuint (ls_page_get_frame_ms (find_page (project, "Audio")), ==, 0);
  g_assert_true (ls_history_is_modified (history));
}

static void
test_an_edit_during_a_save_stays_unsaved (void)
{
  g_autoptr (LsProject) project = menu_new ();
  LsHistory *history = ls_project_get_history (project);
  LsRevision being_saved;

  set_time_merging (project, 1);
  being_saved = ls_history_get_revision (history);
  set_time_merging (project, 12);
  ls_history_mark_saved (history, being_saved);
  g_assert_true (ls_history_is_modified (history));
}

static void
test_abort_leaves_no_trace (void)
{
  g_autoptr (LsProject) project = menu_new ();
  LsHistory *history = ls_project_get_history (project);
  g_autofree char *before = dup_file_text (project);
  g_autofree char *after = NULL;

  ls_history_begin (history, "Fails");
  ls_project_add_page (project, "Extra");
  ls_project_remove_screen (project, find_screen (project, "Main"));
  ls_history_abort (history);
  after = dup_file_text (project);
  g_assert_cmpstr (after, ==, before);
  g_assert_null (ls_history_get_undo_label (history));
}

static void
count (guint *calls)
{
  ++*calls;
}

static void
test_views_hear_of_edits_and_undo (void)
{
  g_autoptr (LsProject) project = menu_new ();
  LsHistory *history = ls_project_get_history (project);
  guint changes = 0, lists = 0, presses = 0;

  g_signal_connect_swapped (history, "changed", G_CALLBACK (count), &changes);
  g_signal_connect_swapped (ls_project_get_pages (project), "items-changed", G_CALLBACK (count),
                            &lists);
  g_signal_connect_swapped (find_page (project, "Mute off"), "notify::press", G_CALLBACK (count),
                            &presses);
  ls_project_set_switches (project, 2);
  g_assert_cmpuint (changes, ==, 0);
  ls_project_remove_page (project, find_page (project, "Mute on"));
  ls_history_undo (history);
  g_assert_cmpuint (changes, ==, 2);
  g_assert_cmpuint (lists, ==, 2);
  g_assert_cmpuint (presses, ==, 2);
}

static void
test_a_copy_is_independent (void)
{
  g_autoptr (LsProject) project = menu_new ();
  g_autoptr (LsProject) copy = ls_project_copy (project);
  g_autofree char *before = dup_file_text (project);
  g_autofree char *copied = NULL;

  ls_object_set_name (LS_OBJECT (find_page (project, "Mute on")), "Silent");
  ls_object_set_name (LS_OBJECT (find_screen (project, "Main")), "Top");
  g_clear_object (&project);
  copied = dup_file_text (copy);
  g_assert_cmpstr (copied, ==, before);
}

LS_TESTS
{
  g_test_add_func ("/history/a-group-is-one-step", test_a_group_is_one_step);
  g_test_add_func ("/history/a-run-merges-until-it-is-saved", test_a_run_merges_until_it_is_saved);
  g_test_add_func ("/history/an-edit-during-a-save-stays-unsaved",
                   test_an_edit_during_a_save_stays_unsaved);
  g_test_add_func ("/history/abort-leaves-no-trace", test_abort_leaves_no_trace);
  g_test_add_func ("/history/views-hear-of-edits-and-undo", test_views_hear_of_edits_and_undo);
  g_test_add_func ("/history/a-copy-is-independent", test_a_copy_is_independent);
}
