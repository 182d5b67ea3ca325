#include <glib/gstdio.h>

#include "app/design/test-window.h"
#include "app/editor/ls-canvas.h"
#include "app/shell/ls-draft.h"
#include "app/shell/ls-open.h"
#include "formats/project/ls-project-file.h"
#include "support/file-fixture.h"

static LsWindow *
await_document (LsWindow *window)
{
  ls_test_wait_until (ls_window_get_document (window) != NULL);
  ls_test_wait_until (ls_document_is_compiled (ls_window_get_document (window)));
  ls_test_focus (window);
  return window;
}

static LsWindow *
open_welcome (void)
{
  LsWindow *window = ls_window_new (ls_test_app_get ());

  gtk_window_present (GTK_WINDOW (window));
  ls_test_focus (window);
  return window;
}

static LsWindow *
open_file (const char *path)
{
  LsWindow *window = open_welcome ();

  ls_open_path (window, path);
  return await_document (window);
}

static char *
write_empty_project (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-c1603", NULL), 4);
  char *path = ls_test_path ("console.panel");

  g_assert_true (ls_project_file_save (project, path, NULL));
  return path;
}

static gboolean
is_modified (LsWindow *window)
{
  return ls_history_is_modified (ls_project_get_history (get_project (window)));
}
static guint
count_windows (void)
{
  return g_list_length (gtk_application_get_windows (ls_test_app_get ()));
}

static void
test_draw_type_submenu_undo_save_reopen (void)
{
  g_autofree char *path = write_empty_project ();
  LsWindow *window = open_file (path);
  g_autofree char *saved = NULL;
  g_autofree char *reopened = NULL;

  ls_test_click (ls_test_find_type (window, LS_TYPE_CANVAS));
  g_assert_false (ls_image_is_blank (ls_page_get_frame (get_page_on (window, 1), 0)));
  click_switch (window, 2);
  ls_test_input ("type", "AUDIO");
  click ("Submenu");
  click ("Toggle");
  g_assert_nonnull (ls_list_find (ls_project_get_pages (get_project (window)), "ON"));
  ls_test_input ("key", "ctrl+z");
  g_assert_null (ls_list_find (ls_project_get_pages (get_project (window)), "ON"));

  g_assert_true (is_modified (window));
  ls_test_input ("key", "ctrl+s");
  ls_test_wait_until (!is_modified (window)
                      && ls_document_is_compiled (ls_window_get_document (window)));
  saved = dup_file_text (get_project (window));
  ls_assert_contains (saved, "\"press\": { \"screen\": \"AUDIO\" }");
  ls_test_input ("key", "ctrl+w");
  ls_test_wait_until (count_windows () == 0);

  window = open_welcome ();
  click ("Recent Projects");
  click ("console.panel");
  reopened = dup_file_text (get_project (await_document (window)));
  g_assert_cmpstr (reopened, ==, saved);
  ls_test_window_close (window);
}

static void
test_closing_asks_before_work_is_lost (void)
{
  g_autofree char *path = write_empty_project ();
  LsWindow *window = open_file (path);
  g_autoptr (LsProject) saved = NULL;

  ls_test_input ("type", "KEEP");
  ls_test_input ("key", "ctrl+w");
  click ("_Cancel");
  g_assert_true (is_modified (window));
  gtk_window_close (GTK_WINDOW (window));
  click ("_Save");
  ls_test_wait_until (count_windows () == 0);
  saved = ls_project_file_load (path, NULL);
  g_assert_nonnull (ls_list_find (ls_project_get_pages (saved), "KEEP"));
}

static void
test_a_failed_save_keeps_the_window_open (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_get (0), 2);
  g_autofree char *folder = ls_test_path ("gone");
  g_autofree char *path = g_build_filename (folder, "a.panel", NULL);
  g_autoptr (LsDocument) document = ls_document_new (project, path, NULL);
  LsWindow *window = await_document (ls_window_present_document (ls_test_app_get (), document));

  ls_project_add_page (project, "Work");
  gtk_window_close (GTK_WINDOW (window));
  click ("_Save");
  ls_test_await ("The Project Was Not Saved");
  click ("_Close");
  g_assert_true (is_modified (window));
  gtk_window_close (GTK_WINDOW (window));
  click ("_Discard");
  ls_test_wait_until (count_windows () == 0);
}

static void
test_new_asks_for_the_controller (void)
{
  LsWindow *window = open_welcome ();

  click ("new_button");
  click ("IS-Dev Kit-7D");
  click ("create_button");
  g_assert_cmpstr (ls_project_get_controller (get_project (await_document (window)))->id, ==,
                   "is-dev-kit-7d");
  g_assert_cmpuint (ls_project_get_switches (get_project (window)), ==, 2);
  ls_test_window_close (window);
}

