#include "edit/ls-clipping.h"
#include "edit/ls-edit-key.h"
#include "edit/ls-edit-stepper.h"
#include "edit/ls-edit.h"
#include "model/ls-controller.h"
#include "support/menu-fixture.h"

#define START ls_project_get_start (project)

static guint
count_pages (LsProject *project)
{
  return ls_list_get_length (ls_project_get_pages (project));
}

static void
test_members_come_and_go (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 4);

  type_on (project, 0, "CAM 08");
  ls_edit_make_radio_group (project, START, 0x3);
  ls_page_set_light (find_page (project, "CAM 09 on"), LS_LIGHT_STEADY (0xff0000));
  ls_screen_remember (START, 0x3);
  ls_edit_make_radio_group (project, START, 0x9);
  assert_taps_show (project, "4", "CAM 08|CAM 09||CAM 10 on");
  assert_taps_show (project, "42", "CAM 08|CAM 09 on||CAM 10");
  g_assert_cmphex (ls_page_get_light (find_page (project, "CAM 10 on")).color, ==, 0xff0000);
  g_assert_cmphex (ls_screen_get_remember (START), ==, 0xb);

  ls_edit_key_release (project, START, 0x1);
  assert_taps_show (project, "", "CAM 08|CAM 09 on||CAM 10");
  assert_taps_show (project, "41", "CAM 08|CAM 09||CAM 10 on");
  g_assert_cmphex (ls_screen_get_remember (START), ==, 0xa);
  ls_edit_key_release (project, START, 0x2);
  assert_taps_show (project, "124", "CAM 08|CAM 09||CAM 10");
  g_assert_cmpuint (count_pages (project), ==, 3);
}

static void
set_list (LsProject *project, guint sw, const char *lines, gboolean wraps)
{
  g_autoptr (LsKey) stepper = ls_key_find (project, START, sw);
  g_autoptr (LsLadder) ladder = ls_ladder_read (stepper);

  ladder->wraps = wraps;
  g_assert_true (ls_ladder_set_list (ladder, lines, NULL));
  g_assert_true (ls_edit_stepper_set_steps (project, stepper, ladder, NULL));
}

static void
test_a_stepper_steps_on_every_controller (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      if (ls_controllers_get (i)->max_switches < 2)
        continue;

      g_autoptr (LsProject) project = edited_new (ls_controllers_get (i)->id, 2);
      type_on (project, 0, "FAN");
      g_assert_true (ls_edit_stepper_make (project, START, 0x3, NULL));
      assert_taps_show (project, "1222", "FAN 75 down|FAN 75 up");
      assert_taps_show (project, "2222221", "FAN 75 down|FAN 75 up");
      set_list (project, 0, "LOW\nMID\nHIGH", TRUE);
      assert_taps_show (project, "1", "FAN HIGH down|FAN HIGH up");
      g_assert_cmpuint (count_pages (project), ==, 6);
    }
}

static void
test_a_new_range_keeps_the_steps_that_stay (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 3);
  g_autoptr (GBytes) report = g_bytes_new_static ("U", 1);
  g_autoptr (LsKey) stepper = NULL;
  g_autoptr (LsLadder) ladder = NULL;
  g_autoptr (GError) error = NULL;
  LsRange range;
  LsPage *kept;

  ls_edit_stepper_make (project, START, 0x7, NULL);
  kept = find_page (project, "Level 50 up");
  ls_page_set_report (kept, LS_REPORT_PRESS, report);
  stepper = ls_key_find (project, START, 1);
  ls_edit_key_set_start (project, stepper, 2);
  ladder = ls_ladder_read (stepper);
  g_assert_true (ls_ladder_get_range (ladder, &range));
  g_assert_cmpint (range.step, ==, 25);

  g_assert_true (ls_ladder_set_range (ladder, &(LsRange){ 0, 100, 1, "" }, NULL));
  g_assert_false (ls_edit_stepper_set_steps (project, stepper, ladder, &error));
  ls_assert_contains (error->message, "need 303 addresses, and the IS-C1603 has 255");
  g_assert_false (ls_ladder_set_range (ladder, &(LsRange){ 0, 1, 1, "" }, NULL));

  g_assert_true (ls_ladder_set_range (ladder, &(LsRange){ 30, 65, 10, "" }, NULL));
  g_assert_true (ls_edit_stepper_set_steps (project, stepper, ladder, NULL));
  assert_taps_show (project, "", "Level 50 down|Level 50|Level 50 up");
  assert_taps_show (project, "333", "Level 65 down|Level 65|Level 65 up");
  assert_taps_show (project, "111", "Level 30 down|Level 30|Level 30 up");
  g_assert_true (find_page (project, "Level 50 up") == kept);
  g_assert_null (ls_page_get_report (find_page (project, "Level 60 up"), LS_REPORT_PRESS));
  g_assert_cmpint (ls_page_get_text (find_page (project, "Level 40"))->bar, ==, 25);
  g_assert_cmpuint (count_pages (project), ==, 15);
}

