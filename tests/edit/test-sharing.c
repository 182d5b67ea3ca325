#include "edit/ls-edit-stepper.h"
#include "edit/ls-edit.h"
#include "edit/ls-reload.h"
#include "edit/ls-sharing.h"
#include "model/ls-controller.h"
#include "support/menu-fixture.h"

#define START ls_project_get_start (project)

static const char *
get_string (LsPage *page)
{
  return ls_page_get_text (page)->string;
}

static void
draw_dot (LsPage *page, int x, int y)
{
  g_autoptr (LsImage) image = ls_image_copy (ls_page_get_drawing (page)->pdata[0]);

  ls_image_set_pixel (image, x, y, ls_image_get_ink (image));
  ls_page_set_drawing_frame (page, 0, image);
}

static gboolean
has_dot (LsPage *page, int x, int y)
{
  LsImage *image = ls_page_get_drawing (page)->pdata[0];

  return ls_image_get_pixel (image, x, y) == ls_image_get_ink (image);
}

static void
assert_told_apart (LsProject *project, LsPage *off, LsPage *on)
{
  const LsController *controller = ls_project_get_controller (project);

  g_assert_false (ls_image_equal (ls_page_get_frame (off, 0), ls_page_get_frame (on, 0))
                  && ls_light_equal (ls_controller_fit_light (controller, ls_page_get_light (off)),
                                     ls_controller_fit_light (controller, ls_page_get_light (on))));
}

static void
test_the_lit_state_follows_on_every_controller (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      g_autoptr (LsProject) project = edited_new (ls_controllers_get (i)->id, 2);
      LsPage *off = type_on (project, 0, "MUTE"), *on = ls_edit_make_toggle (project, START, 0);

      retype (project, off, "SOLO");
      g_assert_cmpstr (get_string (on), ==, "SOLO");
      g_assert_cmpstr (ls_page_get_name (on), ==, "SOLO on");
      assert_told_apart (project, off, on);
      ls_history_undo (ls_project_get_history (project));
      g_assert_cmpstr (get_string (on), ==, "MUTE");
      g_assert_cmpstr (get_string (off), ==, "MUTE");

      retype (project, on, "");
      g_assert_null (ls_page_get_text (off));
      assert_told_apart (project, off, on);
      draw_dot (off, 12, 12);
      g_assert_true (has_dot (on, 12, 12));
      assert_told_apart (project, off, on);
      retype (project, on, "TALK");
      g_assert_cmpstr (ls_page_get_name (off), ==, "TALK");
      assert_told_apart (project, off, on);
    }
}

static void
test_off_and_on_give_way_to_words (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 1);
  LsPage *on = ls_edit_make_toggle (project, START, 0);

  g_assert_cmpstr (get_string (on), ==, "ON");
  retype (project, find_page (project, "OFF"), "FAN");
  g_assert_cmpstr (get_string (on), ==, "FAN");
  g_assert_cmpstr (ls_page_get_name (on), ==, "FAN on");
}

static void
test_states_are_parted_and_joined (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 1);
  LsPage *off = type_on (project, 0, "AIR"), *on = ls_edit_make_toggle (project, START, 0);
  g_autoptr (LsKey) key = ls_key_find (project, START, 0);
  g_autoptr (LsProject) reopened = NULL;

  g_assert_true (ls_sharing_is_joined (project, key, 0));
  ls_sharing_part (project, key, 0);
  reopened = reopen_edited (project, "AIR", "AIR");
  retype (reopened, find_page (reopened, "AIR"), "LIVE");
  g_assert_cmpstr (get_string (ls_list_get (ls_project_get_pages (reopened), 1)), ==, "AIR");

  retype (project, on, "LIVE");
  draw_dot (on, 0, 0);
  g_assert_cmpstr (get_string (off), ==, "AIR");
  g_assert_false (has_dot (off, 0, 0));
  ls_sharing_join (project, key, 0, on);
  g_assert_true (ls_image_equal (ls_page_get_frame (off, 0), ls_page_get_frame (on, 0)));
  g_assert_true (ls_sharing_is_joined (project, key, 0));
}

static void
test_what_a_script_wrote_stays (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 1);
  LsPage *off = type_on (project, 0, "MUTE"), *on = ls_edit_make_toggle (project, START, 0);
  g_autoptr (LsProject) edited =
      reopen_edited (project, "\"string\": \"MUTE\"", "\"string\": \"OPEN\"");

  ls_reload (project, edited);
  g_assert_cmpstr (get_string (off), ==, "OPEN");
  g_assert_cmpstr (get_string (on), ==, "MUTE");
  retype (project, off, "TALK");
  g_assert_cmpstr (get_string (on), ==, "MUTE");
}

static void
test_a_states_own_icon_stays (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 1);
  g_autoptr (LsProject) written = ls_test_project (
      "{'format': 1, 'controller': 'is-c1603', 'switches': 1, 'start': 'Main', 'screens': ["
      "{'name': 'Main', 'pages': ['Open']}], 'pages': ["
      "{'name': 'Open', 'text': {'string': 'MIC', 'icon': 'microphone'},"
      " 'press': {'switches': {'1': 'Shut'}}},"
      "{'name': 'Shut', 'text': {'string': 'MIC', 'icon': 'mute'},"
      " 'press': {'switches': {'1': 'Open'}}}]}");

  ls_reload (project, written);
  retype (project, find_page (project, "Open"), "HOST");
  g_assert_cmpstr (get_string (find_page (project, "Shut")), ==, "HOST");
  g_assert_cmpstr (ls_page_get_text (find_page (project, "Shut"))->icon, ==, "mute");
}

static void
test_steps_share_all_but_their_value (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 3);

  ls_edit_stepper_make (project, START, 0x7, NULL);
  retype (project, find_page (project, "Level 0 up"), "MORE");
  g_assert_cmpstr (get_string (find_page (project, "Level 100 up")), ==, "MORE");
  ls_page_set_light (find_page (project, "Level 0"), LS_LIGHT_STEADY (0x00ffff));
  draw_dot (find_page (project, "Level 0"), 0, 0);
  retype (project, find_page (project, "Level 0"), "OFF");
  g_assert_cmphex (ls_page_get_light (find_page (project, "Level 75")).color, ==, 0x00ffff);
  g_assert_true (has_dot (find_page (project, "Level 75"), 0, 0));
  g_assert_cmpstr (get_string (find_page (project, "Level 75")), ==, "75");
  g_assert_cmpint (ls_page_get_text (find_page (project, "Level 75"))->bar, ==, 75);
}

LS_TESTS
{
  g_test_add_func ("/sharing/the-lit-state-follows-on-every-controller",
                   test_the_lit_state_follows_on_every_controller);
  g_test_add_func ("/sharing/off-and-on-give-way-to-words", test_off_and_on_give_way_to_words);
  g_test_add_func ("/sharing/states-are-parted-and-joined", test_states_are_parted_and_joined);
  g_test_add_func ("/sharing/what-a-script-wrote-stays", test_what_a_script_wrote_stays);
  g_test_add_func ("/sharing/a-states-own-icon-stays", test_a_states_own_icon_stays);
  g_test_add_func ("/sharing/steps-share-all-but-their-value",
                   test_steps_share_all_but_their_value);
}