static void
test_an_example_opens_as_a_copy (void)
{
  LsWindow *window = open_welcome ();

  /* The cards move until the last has loaded, which is when it names its controller. */
  for (guint i = 0; i < ls_controllers_count (); i++)
    ls_test_await (ls_controllers_get (i)->name);
  click ("Machine Panel");
  g_assert_null (ls_document_get_path (ls_window_get_document (await_document (window))));
  g_assert_cmpstr (ls_page_get_name (get_page_on (window, 1)), ==, "Start");
  ls_test_window_close (window);
}

static void
test_the_newest_toast_replaces_the_others (void)
{
  LsWindow *window = open_empty ("is-c1603", 2);

  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  ls_window_toast (GTK_WIDGET (window), "First");
  ls_test_await ("First");
  ls_window_toast_undoable (GTK_WIDGET (window), "Second");
  ls_project_add_page (get_project (window), "An edit");
  ls_window_toast (GTK_WIDGET (window), "<b>Third & last");
  ls_test_await ("<b>Third & last");
  ls_test_wait_until (ls_test_find (window, "First") == NULL
                      && ls_test_find (window, "Second") == NULL);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  ls_test_window_close (window);
}

static guint
count_abandoned (void)
{
  g_autoptr (GPtrArray) drafts = ls_draft_list_abandoned ();

  return drafts->len;
}

static void
test_a_draft_is_offered_after_a_crash (void)
{
  g_autofree char *path = write_empty_project ();
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
  g_autoptr (LsDocument) document = ls_document_new (project, path, NULL);
  LsDraft *draft = ls_draft_new ();
  g_autofree char *draft_path = g_strdup (ls_draft_get_file (draft));
  LsWindow *window;

  ls_draft_follow (draft, document);
  ls_project_add_page (project, "Unsaved");
  ls_test_wait_until (g_file_test (draft_path, G_FILE_TEST_EXISTS));
  g_assert_cmpuint (count_abandoned (), ==, 0);
  /* What a crash does: the lock goes, and the files stay. */
  g_object_unref (draft);
  ls_test_wait_until (count_abandoned () == 1);

  window = open_welcome ();
  ls_open_offer_drafts (window);
  click ("_Recover");
  g_assert_nonnull (
      ls_list_find (ls_project_get_pages (get_project (await_document (window))), "Unsaved"));
  g_assert_cmpstr (ls_document_get_path (ls_window_get_document (window)), ==, path);
  g_assert_true (is_modified (window));
  ls_test_input ("key", "ctrl+s");
  ls_test_wait_until (!g_file_test (draft_path, G_FILE_TEST_EXISTS));
  ls_test_window_close (window);
}

/* By renaming, as git and most editors do. */
static void
write_outside (const char *path, const char *controller, const char *pages)
{
  g_autofree char *text = g_strdelimit (
      g_strdup_printf ("{'format': 1, 'controller': '%s', 'start': 'S', 'screens': [{'name': 'S'},"
                       "{'name': 'T', 'pages': [null, 'P']}], 'pages': [%s]}",
                       controller, pages),
      "'", '"');

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
}

static LsPage *
find_page_in (LsWindow *window, const char *name)
{
  return ls_list_find (ls_project_get_pages (get_project (window)), name);
}

static gboolean
has_page (LsWindow *window, const char *name)
{
  return find_page_in (window, name) != NULL;
}

static void
test_an_outside_change_is_reloaded_in_place (void)
{
  g_autofree char *path = ls_test_write ("real/p.panel", "");
  g_autofree char *link_path = ls_test_path ("p.panel");
  LsWindow *window;
  LsDocument *document;
  LsPage *page;

  write_outside (path, "is-c1603", "{'name': 'Old'}, {'name': 'P', 'text': 'AUDIO'}");
  put_link ("p.panel", "real/p.panel");
  window = open_file (link_path);
  document = ls_window_get_document (window);
  page = find_page_in (window, "P");
  ls_document_select_page (document, page);

  write_outside (path, "is-dev-kit-7", "{'name': 'P', 'text': 'VIDEO'}, {'name': 'New'}");
  ls_test_await ("Reloaded the changed file");
  g_assert_true (ls_document_get_page (document) == page);
  g_assert_cmpstr (ls_screen_get_name (ls_document_get_screen (document)), ==, "T");
  g_assert_cmpstr (ls_page_get_text (page)->string, ==, "VIDEO");
  g_assert_true (has_page (window, "New") && !has_page (window, "Old"));
  ls_test_wait_until (ls_document_is_compiled (document));
  g_assert_false (is_modified (window));

  ls_history_undo (ls_document_get_history (document));
  g_assert_cmpstr (ls_page_get_text (page)->string, ==, "AUDIO");
  g_assert_true (is_modified (window));
  ls_test_window_close (window);
}

