#include "support/ls-test.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <sys/wait.h>

#include "formats/project/ls-project-file.h"

#define MAX_OPEN_FOLDERS 16

static const char *const user_folders[] = { "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                            "XDG_STATE_HOME" };
static char *home;

static int
remove_entry (const char *path, const struct stat *status, int type, struct FTW *walk)
{
  g_remove (path);
  return 0;
}
static void
remove_home (void)
{
  nftw (home, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

/* GLib's own isolation leaks by design, and hides the system's icons and picture types. */
static void
make_private_home (void)
{
  home = g_dir_make_tmp ("legendsmith-XXXXXX", NULL);
  g_assert_nonnull (home);
  g_setenv ("HOME", home, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (user_folders); i++)
    g_unsetenv (user_folders[i]);
  atexit (remove_home);
}

void
ls_test_init (int *argc, char ***argv)
{
  setlocale (LC_ALL, "C.UTF-8");
  make_private_home ();
  g_test_init (argc, argv, NULL);
}

char *
ls_test_path (const char *name)
{
  char *path = g_build_filename (home, g_test_get_path (), name, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  return path;
}

char *
ls_test_write (const char *name, const char *contents)
{
  char *path = ls_test_path (name);
  g_autoptr (GError) error = NULL;

  g_file_set_contents_full (path, contents, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0666, &error);
  g_assert_no_error (error);
  return path;
}

char *
ls_test_sample (const char *relative)
{
  const char *folder = g_getenv ("LEGENDSMITH_SAMPLES");

  if (folder == NULL || *folder == '\0')
    {
      g_test_skip ("set LEGENDSMITH_SAMPLES; docs/testing.md says where to get them");
      return NULL;
    }

  char *path = g_build_filename (folder, relative, NULL);
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    g_error ("%s is missing. docs/testing.md says what LEGENDSMITH_SAMPLES must hold.", path);
  return path;
}

LsProject *
ls_test_project (const char *json)
{
  g_autoptr (GBytes) bytes =
      g_bytes_new_take (g_strdelimit (g_strdup (json), "'", '"'), strlen (json));
  g_autoptr (GError) error = NULL;
  LsProject *project = ls_project_file_parse (bytes, &error);

  g_assert_no_error (error);
  return project;
}

void
ls_test_run_clear (LsTestRun *run)
{
  g_clear_pointer (&run->out, g_free);
  g_clear_pointer (&run->err, g_free);
}

char *
ls_test_cli_path (void)
{
  return g_test_build_filename (G_TEST_BUILT, "src", "cli", "legendsmith-cli", NULL);
}

LsTestRun
ls_test_cli (const char *first, ...)
{
  g_autoptr (GPtrArray) argv = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *own_home = ls_test_path ("home");
  g_auto (GStrv) environment = g_get_environ ();
  g_autoptr (GError) error = NULL;
  LsTestRun run = { 0 };
  va_list args;
  int status;

  g_ptr_array_add (argv, ls_test_cli_path ());
  va_start (args, first);
  for (const char *word = first; word != NULL; word = va_arg (args, const char *))
    g_ptr_array_add (argv, g_strdup (word));
  va_end (args);
  g_ptr_array_add (argv, NULL);

  environment = g_environ_setenv (environment, "HOME", own_home, TRUE);
  g_spawn_sync (NULL, (char **) argv->pdata, environment, G_SPAWN_DEFAULT, NULL, NULL, &run.out,
                &run.err, &status, &error);
  g_assert_no_error (error);
  /* A sanitizer's exit code is 1 too, and must not pass for a refusal. */
  if (!WIFEXITED (status) || strstr (run.err, "Sanitizer") != NULL
      || strstr (run.err, "runtime error:") != NULL)
    g_error ("legendsmith-cli %s crashed:\n%s", first != NULL ? first : "", run.err);
  run.status = WEXITSTATUS (status);
  return run;
}

static GSList *adders;

void
ls_test_enlist (void (*add_tests) (void))
{
  adders = g_slist_append (adders, add_tests);
}

int
ls_test_run (void)
{
  for (GSList *at = adders; at != NULL; at = at->next)
    ((void (*) (void)) at->data) ();
  return g_test_run ();
}
