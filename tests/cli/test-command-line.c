#include "model/ls-controller.h"
#include "support/menu-fixture.h"

static void
test_new_makes_a_sound_project_for_every_controller (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const LsController *controller = ls_controllers_get (i);
      g_autofree char *path = ls_test_path (controller->id);
      g_auto (LsTestRun) made = ls_test_cli ("new", path, "--controller", controller->id, NULL);
      g_auto (LsTestRun) checked = ls_test_cli ("check", path, "--json", NULL);
      g_autoptr (LsProject) project = ls_project_file_load (path, NULL);

      g_assert_cmpint (made.status, ==, 0);
      g_assert_cmpint (checked.status, ==, 0);
      g_assert_cmpuint (ls_project_get_switches (project), ==, controller->max_switches);
    }
}

static void
test_new_replaces_a_file_only_when_told_to (void)
{
  g_autofree char *path = ls_test_write ("mine.panel", "work");
  g_auto (LsTestRun) refused = ls_test_cli ("new", path, "--controller", "is-c1603", NULL);
  g_autoptr (LsProject) untouched = ls_project_file_load (path, NULL);
  g_auto (LsTestRun) forced =
      ls_test_cli ("new", path, "--controller", "IS-C1603", "--switches", "3", "--force", NULL);
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);

  g_assert_cmpint (refused.status, ==, 1);
  g_assert_null (untouched);
  g_assert_cmpint (forced.status, ==, 0);
  g_assert_cmpuint (ls_project_get_switches (project), ==, 3);
}

static void
test_usage_errors_exit_2_on_standard_error (void)
{
  static const char *const cases[][7] = {
    { "Commands:" },
    { "is not a command", "frob" },
    { "is missing", "new" },
    { "--controller is required", "new", "x" },
    { "too many", "new", "x", "y" },
    { "--frob", "new", "x", "--frob" },
    { "from 1 to 16", "new", "x", "--controller", "is-c1603", "--switches", "17" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *const *words = cases[i];
      g_auto (LsTestRun) run =
          ls_test_cli (words[1], words[2], words[3], words[4], words[5], words[6], NULL);

      g_assert_cmpint (run.status, ==, 2);
      g_assert_cmpstr (run.out, ==, "");
      ls_assert_contains (run.err, words[0]);
    }
}

static void
test_the_examples_have_no_finding_and_pass_their_scenarios (void)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "data", "examples", NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (GHashTable) controllers = g_hash_table_new (NULL, NULL);
  const char *name;

  while ((name = g_dir_read_name (dir)) != NULL)
    if (g_str_has_suffix (name, LS_PROJECT_SUFFIX))
      {
        g_autofree char *path = g_build_filename (folder, name, NULL);
        g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
        g_auto (LsTestRun) checked = ls_test_cli ("check", path, "--json", NULL);
        g_auto (LsTestRun) tested = ls_test_cli ("test", path, NULL);

        g_assert_cmpstr (checked.out, ==, "[]\n");
        g_assert_cmpint (tested.status, ==, 0);
        g_assert_cmpuint (ls_list_get_length (ls_project_get_scenarios (project)), >, 0);
        g_hash_table_add (controllers, (gpointer) ls_project_get_controller (project));
      }
  g_assert_cmpuint (g_hash_table_size (controllers), ==, ls_controllers_count ());
}

LS_TESTS
{
  g_test_add_func ("/command-line/new-makes-a-sound-project-for-every-controller",
                   test_new_makes_a_sound_project_for_every_controller);
  g_test_add_func ("/command-line/new-replaces-a-file-only-when-told-to",
                   test_new_replaces_a_file_only_when_told_to);
  g_test_add_func ("/command-line/usage-errors-exit-2-on-standard-error",
                   test_usage_errors_exit_2_on_standard_error);
  g_test_add_func ("/command-line/the-examples-have-no-finding-and-pass-their-scenarios",
                   test_the_examples_have_no_finding_and_pass_their_scenarios);
}