static void
test_a_stepper_changes_its_switches (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c3201", 8);
  g_autoptr (LsKey) stepper = NULL;
  g_autoptr (LsKey) single = NULL;

  type_on (project, 1, "X");
  g_assert_cmphex (ls_edit_stepper_find_room (project, START, 0x1, 3), ==, 0);
  g_assert_cmphex (ls_edit_stepper_find_room (project, START, 0x1, 2), ==, 0x11);
  ls_edit_stepper_make (project, START, 0x11, NULL);
  assert_taps_show (project, "115", "Level 25 up|X|||Level 25 down|||");
  stepper = ls_key_find (project, START, 0);
  g_assert_cmphex (ls_edit_stepper_resize (project, stepper, 1, NULL), ==, 0x1);
  assert_taps_show (project, "111111", "Level 25|X||||||");
  single = ls_key_find (project, START, 0);
  g_assert_cmphex (ls_edit_stepper_resize (project, single, 3, NULL), ==, 0);
}

static void
test_asking_first_leaves_the_work_to_yes (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 4);
  g_autoptr (GBytes) report = g_bytes_new_static ("OFF", 3);
  LsPage *key = type_on (project, 0, "STOP");
  g_autofree char *before = NULL;
  g_autofree char *after = NULL;

  ls_edit_make_submenu (project, START, 0);
  ls_page_set_report (key, LS_REPORT_PRESS, report);
  before = dup_file_text (project);
  g_assert_nonnull (ls_edit_ask_first (project, START, 0, NULL));
  assert_taps_show (project, "1", "STOP no|STOP?|STOP yes|(blank)");
  assert_taps_show (project, "11", "STOP|(blank)|(blank)|(blank)");
  assert_taps_show (project, "13", "Back to Main|(blank)|(blank)|(blank)");
  g_assert_null (ls_page_get_report (key, LS_REPORT_PRESS));
  g_assert_nonnull (ls_page_get_report (find_page (project, "STOP yes"), LS_REPORT_PRESS));

  retype (project, key, "HALT");
  g_assert_cmpstr (ls_page_get_text (find_page (project, "HALT?"))->string, ==, "HALT?");
  ls_history_undo (ls_project_get_history (project));
  /* A second tap never lands on Yes. */
  ls_edit_swap (project, START, 0, 2);
  assert_taps_show (project, "33", "(blank)|(blank)|STOP|(blank)");
  ls_edit_swap (project, START, 0, 2);
  ls_edit_key_release (project, START, 0x1);
  after = dup_file_text (project);
  g_assert_cmpstr (after, ==, before);
}

static void
test_asking_first_fits_two_switches_and_says_where_not (void)
{
  g_autoptr (LsProject) project = edited_new ("is-dev-kit-7", 2);
  g_autoptr (LsProject) single = edited_new ("is-c1603", 1);
  g_autoptr (GError) error = NULL;

  ls_edit_ask_first (project, START, 1, NULL);
  assert_taps_show (project, "2", "RESET yes|RESET no");
  g_assert_cmpstr (ls_page_get_text (find_page (project, "RESET yes"))->string, ==, "RESET?");
  ls_edit_make_toggle (project, START, 0);
  g_assert_null (ls_edit_ask_first (project, START, 0, NULL));
  g_assert_null (ls_edit_ask_first (single, ls_project_get_start (single), 0, &error));
  ls_assert_contains (error->message, "two switches");
}

