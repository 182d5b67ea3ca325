/* `legendsmith-cli probe`, in real time over a pseudo-terminal. */
#include "formats/project/ls-project-file.h"
#include "probe/ls-replay.h"
#include "support/file-fixture.h"
#include "support/ls-served.h"

/* Runs it in the test's folder, with @input as its answers and up to three more arguments. */
static LsTestRun
run_probe (LsServed *served, const char *input, const char *a, const char *b, const char *c)
{
  g_autofree char *cli = ls_test_cli_path ();
  g_autofree char *folder = ls_test_path (".");
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE
                                 | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  LsTestRun run = { 0 };

  g_subprocess_launcher_set_cwd (launcher, folder);

  g_autoptr (GSubprocess) process = g_subprocess_launcher_spawn (
      launcher, NULL, cli, "probe", "--port", served->link, a, b, c, NULL);
  g_assert_true (g_subprocess_communicate_utf8 (process, input, NULL, &run.out, &run.err, NULL));
  g_assert_null (strstr (run.err, "Sanitizer"));
  run.status = g_subprocess_get_exit_status (process);
  return run;
}

static void
test_answers_come_from_standard_input (void)
{
  g_autoptr (LsServed) served = ls_served_new ("is-c32g1", "mirrored=1");
  g_autoptr (LsProject) project = ls_noise_project ("is-c32g1", 2, 2, 1);
  g_autofree char *path = ls_test_path ("own.panel");

  g_assert_true (ls_project_file_save (project, path, NULL));

  g_auto (LsTestRun) run = run_probe (served, "Mirr\r\n", "--project", "own.panel", "--apply");
  g_assert_cmpint (run.status, ==, 0);
  ls_assert_contains (run.err, "The test erases all its legends");
  ls_assert_contains (run.err, "The controller holds what it held before.");
  ls_assert_contains (run.out, "\"mirror\": true");

  g_autoptr (LsProject) applied = ls_project_file_load (path, NULL);
  g_assert_true (ls_project_get_setting (applied, "mirror"));

  g_autofree char *text = dup_file ("controller-test.txt");
  ls_assert_contains (text, "\nsource pseudo-terminal\n");
  ls_assert_contains (text, "\nopen erase-ms declined\n");
  g_assert_cmpstr (ls_replay_check (text), ==, NULL);
}

static void
test_yes_lets_it_write (void)
{
  g_autoptr (LsServed) served = ls_served_new ("is-c3201", NULL);
  g_auto (LsTestRun) run = run_probe (served, "", "--yes", "--controller", "is-c3201");
  g_autofree char *text = dup_file ("controller-test.txt");

  g_assert_cmpint (run.status, ==, 0);
  ls_assert_contains (run.err, "Download your project again.");
  ls_assert_contains (text, "\nsettled erase-ms ");
  ls_assert_contains (text, "\nopen mirrored skipped\n");
}

static void
test_bad_arguments_are_refused_first (void)
{
  g_autofree char *path = ls_test_path ("same.txt");
  g_auto (LsTestRun) apply = ls_test_cli ("probe", "--port", "none", "--apply", NULL);
  g_auto (LsTestRun) same =
      ls_test_cli ("probe", "--port", "none", "-o", path, "--backup", path, NULL);
  g_auto (LsTestRun) folder = ls_test_cli ("probe", "--port", "none", "-o", "no/such.txt", NULL);

  g_assert_cmpint (apply.status, ==, 2);
  ls_assert_contains (apply.err, "--project");
  g_assert_cmpint (same.status, ==, 2);
  ls_assert_contains (folder.err, "There is no folder no.");
}

LS_TESTS
{
  g_test_add_func ("/command/answers", test_answers_come_from_standard_input);
  g_test_add_func ("/command/yes", test_yes_lets_it_write);
  g_test_add_func ("/command/arguments", test_bad_arguments_are_refused_first);
}
