#include "transfer/run/run-process.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

/* A test that aborts must not leave it running. */
static void
die_with_test (gpointer data)
{
#ifdef __linux__
  prctl (PR_SET_PDEATHSIG, SIGKILL);
#endif
}

Process *
process_new (const char *shell, const char *first, ...)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE
                                 | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();
  g_autofree char *script = g_strconcat ("exec \"$0\" \"$@\" ", shell, NULL);
  g_autofree char *cli = ls_test_cli_path ();
  g_autofree char *cache = ls_test_path ("cache");
  Process *self = g_new (Process, 1);
  va_list rest;

  g_strv_builder_add_many (words, "sh", "-c", script, cli, NULL);
  va_start (rest, first);
  for (const char *word = first; word != NULL; word = va_arg (rest, const char *))
    g_strv_builder_add (words, word);
  va_end (rest);

  g_auto (GStrv) argv = g_strv_builder_end (words);
  g_subprocess_launcher_setenv (launcher, "XDG_CACHE_HOME", cache, TRUE);
  g_subprocess_launcher_set_child_setup (launcher, die_with_test, NULL, NULL);
  self->process = g_subprocess_launcher_spawnv (launcher, (const char *const *) argv, NULL);
  self->output = g_data_input_stream_new (g_subprocess_get_stdout_pipe (self->process));
  return self;
}

void
process_free (Process *self)
{
  g_subprocess_force_exit (self->process);
  g_subprocess_wait (self->process, NULL, NULL);
  g_object_unref (self->output);
  g_object_unref (self->process);
  g_free (self);
}

void
process_write (Process *self, const char *text)
{
  g_assert_true (g_output_stream_write_all (g_subprocess_get_stdin_pipe (self->process), text,
                                            strlen (text), NULL, NULL, NULL));
}

char *
process_read_line (Process *self)
{
  char *line = g_data_input_stream_read_line (self->output, NULL, NULL, NULL);

  g_assert_nonnull (line);
  return line;
}

int
process_end (Process *self, int signal)
{
  if (signal != 0)
    g_subprocess_send_signal (self->process, signal);
  g_subprocess_wait (self->process, NULL, NULL);
  g_assert_true (g_subprocess_get_if_exited (self->process));
  return g_subprocess_get_exit_status (self->process);
}
