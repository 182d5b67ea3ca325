#include "edit/ls-edit.h"
#include "model/ls-controller.h"
#include "raster/paint/ls-lettering.h"
#include "support/menu-fixture.h"

static LsProject *
empty_new (const char *id, guint n_switches)
{
  return ls_project_new (ls_controllers_find (id, NULL), n_switches);
}

static void
test_renaming_keeps_links_and_names_unique (void)
{
  g_autoptr (LsProject) project = menu_new ();

  ls_object_set_name (LS_OBJECT (find_page (project, "Mute on")), "Audio");
  assert_taps_show (project, "2", "Audio|Audio 2");
}

static void
test_deleting_finds_and_clears_the_links (void)
{
  g_autoptr (LsProject) project = menu_new ();
  g_autoptr (GPtrArray) referrers =
      ls_project_find_referrers (project, find_page (project, "Mute on"));
  g_autofree char *text = NULL;

  g_assert_cmpuint (referrers->len, ==, 2);
  g_assert_cmpstr (ls_object_get_name (referrers->pdata[0]), ==, "Mute off");
  g_assert_cmpstr (ls_object_get_name (referrers->pdata[1]), ==, "Mutes");
  ls_project_remove_page (project, find_page (project, "Mute on"));
  ls_project_remove_screen (project, find_screen (project, "Main"));
  text = dup_file_text (project);
  g_assert_null (strstr (text, "Mute on"));
  g_assert_null (strstr (text, "Main"));
  g_assert_true (ls_project_get_start (project) == find_screen (project, "Audio menu"));
}

static void
test_a_toggle_toggles_and_looks_it_on_every_controller (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const LsController *controller = ls_controllers_get (i);
      guint sw = controller->max_switches > 1;
      g_autoptr (LsProject) project = ls_project_new (controller, sw + 1);
      LsPage *off = ls_edit_add_page (project, ls_project_get_start (project), sw);
      LsPage *on = ls_edit_make_toggle (project, ls_project_get_start (project), sw);

      assert_taps_show (project, sw > 0 ? "2" : "1", sw > 0 ? "|Page on" : "Page on");
      assert_taps_show (project, sw > 0 ? "22" : "11", sw > 0 ? "|Page" : "Page");
      g_assert_false (
          ls_image_equal (ls_page_get_frame (off, 0), ls_page_get_frame (on, 0))
          && ls_light_equal (ls_controller_fit_light (controller, ls_page_get_light (off)),
                             ls_controller_fit_light (controller, ls_page_get_light (on))));
    }
}

static void
test_a_radio_group_lights_one (void)
{
  g_autoptr (LsProject) project = empty_new ("is-c3201", 4);

  ls_edit_make_radio_group (project, ls_project_get_start (project), 0xd);
  assert_taps_show (project, "", "1 on||2|3");
  assert_taps_show (project, "4", "1||2|3 on");
  assert_taps_show (project, "433", "1||2 on|3");
}

static void
test_back_leaves_nothing_of_a_submenu (void)
{
  g_autoptr (LsProject) project = empty_new ("is-c1603", 3);
  LsScreen *submenu;

  ls_edit_add_page (project, ls_project_get_start (project), 1);
  submenu = ls_edit_make_submenu (project, ls_project_get_start (project), 0);
  g_assert_null (ls_edit_get_own_page (submenu, 2));
  ls_edit_make_toggle (project, submenu, 2);
  assert_taps_show (project, "13", "Back to Main|(blank)|ON");
  assert_taps_show (project, "131", "MENU|Page|(blank)");
}

static void
test_the_blank_page_goes_with_its_last_use (void)
{
  g_autoptr (LsProject) project = empty_new ("is-dev-kit-2", 2);
  LsScreen *submenu = ls_edit_make_submenu (project, ls_project_get_start (project), 0);

  ls_edit_add_page (project, submenu, 1);
  g_assert_nonnull (find_page (project, LS_BLANK_PAGE_NAME));
  ls_edit_add_page (project, ls_project_get_start (project), 1);
  g_assert_null (find_page (project, LS_BLANK_PAGE_NAME));
}

static void
test_moved_keys_go_on_working (void)
{
  g_autoptr (LsProject) project = empty_new ("is-c1603", 4);
  LsScreen *screen = ls_project_get_start (project);

  ls_edit_make_toggle (project, screen, 0);
  ls_edit_make_radio_group (project, screen, 0x6);
  ls_edit_swap (project, screen, 0, 3);
  ls_edit_swap (project, screen, 0, 1);
  assert_taps_show (project, "43", "1||2 on|ON");
  assert_taps_show (project, "4341", "1 on||2|OFF");
}

static void
type_text (LsProject *project, LsPage *page, const char *string)
{
  g_autoptr (LsText) old =
      ls_page_get_text (page) != NULL ? ls_text_copy (ls_page_get_text (page)) : NULL;
  g_autoptr (LsText) text = ls_text_new (string);

  ls_lettering_apply (project, page, text);
  ls_edit_follow_text (project, page, old);
}

static void
test_a_name_follows_the_text_until_it_is_chosen (void)
{
  g_autoptr (LsProject) project = empty_new ("is-c1603", 2);
  LsScreen *submenu = ls_edit_make_submenu (project, ls_project_get_start (project), 0);
  LsPage *page = find_page (project, "MENU");

  type_text (project, page, "MIX\nDESK");
  g_assert_cmpstr (ls_page_get_name (page), ==, "MIX DESK");
  g_assert_cmpstr (ls_screen_get_name (submenu), ==, "MIX DESK");
  ls_object_set_name (LS_OBJECT (page), "Mine");
  type_text (project, page, "MIX");
  g_assert_cmpstr (ls_page_get_name (page), ==, "Mine");
}

static void
test_a_hidden_state_is_located (void)
{
  g_autoptr (LsProject) project = menu_new ();
  LsScreen *screen = find_screen (project, "Audio menu");

  g_assert_cmpint (ls_edit_locate (project, find_page (project, "Mute on"), &screen, 0), ==, 1);
  g_assert_true (screen == find_screen (project, "Main"));
  g_assert_cmpint (ls_edit_locate (project, ls_project_add_page (project, "Spare"), &screen, 0), ==,
                   -1);
}

LS_TESTS
{
  g_test_add_func ("/edits/renaming-keeps-links-and-names-unique",
                   test_renaming_keeps_links_and_names_unique);
  g_test_add_func ("/edits/deleting-finds-and-clears-the-links",
                   test_deleting_finds_and_clears_the_links);
  g_test_add_func ("/edits/a-toggle-toggles-and-looks-it-on-every-controller",
                   test_a_toggle_toggles_and_looks_it_on_every_controller);
  g_test_add_func ("/edits/a-radio-group-lights-one", test_a_radio_group_lights_one);
  g_test_add_func ("/edits/back-leaves-nothing-of-a-submenu",
                   test_back_leaves_nothing_of_a_submenu);
  g_test_add_func ("/edits/the-blank-page-goes-with-its-last-use",
                   test_the_blank_page_goes_with_its_last_use);
  g_test_add_func ("/edits/moved-keys-go-on-working", test_moved_keys_go_on_working);
  g_test_add_func ("/edits/a-name-follows-the-text-until-it-is-chosen",
                   test_a_name_follows_the_text_until_it_is_chosen);
  g_test_add_func ("/edits/a-hidden-state-is-located", test_a_hidden_state_is_located);
}