static void
test_edits_on_both_sides_leave_the_choice_to_the_user (void)
{
  g_autofree char *path = write_empty_project ();
  LsWindow *window = open_file (path);
  g_autofree char *theirs = NULL;
  g_autofree char *ours = NULL;

  ls_project_add_page (get_project (window), "Mine");
  write_outside (path, "is-c1603", "{'name': 'P'}");
  click ("reload_button");
  ls_test_wait_until (has_page (window, "P"));
  g_assert_false (has_page (window, "Mine") || is_modified (window));

  /* The save comes before the monitor has had its say. */
  ls_project_add_page (get_project (window), "Mine");
  write_outside (path, "is-c1603", "{'name': 'P'}, {'name': 'Theirs'}");
  theirs = dup_file ("console.panel");
  g_action_group_activate_action (G_ACTION_GROUP (window), "save", NULL);
  click ("_Cancel");
  assert_file ("console.panel", theirs);
  g_action_group_activate_action (G_ACTION_GROUP (window), "save", NULL);
  click ("_Overwrite");
  ls_test_await ("The file that was there is kept as console.panel.~1~");
  assert_file ("console.panel.~1~", theirs);
  ours = dup_file ("console.panel");
  ls_assert_contains (ours, "Mine");
  ls_test_window_close (window);
}

static void
test_a_broken_or_deleted_file_takes_nothing_away (void)
{
  g_autofree char *path = write_empty_project ();
  LsWindow *window = open_file (path);

  put_file ("console.panel", "{\"format\": 1, \"contr");
  ls_test_await ("The file has changed, and cannot be read");
  write_outside (path, "is-c1603", "{'name': 'P'}");
  ls_test_wait_until (has_page (window, "P"));

  g_assert_no_errno (g_unlink (path));
  ls_test_await ("The file has been deleted or moved");
  gtk_window_close (GTK_WINDOW (window));
  click ("_Save");
  ls_test_wait_until (count_windows () == 0);
  g_assert_true (g_file_test (path, G_FILE_TEST_IS_REGULAR));
}

static void
test_its_own_saves_are_no_outside_change (void)
{
  g_autofree char *path = write_empty_project ();
  g_autofree char *copy = g_strconcat (path, ".~1~", NULL);
  LsWindow *window = open_file (path);

  for (int i = 0; i < 3; i++)
    {
      ls_project_add_page (get_project (window), "Page");
      g_action_group_activate_action (G_ACTION_GROUP (window), "save", NULL);
    }
  ls_test_wait_until (!ls_document_is_saving (ls_window_get_document (window)));
  g_assert_false (is_modified (window));
  g_assert_false (g_file_test (copy, G_FILE_TEST_EXISTS));
  ls_test_window_close (window);
}

void
add_document_tests (void)
{
  /* First, before other tests' windows leave drafts of their own. */
  g_test_add_func ("/documents/a-draft-is-offered-after-a-crash",
                   test_a_draft_is_offered_after_a_crash);
  g_test_add_func ("/documents/draw-type-submenu-undo-save-reopen",
                   test_draw_type_submenu_undo_save_reopen);
  g_test_add_func ("/documents/closing-asks-before-work-is-lost",
                   test_closing_asks_before_work_is_lost);
  g_test_add_func ("/documents/a-failed-save-keeps-the-window-open",
                   test_a_failed_save_keeps_the_window_open);
  g_test_add_func ("/documents/the-newest-toast-replaces-the-others",
                   test_the_newest_toast_replaces_the_others);
  g_test_add_func ("/documents/new-asks-for-the-controller", test_new_asks_for_the_controller);
  g_test_add_func ("/documents/an-example-opens-as-a-copy", test_an_example_opens_as_a_copy);
  g_test_add_func ("/documents/an-outside-change-is-reloaded-in-place",
                   test_an_outside_change_is_reloaded_in_place);
  g_test_add_func ("/documents/edits-on-both-sides-leave-the-choice-to-the-user",
                   test_edits_on_both_sides_leave_the_choice_to_the_user);
  g_test_add_func ("/documents/a-broken-or-deleted-file-takes-nothing-away",
                   test_a_broken_or_deleted_file_takes_nothing_away);
  g_test_add_func ("/documents/its-own-saves-are-no-outside-change",
                   test_its_own_saves_are_no_outside_change);
}
