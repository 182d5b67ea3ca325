#include "edit/ls-clipping.h"
#include "edit/ls-edit.h"
#include "model/ls-controller.h"
#include "support/menu-fixture.h"

/* As the clipboard carries it. Takes @clipping over. */
static LsProject *
carry (LsProject *clipping)
{
  g_autoptr (GBytes) bytes = ls_project_file_serialize (clipping);

  g_object_unref (clipping);
  return ls_project_file_parse (bytes, NULL);
}

static LsProject *
copy_page (LsProject *project, const char *name)
{
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();

  g_ptr_array_add (pages, find_page (project, name));
  return carry (ls_clipping_new_for_pages (project, pages, ls_project_get_start (project)));
}

static void
test_a_duplicated_toggle_is_its_own (void)
{
  g_autoptr (LsProject) project = menu_new ();
  g_autoptr (LsProject) clipping = NULL;
  g_auto (LsPasted) pasted = { NULL };

  ls_project_set_switches (project, 3);
  ls_page_set_address (find_page (project, "Mute off"), 9);
  clipping = copy_page (project, "Mute off");
  pasted =
      ls_clipping_paste (clipping, project, ls_project_get_start (project), LS_PASTE_WHERE_FREE);
  g_assert_cmpuint (pasted.pages->len, ==, 2);
  g_assert_cmpuint (pasted.n_placed, ==, 1);
  assert_taps_show (project, "3", "Audio|Mute off|Mute on 2");
  assert_taps_show (project, "323", "Audio|Mute on|Mute off 2");
  ls_history_undo (ls_project_get_history (project));
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (project)), ==, 4);
}

static void
test_a_duplicated_screen_links_inwards_to_copies (void)
{
  g_autoptr (LsProject) project = menu_new ();
  g_autoptr (LsProject) clipping =
      carry (ls_clipping_new_for_screen (project, find_screen (project, "Main")));
  g_auto (LsPasted) pasted =
      ls_clipping_paste (clipping, project, ls_project_get_start (project), 0);

  g_assert_cmpstr (ls_screen_get_name (pasted.screen), ==, "Main 2");
  g_assert_cmpuint (pasted.lost_links, ==, 0);
  ls_project_set_start (project, pasted.screen);
  assert_taps_show (project, "2", "Audio 2|Mute on 2");
  assert_taps_show (project, "1", "Back|Mute off 2");
}

static void
test_another_controller_gets_refitted_pages (void)
{
  g_autoptr (LsProject) source = menu_new ();
  g_autoptr (LsProject) target = ls_project_new (ls_controllers_find ("is-dev-kit-7", NULL), 2);
  g_autoptr (LsProject) clipping = copy_page (source, "Audio");
  g_auto (LsPasted) pasted = ls_clipping_paste (clipping, target, ls_project_get_start (target), 1);

  g_assert_cmpuint (pasted.lost_links, ==, 1);
  g_assert_cmpint (ls_image_get_width (ls_page_get_frame (pasted.pages->pdata[0], 0)), ==, 64);
  assert_taps_show (target, "2", "|Audio");
}

LS_TESTS
{
  g_test_add_func ("/clipping/a-duplicated-toggle-is-its-own", test_a_duplicated_toggle_is_its_own);
  g_test_add_func ("/clipping/a-duplicated-screen-links-inwards-to-copies",
                   test_a_duplicated_screen_links_inwards_to_copies);
  g_test_add_func ("/clipping/another-controller-gets-refitted-pages",
                   test_another_controller_gets_refitted_pages);
}
