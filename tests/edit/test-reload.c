#include "edit/ls-reload.h"
#include "support/ls-random-project.h"
#include "support/menu-fixture.h"

static void
assert_saves_as (LsProject *project, const char *expected)
{
  g_autofree char *text = dup_file_text (project);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_any_project_becomes_any_other_in_one_step (void)
{
  for (guint seed = 0; seed < 12; seed++)
    {
      const LsController *from = ls_controllers_find (seed % 2 ? "is-c1603" : "is-dev-kit-7", NULL);
      const LsController *to = ls_controllers_find (seed % 3 ? "is-c1603" : "is-c3201", NULL);
      g_autoptr (LsProject) project = seed < 3 ? menu_new () : ls_random_project (from, seed, 8);
      g_autoptr (LsProject) newer = ls_random_project (to, seed + 100, 8);
      LsList *pages = ls_project_get_pages (newer);
      g_autofree char *before = dup_file_text (project);
      g_autofree char *after = NULL;

      ls_list_move (pages, ls_list_get (pages, 0), ls_list_get_length (pages) / 2);
      after = dup_file_text (newer);
      ls_history_set_recording (ls_project_get_history (project), TRUE);
      ls_reload (project, newer);
      g_clear_object (&newer);
      assert_saves_as (project, after);
      ls_history_undo (ls_project_get_history (project));
      assert_saves_as (project, before);
      ls_history_redo (ls_project_get_history (project));
      assert_saves_as (project, after);
    }
}

LS_TESTS
{
  g_test_add_func ("/reload/any-project-becomes-any-other-in-one-step",
                   test_any_project_becomes_any_other_in_one_step);
}