static void
test_a_key_moves_on_every_screen_that_has_it (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 5);
  LsScreen *submenu;

  ls_edit_stepper_make (project, START, 0x6, NULL);
  ls_edit_make_toggle (project, START, 3);
  submenu = ls_edit_make_submenu (project, START, 0);
  ls_screen_set_page (submenu, 3, ls_screen_get_page (START, 3));
  ls_screen_remember (START, 0x6);
  g_assert_cmphex (ls_edit_key_move (project, START, 0x6, 3), ==, 0);
  g_assert_cmphex (ls_edit_key_move (project, START, 0x6, 1), ==, 0xc);
  g_assert_cmphex (ls_screen_get_remember (START), ==, 0xc);
  ls_screen_unset_remember (START);
  assert_taps_show (project, "42", "MENU|ON|Level 25 down|Level 25 up|(blank)");
  assert_taps_show (project, "12", "Back to Main|ON|(blank)|(blank)|(blank)");
}

static void
test_keys_are_pasted_whole_and_deleted_whole (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 4);
  g_autoptr (LsProject) other = edited_new ("is-c3201", 5);
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();
  g_autoptr (LsProject) clipping = NULL;
  g_autoptr (LsProject) carried = NULL;
  g_autoptr (GPtrArray) keys = NULL;
  g_auto (LsPasted) pasted = { NULL };

  ls_edit_ask_first (project, START, 0, NULL);
  ls_edit_stepper_make (project, START, 0xe, NULL);
  for (guint sw = 0; sw < 4; sw++)
    g_ptr_array_add (pages, ls_screen_get_page (START, sw));
  clipping = ls_clipping_new_for_pages (project, pages, START);
  carried = reopen_edited (clipping, "RESET", "RESET");
  pasted = ls_clipping_paste (carried, other, ls_project_get_start (other), 3);
  g_assert_cmpuint (pasted.lost_links, ==, 0);
  assert_taps_show (other, "5", "(blank)|RESET|Level 25 down|Level 25|Level 25 up");
  assert_taps_show (other, "23", "(blank)|RESET|Level 0 down|Level 0|Level 0 up");

  keys = ls_key_list (other, ls_project_get_start (other));
  g_assert_cmpuint (keys->len, ==, 2);
  for (guint i = 0; i < keys->len; i++)
    ls_edit_key_delete (other, keys->pdata[i]);
  g_assert_cmpuint (ls_list_get_length (ls_project_get_screens (other)), ==, 1);
  for (guint i = 0; i < count_pages (other); i++)
    g_assert_true (ls_edit_is_blank (ls_list_get (ls_project_get_pages (other), i)));
}

LS_TESTS
{
  g_test_add_func ("/key-edits/members-come-and-go", test_members_come_and_go);
  g_test_add_func ("/key-edits/a-stepper-steps-on-every-controller",
                   test_a_stepper_steps_on_every_controller);
  g_test_add_func ("/key-edits/a-new-range-keeps-the-steps-that-stay",
                   test_a_new_range_keeps_the_steps_that_stay);
  g_test_add_func ("/key-edits/a-stepper-changes-its-switches",
                   test_a_stepper_changes_its_switches);
  g_test_add_func ("/key-edits/asking-first-leaves-the-work-to-yes",
                   test_asking_first_leaves_the_work_to_yes);
  g_test_add_func ("/key-edits/asking-first-fits-two-switches-and-says-where-not",
                   test_asking_first_fits_two_switches_and_says_where_not);
  g_test_add_func ("/key-edits/a-key-moves-on-every-screen-that-has-it",
                   test_a_key_moves_on_every_screen_that_has_it);
  g_test_add_func ("/key-edits/keys-are-pasted-whole-and-deleted-whole",
                   test_keys_are_pasted_whole_and_deleted_whole);
}
