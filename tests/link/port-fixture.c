#include "port-fixture.h"

#include "formats/project/ls-project-file.h"

char *
save (LsProject *project)
{
  g_autofree char *name = g_strconcat (ls_project_get_controller (project)->id, ".panel", NULL);
  char *path = ls_test_path (name);

  g_assert_true (ls_project_file_save (project, path, NULL));
  return path;
}

GSubprocessLauncher *
new_launcher (void)
{
  return g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE
                                    | G_SUBPROCESS_FLAGS_STDERR_PIPE);
}

GSubprocess *
start_download (GSubprocessLauncher *launcher, const char *project, LsServed *served)
{
  g_autofree char *cli = ls_test_cli_path ();

  return g_subprocess_launcher_spawn (launcher, NULL, cli, "download", project, "--port",
                                      served->link, NULL);
}

LsTestRun
finish (GSubprocess *process)
{
  LsTestRun run = { 0 };

  g_assert_true (g_subprocess_communicate_utf8 (process, NULL, NULL, &run.out, &run.err, NULL));
  run.status = g_subprocess_get_exit_status (process);
  g_object_unref (process);
  return run;
}

void
await_text (GInputStream *stream, const char *text)
{
  g_autoptr (GString) seen = g_string_new (NULL);
  char c;

  while (!g_str_has_suffix (seen->str, text))
    {
      if (g_input_stream_read (stream, &c, 1, NULL, NULL) != 1)
        g_error ("“%s” never came in: %s", text, seen->str);
      g_string_append_c (seen, c);
    }
}

void
assert_served_holds (LsServed *served, LsProject *project)
{
  g_autoptr (LsMemory) held = ls_served_stop (served);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autofree char *difference = ls_find_difference (held, memory, LS_ALL_REGIONS);

  g_assert_cmpstr (difference, ==, NULL);
}

void
pass_for_serial (GSubprocessLauncher *launcher)
{
  g_subprocess_launcher_setenv (
      launcher, "LD_PRELOAD",
      g_test_get_filename (G_TEST_BUILT, "tests", "link", "fake-serial.so", NULL), TRUE);
  g_subprocess_launcher_setenv (launcher, "ASAN_OPTIONS", "verify_asan_link_order=0", TRUE);
}

const char *
get_portable_cli (void)
{
  return g_test_get_filename (G_TEST_BUILT, "tests", "link", "portable-cli", NULL);
}
