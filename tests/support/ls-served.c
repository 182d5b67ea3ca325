#include "support/ls-served.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "base/ls-file.h"
#include "transfer/ls-dump.h"

static char *
read_line (LsServed *self)
{
  char *line = g_data_input_stream_read_line (self->output, NULL, NULL, NULL);

  g_assert_nonnull (line);
  return line;
}

/* A test that aborts must not leave it running. */
static void
end_with_parent (gpointer data)
{
#ifdef __linux__
  prctl (PR_SET_PDEATHSIG, SIGTERM);
#endif
}

static LsServed *
serve (const char *id, const char *variant, gboolean on_tcp)
{
  static guint count;
  LsServed *self = g_new0 (LsServed, 1);
  g_autofree char *cli = ls_test_cli_path ();
  g_autofree char *name = g_strdup_printf ("port-%u", ++count);
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE);

  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  self->link = ls_test_path (name);
  self->dump = g_strconcat (self->link, ".txt", NULL);
  self->process = g_subprocess_launcher_spawn (launcher, NULL, cli, "emulate", "--controller", id,
                                               on_tcp ? "--listen" : "--link",
                                               on_tcp ? "0" : self->link, "--dump", self->dump,
                                               variant != NULL ? "--set" : NULL, variant, NULL);
  self->output = g_data_input_stream_new (g_subprocess_get_stdout_pipe (self->process));
  self->path = read_line (self);
  return self;
}

LsServed *
ls_served_new (const char *id, const char *variant)
{
  return serve (id, variant, FALSE);
}

LsServed *
ls_served_new_tcp (const char *id, const char *variant)
{
  return serve (id, variant, TRUE);
}

void
ls_served_free (LsServed *self)
{
  g_subprocess_force_exit (self->process);
  g_subprocess_wait (self->process, NULL, NULL);
  g_object_unref (self->output);
  g_object_unref (self->process);
  g_free (self->path);
  g_free (self->link);
  g_free (self->dump);
  g_free (self);
}

char *
ls_served_type (LsServed *self, const char *words)
{
  g_assert_true (g_output_stream_printf (g_subprocess_get_stdin_pipe (self->process), NULL, NULL,
                                         NULL, "%s shown\n", words));
  return read_line (self);
}

LsMemory *
ls_served_stop (LsServed *self)
{
  g_subprocess_send_signal (self->process, SIGTERM);
  g_assert_true (g_subprocess_wait_check (self->process, NULL, NULL));
  g_assert_false (g_file_test (self->link, G_FILE_TEST_IS_SYMLINK));

  g_autoptr (GBytes) text = ls_file_read (self->dump, G_MAXINT, NULL);
  return ls_dump_parse (g_bytes_get_data (text, NULL), g_bytes_get_size (text));
}

static char *
find_demo (const char *name)
{
  g_autofree char *relative = g_build_filename ("nkk", name, NULL);

  return ls_test_sample (relative);
}

static char *
find_workbook (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (!g_str_has_suffix (name = g_dir_read_name (dir), ".xlsx"))
    ;
  return g_build_filename (folder, name, NULL);
}

char *
ls_import_nkk_demo (const char *name, const char *id)
{
  g_autofree char *folder = find_demo (name);

  if (folder == NULL)
    return NULL;

  g_autofree char *book = find_workbook (folder);
  char *path = ls_test_path ("demo.panel");
  g_auto (LsTestRun) run =
      ls_test_cli ("import", folder, "--controller", id, "--attributes", book, "-o", path, NULL);
  g_assert_cmpint (run.status, ==, 0);
  return path;
}

void
ls_served_assert_holds_nkk_demo (LsServed *self, const char *name)
{
  g_autofree char *folder = find_demo (name);
  g_autofree char *script =
      g_test_build_filename (G_TEST_DIST, "tests", "transfer", "check_nkk_demo.py", NULL);
  g_autoptr (GSubprocess) check =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "python3", script, folder, self->dump, NULL);

  g_assert_true (g_subprocess_wait_check (check, NULL, NULL));
}
